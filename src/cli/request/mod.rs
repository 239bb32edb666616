//! `POST /api/COMMAND?flag=value` is that command line, with the body as standard input.
//! The server and the static site's worker both answer through this.

mod records;
mod views;

use crate::cli::commands::Command;
use crate::cli::host::{Host, Request};
use crate::cli::output::{Printer, Severity};
use anyhow::{Result, anyhow, bail};
use clap::{CommandFactory, FromArgMatches};
use records::ChartRecord;
use std::io::Write;
use std::sync::{Arc, LazyLock};
use views::View;

#[derive(clap::Parser)]
#[command(name = "msudoku", no_binary_name = true, args_override_self = true)]
enum Route {
    #[command(flatten)]
    Command(Command),
    #[command(flatten)]
    View(View),
}

static ROUTES: LazyLock<clap::Command> = LazyLock::new(Route::command);

pub(super) struct Output {
    pub(super) content_type: &'static str,
    pub(super) body: Vec<u8>,
    pub(super) exit: u8,
    /// What would have gone to standard error, as a query string of severities and texts.
    pub(super) messages: String,
}

#[cfg(feature = "serve")]
pub(super) fn exists(command: &str) -> bool {
    ROUTES.find_subcommand(command).is_some()
}

/// Fails if the command does, or if it has nothing to show but errors.
pub(super) fn run(command: &str, query: &str, request: Request) -> Result<Output> {
    let route = ROUTES
        .clone()
        .try_get_matches_from(arguments(command, query, !request.body.is_empty()))
        .and_then(|matches| Route::from_arg_matches(&matches))
        .map_err(|error| {
            anyhow!("{}", error.to_string().trim_start_matches("error: ").trim_end())
        })?;
    let request = Arc::new(request);
    let (host, mut printer) =
        (Host::Request(request.clone()), Printer::in_memory(request.cancel.clone()));
    match route {
        Route::Command(command) => command.run(&host, &mut printer)?,
        Route::View(view) => view.run(&host, &mut printer)?,
    }
    printer.flush()?;
    let (mut body, said, exit) = printer.into_memory();
    let errors: Vec<_> = said
        .iter()
        .filter(|(severity, _)| *severity == Severity::Error)
        .map(|(_, text)| text.as_str())
        .collect();
    match request.saved.get() {
        Some(file) if body.is_empty() => body.clone_from(file),
        Some(chart) => {
            let record = ChartRecord { chart: &String::from_utf8_lossy(chart) };
            writeln!(body, "{}", serde_json::to_string(&record)?)?;
        }
        None if body.is_empty() && !errors.is_empty() => bail!("{}", errors.join("\n")),
        None => {}
    }
    let content_type = match &body[..] {
        [b'{', ..] => "application/x-ndjson",
        [b'%', ..] => "application/pdf",
        [0x89, ..] => "image/png",
        [b'<', ..] => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
    let mut messages = form_urlencoded::Serializer::new(String::new());
    for (severity, text) in &said {
        // Clients refuse a long header.
        messages.append_pair(severity.label(), &text[..text.floor_char_boundary(400)]);
    }
    Ok(Output { content_type, body, exit, messages: messages.finish() })
}

/// Each flag is one argument, so that no value can pass for a flag or an operand.
fn arguments(command: &str, query: &str, has_body: bool) -> Vec<String> {
    let known = |id: &str| {
        let mut arguments =
            ROUTES.find_subcommand(command).into_iter().flat_map(|command| command.get_arguments());
        arguments.find(|argument| argument.get_id() == id.replace('-', "_").as_str())
    };
    let mut arguments = vec![command.to_owned()];
    if command == "layouts" {
        arguments.push("list".into());
    }
    if command == "layouts" || known("format").is_some() {
        arguments.push("--format=json".into());
    }
    for (flag, value) in form_urlencoded::parse(query.as_bytes()) {
        let is_switch = known(&flag).is_some_and(|argument| !argument.get_action().takes_values());
        match &*value {
            "false" | "0" if is_switch => {}
            "" | "true" | "1" if is_switch => arguments.push(format!("--{flag}")),
            _ => arguments.push(format!("--{flag}={value}")),
        }
    }
    if has_body && known("files").is_some() {
        arguments.push("-".into());
    }
    arguments
}

/// Whether a body may be a picture, a PDF or a workbook.
pub(super) fn is_packed(body: &[u8]) -> bool {
    let signatures: [&[u8]; 6] =
        [b"\x89PNG", b"\xFF\xD8\xFF", b"RIFF", b"GIF8", b"BM", b"PK\x03\x04"];
    signatures.iter().any(|signature| body.starts_with(signature))
        || memchr::memmem::find(&body[..body.len().min(2048)], b"%PDF-").is_some()
}
