//! Killers, jigsaws and grids of 16 in pictures.
