/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The input of bindgen. It wraps each inline function that bindings.list
 * names, so only macros and fields of opaque types need a line here.
 */

#ifndef EDP_RS_BINDINGS_H
#define EDP_RS_BINDINGS_H

/* First, or libclang takes a forward-declared enum for an int. */
#include <linux/hrtimer_types.h>

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_utils.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "compat.h"

static_assert(DRM_MODE_PANEL_ORIENTATION_UNKNOWN == -1 && DRM_MODE_PANEL_ORIENTATION_RIGHT_UP == 3);

extern char *edp_rs_option_timings;
extern char *edp_rs_option_backlight;
extern bool edp_rs_option_hold_power;
extern struct mutex edp_rs_backlight_names;

static inline struct device_node *edp_rs_of_node(const struct fwnode_handle *fwnode)
{
	return to_of_node(fwnode);
}

static inline void edp_rs_synchronize_tasks(void)
{
	synchronize_rcu_tasks();
}

static inline void edp_rs_set_uninterruptible(void)
{
	set_current_state(TASK_UNINTERRUPTIBLE);
}

static inline void edp_rs_init_work(struct delayed_work *work, work_func_t func)
{
	INIT_DELAYED_WORK(work, func);
}

static inline bool edp_rs_runtime_auto(struct device *dev)
{
	guard(spinlock_irq)(&dev->power.lock);
	return dev->power.runtime_auto;
}

static inline u64 edp_rs_runtime_timestamp(struct device *dev)
{
	guard(spinlock_irq)(&dev->power.lock);
	return dev->power.accounting_timestamp;
}

static inline bool edp_rs_is_restarting(void)
{
	return system_state == SYSTEM_RESTART;
}

static inline struct dentry *edp_rs_debugfs_create(const char *name, umode_t mode,
						   struct dentry *parent, void *data,
						   const struct debugfs_short_fops *fops)
{
	return debugfs_create_file(name, mode, parent, data, fops);
}

static inline struct i2c_adapter *edp_rs_aux_ddc(struct drm_dp_aux *aux)
{
	return &aux->ddc;
}

static inline bool edp_rs_aux_has_hpd(struct drm_dp_aux *aux)
{
	return aux->wait_hpd_asserted;
}

static inline int edp_rs_aux_wait_hpd(struct drm_dp_aux *aux, unsigned long wait_us)
{
	return aux->wait_hpd_asserted ? aux->wait_hpd_asserted(aux, wait_us) : -EOPNOTSUPP;
}

static inline struct drm_device *edp_rs_connector_dev(struct drm_connector *connector)
{
	return connector->dev;
}

static inline bool edp_rs_connector_is_public(struct drm_connector *connector)
{
	return connector->dev->registered;
}

static inline bool edp_rs_connector_has_override(struct drm_connector *connector)
{
	return READ_ONCE(connector->edid_override);
}

static inline struct mutex *edp_rs_connector_probe_lock(struct drm_connector *connector)
{
	return &connector->dev->mode_config.mutex;
}

/* Returns the sysfs device with the connector locked, or NULL with it unlocked. */
static inline struct device *edp_rs_connector_try_lock_registered(struct drm_connector *connector)
{
	if (!mutex_trylock(&connector->mutex))
		return NULL;
	if (connector->registration_state == DRM_CONNECTOR_REGISTERED)
		return connector->kdev;
	mutex_unlock(&connector->mutex);

	return NULL;
}

static inline void edp_rs_connector_unlock(struct drm_connector *connector)
{
	mutex_unlock(&connector->mutex);
}

static inline void edp_rs_connector_report_bad_link(struct drm_connector *connector)
{
	/* Only atomic drivers have a state, and so this property. */
	if (!drm_drv_uses_atomic_modeset(connector->dev))
		return;
	drm_connector_set_link_status_property(connector, DRM_MODE_LINK_STATUS_BAD);
	drm_kms_helper_connector_hotplug_event(connector);
}

static inline void edp_rs_connector_shut_down_device(struct drm_connector *connector)
{
	if (drm_drv_uses_atomic_modeset(connector->dev))
		drm_atomic_helper_shutdown(connector->dev);
}

static inline struct list_head *edp_rs_probed_modes(struct drm_connector *connector)
{
	return &connector->probed_modes;
}

static inline unsigned int *edp_rs_connector_bpc(struct drm_connector *connector)
{
	return &connector->display_info.bpc;
}

static inline unsigned int *edp_rs_connector_width(struct drm_connector *connector)
{
	return &connector->display_info.width_mm;
}

static inline unsigned int *edp_rs_connector_height(struct drm_connector *connector)
{
	return &connector->display_info.height_mm;
}

static inline int *edp_rs_connector_orientation(struct drm_connector *connector)
{
	return &connector->display_info.panel_orientation;
}

static inline const struct drm_panel_backlight_quirk *
edp_rs_backlight_quirk(const struct drm_edid *edid)
{
	return IS_REACHABLE(CONFIG_DRM_PANEL_BACKLIGHT_QUIRKS) ?
		drm_get_panel_backlight_quirk(edid) : ERR_PTR(-ENODATA);
}

#endif
