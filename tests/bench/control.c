// SPDX-License-Identifier: GPL-2.0-only
/* The command language, which comes from the device tree's test,setup and from debugfs. */

#include <linux/debugfs.h>
#include <linux/hex.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bench.h"

#define AWAIT_SECONDS	20
#define MAX_WRITE_SIZE	SZ_16K

static const char *const hpd_waits[] = {
	[BENCH_WAIT_REAL] = "real",
	[BENCH_WAIT_SLEEPS] = "sleeps",
	[BENCH_WAIT_INSTANT] = "instant",
	[BENCH_WAIT_READS_DPCD] = "reads_dpcd",
	[BENCH_WAIT_NONE] = "none",
	NULL
};

static const char *const helpers[] = {
	[BENCH_HELPER_EARLY] = "early",
	[BENCH_HELPER_LATE] = "late",
	[BENCH_HELPER_NEVER] = "never",
	NULL
};

#define SETTING(field, words) { __stringify(field), offsetof(struct bench_settings, field), words }

static const struct setting {
	const char *name;
	size_t offset;
	/* The names of its values, or NULL for a number. */
	const char *const *words;
} settings[] = {
	SETTING(connected, NULL),
	SETTING(hpd_delay_us, NULL),
	SETTING(hpd_false_us, NULL),
	SETTING(hpd_missing, NULL),
	SETTING(noise_offset, NULL),
	SETTING(max_millinits, NULL),
	SETTING(oled, NULL),
	SETTING(hpd_wait, hpd_waits),
	SETTING(awaits_hpd, NULL),
	SETTING(force_hpd, NULL),
	SETTING(training_us, NULL),
	SETTING(aux_us, NULL),
	SETTING(aux_off, NULL),
	SETTING(auto_attach, NULL),
	SETTING(sleep_helper, helpers),
	SETTING(shutdown_helper, helpers),
	SETTING(light_on_thaw, NULL),
};

static int parse_setting(const struct setting *setting, const char *text, u32 *value)
{
	if (!setting->words)
		return kstrtou32(text, 0, value);

	*value = match_string(setting->words, -1, text);

	return (int)*value < 0 ? -EINVAL : 0;
}

static int run_set(struct bench_port *port, const char *name, const char *text)
{
	const struct setting *setting;
	u32 value;

	if (!strcmp(name, "controller"))
		return bench_choose_profile(port, text);

	guard(bench_lock)();
	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		if (strcmp(name, setting->name) || parse_setting(setting, text, &value))
			continue;
		*(u32 *)((void *)&port->settings + setting->offset) = value;
		bench_update_hpd_locked(port);
		return 0;
	}

	return -EINVAL;
}

static int run_fail(struct bench_port *port, char **args)
{
	int count;
	u32 skip;

	return kstrtou32(args[1], 0, &skip) ?: kstrtoint(args[2], 0, &count) ?:
	       bench_fault_arm(port, args[0], skip, count);
}

/* Returns the number of bytes. */
static int parse_hex(const char *text, u8 *bytes, size_t room)
{
	size_t digits = strlen(text);

	if (digits % 2 || digits / 2 > room)
		return -EINVAL;

	return hex2bin(bytes, text, digits / 2) ?: digits / 2;
}

static int run_edid(struct bench_port *port, const char *text)
{
	int size;

	guard(bench_lock)();
	size = parse_hex(strcmp(text, "none") ? text : "", port->sink.edid, BENCH_EDID_SIZE);
	port->sink.edid_size = max(size, 0);

	return min(size, 0);
}

/* @write is one of the two ways in which dpcd.c changes registers. */
static int run_dpcd(struct bench_port *port, char **args, typeof(bench_dpcd_write_locked) *write)
{
	u8 bytes[DP_AUX_MAX_PAYLOAD_BYTES];
	int size = parse_hex(args[1], bytes, sizeof(bytes));
	u32 address;

	if (size < 0 || kstrtou32(args[0], 0, &address) ||
	    address > BENCH_DPCD_SIZE - sizeof(bytes))
		return -EINVAL;

	guard(bench_lock)();
	write(port, address, bytes, size);

	return 0;
}

/* Returns the signal. */
static int parse_level(char **args, u64 *level)
{
	return kstrtou64(args[1], 0, level) ?:
	       match_string(bench_signal_names, BENCH_SIGNALS, args[0]);
}

static int run_drive(struct bench_port *port, char **args)
{
	u64 level;
	int signal = parse_level(args, &level);

	if (signal < 0)
		return signal;

	bench_drive(port, signal, level);

	return 0;
}

