//! Any text is a layout file, a layout's name, or an error that prints.

#![no_main]

use msudoku::Layout;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for layout in [text.parse(), Layout::builtin(text)] {
        match layout {
            Ok(layout) => assert!(layout.cells_without_region().len() <= layout.cells().len()),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});
