// SPDX-License-Identifier: GPL-2.0-only

//! The five panels' datasheets, and what damage does to them.

use super::*;
use edp::limits::Limits;

const FIGURES: [&str; 5] = [
    "200 50 50 200 - 0 0 500 10 500",
    "200 50 50 200 - 0 0 500 10 500",
    "200 50 80 - - 50 0 500 10 500",
    "80 50 80 - - 0 0 500 10 500",
    "200 50 50 - 80 0 100 500 10 500",
];

/// Checks everything that the table's entry says, and gives the contradictions.
fn check(model: &str, expected: &str, text: &str) -> String {
    let json = import(text, "--json").json();
    assert_eq!(figures(&json), expected, "{model}");
    let mut entries = edp::table::entries();
    let entry = entries.find(|entry| entry.panel.name == model).unwrap();
    let vendor = String::from_iter(entry.id.vendor());
    let identity = json!([json["vendor"], json["product"], json["name"]]);
    assert_eq!(identity, json!([vendor, entry.id.product(), model]));
    let edid = fs::read(project().join(format!("tests/edid/{model}.bin"))).unwrap();
    let hex = String::from_iter(edid.iter().map(|byte| format!("{byte:02x}")));
    assert_eq!(json["edid"], hex);
    let pwm = entry.panel.details.pwm.map(|pwm| {
        let percent = f64::from(pwm.min_duty.unwrap().0) / 10.0;
        json!({"min_hz": pwm.min.0, "max_hz": pwm.max.0, "min_duty_percent": percent, "avoid_banding": pwm.avoid_banding})
    });
    assert_eq!(json["pwm"], json!(pwm), "{model}");
    let option = json["module_option"].as_str().unwrap();
    let option = option.strip_prefix("timings=").unwrap();
    let parsed = edp::options::for_panel::<Limits>(option.as_bytes(), Some(entry.id));
    assert_eq!(parsed, Ok(*entry.panel.limits));
    json["contradictions"].to_string()
}

#[test]
fn our_summaries_give_the_tables_entries() {
    for (model, figures) in FIVE.into_iter().zip(FIGURES) {
        check(model, figures, &datasheet(model));
    }
}

#[test]
fn the_makers_sheets_give_the_tables_entries_and_their_contradictions() {
    const CONTRADICTIONS: [&[&str]; 5] = [
        &[
            "vertical total of 4000, and the EDID 2222; the totals are swapped",
            "also called NE173QUM-N6H",
        ],
        &[
            "0xc0, where 0x6a is needed",
            "6 bits per colour, and the EDID 8",
        ],
        &["[]"],
        &[
            "0xfe is 0x57 in the hex column",
            "positive hsync",
            "2 modes are marked",
            "range limits",
        ],
        &[
            "1660, and the EDID 1735",
            "MHz of 756",
            "NE160QDM-NY1",
            "2 modes are marked",
            "range limits",
        ],
    ];
    let Some(shared) = optional("EDP_TEST_DATA") else {
        return;
    };
    for ((model, figures), expected) in FIVE.into_iter().zip(FIGURES).zip(CONTRADICTIONS) {
        let text = fs::read_to_string(shared.join(format!("datasheets/{model}.txt"))).unwrap();
        let found = check(model, figures, &text);
        let spaced = check(model, figures, &text.replace('\t', "    "));
        let count = |list: &str| list.matches("\",\"").count();
        assert_eq!(count(&spaced), count(&found), "{spaced}");
        for phrase in expected {
            assert!(found.contains(phrase), "{found}");
        }
    }
}

#[test]
fn each_figure_stands_beside_its_line() {
    let look_alike = "\nAppendix D\nTCON POWER ON SEQUENCE\nSymbol\tItem\tMin\tMax\tUnit\n\
                      T1\tPower off time\t60\t-\tms\nT2\tVDD09 to RST_N\t1\t-\tms\n";
    let phrases = [
        "t10_min video off to power off 100 ms line 21: 100 ms < T10 < 500 ms",
        "Ignored, as not the panel's power sequence line 45: TCON",
        "modprobe panel_edp_rs timings=BOE0990,t3_max=200,",
    ];
    import(&(datasheet("HG160WQ004") + look_alike), "").has(0, &phrases);
}

