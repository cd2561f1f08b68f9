// SPDX-License-Identifier: GPL-2.0-only

//! One recording, in the layout of each instrument.

use crate::cycle::MS;
use crate::files::{labelled, mapped, message, naming};
use edp_check::{csv::Clock, Error, MappedTrace, Signal};

/// The time in ms from the start, the supply and HPD.
const SAMPLES: [(i32, u8, u8); 5] = [(0, 0, 0), (1, 1, 0), (2, 1, 0), (3, 1, 1), (4, 0, 0)];

/// `row` with each sample filled in: `{n}` its number, `{t}` its time in seconds, `{a}` and `{b}`
/// the levels, `{A}` and `{B}` those in volts, and `{p}` both levels packed.
fn file(header: &str, row: &str) -> String {
    let mut text = format!("{header}\n");
    for (ms, a, b) in SAMPLES {
        let volts = |level| if level == 1 { "+3.28E+00" } else { "-4.00E-02" };
        let row = row.replace("{t}", &format!("{:.4e}", f64::from(ms - 2) / 1e3));
        let row = row.replace("{n}", &ms.to_string());
        let row = row.replace("{p}", &(a + 2 * b).to_string());
        let row = row.replace("{a}", &a.to_string()).replace("{A}", volts(a));
        text += &row.replace("{b}", &b.to_string()).replace("{B}", volts(b));
        text += "\n";
    }
    text
}

fn read(text: &str, supply: &str, hpd: &str, clock: Clock) -> Result<MappedTrace, Error> {
    let mut probes = naming(&[(Signal::Supply, supply), (Signal::Hpd, hpd)]);
    probes.named.retain(|it| !it.1.is_empty());
    mapped(text, &probes, clock)
}

#[track_caller]
fn assert_is_the_recording(signals: Result<MappedTrace, Error>, start_ms: i64, text: &str) {
    let trace = signals.unwrap_or_else(|it| panic!("{it}\n{text}")).trace;
    let edges = trace.edges().iter();
    let edges = edges.map(|it| (it.at - start_ms * MS, it.signal, it.value));
    let expected = [
        (MS, Signal::Supply, 1),
        (3 * MS, Signal::Hpd, 1),
        (4 * MS, Signal::Supply, 0),
        (4 * MS, Signal::Hpd, 0),
    ];
    assert_eq!(Vec::from_iter(edges), expected, "{text}");
}

