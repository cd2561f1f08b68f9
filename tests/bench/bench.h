/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bench plays the hardware around an eDP panel driver and records what happens to it.
 * It knows no panel's limits: the host judges the trace. tests/README.md lists its controls.
 */

#ifndef EDP_BENCH_H
#define EDP_BENCH_H

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/rwsem.h>
#include <linux/wait.h>

#include <drm/display/drm_dp_helper.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#define BENCH_PORTS	2
#define BENCH_DPCD_SIZE	0x800
#define BENCH_EDID_SIZE	2048

enum bench_signal {
	/* These are also the lines of the GPIO chip. */
	BENCH_SUPPLY,
	BENCH_PANEL_ENABLE,
	BENCH_HPD,
	BENCH_LED_SUPPLY,
	BENCH_BACKLIGHT_ENABLE,
	BENCH_OVERDRIVE,
	BENCH_SELF_TEST,
	BENCH_LINES,

	BENCH_VIDEO = BENCH_LINES,
	BENCH_PWM,
	BENCH_PWM_PERIOD,
	BENCH_PWM_DUTY,
	BENCH_DPCD_ENABLE,
	BENCH_DPCD_LEVEL,
	BENCH_DPCD_LEVEL_MAX,
	BENCH_DPCD_FREQUENCY,
	BENCH_SIGNALS
};

/* One more line of the GPIO chip. It is no signal, since it does not lead to the panel. */
#define BENCH_PARENT_SUPPLY_LINE BENCH_LINES

/* The faults below BENCH_LINES are those of single lines. */
enum bench_fault {
	BENCH_FAULT_PARENT_SUPPLY = BENCH_PARENT_SUPPLY_LINE,
	BENCH_FAULT_GPIO_READ,
	BENCH_FAULT_GPIO_WRITE,
	BENCH_FAULT_PWM,
	BENCH_FAULT_AUX,
	BENCH_FAULT_AUX_BACKLIGHT,
	BENCH_FAULT_EDID,
	BENCH_FAULT_EDID_NOISE,
	BENCH_FAULT_RESUME,
	BENCH_FAULTS
};

/* The calls into a drm_panel. */
enum bench_hook {
	BENCH_PREPARE,
	BENCH_ENABLE,
	BENCH_DISABLE,
	BENCH_UNPREPARE,
	BENCH_HOOKS
};

/* What the generic controller's wait_hpd_asserted() does. */
enum bench_hpd_wait {
	BENCH_WAIT_REAL,
	BENCH_WAIT_SLEEPS,
	BENCH_WAIT_INSTANT,
	BENCH_WAIT_READS_DPCD,
	BENCH_WAIT_NONE,
};

/* When a KMS helper runs, relative to the panel driver's own callback. */
enum bench_helper {
	BENCH_HELPER_EARLY,
	BENCH_HELPER_LATE,
	BENCH_HELPER_NEVER,
};

struct bench_settings {
	/* The controller takes this on when it next probes. */
	const struct bench_profile *profile;
	u32 connected;
	u32 hpd_delay_us;
	u32 hpd_false_us;
	u32 hpd_missing;
	u32 noise_offset;
	u32 max_millinits;
	u32 oled;
	u32 hpd_wait;
	u32 awaits_hpd;
	u32 force_hpd;
	u32 training_us;
	u32 aux_us;
	u32 aux_off;
	u32 auto_attach;
	u32 sleep_helper;
	u32 shutdown_helper;
	u32 light_on_thaw;
};

/* A fault lets @skip operations pass, and then fails @count. A negative count never ends. */
struct bench_countdown {
	u32 skip;
	int count;
};

/* What the hardware holds. It is in reserved memory, which a hibernation image leaves out. */
struct bench_hardware {
	u64 levels[BENCH_SIGNALS];
	bool supply_switch;
	bool parent_supply;
	ktime_t powered_at;
	/* This power cycle is one of those that the hpd_missing setting counts. */
	bool never_ready;
	bool ready;
	bool el_on3_dropped;
	struct bench_countdown faults[BENCH_FAULTS];
	u8 dpcd[BENCH_DPCD_SIZE];
};

