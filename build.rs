//! Embeds every file in `layouts/`, so that a new built-in layout needs no code.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=layouts");
    let mut entries = Vec::new();
    for entry in fs::read_dir(PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("layouts"))? {
        let path = entry?.path();
        if let (Some(stem), Some(extension)) = (path.file_stem(), path.extension())
            && extension == "layout"
        {
            entries.push(format!("({stem:?}, include_bytes!({path:?})),\n"));
        }
    }
    entries.sort();
    let table = format!("&[\n{}]", entries.concat());
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("layouts.rs"), table)?)
}
