// SPDX-License-Identifier: GPL-2.0-only

//! All output. Control characters are escaped, so that text from a file cannot control the terminal.

use crate::status::{OrFail, Result, Status};
use clap::builder::styling::{AnsiColor, Style};
use std::{
    env,
    fmt::Display,
    io::{self, IsTerminal, Write},
};

/// How a piece of text stands out, where there is colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Heading,
    Good,
    Warning,
    Bad,
}

impl Tone {
    /// A row of a label and its value, in this tone.
    pub fn row(self, label: &str, value: impl Display) -> OutputRow {
        (self, vec![label.into(), value.to_string()])
    }

    fn paint(self, text: impl Display, has_colour: bool) -> String {
        let style = match self {
            Self::Heading if has_colour => Style::new().bold(),
            Self::Good if has_colour => AnsiColor::Green.on_default(),
            Self::Warning if has_colour => AnsiColor::Yellow.on_default(),
            Self::Bad if has_colour => AnsiColor::Red.on_default().bold(),
            _ => Style::new(),
        };
        format!("{style}{}{style:#}", escape(text, &['\n', '\t']))
    }
}

fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|value| value != "dumb")
}

/// Control characters, and the marks that reverse the direction of text.
fn is_terminal_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape(text: impl Display, kept: &[char]) -> String {
    let mut escaped = String::new();
    for character in text.to_string().chars() {
        if is_terminal_control(character) && !kept.contains(&character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// Untrusted text as one line, with its control characters spelled out.
pub fn safe(text: impl Display) -> String {
    escape(text, &[])
}

/// One row for [`Output::table`].
pub type OutputRow = (Tone, Vec<String>);

/// A plain row of a label and its value.
pub fn row(label: &str, value: impl Display) -> OutputRow {
    Tone::Plain.row(label, value)
}

/// Standard output. It is written when the command ends, whether or not that failed.
pub struct Output {
    text: String,
    has_colour: bool,
}

impl Output {
    pub fn for_stdout() -> Self {
        Self {
            text: String::new(),
            has_colour: has_colour(&io::stdout()),
        }
    }

    /// Adds text to the current line. Of the control characters, only `\n` and `\t` get through.
    pub fn part(&mut self, tone: Tone, text: impl Display) -> &mut Self {
        self.text += &tone.paint(text, self.has_colour);
        self
    }

    /// Adds plain text and ends the line.
    pub fn line(&mut self, text: impl Display) {
        self.part(Tone::Plain, text).text.push('\n');
    }

    /// Adds a heading, after an empty line unless it is the first.
    pub fn heading(&mut self, text: impl Display) {
        if !self.text.is_empty() {
            self.line("");
        }
        self.part(Tone::Heading, text).line("");
    }

    /// Adds indented prose, broken into lines. A `command` stays on one.
    pub fn paragraph(&mut self, tone: Tone, text: impl Display) {
        let options = textwrap::Options::new(79)
            .initial_indent("  ")
            .subsequent_indent("  ")
            .break_words(false)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        // textwrap does not break at a no-break space.
        let mut parts = Vec::from_iter(safe(text).split('`').map(String::from));
        for command in parts.iter_mut().skip(1).step_by(2) {
            *command = command.replace(' ', "\u{a0}");
        }
        for line in textwrap::wrap(&parts.join("`"), options) {
            self.part(tone, line.replace('\u{a0}', " ")).line("");
        }
    }

    /// Adds indented rows with their columns lined up, each in its own tone.
    pub fn table(&mut self, rows: impl IntoIterator<Item = OutputRow>) {
        let (mut escaped, mut widths) = (Vec::new(), Vec::new());
        for (tone, cells) in rows {
            let cells = Vec::from_iter(cells.iter().map(safe));
            widths.resize(widths.len().max(cells.len()), 0);
            for (width, cell) in widths.iter_mut().zip(&cells) {
                // One huge cell must not pad every other row.
                *width = cell.chars().count().min(100).max(*width);
            }
            escaped.push((tone, cells));
        }
        for (tone, cells) in escaped {
            let cells = cells.iter().zip(&widths);
            let line = String::from_iter(cells.map(|(cell, &width)| format!("  {cell:width$}")));
            self.part(tone, line.trim_end()).line("");
        }
    }

    /// Adds one JSON value.
    pub fn json(&mut self, value: &impl serde::Serialize) -> Result<()> {
        let json = serde_json::to_string_pretty(value).or_fail(Status::Unwritable, "JSON")?;
        for character in json.chars().chain(['\n']) {
            if is_terminal_control(character) && character != '\n' {
                self.text += &format!("\\u{:04x}", u32::from(character));
            } else {
                self.text.push(character);
            }
        }
        Ok(())
    }

    /// Adds a generated file as it is. Its maker must have escaped any untrusted text in it.
    pub fn verbatim(&mut self, text: &str) {
        self.text += text;
    }

    /// Writes what has been added. A reader that has left, such as `head`, is no failure.
    pub fn flush(&mut self) -> Result<()> {
        let (text, mut stdout) = (std::mem::take(&mut self.text), io::stdout().lock());
        match stdout.write_all(text.as_bytes()).and(stdout.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written.or_fail(Status::Unwritable, "cannot write to standard output"),
        }
    }
}

fn report(tone: Tone, label: &str, text: impl Display) {
    let label = tone.paint(label, has_colour(&io::stderr()));
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "{label} {}", Tone::Plain.paint(text, false));
}

/// Writes a remark to standard error.
pub fn note(text: impl Display) {
    report(Tone::Heading, "note:", text);
}

/// Writes a warning to standard error.
pub fn warn(text: impl Display) {
    report(Tone::Warning, "warning:", text);
}

/// Writes why the command failed to standard error.
pub fn error(text: impl Display) {
    report(Tone::Bad, "error:", text);
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOSTILE: &str = "a\x1b[2J\u{9b}\u{202e}\rb";

    fn written(has_colour: bool, write: impl Fn(&mut Output)) -> String {
        let text = String::new();
        let mut out = Output { text, has_colour };
        write(&mut out);
        out.text
    }

    #[test]
    fn untrusted_text_is_spelled_out() {
        let line = written(false, |out| out.line(HOSTILE));
        assert_eq!(line, "a\\u{1b}[2J\\u{9b}\\u{202e}\\rb\n");
        assert_eq!(safe("one\ntwo"), "one\\ntwo");
    }

    #[test]
    fn json_is_harmless_and_keeps_its_value() {
        let json = written(false, |out| out.json(&HOSTILE).unwrap());
        assert!(!json.trim_end().contains(is_terminal_control));
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), HOSTILE);
    }

    #[test]
    fn tones_need_colour() {
        assert_eq!(written(false, |out| out.heading("x")), "x\n");
        assert_eq!(written(true, |out| out.heading("x")), "\x1b[1mx\x1b[0m\n");
    }

    #[test]
    fn prose_is_wrapped_around_a_command() {
        let words = "word ".repeat(13);
        let text = written(false, |out| {
            out.paragraph(Tone::Plain, format_args!("{words}`edp-panel list` next"));
        });
        let expected = format!("  {}\n  `edp-panel list` next\n", words.trim_end());
        assert_eq!(text, expected);
    }

    #[test]
    fn columns_line_up() {
        let table = written(false, |out| out.table([row("µs", 1), row("longer", 2)]));
        assert_eq!(table, "  µs      1\n  longer  2\n");
    }
}
