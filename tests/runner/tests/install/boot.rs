// SPDX-License-Identifier: GPL-2.0-only

//! Boots a laptop's kernel with its initramfs, in which udev loads the panel's driver.

use crate::laptop::{shell, Laptop, RUST_HEADERS};
use anyhow::{ensure, Result};
use edp_runner::builds::Builds;
use edp_runner::choices::{Boot, Choices, DriverModule, Kernel};
use edp_runner::{
    board::BenchBoard, context::TestContext, guest::Guest, model::N173HHE, run::GuestRun,
};
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};
use std::{collections::BTreeMap, fs, num::NonZeroUsize};

pub const OURS: &str = "panel-edp-rs";
/// The C drivers' names on the AUX bus.
pub const THEIRS: &str = "panel-simple-dp-aux";
pub const THEIR_OLED_DRIVER: &str = "samsung_atana33xc20";

/// What the bench needs, in the order of loading. The runner loads these without modprobe.
const BENCH_MODULES: [&str; 7] = [
    "drm",
    "drm_kms_helper",
    "drm_shmem_helper",
    "rc-core",
    "cec",
    "drm_display_helper",
    "drm_dp_aux_bus",
];

/// Has the initramfs start the bench where it would mount the root file system. udev's events wait
/// until the scenario's first step has run.
const ADD_HOOK: &str = r#"
start='udevadm settle; udevadm control --stop-exec-queue; /bench/bin/busybox chroot /bench /init'
if [ -d scripts ]; then
    echo "mountroot() { $start; }" >scripts/bench
else
    echo 'root=bench rootok=1' >var/lib/dracut/hooks/cmdline/99-bench.sh
    echo "$start" >var/lib/dracut/hooks/pre-mount/00-bench.sh
fi
"#;

/// `outside` runs a command in the initramfs proper, whose own options would make modprobe skip a
/// blacklisted module.
const FUNCTIONS: &str = r#"
outside() { chroot /proc/1/root /usr/bin/sh -ec "PATH=/usr/sbin:/usr/bin MODPROBE_OPTIONS=; $*"; }
"#;

const LIGHT: &str = r#"
outside 'udevadm control --start-exec-queue; udevadm settle'
bench await_probes
show driver basename "$(readlink "$(panel_device)/driver")"
show release uname -r
bench on, sleep_us 100000, off, sleep_us 3000000
"#;

/// The kernel of `laptop` and the bench for it, which is built once for each release.
fn boot_files(laptop: &Laptop) -> Result<Boot> {
    static BUILT: Mutex<BTreeMap<String, Boot>> = Mutex::new(BTreeMap::new());
    let (mut built, release) = (BUILT.lock().unwrap(), laptop.release()?);
    if let Some(boot) = built.get(&release) {
        return Ok(boot.clone());
    }
    let builder = laptop.fork(&format!("bench-{release}"))?;
    builder.run(&format!(
        r#"mkdir /mnt/bench; cd /mnt/bench
        for name in {}; do
            find /lib/modules/$RELEASE -name $name.ko.xz -exec xz -dc {{}} + >$name.ko
        done
        make -C {RUST_HEADERS} M=/mnt/source/tests/bench MO=$PWD -j"$(nproc)" CONFIG_DRM_TI_SN65DSI86="#,
        BENCH_MODULES.join(" ")
    ))?;
    let module = |name| builder.path(&format!("/mnt/bench/{name}.ko"));
    let boot = Boot {
        image: builder.path(&format!("/boot/vmlinuz-{release}")),
        modules: BENCH_MODULES.map(module).into(),
        bench: module("edp_bench"),
    };
    built.insert(release, boot.clone());
    Ok(boot)
}

/// What a laptop would boot now.
pub struct Initramfs {
    release: String,
    boot: Boot,
    folder: PathBuf,
    archive: Vec<u8>,
}

impl Initramfs {
    pub fn of(laptop: &Laptop) -> Result<Self> {
        let unpacked = laptop.run(
            r#"cd "$(mktemp -d)"
            unmkinitramfs "/boot/initrd.img-$RELEASE" . >/dev/null 2>&1
            for part in early* main; do [ ! -d $part ] || { cp -a $part/. .; rm -r $part; }; done
            pwd"#,
        )?;
        let folder = laptop.path(unpacked.trim());
        let root = laptop.path("/").display().to_string();
        let convert = include_str!("for-arm64.sh");
        shell(
            &folder,
            &format!("ROOT='{root}' ARM64=$LAPTOP/arm64\n{convert}"),
        )?;
        let pack = "find . | cpio --quiet -oH newc >\"$PWD.cpio\"";
        shell(&folder, &format!("{ADD_HOOK}\n{pack}"))?;
        Ok(Self {
            release: laptop.release()?,
            boot: boot_files(laptop)?,
            archive: fs::read(format!("{}.cpio", folder.display()))?,
            folder,
        })
    }

    /// That of [`Laptop::upgraded`].
    pub fn upgraded() -> &'static Self {
        static UPGRADED: OnceLock<Initramfs> = OnceLock::new();
        UPGRADED.get_or_init(|| Self::of(Laptop::upgraded()).unwrap())
    }

    /// Whether a file's name holds `name`.
    pub fn has(&self, name: &str) -> Result<bool> {
        Ok(shell(&self.folder, "find .")?.contains(name))
    }

    /// Boots `guest`, and checks that `driver` took the panel and lit it.
    pub fn boot(&self, name: &str, guest: Guest, driver: &str) -> Result<GuestRun> {
        let builds = Builds::new(Choices {
            // No script calls `load`.
            driver: DriverModule::File(self.boot.bench.clone()),
            options: Vec::new(),
            kernel: Kernel::Foreign(self.boot.clone()),
            exhaustive: false,
            seed: 1,
            jobs: NonZeroUsize::MIN,
        });
        let mut guest = guest.initramfs(self.archive.clone());
        // "quiet" keeps the initramfs's scripts off the console, and must not hide the kernel's warnings.
        guest = guest
            .kernel_arg("boot=bench quiet loglevel=5")
            .time_limits(300, 900);
        // dracut's programs write to the kernel's log with no level.
        guest = guest.allow_log("^Starting systemd-udevd");
        if driver != OURS {
            guest = guest
                .allow_splat("WARNING: .*panel.edp")
                .allow_log("Unknown panel");
        }

        let run = TestContext::new(&builds, &format!("install/{name}"))?.boot(&guest)?;
        let bound = run.shown("driver")?;
        ensure!(bound == driver, "{bound} took the panel:\n{}", run.output);
        assert_eq!(run.shown("release")?, self.release);
        ensure!(run.panel().lit().len() == 1, "the panel did not light");
        Ok(run)
    }

    /// Boots the usual board, on which our driver must keep every limit.
    pub fn expect_ours(&self, name: &str, guest: Guest) -> Result<GuestRun> {
        let run = self.boot(name, guest, OURS)?;
        run.panel().expect_kept(&N173HHE.spec())?;
        Ok(run)
    }
}

/// A guest that runs `first`, lets udev see the panel, and then lights it.
pub fn guest(first: &str) -> Guest {
    guest_with(BenchBoard::new(&N173HHE), first, "")
}

/// The same on any board, with `then` as its last step.
pub fn guest_with(board: BenchBoard, first: &str, then: &str) -> Guest {
    Guest::new(board, [FUNCTIONS, first, LIGHT, then].concat())
}
