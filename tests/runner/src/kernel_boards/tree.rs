// SPDX-License-Identifier: GPL-2.0-only

//! A compiled device tree, with the links from a node to its parent that the fdt crate lacks.

use anyhow::{anyhow, Context, Result};
use fdt::{node::FdtNode, Fdt};

struct NodeData<'a> {
    name: &'a str,
    parent: Option<usize>,
    properties: Vec<(&'a str, &'a [u8])>,
}

/// Every node that is in use. One whose status is not okay is left out, with all below it.
pub(super) struct Tree<'a>(Vec<NodeData<'a>>);

impl<'a> Tree<'a> {
    pub(super) fn parse(binary: &'a [u8]) -> Result<Self> {
        let fdt = Fdt::new(binary).map_err(|error| anyhow!("{error}"))?;
        let mut tree = Self(Vec::new());
        tree.add(fdt.find_node("/").context("it has no root")?, None);
        Ok(tree)
    }

    fn add(&mut self, node: FdtNode<'_, 'a>, parent: Option<usize>) {
        let properties: Vec<_> = node.properties().map(|it| (it.name, it.value)).collect();
        let status = properties.iter().find(|(name, _)| *name == "status");
        let is_disabled = status.is_some_and(|(_, value)| !value.starts_with(b"ok"));
        if is_disabled || node.name == "__symbols__" {
            return;
        }
        let index = self.0.len();
        self.0.push(NodeData {
            name: node.name,
            parent,
            properties,
        });
        for child in node.children() {
            self.add(child, Some(index));
        }
    }

    pub(super) fn root(&self) -> DtNode<'_> {
        DtNode {
            tree: self,
            index: 0,
        }
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = DtNode<'_>> {
        (0..self.0.len()).map(|index| DtNode { tree: self, index })
    }
}

#[derive(Clone, Copy)]
pub(super) struct DtNode<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl PartialEq for DtNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a> DtNode<'a> {
    fn entry(self) -> &'a NodeData<'a> {
        &self.tree.0[self.index]
    }

    pub(super) fn name(self) -> &'a str {
        self.entry().name
    }

    pub(super) fn parent(self) -> Option<Self> {
        self.entry().parent.map(|index| Self { index, ..self })
    }

    /// This node, then each one above it.
    pub(super) fn ancestry(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// The nearest node with a compatible, starting with this one.
    pub(super) fn device(self) -> Self {
        let device = self.ancestry().find(|node| node.has("compatible"));
        device.unwrap_or(self)
    }

    pub(super) fn property_names(self) -> impl Iterator<Item = &'a str> {
        self.entry().properties.iter().map(|(name, _)| *name)
    }

    fn value(self, property: &str) -> Option<&'a [u8]> {
        let mut properties = self.entry().properties.iter();
        properties.find(|it| it.0 == property).map(|it| it.1)
    }

    pub(super) fn has(self, property: &str) -> bool {
        self.value(property).is_some()
    }

    pub(super) fn strings(self, property: &str) -> Vec<String> {
        let text = String::from_utf8_lossy(self.value(property).unwrap_or_default());
        text.split_terminator('\0').map(String::from).collect()
    }

    pub(super) fn is_compatible(self, compatible: &str) -> bool {
        self.strings("compatible").iter().any(|it| it == compatible)
    }

    pub(super) fn cells(self, property: &str) -> Vec<u32> {
        let cells = self.value(property).unwrap_or_default().chunks_exact(4);
        cells
            .map(|it| u32::from_be_bytes([it[0], it[1], it[2], it[3]]))
            .collect()
    }

    fn cell(self, property: &str) -> Option<u32> {
        self.cells(property).first().copied()
    }

    /// Whether a property starts with the phandle of `other`.
    pub(super) fn refers_to(self, property: &str, other: Self) -> bool {
        let phandle = self.cell(property);
        phandle.is_some() && phandle == other.cell("phandle")
    }

    /// The node whose phandle a property starts with, if there is such a property.
    pub(super) fn follow(self, property: &str) -> Result<Option<Self>> {
        let Some(phandle) = self.value(property).and_then(|it| it.get(..4)) else {
            return Ok(None);
        };
        let mut nodes = self.tree.nodes();
        let target = nodes.find(|node| node.value("phandle") == Some(phandle));
        let lack = || format!("{property} of {} leads to no enabled node", self.name());
        target.with_context(lack).map(Some)
    }

    /// A property of cells or of none, as source without its semicolon.
    pub(super) fn source_of(self, property: &str) -> String {
        let cells: Vec<_> = self.cells(property).iter().map(u32::to_string).collect();
        if cells.is_empty() {
            return property.into();
        }
        format!("{property} = <{}>", cells.join(" "))
    }

    /// The same for each of `properties` that it has.
    pub(super) fn sources_of(self, properties: &[&str]) -> Vec<String> {
        let present = properties.iter().filter(|it| self.has(it));
        present.map(|it| self.source_of(it)).collect()
    }
}
