// SPDX-License-Identifier: GPL-2.0-only

//! Made-up datasheets in the layouts of other makers.

use super::*;

const BY_HAND: &str = "--t3-max 200 --t7-max none --t8-min 200 --t9-min 200 --t10-min 0 \
                       --t10-max 500 --t11-max 10 --t12-min 500";

fn import_sheet(name: &str, options: &str) -> CommandRun {
    let path = project().join(format!("tools/edp-panel/tests/import/sheets/{name}.txt"));
    let scratch = Scratch::new().with_edid("XYZ0001", "");
    let options = format!("--json --edid edid {options}");
    scratch.import(fs::read(path).unwrap(), &options)
}

#[test]
fn each_layout_gives_its_model_and_figures() {
    let cases = [
        (
            "centred-cells",
            "B140XYZ01.2",
            "180 50 - - - - 0 500 10 500",
        ),
        ("in-words", "LM156XY1L01", "150 - 120 - - 20 10 400 - 600"),
        (
            "markdown",
            "MNE007XY1-2",
            "160 - 200 350 - 17 0 499 10 1000",
        ),
        (
            "older-list",
            "NT156XYZ-N12",
            "200 50 - 200 - - 0 500 10 150",
        ),
        (
            "side-by-side-with-legend",
            "LP140XY1-SPZ1",
            "200 - 220 - - 210 0 500 10 500",
        ),
        ("two-pages", "N156XYZ-EA1", "200 50 80 - - 50 0 500 10 500"),
    ];
    for (sheet, model, expected) in cases {
        let json = import_sheet(sheet, "").json();
        assert_eq!(json["name"], model);
        assert_eq!(figures(&json), expected, "{sheet}");
    }
}

#[test]
fn the_narrowest_pwm_limits_hold() {
    let limits = "\"max_hz\": 20000, \"min_duty_percent\": 2.5, \"min_hz\": 100";
    import_sheet("markdown", "").has(0, &[limits]);
}

/// In LG Display's sheets T2 is power to HPD, T6 the off time, and T12 the LED rail's rise.
#[test]
fn symbols_are_never_mapped_by_number_alone() {
    let phrases = ["no known layout", "--t3-max MS", "--t12-min MS"];
    for sheet in ["side-by-side", "lvds-list", "bare-table"] {
        assert_eq!(import_sheet(sheet, "").has(6, &phrases).stdout, "");
    }
    let json = import_sheet("side-by-side", BY_HAND).json();
    assert_eq!(figures(&json), "200 - 200 - - 200 0 500 10 500");
}

#[test]
fn a_user_can_vouch_for_the_symbols_but_not_for_nonsense() {
    let vouched = |sheet| import_sheet(sheet, "--standard-symbols");
    let json = vouched("bare-table").json();
    assert_eq!(figures(&json), "100 50 100 - - 1 1 500 50 500");
    vouched("side-by-side").has(6, &["--t3-max", "--t12-min", "plausible"]);
}

/// The summary of the N173HHE-G32, with `lines` before `next`.
fn with_lines(lines: &str, next: &str) -> String {
    let text = datasheet("N173HHE-G32");
    assert!(text.contains(next));
    text.replace(next, &format!("{lines}\n{next}"))
}

#[test]
fn a_symbol_or_a_time_that_is_not_accounted_for_is_shown() {
    let unsupported = "t20\tDelay from VDD to valid video\t90\t-\tms";
    for (line, shown) in [
        ("Let the panel rest for 2 s between cycles.", "rest for 2 s"),
        (unsupported, "no figure holds"),
        ("t20\tSettling\t90\t-\tms", "Settling 90"),
        ("HPD   T44", "has T44, for which no row"),
    ] {
        let text = with_lines(line, "3. EDID");
        let refusal = import(&text, "").has(6, &["Not accounted for", shown]);
        assert!(!refusal.stderr.contains("not stated"));
        let answers = "--power-to-light-min none --hpd-to-light-min none";
        import(&text, answers).has(0, &["To check", shown]);
    }
}

#[test]
fn a_row_of_the_sequence_counts_in_another_section() {
    let t8 = "t8\tStart of video to backlight on\t80\t-\tms\n";
    let text = with_lines("Valid video to backlight on\t120\t-\t-\tms", "PWM duty");
    let json = import(&text.replace(t8, ""), "--json").json();
    assert_eq!(figures(&json), "200 50 120 - - 50 0 500 10 500");
}

