// SPDX-License-Identifier: GPL-2.0-only

//! The boards in the kernel's source that have a panel of ours.

use super::compile;
use super::tree::{DtNode, Tree};
use super::wiring::{self, GENERIC_COMPATIBLE, GENERIC_ID};
use crate::board::{oled::OLED_COMPATIBLE, BenchBoard};
use crate::host::upstream;
use anyhow::{anyhow, ensure, Context, Result};
use edp::{panel::Panel, table};
use std::{fs, sync::OnceLock};

/// One panel of one device tree.
pub(crate) struct KernelBoard {
    /// The tree's file name, without `.dtb`.
    pub(crate) name: String,
    /// The root node's `model`.
    pub(super) model: String,
    pub(crate) wiring: BenchBoard,
    /// Whether another device can keep the panel's supply on.
    pub(super) is_supply_shared: bool,
}

impl KernelBoard {
    /// The panel's most specific compatible.
    pub(crate) fn compatible(&self) -> &str {
        &self.wiring.compatibles[0]
    }

    /// The fitted panel's row in our table.
    pub(super) fn panel(&self) -> Result<&'static Panel> {
        let compatible = self.compatible();
        let panel = match compatible {
            _ if self.wiring.has_oled_compatible() => Some(&table::oled::PANEL),
            GENERIC_COMPATIBLE => table::find(GENERIC_ID, |_| false).map(|entry| &entry.panel),
            _ => table::find_compatible(compatible.as_bytes()),
        };
        panel.with_context(|| format!("our table has no {compatible}: make refresh-table"))
    }
}

fn read_tree(name: &str, binary: &[u8], compatibles: &[String]) -> Result<Vec<KernelBoard>> {
    let tree = Tree::parse(binary)?;
    let is_panel = |node: &DtNode<'_>| {
        let own = node.strings("compatible");
        own.iter().any(|it| compatibles.contains(it))
    };
    let mut boards = Vec::new();
    for panel in tree.nodes().filter(is_panel) {
        boards.push(KernelBoard {
            name: name.into(),
            model: tree.root().strings("model").concat(),
            wiring: wiring::bench_board(&tree, panel)?,
            is_supply_shared: wiring::is_supply_shared(&tree, panel)?,
        });
    }
    Ok(boards)
}

fn read_all() -> Result<Vec<KernelBoard>> {
    let upstream = upstream()?;
    let is_known = upstream.rows.iter().any(|row| row.id == GENERIC_ID);
    ensure!(is_known, "panel-edp does not know {GENERIC_ID}");
    let mut compatibles = vec![GENERIC_COMPATIBLE.into(), OLED_COMPATIBLE.into()];
    compatibles.extend(upstream.compatibles.into_iter().map(|it| it.compatible));

    let mut boards = Vec::new();
    for (name, path) in compile::trees(&compatibles)? {
        let found = read_tree(&name, &fs::read(&path)?, &compatibles);
        boards.extend(found.with_context(|| path.display().to_string())?);
    }
    ensure!(!boards.is_empty(), "no board has an eDP panel");
    Ok(boards)
}

/// Every board, sorted by name. The trees are read once in a run.
pub(crate) fn all() -> Result<&'static [KernelBoard]> {
    static BOARDS: OnceLock<Result<Vec<KernelBoard>>> = OnceLock::new();
    let boards = BOARDS.get_or_init(read_all).as_deref();
    boards.map_err(|error| anyhow!("{error:#}"))
}

/// `boards` in groups that have the same wiring, each in the order given.
pub(crate) fn by_wiring<'a>(
    boards: impl IntoIterator<Item = &'a KernelBoard>,
) -> Vec<Vec<&'a KernelBoard>> {
    let mut groups: Vec<Vec<&KernelBoard>> = Vec::new();
    for board in boards {
        let is_alike = |other: &KernelBoard| {
            other.wiring == board.wiring && other.is_supply_shared == board.is_supply_shared
        };
        match groups.iter_mut().find(|group| is_alike(group[0])) {
            Some(group) => group.push(board),
            None => groups.push(vec![board]),
        }
    }
    groups
}
