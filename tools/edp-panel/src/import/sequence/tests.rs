// SPDX-License-Identifier: GPL-2.0-only

//! The third stage's reading of descriptions. The seeded properties cover its numberings.

use super::description::{meaning, Meaning::*};
use edp::limits::Figure::*;

#[test]
fn descriptions_are_told_apart() {
    let cases = [
        (Interval(T3Max), "LCD_VCC on -> hot plug detect"),
        (Interval(T3Max), "HPD high after VDD"),
        (Interval(T3Max), "VIN good to HPD asserted"),
        (Interval(T7Max), "Valid video to picture"),
        (
            Interval(T7Max),
            "from video data from Source to video on display",
        ),
        (Interval(T8Min), "Signal valid to back-light on"),
        (Interval(T8Min), "BL_EN high after first valid video frame"),
        (Interval(T9Min), "B/L disable to video off"),
        (Interval(T9Min), "Time between LED_EN low and end of video"),
        (Interval(T10Min), "Signal disable to power down"),
        (
            Interval(T10Min),
            "Power-off delay from video end to VDD off",
        ),
        (Interval(T11Max), "VDD falling time (90% to 10%)"),
        (Interval(T11Max), "power rail fall time, 905 to 10%"),
        (Interval(T12Min), "VDD off time"),
        (Interval(T12Min), "Power off to next power on"),
        (Interval(T12Min), "Power-off period"),
        (Interval(PowerToLightMin), "Power on to backlight enable"),
        (Interval(HpdToLightMin), "HPD high to backlight on"),
        (NotNeeded, "LED power rail fall time"),
        (NotNeeded, "VDD rise time, 10% to 90%"),
        (NotNeeded, "Link idle"),
        (NotNeeded, "VDD to black video"),
        (NotNeeded, "PWM on to backlight enable"),
        (Unsupported, "VDD to valid video"),
        (Unsupported, "Backlight off to power off"),
        (Unsupported, "Video to LED power on"),
        (Unclear, "Power down time"),
        (Unclear, "to power off time"),
        (Unclear, "Backlight power off time"),
        (Unclear, "LED power on delay"),
        (Unclear, "Touch power off time"),
        (Unclear, "VDD off to HPD low"),
        (Unclear, "Power off delay time"),
        (Undescribed, ""),
        (Undescribed, "See note 3"),
        (Undescribed, "Source"),
    ];
    for (expected, description) in cases {
        assert_eq!(meaning(description), expected, "{description}");
    }
}
