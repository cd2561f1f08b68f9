// SPDX-License-Identifier: GPL-2.0-only

//! A call before the machine halts or restarts, while every device still works.
//!
//! C header: `linux/reboot.h`.

use super::bindings;
use kernel::{container_of, error::to_result, prelude::*, types::Opaque};

/// Whether the machine is being restarted, as opposed to halted or switched off.
pub(crate) fn is_restarting() -> bool {
    // SAFETY: It has no requirements.
    unsafe { bindings::edp_rs_is_restarting() }
}

struct HandlerBlock {
    notifier: Opaque<bindings::notifier_block>,
    handler: KBox<dyn Fn() + Send + Sync>,
}

/// Keeps a handler on the reboot notifier chain.
///
/// # Invariants
///
/// The entry's notifier is registered.
pub(crate) struct Notifier(Pin<KBox<HandlerBlock>>);

// SAFETY: It may be unregistered from any thread.
unsafe impl Send for Notifier {}
// SAFETY: A shared reference allows nothing.
unsafe impl Sync for Notifier {}

impl Notifier {
    /// Registers `handler`, to follow every other notifier.
    pub(crate) fn new(handler: KBox<dyn Fn() + Send + Sync>) -> Result<Self> {
        let notifier = Opaque::new(bindings::notifier_block {
            notifier_call: Some(Self::notify),
            priority: c_int::MIN,
            ..pin_init::zeroed()
        });
        let entry = KBox::pin(HandlerBlock { notifier, handler }, GFP_KERNEL)?;
        // SAFETY: The entry stays in place until `drop` has unregistered it.
        to_result(unsafe { bindings::register_reboot_notifier(entry.notifier.get()) })?;
        Ok(Self(entry))
    }

    /// # Safety
    ///
    /// `notifier` must lie in a live [`HandlerBlock`].
    unsafe extern "C" fn notify(
        notifier: *mut bindings::notifier_block,
        _event: c_ulong,
        _data: *mut c_void,
    ) -> c_int {
        // SAFETY: By the requirement; unregistering waits for this function.
        let entry = unsafe { &*container_of!(Opaque::cast_from(notifier), HandlerBlock, notifier) };
        (entry.handler)();
        bindings::NOTIFY_DONE as c_int
    }
}

impl Drop for Notifier {
    fn drop(&mut self) {
        // SAFETY: The notifier is registered.
        unsafe { bindings::unregister_reboot_notifier(self.0.notifier.get()) };
    }
}
