// SPDX-License-Identifier: GPL-2.0-only

//! Measures our driver beside the kernel's. docs/performance.md has the method.

mod five;
mod hold;
mod latency;
pub(crate) mod patched;
mod population;
mod summary;
mod sweep;
mod table;

use crate::builds::Builds;
use crate::choices::DriverModule;
use crate::context::{Skipped, TestContext};
use crate::host::{output_of, project, upstream};
use crate::laptops;
use crate::model::FIVE;
use crate::suite::in_parallel;
use anyhow::{ensure, Context, Result};

use patched::OffTime;
use population::{Lookup, Population};
use std::{fs, process::Command};
use sweep::Setup;
use table::{ResultRow, Table};

const SIZE_TARGET: u64 = 100 << 10;
const PLOT: &str = "docs/hold.svg";

/// A part of the benchmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Part {
    /// Every distinct set of limits, with no bridge
    Population,
    /// The same through each real bridge driver
    Bridges,
    /// The wait against the time spent blank, which also redraws docs/hold.svg
    Hold,
    /// The five datasheet panels against their limits, and the module's size
    Five,
}

/// The bytes of text and data.
fn module_size(builds: &Builds, driver: &DriverModule) -> Result<u64> {
    let module = builds.driver(&builds.choices.kernel, driver)?;
    let printed = output_of(Command::new("llvm-size").arg(module))?;
    let row = printed.lines().nth(1).context("llvm-size printed no row")?;
    let columns = row.split_whitespace().take(2);
    columns.map(|it| Ok(it.parse::<u64>()?)).sum()
}

fn measure_five(builds: &Builds) -> Result<Vec<Table>> {
    let ctx = TestContext::new(builds, "bench/patched")?;
    let patched = patched::driver(&ctx, OffTime::WithFall)?;
    let drivers = [DriverModule::C, patched, builds.choices.driver.clone()];
    let tables = in_parallel(builds, &FIVE, |model| {
        let ctx = TestContext::new(builds, &format!("bench/{}", model.name))?;
        five::table(&ctx, model, &drivers).context(model.name)
    });
    let mut tables = tables.into_iter().collect::<Result<Vec<_>>>()?;

    let [shipped, patched, ours] = drivers.each_ref().map(|it| module_size(builds, it));
    let sizes = [shipped?, patched?, ours?];
    let cells = sizes.map(|bytes| format!("{:.1}", bytes as f64 / 1024.0));
    let row = ResultRow::new("Text and data, KiB", cells);
    let row = row.target(SIZE_TARGET >> 10, sizes[2] < SIZE_TARGET);
    tables.push(Table::new("Module", &five::DRIVERS, vec![row]));
    Ok(tables)
}

fn read_population(builds: &Builds) -> Result<Population> {
    let laptops = match laptops::edids(&TestContext::new(builds, "bench/population")?) {
        Err(error) if error.is::<Skipped>() => {
            println!("{error}: the table's IDs are the weights, and the median has no target.");
            None
        }
        edids => Some(edids?),
    };
    let population = Population::new(&upstream()?, laptops.as_deref())?;
    for (lookup, what) in [
        (Lookup::Id, "known by ID"),
        (Lookup::Unknown, "unknown"),
        (Lookup::Compatible, "known by a compatible alone"),
    ] {
        let classes = population.classes.iter();
        let classes = classes.filter(|it| it.limits.lookup == lookup);
        let ids: usize = classes.clone().map(|it| it.weight).sum();
        println!("Panels {what}: {} classes, {ids} IDs", classes.count());
    }
    println!();
    Ok(population)
}

fn measure_population(builds: &Builds, setups: &[Setup]) -> Result<Vec<Table>> {
    let population = read_population(builds)?;
    let measure = |setup: &Setup| {
        let name = format!("bench/population/{}", setup.board.controller);
        let ctx = TestContext::new(builds, &name)?;
        let samples = sweep::measure(&ctx, setup, &population.classes)?;
        fs::write(ctx.folder().join("waits.tsv"), summary::tsv(&samples))?;
        summary::table(setup, &samples, population.is_real)
    };
    let tables = in_parallel(builds, setups, |it| measure(it).context(it.title.clone()));
    tables.into_iter().collect()
}

fn measure_hold(builds: &Builds) -> Result<Table> {
    let ctx = TestContext::new(builds, "bench/hold")?;
    let curves = hold::measure(&ctx)?;
    // The plot in the docs is of the driver as it ships.
    let path = match builds.is_default() {
        true => project().join(PLOT),
        false => ctx.folder().join("hold.svg"),
    };
    let written = fs::write(&path, hold::plot(&curves)?);
    written.with_context(|| format!("cannot write {}", path.display()))?;
    hold::table(&curves)
}

/// Measures the drivers and prints the figures. A missed target is an error.
pub fn run(builds: &Builds) -> Result<()> {
    run_parts(builds, &[])
}

/// The same for some parts, or for all if none is given.
pub fn run_parts(builds: &Builds, parts: &[Part]) -> Result<()> {
    let wants = |part| parts.is_empty() || parts.contains(&part);
    let mut setups = Vec::from_iter(wants(Part::Population).then(Setup::without_bridge));
    if wants(Part::Bridges) {
        setups.extend(Setup::with_bridges()?);
    }
    let mut missed = 0;
    let mut report = |tables: Vec<Table>| {
        for table in tables {
            println!("{table}");
            missed += table.misses();
        }
    };
    if !setups.is_empty() {
        report(measure_population(builds, &setups)?);
    }
    if wants(Part::Hold) {
        report(vec![measure_hold(builds)?]);
    }
    if wants(Part::Five) {
        report(measure_five(builds)?);
    }
    ensure!(missed == 0, "targets missed: {missed}");
    println!("Every target holds.");
    Ok(())
}
