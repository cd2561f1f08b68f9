// SPDX-License-Identifier: GPL-2.0-only

//! `patch`, on scratch git trees: one with the kernel's driver, and one with a small table of ours.

use super::*;
use edp_table::{Upstream, DRIVER_PATH};

const SMALL_DRIVER: &str = include_str!("../../../edp-table/tests/small-panel-edp.c");

/// The options that name the files `sheet` and `edid`.
const SHEET: &str = "--datasheet sheet";
const EDID: &str = "--edid edid";

fn tree(driver: &str) -> Scratch {
    let tree = Scratch::new();
    tree.write(DRIVER_PATH, driver).git("init -q");
    tree.git("config user.name Test");
    tree.git("config user.email test@example.org");
    tree.git("add .");
    tree.git("commit -qm Start");
    tree
}

impl Scratch {
    #[track_caller]
    fn git(&self, line: &str) -> String {
        let args = Vec::from_iter(line.split(' '));
        self.run("git", &args).has(0, &[]).stdout
    }

    fn patch(&self, options: &str) -> CommandRun {
        self.tool(&format!("patch --tree . {options}"))
    }

    /// Applies the patch, checks that a second has nothing to do, and gives the driver.
    #[track_caller]
    fn apply(&self, options: &str, phrases: &[&str]) -> String {
        let mail = self.patch(options).has(0, phrases).stdout;
        self.write("mail", mail).git("am mail");
        let second = self.patch(options).has(0, &["nothing to change"]);
        assert_eq!(second.stdout, "");
        self.read(DRIVER_PATH)
    }
}

#[test]
fn the_five_pass_git_am_and_checkpatch() {
    let Some(linux) = optional("EDP_KERNEL_SOURCE") else {
        return;
    };
    let tree = tree(&fs::read_to_string(linux.join(DRIVER_PATH)).unwrap());
    let checkpatch = linux.join("scripts/checkpatch.pl");
    let root = format!("--root={}", linux.display());
    let delays = [
        "200_500_e50_po2e200",
        "200_500_e50_po2e200",
        "200_500_e80_d50",
        "80_500_e80",
        "200_500_e50_p2e80_pu100",
    ];
    let shared = optional("EDP_TEST_DATA").map(|shared| shared.join("datasheets"));
    let sheets = shared.unwrap_or(project().join("tests/datasheets"));
    for (model, delay) in FIVE.into_iter().zip(delays) {
        let sheet = fs::read(sheets.join(format!("{model}.txt"))).unwrap();
        tree.write("sheet", sheet);
        let name = model.replace("HG160WQ004", "NE160QDM-NY1");
        let row = format!("&delay_{delay}, \"{name}\"),");
        let phrases = [&row, "00 ff ff ff ff ff ff 00", "from the datasheet"];
        let driver = tree.apply("--datasheet sheet --signoff", &phrases);
        let strict = [checkpatch.to_str().unwrap(), "--strict", &root, "mail"];
        tree.run("perl", &strict)
            .has(0, &["0 errors, 0 warnings, 0 checks"]);
        let rows = Upstream::parse(&driver).unwrap().rows;
        let at = rows.iter().rposition(|row| row.name == name).unwrap();
        assert!(rows[at - 1].id < rows[at].id && rows[at].id < rows[at + 1].id);
        let definition = format!("panel_delay delay_{delay} ");
        assert_eq!(driver.matches(&definition).count(), 1);
    }
}

#[test]
fn the_message_has_what_the_maintainer_asks_for_and_no_sign_off() {
    let tree = tree(SMALL_DRIVER);
    tree.write("sheet", datasheet("N173HHE-G32"));
    let phrases = [
        "From: Test <test@example.org>",
        "Subject: [PATCH] drm/panel-edp: Add CMN N173HHE-G32",
        "datasheet (Innolux N173HHE-G32 Version 3.0)",
        "00 ff ff ff ff ff ff 00 0d ae 47 17",
        ".unprepare = 510,",
    ];
    tree.apply("--datasheet sheet --add-fall-time", &phrases);
    assert!(!tree.git("log").contains("Signed-off-by"));
}

#[test]
fn with_no_datasheet_it_borrows_the_makers_most_cautious_delays() {
    let (of_maker, of_all) = ("delay_200_500_e200_d50", "delay_200_2000_e200_d50_pu100");
    for (id, delay, origin) in [
        ("BBB0001", of_maker, "any BBB panel"),
        ("AAA0001", of_all, "has no AAA panel"),
        ("ZZZ0001", of_all, "has no ZZZ panel"),
        ("BBB0025", of_maker, "any BBB panel"),
    ] {
        let tree = tree(SMALL_DRIVER).with_edid(id, "XY140A-1");
        let row = format!("&{delay}, \"XY140A-1\"");
        let driver = tree.apply(EDID, &["timings are borrowed", origin, &row]);
        let rows = Upstream::parse(&driver).unwrap().rows;
        assert!(rows.is_sorted_by_key(|row| row.id));
    }
}

