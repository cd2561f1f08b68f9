// SPDX-License-Identifier: GPL-2.0-only
/* TI's SN65DSI86, as drivers/gpu/drm/bridge/ti-sn65dsi86.c uses it, with a 19.2 MHz clock. */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/unaligned.h>

#include "chip.h"

#define SN_REFCLK_HZ		19200000

#define SN_ID			0x00
#define SN_PLL_SOURCE		0x0a
#define  SN_PLL_LOCKED		BIT(7)
#define SN_PLL_ENABLE		0x0d
#define SN_FRAME		0x5a
#define  SN_VIDEO_ENABLE	BIT(3)
#define SN_GPIO_LEVELS		0x5e
#define  SN_GPIO_INPUT_SHIFT	4
#define SN_GPIO_MODES		0x5f
#define  SN_GPIO_OUTPUT		1
#define  SN_GPIO_SPECIAL	2
#define SN_AUX_WRITE_DATA	0x64
#define SN_AUX_ADDRESS		0x74
#define SN_AUX_LENGTH		0x77
#define SN_AUX_COMMAND		0x78
#define  SN_AUX_SEND		BIT(0)
#define SN_AUX_READ_DATA	0x79
#define SN_LINK_MODE		0x96
#define  SN_LINK_OFF		0x00
#define  SN_LINK_NORMAL		0x01
#define  SN_LINK_TRAINING	0x0a
#define SN_PWM_DIVIDER		0xa0
#define SN_PWM_SCALE		0xa1
#define SN_PWM_LEVEL		0xa3
#define SN_PWM_CONTROL		0xa5
#define  SN_PWM_INVERT		BIT(0)
#define  SN_PWM_ENABLE		BIT(1)
#define SN_AUX_STATUS		0xf4
#define  SN_AUX_TIMEOUT		BIT(3)
#define  SN_AUX_NACK		BIT(6)

static void sn_update_pwm(struct chip *chip, bool is_on_pin)
{
	const u8 *regs = chip->registers[0];
	bool enabled = is_on_pin && (regs[SN_PWM_CONTROL] & SN_PWM_ENABLE);
	u64 divided_ns = (u64)NSEC_PER_SEC * regs[SN_PWM_DIVIDER];
	u32 steps = get_unaligned_le16(&regs[SN_PWM_SCALE]) + 1;
	u32 high = min(get_unaligned_le16(&regs[SN_PWM_LEVEL]), steps);

	if (regs[SN_PWM_CONTROL] & SN_PWM_INVERT)
		high = steps - high;

	if (enabled) {
		bench_drive_locked(chip->port, BENCH_PWM_PERIOD,
				   DIV_ROUND_UP_ULL(divided_ns * steps, SN_REFCLK_HZ));
		bench_drive_locked(chip->port, BENCH_PWM_DUTY,
				   DIV_ROUND_UP_ULL(divided_ns * high, SN_REFCLK_HZ));
	}
	bench_drive_locked(chip->port, BENCH_PWM, enabled);
}

/* A pin that is not an output is pulled low. */
static void sn_update_outputs(struct chip *chip)
{
	const u8 *regs = chip->registers[0];
	unsigned int gpio;

	for (gpio = 0; gpio < SN65DSI86_GPIOS; gpio++) {
		int signal = chip->sn65dsi86.signals[gpio];
		u8 mode = regs[SN_GPIO_MODES] >> (2 * gpio) & 3;
		bool high = regs[SN_GPIO_LEVELS] & BIT(gpio);

		if (signal == BENCH_PWM)
			sn_update_pwm(chip, mode == SN_GPIO_SPECIAL);
		else if (signal >= 0 && signal != BENCH_HPD)
			bench_drive_locked(chip->port, signal, mode == SN_GPIO_OUTPUT && high);
	}
}

