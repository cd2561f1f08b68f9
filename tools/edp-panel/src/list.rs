// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel list`.

mod columns;
mod markdown;

use crate::{
    limits::LimitsRecord,
    lookup::Known,
    status::{Result, Status},
    terminal::{safe, Output, Tone},
};
use columns::{cells, header, legend};
use edp::panel::Source;

/// Print the panel table
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  edp-panel list
  edp-panel list n173                          Only the panels with this in a name
  edp-panel list --markdown > docs/panels.md")]
pub struct Args {
    /// Part of a model, an ID or a compatible
    #[arg(conflicts_with = "markdown")]
    filter: Option<String>,
    /// Print a JSON array
    #[arg(long, conflicts_with = "markdown")]
    json: bool,
    /// Print the manual's page of panels
    #[arg(long)]
    markdown: bool,
}

#[derive(serde::Serialize)]
struct ListRecord {
    id: Option<String>,
    vendor: Option<String>,
    product: Option<u16>,
    name: &'static str,
    #[serde(flatten)]
    limits: LimitsRecord,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let filter = args.filter.as_deref().unwrap_or_default();
    let panels = Vec::from_iter(Known::all().filter(|known| known.mentions(filter)));
    if panels.is_empty() {
        let cause = format!("no panel in the table matches '{}'", safe(filter));
        return Err(Status::NoPanel.because(cause));
    }
    if args.markdown {
        out.verbatim(&markdown::page(&panels));
    } else if args.json {
        out.json(&Vec::from_iter(panels.iter().map(record)))?;
    } else {
        print(&panels, out);
    }
    Ok(Status::Success)
}

fn record(known: &Known) -> ListRecord {
    ListRecord {
        id: known.id.map(|id| format!("{id:#}")),
        vendor: known.id.map(|id| String::from_iter(id.vendor())),
        product: known.id.map(|id| id.product()),
        name: known.panel.name,
        limits: LimitsRecord::of(known.panel),
    }
}

fn print(panels: &[Known], out: &mut Output) {
    let mut rows = vec![(Tone::Heading, [header(), vec!["Source".into()]].concat())];
    for known in panels {
        let source = match known.panel.details.source {
            Source::Datasheet(_) => "datasheet",
            Source::Upstream => "panel-edp",
        };
        rows.push((Tone::Plain, [cells(known), vec![source.into()]].concat()));
    }
    out.table(rows);
    out.heading("Times are in ms, and - is where the source is silent");
    out.table(legend().map(|cells| (Tone::Plain, cells)));
}
