//! Who may ask, how much, and for how long.

use super::assets;
use super::room::{LARGEST_BODY, Room};
use super::upload::{self, Failure};
use crate::cli::{host, request as api};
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

type HttpReply = Response<Full<Bytes>>;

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
) -> Result<HttpReply, Infallible> {
    let mut reply = route(request, &site).await;
    GUARDS.iter().for_each(|&(name, value)| set(&mut reply, name, value));
    Ok(reply)
}

async fn route(request: Request<Incoming>, site: &Site) -> HttpReply {
    let header = |name| {
        request.headers().get(name).map(|value| value.to_str().unwrap_or("").to_ascii_lowercase())
    };
    let is_ours = |authority: &str| {
        let (name, port) = authority.split_once(':').unwrap_or((authority, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port == site.port.to_string()
    };
    // Another site could reach us through a name of its own that it points here.
    if !header(header::HOST).is_some_and(|host| is_ours(&host)) {
        return refusal(
            StatusCode::FORBIDDEN,
            "this server answers only as 127.0.0.1 or localhost",
        );
    } else if header(header::ORIGIN)
        .is_some_and(|origin| !origin.strip_prefix("http://").is_some_and(is_ours))
    {
        return refusal(StatusCode::FORBIDDEN, "this server answers only its own page");
    }
    let (path, method) = (request.uri().path(), request.method());
    // hyper leaves the body out of the reply to a HEAD.
    let is_get = matches!(*method, Method::GET | Method::HEAD);
    let command = path.strip_prefix("/api/").filter(|name| api::exists(name));
    match (command, assets::find(path)) {
        (Some(command), _) if method == Method::POST => run(command.into(), request, site).await,
        (Some(_), _) => wrong_method("POST"),
        (_, None) if path != "/start" => {
            refusal(StatusCode::NOT_FOUND, "there is no such page or command")
        }
        _ if !is_get => wrong_method("GET, HEAD"),
        (_, None) => first_file(site),
        (_, Some((kind, text))) => reply(StatusCode::OK, kind, text),
    }
}

fn wrong_method(allowed: &str) -> HttpReply {
    let mut reply = refusal(StatusCode::METHOD_NOT_ALLOWED, &format!("expected {allowed}"));
    set(&mut reply, "allow", allowed);
    reply
}

async fn run(command: String, request: Request<Incoming>, site: &Site) -> HttpReply {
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
    let request = host::Request::new(body, site.own_layouts.clone());
    let _guard = CancelOnDrop(request.cancel.clone());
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
fn first_file(site: &Site) -> HttpReply {
    let Some(file) = &site.first_file else {
        return reply(StatusCode::NO_CONTENT, "text/plain", "");
    };
    let mut hasher = DefaultHasher::new();
    file.hash(&mut hasher);
    let mut reply = reply(StatusCode::OK, assets::type_of_upload(file), file.clone());
    set(&mut reply, "etag", &format!("\"{:x}\"", hasher.finish()));
    reply
}

fn reply(status: StatusCode, content_type: &str, body: impl Into<Bytes>) -> HttpReply {
    let mut reply = Response::new(Full::new(body.into()));
    *reply.status_mut() = status;
    set(&mut reply, "content-type", content_type);
    reply
}

fn refusal(status: StatusCode, message: &str) -> HttpReply {
    reply(status, "application/json", super::refusal::body(message))
}

fn set(reply: &mut HttpReply, name: &'static str, value: &str) {
    if let Ok(value) = HeaderValue::from_str(value) {
        reply.headers_mut().insert(HeaderName::from_static(name), value);
    }
}
