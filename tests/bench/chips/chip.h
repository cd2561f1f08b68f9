/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Register-level models of DSI to eDP bridge chips, for the kernel's own drivers to run on.
 * A register that a model does not name is plain memory. I2C takes no time.
 */

#ifndef EDP_BENCH_CHIP_H
#define EDP_BENCH_CHIP_H

#include <drm/drm_mipi_dsi.h>

#include "bench.h"

#define CHIP_PAGES	8
#define CHIP_PAGE_SIZE	256
#define SN65DSI86_GPIOS	4

/* The lines of the GPIO chip that controls a bridge. It runs while all are high. */
enum chip_pin {
	CHIP_SUPPLY,
	CHIP_ENABLE,
	CHIP_RESET_N,
	CHIP_PINS
};

struct chip;

/* All but @probe run under guard(bench_lock). */
struct chip_model {
	/* The I2C address of each page, up to a 0. */
	u8 addresses[CHIP_PAGES + 1];
	int (*probe)(struct chip *chip, struct device *dev);
	/* The registers have been cleared, because the chip has started or stopped. */
	void (*reset)(struct chip *chip);
	/* Before a register is read, and after it has been written. */
	void (*read)(struct chip *chip, unsigned int page, u8 reg);
	void (*write)(struct chip *chip, unsigned int page, u8 reg);
};

struct chip {
	const struct chip_model *model;
	struct bench_port *port;
	struct gpio_chip gpio;
	struct i2c_adapter i2c;
	struct mipi_dsi_host host;

	bool pins[CHIP_PINS];
	bool powered;
	bool running;
	bool sends_video;
	u8 registers[CHIP_PAGES][CHIP_PAGE_SIZE];
	u8 pointer;

	union {
		struct {
			/* The signal on each GPIO, or a negative number. */
			int signals[SN65DSI86_GPIOS];
			ktime_t trained_at;
		} sn65dsi86;
		struct {
			u8 fifo[DP_AUX_MAX_PAYLOAD_BYTES];
			unsigned int fifo_at;
			bool needs_power_cycle;
		} ps8640;
	};
};

extern const struct chip_model chip_sn65dsi86, chip_anx7625, chip_ps8640;

/* Only a change shows, so that a boot loader's video lasts until the first commit. */
static inline void chip_send_video(struct chip *chip, bool on)
{
	if (chip->sends_video != on)
		bench_drive_locked(chip->port, BENCH_VIDEO, on);
	chip->sends_video = on;
}

static inline bool chip_read_hpd(struct chip *chip)
{
	bench_record_locked(chip->port, "hpd_read");

	return chip->port->hw->levels[BENCH_HPD];
}

/* host.c */
int chip_host_register(struct chip *chip, struct device *dev);

/* spy.c */
int chip_spy_on_aux_bus(struct bench_port *port);
int chip_spy_on_hooks(struct bench_kms *kms, struct drm_bridge *bridge);

#endif
