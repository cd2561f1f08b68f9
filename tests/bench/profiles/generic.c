// SPDX-License-Identifier: GPL-2.0-only
/* A controller that no board has: it is exact, and its settings vary one thing at a time. */

#include <drm/drm_panel.h>

#include "bench.h"

/* As long as anx7625_bridge_atomic_enable() waits. */
#define GENERIC_HPD_TIMEOUT_MS 500

/* A controller that reads DPCD has AUX only until the panel has probed, and during video. */
static void generic_power_aux(struct bench_port *port, bool on)
{
	guard(bench_lock)();
	if (port->settings.hpd_wait == BENCH_WAIT_READS_DPCD)
		port->settings.aux_off = !on;
}

static int generic_wait_hpd(struct bench_port *port, unsigned long wait_us)
{
	u32 behaviour = port->settings.hpd_wait;
	int ret = 0;
	u8 revision;

	if (behaviour == BENCH_WAIT_SLEEPS)
		bench_sleep_us(wait_us);
	else if (behaviour != BENCH_WAIT_INSTANT)
		ret = bench_await(port, BENCH_HPD, 1, wait_us ? us_to_ktime(wait_us) : KTIME_MAX);

	if (!ret && behaviour == BENCH_WAIT_READS_DPCD && !port->settings.aux_off)
		ret = drm_dp_dpcd_read_byte(&port->controller.aux, DP_DPCD_REV, &revision);

	return ret;
}

static int generic_probe(struct bench_port *port)
{
	if (port->settings.hpd_wait == BENCH_WAIT_NONE)
		port->controller.aux.wait_hpd_asserted = NULL;
	generic_power_aux(port, true);

	return 0;
}

static void generic_panel_bound(struct bench_port *port)
{
	generic_power_aux(port, false);
}

/* Training does not need HPD, so that a driver which is too early shows in the trace. */
void bench_generic_start_video(struct bench_kms *kms)
{
	struct bench_port *port = kms->port;

	generic_power_aux(port, true);
	/* This waits for the real HPD, and not for a false pulse. */
	if (port->settings.awaits_hpd && kms->panel->prepared)
		wait_event_hrtimeout(port->sink.changed, READ_ONCE(port->hw->ready),
				     ms_to_ktime(GENERIC_HPD_TIMEOUT_MS));
	bench_sleep_us(port->settings.training_us);

	guard(bench_lock)();
	if (kms->panel->prepared && port->hw->levels[BENCH_SUPPLY])
		bench_drive_locked(port, BENCH_VIDEO, 1);
}

void bench_generic_stop_video(struct bench_kms *kms)
{
	bench_drive(kms->port, BENCH_VIDEO, 0);
	generic_power_aux(kms->port, false);
}

static void generic_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	bench_call_chain(kms, commit, BENCH_PREPARE);
	bench_generic_start_video(kms);
	bench_call_chain(kms, commit, BENCH_ENABLE);
}

static void generic_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	bench_call_chain(kms, commit, BENCH_DISABLE);
	bench_generic_stop_video(kms);
	bench_call_chain(kms, commit, BENCH_UNPREPARE);
}

const struct bench_profile bench_generic = {
	.transfer = bench_aux,
	.wait_hpd = generic_wait_hpd,
	.probe = generic_probe,
	.panel_bound = generic_panel_bound,
	.pipe_up = generic_pipe_up,
	.pipe_down = generic_pipe_down,
};
