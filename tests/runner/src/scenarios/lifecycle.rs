// SPDX-License-Identifier: GPL-2.0-only

//! The driver's coming and going, and the machine's.

mod binding;
mod system;

use crate::scenarios::prelude::*;

pub(super) fn scenarios() -> Vec<Scenario> {
    let mut rows = vec![
        Scenario::new("hooks-after-removal", binding::hooks_after_removal),
        Scenario::new("reload", binding::reload),
        Scenario::new("unbind-while-lit", binding::unbind_while_lit),
        Scenario::new("unbind-tells-followers", binding::unbind_tells_followers),
        Scenario::new("hibernation", system::hibernation),
        Scenario::new("controller-goes", binding::controller_goes),
        Scenario::new("swap-with-panel-edp", binding::swap),
        Scenario::new("runtime-pm", system::runtime_pm),
        Scenario::new("time-asleep-counts", system::time_asleep_counts),
        Scenario::new("left-on/claimed", system::left_on_and_claimed),
        Scenario::new("left-on/unclaimed", system::left_on_and_unclaimed),
    ];
    for helper in ["early", "late", "never"] {
        rows.extend([
            Scenario::new(format!("suspend/kms-{helper}"), move |ctx| {
                system::suspend(ctx, helper)
            }),
            Scenario::new(format!("shutdown/kms-{helper}"), move |ctx| {
                system::shut_down(ctx, helper)
            }),
        ]);
    }
    rows
}
