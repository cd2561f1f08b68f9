// SPDX-License-Identifier: GPL-2.0-only
/* The panel's EDID memory, and a plain I2C bus to it for boards with ddc-i2c-bus. */

#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_edid.h>

#include "bench.h"

#define SEGMENT_ADDRESS	0x30
#define SEGMENT_SIZE	(2 * EDID_LENGTH)

static int read_byte(struct bench_port *port, u8 *byte)
{
	struct bench_sink *sink = &port->sink;
	size_t at = sink->edid_segment * SEGMENT_SIZE + sink->edid_offset++;

	if (at >= sink->edid_size)
		return -EREMOTEIO;

	*byte = sink->edid[at];
	if (at % EDID_LENGTH == port->settings.noise_offset &&
	    bench_fails_locked(port, BENCH_FAULT_EDID_NOISE))
		*byte ^= BIT(sink->noise++ % BITS_PER_BYTE);
	if (at % EDID_LENGTH == EDID_LENGTH - 1)
		bench_record_locked(port, "edid_block %zu", at / EDID_LENGTH);

	return 0;
}

/* One I2C message, or a part of one. An error is a NACK. */
int bench_edid_transfer_locked(struct bench_port *port, u16 address, bool read, u8 *data,
			       size_t size)
{
	int ret = 0;

	if (address != DDC_ADDR && (address != SEGMENT_ADDRESS || read))
		return -EREMOTEIO;

	if (!size)
		return 0;

	if (read) {
		while (size-- && !ret)
			ret = read_byte(port, data++);
	} else if (address == SEGMENT_ADDRESS) {
		port->sink.edid_segment = data[0];
	} else if (bench_fails_locked(port, BENCH_FAULT_EDID)) {
		ret = -EREMOTEIO;
	} else {
		port->sink.edid_offset = data[0];
	}

	return ret;
}

void bench_edid_stop_locked(struct bench_port *port)
{
	port->sink.edid_segment = 0;
}

static int ddc_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bench_port *port = container_of(adapter, struct bench_port, sink.ddc);
	struct i2c_msg *message;
	int ret;

	guard(bench_lock)();
	ret = port->hw->ready ? 0 : -ENXIO;
	for (message = messages; message < messages + count && !ret; message++)
		ret = bench_edid_transfer_locked(port, message->addr, message->flags & I2C_M_RD,
						 message->buf, message->len);
	bench_edid_stop_locked(port);
	bench_record_locked(port, "ddc %d", ret);

	return ret ?: count;
}

static u32 ddc_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm ddc_algorithm = {
	.xfer = ddc_transfer,
	.functionality = ddc_functionality,
};

int bench_ddc_register(struct bench_port *port, struct device *dev)
{
	struct i2c_adapter *adapter = &port->sink.ddc;

	adapter->dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	if (!adapter->dev.of_node)
		return 0;

	adapter->owner = THIS_MODULE;
	adapter->algo = &ddc_algorithm;
	adapter->dev.parent = dev;
	strscpy(adapter->name, dev_name(dev));

	return devm_i2c_add_adapter(dev, adapter);
}
