// SPDX-License-Identifier: GPL-2.0-only

//! The limits in force for a panel, and the waits that keep them.

use super::{identity::Identity, options};
use crate::edp::{
    limits::Limits,
    options::{Overrides, Refusal},
    sequencer::{BoardDelays, Waits},
    table,
};

#[derive(Clone)]
pub(crate) struct Timings {
    /// The panel's own limits or the fallback, with the user's in their place.
    pub(crate) limits: Limits,
    /// The user's limits, or how they contradict the rest of this panel's.
    pub(super) overrides: Result<Limits, Refusal<'static>>,
}

impl Timings {
    pub(crate) fn of(identity: &Identity) -> Self {
        let own = identity.panel.map(|panel| *panel.limits);
        let own = own.unwrap_or_else(|| table::fallback::limits(identity.id));
        let wanted = options::timings(identity.id);
        let overrides = wanted.or(&own).check().map(|()| wanted);
        let limits = overrides.as_ref().map_or(own, |it| it.or(&own));
        Self { limits, overrides }
    }

    pub(super) fn is_overridden(&self) -> bool {
        self.overrides.as_ref().is_ok_and(|it| *it != Limits::NONE)
    }

    pub(crate) fn waits(&self, identity: &Identity, board: BoardDelays, may_hold: bool) -> Waits {
        let users_t3 = self.overrides.as_ref().ok().and_then(|it| it.t3_max);
        let mut waits = match identity.panel {
            None if identity.is_pending() => {
                Waits::unidentified(&self.limits, &options::strictest_timings(), board)
            }
            None if users_t3.or(board.hpd_absent).is_none() => {
                Waits::new(&self.limits, board).with_guessed_t3()
            }
            _ => Waits::new(&self.limits, board),
        };
        if may_hold && !identity.is_pending() {
            // The user cannot lengthen a datasheet's T10 max.
            let own = identity.panel.and_then(|panel| panel.limits.t10_max);
            let t10_max = [own, self.limits.t10_max].into_iter().flatten().min();
            waits = waits.with_hold(t10_max.unwrap_or(Limits::USUAL_T10_MAX));
        }
        waits.with_technology(identity.technology())
    }
}
