// SPDX-License-Identifier: GPL-2.0-only

//! Everything that doctor reads from a machine.

use super::{
    backlight::BacklightDevice,
    device::{Device, PanelDriver},
    device_tree::DeviceTree,
    dpcd::DpcdCapabilities,
    i915,
};
use crate::{
    edid::DecodedEdid,
    machine::{Machine, SysfsConnector},
    status::{self, CommandFailure},
};
use edp::{
    limits::Limits,
    panel::{Panel, Source},
};

/// These drivers sequence their own panels, and use no panel driver.
const SELF_SEQUENCING: [&str; 7] = [
    "i915", "xe", "amdgpu", "radeon", "nouveau", "nvidia", "gma500",
];

pub struct Facts {
    pub screens: Vec<Screen>,
    pub devices: Vec<Device>,
    pub tree: DeviceTree,
    /// The lines of `devices_deferred`, or why they cannot be read.
    pub deferred: Result<Vec<String>, String>,
    pub is_our_module_loaded: bool,
}

/// A built-in connector and what is behind it.
pub struct Screen {
    pub connector: SysfsConnector,
    pub edid: Option<DecodedEdid>,
    /// Why what the connector gives is no EDID.
    pub edid_failure: Option<CommandFailure>,
    /// The panel's device, if there is one and sysfs says which it is.
    pub device: Option<Device>,
    /// Every backlight that is not another panel's.
    pub backlights: Vec<BacklightDevice>,
    /// The panel's DPCD, or why it cannot be read.
    pub capabilities: Result<DpcdCapabilities, String>,
    /// The driver's debugfs file `detected_panel`.
    pub detected_as: Option<String>,
    /// The rows of panel-edp-rs's debugfs file `limits`.
    pub limits: Vec<(String, String)>,
    /// The row `path` of its file `backlight`.
    pub brightness_path: Option<String>,
    /// The row `cause` there: why it has no brightness control.
    pub brightness_cause: Option<String>,
    /// On Intel's drivers, their delays or why those cannot be read.
    pub intel_delays: Option<Result<Vec<i915::IntelDelay>, String>>,
}

impl Facts {
    /// `given_edid` stands in for the first connector's.
    pub fn read(machine: &Machine, mut given_edid: Option<DecodedEdid>) -> status::Result<Self> {
        let connectors = machine.built_in()?;
        let deferred = machine.debug_file("devices_deferred");
        let plain = |line: &str| line.replace('\t', " ").trim().to_owned();
        let tree = DeviceTree::read(&machine.sysfs);
        let mut facts = Self {
            screens: Vec::new(),
            devices: Device::all(&machine.sysfs, &tree),
            tree,
            deferred: deferred.map(|text| text.lines().map(plain).collect()),
            is_our_module_loaded: machine.sysfs.join("module/panel_edp_rs").exists(),
        };
        for connector in connectors {
            let screen = facts.read_screen(machine, connector, given_edid.take());
            facts.screens.push(screen);
        }
        Ok(facts)
    }

    pub fn panels(&self) -> impl Iterator<Item = &Device> {
        self.devices.iter().filter(|device| device.is_panel())
    }

    /// Sysfs does not link a connector to its panel. Of several panels, the right one is the only
    /// one under the connector's display controller, or under the parent of its DDC bus.
    fn panel_of(&self, connector: &SysfsConnector) -> Option<&Device> {
        let ddc_parent = connector.folder.join("ddc/..");
        let mut panels = Vec::from_iter(self.panels().filter(|_| connector.is_edp()));
        for ancestor in [&connector.controller_folder, &ddc_parent] {
            if let (2.., Ok(ancestor)) = (panels.len(), ancestor.canonicalize()) {
                panels.retain(|panel| panel.folder.starts_with(&ancestor));
            }
        }
        panels.first().copied().filter(|_| panels.len() == 1)
    }

