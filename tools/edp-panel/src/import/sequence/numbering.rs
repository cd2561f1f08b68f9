// SPDX-License-Identifier: GPL-2.0-only

//! The numberings that are known, and how a table's own content confirms one.

use super::description::Meaning;
use crate::import::limits::{Form, StatedLimit};
use edp::limits::Figure;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// The eDP standard's.
    Standard,
    /// That of LG Display's first eDP panels, such as the LP129QE1.
    OlderLg,
}

/// How an interval is bounded in every datasheet that uses a numbering.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A supply's rise or fall, with a maximum of at most 100 ms.
    Edge,
    /// The panel's reaction, with a maximum and no real minimum.
    Deadline,
    /// A wait with a maximum of 100 ms or more.
    Window,
    /// A wait with no maximum, and with a minimum of at least this.
    Wait(f64),
    /// A step of link training, which any short wait fits. It is no evidence for a numbering.
    Short,
}

impl Shape {
    fn fits(self, min: f64, max: Option<f64>) -> bool {
        match self {
            Self::Edge => min <= 10.0 && max.is_some_and(|max| max <= 100.0),
            Self::Deadline => min <= 10.0 && max >= Some(20.0),
            Self::Window => min <= 300.0 && max >= Some(100.0),
            Self::Wait(least) => min >= least && max.is_none(),
            Self::Short => min < 100.0,
        }
    }
}

impl Numbering {
    /// T1 and the symbols after it. Makers number the backlight's inputs from there on.
    #[rustfmt::skip]
    fn symbols(self) -> &'static [(Option<Figure>, Shape)] {
        use {Figure::*, Shape::*};
        match self {
            Self::Standard => &[
                (None, Edge), (None, Deadline), (Some(T3Max), Deadline),
                (None, Short), (None, Short), (None, Short),
                (Some(T7Max), Deadline), (Some(T8Min), Wait(0.0)), (Some(T9Min), Wait(0.0)),
                (Some(T10Min), Window), (Some(T11Max), Edge), (Some(T12Min), Wait(100.0)),
            ],
            Self::OlderLg => &[
                (None, Edge), (Some(T3Max), Window), (None, Wait(1.0)),
                (None, Short), (None, Short), (Some(T12Min), Wait(100.0)),
                (Some(T11Max), Edge), (Some(T8Min), Wait(100.0)), (Some(T9Min), Wait(100.0)),
            ],
        }
    }

    pub fn lookup(self, symbol: &str) -> Option<(Option<Figure>, Shape)> {
        let number: usize = symbol.strip_prefix('T')?.parse().ok()?;
        self.symbols().get(number.checked_sub(1)?).copied()
    }

    /// `may_be_makers_own` says whether a symbol beyond the numbering needs no figure.
    pub fn meaning(self, symbol: &str, may_be_makers_own: bool) -> Meaning {
        let is_beyond = pattern!(r"^T([12][0-9]|[A-H])$").is_match(symbol);
        match (self, symbol, self.lookup(symbol)) {
            (_, _, Some((figure, _))) => figure.map_or(Meaning::NotNeeded, Meaning::Interval),
            (Self::Standard, "T3+T4+T5+T6+T8", _) => Meaning::Interval(Figure::PowerToLightMin),
            (Self::Standard, "T4+T5+T6+T8", _) => Meaning::Interval(Figure::HpdToLightMin),
            _ if is_beyond && may_be_makers_own => Meaning::NotNeeded,
            _ => Meaning::Undescribed,
        }
    }

    /// What a section shows for this numbering, or `None` if anything in it speaks against it.
    /// Each limit comes with the meaning of its description.
    pub fn evidence(self, limits: &[(&StatedLimit, Meaning)]) -> Option<Evidence> {
        let mut evidence = Evidence::default();
        for &(limit, described) in limits.iter().filter(|(it, _)| it.form != Form::Note) {
            let symbol = limit.symbol.clone().unwrap_or_default();
            let Some((figure, shape)) = self.lookup(&symbol) else {
                continue;
            };
            if limit.is_for_sink {
                evidence.sinks.insert(symbol.clone());
            }
            if described.is_known() {
                if described != self.meaning(&symbol, false) {
                    return None;
                }
                evidence.described.extend(figure);
            }
            let bounds = limit.bounds.ok().filter(|it| it.values().next().is_some());
            match bounds.map(|it| shape.fits(it.min.unwrap_or(0.0), it.max)) {
                Some(false) if !described.is_known() => return None,
                Some(true) if shape != Shape::Short => {
                    evidence.shaped.insert(symbol);
                    evidence.is_list |= limit.form == Form::Inequality;
                }
                _ => {}
            }
        }
        Some(evidence)
    }

    /// The numbering that the content of a section confirms, if there is one.
    pub fn confirmed(limits: &[(&StatedLimit, Meaning)]) -> Option<Self> {
        const DESCRIPTIONS_NEEDED: usize = 3;
        const SHAPES_NEEDED: usize = 6;
        let is_confirmed = |&numbering: &Self| {
            let it = numbering.evidence(limits).unwrap_or_default();
            // BOE prints the standard's limits as a list, and LG as a table in which the sink
            // answers for these three. No other numbering has the shapes of LG's older one.
            let is_known_layout = it.is_list || it.sinks.iter().eq(["T2", "T3", "T7"]);
            let needs_no_more = is_known_layout || numbering == Self::OlderLg;
            it.described.len() >= DESCRIPTIONS_NEEDED
                || (it.shaped.len() >= SHAPES_NEEDED && needs_no_more)
        };
        let known = [Self::Standard, Self::OlderLg];
        known.into_iter().find(is_confirmed)
    }
}

#[derive(Default)]
pub struct Evidence {
    /// The figures whose descriptions are at the numbering's symbols.
    described: BTreeSet<Figure>,
    /// The symbols that are bounded as the numbering bounds them.
    shaped: BTreeSet<String>,
    /// The symbols that the panel must keep.
    sinks: BTreeSet<String>,
    is_list: bool,
}