/// Each case is a text that takes the place of `old` in a summary, and the reason for the refusal.
/// With the option in `answer`, the import must give the true figures.
#[track_caller]
fn check_doubts(model: &str, old: &str, answer: &str, cases: &[(&str, &str)]) {
    let expected = FIGURES[FIVE.iter().position(|it| *it == model).unwrap()];
    let hpd_to_light = expected.split(' ').nth(4).unwrap().replace('-', "none");
    let (option, _) = answer.split_once(' ').unwrap();
    let options =
        format!("--json {answer} --power-to-light-min none --hpd-to-light-min {hpd_to_light}");
    for &(new, reason) in cases {
        let text = datasheet(model).replace(old, new);
        assert_eq!(import(&text, "--json").has(6, &[option, reason]).stdout, "");
        assert_eq!(figures(&import(&text, &options).json()), expected, "{new}");
    }
}

#[test]
fn a_figure_in_doubt_is_refused_until_its_option_gives_it() {
    let list = |old, answer, cases: &[_]| check_doubts("HG160WQ004", old, answer, cases);
    let t12 = [
        ("", "not found"),
        ("500 s ≤ T12", "plausible"),
        ("500 ≤ T12", "no unit"),
        ("500 ms ≤ T12\nT12 ≥ 1 s", "gives 1000 ms, but line 23"),
    ];
    list("500 ms ≤ T12", "--t12-min 500", &t12);
    let t8 = [("TBD < T8", "cannot be read")];
    list("50 ms < T8", "--t8-min 50", &t8);
    list("0 ms < T9", "--t9-min 0", &[("T9 > 2 frames", "line 20")]);

    let table = |old, answer, cases: &[_]| check_doubts("N173HHE-G32", old, answer, cases);
    let t12 = [("\t500\t-\tus", "plausible")];
    table("\t500\t-\tms", "--t12-min 500", &t12);
    let t8 = [
        ("\tTBD\t-\tms", "to be decided"),
        ("\t-\t80\tms", "no minimum"),
    ];
    table("\t80\t-\tms", "--t8-min 80", &t8);
    let t9 = [("Blanking", "not understood")];
    table("Backlight off to end of video", "--t9-min 50", &t9);
}

#[test]
fn bad_input_is_refused_by_its_cause() {
    let (scratch, text) = (Scratch::new(), &*datasheet("N173HHE-G32"));
    let cut = text.trim_end().rsplit_once('\n').unwrap().0;
    let undecided_pwm = &text.replace("190\t-\t2000", "190\t-\tTBD");
    for (sheet, options, code, phrase) in [
        (cut, "", 6, "--edid FILE"),
        (undecided_pwm, "", 6, "--pwm-min HZ"),
        (text, "--t12-min 5", 2, "from 50 to 10000"),
        (text, "--t10-min 600", 6, "not below its maximum"),
        ("", "", 4, "sheet is empty"),
        ("%PDF-1.4\nnothing", "", 4, "pdftotext cannot read sheet"),
    ] {
        import(sheet, options).has(code, &[phrase]);
    }
    let hostile_name = ["import", "sheet", "--name", "a\"); evil(\""];
    let outcome = scratch.write("sheet", text).run(TOOL, &hostile_name);
    outcome.has(2, &["letters, digits"]);
    let outcome = scratch.tool("import absent");
    outcome.has(3, &["cannot read absent"]);
    let big = fs::File::create(scratch.path("big")).unwrap();
    big.set_len(65 << 20).unwrap();
    scratch.tool("import big").has(3, &["64 MiB"]);
}

#[test]
fn a_datasheet_cannot_steer_the_terminal() {
    let text = datasheet("N173HHE-G32").replace("\t500\t-\tms", "\t500\t-\tms\t\x1b[2J\u{202e}");
    import(&text, "").has(0, &["\\u{1b}[2J\\u{202e}"]);
    import(&text.replace("\t500\t-", "\tTBD\t-"), "").has(6, &["\\u{1b}[2J"]);
}
