// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parade's PS8640, as drivers/gpu/drm/bridge/parade-ps8640.c uses it. Its firmware is ready by the
 * end of the driver's 302 ms of power-on, and has trained the link when video is asked for.
 */

#include <linux/unaligned.h>

#include "chip.h"

/* A register's page and number. */
#define AT(page, reg)		((page) << 8 | (reg))

#define PS_AUX_RESET		AT(0, 0x76)
#define PS_AUX_ADDRESS		AT(0, 0x7d)
#define PS_AUX_LENGTH		AT(0, 0x80)
#define  PS_AUX_NO_PAYLOAD	BIT(7)
#define PS_AUX_WRITE_FIFO	AT(0, 0x81)
#define PS_AUX_READ_FIFO	AT(0, 0x82)
#define PS_AUX_CONTROL		AT(0, 0x83)
#define  PS_AUX_SEND		BIT(0)
#define PS_AUX_STATUS		AT(0, 0x84)
#define  PS_AUX_NACK		0x20
#define  PS_AUX_INVALID		0x80
#define  PS_AUX_TIMEOUT		0xe0
#define PS_GPIO_LEVELS		AT(2, 0xa7)
#define  PS_HPD_HIGH		BIT(1)
#define PS_INDIRECT_ADDRESS	AT(3, 0xfe)
#define  PS_VIDEO_CONTROL	0x13
#define PS_INDIRECT_DATA	AT(3, 0xff)
#define  PS_VIDEO_ON		0x1c

static u8 *at(struct chip *chip, unsigned int address)
{
	return &chip->registers[address >> 8][address & 0xff];
}

static u8 *ps_next_in_fifo(struct chip *chip)
{
	return &chip->ps8640.fifo[chip->ps8640.fifo_at++ % DP_AUX_MAX_PAYLOAD_BYTES];
}

static void ps_send_aux(struct chip *chip)
{
	u32 header = get_unaligned_le24(at(chip, PS_AUX_ADDRESS));
	u8 length = *at(chip, PS_AUX_LENGTH);
	struct drm_dp_aux_msg msg = {
		.request = header >> 20,
		.address = header & GENMASK(19, 0),
		.size = length & PS_AUX_NO_PAYLOAD ? 0 : (length & 0xf) + 1,
		.buffer = chip->ps8640.fifo,
	};
	ssize_t ret = bench_aux_locked(chip->port, &msg);

	if (ret < 0)
		*at(chip, PS_AUX_STATUS) = ret == -ETIMEDOUT ? PS_AUX_TIMEOUT : PS_AUX_INVALID;
	else
		*at(chip, PS_AUX_STATUS) = msg.reply ? PS_AUX_NACK : 0;
	*at(chip, PS_AUX_CONTROL) = 0;
	chip->ps8640.fifo_at = 0;
}

/* Once the video has been switched off, only a power cycle lets it start again. */
static void ps_control_video(struct chip *chip, bool on)
{
	chip_send_video(chip, on && chip->port->hw->ready && !chip->ps8640.needs_power_cycle);
	if (!on)
		chip->ps8640.needs_power_cycle = true;
}

static void ps_read_register(struct chip *chip, unsigned int page, u8 reg)
{
	if (AT(page, reg) == PS_AUX_READ_FIFO)
		*at(chip, PS_AUX_READ_FIFO) = *ps_next_in_fifo(chip);
	else if (AT(page, reg) == PS_GPIO_LEVELS)
		*at(chip, PS_GPIO_LEVELS) = chip_read_hpd(chip) ? PS_HPD_HIGH : 0;
}

static void ps_write_register(struct chip *chip, unsigned int page, u8 reg)
{
	u8 value = chip->registers[page][reg];

	switch (AT(page, reg)) {
	case PS_AUX_RESET:
		chip->ps8640.fifo_at = 0;
		break;
	case PS_AUX_WRITE_FIFO:
		*ps_next_in_fifo(chip) = value;
		break;
	case PS_AUX_CONTROL:
		if (value & PS_AUX_SEND)
			ps_send_aux(chip);
		break;
	case PS_INDIRECT_DATA:
		if (*at(chip, PS_INDIRECT_ADDRESS) == PS_VIDEO_CONTROL)
			ps_control_video(chip, value == PS_VIDEO_ON);
		break;
	}
}

static void ps_reset(struct chip *chip)
{
	if (!chip->powered)
		chip->ps8640.needs_power_cycle = false;
}

const struct chip_model chip_ps8640 = {
	.addresses = { 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f },
	.reset = ps_reset,
	.read = ps_read_register,
	.write = ps_write_register,
};
