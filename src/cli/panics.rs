//! Panics are kept off the screen. The library turns a decoder's into an error for that file; any
//! other is reported once, as an error.

use anyhow::{Result, anyhow};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

static LAST: Mutex<String> = Mutex::new(String::new());

pub(crate) fn without_panics(run: impl FnOnce() -> Result<()>) -> Result<()> {
    panic::set_hook(Box::new(|info| {
        *LAST.lock().unwrap_or_else(PoisonError::into_inner) = info.to_string()
    }));
    caught(run)?
}

pub(super) fn caught<T>(run: impl FnOnce() -> T) -> Result<T> {
    let last =
        |_| anyhow!("this is a bug: {}", LAST.lock().unwrap_or_else(PoisonError::into_inner));
    panic::catch_unwind(AssertUnwindSafe(run)).map_err(last)
}
