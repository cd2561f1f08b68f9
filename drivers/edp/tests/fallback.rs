// SPDX-License-Identifier: GPL-2.0-only

//! The limits for an unknown panel, tested on the known ones.

use edp::{
    id::PanelId,
    limits::{Figure, Limits},
    table::{self, fallback},
    units::Millis,
};

/// Whether a driver that waits as `fallback` says can break one of `limits`. The board can read HPD.
fn breaks(fallback: &Limits, limits: &Limits) -> bool {
    let ms = |figure: Option<Millis>| figure.map_or(0, |it| it.0);
    let to_light = ms(fallback.t7_max.max(fallback.t8_min));
    // Video follows HPD, and HPD follows power, so the later waits count towards the sums.
    let hpd_to_light = to_light.max(ms(fallback.hpd_to_light_min));
    let power_to_light = hpd_to_light.max(ms(fallback.power_to_light_min));
    let off_time = |it: &Limits| ms(it.t11_max) + ms(it.t12_min);
    to_light < ms(limits.t7_max.max(limits.t8_min))
        || hpd_to_light < ms(limits.hpd_to_light_min)
        || power_to_light < ms(limits.power_to_light_min)
        || ms(fallback.t9_min) < ms(limits.t9_min)
        || ms(fallback.t10_min) < ms(limits.t10_min)
        || off_time(fallback) < off_time(limits)
}

/// docs/driver.md states both counts.
#[test]
fn leaving_each_entry_out_breaks_far_fewer_than_panel_edp_does() {
    let (mut ours, mut theirs) = (Vec::new(), 0);
    for entry in table::entries() {
        let others = table::entries().filter(|other| other.id != entry.id);
        if breaks(
            &table::fallback::limits_among(others, entry.id),
            entry.panel.limits,
        ) {
            ours.push(entry.id.to_string());
        }
        theirs += usize::from(breaks(&fallback::PANEL_EDP, entry.panel.limits));
    }
    let total = table::entries().count();
    println!("of {total} entries we break {ours:?}, and panel-edp {theirs}");
    assert!(ours.len() * 20 <= theirs, "{ours:?} against {theirs}");
}

#[test]
fn another_makers_outlier_does_not_slow_the_way_up() {
    let fallback = |vendor| table::fallback::limits(Some(PanelId::new(vendor, 0xfffe)));
    assert_eq!(fallback(b"ETC").power_to_light_min, Some(Millis(335)));
    assert_eq!(fallback(b"AUO").power_to_light_min, None);
    assert_eq!(fallback(b"STA").t8_min, Some(Millis(250)));
    assert_eq!(fallback(b"AUO").t8_min, Some(Millis(200)));
    for figure in [Figure::T9Min, Figure::T10Min] {
        assert_eq!(fallback(b"XYZ").get(figure), table::STRICTEST.get(figure));
    }
    assert_eq!(fallback(b"XYZ").t12_min, Some(Millis(2000)));
}
