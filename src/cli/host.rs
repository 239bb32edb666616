//! What a command may reach: this machine's files, or only what a web request brought with it.

use super::args::Limits;
use super::in_memory::SavedFile;
use super::output::Meter;
use super::save;
use anyhow::{Context, Result};
use msudoku::{Cancel, Layout, LayoutError, Reader, SolveOptions};
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// Whatever opens a file for a command asks this first, so that no flag can make a request do so.
/// `input.rs` opens the puzzle files, and a `Reader` the layouts that their headers name.
#[derive(Clone)]
pub(super) enum Host {
    Machine,
    #[cfg_attr(not(any(feature = "serve", feature = "site")), expect(dead_code))]
    Request(Arc<Request>),
}

pub(super) struct Request {
    /// Stands in for standard input.
    pub(super) body: Arc<[u8]>,
    pub(super) own_layouts: Arc<[Layout]>,
    pub(super) cancel: Cancel,
    /// What the command would have written to a file.
    pub(super) saved: OnceLock<Vec<u8>>,
}

#[cfg(any(feature = "serve", feature = "site"))]
impl Request {
    pub(super) fn new(body: Arc<[u8]>, own_layouts: Arc<[Layout]>) -> Self {
        Self { body, own_layouts, cancel: Cancel::default(), saved: OnceLock::new() }
    }
}

impl Host {
    /// A request gives a name, or the text of a layout file, which has a line break.
    pub(super) fn layout(&self, wanted: &str) -> Result<Layout, LayoutError> {
        match self {
            Self::Machine => Layout::find(wanted),
            Self::Request(_) if wanted.contains('\n') => wanted.parse(),
            Self::Request(request) => Layout::find_among(&request.own_layouts, wanted),
        }
    }

    pub(super) fn own_layouts(&self) -> Vec<Result<Layout, LayoutError>> {
        match self {
            Self::Machine => Layout::user_files().into_iter().map(Layout::load).collect(),
            Self::Request(request) => request.own_layouts.iter().cloned().map(Ok).collect(),
        }
    }

    pub(super) fn reader<R: Read>(
        &self,
        input: R,
        file: &str,
        options: &SolveOptions,
    ) -> Reader<R> {
        let reader = Reader::new(input, file).with_cages().with_limits(options);
        match self {
            Self::Machine => reader,
            Self::Request(request) => reader.among(&request.own_layouts),
        }
    }

    /// The name and content of the file that a flag gives. A request has the content in the flag.
    pub(super) fn read(&self, flag: &str, path: &Path) -> Result<(String, Vec<u8>)> {
        let text = path.display().to_string();
        match self {
            Self::Machine => {
                let bytes = std::fs::read(path).with_context(|| format!("{text}: cannot open"))?;
                Ok((text, bytes))
            }
            Self::Request(_) => Ok((flag.into(), text.into())),
        }
    }

    pub(super) fn check_folder(&self, path: &Path) -> Result<()> {
        match self {
            Self::Machine => save::check_folder(path),
            Self::Request(_) => Ok(()),
        }
    }

    pub(super) fn save(&self, path: &Path, content: save::Content) -> Result<()> {
        match self {
            Self::Machine => save::save(path, content),
            Self::Request(request) => {
                let mut file = SavedFile { bytes: Vec::new(), cancel: &request.cancel };
                content(&mut file)?;
                request.saved.set(file.bytes).ok().context("saved twice")
            }
        }
    }

    pub(super) fn options(&self, limits: &Limits) -> SolveOptions {
        let mut options = limits.options();
        if let Self::Request(request) = self {
            options.cancel = Some(request.cancel.clone());
        }
        options
    }

    /// A request gets one, so that it does not hold up the others.
    pub(super) fn threads(&self, limits: &Limits) -> usize {
        if matches!(self, Self::Machine) { limits.threads() } else { 1 }
    }

    pub(super) fn meter(&self) -> Meter {
        if matches!(self, Self::Machine) { Meter::start("puzzles") } else { Meter::default() }
    }
}
