// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel check`.

use serde_json::{json, Value};
use std::{fs, process::Command};

/// A power cycle that the HG160WQ004 allows, as Logic 2 exports it.
const GOOD: &str = "\
Time [s],VDD,HPD,video,BL_EN
0.000,0,0,0,0
0.100,1,0,0,0
0.220,1,1,0,0
0.250,1,1,1,0
0.330,1,1,1,1
1.000,1,1,1,0
1.010,1,1,0,0
1.130,0,0,0,0
2.000,0,0,0,0
";

struct Run {
    code: i32,
    out: String,
    errors: String,
    folder: tempfile::TempDir,
}

fn check(trace: impl AsRef<[u8]>, arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("trace"), trace).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_edp-panel"));
    command.current_dir(&folder).args(["check", "trace"]);
    let output = command.args(arguments.split_whitespace()).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Run {
        code: output.status.code().unwrap(),
        out,
        errors,
        folder,
    }
}

/// Checks a trace of the HG160WQ004.
fn check_hg160(trace: impl AsRef<[u8]>, arguments: &str) -> Run {
    check(trace, &format!("--panel HG160WQ004 {arguments}"))
}

impl Run {
    fn limit(&self, name: &str) -> Value {
        let report: Value = serde_json::from_str(&self.out).unwrap();
        let mut limits = report["limits"].as_array().unwrap().iter();
        limits.find(|it| it["name"] == name).unwrap().clone()
    }

    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }
}

/// The class and the content of each text in a diagram, which must be well-formed.
fn texts(svg: &str) -> Vec<(String, String)> {
    let document = roxmltree::Document::parse(svg).unwrap();
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
    let mut texts = Vec::new();
    for element in document.descendants().filter(|it| it.is_element()) {
        let tag = element.tag_name().name();
        assert!(["svg", "title", "style", "rect", "path", "text"].contains(&tag));
        if tag == "text" {
            let class = element.attribute("class").unwrap();
            texts.push((class.into(), element.text().unwrap().into()));
        }
    }
    texts
}

fn early_cut() -> String {
    GOOD.replace("1.130", "1.030")
}

#[test]
fn each_limit_is_printed_with_its_margin() {
    let violated = ">= 100 ms 20.000 ms -80.000 ms VIOLATED at 1010.000 ms";
    for (trace, code, expected) in [
        (GOOD, 0, ">= 100 ms 120.000 ms 20.000 ms ok"),
        (&early_cut(), 1, violated),
    ] {
        let run = check_hg160(trace, "");
        let (_, rest) = run.out.split_once("video off to power off").unwrap();
        let figures = Vec::from_iter(rest.lines().next().unwrap().split_whitespace());
        assert_eq!((run.code, &*figures.join(" ")), (code, expected));
        assert!(!run.out.contains('\x1b'));
    }
}

#[test]
fn json_has_the_same_figures() {
    let run = check(early_cut(), "--panel BOE0990 --json");
    let expected = json!({
        "name": "t10_min", "description": "video off to power off", "binds": "source", "unit": "ms",
        "min": 100.0, "max": null, "worst": 20.0, "margin": -80.0, "worst_at_ms": 1010.0,
        "measured": 1, "violations": 1, "verdict": "violated",
    });
    assert_eq!((run.code, run.limit("t10_min")), (1, expected));
}

#[test]
fn channels_can_be_mapped_and_inverted() {
    let trace = "Time [s],D0,D1\n0,1,0\n0.1,0,0\n0.25,0,1\n1,0,1\n";
    for map in ["--map supply=D0,hpd=#2", "--map D0=supply --map HPD=d1"] {
        let run = check_hg160(trace, &format!("--json {map} --invert supply"));
        assert_eq!(run.limit("t3_max")["worst"], 150.0);
    }
}

#[test]
fn timings_replace_the_table_or_stand_alone() {
    assert_eq!(check_hg160(early_cut(), "--timings t10_min=20").code, 0);
    assert_eq!(check(GOOD, "--timings XYZ1234,t8_min=80").code, 0);
    assert_eq!(check(GOOD, "--timings XYZ1234,t8_min=81").code, 1);
}

#[test]
fn utf16_from_windows_gives_the_same_report() {
    let text = format!("\u{feff}{}", GOOD.replace('\n', "\r\n"));
    let bytes = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(check_hg160(bytes, "").out, check_hg160(GOOD, "").out);
}

#[test]
fn each_failure_has_its_code_and_its_cause() {
    let rows = [
        (GOOD, "--timings t8_min=fast", 2, "t8_min=fast"),
        (
            GOOD,
            "--timings BOE0934,t8_min=1",
            2,
            "no figure for this panel",
        ),
        (GOOD, "--map voltage=D0", 2, "no signal"),
        (GOOD, "--svg trace", 2, "it is the recording"),
        (GOOD, "--svg --json", 2, "needs a file"),
        (GOOD, "--svg --from 5000", 2, "from 0 to 2000 ms"),
        ("PK\x03\x04", "", 4, "export it as VCD or CSV"),
        ("Time [s],VDD\n0,0\n1,high\n", "", 4, "line 3"),
        ("Time [s],D0\n0,0\n1,1\n", "", 6, "--map"),
        ("Time [s],VDD\n0,0\n1,3.3\n", "", 6, "--threshold 1.65"),
        (GOOD, "--threshold high", 2, "like 1.65"),
        ("AG10\x01\0\0\x02abcdefgh", "", 4, "binary format"),
        ("VDD\n0\n1\n", "", 6, "--sample-rate"),
        ("Time,VDD\n0,0\n1,1\n", "", 6, "--time-unit"),
        ("Time [s],VDD\n0,1\n1,1\n", "", 6, "tests no limit"),
        (GOOD, "--svg no/such/folder.svg", 7, "cannot write"),
    ];
    for (trace, arguments, code, cause) in rows {
        let run = check_hg160(trace, arguments);
        assert_eq!(run.code, code, "{arguments}: {}", run.errors);
        assert!(run.errors.contains(cause), "{arguments}: {}", run.errors);
        assert_eq!(run.file("trace"), trace);
    }
    assert_eq!(check(GOOD, "--panel nonesuch").code, 5);
}

