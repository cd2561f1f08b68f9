// SPDX-License-Identifier: GPL-2.0-only

//! The limits on the backlight's PWM. Where rows give several, the narrowest hold.

use super::{document::Document, options::Supplied, quantity::Kind, quote::Quote};
use edp::{
    limits::PwmLimits,
    units::{Hertz, Permille},
};
use regex::Regex;

/// The limits, and the rows that gave those that no option did.
#[derive(Debug)]
pub struct StatedPwm {
    pub limits: PwmLimits,
    pub frequency_row: Option<Quote>,
    pub duty_row: Option<Quote>,
}

#[derive(Default)]
struct Range {
    min: Option<f64>,
    max: Option<f64>,
    /// The row of the minimum.
    row: Option<Quote>,
}

/// The narrowest range in the rows about `subject`, or why one of them cannot be read.
fn narrowest(document: &Document, kind: Kind, subject: &Regex) -> Result<Option<Range>, String> {
    let other = pattern!(r"(?i)\b(out|output|pwmo|resolution|step|jitter|cycle-to)|clock|clk");
    let mut range: Option<Range> = None;
    for row in &document.table_rows {
        let has_unit = subject.is_match(&row.quote.text) || row.quote.text.contains(['%', 'z']);
        match row.bounds {
            _ if !subject.is_match(&row.description) || other.is_match(&row.description) => {}
            Err(reason) if has_unit => return Err(row.complaint(reason)),
            // A clock's duty lies about one half.
            Ok(it) if it.kind == Some(kind) && it.max.is_none_or(|max| max > 80.0) => {
                let range = range.get_or_insert_default();
                range.max = range.max.into_iter().chain(it.max).reduce(f64::min);
                if it.min > range.min {
                    (range.min, range.row) = (it.min, Some(row.quote.clone()));
                }
            }
            _ => {}
        }
    }
    Ok(range)
}

/// The limits, if the panel has an LED driver, or what is missing and the option for it.
pub fn read(document: &Document, supplied: &Supplied) -> Result<Option<StatedPwm>, String> {
    let no_range = |why: String| format!("the PWM frequency (--pwm-min HZ --pwm-max HZ): {why}");
    let no_duty = |why: String| format!("the lowest PWM duty (--pwm-min-duty PERCENT): {why}");
    let frequency = pattern!(r"(?i)(pwm|dimming).*freq|freq.*(pwm|dimming)|\bf[ _]?(pwm|dim)\b");
    let frequency = match supplied.pwm_min {
        Some(min) => Some(Range {
            min: Some(min.into()),
            max: supplied.pwm_max.map(f64::from),
            row: None,
        }),
        None => narrowest(document, Kind::Frequency, frequency).map_err(no_range)?,
    };
    let duty = pattern!(r"(?i)(pwm|dimming).*duty|^\s*duty( ratio| cycle)?\b");
    let (percent, duty_row) = match supplied.pwm_min_duty {
        Some(percent) => (Some(percent), None),
        None => {
            let range = narrowest(document, Kind::Percent, duty).map_err(no_duty)?;
            range.map_or((None, None), |range| (range.min, range.row))
        }
    };
    if let Some(percent) = percent.filter(|it| !(0.0..=50.0).contains(it)) {
        return Err(no_duty(format!("{percent}% is not plausible")));
    }
    if frequency.is_none() && percent.is_none() {
        return Ok(None);
    }
    let Range { min, max, row } = frequency.unwrap_or_default();
    let (min, max) = match min.zip(max) {
        Some((min, max)) if [50.0, min, max, 1e6].is_sorted() => (min, max),
        _ => return Err(no_range("no plausible range is given".into())),
    };
    let limits = PwmLimits {
        min: Hertz(min.ceil() as u32),
        max: Hertz(max as u32),
        min_duty: percent.map(|it| Permille((it * 10.0 - 1e-6).ceil() as u16)),
        avoid_banding: pattern!(r"N ?\+ ?0\.33").is_match(&document.text),
    };
    Ok(Some(StatedPwm {
        limits,
        frequency_row: row,
        duty_row,
    }))
}
