//! A progress bar on standard error, if that is a terminal and the work takes a while.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal};
use std::time::Duration;

/// Without one, the bar's code is left out.
const HAS_TERMINAL: bool = !cfg!(target_family = "wasm");
const DELAY: Duration = Duration::from_millis(400);

#[derive(Clone, Default)]
pub(crate) struct Meter(Option<ProgressBar>);

impl Meter {
    /// Counts `things` until `expect` says how many there will be.
    pub(crate) fn start(things: &'static str) -> Self {
        if !HAS_TERMINAL || !io::stderr().is_terminal() {
            return Self(None);
        }
        let bar = ProgressBar::hidden()
            .with_message(things)
            .with_style(style("{spinner} {pos} {msg}, {elapsed}"));
        let shown = bar.clone();
        // Without a thread to spare, there is no bar.
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(DELAY);
            if !shown.is_finished() {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(DELAY / 4);
            }
        });
        Self(Some(bar))
    }

    fn bar(&self) -> Option<&ProgressBar> {
        self.0.as_ref().filter(|_| HAS_TERMINAL)
    }

    pub(crate) fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn expect(&self, total: u64) {
        if let Some(bar) = self.bar() {
            bar.set_length(total);
            bar.set_style(style("{bar:30} {pos}/{len} {msg}, {elapsed}"));
        }
    }

    /// Shows how far a file with pages has been read, beside the count.
    pub(crate) fn show_pages(&self, done: usize, all: usize) {
        if let Some(bar) = self.bar() {
            let filled = 30 * done / all;
            bar.set_prefix(format!(
                "{}{} page {done}/{all}",
                "█".repeat(filled),
                "░".repeat(30 - filled)
            ));
            bar.set_style(style("{prefix}, {pos} {msg}, {elapsed}"));
        }
    }

    pub(crate) fn advance(&self) {
        if let Some(bar) = self.bar() {
            bar.inc(1);
        }
    }

    /// Takes the bar off the screen while `print` writes there.
    pub(crate) fn hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.bar() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub(crate) fn finish(&self) {
        if let Some(bar) = self.bar() {
            bar.finish_and_clear();
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}