static int run_await(struct bench_port *port, char **args)
{
	u64 level;
	int signal = parse_level(args, &level);

	return signal < 0 ? signal : bench_await(port, signal, level, ktime_set(AWAIT_SECONDS, 0));
}

static int run_sleep_us(const char *text)
{
	u32 us;
	int ret = kstrtou32(text, 0, &us);

	if (!ret)
		bench_sleep_us(us);

	return ret;
}

static bool is_command(char **words, const char *name, size_t arguments)
{
	size_t count = 0;

	while (words[1 + count])
		count++;

	return !strcmp(words[0], name) && count == arguments;
}

static int dispatch(struct bench_port *port, char **words)
{
	char **args = words + 1;
	bool hold;
	u32 us;

	if (is_command(words, "set", 2))
		return run_set(port, args[0], args[1]);
	if (is_command(words, "fail", 3))
		return run_fail(port, args);
	if (is_command(words, "edid", 1))
		return run_edid(port, args[0]);
	if (is_command(words, "dpcd", 2))
		return run_dpcd(port, args, bench_dpcd_preset_locked);
	if (is_command(words, "dpcd_write", 2))
		return run_dpcd(port, args, bench_dpcd_write_locked);
	if (is_command(words, "drive", 2))
		return run_drive(port, args);
	if (is_command(words, "await", 2))
		return run_await(port, args);
	if (is_command(words, "sleep_us", 1))
		return run_sleep_us(args[0]);
	if (is_command(words, "bug", 1))
		return bench_trigger_bug(args[0]);
	if (is_command(words, "attach", 0))
		return bench_attach(port);
	if (is_command(words, "brown_out", 1))
		return kstrtou32(args[0], 0, &us) ?: bench_brown_out(port, us, false);
	if (is_command(words, "brown_out", 2) && !strcmp(args[1], "irq"))
		return kstrtou32(args[0], 0, &us) ?: bench_brown_out(port, us, true);
	if (is_command(words, "under_voltage", 0))
		return bench_raise_under_voltage(port);
	if (is_command(words, "regulator_fail", 0))
		return bench_report_regulator_failure(port);
	if (is_command(words, "share", 1))
		return kstrtobool(args[0], &hold) ?: bench_share_supply(port, hold);

	if (is_command(words, "mark", 1))
		bench_record(port, "mark %s", args[0]);
	else if (is_command(words, "detach", 0))
		bench_detach(port);
	else if (is_command(words, "await_probes", 0))
		wait_for_device_probe();
	else
		return bench_display_command(port, words[0], args);

	return 0;
}

int bench_run(struct bench_port *port, const char *command)
{
	char **words __free(argv_free) = argv_split(GFP_KERNEL, command, NULL);
	int ret;

	if (!words)
		return -ENOMEM;

	ret = words[0] ? dispatch(port, words) : 0;
	if (ret)
		bench_record(port, "error %d %.60s", ret, command);
	/* This is the test's own mistake, which a script must not be able to ignore. */
	if (ret == -EINVAL)
		pr_err("edp-bench: bad command: %.60s\n", command);

	return ret;
}

/* Commas separate the commands of one write, which run back to back until one fails. */
static ssize_t control_write(struct file *file, const char __user *user, size_t size, loff_t *pos)
{
	char *text, *rest;
	int ret = 0;

	if (size > MAX_WRITE_SIZE)
		return -E2BIG;

	text = memdup_user_nul(user, size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	for (rest = text; rest && !ret;)
		ret = bench_run(file->private_data, strim(strsep(&rest, ",\n")));
	kfree(text);

	return ret ?: size;
}

static const struct file_operations control_fops = {
	.open = simple_open,
	.write = control_write,
};

static int levels_show(struct seq_file *file, void *unused)
{
	struct bench_port *port = file->private;
	unsigned int signal;

	guard(bench_lock)();
	for (signal = 0; signal < BENCH_SIGNALS; signal++)
		seq_printf(file, "%s: %llu\n", bench_signal_names[signal],
			   port->hw->levels[signal]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(levels);

void bench_control_register(struct bench_port *port, struct dentry *root)
{
	char name[] = { '0' + port->index, '\0' };
	struct dentry *dir = debugfs_create_dir(name, root);

	debugfs_create_file("control", 0200, dir, port, &control_fops);
	debugfs_create_file("levels", 0444, dir, port, &levels_fops);
}
