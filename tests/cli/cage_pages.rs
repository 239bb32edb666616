//! Cages in print and on the page.
