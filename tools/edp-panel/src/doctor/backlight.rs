// SPDX-License-Identifier: GPL-2.0-only

//! The devices in /sys/class/backlight.

use super::{device::Device, device_tree::SysfsNode};
use crate::machine::{attribute, names_in};
use std::path::{Path, PathBuf};

#[derive(Clone, serde::Serialize)]
pub struct BacklightDevice {
    pub name: String,
    /// `raw`, `platform` or `firmware`. Desktops prefer them in the reverse order.
    #[serde(rename = "type")]
    pub kind: Option<String>,
    pub brightness: Option<u32>,
    pub max_brightness: Option<u32>,
    #[serde(skip)]
    parent: Option<PathBuf>,
}

impl BacklightDevice {
    pub fn all(sysfs: &Path) -> Vec<Self> {
        let class = sysfs.join("class/backlight");
        let mut all = Vec::new();
        for name in names_in(&class) {
            let folder = class.join(&name);
            let read = |file| attribute(&folder.join(file)).ok();
            all.push(Self {
                kind: read("type"),
                brightness: read("brightness").and_then(|it| it.parse().ok()),
                max_brightness: read("max_brightness").and_then(|it| it.parse().ok()),
                parent: folder.join("device").canonicalize().ok(),
                name,
            });
        }
        all
    }

    pub fn has_levels(&self) -> bool {
        self.max_brightness != Some(0)
    }

    /// Whether the panel's own driver has registered it.
    pub fn is_child_of(&self, panel: &Device) -> bool {
        self.parent.as_ref() == Some(&panel.folder)
    }

    /// Whether it is the panel's own, or that of the node which the panel's `backlight` names.
    pub fn belongs_to(&self, panel: &Device) -> bool {
        let own = self.parent.as_deref().and_then(SysfsNode::of_device);
        self.is_child_of(panel) || (own.is_some() && own == panel.backlight_node)
    }
}
