// SPDX-License-Identifier: GPL-2.0-only
/* The display controller as a device: how it finds its panel, and shuts down. */

#include <linux/of.h>
#include <linux/reboot.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_panel.h>

#include "bench.h"

static const struct {
	const char *name;
	const struct bench_profile *profile;
} profiles[] = {
	{ "generic", &bench_generic },
	{ "msm", &bench_msm },
	{ "mtk_dp", &bench_mtk_dp },
	{ "analogix_dp", &bench_analogix_dp },
	{ "tegra", &bench_tegra },
	{ "anx6345", &bench_anx6345 },
	{ "bridge", &bench_bridge },
};

int bench_choose_profile(struct bench_port *port, const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(profiles); i++) {
		if (strcmp(name, profiles[i].name))
			continue;
		port->settings.profile = profiles[i].profile;
		return 0;
	}

	return -EINVAL;
}

/* Returns a reference, which of_drm_find_panel() gives only since Linux 7.3. */
static struct drm_panel *get_panel(struct device_node *node)
{
	struct drm_panel *panel = of_drm_find_panel(node);

#ifdef BENCH_LINUX_7_2
	if (!IS_ERR(panel))
		drm_panel_get(panel);
#endif

	return panel;
}

static void detach_locked(struct bench_controller *controller)
{
	if (!controller->kms)
		return;

	drm_dev_unplug(&controller->kms->drm);
	drm_atomic_helper_shutdown(&controller->kms->drm);
	if (controller->profile->detach)
		controller->profile->detach(controller->kms);
	controller->kms = NULL;
	devres_release_group(controller->dev, controller);
}

void bench_detach(struct bench_port *port)
{
	guard(rwsem_write)(&port->controller.lock);
	detach_locked(&port->controller);
}
EXPORT_SYMBOL_GPL(bench_detach);

/* Makes a KMS device for the panel that is there now, in place of any older one. */
int bench_attach(struct bench_port *port)
{
	struct bench_controller *controller = &port->controller;
	struct bench_kms *kms = ERR_PTR(-ENOMEM);
	struct drm_panel *panel;

	guard(rwsem_write)(&controller->lock);
	if (!controller->dev)
		return -ENODEV;

	panel = get_panel(controller->panel_node);
	if (IS_ERR(panel))
		return -ENODEV;

	detach_locked(controller);
	if (devres_open_group(controller->dev, controller, GFP_KERNEL)) {
		kms = bench_kms_create(port, panel);
		devres_close_group(controller->dev, controller);
		if (IS_ERR(kms))
			devres_release_group(controller->dev, controller);
		else
			controller->kms = kms;
	}
	drm_panel_put(panel);

	return PTR_ERR_OR_ZERO(kms);
}
EXPORT_SYMBOL_GPL(bench_attach);

static int panel_bound(struct bench_port *port)
{
	const struct bench_profile *profile = port->controller.profile;

	bench_record(port, "bound");
	if (profile->panel_bound)
		profile->panel_bound(port);

	/* A real bridge is attached when its own driver is ready. */
	return port->settings.auto_attach && profile->transfer ? bench_attach(port) : 0;
}

static int aux_panel_bound(struct drm_dp_aux *aux)
{
	return panel_bound(container_of(aux, struct bench_port, controller.aux));
}

static int platform_bus_event(struct notifier_block *block, unsigned long event, void *dev)
{
	struct bench_port *port = container_of(block, struct bench_port, controller.bus_notifier);

	if (event == BUS_NOTIFY_BOUND_DRIVER && dev_of_node(dev) == port->controller.panel_node &&
	    panel_bound(port))
		dev_err(dev, "the bench cannot attach this panel\n");

	return NOTIFY_DONE;
}

static void shut_down(struct bench_port *port, enum bench_helper when)
{
	guard(rwsem_read)(&port->controller.lock);
	if (port->controller.kms && port->settings.shutdown_helper == when)
		drm_atomic_helper_shutdown(&port->controller.kms->drm);
}

static int shut_down_early(struct notifier_block *block, unsigned long event, void *unused)
{
	shut_down(container_of(block, struct bench_port, controller.reboot_notifier),
		  BENCH_HELPER_EARLY);

	return NOTIFY_DONE;
}

static void shut_down_late(struct platform_device *pdev)
{
	shut_down(platform_get_drvdata(pdev), BENCH_HELPER_LATE);
}

static void controller_remove(struct platform_device *pdev)
{
	struct bench_port *port = platform_get_drvdata(pdev);
	struct bench_controller *controller = &port->controller;

	unregister_reboot_notifier(&controller->reboot_notifier);
	bus_unregister_notifier(&platform_bus_type, &controller->bus_notifier);
	scoped_guard(rwsem_write, &controller->lock) {
		detach_locked(controller);
		controller->dev = NULL;
	}
	of_dp_aux_depopulate_bus(&controller->aux);
	of_node_put(controller->panel_node);
}

static int controller_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_port *port = bench_port_of(dev);
	struct bench_controller *controller;
	int ret;

	if (IS_ERR(port))
		return PTR_ERR(port);
	if (!port->sink.recording)
		return -EPROBE_DEFER;

	controller = &port->controller;
	platform_set_drvdata(pdev, port);
	controller->profile = port->settings.profile;
	controller->state = (struct bench_profile_state) { };
	bench_channel_init(port, dev);
	ret = bench_supply_get(&controller->shared_supply, dev, "shared") ?:
	      bench_supply_set(&controller->shared_supply, true);
	if (!ret && controller->profile->probe)
		ret = controller->profile->probe(port);
	if (ret)
		return ret;

	controller->panel_node = of_parse_phandle(dev->of_node, "test,panel", 0);
	if (!controller->panel_node)
		return dev_err_probe(dev, -EINVAL, "test,panel is missing\n");

	scoped_guard(rwsem_write, &controller->lock)
		controller->dev = dev;

	controller->reboot_notifier.notifier_call = shut_down_early;
	register_reboot_notifier(&controller->reboot_notifier);
	controller->bus_notifier.notifier_call = platform_bus_event;
	bus_register_notifier(&platform_bus_type, &controller->bus_notifier);

	ret = of_dp_aux_populate_bus(&controller->aux, aux_panel_bound);
	/* With no AUX bus the panel is a platform device, which may be here already. */
	if (ret == -ENODEV && port->settings.auto_attach)
		ret = bench_attach(port);
	if (!ret || ret == -ENODEV)
		return 0;

	controller_remove(pdev);

	return ret;
}

static const struct of_device_id controller_ids[] = {
	{ .compatible = "test,edp-bench-controller" },
	{ }
};

struct platform_driver bench_controller_driver = {
	.probe = controller_probe,
	.remove = controller_remove,
	.shutdown = shut_down_late,
	.driver = {
		.name = "edp-bench",
		.of_match_table = controller_ids,
		.pm = &bench_controller_pm_ops,
	},
};
