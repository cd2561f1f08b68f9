// SPDX-License-Identifier: GPL-2.0-only
/* Puts the calls between a real bridge's driver and the panel's in the trace, and changes none. */

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>

#include "chip.h"

/* One of two bridges that do nothing but record, on either side of panel_bridge. */
struct marker {
	struct drm_bridge bridge;
	struct bench_kms *kms;
	bool is_after_panel;
};

static void mark(struct drm_bridge *bridge, enum bench_hook hook)
{
	struct marker *marker = container_of(bridge, struct marker, bridge);
	/* DRM calls pre_enable and disable from the chain's end, and the others from its start. */
	bool from_end = hook == BENCH_PREPARE || hook == BENCH_DISABLE;

	if (marker->is_after_panel == from_end)
		bench_record_enter(marker->kms, hook);
	else
		bench_record_return(marker->kms, hook);
}

static void mark_pre_enable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	mark(bridge, BENCH_PREPARE);
}

static void mark_enable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	mark(bridge, BENCH_ENABLE);
}

static void mark_disable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	mark(bridge, BENCH_DISABLE);
}

static void mark_post_disable(struct drm_bridge *bridge, struct drm_atomic_commit *commit)
{
	mark(bridge, BENCH_UNPREPARE);
}

static const struct drm_bridge_funcs marker_funcs = {
	.atomic_pre_enable = mark_pre_enable,
	.atomic_enable = mark_enable,
	.atomic_disable = mark_disable,
	.atomic_post_disable = mark_post_disable,
#ifdef BENCH_LINUX_7_2
	.atomic_reset = drm_atomic_helper_bridge_reset,
#else
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
#endif
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
};

static int add_marker(struct bench_kms *kms, struct drm_bridge *previous, bool is_after_panel)
{
	struct device *dev = kms->drm.dev;
	struct marker *marker = devm_drm_bridge_alloc(dev, struct marker, bridge, &marker_funcs);

	if (IS_ERR(marker))
		return PTR_ERR(marker);

	marker->kms = kms;
	marker->is_after_panel = is_after_panel;

	return devm_drm_bridge_add(dev, &marker->bridge) ?:
	       drm_bridge_attach(&kms->encoder, &marker->bridge, previous,
				 DRM_BRIDGE_ATTACH_NO_CONNECTOR);
}

/* Call this once the connector has been made, which must see the real chain. */
int chip_spy_on_hooks(struct bench_kms *kms, struct drm_bridge *bridge)
{
	struct drm_bridge *panel_bridge __free(drm_bridge_put) = drm_bridge_get_next_bridge(bridge);

	if (!panel_bridge)
		return -ENODEV;

	return add_marker(kms, bridge, false) ?: add_marker(kms, panel_bridge, true);
}

static struct aux_spy {
	struct notifier_block notifier;
	struct bench_port *port;
	struct drm_dp_aux *aux;
	int (*wait_hpd_asserted)(struct drm_dp_aux *aux, unsigned long wait_us);
} aux_spies[BENCH_PORTS];

static int wait_hpd_asserted(struct drm_dp_aux *aux, unsigned long wait_us)
{
	struct aux_spy *spy = aux_spies;
	int ret;

	while (spy->aux != aux)
		spy++;

	bench_record(spy->port, "enter wait_hpd %lu", wait_us);
	ret = spy->wait_hpd_asserted(aux, wait_us);
	bench_record(spy->port, "return wait_hpd %d", ret);

	return ret;
}

static int aux_bus_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct aux_spy *spy = container_of(block, struct aux_spy, notifier);
	struct device *dev = data;

	if (dev_of_node(dev) != spy->port->controller.panel_node)
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_ADD_DEVICE) {
		spy->aux = to_dp_aux_ep_dev(dev)->aux;
		spy->wait_hpd_asserted = spy->aux->wait_hpd_asserted;
		spy->aux->wait_hpd_asserted = wait_hpd_asserted;
	} else if (event == BUS_NOTIFY_REMOVED_DEVICE) {
		spy->aux->wait_hpd_asserted = spy->wait_hpd_asserted;
		spy->aux = NULL;
	} else if (event == BUS_NOTIFY_BOUND_DRIVER) {
		bench_record(spy->port, "bound");
	}

	return NOTIFY_DONE;
}

int chip_spy_on_aux_bus(struct bench_port *port)
{
	struct dp_aux_ep_driver driver = { .driver.name = "edp-bench" };
	struct aux_spy *spy = &aux_spies[port->index];
	int ret;

	/* The bus is not exported, but a driver that has been on it has its address. */
	ret = dp_aux_dp_driver_register(&driver);
	if (ret)
		return ret;
	dp_aux_dp_driver_unregister(&driver);

	spy->port = port;
	spy->notifier.notifier_call = aux_bus_event;

	return bus_register_notifier(driver.driver.bus, &spy->notifier);
}
