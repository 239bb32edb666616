//! The body of every reply that refuses a request.

#[derive(serde::Serialize)]
struct RefusalRecord<'a> {
    error: &'a str,
}

pub(super) fn body(error: &str) -> String {
    // A record of one string always serialises.
    serde_json::to_string(&RefusalRecord { error }).unwrap_or_default()
}
