// SPDX-License-Identifier: GPL-2.0-only

//! The driver does nothing twice, and nothing while nothing happens.

use crate::scenarios::prelude::*;

/// One power-up, and one read of each block. A wrong checksum would cause a second read.
pub(super) fn first_light(ctx: &TestContext<'_>) -> Result<()> {
    let mut script = String::new();
    for model in FIVE {
        let (name, edid) = (model.name, hex(&edid::with_checksums(model.edid)));
        script += &format!(
            "for PORT in 0 1; do bench edid {edid}; done; bench mark {name}; load
            for PORT in 0 1; do bench modes, get_modes, modes, on; done; bench mark /{name}
            for PORT in 0 1; do bench detach; done; unload\n"
        );
    }
    let board = BenchBoard::new(&N173HME);
    let guest = Guest::new(board.clone(), script).second_panel(board.hpd(Hpd::Absent));
    for recording in &ctx.boot(&guest)?.panels {
        for model in FIVE {
            let name = model.name;
            let part = recording.between(name, &format!("/{name}"))?;
            let blocks: Vec<_> = (0..model.edid.len() / 128).collect();
            assert_eq!(part.lit().len(), 1, "{name}: times lit");
            assert_eq!(part.power_ups().len(), 1, "{name}: power-ups");
            assert_eq!(part.edid_blocks(), blocks, "{name}: blocks read");
        }
    }
    Ok(())
}

/// Lit or off, no timer wakes the guest and the bench sees nothing. A timer of the script's own
/// shows that one would be counted.
pub(super) fn steady(ctx: &TestContext<'_>) -> Result<()> {
    let states = [
        ("probed", "load"),
        ("lit", "bench on"),
        ("switched", "bench on 1"),
        ("off", "bench off"),
    ];
    let count = |(name, command)| {
        format!(
            "{command}; bench sleep_us 2000000, mark {name}; wakeups {name}; bench mark /{name}\n"
        )
    };
    let with_timer = "while :; do bench sleep_us 13000000; done & wakeups restless";
    let board = BenchBoard::new(&N173HME).hpd(Hpd::Gpio);
    let guest = Guest::new(board, states.map(count).concat() + with_timer);
    let run = ctx.boot(&guest.time_limits(3600, 120))?;
    for (name, _) in states {
        let part = run.panel().between(name, &format!("/{name}"))?;
        ensure!(part.events.len() == 1, "{name}: {:?}", part.events);
        assert_eq!(run.shown(name)?, "0", "wake-ups while {name}");
    }
    assert!(run.shown("restless")?.parse::<u32>()? >= 2);
    Ok(())
}
