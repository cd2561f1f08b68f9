// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel check`: holds an analyser's or an oscilloscope's recording to a panel's limits.

mod diagram;
mod panel_limits;
mod print;
mod recording;
mod result;
mod values;

use crate::{
    status::{OrFail, Result, Status},
    terminal::{self, safe, Output},
};
use edp_check::{Nanos, Outcome};
use panel_limits::PanelLimits;
use result::CheckResult;
use std::{
    fs,
    path::{Path, PathBuf},
};

const EXAMPLES: &str = "\
Examples:
  edp-panel check boot.vcd --panel HG160WQ004 --svg boot.svg
  edp-panel check sigrok.csv --panel BOE0934 --map supply=D0,hpd=D1,pwm=D2,backlight_enable=D3
  edp-panel check digital.csv --panel N173HHE-G32 --map 'supply=Channel 0' --invert supply
  edp-panel check scope.csv --panel ATNA40YK20 --map supply=CH1,EL_ON3=CH2 --threshold 1.65
  edp-panel check boot.vcd --timings t3_max=200,t8_min=80,t12_min=500 --json";

/// Check a recording of a panel's signals against its limits
///
/// Prints each limit with the worst value measured and its margin, and exits with 1 if any is
/// broken. Channels named after a signal or its pin (VDD, HPD, BL_EN, BL_PWM, VLED) need no --map.
#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", values::signals_help()))]
pub struct Args {
    /// VCD, or CSV from a logic analyser or an oscilloscope; - for standard input
    trace: PathBuf,

    #[command(flatten)]
    limits: panel_limits::Args,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Draw the timing diagram in FILE, or with no FILE on standard output
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-")]
    svg: Option<PathBuf>,

    /// Where the diagram starts, in the recording's time
    #[arg(long, value_name = "MS", requires = "svg", allow_negative_numbers = true, value_parser = values::millis)]
    from: Option<Nanos>,

    /// Where the diagram ends
    #[arg(long, value_name = "MS", requires = "svg", allow_negative_numbers = true, value_parser = values::millis)]
    to: Option<Nanos>,

    #[command(flatten, next_help_heading = "The recording")]
    recording: recording::Args,

    #[command(flatten, next_help_heading = "What the board cannot help")]
    limitations: BoardLimitations,
}

#[derive(clap::Args)]
struct BoardLimitations {
    /// The board cannot read HPD, so it may take the panel for ready at T3 max
    #[arg(long)]
    no_hpd: bool,

    /// The controller sends video until the power goes
    #[arg(long)]
    video_never_stops: bool,

    /// Do not judge the order of LED supply, PWM and enable, which pwm-backlight cannot keep
    #[arg(long)]
    any_backlight_order: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let svg_is_output = args.svg.as_deref() == Some(Path::new("-"));
    if svg_is_output && args.json {
        return Err(Status::Usage.because("with --json, --svg needs a file"));
    }
    let limits = PanelLimits::new(&args.limits)?;
    let recording = recording::read(&args.trace, &args.recording)?;
    recording.warnings.iter().for_each(terminal::warn);
    let options = edp_check::Options {
        blind_to_hpd: args.limitations.no_hpd,
        video_never_stops: args.limitations.video_never_stops,
        any_backlight_order: args.limitations.any_backlight_order,
    };
    let result = CheckResult::new(limits, recording, options);
    if args.json {
        out.json(&print::json(&result))?;
    } else if !svg_is_output {
        print::table(&result, out);
    }
    if let Some(path) = &args.svg {
        let svg = diagram::draw(&result, args.from, args.to)?;
        if svg_is_output {
            out.verbatim(&svg);
        } else {
            save(path, &svg, &args.trace)?;
        }
    }
    match (result.count(Outcome::Broken), result.count(Outcome::Kept)) {
        (0, 0) => Err(Status::Incomplete.because(
            "the recording tests no limit: record a power cycle, and name its channels with --map",
        )),
        (0, _) => Ok(Status::Success),
        _ => Ok(Status::Violation),
    }
}

fn save(path: &Path, svg: &str, trace: &Path) -> Result<()> {
    let context = format!("cannot write {}", safe(path.display()));
    if fs::canonicalize(path).is_ok_and(|path| fs::canonicalize(trace).is_ok_and(|it| it == path)) {
        return Err(Status::Usage.because(format_args!("{context}: it is the recording")));
    }
    fs::write(path, svg).or_fail(Status::Unwritable, context)
}
