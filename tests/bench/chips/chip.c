// SPDX-License-Identifier: GPL-2.0-only
/* What every chip has: its control pins, and pages of registers on an I2C bus of its own. */

#include <linux/module.h>
#include <linux/of.h>

#include "chip.h"

static void update_power(struct chip *chip)
{
	bool powered = chip->pins[CHIP_SUPPLY] && chip->pins[CHIP_ENABLE];
	bool running = powered && chip->pins[CHIP_RESET_N];

	if (chip->powered != powered)
		bench_record_locked(chip->port, "controller_power %d", powered);
	else if (chip->running == running)
		return;

	chip->powered = powered;
	chip->running = running;
	memset(chip->registers, 0, sizeof(chip->registers));
	chip_send_video(chip, false);
	chip->model->reset(chip);
}

static int pin_get_direction(struct gpio_chip *gpio, unsigned int pin)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int pin_get(struct gpio_chip *gpio, unsigned int pin)
{
	return container_of(gpio, struct chip, gpio)->pins[pin];
}

static int pin_set(struct gpio_chip *gpio, unsigned int pin, int value)
{
	struct chip *chip = container_of(gpio, struct chip, gpio);

	guard(bench_lock)();
	chip->pins[pin] = value;
	update_power(chip);

	return 0;
}

/* A write starts with the register's number, which then advances with each byte. */
static int transfer_message(struct chip *chip, struct i2c_msg *message)
{
	const struct chip_model *model = chip->model;
	unsigned int page = 0, i;

	while (model->addresses[page] && model->addresses[page] != message->addr)
		page++;
	if (!chip->running || !model->addresses[page])
		return -ENXIO;

	for (i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD) {
			model->read(chip, page, chip->pointer);
			message->buf[i] = chip->registers[page][chip->pointer++];
		} else if (i) {
			chip->registers[page][chip->pointer] = message->buf[i];
			model->write(chip, page, chip->pointer++);
		} else {
			chip->pointer = message->buf[0];
		}
	}

	return 0;
}

static int i2c_transfer_messages(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct chip *chip = container_of(adapter, struct chip, i2c);
	int i, ret = 0;

	guard(bench_lock)();
	for (i = 0; i < count && !ret; i++)
		ret = transfer_message(chip, &messages[i]);

	return ret ?: count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_algorithm = {
	.xfer = i2c_transfer_messages,
	.functionality = i2c_functionality,
};

static int chip_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	int ret;

	if (!chip)
		return -ENOMEM;

	chip->model = of_device_get_match_data(dev);
	chip->port = bench_port_of(dev);
	if (IS_ERR(chip->port))
		return PTR_ERR(chip->port);

	ret = chip->model->probe ? chip->model->probe(chip, dev) : 0;
	if (ret)
		return ret;

	/* This pin has a pull-up, for the chip that lacks it. */
	chip->pins[CHIP_RESET_N] = true;
	/* The PS8640's driver needs lines that do not sleep. */
	chip->gpio = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = CHIP_PINS,
		.get_direction = pin_get_direction,
		.direction_output = pin_set,
		.get = pin_get,
		.set = pin_set,
	};

	chip->i2c.owner = THIS_MODULE;
	chip->i2c.algo = &i2c_algorithm;
	chip->i2c.dev.parent = dev;
	chip->i2c.dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	strscpy(chip->i2c.name, dev_name(dev));

	return devm_gpiochip_add_data(dev, &chip->gpio, chip) ?: chip_spy_on_aux_bus(chip->port) ?:
	       chip_host_register(chip, dev) ?: devm_i2c_add_adapter(dev, &chip->i2c);
}

static const struct of_device_id chip_ids[] = {
	{ .compatible = "test,edp-bench-sn65dsi86", .data = &chip_sn65dsi86 },
	{ .compatible = "test,edp-bench-anx7625", .data = &chip_anx7625 },
	{ .compatible = "test,edp-bench-ps8640", .data = &chip_ps8640 },
	{ }
};

static struct platform_driver chip_driver = {
	.probe = chip_probe,
	.driver = {
		.name = "edp-bench-chip",
		.of_match_table = chip_ids,
		.suppress_bind_attrs = true,
	},
};

/* There is no exit: the hardware stays for as long as the machine runs. */
static int __init chips_init(void)
{
	return platform_driver_register(&chip_driver);
}
module_init(chips_init);

MODULE_DESCRIPTION("Simulated DSI to eDP bridge chips, for tests");
MODULE_LICENSE("GPL");
