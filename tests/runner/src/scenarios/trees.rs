// SPDX-License-Identifier: GPL-2.0-only

//! The bench's device trees are valid under the panel bindings.

use crate::host::{output_of, project};
use crate::qemu::compile_tree;
use crate::scenarios::prelude::*;
use std::{fs, process::Command};

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("valid", valid),
        Scenario::new("invalid", invalid),
    ]
}

fn validate(ctx: &TestContext<'_>, boards: &[BenchBoard]) -> Result<String> {
    let mut source = String::from("/dts-v1/;\n");
    source.extend(boards.iter().enumerate().map(|(port, it)| it.dts(port)));
    let path = ctx.folder().join("boards.dts");
    fs::write(&path, source)?;
    output_of(Command::new(project().join("scripts/check-dt")).arg(compile_tree(&path)?))
}

/// Between them, these boards use every pin and bus that a `BenchBoard` can give a panel's node.
fn valid(ctx: &TestContext<'_>) -> Result<()> {
    let board = || BenchBoard::new(&N173HME);
    let pins = [Signal::PanelEnable, Signal::Overdrive, Signal::SelfTest];
    let on_platform = |compatible| board().bus(Bus::Platform).compatible(compatible);
    let boards = [
        board().left_lit(),
        board()
            .hpd(Hpd::Gpio)
            .backlight(BacklightOwner::Panel)
            .wire(&pins),
        board().hpd(Hpd::Absent).backlight(BacklightOwner::None),
        on_platform(N173HME.compatible)
            .backlight(BacklightOwner::Panel)
            .ddc(),
        on_platform("auo,b133htn01").hpd(Hpd::Gpio).ddc(),
        board().oled_tree(),
    ];
    validate(ctx, &boards).map(drop)
}

fn invalid(ctx: &TestContext<'_>) -> Result<()> {
    let board = BenchBoard::new(&N173HME).property("rotation = <45>");
    let result = validate(ctx, &[board]);
    let complaint = result.err().map(|it| it.to_string()).unwrap_or_default();
    ensure!(complaint.contains("rotation"), "it got past: {complaint}");
    Ok(())
}
