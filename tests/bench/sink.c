// SPDX-License-Identifier: GPL-2.0-only
/* The panel itself: its signals, and how it comes up once it has power. */

#include <linux/of.h>

#include "bench.h"

const char *const bench_signal_names[BENCH_SIGNALS] = {
	[BENCH_SUPPLY] = "supply",
	[BENCH_PANEL_ENABLE] = "panel_enable",
	[BENCH_HPD] = "hpd",
	[BENCH_LED_SUPPLY] = "led_supply",
	[BENCH_BACKLIGHT_ENABLE] = "backlight_enable",
	[BENCH_OVERDRIVE] = "overdrive",
	[BENCH_SELF_TEST] = "self_test",
	[BENCH_VIDEO] = "video",
	[BENCH_PWM] = "pwm",
	[BENCH_PWM_PERIOD] = "pwm_period_ns",
	[BENCH_PWM_DUTY] = "pwm_duty_ns",
	[BENCH_DPCD_ENABLE] = "dpcd_enable",
	[BENCH_DPCD_LEVEL] = "dpcd_level",
	[BENCH_DPCD_LEVEL_MAX] = "dpcd_level_max",
	[BENCH_DPCD_FREQUENCY] = "dpcd_frequency_hz",
};
EXPORT_SYMBOL_GPL(bench_signal_names);

/* Sets HPD from the time since power-on, and the timer for its next change. */
void bench_update_hpd_locked(struct bench_port *port)
{
	struct bench_sink *sink = &port->sink;
	struct bench_hardware *hw = port->hw;
	ktime_t pulse_end = ktime_add_us(hw->powered_at, port->settings.hpd_false_us);
	ktime_t ready_at = ktime_add_us(hw->powered_at, port->settings.hpd_delay_us);
	bool powered = hw->levels[BENCH_SUPPLY] && port->settings.connected;
	bool starting = powered && !hw->never_ready;
	bool pulsing = powered && bench_now() < pulse_end;

	/* A longer delay that is set later must not take back a panel's readiness. */
	hw->ready = starting && (hw->ready || bench_now() >= ready_at);
	bench_drive_locked(port, BENCH_HPD, hw->ready || pulsing);
	if (hw->ready)
		wake_up_all(&sink->changed);

	if (!hw->ready && (pulsing || starting))
		hrtimer_start(&sink->hpd_timer, pulsing ? pulse_end : ready_at, HRTIMER_MODE_ABS);
	else
		hrtimer_try_to_cancel(&sink->hpd_timer);
}

static enum hrtimer_restart hpd_timer_expired(struct hrtimer *timer)
{
	guard(bench_lock)();
	bench_update_hpd_locked(container_of(timer, struct bench_port, sink.hpd_timer));

	return HRTIMER_NORESTART;
}

static void supply_changed(struct bench_port *port, bool on)
{
	struct bench_hardware *hw = port->hw;

	if (!on) {
		hw->el_on3_dropped = false;
		bench_dpcd_reset_locked(port);
	} else if (!port->sink.recording) {
		/* The boot loader did this, long ago. */
		hw->powered_at = ktime_set(-60, 0);
	} else {
		hw->powered_at = bench_now();
		hw->never_ready = port->settings.hpd_missing;
		port->settings.hpd_missing -= hw->never_ready;
	}

	bench_update_hpd_locked(port);
}

/* Once EL_ON3 has dropped, an OLED lights again only after a power cycle. */
static void el_on3_changed(struct bench_port *port, bool high)
{
	if (!high)
		port->hw->el_on3_dropped = port->hw->levels[BENCH_SUPPLY];
	else if (port->hw->el_on3_dropped)
		bench_record_locked(port, "oled_stays_dark");
}

static void set_level(struct bench_port *port, enum bench_signal signal, u64 level)
{
	if (port->hw->levels[signal] == level)
		return;

	WRITE_ONCE(port->hw->levels[signal], level);
	if (port->sink.recording)
		bench_record_locked(port, "edge %s %llu", bench_signal_names[signal], level);
	if (signal == BENCH_SUPPLY)
		supply_changed(port, level);
	if (signal == BENCH_BACKLIGHT_ENABLE && port->settings.oled)
		el_on3_changed(port, level);
	wake_up_all(&port->sink.changed);
}

/* The rail follows its switch, except during a brown-out. */
void bench_update_supply_locked(struct bench_port *port)
{
	set_level(port, BENCH_SUPPLY, port->hw->supply_switch && !port->sink.browned_out);
}

void bench_drive_locked(struct bench_port *port, enum bench_signal signal, u64 level)
{
	if (signal == BENCH_SUPPLY) {
		port->hw->supply_switch = level;
		bench_update_supply_locked(port);
	} else {
		set_level(port, signal, level);
	}
}
EXPORT_SYMBOL_GPL(bench_drive_locked);

void bench_drive(struct bench_port *port, enum bench_signal signal, u64 level)
{
	guard(bench_lock)();
	bench_drive_locked(port, signal, level);
}

int bench_await(struct bench_port *port, enum bench_signal signal, u64 level, ktime_t timeout)
{
	u64 *actual = &port->hw->levels[signal];

	if (wait_event_hrtimeout(port->sink.changed, READ_ONCE(*actual) == level, timeout))
		return -ETIMEDOUT;

	return 0;
}

static void start_recording(struct bench_port *port)
{
	unsigned int signal;

	guard(bench_lock)();
	port->sink.recording = true;
	for (signal = 0; signal < BENCH_SIGNALS; signal++)
		bench_record_locked(port, "level %s %llu", bench_signal_names[signal],
				    port->hw->levels[signal]);
}

static int sink_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_port *port = bench_port_of(dev);
	struct property *property;
	const char *command;
	int ret;

	if (IS_ERR(port))
		return PTR_ERR(port);

	init_waitqueue_head(&port->sink.changed);
	hrtimer_setup(&port->sink.hpd_timer, hpd_timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);

	of_property_for_each_string(dev->of_node, "test,setup", property, command) {
		ret = bench_run(port, command);
		if (ret)
			return ret;
	}
	start_recording(port);

	return bench_under_voltage_init(port, dev) ?: bench_pins_register(port, dev) ?:
	       bench_ddc_register(port, dev);
}

/* From here on the lines warn and fail, as those behind a geni or DesignWare I2C bus do. */
static void sink_shutdown(struct platform_device *pdev)
{
	bench_port_of(&pdev->dev)->sink.shut_down = true;
}

static const struct of_device_id sink_ids[] = {
	{ .compatible = "test,edp-bench-sink" },
	{ }
};

struct platform_driver bench_sink_driver = {
	.probe = sink_probe,
	.shutdown = sink_shutdown,
	.driver = {
		.name = "edp-bench-sink",
		.of_match_table = sink_ids,
		.suppress_bind_attrs = true,
	},
};
