// SPDX-License-Identifier: GPL-2.0-only

//! From the first install, through a new kernel, to a new release of the packages.

use crate::boot::{guest, guest_with, Initramfs};
use crate::laptop::{install_command, Laptop};
use anyhow::ensure;
use edp_runner::{board::BenchBoard, model::N173HHE};

const SHOW_OPTIONS: &str = r#"show limits cat "$(panel_file limits)"
    show hold cat /sys/module/panel_edp_rs/parameters/hold_power
    show module od -An -tx1 /sys/module/panel_edp_rs/notes/.note.gnu.build-id"#;

install_tests! {
    fn the_panel_lights_after_the_install_and_after_a_new_series() {
        let (before, after) = (Laptop::installed(), Laptop::upgraded());
        Initramfs::of(before)?.expect_ours("installed", guest(""))?;
        let series = |laptop: &Laptop| laptop.run("echo $SERIES");
        ensure!(series(before)? != series(after)?, "Debian offers only one supported series");
        Initramfs::upgraded().expect_ours("new-series", guest("")).map(drop)
    }

    fn an_upgrade_from_the_released_packages_keeps_the_options() {
        let laptop = Laptop::upgraded().fork("released")?;
        let released = "apt-get -q purge panel-edp-rs-dkms edp-panel
            echo 'options panel_edp_rs timings=t8_min=333 hold_power=0' >/etc/modprobe.d/panel-edp-rs.conf
            apt-get -q install /mnt/released/*.deb";
        let mut modules = Vec::new();
        for (name, step) in [("released", released), ("from-released", &install_command()?)] {
            laptop.expect_module(&laptop.run(step)?)?;
            let guest = guest_with(BenchBoard::new(&N173HHE), "", SHOW_OPTIONS);
            let run = Initramfs::of(&laptop)?.expect_ours(name, guest)?;
            ensure!(run.shown("limits")?.contains("t8_min: 333"), "{}", run.output);
            assert_eq!(run.shown("hold")?, "N");
            modules.push(run.shown("module")?.to_owned());
        }
        assert_ne!(modules[0], modules[1], "the old module is still in the initramfs");
        assert_eq!(laptop.run("dkms status")?.lines().count(), 1);
        Ok(())
    }
}
