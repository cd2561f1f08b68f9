// SPDX-License-Identifier: GPL-2.0-only

//! Makes up the power sequence and the EDID table of a datasheet, and says what is in them.

use super::{layouts::Grid, random::Random};
use edp::{limits::Limits, units::Millis};

/// An interval, with its number in the standard and its bounds in milliseconds.
struct Interval {
    number: usize,
    description: &'static str,
    bounds: [Option<f64>; 2],
}

#[rustfmt::skip]
const WORDINGS: [&str; 13] = [
    "Power rail rise time, 10% to 90%|VDD rise time|LCD_VCC ramp-up time",
    "Delay from VDD to black video|Time from power on to automatic black video",
    "Delay from VDD to HPD high|Power on to HPD asserted|Time from LCD_VCC valid to hot plug detect|HPD high after VIN on",
    "Delay from HPD high to the start of link training|HPD to link training",
    "Link training duration|Time for link training",
    "Link idle|Idle pattern",
    "Delay from valid video data to video on display|Valid video to picture|Time from the start of video to a stable image",
    "Delay from valid video data from Source to backlight on|Video valid to BL_EN high|Backlight enable after valid video",
    "Delay from backlight off to end of valid video data|BL_EN low to video stop|Time between backlight disable and the end of video",
    "Delay from end of valid video data to power off|Video stop to VDD off|Signal disable to power down",
    "Power rail fall time, 90% to 10%|VDD falling time|Supply fall time",
    "Power off time|VDD off period|Time from power off to the next power on",
    "LED power rail fall time, 90% to 10%|VLED rise time|Delay from LED power on to PWM on",
];

fn intervals(rng: &mut Random) -> (Vec<Interval>, Limits) {
    let mut ms = |choices: &[f64]| Some(rng.pick(choices));
    let (zero, edge) = (Some(0.0), [Some(0.5), Some(10.0)]);
    let bounds = [
        edge,
        [zero, ms(&[200.0, 90.0])],
        [zero, ms(&[200.0, 80.0, 120.0, 250.0])],
        [zero, None],
        [zero, None],
        [zero, None],
        [zero, ms(&[50.0, 70.0])],
        [ms(&[50.0, 80.0, 200.0, 34.0]), None],
        [ms(&[0.0, 50.0, 100.0, 1.0]), None],
        [ms(&[0.0, 100.0, 30.0]), ms(&[500.0, 450.0, 1000.0])],
        [ms(&[0.5, 1.0]), ms(&[10.0, 20.0])],
        [ms(&[500.0, 150.0, 1000.0, 1500.0]), None],
        edge,
    ];
    let limit = |number: usize, side: usize| bounds[number - 1][side].map(|ms| Millis(ms as u16));
    let truth = Limits {
        t3_max: limit(3, 1),
        t7_max: limit(7, 1),
        t8_min: limit(8, 0),
        t9_min: limit(9, 0),
        t10_min: limit(10, 0),
        t10_max: limit(10, 1),
        t11_max: limit(11, 1),
        t12_min: limit(12, 0),
        ..Limits::NONE
    };
    let interval = |index: usize| Interval {
        number: index + 1,
        description: rng.word(WORDINGS[index]),
        bounds: bounds[index],
    };
    ((0..bounds.len()).map(interval).collect(), truth)
}

fn in_unit(ms: f64, unit: &str) -> f64 {
    match unit {
        "s" | "sec" => ms / 1000.0,
        "us" | "µs" => ms * 1000.0,
        _ => ms,
    }
}

