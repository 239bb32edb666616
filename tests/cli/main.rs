//! The command line, run as a user would run it.

mod book;
mod cage_forms;
mod cage_logic;
mod cage_pages;
mod cage_solving;
mod compare;
mod docs;
mod helping;
mod layouts;
mod library;
mod links;
mod pdfs;
mod progress;
mod promises;
mod reading;
mod serve;
mod setting;
mod shell;
mod solve;
mod stored;
mod streams;
mod web_pages;
mod workbooks;

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A hard 2x2 with one solution, six redundant clues, and 7 in r1c7.
const PUZZLE: &str = "\
.84...7...9..72.1...5..8......3......6.7.4.....396...........62.5....3.9........7
3........7.4....2.96...........623.....3.9.5......7......9..4...5.71..3...9...71.
";
const SOLUTION: &str = "\
184659723396472815275138946817325694962784531543961278438597162751246389629813457
325694871784531629961278543597162384246389157813457296178923465452716938639845712
";

/// An empty working directory, which also stands in for the user's home.
struct Desk(tempfile::TempDir);

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into()
    }

    /// Copies the files of one of the project's folders to `to`.
    fn copy(&self, from: &str, to: &str) -> &Self {
        for file in fs::read_dir(Path::new(ROOT).join(from)).unwrap().flatten() {
            self.write(
                &format!("{to}/{}", file.file_name().display()),
                fs::read(file.path()).unwrap(),
            );
        }
        self
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_msudoku"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command.env("HOME", self.0.path()).env("XDG_CONFIG_HOME", self.path("config"));
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    fn run(&self, arguments: &str, input: &str) -> Outcome {
        let output =
            assert_cmd::Command::from(self.command(arguments)).write_stdin(input).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Outcome { code: output.status.code().unwrap(), out, err }
    }
}

fn run(arguments: &str, input: &str) -> Outcome {
    Desk::new().run(arguments, input)
}

impl Outcome {
    /// Asserts the exit status, and that standard error has these words.
    #[track_caller]
    fn exits(self, code: i32, message: &str) -> Self {
        assert!(
            self.code == code && self.err.contains(message),
            "exit {}: {}",
            self.code,
            self.err
        );
        self
    }

    #[track_caller]
    fn ok(self) -> Self {
        self.exits(0, "")
    }

    fn records(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One field of every JSON record.
    fn each(&self, field: &str) -> Vec<Value> {
        self.records().iter().map(|record| record[field].clone()).collect()
    }

    /// The output without comments and blank lines.
    fn rows(&self) -> String {
        let rows = self.out.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        rows.map(|row| format!("{row}\n")).collect()
    }
}

fn with_typo() -> String {
    PUZZLE.replacen("...7..", "...9..", 1)
}

fn with_clues_missing() -> String {
    PUZZLE.replacen(".84", "...", 1)
}
