# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
export PANEL DRIVER BRIDGE SERIES DESTDIR

.PHONY: modules install uninstall deb export-to-kernel clean demo test test-boards test-kernels test-install test-bare-host bench lint refresh-table help

# LLVM, ARCH and the like reach Kbuild from the command line. Those left out follow the kernel.
kernel-has = $(shell grep -s '^CONFIG_$(1)=y' $(KDIR)/.config)
KBUILD = $(MAKE) -C $(KDIR) M=$(CURDIR) \
	$(if $(ARCH),,$(if $(call kernel-has,ARM64),ARCH=arm64)) \
	$(if $(LLVM),,$(if $(call kernel-has,LD_IS_LLD),LLVM=1))
need-kernel = $(if $(wildcard $(KDIR)/Makefile),, \
	$(error $(KDIR) is no kernel build: set KDIR, or try make demo))
need-root = $(if $(DESTDIR)$(filter 0,$(shell id -u)),, \
	$(error make $(1) changes /lib/modules: run it with sudo, or set DESTDIR))
$(foreach goal,$(filter install uninstall,$(MAKECMDGOALS)),$(call need-root,$(goal)))

modules: ## Build panel_edp_rs.ko for the kernel in KDIR
	$(need-kernel)
	@$(KBUILD) modules

install: modules ## Install the module and its modprobe rules, under DESTDIR if it is set
	@$(KBUILD) modules_install INSTALL_MOD_PATH=$(abspath $(DESTDIR)) INSTALL_MOD_DIR=updates DEPMOD=true
	@packaging/local-install install $(KDIR)

uninstall: ## Undo install
	$(need-kernel)
	@packaging/local-install uninstall $(KDIR)

deb: ## Build the DKMS package and the edp-panel package in out/deb
	@scripts/deb

export-to-kernel: ## Copy the driver and its binding into the kernel source in KDIR
	@scripts/export-to-kernel $(KDIR)

# Kbuild's own clean would need the KDIR of the build, which may be gone.
clean: ## Remove what the builds left in this folder
	rm -rf out target Module.symvers modules.order panel_edp_rs.* *_generated.* *.rmeta .*.o .*.cmd .*.d
	find drivers \( -name '*.o' -o -name '.*.cmd' -o -name '.*.d' \) -delete

demo: ## Light the five panels in QEMU; PANEL=<model> for one, DRIVER=c for the kernel's driver, BRIDGE=<chip> for a real bridge
	@scripts/demo

test: ## Run the host tests, KUnit and the bench's scenarios; ONLY=<words> for some
	@scripts/test $(ONLY)

test-boards: ## Run every board in the kernel's device trees with both drivers; ONLY=<words> for some
	@scripts/test-boards $(ONLY)

test-kernels: ## Build and boot the other series and configurations; ONLY=<word> for some
	@scripts/test-kernels $(ONLY)

test-install: ## Install the packages, and boot Debian's kernel in QEMU; ONLY=<words> for some
	@scripts/test-install $(ONLY)

test-bare-host: ## Fill an empty cache from a Debian 13 that has only its required packages
	@scripts/test-bare-host

bench: ## Measure this driver against the kernel's; ONLY=population, bridges, hold or five for some
	@scripts/bench $(ONLY)

lint: ## Run the linters
	@scripts/lint

refresh-table: ## Take upstream's panels from the kernel source in KDIR
	$(if $(shell command -v cargo),,$(error make refresh-table needs cargo, with Rust 1.85 or later))
	cargo run -q -p edp-table -- refresh $(KDIR)
	cargo run -q -p edp-panel -- list --markdown >docs/panels.md

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-15s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
