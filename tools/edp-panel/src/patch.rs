// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel patch`.

mod args;
mod delay;
mod edit;
mod mail;
mod message;
mod plan;

pub use args::Args;

use crate::{
    import::{self, Datasheet},
    input::Input,
    status::{OrFail, Result, Status},
    terminal::{self, safe, Output},
};
use edp_table::{Upstream, DRIVER_PATH};
use plan::{Basis, Plan, UNKNOWN};
use std::path::Path;

fn read_upstream(tree: &Path) -> Result<Upstream> {
    let input = Input::read(&tree.join(DRIVER_PATH)).map_err(|failure| {
        let cause = format!("--tree needs a kernel's source: {failure}");
        failure.status.because(cause)
    })?;
    let context = format!("cannot understand {}", input.name);
    let source = std::str::from_utf8(&input.bytes).or_fail(Status::BadInput, &context)?;
    if source.contains('\r') {
        let name = input.name;
        let cause = format!("{name} has CRLF line endings; check it out with core.autocrlf=false");
        return Err(Status::BadInput.because(cause));
    }
    Upstream::parse(source).or_fail(Status::BadInput, &context)
}

fn warn(plan: &Plan) {
    if let Basis::Datasheet(sheet) = plan.basis {
        let remarks = sheet.contradictions.iter().chain(&sheet.warnings);
        remarks.map(safe).for_each(terminal::warn);
    }
    if let Basis::Borrowed(_) = plan.basis {
        plan.edid.problems.iter().for_each(terminal::warn);
        terminal::warn("with no datasheet the timings are borrowed; try them on the panel first");
    }
    if plan.name == UNKNOWN {
        terminal::warn("the EDID names no model, and upstream asks for one: give --name from the panel's label");
    }
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status> {
    let upstream = read_upstream(&args.tree)?;
    let supplied = &args.supplied;
    let read_sheet = |path| Datasheet::read(path, supplied);
    let sheet = args.datasheet.as_deref().map(read_sheet).transpose()?;
    let edid = match (&sheet, &supplied.edid) {
        (Some(sheet), _) => sheet.edid.clone(),
        (None, Some(path)) if supplied.figures.0.is_empty() => import::read_edid(path)?,
        _ => {
            let cause = "figures need the --datasheet that they are read from";
            return Err(Status::Usage.because(cause));
        }
    };
    let plan = Plan::new(&upstream, &edid, sheet.as_ref(), args);
    plan.differences.iter().for_each(terminal::note);
    message::unsupported(&plan).for_each(terminal::warn);
    let edited = edit::edited_source(&upstream, &plan)?;
    if edited == upstream.source {
        let (id, name) = (edid.id, safe(&plan.name));
        terminal::note(format_args!(
            "panel-edp already has {id} as \"{name}\"; there is nothing to change"
        ));
        return Ok(Status::Success);
    }
    let author = mail::Author::from_git(&args.tree)?;
    warn(&plan);
    let message = message::text(&plan);
    out.verbatim(&author.mail(&upstream.source, &edited, &message, args.signoff)?);
    Ok(Status::Success)
}
