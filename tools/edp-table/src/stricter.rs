// SPDX-License-Identifier: GPL-2.0-only

//! Compares a datasheet's limits with those of an entry that exists, and keeps the stricter.

use edp::{
    limits::{Figure, Limits, PwmLimits},
    units::Millis,
};

/// Whether a datasheet may relax the limits of an entry that exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortening {
    /// The stricter of each limit holds, as someone may have lengthened a wait for a reason.
    Refused,
    /// The datasheet's limits hold.
    Allowed,
}

impl Shortening {
    /// The choice that a command's flag makes.
    pub fn allowed_if(flag: bool) -> Self {
        match flag {
            true => Self::Allowed,
            false => Self::Refused,
        }
    }

    /// The limits that take the place of `old`.
    fn merge(self, old: &Limits, new: &Limits) -> Limits {
        match self {
            Self::Refused => new.strictest(old),
            // A glitch on HPD is found in the field, and no datasheet tells of it.
            Self::Allowed => new.with(Figure::HpdReliable, new.hpd_reliable.max(old.hpd_reliable)),
        }
    }

    /// Merges a datasheet's limits with those of the `entries` that exist, each named by its place.
    /// For each figure of an entry that the datasheet does not match, a note says which value holds.
    pub fn reconcile(
        self,
        stated: &Limits,
        entries: [(&str, Option<Limits>); 2],
    ) -> (Limits, Vec<(Figure, String)>) {
        let (mut limits, mut notes) = (*stated, Vec::new());
        for (place, old) in entries {
            let Some(old) = old else { continue };
            limits = self.merge(&old, &limits);
            for (figure, difference) in differences(&old, place, stated, "in the datasheet") {
                let merged = self.merge(&old, stated).get(figure);
                let verb = match old.get(figure) {
                    None => continue,
                    held if held == merged => "kept",
                    held if held == stated.strictest(&old).get(figure) => "shortened to",
                    _ => "tightened to",
                };
                notes.push((figure, format!("{difference}: {verb} {}", shown(merged))));
            }
        }
        (limits, notes)
    }
}

pub fn shown(value: Option<Millis>) -> String {
    value.map_or("none".into(), |ms| ms.0.to_string())
}

/// Each figure on which `a` and `b` disagree, with a text such as `t8_min is 50 here and 80 upstream`.
pub fn differences(a: &Limits, a_place: &str, b: &Limits, b_place: &str) -> Vec<(Figure, String)> {
    let mut found = Vec::new();
    for &figure in Figure::ALL {
        let (name, a, b) = (figure.name(), shown(a.get(figure)), shown(b.get(figure)));
        if a != b {
            found.push((figure, format!("{name} is {a} {a_place} and {b} {b_place}")));
        }
    }
    found
}

pub fn narrowest_pwm(old: &PwmLimits, new: &PwmLimits) -> PwmLimits {
    let (mut min, mut max) = (old.min.max(new.min), old.max.min(new.max));
    // Ranges that do not overlap leave no frequency, so the old one stays.
    if min > max {
        (min, max) = (old.min, old.max);
    }
    PwmLimits {
        min,
        max,
        min_duty: old.min_duty.max(new.min_duty),
        avoid_banding: old.avoid_banding || new.avoid_banding,
    }
}
