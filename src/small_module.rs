//! The static site has two WebAssembly modules, and the first puzzle waits only for the small one.

/// Whether this build is that one. It has no picture readers, and it leaves out the other large
/// parts that few puzzles need: encodings besides UTF-8, HTML and XML, and the commands that use
/// fonts. `cli/worker.rs` passes a request that needs one of them on to the other module.
pub(crate) const IS_SMALL_MODULE: bool =
    cfg!(all(target_family = "wasm", feature = "site", not(feature = "pictures")));
