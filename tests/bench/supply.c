// SPDX-License-Identifier: GPL-2.0-only
/* What else can happen to the panel's supply: a brown-out, its reports, and other consumers. */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "bench.h"

static int map_irq(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map = map_irq,
	.xlate = irq_domain_xlate_onecell,
};

int bench_under_voltage_init(struct bench_port *port, struct device *dev)
{
	if (!of_property_read_bool(dev->of_node, "interrupt-controller"))
		return 0;

	port->sink.under_voltage = irq_domain_create_linear(dev_fwnode(dev), 1, &domain_ops, NULL);

	return port->sink.under_voltage ? 0 : -ENOMEM;
}

int bench_raise_under_voltage(struct bench_port *port)
{
	if (!port->sink.under_voltage)
		return -EINVAL;

	bench_record(port, "fault under_voltage");

	return generic_handle_domain_irq_safe(port->sink.under_voltage, 0);
}

static void set_browned_out(struct bench_port *port, bool browned_out)
{
	guard(bench_lock)();
	if (browned_out)
		bench_record_locked(port, "fault brown_out");
	port->sink.browned_out = browned_out;
	bench_update_supply_locked(port);
}

int bench_brown_out(struct bench_port *port, u32 us, bool raise_irq)
{
	int ret = 0;

	set_browned_out(port, true);
	if (raise_irq)
		ret = bench_raise_under_voltage(port);
	bench_sleep_us(us);
	set_browned_out(port, false);

	return ret;
}

static int is_regulator(struct device *dev, const void *unused)
{
	return dev->class && !strcmp(dev->class->name, "regulator");
}

/* regulator-fixed never reports a failure, so this does it in that driver's place. */
int bench_report_regulator_failure(struct bench_port *port)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(port->controller.panel_node, "power-supply", 0);
	struct platform_device *fixed __free(platform_device_put) =
		node ? of_find_device_by_node(node) : NULL;

	if (!fixed)
		return -EINVAL;

	struct device *dev __free(put_device) = device_find_child(&fixed->dev, NULL, is_regulator);

	if (!dev)
		return -ENODEV;

	bench_record(port, "fault regulator_fail");
	regulator_notifier_call_chain(container_of(dev, struct regulator_dev, dev),
				      REGULATOR_EVENT_FAIL, NULL);

	return 0;
}

/* Enables or disables the regulator, unless the board has none or that has been done. */
int bench_supply_set(struct bench_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->enabled == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (!ret)
		supply->enabled = on;

	return ret;
}

static void release_supply(void *supply)
{
	bench_supply_set(supply, false);
	memset(supply, 0, sizeof(struct bench_supply));
}

/* Gets the regulator, if the board has it, until @dev is unbound. */
int bench_supply_get(struct bench_supply *supply, struct device *dev, const char *name)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (IS_ERR(regulator))
		return PTR_ERR(regulator) == -ENODEV ? 0 : PTR_ERR(regulator);

	supply->regulator = regulator;

	return devm_add_action_or_reset(dev, release_supply, supply);
}

int bench_share_supply(struct bench_port *port, bool hold)
{
	struct bench_supply *supply = &port->controller.shared_supply;

	return supply->regulator ? bench_supply_set(supply, hold) : -EINVAL;
}
