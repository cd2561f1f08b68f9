// SPDX-License-Identifier: GPL-2.0-only

//! Has a driver probe one panel after another, in one boot.

use super::waits;
use crate::differences;
use crate::event::Listing;
use crate::scenarios::prelude::*;
use edp::limits::Limits;

/// One panel to plug in.
pub(super) struct PluggedPanel {
    pub(super) name: String,
    pub(super) edid: Vec<u8>,
    /// The bench's commands for once its modes are listed.
    pub(super) exercise: String,
}

impl PluggedPanel {
    pub(super) fn new(name: impl Into<String>, edid: Vec<u8>) -> Self {
        Self {
            name: name.into(),
            edid,
            exercise: String::new(),
        }
    }

    /// Each of `limits` is then put to the test.
    pub(super) fn exercising(self, limits: &Limits) -> Self {
        let exercise = waits::exercise(limits);
        Self { exercise, ..self }
    }
}

/// What a driver made of one case on one board.
pub(super) struct ProbeResult {
    /// The case's place in the batch.
    pub(super) index: usize,
    /// The case's name.
    name: String,
    /// That name and the port, for messages.
    pub(super) place: String,
    /// Its `detected_panel`.
    pub(super) detected: String,
    pub(super) listing: Listing,
    /// The bench's record, from just after the probe.
    pub(super) recording: Recording,
}

/// Plugging a panel in starts no program, since that would take most of the time.
const FUNCTIONS: &str = r#"
first_line() { read -r line <"$1"; echo "$line"; }
plug() {
	bench detach
	echo "${device##*/}" >"$device/driver/unbind"
	bench "edid $2, set hpd_delay_us 1000, sleep_us 3000000"
	echo "${device##*/}" >"$device/subsystem/drivers_probe"
	show detected first_line /sys/kernel/debug/dri/edp-$PORT/eDP-*/panel/detected_panel
	bench "mark from-$PORT-$1, get_modes, $3, mark to-$PORT-$1"
}
load
"#;

/// A machine with one or two boards, each of which gets every case in turn.
pub(super) struct ProbeBatch<'a> {
    pub(super) guest: Guest,
    cases: &'a [PluggedPanel],
}

impl<'a> ProbeBatch<'a> {
    pub(super) fn new(boards: &[BenchBoard], cases: &'a [PluggedPanel]) -> Self {
        let mut script = FUNCTIONS.to_owned();
        for port in 0..boards.len() {
            script += &format!("PORT={port}; device=$(panel_device)\n");
            for (index, case) in cases.iter().enumerate() {
                let (edid, exercise) = (hex(&case.edid), &case.exercise);
                script += &format!("plug {index} {edid} '{exercise}'\n");
            }
        }
        let ready = |board: &BenchBoard| board.clone().setup("set hpd_delay_us 1000");
        let mut guest = Guest::new(ready(&boards[0]), script);
        guest.boards.extend(boards[1..].iter().map(ready));
        let count = cases.len() as u64;
        // panel-edp says this of those of its own compatibles that have no bpc.
        let guest = guest.allow_log(r"Expected bpc in \{6,8,10\}");
        let guest = guest.time_limits(300 + 60 * count, 120 + count);
        Self { guest, cases }
    }

    /// What `driver` made of each case, on one board after the other.
    pub(super) fn run(
        &self,
        ctx: &TestContext<'_>,
        driver: &DriverModule,
    ) -> Result<Vec<ProbeResult>> {
        let run = ctx.boot(&self.guest.clone().driver(driver.clone()))?;
        let names = run.all_shown("detected");
        let count = run.panels.len() * self.cases.len();
        ensure!(names.len() == count, "cases are missing");
        let mut results = Vec::new();
        for (port, panel) in run.panels.iter().enumerate() {
            for (index, PluggedPanel { name, .. }) in self.cases.iter().enumerate() {
                let [from, to] = ["from", "to"].map(|end| format!("{end}-{port}-{index}"));
                let recording = panel.between(&from, &to)?;
                results.push(ProbeResult {
                    index,
                    name: name.clone(),
                    place: format!("{name} on port {port}"),
                    detected: names[results.len()].into(),
                    listing: recording.listing().context(name.clone())?.clone(),
                    recording,
                });
            }
        }
        Ok(results)
    }

    /// The same for both drivers.
    pub(super) fn compare(&self, ctx: &TestContext<'_>) -> Result<Vec<Pair>> {
        let ours = self.run(ctx, ctx.driver())?.into_iter();
        Ok(ours.zip(self.run(ctx, &DriverModule::C)?).collect())
    }
}

/// One case on one board, with our driver and with the kernel's.
pub(super) type Pair = (ProbeResult, ProbeResult);

/// An error unless both kept `limits`. That panel-edp does shows that they were read rightly.
pub(super) fn expect_both_kept((ours, theirs): &Pair, limits: &Limits) -> Result<()> {
    for (driver, result) in [("our driver", ours), ("panel-edp", theirs)] {
        waits::expect_kept(&result.recording, limits)
            .with_context(|| format!("{} with {driver}", result.place))?;
    }
    Ok(())
}

/// An error for each difference that is not listed, and each listed one that is not there.
pub(super) fn expect_only_intended(pairs: &[Pair]) -> Result<()> {
    let mut lines = Vec::new();
    for (ours, theirs) in pairs {
        let (name, place) = (&ours.name, &ours.place);
        let mut found = differences::in_listings(name, &ours.listing, &theirs.listing);
        let (our_name, their_name) = (&ours.detected, &theirs.detected);
        found.extend(differences::in_aspect(name, "name", our_name, their_name));
        found.extend(ours.listing.modes.is_empty().then(|| "no modes".into()));

        lines.extend(found.iter().map(|it| format!("{place}, {it}")));
    }
    ensure!(lines.is_empty(), "{}", lines.join("\n"));
    Ok(())
}
