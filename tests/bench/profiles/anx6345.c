// SPDX-License-Identifier: GPL-2.0-only
/* A profile of drivers/gpu/drm/bridge/analogix/analogix-anx6345.c, which calls the panel itself. */

#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

#include "bench.h"

/* One round of anx_dp_aux_wait(). */
#define ANX6345_AUX_POLL_US 2000

/* anx_dp_aux_transfer(): each failure is logged as an error. */
static ssize_t anx6345_transfer(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	ssize_t ret;

	if (!port->controller.state.powered)
		return bench_aux_unsent(port, msg, 0, -ENXIO);

	ret = bench_aux(port, msg);
	if (ret >= 0)
		return ret;

	bench_sleep_us(ANX6345_AUX_POLL_US);
	dev_err(port->controller.aux.dev, "anx6345: AUX failed\n");

	return -ETIMEDOUT;
}

/* anx6345_poweron(): nothing waits for HPD, here or later. */
static void anx6345_power_on(struct bench_kms *kms)
{
	bench_record_power(kms->port, true);
	bench_sleep_us(9000);
	bench_call_panel(kms, BENCH_PREPARE);
	kms->port->controller.state.powered = true;
}

/* anx6345_poweroff() */
static void anx6345_power_off(struct bench_kms *kms)
{
	bench_sleep_us(2000);
	bench_call_panel(kms, BENCH_UNPREPARE);
	bench_sleep_us(12000);
	kms->port->controller.state.powered = false;
	bench_record_power(kms->port, false);
}

/* anx6345_i2c_probe() leaves the chip on, and so the panel prepared. */
static int anx6345_attach(struct bench_kms *kms)
{
	anx6345_power_on(kms);

	return 0;
}

/* The real driver leaves the panel prepared, which would spoil the next attach. */
static void anx6345_detach(struct bench_kms *kms)
{
	struct bench_profile_state *state = &kms->port->controller.state;

	if (state->powered)
		anx6345_power_off(kms);
	drm_edid_free(state->edid);
	state->edid = NULL;
}

static void anx6345_read_edid(struct bench_kms *kms)
{
	struct bench_controller *controller = &kms->port->controller;
	bool was_powered = controller->state.powered;
	u8 sinks;

	if (!was_powered)
		anx6345_power_on(kms);
	if (!drm_dp_dpcd_read_byte(&controller->aux, DP_SINK_COUNT, &sinks))
		controller->state.edid = drm_edid_read_ddc(kms->connector, &controller->aux.ddc);
	if (!controller->state.edid)
		dev_err(kms->drm.dev, "anx6345: no EDID\n");
	drm_edid_connector_update(kms->connector, controller->state.edid);
	if (!was_powered)
		anx6345_power_off(kms);
}

/* anx6345_get_modes(): it reads the EDID itself, and asks the panel only if that has no mode. */
static int anx6345_get_modes(struct bench_kms *kms)
{
	int count;

	if (!kms->port->controller.state.edid)
		anx6345_read_edid(kms);
	count = drm_edid_connector_add_modes(kms->connector);
	kms->connector->display_info.bpc = 6;

	return count ?: drm_panel_get_modes(kms->panel, kms->connector);
}

/* anx6345_bridge_enable() and anx6345_start(): the panel's enable comes before all else. */
static void anx6345_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_controller *controller = &kms->port->controller;
	u8 caps[DP_RECEIVER_CAP_SIZE];
	int ret;

	bench_call_panel(kms, BENCH_ENABLE);
	if (!controller->state.powered)
		anx6345_power_on(kms);

	ret = drm_dp_dpcd_read_data(&controller->aux, DP_DPCD_REV, caps, sizeof(caps));
	if (!ret) {
		bench_link_power_up(&controller->aux, caps[DP_DPCD_REV]);
		ret = bench_train_link(kms->port);
	}
	if (ret) {
		dev_err(kms->drm.dev, "anx6345: no link: %d\n", ret);
		anx6345_power_off(kms);
		return;
	}

	bench_sleep_us(15000);
	bench_drive(kms->port, BENCH_VIDEO, 1);
}

/* anx6345_bridge_disable(): the video stops before the panel's disable. */
static void anx6345_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	bench_drive(kms->port, BENCH_VIDEO, 0);
	bench_call_panel(kms, BENCH_DISABLE);
	if (kms->port->controller.state.powered)
		anx6345_power_off(kms);
}

const struct bench_profile bench_anx6345 = {
	.transfer = anx6345_transfer,
	.attach = anx6345_attach,
	.detach = anx6345_detach,
	.get_modes = anx6345_get_modes,
	.pipe_up = anx6345_pipe_up,
	.pipe_down = anx6345_pipe_down,
};
