//! `msudoku serve`: the web page, and the commands over HTTP for it, on this machine alone.

mod assets;
mod http;
mod refusal;
mod room;
mod unparsed;
mod upload;

use super::host::Host;
use crate::cli::output::{Printer, Severity, Sink};
use anyhow::{Context, Result, anyhow};
use http::Site;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use room::{MOST_WORKERS, Room};
use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use tokio::net::{TcpListener, TcpStream};
use unparsed::{CONNECTION_BUFFER, Connection};

/// As much as the main thread has, where the commands otherwise run.
const STACK: usize = 8 << 20;

/// Open a web page to type, play, design and watch
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku serve puzzle.txt")]
pub(super) struct Serve {
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, value_name = "N", default_value_t = 8369)]
    port: u16,
    /// Do not start a browser
    #[arg(long)]
    no_open: bool,
    /// A puzzle file to open the page with
    file: Option<PathBuf>,
}

impl Serve {
    pub(super) fn run(self, printer: &mut Printer) -> Result<()> {
        let (mut own_layouts, mut first_file) = (Vec::new(), None);
        if let Some(path) = &self.file {
            let (name, bytes) = Host::Machine.read("file", path)?;
            // Its header may give a layout's path, which no request can follow.
            let first =
                Host::Machine.reader(&bytes[..], &name, &Default::default()).flatten().next();
            let layout = first.map(|entry| entry.puzzle.layout().clone());
            own_layouts.extend(layout.filter(|layout| layout.path().is_some()));
            first_file = Some(bytes.into());
        }
        for own in Host::Machine.own_layouts() {
            match own {
                Ok(layout) => own_layouts.push(layout),
                Err(error) => printer.say(Severity::Warning, error.to_string())?,
            }
        }
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(MOST_WORKERS)
            .thread_stack_size(STACK)
            .build()
            .context("cannot start the server")?;
        let listener = runtime.block_on(listen(self.port))?;
        let port = listener.local_addr()?.port();
        let address = format!("http://{}:{port}/", Ipv4Addr::LOCALHOST);
        writeln!(printer, "{address}")?;
        printer.say(Severity::Note, "Ctrl-C stops the server".into())?;
        if !self.no_open && open::that_detached(&address).is_err() {
            printer.say(Severity::Note, "no browser could be started; open that address".into())?;
        }
        let site = Site { port, own_layouts: own_layouts.into(), first_file, room: Room::new() };
        runtime.block_on(accept(listener, site.into()))
    }
}

async fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await.map_err(|error| match error.kind() {
        io::ErrorKind::AddrInUse => {
            anyhow!("port {port} is in use; choose another with --port, or any with --port 0")
        }
        _ => anyhow!("cannot listen on port {port}: {error}"),
    })
}

async fn accept(listener: TcpListener, site: Arc<Site>) -> Result<()> {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Most likely there are too many connections, and some will end.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        tokio::spawn(converse(stream, site.clone()));
    }
}

/// Answers a connection's requests. Its errors are the client's, so nobody is told of them.
async fn converse(stream: TcpStream, site: Arc<Site>) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let mut connection = Connection::new(stream);
    let service = service_fn(move |request| http::respond(request, site.clone()));
    let mut server = http1::Builder::new();
    server.timer(TokioTimer::new()).max_buf_size(CONNECTION_BUFFER);
    let _ = server.serve_connection(TokioIo::new(&mut connection), service).await;
    connection.finish().await
}
