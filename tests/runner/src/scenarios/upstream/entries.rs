// SPDX-License-Identifier: GPL-2.0-only

//! The rows of panel-edp's table, which it finds by the EDID.

use super::probe_batch::{expect_both_kept, expect_only_intended, PluggedPanel, ProbeBatch};
use super::sample;
use crate::edid::{NAME_TAG, TEXT_TAG};
use crate::host::upstream;
use crate::scenarios::prelude::*;
use edp_table::{Row, Upstream};

const SAMPLE: usize = 30;

/// A board that reads HPD, and one that cannot. The second's own delay is just long enough for
/// panel-edp's probe, so that it hides no row's T3 max.
pub(super) fn boards() -> [BenchBoard; 2] {
    let board = BenchBoard::new(&NE173QUM);
    let blind = board.clone().hpd(Hpd::Absent);
    [board, blind.property("hpd-absent-delay-ms = <2>")]
}

fn shares_id(upstream: &Upstream, row: &Row) -> bool {
    upstream.rows.iter().filter(|it| it.id == row.id).count() > 1
}

/// A row that overrides the EDID's modes is in every sample.
pub(super) fn rows(ctx: &TestContext<'_>) -> Result<()> {
    let upstream = upstream()?;
    // Rows that the kernel has gained since our table was refreshed fail nothing.
    let is_ours = |row: &&Row| edp::table::entries().any(|entry| entry.id == row.id);
    let known = upstream.rows.iter().filter(is_ours);
    let (mut rows, plain): (Vec<_>, _) = known.partition(|row| row.mode.is_some());
    rows.extend(sample(ctx, plain, SAMPLE));

    let case = |row: &&Row| {
        let edid = edid::named(row.id, &row.name);
        PluggedPanel::new(row.id.to_string(), edid).exercising(&row.limits)
    };
    let cases: Vec<_> = rows.iter().map(case).collect();
    let pairs = ProbeBatch::new(&boards(), &cases).compare(ctx)?;
    expect_only_intended(&pairs)?;
    for pair @ (ours, _) in &pairs {
        let (row, modes) = (rows[ours.index], &ours.listing.modes);
        assert_eq!(ours.detected, row.name, "{}", ours.place);
        if let Some(mode) = row.mode {
            let clocks: Vec<_> = modes.iter().map(|it| it.clock_khz * 1000).collect();
            assert_eq!(clocks, [mode.clock_hz], "{}", ours.place);
        }
        expect_both_kept(pair, &row.limits)?;
    }
    Ok(())
}

/// Where rows share an ID, the name in the EDID chooses, and otherwise the first row holds.
pub(super) fn id_and_name(ctx: &TestContext<'_>) -> Result<()> {
    let upstream = upstream()?;
    let (mut cases, mut wanted) = (Vec::new(), Vec::new());
    for row in upstream.rows.iter().filter(|it| shares_id(&upstream, it)) {
        let first = upstream.rows.iter().find(|it| it.id == row.id);
        let (name, first) = (&row.name, &first.unwrap_or(row).name);
        let texts = [
            (NAME_TAG, name.clone(), name),
            (TEXT_TAG, name.clone(), name),
            (TEXT_TAG, format!("{name} "), name),
            (TEXT_TAG, format!("{name}X"), first),
            (TEXT_TAG, name[..name.len() - 1].into(), first),
            (TEXT_TAG, name.to_lowercase(), first),
            (TEXT_TAG, String::new(), first),
            // A serial number.
            (0xff, name.clone(), first),
        ];
        for (tag, text, found) in texts {
            let label = format!("{} with {text:?} under tag {tag:#x}", row.id);
            let edid = edid::with_text(row.id, tag, &text);
            cases.push(PluggedPanel::new(label, edid));
            wanted.push(found);
        }
    }
    ensure!(!cases.is_empty(), "no two rows share an ID");
    let pairs = ProbeBatch::new(&boards()[..1], &cases).compare(ctx)?;
    for ((ours, _), name) in pairs.iter().zip(wanted) {
        assert_eq!(&ours.detected, name, "{}", ours.place);
    }
    expect_only_intended(&pairs)
}
