// SPDX-License-Identifier: GPL-2.0-only

//! A DisplayPort AUX channel.
//!
//! C header: `drm/display/drm_dp_helper.h`.

use super::{bindings, i2c};
use core::ptr::NonNull;
use kernel::{
    error::to_result,
    new_mutex,
    prelude::*,
    sync::{Arc, Mutex},
    time::Delta,
};

/// A controller's AUX channel. Every call fails with `ENODEV` once the device is unbound.
///
/// # Invariants
///
/// `channel` is `None`, or valid for as long as the mutex is held.
#[pin_data]
pub(crate) struct Aux {
    #[pin]
    channel: Mutex<Option<NonNull<bindings::drm_dp_aux>>>,
}

// SAFETY: A channel may be used from any thread.
unsafe impl Send for Aux {}
// SAFETY: The pointer is behind a mutex.
unsafe impl Sync for Aux {}

impl Aux {
    /// # Safety
    ///
    /// `channel` must stay valid until [`Self::revoke`] has returned.
    pub(super) unsafe fn new(channel: *mut bindings::drm_dp_aux) -> Result<Arc<Self>> {
        let channel = new_mutex!(NonNull::new(channel));
        Arc::pin_init(pin_init!(Self { channel <- channel }), GFP_KERNEL)
    }

    /// Waits for the running call, and fails all later ones.
    pub(super) fn revoke(&self) {
        *self.channel.lock() = None;
    }

    /// Runs `call` on a channel that is valid until it returns.
    pub(super) fn with<R>(&self, call: impl FnOnce(*mut bindings::drm_dp_aux) -> R) -> Result<R> {
        let channel = self.channel.lock();
        Ok(call(channel.ok_or(ENODEV)?.as_ptr()))
    }

    /// The same, for a call that returns an error number.
    pub(super) fn call(&self, call: impl FnOnce(*mut bindings::drm_dp_aux) -> c_int) -> Result {
        to_result(self.with(call)?)
    }

    /// Says whether the panel has power. Transfers fail at once while it has none.
    pub(crate) fn set_powered(&self, is_powered: bool) {
        // SAFETY: The channel is valid.
        let _ = self.with(|aux| unsafe { bindings::drm_dp_dpcd_set_powered(aux, is_powered) });
    }

    /// Whether the controller can wait for HPD.
    pub(crate) fn has_hpd(&self) -> bool {
        // SAFETY: The channel is valid.
        self.with(|aux| unsafe { bindings::edp_rs_aux_has_hpd(aux) }) == Ok(true)
    }

    /// Fails with `ETIMEDOUT` unless the controller reports HPD within `timeout`.
    pub(crate) fn wait_hpd(&self, timeout: Delta) -> Result {
        // To the controller, 0 means for ever.
        let micros = timeout.as_micros_ceil().clamp(1, i32::MAX.into()) as c_ulong;
        // SAFETY: The channel is valid.
        self.call(|aux| unsafe { bindings::edp_rs_aux_wait_hpd(aux, micros) })
    }

    /// Reads `N` DPCD registers.
    pub(super) fn read<const N: usize>(&self, address: u32) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        let buffer = bytes.as_mut_ptr().cast();
        // SAFETY: The channel is valid, and the buffer holds `N` bytes.
        self.call(|aux| unsafe { bindings::drm_dp_dpcd_read_data(aux, address, buffer, N) })?;
        Ok(bytes)
    }

    /// Reads one EDID block by I2C over AUX.
    pub(crate) fn read_edid(&self, index: u8, block: &mut i2c::EdidBlock) -> Result {
        // SAFETY: The channel is valid, and so is the adapter in it.
        self.with(|aux| unsafe { i2c::read_edid(bindings::edp_rs_aux_ddc(aux), index, block) })?
    }
}
