// SPDX-License-Identifier: GPL-2.0-only

//! Checks an EDID's parts against each other.

use super::decoded::DecodedEdid;

pub fn problems(edid: &DecodedEdid) -> Vec<String> {
    let mut problems = Vec::from_iter(edid.texts.iter().filter_map(|text| text.problem()));
    let marked = edid.modes.iter().filter(|mode| mode.is_marked);
    let mut marked = Vec::from_iter(marked.map(ToString::to_string));
    marked.dedup();
    let list = marked.join(", ");
    match marked.len() {
        _ if edid.modes.is_empty() => problems.push("there is no detailed timing".into()),
        0 => problems.push("no mode is marked preferred".into()),
        1 => {}
        count => problems.push(format!("{count} modes are marked preferred: {list}")),
    }
    for mode in &edid.modes {
        let directions = ["horizontal", "vertical"];
        for (axis, direction) in mode.axes.iter().flatten().zip(directions) {
            if axis.back_porch() < 0 {
                problems.push(format!(
                    "the {direction} sync of {mode} ends after its blanking"
                ));
            } else if axis.sync == 0 {
                problems.push(format!("{mode} has no {direction} sync pulse"));
            }
        }
        problems.extend(edid.ranges.as_ref().and_then(|ranges| ranges.problem(mode)));
    }
    problems
}