    fn read_screen(
        &self,
        machine: &Machine,
        connector: SysfsConnector,
        given: Option<DecodedEdid>,
    ) -> Screen {
        let (edid, edid_failure) = match (given, read_edid(&connector)) {
            (Some(edid), _) => (Some(edid), None),
            (None, Ok(edid)) => (edid, None),
            (None, Err(failure)) => (None, Some(failure)),
        };
        let device = self.panel_of(&connector);

        let mut backlights = BacklightDevice::all(&machine.sysfs);
        backlights.retain(|backlight| {
            let is_owner = |panel: &Device| backlight.belongs_to(panel);
            device.is_none_or(is_owner) || !self.panels().any(is_owner)
        });

        let backlight_rows = debugfs_rows(&connector, "panel/backlight").unwrap_or_default();
        let row = |key: &str| {
            let (_, value) = backlight_rows.iter().find(|row| row.0 == key)?;
            (value != "-").then(|| value.clone())
        };
        let in_debugfs = row("dpcd").and_then(|it| DpcdCapabilities::parse(&it));
        let capabilities = match (in_debugfs, device) {
            (Some(capabilities), _) => Ok(capabilities),
            (None, Some(device)) => DpcdCapabilities::read(&machine.sysfs, device),
            (None, None) => Err("no panel device was found".into()),
        };

        let mut screen = Screen {
            edid,
            edid_failure,
            device: device.cloned(),
            backlights,
            capabilities,
            detected_as: connector.debug_file("panel/detected_panel").ok(),
            limits: debugfs_rows(&connector, "panel/limits").unwrap_or_default(),
            brightness_path: row("path"),
            brightness_cause: row("cause"),
            intel_delays: None,
            connector,
        };
        if matches!(screen.sequencing_driver(), Some("i915" | "xe")) && screen.connector.is_edp() {
            let limits = screen.panel().map_or(&Limits::NONE, |panel| panel.limits);
            let rows = debugfs_rows(&screen.connector, i915::FILE);
            screen.intel_delays = Some(rows.and_then(|rows| i915::compare(&rows, limits)));
        }
        screen
    }
}

fn read_edid(connector: &SysfsConnector) -> status::Result<Option<DecodedEdid>> {
    connector.dump()?.map(|dump| dump.decode()).transpose()
}

/// The `key: value` rows of a debugfs file, or why that cannot be read.
fn debugfs_rows(connector: &SysfsConnector, file: &str) -> Result<Vec<(String, String)>, String> {
    let text = connector.debug_file(file)?;
    let rows = text.lines().filter_map(|line| line.split_once(':'));
    let rows = rows.map(|(key, value)| (key.trim().into(), value.trim().into()));
    Ok(rows.collect())
}

impl Screen {
    pub fn driver(&self) -> Option<PanelDriver> {
        self.device.as_ref()?.panel_driver()
    }

    /// The display controller's driver, if that sequences the panel itself.
    pub fn sequencing_driver(&self) -> Option<&str> {
        let controller = self.connector.controller.as_deref();
        controller.filter(|name| SELF_SEQUENCING.contains(name))
    }

    /// The LCD that the compatible names.
    pub fn named_panel(&self) -> Option<&'static Panel> {
        self.device.as_ref()?.named_panel()
    }

    /// The LCD in the table whose limits apply.
    pub fn panel(&self) -> Option<&'static Panel> {
        let by_id = self.edid.as_ref().and_then(DecodedEdid::entry);
        self.named_panel().or(by_id.map(|entry| &entry.panel))
    }

    /// Where the limits of [`Self::panel`] come from.
    pub fn source(&self) -> Option<Source> {
        Some(self.panel()?.details.source)
    }

    /// Whether the fitted panel is a Samsung ATNA OLED. With no EDID, the tree is believed.
    pub fn is_oled(&self) -> bool {
        match (&self.edid, &self.device) {
            (Some(edid), _) => edid.is_samsung_atna(),
            (None, device) => device.as_ref().is_some_and(Device::has_oled_compatible),
        }
    }
}
