// SPDX-License-Identifier: GPL-2.0-only

//! A panel and the way in which a board wires it.

mod bridge;
mod controller;
mod dts;
mod node;
pub mod oled;
mod supply;

pub use controller::Controller;

use crate::{edid, model::Model};
use edp::id::PanelId;
use edp_check::{Options, Signal};
use std::collections::BTreeSet;

/// A `regulator-fixed` on the bench's `supply` line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct SupplyOptions {
    is_absent: bool,
    is_boot_on: bool,
    is_always_on: bool,
    is_shared: bool,
    feeds_follower: bool,
    has_parent: bool,
    has_under_voltage_irq: bool,
}

impl SupplyOptions {
    /// Whether the panel has had power since long before the kernel started.
    fn is_on_at_boot(&self) -> bool {
        self.is_absent || self.is_always_on
    }
}

/// How the driver can learn of HPD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hpd {
    /// `hpd-gpios`.
    Gpio,
    /// The controller's `wait_hpd_asserted`.
    Controller,
    /// `no-hpd`.
    Absent,
}

/// What the generic controller's `wait_hpd_asserted` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "snake_case")]
pub enum HpdWait {
    /// It really waits, like msm.
    Real,
    /// It sleeps for the whole timeout and reports success, like ti-sn65dsi86.
    Sleeps,
    /// It reports success at once, like anx7625.
    Instant,
    /// It also reads DPCD, and after probe AUX works only while video runs, like mtk_dp.
    ReadsDpcd,
    /// There is none, like tegra.
    None,
}

/// Where the panel's node stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    /// On the controller's AUX bus.
    Aux,
    /// At the root, as a platform device.
    Platform,
}

/// What drives the PWM, the LED supply and the backlight enable pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BacklightOwner {
    /// A separate `pwm-backlight` node.
    Node,
    /// The panel's node.
    Panel,
    /// Nothing: none of the three is wired.
    None,
}

/// Bytes as the bench's commands take them.
pub fn hex(bytes: &[u8]) -> String {
    hex::encode(bytes)
}

/// One panel with its supplies, its pins and its controller.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BenchBoard {
    pub(crate) compatibles: Vec<String>,
    pub(crate) controller: Controller,
    supply: SupplyOptions,
    bus: Bus,
    hpd: Hpd,
    hpd_wait: HpdWait,
    backlight: BacklightOwner,
    backlight_properties: Vec<String>,
    pwm_period_ns: u32,
    /// The line that the panel node's `enable-gpios` drives.
    enable_line: Signal,
    /// The signals that go through the SN65DSI86's pins.
    on_bridge: BTreeSet<Signal>,
    has_ddc: bool,
    has_follower: bool,
    has_separate_pwm: bool,
    is_oled: bool,
    is_left_lit: bool,
    signals: BTreeSet<Signal>,
    setup: Vec<String>,
    properties: Vec<String>,
    extra_dts: String,
}

/// The three signals of a PWM, and the two pins beside it.
const PWM: [Signal; 3] = [Signal::Pwm, Signal::PwmPeriod, Signal::PwmDuty];
const LED_PINS: [Signal; 2] = [Signal::LedSupply, Signal::BacklightEnable];

/// The levels of the usual `pwm-backlight` node.
const PER_CENT: [&str; 3] = [
    "brightness-levels = <0 100>",
    "num-interpolated-steps = <100>",
    "default-brightness-level = <50>",
];

impl BenchBoard {
    /// The commonest board: `edp-panel` on the AUX bus, HPD through the controller, and a
    /// `pwm-backlight` at 1 kHz. The panel raises HPD 60 ms after power-on.
    pub fn new(model: &Model) -> Self {
        Self::with_edid(model.edid)
    }

    /// The same board, where the model's EDID has the ID of another panel.
    pub fn with_id(model: &Model, vendor: &[u8; 3], product: u16) -> Self {
        Self::with_edid(&edid::with_id(model.edid, PanelId::new(vendor, product)))
    }

