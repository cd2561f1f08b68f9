// SPDX-License-Identifier: GPL-2.0-only

//! Where one scenario boots its guests and keeps their files.

use crate::builds::Builds;
use crate::choices::{DriverModule, Kernel};
use crate::guest::Guest;
use crate::host::project;
use crate::run::GuestRun;
use crate::tally::Tally;
use crate::{initrd, qemu};
use anyhow::{Context, Result};
use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The error of a scenario that cannot run here. It counts as skipped.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Skipped(pub String);

/// What a scenario runs with: the builds, a folder and a way to boot guests.
pub struct TestContext<'a> {
    /// The builds, and the command line's choices.
    pub builds: &'a Builds,
    /// The former name of `builds`.
    #[deprecated(note = "use `builds`")]
    pub workshop: &'a Builds,
    folder: PathBuf,
    boots: Cell<u32>,
    /// The results of another harness that the scenario runs. They count in its place.
    pub(crate) tests: Cell<Option<Tally>>,
}

impl<'a> TestContext<'a> {
    /// Its files go in `out/<name>`, in place of an earlier run's.
    pub fn new(builds: &'a Builds, name: &str) -> Result<Self> {
        let folder = project().join("out").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(&folder).with_context(|| format!("cannot create out/{name}"))?;
        #[expect(deprecated)]
        Ok(Self {
            builds,
            workshop: builds,
            folder,
            boots: Cell::new(0),
            tests: Cell::new(None),
        })
    }

    /// The folder for this scenario's files.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The driver that the command line has chosen.
    pub fn driver(&self) -> &DriverModule {
        &self.builds.choices.driver
    }

    /// Random numbers from the command line's seed.
    pub fn rng(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.builds.choices.seed)
    }

    /// A file of the data that is not in the repository, or [`Skipped`].
    pub fn test_data(&self, path: &str) -> Result<PathBuf> {
        let folder = env::var_os("EDP_TEST_DATA").filter(|it| !it.is_empty());
        let folder = folder.ok_or_else(|| Skipped("EDP_TEST_DATA is unset".into()))?;
        Ok(Path::new(&folder).join(path))
    }

    /// Boots `guest`. A hang, an oops, a kernel warning or a failing script is a
    /// [`BootFailure`](crate::run::BootFailure).
    pub fn boot(&self, guest: &Guest) -> Result<GuestRun> {
        let choices = &self.builds.choices;
        let kernel = guest.kernel.as_ref().unwrap_or(&choices.kernel);
        let driver = guest.driver.as_ref().unwrap_or(&choices.driver);
        let mut options = guest.options.clone();
        if *driver == choices.driver {
            options.splice(..0, choices.options.iter().cloned());
        }
        let mut guest = guest.clone();
        if *driver == DriverModule::C {
            // This is how panel-edp meets each panel that its table lacks, the five included.
            guest = guest
                .allow_splat(r"WARNING: .*generic_edp_panel_probe")
                .allow_log("Unknown panel .* using conservative timings");
        }
        if *kernel == Kernel::Debug {
            // The slab's per-CPU sheaves keep pointers to what they have handed out, which hides
            // a leak from kmemleak. Any debugging turns them off, and red zones cost least.
            guest = guest.kernel_arg("slab_debug=Z");
            // Otherwise the kernel warns that slab debugging shows its addresses.
            guest = guest.kernel_arg("hash_pointers=always");
        }

        let boot = self.builds.boot_files(kernel)?;
        let arch = self.builds.arch(kernel)?;
        let mut module = None;
        if self.builds.is_built_in(kernel, driver)? {
            let args = options.drain(..).map(|it| format!("panel_edp_rs.{it}"));
            guest.kernel_args.extend(args);
        } else {
            let mut file = self.builds.driver(kernel, driver)?;
            if *driver == DriverModule::C && guest.boards[0].has_oled_compatible() {
                file.set_file_name("panel-samsung-atna33xc20.ko");
            }
            module = Some(file);
        }
        let bridges = self.builds.bridge_modules(kernel, &guest.boards)?;
        if guest.can_hibernate {
            let disk = self.builds.kernel_module(kernel, "block/brd.ko")?;
            guest = guest.file("modules/brd.ko", fs::read(disk)?);
        }
        let initrd = initrd::pack(&guest, arch, &boot, &bridges, module.as_deref(), &options)?;

        self.boots.set(self.boots.get() + 1);
        let folder = self.folder.join(format!("boot-{}", self.boots.get()));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("scenario.sh"), &guest.script)?;
        let output = qemu::boot(&guest, arch, &boot.image, &initrd, &folder)?;
        GuestRun::new(&guest, output, &folder)
    }
}
