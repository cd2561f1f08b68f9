// SPDX-License-Identifier: GPL-2.0-only
/* A panel follower. Like an I2C HID touchscreen, it may use the panel's supply while prepared. */

#include <linux/of.h>

#include <drm/drm_panel.h>

#include "bench.h"

struct follower {
	struct drm_panel_follower base;
	struct bench_port *port;
	struct bench_supply supply;
};

static struct follower *to_follower(struct drm_panel_follower *base)
{
	return container_of(base, struct follower, base);
}

static int record(struct drm_panel_follower *base, const char *callback)
{
	bench_record(to_follower(base)->port, "follower %s", callback);

	return 0;
}

static int prepared(struct drm_panel_follower *base)
{
	return record(base, "prepared") ?: bench_supply_set(&to_follower(base)->supply, true);
}

static int enabled(struct drm_panel_follower *base)
{
	return record(base, "enabled");
}

static int disabling(struct drm_panel_follower *base)
{
	return record(base, "disabling");
}

static int unpreparing(struct drm_panel_follower *base)
{
	return record(base, "unpreparing") ?: bench_supply_set(&to_follower(base)->supply, false);
}

static const struct drm_panel_follower_funcs follower_funcs = {
	.panel_prepared = prepared,
	.panel_enabled = enabled,
	.panel_disabling = disabling,
	.panel_unpreparing = unpreparing,
};

static int follower_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct follower *follower = devm_kzalloc(dev, sizeof(*follower), GFP_KERNEL);

	if (!follower)
		return -ENOMEM;

	follower->base.funcs = &follower_funcs;
	follower->port = bench_port_of(dev);
	if (IS_ERR(follower->port))
		return PTR_ERR(follower->port);

	return bench_supply_get(&follower->supply, dev, "vcc") ?:
	       devm_drm_panel_add_follower(dev, &follower->base);
}

static const struct of_device_id follower_ids[] = {
	{ .compatible = "test,edp-bench-follower" },
	{ }
};

struct platform_driver bench_follower_driver = {
	.probe = follower_probe,
	.driver = {
		.name = "edp-bench-follower",
		.of_match_table = follower_ids,
	},
};
