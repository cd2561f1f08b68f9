// SPDX-License-Identifier: GPL-2.0-only
/* Deliberate bugs, which show that the debug kernel's checkers are watching. */

#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bench.h"

/* The compiler would drop an allocation, or warn of a misuse, that it could follow. */
static u8 *alloc_opaque(void)
{
	u8 *bytes = kzalloc(SZ_64, GFP_KERNEL);

	OPTIMIZER_HIDE_VAR(bytes);
	barrier_data(bytes);

	return bytes;
}

static int use_after_free(void)
{
	u8 *bytes = alloc_opaque(), *stale = bytes;

	if (!bytes)
		return -ENOMEM;

	OPTIMIZER_HIDE_VAR(stale);
	kfree(bytes);
	pr_info("edp-bench: freed memory holds %u\n", *stale);

	return 0;
}

static int leak(void)
{
	return alloc_opaque() ? 0 : -ENOMEM;
}

static void lock_in_order(struct mutex *outer, struct mutex *inner)
{
	guard(mutex)(outer);
	guard(mutex)(inner);
}

static int invert_locks(void)
{
	static DEFINE_MUTEX(first);
	static DEFINE_MUTEX(second);

	lock_in_order(&first, &second);
	lock_in_order(&second, &first);

	return 0;
}

int bench_trigger_bug(const char *name)
{
	if (!strcmp(name, "use_after_free"))
		return use_after_free();
	if (!strcmp(name, "leak"))
		return leak();
	if (!strcmp(name, "lock_order"))
		return invert_locks();

	return -EINVAL;
}
