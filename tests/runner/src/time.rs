// SPDX-License-Identifier: GPL-2.0-only

//! Converts the trace's nanoseconds.

use edp_check::{Nanos, MILLISECOND};

pub(crate) const MICROSECOND: Nanos = 1000;

pub(crate) fn millis(time: Nanos) -> f64 {
    time as f64 / MILLISECOND as f64
}

pub(crate) fn rounded_millis(time: Nanos) -> i64 {
    (time + MILLISECOND / 2) / MILLISECOND
}