static void sn_read_inputs(struct chip *chip)
{
	u8 *levels = &chip->registers[0][SN_GPIO_LEVELS];
	unsigned int gpio;

	*levels &= BIT(SN_GPIO_INPUT_SHIFT) - 1;
	for (gpio = 0; gpio < SN65DSI86_GPIOS; gpio++) {
		int signal = chip->sn65dsi86.signals[gpio];

		if (signal == BENCH_HPD ? chip_read_hpd(chip) :
					  signal >= 0 && chip->port->hw->levels[signal])
			*levels |= BIT(SN_GPIO_INPUT_SHIFT + gpio);
	}
}

static void sn_send_aux(struct chip *chip)
{
	u8 *regs = chip->registers[0];
	struct drm_dp_aux_msg msg = {
		.request = regs[SN_AUX_COMMAND] >> 4,
		.address = get_unaligned_be24(&regs[SN_AUX_ADDRESS]),
		.size = min(regs[SN_AUX_LENGTH], DP_AUX_MAX_PAYLOAD_BYTES),
	};
	ssize_t ret;

	msg.buffer = &regs[msg.request & DP_AUX_I2C_READ ? SN_AUX_READ_DATA : SN_AUX_WRITE_DATA];
	ret = bench_aux_locked(chip->port, &msg);
	if (ret == -ETIMEDOUT)
		regs[SN_AUX_STATUS] |= SN_AUX_TIMEOUT;
	else if (ret < 0 || msg.reply)
		regs[SN_AUX_STATUS] |= SN_AUX_NACK;
	regs[SN_AUX_COMMAND] &= ~SN_AUX_SEND;
}

static void sn_read_register(struct chip *chip, unsigned int page, u8 reg)
{
	u8 *regs = chip->registers[0];

	if (reg == SN_GPIO_LEVELS)
		sn_read_inputs(chip);
	else if (reg == SN_PLL_SOURCE)
		regs[reg] = (regs[reg] & ~SN_PLL_LOCKED) |
			    (regs[SN_PLL_ENABLE] ? SN_PLL_LOCKED : 0);
	else if (reg == SN_LINK_MODE && regs[reg] == SN_LINK_TRAINING &&
		 bench_now() >= chip->sn65dsi86.trained_at)
		regs[reg] = chip->port->hw->ready ? SN_LINK_NORMAL : SN_LINK_OFF;
}

static void sn_write_register(struct chip *chip, unsigned int page, u8 reg)
{
	u8 *regs = chip->registers[0];

	switch (reg) {
	case SN_GPIO_LEVELS:
	case SN_GPIO_MODES:
	case SN_PWM_CONTROL:
		sn_update_outputs(chip);
		break;
	case SN_AUX_COMMAND:
		if (regs[reg] & SN_AUX_SEND)
			sn_send_aux(chip);
		break;
	case SN_AUX_STATUS:
		regs[reg] = 0;
		break;
	case SN_LINK_MODE:
		chip->sn65dsi86.trained_at = ktime_add_us(bench_now(),
							  chip->port->settings.training_us);
		fallthrough;
	case SN_FRAME:
		chip_send_video(chip, regs[SN_LINK_MODE] == SN_LINK_NORMAL &&
				(regs[SN_FRAME] & SN_VIDEO_ENABLE));
		break;
	}
}

static void sn_reset(struct chip *chip)
{
	memcpy(&chip->registers[0][SN_ID], "68ISD   ", 8);
	sn_update_outputs(chip);
}

static int sn_probe(struct chip *chip, struct device *dev)
{
	const char *names[SN65DSI86_GPIOS];
	unsigned int gpio;

	if (of_property_read_string_array(dev->of_node, "test,gpio-signals", names,
					  SN65DSI86_GPIOS) != SN65DSI86_GPIOS)
		return dev_err_probe(dev, -EINVAL, "test,gpio-signals needs four names\n");

	for (gpio = 0; gpio < SN65DSI86_GPIOS; gpio++)
		chip->sn65dsi86.signals[gpio] = match_string(bench_signal_names, BENCH_SIGNALS,
							     names[gpio]);

	return 0;
}

const struct chip_model chip_sn65dsi86 = {
	.addresses = { 0x2d },
	.probe = sn_probe,
	.reset = sn_reset,
	.read = sn_read_register,
	.write = sn_write_register,
};
