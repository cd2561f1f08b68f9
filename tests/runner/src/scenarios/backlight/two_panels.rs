// SPDX-License-Identifier: GPL-2.0-only

//! Two panels on one machine, with brightness writes racing their power sequences.

use super::case::{aux_board, expect_sound, pin_board, pwm_board, DPCD_SIGNALS};
use super::panel::FittedPanel;
use crate::scenarios::prelude::*;

/// Each panel follows its own device alone, and then writers run through a power cycle and an unload.
const SCRIPT: &str = r#"
apart() {
    bench on; PORT=1 bench on
    echo $(ls /sys/class/backlight) >/tmp/names
    put brightness 0; PORT=1 put brightness 255
    is $signal $lowest; PORT=1 is dpcd_level 255
    PORT=1 put bl_power 4; is $signal $lowest; is backlight_enable 1; PORT=1 is dpcd_enable 0
    PORT=1 put bl_power 0
}
writer() {
    find_backlight
    while [ -e $FOLDER ]; do
        for write in 0:brightness 4:bl_power 200:brightness 0:bl_power; do
            echo ${write%:*} >$FOLDER/${write#*:} || true
            bench sleep_us 47000
        done
    done 2>/dev/null
}
load; show complaints apart; show names cat /tmp/names
writer & PORT=1 writer &
PORT=1 power_cycle & cycle=$!
power_cycle; wait $cycle
bench sleep_us 200000, off; PORT=1 bench off
unload; wait
"#;

pub(super) fn under_lockdep(ctx: &TestContext<'_>) -> Result<()> {
    let second = FittedPanel::from(HG160WQ)
        .aux_enable()
        .narrow_level([8, 8, 8]);
    let first = FittedPanel::from(N173HHE).ten_bit_level();
    let by_pin = pin_board().wire(&DPCD_SIGNALS[1..]);
    let pairs = [
        (
            (pwm_board(), Kernel::Debug),
            "signal=pwm_duty_ns lowest=50000",
            "dp_aux_backlight edp_backlight",
        ),
        (
            (by_pin, ctx.builds.choices.kernel.clone()),
            "signal=dpcd_level lowest=52",
            "dp_aux_backlight dp_aux_backlight.1",
        ),
    ];
    for ((board, kernel), figures, names) in pairs {
        let script = [BACKLIGHT_CHECKS, figures, SCRIPT].concat();
        let guest = Guest::new(first.fit_to(board), script);
        let guest = guest.second_panel(second.fit_to(aux_board().wire(&DPCD_SIGNALS)));
        let run = ctx.boot(&guest.kernel(kernel).time_limits(300, 300))?;
        assert_eq!(run.shown("complaints")?, "");
        assert_eq!(run.shown("names")?, names);
        for (recording, panel) in run.panels.iter().zip([&first, &second]) {
            expect_sound(recording, &panel.spec, &[])?;
        }
    }
    Ok(())
}
