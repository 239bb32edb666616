//! Finds a layout by path or by name: the user's files first, then the built-in ones.

use super::identity::unmarked;
use super::source::Source;
use super::{Layout, LayoutError, Outline};
use crate::text::{excerpt, fold};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// The files of `layouts/`, each with its stem.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/layouts.rs"));
/// These lead every list; the others follow by size.
const FEATURED: [&str; 4] = ["2x2", "3x3", "sohei", "samurai"];

pub(crate) struct BuiltinOutline {
    pub(crate) name: String,
    pub(crate) outline: Outline,
    /// Whether it has rows, columns and boxes, and no other units.
    pub(crate) is_plain: bool,
}

impl Layout {
    /// Finds a layout as `--layout` does: a path, else `layouts/NAME.layout` under the working
    /// directory or the user's config directory, else a built-in name or alias, or corners.
    ///
    /// # Errors
    ///
    /// If there is no such layout, or its file cannot be read or has a mistake.
    pub fn find(name_or_path: &str) -> Result<Self, LayoutError> {
        let (layout, is_builtin) = Self::look_up(name_or_path)?;
        // Files will name it by its own name, which another of the user's files may have taken.
        let leads_back = || {
            let is_odd = Path::new(layout.name()).metadata().is_ok_and(|file| !file.is_file());
            is_odd || Self::look_up(layout.name()).is_ok_and(|(found, _)| found.is_alike(&layout))
        };
        Ok(if layout.path().is_some() || layout.name() == name_or_path || leads_back() {
            layout
        } else if is_builtin {
            layout.renamed(name_or_path.to_lowercase())
        } else {
            layout.marked()
        })
    }

    /// The layout that a name leads to, and whether that is a built-in one.
    fn look_up(name_or_path: &str) -> Result<(Self, bool), LayoutError> {
        let path = Path::new(name_or_path);
        if path.exists() && !path.is_dir() {
            return Ok((Self::load(path)?, false));
        }
        let wanted = name_or_path.to_lowercase();
        let own_files = Self::user_files();
        if let Some(own) = own_files.iter().find(|path| has_stem(path, &wanted)) {
            return Ok((Self::own(read_file(own)?), false));
        }
        if path.components().count() > 1 || wanted.ends_with(".layout") {
            return Ok((Self::load(path)?, false));
        }
        let error = match Self::builtin(name_or_path) {
            Ok(builtin) => return Ok((builtin, true)),
            Err(error) => error,
        };
        let own_sources = || own_files.iter().filter_map(|path| read_file(path).ok());
        let named = own_sources().find(|source| answers_to(source, &wanted)).map(Self::own);
        match (named.or_else(|| fingerprinted(own_sources().map(Self::new), &wanted)), error) {
            (Some(own), _) => Ok((own, false)),
            (None, LayoutError::Unknown { .. }) => {
                Err(unknown(name_or_path, own_sources().chain(builtin_sources())))
            }
            (None, faulty_corners) => Err(faulty_corners),
        }
    }

    /// A user's layout, whose puzzles must not pass for those of a different built-in one. Programs
    /// know it by its name, so that changes only where nothing could find it by that.
    pub(super) fn own(source: Source) -> Self {
        let layout = Self::new(source);
        match Self::builtin_if_any(layout.name()).filter(|builtin| !builtin.is_alike(&layout)) {
            Some(_) if layout.gives_way(&layout.name().to_lowercase()) => layout.marked(),
            Some(_) if layout.path().is_none() => layout.marked().renamed(layout.name().into()),
            _ => layout,
        }
    }

    /// A file in a `layouts` folder hides a built-in layout only by its file name.
    fn gives_way(&self, lower_case: &str) -> bool {
        let is_in_folder = |path: &&Path| path.parent().is_some_and(|p| p.ends_with("layouts"));
        let file = self.path().map(Path::new).filter(is_in_folder);
        file.is_some_and(|path| !has_stem(path, lower_case))
            && Self::builtin_if_any(lower_case).is_some()
    }

