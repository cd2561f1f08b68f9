// SPDX-License-Identifier: GPL-2.0-only

//! `edp-panel dts`.

use crate::{models::FIVE, *};
use edp::backlight::advice::PwmBacklight;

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
    pinctrl0: pinctrl { pwm_pin: pwm-state {}; };
};
";

fn run_dts(arguments: &str) -> ProgramRun {
    run(&Vec::from_iter(
        ["dts"].into_iter().chain(arguments.split(' ')),
    ))
}

#[track_caller]
fn dts(arguments: &str) -> String {
    run_dts(arguments).expect(0, &[]).stdout.clone()
}

/// The numbers in a property.
fn cells(source: &str, name: &str) -> Vec<u32> {
    let (_, rest) = source.split_once(&format!("\t{name} =")).expect(name);
    let (value, _) = rest.split_once(';').unwrap();
    let words = value.split([' ', '\t', '\n', '<', '>']);
    words.filter_map(|word| word.parse().ok()).collect()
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
        "LGD0754 --no-led-supply --no-enable-gpio --pinctrl pwm_pin".into(),
        "edp-panel --wiring pwm --no-led-supply --pinmux pinctrl0:gpio5:func3".into(),
        "samsung,atna45af01 --no-hpd".into(),
        "ATNA33XC20".into(),
    ];
    for panel in FIVE.iter().chain(&["BOE082d"]) {
        cases.extend(WIRINGS.map(|wiring| format!("{panel} --wiring {wiring}")));
    }
    let folder = tempfile::tempdir().unwrap();
    let mut trees = Vec::new();
    for case in cases {
        let node = BOARD.to_owned() + &dts(&format!("{case} --node"));
        for (source, extension) in [(dts(&case), "dtbo"), (node, "dtb")] {
            let tree = format!("{}/{case}.{extension}", folder.path().display());
            run_program("dtc", &["-I", "dts", "-o", &tree], source).expect_no_remark();
            trees.push(tree);
        }
    }
    let trees = Vec::from_iter(trees.iter().map(String::as_str));
    run_program(&in_checkout("scripts/check-dt"), &trees, "").expect_no_remark();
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
        let counts = names.map(|name| panel.matches(&format!("\t{name} =")).count());
        assert_eq!(counts, expected, "{wiring}");
    }
}

#[test]
fn any_id_gets_an_edp_panel_node() {
    // The last is in the table twice.
    for id in [
        "LGD0754", "CSO144a", "BOE:07e7", "boe0d25", "BOE0b21", "AUO405c",
    ] {
        let source = dts(id);
        assert!(source.contains("compatible = \"edp-panel\";"), "{source}");
        assert!(cells(&source, "hpd-absent-delay-ms")[0] >= 200, "{source}");
    }
}

#[test]
fn an_edid_gives_the_same_tree_as_its_name() {
    let fixture = in_checkout("tests/edid/N173HME-G31.bin");
    assert_eq!(dts(&fixture), dts("N173HME-G31"));

    let file = tempfile::NamedTempFile::new().unwrap();
    let of_edid = |vendor, name: &[u8]| {
        let mut bytes = edid("N173HME-G31");
        bytes[8..12].copy_from_slice(&edp::id::PanelId::new(vendor, 7).to_edid_bytes());
        bytes[0x5f..][..name.len()].copy_from_slice(name);
        fs::write(&file, bytes).unwrap();
        dts(file.path().to_str().unwrap())
    };
    assert!(of_edid(b"XYZ", b"").contains("\"edp-panel\""));
    assert_eq!(of_edid(b"SDC", b"ATNA45AF01\n"), dts("samsung,atna33xc20"));
}

