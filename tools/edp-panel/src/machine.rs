// SPDX-License-Identifier: GPL-2.0-only

//! A machine's built-in connectors, as sysfs and debugfs show them.

use crate::{
    edid::{self, Dump, Loss},
    input::{self, Input},
    status::{OrFail, Result, Status},
    terminal::safe,
};
use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

#[derive(clap::Args)]
pub struct Machine {
    /// Where sysfs is, with debugfs under it in kernel/debug
    #[arg(long, value_name = "DIR", default_value = "/sys", value_hint = clap::ValueHint::DirPath)]
    pub sysfs: PathBuf,
}

pub struct SysfsConnector {
    /// As `eDP-1`.
    pub name: String,
    /// The driver of its display controller.
    pub controller: Option<String>,
    pub is_disconnected: bool,
    /// The folder of its display controller in sysfs.
    pub controller_folder: PathBuf,
    pub folder: PathBuf,
    debugfs: PathBuf,
}

/// The names in a folder, sorted. One that cannot be read has none.
pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names = Vec::from_iter(entries.flat_map(|entry| entry.file_name().into_string()));
    names.sort();
    names
}

/// The text of a file in sysfs or debugfs.
pub fn attribute(path: &Path) -> io::Result<String> {
    const MAX_BYTES: u64 = 1 << 16;
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES).read_to_end(&mut bytes)?;
    Ok(input::decode(&bytes).trim().into())
}

/// The text of a file in debugfs, or why it cannot be read and what to do about that.
fn read_debugfs(path: &Path) -> std::result::Result<String, String> {
    attribute(path).map_err(|error| {
        let remedy = match error.kind() {
            io::ErrorKind::PermissionDenied => " Run `sudo edp-panel doctor`.",
            io::ErrorKind::NotFound => {
                " Mount debugfs with `sudo mount -t debugfs none /sys/kernel/debug`, and run \
                 `sudo edp-panel doctor`."
            }
            _ => "",
        };
        format!("{} cannot be read: {error}.{remedy}", path.display())
    })
}

/// The name of the driver that is bound to a device.
pub fn driver_of(device: &Path) -> Option<String> {
    let target = fs::read_link(device.join("driver")).ok()?;
    Some(target.file_name()?.to_string_lossy().into())
}

impl Machine {
    fn connectors(&self) -> Vec<SysfsConnector> {
        let drm = self.sysfs.join("class/drm");
        let connector = |entry: &String| {
            let (card, name) = entry.split_once('-')?;
            let minor = card.strip_prefix("card")?;
            let folder = drm.join(entry);
            let status = attribute(&folder.join("status"));
            let controller_folder = drm.join(card).join("device");
            Some(SysfsConnector {
                name: name.into(),
                controller: driver_of(&controller_folder),
                controller_folder,
                is_disconnected: status.is_ok_and(|status| status == "disconnected"),
                debugfs: self.sysfs.join("kernel/debug/dri").join(minor).join(name),
                folder,
            })
        };
        names_in(&drm).iter().filter_map(connector).collect()
    }

    /// The built-in connectors, eDP first. A second GPU's idle one is left out.
    pub fn built_in(&self) -> Result<Vec<SysfsConnector>> {
        let shown = safe(self.sysfs.display());
        fs::read_dir(&self.sysfs)
            .or_fail(Status::Unreadable, format_args!("cannot read {shown}"))?;
        let mut connectors = self.connectors();
        connectors.retain(|connector| edid::is_built_in(&connector.name));
        if connectors.iter().any(|it| !it.is_disconnected) {
            connectors.retain(|it| !it.is_disconnected);
        }
        connectors.sort_by_key(|connector| !connector.is_edp());
        Ok(connectors)
    }

    /// Why there is no built-in connector.
    pub fn why_no_panel(&self) -> String {
        let drm = safe(self.sysfs.join("class/drm").display());
        let connectors = self.connectors();
        let names = Vec::from_iter(connectors.iter().map(|connector| safe(&connector.name)));
        let is_firmware = |connector: &SysfsConnector| {
            let controller = connector.controller.as_deref();
            controller.is_some_and(|name| name.ends_with("-framebuffer"))
        };
        let cause = if connectors.is_empty() {
            "no connector, so no display driver is running here".into()
        } else if connectors.iter().all(is_firmware) {
            "only the firmware's framebuffer, so the GPU's driver has not loaded".into()
        } else {
            format!("no eDP connector, only {}", names.join(", "))
        };
        format!("no built-in panel found: {drm} has {cause}")
    }

    /// The built-in panels' EDIDs: at least one.
    pub fn dumps(&self) -> Result<Vec<Dump>> {
        let connectors = self.built_in()?;
        let (mut dumps, mut failure) = (Vec::new(), None);
        for connector in &connectors {
            match connector.dump() {
                Ok(dump) => dumps.extend(dump),
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        if !dumps.is_empty() {
            return Ok(dumps);
        }
        let cause = match connectors.first() {
            Some(connector) => format!(
                "{} gives no EDID; `edp-panel doctor` may say why",
                safe(&connector.name)
            ),
            None => self.why_no_panel() + "; to read an EDID from elsewhere, name its file",
        };
        Err(failure.unwrap_or(Status::NoPanel.because(cause)))
    }

    /// A file at the top of debugfs, or why that cannot be read.
    pub fn debug_file(&self, name: &str) -> std::result::Result<String, String> {
        read_debugfs(&self.sysfs.join("kernel/debug").join(name))
    }
}

impl SysfsConnector {
    pub fn is_edp(&self) -> bool {
        self.name.starts_with("eDP")
    }

    pub fn edid_path(&self) -> PathBuf {
        self.folder.join("edid")
    }

    /// Its EDID, if it gives one. Missing extensions are no failure, as there is no more to be had.
    pub fn dump(&self) -> Result<Option<Dump>> {
        let path = self.edid_path();
        let input = path.exists().then(|| Input::read(&path)).transpose()?;
        let Some(input) = input.filter(|input| !input.bytes.is_empty()) else {
            return Ok(None);
        };
        let mut dump = edid::find_all(&input)?.swap_remove(0);
        dump.require(&input, Loss::LostBlocks)?;
        dump.connector = Some(self.name.clone());
        Ok(Some(dump))
    }

    /// A file in its debugfs folder, or why that cannot be read.
    pub fn debug_file(&self, name: &str) -> std::result::Result<String, String> {
        read_debugfs(&self.debugfs.join(name))
    }
}