    /// Finds a layout by name or alias in `own`, or else as [`builtin`](Self::builtin) does. As in
    /// [`find`](Self::find), a file in a `layouts` folder hides a built-in layout only by its file name.
    ///
    /// # Errors
    ///
    /// If no layout has that name.
    pub fn find_among(own: &[Self], name: &str) -> Result<Self, LayoutError> {
        let wanted = name.trim().to_lowercase();
        let found =
            own.iter().find(|own| answers_to(&own.0.source, &wanted) && !own.gives_way(&wanted));
        let found = found.cloned().or_else(|| fingerprinted(own.iter().cloned(), &wanted));
        found.map_or_else(|| Self::builtin(name), Ok)
    }

    /// Loads a layout file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or has a mistake.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LayoutError> {
        let source = read_file(path.as_ref())?;
        Ok(Self::own(Source { path: Some(path.as_ref().display().to_string()), ..source }))
    }

    /// The layout whose text a puzzle file holds. No file need have it, so its name gets the
    /// fingerprint: a record of the puzzle, which has only the name, then finds this layout or none.
    pub(crate) fn brought(text: &str) -> Result<Self, LayoutError> {
        let source = Source::read(text.as_bytes(), "layout")?;
        Ok(Self::new(Source { text: Some(text.into()), ..source }).marked())
    }

    /// Finds the layout that a puzzle file names: at `path` while that still holds it, else by name.
    /// Only regular files count, so that no puzzle file can make its reader wait on a device.
    pub(crate) fn recall(name: &str, path: Option<&str>) -> Result<Self, LayoutError> {
        let at_path =
            path.filter(|path| Path::new(path).is_file()).and_then(|path| Self::load(path).ok());
        // Earlier releases wrote a name without its fingerprint.
        let is_meant = |layout: &Self| {
            [layout.name(), unmarked(layout.name()).0].map(str::trim).contains(&name.trim())
        };
        match at_path.filter(is_meant) {
            Some(layout) => Ok(layout),
            None if Path::new(name).metadata().is_ok_and(|file| !file.is_file()) => {
                Self::builtin(name)
            }
            // A word processor may have been at the name.
            None => Self::find(name).or_else(|error| {
                Self::builtin(&name.chars().map(fold).collect::<String>()).map_err(|_| error)
            }),
        }
    }

    /// The built-in layout with this name or alias, in any letter case; or the plain grids that a
    /// name such as `r1c7+r7c1` or `box2x3+r1c1` lists the corners of. Touches no file.
    ///
    /// # Errors
    ///
    /// If no layout has that name, or the corners are faulty.
    pub fn builtin(name: &str) -> Result<Self, LayoutError> {
        let wanted = name.to_lowercase();
        if let Some(file) = FILES.iter().find(|(stem, _)| *stem == wanted) {
            return read_builtin(file).map(Self::new);
        } else if Outline::is_name(name) && unmarked(name).1.is_none() {
            return Outline::parse(name).map(|outline| Self::plain(&outline));
        }
        let source = builtin_sources().find(|source| answers_to(source, &wanted));
        source.map(Self::new).ok_or_else(|| unknown(name, builtin_sources()))
    }

    /// As [`builtin`](Self::builtin), without the search for a name to suggest.
    pub(super) fn builtin_if_any(name: &str) -> Option<Self> {
        let wanted = name.to_lowercase();
        let is_known = FILES.iter().any(|(stem, _)| *stem == wanted)
            || Outline::is_name(name)
            || builtin_sources().any(|source| answers_to(&source, &wanted));
        is_known.then(|| Self::builtin(name).ok())?
    }

    /// The built-in layouts with the digits, the height and the width of this outline.
    #[cfg(feature = "web-formats")]
    pub(super) fn builtins_as_large_as(outline: &Outline) -> impl Iterator<Item = Self> + use<> {
        let size = |outline: &Outline| (outline.box_size.side(), outline.extent());
        let wanted = size(outline);
        listed_sources().into_iter().filter(move |s| size(&s.outline()) == wanted).map(Self::new)
    }

    /// Every built-in layout: 2x2, 3x3, sohei and samurai, then the rest by number of grids.
    pub fn builtins() -> Vec<Self> {
        listed_sources().into_iter().map(Self::new).collect()
    }

    /// What a reader needs to know of the built-in layouts, without the cost of building them.
    pub(crate) fn builtin_outlines() -> impl Iterator<Item = BuiltinOutline> {
        listed_sources().into_iter().map(|source| BuiltinOutline {
            outline: source.outline(),
            is_plain: source.is_plain(),
            name: source.name,
        })
    }

    /// The user's own layout files, which [`find`](Self::find) knows by name.
    pub fn user_files() -> Vec<PathBuf> {
        let config = dirs::config_dir().map(|config| config.join("msudoku"));
        let mut files = Vec::new();
        for home in std::iter::once(PathBuf::new()).chain(config) {
            let entries = fs::read_dir(home.join("layouts")).into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
            paths.retain(|path| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("layout")));
            paths.sort();
            files.append(&mut paths);
        }
        files
    }
}

