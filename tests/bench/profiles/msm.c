// SPDX-License-Identifier: GPL-2.0-only
/* A profile of drivers/gpu/drm/msm/dp, for eDP and with self refresh off, as is its default. */

#include <linux/pm_runtime.h>

#include <drm/drm_edid.h>

#include "bench.h"

/* The time that DisplayPort gives a sink to reply. */
#define MSM_REPLY_TIMEOUT_US	400
#define MSM_HPD_POLL_US		2000UL

/* msm_dp_aux_transfer(): it wakes the controller, skips address-only messages and logs nothing. */
static ssize_t msm_transfer(struct bench_port *port, struct drm_dp_aux_msg *msg)
{
	struct device *dev = port->controller.aux.dev;
	ssize_t ret;

	if (!msg->size) {
		msg->reply = DP_AUX_NATIVE_REPLY_ACK;
		guard(bench_lock)();
		if (!(msg->request & DP_AUX_I2C_MOT))
			bench_edid_stop_locked(port);
		return 0;
	}

	ret = pm_runtime_resume_and_get(dev);
	if (ret)
		return ret;

	ret = bench_aux(port, msg);
	if (ret == -ETIMEDOUT)
		bench_sleep_us(MSM_REPLY_TIMEOUT_US);
	pm_runtime_put_sync(dev);

	return ret;
}

/* msm_dp_wait_hpd_asserted() */
static int msm_wait_hpd(struct bench_port *port, unsigned long wait_us)
{
	struct device *dev = port->controller.aux.dev;
	int ret = pm_runtime_resume_and_get(dev);

	if (ret)
		return ret;

	ret = bench_poll_hpd(port, min(wait_us, MSM_HPD_POLL_US), wait_us);
	pm_runtime_put_sync(dev);

	return ret;
}

/* msm_dp_display_probe(): no autosuspend, and an active panel keeps its parent awake. */
static int msm_probe(struct bench_port *port)
{
	return devm_pm_runtime_enable(port->controller.aux.dev);
}

/* msm_dp_display_prepare_link() and msm_dp_display_process_hpd_high(). Neither waits for HPD. */
static int msm_prepare_link(struct bench_kms *kms)
{
	struct drm_dp_aux *aux = &kms->port->controller.aux;
	const struct drm_edid *edid;
	u8 caps[DP_RECEIVER_CAP_SIZE];

	if (drm_dp_read_dpcd_caps(aux, caps))
		return -ENOTCONN;

	edid = drm_edid_read_ddc(kms->connector, &aux->ddc);
	if (!edid)
		dev_err(aux->dev, "msm: no EDID\n");
	drm_edid_free(edid);
	bench_link_power_up(aux, caps[DP_DPCD_REV]);

	return bench_train_link(kms->port);
}

/* msm_dp_display_atomic_enable() */
static void msm_pipe_up(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	int ret;

	bench_call_chain(kms, commit, BENCH_PREPARE);
	pm_runtime_get_sync(kms->drm.dev);
	ret = msm_prepare_link(kms);
	if (ret)
		dev_err(kms->drm.dev, "msm: no link: %d\n", ret);
	else
		bench_drive(kms->port, BENCH_VIDEO, 1);
	bench_call_chain(kms, commit, BENCH_ENABLE);
}

/* msm_dp_display_atomic_disable(), then msm_dp_display_atomic_post_disable(). */
static void msm_pipe_down(struct bench_kms *kms, struct drm_atomic_commit *commit)
{
	bench_call_chain(kms, commit, BENCH_DISABLE);
	bench_drive(kms->port, BENCH_VIDEO, 0);
	pm_runtime_put_sync(kms->drm.dev);
	bench_call_chain(kms, commit, BENCH_UNPREPARE);
}

const struct bench_profile bench_msm = {
	.transfer = msm_transfer,
	.wait_hpd = msm_wait_hpd,
	.probe = msm_probe,
	.pipe_up = msm_pipe_up,
	.pipe_down = msm_pipe_down,
};
