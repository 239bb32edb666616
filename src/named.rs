//! Enums whose values have the names that the command line and JSON use.

use crate::text::{excerpt, list};

/// A word that is not one of the choices. It prints with the list of those that are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{found}` is not valid here; expected {expected}")]
pub struct UnknownName {
    found: String,
    expected: String,
}

impl UnknownName {
    pub(crate) fn new(found: &str, expected: String) -> Self {
        Self { found: excerpt(found), expected }
    }

    pub(crate) fn among(found: &str, names: &[&str]) -> Self {
        Self::new(found, list(names, "or"))
    }
}

/// Declares a public enum with `ALL`, `name`, `Display` and `FromStr`, and with serde's traits.
macro_rules! named_enum {
    ($(#[$attribute:meta])* $enum:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[$doc])* $variant,)+
        }

        impl $enum {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name that it prints as and parses from.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $enum {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.serialize_str(self.name())
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $enum {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                String::deserialize(input)?.parse().map_err(serde::de::Error::custom)
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::named::UnknownName;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                let known = Self::ALL.iter().find(|value| value.name().eq_ignore_ascii_case(word));
                known.copied().ok_or_else(|| $crate::named::UnknownName::among(word, &[$($name),+]))
            }
        }
    };
}

pub(crate) use named_enum;
