// SPDX-License-Identifier: GPL-2.0-only

//! The facts in the kernel's panel-edp.c, in our table's terms.

mod modes;

use crate::{
    delay::DELAY_FIELDS,
    initialiser::{self, Definition, Fields, Value},
    tokens::tokens,
};
use anyhow::{bail, ensure, Context, Result};
use edp::{
    id::PanelId,
    limits::Limits,
    mode::{Mode, ModeRange},
    panel::Size,
    units::Millis,
};
use std::{collections::HashMap, fs, ops::Range, path::Path};

/// The C driver's place in a kernel tree.
pub const DRIVER_PATH: &str = "drivers/gpu/drm/panel/panel-edp.c";

/// A `struct panel_delay` that stands by itself.
#[derive(Clone, Debug)]
pub struct Delay {
    pub name: String,
    pub limits: Limits,
    /// Its bytes in the source.
    pub span: Range<usize>,
}

/// A row of `edp_panels`.
#[derive(Clone, Debug)]
pub struct Row {
    pub id: PanelId,
    pub name: String,
    pub limits: Limits,
    /// The mode that replaces those of the EDID.
    pub mode: Option<Mode>,
    /// Its bytes in the source, without the comma.
    pub span: Range<usize>,
    /// The bytes of its delay argument.
    pub delay_span: Range<usize>,
    /// The bytes of its name argument.
    pub name_span: Range<usize>,
}

/// A panel with a compatible of its own.
#[derive(Clone, Debug)]
pub struct Compatible {
    pub compatible: String,
    pub limits: Limits,
    pub modes: Vec<Mode>,
    pub range: Option<ModeRange>,
    pub bits_per_colour: Option<u8>,
    pub size: Option<Size>,
}

/// Everything that panel-edp.c knows about panels, each list in the order of the source.
#[derive(Clone, Debug)]
pub struct Upstream {
    pub source: String,
    pub delays: Vec<Delay>,
    pub rows: Vec<Row>,
    pub compatibles: Vec<Compatible>,
}

impl Upstream {
    /// Reads the driver in a kernel tree.
    pub fn read(tree: &Path) -> Result<Self> {
        let path = tree.join(DRIVER_PATH);
        let source = fs::read_to_string(&path)
            .with_context(|| format!("cannot read {}; is that a kernel tree?", path.display()))?;
        Self::parse(&source).with_context(|| format!("cannot understand {}", path.display()))
    }

    /// Whether its `struct panel_delay` has `member`. Linux 7.2's has no `pre_unprepare`.
    pub fn has_delay_member(&self, member: &str) -> bool {
        tokens(&self.source)
            .iter()
            .any(|token| token.text == member)
    }

    /// Reads the text of the driver.
    pub fn parse(source: &str) -> Result<Self> {
        let tokens = tokens(source);
        let definitions = initialiser::definitions(&tokens);
        let file = File(definitions.iter().map(|d| (d.name, d)).collect());
        let delay = |definition: &Definition| {
            Ok(Delay {
                name: definition.name.into(),
                limits: limits(definition.value).context(definition.name.to_owned())?,
                span: definition.span.clone(),
            })
        };
        let delays = definitions.iter().filter(|d| d.kind == "panel_delay");
        let compatibles = file.table("platform_of_match", |item| file.compatible(item))?;
        Ok(Self {
            source: source.into(),
            delays: delays.map(delay).collect::<Result<_>>()?,
            rows: file.table("edp_panels", |item| file.row(item))?,
            compatibles: compatibles.into_iter().flatten().collect(),
        })
    }
}

fn limits(delay: Value) -> Result<Limits> {
    let fields = delay.fields(&DELAY_FIELDS.map(|(name, _)| name))?;
    let mut limits = Limits::NONE;
    for (name, figure) in DELAY_FIELDS {
        let ms = fields.number(name)?;
        limits = limits.with(figure, (ms != 0).then_some(Millis(ms)));
    }
    Ok(limits)
}

/// The file's definitions by name.
struct File<'a>(HashMap<&'a str, &'a Definition<'a>>);

impl<'a> File<'a> {
    fn named(&self, name: &str) -> Result<&'a Definition<'a>> {
        let definition = self.0.get(name).copied();
        definition.with_context(|| format!("`{}` is not defined", name.escape_debug()))
    }

