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

fn validate(lab: &Lab<'_>, boards: &[Board]) -> Result<String> {
    let mut source = String::from("/dts-v1/;\n");
    source.extend(boards.iter().enumerate().map(|(port, it)| it.dts(port)));
    let path = lab.folder().join("boards.dts");
    fs::write(&path, source)?;
    output_of(Command::new(project().join("scripts/check-dt")).arg(compile_tree(&path)?))
}

/// Between them, these boards use every pin and bus that a `Board` can give a panel's node.
fn valid(lab: &Lab<'_>) -> Result<()> {
    let board = || Board::new(&N173HME);
    let pins = [Signal::PanelEnable, Signal::Overdrive, Signal::SelfTest];
    let on_platform = |compatible| board().bus(Bus::Platform).compatible(compatible);
    let boards = [
        board().left_lit(),
        board()
            .hpd(Hpd::Gpio)
            .backlight(Backlight::Panel)
            .wire(&pins),
        board().hpd(Hpd::Absent).backlight(Backlight::None),
        on_platform(N173HME.compatible)
            .backlight(Backlight::Panel)
            .ddc(),
        on_platform("auo,b133htn01").hpd(Hpd::Gpio).ddc(),
        board().oled_tree(),
    ];
    validate(lab, &boards).map(drop)
}

fn invalid(lab: &Lab<'_>) -> Result<()> {
    let result = validate(lab, &[Board::new(&N173HME).property("rotation = <45>")]);
    let complaint = result.err().map(|it| it.to_string()).unwrap_or_default();
    ensure!(complaint.contains("rotation"), "it got past: {complaint}");
    Ok(())
}