    /// The same board with any panel.
    pub fn with_edid(edid: &[u8]) -> Self {
        let edid = if edid.is_empty() { "none" } else { &hex(edid) };
        let board = Self {
            compatibles: vec!["edp-panel".into()],
            controller: Controller::Generic,
            supply: SupplyOptions::default(),
            bus: Bus::Aux,
            hpd: Hpd::Controller,
            hpd_wait: HpdWait::Real,
            backlight: BacklightOwner::Node,
            pwm_period_ns: 1_000_000,
            backlight_properties: PER_CENT.map(String::from).into(),
            enable_line: Signal::PanelEnable,
            on_bridge: BTreeSet::new(),
            has_ddc: false,
            has_follower: false,
            has_separate_pwm: false,
            is_oled: false,
            is_left_lit: false,
            signals: [Signal::Supply, Signal::Hpd, Signal::Video].into(),
            setup: vec![format!("edid {edid}")],
            properties: Vec::new(),
            extra_dts: String::new(),
        };
        // DPCD 1.4 with four lanes, a spread spectrum clock and the link rates up to HBR2, and
        // eDP 1.4 with a backlight that only pins control.
        board
            .dpcd(0, &[0x14, 0x14, 0x84, 0x01])
            .dpcd(0x0d, &[0x08, 0, 0, 0xa4, 0x1f, 0xbc, 0x34, 0x78, 0x69])
            .dpcd(0x700, &[0x03, 0x02, 0x01])
            .wire(&PWM)
            .wire(&LED_PINS)
    }

    /// Another compatible than `edp-panel`.
    pub fn compatible(self, compatible: &str) -> Self {
        self.compatibles(&[compatible])
    }

    /// Several compatibles, the most specific first.
    pub fn compatibles(mut self, compatibles: &[impl AsRef<str>]) -> Self {
        self.compatibles = compatibles.iter().map(|it| it.as_ref().into()).collect();
        self
    }

    /// Another controller than the generic one. The ANX6345's panel is always a platform device.
    pub fn controller(mut self, controller: Controller) -> Self {
        self.controller = controller;
        match controller {
            Controller::Anx6345 => self.bus(Bus::Platform),
            _ => self,
        }
    }

    /// Takes these signals through the SN65DSI86's own pins: `Hpd` (which sets [`Hpd::Gpio`]),
    /// `Pwm`, and up to two output lines.
    pub fn on_bridge(mut self, signals: &[Signal]) -> Self {
        self.on_bridge.extend(signals);
        if signals.contains(&Signal::Hpd) {
            self.hpd = Hpd::Gpio;
        }
        self
    }

    /// Gives analogix_dp `force-hpd`: its wait says yes at once, and AUX goes on without HPD.
    pub fn force_hpd(self) -> Self {
        self.setup("set force_hpd 1")
    }

    /// Makes the PWM a platform device of its own, `pwm-<port>`, which can be disabled or unbound.
    pub fn separate_pwm(mut self) -> Self {
        self.has_separate_pwm = true;
        self
    }

    /// Adds a `drm_panel` follower, as a touchscreen is.
    pub fn follower(mut self) -> Self {
        self.has_follower = true;
        self
    }

    /// Gives the panel's node `enable-gpios` on the `backlight_enable` line, which is then not the
    /// backlight's. An OLED's tree does so for EL_ON3, and some LCDs' trees do too.
    pub fn enable_gpios_on_backlight_enable(mut self) -> Self {
        self.enable_line = Signal::BacklightEnable;
        self.wire(&[Signal::BacklightEnable])
    }

    /// The panel's bus.
    pub fn bus(self, bus: Bus) -> Self {
        Self { bus, ..self }
    }

    /// The wiring of HPD.
    pub fn hpd(self, hpd: Hpd) -> Self {
        Self { hpd, ..self }
    }

    /// The generic controller's way of waiting for HPD.
    pub fn hpd_wait(self, hpd_wait: HpdWait) -> Self {
        Self { hpd_wait, ..self }
    }

    /// The owner of the backlight's pins. Call it before [`wire`](Self::wire) and
    /// [`unwire`](Self::unwire).
    pub fn backlight(self, backlight: BacklightOwner) -> Self {
        let board = Self { backlight, ..self };
        match backlight {
            BacklightOwner::None => board.unwire(&PWM).unwire(&LED_PINS),
            _ => board,
        }
    }

