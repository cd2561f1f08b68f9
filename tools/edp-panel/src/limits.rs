// SPDX-License-Identifier: GPL-2.0-only

//! A panel's limits in words and in JSON.

use edp::{
    limits::{Figure, Limits, PwmLimits},
    panel::{Panel, Technology},
    units::Permille,
};
use edp_check::Rule;
use serde::{Serialize, Serializer};

/// The name, the value in ms and the two edges of each limit, an OLED's own one included.
pub fn timings(limits: &Limits, technology: Technology) -> Vec<(&'static str, u16, String)> {
    let mut list = Vec::new();
    for &figure in Figure::ALL {
        if let Some(ms) = limits.get(figure) {
            let (from, to) = figure.edges();
            list.push((figure.name(), ms.0, format!("{from} to {to}")));
        }
    }
    if let Technology::Oled {
        light_off_to_power_off_min: ms,
    } = technology
    {
        let rule = Rule::LightToPowerOff;
        list.push((rule.name(), ms.0, rule.description().into()));
    }
    list
}

pub fn percent(share: Permille) -> f64 {
    f64::from(share.0) / 10.0
}

pub fn pwm(limits: &PwmLimits) -> String {
    let range = format!("{} to {} Hz", limits.min.0, limits.max.0);
    match limits.min_duty {
        Some(duty) => format!("{range}, duty from {}%", percent(duty)),
        None => range,
    }
}

/// The fields that `list` and `identify` share. All are null for an unknown panel.
#[derive(Default, Serialize)]
pub struct LimitsRecord {
    compatible: Option<&'static str>,
    source: Option<String>,
    timings_ms: Option<TimingsRecord>,
    pwm: Option<PwmRecord>,
}

impl LimitsRecord {
    pub fn of(panel: &Panel) -> Self {
        let details = panel.details;
        Self {
            compatible: details.compatible.and_then(|name| name.to_str().ok()),
            source: Some(details.source.to_string()),
            timings_ms: Some(TimingsRecord(panel.limits)),
            pwm: details.pwm.map(|pwm| PwmRecord {
                min_hz: pwm.min.0,
                max_hz: pwm.max.0,
                min_duty_percent: pwm.min_duty.map(percent),
            }),
        }
    }
}

struct TimingsRecord(&'static Limits);

impl Serialize for TimingsRecord {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entry = |figure: &Figure| (figure.name(), self.0.get(*figure).map(|ms| ms.0));
        serializer.collect_map(Figure::ALL.iter().map(entry))
    }
}

#[derive(Serialize)]
struct PwmRecord {
    min_hz: u32,
    max_hz: u32,
    min_duty_percent: Option<f64>,
}
