// SPDX-License-Identifier: GPL-2.0-only

//! From an EDID or a compatible to a panel, its limits and its modes.

use crate::{
    edp::{
        edid::{Block, Edid},
        id::PanelId,
        panel::Technology,
        sequencer::BoardDelays,
        table,
        time::Nanos,
        units::Millis,
    },
    panel::{identity::Identity, modes, timings::Timings},
};
use kernel::prelude::*;

/// A base block with an ID and a product name.
fn block(id: PanelId, name: &str, is_sound: bool) -> Block {
    let mut block = [0; 128];
    block[1..7].fill(0xff);
    block[8..12].copy_from_slice(&id.to_edid_bytes());
    block[111] = 0xfc;
    block[113..126].fill(b' ');
    block[113..113 + name.len()].copy_from_slice(name.as_bytes());
    let sum = block.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte));
    block[127] = u8::from(!is_sound).wrapping_sub(sum);
    block
}

fn identify(vendor: &[u8; 3], product: u16, name: &str, is_sound: bool) -> Identity {
    let mut identity = Identity::new(true, None);
    identity.learn(&Edid {
        base: &block(PanelId::new(vendor, product), name, is_sound),
        extensions: &[],
    });
    identity
}

fn name(identity: Identity) -> Option<&'static str> {
    identity.panel.map(|panel| panel.name)
}

#[kunit_tests(panel_edp_rs_identity)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_five_by_id() {
        for (vendor, product, model) in [
            (b"BOE", 0x0934, "NE173QUM-N61"),
            (b"BOE", 0x088b, "NV105WAM-N31"),
            (b"CMN", 0x1747, "N173HHE-G32"),
            (b"CMN", 0x174c, "N173HME-G31"),
            (b"BOE", 0x0990, "HG160WQ004"),
        ] {
            assert_eq!(name(identify(vendor, product, "", true)), Some(model));
        }
    }

    #[test]
    fn tells_panels_with_one_id_apart_by_name() {
        for model in ["B116XAN04.0", "B116XAK01.0"] {
            assert_eq!(name(identify(b"AUO", 0x405c, model, true)), Some(model));
        }
    }

    #[test]
    fn believes_a_damaged_edid_only_for_panels_with_table_modes() {
        assert_eq!(
            name(identify(b"BOE", 0x088b, "", false)),
            Some("NV105WAM-N31")
        );
        assert!(identify(b"CMN", 0x1130, "", false).is_pending());
    }

    #[test]
    fn an_unknown_panel_follows_its_maker_up_and_every_panel_down() {
        let unknown = identify(b"XYZ", 0x1234, "", true);
        assert!(!unknown.is_pending());
        let limits = Timings::of(&unknown).limits;
        assert_eq!(limits.t8_min, Some(Millis(200)));
        assert_eq!(limits.power_to_light_min, None);
        assert_eq!(limits.t12_min, Some(Millis(2000)));
        assert_eq!(limits.t9_min, table::STRICTEST.t9_min);
        assert_eq!(limits.t10_min, table::STRICTEST.t10_min);
        let limits = Timings::of(&identify(b"STA", 0xfffe, "", true)).limits;
        assert_eq!(limits.t8_min, Some(Millis(250)));
    }

    #[test]
    fn a_panel_with_no_id_keeps_every_known_limit() {
        let limits = Timings::of(&Identity::new(true, None)).limits;
        for panel in Iterator::chain(table::panels(), [&table::oled::PANEL]) {
            assert_eq!(limits.strictest(panel.limits), limits);
        }
    }

    #[test]
    fn the_edid_says_whether_it_is_an_oled() {
        let technology = |name| identify(b"SDC", 0x4193, name, true).technology();
        assert_eq!(technology("ATNA40YK20-0"), table::oled::TECHNOLOGY);
        assert_eq!(technology("LTN140AT30L01"), Technology::Lcd);
    }

    #[test]
    fn a_compatible_outranks_the_edid() {
        let mut identity = Identity::new(false, table::find_compatible(b"innolux,n173hhe-g32"));
        identity.learn(&Edid {
            base: &block(PanelId::new(b"BOE", 0x0990), "", true),
            extensions: &[],
        });
        assert_eq!(name(identity), Some("N173HHE-G32"));
        assert_eq!(identity.id, Some(PanelId::new(b"CMN", 0x1747)));
    }

    #[test]
    fn every_identified_lcd_is_held() {
        let hold = |identity: Identity, may_hold| {
            Timings::of(&identity)
                .waits(&identity, BoardDelays::default(), may_hold)
                .hold()
        };
        assert_eq!(
            hold(identify(b"BOE", 0x0990, "", true), true),
            Some(Nanos::millis(250))
        );
        assert_eq!(hold(identify(b"BOE", 0x0990, "", true), false), None);
        for lcd in [
            identify(b"CMN", 0x1130, "", true),
            identify(b"XYZ", 0x1234, "", true),
            Identity::new(false, table::find_compatible(b"auo,b116xa01")),
        ] {
            assert_eq!(hold(lcd, true), Some(Nanos::millis(250)));
        }
        assert_eq!(hold(Identity::new(true, None), true), None);
        assert_eq!(
            hold(identify(b"SDC", 0x4193, "ATNA40YK20-0", true), true),
            None
        );
    }

    #[test]
    fn table_modes_survive_the_way_to_the_kernel() {
        for mode in table::panels().flat_map(|panel| panel.details.modes.listed()) {
            assert_eq!(modes::from_kernel(&modes::to_kernel(mode)), *mode);
        }
    }
}
