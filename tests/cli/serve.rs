//! `serve`, from outside. The page itself is tested in a browser, from `web/tests`.

use crate::{Desk, PUZZLE, SOLUTION, with_typo};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

struct Server {
    child: Child,
    host: String,
}

impl Server {
    fn start(desk: &Desk) -> Self {
        let mut command = desk.command("serve --port 0 --no-open");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { child, host: address.trim_start_matches("http://").trim_end_matches('/').into() }
    }

    fn send(&self, head: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(format!("{head}\r\nConnection: close\r\n\r\n{body}").as_bytes()).unwrap();
        stream
    }

    fn ask(&self, head: &str, body: &str) -> (u16, String) {
        let mut reply = Vec::new();
        self.send(head, body).read_to_end(&mut reply).unwrap();
        let reply = String::from_utf8_lossy(&reply);
        (reply[9..12].parse().unwrap(), reply.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn head(&self, target: &str, length: usize) -> String {
        format!("POST /api/{target} HTTP/1.1\r\nHost: {}\r\nContent-Length: {length}", self.host)
    }

    fn post(&self, target: &str, body: &str) -> (u16, String) {
        self.ask(&self.head(target, body.len()), body)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn a_request_answers_what_the_command_prints() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    for (target, command, body) in [
        ("check?layout=2x2", "check -l 2x2", with_typo()),
        ("explain?hint", "explain --hint", PUZZLE.into()),
        ("rate", "rate", PUZZLE.into()),
        ("convert?layout=2x2", "convert -l 2x2", format!("{}\n{PUZZLE}", &PUZZLE[1..])),
        ("generate?layout=6x6&seed=1&count=2", "generate -l 6x6 --seed 1 --count 2", String::new()),
        ("layouts", "layouts list", String::new()),
    ] {
        assert_eq!(
            server.post(target, &body),
            (200, desk.run(&format!("{command} -f json"), &body).out)
        );
    }
    let (_, solved) = server.post("solve?layout=grid+a+at+r1c1%0Agrid+b+at+r4c4", PUZZLE);
    let solved: Value = serde_json::from_str(&solved).unwrap();
    assert_eq!(solved["solution"], json!(SOLUTION.lines().collect::<Vec<_>>()));
    let (status, refusal) = server.post("solve?layout=samuari", PUZZLE);
    assert!(status == 400 && refusal.contains("did you mean `samurai`?"), "{refusal}");
}

#[test]
fn the_routes_of_the_page_keep_their_names_and_fields() {
    let server = Server::start(&Desk::new());
    for (target, field, expected) in [
        ("board?layout=6x6", "/box", json!([2, 3])),
        (
            "open",
            "/board/units/0",
            json!({ "kind": "box", "cells": ["r1c1", "r1c2", "r2c1", "r2c2"] }),
        ),
        ("candidates", "/candidates/r1c3", json!([1, 3])),
        ("hint", "/steps/0/place", json!([["r1c1", 4]])),
        ("hint?without=4.", "/missing", json!(["r1c1", 4])),
        ("trace?strategy=forward%2Bfirst", "/events/1/at", json!(["r1c1", 4])),
    ] {
        let (_, answer) = server.post(target, ".2..13243....4.1");
        let record: Value = serde_json::from_str(&answer).unwrap();
        assert_eq!(record.pointer(field), Some(&expected), "{target}: {answer}");
    }
}

#[test]
fn no_request_reads_or_writes_a_file() {
    let (desk, pair) = (Desk::new(), "grid a at r1c1\ngrid b at r4c4\n");
    desk.write("layouts/early.layout", pair).write("aside.layout", pair).write("p.txt", PUZZLE);
    let server = Server::start(&desk);
    desk.write("layouts/late.layout", pair);
    assert_eq!(server.post("solve?layout=early", PUZZLE).0, 200);
    for target in
        ["solve?layout=late", "solve?layout=aside.layout", "check?progress=p.txt", "solve?=p.txt"]
    {
        assert_eq!(server.post(target, PUZZLE).0, 400, "{target}");
    }
    for header in ["late", "aside.layout", "aside # from aside.layout"] {
        let (_, reply) = server.post("solve", &format!("# layout: {header}\n{PUZZLE}"));
        assert!(!reply.contains("unique"), "{reply}");
    }
    assert!(server.post("render?output=a.pdf", PUZZLE).1.starts_with("%PDF"));
    assert!(server.post("compare?chart=a.svg", PUZZLE).1.contains("<svg"));
    assert!(!desk.path("a.pdf").exists() && !desk.path("a.svg").exists());
}

#[test]
fn other_sites_and_large_bodies_are_refused() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let status = |head: &str| server.ask(head, "").0;
    assert_eq!(status("GET / HTTP/1.1\r\nHost: example.org"), 403);
    assert_eq!(status(&(server.head("solve", 0) + "\r\nOrigin: https://example.org")), 403);
    assert_eq!(status(&server.head("solve", 1 << 30)), 413);
    assert_eq!(status(&server.head("serve", 0)), 404);
    assert_eq!(status(&format!("GET / HTTP/1.1\r\nHost: {}", server.host)), 200);
    let port = server.host.split(':').nth(1).unwrap();
    desk.run(&format!("serve --no-open --port {port}"), "").exits(2, "is in use");
}

#[test]
fn a_host_has_no_letter_case_and_a_head_is_a_get_without_the_body() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let loud = server.host.replace("127.0.0.1", "LocalHost");
    let ask = |start: &str| {
        server.ask(&format!("{start} HTTP/1.1\r\nHost: {loud}\r\nOrigin: HTTP://{loud}"), "")
    };
    for (path, status) in [("/", 200), ("/start", 204), ("/api/solve", 405), ("/nothing", 404)] {
        assert_eq!(ask(&format!("GET {path}")).0, status, "{path}");
        assert_eq!(ask(&format!("HEAD {path}")), (status, String::new()), "{path}");
    }
    assert_eq!(ask("POST /main.js").0, 405);
}

#[test]
fn a_head_that_cannot_be_parsed_is_refused_with_its_cause() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let long = |length| "x".repeat(length);
    for (head, status, cause) in [
        (server.head(&format!("solve?layout={}", long(70_000)), 0), 414, "limit of 64 KiB"),
        (server.head("solve", 0) + "\r\nCookie: " + &long(3 << 20), 431, "limit of 128 KiB"),
        (server.head("solve", 0) + &"\r\nA: b".repeat(200), 431, "100 headers"),
        ("hello".into(), 400, "no HTTP/1 request"),
    ] {
        let (found, body) = server.ask(&head, "");
        let refusal: Value = serde_json::from_str(&body).unwrap();
        assert!(found == status && refusal["error"].as_str().unwrap().contains(cause), "{body}");
    }
}

