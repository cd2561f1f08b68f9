// SPDX-License-Identifier: GPL-2.0-only

//! The backlight class: a device of our own, or another driver's.
//!
//! C header: `linux/backlight.h`.

use super::{
    bindings,
    device::{as_raw, of_node},
};
use core::ptr::{self, NonNull};
use kernel::{
    device::{property::FwNode, Device},
    error::{from_err_ptr, from_result, to_result},
    prelude::*,
    str::CString,
    sync::Arc,
    types::ScopeGuard,
};

/// `BACKLIGHT_POWER_OFF`, which is ABI.
const POWER_OFF: c_int = 4;

/// `BL_CORE_FBBLANK`.
const STATE_FB_BLANK: c_uint = 1 << 1;

/// Another driver's backlight.
///
/// # Invariants
///
/// It holds a reference to the device.
pub(crate) struct BacklightDevice(NonNull<bindings::backlight_device>);

// SAFETY: The device may be used and released from any thread.
unsafe impl Send for BacklightDevice {}

impl BacklightDevice {
    /// The backlight that `node` describes, once it has probed.
    pub(crate) fn of(node: &FwNode) -> Result<Self> {
        // SAFETY: The C node is valid or null, and is only compared.
        let device = unsafe { bindings::of_find_backlight_by_node(of_node(node)) };
        NonNull::new(device).map(Self).ok_or(EPROBE_DEFER)
    }

    fn named(name: &CStr) -> Option<Self> {
        // SAFETY: `name` is a C string.
        NonNull::new(unsafe { bindings::backlight_device_get_by_name(name.as_char_ptr()) })
            .map(Self)
    }

    /// Whether it is unblanked, with a level above 0.
    pub(crate) fn is_lit(&self) -> bool {
        // SAFETY: The device is valid.
        unsafe { bindings::backlight_get_brightness(self.0.as_ptr()) > 0 }
    }

    /// Sets its highest level, if the level is 0.
    pub(crate) fn avoid_level_zero(&self) -> Result {
        let device = self.0.as_ptr();
        // SAFETY: The device is valid. One that has been unregistered gives an error.
        unsafe {
            if (&raw const (*device).props.brightness).read_volatile() != 0 {
                return Ok(());
            }
            let highest = (*device).props.max_brightness.try_into()?;
            to_result(bindings::backlight_device_set_brightness(device, highest))
        }
    }

    /// Unblanks or blanks it.
    pub(crate) fn switch(&self, on: bool) -> Result {
        // SAFETY: The device is valid. One that has been unregistered gives an error.
        to_result(unsafe {
            if on {
                bindings::backlight_enable(self.0.as_ptr())
            } else {
                bindings::backlight_disable(self.0.as_ptr())
            }
        })
    }
}

impl Drop for BacklightDevice {
    fn drop(&mut self) {
        // SAFETY: This gives up the reference.
        unsafe { bindings::put_device(&raw mut (*self.0.as_ptr()).dev) };
    }
}

/// What a backlight of our own does.
pub(crate) trait Operations: Send + Sync + 'static {
    /// The user has set the level, or blanked or unblanked it.
    fn update(&self, level: u32, is_blanked: bool) -> Result;
}

/// How a backlight first appears in sysfs.
pub(crate) struct Properties {
    pub(crate) name: &'static str,
    pub(crate) level: u32,
    pub(crate) max_level: u32,
    pub(crate) is_perceptual: bool,
    pub(crate) is_blanked: bool,
    /// Whether it has the type `platform`, which desktops take before any that is `raw`.
    pub(crate) is_preferred: bool,
}

/// Keeps a backlight of our own registered.
///
/// # Invariants
///
/// `device` is registered, and its data is `operations`.
pub(crate) struct Registration<T: Operations> {
    device: *mut bindings::backlight_device,
    name: CString,
    _operations: Arc<T>,
}

// SAFETY: It may be unregistered from any thread.
unsafe impl<T: Operations> Send for Registration<T> {}

