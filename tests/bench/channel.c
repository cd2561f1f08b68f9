// SPDX-License-Identifier: GPL-2.0-only
/* The AUX channel: the wire to the panel, and the controller's end of it. */

#include <linux/sched.h>

#include "bench.h"

static struct bench_port *port_of(struct drm_dp_aux *aux)
{
	return container_of(aux, struct bench_port, controller.aux);
}

/*
 * Sleeps with no slack. A sleep with slack ends at any interrupt, even that of the bench's own HPD
 * timer, which would count for one panel driver and against the other. Where a controller's driver
 * gives a range, its profile takes the upper end.
 */
void bench_sleep_us(u64 us)
{
	ktime_t end = ktime_add_us(ktime_get(), us);

	while (ktime_get() < end) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

static bool is_native(const struct drm_dp_aux_msg *msg)
{
	return msg->request & DP_AUX_NATIVE_WRITE;
}

static bool is_read(const struct drm_dp_aux_msg *msg)
{
	return msg->request & DP_AUX_I2C_READ;
}

static bool is_backlight(const struct drm_dp_aux_msg *msg)
{
	return is_native(msg) && msg->address >= DP_EDP_DPCD_REV && msg->address < BENCH_DPCD_SIZE;
}

static ssize_t sink_reply(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	if (port->settings.aux_off || !port->hw->ready)
		return -ETIMEDOUT;

	if (bench_fails_locked(port, BENCH_FAULT_AUX) ||
	    (is_backlight(msg) && bench_fails_locked(port, BENCH_FAULT_AUX_BACKLIGHT)))
		return -EIO;

	msg->reply = DP_AUX_NATIVE_REPLY_ACK;
	if (!is_native(msg)) {
		if (bench_edid_transfer_locked(port, msg->address, is_read(msg), msg->buffer,
					       msg->size))
			msg->reply = DP_AUX_I2C_REPLY_NACK;
		if (!(msg->request & DP_AUX_I2C_MOT))
			bench_edid_stop_locked(port);
	} else if (is_read(msg)) {
		bench_dpcd_read_locked(port, msg->address, msg->buffer, msg->size);
	} else {
		bench_dpcd_write_locked(port, msg->address, msg->buffer, msg->size);
	}

	return msg->reply == DP_AUX_NATIVE_REPLY_ACK ? msg->size : 0;
}

static void record_locked(struct bench_port *port, const struct drm_dp_aux_msg *msg, ssize_t result)
{
	bench_record_locked(port, "aux %s %s %#x %zd", is_native(msg) ? "native" : "i2c",
			    is_read(msg) ? "read" : "write", msg->address, result);
}

/* One transaction on the wire, which takes no time. */
ssize_t bench_aux_locked(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	ssize_t ret = sink_reply(port, msg);

	record_locked(port, msg, ret);

	return ret;
}
EXPORT_SYMBOL_GPL(bench_aux_locked);

ssize_t bench_aux(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	bench_sleep_us(port->settings.aux_us);
	guard(bench_lock)();

	return bench_aux_locked(port, msg);
}

/* A transaction that fails in the controller after @us, and never reaches the panel. */
ssize_t bench_aux_unsent(struct bench_port *port, struct drm_dp_aux_msg *msg, u32 us, int error)
{
	bench_sleep_us(us);
	guard(bench_lock)();
	record_locked(port, msg, error);

	return error;
}

static bool read_hpd(struct bench_port *port)
{
	guard(bench_lock)();

	return port->hw->levels[BENCH_HPD];
}

/* Polls as the drivers do. Where one would spin, this sleeps a little, which QEMU can skip. */
int bench_poll_hpd(struct bench_port *port, unsigned long interval_us, unsigned long wait_us)
{
	ktime_t deadline = wait_us ? ktime_add_us(ktime_get(), wait_us) : KTIME_MAX;

	for (;;) {
		bool expired = ktime_get() > deadline;

		if (read_hpd(port))
			return 0;
		if (expired)
			return -ETIMEDOUT;

		bench_sleep_us(interval_us ?: 100);
	}
}

static ssize_t transfer(struct drm_dp_aux *aux, struct drm_dp_aux_msg *msg)
{
	struct bench_port *port = port_of(aux);

	if (msg->size > DP_AUX_MAX_PAYLOAD_BYTES)
		return -E2BIG;

	might_sleep();

	return port->controller.profile->transfer(port, msg);
}

static int wait_hpd_asserted(struct drm_dp_aux *aux, unsigned long wait_us)
{
	struct bench_port *port = port_of(aux);
	int ret;

	bench_record(port, "enter wait_hpd %lu", wait_us);
	ret = port->controller.profile->wait_hpd(port, wait_us);
	bench_record(port, "return wait_hpd %d", ret);

	return ret;
}

void bench_channel_init(struct bench_port *port, struct device *dev)
{
	struct drm_dp_aux *aux = &port->controller.aux;

	memset(aux, 0, sizeof(*aux));
	aux->name = dev_name(dev);
	aux->dev = dev;
	aux->transfer = transfer;
	if (port->controller.profile->wait_hpd)
		aux->wait_hpd_asserted = wait_hpd_asserted;
	drm_dp_aux_init(aux);
}
