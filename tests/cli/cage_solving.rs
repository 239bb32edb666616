//! Killers solved, counted, checked and compared.
