// SPDX-License-Identifier: GPL-2.0-only

//! Finds the constants in panel-edp.c or in our table, and takes their initialisers apart.

use crate::tokens::{self, Token};
use anyhow::{anyhow, bail, ensure, Context, Result};
use std::{fmt, ops::Range};

/// An expression, a macro call or a list in braces.
#[derive(Clone, Copy)]
pub struct Value<'a>(pub &'a [Token<'a>]);

/// `static const struct KIND NAME = VALUE;`, or an array of such structs.
pub struct Definition<'a> {
    pub kind: &'a str,
    pub name: &'a str,
    pub is_array: bool,
    pub value: Value<'a>,
    pub span: Range<usize>,
}

/// The named members of a struct's initialiser.
pub struct Fields<'a>(Vec<(&'a str, Value<'a>)>);

/// The constant structs of a C file.
pub fn definitions<'a>(tokens: &'a [Token<'a>]) -> Vec<Definition<'a>> {
    let definition = |statement: &'a [Token<'a>]| {
        let opens = |words: &[Token]| Value(words).words() == ["static", "const", "struct"];
        let first = statement.windows(3).rposition(opens)?;
        let equals = first + statement[first..].iter().position(|t| t.text == "=")?;
        let [kind, name, brackets @ ..] = &statement[first + 3..equals] else {
            return None;
        };
        let (semicolon, value) = statement[equals + 1..].split_last()?;
        (semicolon.text == ";").then(|| Definition {
            kind: kind.text,
            name: name.text,
            is_array: brackets.iter().any(|token| token.text == "["),
            value: Value(value),
            span: statement[first].start..semicolon.span().end,
        })
    };
    let statements = tokens.split_inclusive(|token| token.text == ";");
    statements.filter_map(definition).collect()
}

/// The value of the Rust constant `name`.
pub fn constant<'a>(file: &'a [Token<'a>], name: &str) -> Option<Value<'a>> {
    let is_declaration = |pair: &[Token]| pair[0].text == "const" && pair[1].text == name;
    let declaration = &file[file.windows(2).position(is_declaration)?..];
    let mut parts = declaration.split(|it| matches!(it.text, "=" | ";"));
    parts.nth(1).map(Value)
}

impl<'a> Value<'a> {
    pub fn words(self) -> Vec<&'a str> {
        self.0.iter().map(|token| token.text).collect()
    }

    pub fn span(self) -> Range<usize> {
        let ends = self.0.first().zip(self.0.last());
        ends.map_or(0..0, |(first, last)| first.start..last.span().end)
    }

    fn between(self, open: &str, close: &str) -> Result<Vec<Self>> {
        let inside = match self.0 {
            [first, inside @ .., last] if first.text == open && last.text == close => inside,
            _ => bail!("expected a list in {open}{close} at `{self}`"),
        };
        let mut depth = 0_isize;
        let parts = inside.split(|token| {
            match token.text {
                "{" | "(" => depth += 1,
                "}" | ")" => depth -= 1,
                _ => {}
            }
            depth == 0 && token.text == ","
        });
        Ok(parts.filter(|part| !part.is_empty()).map(Self).collect())
    }

    /// The items of a list in braces.
    pub fn items(self) -> Result<Vec<Self>> {
        self.between("{", "}")
    }

    /// Whether this is the empty item that ends a table.
    pub fn is_sentinel(self) -> bool {
        matches!(self.words()[..], ["{", "}"] | ["{", "0", "}"])
    }

    /// The name and the arguments of a call.
    pub fn call(self) -> Result<(&'a str, Vec<Self>)> {
        let (name, arguments) = self.0.split_first().context("expected a macro call")?;
        Ok((name.text, Self(arguments).between("(", ")")?))
    }

    /// The members of a struct. One that is not `known` is an error: it may be a limit.
    pub fn fields(self, known: &[&str]) -> Result<Fields<'a>> {
        let field = |item: Self| match item.0 {
            [dot, name, equals, value @ ..] if dot.text == "." && equals.text == "=" => {
                let name = name.text;
                ensure!(known.contains(&name), "unknown member .{name}");
                Ok((name, Self(value)))
            }
            _ => bail!("expected `.member = value` at `{item}`"),
        };
        let fields = self.items()?.into_iter().map(field);
        Ok(Fields(fields.collect::<Result<_>>()?))
    }

    /// The value of an integer, or of a sum of integers.
    pub fn number<T: TryFrom<u32>>(self) -> Result<T> {
        let mut terms = self.0.split(|token| token.text == "+");
        let sum = terms.try_fold(0_u32, |sum, term| match term {
            [term] => sum.checked_add(tokens::integer(term.text)?),
            _ => None,
        });
        sum.and_then(|sum| sum.try_into().ok())
            .ok_or_else(|| anyhow!("`{self}` is not a number that fits"))
    }

    pub fn string(self) -> Result<String> {
        match self.0 {
            [literal] => tokens::string(literal.text),
            _ => None,
        }
        .ok_or_else(|| anyhow!("`{self}` is not a plain string"))
    }
}

/// Prints the start of the value, for messages.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.iter().flat_map(|token| token.text.chars());
        let printable = |c: char| if c.is_control() { '?' } else { c };
        f.write_str(&text.take(72).map(printable).collect::<String>())
    }
}

impl<'a> Fields<'a> {
    pub fn get(&self, name: &str) -> Option<Value<'a>> {
        let field = self.0.iter().rfind(|(own, _)| *own == name);
        field.map(|(_, value)| *value)
    }

    pub fn require(&self, name: &str) -> Result<Value<'a>> {
        self.get(name)
            .with_context(|| format!(".{name} is missing"))
    }

    /// A member's number, which is zero when it is left out.
    pub fn number<T: TryFrom<u32> + Default>(&self, name: &str) -> Result<T> {
        self.get(name).map_or(Ok(T::default()), Value::number)
    }
}
