// SPDX-License-Identifier: GPL-2.0-only

//! Numbers with units, the bounds that they make, and the symbols that they bound.

/// A unit, as what it measures and its size in milliseconds, hertz or percent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatedUnit(pub Kind, pub f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Time,
    Frequency,
    Percent,
    /// Lines or clocks.
    Count,
    /// Volts or amperes.
    Electrical,
}

/// The spellings of the units of time, as a regular expression.
pub const TIME_UNIT: &str = r"(?:(?:milli|micro)?seconds?|[mun] ?s(?:ecs?)?|s(?:ecs?)?)\b";

/// A numbered symbol or a sum of them, such as `T3` or `T3 + T4`, as a regular expression.
pub const SYMBOL: &str = r"\bt[ _]?[0-9]{1,2}[a-z]?\b(?: ?\+ ?t[ _]?[0-9]{1,2}\b)*";

/// A symbol in the one spelling in which symbols are compared: `T3+T4`.
pub fn normal_symbol(text: &str) -> String {
    let kept = text.chars().filter(|&c| c.is_alphanumeric() || c == '+');
    kept.map(|letter| letter.to_ascii_uppercase()).collect()
}

/// Whether a symbol stands beside an inequality's sign.
pub fn has_bounded_symbol(text: &str) -> bool {
    pattern!(&format!(r"(?i){SYMBOL} *[<>≤≥]|[<>≤≥] *{SYMBOL}")).is_match(text)
}

impl StatedUnit {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(['(', ')', '[', ']', '.', ' ']);
        let text = text.to_ascii_lowercase().replace(' ', "");
        Some(match text.as_str() {
            "s" | "sec" | "secs" | "second" | "seconds" => Self(Kind::Time, 1e3),
            "ms" | "msec" | "msecs" | "millisecond" | "milliseconds" => Self(Kind::Time, 1.0),
            "us" | "usec" | "usecs" | "microsecond" | "microseconds" => Self(Kind::Time, 1e-3),
            "ns" | "nsec" => Self(Kind::Time, 1e-6),
            "hz" => Self(Kind::Frequency, 1.0),
            "khz" => Self(Kind::Frequency, 1e3),
            "mhz" => Self(Kind::Frequency, 1e6),
            "v" | "mv" | "volt" | "ma" => Self(Kind::Electrical, 1.0),
            "%" => Self(Kind::Percent, 1.0),
            "lines" | "line" | "clocks" | "clock" | "th" | "tc" | "tclk" => Self(Kind::Count, 1.0),
            _ => return None,
        })
    }
}

/// A number, and the unit that is written with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    number: f64,
    pub unit: Option<StatedUnit>,
}

impl Quantity {
    /// Reads `200`, `0.5ms`, `0,5 s`, `2,000` and `2K`.
    pub fn parse(text: &str) -> Option<Self> {
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let (digits, rest) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
        let digits = if pattern!(r"^[1-9][0-9]{0,2}(,[0-9]{3})+$").is_match(digits) {
            digits.replace(',', "")
        } else if pattern!(r"^(0|[1-9][0-9]{0,8})([.,][0-9]{1,9})?$").is_match(digits) {
            digits.replace(',', ".")
        } else {
            return None;
        };
        let (scale, unit) = match rest.trim() {
            "" => (1.0, None),
            "k" | "K" => (1e3, None),
            unit => (1.0, Some(StatedUnit::parse(unit)?)),
        };
        let number = digits.parse::<f64>().ok()? * scale;
        Some(Self { number, unit })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Min,
    Typical,
    Max,
}

/// What a table can hold under Min, Typ or Max.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StatedValue {
    Dash,
    /// TBD.
    Undecided,
    /// With the side that a sign before it gives.
    Number(Quantity, Option<Side>),
}

impl StatedValue {
    pub fn parse(text: &str) -> Option<Self> {
        let is_dash = || pattern!(r"(?i)^(-+|n/?a|∞)( ?[mu]?s)?$").is_match(text);
        let is_tbd = || pattern!(r"(?i)^\(?t\.?b\.?[dc]\.?\)?( ?[mu]?s)?$").is_match(text);
        let side = match text.chars().next()? {
            _ if is_dash() => return Some(Self::Dash),
            _ if is_tbd() => return Some(Self::Undecided),
            '>' | '≥' => Some(Side::Min),
            '<' | '≤' => Some(Side::Max),
            '(' | '[' | '0'..='9' => None,
            _ => return None,
        };
        let footnote = pattern!(r"(?i) ?(\*[0-9]?\)?|\((note ?|\*)?[0-9]\)|note ?[0-9])$");
        let text = footnote.replace(text, "");
        // Brackets mark a figure as preliminary.
        let text = text.replace(['(', ')', '[', ']'], " ");
        let number = Quantity::parse(text.trim_start_matches(['<', '>', '≤', '≥', ' ']))?;
        Some(Self::Number(number, side))
    }

    /// What the value in `text` measures, if it is written with a unit.
    pub fn kind(text: &str) -> Option<Kind> {
        match Self::parse(text)? {
            Self::Number(number, _) => number.unit.map(|unit| unit.0),
            _ => None,
        }
    }
}

/// Why a line's figures cannot be trusted. It completes "The row …".
pub type Unreadable = &'static str;

/// What a line says of one value, in milliseconds, hertz, percent or counts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub kind: Option<Kind>,
    pub min: Option<f64>,
    pub typical: Option<f64>,
    pub max: Option<f64>,
}

impl Bounds {
    /// Gathers quantities, each with the unit that it takes if it has none of its own.
    pub fn of(
        quantities: impl IntoIterator<Item = (Side, Quantity, Option<StatedUnit>)>,
    ) -> Result<Self, Unreadable> {
        let mut bounds = Self::default();
        for (side, quantity, unit) in quantities {
            let scale = match quantity.unit.or(unit) {
                Some(StatedUnit(kind, scale)) if *bounds.kind.get_or_insert(kind) == kind => scale,
                Some(_) => return Err("mixes units"),
                None if quantity.number == 0.0 => 0.0,
                None => return Err("gives no unit"),
            };
            let slot = match side {
                Side::Min => &mut bounds.min,
                Side::Typical => &mut bounds.typical,
                Side::Max => &mut bounds.max,
            };
            // To a millionth, so that 0.07 s is not a hair over 70 ms.
            let value = (quantity.number * scale * 1e6).round() / 1e6;
            if slot.replace(value).is_some() {
                return Err("gives two values for one limit");
            }
        }
        match bounds.values().is_sorted() {
            true => Ok(bounds),
            false => Err("has a minimum above its maximum"),
        }
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        [self.min, self.typical, self.max].into_iter().flatten()
    }

    /// Whether it says more than "at least zero".
    pub fn constrains(&self) -> bool {
        self.values().any(|value| value > 0.0)
    }
}

/// Whether `text` has a time, or the unit of one whose number is damaged.
pub fn mentions_time(text: &str) -> bool {
    let time = pattern!(&format!(
        r"(?i)[0-9] *({TIME_UNIT}|[mu]s|s\S+t[0-9]|frames?\b)"
    ));
    let damaged = pattern!(r"([mu]sec|\b[A-Zl]?ms|[0-9]\S[mu]s|([0-9]\S*| \S| \S -) u?s)\b");
    time.is_match(text) || damaged.is_match(text)
}
