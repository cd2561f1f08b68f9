// SPDX-License-Identifier: GPL-2.0-only

//! Samsung's OLEDs, and trees that describe the other kind of panel than the one fitted.

use crate::board::oled::OLED_MAX_NITS;
use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("own-tree/cycles", cycles),
        Scenario::new("own-tree/nits", nits),
        Scenario::new("own-tree/left-lit", left_lit),
        Scenario::new("own-tree/enable-after-disable", enable_after_disable),
        Scenario::new("own-tree/lcd-fitted", lcd_in_oled_tree),
        Scenario::new("lcd-tree/either-panel", either_panel_in_lcd_tree),
        Scenario::new("lcd-tree/node-drops-the-pin", node_drops_the_pin),
        Scenario::new("lcd-tree/other-pins", other_pins),
        Scenario::new("lcd-tree/pin-raised-to-read", pin_raised_to_read),
    ]
}

/// Lights the panel four times: first, in a mode switch, after a short blank and after a sleep.
const CYCLES: &str = "bench modes, on, on, off, sleep_us 100000, on; suspend_for 2; power_off";

fn fitted() -> BenchBoard {
    BenchBoard::with_oled(OledBrightness::Levels).controller(Controller::Msm)
}

/// Runs a script that may call the checks of backlight.sh, none of which may complain.
fn boot(ctx: &TestContext<'_>, board: BenchBoard, script: &str) -> Result<GuestRun> {
    let script = format!("{BACKLIGHT_CHECKS}\nrun() {{\n{script}\n}}\nshow complaints run");
    let run = ctx.boot(&Guest::new(board, script))?;
    assert_eq!(run.shown("complaints")?, "");
    Ok(run)
}

fn expect_safe(panel: &Recording, times_lit: usize) -> Result<()> {
    assert_eq!(panel.times(&EventKind::OledStaysDark), [0; 0]);
    panel.expect_safe(&oled_spec(), times_lit)
}

/// Blanking by `bl_power` must leave EL_ON3 alone, or the panel would not come back.
const BRIGHTNESS: &str = "bench on; named dp_aux_backlight; put brightness 1000; is dpcd_level 1000
    put bl_power 4; is dpcd_level 0; is backlight_enable 1; put bl_power 0; is dpcd_level 1000
    bench on; is dpcd_level 1000; power_off";

fn cycles(ctx: &TestContext<'_>) -> Result<()> {
    let per_model = ["samsung,atna45af01", "samsung,atna33xc20"];
    for hpd in [Hpd::Controller, Hpd::Gpio, Hpd::Absent] {
        let board = fitted().oled_tree().compatibles(&per_model).hpd(hpd);
        let run = boot(ctx, board, &format!("load; {CYCLES}; {BRIGHTNESS}"))?;
        expect_safe(run.panel(), 6)?;
    }
    Ok(())
}

fn nits(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::with_oled(OledBrightness::Nits).oled_tree();
    let board = board.controller(Controller::Msm);
    let script = format!(
        "load; bench on; reads max_brightness {OLED_MAX_NITS}
        put brightness 250; is dpcd_level 250000; power_off"
    );
    expect_safe(boot(ctx, board, &script)?.panel(), 1)
}

/// The boot loader's picture stays until the controller takes over, which costs a power cycle.
fn left_lit(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; is backlight_enable 1; bench video 0, on; power_off";
    let board = fitted().controller(Controller::Generic).oled_tree();
    let run = boot(ctx, board.left_lit(), script)?;
    assert_eq!(run.panel().times(&EventKind::OledStaysDark), [0; 0]);
    assert_eq!(run.panel().power_downs().len(), 2);
    assert_eq!(run.panel().edges(Signal::BacklightEnable, 1).len(), 1);
    Ok(())
}

