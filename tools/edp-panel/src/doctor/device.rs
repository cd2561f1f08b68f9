// SPDX-License-Identifier: GPL-2.0-only

//! The devices on the machine's buses, and the panels among them.

use super::device_tree::{DeviceTree, SysfsNode};
use crate::{
    lookup::GENERIC_COMPATIBLE,
    machine::{driver_of, names_in},
};
use edp::{panel::Panel, table};
use std::path::{Path, PathBuf};

/// The drivers of eDP panels.
#[derive(Clone, Copy, PartialEq)]
pub enum PanelDriver {
    PanelEdpRs,
    PanelEdp,
    SamsungOled,
}

impl PanelDriver {
    /// The name of its module, as people write it.
    pub fn name(self) -> &'static str {
        match self {
            Self::PanelEdpRs => "panel-edp-rs",
            Self::PanelEdp => "panel-edp",
            Self::SamsungOled => "panel-samsung-atna33xc20",
        }
    }
}

#[derive(Clone)]
pub struct Device {
    pub name: String,
    /// The name of its driver in sysfs.
    pub driver: Option<String>,
    pub node: Option<SysfsNode>,
    /// The node that its `backlight` property names.
    pub backlight_node: Option<SysfsNode>,
    pub compatibles: Vec<String>,
    pub is_on_aux_bus: bool,
    /// Its folder in sysfs, with every link resolved.
    pub folder: PathBuf,
}

impl Device {
    /// The devices on the AUX bus and the platform bus, and all others that have a node.
    pub fn all(sysfs: &Path, tree: &DeviceTree) -> Vec<Self> {
        let mut all = Vec::new();
        for bus in names_in(&sysfs.join("bus")) {
            let devices = sysfs.join("bus").join(&bus).join("devices");
            for name in names_in(&devices) {
                let folder = devices.join(&name);
                let node = SysfsNode::of_device(&folder);
                if node.is_none() && bus != "dp-aux" && bus != "platform" {
                    continue;
                }
                let compatibles = node.iter().flat_map(|it| it.strings("compatible"));
                let backlight_node = node.as_ref().and_then(|it| tree.target(it, "backlight"));
                all.push(Self {
                    name,
                    driver: driver_of(&folder),
                    backlight_node: backlight_node.cloned(),
                    compatibles: compatibles.collect(),
                    node,
                    is_on_aux_bus: bus == "dp-aux",
                    folder: folder.canonicalize().unwrap_or(folder),
                });
            }
        }
        all
    }

    pub fn is_panel(&self) -> bool {
        self.is_on_aux_bus
            || self.is_generic()
            || self.named_panel().is_some()
            || self.panel_driver().is_some()
    }

    pub fn panel_driver(&self) -> Option<PanelDriver> {
        match self.driver.as_deref()? {
            "panel-edp-rs" => Some(PanelDriver::PanelEdpRs),
            // These are its names on the platform bus and on the AUX bus.
            "panel-edp" | "panel-simple-dp-aux" => Some(PanelDriver::PanelEdp),
            // The misspelling is the kernel's.
            "samsung_atana33xc20" => Some(PanelDriver::SamsungOled),
            _ => None,
        }
    }

    pub fn has_property(&self, property: &str) -> bool {
        self.node.as_ref().is_some_and(|node| node.has(property))
    }

    pub fn backlight_has_property(&self, property: &str) -> bool {
        (self.backlight_node.as_ref()).is_some_and(|node| node.has(property))
    }

    /// Whether the tree leaves it to the EDID to say what the panel is.
    pub fn is_generic(&self) -> bool {
        self.compatibles.iter().any(|it| it == GENERIC_COMPATIBLE)
    }

    /// Whether the tree says that the panel is a Samsung ATNA OLED.
    pub fn has_oled_compatible(&self) -> bool {
        let oled = table::oled::COMPATIBLE.to_bytes();
        self.compatibles.iter().any(|it| it.as_bytes() == oled)
    }

    /// The LCD that the tree says it is.
    pub fn named_panel(&self) -> Option<&'static Panel> {
        let mut compatibles = self.compatibles.iter();
        let named = compatibles.find_map(|it| table::find_compatible(it.as_bytes()));
        named.filter(|_| !self.is_generic())
    }
}
