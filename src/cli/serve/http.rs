//! Who may ask, how much, and for how long.

use super::room::{LARGEST_BODY, Room};
use super::upload::{self, Failure};
use super::{api, assets};
use crate::cli::host;
use http_body_util::Full;
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use msudoku::{Cancel, Layout};
use std::convert::Infallible;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::timeout;

/// For a body to find room, again for it to arrive, and again for its answer.
const TIME_BUDGET: Duration = Duration::from_secs(30);
const GUARDS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

type Reply = Response<Full<Bytes>>;

/// All that is read from the machine, once, and the memory that requests share.
pub(super) struct Site {
    pub(super) port: u16,
    pub(super) own_layouts: Arc<[Layout]>,
    pub(super) first_file: Option<Bytes>,
    pub(super) room: Room,
}

/// When a client goes, its request's future is dropped, and this with it.
struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub(super) async fn respond(
    request: Request<Incoming>,
    site: Arc<Site>,
) -> Result<Reply, Infallible> {
    let mut reply = route(request, &site).await;
    GUARDS.iter().for_each(|&(name, value)| set(&mut reply, name, value));
    Ok(reply)
}

async fn route(request: Request<Incoming>, site: &Site) -> Reply {
    let header = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or(""));
    let is_ours = |authority: &str| {
        let (name, port) = authority.split_once(':').unwrap_or((authority, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port == site.port.to_string()
    };
    // Another site could reach us through a name of its own that it points here.
    if !header(header::HOST).is_some_and(is_ours) {
        return refusal(
            StatusCode::FORBIDDEN,
            "this server answers only as 127.0.0.1 or localhost",
        );
    } else if header(header::ORIGIN)
        .is_some_and(|origin| !origin.strip_prefix("http://").is_some_and(is_ours))
    {
        return refusal(StatusCode::FORBIDDEN, "this server answers only its own page");
    }
    let path = request.uri().path();
    match (request.method(), path.strip_prefix("/api/").filter(|name| api::exists(name))) {
        (&Method::POST, Some(command)) => run(command.to_owned(), request, site).await,
        (_, Some(_)) => {
            let mut reply = refusal(StatusCode::METHOD_NOT_ALLOWED, "expected POST");
            set(&mut reply, "allow", "POST");
            reply
        }
        (&Method::GET, None) if path == "/start" => first_file(site),
        (&Method::GET | &Method::HEAD, None) if let Some((kind, text)) = assets::find(path) => {
            reply(StatusCode::OK, kind, text)
        }
        _ => refusal(StatusCode::NOT_FOUND, "there is no such page or command"),
    }
}

async fn run(command: String, request: Request<Incoming>, site: &Site) -> Reply {
    let query = request.uri().query().unwrap_or_default().to_owned();
    let (body, held) = match upload::receive(request.into_body(), &site.room, TIME_BUDGET).await {
        Ok(received) => received,
        Err(Failure::TooLarge) => {
            let message =
                format!("this file is larger than the limit of {} MiB", LARGEST_BODY >> 20);
            return refusal(StatusCode::PAYLOAD_TOO_LARGE, &message);
        }
        Err(Failure::Broken) => {
            return refusal(StatusCode::BAD_REQUEST, "the file did not arrive whole");
        }
        Err(Failure::NoRoom) => {
            let message = "the server is at its limit of large files at once; try again soon";
            return refusal(StatusCode::SERVICE_UNAVAILABLE, message);
        }
    };
    let guard = CancelOnDrop(Cancel::default());
    let (own_layouts, cancel) = (site.own_layouts.clone(), guard.0.clone());
    let request = host::Request { body, own_layouts, cancel, saved: Default::default() };
    let work = async {
        let shares = site.room.for_work(&request.body).await;
        let job = tokio::task::spawn_blocking(move || {
            // The room is in use until the work ends, which is a little after its client goes.
            let _room = (held, shares);
            api::run(&command, &query, request)
        });
        job.await
    };
    match timeout(TIME_BUDGET, work).await {
        Ok(Ok(Ok(answer))) => {
            let mut reply = reply(StatusCode::OK, answer.content_type, answer.body);
            set(&mut reply, "msudoku-exit", &answer.exit.to_string());
            set(&mut reply, "msudoku-messages", &answer.messages);
            reply
        }
        Ok(Ok(Err(error))) => refusal(StatusCode::BAD_REQUEST, &format!("{error:#}")),
        Ok(Err(panic)) => {
            refusal(StatusCode::INTERNAL_SERVER_ERROR, &format!("this is a bug: {panic}"))
        }
        Err(_) => {
            let message =
                format!("gave up after {TIME_BUDGET:?}; the command line has no such limit");
            refusal(StatusCode::SERVICE_UNAVAILABLE, &message)
        }
    }
}

/// Its tag lets the page tell whether it has opened this file before.
fn first_file(site: &Site) -> Reply {
    let Some(file) = &site.first_file else {
        return reply(StatusCode::NO_CONTENT, "text/plain", "");
    };
    let mut hasher = DefaultHasher::new();
    file.hash(&mut hasher);
    let mut reply = reply(StatusCode::OK, assets::type_of_upload(file), file.clone());
    set(&mut reply, "etag", &format!("\"{:x}\"", hasher.finish()));
    reply
}

fn reply(status: StatusCode, content_type: &str, body: impl Into<Bytes>) -> Reply {
    let mut reply = Response::new(Full::new(body.into()));
    *reply.status_mut() = status;
    set(&mut reply, "content-type", content_type);
    reply
}

fn refusal(status: StatusCode, message: &str) -> Reply {
    reply(status, "application/json", serde_json::json!({ "error": message }).to_string())
}

fn set(reply: &mut Reply, name: &'static str, value: &str) {
    if let Ok(value) = HeaderValue::from_str(value) {
        reply.headers_mut().insert(HeaderName::from_static(name), value);
    }
}
