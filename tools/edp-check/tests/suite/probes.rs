// SPDX-License-Identifier: GPL-2.0-only

//! From channels to signals.

use crate::cycle::MS;
use crate::files::{capture, message, naming};
use edp_check::Signal::{BacklightEnable, Hpd, Supply};
use edp_check::{Error, Missing, Probes, Signal, Trace};

/// The channel at position N rises at N ms.
fn trace(names: &str, probes: &Probes) -> Result<Trace, Error> {
    let text = format!("Time [ms],{names}\n0,0,0,0\n1,1,0,0\n2,1,1,0\n3,1,1,1\n");
    Ok(probes.trace(&capture(&text)?)?.0)
}

fn edges(names: &str, probes: &Probes) -> Vec<(i64, Signal, u64)> {
    let trace = trace(names, probes).unwrap();
    let edges = trace.edges().iter();
    edges.map(|it| (it.at / MS, it.signal, it.value)).collect()
}

fn inverting(signal: Signal) -> Probes {
    Probes {
        inverted: vec![signal],
        ..Probes::default()
    }
}

#[test]
fn pin_names_need_no_mapping() {
    let expected = [(1, Supply, 1), (3, BacklightEnable, 1)];
    assert_eq!(edges("LCD_VCC,D1,bl-en", &Probes::default()), expected);
}

#[test]
fn a_channel_is_found_by_name_or_by_number() {
    for channel in ["Channel 1", "channel1", "#2"] {
        let found = edges("Channel 0,Channel 1,Channel 2", &naming(&[(Hpd, channel)]));
        assert_eq!(found, [(2, Hpd, 1)], "{channel}");
    }
}

#[test]
fn the_mapping_comes_before_the_names() {
    let edges = |mapping| edges("supply,hpd,x", &naming(&[mapping]));
    assert_eq!(edges((Supply, "hpd")), [(2, Supply, 1)]);
    assert_eq!(edges((Hpd, "")), [(1, Supply, 1)]);
}

#[test]
fn an_inverted_line_is_turned_over() {
    assert_eq!(edges("supply,x,y", &inverting(Supply)), [(1, Supply, 0)]);
}

#[test]
fn an_unclear_mapping_is_refused_with_the_list_of_channels() {
    let (none, hpd) = (Probes::default, |name| naming(&[(Hpd, name)]));
    let rows = [
        ("a,b,c", none(), "no channel is named after a signal"),
        (
            "VDD,VCC,c",
            none(),
            "both \"VDD\" and \"VCC\" could be supply",
        ),
        ("a,a,c", hpd("a"), "several channels are called \"a\""),
        ("a,b,c", hpd("#0"), "there is no channel \"#0\""),
        (
            "VDD,b,c",
            inverting(Hpd),
            "hpd is inverted, but has no channel",
        ),
    ];
    for (names, probes, cause) in rows {
        let error = trace(names, &probes).unwrap_err();
        assert_eq!(error.missing(), Some(Missing::Mapping));
        let text = error.to_string();
        assert!(
            text.starts_with(cause) && text.ends_with("#3 \"c\""),
            "{text}"
        );
    }
}

#[test]
fn volts_are_refused_only_where_they_are_used() {
    for volts in ["3.3", "3", "-1"] {
        let text = format!("Time [s],VDD,HPD\n0,0,0\n1,{volts},1\n");
        let capture = capture(&text).unwrap();
        assert!(message(Probes::default().trace(&capture)).contains("analogue"));
        assert!(naming(&[(Supply, "")]).trace(&capture).is_ok());
    }
}

#[test]
fn the_glitch_filter_drops_chatter_and_no_more() {
    let text = "Time [us],VDD\n0,0\n1000,1\n1010,0\n1020,1\n5000,0\n5100,1\n9000,1\n";
    let probes = Probes {
        glitch: 100_000,
        ..Probes::default()
    };
    let (trace, _) = probes.trace(&capture(text).unwrap()).unwrap();
    let times = Vec::from_iter(trace.edges().iter().map(|it| it.at / 1000));
    assert_eq!(times, [1020, 5000, 5100]);
}