#[test]
fn a_book_is_held_to_the_limit_on_answers() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let title = "x".repeat(60_000);
    let book = format!("{SOLUTION}\n").repeat(4000);
    let (status, refusal) = server.post(&format!("render?output=a.svg&title={title}"), &book);
    assert!(status == 400 && refusal.contains("limit of 32 MiB"), "{}", refusal.len());
}

#[test]
fn work_ends_when_its_client_goes() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let (endless, empty) = ("count?limit=1000000000000", ".".repeat(81));
    let head = server.head(endless, empty.len()) + "\r\n\r\n" + &empty;
    // More than there are workers: were they not freed, the last request would run out of time.
    for _ in 0..40 {
        let mut stream = TcpStream::connect(&server.host).unwrap();
        stream.write_all(head.as_bytes()).unwrap();
        assert_eq!(server.post("solve", PUZZLE).0, 200);
    }
}

#[test]
fn large_uploads_wait_for_room_and_smaller_ones_do_not() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let comments = |lines| format!("#{}\n", "x".repeat(1022)).repeat(lines);
    // Between them they claim more room than there is, and never finish.
    let stall = |_| server.send(&server.head("solve", 64 << 20), &comments(70));
    let stalled: Vec<_> = (0..6).map(stall).collect();
    for lines in [0, 1000] {
        assert_eq!(server.post("solve", &(comments(lines) + PUZZLE)).0, 200);
    }
    drop(stalled);
    assert_eq!(server.post("solve", &(comments(5000) + PUZZLE)).0, 200);
}

#[test]
fn a_body_of_no_stated_length_arrives_whole() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    let head = server.head("solve", 0).replace("Content-Length: 0", "Transfer-Encoding: chunked");
    let chunk = |text: &str| format!("{:x}\r\n{text}\r\n", text.len());
    let body = chunk(&"# nothing\n".repeat(100)).repeat(200) + &chunk(PUZZLE) + &chunk("");
    let (status, reply) = server.ask(&head, &body);
    assert!(status == 200 && reply.contains("unique"), "{reply}");
}

#[test]
fn heavy_work_gives_its_room_back_when_its_client_goes() {
    let desk = Desk::new();
    let server = Server::start(&desk);
    // The mention of a PDF's header makes it count as heavy.
    let empty = format!("# %PDF-\n{}", ".".repeat(81));
    let head = server.head("count?limit=1000000000000", empty.len());
    let waiting: Vec<_> = (0..40).map(|_| server.send(&head, &empty)).collect();
    assert_eq!(server.post("solve", PUZZLE).0, 200);
    drop(waiting);
    assert_eq!(server.post("solve", &format!("# %PDF-\n{PUZZLE}")).0, 200);
}
