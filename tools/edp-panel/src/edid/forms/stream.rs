// SPDX-License-Identifier: GPL-2.0-only

//! What each form of dump is read into.

/// No more copies than this are looked at, which bounds the work that a file can ask for.
pub const MAX_COPIES: usize = 4096;

/// Bytes that start with a header, and go on for as long as their form does.
#[derive(Default)]
pub struct Stream {
    pub bytes: Vec<u8>,
    /// Whether no bytes can have gone missing unseen: it is binary, or has offsets.
    pub is_gapless: bool,
    /// Whether its printer leaves out the extension blocks, so that nothing was lost in pasting.
    pub omits_extensions: bool,
    /// The line that it starts on. A binary file has none.
    pub line: Option<usize>,
    pub connector: Option<String>,
    /// What ended it, if that was a fault.
    pub fault: Option<String>,
}
