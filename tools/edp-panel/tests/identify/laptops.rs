// SPDX-License-Identifier: GPL-2.0-only

//! Compares IDs and detailed timings with edid-decode's, over real laptops' EDIDs.
//!
//! Every 20th is taken, and those with a listed difference. EDP_TEST_ALL=1 takes them all.

use crate::*;
use regex::Regex;
use std::{collections::BTreeSet, sync::LazyLock};

const EXPLAINED: &str = include_str!("edid-decode-differences.txt");

/// The ID and then each timing, a line each, from edid-decode's output.
fn theirs(output: &str) -> Vec<String> {
    static ID: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"Manufacturer: (...)\n +Model: ([0-9]+)").unwrap());
    static TIMING: LazyLock<Regex> = LazyLock::new(|| {
        let axis = r" +.front +(\S+) .sync +(\S+) .back +(\S+)(?: .pol (.))?.*\n";
        let head = r"DTD[ 0-9]*: +(\S+) +(\S+) Hz .* kHz +(\S+) MHz.*\n";
        Regex::new(&[head, axis, axis].concat()).unwrap()
    });
    let (_, [vendor, product]) = ID.captures(output).unwrap().extract();
    let mut lines = vec![format!("{vendor} {product}")];
    for timing in TIMING.captures_iter(output) {
        let part = |index| timing.get(index).map_or("-", |part| part.as_str());
        let thousandths = |index| (part(index).parse::<f64>().unwrap() * 1e3).round();
        let (size, millihertz, khz) = (part(1), thousandths(2), thousandths(3));
        let blanking = Vec::from_iter((4..12).map(part)).join(" ");
        lines.push(format!("{size} {millihertz} mHz {khz} kHz {blanking}"));
    }
    lines
}

/// The same from `identify --json`.
fn ours(report: &Value) -> Vec<String> {
    let vendor = report["vendor"].as_str().unwrap();
    let mut lines = vec![format!("{vendor} {}", report["product"])];
    let modes = report["modes"].as_array().unwrap();
    for mode in modes.iter().filter(|mode| !mode["horizontal"].is_null()) {
        let (width, height, khz) = (&mode["width"], &mode["height"], &mode["clock_khz"]);
        let scan = if mode["interlaced"] == true { "i" } else { "" };
        let millihertz = (mode["refresh_hz"].as_f64().unwrap() * 1e3).round();
        let mut line = format!("{width}x{height}{scan} {millihertz} mHz {khz} kHz");
        for axis in [&mode["horizontal"], &mode["vertical"]] {
            let [front, sync, back] = ["front_porch", "sync", "back_porch"].map(|key| &axis[key]);
            let polarity = axis["polarity"].as_str().unwrap()[..1].to_uppercase();
            line += &format!(" {front} {sync} {back} {polarity}");
        }
        lines.push(line);
    }
    lines
}

/// The lines of `lines` that are left when each of `other` has taken one.
fn only_in(lines: &[String], other: &[String]) -> Vec<String> {
    let mut left = lines.to_vec();
    for line in other {
        if let Some(at) = left.iter().position(|candidate| candidate == line) {
            left.remove(at);
        }
    }
    left
}

#[test]
fn ids_and_timings_agree_with_edid_decode() {
    let Some(laptops) = laptops().filter(|_| is_installed("edid-decode")) else {
        return;
    };
    let takes_all = env::var_os("EDP_TEST_ALL").is_some();
    let (mut found, mut edids, mut timings) = (BTreeSet::new(), 0, 0);
    for (index, (id, hex)) in laptops.iter().enumerate() {
        if !takes_all && index % 20 != 0 && !EXPLAINED.contains(id) {
            continue;
        }
        let report = identify_json(hex);
        assert_eq!([&report["id"], &report["edid"]], [id, hex]);
        let reference = run_program("edid-decode", &[], hex).stdout;
        let (ours, theirs) = (ours(&report), theirs(&reference));
        for (side, lines, other) in [('+', &ours, &theirs), ('-', &theirs, &ours)] {
            for line in only_in(lines, other) {
                found.insert(format!("{id} {side} {line}"));
            }
        }
        (edids, timings) = (edids + 1, timings + theirs.len() - 1);
    }
    eprintln!("compared {edids} EDIDs with {timings} timings");
    assert!(edids > 0 && timings >= edids);
    let mut explained = BTreeSet::from_iter(EXPLAINED.lines().map(String::from));
    explained.retain(|line| !line.is_empty() && !line.starts_with('#'));
    let surprises = Vec::from_iter(found.symmetric_difference(&explained));
    assert!(surprises.is_empty(), "unexplained, or gone: {surprises:#?}");
}
