// SPDX-License-Identifier: GPL-2.0-only

//! Everything about one boot.

use crate::board::BenchBoard;
use crate::choices::{DriverModule, Kernel};
use crate::kernel_log::Allowed;
use std::{path::PathBuf, time::Duration};

/// A machine and the script that it runs. tests/guest/lib.sh has the script's functions.
#[derive(Clone, Debug)]
pub struct Guest {
    pub(crate) boards: Vec<BenchBoard>,
    pub(crate) script: String,
    pub(crate) kernel: Option<Kernel>,
    pub(crate) driver: Option<DriverModule>,
    pub(crate) options: Vec<String>,
    pub(crate) kernel_args: Vec<String>,
    pub(crate) files: Vec<(String, Vec<u8>)>,
    pub(crate) initramfs: Vec<u8>,
    pub(crate) can_hibernate: bool,
    pub(crate) logs_module_code: bool,
    pub(crate) overlays: Vec<PathBuf>,
    pub(crate) cpus: u32,
    pub(crate) icount_shift: u32,
    pub(crate) allowed: Allowed,
    pub(crate) guest_limit: Duration,
    pub(crate) host_limit: Duration,
}

impl Guest {
    /// A machine with one panel. The script runs under `set -e`, with the bench loaded and the
    /// panel driver not.
    pub fn new(board: BenchBoard, script: impl Into<String>) -> Self {
        Self {
            boards: vec![board],
            script: script.into(),
            kernel: None,
            driver: None,
            options: Vec::new(),
            kernel_args: Vec::new(),
            files: Vec::new(),
            initramfs: Vec::new(),
            can_hibernate: false,
            logs_module_code: false,
            overlays: Vec::new(),
            cpus: 1,
            icount_shift: 0,
            allowed: Allowed::default(),
            guest_limit: Duration::from_secs(300),
            host_limit: Duration::from_secs(120),
        }
    }

    /// A second panel, on port 1.
    pub fn second_panel(mut self, board: BenchBoard) -> Self {
        self.boards.push(board);
        self
    }

    /// This kernel, whatever the command line says.
    pub fn kernel(mut self, kernel: Kernel) -> Self {
        self.kernel = Some(kernel);
        self
    }

    /// This driver, whatever the command line says.
    pub fn driver(mut self, driver: DriverModule) -> Self {
        self.driver = Some(driver);
        self
    }

    /// A module option for every `load`.
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.options.push(option.into());
        self
    }

    /// A word for the kernel's command line.
    pub fn kernel_arg(mut self, arg: impl Into<String>) -> Self {
        self.kernel_args.push(arg.into());
        self
    }

    /// A further file in the guest.
    pub fn file(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.files.push((path.into(), contents.into()));
        self
    }

    /// A compiled overlay to apply to the device tree before the boot.
    pub fn overlay(mut self, dtbo: impl Into<PathBuf>) -> Self {
        self.overlays.push(dtbo.into());
        self
    }

    /// Boots this uncompressed cpio archive. The guest's own files are then in /bench, and it is up
    /// to the archive to run `chroot /bench /init`.
    pub fn initramfs(self, initramfs: Vec<u8>) -> Self {
        Self { initramfs, ..self }
    }

    /// Lets the script call `hibernate`, which writes to a disk in memory.
    pub fn can_hibernate(mut self) -> Self {
        self.can_hibernate = true;
        self.kernel_arg("hibernate=nocompress")
    }

    /// Notes where modules' code has run. It needs an arm64 kernel with 39-bit addresses.
    pub fn log_module_code(mut self) -> Self {
        self.logs_module_code = true;
        self
    }

    /// Two processors in place of one. QEMU runs them in turns.
    pub fn two_cpus(self) -> Self {
        Self { cpus: 2, ..self }
    }

    /// An instruction takes 32 ns in place of 1, so that a busy guest costs the host little.
    pub fn slow_cpu(mut self) -> Self {
        self.icount_shift = 5;
        self
    }

    /// Only messages more urgent than `level` reach the log, since printing is slow. Below 5, a
    /// warning goes unseen. A splat that is allowed needs the default, 7, to be told from others.
    pub fn console_level(mut self, level: u8) -> Self {
        self.script.insert_str(0, &format!("dmesg -n {level}\n"));
        self
    }

    /// Lets the kernel log warnings and errors that match this regular expression.
    pub fn allow_log(mut self, pattern: &str) -> Self {
        self.allowed.lines.push(pattern.into());
        self
    }

    /// Lets the kernel print the `WARN` splats in which a line matches this regular expression.
    pub fn allow_splat(mut self, pattern: &str) -> Self {
        self.allowed.splats.push(pattern.into());
        self
    }

    /// The seconds after which the guest counts as hung: on its own clock, which skips idle time,
    /// and on the host's. The defaults are 300 and 120.
    pub fn time_limits(mut self, guest_seconds: u64, host_seconds: u64) -> Self {
        self.guest_limit = Duration::from_secs(guest_seconds);
        self.host_limit = Duration::from_secs(host_seconds);
        self
    }
}
