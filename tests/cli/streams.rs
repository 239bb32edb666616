use crate::{Desk, PUZZLE, SOLUTION, run};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

#[test]
fn results_do_not_depend_on_threads_or_instructions() {
    let desk = Desk::new();
    desk.copy("puzzles", ".");
    for command in
        ["solve 2x2.txt sohei.txt", "check 3x3.txt", "generate -l 2x2 --seed 1 --count 9"]
    {
        let one = desk.run(&format!("{command} --threads 1 --instructions portable"), "").ok();
        assert_eq!(one.out, desk.run(&format!("{command} --threads 4"), "").out, "{command}");
    }
}

#[test]
fn a_puzzle_on_a_pipe_is_answered_before_the_next_arrives() {
    let desk = Desk::new();
    let mut command = desk.command("solve -l 2x2 -f lines");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|line| sender.send(line).ok())
    });
    for _ in 0..3 {
        input.write_all(PUZZLE.as_bytes()).unwrap();
        let next = || lines.recv_timeout(std::time::Duration::from_secs(60)).unwrap().unwrap();
        assert!(std::iter::repeat_with(next).any(|line| line == SOLUTION[82..163]));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::new();
    desk.write("empty.txt", ".".repeat(81));
    let mut command = desk.command("count -l classic --list --limit 100000000 empty.txt");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = desk.write("a.txt", PUZZLE).command("solve a.txt").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

#[test]
fn an_endless_line_is_refused_after_the_puzzles_before_it() {
    let outcome = run("solve -l 2x2 -f lines", &(PUZZLE.to_owned() + &".".repeat(2 << 20)));
    assert_eq!(outcome.exits(2, "1 MiB").rows(), SOLUTION);
}
