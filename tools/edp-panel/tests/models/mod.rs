// SPDX-License-Identifier: GPL-2.0-only

//! The panels that the table has from datasheets.

/// The tests' own lists of figures follow this order.
pub const FIVE: [&str; 5] = [
    "NE173QUM-N61",
    "NV105WAM-N31",
    "N173HHE-G32",
    "N173HME-G31",
    "HG160WQ004",
];
