// SPDX-License-Identifier: GPL-2.0-only

//! The random choices that make one case.

pub struct Random(std::vec::IntoIter<u16>);

impl Random {
    pub fn new(numbers: Vec<u16>) -> Self {
        Self(numbers.into_iter())
    }

    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % count
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// One of the choices between bars.
    pub fn word(&mut self, choices: &'static str) -> &'static str {
        self.pick(&Vec::from_iter(choices.split('|')))
    }
}
