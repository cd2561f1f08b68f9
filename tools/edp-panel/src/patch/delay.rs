// SPDX-License-Identifier: GPL-2.0-only

//! Works out the members of a `struct panel_delay`, from a datasheet or from other panels.

use crate::edid::DecodedEdid;
use edp::{
    limits::{Figure, Limits},
    panel::Source,
    table::fallback,
    units::Millis,
};
use edp_table::{Row, Upstream, DELAY_FIELDS};

/// What panel-edp gives a panel that it does not know, with the standard's wait for HPD.
const FALLBACK: Limits = fallback::PANEL_EDP.t3_max_ms(Limits::STANDARD_T3_MAX.0);

/// The delays that keep a datasheet's limits.
pub fn of(limits: &Limits, adds_fall_time: bool) -> Limits {
    let mut delays = Limits::NONE;
    for (_, figure) in DELAY_FIELDS {
        let ms = match (figure, limits.get(figure)) {
            (Figure::T8Min, t8) => t8.max(limits.t7_max),
            (Figure::T12Min, Some(off)) if adds_fall_time => {
                let fall = limits.t11_max.unwrap_or(Limits::USUAL_T11_MAX);
                Some(Millis(off.0.saturating_add(fall.0)))
            }
            (_, ms) => ms,
        };
        delays = delays.with(figure, ms.filter(|ms| ms.0 > 0));
    }
    delays
}

/// Where the delays of a panel with no datasheet come from.
pub struct BorrowedDelays {
    /// Whether the table has rows of the same maker. With none, all rows and the fallback count.
    pub has_makers_rows: bool,
    /// The datasheet in our own table whose limits are kept too.
    pub citation: Option<&'static str>,
}

/// Each delay at the longest that any of the maker's panels has.
pub fn borrow(upstream: &Upstream, edid: &DecodedEdid) -> (Limits, BorrowedDelays) {
    let is_makers = |row: &Row| row.id.vendor() == edid.id.vendor();
    let mut origin = BorrowedDelays {
        has_makers_rows: upstream.rows.iter().any(is_makers),
        citation: None,
    };
    let mut delays = match origin.has_makers_rows {
        true => Limits::NONE,
        false => FALLBACK,
    };
    for row in &upstream.rows {
        if is_makers(row) || !origin.has_makers_rows {
            delays = delays.strictest(&row.limits);
        }
    }
    if let Some(ours) = edid.entry().map(|entry| entry.panel) {
        if let Source::Datasheet(citation) = ours.details.source {
            let longer = delays.strictest(&of(ours.limits, false));
            origin.citation = (longer != delays).then_some(citation);
            delays = longer;
        }
    }
    (delays, origin)
}

/// The members that are set, in the order of a struct's name.
pub fn members(delays: &Limits) -> impl Iterator<Item = (&'static str, u16)> + '_ {
    let fields = DELAY_FIELDS.iter();
    fields.filter_map(|&(name, figure)| Some((name, delays.get(figure)?.0)))
}

pub fn definition(name: &str, delays: &Limits) -> String {
    let mut text = format!("static const struct panel_delay {name} = {{\n");
    for (member, ms) in members(delays) {
        text += &format!("\t.{member} = {ms},\n");
    }
    text + "};\n"
}
