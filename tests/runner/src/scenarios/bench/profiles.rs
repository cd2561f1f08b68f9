// SPDX-License-Identifier: GPL-2.0-only

//! Each profile behaves as its driver's source says.

use crate::scenarios::prelude::*;
use std::ops::RangeInclusive;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("profile/msm", msm),
        Scenario::new("profile/mtk_dp", mtk_dp),
        Scenario::new("profile/analogix_dp", analogix_dp),
        Scenario::new("profile/analogix_dp-platform", analogix_dp_platform),
        Scenario::new("profile/tegra", tegra),
        Scenario::new("profile/anx6345", anx6345),
    ]
}

/// Reads one DPCD register through the controller, and marks the start and the end.
const READ_DPCD: &str = "
    read_dpcd() {
        bench mark $1
        dd if=/dev/drm_dp_aux0 of=/dev/null bs=1 count=1 || true
        bench mark $1-done
    }";

const USUAL_ORDER: &str = "prepare video enable disable no-video unprepare";

/// A panel that panel-edp knows, so that it has nothing to warn of.
fn board(controller: Controller) -> BenchBoard {
    BenchBoard::with_id(&N173HME, b"CMN", 0x1141).controller(controller)
}

fn guest(board: BenchBoard, script: &str) -> Guest {
    Guest::new(board, format!("{READ_DPCD}\n{script}")).driver(DriverModule::C)
}

/// The calls into the panel, the video and the controller's power, in their order.
fn order(panel: &Recording) -> String {
    let hooks = ["prepare", "enable", "disable", "unprepare"];
    let steps = panel.select(|kind| match kind {
        EventKind::Enter(name) => hooks.into_iter().find(|it| it == name),
        EventKind::Edge(Signal::Video, 0) => Some("no-video"),
        EventKind::Edge(Signal::Video, _) => Some("video"),
        EventKind::ControllerPower(true) => Some("resume"),
        EventKind::ControllerPower(false) => Some("suspend"),
        _ => None,
    });
    steps.join(" ")
}

fn expect_ms(what: &str, time: Nanos, range: RangeInclusive<Nanos>) -> Result<()> {
    let ms = time / MILLISECOND;
    ensure!(range.contains(&ms), "{what} took {ms} ms, not {range:?}");
    Ok(())
}

/// What each transfer of one `read_dpcd` gave.
fn results(panel: &Recording, name: &str) -> Result<Vec<i64>> {
    let part = panel.between(name, &format!("{name}-done"))?;
    Ok(part.aux_transfers().iter().map(|it| it.result).collect())
}

fn is_answered(panel: &Recording, name: &str) -> Result<bool> {
    Ok(results(panel, name)?.last() == Some(&1))
}

fn msm(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench modes, await supply 0, sleep_us 10000
        bench mark on, on, off, sleep_us 10000";
    let run = ctx.boot(&guest(board(Controller::Msm), script))?;
    let part = run.panel().between("on", "end")?;
    // The panel is the controller's child, and keeps it awake from prepare to unprepare.
    let wanted = "prepare resume video enable disable no-video unprepare suspend";
    assert_eq!(order(&part), wanted);
    expect_ms("the wait", part.calls("wait_hpd")[0].length(), 59..=62)?;
    assert_eq!(part.edid_blocks(), [0, 1]);
    Ok(())
}

fn mtk_dp(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench modes; read_dpcd idle
        bench mark on, on; read_dpcd lit; bench off, drive supply 1, await hpd 1; read_dpcd off";
    let run = ctx.boot(&guest(board(Controller::MtkDp), script))?;
    let panel = run.panel();
    let wait = panel.calls("wait_hpd")[0];
    let read = panel.during(wait.from, wait.to).aux_transfers();
    ensure!(!read.is_empty(), "the first wait read no DPCD");
    assert_eq!(panel.listing()?.modes.len(), 2);
    let answered = ["idle", "lit", "off"].map(|it| is_answered(panel, it).ok());
    assert_eq!(answered, [false, true, false].map(Some));
    let failed = panel.count(|kind| matches!(kind, EventKind::Aux(it) if it.result < 0));
    assert_eq!(run.log.containing("mtk_dp: AUX failed").len(), failed);
    let part = panel.between("on", "end")?;
    assert_eq!(order(&part), USUAL_ORDER);
    let pause = part.calls("unprepare")[0].from - part.edges(Signal::Video, 0)[0];
    expect_ms("the pause after the video", pause, 20..=28)
}