#[test]
fn rows_that_have_lost_their_numbers_do_not_pass_for_silent() {
    let text = datasheet("N173HHE-G32")
        .replace("\t0\t50\t", "\t\t\t")
        .replace("\t80\t-", "\t\t");
    import(&text, "").has(6, &["has lost its numbers", "--t7-max MS", "--t8-min MS"]);
}

#[test]
fn another_interface_is_refused_whatever_the_options() {
    for interface in ["LVDS", "MIPI DSI", "V-by-One", "parallel RGB"] {
        let text = format!("Interface: {interface}\n{}", datasheet("HG160WQ004"));
        for options in ["", "--standard-symbols", BY_HAND] {
            import(&text, options).has(4, &["not an eDP panel"]);
        }
    }
    let text = with_lines("Impedance ZLVDS, as for LVDS", "1. BACKLIGHT");
    import(&text, "").has(0, &[]);
}

/// A PDF with a line of text on each page. Readers rebuild the cross-reference table that it lacks.
fn pdf(font: &str, pages: &[&str]) -> String {
    let kids = String::from_iter((0..pages.len()).map(|at| format!("{} 0 R ", 2 * at + 3)));
    let mut pdf = format!(
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Kids[{kids}]/Count {}>> endobj\n",
        pages.len()
    );
    for (text, page) in pages.iter().zip((3..).step_by(2)) {
        let (content, stream) = (format!("BT /F 10 Tf 50 700 Td ({text}) Tj ET\n"), page + 1);
        pdf += &format!(
            "{page} 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents {stream} 0 R\
             /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/{font}>>>>>>>> endobj\n\
             {stream} 0 obj <</Length {}>> stream\n{content}endstream endobj\n",
            content.len()
        );
    }
    pdf + "trailer <</Root 1 0 R>>\n%%EOF\n"
}

#[test]
fn a_picture_is_named_with_its_page_and_ocr_is_not_trusted() {
    let scratch = Scratch::new().with_edid("XYZ0001", "XY140A-1");
    let scan = pdf("Helvetica", &["", "", ""]);
    let picture = pdf("Helvetica", &["", "6.4 Power sequence", "Table 9"]);
    let from_ocr = ["", "6.4 Power sequence", "T3: power on to HPD, 20 ms max."];
    let not_trusted = "on page 2 or just after it; text from OCR is not trusted";
    for (pdf, phrase) in [
        (scan, "is a picture, from page 1 to page 3"),
        (picture, "is a picture, on page 3"),
        (pdf("GlyphLessFont", &from_ocr), not_trusted),
    ] {
        let refusal = scratch.import(&pdf, "--edid edid");
        refusal.has(6, &[phrase, "--t3-max MS", "--t9-min MS"]);
        let outcome = scratch.import(&pdf, &format!("--edid edid --json {BY_HAND}"));
        assert_eq!(figures(&outcome.json()), "200 - 200 - - 200 0 500 10 500");
    }
}

#[test]
fn a_terminal_is_asked_for_the_figures_of_a_picture() {
    let scratch = Scratch::new().with_edid("XYZ0001", "XY140A-1");
    scratch.write("sheet", pdf("Helvetica", &["6.4 Power sequence"]));
    let answers = "none\n200 ms\n50\n80\nnone\nnone\n30\n0\n500\n10\n600\n";
    scratch.write("answers", answers);
    let spawn = "import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)";
    let on_terminal =
        format!("NO_COLOR=1 python3 -c '{spawn}' {TOOL} import sheet --edid edid <answers");
    let phrases = [
        "is a picture, on page 1",
        "to raise HPD (ms)? warning: it takes a whole number",
        "t3_max=200,t7_max=50,t8_min=80,t9_min=30,t10_min=0,t10_max=500,t11_max=10,t12_min=600",
    ];
    scratch.run("sh", &["-c", &on_terminal]).has(0, &phrases);
}

#[test]
fn a_samsung_atna_gets_no_entry() {
    let scratch = Scratch::new().with_edid("SDC4189", "ATNA45AF01-0");
    let outcome = scratch.import(datasheet("N173HHE-G32"), "--edid edid");
    assert_eq!(outcome.has(4, &["samsung,atna33xc20"]).stdout, "");
}
