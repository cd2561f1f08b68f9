// SPDX-License-Identifier: GPL-2.0-only

//! The kernels and modules of one run of the runner. Each is built once, when first needed.

use crate::arch::Arch;
use crate::board::BenchBoard;
use crate::choices::{Boot, Choices, DriverModule, Kernel};
use crate::host::{output_of, project};
use anyhow::{anyhow, Result};
use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};

/// The modules of a test kernel that the bench and both drivers need, in the order of loading.
const DRM_MODULES: [&str; 5] = [
    "../../media/cec/core/cec.ko",
    "drm_kms_helper.ko",
    "drm_shmem_helper.ko",
    "display/drm_display_helper.ko",
    "display/drm_dp_aux_bus.ko",
];

/// For each script with its arguments, the folder that it printed or why it failed.
type Built = HashMap<Vec<String>, Result<PathBuf, String>>;

/// Builds things, and remembers where they are. Its clones share what has been built.
#[derive(Clone)]
pub struct Builds {
    /// The command line's choices.
    pub choices: Choices,
    test_config: String,
    built: Arc<Mutex<Built>>,
}

impl Builds {
    /// Nothing is built yet.
    pub fn new(choices: Choices) -> Self {
        Self::with_test_config(choices, "test")
    }

    /// The same, with `tests/kernel/<name>.config` in place of the test kernel's configuration.
    pub fn with_test_config(choices: Choices, name: &str) -> Self {
        Self {
            choices,
            test_config: name.into(),
            built: Arc::default(),
        }
    }

    /// Whether the driver and the kernel are those that the docs describe.
    pub(crate) fn is_default(&self) -> bool {
        let choices = &self.choices;
        (&choices.driver, &choices.kernel) == (&DriverModule::Rust, &Kernel::Test)
            && choices.options.is_empty()
            && self.test_config == "test"
    }

    /// Runs a script that prints a folder. One runs at a time, since each uses every core.
    fn build(&self, script: &str, args: &[&str]) -> Result<PathBuf> {
        let key = args.iter().chain([&script]).map(|&it| it.into()).collect();
        let mut built = self.built.lock().expect("a build does not panic");
        let folder = built.entry(key).or_insert_with(|| {
            let mut command = Command::new(project().join("scripts").join(script));
            let printed = output_of(command.args(args).stderr(Stdio::inherit()));
            printed
                .map(|it| it.trim().into())
                .map_err(|it| format!("{it:#}"))
        });
        folder.clone().map_err(|cause| anyhow!(cause))
    }

    /// The build folder of a test kernel.
    pub fn kernel(&self, kernel: &Kernel) -> Result<PathBuf> {
        match kernel {
            Kernel::Test => self.build("kernel", &[&self.test_config]),
            Kernel::Debug => self.build("kernel", &["debug"]),
            Kernel::Foreign(_) => Err(anyhow!("nothing can be built for a foreign kernel")),
        }
    }

    /// Whether a test kernel has `CONFIG_<option>=y`.
    pub(crate) fn has_built_in(&self, kernel: &Kernel, option: &str) -> Result<bool> {
        if let Kernel::Foreign(_) = kernel {
            return Ok(false);
        }
        let config = fs::read_to_string(self.kernel(kernel)?.join(".config"))?;
        Ok(config.contains(&format!("\nCONFIG_{option}=y\n")))
    }

    pub(crate) fn arch(&self, kernel: &Kernel) -> Result<Arch> {
        Ok(if self.has_built_in(kernel, "ARM")? {
            Arch::Armv7
        } else if self.has_built_in(kernel, "ARM64_16K_PAGES")? {
            Arch::Arm64Pages16K
        } else {
            Arch::Arm64
        })
    }

    /// Whether `driver` is a part of `kernel`, and so has no module.
    pub(crate) fn is_built_in(&self, kernel: &Kernel, driver: &DriverModule) -> Result<bool> {
        Ok(*driver == DriverModule::Rust && self.has_built_in(kernel, "DRM_PANEL_EDP_RS")?)
    }

    /// Builds the modules in `source` under `name`, and returns the folder that holds them.
    pub fn modules(
        &self,
        kernel: &Kernel,
        name: &str,
        source: &Path,
        make_args: &[&str],
    ) -> Result<PathBuf> {
        let kernel = self.kernel(kernel)?;
        let (kernel, source) = (kernel.to_string_lossy(), source.to_string_lossy());
        self.build("module", &[&[&*kernel, name, &*source], make_args].concat())
    }

    /// The files that boot `kernel`.
    pub fn boot_files(&self, kernel: &Kernel) -> Result<Boot> {
        if let Kernel::Foreign(boot) = kernel {
            return Ok(boot.clone());
        }
        let build = self.kernel(kernel)?;
        let bench = self.modules(kernel, "bench", &project().join("tests/bench"), &[])?;
        let drm = build.join("drivers/gpu/drm");
        let modules = DRM_MODULES.iter().map(|it| drm.join(it));
        Ok(Boot {
            image: build.join(self.arch(kernel)?.image()),
            // The others are built in, or not needed.
            modules: modules.filter(|it| it.exists()).collect(),
            bench: bench.join("edp_bench.ko"),
        })
    }

    /// One of a test kernel's own modules, by its path under drivers/.
    pub fn kernel_module(&self, kernel: &Kernel, path: &str) -> Result<PathBuf> {
        Ok(self.kernel(kernel)?.join("drivers").join(path))
    }

    /// The modules to load after the bench if `boards` have real bridges: the chips, and the drivers.
    pub fn bridge_modules(&self, kernel: &Kernel, boards: &[BenchBoard]) -> Result<Vec<PathBuf>> {
        let bridge = |board: &BenchBoard| board.controller.module();
        let drivers: BTreeSet<_> = boards.iter().filter_map(bridge).collect();
        if drivers.is_empty() {
            return Ok(Vec::new());
        }
        let bench = self.boot_files(kernel)?.bench;
        let mut modules = vec![bench.with_file_name("edp_bench_chips.ko")];
        for path in ["base/regmap/regmap-i2c.ko"].into_iter().chain(drivers) {
            modules.push(self.kernel_module(kernel, path)?);
        }
        Ok(modules)
    }

    /// The module file of `driver`.
    pub fn driver(&self, kernel: &Kernel, driver: &DriverModule) -> Result<PathBuf> {
        let ours = |name, make_args| {
            let folder = self.modules(kernel, name, project(), make_args)?;
            Ok(folder.join("panel_edp_rs.ko"))
        };
        match driver {
            DriverModule::Rust => ours("driver", &[]),
            DriverModule::RustWithKunit => ours("kunit", &["CONFIG_DRM_PANEL_EDP_RS_KUNIT_TEST=y"]),
            DriverModule::C => self.kernel_module(kernel, "gpu/drm/panel/panel-edp.ko"),
            DriverModule::File(path) => Ok(path.clone()),
        }
    }
}
