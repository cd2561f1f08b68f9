// SPDX-License-Identifier: GPL-2.0-only

//! The options that supply what cannot be read from a datasheet.

use super::title;
use clap::{Arg, ArgMatches, Command};
use edp::{limits::Figure, units::Millis};
use std::{collections::BTreeMap, path::PathBuf};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "What the datasheet does not give", about = None, long_about = None)]
pub struct Supplied {
    /// The panel's EDID, in any form that `identify` reads
    #[arg(long, value_name = "FILE")]
    pub edid: Option<PathBuf>,
    /// The model's name
    #[arg(long, value_name = "MODEL", value_parser = plain_name)]
    pub name: Option<String>,
    /// The datasheet's revision, as "Rev. P0"
    #[arg(long, value_name = "TEXT", value_parser = plain_name)]
    pub revision: Option<String>,
    /// Confirm that the timing diagram numbers T1 to T12 as the eDP standard does
    #[arg(long)]
    pub standard_symbols: bool,
    #[command(flatten)]
    pub figures: Figures,
    /// The lowest PWM frequency
    #[arg(long, value_name = "HZ", requires = "pwm_max")]
    pub pwm_min: Option<u32>,
    /// The highest PWM frequency
    #[arg(long, value_name = "HZ", requires = "pwm_min")]
    pub pwm_max: Option<u32>,
    /// The lowest PWM duty
    #[arg(long, value_name = "PERCENT")]
    pub pwm_min_duty: Option<f64>,
}

fn plain_name(text: &str) -> Result<String, &'static str> {
    match title::is_plain(text) {
        true => Ok(text.into()),
        false => Err("it takes up to 32 letters, digits and . _ + / -, and each word starts with a letter or a digit"),
    }
}

/// An option for each figure. `None` is the user's word that the datasheet sets no limit.
#[derive(Clone, Default)]
pub struct Figures(pub BTreeMap<Figure, Option<Millis>>);

/// Whether no panel can be driven without the figure.
pub fn is_required(figure: Figure) -> bool {
    matches!(figure, Figure::T3Max | Figure::T12Min)
}

/// What a figure is, without the standard's symbols, which a maker may use for something else.
pub fn question(figure: Figure) -> &'static str {
    let mut parts = figure.description().split([':', '.']);
    parts.next().unwrap_or_default()
}

pub fn parse_figure(text: &str, figure: Figure) -> Result<Option<Millis>, String> {
    let (low, high) = figure.plausible().into_inner();
    match text.trim_end_matches("ms").trim().parse() {
        Ok(ms) if figure.plausible().contains(&ms) => Ok(Some(Millis(ms))),
        _ if text == "none" && !is_required(figure) => Ok(None),
        _ => Err(format!("it takes a whole number from {low} to {high}")),
    }
}

/// The figures that datasheets give. A glitch on HPD is only ever found in the field.
pub fn datasheet_figures() -> impl Iterator<Item = Figure> {
    let all = Figure::ALL.iter().copied();
    all.filter(|figure| *figure != Figure::HpdReliable)
}

/// The option that supplies a figure, as `t3-max`.
pub fn option(figure: Figure) -> String {
    figure.name().replace('_', "-")
}

impl clap::Args for Figures {
    fn augment_args(command: Command) -> Command {
        command.args(datasheet_figures().map(|figure| {
            Arg::new(figure.name())
                .long(&*option(figure).leak())
                .value_name(if is_required(figure) { "MS" } else { "MS|none" })
                .value_parser(move |text: &str| parse_figure(text, figure))
                .help(question(figure))
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Figures {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |figure: Figure| Some((figure, *matches.get_one(figure.name())?));
        Ok(Self(datasheet_figures().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
