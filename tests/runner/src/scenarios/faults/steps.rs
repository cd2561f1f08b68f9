// SPDX-License-Identifier: GPL-2.0-only

//! A supply, a pin or an allocation that fails, at each step in turn.

use crate::scenarios::prelude::*;

/// What the driver and the regulator core say of a switch that fails.
const COMPLAINTS: &str = "cannot (power|switch) the panel|no usable EDID|failed to (dis|en)able";

/// How many transfers in a row fail: fewer than the driver's tries, as many, and many more.
const BURSTS: [u32; 3] = [1, 3, 10];

/// Runs a driver's whole life once for each burst after each of `skips`, and returns each record.
fn life_cycles(
    ctx: &TestContext<'_>,
    board: BenchBoard,
    fault: &str,
    skips: &[u32],
) -> Result<Vec<Recording>> {
    let mut script = String::from(
        "life() {
            bench mark from-$1, fail $2; load
            bench modes, await supply 0, on, off, await supply 0, on, on, off, await supply 0
            bench sleep_us 100000, mark faulty-$1, fail ${2%% *} 0 0, on, off; unload; bench mark to-$1
        }\n",
    );
    let mut cases = Vec::new();
    for skip in skips {
        cases.extend(BURSTS.map(|burst| format!("{fault} {skip} {burst}")));
    }
    for (index, case) in cases.iter().enumerate() {
        script += &format!("life {index} '{case}'\n");
    }
    let guest = Guest::new(board, script).time_limits(3000, 300);
    let run = ctx.boot(&guest.allow_log(COMPLAINTS).allow_log(SKIPPED_HOOK))?;
    run.panel().expect_kept(&HG160WQ.spec())?;

    let judge = |index| {
        let [from, faulty, to] = ["from", "faulty", "to"].map(|it| format!("{it}-{index}"));
        let mended = run.panel().between(&faulty, &to)?;
        mended.expect_safe(&HG160WQ.spec(), 1)?;
        let faulty = run.panel().between(&from, &faulty)?;
        faulty.expect_safe(&HG160WQ.spec(), faulty.successes("prepare"))?;
        let is_enabled = faulty.trace.last().is_high(Signal::PanelEnable);
        ensure!(!is_enabled, "enable-gpios was left high");
        Ok(faulty)
    };
    let numbered = cases.into_iter().enumerate();
    numbered
        .map(|(index, case)| judge(index).context(case))
        .collect()
}

/// Each write to `signal` fails in turn. The last case lies beyond the last write.
pub(super) fn signal(ctx: &TestContext<'_>, signal: &str) -> Result<()> {
    let board = BenchBoard::new(&HG160WQ).wire(&[Signal::PanelEnable]);
    let life_cycles = life_cycles(ctx, board, signal, &Vec::from_iter(0..=9))?;
    let struck: Vec<_> = life_cycles
        .iter()
        .map(|it| !it.faults().is_empty())
        .collect();
    ensure!(struck[0] && struck.ends_with(&[false]), "{struck:?}");
    Ok(())
}

/// The first reads of a power-up each have a purpose of their own, and the 180 after them poll.
pub(super) fn hpd_pin(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&HG160WQ).hpd(Hpd::Gpio);
    let skips = [
        0, 1, 2, 3, 100, 181, 182, 183, 184, 185, 186, 187, 188, 300, 500,
    ];
    for life in life_cycles(ctx, board, "hpd", &skips)? {
        ensure!(!life.faults().is_empty(), "no fault struck");
    }
    Ok(())
}

/// No driver can keep T10 max then, but the power goes as soon as it can, and T12 counts from there.
pub(super) fn stuck_supply(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, fail supply 0 -1, off, sleep_us 10000000
        bench mark mended, fail supply 0 0, await supply 0, on; power_off";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&HG160WQ), script).allow_log(COMPLAINTS))?;
    let panel = run.panel();
    let late = panel.power_downs()[0] - panel.mark("mended")?;
    let is_prompt = (0..1100 * MILLISECOND).contains(&late);
    ensure!(is_prompt, "cut after {late} ns");
    assert_eq!(run.log.containing("will keep trying").len(), 1);
    let broken = panel.judge(&HG160WQ.spec()).broken_by_source();
    assert_eq!((broken, panel.lit().len()), (vec![Rule::T10Max], 2));
    panel.expect_off()
}