    /// The levels and delays of the `pwm-backlight` node, as source. [`unwire`](Self::unwire) takes
    /// away its supply or its enable pin.
    pub fn backlight_properties(mut self, properties: &[impl ToString]) -> Self {
        self.backlight_properties = properties.iter().map(ToString::to_string).collect();
        self
    }

    /// The period that the device tree gives the PWM.
    pub fn pwm_period_ns(mut self, period: u32) -> Self {
        self.pwm_period_ns = period;
        self
    }

    /// Adds signals to the trace, and the pins among them to the device tree.
    pub fn wire(mut self, signals: &[Signal]) -> Self {
        self.signals.extend(signals);
        self
    }

    /// Takes signals out of the trace, and the backlight's pins among them out of the device tree.
    pub fn unwire(mut self, signals: &[Signal]) -> Self {
        self.signals.retain(|it| !signals.contains(it));
        self
    }

    /// Adds `ddc-i2c-bus`.
    pub fn ddc(mut self) -> Self {
        self.has_ddc = true;
        self
    }

    /// The boot loader has left the panel powered, with video, and lit by its pins at half duty.
    pub fn left_lit(mut self) -> Self {
        self.is_left_lit = true;
        self.boot_on()
    }

    /// Gives DPCD registers their values at reset, up to 16 of them.
    pub fn dpcd(self, address: u16, bytes: &[u8]) -> Self {
        self.setup(format!("dpcd {address:#x} {}", hex(bytes)))
    }

    /// A command for the bench to run before any driver sees it, such as `set hpd_missing 2`.
    pub fn setup(mut self, command: impl Into<String>) -> Self {
        self.setup.push(command.into());
        self
    }

    /// A property of the panel's node, without its semicolon, such as `rotation = <90>`.
    pub fn property(mut self, property: impl Into<String>) -> Self {
        self.properties.push(property.into());
        self
    }

    /// Source to follow the board's. Its labels are `panel`, `supply`, `led_supply`, `backlight`,
    /// `sink`, `ddc`, `pwm`, `bridge` and `controller`, each followed by the port's number.
    pub fn extra_dts(mut self, source: &str) -> Self {
        self.extra_dts += source;
        self
    }

    /// Adds properties to the node with one of those labels, on port 0.
    pub fn amend(self, label: &str, properties: &[impl AsRef<str>]) -> Self {
        let body: Vec<_> = properties
            .iter()
            .map(|it| it.as_ref().to_owned() + "; ")
            .collect();
        self.extra_dts(&format!("&{label}0 {{ {}}};\n", body.concat()))
    }

    /// Whether the board has this signal.
    pub fn has(&self, signal: Signal) -> bool {
        self.signals.contains(&signal)
    }

    /// Whether the board has this signal, and the fitted panel has a pin for it.
    pub fn reaches_panel(&self, signal: Signal) -> bool {
        let is_for_leds = PWM.contains(&signal) || signal == Signal::LedSupply;
        self.has(signal) && !(self.is_oled && is_for_leds)
    }

    /// Whether some device probes only after the panel has, and so after `insmod` has returned.
    pub(crate) fn has_deferred_probes(&self) -> bool {
        self.has_follower || self.controller.is_real_driver()
    }

    /// What no panel driver could help on this board.
    pub fn excuses(&self) -> Options {
        let really_waits = match self.controller {
            Controller::Generic => matches!(self.hpd_wait, HpdWait::Real | HpdWait::ReadsDpcd),
            Controller::Tegra | Controller::Anx6345 | Controller::Sn65dsi86 => false,
            _ => true,
        };
        Options {
            blind_to_hpd: match self.hpd {
                Hpd::Gpio => false,
                Hpd::Controller => self.bus == Bus::Platform || !really_waits,
                Hpd::Absent => true,
            },
            any_backlight_order: self.backlight == BacklightOwner::Node,
            ..Options::default()
        }
    }
}

/// The former name of [`BenchBoard`].
#[deprecated(note = "use `BenchBoard`")]
pub type Board = BenchBoard;

/// The former name of [`BacklightOwner`].
#[deprecated(note = "use `BacklightOwner`")]
pub type Backlight = BacklightOwner;
