// SPDX-License-Identifier: GPL-2.0-only

//! Many cases in one boot. Each fits a panel, loads the driver, runs its script and is judged alone.

use super::panel::FittedPanel;
use crate::scenarios::prelude::*;
use edp_check::Outcome;

pub(super) const DPCD_SIGNALS: [Signal; 4] = [
    Signal::DpcdEnable,
    Signal::DpcdLevel,
    Signal::DpcdLevelMax,
    Signal::DpcdFrequency,
];

/// A board with the PWM, the LED supply and the enable pin in the panel's node.
pub(super) fn pwm_board() -> BenchBoard {
    BenchBoard::with_edid(&[]).backlight(BacklightOwner::Panel)
}

/// A board with only the LED supply and the enable pin.
pub(super) fn pin_board() -> BenchBoard {
    pwm_board().unwire(&[Signal::Pwm, Signal::PwmPeriod, Signal::PwmDuty])
}

/// A board with no backlight signal at all.
pub(super) fn aux_board() -> BenchBoard {
    BenchBoard::with_edid(&[]).backlight(BacklightOwner::None)
}

pub(super) struct BacklightCase {
    name: String,
    panel: FittedPanel,
    script: String,
    setup: Vec<String>,
    before: String,
    options: String,
    excused: &'static [Rule],
    ignores_dpcd: bool,
}

impl BacklightCase {
    /// The script starts with the driver loaded, and must light the panel.
    pub(super) fn new(
        name: impl Into<String>,
        panel: impl Into<FittedPanel>,
        script: impl Into<String>,
    ) -> Self {
        Self {
            name: name.into(),
            panel: panel.into(),
            script: script.into(),
            setup: Vec::new(),
            before: String::new(),
            options: String::new(),
            excused: &[],
            ignores_dpcd: false,
        }
    }

    /// A command for the bench, once the panel is fitted.
    pub(super) fn setup(mut self, command: &str) -> Self {
        self.setup.push(command.into());
        self
    }

    /// The panel gives no EDID until the driver has probed.
    pub(super) fn late(mut self) -> Self {
        self.script.insert_str(0, "bench fail edid 0 0\n");
        self.setup("fail edid 0 -1")
    }

    /// Script to run before the driver is loaded.
    pub(super) fn before(self, script: impl Into<String>) -> Self {
        let before = script.into();
        Self { before, ..self }
    }

    /// The value of the `backlight` option.
    pub(super) fn option(self, value: &str) -> Self {
        let options = format!("backlight={value}");
        Self { options, ..self }
    }

    /// Rules that a stuck signal breaks whatever the driver does.
    pub(super) fn excusing(self, excused: &'static [Rule]) -> Self {
        Self { excused, ..self }
    }

    /// What DPCD advertises has no effect, and the driver must not write to it.
    pub(super) fn ignoring_dpcd(mut self) -> Self {
        self.ignores_dpcd = true;
        self
    }

    fn commands(&self) -> Vec<String> {
        [self.panel.commands(), self.setup.clone()].concat()
    }

    fn text(&self, index: usize) -> String {
        // The first panel is fitted before the kernel starts, so a boot loader can have lit it.
        let fit = match index {
            0 => String::new(),
            _ => format!("bench {}", self.commands().join(", ")),
        };
        let (before, options, script) = (&self.before, &self.options, &self.script);
        format!(
            "# {}\ncase_{index}() {{\n{fit}\ndmesg -c >/dev/null\nbench mark from_{index}\n\
             {before}\nload {options}\n{script}\npower_off\nunload\nbench mark to_{index}\n}}\n\
             show {index} case_{index}\n\n",
            self.name
        )
    }

    fn judge(&self, run: &GuestRun, index: usize) -> Result<()> {
        let complaints = run.shown(&index.to_string())?;
        ensure!(complaints.is_empty(), "{complaints}");

        let (from, to) = (format!("from_{index}"), format!("to_{index}"));
        let mut part = run.panel().between(&from, &to)?;
        let has_pwm = part.trace.has(Signal::Pwm);
        let obeys = |signal| !self.ignores_dpcd && self.panel.obeys(signal, has_pwm);
        let is_judged = |signal| !DPCD_SIGNALS.contains(&signal) || obeys(signal);
        part.trace = part.trace.keeping(is_judged);
        if self.ignores_dpcd {
            let is_write = |it: &EventKind| matches!(it, EventKind::DpcdWrite(0x700.., _));
            ensure!(part.count(is_write) == 0, "DPCD was written");
        }
        let injects = self.commands().concat().contains("fail ") || self.script.contains("fail ");
        ensure!(!injects || !part.faults().is_empty(), "no fault struck");
        expect_marks(&part)?;
        expect_sound(&part, &self.panel.spec, self.excused)
    }
}

