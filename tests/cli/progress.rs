//! Commands on a picture of a puzzle in progress.