#[test]
fn each_instruments_layout_gives_the_same_edges() {
    const TEKTRONIX: &str = "Model,MDO3014\nFirmware Version,1.20\n\nWaveform Type,ANALOG,\n\
                             Horizontal Units,s,\nHorizontal Scale,0.4,\nRecord Length,5,\n\
                             Gating,0.0% to 100.0%,\nProbe Attenuation,10,\nVertical Units,V,\n";
    const SIGLENT: &str = "Record Length,Analog:5\nSample Interval,1.000000E-03\nModel,SDS";
    const INFINIIUM: &str = "Revision:,0\nStart:,0\nPoints:,5\nXInc:,1e-3\nXOrg:,-2e-3\n\
                             XUnits:,second\nYUnits:,Volt\nTime:,10:22:33\nData:,";
    // The header, a row, the two channels' names and the first time. No name means that the
    // channel must be found by its label.
    #[rustfmt::skip]
    let layouts: &[(&str, &str, &str, &str, i64)] = &[
        // Saleae
        ("Time [s],Channel 0,Channel 1", "{t},{A},{B}", "Channel 0", "Channel 1", -2),
        ("Time [s],VDD-Analog, Time [s], HPD", "{t}, {A}, {t}, {b}", "", "", -2),
        // sigrok
        ("; libsigrok\n; Channels (2/13): VDD, HPD\n; Samplerate: 1 kHz\nVDD: -0.0400 V DC\nV DC,V DC", "{A},{B}", "", "", 0),
        // Ikalogic
        ("Times;CH1 VDD;CH2 HPD", "{n}.000 000 ms;{a};{b}", "", "", 0),
        ("Time;CH 1;CH 2;", "{n} 000,000 \u{b5}s;{a};{b};", "CH1", "CH2", 0),
        // Rigol
        ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-2e-03,1e-03", "{n},{A},{B},", "CH1", "CH2", -2),
        ("X,CH1,CH2,Start,Increment,\nSequence,VOLT,VOLT,-0.012,1e-03,", "1{n},{A},{B},,,", "#1", "#2", -2),
        ("CH1,CH2,Start,Increment,\nVolt,Volt,-2e-03,1e-03", "{A},{B},", "CH1", "CH2", -2),
        ("X,CH1,CH2,\nSecond,Volt,Volt,", "{t},{A},{B},", "CH1", "CH2", -2),
        (",CH2,CH4\nSecond,Volt,Volt", "{t},{A},{B}, ", "CH2", "CH4", -2),
        ("Time(s),CH1(V),CH2(V),t0 = -0.002s, tInc = 1e-03s,", "{t},{A},{B},,", "CH1", "CH2", -2),
        ("CH1V,CH2V,t0 =-2.0e-03, tInc = 1.0e-03,", "{A},{B},,", "CH1V", "CH2V", -2),
        ("Time(s),D7-D0,D15-D8,t0 = -0.002s, tInc = 1e-03,", "{t},{p}.0E+00,0.0E+00,,", "D0", "D1", -2),
        // Keysight
        ("x-axis,1,2\nsecond,Volt,Volt", "{t},{A},{B}", "1", "2", -2),
        ("x-axis,VDD,HPD\nsecond,Volt,Volt\n-3.0E-03,,", "{t},{A},{B}", "", "", -2),
        ("x-axis,1,D0-D7\nsecond,Volt,", "{t},{A},{p}", "1", "D1", -2),
        (INFINIIUM, "{t},{A},{B}", "#1", "#2", -2),
        (INFINIIUM, "{A},{B}", "#1", "#2", -2),
        // Tektronix
        (&format!("{TEKTRONIX},,\nLabel,,\nTIME,CH1,CH2"), "{t},{A},{B}", "CH1", "CH2", -2),
        (&format!("{TEKTRONIX}Label,VDD,,Label,HPD\nTIME,CH1,,TIME,D0"), "{t},{A},,{t},{b}", "", "", -2),
        ("Model,MSO58\nLabel,VDD,,Label,HPD\nSample Interval,1e-3,,Sample Interval,1e-3\n\nTIME,CH1,CH2", "{t},{A},{B}", "", "", -2),
        // Siglent
        (&format!("{SIGLENT}\nSource,CH1,CH3\nSecond,Value,Value"), "{t},{A},{B}", "CH1", "CH3", -2),
        (&format!("{SIGLENT}\nHorizontal Scale, 0.001\nSecond,Volt,Volt"), "{t},{A},{B}", "#1", "#2", -2),
        ("Record Length,5,,Source,CH1,CH2\nSample Interval,CH1:0.001 CH2:0.001,,Second,Volt,Volt", ",,,{t},{A},{B}", "CH1", "CH2", -2),
        // Units in a row of their own, in the labels and in the cells
        ("Time,VDD,HPD\n(ms),(V),(mV)\n", "{n},{A},{b}900", "", "", 0),
        ("Zeit (ms);VDD [V];HPD [mV]", "{n};{A};{b}900", "", "", 0),
        ("time (ms),vdd (v),hpd (Volts)", "{n},{A},{B}", "", "", 0),
        ("t\u{ff08}ms\u{ff09},VDD\u{ff08}V\u{ff09},HPD\u{ff08}mV\u{ff09}", "{n},{A},{b}900", "", "", 0),
        ("Time,VDD,HPD", "{n}ms,{A} V,{b}900 mV", "", "", 0),
        ("sample,time [s],VDD,HPD", "{n},{t},{a},{b}", "", "", -2),
    ];
    for &(header, row, supply, hpd, start_ms) in layouts {
        let text = file(header, row);
        assert_is_the_recording(read(&text, supply, hpd, Clock::default()), start_ms, &text);
    }
}