#[test]
fn a_row_that_exists_is_updated() {
    let tree = tree(SMALL_DRIVER).with_edid("BBB0030", "");
    tree.write("sheet", datasheet("N173HHE-G32"));
    let kept = "t8_min is 200 in panel-edp and 80 in the datasheet: kept 200";
    let phrases = ["Update BBB N173HHE-G32", kept, "&delay_200_500_e200_d50,"];
    tree.apply("--datasheet sheet --edid edid", &phrases);
    assert!(tree.git("log -1").contains("For .enable, t8_min is 200"));
    let options = "--datasheet sheet --edid edid --allow-shortening";
    let driver = tree.apply(options, &["shortened to 80"]);
    assert!(driver.contains("0x0030, &delay_200_500_e80_d50, \"N173HHE-G32\""));
    // An unused struct would draw a warning.
    assert!(!driver.contains("delay_200_500_e200"));

    // Two models with one ID: the row of the other loses nothing.
    let tree = tree.with_edid("CCC0010", "");
    let row = "&delay_200_500_e80_d50_pu100, \"CC140A\"";
    tree.apply(options, &["no delay is shortened", row]);
    let tree = tree.with_edid("BBB0020", "BB116B");
    let driver = tree.apply(options, &["&delay_200_500_e80_d50, \"BB116B\","]);
    assert!(driver.contains("0x0020, &delay_200_500_e50, \"BB116A\""));
}

#[test]
fn our_own_entry_is_not_shortened_either() {
    let tree = tree(SMALL_DRIVER);
    let sheet = datasheet("N173HHE-G32").replace("\t80\t", "\t60\t");
    tree.write("sheet", sheet);
    let kept = "t8_min is 80 in panel-edp-rs and 60 in the datasheet: kept 80";
    tree.apply(SHEET, &[kept, "&delay_200_500_e80_d50,"]);
}

/// Linux 7.2 has no `pre_unprepare`.
#[test]
fn a_member_that_the_kernel_lacks_is_left_out_with_a_warning() {
    let tree = tree(&SMALL_DRIVER.replace("pre_unprepare", "disable"));
    tree.write("sheet", datasheet("HG160WQ004"));
    let warning =
        "warning: This kernel's struct panel_delay has no pre_unprepare, so that wait of 100 ms";
    let driver = tree.apply(SHEET, &[warning, "&delay_200_500_e50_p2e80,"]);
    assert!(!driver.contains("pre_unprepare"));
    assert!(tree.git("log -1").contains("has no pre_unprepare"));
}

#[test]
fn an_edid_alone_can_name_a_row_but_not_change_its_delays() {
    let tree = tree(SMALL_DRIVER).with_edid("BBB0030", "BB133C");
    let row = "&delay_200_500_e200, \"BB133C\"";
    tree.apply(EDID, &["Name BBB BB133C", row]);
}

#[test]
fn the_model_is_chosen_over_the_product_name() {
    let tree = tree(SMALL_DRIVER);
    let texts = [(0xfc, "Color LCD"), (0xfe, "LP079QX1-SP0V"), (0xfe, "")];
    tree.write("edid", edid_of("ETC0000", texts));
    tree.apply(EDID, &["Add ETC LP079QX1-SP0V", "'C', 0x0000,"]);
}

#[test]
fn a_samsung_atna_gets_no_patch() {
    let tree = tree(SMALL_DRIVER).with_edid("SDC4189", "ATNA45AF01-0");
    assert_eq!(tree.patch(EDID).has(4, &["samsung,atna33xc20"]).stdout, "");
}

#[test]
fn hostile_names_stay_out_of_the_c_and_the_headers() {
    let phrases = ["Add BBB panel 0x0001", "\"Unknown\"", "--name"];
    for name in [
        "X12\"),evil(\"",
        "A12\rBcc: x@y",
        "A12 =?x?q?=0A",
        "A12\\",
        "A12 --- x",
        "A12\x1b[2J",
    ] {
        let tree = tree(SMALL_DRIVER).with_edid("BBB0001", name);
        let mail = tree.patch(EDID).has(0, &phrases).stdout;
        assert!(!mail.contains(&name[..4]), "{mail}");
    }
}

#[test]
fn the_author_is_gits() {
    let long = "Ünïcode tëst, too long for one encoded word";
    for author in ["Test, \"Q\" T", "=?UTF-8?q?x?= y", long] {
        let tree = tree(SMALL_DRIVER).with_edid("BBB0001", "XY140A-1");
        let configure = ["config", "user.name", author];
        tree.run("git", &configure).has(0, &[]);
        tree.apply("--edid edid -s", &[&format!("Signed-off-by: {author} <")]);
        assert_eq!(tree.git("log -1 --format=%an").trim_end(), author);
    }
    let bare = Scratch::new().with_edid("BBB0001", "");
    bare.write(DRIVER_PATH, SMALL_DRIVER);
    bare.patch(EDID).has(6, &["user.name and user.email"]);
}

#[test]
fn a_wrong_tree_is_refused_by_name() {
    let tree = Scratch::new();
    tree.patch("").has(2, &["--datasheet", "--edid"]);
    tree.patch(EDID).has(3, &["--tree needs a kernel's source"]);
    tree.write(DRIVER_PATH, "int x;");
    tree.patch(EDID).has(4, &["cannot understand"]);
}
