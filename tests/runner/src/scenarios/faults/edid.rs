// SPDX-License-Identifier: GPL-2.0-only

//! An EDID that is refused, damaged or cut short.

use crate::scenarios::prelude::*;

/// Each fault of the N173HHE-G32's EDID, as a command for the bench.
fn faults() -> [(&'static str, String); 7] {
    let replaced = |bytes: &[u8]| format!("edid {}", hex(bytes));
    [
        ("refused", "fail edid 0 -1".into()),
        ("no AUX", "fail aux 0 -1".into()),
        ("noisy", "fail edid_noise 0 -1".into()),
        ("all zeros", replaced(&[0; 128])),
        ("all ones", replaced(&[0xff; 128])),
        ("cut short", replaced(&N173HHE.edid[..100])),
        ("shifted", replaced(&N173HHE.edid.repeat(2)[3..])),
    ]
}

/// The panel lights while it is unknown, and `step` finds it once the fault has gone.
pub(super) fn recover(ctx: &TestContext<'_>, step: &str) -> Result<()> {
    let mend = format!(
        "fail edid 0 0, fail aux 0 0, fail edid_noise 0 0, edid {}",
        hex(N173HHE.edid)
    );
    let script = format!(
        "load; bench get_modes, on; power_off; detected
        bench sleep_us 3000000, {mend}, {step}; detected; bench modes, on; power_off"
    );
    for (name, fault) in faults() {
        let guest = Guest::new(BenchBoard::new(&N173HHE).setup(fault), &script);
        let run = ctx.boot(&guest.allow_log("no usable EDID")).context(name)?;
        let (panel, names) = (run.panel(), run.all_shown("detected"));
        assert_eq!(names, ["UNKNOWN", N173HHE.name], "{name}");
        assert_eq!(run.log.containing("no usable EDID").len(), 1, "{name}");
        assert_eq!(panel.listings()[0].modes, [], "{name}");
        expect_modes(panel.listing()?, &N173HHE);
        let outcome = panel.expect_safe(&N173HHE.spec(), panel.calls("enable").len());
        outcome.context(name)?;
    }
    Ok(())
}

/// As on a Surface Pro X after a warm reboot, the panel answers only after a power cycle.
pub(super) fn first_read_fails(ctx: &TestContext<'_>) -> Result<()> {
    let script = "(bench await supply 1, await supply 0, fail edid 0 0) &
        load; detected; bench on; power_off";
    let board = BenchBoard::new(&N173HHE).setup("fail edid 0 -1");
    let run = ctx.boot(&Guest::new(board, script))?;
    assert_eq!(run.shown("detected")?, N173HHE.name);
    assert_eq!(run.panel().power_ups().len(), 2);
    run.panel().expect_safe(&N173HHE.spec(), 1)
}

/// The 165 Hz mode is only in the extension, so the table has to make up for it.
pub(super) fn extension(ctx: &TestContext<'_>) -> Result<()> {
    let mut damaged = N173HME.edid.to_vec();
    damaged[200] ^= 0x10;
    let blank = [&N173HME.edid[..128], &[0; 128]].concat();
    for edid in [&N173HME.edid[..128], &N173HME.edid[..200], &damaged, &blank] {
        let script = "load; detected; bench modes, on, modes; power_off";
        let run = ctx.boot(&Guest::new(BenchBoard::with_edid(edid), script))?;
        assert_eq!(run.shown("detected")?, N173HME.name);
        for listing in run.panel().listings() {
            expect_modes(listing, &N173HME);
        }
        run.panel().expect_safe(&N173HME.spec(), 1)?;
    }
    Ok(())
}

/// A fault in the ID makes it that of a panel with laxer limits. Only the checksum shows it.
pub(super) fn damaged_id(ctx: &TestContext<'_>) -> Result<()> {
    let mut edid = HG160WQ.edid.to_vec();
    edid[10] = 0x85;
    let script = "load; detected; bench on; power_off";
    let guest = Guest::new(BenchBoard::with_edid(&edid), script);
    let run = ctx.boot(&guest.allow_log("no usable EDID"))?;
    assert_eq!(run.shown("detected")?, "UNKNOWN");
    run.panel().expect_safe(&HG160WQ.spec(), 1)
}

pub(super) fn cached(ctx: &TestContext<'_>) -> Result<()> {
    let script = "load; bench await supply 0, mark off, modes, sleep_us 3000000, get_modes, modes";
    let run = ctx.boot(&Guest::new(BenchBoard::new(&N173HME), script))?;
    let off = run.panel().between("off", "end")?;
    ensure!(off.trace.edges().is_empty(), "{:?}", off.trace.edges());
    assert_eq!(off.aux_transfers(), []);
    expect_modes(off.listing()?, &N173HME);
    Ok(())
}

/// DRM logs a damaged extension, and loads `drm.edid_firmware`, each time that it parses an EDID.
pub(super) fn parsed_once(ctx: &TestContext<'_>) -> Result<()> {
    let mut damaged = N173HME.edid.to_vec();
    damaged[200] ^= 0x10;
    let script = "lines() { dmesg | grep EDID | wc -l; }
        load; bench modes; show lines lines
        rm /lib/firmware/panel.bin; bench modes, modes; show lines lines";
    let guest = Guest::new(BenchBoard::with_edid(&damaged), script);
    let guest = guest.file("lib/firmware/panel.bin", HG160WQ.edid);
    let forced = guest.clone().kernel_arg("drm.edid_firmware=panel.bin");
    for (guest, pixels) in [(guest, N173HME.pixels), (forced, HG160WQ.pixels)] {
        let run = ctx.boot(&guest)?;
        let lines = run.all_shown("lines");
        assert_eq!(lines[0], lines[1], "lines about the EDID");
        let modes = &run.panel().listing()?.modes;
        ensure!(modes.iter().any(|it| it.pixels() == pixels), "{modes:?}");
    }
    Ok(())
}

/// The base block announces one extension. That one announces two, and the second has a mode.
pub(super) fn hf_eeodb(ctx: &TestContext<'_>) -> Result<()> {
    let mut edid = N173HHE.edid.to_vec();
    edid[126] = 1;
    edid.extend([0x02, 3, 7, 0, 0xe2, 0x78, 2]);
    edid.resize(256, 0);
    edid.extend([0x02, 3, 4, 0]);
    edid.extend(&HG160WQ.edid[54..72]);
    edid.resize(384, 0);
    let board = BenchBoard::with_edid(&edid::with_checksums(&edid));
    let run = ctx.boot(&Guest::new(board, "load; bench modes"))?;
    let modes = &run.panel().listing()?.modes;
    let has_mode = modes.iter().any(|it| it.pixels() == HG160WQ.pixels);
    ensure!(has_mode, "{modes:?}");
    Ok(())
}
