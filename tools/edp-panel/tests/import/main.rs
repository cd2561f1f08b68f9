// SPDX-License-Identifier: GPL-2.0-only

//! `import` and `patch`, run as a user runs them.

mod field;
mod five;
#[path = "../models/mod.rs"]
mod models;
mod other_makers;
mod patch;
mod write;

use edp::{id::PanelId, limits::Figure};
use models::FIVE;
use serde_json::{json, Value};
use std::{
    env, fs,
    num::Wrapping,
    path::{Path, PathBuf},
    process::Command,
};
use tempfile::TempDir;

const TOOL: &str = env!("CARGO_BIN_EXE_edp-panel");

struct CommandRun {
    code: i32,
    stdout: String,
    stderr: String,
}

impl CommandRun {
    /// Checks the exit code, and that each phrase is in the output, however it is wrapped.
    #[track_caller]
    fn has(self, code: i32, phrases: &[&str]) -> Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        let unwrapped = Vec::from_iter(all.split_whitespace()).join(" ");
        assert_eq!(self.code, code, "{all}");
        assert!(!all.contains('\x1b'), "{all}");
        for phrase in phrases {
            assert!(unwrapped.contains(phrase), "`{phrase}` is not in:\n{all}");
        }
        self
    }

    /// The object that a successful `--json` printed.
    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.has(0, &[]).stdout).unwrap()
    }
}

/// The figures of a report in the order of the sequence, with `-` for null.
fn figures(json: &Value) -> String {
    let value = |figure: &Figure| json["timings_ms"].get(figure.name()).unwrap().to_string();
    let values = Vec::from_iter(Figure::ALL[1..].iter().map(value));
    values.join(" ").replace("null", "-")
}

/// A folder to work in, where git has no configuration but its own.
struct Scratch(TempDir);

impl Scratch {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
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
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, program: &str, args: &[&str]) -> CommandRun {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path());
        command.env("GIT_CONFIG_GLOBAL", "/dev/null");
        command.env("GIT_CONFIG_NOSYSTEM", "1");
        for variable in ["GIT_AUTHOR_NAME", "GIT_AUTHOR_EMAIL", "GIT_DIR", "EMAIL"] {
            command.env_remove(variable);
        }
        let output = command.output().unwrap();
        CommandRun {
            code: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Runs the tool with the words of `line`.
    fn tool(&self, line: &str) -> CommandRun {
        self.run(TOOL, &Vec::from_iter(line.split_whitespace()))
    }

    fn import(&self, sheet: impl AsRef<[u8]>, options: &str) -> CommandRun {
        self.write("sheet", sheet);
        self.tool(&format!("import sheet {options}"))
    }

    /// Writes the file `edid`, for a panel with this ID and name.
    fn with_edid(self, id: &str, name: &str) -> Self {
        let texts = [(0xfe, ""), (0xfe, ""), (0xfe, name)];
        self.write("edid", edid_of(id, texts));
        self
    }
}

fn import(sheet: &str, options: &str) -> CommandRun {
    Scratch::new().import(sheet, options)
}

fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn datasheet(model: &str) -> String {
    fs::read_to_string(project().join(format!("tests/datasheets/{model}.txt"))).unwrap()
}

/// A sound EDID with any ID, and with text in its last three descriptors.
fn edid_of(id: &str, texts: [(u8, &str); 3]) -> Vec<u8> {
    let mut edid = fs::read(project().join("tests/edid/N173HHE-G32.bin")).unwrap();
    let id = PanelId::parse(id.as_bytes()).unwrap();
    edid[8..12].copy_from_slice(&id.to_edid_bytes());
    for (slot, (tag, text)) in edid[72..126].chunks_mut(18).zip(texts) {
        let text = format!("{text}\n{:13}", "");
        slot.copy_from_slice(&[&[0, 0, 0, tag, 0], text.as_bytes()].concat()[..18]);
    }
    let sum: Wrapping<u8> = edid[..127].iter().copied().map(Wrapping).sum();
    edid[127] = (-sum).0;
    edid
}

/// The folder that `variable` names, or `None` after saying that the test is skipped.
fn optional(variable: &str) -> Option<PathBuf> {
    let folder = env::var_os(variable).filter(|folder| !folder.is_empty());
    if folder.is_none() {
        eprintln!("skipped: {variable} is unset");
    }
    folder.map(PathBuf::from)
}
