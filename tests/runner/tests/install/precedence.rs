// SPDX-License-Identifier: GPL-2.0-only

//! Which driver takes the panel, once the package is installed.

use crate::boot::{guest, guest_with, Initramfs, OURS, THEIRS, THEIR_OLED_DRIVER};
use anyhow::Result;
use edp_runner::board::{oled::OledBrightness, BenchBoard, Bus, Hpd};
use edp_runner::{guest::Guest, model::N173HHE, run::GuestRun};

const BLACKLIST: &str = "module_blacklist=panel_edp_rs";

fn boot(name: &str, guest: Guest, driver: &str) -> Result<GuestRun> {
    Initramfs::upgraded().boot(name, guest, driver)
}

install_tests! {
    fn ours_loads_for_a_compatible_that_only_it_has_and_takes_the_command_lines_options() {
        let board = BenchBoard::new(&N173HHE).compatible("innolux,n173hhe-g32");
        let then = "show hold cat /sys/module/panel_edp_rs/parameters/hold_power";
        let guest = guest_with(board.bus(Bus::Platform).hpd(Hpd::Gpio), "", then);
        let guest = guest.kernel_arg("panel_edp_rs.hold_power=0");
        assert_eq!(Initramfs::upgraded().expect_ours("platform", guest)?.shown("hold")?, "N");
        Ok(())
    }

    fn ours_wins_when_panel_edp_is_loaded_by_name_and_the_supply_comes_late() {
        let first = "test ! -d /sys/module/fixed; outside 'modprobe panel-edp; modprobe fixed'";
        let guest = guest(first).kernel_arg("modprobe.blacklist=fixed");
        Initramfs::upgraded().expect_ours("late-supply", guest).map(drop)
    }

    fn ours_goes_before_the_oled_driver_and_falls_back_to_it() {
        let board = BenchBoard::with_oled(OledBrightness::Levels).oled_tree();
        let by_name = "outside modprobe panel-samsung-atna33xc20";
        boot("oled", guest_with(board.clone(), by_name, ""), OURS)?;
        let guest = guest_with(board, "", "").kernel_arg(BLACKLIST);
        boot("oled-switch", guest.allow_log("is blacklisted"), THEIR_OLED_DRIVER).map(drop)
    }

    fn the_switch_goes_back_to_panel_edp() {
        let guest = guest("").kernel_arg(BLACKLIST);
        boot("switch", guest.allow_log("panel_edp_rs is blacklisted"), THEIRS).map(drop)
    }

    fn panel_edp_takes_over_when_our_file_is_gone() {
        let first = "rm $(find /proc/1/root/usr/lib/modules -name 'panel_edp_rs.ko*')";
        boot("gone", guest(first), THEIRS).map(drop)
    }

    fn panel_edp_takes_over_when_our_key_is_not_enrolled() {
        // This is Secure Boot's rule. It comes after the bench, which has no signature.
        let first = "echo 1 >/sys/module/module/parameters/sig_enforce";
        let run = boot("unenrolled", guest(first), THEIRS)?;
        assert!(!run.log.containing("module with unavailable key is rejected").is_empty());
        Ok(())
    }

    fn panel_edp_takes_over_when_the_kernel_refuses_an_option() {
        let guest = guest("").kernel_arg("panel_edp_rs.hold_power=maybe");
        boot("bad-option", guest.allow_log("invalid for parameter"), THEIRS).map(drop)
    }
}
