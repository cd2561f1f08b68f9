// SPDX-License-Identifier: GPL-2.0-only

//! panel-edp's per-model compatibles, and the properties that go with them.

use super::probe_batch::{expect_both_kept, expect_only_intended, PluggedPanel, ProbeBatch};
use super::sample;
use crate::differences::preferred;
use crate::host::upstream;
use crate::scenarios::prelude::*;
use edp::mode::{Mode, ModeRange, Polarity};
use edp_table::Compatible;

const SAMPLE: usize = 2;

/// An EDID that agrees with no compatible, so that it shows where it is wrongly believed.
fn foreign_edid() -> Vec<u8> {
    edid::named(edid::UNLISTED_ID, "")
}

fn board(panel: &Compatible) -> BenchBoard {
    BenchBoard::with_edid(&foreign_edid()).compatible(&panel.compatible)
}

fn compatibles() -> Result<Vec<Compatible>> {
    let mut all = upstream()?.compatibles;
    // Those that the kernel has gained since our table was refreshed fail nothing.
    all.retain(|it| edp::table::find_compatible(it.compatible.as_bytes()).is_some());
    Ok(all)
}

/// One of the two boards has no HPD, and the seed says which.
pub(super) fn on_both_buses(ctx: &TestContext<'_>) -> Result<()> {
    let (panels, mut rng) = (sample(ctx, compatibles()?, SAMPLE), ctx.rng());
    let compare = |panel: &Compatible| -> Result<()> {
        let mut wirings = [Hpd::Gpio, Hpd::Absent];
        rng.shuffle(&mut wirings);
        let boards = [
            board(panel).hpd(wirings[0]),
            board(panel).hpd(wirings[1]).bus(Bus::Platform),
        ];
        let cases =
            [PluggedPanel::new(&panel.compatible, foreign_edid()).exercising(&panel.limits)];
        let pairs = ProbeBatch::new(&boards, &cases).compare(ctx)?;
        expect_only_intended(&pairs)?;
        for pair @ (ours, _) in &pairs {
            assert_eq!(preferred(&ours.listing).len(), 1, "{}", ours.place);
            expect_both_kept(pair, &panel.limits)?;
        }
        Ok(())
    };
    expect_all(panels.iter().map(compare))
}

/// The EDID goes by the plain I2C bus, even where there is an AUX channel.
pub(super) fn ddc(ctx: &TestContext<'_>) -> Result<()> {
    let row = upstream()?.rows.swap_remove(0);
    let edid = edid::named(row.id, &row.name);
    let panel = &compatibles()?[0];
    let boards = [
        BenchBoard::with_edid(&edid).ddc(),
        board(panel).bus(Bus::Platform).hpd(Hpd::Gpio).ddc(),
    ];
    let cases = [PluggedPanel::new("ddc-i2c-bus", edid)];
    let pairs = ProbeBatch::new(&boards, &cases).compare(ctx)?;
    let (ours, _) = &pairs[0];
    assert_eq!(ours.detected, row.name);

    // Those recordings start after the probe, in which an `edp-panel`'s EDID is read.
    let ([generic, named], script) = (boards, "load; bench modes; PORT=1 bench modes");
    let run = ctx.boot(&Guest::new(generic, script).second_panel(named))?;
    for panel in &run.panels {
        assert_eq!(panel.edid_blocks(), [0]);
        assert_eq!(panel.times(&EventKind::Ddc(0)).len(), 1, "transfers by I2C");
        assert!(panel.aux_transfers().iter().all(|it| it.is_native));
    }
    expect_only_intended(&pairs)
}

fn timing_node(mode: &Mode) -> String {
    let mut node = format!("panel-timing {{ clock-frequency = <{}>; ", mode.clock_hz);
    for (letter, axis) in [("h", mode.horizontal), ("v", mode.vertical)] {
        let names = ["active", "front-porch", "sync-len", "back-porch"];
        for (name, length) in names.iter().zip(axis.parts()) {
            node += &format!("{letter}{name} = <{length}>; ");
        }
        if axis.polarity != Polarity::Unstated {
            let level = u8::from(axis.polarity == Polarity::Positive);
            node += &format!("{letter}sync-active = <{level}>; ");
        }
    }
    node + "}"
}

/// Each `panel-timing` to try, and whether it is to be accepted.
fn timings(range: &ModeRange) -> [(Mode, bool); 4] {
    // The clock is left free, and here tells the board's mode from the panel's own.
    let [least, most] = [range.min, range.max].map(|mode| Mode {
        clock_hz: range.max.clock_hz + 1_000_000,
        ..mode
    });
    let (mut too_long, mut inverted) = (most, least);
    too_long.vertical.back_porch += 1;
    inverted.horizontal.polarity = match least.horizontal.polarity {
        Polarity::Positive => Polarity::Negative,
        _ => Polarity::Positive,
    };
    [
        (least, true),
        (too_long, false),
        (most, true),
        (inverted, false),
    ]
}

fn try_timings(ctx: &TestContext<'_>, panel: &Compatible, timings: &[(Mode, bool)]) -> Result<()> {
    let placed = timings.iter().zip([Bus::Aux, Bus::Platform]);
    let with_timing =
        |((mode, _), bus): (&(Mode, bool), Bus)| board(panel).bus(bus).property(timing_node(mode));
    let boards: Vec<_> = placed.map(with_timing).collect();
    let cases = [PluggedPanel::new(&panel.compatible, foreign_edid())];
    let mut batch = ProbeBatch::new(&boards, &cases);
    batch.guest = (batch.guest)
        .allow_log("ignoring panel-timing|Reject override mode")
        .allow_splat(r"WARNING: .*panel_edp_parse_panel_timing_node");
    let pairs = batch.compare(ctx)?;
    for ((ours, _), (mode, is_accepted)) in pairs.iter().zip(timings) {
        let mut clocks = ours.listing.modes.iter().map(|it| it.clock_khz);
        let is_offered = clocks.any(|clock| clock == mode.clock_hz / 1000);
        assert_eq!(is_offered, *is_accepted, "{}: {mode:?}", ours.place);
    }
    expect_only_intended(&pairs)
}

/// A board may choose a mode within the panel's range, and no other.
pub(super) fn panel_timing(ctx: &TestContext<'_>) -> Result<()> {
    let all = compatibles()?;
    let ranged = all.iter().filter_map(|it| Some((it, it.range?))).collect();
    for (panel, range) in sample(ctx, ranged, 1) {
        for two in timings(&range).chunks(2) {
            try_timings(ctx, panel, two)?;
        }
    }
    let fixed = all.iter().find(|it| it.modes.len() == 1);
    let fixed = fixed.context("no compatible has a fixed mode")?;
    let mut faster = fixed.modes[0];
    faster.clock_hz += 1_000_000;
    try_timings(ctx, fixed, &[(faster, false)])
}
