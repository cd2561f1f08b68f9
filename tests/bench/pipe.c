// SPDX-License-Identifier: GPL-2.0-only
/* The steps from which the profiles make their commits. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_panel.h>

#include "bench.h"

const char *const bench_hook_names[BENCH_HOOKS] = {
	[BENCH_PREPARE] = "prepare",
	[BENCH_ENABLE] = "enable",
	[BENCH_DISABLE] = "disable",
	[BENCH_UNPREPARE] = "unprepare",
};

void bench_record_enter(struct bench_kms *kms, enum bench_hook hook)
{
	bench_record(kms->port, "enter %s", bench_hook_names[hook]);
}
EXPORT_SYMBOL_GPL(bench_record_enter);

/* DRM drops a hook's error, so the result comes from the panel's flags. */
void bench_record_return(struct bench_kms *kms, enum bench_hook hook)
{
	const bool worked[] = {
		[BENCH_PREPARE] = kms->panel->prepared,
		[BENCH_ENABLE] = kms->panel->enabled,
		[BENCH_DISABLE] = !kms->panel->enabled,
		[BENCH_UNPREPARE] = !kms->panel->prepared,
	};

	bench_record(kms->port, "return %s %d", bench_hook_names[hook], worked[hook] ? 0 : -EIO);
}
EXPORT_SYMBOL_GPL(bench_record_return);

void bench_call_panel(struct bench_kms *kms, enum bench_hook hook)
{
	static void (*const calls[])(struct drm_panel *panel) = {
		[BENCH_PREPARE] = drm_panel_prepare,
		[BENCH_ENABLE] = drm_panel_enable,
		[BENCH_DISABLE] = drm_panel_disable,
		[BENCH_UNPREPARE] = drm_panel_unprepare,
	};

	bench_record_enter(kms, hook);
	calls[hook](kms->panel);
	bench_record_return(kms, hook);
}

/* Calls a hook through the bridge chain, which holds panel_bridge alone. */
void bench_call_chain(struct bench_kms *kms, struct drm_atomic_commit *commit, enum bench_hook hook)
{
	static void (*const calls[])(struct drm_device *drm, struct drm_atomic_commit *commit) = {
		[BENCH_PREPARE] = drm_atomic_helper_commit_encoder_bridge_pre_enable,
		[BENCH_ENABLE] = drm_atomic_helper_commit_encoder_bridge_enable,
		[BENCH_DISABLE] = drm_atomic_helper_commit_encoder_bridge_disable,
		[BENCH_UNPREPARE] = drm_atomic_helper_commit_encoder_bridge_post_disable,
	};

	bench_record_enter(kms, hook);
	calls[hook](&kms->drm, commit);
	bench_record_return(kms, hook);
}

/* Training fails unless the panel is ready for the whole of it. */
int bench_train_link(struct bench_port *port)
{
	if (!READ_ONCE(port->hw->ready))
		return -ETIMEDOUT;

	bench_sleep_us(port->settings.training_us);

	return READ_ONCE(port->hw->ready) ? 0 : -ETIMEDOUT;
}

/* The steps of drm_dp_link_power_up() and of msm's copy of it, whose own sleeps have slack. */
int bench_link_power_up(struct drm_dp_aux *aux, u8 revision)
{
	u8 power;
	int ret;

	if (revision < DP_DPCD_REV_11)
		return 0;

	ret = drm_dp_dpcd_read_byte(aux, DP_SET_POWER, &power) ?:
	      drm_dp_dpcd_write_byte(aux, DP_SET_POWER,
				     (power & ~DP_SET_POWER_MASK) | DP_SET_POWER_D0);
	if (!ret)
		bench_sleep_us(2000);

	return ret;
}

void bench_record_power(struct bench_port *port, bool on)
{
	bench_record(port, "controller_power %d", on);
}