/* The panel, and the board's pins that lead to it. Changes need guard(bench_lock). */
struct bench_sink {
	bool recording;
	bool shut_down;
	wait_queue_head_t changed;
	struct hrtimer hpd_timer;
	bool browned_out;
	struct irq_domain *under_voltage;

	u8 dpcd_at_reset[BENCH_DPCD_SIZE];

	u8 edid[BENCH_EDID_SIZE];
	size_t edid_size;
	u8 edid_segment;
	u8 edid_offset;
	u8 noise;

	struct gpio_chip gpio;
	struct i2c_adapter ddc;
};

/* One KMS device, made for one drm_panel. It outlives that panel's driver, as real ones do. */
struct bench_kms {
	struct drm_device drm;
	struct bench_port *port;
	struct drm_panel *panel;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_bridge *bridge;
	struct drm_connector *connector;
};

/* How one kind of controller behaves. Only @pipe_up and @pipe_down are required. */
struct bench_profile {
	/* Its AUX channel. With no @transfer, a real bridge has the channel and the AUX bus. */
	ssize_t (*transfer)(struct bench_port *port, struct drm_dp_aux_msg *msg);
	int (*wait_hpd)(struct bench_port *port, unsigned long wait_us);

	/* The controller's probe, before the panel can probe. */
	int (*probe)(struct bench_port *port);
	void (*runtime_resume)(struct bench_port *port);
	void (*panel_bound)(struct bench_port *port);

	/* A KMS device is about to be registered, or has been shut down. */
	int (*attach)(struct bench_kms *kms);
	void (*detach)(struct bench_kms *kms);

	int (*get_modes)(struct bench_kms *kms);
	void (*pipe_up)(struct bench_kms *kms, struct drm_atomic_commit *commit);
	void (*pipe_down)(struct bench_kms *kms, struct drm_atomic_commit *commit);
	void (*self_refresh)(struct bench_kms *kms, bool enter);
};

/* A consumer of a regulator that a board may lack. */
struct bench_supply {
	struct regulator *regulator;
	bool enabled;
};

/* What the profiles remember. Each uses the few fields that its driver has. */
struct bench_profile_state {
	bool powered;
	bool aux_down;
	bool irq_enabled;
	bool hpd_forced;
	bool caps_cached;
	bool self_refreshing;
	struct bench_supply vdd;
	const struct drm_edid *edid;
};

struct bench_controller {
	/* Held for reading to use @kms, and for writing to change it or @dev. */
	struct rw_semaphore lock;
	struct device *dev;
	struct bench_kms *kms;
	struct device_node *panel_node;
	const struct bench_profile *profile;
	struct bench_profile_state state;
	/* Gives a KMS device the real bridge and a connector. Set while that bridge is ready. */
	int (*connect_bridge)(struct bench_kms *kms);
	struct drm_dp_aux aux;
	struct bench_supply shared_supply;
	bool fb_blanked;
	bool thawed;
	struct notifier_block bus_notifier;
	struct notifier_block reboot_notifier;
};

struct bench_port {
	unsigned int index;
	struct bench_settings settings;
	struct bench_hardware *hw;
	struct bench_sink sink;
	struct bench_controller controller;
};

/* main.c */
struct bench_port *bench_port_of(struct device *dev);

/* trace.c: taking bench_lock reads the clock, so all that happens under it has one time. */
struct bench_hardware *bench_map_memory(void);
unsigned long bench_lock_irqsave(void);
void bench_unlock_irqrestore(unsigned long flags);
DEFINE_LOCK_GUARD_0(bench_lock, _T->flags = bench_lock_irqsave(),
		    bench_unlock_irqrestore(_T->flags), unsigned long flags)
ktime_t bench_now(void);
__printf(2, 3) void bench_record_locked(struct bench_port *port, const char *fmt, ...);
#define bench_record(port, ...) do {			\
	guard(bench_lock)();				\
	bench_record_locked(port, __VA_ARGS__);		\
} while (0)

/* sink.c */
extern struct platform_driver bench_sink_driver;
extern const char *const bench_signal_names[BENCH_SIGNALS];
void bench_drive_locked(struct bench_port *port, enum bench_signal signal, u64 level);
void bench_drive(struct bench_port *port, enum bench_signal signal, u64 level);
void bench_update_supply_locked(struct bench_port *port);
void bench_update_hpd_locked(struct bench_port *port);
int bench_await(struct bench_port *port, enum bench_signal signal, u64 level, ktime_t timeout);

