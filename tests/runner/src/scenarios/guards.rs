// SPDX-License-Identifier: GPL-2.0-only

//! Each guard that fails a test is shown to do so. The C driver and the bench misbehave for it.

use super::{kunit, power};
use crate::run::{BootFailure, Fault};
use crate::scenarios::prelude::*;

fn guest(script: &str) -> Guest {
    Guest::new(BenchBoard::new(&N173HHE), script).driver(DriverModule::C)
}

/// How the boot of `guest` failed. It is an error if it passed, or could not be tried.
fn failure_of(ctx: &TestContext<'_>, guest: &Guest) -> Result<BootFailure> {
    ctx.boot(guest).err().context("the boot passed")?.downcast()
}

fn caught(name: &str, guest: Guest, expected: Fault) -> Scenario {
    Scenario::new(name, move |ctx| {
        let failure = failure_of(ctx, &guest)?;
        ensure!(
            failure.fault == expected,
            "expected {expected:?}: {failure}"
        );
        Ok(())
    })
}

/// The debug kernel's report of a bug fails a boot, even one that allows every line of the log.
fn reported(name: &str, script: &str, report: &'static str) -> Scenario {
    let guest = guest(script).kernel(Kernel::Debug).allow_log(".");
    Scenario::new(name, move |ctx| {
        let failure = failure_of(ctx, &guest)?;
        let is_reported = failure.fault == Fault::Warning && failure.to_string().contains(report);
        ensure!(is_reported, "expected {report:?}, but {failure}");
        Ok(())
    })
}

pub(super) fn scenarios() -> Vec<Scenario> {
    let asleep = guest("sleep 60").time_limits(5, 120);
    let spinning = guest("while :; do :; done").time_limits(300, 2);
    let after_rmmod = guest("load; unload; bench prepare").kernel(Kernel::Test);
    let leak = format!("bench bug leak{LEAK_SCAN}");
    let mut rows = vec![
        caught("hang-asleep", asleep, Fault::Hang),
        caught("hang-spinning", spinning, Fault::Hang),
        caught("oops", after_rmmod, Fault::Oops),
        caught("warning", guest("load; bench disable"), Fault::Warning),
        caught("bad-command", guest("bench sett || :"), Fault::Warning),
        caught("script", guest("false; true"), Fault::Script),
        caught("early-power-off", guest("poweroff -f"), Fault::Script),
        reported(
            "kasan",
            "bench bug use_after_free",
            "KASAN: slab-use-after-free",
        ),
        reported(
            "lockdep",
            "bench bug lock_order",
            "circular locking dependency",
        ),
        reported("kmemleak", &leak, "new suspected memory leaks"),
        Scenario::new("splat", |ctx| {
            // Loaded as a file, the C driver is not allowed its splat for an unknown panel.
            let file = ctx.builds.driver(&Kernel::Test, &DriverModule::C)?;
            let guest = guest("load")
                .driver(DriverModule::File(file))
                .allow_log(".");
            let failure = failure_of(ctx, &guest.kernel(Kernel::Test))?;
            assert_eq!(failure.fault, Fault::Warning);
            Ok(())
        }),
        Scenario::new("no-kunit-cases", |ctx| {
            let error = kunit::run_suites(ctx, DriverModule::C).err();
            let message = error.map(|it| it.to_string());
            assert_eq!(message.as_deref(), Some("no KUnit case ran"));
            Ok(())
        }),
    ];
    for (model, rule) in [(N173HHE, Rule::T9Min), (HG160WQ, Rule::T10Min)] {
        let name = format!("c-driver-breaks-{}-on-{}", rule.symbol(), model.name);
        rows.push(Scenario::new(name, move |ctx| {
            let guest = Guest::new(BenchBoard::new(&model), power::CYCLES).driver(DriverModule::C);
            let report = ctx.boot(&guest)?.panel().judge(&model.spec());
            ensure!(report.broken_by_source() == [rule], "\n{report}");
            Ok(())
        }));
    }
    rows
}