    fn target(&self, pointer: Value) -> Result<&'a Definition<'a>> {
        match pointer.words()[..] {
            ["&", name] | [name] => self.named(name),
            _ => bail!("`{pointer}` is not a plain pointer"),
        }
    }

    fn table<T>(&self, name: &str, read: impl Fn(Value) -> Result<T>) -> Result<Vec<T>> {
        let items = self.named(name)?.value.items()?.into_iter();
        items
            .take_while(|item| !item.is_sentinel())
            .map(|item| read(item).with_context(|| format!("in {name}, at `{item}`")))
            .collect()
    }

    fn description(definition: &Definition<'a>) -> Result<Fields<'a>> {
        let lists = ["modes", "num_modes", "timings", "num_timings"];
        let known = [&lists[..], &["bpc", "size", "delay"]].concat();
        definition.value.fields(&known)
    }

    fn limits_at(&self, pointer: Value) -> Result<Limits> {
        match pointer.words()[..] {
            ["&", name, ".", "delay"] => Self::description(self.named(name)?)?
                .get("delay")
                .map_or(Ok(Limits::NONE), limits),
            _ => limits(self.target(pointer)?.value),
        }
    }

    fn row(&self, item: Value) -> Result<Row> {
        let (name, arguments) = item.call()?;
        let (letters, product, delay, name, mode) = match (name, &arguments[..]) {
            ("EDP_PANEL_ENTRY", &[a, b, c, product, delay, name]) => {
                ([a, b, c], product, delay, name, None)
            }
            ("EDP_PANEL_ENTRY2", &[a, b, c, product, delay, name, mode]) => {
                ([a, b, c], product, delay, name, Some(mode))
            }
            _ => bail!("this form of row is new"),
        };
        let mut vendor = [0; 3];
        for (letter, value) in vendor.iter_mut().zip(letters) {
            match value.words().concat().as_bytes() {
                &[b'\'', capital @ b'A'..=b'Z', b'\''] => *letter = capital,
                _ => bail!("`{value}` is not a capital letter"),
            }
        }
        let mode = mode.map(|mode| modes::mode(self.target(mode)?.value));
        Ok(Row {
            id: PanelId::new(&vendor, product.number()?),
            name: name.string()?,
            limits: self.limits_at(delay)?,
            mode: mode.transpose()?,
            span: item.span(),
            delay_span: delay.span(),
            name_span: name.span(),
        })
    }

    /// The first `count` structs behind `pointer`.
    fn structs(&self, fields: &Fields, pointer: &str, count: &str) -> Result<Vec<Value<'a>>> {
        let Some(pointer) = fields.get(pointer) else {
            return Ok(Vec::new());
        };
        let target = self.target(pointer)?;
        let mut structs = match target.is_array {
            true => target.value.items()?,
            false => vec![target.value],
        };
        let count = fields.require(count)?;
        if count.words() != ["ARRAY_SIZE", "(", target.name, ")"] {
            structs.truncate(count.number()?);
        }
        Ok(structs)
    }

    /// The panel of one item of the OF table, or `None` for the generic compatible.
    fn compatible(&self, item: Value) -> Result<Option<Compatible>> {
        let item = item.fields(&["compatible", "data"])?;
        let Some(data) = item.get("data") else {
            return Ok(None);
        };
        let fields = Self::description(self.target(data)?)?;
        let modes = self.structs(&fields, "modes", "num_modes")?;
        let ranges = self.structs(&fields, "timings", "num_timings")?;
        ensure!(
            ranges.len() + usize::from(!modes.is_empty()) <= 1,
            "our table holds either modes or one range of timings"
        );
        let size = |size: Value| {
            let size = size.fields(&["width", "height"])?;
            anyhow::Ok(Size {
                width_mm: size.number("width")?,
                height_mm: size.number("height")?,
            })
        };
        Ok(Some(Compatible {
            compatible: item.require("compatible")?.string()?,
            limits: fields.get("delay").map_or(Ok(Limits::NONE), limits)?,
            modes: modes.into_iter().map(modes::mode).collect::<Result<_>>()?,
            range: ranges.first().copied().map(modes::range).transpose()?,
            bits_per_colour: Some(fields.number("bpc")?).filter(|&bits| bits != 0),
            size: fields.get("size").map(size).transpose()?,
        }))
    }
}
