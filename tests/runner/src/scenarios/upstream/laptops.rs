// SPDX-License-Identifier: GPL-2.0-only

//! Both drivers on the EDIDs of real machines.

use super::probe_batch::{expect_only_intended, Pair, PluggedPanel, ProbeBatch, ProbeResult};
use super::sample;
use crate::differences::preferred;
use crate::laptops;
use crate::scenarios::prelude::*;
use edp::panel::Modes;
use std::fs;

const SAMPLE: usize = 150;

/// How many go into one boot. The bench's trace is of a fixed size.
const BATCH: usize = 400;

fn case(edid: Vec<u8>) -> Result<PluggedPanel> {
    let base = edid::base_block(&edid)?;
    let name = match base.is_samsung_atna() {
        true => table::oled::PANEL.name.into(),
        false => base.id().to_string(),
    };
    Ok(PluggedPanel::new(name, edid))
}

fn compare(ctx: &TestContext<'_>, cases: &[PluggedPanel]) -> Result<Vec<Pair>> {
    let mut batch = ProbeBatch::new(&[BenchBoard::new(&NE173QUM)], cases);
    let ours = batch.run(ctx, ctx.driver())?;
    // panel-edp has a backtrace for each unknown panel.
    batch.guest = batch.guest.console_level(1);
    let theirs = batch.run(ctx, &DriverModule::C)?;
    let pairs: Vec<_> = ours.into_iter().zip(theirs).collect();
    expect_only_intended(&pairs)?;
    Ok(pairs)
}

fn laptops(ctx: &TestContext<'_>) -> Result<Vec<PluggedPanel>> {
    laptops::edids(ctx)?.into_iter().map(case).collect()
}

/// Each is identified as panel-edp identifies it, and gives the modes that it gives there.
pub(super) fn as_with_panel_edp(ctx: &TestContext<'_>) -> Result<()> {
    let cases = sample(ctx, laptops(ctx)?, SAMPLE);
    expect_all(cases.chunks(BATCH).map(|it| compare(ctx, it).map(drop)))
}

/// The clock and width of each detailed timing in the base block that DRM takes for a mode.
fn detailed_timings(edid: &[u8]) -> impl Iterator<Item = (u32, u32)> + '_ {
    edid[54..126].chunks(18).filter_map(|it| {
        let wide = |low: usize, high: usize| u32::from(it[low]) + u32::from(it[high] >> 4) * 256;
        let clock_khz = u32::from(u16::from_le_bytes([it[0], it[1]])) * 10;
        let has_syncs =
            (it[9], it[11] & 0x30) != (0, 0) && (it[10] & 0x0f, it[11] & 0x03) != (0, 0);
        let is_stereo = it[17] & 0x20 != 0;
        let is_mode = clock_khz > 0 && wide(2, 4).min(wide(5, 7)) >= 64 && has_syncs && !is_stereo;
        is_mode.then_some((clock_khz, wide(2, 4)))
    })
}

fn expect_listed(case: &PluggedPanel, result: &ProbeResult) -> Result<()> {
    let base = edid::base_block(&case.edid)?;
    let entry = table::find(base.id(), |name| name == result.detected);
    let is_known = result.detected != "UNKNOWN";
    let should_be_known = entry.is_some() || base.is_samsung_atna();
    ensure!(is_known == should_be_known, "it is {}", result.detected);
    let modes = &result.listing.modes;
    ensure!(!modes.is_empty(), "no modes");
    let is_overridden = entry.is_some_and(|it| matches!(it.panel.details.modes, Modes::Fixed(_)));
    for timing in detailed_timings(&case.edid).filter(|_| !is_overridden) {
        let mut offered = modes.iter().map(|it| (it.clock_khz, it.pixels().0));
        let is_offered = offered.any(|it| it == timing);
        ensure!(is_offered, "{timing:?} is not among {modes:?}");
    }
    Ok(())
}

/// Every one goes through our driver, and is held to what its own bytes say.
pub(super) fn every_one(ctx: &TestContext<'_>) -> Result<()> {
    let cases = laptops(ctx)?;
    let list = |cases: &[PluggedPanel]| {
        let mut batch = ProbeBatch::new(&[BenchBoard::new(&NE173QUM)], cases);
        batch.guest = batch.guest.console_level(5);
        let results = batch.run(ctx, ctx.driver())?;
        let both = cases.iter().zip(&results);
        expect_all(both.map(|(case, it)| expect_listed(case, it).context(case.name.clone())))
    };
    expect_all(cases.chunks(BATCH).map(list))
}

/// The EDIDs that the five ship with give their datasheets' modes, and prefer just the first.
pub(super) fn shipped(ctx: &TestContext<'_>) -> Result<()> {
    let folder = ctx.test_data("edid/shipped")?;
    let (mut models, mut cases) = (Vec::new(), Vec::new());
    for model in FIVE {
        let path = folder.join(format!("{}.bin", model.name));
        if path.exists() {
            cases.push(case(fs::read(path)?)?);
            models.push(model);
        }
    }
    ensure!(!cases.is_empty(), "{} has no EDID", folder.display());

    for ((ours, _), model) in compare(ctx, &cases)?.iter().zip(models) {
        let listing = &ours.listing;
        assert_eq!(ours.detected, model.name);
        for &(hertz, _) in model.rates {
            let mut modes = listing.modes.iter();
            let is_offered =
                modes.any(|it| (it.pixels(), it.refresh_hz()) == (model.pixels, hertz));
            ensure!(is_offered, "{} lacks {hertz} Hz: {listing:?}", model.name);
        }
        let rates = preferred(listing).into_iter().map(|it| it.refresh_hz());
        let rates: Vec<_> = rates.collect();
        assert_eq!(rates, [model.rates[0].0], "{} prefers", model.name);
    }
    Ok(())
}
