// SPDX-License-Identifier: GPL-2.0-only

//! Shows a driver one panel after another, in one boot.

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
pub(super) struct Survey<'a> {
    pub(super) guest: Guest,
    cases: &'a [PluggedPanel],
}

impl<'a> Survey<'a> {
    pub(super) fn new(boards: &[Board], cases: &'a [PluggedPanel]) -> Self {
        let mut script = FUNCTIONS.to_owned();
        for port in 0..boards.len() {
            script += &format!("PORT={port}; device=$(panel_device)\n");
            for (index, case) in cases.iter().enumerate() {
                let (edid, exercise) = (hex(&case.edid), &case.exercise);
                script += &format!("plug {index} {edid} '{exercise}'\n");
            }
        }
        let ready = |board: &Board| board.clone().setup("set hpd_delay_us 1000");
        let mut guest = Guest::new(ready(&boards[0]), script);
        guest.boards.extend(boards[1..].iter().map(ready));
        let count = cases.len() as u64;
        // panel-edp says this of those of its own compatibles that have no bpc.
        let guest = guest.allow_log(r"Expected bpc in \{6,8,10\}");
        let guest = guest.time_limits(300 + 60 * count, 120 + count);
        Self { guest, cases }
    }

    /// For each board, what `driver` made of each case.
    pub(super) fn run(&self, lab: &Lab<'_>, driver: &Driver) -> Result<Vec<Vec<ProbeResult>>> {
        let run = lab.boot(&self.guest.clone().driver(driver.clone()))?;
        let names = run.all_shown("detected");
        let count = self.cases.len();
        ensure!(names.len() == run.panels.len() * count, "cases are missing");
        let result = |port: usize, index: usize| {
            let [from, to] = ["from", "to"].map(|end| format!("{end}-{port}-{index}"));
            let recording = run.panels[port].between(&from, &to)?;
            let listing = recording.listing().cloned();
            Ok(ProbeResult {
                detected: names[port * count + index].into(),
                listing: listing.with_context(|| self.cases[index].name.clone())?,
                recording,
            })
        };
        let on_port = |port| (0..count).map(|index| result(port, index)).collect();
        (0..run.panels.len()).map(on_port).collect()
    }

    /// For each board, what both drivers made of each case.
    pub(super) fn compare(&self, lab: &Lab<'_>) -> Result<Vec<Pair<'a>>> {
        let ours = self.run(lab, &lab.builds.choices.driver)?;
        Ok(self.pair(ours, self.run(lab, &Driver::C)?))
    }

    pub(super) fn pair(
        &self,
        ours: Vec<Vec<ProbeResult>>,
        theirs: Vec<Vec<ProbeResult>>,
    ) -> Vec<Pair<'a>> {
        let both = ours.into_iter().flatten().zip(theirs.into_iter().flatten());
        let pair = |(at, (ours, theirs)): (usize, _)| Pair {
            port: at / self.cases.len(),
            index: at % self.cases.len(),
            name: &self.cases[at % self.cases.len()].name,
            ours,
            theirs,
        };
        both.enumerate().map(pair).collect()
    }
}

/// One case on one board, as our driver and the kernel's saw it.
pub(super) struct Pair<'a> {
    pub(super) port: usize,
    /// The case's place in the survey.
    pub(super) index: usize,
    pub(super) name: &'a str,
    pub(super) ours: ProbeResult,
    pub(super) theirs: ProbeResult,
}

impl Pair<'_> {
    /// An error unless both drivers kept `limits`. That panel-edp does shows that they were read
    /// rightly.
    pub(super) fn expect_both_kept(&self, limits: &Limits) -> Result<()> {
        for (driver, result) in [("our driver", &self.ours), ("panel-edp", &self.theirs)] {
            waits::expect_kept(&result.recording, limits)
                .with_context(|| format!("{} on port {} with {driver}", self.name, self.port))?;
        }
        Ok(())
    }
}

/// An error for each difference that is not listed, and each listed one that is not there.
pub(super) fn expect_only_intended(pairs: &[Pair<'_>]) -> Result<()> {
    let mut lines = Vec::new();
    for pair in pairs {
        let (name, ours, theirs) = (pair.name, &pair.ours, &pair.theirs);
        let mut found = differences::in_listings(name, &ours.listing, &theirs.listing);
        let (our_name, their_name) = (&ours.detected, &theirs.detected);
        found.extend(differences::in_aspect(name, "name", our_name, their_name));
        found.extend(ours.listing.modes.is_empty().then(|| "no modes".into()));
        let place = format!("{name} on port {}", pair.port);
        lines.extend(found.iter().map(|it| format!("{place}, {it}")));
    }
    ensure!(lines.is_empty(), "{}", lines.join("\n"));
    Ok(())
}
