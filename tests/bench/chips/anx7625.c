// SPDX-License-Identifier: GPL-2.0-only
/*
 * Analogix's ANX7625, as drivers/gpu/drm/bridge/analogix/anx7625.c uses it. Its firmware has loaded
 * by the end of the driver's 37 ms of power-on, and has trained the link when video is asked for.
 */

#include <linux/unaligned.h>

#include "chip.h"

/* Every register that matters is on the page at 0x3f. */
#define ANX_RX_P0		0

#define ANX_FLASH_STATUS	0x05
#define  ANX_FLASH_LOADED	BIT(7)
#define ANX_AUX_ADDRESS		0x11
#define ANX_AUX_CONTROL		0x14
#define  ANX_AUX_SEND		BIT(4)
#define  ANX_AUX_NACK		0x01
#define  ANX_AUX_TIMEOUT	0x02
#define ANX_AUX_DATA		0x15
#define ANX_AUX_COMMAND		0x27
#define ANX_AV_STATUS		0x28
#define  ANX_VIDEO_MUTE		BIT(4)
#define  ANX_VIDEO_INPUT	BIT(5)
#define ANX_SYSTEM_STATUS	0x45
#define  ANX_HPD_HIGH		BIT(7)
#define ANX_GPIO_CONTROL	0x49
#define  ANX_HPD_CONFIGURED	BIT(6)

static void anx_send_aux(struct chip *chip)
{
	u8 *regs = chip->registers[ANX_RX_P0];
	struct drm_dp_aux_msg msg = {
		.request = regs[ANX_AUX_COMMAND] & 0xf,
		.address = get_unaligned_le24(&regs[ANX_AUX_ADDRESS]),
		.size = (regs[ANX_AUX_COMMAND] >> 4) + 1,
		.buffer = &regs[ANX_AUX_DATA],
	};
	ssize_t ret = bench_aux_locked(chip->port, &msg);

	if (ret == -ETIMEDOUT)
		regs[ANX_AUX_CONTROL] = ANX_AUX_TIMEOUT;
	else
		regs[ANX_AUX_CONTROL] = ret < 0 || msg.reply ? ANX_AUX_NACK : 0;
}

static void anx_read_register(struct chip *chip, unsigned int page, u8 reg)
{
	if (page == ANX_RX_P0 && reg == ANX_SYSTEM_STATUS)
		chip->registers[page][reg] = chip_read_hpd(chip) ? ANX_HPD_HIGH : 0;
}

static void anx_write_register(struct chip *chip, unsigned int page, u8 reg)
{
	u8 value = chip->registers[page][reg];

	if (page != ANX_RX_P0)
		return;

	if (reg == ANX_AUX_CONTROL && (value & ANX_AUX_SEND))
		anx_send_aux(chip);
	else if (reg == ANX_AV_STATUS)
		chip_send_video(chip, chip->port->hw->ready &&
				(value & (ANX_VIDEO_INPUT | ANX_VIDEO_MUTE)) == ANX_VIDEO_INPUT);
}

static void anx_reset(struct chip *chip)
{
	chip->registers[ANX_RX_P0][ANX_FLASH_STATUS] = ANX_FLASH_LOADED;
	chip->registers[ANX_RX_P0][ANX_GPIO_CONTROL] = ANX_HPD_CONFIGURED;
}

const struct chip_model chip_anx7625 = {
	.addresses = { 0x3f, 0x58, 0x2a, 0x2c, 0x38, 0x39, 0x3d, 0x42 },
	.reset = anx_reset,
	.read = anx_read_register,
	.write = anx_write_register,
};