#[test]
fn an_oled_gets_its_compatible_and_el_on3() {
    let source = dts("samsung,atna45af01 --enable-gpio tlmm:74");
    assert!(source.contains(r#"= "samsung,atna45af01", "samsung,atna33xc20";"#));
    assert!(source.contains("\tenable-gpios = <&tlmm 74 0>;"));
    assert!(!source.contains("pwm") && !source.contains("backlight"));
}

/// The Dell Inspiron 7441's wiring: the panel's node has the enable pin and a pinctrl state.
const LAPTOP: &str = r#"/dts-v1/;
/ {
    tlmm: gpio { gpio-controller; #gpio-cells = <2>; bl_en: bl-en-state {}; };
    pmic_pwm: pwm { #pwm-cells = <2>; status = "disabled"; };
    edp { aux-bus { panel {
        compatible = "edp-panel"; enable-gpios = <&tlmm 74 0>; pinctrl-0 = <&bl_en>;
    }; }; };
};
"#;

#[test]
fn an_amended_tree_gains_an_enabled_pwm_and_keeps_the_rest() {
    if !is_installed("dtc") {
        return;
    }
    let common =
        "AUO0ba4 --amend /edp/aux-bus/panel --pwm-cells 2 --no-led-supply --no-enable-gpio";
    let by_overlay = (
        format!("{common} --pwm pmic_pwm:1 --pinmux tlmm:gpio5:func3"),
        "dtc -q -@ -o old.dtb old.dts && dtc -@ -o new.dtbo added.dts &&
         fdtoverlay -i old.dtb -o new.dtb new.dtbo",
    );
    let without_labels = (
        format!("{common} --pwm /pwm:1 --pinmux /gpio:gpio5:func3 --node"),
        "dtc -q -o old.dtb old.dts && dtc -q -I dtb -o new.dts old.dtb &&
         cat added.dts >>new.dts && dtc -q -o new.dtb new.dts",
    );
    for (arguments, script) in [by_overlay, without_labels] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("old.dts"), LAPTOP).unwrap();
        fs::write(folder.path().join("added.dts"), dts(&arguments)).unwrap();
        let shell = |line: &str| {
            let folder = folder.path().to_str().unwrap();
            run_program("sh", &["-c", &format!("cd \"$0\" && {line}"), folder], "")
        };
        shell(script).expect_no_remark();
        let get = |node: &str, property: &str| {
            let value = shell(&format!("fdtget new.dtb {node} {property}")).stdout;
            value.strip_suffix('\n').map(String::from)
        };
        let phandle = |node| get(node, "phandle").unwrap();
        let (panel, state) = ("/edp/aux-bus/panel", "/gpio/panel-pwm-state");
        let pwms = format!("{} 1 1000000", phandle("/pwm"));
        assert_eq!(get("/pwm", "status").unwrap(), "okay");
        assert_eq!(get("/pwm", "pinctrl-0"), Some(phandle(state)));
        assert_eq!(get(state, "function").unwrap(), "func3");
        assert_eq!(get("/backlight", "pwms"), Some(pwms));
        assert_eq!(get("/backlight", "power-supply"), None);
        assert_eq!(get("/backlight", "enable-gpios"), None);
        assert_eq!(get(panel, "backlight"), Some(phandle("/backlight")));
        assert_eq!(get(panel, "pinctrl-0"), Some(phandle("/gpio/bl-en-state")));
    }
}

#[test]
fn an_amended_node_keeps_its_compatible_unless_asked() {
    assert!(!dts("BOE0934 --amend panel").contains("compatible"));
    assert!(dts("BOE0934 --amend panel --set-compatible").contains("\"edp-panel\""));
}

#[test]
fn the_hpd_delays_are_the_panels() {
    for (arguments, property, ms) in [
        ("N173HME-G31 --no-hpd", "hpd-absent-delay-ms", 80),
        ("NE173QUM-N61", "hpd-absent-delay-ms", 200),
        ("BOE082d", "hpd-reliable-delay-ms", 15),
    ] {
        assert_eq!(cells(&dts(arguments), property), [ms], "{arguments}");
    }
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
        let output = run_dts(&format!("{panel} --frequency {wanted}"));
        let period = cells(&output.stdout, "pwms")[1];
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
        let has_room_for_steps = levels.windows(2).all(|pair| pair[1] - pair[0] >= steps);
        assert!(has_room_for_steps, "{levels:?}");
        let lowest = f64::from(levels[0]) / f64::from(levels[levels.len() - 1]);
        let allowed = floor..floor + 0.0001;
        assert!(allowed.contains(&lowest), "{name}: {lowest}");
        assert!(cells(&source, "default-brightness-level")[0] <= steps * (levels.len() as u32 - 1));

        let panel = edp::table::panels().find(|it| it.name == name);
        let details = panel.unwrap().details;
        let node = PwmBacklight {
            period_ns: Some(cells(&source, "pwms")[1]),
            levels: &levels,
            steps,
        };
        let floor = details.pwm.and_then(|pwm| pwm.min_duty);
        let advice = node.advice(details.pwm.as_ref(), details.modes.listed(), floor);
        assert_eq!(advice, None);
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
        ("BOE0934 --pwm-cells 1", 2, "channel, period"),
        ("BOE0934 --pwm-cells channel --frequency 500", 2, "chooses"),
        ("BOE0934 --pwm-cells period --pwm a:1", 2, "only channel 0"),
        ("LGD0754 --by-model", 2, "no compatible of its own"),
        ("no/such.bin", 3, "cannot read"),
        ("ATNA45AF01 --wiring pwm", 2, "only over AUX"),
        ("ATNA45AF01 --no-enable-gpio", 2, "EL_ON3"),
        ("BOE0934 --wiring aux --pinctrl a", 2, "with a PWM"),
        ("BOE0934 --pinmux a:b\":c", 2, "like pmk8550_gpios"),
        ("BOE0934 --pwm /pwm:0", 2, "use --node"),
        ("BOE0934 --amend /a};", 2, "a path starts"),
        ("BOE0934 --amend a --supply b", 2, "cannot be used with"),
        ("BOE0934 --supply a>;/include/\"x\"", 2, "a label is"),
        ("BOE0934 --enable-gpio gpio0:1>;", 2, "like gpio0:4"),
    ];
    for (arguments, code, cause) in rows {
        let output = run_dts(arguments);
        assert_eq!((output.code, &*output.stdout), (code, ""), "{arguments}");
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
}
