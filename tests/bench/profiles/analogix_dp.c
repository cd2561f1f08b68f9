// SPDX-License-Identifier: GPL-2.0-only
/* A profile of drivers/gpu/drm/bridge/analogix/analogix_dp_core.c and analogix_dp_reg.c. */

#include <linux/pm_runtime.h>

#include <drm/drm_managed.h>
#include <drm/drm_self_refresh_helper.h>

#include "bench.h"

#define ANALOGIX_AUTOSUSPEND_MS	100
/* DP_TIMEOUT_LOOP_COUNT polls. */
#define ANALOGIX_HPD_POLL_US	1100
#define ANALOGIX_HPD_TIMEOUT_US	(100 * ANALOGIX_HPD_POLL_US)
/* MAX_PLL_LOCK_LOOP */
#define ANALOGIX_ENABLE_TRIES	5
/* The shorter of the two waits in analogix_dp_transfer(). The other is 500 ms. */
#define ANALOGIX_POWERED_DOWN_US	20000

/* analogix_dp_detect_hpd(): under force-hpd, it pretends once the wait has run out. */
static int analogix_detect_hpd(struct bench_port *port)
{
	struct bench_profile_state *state = &port->controller.state;

	if (state->hpd_forced ||
	    !bench_poll_hpd(port, ANALOGIX_HPD_POLL_US, ANALOGIX_HPD_TIMEOUT_US))
		return 0;

	state->hpd_forced = port->settings.force_hpd;

	return state->hpd_forced ? 0 : -ETIMEDOUT;
}

/* analogix_dpaux_transfer(): each transfer first waits for HPD. */
static ssize_t analogix_transfer(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	struct device *dev = port->controller.aux.dev;
	ssize_t ret;

	guard(pm_runtime_active_auto)(dev);
	if (analogix_detect_hpd(port))
		return bench_aux_unsent(port, msg, 0, -ETIMEDOUT);

	if (port->controller.state.aux_down) {
		ret = bench_aux_unsent(port, msg, ANALOGIX_POWERED_DOWN_US, -EREMOTEIO);
		dev_err(dev, "analogix_dp: AUX is powered down\n");
		return ret;
	}

	ret = bench_aux(port, msg);
	if (ret != -EIO)
		return ret;

	dev_warn(dev, "analogix_dp: AUX error\n");

	return -EREMOTEIO;
}

/* analogix_dpaux_wait_hpd_asserted() */
static int analogix_wait_hpd(struct bench_port *port, unsigned long wait_us)
{
	if (port->settings.force_hpd)
		return 0;

	guard(pm_runtime_active_auto)(port->controller.aux.dev);

	return bench_poll_hpd(port, wait_us / 100, wait_us);
}

/* analogix_dp_probe() */
static int analogix_probe(struct bench_port *port)
{
	struct device *dev = port->controller.aux.dev;

	pm_runtime_use_autosuspend(dev);
	pm_runtime_set_autosuspend_delay(dev, ANALOGIX_AUTOSUSPEND_MS);

	return devm_pm_runtime_enable(dev);
}

/* analogix_dp_resume() resets the controller, and starts AUX. */
static void analogix_runtime_resume(struct bench_port *port)
{
	port->controller.state.aux_down = false;
	port->controller.state.hpd_forced = false;
}

static void analogix_end_self_refresh(struct drm_device *drm, void *crtc)
{
	drm_self_refresh_helper_cleanup(crtc);
}

/*
 * Commits need the helper's data. The connector does not claim to be aware of self refresh, so the
 * helper never enters it by itself, and a scenario decides when.
 */
static int analogix_attach(struct bench_kms *kms)
{
	return drm_self_refresh_helper_init(&kms->crtc) ?:
	       drmm_add_action_or_reset(&kms->drm, analogix_end_self_refresh, &kms->crtc);
}

/* analogix_dp_set_bridge() and analogix_dp_commit() */
static int analogix_set_bridge(struct bench_port *port)
{
	struct bench_controller *controller = &port->controller;
	u8 caps[DP_RECEIVER_CAP_SIZE];
	int ret;

	pm_runtime_get_sync(controller->aux.dev);
	controller->state.aux_down = false;
	ret = analogix_detect_hpd(port) ?: drm_dp_read_dpcd_caps(&controller->aux, caps) ?:
	      bench_train_link(port);
	if (ret) {
		dev_err(controller->aux.dev, "analogix_dp: no link: %d\n", ret);
		pm_runtime_put_sync(controller->aux.dev);
	}

	return ret;
}

/* analogix_dp_bridge_atomic_enable() */
static void analogix_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_profile_state *state = &kms->port->controller.state;
	unsigned int try;

	bench_call_chain(kms, commit, BENCH_PREPARE);
	for (try = 0; try < ANALOGIX_ENABLE_TRIES && !state->powered; try++)
		state->powered = !analogix_set_bridge(kms->port);
	bench_drive(kms->port, BENCH_VIDEO, state->powered);
	bench_call_chain(kms, commit, BENCH_ENABLE);
}

/*
 * analogix_dp_enable_psr() and analogix_dp_disable_psr(). The panel shows its own copy of the
 * picture meanwhile, so the video signal stays high.
 */
static void analogix_self_refresh(struct bench_kms *kms, bool enter)
{
	struct bench_controller *controller = &kms->port->controller;
	u8 status;

	if (enter) {
		if (drm_dp_dpcd_read_byte(&controller->aux, DP_PSR_STATUS, &status))
			dev_err(kms->drm.dev, "analogix_dp: no self refresh status\n");
		controller->state.aux_down = true;
	} else {
		controller->state.aux_down = false;
		if (drm_dp_dpcd_write_byte(&controller->aux, DP_SET_POWER, DP_SET_POWER_D0) ||
		    drm_dp_dpcd_read_byte(&controller->aux, DP_PSR_STATUS, &status) ||
		    bench_train_link(kms->port))
			dev_err(kms->drm.dev, "analogix_dp: cannot leave self refresh\n");
	}
	controller->state.self_refreshing = enter;
}

/* analogix_dp_bridge_atomic_disable(): it leaves self refresh only after the panel's disable. */
static void analogix_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_profile_state *state = &kms->port->controller.state;

	bench_call_chain(kms, commit, BENCH_DISABLE);
	if (state->self_refreshing)
		analogix_self_refresh(kms, false);
	bench_drive(kms->port, BENCH_VIDEO, 0);
	if (state->powered) {
		state->aux_down = true;
		state->powered = false;
		pm_runtime_put_sync(kms->drm.dev);
	}
	bench_call_chain(kms, commit, BENCH_UNPREPARE);
}

const struct bench_profile bench_analogix_dp = {
	.transfer = analogix_transfer,
	.wait_hpd = analogix_wait_hpd,
	.probe = analogix_probe,
	.runtime_resume = analogix_runtime_resume,
	.attach = analogix_attach,
	.pipe_up = analogix_pipe_up,
	.pipe_down = analogix_pipe_down,
	.self_refresh = analogix_self_refresh,
};
