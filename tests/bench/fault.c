// SPDX-License-Identifier: GPL-2.0-only
/* Faults on request: let some operations pass, then fail some. */

#include <linux/string.h>

#include "bench.h"

static const char *const names[BENCH_FAULTS] = {
	[BENCH_FAULT_PARENT_SUPPLY] = "parent_supply",
	[BENCH_FAULT_GPIO_READ] = "gpio_read",
	[BENCH_FAULT_GPIO_WRITE] = "gpio_write",
	[BENCH_FAULT_PWM] = "pwm",
	[BENCH_FAULT_AUX] = "aux",
	[BENCH_FAULT_AUX_BACKLIGHT] = "aux_backlight",
	[BENCH_FAULT_EDID] = "edid",
	[BENCH_FAULT_EDID_NOISE] = "edid_noise",
	[BENCH_FAULT_RESUME] = "resume",
};

static const char *name_of(unsigned int fault)
{
	return fault < BENCH_LINES ? bench_signal_names[fault] : names[fault];
}

int bench_fault_arm(struct bench_port *port, const char *name, u32 skip, int count)
{
	unsigned int fault;

	guard(bench_lock)();
	for (fault = 0; fault < BENCH_FAULTS; fault++) {
		if (strcmp(name, name_of(fault)))
			continue;
		port->hw->faults[fault].skip = skip;
		port->hw->faults[fault].count = count;
		return 0;
	}

	return -EINVAL;
}

bool bench_fails_locked(struct bench_port *port, unsigned int fault)
{
	struct bench_countdown *armed = &port->hw->faults[fault];

	if (!armed->count)
		return false;

	if (armed->skip) {
		armed->skip--;
		return false;
	}

	if (armed->count > 0)
		armed->count--;
	bench_record_locked(port, "fault %s", name_of(fault));

	return true;
}
