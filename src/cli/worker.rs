//! Answers the page's requests in a Web Worker, where the static site has no server.

#![allow(unreachable_pub, reason = "wasm-bindgen exports only what is `pub`")]

use super::host::Request;
use super::request;
use super::small_module::IS_SMALL_MODULE;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// What the server would have sent.
#[wasm_bindgen(getter_with_clone)]
pub struct Reply {
    /// The type of the body.
    pub content_type: String,
    /// The command's output.
    pub body: Vec<u8>,
    /// Its exit status.
    pub exit: u8,
    /// Its notes, warnings and errors, as a query string.
    pub messages: String,
}

/// Runs a command. The small module gives nothing for a request that it leaves to the other.
///
/// # Errors
///
/// If the command fails as a whole.
#[wasm_bindgen]
pub fn answer(command: &str, query: &str, body: Vec<u8>) -> Result<Option<Reply>, JsError> {
    if IS_SMALL_MODULE && (matches!(command, "render" | "compare") || !is_plain_text(&body)) {
        return Ok(None);
    }
    let request::Output { content_type, body, exit, messages } =
        request::run(command, query, Request::new(body.into(), [].into()))
            .map_err(|error| JsError::new(&format!("{error:#}")))?;
    Ok(Some(Reply { content_type: content_type.into(), body, exit, messages }))
}

/// UTF-8 with no line that could start a web page or XML. UTF-16 shows by its zeros.
fn is_plain_text(body: &[u8]) -> bool {
    let is_markup = |line: &str| {
        line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}').starts_with('<')
    };
    let is_plain = |text: &str| !text.contains('\0') && !text.split(['\n', '\r']).any(is_markup);
    !request::is_packed(body) && str::from_utf8(body).is_ok_and(is_plain)
}
