// SPDX-License-Identifier: GPL-2.0-only

//! VCD from analysers and simulators.

use crate::cycle::MS;
use crate::files::{capture, message};
use edp_check::{vcd, Signal, Trace};

const HEADER: &str = "$timescale 1 ms $end\n$var wire 1 ! supply $end\n$enddefinitions $end\n";

fn trace(text: &str) -> Trace {
    vcd::read(text).unwrap().to_trace()
}

#[test]
fn sigroks_dialect_is_read() {
    let text = "META samplerate: 10000\n$comment\n 2 channels\n$end\n$timescale\n100 us\n$end\n\
                $var wire 1 $ BL EN $end\n$var wire 8 # bus [7:0] $end\n$enddefinitions $end\n\
                #0 x$ b101 #\n#10 1$\n#25 z$\n#90\n";
    let capture = capture(text).unwrap();
    let channels = Vec::from_iter(capture.channels.iter().map(|it| (&*it.name, &*it.values)));
    let enable = [(MS, 1), (2_500_000, 0)];
    assert_eq!(channels, [("BL EN", &enable[..]), ("bus", &[(0, 5)])]);
    assert_eq!((capture.start, capture.end), (0, 9 * MS));
}

#[test]
fn two_channels_of_one_name_are_not_mixed() {
    let text = format!("$var wire 1 a supply $end\n{HEADER}#0 0a 0!\n#1 1a\n#2 1!\n#3 0!\n");
    assert_eq!(trace(&text).edges().len(), 1);
}

#[test]
fn a_value_that_is_too_wide_does_not_wrap_to_zero() {
    let text = format!("{HEADER}#0 b1{} !\n", "0".repeat(64));
    assert!(trace(&text).initial().is_high(Signal::Supply));
}

#[test]
fn damage_is_named_with_its_line() {
    let rows = [
        ("#5 1!\n#4", "line 5: the time runs backwards"),
        ("#1.5", "line 4: the time \"1.5\" is no whole number"),
        ("#9999999999999999", "line 4: the time is out of range"),
        ("1?", "line 4: no $var has the code \"?\""),
        ("b12 !", "line 4: the value \"12\" is not binary"),
        ("b1", "line 4: the file is cut short in a value"),
        (
            "#0 1!\n$dumpoff x! $end",
            "line 5: the recording has a gap ($dumpoff)",
        ),
        ("\x1b[2J", "line 4: \"\\u{1b}[2J\" is no time and no value"),
    ];
    for (body, expected) in rows {
        assert_eq!(message(vcd::read(&format!("{HEADER}{body}"))), expected);
    }
    let rows = [
        ("$enddefinitions $end", "no $timescale"),
        ("$timescale 1 hour $end", "is not like"),
        ("$timescale 1 ms $end", "no $enddefinitions"),
        ("$var wire", "has no $end"),
    ];
    for (text, part) in rows {
        assert!(message(vcd::read(text)).contains(part), "{text}");
    }
}

/// Version 0.1.0 wrote these names, and people have stored such files.
#[test]
fn a_trace_stored_by_the_first_release_has_all_its_signals() {
    let names = "supply panel_enable hpd video led_supply pwm pwm_period_ns pwm_duty_ns \
                 backlight_enable dpcd_enable dpcd_level dpcd_level_max dpcd_frequency_hz \
                 overdrive self_test";
    for name in names.split(' ') {
        let text = format!(
            "$timescale 1 ns $end\n$scope module panel $end\n$var wire 1 ! {name} $end\n\
             $upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n0!\n$end\n#1000000\n1!\n"
        );
        let edge = trace(&text).edges()[0];
        assert_eq!((edge.at, edge.signal.name(), edge.value), (MS, name, 1));
    }
}
