// SPDX-License-Identifier: GPL-2.0-only

//! `identify`, `doctor`, `dts`, `list` and the manual, run as a user runs them.

mod doctor;
mod dts;
mod files;
mod laptops;
mod manual;
#[path = "../models/mod.rs"]
mod models;
mod oleds;
mod pastes;
mod timing_page;

use serde_json::{json, Value};
use std::{
    env, fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

const TOOL: &str = env!("CARGO_BIN_EXE_edp-panel");

struct ProgramRun {
    code: i32,
    stdout: String,
    stderr: String,
}

fn run_program(program: &str, args: &[&str], stdin: impl AsRef<[u8]>) -> ProgramRun {
    // Away from the checkout, which an installed tool does not have.
    let mut command = Command::new(program);
    command.args(args).current_dir("/").stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let pipe = child.stdin.as_mut().unwrap();
    pipe.write_all(stdin.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    ProgramRun {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8_lossy(&output.stdout).into(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
    }
}

fn run(args: &[&str]) -> ProgramRun {
    run_program(TOOL, args, "")
}

fn identify(options: &[&str], stdin: impl AsRef<[u8]>) -> ProgramRun {
    run_program(TOOL, &[&["identify", "-"], options].concat(), stdin)
}

#[track_caller]
fn identify_json(stdin: impl AsRef<[u8]>) -> Value {
    identify(&["--json"], stdin).json()
}

impl ProgramRun {
    /// Checks the exit code, and that either stream has each phrase, however it is spaced.
    #[track_caller]
    fn expect(&self, code: i32, phrases: &[&str]) -> &Self {
        let text = format!("{}{}", self.stdout, self.stderr);
        assert_eq!(self.code, code, "{text}");
        for phrase in phrases {
            assert!(self.says(phrase), "no '{phrase}' in:\n{text}");
        }
        self
    }

    fn says(&self, phrase: &str) -> bool {
        let text = format!("{} {}", self.stdout, self.stderr);
        let words = Vec::from_iter(text.split_whitespace());
        words.join(" ").contains(phrase)
    }

    /// Checks that the program succeeded, with nothing on standard error.
    #[track_caller]
    fn expect_no_remark(&self) -> &Self {
        assert_eq!(self.expect(0, &[]).stderr, "", "{}", self.stdout);
        self
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.expect(0, &[]).stdout).unwrap()
    }
}

fn in_checkout(path: &str) -> String {
    format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))
}

fn doc_page(name: &str) -> String {
    fs::read_to_string(in_checkout(&format!("docs/{name}"))).unwrap()
}

fn edid(model: &str) -> Vec<u8> {
    fs::read(in_checkout(&format!("tests/edid/{model}.bin"))).unwrap()
}

/// A sound EDID with another ID and product name.
fn relabelled(vendor: &[u8; 3], product: u16, name: &[u8]) -> Vec<u8> {
    let mut bytes = edid("N173HME-G31")[..128].to_vec();
    bytes[8..12].copy_from_slice(&edp::id::PanelId::new(vendor, product).to_edid_bytes());
    bytes[0x4b] = 0x10;
    bytes[0x5f..0x6c].fill(b'\n');
    bytes[0x5f..][..name.len()].copy_from_slice(name);
    bytes[126] = 0;
    bytes[127] = (bytes[..127].iter()).fold(0, |sum: u8, byte| sum.wrapping_sub(*byte));
    bytes
}

fn is_installed(program: &str) -> bool {
    let is_installed = Command::new(program).arg("--version").output().is_ok();
    if !is_installed {
        eprintln!("skipped: {program} is not installed");
    }
    is_installed
}

fn test_data(path: &str) -> Option<PathBuf> {
    let folder = env::var_os("EDP_TEST_DATA").filter(|folder| !folder.is_empty());
    if folder.is_none() {
        eprintln!("skipped: EDP_TEST_DATA is not set");
    }
    Some(Path::new(&folder?).join(path))
}

/// The ID and the hex of each laptop's EDID.
fn laptops() -> Option<Vec<(String, String)>> {
    let table = fs::read_to_string(test_data("edid/laptops.tsv")?).unwrap();
    let rows = table.lines().skip(1).map(|row| {
        let (id, hex) = row.rsplit_once('\t').unwrap();
        (id.replace("\t0x", ""), hex.into())
    });
    Some(rows.collect())
}
