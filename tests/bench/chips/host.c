// SPDX-License-Identifier: GPL-2.0-only
/* The DSI host above a chip. As on a real SoC, KMS comes up when the bridge attaches to it. */

#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>

#include "chip.h"

static int connect_bridge(struct bench_kms *kms)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(kms->drm.dev->of_node, "test,bridge", 0);
	struct drm_bridge *bridge __free(drm_bridge_put) = of_drm_find_and_get_bridge(node);
	int ret;

	if (!bridge)
		return -ENODEV;

	ret = drm_bridge_attach(&kms->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	kms->connector = drm_bridge_connector_init(&kms->drm, &kms->encoder);
	if (IS_ERR(kms->connector))
		return PTR_ERR(kms->connector);

	return drm_connector_attach_encoder(kms->connector, &kms->encoder) ?:
	       chip_spy_on_hooks(kms, bridge);
}

static int host_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	struct bench_port *port = container_of(host, struct chip, host)->port;

	scoped_guard(rwsem_write, &port->controller.lock)
		port->controller.connect_bridge = connect_bridge;

	return port->settings.auto_attach ? bench_attach(port) : 0;
}

static int host_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	struct bench_port *port = container_of(host, struct chip, host)->port;

	scoped_guard(rwsem_write, &port->controller.lock)
		port->controller.connect_bridge = NULL;
	bench_detach(port);

	return 0;
}

static const struct mipi_dsi_host_ops host_ops = {
	.attach = host_attach,
	.detach = host_detach,
};

static void unregister_host(void *host)
{
	mipi_dsi_host_unregister(host);
}

int chip_host_register(struct chip *chip, struct device *dev)
{
	chip->host.dev = dev;
	chip->host.ops = &host_ops;

	return mipi_dsi_host_register(&chip->host) ?:
	       devm_add_action_or_reset(dev, unregister_host, &chip->host);
}
