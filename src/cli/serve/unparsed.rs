//! hyper refuses a request whose head it cannot parse with a bare status. This holds that reply
//! back, so that one with a message can be sent in its place.

use hyper::StatusCode;
use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, ReadBuf};
use tokio::net::TcpStream;

/// What a connection may buffer: a request's head, with its query, or a piece of its body.
pub(super) const CONNECTION_BUFFER: usize = 128 << 10;
/// A client that is cut off while it still sends would never see the reply.
const TIME_TO_FINISH_SENDING: Duration = Duration::from_secs(2);

pub(super) struct Connection {
    stream: TcpStream,
    held_back: Option<StatusCode>,
}

impl Connection {
    pub(super) fn new(stream: TcpStream) -> Self {
        Self { stream, held_back: None }
    }

    /// Sends the reply that was held back, if there is one, now with its cause.
    pub(super) async fn finish(mut self) -> io::Result<()> {
        let Some(status) = self.held_back else { return Ok(()) };
        let cause = match status {
            StatusCode::URI_TOO_LONG => "the address is longer than the limit of 64 KiB".into(),
            StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE => format!(
                "the address and headers are past the limit of {} KiB, or of 100 headers",
                CONNECTION_BUFFER >> 10
            ),
            _ => "this is no HTTP/1 request".into(),
        };
        let body = super::refusal::body(&cause);
        let head = format!(
            "HTTP/1.1 {status}\r\ncontent-type: application/json\r\ncontent-length: {}\r\nconnection: close",
            body.len()
        );
        self.stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).await?;
        self.stream.shutdown().await?;
        let mut rest = vec![0; CONNECTION_BUFFER];
        let drain = async { while self.stream.read(&mut rest).await.is_ok_and(|n| n > 0) {} };
        Ok(tokio::time::timeout(TIME_TO_FINISH_SENDING, drain).await?)
    }
}

/// Every refusal of our own has a body, so one without is hyper's.
fn bare_refusal(written: &[u8]) -> Option<StatusCode> {
    let status = StatusCode::from_bytes(written.strip_prefix(b"HTTP/1.1 ")?.get(..3)?).ok()?;
    let is_bare = written.ends_with(b"\r\n\r\n")
        && memchr::memmem::find(written, b"\r\ncontent-length: 0\r\n").is_some();
    (status.is_client_error() && is_bare).then_some(status)
}

impl AsyncRead for Connection {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(context, buffer)
    }
}

impl AsyncWrite for Connection {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.held_back = self.held_back.or_else(|| bare_refusal(bytes));
        match self.held_back {
            Some(_) => Poll::Ready(Ok(bytes.len())),
            None => Pin::new(&mut self.stream).poll_write(context, bytes),
        }
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        match self.held_back {
            Some(_) => Poll::Ready(Ok(())),
            None => Pin::new(&mut self.stream).poll_shutdown(context),
        }
    }
}
