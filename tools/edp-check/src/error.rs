// SPDX-License-Identifier: GPL-2.0-only

//! Why a recording cannot be read.

use std::io;

/// What a file does not say, and only its user can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// The rate of its samples.
    SampleRate,
    /// The unit of its time column.
    TimeUnit,
    /// Which channel carries which signal.
    Mapping,
}

/// A fault in a recording or in the choice of its channels.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Error {
    cause: String,
    missing: Option<Missing>,
    /// In hundredths of a volt, because a float cannot be `Eq`.
    suggested_threshold: Option<i64>,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            missing: None,
            suggested_threshold: None,
        }
    }

    pub(crate) fn lacking(missing: Missing, cause: impl Into<String>) -> Self {
        Self {
            missing: Some(missing),
            ..Self::new(cause)
        }
    }

    pub(crate) fn lacking_threshold(volts: f64, cause: impl Into<String>) -> Self {
        Self {
            suggested_threshold: Some((volts * 100.0).round() as i64),
            ..Self::new(cause)
        }
    }

    /// The middle of a channel's range in volts, if all that it lacks is a threshold.
    pub fn suggested_threshold(&self) -> Option<f64> {
        self.suggested_threshold.map(|it| it as f64 / 100.0)
    }

    /// What would make the file readable, if it is not damaged.
    pub fn missing(&self) -> Option<Missing> {
        self.missing
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        let cause = format!("line {line}: {}", self.cause);
        Self { cause, ..self }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}

/// Returns an [`Error`] with a formatted message, as `anyhow::bail!` does.
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::Error::new(format!($($message)*)))
    };
}
pub(crate) use bail;

/// Text from a file, cut short and escaped so that it is safe in a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut short: String = text.chars().take(LONGEST).collect();
    if short.len() < text.len() {
        short.push_str("...");
    }
    format!("{short:?}")
}
