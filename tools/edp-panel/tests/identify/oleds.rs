// SPDX-License-Identifier: GPL-2.0-only

//! Samsung's ATNA OLEDs, and the rule that tells them from its LCDs.

use crate::*;
use regex::bytes::Regex;
use std::collections::BTreeMap;

#[test]
fn an_oled_gets_its_limits_and_is_kept_from_panel_edp() {
    let bytes = relabelled(b"SDC", 0x4189, b"ATNA45AF01-0");
    let text = identify(&[], &bytes);
    text.expect(0, &["samsung,atna33xc20", "under edp-panel too"]);
    text.expect(0, &["panel-edp must not", "150 ms light off to power off"]);
    assert!(!text.says("edp-panel import"));
    let report = identify_json(&bytes);
    assert_eq!(report["samsung_atna"], true);
    assert_eq!(report["oled"]["timings_ms"]["power_to_light_min"], 400);
}

fn is_taken(base: &[u8]) -> bool {
    let (base, extensions) = (base.first_chunk().unwrap(), &[]);
    edp::edid::Edid { base, extensions }.is_samsung_atna()
}

/// The technology in DisplayID 2's Display Parameters block: 1 is an LCD, and 2 an OLED.
fn displayid_technology(edid: &[u8]) -> Option<u8> {
    for block in edid.chunks(128).skip(1).filter(|block| block[0] == 0x70) {
        let mut data = &block[5..];
        while let [tag, _, length, rest @ ..] = data {
            let (body, rest) = rest.split_at_checked(usize::from(*length))?;
            if *tag == 0x21 {
                return Some((body.get(27)? >> 4) & 7);
            }
            data = rest;
        }
    }
    None
}

/// The rule goes by "ATNA" in a name, or else by the red primary. Here each EDID is sorted by
/// other evidence. Where that is the name, the name is hidden from the rule.
#[test]
fn the_rule_agrees_with_evidence_that_it_does_not_use() {
    let Some(laptops) = laptops() else {
        return;
    };
    // Samsung's LCDs are LTN156AT39, LSN120QL01 and the like, often with the first letters left out.
    let lcd_model = Regex::new("L[ST]N[0-9]{3}|[0-9]{3}([ABH]T|[DFHY]L)").unwrap();
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for (id, hex) in laptops {
        let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let mut edid = Vec::from_iter((0..hex.len()).step_by(2).map(byte));
        let is_samsungs = id.starts_with("SDC") || id.starts_with("SEC");
        let name_at = edid[..128].windows(4).position(|it| it == b"ATNA");
        let evidence = match name_at {
            Some(_) if !is_samsungs => "ATNA model under another maker's ID",
            None if !is_samsungs => "another maker's panel",
            Some(at) => {
                assert!(is_taken(&edid));
                edid[at..at + 4].fill(b'X');
                "ATNA model, with its name hidden"
            }
            None if displayid_technology(&edid) == Some(2) => "OLED by DisplayID",
            None if lcd_model.is_match(&edid[54..126]) => "LCD model",
            None => "Samsung's, with no other evidence",
        };
        counts.entry(evidence).or_default()[usize::from(!is_taken(&edid))] += 1;
    }
    // How many are taken for an ATNA OLED, and how many are not.
    let expected = BTreeMap::from([
        ("ATNA model, with its name hidden", [80, 0]),
        ("ATNA model under another maker's ID", [1, 0]),
        ("OLED by DisplayID", [6, 0]),
        ("LCD model", [0, 89]),
        ("Samsung's, with no other evidence", [28, 28]),
        ("another maker's panel", [0, 6078]),
    ]);
    assert_eq!(counts, expected);
}
