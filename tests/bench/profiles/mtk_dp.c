// SPDX-License-Identifier: GPL-2.0-only
/* A profile of drivers/gpu/drm/mediatek/mtk_dp.c, for eDP. */

#include <drm/drm_panel.h>

#include "bench.h"

/* The hardware's 400 us, as mtk_dp_aux_wait_for_completion() sees it. */
#define MTK_REPLY_TIMEOUT_US 500

/* mtk_dp_aux_transfer(): each failure is logged, as information. */
static ssize_t mtk_transfer(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	ssize_t ret;

	if (port->controller.state.aux_down)
		ret = bench_aux_unsent(port, msg, 0, -ETIMEDOUT);
	else
		ret = bench_aux(port, msg);

	if (ret < 0) {
		bench_sleep_us(MTK_REPLY_TIMEOUT_US);
		dev_info(port->controller.aux.dev, "mtk_dp: AUX failed: %zd\n", ret);
	}

	return ret;
}

/* mtk_dp_parse_capabilities(): it keeps those of a panel with a spread spectrum clock. */
static int mtk_read_caps(struct bench_controller *controller)
{
	u8 caps[DP_RECEIVER_CAP_SIZE], mst;
	int ret;

	if (controller->state.caps_cached)
		return 0;

	ret = drm_dp_read_dpcd_caps(&controller->aux, caps);
	if (ret)
		return ret;

	controller->state.caps_cached = drm_dp_max_downspread(caps);

	return drm_dp_dpcd_read_byte(&controller->aux, DP_MSTM_CAP, &mst);
}

/* mtk_dp_wait_hpd_asserted() */
static int mtk_wait_hpd(struct bench_port *port, unsigned long wait_us)
{
	int ret = bench_poll_hpd(port, wait_us / 100, wait_us);

	if (ret)
		return ret;

	ret = mtk_read_caps(&port->controller);
	if (ret)
		dev_err(port->controller.aux.dev, "mtk_dp: no capabilities: %d\n", ret);

	return ret;
}

/* mtk_dp_probe(): AUX is on for the panel's probe, and the controller never runtime suspends. */
static int mtk_probe(struct bench_port *port)
{
	return bench_hold_awake(port->controller.aux.dev);
}

/* mtk_dp_edp_link_panel() */
static void mtk_panel_bound(struct bench_port *port)
{
	port->controller.state.aux_down = true;
}

/*
 * By the source's comments AUX is off here. But panel-edp has no other source of modes, and it
 * lights these boards, so the profile lets the EDID through.
 */
static int mtk_get_modes(struct bench_kms *kms)
{
	struct bench_profile_state *state = &kms->port->controller.state;
	int count;

	state->aux_down = false;
	count = drm_panel_get_modes(kms->panel, kms->connector);
	state->aux_down = !state->powered;

	return count;
}

/* mtk_dp_bridge_atomic_enable() and mtk_dp_aux_panel_poweron(). Neither waits for HPD. */
static void mtk_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_controller *controller = &kms->port->controller;
	int ret;

	bench_call_chain(kms, commit, BENCH_PREPARE);
	controller->state.aux_down = false;
	drm_dp_dpcd_write_byte(&controller->aux, DP_SET_POWER, DP_SET_POWER_D0);
	bench_sleep_us(5000);
	ret = bench_train_link(kms->port);
	if (ret)
		dev_err(kms->drm.dev, "mtk_dp: no link: %d\n", ret);
	controller->state.powered = !ret;
	controller->state.aux_down = ret;
	bench_drive(kms->port, BENCH_VIDEO, !ret);
	bench_call_chain(kms, commit, BENCH_ENABLE);
}

/* mtk_dp_bridge_atomic_disable() */
static void mtk_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_controller *controller = &kms->port->controller;

	bench_call_chain(kms, commit, BENCH_DISABLE);
	drm_dp_dpcd_write_byte(&controller->aux, DP_SET_POWER, DP_SET_POWER_D3);
	bench_sleep_us(3000);
	controller->state.powered = false;
	controller->state.aux_down = true;
	bench_drive(kms->port, BENCH_VIDEO, 0);
	bench_sleep_us(20000);
	bench_call_chain(kms, commit, BENCH_UNPREPARE);
}

const struct bench_profile bench_mtk_dp = {
	.transfer = mtk_transfer,
	.wait_hpd = mtk_wait_hpd,
	.probe = mtk_probe,
	.panel_bound = mtk_panel_bound,
	.get_modes = mtk_get_modes,
	.pipe_up = mtk_pipe_up,
	.pipe_down = mtk_pipe_down,
};
