// SPDX-License-Identifier: GPL-2.0-only

//! Long runs on the kernel with KASAN, lockdep and kmemleak.

use crate::scenarios::prelude::*;

const OPERATIONS: usize = 10_000;
const LOAD_CYCLES: usize = 200;

/// Two processes that list the modes and set the brightness for as long as /tmp/running is there.
const BACKGROUND_USERS: &str = "
touch /tmp/running
while [ -e /tmp/running ]; do bench get_modes, sleep_us 701000 || sleep 1; done 2>/dev/null &
while [ -e /tmp/running ]; do
    echo $((RANDOM % 1024)) >/sys/class/backlight/edp_backlight/brightness || :
    bench sleep_us 499000
done 2>/dev/null &
";

const STOP_BACKGROUND_USERS: &str = "rm /tmp/running; wait\n";

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("random-operations", random_operations),
        Scenario::new("load-cycles", load_cycles),
    ]
}

fn guest(board: BenchBoard, script: &str) -> Guest {
    let script = [BACKGROUND_USERS, script, STOP_BACKGROUND_USERS, LEAK_SCAN].concat();
    let guest = Guest::new(board.backlight(BacklightOwner::Panel), script);
    guest.kernel(Kernel::Debug).time_limits(20_000, 1200)
}

/// One operation, to follow a `bench` command. Most join that command, which saves the host's time.
fn operation(rng: &mut fastrand::Rng) -> String {
    let in_shell = |line: &str| format!("\n{line}; bench sleep_us 0");
    let command = match rng.u32(0..1000) {
        0..=249 => format!("on {}", rng.u32(0..2)),
        250..=499 => "off".into(),
        500..=549 => "modes".into(),
        550..=699 => format!("sleep_us {}", rng.u32(0..2000)),
        700..=799 => format!("sleep_us {}", rng.u32(240_000..270_000)),
        800..=829 => format!("sleep_us {}", rng.u32(0..1_200_000)),
        830..=879 => format!("set hpd_delay_us {}", rng.u32(1000..200_000)),
        880..=899 => format!("set hpd_missing {}", rng.u32(0..3)),
        900..=939 => {
            let what = ["supply", "pwm", "backlight_enable", "aux"][rng.usize(0..4)];
            format!("fail {what} {} 1", rng.u32(0..3))
        }
        940..=994 => {
            let control = ["on", "auto"][rng.usize(0..2)];
            return in_shell(&format!("echo {control} >$device/power/control"));
        }
        // The alarm must not ring while a background user is still being frozen.
        995..=997 => return in_shell("suspend_for 5"),
        _ => return in_shell("bench off; unbind $device; bind $device; bench modes"),
    };
    format!(", {command}")
}

fn random_operations(ctx: &TestContext<'_>) -> Result<()> {
    let mut rng = ctx.rng();
    let mut script = String::from("load; device=$(panel_device); bench modes");
    script.extend((0..OPERATIONS).map(|_| operation(&mut rng)));
    script += "\nbench off, detach; unload\n";
    let complaints =
        format!("{SKIPPED_HOOK}|cannot power the panel|no usable EDID|supply-0: failed to");
    let guest = guest(BenchBoard::new(&HG160WQ), &script).two_cpus();
    let run = ctx.boot(&guest.allow_log(&complaints))?;
    expect_no_leak(&run)?;

    let panel = run.panel();
    panel.expect_safe(&HG160WQ.spec(), panel.successes("enable"))?;
    let duties = panel.count(|it| matches!(it, EventKind::Edge(Signal::PwmDuty, _)));
    for (what, count) in [
        ("lights", panel.lit().len()),
        ("lists of modes", panel.calls("get_modes").len()),
        ("brightness writes", duties - 2 * panel.lit().len()),
    ] {
        ensure!(count > OPERATIONS / 40, "only {count} {what}");
    }
    Ok(())
}

/// The module goes while the panel is idle, held or off, and while the others are using it.
fn load_cycles(ctx: &TestContext<'_>) -> Result<()> {
    let uses = [":", "bench on, off", "bench on; power_off", "bench modes"];
    let cycles = uses.map(|usage| format!("load; {usage}; unload\n"));
    let script = cycles.concat().repeat(LOAD_CYCLES / 4) + "bench detach\n";
    let run = ctx.boot(&guest(BenchBoard::new(&N173HME), &script))?;
    expect_no_leak(&run)?;
    assert_eq!(run.panel().times(&EventKind::Bound).len(), LOAD_CYCLES);
    run.panel().expect_safe(&N173HME.spec(), LOAD_CYCLES / 2)
}
