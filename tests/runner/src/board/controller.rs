// SPDX-License-Identifier: GPL-2.0-only

//! The display controllers that the bench can put above a panel.

use strum::{Display, EnumIter, IntoEnumIterator, IntoStaticStr};

/// What drives the panel's link and its AUX channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Controller {
    /// The bench's own, which no board has. [`HpdWait`](super::HpdWait) varies it.
    Generic,
    /// A profile of Qualcomm's msm.
    Msm,
    /// A profile of MediaTek's mtk_dp.
    MtkDp,
    /// A profile of analogix_dp, which Rockchip and Exynos use.
    AnalogixDp,
    /// A profile of Tegra's SOR and DPAUX.
    Tegra,
    /// A profile of the ANX6345's driver. It has no AUX bus.
    Anx6345,
    /// The kernel's ti-sn65dsi86 on a model of its chip.
    Sn65dsi86,
    /// The kernel's anx7625 on a model of its chip.
    Anx7625,
    /// The kernel's parade-ps8640 on a model of its chip.
    Ps8640,
}

impl Controller {
    /// Those whose real driver runs.
    pub fn bridges() -> impl Iterator<Item = Self> {
        Self::iter().filter(|it| it.is_real_driver())
    }

    /// Its name on the command line, in scenarios and in the bench.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether the kernel's own driver runs, and not a profile of it.
    pub const fn is_real_driver(self) -> bool {
        self.module().is_some()
    }

    /// The fastest pixel clock that the real driver's `mode_valid` accepts, if it has a limit.
    pub const fn max_clock_khz(self) -> Option<u32> {
        match self {
            Self::Sn65dsi86 => Some(594_000),
            Self::Anx7625 => Some(300_000),
            _ => None,
        }
    }

    /// The real driver's module, under the kernel's drivers/.
    pub(crate) const fn module(self) -> Option<&'static str> {
        match self {
            Self::Sn65dsi86 => Some("gpu/drm/bridge/ti-sn65dsi86.ko"),
            Self::Anx7625 => Some("gpu/drm/bridge/analogix/anx7625.ko"),
            Self::Ps8640 => Some("gpu/drm/bridge/parade-ps8640.ko"),
            _ => None,
        }
    }
}
