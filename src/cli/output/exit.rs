//! The exit status.

/// How a run went, from best to worst: the worst one of a run is its exit status.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    #[default]
    Success,
    /// A puzzle has no solution, or is not unique where it should be.
    Flawed,
    Unknown,
    Invalid,
}

impl Exit {
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Flawed => 1,
            Self::Invalid => 2,
            Self::Unknown => 3,
        }
    }
}