/// An error unless the panel was lit, within every limit but the `excused`, and ends off.
pub(super) fn expect_sound(panel: &Recording, spec: &Spec, excused: &[Rule]) -> Result<()> {
    let report = panel.judge(spec);
    let mut broken = report.broken_by_source();
    broken.retain(|rule| !excused.contains(rule));
    ensure!(broken.is_empty(), "{broken:?} broken:\n{report}");
    ensure!(!panel.lit().is_empty(), "the panel was never lit");
    let has_level = panel.trace.has(Signal::Pwm) || panel.trace.has(Signal::DpcdLevel);
    if has_level && spec.min_duty.is_some() && !excused.contains(&Rule::DutyFloor) {
        let kept = report.rules(Outcome::Kept);
        ensure!(kept.contains(&Rule::DutyFloor), "no duty:\n{report}");
    }
    panel.expect_off()
}

/// Each part from a mark `name` to the next `name_end`.
fn stretches(panel: &Recording, name: &str) -> Vec<Recording> {
    let ends = panel.marks(&format!("{name}_end"));
    let bounds = panel.marks(name).into_iter().zip(ends);
    bounds.map(|(from, to)| panel.during(from, to)).collect()
}

/// Checks what `lit`, `dark`, `silently` and `sweep` have claimed.
fn expect_marks(panel: &Recording) -> Result<()> {
    for (name, is_lit) in [("lit", true), ("dark", false)] {
        for (at, nth) in panel.marks(name).into_iter().zip(1..) {
            let is_right = panel.trace.levels_at(at).is_lit() == is_lit;
            ensure!(is_right, "not {name} at the script's {name} number {nth}");
        }
    }
    for silence in stretches(panel, "silence") {
        let transfers = silence.aux_transfers();
        ensure!(transfers.is_empty(), "AUX was used: {transfers:?}");
    }
    for sweep in stretches(panel, "sweep") {
        let steps = sweep.marks("step").into_iter();
        let levels = steps.map(|at| sweep.trace.levels_at(at));
        let duties: Option<Vec<_>> = levels.map(|it| it.duty().filter(|_| it.is_lit())).collect();
        let duties = duties.unwrap_or_default();
        // Only levels in DPCD that are under the floor may give the same output.
        let is_flat = |pair: &[i64]| pair == [duties[0]; 2] && !sweep.trace.has(Signal::Pwm);
        let rises = duties.windows(2).all(|it| it[0] < it[1] || is_flat(it));
        ensure!(
            rises && duties.first() < duties.last(),
            "a sweep goes dark or does not rise: {duties:?}"
        );
    }
    Ok(())
}

/// Runs the cases on `board`, in a guest that `adjust` may change, and reports all that fail.
pub(super) fn run_with(
    ctx: &TestContext<'_>,
    board: BenchBoard,
    cases: &[BacklightCase],
    adjust: impl FnOnce(Guest) -> Guest,
) -> Result<GuestRun> {
    let commands = cases[0].commands();
    let fitted = commands.into_iter().fold(board, BenchBoard::setup);
    let texts = cases.iter().enumerate().map(|(index, it)| it.text(index));
    let script = format!("{BACKLIGHT_CHECKS}\n{}", texts.collect::<String>());
    let guest = Guest::new(fitted.wire(&DPCD_SIGNALS), script).time_limits(900, 300);
    let run = ctx.boot(&adjust(guest))?;

    expect_all(cases.iter().enumerate().map(|(index, case)| {
        let outcome = case.judge(&run, index);
        outcome.with_context(|| format!("case {index}, {}", case.name))
    }))?;
    Ok(run)
}

/// Runs the cases on `board`. The kernel may log the warnings that match `allowed`.
pub(super) fn run(
    ctx: &TestContext<'_>,
    board: BenchBoard,
    allowed: &[&str],
    cases: &[BacklightCase],
) -> Result<()> {
    let allow = |guest| allowed.iter().copied().fold(guest, Guest::allow_log);
    run_with(ctx, board, cases, allow).map(drop)
}
