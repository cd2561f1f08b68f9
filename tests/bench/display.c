// SPDX-License-Identifier: GPL-2.0-only
/* The commands that use the display: atomic commits, mode lists, and single drm_panel calls. */

#include <linux/backlight.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_drv.h>

#include "bench.h"

static void record_modes(struct bench_kms *kms, struct list_head *modes)
{
	const struct drm_display_info *info = &kms->connector->display_info;
	const struct drm_display_mode *mode;

	guard(bench_lock)();
	bench_record_locked(kms->port, "connector %u %u %u %d", info->width_mm, info->height_mm,
			    info->bpc, info->panel_orientation);
	list_for_each_entry(mode, modes, head)
		bench_record_locked(kms->port, "mode %d %u %u %u %u %u %u %u %u %u %u", mode->clock,
				    mode->hdisplay, mode->hsync_start, mode->hsync_end,
				    mode->htotal, mode->vdisplay, mode->vsync_start,
				    mode->vsync_end, mode->vtotal, mode->flags,
				    !!(mode->type & DRM_MODE_TYPE_PREFERRED));
}

static void fill_modes(struct bench_kms *kms)
{
	struct drm_mode_config *config = &kms->drm.mode_config;

	kms->connector->funcs->fill_modes(kms->connector, config->max_width, config->max_height);
}

/* The list as user space sees it: sorted, pruned, and with DRM's own modes if there are none. */
static int list_modes(struct bench_kms *kms, unsigned int unused)
{
	guard(mutex)(&kms->drm.mode_config.mutex);
	bench_record(kms->port, "enter modes");
	fill_modes(kms);
	bench_record(kms->port, "return modes 0");
	record_modes(kms, &kms->connector->modes);

	return 0;
}

/* The list as the driver gives it. This takes no modeset lock, so it can run during a commit. */
static int list_driver_modes(struct bench_kms *kms, unsigned int unused)
{
	struct drm_connector *connector = kms->connector;
	struct drm_display_mode *mode, *next;
	int count;

	guard(mutex)(&kms->drm.mode_config.mutex);
	bench_record(kms->port, "enter get_modes");
	count = bench_get_modes(kms);
	bench_record(kms->port, "return get_modes %d", count);
	record_modes(kms, &connector->probed_modes);

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		list_del(&mode->head);
		drm_mode_destroy(&kms->drm, mode);
	}

	return 0;
}

/* What a commit asks for. With neither field set, that is DPMS off. */
struct request {
	const struct drm_display_mode *mode;
	enum { REFRESH_UNCHANGED, REFRESH_ENTER, REFRESH_LEAVE } self_refresh;
};

static int fill_commit(struct bench_kms *kms, struct drm_atomic_commit *commit,
		       const struct request *request)
{
	const struct drm_display_mode *mode = request->mode;
	struct drm_connector_state *connector;
	struct drm_crtc_state *crtc;

	crtc = drm_atomic_get_crtc_state(commit, &kms->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);

	if (request->self_refresh) {
		if (!crtc->active)
			return -ENOLINK;
		crtc->self_refresh_active = request->self_refresh == REFRESH_ENTER;
		crtc->active = !crtc->self_refresh_active;
		return 0;
	}

	/* Off is DPMS off: the mode and any frame buffer stay. */
	crtc->active = mode;
	crtc->mode_changed = kms->crtc.state->self_refresh_active;
	if (!mode)
		return 0;

	connector = drm_atomic_get_connector_state(commit, kms->connector);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	/* A compositor does this with each modeset. */
	connector->link_status = DRM_LINK_STATUS_GOOD;

	/* A full modeset even to the same mode, since some panels have only one. */
	crtc->mode_changed = true;

	return drm_atomic_set_mode_for_crtc(crtc, mode) ?:
	       drm_atomic_set_crtc_for_connector(connector, &kms->crtc);
}