#[test]
fn the_diagram_marks_intervals_and_violations() {
    let run = check_hg160(early_cut(), "--svg out.svg");
    let texts = texts(&run.file("out.svg"));
    for (class, text) in [
        ("name", "T3"),
        ("good middle", "120 ms"),
        ("bad middle", "20 ms, violated"),
    ] {
        let expected = (class.into(), text.into());
        assert!(texts.contains(&expected), "{text}: {texts:?}");
    }
    assert_eq!(run.code, 1);
}

#[test]
fn a_narrow_violation_is_not_rounded_away() {
    let svg = check_hg160(GOOD.replace("1.130", "1.10999"), "--svg").out;
    assert!(svg.contains(">99.99 ms, violated<"), "{svg}");
}

#[test]
fn a_long_recording_is_drawn_around_its_first_violation() {
    let mut trace = String::from("Time [ms],VDD\n");
    for second in 0..2000 {
        let on = if second == 1500 { 300 } else { 600 };
        trace += &format!("{},0\n{},1\n", second * 1000, second * 1000 + on);
    }
    let excerpt = texts(&check_hg160(&trace, "--svg").out);
    assert!(excerpt.iter().any(|(_, text)| text == "300 ms, violated"));
    let whole = check_hg160(&trace, "--svg --from 0").out;
    assert!(texts(&whole).len() < 100 && whole.len() < 100_000);
    assert!(whole.contains("path class=\"bad\""));
}

#[test]
fn a_hostile_channel_name_stays_text() {
    let trace = GOOD.replace("VDD", "<script>&\x1b[2J\u{202e}\u{ffff}]]>");
    let run = |more| check_hg160(&trace, &format!("--map supply=#1 {more}"));
    let svg = run("--svg").out;
    let escaped = "<script>&\\u{1b}[2J";
    assert!(texts(&svg).iter().any(|it| it.1.starts_with(escaped)));
    let error = run("--map hpd=nothing").errors;
    for text in [svg, run("").out, run("--json").out, error] {
        assert!(text.contains("script"), "{text}");
        assert!(!text.contains(['\x1b', '\u{202e}']), "{text}");
    }
}

#[test]
fn an_oled_is_known_by_its_compatible_its_model_or_its_edid() {
    let relit =
        "Time [ms],VDD,EL_ON3\n0,0,0\n100,1,0\n500,1,1\n600,1,0\n700,1,1\n900,1,0\n1000,0,0\n";
    let mut edid = [0; 128];
    edid[..12].copy_from_slice(b"\0\xff\xff\xff\xff\xff\xff\0\x4c\x83\x89\x41");
    edid[0x12..0x14].copy_from_slice(&[1, 4]);
    edid[0x6f..0x7c].copy_from_slice(b"\xfe\0ATNA40YK20\n");
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, edid).unwrap();
    for panel in [
        "--panel samsung,atna33xc20",
        "--panel samsung,atna45dc02",
        "--panel ATNA40YK20",
        &format!("--edid {}", file.path().display()),
    ] {
        let run = check(relit, &format!("{panel} --json"));
        assert_eq!(run.code, 1, "{panel}: {}", run.errors);
        assert_eq!(run.limit("power_to_light_min")["margin"], 0.0);
        assert_eq!(run.limit("light_to_power_off_min")["margin"], -50.0);
        assert_eq!(run.limit("off_time_min")["worst"], 0.0);
    }
    let text = check(relit, "--panel ATNA40YK20").out;
    assert!(text.contains("EL_ON3 fell at 600.000 ms and rose at 700.000 ms"));
}

#[test]
fn the_sample_trace_gives_what_the_docs_show() {
    let sample = include_str!("../../../docs/sample-trace.csv");
    let run = check_hg160(sample, "--threshold 1.65");
    let docs = include_str!("../../../docs/checking-a-trace.md");
    assert!(run.code == 1 && docs.contains(&run.out), "{}", run.out);
    let run = check_hg160(sample, "--threshold 1.65 --json --svg out.svg");
    assert_eq!(run.limit("t1")["worst"], 1.6);
    assert_eq!(run.limit("t11")["worst"], 3.2);
    assert!(texts(&run.file("out.svg")).contains(&("name".into(), "T11".into())));
}

#[test]
fn each_trace_from_the_field_has_its_t3_and_its_off_time() {
    let Some(data) = std::env::var_os("EDP_TEST_DATA").filter(|it| !it.is_empty()) else {
        return eprintln!("skipped: EDP_TEST_DATA is unset");
    };
    let folder = std::path::Path::new(&data).join("field/traces");
    for name in [
        "keysight",
        "logic2-no-data",
        "rigol",
        "tektronix",
        "units-in-cells",
    ] {
        let trace = fs::read(folder.join(format!("{name}.csv"))).unwrap();
        let run = check_hg160(trace, "--map supply=#1,hpd=#2 --threshold 1.65 --json");
        assert_eq!(run.code, 1, "{name}: {}", run.errors);
        assert_eq!(run.limit("t3_max")["worst"], 60.0, "{name}");
        assert_eq!(run.limit("off_time_min")["worst"], 300.0, "{name}");
    }
}
