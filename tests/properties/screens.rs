//! Boards drawn as apps draw them.