/// The kernel's driver warns and stays dark. Ours asks for the modeset that gives a power cycle.
fn enable_after_disable(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on, disable, enable, sleep_us 10000, link_status, on; power_off";
    let run = boot(ctx, fitted().oled_tree(), script)?;
    assert_eq!(run.panel().times(&EventKind::LinkStatus(false)).len(), 1);
    expect_safe(run.panel(), 2)
}

fn lcd_in_oled_tree(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE)
        .oled_tree()
        .controller(Controller::Msm);
    let with_level = board.clone().dpcd(0x702, &[0x07]);
    let with_level = with_level.dpcd(0x724, &[11, 11, 11]);
    let dims = "bench on; put brightness 900; is dpcd_level 900";
    let found = "N173HHE-G32 (CMN 0x1747); it is an LCD, but the device tree describes an OLED";
    let pin_only = "; no brightness control: the panel dims only by its PWM pin, and the node has \
                    no backlight or pwms";
    for (board, brightness, ending) in [(board, "named none", pin_only), (with_level, dims, "")] {
        let script = format!("load; {CYCLES}; {brightness}; power_off");
        let run = boot(ctx, board, &script)?;
        let lines = run.log.containing("panel-edp-rs");
        let is_said = matches!(lines[..], [line] if line.ends_with(&format!("{found}{ending}")));
        ensure!(is_said, "{lines:?}");
        let times_lit = run.panel().calls("enable").len();
        run.panel().expect_safe(&N173HHE.spec(), times_lit)?;
    }
    Ok(())
}

/// As the ThinkPad T14s Gen 6's LCD tree: a `pwm-backlight` whose enable pin is the OLED's EL_ON3.
fn either_panel_in_lcd_tree(ctx: &TestContext<'_>) -> Result<()> {
    let lcd = BenchBoard::new(&N173HHE)
        .controller(Controller::Msm)
        .boot_on();
    let dim = "bench on; named backlight-0; put brightness 80; is pwm_duty_ns 800000; power_off";
    let run = boot(ctx, lcd, &format!("load; {CYCLES}; {dim}"))?;
    run.panel().expect_safe(&N173HHE.spec(), 5)?;

    let types = "reads type platform; FOLDER=/sys/class/backlight/backlight-0
        within 'the type of the node' $(cat $FOLDER/type) raw";
    let script = format!("load; {CYCLES}; {BRIGHTNESS}; {types}");
    expect_safe(boot(ctx, fitted().boot_on(), &script)?.panel(), 6)
}

/// No panel driver can stop that. The next mode set mends it, although the node's level is still 0.
fn node_drops_the_pin(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench on; echo 0 >/sys/class/backlight/backlight-0/brightness
        is backlight_enable 0; bench on; is backlight_enable 1; power_off";
    expect_safe(boot(ctx, fitted(), script)?.panel(), 2)
}

/// EL_ON3 as the `enable-gpios` of an `edp-panel` node, and as its `backlight-enable-gpios`.
fn other_pins(ctx: &TestContext<'_>) -> Result<()> {
    let on_enable = fitted().backlight(BacklightOwner::None);
    let on_enable = on_enable.enable_gpios_on_backlight_enable();
    for board in [on_enable, fitted().backlight(BacklightOwner::Panel)] {
        let run = boot(ctx, board, &format!("load; {CYCLES}; {BRIGHTNESS}"))?;
        expect_safe(run.panel(), 6)?;
    }
    Ok(())
}

/// The panel gives its EDID only once the pin is high, as if that were a power switch.
fn pin_raised_to_read(ctx: &TestContext<'_>) -> Result<()> {
    let board = fitted().backlight(BacklightOwner::None);
    let board = board.enable_gpios_on_backlight_enable();
    let script = "(bench await backlight_enable 1, fail edid 0 0) &
        load; is supply 0; bench mark read, on; power_off";
    let run = boot(ctx, board.setup("fail edid 0 -1"), script)?;
    assert_eq!(run.panel().edges(Signal::BacklightEnable, 1).len(), 2);
    expect_safe(&run.panel().between("read", "end")?, 1)
}
