// SPDX-License-Identifier: GPL-2.0-only
/* The panel's DPCD registers, and what its backlight makes of them. */

#include <linux/unaligned.h>

#include "bench.h"

static bool is_writable(u32 address)
{
	switch (address) {
	case DP_LINK_BW_SET ... DP_SINK_COUNT - 1:
	case DP_SET_POWER:
	case DP_EDP_DISPLAY_CONTROL_REGISTER ... DP_EDP_PWMGEN_BIT_COUNT:
	case DP_EDP_BACKLIGHT_FREQ_SET:
	case DP_EDP_DBC_MINIMUM_BRIGHTNESS_SET ... DP_EDP_PANEL_TARGET_LUMINANCE_VALUE + 2:
		return true;
	default:
		return false;
	}
}

/* A panel uses the nearest bit count that it can do. One with no sensible range can do any. */
static unsigned int bit_count(const u8 *dpcd)
{
	u8 bits = dpcd[DP_EDP_PWMGEN_BIT_COUNT] & DP_EDP_PWMGEN_BIT_COUNT_MASK;
	u8 cap_min = dpcd[DP_EDP_PWMGEN_BIT_COUNT_CAP_MIN] & DP_EDP_PWMGEN_BIT_COUNT_MASK;
	u8 cap_max = dpcd[DP_EDP_PWMGEN_BIT_COUNT_CAP_MAX] & DP_EDP_PWMGEN_BIT_COUNT_MASK;

	if (!cap_max || cap_min > cap_max)
		return bits ?: 16;

	return clamp(bits, cap_min, cap_max);
}

/* Turns the registers into signals. A level that the mode register does not select counts as 0. */
static void publish_locked(struct bench_port *port)
{
	const u8 *dpcd = port->hw->dpcd;
	u8 mode = dpcd[DP_EDP_BACKLIGHT_MODE_SET_REGISTER];
	u8 divider = dpcd[DP_EDP_BACKLIGHT_FREQ_SET];
	u64 steps = BIT_ULL(bit_count(dpcd));
	u64 level, full = steps - 1, hertz = 0;

	if (dpcd[DP_EDP_BACKLIGHT_ADJUSTMENT_CAP] & DP_EDP_BACKLIGHT_BRIGHTNESS_BYTE_COUNT) {
		level = get_unaligned_be16(&dpcd[DP_EDP_BACKLIGHT_BRIGHTNESS_MSB]) & full;
	} else {
		full = min(full, U8_MAX);
		level = dpcd[DP_EDP_BACKLIGHT_BRIGHTNESS_MSB] & full;
	}

	if (mode & DP_EDP_PANEL_LUMINANCE_CONTROL_ENABLE) {
		level = get_unaligned_le24(&dpcd[DP_EDP_PANEL_TARGET_LUMINANCE_VALUE]);
		full = port->settings.max_millinits;
	} else if (!(mode & DP_EDP_BACKLIGHT_CONTROL_MODE_DPCD)) {
		level = 0;
	}

	if ((mode & DP_EDP_BACKLIGHT_FREQ_AUX_SET_ENABLE) && divider)
		hertz = DIV64_U64_ROUND_CLOSEST(DP_EDP_BACKLIGHT_FREQ_BASE_KHZ * 1000,
						divider * steps);

	bench_drive_locked(port, BENCH_DPCD_LEVEL_MAX, full);
	bench_drive_locked(port, BENCH_DPCD_LEVEL, level);
	bench_drive_locked(port, BENCH_DPCD_FREQUENCY, hertz);
	bench_drive_locked(port, BENCH_DPCD_ENABLE,
			   dpcd[DP_EDP_DISPLAY_CONTROL_REGISTER] & DP_EDP_BACKLIGHT_ENABLE);
}

void bench_dpcd_read_locked(struct bench_port *port, u32 address, u8 *data, size_t size)
{
	for (; size--; address++)
		*data++ = address < BENCH_DPCD_SIZE ? port->hw->dpcd[address] : 0;
}

void bench_dpcd_write_locked(struct bench_port *port, u32 address, const u8 *data, size_t size)
{
	if (port->sink.recording)
		bench_record_locked(port, "dpcd_write %#x %*phN", address, (int)size, data);

	for (; size--; address++, data++)
		if (is_writable(address))
			port->hw->dpcd[address] = *data;

	publish_locked(port);
}

/* Sets registers, whether or not a source could, now and after each power-off. */
void bench_dpcd_preset_locked(struct bench_port *port, u32 address, const u8 *data, size_t size)
{
	memcpy(port->sink.dpcd_at_reset + address, data, size);
	memcpy(port->hw->dpcd + address, data, size);
	publish_locked(port);
}

void bench_dpcd_reset_locked(struct bench_port *port)
{
	memcpy(port->hw->dpcd, port->sink.dpcd_at_reset, BENCH_DPCD_SIZE);
	publish_locked(port);
}
