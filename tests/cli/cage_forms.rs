//! Cages in every form that is read and written.
