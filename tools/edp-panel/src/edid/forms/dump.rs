// SPDX-License-Identifier: GPL-2.0-only

//! One display's EDID as a file holds it, and what that has lost.

use super::{connector, stream::Stream};
use crate::{
    edid::{
        decoded::DecodedEdid,
        layout::{announced_len, base_checksum_problem, find_header, id_of, starts_like_edid},
        layout::{HEADER, ID_END},
    },
    input::Input,
    status::{Result, Status},
};
use edp::{
    edid::{is_sound, BLOCK_LEN},
    id::PanelId,
};

/// What a dump lacks, from the least to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    Nothing,
    /// Extension blocks that its program never prints, or that only a corrupt base block counts.
    UnprintedBlocks,
    /// Whole extension blocks.
    LostBlocks,
    /// Part of a block.
    LostBytes,
}

#[derive(Clone, Debug)]
pub struct Dump {
    /// No more than the EDID announces.
    bytes: Vec<u8>,
    /// The connector that the text before it names.
    pub connector: Option<String>,
    loss: Loss,
    /// The loss in words.
    loss_message: String,
    /// Whether a further block follows, which the EDID does not announce.
    has_surplus: bool,
}

impl Dump {
    /// The bytes, unless they lack more than `tolerated`.
    pub fn require(&self, input: &Input, tolerated: Loss) -> Result<&[u8]> {
        if self.loss > tolerated {
            let (name, message) = (&input.name, &self.loss_message);
            return Err(Status::BadInput.because(format_args!("{name}: {message}")));
        }
        Ok(&self.bytes)
    }

    /// The bytes, unless any are missing.
    pub fn whole(&self, input: &Input) -> Result<&[u8]> {
        self.require(input, Loss::Nothing)
    }

    /// Decodes the blocks that are there.
    pub fn decode(&self) -> Result<DecodedEdid> {
        let mut edid = DecodedEdid::decode(&self.bytes)?;
        if self.has_surplus {
            edid.problem("a further block follows, which the extension count leaves out".into());
        }
        Ok(edid)
    }

    pub fn id(&self) -> Option<PanelId> {
        id_of(&self.bytes)
    }

    /// The ID and the connector, as far as they are known.
    pub fn label(&self) -> String {
        let id = self.id().map_or("a display".into(), |id| id.to_string());
        match &self.connector {
            Some(connector) => format!("{id} on {connector}"),
            None => id,
        }
    }

    /// Whether one of the two dumps starts with the other.
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.bytes.starts_with(&other.bytes) || other.bytes.starts_with(&self.bytes)
    }

    /// Keeps the longer of two copies, and the connector that either names.
    pub(super) fn merge(&mut self, copy: Self) {
        let connector = self.connector.take().or(copy.connector.clone());
        if self.loss != Loss::Nothing && copy.bytes.len() > self.bytes.len() {
            *self = copy;
        }
        self.connector = connector;
    }

    /// The higher it is, the likelier this is a built-in panel.
    pub(super) fn rank(&self) -> impl Ord {
        const WIDEST_LAPTOP_MM: u16 = 420;
        let size = self.decode().ok().and_then(|edid| edid.size);
        let is_built_in = self.connector.as_deref().map(connector::is_built_in);
        (
            is_built_in == Some(true),
            is_built_in.is_none(),
            edp::table::entries().any(|entry| Some(entry.id) == self.id()),
            size.is_none_or(|size| size.width_mm <= WIDEST_LAPTOP_MM),
            self.loss == Loss::Nothing,
            are_sound(&self.bytes),
        )
    }

    /// The dump in `piece` of `stream`. A `fault` is what ended the stream there.
    fn new(piece: &[u8], stream: &Stream, fault: Option<&str>) -> Self {
        let (bytes, surplus) = piece.split_at(announced_len(piece).min(piece.len()));
        let remainder = piece.len() % BLOCK_LEN;
        // Text that has lost a line has its extension count in the wrong place, and may seem whole.
        let is_credible =
            are_sound(bytes) && (stream.is_gapless || remainder < 8 || is_padding(surplus));
        let is_whole = bytes.len() == announced_len(piece) && (remainder == 0 || is_credible);
        let (loss, cause) = if is_whole {
            (Loss::Nothing, String::new())
        } else {
            explain_loss(piece, stream, fault)
        };
        let id = id_of(piece).map_or(String::new(), |id| format!(" of {id}"));
        let line = (stream.line).map_or(String::new(), |line| format!(" at line {line}"));
        let next_block = surplus.get(..BLOCK_LEN);
        Self {
            bytes: bytes.to_vec(),
            connector: stream.connector.clone(),
            loss,
            loss_message: format!("the EDID{id}{line} {cause}"),
            has_surplus: next_block.is_some_and(|block| are_sound(block) && !is_padding(block)),
        }
    }
}

/// What a `piece` that is not whole lacks, and that in words.
fn explain_loss(piece: &[u8], stream: &Stream, fault: Option<&str>) -> (Loss, String) {
    let (length, needed) = (piece.len(), announced_len(piece));
    let corruption = base_checksum_problem(piece);
    let is_unprinted = fault.is_none() && (corruption.is_some() || stream.omits_extensions);
    let loss = match length % BLOCK_LEN {
        0 if is_unprinted => Loss::UnprintedBlocks,
        0 => Loss::LostBlocks,
        _ => Loss::LostBytes,
    };
    let cause = match (fault, corruption, loss) {
        (Some(fault), ..) => fault.into(),
        (_, Some(problem), Loss::UnprintedBlocks) => {
            format!("is corrupt: {problem}, so its count of extension blocks may be wrong too")
        }
        (_, None, Loss::UnprintedBlocks) => {
            "is printed without its extension blocks; give the file that it came from".into()
        }
        _ if length < BLOCK_LEN => {
            format!("is cut short: it has {length} bytes of at least {needed}")
        }
        (_, None, _) if length < needed => {
            format!("is cut short: it has {length} bytes of {needed}")
        }
        _ => format!(
            "is cut short, or has lost or gained bytes: {length} make no whole blocks of \
             {BLOCK_LEN}"
        ),
    };
    (loss, cause)
}

fn is_padding(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| matches!(byte, 0 | 0xff))
}

fn are_sound(bytes: &[u8]) -> bool {
    let mut blocks = bytes.chunks(BLOCK_LEN);
    blocks.all(|block| block.try_into().is_ok_and(is_sound))
}

/// Splits a stream at each header.
pub fn split(stream: &Stream) -> impl Iterator<Item = Dump> + '_ {
    let mut rest = &stream.bytes[..];
    std::iter::from_fn(move || {
        if !starts_like_edid(rest) {
            return None;
        }
        // A sound base block may hold the header's bytes by chance.
        let is_base = rest.get(..BLOCK_LEN).is_some_and(are_sound);
        let mut from = if is_base { BLOCK_LEN } else { HEADER.len() };
        // Some panels give their base block again for an extension that they announce.
        let announced = rest.get(..announced_len(rest)).filter(|_| is_base);
        if let Some(mut blocks) = announced.map(|bytes| bytes.chunks(BLOCK_LEN)) {
            let last_copy = blocks.rposition(|block| rest.starts_with(&block[..ID_END]));
            from += BLOCK_LEN * last_copy.unwrap_or(0);
        }
        let end = find_header(&rest[from..]).map_or(rest.len(), |at| from + at);
        let piece;
        (piece, rest) = rest.split_at(end);
        let fault = stream.fault.as_deref().filter(|_| rest.is_empty());
        Some(Dump::new(piece, stream, fault))
    })
}
