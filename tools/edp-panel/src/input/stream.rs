// SPDX-License-Identifier: GPL-2.0-only

//! Reads a text of any length piece by piece, with a progress bar on a terminal.

use super::encoding;
use crate::{
    status::{OrFail, Result, Status},
    terminal::safe,
};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::{
    fs::File,
    io::{self, BufRead, Cursor, Read},
    path::Path,
};

const PIECE_BYTES: u64 = 1 << 20;
/// A line is held whole, so this bounds the memory that a file with no line ends can take.
const MAX_LINE_BYTES: usize = 64 << 20;
/// A shorter text is read before anyone could see a bar.
const PROGRESS_FROM_BYTES: u64 = 8 << 20;

/// A file or standard input, decoded as by [`encoding::decode`].
pub struct TextStream {
    /// What to call it in messages.
    pub name: String,
    source: Box<dyn Read>,
    /// The file's length, which a pipe does not have.
    length: Option<u64>,
    position: u64,
    /// Bytes that have been read but not yet decoded.
    pending: Vec<u8>,
    is_wide: bool,
    decoded: Cursor<Vec<u8>>,
    progress: Option<ProgressBar>,
    error: Option<String>,
}

impl TextStream {
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input".into(), Box::new(io::stdin()), None);
        }
        let name = safe(path.display());
        let file =
            File::open(path).or_fail(Status::Unreadable, format_args!("cannot read {name}"))?;
        let length = file.metadata().ok().map(|it| it.len()).filter(|it| *it > 0);
        Self::new(name, Box::new(file), length)
    }

    fn new(name: String, source: Box<dyn Read>, length: Option<u64>) -> Result<Self> {
        let context = format!("cannot read {name}");
        let mut stream = Self {
            name,
            source,
            length,
            position: 0,
            pending: Vec::new(),
            is_wide: false,
            decoded: Cursor::default(),
            progress: None,
            error: None,
        };
        stream.read_piece().or_fail(Status::Unreadable, context)?;
        stream.is_wide = encoding::is_wide(&stream.pending);
        Ok(stream)
    }

    /// The first bytes as they are, until the text is read.
    pub fn start(&self) -> &[u8] {
        &self.pending
    }

    /// Whether [`Self::start`] is no text. Zeros at the end of a text are only padding.
    pub fn is_binary(&self) -> bool {
        let start = encoding::decode(&self.pending[..self.pending.len().min(1024)]);
        start.contains('\0') || (start.is_empty() && self.pending.starts_with(&[0]))
    }

    /// Removes the progress bar, and fails if reading did.
    pub fn finish(self) -> Result<()> {
        self.progress.inspect(ProgressBar::finish_and_clear);
        let context = format!("cannot read {}", self.name);
        (self.error.map_or(Ok(()), Err)).or_fail(Status::Unreadable, context)
    }

    /// Returns the number of bytes that it added to `pending`.
    fn read_piece(&mut self) -> io::Result<usize> {
        let mut piece = self.source.by_ref().take(PIECE_BYTES);
        let count = piece.read_to_end(&mut self.pending)?;
        self.position += count as u64;
        if self.position >= PROGRESS_FROM_BYTES {
            let length = self.length;
            let bar = self.progress.get_or_insert_with(|| progress_bar(length));
            bar.set_position(self.position);
        }
        Ok(count)
    }

    /// The next whole lines. UTF-16 and UTF-32, which only spreadsheets write, are taken in one go.
    fn next_lines(&mut self) -> io::Result<String> {
        loop {
            let searched = self.pending.len().saturating_sub(PIECE_BYTES as usize);
            if self.read_piece()? == 0 {
                return Ok(self.take_text(self.pending.len()));
            }
            let what = if self.is_wide {
                "it is in UTF-16 or UTF-32 and"
            } else if let Some(start) = last_line_start(&self.pending[searched..]) {
                return Ok(self.take_text(searched + start));
            } else {
                "a line"
            };
            if self.pending.len() > MAX_LINE_BYTES {
                let limit = MAX_LINE_BYTES >> 20;
                return Err(io::Error::other(format!("{what} is over {limit} MiB")));
            }
        }
    }

    /// Decodes the first `length` bytes of `pending`, and removes them.
    fn take_text(&mut self, length: usize) -> String {
        let bytes = self.pending.drain(..length);
        if self.is_wide {
            encoding::decode(bytes.as_slice())
        } else {
            encoding::decode_lines(bytes.as_slice())
        }
    }
}

/// Where the last line starts. Splitting there keeps a carriage return with its line feed.
fn last_line_start(bytes: &[u8]) -> Option<usize> {
    // `contains` is much faster than the search below, which matters for a file with no line ends.
    if !bytes.contains(&b'\n') && !bytes.contains(&b'\r') {
        return None;
    }
    let is_end = |byte: u8| matches!(byte, b'\n' | b'\r');
    let is_break = |pair: &[u8]| is_end(pair[0]) && !is_end(pair[1]);
    Some(bytes.windows(2).rposition(is_break)? + 1)
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar(length: Option<u64>) -> ProgressBar {
    let template = match length {
        Some(_) => "Reading {wide_bar} {percent:>3}% of {total_bytes}, {eta} left",
        None => "Reading {spinner} {bytes}",
    };
    let style = ProgressStyle::with_template(template).expect("both templates are valid");
    ProgressBar::with_draw_target(length, ProgressDrawTarget::stderr()).with_style(style)
}

impl BufRead for TextStream {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.decoded.fill_buf()?.is_empty() {
            let text = self.next_lines();
            let text = text.inspect_err(|error| self.error = Some(error.to_string()))?;
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.decoded.consume(count);
    }
}

impl Read for TextStream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.decoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stream(source: impl Read + 'static) -> TextStream {
        TextStream::new("test".into(), Box::new(source), None).unwrap()
    }

    #[test]
    fn pieces_decode_as_the_whole_does() {
        for line in ["1 \u{b5}s;0\r\n", "1,0\r", "10,1\n"] {
            let text = line.repeat(3 * PIECE_BYTES as usize / line.len());
            let read = io::read_to_string(stream(Cursor::new(text.clone()))).unwrap();
            assert!(read == encoding::decode(text.as_bytes()), "{line:?}");
        }
    }

    #[test]
    fn an_endless_line_is_refused() {
        let mut endless = stream(io::repeat(b'1'));
        assert!(endless.fill_buf().is_err());
        let message = endless.finish().unwrap_err().to_string();
        assert_eq!(message, "cannot read test: a line is over 64 MiB");
    }
}