fn read_file(path: &Path) -> Result<Source, LayoutError> {
    let file = path.display().to_string();
    Source::read(File::open(path).map_err(LayoutError::unreadable(&file))?, &file)
}

fn read_builtin((stem, text): &(&str, &[u8])) -> Result<Source, LayoutError> {
    Source::read(*text, &format!("{stem}.layout"))
}

fn builtin_sources() -> impl Iterator<Item = Source> {
    FILES.iter().filter_map(|file| read_builtin(file).ok())
}

fn listed_sources() -> Vec<Source> {
    let mut sources: Vec<Source> = builtin_sources().collect();
    sources.sort_by_key(|source| {
        let rank = FEATURED.iter().position(|&name| name == source.name);
        (rank.unwrap_or(FEATURED.len()), source.grids.len(), source.box_size.side())
    });
    sources
}

fn answers_to(source: &Source, lower_case: &str) -> bool {
    source.names().any(|name| name.to_lowercase() == lower_case)
}

fn has_stem(path: &Path, lower_case: &str) -> bool {
    path.file_stem().is_some_and(|stem| stem.to_string_lossy().to_lowercase() == lower_case)
}

/// The layout whose fingerprint a marked name ends in, whatever its file calls it.
fn fingerprinted(mut layouts: impl Iterator<Item = Layout>, name: &str) -> Option<Layout> {
    let fingerprint = unmarked(name).1?;
    layouts.find(|layout| layout.fingerprint() == fingerprint).map(|layout| layout.marked())
}

fn unknown(name: &str, known: impl Iterator<Item = Source>) -> LayoutError {
    // A fingerprint means one layout only, so no near name is a way out.
    if unmarked(name).1.is_some() {
        return LayoutError::Unknown { name: excerpt(name), suggestion: None };
    }
    let name = excerpt(name);
    let wanted = name.to_lowercase();
    let nearest = known
        .flat_map(|source| source.names().map(String::from).collect::<Vec<_>>())
        .map(|known| (strsim::jaro_winkler(&wanted, &known.to_lowercase()), known))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let suggestion = nearest.filter(|&(likeness, _)| likeness > 0.8).map(|(_, known)| known);
    LayoutError::Unknown { name, suggestion }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_file_loads_under_its_own_names() {
        for file in FILES {
            let source = read_builtin(file).unwrap();
            assert_eq!(source.name, file.0);
            assert!(!source.description.is_empty(), "{} does not say what it is", file.0);
            for name in source.names() {
                assert_eq!(Layout::builtin(&name.to_uppercase()).unwrap().name(), file.0);
            }
        }
    }

    #[test]
    fn corners_are_a_name() {
        let layout = Layout::find("Box2x3+R1C4 + r5c1").unwrap();
        assert_eq!((layout.name(), layout.cells().len()), ("box2x3+r1c4+r5c1", 66));
        for (name, cause) in
            [("r1c1+r1c1", "twice"), ("r1c1+", "a cell"), ("box5x5+r1c1", "2 to 4")]
        {
            let message = Layout::find(name).unwrap_err().to_string();
            assert!(message.contains(name) && message.contains(cause), "{message}");
        }
    }

    #[test]
    fn only_a_near_miss_gets_a_suggestion() {
        let message = |name| Layout::builtin(name).unwrap_err().to_string();
        assert!(message("samuari").ends_with("did you mean `samurai`?"));
        assert!(message("qqqq").contains("layouts list"));
    }
}
