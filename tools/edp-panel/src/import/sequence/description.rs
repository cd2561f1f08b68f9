// SPDX-License-Identifier: GPL-2.0-only

//! Tells from a description which interval of the power sequence it is about.

use edp::limits::Figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// The interval of this figure. T10 min stands for both limits on T10.
    Interval(Figure),
    /// An interval that needs no figure, such as a rise time or one between the backlight's inputs.
    NotNeeded,
    /// An interval between two events of the sequence, which no figure holds.
    Unsupported,
    /// About the power sequence, in words that are not understood.
    Unclear,
    Undescribed,
}

impl Meaning {
    pub fn is_known(self) -> bool {
        matches!(self, Self::Interval(_) | Self::NotNeeded)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Event {
    PowerOn,
    PowerOff,
    Hpd,
    VideoOn,
    VideoOff,
    Picture,
    LightOn,
    LightOff,
    /// The backlight's supply or its PWM.
    LightInput,
    /// Black video, AUX or link training.
    Link,
    Unknown,
}

/// The words of a description, in lower case.
struct Phrase<'a>(&'a [&'a str]);

impl Phrase<'_> {
    fn has(&self, list: &str) -> bool {
        list.split(' ').any(|word| self.0.contains(&word))
    }

    fn has_supply(&self) -> bool {
        let rail = pattern!(r"^(lcd|el|d|p)?(vdd|vcc|vin|vci)[sp]?$|^v(lcd|panel)$");
        self.has("power powered powering supply rail") || self.0.iter().any(|w| rail.is_match(w))
    }

    /// The one event that the words name, if they name any.
    fn event(&self) -> Option<Event> {
        let is_off = self.has(
            "off disable disabled low end ends ended stop stops stopped invalid down fall falls \
             falling removed removal last loss cut deassert deasserted inactive drop",
        );
        let either = |on, off| if is_off { off } else { on };
        let is_light = self.has("backlight bl blu led light lamp blen bklt vled vbl");
        let is_video = self.has("video data signal signals stream frame pixel pixels edp");
        let is_shown = self.has("display displayed picture image screen shown visible");
        Some(if self.has("touch tp tcon rst reset i2c not no except") {
            Event::Unknown
        } else if self.has("pwm dimming dim vled vbl") || (is_light && self.has_supply()) {
            Event::LightInput
        } else if self.has("hpd hotplug plug") {
            either(Event::Hpd, Event::Unknown)
        } else if self.has("black training aux idle") {
            Event::Link
        } else if is_light && (is_shown || self.has("video data")) || self.has_supply() && is_video
        {
            Event::Unknown
        } else if is_light {
            either(Event::LightOn, Event::LightOff)
        } else if self.has_supply() {
            either(Event::PowerOn, Event::PowerOff)
        } else if is_shown && !self.has("data signal") {
            either(Event::Picture, Event::Unknown)
        } else if is_video {
            either(Event::VideoOn, Event::VideoOff)
        } else {
            return None;
        })
    }

    /// The meaning of a description that names one thing, such as "power off time".
    fn duration(&self) -> Meaning {
        let is_edge = self.has("rise rising fall falling ramp discharge decay");
        let is_span = self.has("time period duration interval");
        match self.event() {
            None if self.has("off restart") && is_span => Meaning::Unclear,
            None if self.has("link rise rising") => Meaning::NotNeeded,
            None => Meaning::Undescribed,
            Some(Event::Link) => Meaning::NotNeeded,
            // Without an edge, "LED power off time" can be the supply's or T9.
            Some(Event::LightInput | Event::LightOn | Event::LightOff) if is_edge => {
                Meaning::NotNeeded
            }
            Some(Event::PowerOn | Event::PowerOff) if self.has("delay dip sequence") => {
                Meaning::Unclear
            }
            Some(Event::PowerOn) if is_edge && !self.has("discharge decay") => Meaning::NotNeeded,
            Some(Event::PowerOff) if self.has("rise rising") => Meaning::Unclear,
            Some(Event::PowerOn | Event::PowerOff) if is_edge => Meaning::Interval(Figure::T11Max),
            Some(Event::PowerOff) if self.has("off") && is_span => {
                Meaning::Interval(Figure::T12Min)
            }
            Some(_) => Meaning::Unclear,
        }
    }
}

fn between(from: Event, to: Event) -> Meaning {
    use Event::*;
    Meaning::Interval(match (from, to) {
        (PowerOn, Hpd) => Figure::T3Max,
        (VideoOn, Picture) => Figure::T7Max,
        (VideoOn, LightOn) => Figure::T8Min,
        (LightOff, VideoOff) => Figure::T9Min,
        (VideoOff, PowerOff) => Figure::T10Min,
        (PowerOff, PowerOn) => Figure::T12Min,
        (PowerOn, LightOn) => Figure::PowerToLightMin,
        (Hpd, LightOn) => Figure::HpdToLightMin,
        (PowerOn | Hpd | Link, Link)
        | (LightInput, LightInput | LightOn | LightOff)
        | (LightOn | LightOff, LightInput) => return Meaning::NotNeeded,
        (Unknown, _) | (_, Unknown) => return Meaning::Unclear,
        _ => return Meaning::Unsupported,
    })
}

/// Whether a description that is not understood at least names a signal of `figure`'s interval.
pub fn fits(description: &str, figure: Figure) -> bool {
    let signal = match figure {
        Figure::T3Max => pattern!(r"(?i)hpd|plug"),
        Figure::T7Max => pattern!(r"(?i)video|display|picture"),
        Figure::T10Min | Figure::T11Max | Figure::T12Min => pattern!(r"(?i)power|supply|vdd|vcc"),
        _ => pattern!(r"(?i)light|\b(led|blu?|b/l)(\b|_)"),
    };
    signal.is_match(description)
}

pub fn meaning(description: &str) -> Meaning {
    const MAX_LENGTH: usize = 300;
    let text = description.to_lowercase().replace("->", "→");
    let text = text.replace('→', " to ").replace("b/l", "backlight");
    let levels = pattern!(r"(from )?[0-9]+ ?%? *(to|~|-) *[0-9]+ ?%|\((see )?notes?[^)]*\)");
    let text = levels.replace_all(&text, " ");
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    // A description that stops short has lost a line, or gained one of its neighbour's.
    let last = Phrase(&words[words.len().saturating_sub(1)..]);
    if text.len() > MAX_LENGTH || last.has("to from of after before between and the until") {
        return Meaning::Unclear;
    }
    let is_between = words.contains(&"between");
    let pair = |(at, word): (usize, &&str)| {
        let (left, right) = (&words[..at], &words[at + 1..]);
        // What comes before "from" names the row: "power-off delay from …".
        let named = left.iter().position(|it| ["from", "between"].contains(it));
        let start = named.and_then(|named| Phrase(&left[named..]).event());
        let (left, right) = (Phrase(left).event(), Phrase(right).event());
        match *word {
            "to" | "until" | "till" | "before" => start.or(left).zip(right),
            "and" if is_between => start.zip(right),
            "after" => right.zip(left),
            _ => None,
        }
    };
    let pairs: Vec<_> = words.iter().enumerate().filter_map(pair).collect();
    match pairs[..] {
        [(from, to)] => between(from, to),
        [] => match Phrase(&words).duration() {
            // Half of a pair, such as "… to power off", is no duration.
            Meaning::Interval(_) if Phrase(&words).has("to from after between") => Meaning::Unclear,
            meaning => meaning,
        },
        _ => Meaning::Unclear,
    }
}
