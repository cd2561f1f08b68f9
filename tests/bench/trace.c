// SPDX-License-Identifier: GPL-2.0-only
/*
 * The trace: lines of "<boot time in ns> <port> <event>" in a reserved part of memory.
 *
 * The host reads that memory once the guest has gone. Nothing has to be printed, so the trace
 * costs next to no guest time, and is whole after a shutdown, a panic or a hang.
 */

#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/spinlock.h>

#include "bench.h"

static DEFINE_SPINLOCK(state_lock);
static ktime_t now;
static char *text;
static size_t capacity;

/* This follows the text. A restored hibernation image must not take any of it back. */
static struct {
	size_t used;
	struct bench_hardware hardware[BENCH_PORTS];
} *tail;

/* Maps the reserved memory, and returns the ports' hardware in it. */
struct bench_hardware *bench_map_memory(void)
{
	struct device_node *node __free(device_node) =
		of_find_compatible_node(NULL, NULL, "test,edp-bench-trace");
	struct resource memory;

	if (!node || of_address_to_resource(node, 0, &memory)) {
		pr_err("edp-bench: the device tree reserves no memory for the trace\n");
		return ERR_PTR(-ENODEV);
	}

	text = memremap(memory.start, resource_size(&memory), MEMREMAP_WB);
	if (!text)
		return ERR_PTR(-ENOMEM);

	capacity = resource_size(&memory) - sizeof(*tail);
	tail = memset(text + capacity, 0, sizeof(*tail));

	return tail->hardware;
}

unsigned long bench_lock_irqsave(void)
{
	unsigned long flags;

	spin_lock_irqsave(&state_lock, flags);
	now = ktime_get_boottime();

	return flags;
}
EXPORT_SYMBOL_GPL(bench_lock_irqsave);

void bench_unlock_irqrestore(unsigned long flags)
{
	spin_unlock_irqrestore(&state_lock, flags);
}
EXPORT_SYMBOL_GPL(bench_unlock_irqrestore);

ktime_t bench_now(void)
{
	lockdep_assert_held(&state_lock);

	return now;
}
EXPORT_SYMBOL_GPL(bench_now);

void bench_record_locked(struct bench_port *port, const char *fmt, ...)
{
	size_t length, room = capacity - tail->used;
	char *line = text + tail->used;
	va_list args;

	va_start(args, fmt);
	length = snprintf(line, room, "%lld %u %pV\n", bench_now(), port->index,
			  &(struct va_format) { fmt, &args });
	va_end(args);

	if (WARN_ONCE(length >= room, "edp-bench: the trace is full\n"))
		*line = '\0';
	else
		tail->used += length;
}
EXPORT_SYMBOL_GPL(bench_record_locked);
