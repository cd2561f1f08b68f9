// SPDX-License-Identifier: GPL-2.0-only

//! Sets a table as converters give it, and as a PDF.

use super::random::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Tabs,
    Markdown,
    /// As `pdftotext -layout` gives it.
    Columns,
    /// As a copy from a PDF viewer gives it.
    Words,
}

/// The layouts in which a cell's place shows its column.
pub const ALIGNED: &[Layout] = &[Layout::Tabs, Layout::Markdown, Layout::Columns];
pub const ALL: &[Layout] = &[
    Layout::Tabs,
    Layout::Markdown,
    Layout::Columns,
    Layout::Words,
];

pub struct Grid {
    heading: &'static str,
    /// The header first.
    rows: Vec<Vec<String>>,
}

/// Text at a column, and at a height in half lines.
struct Placed(usize, usize, String);

impl Grid {
    pub fn new(heading: &'static str, titles: &[&str], mut rows: Vec<Vec<String>>) -> Self {
        rows.insert(0, titles.iter().map(|title| title.to_string()).collect());
        Self { heading, rows }
    }

    /// Wraps the cells, and aligns them to the top and left or to the middle.
    fn place(&self, rng: &mut Random) -> Vec<Placed> {
        let width = rng.pick(&[70, 36, 26]);
        let (is_middle, is_centre) = (rng.one_in(2), rng.one_in(2));
        let padding = rng.pick(&[0, 0, 2]);
        let mut widths = vec![0; self.rows[0].len()];
        let mut rows = Vec::new();
        for row in &self.rows {
            let cells = Vec::from_iter(row.iter().map(|cell| textwrap::wrap(cell, width)));
            for (widest, cell) in widths.iter_mut().zip(&cells) {
                *widest = cell.iter().fold(*widest, |w, it| w.max(it.chars().count()));
            }
            rows.push(cells);
        }
        let (mut placed, mut top) = (vec![Placed(0, 0, self.heading.into())], 4);
        for row in &rows {
            let (height, mut left) = (row.iter().map(Vec::len).max().unwrap(), 2);
            for (cell, width) in row.iter().zip(&widths) {
                let drop = if is_middle { height - cell.len() } else { 0 };
                for (index, line) in cell.iter().enumerate() {
                    let indent = match is_centre && *width < 15 {
                        true => (width - line.chars().count()) / 2,
                        false => 0,
                    };
                    let height = top + drop + 2 * index;
                    placed.push(Placed(left + indent, height, line.to_string()));
                }
                left += width + 4;
            }
            top += 2 * height + padding;
        }
        placed.retain(|Placed(_, _, text)| !text.is_empty());
        placed
    }

    fn columns(&self, rng: &mut Random) -> Vec<String> {
        let placed = self.place(rng);
        let bottom = placed.iter().map(|it| it.1).max().unwrap();
        let mut lines = vec![String::new(); bottom + 1];
        for Placed(column, height, text) in placed {
            lines[height] = format!("{:column$}{text}", lines[height]);
        }
        // One empty half line is no gap.
        let is_kept = |at: &usize| {
            !lines[*at].is_empty() || lines[at - 1].is_empty() && lines[at + 1].is_empty()
        };
        Vec::from_iter((0..=bottom).filter(is_kept).map(|at| lines[at].clone()))
    }

    pub fn text(&self, layout: Layout, rng: &mut Random) -> String {
        let row = |cells: &Vec<String>| match layout {
            Layout::Markdown => format!("| {} |", cells.join(" | ")),
            Layout::Tabs => cells.join("\t"),
            _ => Vec::from_iter(cells.join(" ").split_whitespace()).join(" "),
        };
        let mut lines = vec![self.heading.into(), String::new()];
        lines.extend(self.rows.iter().map(row));
        match layout {
            Layout::Columns => lines = self.columns(rng),
            Layout::Markdown => lines.insert(3, "|---".repeat(self.rows[0].len()) + "|"),
            _ => {}
        }
        lines.join("\n") + "\n\n"
    }

    /// One page in a proportional font. Readers rebuild the cross-reference table that it lacks.
    pub fn pdf(&self, rng: &mut Random) -> Vec<u8> {
        let show = |Placed(column, height, text): &Placed| {
            let text = text.replace('(', "\\(").replace(')', "\\)");
            let text = text.replace('µ', "\\265").replace('–', "\\226");
            let (x, y) = (30 + column * 5, 1150 - height * 7);
            format!("BT /F 10 Tf {x} {y} Td ({text}) Tj ET\n")
        };
        let content: String = self.place(rng).iter().map(show).collect();
        let length = content.len();
        let pdf = format!(
            "%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 1200 1200]/Contents 4 0 R/Resources
<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>>>>> endobj
4 0 obj <</Length {length}>> stream
{content}endstream endobj
trailer <</Root 1 0 R>>
%%EOF
"
        );
        pdf.into_bytes()
    }
}
