// SPDX-License-Identifier: GPL-2.0-only

//! Building and installing from the checkout, and what is said when a part is missing.

use crate::laptop::{Laptop, RUST_HEADERS};

const STOCK_HEADERS: &str = "/lib/modules/$RELEASE/build";

install_tests! {
    fn make_builds_installs_and_uninstalls() {
        let laptop = Laptop::upgraded().fork("make")?;
        let run = |script| laptop.run(&format!("cd /mnt/source; KDIR={RUST_HEADERS}\n{script}"));
        let sources = run("find . -type f ! -path './out/*' | sort")?;
        run("make -j2 KDIR=$KDIR; test -e panel_edp_rs.ko")?;
        // Neither plain Kbuild nor DKMS, on headers that have metadata, finds anything to compile.
        let printed = run("make -C $KDIR M=$PWD; rm /usr/src/*.tar.xz; packaging/dkms-build $KDIR")?;
        assert!(!printed.contains("RUSTC"), "{printed}");

        let printed = run("make KDIR=$KDIR VERSION=99 PATCHLEVEL=0")?;
        assert!(printed.contains("and is trying 99.0"), "{printed}");

        run("make install KDIR=$KDIR DESTDIR=/tmp/stage")?;
        assert_eq!(
            run("find /tmp/stage -type f -printf '%f\\n' | sort")?,
            "panel-edp-rs-precedence.conf\npanel_edp_rs.ko.xz\n"
        );
        run("make uninstall KDIR=$KDIR DESTDIR=/tmp/stage")?;
        assert_eq!(run("find /tmp/stage -type f")?, "");

        let loaded = "modprobe -S $RELEASE --show-depends panel-edp | grep -o 'panel.edp.*ko'
            lsinitramfs /boot/initrd.img-$RELEASE | grep -c 'panel.edp.rs' || true";
        run("rm /boot/initrd.img-*; dpkg --remove panel-edp-rs-dkms
            touch /boot/initrd.img-$RELEASE; make install KDIR=$KDIR")?;
        assert_eq!(run(loaded)?, "panel_edp_rs.ko\npanel-edp.ko\n2\n");
        run("make uninstall KDIR=$KDIR")?;
        assert_eq!(run(loaded)?, "panel-edp.ko\n0\n");

        run("make clean")?;
        assert_eq!(run("find . -type f | sort")?, sources);
        Ok(())
    }

    fn kbuild_says_what_a_kernel_lacks() {
        let laptop = Laptop::upgraded().fork("kbuild")?;
        for (change, cause) in [
            ("", "needs rust/libkernel.rmeta"),
            ("VERSION=6 PATCHLEVEL=19", "or later, and this kernel is 6.19"),
            ("CONFIG_RUST=", "needs a kernel with CONFIG_RUST"),
            ("CONFIG_DRM_DISPLAY_DP_AUX_BUS=", "with the DP AUX bus"),
            ("CONFIG_PM=", "needs a kernel with CONFIG_PM"),
        ] {
            let make = format!("make -C /mnt/source KDIR={STOCK_HEADERS} {change}");
            laptop.expect_refusal(&make, &[cause])?;
        }
        laptop.expect_refusal("make -C /mnt/source KDIR=/mnt", &["/mnt is no kernel build"])
    }

    fn a_missing_or_mismatched_part_is_named_with_its_command() {
        let source = "/usr/src/linux-source-$SERIES.tar.xz";
        let newer = "mkdir -p /tmp/linux/{rust,scripts,drivers/{base,android}}; cd /tmp
            printf '%s = %s\\n' VERSION ${SERIES%.*} PATCHLEVEL ${SERIES#*.} SUBLEVEL 999 >linux/Makefile";
        let cases = [
            ("rm /usr/bin/rustc".into(), ["has none", "apt install 'rustc=1."]),
            (
                "rm /usr/bin/rustc; echo 'echo rustc 9.9.9' | install /dev/stdin /usr/bin/rustc".into(),
                ["has rustc 9.9.9", "apt install 'rustc=1."],
            ),
            ("rm /usr/bin/bindgen".into(), ["has none", "apt install 'bindgen=0."]),
            (
                "rm /usr/lib/rustlib/src/rust/library/core/src/lib.rs".into(),
                ["core library", "apt install 'rust-src=1."],
            ),
            (
                "rm /usr/bin/aarch64-linux-gnu-gcc-14".into(),
                ["is missing", "apt install gcc-14-aarch64-linux-gnu"],
            ),
            (
                format!("rm {source}; {newer}; tar -cJf {source} linux"),
                [".999, and the headers are", "apt install linux-source-"],
            ),
            (
                format!("rm {source}; echo junk >{source}"),
                ["not a whole kernel source", "apt install linux-source-"],
            ),
        ];
        for (index, (damage, words)) in cases.iter().enumerate() {
            let laptop = Laptop::upgraded().fork(&format!("parts-{index}"))?;
            laptop.run(damage)?;
            let prepare = format!("/mnt/source/packaging/prepare-rust {STOCK_HEADERS} /tmp/headers");
            laptop.expect_refusal(&prepare, words)?;
        }
        Ok(())
    }

    fn exporting_twice_adds_each_line_once() {
        let laptop = Laptop::upgraded().fork("export")?;
        let export = "make -sC /mnt/source export-to-kernel KDIR=/tmp/linux";
        laptop.expect_refusal(export, &["is not a kernel source tree"])?;
        let printed = laptop.run(&format!(
            "mkdir -p /tmp/linux/{{drivers/gpu/drm,Documentation/devicetree/bindings/display}}/panel
            cp /usr/src/linux-headers-${{RELEASE%-arm64}}-common/Makefile /tmp/linux
            cd /tmp/linux/drivers/gpu/drm/panel
            echo 'obj-m += panel-edp.o' >Makefile
            echo 'config DRM_PANEL_EDP' >Kconfig
            {{ {export}; {export}; }} >/dev/null 2>&1
            test -e edp-rs/module.rs -a -e edp-rs/.kunitconfig -a ! -e edp-rs/edp/Cargo.toml
            cat Makefile Kconfig
            grep -E '^obj-|EXTMOD|edp-rs-dir' edp-rs/Makefile"
        ))?;
        let expected = "obj-$(CONFIG_DRM_PANEL_EDP_RS) += edp-rs/\nobj-m += panel-edp.o\n\
            source \"drivers/gpu/drm/panel/edp-rs/Kconfig\"\n\nconfig DRM_PANEL_EDP\n\
            obj-$(CONFIG_DRM_PANEL_EDP_RS) += panel_edp_rs.o\n";
        assert_eq!(printed, expected);
        Ok(())
    }
}
