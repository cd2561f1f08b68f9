// SPDX-License-Identifier: GPL-2.0-only

//! Runs named scenarios side by side, and counts the results.

use crate::lab::{Lab, Skipped};
use crate::workshop::Workshop;
use anyhow::{anyhow, ensure, Result};
use std::io::{self, Write};
use std::panic::{catch_unwind, set_hook, AssertUnwindSafe};
use std::sync::Mutex;
use std::{cell::Cell, fmt, thread, time::Instant};

type Body = dyn Fn(&Lab<'_>) -> Result<()> + Sync;

/// One test. It fails by an error or by a panic, so `assert_eq!` serves too.
pub struct Scenario {
    pub(crate) name: String,
    body: Box<Body>,
}

impl Scenario {
    /// A row for a topic's list. The topic's name is put before `name`.
    pub fn new(
        name: impl Into<String>,
        body: impl Fn(&Lab<'_>) -> Result<()> + Sync + 'static,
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

/// The count of results. It is also the error of a run in which something failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    passed: usize,
    failed: usize,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)
    }
}

impl std::error::Error for Tally {}

/// Maps `items` on as many threads as guests may run at once, and keeps their order.
pub fn in_parallel<T: Sync, R: Send>(
    workshop: &Workshop,
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let queue = Mutex::new(items.iter().zip(&mut results));
    let next = || queue.lock().expect("taking an item cannot panic").next();
    thread::scope(|scope| {
        for _ in 0..workshop.choices.jobs.get() {
            scope.spawn(|| {
                while let Some((item, result)) = next() {
                    *result = Some(work(item));
                }
            });
        }
    });
    results.into_iter().flatten().collect()
}

thread_local! {
    static LAST_PANIC: Cell<String> = Cell::default();
}

fn attempt(scenario: &Scenario, lab: &Lab<'_>) -> Result<()> {
    let result = catch_unwind(AssertUnwindSafe(|| (scenario.body)(lab)));
    result.unwrap_or_else(|_| Err(anyhow!(LAST_PANIC.take())))
}

fn run_one(workshop: &Workshop, scenario: &Scenario) -> Tally {
    let (name, started) = (&scenario.name, Instant::now());
    let mut cases = None;
    let result = Lab::new(workshop, &format!("test/{name}")).and_then(|lab| {
        let result = attempt(scenario, &lab);
        cases = lab.cases.get();
        result
    });
    let seconds = started.elapsed().as_secs_f32();
    let (passed, failed) = match result {
        Ok(()) => {
            let count = cases.map_or(String::new(), |(passed, _)| format!("{passed} cases, "));
            println!("ok      {name} ({count}{seconds:.1} s)");
            cases.unwrap_or((1, 0))
        }
        Err(error) if error.is::<Skipped>() => {
            println!("skipped {name}: {error}");
            (0, 0)
        }
        Err(error) => {
            let cause = format!("{error:#}").trim_end().replace('\n', "\n        ");
            println!("FAILED  {name} (see out/test/{name})\n        {cause}");
            cases.map_or((0, 1), |(passed, failed)| (passed, failed.max(1)))
        }
    };
    Tally { passed, failed }
}

/// Runs the scenarios that `args` selects, and ends with the tally.
pub fn run(workshop: &Workshop, mut scenarios: Vec<Scenario>, args: &Args) -> Result<()> {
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

    // A failed assertion is reported once, with its scenario's name.
    set_hook(Box::new(|panic| LAST_PANIC.set(panic.to_string())));
    let tallies = in_parallel(workshop, &scenarios, |it| run_one(workshop, it));
    let mut total = Tally::default();
    for (scenario, tally) in scenarios.iter().zip(tallies) {
        total.passed += tally.passed;
        total.failed += tally.failed;
        if tally.failed > 0 {
            println!("failed: {}", scenario.name);
        }
    }
    println!("{total}");
    ensure!(total.failed == 0, total);
    Ok(())
}
