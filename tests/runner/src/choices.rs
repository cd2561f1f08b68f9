// SPDX-License-Identifier: GPL-2.0-only

//! The kernel, the driver and the other choices of the command line.

use std::path::PathBuf;
use std::str::FromStr;

/// The kernel that a guest boots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kernel {
    /// tests/kernel/test.config, or the configuration that `--config` names.
    Test,
    /// tests/kernel/debug.config: kCFI, KASAN, lockdep, kmemleak and failslab.
    Debug,
    /// One built elsewhere, such as a distribution's. It needs a [`DriverModule::File`].
    Foreign(Boot),
}

/// The files that bring a guest up as far as the bench.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Boot {
    /// The kernel.
    pub image: PathBuf,
    /// The modules to load before the bench, in order.
    pub modules: Vec<PathBuf>,
    /// The bench, built for this kernel.
    pub bench: PathBuf,
}

impl FromStr for Kernel {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "test" => Ok(Self::Test),
            "debug" => Ok(Self::Debug),
            _ => Err("the kernels are test and debug"),
        }
    }
}

/// The panel driver that a guest's `load` loads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DriverModule {
    /// panel_edp_rs.
    Rust,
    /// panel_edp_rs with its KUnit suites.
    RustWithKunit,
    /// The kernel's own: panel-edp, or panel-samsung-atna33xc20 under the OLED's compatible.
    C,
    /// Any other module.
    File(PathBuf),
}

impl FromStr for DriverModule {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "rust" => Ok(Self::Rust),
            "c" | "C" => Ok(Self::C),
            _ if name.ends_with(".ko") => Ok(Self::File(name.into())),
            _ => Err("the drivers are rust, c, or the path of a .ko file in the checkout"),
        }
    }
}

/// What the command line chooses for the guests that do not choose for themselves.
#[derive(Clone, Debug, clap::Args)]
pub struct Choices {
    /// The panel driver: rust, c, or the path of a .ko file
    #[arg(long, global = true, default_value = "rust")]
    pub driver: DriverModule,
    /// A module option for the driver, such as hold_power=0
    #[arg(long = "option", global = true, value_name = "NAME=VALUE")]
    pub options: Vec<String>,
    /// The kernel: test, or debug (kCFI, KASAN, lockdep, kmemleak)
    #[arg(long, global = true, default_value = "test")]
    pub kernel: Kernel,
    /// Cover every case where a scenario would take a sample
    #[arg(long, global = true)]
    pub exhaustive: bool,
    /// The seed of samples and random operations
    #[arg(long, global = true, default_value_t = 1)]
    pub seed: u64,
    /// How many guests run at once
    #[arg(long, short, global = true, default_value = "2")]
    pub jobs: std::num::NonZeroUsize,
}