#[test]
fn settings_may_stand_beside_the_samples() {
    let samples = file("", "{t},{A},|{t},{B},");
    let mut text = String::new();
    let settings = [
        "\"Record Length\",5,\"Points\"",
        "Sample Interval,1e-3,s",
        ",,",
        "Source,CH#,",
    ];
    for (row, setting) in samples.lines().skip(1).zip(settings.iter().chain(&[",,"])) {
        let [first, second] = ["1", "2"].map(|it| setting.replace('#', it));
        text += &format!("{first},{}\n", row.replace('|', &format!(",{second},")));
    }
    assert_is_the_recording(read(&text, "CH1", "CH2", Clock::default()), -2, &text);
}

#[test]
fn times_with_no_label_need_their_unit_and_not_a_rate() {
    let clock = Clock {
        unit_ns: Some(1e9),
        ..Clock::default()
    };
    let older_rigol = file("X,CH 1 (V),CH 2 (V)", "{t},{A},{B}");
    for text in [file("", "{t};{a};{b}"), older_rigol] {
        let error = read(&text, "#1", "#2", Clock::default()).unwrap_err();
        assert_eq!(error.missing(), Some(edp_check::Missing::TimeUnit));
        assert_is_the_recording(read(&text, "#1", "#2", clock), -2, &text);
    }
}

#[test]
fn time_columns_may_differ_in_their_times_and_length() {
    let text = "Time[ms], VDD, Time[ms], HPD\n0, 0, 0, 0\n1, 1, 2, 0\n4, 0, 3, 1\n, , 4, 0\n";
    assert_is_the_recording(labelled(text), 0, text);
}

#[test]
fn time_with_no_data_is_not_judged() {
    let read = |rows: &str| labelled(&format!("Time [ms],VDD,HPD,spare\n{rows}"));
    let spare = read("0,0,0,X\n1,1,0,1\n3,1,1,X\n4,0,0,0\n");
    assert_is_the_recording(spare, 0, "a channel that is not in use");

    let cut = read("0,0,X,0\n1,0,0,0\n2,1,0,0\n3,1,X,0\n900,0,X,0\n").unwrap();
    assert_eq!((cut.trace.start(), cut.trace.end()), (MS, 3 * MS));
    assert_eq!((cut.trace.edges().len(), cut.warnings.len()), (1, 1));

    for high in ["1", "3.3"] {
        let error = message(read(&format!("0,0,0,0\n1,1,X,0\n2,1,{high},0\n")));
        let cause = "line 4: \"HPD\" changes while it has no data";
        assert!(error.starts_with(cause), "{error}");
    }
    let clipped = read("0,0,0,0\n1,3.2,0,0\n2,inf,0,0\n3,3.3,1,0\n4,0,0,0\n```\n");
    assert_is_the_recording(clipped, 0, "an overshoot that hides no edge");
}

#[test]
fn a_refusal_names_the_real_cause() {
    for (text, cause) in [
        (
            "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x12,0x34\n",
            "protocol decoder",
        ),
        (
            "name,type,start_time,duration,data\n\"I2C\",\"data\",0.1,0.2,0x50\n",
            "protocol decoder",
        ),
        ("x-axis,FFT\nHertz,dBV\n0,-40\n100,-50\n", "spectrum"),
        (
            "Time [s],VDD\n0,off\n1,on\n",
            "line 2: the value \"off\" is not a number",
        ),
        ("Time [s],VDD\n0,X\n1,X\n", "\"VDD\" has no data"),
        (
            "Time [s],VDD\nsoon,0\n1,1\n",
            "line 2: \"soon\" is not a time",
        ),
        ("Time,VDD\n0 ms,0\n1 V,1\n", "line 3: \"1 V\" is not a time"),
        ("x-axis,VDD\nsecond,Volt\n", "a header but no samples"),
    ] {
        let error = message(labelled(text));
        assert!(error.contains(cause), "{error}\n{text}");
    }
}
