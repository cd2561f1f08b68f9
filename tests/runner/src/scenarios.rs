// SPDX-License-Identifier: GPL-2.0-only

//! Every scenario, by topic. A topic is a file with a `scenarios()`, and a name in the list below.

mod backlight;
mod bench;
mod boards;
mod bridges;
mod brown_out;
mod common;
mod controllers;
mod doctor;
mod faults;
mod guards;
mod hold;
mod host;
mod identity;
mod kcfi;
mod kunit;
mod lifecycle;
mod oled;
mod power;
mod prelude;
mod stress;
mod trees;
mod upstream;

use crate::suite::Scenario;

/// Every scenario, named `<topic>/<row>`.
pub fn all() -> Vec<Scenario> {
    // The slow ones come first, so that the last to finish is a quick one.
    let topics = [
        ("host", host::scenarios()),
        ("stress", stress::scenarios()),
        ("upstream", upstream::scenarios()),
        ("boards", boards::scenarios()),
        ("doctor", doctor::scenarios()),
        ("kcfi", kcfi::scenarios()),
        ("kunit", kunit::scenarios()),
        ("power", power::scenarios()),
        ("identity", identity::scenarios()),
        ("faults", faults::scenarios()),
        ("lifecycle", lifecycle::scenarios()),
        ("backlight", backlight::scenarios()),
        ("hold", hold::scenarios()),
        ("controllers", controllers::scenarios()),
        ("oled", oled::scenarios()),
        ("brown_out", brown_out::scenarios()),
        ("bench", bench::scenarios()),
        ("bridges", bridges::scenarios()),
        ("guards", guards::scenarios()),
        ("trees", trees::scenarios()),
    ];
    let mut all = Vec::new();
    for (topic, rows) in topics {
        for mut row in rows {
            row.name = format!("{topic}/{}", row.name);
            all.push(row);
        }
    }
    all
}

#[cfg(test)]
mod tests {
    /// A scenario empties its folder when it starts.
    #[test]
    fn no_scenario_has_its_folder_in_that_of_another() {
        let mut folders: Vec<_> = super::all().into_iter().map(|it| it.name + "/").collect();
        folders.sort();
        for pair in folders.windows(2) {
            assert!(!pair[1].starts_with(&pair[0]), "{pair:?}");
        }
    }
}
