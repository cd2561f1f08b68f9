// SPDX-License-Identifier: GPL-2.0-only

//! Finds the model among an EDID's strings, which also name makers, plants and part numbers.

/// A product name or a free string.
#[derive(Clone, Debug)]
pub struct EdidString {
    bytes: Vec<u8>,
    pub is_product_name: bool,
}

impl EdidString {
    pub fn new(field: &[u8], is_product_name: bool) -> Self {
        let mut lines = field.split(|byte| matches!(byte, b'\n' | 0));
        Self {
            bytes: lines.next().unwrap_or_default().trim_ascii().to_vec(),
            is_product_name,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Dell's panels give Dell's part number, a revision byte, and seven letters of the model.
    pub fn shortened_model(&self) -> Option<&str> {
        let (part, rest) = self.bytes.split_at_checked(5)?;
        let (revision, model) = rest.split_first()?;
        let is_dells = part.iter().all(u8::is_ascii_alphanumeric) && !is_printable(revision);
        as_model(model).filter(|_| is_dells)
    }

    /// The text, with `\xNN` for each byte that is not printable ASCII.
    pub fn escaped(&self) -> String {
        let spell = |byte: &u8| match byte {
            _ if is_printable(byte) => char::from(*byte).to_string(),
            _ => format!("\\x{byte:02x}"),
        };
        self.bytes.iter().map(spell).collect()
    }

    /// What is wrong with it. Free strings often hold binary data by design.
    pub fn problem(&self) -> Option<String> {
        let name = self.escaped();
        (self.is_product_name && !self.bytes.iter().all(is_printable))
            .then(|| format!("the product name has bytes that are not printable: {name}"))
    }
}

fn is_printable(byte: &u8) -> bool {
    (b' '..=b'~').contains(byte)
}

fn as_model(text: &[u8]) -> Option<&str> {
    let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || b" .-_".contains(byte);
    let is_model = text.len() >= 5
        && text[0].is_ascii_alphanumeric()
        && text.iter().all(is_allowed)
        && text.iter().any(u8::is_ascii_alphabetic)
        && text.iter().filter(|byte| byte.is_ascii_digit()).count() >= 2;
    std::str::from_utf8(text).ok().filter(|_| is_model)
}

/// Nearly every maker's models start with a few letters, the diagonal in tenths of an inch, and
/// more letters: NV133FHM.
fn has_usual_shape(model: &str) -> bool {
    let digits = model.trim_start_matches(|letter: char| letter.is_ascii_uppercase());
    let rest = digits.trim_start_matches(|digit: char| digit.is_ascii_digit());
    model.len() - digits.len() <= 4
        && (2..=3).contains(&(digits.len() - rest.len()))
        && rest.starts_with(|letter: char| letter.is_ascii_uppercase())
}

/// The one of `texts` that is likeliest to be the model in full.
pub fn model(texts: &[EdidString]) -> Option<&str> {
    // Five characters alone are a laptop maker's part number.
    let texts = texts.iter().filter(|text| text.bytes.len() > 5);
    let models = texts.filter_map(|text| Some((as_model(&text.bytes)?, text.is_product_name)));
    // The last string wins a tie, because EDIDs put the maker's name before the model.
    let best = models.max_by_key(|&(model, is_name)| (has_usual_shape(model), is_name));
    best.map(|(model, _)| model)
}
