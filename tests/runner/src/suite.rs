// SPDX-License-Identifier: GPL-2.0-only

//! Runs named scenarios under libtest-mimic, and counts the results.

use crate::builds::Builds;
use crate::context::{Skipped, TestContext};
use anyhow::{ensure, Result};
use libtest_mimic::{Arguments, Completion, Failed, Trial};
use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use std::{fs, thread, time::Instant};

pub use crate::tally::Tally;

type Body = dyn Fn(&TestContext<'_>) -> Result<()> + Send + Sync;

/// One test. It fails by an error or by a panic, so `assert_eq!` serves too.
pub struct Scenario {
    pub(crate) name: String,
    body: Box<Body>,
}

impl Scenario {
    /// A row for a topic's list. The topic's name is put before `name`.
    pub fn new(
        name: impl Into<String>,
        body: impl Fn(&TestContext<'_>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let (name, body) = (name.into(), Box::new(body));
        Self { name, body }
    }
}

/// Which scenarios to run.
#[derive(clap::Args)]
#[group(id = "selection")]
pub struct Args {
    /// Run only the scenarios whose names hold one of these
    filters: Vec<String>,
    /// Leave out the scenarios whose names hold this
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// Print the names and run nothing
    #[arg(long)]
    list: bool,
}

impl Args {
    fn selects(&self, name: &str) -> bool {
        let matches = |filters: &[String]| filters.iter().any(|it| name.contains(it));
        (self.filters.is_empty() || matches(&self.filters)) && !matches(&self.skip)
    }
}

/// Maps `items` on as many threads as guests may run at once, and keeps their order.
pub fn in_parallel<T: Sync, R: Send>(
    builds: &Builds,
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let queue = Mutex::new(items.iter().zip(&mut results));
    let next = || queue.lock().expect("taking an item cannot panic").next();
    thread::scope(|scope| {
        for _ in 0..builds.choices.jobs.get() {
            scope.spawn(|| {
                while let Some((item, result)) = next() {
                    *result = Some(work(item));
                }
            });
        }
    });
    results.into_iter().flatten().collect()
}

/// Runs one scenario, and adds its tests to `total`.
fn run_one(
    builds: &Builds,
    scenario: &Scenario,
    total: &Mutex<Tally>,
) -> Result<Completion, Failed> {
    let name = &scenario.name;
    let ctx = TestContext::new(builds, &format!("test/{name}")).map_err(|it| format!("{it:#}"))?;
    let started = Instant::now();
    let result = (scenario.body)(&ctx);
    let seconds = started.elapsed().as_secs_f32();
    fs::write(ctx.folder().join("time"), format!("{seconds:.1} s\n"))?;
    if let Some(tests) = ctx.tests.get() {
        // libtest-mimic counts the scenario itself, which stands for one of its tests.
        let mut total = total.lock().expect("adding cannot panic");
        total.passed += tests.passed.saturating_sub(usize::from(result.is_ok()));
        total.failed += tests.failed.saturating_sub(1);
        total.skipped += tests.skipped;
    }
    match result {
        Ok(()) => Ok(Completion::Completed),
        Err(error) if error.is::<Skipped>() => Ok(Completion::ignored_with(error)),
        Err(error) => Err(format!("{error:#}\nSee out/test/{name}").into()),
    }
}

/// Runs the scenarios that `args` selects, and ends with the tally.
pub fn run(builds: &Builds, mut scenarios: Vec<Scenario>, args: &Args) -> Result<()> {
    // libtest-mimic takes one filter only, and passes when that matches nothing.
    for filter in &args.filters {
        let is_known = scenarios.iter().any(|it| it.name.contains(filter));
        ensure!(is_known, "no scenario's name holds {filter:?}: try --list");
    }
    scenarios.retain(|it| args.selects(&it.name));
    ensure!(!scenarios.is_empty(), "--skip leaves no scenario");
    if args.list {
        let list = |it: &Scenario| writeln!(io::stdout(), "{}", it.name);
        return match scenarios.iter().try_for_each(list) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => Ok(result?),
        };
    }

    let inner_tests = Arc::new(Mutex::new(Tally::default()));
    let trials = scenarios.into_iter().map(|scenario| {
        // libtest-mimic's tests cannot borrow from the stack.
        let (builds, total) = (builds.clone(), Arc::clone(&inner_tests));
        Trial::ignorable_test(scenario.name.clone(), move || {
            run_one(&builds, &scenario, &total)
        })
    });
    let arguments = Arguments {
        test_threads: Some(builds.choices.jobs.get()),
        ..Arguments::default()
    };
    let conclusion = libtest_mimic::run(&arguments, trials.collect());

    let mut total = *inner_tests.lock().expect("adding cannot panic");
    if total != Tally::default() {
        println!("With each host test and KUnit case counted:");
    }
    total.passed += usize::try_from(conclusion.num_passed)?;
    total.failed += usize::try_from(conclusion.num_failed)?;
    total.skipped += usize::try_from(conclusion.num_ignored)?;
    println!("{total}");
    ensure!(total.failed == 0, total);
    Ok(())
}
