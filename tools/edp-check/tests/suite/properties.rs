// SPDX-License-Identifier: GPL-2.0-only

//! Seeded properties. To fuzz the readers, set PROPTEST_CASES and another EDP_SEED.

use crate::cycle::{broken, report, spec, trace_of, Cycle, MS};
use crate::{files::labelled, pwm::sampled};
use edp_check::{vcd, Rule, Signal, Trace};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use proptest::{collection::vec, prelude::*, sample::select, sample::Index};

fn holds<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    let seed = std::env::var("EDP_SEED").map_or(1, |seed| seed.parse::<u64>().unwrap());
    let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new_with_rng(config, rng).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap();
}

fn traces() -> impl Strategy<Value = Trace> {
    vec((0..300 * MS, select(Signal::ALL), any::<u64>()), 0..80).prop_map(|steps| {
        let mut trace = Trace::new(0);
        for (step, signal, value) in steps {
            let value = if signal.is_line() {
                value % 2
            } else {
                value >> (value % 64)
            };
            // Some edges share a time.
            trace.record(trace.end() + step * (step % 4).min(1), signal, value);
        }
        trace
    })
}

fn as_vcd(trace: &Trace) -> String {
    let mut text = Vec::new();
    vcd::write(trace, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn vcd_keeps_a_trace() {
    holds(traces(), |trace| {
        let read = vcd::read(&as_vcd(&trace)).unwrap().to_trace();
        assert_eq!((read.start(), read.end()), (trace.start(), trace.end()));
        assert_eq!(read.initial(), trace.initial());
        // Edges at one time have no order.
        assert!(read.changes().eq(trace.changes()));
    });
}

#[test]
fn a_verdict_does_not_depend_on_when_the_recording_began() {
    holds((traces(), -1000 * MS..1000 * MS), |(trace, shift)| {
        let mut moved = Trace::new(shift);
        trace.signals().for_each(|signal| moved.declare(signal, 0));
        for edge in trace.edges() {
            moved.record(edge.at + shift, edge.signal, edge.value);
        }
        moved.extend_to(trace.end() + shift);
        let margins = |trace| {
            let findings = report(trace).findings.into_iter();
            Vec::from_iter(findings.map(|it| Some(it.worst()?.margin())))
        };
        assert_eq!(margins(&moved), margins(&trace));
    });
}

/// The oracle walks through the trace a millisecond at a time, and knows nothing of spans.
#[test]
fn the_judge_agrees_with_a_walk_through_time() {
    let line = || proptest::collection::btree_set(1..320_i64, 0..7);
    holds((line(), line(), line()), |lines| {
        let [supply, video, light] =
            [lines.0, lines.1, lines.2].map(|it| Vec::from_iter(it.iter().map(|at| at * 10 * MS)));
        let trace = trace_of(&[
            (Signal::Supply, &supply),
            (Signal::Video, &video),
            (Signal::BacklightEnable, &light),
        ]);
        let is_on =
            |line: &[i64], ms: i64| line.iter().filter(|&&at| at <= ms * MS).count() % 2 == 1;
        let rises = |line, ms| is_on(line, ms) && !is_on(line, ms - 1);
        let falls = |line, ms| !is_on(line, ms) && is_on(line, ms - 1);
        let is_blank = |ms| !is_on(&video, ms) || !is_on(&supply, ms);
        let breaks = |rule, ms: i64| match rule {
            Rule::OffTime => rises(&supply, ms) && (ms - 509..ms).any(|it| falls(&supply, it)),
            Rule::VideoUnpowered => is_on(&video, ms) && !is_on(&supply, ms),
            Rule::LightUnpowered => is_on(&light, ms) && !is_on(&supply, ms),
            Rule::T8Min => rises(&light, ms) && is_on(&supply, ms) && (ms - 80..=ms).any(is_blank),
            _ => unreachable!(),
        };
        let broken = broken(&trace);
        for rule in [
            Rule::OffTime,
            Rule::VideoUnpowered,
            Rule::LightUnpowered,
            Rule::T8Min,
        ] {
            let is_broken = (0..3200).step_by(10).any(|ms| breaks(rule, ms));
            assert_eq!(broken.contains(&rule), is_broken, "{rule:?}");
        }
    });
}

#[test]
fn a_sampled_pwm_gives_back_its_setting() {
    let settings = (190..=2000_i64, 10..990_i64, select(&[42, 250, 1000][..]));
    holds(settings, |(hz, thousandths, tick)| {
        let duty = thousandths as f64 / 1000.0;
        let steps = [(490.0, hz as f64, duty), (1010.0, 0.0, 0.0)];
        let report = report(&sampled(&steps, [500.0, 1000.0], tick));
        let worst = |rule| report.finding(rule).unwrap().worst().unwrap().value;
        // The period is in whole nanoseconds, which is up to 2 mHz.
        assert!((worst(Rule::PwmFrequency) - hz * 1000).abs() <= 2);
        // A pulse that keeps in step with the samples is out by up to one of them.
        let one_sample = tick * hz / 1000;
        assert!((worst(Rule::DutyFloor) - thousandths * 1000).abs() <= one_sample + 501);
    });
}

#[test]
fn no_damage_makes_a_reader_or_the_judge_panic() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "", "\n", ",", ";", "\t", "\"", " ", "#", "$end", "$var", "b", "x", "0", "1", "-", ".", "e99", "T", ":",
        "\u{e9}", "\0", "18446744073709551615", "1152921504606", "Time [s]", "logic", "pwm", "; Samplerate: 1e-9",
    ];
    let samples = vec![
        as_vcd(&Cycle::good().trace()),
        "$timescale 1ms $end $var w 1 ! pwm $end $var w 1 e bl_en $end $enddefinitions $end \
         #0 0! 0e #1 1! #2 0! 1e #3 1! #4 0! #5 1! 0e #6 0! #9".into(),
        "; libsigrok\n; Channels (2/8): VDD, PWM\n; Samplerate: 24 MHz\nTime,logic,logic\n41,0,1\n82,1,0\n123,1,1\n".into(),
        "Time [s],VDD,PWM\n0,0,0\n0.1,1,1\n0.1005,1,0\n0.101,1,1\n0.1015,1,0\n0.102,1,1\n1,0,0\n".into(),
        "Time [s],VDD\n2024-02-29T23:59:59.999+00:00,0\n2024-03-01T00:00:00Z,1\n".into(),
        "X,VDD,D7-D0,Start,Increment,\nSequence,Volt,,-1e-3,1e-4\n0,0.1,1,\n1,1.2,2,\n2,2.4,X,\n3,3.3,2,\n4,0,2,\n".into(),
        "Record Length,3,,0,0.1,\nSource,VDD,,1e-4,3.3,\n,,,2e-4,0.2,\n".into(),
        "Sample Interval,1\nLabel,VDD,,Label,HPD\nTIME,CH1,,TIME,D0\n0,0 V,,0,0\n1,3.3,,1,1\n".into(),
        "Time[s], Data[Hex]\n0.0, 0\n0.001, 1\n".into(),
    ];
    let edits = vec((any::<Index>(), 0..6_usize, select(PIECES)), 0..5);
    holds((select(samples), edits), |(text, edits)| {
        let mut characters: Vec<char> = text.chars().collect();
        for (at, length, piece) in edits {
            let at = at.index(characters.len() + 1);
            characters.splice(at..characters.len().min(at + length), piece.chars());
        }
        match labelled(&String::from_iter(characters)) {
            Ok(signals) => {
                let findings = report(&signals.trace).findings;
                assert!(findings.is_sorted_by_key(|it| it.rule));
                let ramps = signals.supply.and_then(|it| it.ramps(&spec().limits));
                assert!(ramps.is_none_or(|it| it.rise.measurements.iter().all(|it| it.value >= 0)));
            }
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
        }
    });
}
