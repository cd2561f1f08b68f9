# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=busybox
# What a scenario's script can call. PORT=1 before a call turns it to the second panel.

PORT=0

# bench COMMAND[, COMMAND]...
bench() {
	echo "$*" >"/sys/kernel/debug/edp-bench/$PORT/control" && return
	printf 'failed: bench %.200s\n' "$*" >&2
	return 1
}

# level SIGNAL: prints its value now.
level() { sed -n "s/^$1: //p" "/sys/kernel/debug/edp-bench/$PORT/levels"; }

# A bridge or a follower probes in the background once its panel has.
await_probes() { ! "$HAS_DEFERRED_PROBES" || PORT=0 bench await_probes; }

# load [OPTION...]: loads the panel driver, unless it is built in. It has then probed.
# shellcheck disable=SC2086 # One word an option.
load() { { [ -z "$DRIVER" ] || insmod "/modules/$DRIVER.ko" $DRIVER_OPTIONS "$@"; } && await_probes; }

unload() { rmmod "$DRIVER"; }

# Prints the panel's folder in sysfs.
panel_device() {
	local folder devices=/sys/bus/platform/devices
	for folder in "/sys/bus/dp-aux/devices/aux-edp-$PORT" "$devices/chip-$PORT"/i2c-*/*-00*/aux-* \
		"$devices/chip-$PORT"/i2c-*/*-00*/*.aux.*/aux-* "$devices/panel-$PORT"; do
		[ ! -e "$folder" ] || break
	done
	echo "$folder"
}

# Prints a real bridge's folder in sysfs.
bridge_device() { dirname "/sys/bus/platform/devices/chip-$PORT"/i2c-*/*-00*/of_node; }

# panel_file NAME: prints the path of one of the driver's debugfs files.
panel_file() { echo "/sys/kernel/debug/dri/edp-$PORT"/eDP-*/panel/"$1"; }

# unbind FOLDER, bind FOLDER: takes a device in sysfs from its driver, and offers it again.
unbind() { basename "$1" >"$1/driver/unbind"; }
bind() { basename "$1" >"$1/subsystem/drivers_probe" && await_probes; }

# show NAME COMMAND...: keeps the command's output for GuestRun::shown.
show() {
	local status=0
	echo "@@ show $1"
	shift
	"$@" || status=$?
	printf '\n@@ shown\n'
	return "$status"
}

# show_file NAME: shows one of the driver's debugfs files under its own name.
show_file() { show "$1" cat "$(panel_file "$1")"; }

detected() { show detected cat "$(panel_file detected_panel)"; }

power_off() { bench off, await supply 0; }

timer_interrupts() {
	local line
	while read -r _ INTERRUPTS line; do
		[ "${line##* }" != arch_timer ] || return 0
	done </proc/interrupts
	return 1
}

# wakeups NAME: shows the timer interrupts in the quietest of five spans of 30 s, on one processor.
# The kernel has a timer of its own each minute. This starts no program, and stops the
# scheduler's fair server, which would keep itself awake.
wakeups() {
	local before count least=
	echo 0 >/sys/kernel/debug/sched/fair_server/cpu0/runtime
	for _ in 1 2 3 4 5; do
		# An interrupt after a silence brings another, in which the kernel gathers entropy.
		bench sleep_us 100000
		timer_interrupts
		before=$INTERRUPTS
		bench sleep_us 30000000
		timer_interrupts
		# One of them ends the sleep.
		count=$((INTERRUPTS - before - 1))
		least=$((${least:-$count} < count ? ${least:-$count} : count))
	done
	show "$1" echo "$least"
}

# suspend_for SECONDS
suspend_for() {
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	echo freeze >/sys/power/state
}

# hibernate [lit]: writes an image and restores it at once. The kernel that wrote it plays the boot
# kernel, in which the panel is lit if it was before, or with "lit". It needs Guest::can_hibernate.
hibernate() {
	if [ ! -e /dev/ram0 ]; then
		insmod /modules/brd.ko rd_nr=1 rd_size=131072
		mkswap /dev/ram0 >/dev/null
		swapon /dev/ram0
	fi
	bench set light_on_thaw "$([ "${1-}" = lit ] && echo 1 || echo 0)"
	echo test_resume >/sys/power/disk
	echo disk >/sys/power/state
}

# shut_down poweroff|reboot: ends the script, and keeps the shutdown in the trace.
shut_down() {
	PORT=0 bench mark shutdown
	leave 0 "$1"
}

leave() {
	echo "@@ exit $1"
	# Setting a terminal waits until its output has gone.
	stty -F /dev/ttyAMA1 -echo
	"$2" -f
}
