// SPDX-License-Identifier: GPL-2.0-only

//! Decides what panel-edp's row for a panel should be.

use super::{
    args::Args,
    delay::{self, BorrowedDelays},
};
use crate::{
    edid::DecodedEdid,
    import::{is_plain, Datasheet},
};
use edp::{limits::Limits, panel::Source};
use edp_table::{delay_member, Row, Shortening, Upstream};

/// What upstream calls a panel whose model nobody knows.
pub const UNKNOWN: &str = "Unknown";

/// Where a row's delays come from.
pub enum Basis<'a> {
    Datasheet(&'a Datasheet),
    Borrowed(BorrowedDelays),
    /// The row that exists.
    Kept,
}

/// The row that the table should have.
pub struct Plan<'a> {
    pub edid: &'a DecodedEdid,
    pub old: Option<&'a Row>,
    /// Whether that row names another model, which may share the ID.
    pub is_shared: bool,
    pub name: String,
    /// In panel-edp's terms.
    pub delays: Limits,
    pub basis: Basis<'a>,
    /// A line for each delay in which an entry that exists differs from the datasheet.
    pub differences: Vec<String>,
    /// The delays that this kernel's `struct panel_delay` has no member for.
    pub unsupported: Limits,
}

/// Whether two names can be of one model: labels add and drop suffixes and punctuation.
fn names_overlap(a: &str, b: &str) -> bool {
    let is_punctuation = |c: char| !c.is_alphanumeric();
    let [a, b] = [a, b].map(|name| name.replace(is_punctuation, "").to_uppercase());
    a.contains(&b) || b.contains(&a)
}

/// The row that panel-edp would choose: by ID and name, and then by ID.
fn row_for<'a>(upstream: &'a Upstream, edid: &DecodedEdid) -> Option<&'a Row> {
    let mut rows = upstream.rows.iter().filter(|row| row.id == edid.id);
    let strings = edid.strings();
    let named = rows.clone().find(|row| strings.contains(&row.name));
    named.or_else(|| rows.next())
}

/// The model. A reseller's datasheet has a label of its own, and the EDID the maker's name.
fn model<'a>(edid: &'a DecodedEdid, sheet: Option<&'a Datasheet>) -> Option<&'a str> {
    let in_edid = edid.model().filter(|name| is_plain(name));
    let on_cover = sheet.map(|sheet| sheet.name.as_str());
    let on_cover = on_cover.filter(|name| in_edid.is_none_or(|other| names_overlap(name, other)));
    on_cover.or(in_edid)
}

impl<'a> Plan<'a> {
    pub fn new(
        upstream: &'a Upstream,
        edid: &'a DecodedEdid,
        sheet: Option<&'a Datasheet>,
        args: &Args,
    ) -> Self {
        let (old, given_name) = (row_for(upstream, edid), args.supplied.name.as_deref());
        let model = given_name.or(model(edid, sheet));
        let old_name = old.map(|old| old.name.as_str());
        let old_name = old_name.filter(|name| *name != UNKNOWN && given_name.is_none());
        let mut plan = Self {
            edid,
            old,
            is_shared: matches!((old_name, model), (Some(a), Some(b)) if !names_overlap(a, b)),
            name: old_name.or(model).unwrap_or(UNKNOWN).into(),
            delays: old.map_or(Limits::NONE, |old| old.limits),
            basis: Basis::Kept,
            differences: Vec::new(),
            unsupported: Limits::NONE,
        };
        if let Some(sheet) = sheet {
            plan.take_datasheet(sheet, args);
        } else if old.is_none() {
            let (delays, origin) = delay::borrow(upstream, edid);
            (plan.delays, plan.basis) = (delays, Basis::Borrowed(origin));
        }
        // Linux 7.2 has every member but this one.
        if !upstream.has_delay_member("pre_unprepare") {
            plan.unsupported.t10_min = plan.delays.t10_min.take();
        }
        plan
    }

    /// Takes the datasheet's delays, but for those that panel-edp's row or ours has longer.
    fn take_datasheet(&mut self, sheet: &'a Datasheet, args: &Args) {
        let stated = delay::of(&sheet.limits, args.add_fall_time);
        let ours = self.edid.entry().map(|entry| entry.panel);
        // Our copy of a row of panel-edp's can be older than the tree's, but still has its reason.
        let is_copy = |limits| self.old.is_some_and(|old| old.limits == limits);
        let ours = ours.filter(|it| it.details.source != Source::Upstream || !is_copy(*it.limits));
        let ours = ours.map(|it| delay::of(it.limits, false));
        let theirs = self.old.map(|old| old.limits);
        let entries = [("in panel-edp", theirs), ("in panel-edp-rs", ours)];
        let shortening = Shortening::allowed_if(args.allow_shortening && !self.is_shared);
        let (delays, notes) = shortening.reconcile(&stated, entries);
        (self.delays, self.basis) = (delays, Basis::Datasheet(sheet));
        for (figure, note) in notes {
            // `enable` keeps T7 as well as T8, so the member is named too.
            if let Some(member) = delay_member(figure) {
                self.differences.push(format!("For .{member}, {note}."));
            }
        }
    }
}
