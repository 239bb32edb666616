//! Takes in a request's body, once there is room for it.

use super::room::{LARGEST_BODY, Room, SMALL_BODY, Share};
use http_body_util::BodyExt;
use hyper::body::{Body, Incoming};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::timeout;

/// A client that sends nothing for so long gives up the room that it holds.
const LONGEST_SILENCE: Duration = Duration::from_secs(10);

pub(super) enum Failure {
    TooLarge,
    Broken,
    NoRoom,
}

/// The wait for room and the arrival may each take the time that is given.
pub(super) async fn receive(
    mut body: Incoming,
    room: &Room,
    time: Duration,
) -> Result<(Arc<[u8]>, Share), Failure> {
    let stated = body.size_hint().exact();
    if stated.is_some_and(|length| length > LARGEST_BODY as u64) {
        return Err(Failure::TooLarge);
    }
    let (mut bytes, mut share) = (Vec::new(), None);
    let arrive = async |body: &mut Incoming, bytes: &mut Vec<u8>, most| {
        timeout(time, read_past(body, bytes, most)).await.unwrap_or(Err(Failure::Broken))
    };
    // A request that is only announced holds no room.
    if arrive(&mut body, &mut bytes, SMALL_BODY).await? {
        let length = stated.map_or(LARGEST_BODY, |length| length as usize);
        share = timeout(time, room.for_body(length)).await.map_err(|_| Failure::NoRoom)?;
        bytes.reserve_exact(length.saturating_sub(bytes.len()));
        if arrive(&mut body, &mut bytes, LARGEST_BODY).await? {
            return Err(Failure::TooLarge);
        }
        if let Some(share) = &mut share {
            drop(share.split(length.saturating_sub(bytes.len())));
        }
    }
    Ok((bytes.into(), share))
}

/// Reads to the end, or until there is more than `most`, and says whether there is.
async fn read_past(body: &mut Incoming, bytes: &mut Vec<u8>, most: usize) -> Result<bool, Failure> {
    while bytes.len() <= most {
        match timeout(LONGEST_SILENCE, body.frame()).await {
            Ok(Some(Ok(frame))) => {
                let data = frame.into_data().unwrap_or_default();
                if bytes.len() + data.len() > LARGEST_BODY {
                    return Ok(true);
                }
                bytes.extend_from_slice(&data);
            }
            Ok(None) => return Ok(false),
            _ => return Err(Failure::Broken),
        }
    }
    Ok(true)
}
