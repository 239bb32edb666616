//! Who may ask, how much, and for how long.

use super::{Site, api, assets};
use crate::cli::host;
use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use msudoku::Cancel;
use std::convert::Infallible;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::timeout;

const LARGEST_BODY: usize = 64 << 20;
/// For a body to arrive, and again for its answer.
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
    let too_large = || {
        let message = format!("this file is larger than the limit of {} MiB", LARGEST_BODY >> 20);
        refusal(StatusCode::PAYLOAD_TOO_LARGE, &message)
    };
    if request.body().size_hint().lower() > LARGEST_BODY as u64 {
        return too_large();
    }
    let query = request.uri().query().unwrap_or_default().to_owned();
    let body = Limited::new(request.into_body(), LARGEST_BODY).collect();
    let body = match timeout(TIME_BUDGET, body).await {
        Ok(Ok(body)) => body.to_bytes()[..].into(),
        Ok(Err(error)) if error.is::<LengthLimitError>() => return too_large(),
        _ => return refusal(StatusCode::BAD_REQUEST, "the file did not arrive whole"),
    };
    let guard = CancelOnDrop(Cancel::default());
    let (own_layouts, cancel) = (site.own_layouts.clone(), guard.0.clone());
    let request = host::Request { body, own_layouts, cancel, saved: Default::default() };
    let work = tokio::task::spawn_blocking(move || api::run(&command, &query, request));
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
