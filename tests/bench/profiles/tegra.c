// SPDX-License-Identifier: GPL-2.0-only
/* A profile of drivers/gpu/drm/tegra/dpaux.c and sor.c, which call the panel themselves. */

#include <drm/drm_panel.h>

#include "bench.h"

#define TEGRA_IRQ_TIMEOUT_US	250000
#define TEGRA_REPLY_TIMEOUT_US	400
#define TEGRA_HPD_POLL_US	2000
#define TEGRA_HPD_TIMEOUT_US	250000

/* tegra_dpaux_transfer(): it waits for an interrupt, and logs nothing. */
static ssize_t tegra_transfer(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	struct bench_profile_state *state = &port->controller.state;

	if (!state->irq_enabled)
		return bench_aux_unsent(port, msg, TEGRA_IRQ_TIMEOUT_US, -ETIMEDOUT);
	if (state->aux_down)
		return bench_aux_unsent(port, msg, TEGRA_REPLY_TIMEOUT_US, -ETIMEDOUT);

	return bench_aux(port, msg);
}

/* tegra_dpaux_probe(): the interrupt is off, the pads are set for I2C, and it stays awake. */
static int tegra_probe(struct bench_port *port)
{
	struct bench_profile_state *state = &port->controller.state;
	struct device *dev = port->controller.aux.dev;

	state->aux_down = true;

	return bench_supply_get(&state->vdd, dev, "vdd") ?: bench_hold_awake(dev);
}

/* drm_dp_aux_detach() */
static void tegra_detach(struct bench_kms *kms)
{
	struct bench_profile_state *state = &kms->port->controller.state;

	state->irq_enabled = false;
	bench_supply_set(&state->vdd, false);
}

/* drm_dp_aux_attach(): it holds vdd, which is the panel's supply, and fails without HPD. */
static int tegra_attach(struct bench_kms *kms)
{
	struct bench_profile_state *state = &kms->port->controller.state;
	int ret = bench_supply_set(&state->vdd, true);

	if (ret)
		return ret;

	ret = bench_poll_hpd(kms->port, TEGRA_HPD_POLL_US, TEGRA_HPD_TIMEOUT_US);
	if (ret)
		tegra_detach(kms);
	else
		state->irq_enabled = true;

	return ret;
}

/* tegra_sor_connector_get_modes(): it leaves the pads off, even while the panel is lit. */
static int tegra_get_modes(struct bench_kms *kms)
{
	struct bench_profile_state *state = &kms->port->controller.state;
	int count;

	state->aux_down = false;
	count = drm_panel_get_modes(kms->panel, kms->connector);
	state->aux_down = true;

	return count;
}

/* tegra_sor_dp_enable(): it reads DPCD before the panel's prepare, and goes on after any error. */
static void tegra_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_controller *controller = &kms->port->controller;
	u8 caps[DP_RECEIVER_CAP_SIZE];

	controller->state.aux_down = false;
	if (drm_dp_dpcd_read_data(&controller->aux, DP_DPCD_REV, caps, sizeof(caps)))
		dev_err(kms->drm.dev, "tegra: no capabilities\n");
	bench_call_panel(kms, BENCH_PREPARE);
	if (bench_train_link(kms->port))
		dev_err(kms->drm.dev, "tegra: no link\n");
	if (bench_link_power_up(&controller->aux, DP_DPCD_REV_14))
		dev_err(kms->drm.dev, "tegra: cannot power the link up\n");
	bench_drive(kms->port, BENCH_VIDEO, 1);
	bench_call_panel(kms, BENCH_ENABLE);
}

/* tegra_sor_dp_disable() */
static void tegra_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	struct bench_controller *controller = &kms->port->controller;

	bench_call_panel(kms, BENCH_DISABLE);
	if (drm_dp_link_power_down(&controller->aux, DP_DPCD_REV_14))
		dev_err(kms->drm.dev, "tegra: cannot power the link down\n");
	bench_drive(kms->port, BENCH_VIDEO, 0);
	controller->state.aux_down = true;
	bench_call_panel(kms, BENCH_UNPREPARE);
}

const struct bench_profile bench_tegra = {
	.transfer = tegra_transfer,
	.probe = tegra_probe,
	.attach = tegra_attach,
	.detach = tegra_detach,
	.get_modes = tegra_get_modes,
	.pipe_up = tegra_pipe_up,
	.pipe_down = tegra_pipe_down,
};
