// SPDX-License-Identifier: GPL-2.0-only

//! Builds device tree source.

use std::fmt;

/// A node. It prints without its semicolon, so that it can be an item of another.
pub(super) struct NodeSource {
    name: String,
    /// Its properties and children, each without its semicolon.
    items: Vec<String>,
}

impl NodeSource {
    pub(super) fn new(name: impl Into<String>) -> Self {
        let (name, items) = (name.into(), Vec::new());
        Self { name, items }
    }

    /// A device of the bench's own, whose compatible ends in `kind`.
    pub(super) fn bench(name: String, kind: &str, port: usize) -> Self {
        let node = Self::new(name).compatible(&format!("test,edp-bench-{kind}"));
        node.with(format!("test,port = <{port}>"))
    }

    /// A `regulator-fixed`.
    pub(super) fn regulator(label: &str, port: usize, microvolts: u32) -> Self {
        let name = format!("{}-{port}", label.replace('_', "-"));
        Self::new(format!("{label}{port}: {name}"))
            .compatible("regulator-fixed")
            .with(format!(r#"regulator-name = "{name}""#))
            .with(format!("regulator-min-microvolt = <{microvolts}>"))
            .with(format!("regulator-max-microvolt = <{microvolts}>"))
            .with("enable-active-high")
    }

    /// A node whose children have addresses.
    pub(super) fn bus(name: impl Into<String>) -> Self {
        Self::new(name).with_all(["#address-cells = <1>", "#size-cells = <0>"])
    }

    pub(super) fn with_all(mut self, items: impl IntoIterator<Item = impl ToString>) -> Self {
        self.items
            .extend(items.into_iter().map(|it| it.to_string()));
        self
    }

    pub(super) fn with(self, item: impl ToString) -> Self {
        self.with_all([item])
    }

    pub(super) fn with_if(self, is_wanted: bool, item: impl ToString) -> Self {
        self.with_all(is_wanted.then_some(item))
    }

    pub(super) fn compatible(self, compatible: &str) -> Self {
        self.with(format!(r#"compatible = "{compatible}""#))
    }
}

impl fmt::Display for NodeSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {{", self.name)?;
        for item in &self.items {
            write!(f, "\n\t{};", item.replace('\n', "\n\t"))?;
        }
        write!(f, "\n}}")
    }
}
