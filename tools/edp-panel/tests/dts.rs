// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel dts`.

mod models;

use edp::backlight::advice::PwmBacklight;
use models::FIVE;
use std::{
    env, fs,
    path::Path,
    process::{Command, Output},
};

const WIRINGS: [&str; 5] = [
    "pwm",
    "pwm-aux-enable",
    "pwm-backlight",
    "aux",
    "aux-enable-pin",
];

/// A board with the default labels.
const BOARD: &str = "/dts-v1/;
/ {
    panel_3v3: vdd {};
    led_12v: vled {};
    pwm0: pwm { #pwm-cells = <3>; };
    gpio0: gpio { gpio-controller; #gpio-cells = <2>; };
    edp: edp { port { edp_out: endpoint {}; }; };
};
";

fn run(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_edp-panel"));
    command
        .arg("dts")
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

fn dts(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The numbers in a property.
fn cells(source: &str, name: &str) -> Vec<u32> {
    let value = source.split_once(&format!("\t{name} =")).expect(name).1;
    let words = value
        .split_once(';')
        .unwrap()
        .0
        .split(|it: char| it.is_whitespace() || "<>".contains(it));
    words.filter_map(|word| word.parse().ok()).collect()
}

fn succeeds_in_silence(command: &mut Command) {
    let output = command.output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && complaints.is_empty(),
        "{command:?}: {complaints}"
    );
}

#[test]
fn every_wiring_compiles_and_passes_the_schemas() {
    if env::var_os("EDP_KERNEL_SOURCE").is_none() {
        return eprintln!("skipped: EDP_KERNEL_SOURCE is not set");
    }
    let mut cases = vec![
        "N173HME-G31 --no-aux-bus --no-hpd --overdrive-gpio gpio0:1 --self-test-gpio gpio0:2:low"
            .into(),
        "HG160WQ004 --by-model --hpd-gpio gpio0:3 --pwm pwm0:1:low".into(),
        "NV105WAM-N31 --no-aux-bus".into(),
        "innolux,n116bge --no-aux-bus --no-hpd".into(),
        "boe,nv133fhm-n61 --wiring aux".into(),
    ];
    for panel in FIVE.iter().chain(&["BOE082d"]) {
        cases.extend(WIRINGS.map(|wiring| format!("{panel} --wiring {wiring}")));
    }
    let folder = tempfile::tempdir().unwrap();
    let mut check =
        Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scripts/check-dt"));
    for case in cases {
        let node = BOARD.to_owned() + &dts(&format!("{case} --node"));
        for (source, extension) in [(dts(&case), "dtbo"), (node, "dtb")] {
            let input = folder.path().join("input.dts");
            let output = folder.path().join(format!("{case}.{extension}"));
            fs::write(&input, source).unwrap();
            succeeds_in_silence(Command::new("dtc").arg("-o").args([&output, &input]));
            check.arg(output);
        }
    }
    succeeds_in_silence(&mut check);
}

#[test]
fn each_wiring_has_its_own_properties() {
    let names = [
        "pwms",
        "backlight",
        "backlight-supply",
        "backlight-enable-gpios",
        "aux-backlight-frequency-hz",
    ];
    let expected = [
        [1, 0, 1, 1, 0],
        [1, 0, 1, 0, 0],
        [0, 1, 0, 0, 0],
        [0, 0, 1, 0, 1],
        [0, 0, 1, 1, 1],
    ];
    for (wiring, expected) in WIRINGS.iter().zip(expected) {
        let source = dts(&format!("NE173QUM-N61 --wiring {wiring}"));
        let panel = source.split_once("aux-bus").unwrap().1;
        assert_eq!(
            names.map(|name| panel.matches(&format!("\t{name} =")).count()),
            expected,
            "{wiring}"
        );
    }
}

#[test]
fn the_hpd_delays_are_the_panels() {
    assert_eq!(
        cells(&dts("N173HME-G31 --no-hpd"), "hpd-absent-delay-ms"),
        [80]
    );
    assert_eq!(cells(&dts("NE173QUM-N61"), "hpd-absent-delay-ms"), [200]);
    assert_eq!(cells(&dts("BOE082d"), "hpd-reliable-delay-ms"), [15]);
}

#[test]
fn a_forbidden_frequency_is_moved_with_a_warning() {
    // 480 Hz is four frames at 120 Hz; the nearest windows end at 439.2 and start at 519.6 Hz.
    let rows = [
        ("NE173QUM-N61", 200, 200),
        ("NE173QUM-N61", 25_000, 2000),
        ("N173HHE-G32", 481, 520),
    ];
    for (panel, wanted, used) in rows {
        let output = run(&format!("{panel} --frequency {wanted}"));
        let period = cells(&String::from_utf8_lossy(&output.stdout), "pwms")[1];
        assert_eq!((1e9 / f64::from(period)).round(), f64::from(used));
        assert_eq!(output.stderr.is_empty(), wanted == used);
    }
}

#[test]
fn the_driver_has_no_advice_for_the_backlight_node() {
    for (name, floor) in FIVE.into_iter().zip([0.05, 0.05, 0.05, 0.01, 0.01]) {
        let source = dts(&format!("{name} --wiring pwm-backlight --frequency 240"));
        let levels = cells(&source, "brightness-levels");
        let steps = cells(&source, "num-interpolated-steps")[0];
        assert!(
            levels.windows(2).all(|pair| pair[1] - pair[0] >= steps),
            "{levels:?}"
        );
        let lowest = f64::from(levels[0]) / f64::from(levels[levels.len() - 1]);
        assert!(
            (floor..floor + 0.0001).contains(&lowest),
            "{name}: {lowest}"
        );
        assert!(cells(&source, "default-brightness-level")[0] <= steps * (levels.len() as u32 - 1));

        let details = edp::table::panels()
            .find(|it| it.name == name)
            .unwrap()
            .details;
        let node = PwmBacklight {
            period_ns: Some(cells(&source, "pwms")[1]),
            levels: &levels,
            steps,
        };
        let floor = details.pwm.and_then(|pwm| pwm.min_duty);
        assert_eq!(
            node.advice(details.pwm.as_ref(), details.modes.listed(), floor),
            None
        );
    }
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    let rows = [
        ("NE173QUM-N16", 5, "did you mean"),
        ("BOE082d --no-aux-bus", 2, "no compatible of its own"),
        ("innolux,n116bge --wiring pwm", 2, "allows only"),
        ("BOE0934 --no-aux-bus --wiring aux", 2, "--no-aux-bus"),
        ("BOE0934 --overdrive-gpio gpio0:1", 2, "no overdrive pin"),
        (
            "BOE0934 --wiring pwm-backlight --min-percent 4",
            2,
            "lowest duty of 5%",
        ),
        ("BOE0934 --pwm pwm0:0:low --pwm-cells 2", 2, "--pwm-cells 3"),
        ("BOE0934 --supply a>;/include/\"x\"", 2, "a label is"),
        ("BOE0934 --enable-gpio gpio0:1>;", 2, "like gpio0:4"),
    ];
    for (arguments, code, cause) in rows {
        let output = run(arguments);
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(code), 0),
            "{arguments}"
        );
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
