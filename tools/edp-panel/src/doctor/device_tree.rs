// SPDX-License-Identifier: GPL-2.0-only

//! The running device tree, which sysfs shows as a folder for each node and a file for each
//! property.

use crate::machine::names_in;
use std::{
    collections::BTreeMap,
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
};

/// A node, by its folder with every link resolved.
#[derive(Clone, PartialEq)]
pub struct SysfsNode(PathBuf);

impl SysfsNode {
    /// The node of the device whose folder in sysfs is `device`.
    pub fn of_device(device: &Path) -> Option<Self> {
        device.join("of_node").canonicalize().ok().map(Self)
    }

    pub fn properties(&self) -> Vec<String> {
        names_in(&self.0)
    }

    pub fn has(&self, property: &str) -> bool {
        self.0.join(property).exists()
    }

    pub fn strings(&self, property: &str) -> Vec<String> {
        let bytes = fs::read(self.0.join(property)).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        text.split_terminator('\0').map(String::from).collect()
    }

    /// The first cell of a property.
    pub fn cell(&self, property: &str) -> Option<u32> {
        let mut bytes = [0; 4];
        let mut file = File::open(self.0.join(property)).ok()?;
        file.read_exact(&mut bytes).ok()?;
        Some(u32::from_be_bytes(bytes))
    }

    pub fn is_disabled(&self) -> bool {
        let status = self.strings("status");
        status.first().is_some_and(|it| it != "okay" && it != "ok")
    }
}

/// It is empty on a machine that has no device tree.
pub struct DeviceTree {
    root: PathBuf,
    nodes: Vec<SysfsNode>,
    by_phandle: BTreeMap<u32, SysfsNode>,
}

/// Names go into commands that the user pastes, so only those that the Devicetree Specification
/// allows a node (section 2.2.1) get through. None of its characters is special to a shell.
fn is_valid_name(name: &str) -> bool {
    let is_allowed = |it: char| it.is_ascii_alphanumeric() || ",._+-@".contains(it);
    name.chars().all(is_allowed)
}

fn add_descendants(folder: &Path, nodes: &mut Vec<SysfsNode>) {
    for name in names_in(folder) {
        let child = folder.join(&name);
        if is_valid_name(&name) && fs::symlink_metadata(&child).is_ok_and(|it| it.is_dir()) {
            nodes.push(SysfsNode(child.clone()));
            add_descendants(&child, nodes);
        }
    }
}

impl DeviceTree {
    pub fn read(sysfs: &Path) -> Self {
        let root = sysfs.join("firmware/devicetree/base");
        let root = root.canonicalize().unwrap_or(root);
        let mut nodes = Vec::new();
        add_descendants(&root, &mut nodes);

        let mut by_phandle = BTreeMap::new();
        for node in &nodes {
            by_phandle.extend(node.cell("phandle").map(|phandle| (phandle, node.clone())));
        }
        Self {
            root,
            nodes,
            by_phandle,
        }
    }

    /// The node that the first phandle in a property points at.
    pub fn target(&self, node: &SysfsNode, property: &str) -> Option<&SysfsNode> {
        self.by_phandle.get(&node.cell(property)?)
    }

    pub fn path(&self, node: &SysfsNode) -> Option<String> {
        let relative = node.0.strip_prefix(&self.root).ok()?;
        let is_listed = self.nodes.contains(node);
        is_listed.then(|| format!("/{}", relative.display()))
    }

    /// Only a tree compiled with `dtc -@` has labels.
    pub fn label(&self, node: &SysfsNode) -> Option<String> {
        let (symbols, path) = (SysfsNode(self.root.join("__symbols__")), self.path(node)?);
        let mut labels = symbols.properties().into_iter();
        labels.rfind(|label| is_valid_name(label) && symbols.strings(label).last() == Some(&path))
    }

    pub fn pwm_controllers(&self) -> Vec<&SysfsNode> {
        Vec::from_iter(self.nodes.iter().filter(|node| node.has("#pwm-cells")))
    }
}
