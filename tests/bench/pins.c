// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO lines and its PWM. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pwm.h>

#include "bench.h"

static int line_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return line == BENCH_HPD ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int line_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return line == BENCH_HPD ? 0 : -EINVAL;
}

static int line_get(struct gpio_chip *chip, unsigned int line)
{
	struct bench_port *port = gpiochip_get_data(chip);

	guard(bench_lock)();
	if (bench_fails_locked(port, BENCH_FAULT_GPIO_READ))
		return -EIO;

	if (line == BENCH_HPD) {
		if (bench_fails_locked(port, line))
			return -EIO;
		bench_record_locked(port, "hpd_read");
	}

	if (line == BENCH_PARENT_SUPPLY_LINE)
		return port->hw->parent_supply;

	return line == BENCH_SUPPLY ? port->hw->supply_switch : port->hw->levels[line];
}

static int line_set(struct gpio_chip *chip, unsigned int line, int value)
{
	struct bench_port *port = gpiochip_get_data(chip);

	if (line == BENCH_HPD)
		return -EINVAL;

	if (WARN(port->sink.shut_down, "edp-bench: line %u was set after its shutdown\n", line))
		return -ESHUTDOWN;

	guard(bench_lock)();
	if (bench_fails_locked(port, BENCH_FAULT_GPIO_WRITE) || bench_fails_locked(port, line))
		return -EIO;

	if (line != BENCH_PARENT_SUPPLY_LINE) {
		bench_drive_locked(port, line, !!value);
	} else if (port->hw->parent_supply != !!value) {
		port->hw->parent_supply = value;
		bench_record_locked(port, "parent_supply %d", !!value);
	}

	return 0;
}

static int bench_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct bench_port *port = pwmchip_get_drvdata(chip);
	u64 high = min(state->duty_cycle, state->period);

	if (state->polarity == PWM_POLARITY_INVERSED)
		high = state->period - high;

	guard(bench_lock)();
	if (bench_fails_locked(port, BENCH_FAULT_PWM))
		return -EIO;

	bench_drive_locked(port, BENCH_PWM_PERIOD, state->period);
	bench_drive_locked(port, BENCH_PWM_DUTY, high);
	bench_drive_locked(port, BENCH_PWM, state->enabled);

	return 0;
}

static int bench_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	struct bench_port *port = pwmchip_get_drvdata(chip);

	guard(bench_lock)();
	state->period = port->hw->levels[BENCH_PWM_PERIOD];
	state->duty_cycle = port->hw->levels[BENCH_PWM_DUTY];
	state->enabled = port->hw->levels[BENCH_PWM];
	state->polarity = PWM_POLARITY_NORMAL;

	return 0;
}

static const struct pwm_ops bench_pwm_ops = {
	.apply = bench_pwm_apply,
	.get_state = bench_pwm_get_state,
};

static int register_pwm(struct bench_port *port, struct device *dev)
{
	struct pwm_chip *pwm = devm_pwmchip_alloc(dev, 1, 0);

	if (IS_ERR(pwm))
		return PTR_ERR(pwm);

	pwm->ops = &bench_pwm_ops;
	pwmchip_set_drvdata(pwm, port);

	return devm_pwmchip_add(dev, pwm);
}

int bench_pins_register(struct bench_port *port, struct device *dev)
{
	/* The lines may sleep, as an expander's do, so that use in atomic context shows. */
	port->sink.gpio = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = BENCH_PARENT_SUPPLY_LINE + 1,
		.can_sleep = true,
		.get_direction = line_get_direction,
		.direction_input = line_direction_input,
		.direction_output = line_set,
		.get = line_get,
		.set = line_set,
	};

	return devm_gpiochip_add_data(dev, &port->sink.gpio, port) ?: register_pwm(port, dev);
}

static int pwm_probe(struct platform_device *pdev)
{
	struct bench_port *port = bench_port_of(&pdev->dev);

	if (IS_ERR(port))
		return PTR_ERR(port);

	return port->sink.recording ? register_pwm(port, &pdev->dev) : -EPROBE_DEFER;
}

static const struct of_device_id pwm_ids[] = {
	{ .compatible = "test,edp-bench-pwm" },
	{ }
};

/* The same PWM as a device of its own, which a board can disable or unbind. */
struct platform_driver bench_pwm_driver = {
	.probe = pwm_probe,
	.driver = {
		.name = "edp-bench-pwm",
		.of_match_table = pwm_ids,
	},
};
