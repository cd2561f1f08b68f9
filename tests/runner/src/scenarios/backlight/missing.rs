// SPDX-License-Identifier: GPL-2.0-only

//! What the log and debugfs say of the way in which the brightness is set, or cannot be.

use crate::scenarios::prelude::*;

pub(super) fn path_and_cause(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HHE);
    let own_pwm = board.clone().backlight(BacklightOwner::Panel);
    let bare = board.clone().backlight(BacklightOwner::None);
    // These are the capabilities of the Dell Inspiron 7441's panel.
    let pin_only = bare.clone().dpcd(0x701, &[0x9b, 0x91]);
    let with_level = bare.clone().dpcd(0x702, &[0x07]).dpcd(0x724, &[11, 11, 11]);
    let named = bare.clone().compatible(N173HHE.compatible);
    let no_aux = named.bus(Bus::Platform);
    let unreadable = bare.setup("fail aux_backlight 0 -1");
    let ruled_out = with_level.clone().property("no-aux-backlight");
    for (board, path, dpcd, cause) in [
        (board, "backlight-node", "03 02 01", None),
        (own_pwm, "pwm", "03 02 01", None),
        (with_level, "dpcd-level", "03 02 07", None),
        (pin_only, "none", "03 9b 91", Some("only by its PWM pin")),
        (no_aux, "none", "-", Some("not on an AUX bus")),
        (ruled_out, "none", "-", Some("no-aux-backlight")),
        (unreadable, "none", "-", Some("cannot be read")),
    ] {
        let script = "load; bench on, on; power_off; show_file backlight";
        let run = ctx.boot(&Guest::new(board, script))?;
        assert_eq!(run.field("backlight", "path")?, path);
        assert!(run.field("backlight", "dpcd")?.starts_with(dpcd), "{path}");
        let said = run.field("backlight", "cause")?;
        let logged = run.log.containing("no brightness control: ");
        assert!(said.contains(cause.unwrap_or("-")), "{said}");
        assert_eq!(logged.len(), usize::from(cause.is_some()), "{logged:?}");
        assert!(logged.iter().all(|line| line.ends_with(said)));
    }
    Ok(())
}
