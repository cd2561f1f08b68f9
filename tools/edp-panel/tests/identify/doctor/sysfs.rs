// SPDX-License-Identifier: GPL-2.0-only

//! A machine's sysfs, built in a temporary folder.

use crate::*;
use std::os::unix::fs::symlink;

/// The names of panel-edp-rs and of panel-edp on the AUX bus.
pub const OURS: &str = "panel-edp-rs";
pub const PANEL_EDP: &str = "panel-simple-dp-aux";

pub const PANEL_DEVICE: &str = "devices/edp/aux-aea0000.edp";
pub const PANEL_NODE: &str = "/soc@0/edp@aea0000/aux-bus/panel";
const TREE: &str = "firmware/devicetree/base";

pub struct Sysfs(tempfile::TempDir);

impl Sysfs {
    pub fn new() -> Self {
        let sysfs = Self(tempfile::tempdir().unwrap());
        fs::create_dir(sysfs.root()).unwrap();
        sysfs
    }

    pub fn root(&self) -> PathBuf {
        self.0.path().join("sys")
    }

    /// A machine with this panel on `card1-eDP-1`, and a monitor before it.
    pub fn laptop(controller: &str, panel: &[u8]) -> Self {
        let sysfs = Self::new();
        sysfs.bind("class/drm/card1/device", controller);
        sysfs.connect("card1-DP-1", &edid("N173HHE-G32"));
        sysfs.connect("card1-eDP-1", panel);
        sysfs
    }

    /// A laptop with an `edp-panel` node on the AUX bus, and a backlight that works.
    pub fn board(driver: &str, panel: &[u8]) -> Self {
        let sysfs = Self::without_backlight(driver, panel);
        sysfs.backlight("dp_aux_backlight", PANEL_DEVICE, 255);
        sysfs
    }

    pub fn without_backlight(driver: &str, panel: &[u8]) -> Self {
        let sysfs = Self::laptop("msm_dpu", panel);
        sysfs.device("dp-aux", PANEL_DEVICE, PANEL_NODE, "edp-panel");
        sysfs.bind(PANEL_DEVICE, driver);
        sysfs
    }

    /// Adds a device with no driver, and its node.
    pub fn device(&self, bus: &str, folder: &str, node: &str, compatible: &str) {
        self.property(node, "compatible", format!("{compatible}\0"));
        self.link(&format!("{folder}/of_node"), &format!("{TREE}{node}"));
        let name = folder.rsplit('/').next().unwrap();
        self.link(&format!("bus/{bus}/devices/{name}"), folder);
    }

    pub fn property(&self, node: &str, name: &str, value: impl AsRef<[u8]>) {
        self.write(&format!("{TREE}{node}/{name}"), value);
    }

    /// Points a property of `node` at `target`, which gets this phandle.
    pub fn refer(&self, node: &str, name: &str, target: &str, phandle: u32) {
        self.property(target, "phandle", phandle.to_be_bytes());
        self.property(node, name, phandle.to_be_bytes());
    }

    pub fn backlight(&self, name: &str, parent: &str, max: u32) {
        let folder = format!("class/backlight/{name}");
        self.write(&format!("{folder}/max_brightness"), format!("{max}\n"));
        self.link(&format!("{folder}/device"), parent);
    }

    /// Gives the panel's AUX channel a character device, with these bytes from 0x700.
    pub fn dpcd(&self, bytes: [u8; 4]) {
        self.link("class/drm_dp_aux_dev/drm_dp_aux3/device", "devices/edp");
        self.write("../dev/drm_dp_aux3", [&[0; 0x700][..], &bytes].concat());
    }

    pub fn link(&self, path: &str, target: &str) {
        symlink(self.root().join(target), self.place(path)).unwrap();
    }

    pub fn intel(panel: &[u8], [up, down, cycle, on, off]: [u32; 5]) -> Self {
        let sysfs = Self::laptop("i915", panel);
        let timings = format!(
            "Panel power up delay: {up}\nPanel power down delay: {down}\n\
             Panel power cycle delay: {cycle}\nBacklight on delay: {on}\nBacklight off delay: {off}\n"
        );
        sysfs.debugfs("i915_panel_timings", &timings);
        sysfs
    }

    pub fn place(&self, path: &str) -> PathBuf {
        let path = self.root().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::write(self.place(path), content).unwrap();
    }

    /// Writes a file in the debugfs folder of `card1-eDP-1`.
    pub fn debugfs(&self, name: &str, text: &str) {
        self.write(&format!("kernel/debug/dri/1/eDP-1/{name}"), text);
    }

    pub fn bind(&self, device: &str, driver: &str) {
        let link = self.place(&format!("{device}/driver"));
        symlink(format!("../../drivers/{driver}"), link).unwrap();
    }

    pub fn connect(&self, connector: &str, edid: &[u8]) {
        let status = match edid {
            [] => "disconnected\n",
            _ => "connected\n",
        };
        self.write(&format!("class/drm/{connector}/status"), status);
        self.write(&format!("class/drm/{connector}/edid"), edid);
    }

    /// Runs a command line on this machine. No advice may ever be to blacklist the fallback.
    pub fn run(&self, command: &str) -> ProgramRun {
        let root = self.root();
        let mut args = Vec::from_iter(command.split(' '));
        args.extend(["--sysfs", root.to_str().unwrap()]);
        let report = run(&args);
        assert!(!report.says("blacklist"), "{}", report.stdout);
        report
    }

    /// Runs `doctor`, which must exit with `code` and say each phrase.
    #[track_caller]
    pub fn doctor(&self, code: i32, phrases: &[&str]) -> ProgramRun {
        let report = self.run("doctor");
        report.expect(code, phrases);
        report
    }

    /// The codes of the problems that `doctor --json` finds. The manual must list each finding.
    pub fn problems(&self) -> Vec<String> {
        let manual = doc_page("troubleshooting.md");
        let report: Value = serde_json::from_str(&self.run("doctor --json").stdout).unwrap();
        let mut codes = Vec::new();
        for finding in report["findings"].as_array().unwrap() {
            let code = finding["code"].as_str().unwrap();
            assert!(manual.contains(&format!("`{code}`")), "{code}");
            codes.extend((finding["severity"] == "problem").then(|| code.into()));
        }
        codes
    }
}