/// A table with any numbering and any order of columns.
pub fn table(rng: &mut Random, has_descriptions: bool) -> (Grid, Limits) {
    const REMARKS: &str = "||-|Note 2|See the diagram above for the levels that count";
    let (intervals, truth) = intervals(rng);
    let order = rng.word(
        "Symbol,Description,Min,Max,Unit|Symbol,Description,By,Min,Typ,Max,Unit,Notes|\
         Parameter,Symbol,Min.,Typ.,Max.,Unit,Remark|Item,Symbol,Unit,Min,Typ,Max|\
         Symbol,Parameter,Max,Min,Unit|Symbol,Min,Max,Unit,Description|\
         Symbol,Description,By,Min,Typ,Max,Notes|No.,Item,Symbol,Min (ms),Max (ms)|\
         Description,Min,Max,Units",
    );
    let titles: Vec<_> = order.split(',').collect();
    let (shift, letter) = (rng.pick(&[0, 0, 1, 6]), rng.word("T|t"));
    let empty = rng.word("-|--|–||");
    let has_unit_in_cells = !order.contains("Unit") && !order.contains("(ms)");
    let row = |interval: &Interval| {
        let unit = match order.contains("(ms)") {
            true => "ms",
            false => rng.word("ms|ms|ms|msec|s|us|µs"),
        };
        let value = |side: usize| match interval.bounds[side] {
            Some(ms) if has_unit_in_cells => format!("{}{unit}", in_unit(ms, unit)),
            Some(ms) => in_unit(ms, unit).to_string(),
            None => empty.into(),
        };
        let cell = |title: &&str| match &title[..2] {
            "Sy" => format!("{letter}{}", (interval.number - 1 + shift) % 13 + 1),
            "De" | "Pa" | "It" if has_descriptions => interval.description.into(),
            "Mi" => value(0),
            "Ma" => value(1),
            "Ty" => empty.into(),
            "Un" => unit.into(),
            "By" => rng.word("Source|Sink").into(),
            "No" if *title == "No." => interval.number.to_string(),
            "No" | "Re" => rng.word(REMARKS).into(),
            _ => String::new(),
        };
        titles.iter().map(cell).collect()
    };
    let rows = intervals.iter().map(row).collect();
    (Grid::new("6.4 Power sequence", &titles, rows), truth)
}

/// Two tables side by side with symbols only, in either of LG Display's numberings.
pub fn side_by_side(rng: &mut Random) -> (Grid, Limits) {
    let (mut intervals, mut truth) = intervals(rng);
    let is_older = rng.one_in(2);
    if is_older {
        let wait = |ms| [Some(ms), None];
        let [rise, hpd, fall, off] = [0, 2, 10, 11].map(|at| intervals[at].bounds);
        let hpd = [hpd[0], Some(200.0)];
        let bounds = [
            rise,
            hpd,
            wait(50.0),
            wait(0.0),
            wait(0.0),
            off,
            fall,
            wait(220.0),
            wait(210.0),
            wait(10.0),
        ];
        intervals.truncate(bounds.len());
        for (interval, bounds) in intervals.iter_mut().zip(bounds) {
            interval.bounds = bounds;
        }
        (truth.t7_max, truth.t10_min, truth.t10_max) = (None, None, None);
        truth = truth.t3_max_ms(200).t8_min_ms(220).t9_min_ms(210);
    }
    let half = |&Interval { number, bounds, .. }: &Interval| {
        let is_sinks = !is_older && [2, 3, 7].contains(&number);
        let [mut min, max] = bounds.map(|ms| ms.map_or("-".into(), |ms| ms.to_string()));
        let mut note = String::from("-");
        if number == 8 && !is_older && rng.one_in(2) {
            note = format!("The maker of the panel recommends Min {min}ms");
            min = "-".into();
        }
        let party = if is_sinks { "Sink" } else { "Source" };
        let symbol = format!("T{number}");
        vec![symbol, party.into(), min, max, "ms".into(), note]
    };
    let mut rows = Vec::from_iter(intervals.iter().map(half));
    let mut right = rows.split_off(9).into_iter();
    for row in &mut rows {
        row.extend(right.next().unwrap_or(vec![String::new(); 6]));
    }
    let titles = ["Symbol", "By", "Min", "Max", "Units", "Notes"].repeat(2);
    (Grid::new("3-7. Power Sequence", &titles, rows), truth)
}