impl<T: Operations> Registration<T> {
    const OPS: &'static bindings::backlight_ops = &bindings::backlight_ops {
        options: 0,
        update_status: Some(Self::update_status),
        get_brightness: None,
        controls_device: None,
    };

    /// Registers a backlight. A name that is taken gets a suffix: `.1`, `.2` and so on.
    pub(crate) fn new(parent: &Device, wanted: &Properties, operations: Arc<T>) -> Result<Self> {
        let properties = bindings::backlight_properties {
            brightness: wanted.level.try_into()?,
            max_brightness: wanted.max_level.try_into()?,
            power: if wanted.is_blanked { POWER_OFF } else { 0 },
            type_: if wanted.is_preferred {
                bindings::BACKLIGHT_PLATFORM
            } else {
                bindings::BACKLIGHT_RAW
            },
            state: 0,
            scale: if wanted.is_perceptual {
                bindings::BACKLIGHT_SCALE_NON_LINEAR
            } else {
                bindings::BACKLIGHT_SCALE_LINEAR
            },
        };

        // Two panels that probe at once must not pick one name.
        let names = &raw mut bindings::edp_rs_backlight_names;
        // SAFETY: The mutex is statically initialised.
        unsafe { bindings::mutex_lock(names) };
        // SAFETY: This thread has just locked it.
        let _unlock = ScopeGuard::new(|| unsafe { bindings::mutex_unlock(names) });
        let mut name = CString::try_from_fmt(fmt!("{}", wanted.name))?;
        let mut suffix = 0u32;
        while BacklightDevice::named(&name).is_some() {
            suffix += 1;
            name = CString::try_from_fmt(fmt!("{}.{}", wanted.name, suffix))?;
        }

        // SAFETY: The name and the properties are copied, the operations are static, and the data
        // lives until `drop` has unregistered the device.
        let device = from_err_ptr(unsafe {
            bindings::backlight_device_register(
                name.as_char_ptr(),
                as_raw(parent),
                Arc::as_ptr(&operations).cast_mut().cast(),
                ptr::from_ref(Self::OPS),
                &properties,
            )
        })?;
        Ok(Self {
            device,
            name,
            _operations: operations,
        })
    }

    /// Its name in sysfs.
    pub(crate) fn name(&self) -> &CStr {
        &self.name
    }

    /// Takes back a blank by fbdev, as `backlight_enable` does. The user's `bl_power` stays.
    pub(crate) fn clear_fb_blank(&self) -> Result {
        // SAFETY: The device is registered, and fbdev changes the state under this lock too.
        to_result(unsafe {
            bindings::mutex_lock(&raw mut (*self.device).ops_lock);
            let mut outcome = 0;
            if (*self.device).props.state & STATE_FB_BLANK != 0 {
                (*self.device).props.state &= !STATE_FB_BLANK;
                outcome = bindings::backlight_update_status(self.device);
            }
            bindings::mutex_unlock(&raw mut (*self.device).ops_lock);
            outcome
        })
    }

    /// # Safety
    ///
    /// `device` must be that of a live `Registration<T>`, with its `update_lock` held.
    unsafe extern "C" fn update_status(device: *mut bindings::backlight_device) -> c_int {
        // SAFETY: By the requirement and the type invariant; `drop` takes that lock.
        let (operations, level, is_blanked) = unsafe {
            (
                &*bindings::bl_get_data(device).cast::<T>(),
                (*device).props.brightness,
                bindings::backlight_is_blank(device),
            )
        };
        from_result(|| operations.update(level.try_into()?, is_blanked).map(|()| 0))
    }
}

impl<T: Operations> Drop for Registration<T> {
    fn drop(&mut self) {
        let device = self.device;
        // SAFETY: The device is registered. Unregistering takes only `ops_lock`, and so would not
        // wait for a caller of `backlight_update_status`; the operations go under both locks.
        unsafe {
            bindings::mutex_lock(&raw mut (*device).ops_lock);
            bindings::mutex_lock(&raw mut (*device).update_lock);
            (*device).ops = ptr::null();
            bindings::mutex_unlock(&raw mut (*device).update_lock);
            bindings::mutex_unlock(&raw mut (*device).ops_lock);
            bindings::backlight_device_unregister(device);
        }
    }
}