fn analogix_dp(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench mark on, on, self_refresh 1; read_dpcd refreshing
        bench self_refresh 0; read_dpcd awake
        bench self_refresh 1, off, sleep_us 200000, mark idle; read_dpcd unpowered";
    let guest = guest(board(Controller::AnalogixDp), script);
    let run = ctx.boot(&guest.allow_log("analogix_dp: AUX is powered down"))?;
    let panel = run.panel();
    let part = panel.between("on", "idle")?;
    assert_eq!(order(&part), format!("{USUAL_ORDER} suspend"));
    let refreshing = results(panel, "refreshing")?;
    ensure!(!is_answered(panel, "refreshing")? && is_answered(panel, "awake")?);
    assert_eq!(run.log.containing("powered down").len(), refreshing.len());
    // Self refresh ends with a write, which must come after the panel's disable.
    let woken = part.times(&EventKind::DpcdWrite(0x600, vec![1]));
    ensure!(woken.len() == 2 && woken[1] > part.calls("disable")[0].to);
    Ok(())
}

fn analogix_dp_platform(ctx: &TestContext<'_>) -> Result<()> {
    let board = board(Controller::AnalogixDp).bus(Bus::Platform);
    let script = "load; bench on, off, sleep_us 600000, set connected 0, mark absent, on";
    let guest = guest(board.compatible("innolux,n116bge"), script);
    let run = ctx.boot(&guest.allow_log("analogix_dp: no link"))?;
    let panel = run.panel();
    expect_ms("prepare", panel.calls("prepare")[0].length(), 0..=0)?;
    let video = panel.edges(Signal::Video, 1);
    assert_eq!(video.len(), 1);
    let after_hpd = video[0] - panel.edges(Signal::Hpd, 1)[0];
    expect_ms("HPD to video", after_hpd, 10..=12)?;
    assert_eq!(run.log.containing("no link").len(), 5);
    let absent = panel.between("absent", "end")?;
    let tries = absent.calls("enable")[0].from - absent.calls("prepare")[0].to;
    expect_ms("five tries", tries, 500..=570)
}

fn tegra(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench modes; read_dpcd idle; bench mark on, on, off";
    let named = board(Controller::Tegra).compatible("auo,b133xtn01");
    let run = ctx.boot(&guest(named, script))?;
    let panel = run.panel();
    ensure!(!is_answered(panel, "idle")? && panel.calls("wait_hpd").is_empty());
    assert_eq!(panel.edid_blocks(), [0, 1]);
    let part = panel.between("on", "end")?;
    assert_eq!(order(&part), USUAL_ORDER);
    let before_prepare = part.during(0, part.calls("prepare")[0].from);
    let early = before_prepare.aux_transfers();
    ensure!(!early.is_empty(), "DPCD was not read before prepare");
    assert_eq!(panel.power_downs(), [0; 0]);
    let way_up = part.during(0, part.calls("enable")[0].from);
    let mut set_power = way_up.aux_transfers();
    set_power.retain(|it| it.is_native && it.address == 0x600 && it.result > 0);
    let reads = Vec::from_iter(set_power.iter().map(|it| it.is_read));
    assert_eq!(reads, [true, false], "accesses to DP_SET_POWER");

    // Under edp-panel, the C driver tries AUX in its probe.
    let guest = guest(board(Controller::Tegra), "bench mark load; load");
    let run = ctx.boot(&guest.allow_log("Couldn't read EDID"))?;
    let transfers = run.panel().aux_transfers();
    ensure!(!transfers.is_empty() && transfers.iter().all(|it| it.result < 0));
    let probe = run.panel().times(&EventKind::Bound)[0] - run.panel().mark("load")?;
    expect_ms("a transfer", probe / transfers.len() as Nanos, 250..=260)
}

fn anx6345(ctx: &TestContext<'_>) -> Result<()> {
    let board = board(Controller::Anx6345).compatible("innolux,n116bca-ea1");
    let script = "load; bench modes, on, off, mark again, on, off";
    let run = ctx.boot(&guest(board.hpd(Hpd::Absent), script))?;
    let first = "resume prepare enable video";
    let down = "no-video disable unprepare suspend";
    let wanted = format!("{first} {down} enable resume prepare video {down}");
    assert_eq!(order(run.panel()), wanted);
    // The modes are the EDID's, and not the one that panel-edp has for this compatible.
    assert_eq!(run.panel().listing()?.modes[0].pixels(), N173HME.pixels);
    Ok(())
}
