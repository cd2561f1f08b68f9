// SPDX-License-Identifier: GPL-2.0-only

//! Gives each sign one spelling, whichever converter wrote the text.

use std::borrow::Cow;

/// The usual form of a character. The private-use characters are those of the Symbol font.
fn usual_form(character: char) -> Option<char> {
    const CYRILLIC: &str = "АВСЕМТаеорсух";
    const LATIN: &[u8] = b"ABCEMTaeopcyx";
    let shifted = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    Some(match character {
        _ if character.is_ascii() => character,
        '≦' | '⩽' | '\u{f0a3}' => '≤',
        '≧' | '⩾' | '\u{f0b3}' => '≥',
        '\u{f03c}' | '﹤' => '<',
        '\u{f03e}' | '﹥' => '>',
        'µ' | 'μ' | '\u{f06d}' => 'u',
        '‐'..='―' | '−' | '─' | 'ー' => '-',
        '∼' | '〜' => '~',
        '！'..='～' => shifted('！', '!')?,
        '₀'..='₉' => shifted('₀', '0')?,
        // Footnote marks.
        '¹' | '²' | '³' | '⁰'..='⁾' | '†' | '※' => return None,
        // Bullets.
        '•' | '●' | '⚫' | '○' | '■' | '◼' | '▪' | '◆' | '►' | '➢' | '・' => {
            ' '
        }
        '\u{e000}'..='\u{f8ff}' => ' ',
        _ => match CYRILLIC.chars().position(|letter| letter == character) {
            Some(index) => LATIN[index].into(),
            None => character,
        },
    })
}

fn without_markup(text: &str) -> Cow<'_, str> {
    let markup = pattern!(
        r"(?x) <sup>[^<]*</sup> | \^\{[^{}]*\} | \[\^\w+\] | \ ?<sub> | </?[a-z]{1,6}\ ?/?>
        | \ ?_\{ | \\[a-zA-Z]+ | \\[,;:!\ ] | &[a-z]{2,5}; | [<>]= | =[<>] | [㎳㎲㎐㎑]
        | \*\*+ | [\\$`{}]"
    );
    markup.replace_all(text, |found: &regex::Captures| match &found[0] {
        r"\le" | r"\leq" | r"\leqq" | r"\leqslant" | "&le;" | "<=" | "=<" => "≤",
        r"\ge" | r"\geq" | r"\geqq" | r"\geqslant" | "&ge;" | ">=" | "=>" => "≥",
        r"\lt" | "&lt;" => "<",
        r"\gt" | "&gt;" => ">",
        r"\mu" | "&micro;" | "&mu;" => "u",
        r"\sim" => "~",
        r"\to" | r"\rightarrow" => "→",
        "㎳" => "ms",
        "㎲" => "us",
        "㎐" => "Hz",
        "㎑" => "kHz",
        "<br>" | "<br/>" | "<br />" | "&nbsp;" | r"\," | r"\;" | r"\ " | r"\quad" => " ",
        r"\text" | r"\mathrm" | r"\rm" | r"\mathbf" | r"\textbf" => "",
        // A command that is not known may be a sign, so it must not vanish.
        other if other.len() > 2 && other.starts_with(['\\', '&']) => "?",
        other if other.starts_with("**") => " ",
        _ => "",
    })
}

/// Text without the marks of Markdown, HTML and LaTeX, and with single spaces.
pub fn plain(raw: &str) -> String {
    let text: String = raw.chars().filter_map(usual_form).collect();
    single_spaced(&without_markup(&text))
}

pub fn single_spaced(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        spaced.extend([word, " "]);
    }
    spaced.pop();
    spaced
}
