// SPDX-License-Identifier: GPL-2.0-only
/* The controller's runtime PM, system sleep and hibernation. */

#include <linux/pm_runtime.h>

#include <drm/drm_modeset_helper.h>

#include "bench.h"

static int controller_runtime_suspend(struct device *dev)
{
	bench_record_power(dev_get_drvdata(dev), false);

	return 0;
}

static int controller_runtime_resume(struct device *dev)
{
	struct bench_port *port = dev_get_drvdata(dev);

	scoped_guard(bench_lock)
		if (bench_fails_locked(port, BENCH_FAULT_RESUME))
			return -EIO;

	bench_record_power(port, true);
	if (port->controller.profile->runtime_resume)
		port->controller.profile->runtime_resume(port);

	return 0;
}

static void put_runtime_pm(void *dev)
{
	pm_runtime_put_sync(dev);
}

/* Enables runtime PM, and keeps the controller resumed until it is unbound. */
int bench_hold_awake(struct device *dev)
{
	return devm_pm_runtime_enable(dev) ?: pm_runtime_resume_and_get(dev) ?:
	       devm_add_action_or_reset(dev, put_runtime_pm, dev);
}

static int run_helper(struct device *dev, enum bench_helper when,
		      int (*helper)(struct drm_device *drm))
{
	struct bench_port *port = dev_get_drvdata(dev);

	guard(rwsem_read)(&port->controller.lock);
	if (!port->controller.kms || port->settings.sleep_helper != when)
		return 0;

	return helper(&port->controller.kms->drm);
}

static int controller_prepare(struct device *dev)
{
	return run_helper(dev, BENCH_HELPER_EARLY, drm_mode_config_helper_suspend);
}

/* Under test_resume, the thawed kernel goes on to load the image, as a boot kernel does. */
static void controller_complete(struct device *dev)
{
	struct bench_port *port = dev_get_drvdata(dev);

	run_helper(dev, BENCH_HELPER_EARLY, drm_mode_config_helper_resume);
	if (port->controller.thawed && port->settings.light_on_thaw &&
	    !READ_ONCE(port->hw->levels[BENCH_VIDEO]))
		bench_run(port, "on");
	port->controller.thawed = false;
}

/* A profile without runtime PM counts as suspended, so the forced calls do nothing to it. */
static int controller_suspend(struct device *dev)
{
	return run_helper(dev, BENCH_HELPER_LATE, drm_mode_config_helper_suspend) ?:
	       pm_runtime_force_suspend(dev);
}

static int controller_resume(struct device *dev)
{
	return pm_runtime_force_resume(dev) ?:
	       run_helper(dev, BENCH_HELPER_LATE, drm_mode_config_helper_resume);
}

/* At each of these marks, every other device has suspended and none has resumed. */
static int record_mark(struct device *dev, const char *name)
{
	bench_record(dev_get_drvdata(dev), "mark %s", name);

	return 0;
}

static int suspend_noirq(struct device *dev)
{
	return record_mark(dev, "asleep");
}

static int resume_noirq(struct device *dev)
{
	return record_mark(dev, "awake");
}

static int freeze_noirq(struct device *dev)
{
	return record_mark(dev, "frozen");
}

static int thaw_noirq(struct device *dev)
{
	struct bench_port *port = dev_get_drvdata(dev);

	port->controller.thawed = true;

	return record_mark(dev, "thawed");
}

static int restore_noirq(struct device *dev)
{
	return record_mark(dev, "restored");
}

const struct dev_pm_ops bench_controller_pm_ops = {
	RUNTIME_PM_OPS(controller_runtime_suspend, controller_runtime_resume, NULL)
	SYSTEM_SLEEP_PM_OPS(controller_suspend, controller_resume)
	.prepare = controller_prepare,
	.complete = controller_complete,
	.suspend_noirq = suspend_noirq,
	.resume_noirq = resume_noirq,
	.freeze_noirq = freeze_noirq,
	.thaw_noirq = thaw_noirq,
	.restore_noirq = restore_noirq,
};
