//! Killers explained, rated and generated.
