//! Makes puzzles on all threads, and hands them over in order.

use crate::cli::args::Limits;
use crate::cli::host::Host;
use crate::cli::parallel;
use anyhow::Result;
use msudoku::{ExplainError, GenerateError, GenerateOptions, Generated, Layout, Level, Solver};
use std::time::Duration;

/// The number of each puzzle in its seed's series, and its level.
pub(super) trait Jobs: Iterator<Item = (u64, Option<Level>)> + Send + 'static {}

impl<T: Iterator<Item = (u64, Option<Level>)> + Send + 'static> Jobs for T {}

type Made<T> = Result<T, GenerateError>;

pub(super) struct Maker<'a> {
    pub(super) layout: Layout,
    pub(super) options: GenerateOptions,
    pub(super) host: &'a Host,
    pub(super) limits: &'a Limits,
}

impl Maker<'_> {
    /// Each puzzle goes through `finish` on its own thread. `deliver` gets `None` before each wait.
    pub(super) fn make<T: Send + 'static>(
        &self,
        jobs: impl Jobs,
        finish: fn(&mut Solver, Generated) -> Made<T>,
        deliver: impl FnMut(Option<(u64, Made<T>)>) -> Result<()>,
    ) -> Result<()> {
        let (layout, options) = (self.layout.clone(), self.options.clone());
        let work = move |solver: &mut Solver, (index, level)| {
            let mut options = options.clone();
            options.difficulty = level;
            let make = |solver: &mut Solver| {
                solver.generate(&layout, &options, index).and_then(|made| finish(solver, made))
            };
            (index, solver.as_one_task(make))
        };
        let threads = self.host.threads(self.limits).min(jobs.size_hint().0.max(1));
        parallel::in_order(
            threads,
            jobs,
            || Solver::new(self.host.options(self.limits)),
            work,
            deliver,
        )
    }
}

/// The puzzle, with the time that a person would take.
pub(super) fn with_time(solver: &mut Solver, made: Generated) -> Made<(Duration, Generated)> {
    match solver.rate(&made.puzzle) {
        Ok(rating) => Ok((rating.time, made)),
        Err(ExplainError::Cutoff(cutoff)) => Err(cutoff.into()),
        // A puzzle that has been made is unique, so only a limit can stop its rating.
        Err(_) => Err(GenerateError::OutOfReach),
    }
}