/// The driver touches nothing until it has everything, so a panel that is lit stays lit.
pub(super) fn deferred_probe(ctx: &TestContext<'_>) -> Result<()> {
    let own_pins = BenchBoard::new(&N173HME).backlight(BacklightOwner::Panel);
    for (supplier, board) in [
        ("supply-0", BenchBoard::new(&N173HME)),
        ("backlight-0", BenchBoard::new(&N173HME)),
        ("led-supply-0", own_pins.left_lit()),
    ] {
        let script = format!(
            "supplier=/sys/bus/platform/devices/{supplier}
            unbind $supplier; bench mark load; load; sleep 3; bench mark waited
            bind $supplier; sleep 0.5; detected; bench on; power_off"
        );
        // Device links would hold the probe back before the driver could defer it.
        let run = ctx.boot(&Guest::new(board, script).kernel_arg("fw_devlink=off"))?;
        let waiting = run.panel().between("load", "waited")?;
        assert_eq!(waiting.times(&EventKind::Bound), [0; 0], "{supplier}");
        assert_eq!(waiting.trace.edges(), [], "{supplier}");
        assert_eq!(run.shown("detected")?, N173HME.name);
        let times_lit = 1 + waiting.lit().len();
        run.panel().expect_safe(&N173HME.spec(), times_lit)?;
    }
    Ok(())
}

/// `each NAME BEFORE STEP AFTER` fails STEP's first allocation, then its second, up to its last.
const ALLOCATIONS: &str = r#"
echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose
each() {
    local nth=0 left=0
    while [ $left = 0 ]; do
        nth=$((nth + 1))
        eval "$2"
        echo $nth >&3
        eval "$3" 2>&- || :
        read -r left </proc/self/fail-nth || left=0
        echo 0 >&3
        eval "$4"
    done
    show $1 echo $nth
}
plug() { echo aux-edp-0 >/sys/bus/dp-aux/drivers_probe; }
unplug() { [ ! -e $device/driver ] || echo aux-edp-0 >$device/driver/unbind; }
"#;

pub(super) fn allocation(ctx: &TestContext<'_>) -> Result<()> {
    let script = ALLOCATIONS.to_owned()
        + r#"
        exec 3>/proc/self/fail-nth
        device=$(panel_device); load; bench set auto_attach 0, detach; unplug
        each probe : plug unplug
        bench set auto_attach 1; plug
        each get_modes : 'bench get_modes' :
        each enable 'unplug; bench fail edid 0 -1; plug; bench fail edid 0 0, prepare, video 1' \
            'bench enable' 'bench disable, video 0, unprepare'
        bench mark sound, modes, on; power_off; bench detach; unload
        "#
        + LEAK_SCAN;
    let pins = [Signal::PanelEnable, Signal::Overdrive, Signal::SelfTest];
    let board = BenchBoard::new(&N173HME)
        .backlight(BacklightOwner::Panel)
        .wire(&pins);
    let guest = Guest::new(board, script).kernel(Kernel::Debug);
    // Whoever loses an allocation may say so, but no pattern for lines allows a splat.
    let run = ctx.boot(&guest.allow_log(".").time_limits(3000, 600))?;

    for step in ["probe", "get_modes", "enable"] {
        let count: usize = run.shown(step)?.parse()?;
        ensure!(count > 3, "{step} made only {count} allocations");
    }
    run.panel().expect_kept(&N173HME.spec())?;
    let sound = run.panel().between("sound", "end")?;
    sound.expect_safe(&N173HME.spec(), 1)?;
    expect_no_leak(&run)
}