/* supply.c */
int bench_under_voltage_init(struct bench_port *port, struct device *dev);
int bench_raise_under_voltage(struct bench_port *port);
int bench_brown_out(struct bench_port *port, u32 us, bool raise_irq);
int bench_report_regulator_failure(struct bench_port *port);
int bench_supply_get(struct bench_supply *supply, struct device *dev, const char *name);
int bench_supply_set(struct bench_supply *supply, bool on);
int bench_share_supply(struct bench_port *port, bool hold);

/* follower.c */
extern struct platform_driver bench_follower_driver;

/* fault.c */
int bench_fault_arm(struct bench_port *port, const char *name, u32 skip, int count);
bool bench_fails_locked(struct bench_port *port, unsigned int fault);

/* bugs.c */
int bench_trigger_bug(const char *name);

/* pins.c */
extern struct platform_driver bench_pwm_driver;
int bench_pins_register(struct bench_port *port, struct device *dev);

/* edid.c */
int bench_ddc_register(struct bench_port *port, struct device *dev);
int bench_edid_transfer_locked(struct bench_port *port, u16 address, bool read, u8 *data,
			       size_t size);
void bench_edid_stop_locked(struct bench_port *port);

/* dpcd.c */
void bench_dpcd_read_locked(struct bench_port *port, u32 address, u8 *data, size_t size);
void bench_dpcd_write_locked(struct bench_port *port, u32 address, const u8 *data, size_t size);
void bench_dpcd_preset_locked(struct bench_port *port, u32 address, const u8 *data, size_t size);
void bench_dpcd_reset_locked(struct bench_port *port);

/* channel.c */
void bench_channel_init(struct bench_port *port, struct device *dev);
ssize_t bench_aux_locked(struct bench_port *port, struct drm_dp_aux_msg *msg);
ssize_t bench_aux(struct bench_port *port, struct drm_dp_aux_msg *msg);
ssize_t bench_aux_unsent(struct bench_port *port, struct drm_dp_aux_msg *msg, u32 us, int error);
int bench_poll_hpd(struct bench_port *port, unsigned long interval_us, unsigned long wait_us);
void bench_sleep_us(u64 us);

/* controller.c */
extern struct platform_driver bench_controller_driver;
int bench_choose_profile(struct bench_port *port, const char *name);
int bench_attach(struct bench_port *port);
void bench_detach(struct bench_port *port);

/* sleep.c */
extern const struct dev_pm_ops bench_controller_pm_ops;
int bench_hold_awake(struct device *dev);

/* profiles/ */
extern const struct bench_profile bench_generic, bench_msm, bench_mtk_dp, bench_analogix_dp,
	bench_tegra, bench_anx6345, bench_bridge;

/* kms.c */
struct bench_kms *bench_kms_create(struct bench_port *port, struct drm_panel *panel);

/* pipe.c: the steps of a commit. Each call into the panel shows in the trace. */
extern const char *const bench_hook_names[BENCH_HOOKS];
void bench_record_enter(struct bench_kms *kms, enum bench_hook hook);
void bench_record_return(struct bench_kms *kms, enum bench_hook hook);
void bench_call_panel(struct bench_kms *kms, enum bench_hook hook);
void bench_call_chain(struct bench_kms *kms, struct drm_atomic_commit *commit,
		      enum bench_hook hook);
int bench_train_link(struct bench_port *port);
int bench_link_power_up(struct drm_dp_aux *aux, u8 revision);
void bench_record_power(struct bench_port *port, bool on);

/* profiles/generic.c */
void bench_generic_start_video(struct bench_kms *kms);
void bench_generic_stop_video(struct bench_kms *kms);

/* connector.c */
int bench_connector_init(struct bench_kms *kms);
int bench_get_modes(struct bench_kms *kms);

/* display.c */
int bench_display_command(struct bench_port *port, const char *name, char **args);

/* control.c */
int bench_run(struct bench_port *port, const char *command);
void bench_control_register(struct bench_port *port, struct dentry *root);

#endif
