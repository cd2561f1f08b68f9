// SPDX-License-Identifier: GPL-2.0-only

//! The edits to panel-edp.c that carry out a plan.

use super::{delay, plan::Plan};
use crate::status::{Result, Status};
use edp::{id::PanelId, limits::Limits};
use edp_table::{delay_name, Row, Upstream};
use std::ops::Range;

/// The bytes of some whole lines, and the text that takes their place.
type Edit = (Range<usize>, String);

/// The bytes of the lines that `span` touches.
fn lines_of(source: &str, span: &Range<usize>) -> Range<usize> {
    let start = source[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let rest = source[span.end..].find('\n');
    start..rest.map_or(source.len(), |length| span.end + length + 1)
}

fn insertion(at: usize, text: String) -> Edit {
    (at..at, text)
}

fn mentions(source: &str, name: &str) -> usize {
    let words = source.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words.filter(|word| *word == name).count()
}

/// The name of a struct with these delays. If there is none, an edit adds it after the others.
fn delay_struct(upstream: &Upstream, delays: &Limits, edits: &mut Vec<Edit>) -> String {
    if let Some(same) = upstream.delays.iter().find(|delay| delay.limits == *delays) {
        return same.name.clone();
    }
    let (source, mut name) = (&upstream.source, delay_name(delays));
    // A struct with other values can have the name already.
    while mentions(source, &name) > 0 {
        name += "_alt";
    }
    let last = upstream.delays.last();
    let end = last.map_or(0, |last| lines_of(source, &last.span).end);
    let definition = delay::definition(&name, delays);
    edits.push(insertion(end, format!("\n{definition}")));
    name
}

/// Removes the struct that only `row` uses, as the compiler would warn of it.
fn remove_unused_struct(upstream: &Upstream, row: &Row) -> Option<Edit> {
    let source = &upstream.source;
    let name = source[row.delay_span.clone()].trim_start_matches(['&', ' ']);
    let delay = upstream.delays.iter().find(|delay| delay.name == name)?;
    let mut lines = lines_of(source, &delay.span);
    if source[..lines.start].ends_with("\n\n") {
        lines.start -= 1;
    }
    (mentions(source, name) == 2).then_some((lines, String::new()))
}

/// Where `id` goes. Some rows are out of order, so it is the place that the fewest rows disagree with.
fn sorted_place(rows: &[Row], id: PanelId) -> usize {
    let is_in_order = |at: &usize| {
        rows[..*at].last().is_none_or(|row| row.id < id)
            && rows.get(*at).is_none_or(|row| row.id > id)
    };
    let misplaced = |at: &usize| {
        let above = rows[..*at].iter().filter(|row| row.id > id);
        above.count() + rows[*at..].iter().filter(|row| row.id <= id).count()
    };
    let places = (0..=rows.len()).filter(is_in_order);
    places.min_by_key(misplaced).unwrap_or(rows.len())
}

/// Breaks a row before its name if it is too wide for checkpatch.
fn wrap_row(row: String) -> String {
    const MAX_COLUMNS: usize = 100;
    const TAB: usize = 8;
    let first = row.lines().next().unwrap_or_default();
    match first.find('(') {
        Some(bracket) if first.len() + TAB - 1 > MAX_COLUMNS => {
            let indent = "\t".repeat((bracket + TAB) / TAB) + &" ".repeat(bracket % TAB);
            row.replacen(", \"", &format!(",\n{indent}\""), 1)
        }
        _ => row,
    }
}

fn new_row(upstream: &Upstream, plan: &Plan, delay: &str) -> Edit {
    let (id, rows, source) = (plan.edid.id, &upstream.rows, &upstream.source);
    let ([a, b, c], product, name) = (id.vendor(), id.product(), &plan.name);
    let row = wrap_row(format!(
        "\tEDP_PANEL_ENTRY('{a}', '{b}', '{c}', {product:#06x}, &{delay}, \"{name}\"),\n"
    ));
    let (before, after) = rows.split_at(sorted_place(rows, id));
    let is_makers = |row: &&Row| row.id.vendor() == id.vendor();
    let lines = |row: &Row| lines_of(source, &row.span);
    // An empty line separates the makers.
    match (before.last(), after.first()) {
        (Some(above), _) if is_makers(&above) => insertion(lines(above).end, row),
        (_, Some(below)) if is_makers(&below) => insertion(lines(below).start, row),
        (Some(above), _) => insertion(lines(above).end, format!("\n{row}")),
        (None, _) => insertion(lines(&rows[0]).start, row + "\n"),
    }
}

fn changed_row(source: &str, old: &Row, delay: Option<&str>, name: &str) -> Edit {
    let lines = lines_of(source, &old.span);
    let mut text = source[lines.clone()].to_owned();
    let within = |span: &Range<usize>| span.start - lines.start..span.end - lines.start;
    if name != old.name {
        text.replace_range(within(&old.name_span), &format!("\"{name}\""));
    }
    if let Some(delay) = delay {
        text.replace_range(within(&old.delay_span), &format!("&{delay}"));
    }
    (lines, wrap_row(text))
}

/// The source of panel-edp.c with the planned row.
pub fn edited_source(upstream: &Upstream, plan: &Plan) -> Result<String> {
    let unusual =
        |what| Status::BadInput.because(format_args!("the tree's panel-edp.c has {what}"));
    if upstream.rows.is_empty() || upstream.delays.is_empty() {
        return Err(unusual("no rows or no delay structs to put ours beside"));
    }
    let (mut source, mut edits) = (upstream.source.clone(), Vec::new());
    match plan.old {
        None => {
            let delay = delay_struct(upstream, &plan.delays, &mut edits);
            edits.push(new_row(upstream, plan, &delay));
        }
        Some(old) if old.limits != plan.delays => {
            let delay = delay_struct(upstream, &plan.delays, &mut edits);
            edits.push(changed_row(&source, old, Some(&delay), &plan.name));
            edits.extend(remove_unused_struct(upstream, old));
        }
        Some(old) if old.name != plan.name => {
            edits.push(changed_row(&source, old, None, &plan.name));
        }
        Some(_) => {}
    }
    edits.sort_by_key(|(lines, _)| (lines.start, lines.end));
    if !edits.is_sorted_by(|(first, _), (second, _)| first.end <= second.start) {
        return Err(unusual("rows and delay structs that share a line"));
    }
    for (lines, text) in edits.into_iter().rev() {
        source.replace_range(lines, &text);
    }
    Ok(source)
}
