// SPDX-License-Identifier: GPL-2.0-only

//! The runner's command line. scripts/runner starts it in the build root.

use anyhow::Result;
use clap::{Parser, Subcommand};
use edp_runner::{
    benchmark, builds::Builds, choices::Choices, demo, kernel_boards, scenarios, suite, tally,
};
use std::{path::PathBuf, process::ExitCode};

/// Runs a panel driver on simulated hardware in QEMU.
#[derive(Parser)]
struct Cli {
    #[command(subcommand)]
    job: Job,
    #[command(flatten)]
    choices: Choices,
    /// Another configuration in tests/kernel/ for the test kernel, such as armv7
    #[arg(long, global = true, default_value = "test")]
    config: String,
}

#[derive(Subcommand)]
enum Job {
    /// Run the host tests, the KUnit suites and the scenarios
    Test(suite::Args),
    /// Light panels with modetest, and show each limit beside the measured time
    Demo(demo::Args),
    /// Measure how long the driver makes people wait
    Benchmark {
        /// The parts to run, if not all
        parts: Vec<benchmark::Part>,
    },
    /// Run the boards in the kernel's device trees with this driver and with the kernel's
    Boards(kernel_boards::Args),
    /// Count the tests in a log, and those that skipped themselves as skipped
    Count {
        /// The output of cargo test -- --show-output
        log: PathBuf,
    },
}

fn run(cli: Cli) -> Result<()> {
    let builds = &Builds::with_test_config(cli.choices, &cli.config);
    match cli.job {
        Job::Test(args) => suite::run(builds, scenarios::all(), &args),
        Job::Demo(args) => demo::run(builds, &args),
        Job::Benchmark { parts } => benchmark::run_parts(builds, &parts),
        Job::Boards(args) => kernel_boards::run(builds, &args),
        Job::Count { log } => tally::print_cargo_tests(&log),
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Cli::parse()) else {
        return ExitCode::SUCCESS;
    };
    // The tally has said it, and must stay the last line.
    if !error.is::<suite::Tally>() {
        eprintln!("error: {error:#}");
    }
    ExitCode::FAILURE
}