static int commit_request(struct bench_kms *kms, const struct request *request)
{
	struct drm_modeset_acquire_ctx ctx;
	struct drm_atomic_commit *commit;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN((&kms->drm), ctx, 0, ret);
	commit = drm_atomic_commit_alloc(&kms->drm);
	if (commit) {
		commit->acquire_ctx = &ctx;
		ret = fill_commit(kms, commit, request) ?: drm_atomic_commit(commit);
		drm_atomic_commit_put(commit);
	} else {
		ret = -ENOMEM;
	}
	DRM_MODESET_LOCK_ALL_END((&kms->drm), ctx, ret);

	return ret;
}

static int copy_mode(struct bench_kms *kms, unsigned int index, struct drm_display_mode *copy)
{
	const struct drm_display_mode *mode;

	guard(mutex)(&kms->drm.mode_config.mutex);
	if (list_empty(&kms->connector->modes))
		fill_modes(kms);

	list_for_each_entry(mode, &kms->connector->modes, head) {
		if (index--)
			continue;
		drm_mode_init(copy, mode);
		return 0;
	}

	return -ERANGE;
}

static int turn_on(struct bench_kms *kms, unsigned int index)
{
	struct drm_display_mode mode;

	return copy_mode(kms, index, &mode) ?: commit_request(kms, &(struct request) { &mode });
}

static int turn_off(struct bench_kms *kms, unsigned int unused)
{
	return commit_request(kms, &(struct request) { });
}

static int self_refresh(struct bench_kms *kms, unsigned int enter)
{
	struct request request = { .self_refresh = enter ? REFRESH_ENTER : REFRESH_LEAVE };

	if (!kms->port->controller.profile->self_refresh)
		return -EINVAL;

	return commit_request(kms, &request);
}

static int record_link_status(struct bench_kms *kms, unsigned int unused)
{
	struct drm_modeset_lock *lock = &kms->drm.mode_config.connection_mutex;
	bool good;

	drm_modeset_lock(lock, NULL);
	good = kms->connector->state->link_status == DRM_LINK_STATUS_GOOD;
	drm_modeset_unlock(lock);
	bench_record(kms->port, "link_status %s", good ? "good" : "bad");

	return 0;
}

/* What fb_blank() tells the backlights. They ignore a blank unless they have seen it lit. */
static int fb_blank(struct bench_kms *kms, unsigned int blank)
{
	struct bench_controller *controller = &kms->port->controller;
	bool was_on = !controller->fb_blanked;

	if (was_on && blank)
		backlight_notify_blank_all(controller->dev, true, true);
	backlight_notify_blank_all(controller->dev, !blank, was_on);
	controller->fb_blanked = blank;

	return 0;
}

static int video(struct bench_kms *kms, unsigned int on)
{
	if (on)
		bench_generic_start_video(kms);
	else
		bench_generic_stop_video(kms);

	return 0;
}

static const struct display_command {
	const char *name;
	int (*run)(struct bench_kms *kms, unsigned int argument);
} display_commands[] = {
	{ "on", turn_on },
	{ "off", turn_off },
	{ "self_refresh", self_refresh },
	{ "link_status", record_link_status },
	{ "fb_blank", fb_blank },
	{ "modes", list_modes },
	{ "get_modes", list_driver_modes },
	{ "video", video },
};

static const struct display_command *find_display_command(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(display_commands); i++)
		if (!strcmp(name, display_commands[i].name))
			return &display_commands[i];

	return NULL;
}

/* Runs a command of the table, or calls the panel's hook of that name. */
int bench_display_command(struct bench_port *port, const char *name, char **args)
{
	const struct display_command *command = find_display_command(name);
	int hook = match_string(bench_hook_names, BENCH_HOOKS, name);
	unsigned int number = 0;

	if (!command && hook < 0)
		return -EINVAL;
	if (args[0] && (args[1] || kstrtouint(args[0], 0, &number)))
		return -EINVAL;

	guard(rwsem_read)(&port->controller.lock);
	if (!port->controller.kms)
		return -ENODEV;
	if (command)
		return command->run(port->controller.kms, number);

	bench_call_panel(port->controller.kms, hook);

	return 0;
}
