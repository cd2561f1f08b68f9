// SPDX-License-Identifier: GPL-2.0-only

//! The columns that the text and the Markdown tables share.

use crate::lookup::Known;
use edp::limits::Figure;

/// A column's heading: the figure's symbol, where that is enough.
fn heading(figure: Figure) -> &'static str {
    match figure {
        Figure::HpdReliable => "HPD",
        Figure::T10Max => "T10max",
        _ => figure.symbol(),
    }
}

pub fn header() -> Vec<String> {
    let headings = Figure::ALL.iter().map(|figure| heading(*figure));
    let cells = ["Panel", "Model"].into_iter().chain(headings);
    cells.map(String::from).collect()
}

pub fn cells(known: &Known) -> Vec<String> {
    let key = match known.id {
        Some(id) => format!("{id:#}"),
        None => known.compatible().unwrap_or_default().into(),
    };
    let mut cells = vec![key, known.panel.name.into()];
    for &figure in Figure::ALL {
        let limit = known.panel.limits.get(figure);
        cells.push(limit.map_or("-".into(), |ms| ms.0.to_string()));
    }
    cells
}

/// Each column's heading, name and meaning.
pub fn legend() -> impl Iterator<Item = Vec<String>> {
    Figure::ALL.iter().map(|&figure| {
        let cells = [heading(figure), figure.name(), figure.description()];
        cells.map(String::from).to_vec()
    })
}
