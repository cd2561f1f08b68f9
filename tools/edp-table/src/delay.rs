// SPDX-License-Identifier: GPL-2.0-only

//! panel-edp's `struct panel_delay`, held as the [`Limits`] that its members stand for.

use edp::limits::{Figure, Limits};

/// Each member of `struct panel_delay` and the figure that it holds, in the order in which the
/// names of delay structs list them.
pub const DELAY_FIELDS: [(&str, Figure); 8] = [
    ("hpd_reliable", Figure::HpdReliable),
    ("hpd_absent", Figure::T3Max),
    ("unprepare", Figure::T12Min),
    ("enable", Figure::T8Min),
    ("disable", Figure::T9Min),
    ("prepare_to_enable", Figure::HpdToLightMin),
    ("powered_on_to_enable", Figure::PowerToLightMin),
    ("pre_unprepare", Figure::T10Min),
];

/// The member of `struct panel_delay` that holds `figure`, if one does.
pub fn delay_member(figure: Figure) -> Option<&'static str> {
    let field = DELAY_FIELDS.into_iter().find(|(_, own)| *own == figure);
    field.map(|(member, _)| member)
}

/// What upstream would call these delays: `delay_<hpd>_<unprepare>[_e][_d][_p2e][_po2e][_pu]`.
/// Its names leave `hpd_reliable` out, so `_hr` is added for that.
pub fn delay_name(delays: &Limits) -> String {
    const SUFFIXES: [(&str, Figure); 6] = [
        ("e", Figure::T8Min),
        ("d", Figure::T9Min),
        ("p2e", Figure::HpdToLightMin),
        ("po2e", Figure::PowerToLightMin),
        ("pu", Figure::T10Min),
        ("hr", Figure::HpdReliable),
    ];
    let suffix = |(letters, figure)| Some(format!("_{letters}{}", delays.get(figure)?.0));
    let suffixes: String = SUFFIXES.into_iter().filter_map(suffix).collect();
    let [hpd, off] = [delays.t3_max, delays.t12_min].map(|ms| ms.unwrap_or_default().0);
    format!("delay_{hpd}_{off}{suffixes}")
}
