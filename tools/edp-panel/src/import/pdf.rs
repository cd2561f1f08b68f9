// SPDX-License-Identifier: GPL-2.0-only

//! Reads a PDF with poppler's programs.

use crate::{
    input::{self, Input},
    status::{OrFail, Result, Status},
    terminal::safe,
};
use std::{
    io::{Read, Write},
    process::{Command, Stdio},
    thread,
};

/// A small PDF can unpack into any amount of text.
const MAX_TEXT_MIB: u64 = 64;

pub fn is_pdf(bytes: &[u8]) -> bool {
    // Readers allow this much before the mark.
    let start = &bytes[..bytes.len().min(1024)];
    let mut lines = start.split(|byte| matches!(byte, b'\n' | b'\r' | 0xbf));
    lines.any(|line| line.starts_with(b"%PDF-"))
}

/// What `program` prints when it is given `pdf` on its standard input.
fn output(program: &str, args: &[&str], pdf: &Input) -> Result<String> {
    let name = &pdf.name;
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let context = format!("{name} is a PDF, and {program} (package poppler-utils) does not run");
    let mut child = command.spawn().or_fail(Status::Unreadable, context)?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (mut text, mut complaints) = (Vec::new(), Vec::new());
    let limit = MAX_TEXT_MIB << 20;
    // A failure on any of the pipes shows in the exit status.
    thread::scope(|scope| {
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(&pdf.bytes)));
        scope.spawn(|| stderr.map(|stderr| stderr.take(limit).read_to_end(&mut complaints)));
        stdout.map(|stdout| stdout.take(limit + 1).read_to_end(&mut text))
    });
    let status = child.wait().or_fail(Status::Unreadable, program)?;
    if text.len() as u64 > limit {
        let cause = format!("the text of {name} is over the limit of {MAX_TEXT_MIB} MiB");
        return Err(Status::Unreadable.because(cause));
    }
    if !status.success() {
        let complaints = String::from_utf8_lossy(&complaints);
        let last = safe(complaints.lines().last().unwrap_or("it gave no reason"));
        return Err(Status::BadInput.because(format!("{program} cannot read {name}: {last}")));
    }
    Ok(input::decode(&text))
}

/// The text, with a form feed after each page.
pub fn text(pdf: &Input) -> Result<String> {
    output("pdftotext", &["-layout", "-enc", "UTF-8", "-", "-"], pdf)
}

/// Whether the text was added to a scan by OCR, as its invisible font or its producer shows.
pub fn is_from_ocr(pdf: &Input) -> Result<bool> {
    let names = output("pdffonts", &["-"], pdf)? + &output("pdfinfo", &["-"], pdf)?;
    let ocr = pattern!(
        r"(?im)^\S*(glyphless|hidden\w*ocr)|^(producer|creator):.*(\bocr|tesseract|finereader|paper capture)"
    );
    Ok(ocr.is_match(&names))
}
