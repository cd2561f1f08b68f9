// SPDX-License-Identifier: GPL-2.0-only

//! Holds our driver to the kernel's answers, but for those in tests/upstream-differences.txt.

use crate::event::{DrmMode, Listing};
use edp_check::{Nanos, MILLISECOND};

const INTENDED: &str = include_str!("../../upstream-differences.txt");

/// How much later than the kernel's driver we may light.
pub(crate) const ALLOWANCE: Nanos = 2 * MILLISECOND;

/// Each word of each row of `list`, with the row's case.
fn words(list: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = list.lines().filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| line.split_once(": "));
    rows.flat_map(|(case, words)| words.split(' ').map(move |word| (case, word)))
}

#[derive(Debug, PartialEq, Eq)]
enum Expected {
    Same,
    Different,
    Either,
}

fn expected(list: &str, case: &str, aspect: &str) -> Expected {
    let is_it = |it: &(&str, &str)| it.0 == case && it.1.trim_end_matches('?') == aspect;
    match words(list).find(is_it) {
        Some((_, word)) if word == aspect => Expected::Different,
        Some(_) => Expected::Either,
        None => Expected::Same,
    }
}

/// Each case that has a word such as `late=30`, with that time.
fn times<'a>(list: &'a str, prefix: &'a str) -> impl Iterator<Item = (&'a str, Nanos)> {
    words(list).filter_map(move |(case, word)| {
        let millis: Nanos = word.strip_prefix(prefix)?.parse().ok()?;
        Some((case, millis * MILLISECOND))
    })
}

/// How much later than the kernel's driver a limit makes us light this case.
pub(crate) fn excused_delay(case: &str) -> Option<Nanos> {
    let found = times(INTENDED, "late=").find(|it| it.0 == case);
    found.map(|it| it.1)
}

/// The cases that have such a delay.
pub(crate) fn cases_with_delay() -> impl Iterator<Item = &'static str> {
    times(INTENDED, "late=").map(|it| it.0)
}

/// How much longer than the kernel's driver a limit makes us keep any panel off.
pub(crate) fn excused_off_time() -> Nanos {
    times(INTENDED, "off-time=").next().map_or(0, |it| it.1)
}

/// A complaint if one aspect differs and is not listed, or is listed and does not differ.
pub(crate) fn in_aspect(case: &str, aspect: &str, ours: &str, theirs: &str) -> Option<String> {
    match expected(INTENDED, case, aspect) {
        Expected::Same if ours != theirs => Some(format!(
            "{aspect}: {ours} here, and {theirs} with the kernel's driver"
        )),
        Expected::Different if ours == theirs => Some(format!(
            "{aspect}: listed as different, but both say {ours}"
        )),
        _ => None,
    }
}

/// The modes that are marked preferred.
pub(crate) fn preferred(listing: &Listing) -> Vec<&DrmMode> {
    listing.modes.iter().filter(|it| it.is_preferred).collect()
}

fn aspects(listing: &Listing) -> [(&'static str, String); 5] {
    let unmarked = |mode: &DrmMode| DrmMode {
        is_preferred: false,
        ..*mode
    };
    let mut modes: Vec<_> = listing.modes.iter().map(unmarked).collect();
    modes.sort();
    [
        ("modes", format!("{modes:?}")),
        ("preferred", format!("{:?}", preferred(listing))),
        ("bpc", listing.bpc.to_string()),
        ("size", format!("{:?}", listing.size_mm)),
        ("orientation", listing.orientation.to_string()),
    ]
}

/// The complaints of [`in_aspect`] about all that a connector says.
pub(crate) fn in_listings(case: &str, ours: &Listing, theirs: &Listing) -> Vec<String> {
    let both = aspects(ours).into_iter().zip(aspects(theirs));
    both.filter_map(|((aspect, ours), (_, theirs))| in_aspect(case, aspect, &ours, &theirs))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: &str = "# b: size late=9\na: name size? late=30\n";

    #[test]
    fn a_row_excuses_only_its_own_case_and_aspects() {
        assert_eq!(expected(LIST, "a", "name"), Expected::Different);
        assert_eq!(expected(LIST, "a", "size"), Expected::Either);
        assert_eq!(expected(LIST, "a", "modes"), Expected::Same);
        assert_eq!(expected(LIST, "b", "size"), Expected::Same);
    }

    #[test]
    fn a_delay_is_in_milliseconds() {
        assert_eq!(Vec::from_iter(times(LIST, "late=")), [("a", 30_000_000)]);
    }
}
