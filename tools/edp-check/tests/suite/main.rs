// SPDX-License-Identifier: GPL-2.0-only

//! The tests of the judge and of the readers, in one program to spare the linker.

mod analogue;
mod cases;
mod csv;
mod cycle;
mod files;
mod instruments;
mod oled;
mod probes;
mod properties;
mod pwm;
mod rules;
mod vcd;
