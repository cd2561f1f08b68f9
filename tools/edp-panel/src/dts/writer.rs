// SPDX-License-Identifier: GPL-2.0-only

//! Device tree source in the kernel's layout.

use std::fmt::Display;

#[derive(Default)]
pub struct DtsWriter {
    pub text: String,
    depth: usize,
}

impl DtsWriter {
    pub fn line(&mut self, text: impl Display) {
        self.text += &format!("{}{text}\n", "\t".repeat(self.depth));
    }

    /// An empty line, unless this is the top of the file or of a node.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// Names in the table come from EDIDs and datasheets, so only plain characters get through.
    pub fn comment(&mut self, text: impl Display) {
        let is_plain = |it: char| it.is_ascii_alphanumeric() || " .,:;()%+-_'".contains(it);
        let plain = text.to_string().replace(|it| !is_plain(it), "_");
        self.line(format_args!("/* {plain} */"));
    }

    pub fn cells(&mut self, name: &str, cells: impl Display) {
        self.line(format_args!("{name} = <{cells}>;"));
    }

    /// Writes nothing if there is no value.
    pub fn optional_cells(&mut self, name: &str, cells: Option<impl Display>) {
        if let Some(cells) = cells {
            self.cells(name, cells);
        }
    }

    pub fn string(&mut self, name: &str, text: &str) {
        self.line(format_args!("{name} = \"{text}\";"));
    }

    /// A long list, in rows.
    pub fn list(&mut self, name: &str, values: &[u32]) {
        let row = |row: &[u32]| Vec::from_iter(row.iter().map(u32::to_string)).join(" ");
        let indent = format!("\n{}", "\t".repeat(self.depth + 1));
        let rows = Vec::from_iter(values.chunks(9).map(row)).join(&format!("{indent} "));
        self.line(format_args!("{name} ={indent}<{rows}>;"));
    }

    pub fn node(&mut self, name: impl Display, body: impl FnOnce(&mut Self)) {
        self.gap();
        self.line(format_args!("{name} {{"));
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line("};");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_a_comment() {
        let mut writer = DtsWriter::default();
        writer.comment("a */ /include/ \"x\"\\\n#include \x1b");
        assert_eq!(writer.text, "/* a __ _include_ _x____include _ */\n");
    }
}
