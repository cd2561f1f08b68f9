// SPDX-License-Identifier: GPL-2.0-only
/* The module: its ports, and a watchdog that ends a guest which hangs. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/syscore_ops.h>

#include "bench.h"

static unsigned int watchdog_s;
module_param(watchdog_s, uint, 0444);
MODULE_PARM_DESC(watchdog_s, "Panic after this many seconds awake (default: never)");

static struct bench_port ports[BENCH_PORTS];
static struct hrtimer watchdog;

struct bench_port *bench_port_of(struct device *dev)
{
	u32 index;

	if (device_property_read_u32(dev, "test,port", &index) || index >= BENCH_PORTS)
		return dev_err_ptr_probe(dev, -EINVAL, "test,port must be below %d\n", BENCH_PORTS);

	return &ports[index];
}
EXPORT_SYMBOL_GPL(bench_port_of);

static enum hrtimer_restart watchdog_expired(struct hrtimer *timer)
{
	panic("edp-bench: watchdog: still running after %u s", watchdog_s);
}

/* The last to be registered runs first, so this follows whatever a panel driver does. */
static void mark_halted(void *unused)
{
	bench_record(&ports[0], "mark halted");
}

/* A restored image's timers are stale, since the kernel which loaded it has used the hardware. */
static void restart_hpd_timers(void *unused)
{
	guard(bench_lock)();
	for (unsigned int i = 0; i < BENCH_PORTS; i++)
		if (ports[i].sink.recording)
			bench_update_hpd_locked(&ports[i]);
}

static const struct syscore_ops syscore_ops = {
	.resume = restart_hpd_timers,
	.shutdown = mark_halted,
};

static struct syscore syscore = { .ops = &syscore_ops };

static void port_init(struct bench_port *port, unsigned int index, struct bench_hardware *hw)
{
	port->index = index;
	port->hw = hw;
	port->settings = (struct bench_settings) {
		.profile = &bench_generic,
		.connected = 1,
		.hpd_delay_us = 60 * USEC_PER_MSEC,
		.noise_offset = 20,
		.training_us = 10 * USEC_PER_MSEC,
		.auto_attach = 1,
	};
	init_rwsem(&port->controller.lock);
}

/* There is no exit: the hardware stays for as long as the machine runs. */
static int __init bench_init(void)
{
	static struct platform_driver *const drivers[] = {
		&bench_sink_driver,
		&bench_pwm_driver,
		&bench_controller_driver,
		&bench_follower_driver,
	};
	struct bench_hardware *hardware = bench_map_memory();
	struct dentry *root;
	unsigned int i;
	int ret;

	if (IS_ERR(hardware))
		return PTR_ERR(hardware);

	for (i = 0; i < BENCH_PORTS; i++)
		port_init(&ports[i], i, &hardware[i]);

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	/* The regulators and the backlight have been waiting for our pins. */
	wait_for_device_probe();

	root = debugfs_create_dir("edp-bench", NULL);
	for (i = 0; i < BENCH_PORTS; i++)
		if (ports[i].sink.recording)
			bench_control_register(&ports[i], root);

	register_syscore(&syscore);
	hrtimer_setup(&watchdog, watchdog_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	if (watchdog_s)
		hrtimer_start(&watchdog, ktime_set(watchdog_s, 0), HRTIMER_MODE_REL);

	return 0;
}
module_init(bench_init);

MODULE_DESCRIPTION("Simulated eDP panels and controllers, for tests");
MODULE_LICENSE("GPL");
