// SPDX-License-Identifier: GPL-2.0-only

//! The overdrive and self-test pins. The judge finds one that is high with no power.

use super::case::{pwm_board, run, BacklightCase};
use crate::scenarios::prelude::*;

fn board() -> BenchBoard {
    pwm_board().wire(&[Signal::Overdrive, Signal::SelfTest])
}

pub(super) fn overdrive(ctx: &TestContext<'_>) -> Result<()> {
    let follows = "bench on; is overdrive 1; is self_test 0; power_off; is overdrive 0
                   bench on; suspend_for 2; is overdrive 1";
    let cases = [
        BacklightCase::new("N173HME-G31", N173HME, follows),
        BacklightCase::new("HG160WQ004", HG160WQ, follows),
        BacklightCase::new("identified late", N173HME, follows).late(),
        BacklightCase::new(
            "a panel without it",
            N173HHE,
            "bench on; is overdrive 0; said 1 'ignoring enable-overdrive'",
        ),
        BacklightCase::new(
            "the pin fails",
            N173HME,
            "bench await supply 0, fail overdrive 0 -1, on; lit; is overdrive 0
             said 1 'cannot set the overdrive'; bench fail overdrive 0 0
             power_cycle; is overdrive 1",
        ),
    ];
    let allowed = ["ignoring enable-overdrive|cannot set the overdrive|no usable EDID"];
    run(ctx, board().property("enable-overdrive"), &allowed, &cases)
}

pub(super) fn self_test(ctx: &TestContext<'_>) -> Result<()> {
    let switches = r#"
        file=$(panel_file self_test); bench on; is self_test 0; is overdrive 0
        echo 1 >$file; is self_test 1; within self_test "$(cat $file)" 1
        power_off; is self_test 0; bench on; is self_test 1
        echo 0 >$file; is self_test 0
        power_off; echo 1 >$file; is self_test 0; is supply 0; bench on; is self_test 1"#;
    let cases = [
        BacklightCase::new("NV105WAM-N31", NV105WAM, switches),
        BacklightCase::new("N173HME-G31", N173HME, switches),
        BacklightCase::new("HG160WQ004", HG160WQ, switches),
        BacklightCase::new(
            "a panel without it",
            N173HHE,
            "bench on; echo 1 2>/dev/null >$(panel_file self_test) && echo taken; is self_test 0",
        ),
    ];
    run(ctx, board(), &[], &cases)
}
