// SPDX-License-Identifier: GPL-2.0-only

//! The panels that people own, in classes that both drivers time alike.

use crate::edid::{self, UNLISTED_ID};
use anyhow::Result;
use edp::{id::PanelId, limits::Limits, table};
use edp_table::Upstream;
use std::collections::BTreeSet;

/// Panels that have a target of their own. Each stands for its class.
pub(super) const NAMED: [PanelId; 3] = [
    PanelId::new(b"BOE", 0x095f),
    PanelId::new(b"CMN", 0x1139),
    PanelId::new(b"BOE", 0x0607),
];

/// How our driver finds a panel's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookup {
    Id,
    Compatible,
    Unknown,
}

/// What decides a panel's waits and its targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ClassLimits {
    pub(super) lookup: Lookup,
    pub(super) ours: Limits,
    pub(super) theirs: Limits,
    /// The most that there is evidence for: panel-edp's figures, and those of the panel's datasheet
    /// or, if it is unknown, of its maker's rows. This is worked out apart from our driver's rule.
    pub(super) justified: Limits,
}

/// Panels with one timing, and the one that is measured for them all.
pub(super) struct Class {
    pub(super) name: String,
    pub(super) compatible: Option<String>,
    pub(super) edid: Vec<u8>,
    pub(super) limits: ClassLimits,
    /// How many IDs it stands for.
    pub(super) weight: usize,
}

pub(super) struct Population {
    pub(super) classes: Vec<Class>,
    /// Whether the weights count the IDs of real laptops, and not those of the table.
    pub(super) is_real: bool,
}

fn limits_of(upstream: &Upstream, id: PanelId, name: &str) -> ClassLimits {
    let mut rows = upstream.rows.iter().filter(|row| row.id == id);
    let row = rows.clone().find(|row| row.name == name).or(rows.next());
    let theirs = row.map_or(table::fallback::PANEL_EDP, |row| row.limits);
    if let Some(entry) = table::find(id, |own| own == name) {
        return ClassLimits {
            lookup: Lookup::Id,
            ours: *entry.panel.limits,
            theirs,
            justified: theirs.strictest(entry.panel.limits),
        };
    }
    let makers = table::entries().filter(|entry| entry.id.vendor() == id.vendor());
    ClassLimits {
        lookup: Lookup::Unknown,
        ours: table::fallback::limits(Some(id)),
        theirs,
        justified: makers.fold(theirs, |most, it| most.strictest(it.panel.limits)),
    }
}

/// An ID of the same maker that neither table has.
fn unlisted_sibling(id: PanelId) -> PanelId {
    PanelId::new(&id.vendor().map(|letter| letter as u8), 0xfffe)
}

impl Population {
    /// Every distinct set of limits. `laptops` are real EDIDs, of which each ID counts once.
    pub(super) fn new(upstream: &Upstream, laptops: Option<&[Vec<u8>]>) -> Result<Self> {
        let mut population = Self {
            classes: Vec::new(),
            is_real: laptops.is_some(),
        };
        let table_weight = usize::from(laptops.is_none());
        for id in NAMED {
            population.add_id(upstream, id, "", 0);
        }
        for entry in table::entries() {
            population.add_id(upstream, entry.id, entry.panel.name, table_weight);
        }
        let mut unknown = BTreeSet::from_iter(table::entries().map(|it| unlisted_sibling(it.id)));
        unknown.insert(UNLISTED_ID);
        for id in unknown {
            population.add_id(upstream, id, "", table_weight);
        }
        population.add_compatibles(upstream);

        let mut seen = BTreeSet::new();
        for edid in laptops.unwrap_or_default() {
            let edid = edid::base_block(edid)?;
            // panel-edp cannot light an OLED twice, so there is nothing to compare.
            if seen.insert(edid.id()) && !edid.is_samsung_atna() {
                population.add_id(upstream, edid.id(), "", 1);
            }
        }
        Ok(population)
    }

    fn add(&mut self, class: Class) {
        let mut classes = self.classes.iter_mut();
        match classes.find(|it| it.limits == class.limits) {
            Some(existing) => existing.weight += class.weight,
            None => self.classes.push(class),
        }
    }

    fn add_id(&mut self, upstream: &Upstream, id: PanelId, name: &str, weight: usize) {
        let limits = limits_of(upstream, id, name);
        self.add(Class {
            name: match limits.lookup {
                Lookup::Unknown => format!("unknown {}", String::from_iter(id.vendor())),
                _ => id.to_string(),
            },
            compatible: None,
            edid: edid::named(id, name),
            limits,
            weight,
        });
    }

    /// A compatible has no ID to weigh. It costs a boot, so it is left out if an ID has its limits.
    fn add_compatibles(&mut self, upstream: &Upstream) {
        for theirs in &upstream.compatibles {
            let Some(ours) = table::find_compatible(theirs.compatible.as_bytes()) else {
                continue;
            };
            let pair = (*ours.limits, theirs.limits);
            let mut known = self.classes.iter().map(|class| class.limits);
            if known.any(|it| (it.ours, it.theirs) == pair) {
                continue;
            }
            self.add(Class {
                name: theirs.compatible.clone(),
                compatible: Some(theirs.compatible.clone()),
                edid: edid::named(UNLISTED_ID, ""),
                limits: ClassLimits {
                    lookup: Lookup::Compatible,
                    ours: *ours.limits,
                    theirs: theirs.limits,
                    justified: theirs.limits.strictest(ours.limits),
                },
                weight: 0,
            });
        }
    }
}
