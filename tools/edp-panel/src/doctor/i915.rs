// SPDX-License-Identifier: GPL-2.0-only

//! Compares the delays that Intel's drivers take from the firmware with a panel's limits.

use edp::{
    limits::{Figure, Limits},
    units::Millis,
};
use edp_check::Rule;

pub const FILE: &str = "i915_panel_timings";

#[derive(serde::Serialize)]
pub struct IntelDelay {
    pub label: &'static str,
    /// What `struct intel_pps_delays` says that it stands for.
    pub interval: &'static str,
    /// The file may lack a line: Linux 6.12 and older do not give the power cycle delay.
    pub ms: Option<u32>,
    pub min_ms: Option<u32>,
    pub max_ms: Option<u32>,
}

/// The five delays, each with its figure in `rows` and its bounds in `limits`.
pub fn compare(rows: &[(String, String)], limits: &Limits) -> Result<Vec<IntelDelay>, String> {
    let ms = |figure: Option<Millis>| figure.map(|ms| u32::from(ms.0));
    let fall = u32::from(limits.t11_max.unwrap_or(Limits::USUAL_T11_MAX).0);
    let off_time = ms(limits.t12_min).map(|off| fall + off);
    #[rustfmt::skip]
    let bounds = [
        ("Panel power up delay", Figure::T3Max.symbol(), ms(limits.t3_max), None),
        ("Backlight on delay", Figure::T8Min.symbol(), ms(limits.t7_max.max(limits.t8_min)), None),
        ("Backlight off delay", Figure::T9Min.symbol(), ms(limits.t9_min), None),
        ("Panel power down delay", Figure::T10Min.symbol(), ms(limits.t10_min), ms(limits.t10_max)),
        ("Panel power cycle delay", Rule::OffTime.symbol(), off_time, None),
    ];
    let mut delays = Vec::new();
    for (label, interval, min_ms, max_ms) in bounds {
        let row = rows.iter().find(|(key, _)| key == label);
        let ms = row.map(|(_, value)| value.parse()).transpose();
        delays.push(IntelDelay {
            label,
            interval,
            ms: ms.map_err(|_| format!("\"{label}\" in {FILE} is not a whole number."))?,
            min_ms,
            max_ms,
        });
    }
    if delays.iter().all(|delay| delay.ms.is_none()) {
        return Err(format!("{FILE} has none of them."));
    }
    Ok(delays)
}

impl IntelDelay {
    /// How it misses its bounds.
    pub fn violation(&self) -> Option<String> {
        match (self.ms?, self.min_ms, self.max_ms) {
            (ms, Some(min), _) if ms < min => Some(format!("{} ms too short", min - ms)),
            (ms, _, Some(max)) if ms > max => Some(format!("{} ms too long", ms - max)),
            _ => None,
        }
    }
}
