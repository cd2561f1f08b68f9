// SPDX-License-Identifier: GPL-2.0-only

//! What nearly every scenario needs.

pub(super) use super::common::*;
pub(super) use crate::board::oled::{oled_spec, OledBrightness};
pub(super) use crate::board::{hex, BacklightOwner, BenchBoard, Bus, Controller, Hpd, HpdWait};
pub(super) use crate::choices::{DriverModule, Kernel};
pub(super) use crate::model::{Model, FIVE, HG160WQ, N173HHE, N173HME, NE173QUM, NV105WAM};
pub(super) use crate::{context::TestContext, edid, event::EventKind, guest::Guest};
pub(super) use crate::{recording::Recording, run::GuestRun, suite::Scenario};
pub(super) use anyhow::{bail, ensure, Context, Result};
pub(super) use edp::{id::PanelId, table};
pub(super) use edp_check::{Nanos, Rule, Signal, Spec, MILLISECOND};
