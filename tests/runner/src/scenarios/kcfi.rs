// SPDX-License-Identifier: GPL-2.0-only

//! Under kCFI, a call through a pointer of the wrong type is an oops. So each callback must run there.

use crate::host::project;
use crate::scenarios::prelude::*;
use regex::Regex;
use std::collections::BTreeSet;
use std::fs;

const LOAD: &str = r"
load
show symbols grep -E ' [tT] .*abstractions.*\[panel_edp_rs\]' /proc/kallsyms
";

const USE_EVERYTHING: &str = r#"
bench modes, on
echo 100 >/sys/class/backlight/edp_backlight/brightness
cat "$(panel_file limits)"
echo 1 >"$(panel_file self_test)"
echo 0 >"$(panel_file self_test)"
power_off
sleep 2
suspend_for 5
hibernate
for PORT in 0 1; do
    device=$(panel_device)
    unbind "$device"
    bind "$device"
done
shut_down poweroff
"#;

pub(super) fn scenarios() -> Vec<Scenario> {
    vec![
        Scenario::new("every-callback", |ctx| {
            let has_kcfi = ctx.builds.has_built_in(&Kernel::Debug, "CFI")?;
            ensure!(has_kcfi, "kCFI is off");
            assert_eq!(not_called(ctx, USE_EVERYTHING)?, BTreeSet::new());
            Ok(())
        }),
        Scenario::new("an-unused-callback-is-noticed", |ctx| {
            let unused = not_called(ctx, "")?;
            assert!(unused.contains("drm_panel::prepare"), "{unused:?}");
            assert!(!unused.contains("dp_aux_bus::probe"), "{unused:?}");
            Ok(())
        }),
    ]
}

/// The module and the name of each function that the abstractions give to C.
fn callbacks() -> Result<BTreeSet<(String, String)>> {
    let definition = Regex::new(r#"(?:extern "C" fn |pm_callback!\(\w+, )(\w+)"#)?;
    let mut found = BTreeSet::new();
    for entry in fs::read_dir(project().join("drivers/abstractions"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "rs") {
            let module = path.file_stem().unwrap_or_default().to_string_lossy();
            let source = fs::read_to_string(&path)?;
            let names = definition.captures_iter(&source);
            found.extend(names.map(|it| (module.to_string(), it[1].to_owned())));
        }
    }
    Ok(found)
}

/// The callbacks that `script` leaves unused, with a panel on each bus.
fn not_called(ctx: &TestContext<'_>, script: &str) -> Result<BTreeSet<String>> {
    let on_aux = BenchBoard::new(&N173HME).backlight(BacklightOwner::Panel);
    let on_platform = BenchBoard::new(&N173HME).compatible("innolux,n173hme-g31");
    let guest = Guest::new(on_aux.wire(&[Signal::SelfTest]), [LOAD, script].concat())
        .second_panel(on_platform.bus(Bus::Platform).hpd(Hpd::Gpio))
        .kernel(Kernel::Debug)
        .can_hibernate()
        .log_module_code()
        .time_limits(600, 900);
    let run = ctx.boot(&guest)?;

    let mut unused = BTreeSet::new();
    for (module, name) in callbacks()? {
        // Rust's mangling puts its length before each name, and generic arguments after it.
        let (module_length, name_length) = (module.len(), name.len());
        let symbol = Regex::new(&format!(
            r"(?m)^(\w+) . _R[A-Za-z0-9_]*?panel_edp_rs12abstractions{module_length}{module}\w*?{name_length}{name}([A-Z]\w*)?\s"
        ))?;
        let mut has_run = None;
        for found in symbol.captures_iter(run.shown("symbols")?) {
            let address = u64::from_str_radix(&found[1], 16)?;
            has_run = has_run.max(Some(run.executed.contains(&address)));
        }
        if !has_run.with_context(|| format!("{module}::{name} has no symbol"))? {
            unused.insert(format!("{module}::{name}"));
        }
    }
    Ok(unused)
}