/// Each limit in words, on a line of its own.
pub fn sentences(rng: &mut Random) -> (String, Limits) {
    let (intervals, truth) = intervals(rng);
    let line = |it: &Interval| {
        let bounds = match it.bounds.map(|ms| ms.unwrap_or(-1.0)) {
            [min, -1.0] => format!("{} {min} ms", rng.word("min.|at least")),
            [min, max] => format!("{min} {} {max} ms", rng.word("~|ms to")),
        };
        format!("- T{} ({}): {bounds}\n", it.number, it.description)
    };
    let lines = String::from_iter(intervals.iter().map(line));
    (format!("6.1 Power sequence\n{lines}"), truth)
}

/// A list of inequalities, whose symbols are `shift` further on than the standard's.
pub fn list(rng: &mut Random, shift: usize) -> (String, Limits) {
    let (intervals, truth) = intervals(rng);
    let (less, more) = rng.pick(&[
        ("≤", "≥"),
        ("≦", "≧"),
        ("<", ">"),
        ("<=", ">="),
        ("＜", "＞"),
        ("\u{f0a3}", "\u{f0b3}"),
    ]);
    let (space, bullet) = (rng.word(" |"), rng.word("|- |● |\u{f06c} "));
    let (columns, gap) = (1 + rng.below(2), rng.word("\t|        "));
    let mut text = String::from("8.0 POWER SEQUENCE\n\n");
    for (interval, count) in intervals.iter().zip(1..) {
        let unit = rng.word("ms|ms|ms|s|us");
        let time = |ms| format!("{}{space}{unit}", in_unit(ms, unit));
        let [min, max] = interval.bounds.map(|ms| ms.map(time));
        let symbol = match interval.number {
            number @ 13.. => format!("T{number}"),
            number => format!("T{}", (number - 1 + shift) % 12 + 1),
        };
        let parts = match (min.as_deref(), max.as_deref()) {
            (Some(min), Some(max)) => vec![min, less, &symbol, less, max],
            (Some(min), None) if rng.one_in(2) => vec![&symbol, more, min],
            (min, _) => vec![min.unwrap(), less, &symbol],
        };
        let end = if count % columns == 0 { "\n" } else { gap };
        text += &format!("{bullet}{}{end}", parts.join(space));
    }
    (text + "\n", truth)
}

pub fn edid_table(rng: &mut Random, edid: &[u8]) -> Grid {
    let order = rng.word(
        "Address,Field,Hex,Dec|Byte,Address,Field,Hex,Bin|Address,Field,Hex,Bin,Dec,Note|\
         Address,Field,Hex|Byte,Field,Dec,Hex|Address,Byte,Hex,Field",
    );
    let titles: Vec<_> = order.split(',').collect();
    let (prefix, suffix) = rng.pick(&[("", ""), ("", ""), ("0x", ""), ("", "h")]);
    let row = |(address, byte): (usize, &u8)| {
        let cell = |title: &&str| match *title {
            "Address" => format!("{prefix}{address:02X}{suffix}"),
            "Byte" => address.to_string(),
            "Hex" => format!("{prefix}{byte:02X}{suffix}"),
            "Dec" => byte.to_string(),
            "Bin" => format!("{byte:08b}"),
            _ if address < 8 => "Header".into(),
            _ => ["", "Descriptor #2", "Padding", "Vertical rate (48 Hz)"][address * 7 % 4].into(),
        };
        titles.iter().map(cell).collect()
    };
    let mut rows: Vec<Vec<String>> = edid.iter().enumerate().map(row).collect();
    if order.ends_with("Bin") && rng.one_in(2) {
        let right = rows.split_off(rows.len() / 2);
        for (left, right) in rows.iter_mut().zip(right) {
            left.extend(right);
        }
        return Grid::new("Appendix: EDID", &titles.repeat(2), rows);
    }
    Grid::new("Appendix: EDID", &titles, rows)
}
