// SPDX-License-Identifier: GPL-2.0-only

//! `import --write`, on a copy of the table.

use super::*;

fn checkout() -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("drivers")).unwrap();
    let source = project().join("drivers/edp");
    let copy = ["-r", source.to_str().unwrap(), "drivers"];
    scratch.run("cp", &copy).has(0, &[]);
    scratch
}

fn entry_path(module: &str) -> String {
    format!("drivers/edp/table/datasheets/{module}.rs")
}

#[test]
fn new_entries_compile_and_are_found() {
    let (mut scratch, text) = (checkout(), datasheet("HG160WQ004"));
    // A maker that is there, a new one whose letters are a keyword, and a row of upstream's.
    for (id, note) in [
        ("BOE0001", "added"),
        ("FOR0002", "added"),
        ("BOE07d1", "replaced"),
    ] {
        scratch = scratch.with_edid(id, "\"); x!(\\*/");
        let outcome = scratch.import(&text, "--write --edid edid --name XY140-1");
        outcome.has(0, &[note, "wrote"]);
    }
    let program = r#"
        #![allow(dead_code)]
        #[path = "drivers/edp/mod.rs"]
        pub mod edp;
        fn main() {
            for edp::panel::Entry { id, panel } in edp::table::entries().filter(|e| e.panel.name == "XY140-1") {
                println!("{id} {:?} {:?}", panel.limits.t10_min, panel.limits.hpd_reliable);
            }
        }"#;
    let compile = ["--edition=2021", "main.rs"];
    scratch.write("main.rs", program);
    scratch.run("rustc", &compile).has(0, &[]);
    let rows = "BOE 0x0001 Some(Millis(100)) None BOE 0x07d1 Some(Millis(100)) Some(Millis(15)) \
                FOR 0x0002 Some(Millis(100)) None";
    let main = scratch.path("main");
    scratch.run(main.to_str().unwrap(), &[]).has(0, &[rows]);
}

#[test]
fn a_second_import_changes_nothing_and_loses_nothing() {
    let scratch = checkout();
    let outcome = scratch.import(datasheet("NV105WAM-N31"), "--write");
    outcome.has(0, &["nothing to change"]);
    let rows = scratch.read(&entry_path("boe088b_nv105wam_n31"));
    // The datasheet's EDID lacks this mode, and says nothing of a compatible.
    assert!(rows.contains("131_850_000") && rows.contains("boe,nv105wam-n31"));
}

#[test]
fn no_limit_gets_shorter_without_the_option() {
    let text = datasheet("N173HHE-G32")
        .replace("\t80\t", "\t60\t")
        .replace("\t50\t-", "\t-\t-");
    // The first is a row of panel-edp's, and the second an entry of ours.
    for (id, name, file, place) in [
        ("CMN1139", "N116BGE-EA2", "cmn1139_n116bge_ea2", "panel-edp"),
        ("CMN1747", "N173HHE-G32", "cmn1747_n173hhe_g32", "our entry"),
    ] {
        let scratch = checkout().with_edid(id, name);
        let entry = || scratch.read(&entry_path(file));
        let options = format!("--write --edid edid --name {name}");
        let t8 = format!("t8_min is 80 in {place} and 60 in the datasheet: kept 80");
        let t9 = format!("t9_min is 50 in {place} and none in the datasheet: kept 50");
        scratch.import(&text, &options).has(0, &[&t8, &t9]);
        assert!(entry().contains(".t8_min_ms(80)") && entry().contains(".t9_min_ms(50)"));
        let options = options + " --allow-shortening";
        scratch.import(&text, &options).has(0, &["shortened to 60"]);
        assert!(entry().contains(".t8_min_ms(60)") && !entry().contains("t9_min"));
    }
}

#[test]
fn pwm_limits_that_an_entry_has_no_place_for_are_not_dropped() {
    let (scratch, path) = (checkout(), entry_path("cmn1747_n173hhe_g32"));
    let entry = scratch.read(&path);
    let (start, _) = entry.split_once("&Details {").unwrap();
    scratch.write(&path, format!("{start}&Details::datasheet(\"By hand\");"));
    let outcome = scratch.import(datasheet("N173HHE-G32"), "--write");
    outcome.has(7, &["add it by hand", "min: Hertz(190), max: Hertz(2000)"]);
}

#[test]
fn it_needs_a_checkout() {
    let outcome = import(&datasheet("N173HHE-G32"), "--write");
    outcome.has(7, &["not in a panel-edp-rs checkout"]);
}
