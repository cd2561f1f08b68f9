// SPDX-License-Identifier: GPL-2.0-only

//! What a panel's DPCD says about its backlight. The register names are those of Linux's drm_dp.h.

use super::device::Device;
use crate::machine::names_in;
use std::{fs::File, os::unix::fs::FileExt, path::Path};

const EDP_DPCD_REV: u64 = 0x700;
const EDP_15: u8 = 0x06;

#[derive(serde::Serialize)]
pub struct DpcdCapabilities {
    /// The four registers, in hex.
    pub bytes: String,
    /// Whether the PWM pin sets the brightness.
    pub pwm_pin: bool,
    /// Whether a level can be set over AUX.
    pub level: bool,
    /// Whether a luminance can be set over AUX, which came with eDP 1.5.
    pub luminance: bool,
    /// Whether the backlight can be switched over AUX.
    pub enable: bool,
}

impl DpcdCapabilities {
    fn new(bytes: [u8; 4]) -> Self {
        let [edp_dpcd_rev, general_cap_1, backlight_adjustment_cap, general_cap_2] = bytes;
        Self {
            bytes: bytes.map(|byte| format!("{byte:02x}")).join(" "),
            pwm_pin: backlight_adjustment_cap & (1 << 0) != 0,
            level: backlight_adjustment_cap & (1 << 1) != 0,
            luminance: edp_dpcd_rev >= EDP_15 && general_cap_2 & (1 << 4) != 0,
            enable: general_cap_1 & (1 << 2) != 0,
        }
    }

    /// Reads the bytes as debugfs shows them.
    pub fn parse(hex: &str) -> Option<Self> {
        let mut words = hex.split_whitespace();
        let mut bytes = [0; 4];
        for byte in &mut bytes {
            *byte = u8::from_str_radix(words.next()?, 16).ok()?;
        }
        Some(Self::new(bytes))
    }

    /// Reads them from the panel through the kernel's AUX character device, or says why it cannot.
    pub fn read(sysfs: &Path, panel: &Device) -> Result<Self, String> {
        if !panel.is_on_aux_bus {
            return Err("the panel's node is not on an AUX bus".into());
        }
        // The panel and the character device are both children of the AUX channel's device.
        let class = sysfs.join("class/drm_dp_aux_dev");
        let is_sibling = |name: &String| {
            let parent = class.join(name).join("device").canonicalize();
            parent.ok().as_deref() == panel.folder.parent()
        };
        let Some(name) = names_in(&class).into_iter().find(is_sibling) else {
            return Err("it has no /dev/drm_dp_aux device (DRM_DISPLAY_DP_AUX_CHARDEV)".into());
        };
        // This machine's /dev says nothing about a copy of another machine's sysfs.
        if !sysfs.ends_with("sys") {
            return Err("--sysfs names a copy".into());
        }
        let path = sysfs.with_file_name("dev").join(name);
        let shown = path.display();
        let file = File::open(&path);
        let file = file.map_err(|error| format!("{shown}: {error}; run doctor as root"))?;
        let mut bytes = [0; 4];
        file.read_exact_at(&mut bytes, EDP_DPCD_REV)
            .map_err(|error| format!("{shown}: {error}; run doctor while the screen is on"))?;
        Ok(Self::new(bytes))
    }

    pub fn dims_over_aux(&self) -> bool {
        self.level || self.luminance
    }
}
