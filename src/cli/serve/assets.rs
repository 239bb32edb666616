//! The page's files, which are part of the binary.

macro_rules! embed {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../../web/page/", $name)))),+]
    };
}

const FILES: &[(&str, &str)] = embed![
    "api.js",
    "backend.js",
    "board.css",
    "board.js",
    "cages.js",
    "canvas.js",
    "chooser.js",
    "closeup.js",
    "cursor.js",
    "dom.js",
    "draft.js",
    "gestures.js",
    "history.js",
    "icon.svg",
    "index.html",
    "intake.js",
    "keys.js",
    "lane.js",
    "latest.js",
    "layout.js",
    "main.js",
    "make.js",
    "notices.js",
    "outlines.js",
    "page.css",
    "pencil.js",
    "phone.css",
    "photo.js",
    "pictures.js",
    "play.js",
    "play/clock.js",
    "play/correction.js",
    "play/game.js",
    "play/help.js",
    "play/hint.js",
    "play/inhand.js",
    "play/list.js",
    "play/notation.js",
    "play/picture.js",
    "play/rules.js",
    "play/saved.js",
    "play/selecting.js",
    "play/sharing.js",
    "play/tools.js",
    "print.css",
    "reading.js",
    "shapes.js",
    "solve.js",
    "storage.js",
    "verdict.js",
    "viewport.js",
    "watch.js",
    "wording.js",
    "work.js",
];

/// The content type and the text at an address.
pub(super) fn find(path: &str) -> Option<(&'static str, &'static str)> {
    let wanted = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let &(name, text) = FILES.iter().find(|(name, _)| *name == wanted)?;
    let content_type = match name.rsplit('.').next()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some((content_type, text))
}

/// The page shows a photograph beside its reading. Nothing else of a user's is ever shown as it is.
pub(super) fn type_of_upload(file: &[u8]) -> &'static str {
    match file {
        [0xFF, 0xD8, ..] => "image/jpeg",
        [0x89, b'P', b'N', b'G', ..] => "image/png",
        [b'R', b'I', b'F', b'F', ..] => "image/webp",
        [b'G', b'I', b'F', b'8', ..] => "image/gif",
        [b'B', b'M', ..] => "image/bmp",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_file_of_the_page_is_embedded() {
        let page = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/web/page"));
        let mut paths = vec![page.to_owned()];
        while let Some(path) = paths.pop() {
            let name = path.strip_prefix(page).unwrap().display().to_string().replace('\\', "/");
            match path.read_dir() {
                Ok(files) => paths.extend(files.map(|file| file.unwrap().path())),
                Err(_) => assert!(super::find(&format!("/{name}")).is_some(), "{name}"),
            }
        }
    }
}
