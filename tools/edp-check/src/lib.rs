// SPDX-License-Identifier: GPL-2.0-only

//! Judges recorded panel signals against a panel's limits.
//!
//! The judge takes figures from the panel table and nothing else from the driver, so a mistake in
//! the driver's sequencer cannot hide itself here.
//!
//! ```
//! use edp_check::{judge, Options, Rule, Signal, Spec, Trace, MILLISECOND};
//!
//! let mut trace = Trace::new(0);
//! trace.declare(Signal::Supply, 1);
//! trace.record(100 * MILLISECOND, Signal::Supply, 0);
//! trace.record(400 * MILLISECOND, Signal::Supply, 1);
//!
//! let panel = edp::table::find_compatible(b"boe,ne173qum-n61").unwrap();
//! let report = judge(&trace, &Spec::of(panel), Options::default());
//! assert_eq!(report.broken_by_source(), [Rule::OffTime]);
//! ```

#![warn(missing_docs)]

mod capture;
pub mod csv;
mod error;
mod format;
mod judge;
mod label;
mod mapping;
mod probes;
mod pwm;
mod ramp;
mod raw_capture;
mod report;
mod rule;
mod signal;
mod spans;
mod spec;
mod timeline;
mod trace;
pub mod vcd;
mod waveform;

pub use capture::{Capture, Channel};
pub use error::{Error, Missing};
pub use judge::{judge, judge_as, relights};
pub use mapping::{MappedTrace, Thresholds};
pub use probes::{Probe, Probes};
pub use ramp::{Ramps, SupplyVoltage};
pub use raw_capture::RawCapture;
pub use report::{Bound, Finding, Measurement, Outcome, Report};
pub use rule::{Party, Rule, RuleInfo, Unit};
pub use signal::Signal;
pub use spans::{Span, Spans};
pub use spec::{nanos_or_zero, Options, Spec};
pub use timeline::Timeline;
pub use trace::{Edge, Levels, Nanos, Trace, MILLISECOND};
