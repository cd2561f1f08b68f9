// SPDX-License-Identifier: GPL-2.0-only

//! The guest's root file system, as a cpio archive in the kernel's "newc" form.

use crate::arch::Arch;
use crate::board::BenchBoard;
use crate::choices::Boot;
use crate::guest::Guest;
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

const FOLDER: u32 = 0o040_755;
const PROGRAM: u32 = 0o100_755;

struct Archive {
    bytes: Vec<u8>,
    /// What goes before each name.
    prefix: &'static str,
}

impl Archive {
    fn entry(&mut self, name: &str, mode: u32, contents: &[u8]) {
        let name = format!("{}{name}", self.prefix);
        let (size, name_size) = (contents.len(), name.len() + 1);
        // Inode, mode, owner, group, links, time, size, four device numbers, name size, checksum.
        let fields = [0, mode as usize, 0, 0, 1, 0, size, 0, 0, 0, 0, name_size, 0];
        let header = fields.map(|field| format!("{field:08x}")).concat();
        for part in [format!("070701{header}{name}\0").as_bytes(), contents] {
            self.bytes.extend_from_slice(part);
            self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        }
    }

    fn file(&mut self, path: &str, contents: &[u8]) {
        let path = path.trim_start_matches('/');
        for (end, _) in path.match_indices('/') {
            self.entry(&path[..end], FOLDER, &[]);
        }
        self.entry(path, PROGRAM, contents);
    }

    fn copy(&mut self, path: &str, source: &Path) -> Result<()> {
        let contents = fs::read(source);
        let contents = contents.with_context(|| format!("cannot read {}", source.display()))?;
        self.file(path, &contents);
        Ok(())
    }

    /// Returns the module's name.
    fn module(&mut self, source: &Path) -> Result<String> {
        let stem = source.file_stem().unwrap_or_default();
        let name = stem.to_string_lossy().replace('-', "_");
        self.copy(&format!("modules/{name}.ko"), source)?;
        Ok(name)
    }

    /// Returns the modules' paths in the guest, as shell words.
    fn modules(&mut self, sources: &[PathBuf]) -> Result<String> {
        let mut paths = String::new();
        for source in sources {
            paths += &format!("/modules/{}.ko ", self.module(source)?);
        }
        Ok(paths)
    }
}

/// The archive for `guest`, whose `load` gives `options` to `driver`, unless that is built in.
pub(crate) fn pack(
    guest: &Guest,
    arch: Arch,
    boot: &Boot,
    bridge_modules: &[PathBuf],
    driver: Option<&Path>,
    options: &[String],
) -> Result<Vec<u8>> {
    let userland = arch.userland()?;
    let mut archive = Archive {
        bytes: guest.initramfs.clone(),
        prefix: "",
    };
    if !guest.initramfs.is_empty() {
        archive.entry("bench", FOLDER, &[]);
        archive.prefix = "bench/";
    }
    for folder in ["dev", "proc", "sys", "tmp"] {
        archive.entry(folder, FOLDER, &[]);
    }
    archive.copy("bin/busybox", &userland.join("bin/busybox"))?;
    if guest.script.contains("modetest") {
        for path in arch.modetest_files() {
            archive.copy(&path, &userland.join(&path))?;
        }
    }

    let driver = driver.map(|it| archive.module(it)).transpose()?;
    let has_deferred_probes = guest.boards.iter().any(BenchBoard::has_deferred_probes);
    archive.module(&boot.bench)?;
    let settings = [
        ("MODULES", archive.modules(&boot.modules)?),
        ("BRIDGE_MODULES", archive.modules(bridge_modules)?),
        ("HAS_DEFERRED_PROBES", has_deferred_probes.to_string()),
        ("DRIVER", driver.unwrap_or_default()),
        ("DRIVER_OPTIONS", options.join(" ")),
        ("WATCHDOG_S", guest.guest_limit.as_secs().to_string()),
    ];
    let assignment =
        |(name, value): (_, String)| format!("{name}='{}'\n", value.replace('\'', r"'\''"));
    archive.file("settings.sh", settings.map(assignment).concat().as_bytes());
    archive.file("init", include_bytes!("../../guest/init"));
    archive.file("lib.sh", include_bytes!("../../guest/lib.sh"));
    archive.file("scenario.sh", guest.script.as_bytes());
    for (path, contents) in &guest.files {
        archive.file(path, contents);
    }
    archive.prefix = "";
    archive.entry("TRAILER!!!", 0, &[]);
    Ok(archive.bytes)
}
