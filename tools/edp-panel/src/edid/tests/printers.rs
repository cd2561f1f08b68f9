// SPDX-License-Identifier: GPL-2.0-only

//! Prints an EDID as other programs do.

use base64::{engine::general_purpose::STANDARD, Engine};

pub type Printer = fn(&[u8]) -> String;

fn each(bytes: &[u8], between: &str, spell: impl Fn(u8) -> String) -> String {
    Vec::from_iter(bytes.iter().map(|byte| spell(*byte))).join(between)
}

pub fn hex(bytes: &[u8], between: &str) -> String {
    each(bytes, between, |byte| format!("{byte:02x}"))
}

fn literals(bytes: &[u8], between: &str) -> String {
    each(bytes, between, |byte| format!("0x{byte:02X}"))
}

fn ascii(bytes: &[u8]) -> String {
    each(bytes, "", |byte| match byte {
        b' '..=b'~' => char::from(byte).into(),
        _ => ".".into(),
    })
}

fn groups(bytes: &[u8], width: usize, spell: impl Fn(&[u8]) -> String) -> String {
    Vec::from_iter(bytes.chunks(width).map(spell)).join(" ")
}

fn swapped(bytes: &[u8]) -> String {
    hex(&Vec::from_iter(bytes.iter().rev().copied()), "")
}

/// A line for every `width` bytes, made from their offset and themselves.
fn rows(bytes: &[u8], width: usize, line: impl Fn(usize, &[u8]) -> String) -> String {
    let rows = bytes.chunks(width).enumerate();
    String::from_iter(rows.map(|(index, row)| line(index * width, row) + "\n"))
}

/// Rows of 16 with `*` for repeats, and at the end the length.
fn squeezed(bytes: &[u8], offset: fn(usize) -> String, data: fn(&[u8]) -> String) -> String {
    let text = rows(bytes, 16, |at, row| match bytes[..at].ends_with(row) {
        true => "*".into(),
        false => format!("{} {}", offset(at), data(row)),
    });
    let mut lines = Vec::from_iter(text.lines());
    lines.dedup();
    format!("{}\n{}\n", lines.join("\n"), offset(bytes.len()))
}

fn quoted(text: &str, prefix: &str) -> String {
    String::from_iter(text.lines().map(|line| format!("{prefix}{line}\n")))
}

fn wrapped(text: &str, width: usize, indent: &str) -> String {
    rows(text.as_bytes(), width, |_, row| {
        format!("{indent}{}", ascii(row))
    })
}

pub fn edid_decode(bytes: &[u8]) -> String {
    let blocks = rows(bytes, 128, |_, block| {
        rows(block, 16, |_, row| hex(row, " "))
    });
    format!("edid-decode (hex):\n\n{blocks}----------------\n\nBlock 0, Base EDID:\n")
}

pub fn xrandr(connector: &str, bytes: &[u8]) -> String {
    format!(
        "{connector} connected 1920x1080+0+0 (0x48) normal 344mm x 193mm\n\tIdentifier: 0x42\n\
         \tEDID: \n{}\tscaling mode: Full aspect \n\t\tsupported: Full, Center, Full aspect\n",
        wrapped(&hex(bytes, ""), 32, "\t\t")
    )
}

pub fn xorg(connector: &str, bytes: &[u8]) -> String {
    let prefix = "[     9.998] (II) modeset(0): ";
    format!(
        "{prefix}EDID for output {connector}\n{prefix}EDID (in hex):\n{}{prefix}Printing modes\n",
        wrapped(&hex(bytes, ""), 32, &format!("{prefix}\t"))
    )
}

pub fn modetest(connector: &str, bytes: &[u8]) -> String {
    format!(
        "95\t94\tconnected\t{connector}\t310x170\t\t1\t94\n  props:\n\t1 EDID:\n\
         \t\tflags: immutable blob\n\t\tblobs:\n\n\t\tvalue:\n{}\t2 DPMS:\n\t\tvalue: 0\n",
        wrapped(&hex(bytes, ""), 32, "\t\t\t")
    )
}

fn kernel(bytes: &[u8], stamp: fn(usize) -> String) -> String {
    rows(bytes, 16, |at, row| {
        let (block, verdict) = (at / 128, if at < 128 { "BAD " } else { "GOOD" });
        format!("{}\t[{block:02x}] {verdict} {}", stamp(at), hex(row, " "))
    })
}

pub fn dmesg(bytes: &[u8]) -> String {
    kernel(bytes, |at| format!("[{:12.6}] ", 9.9999 + at as f64 / 1e6))
}

pub fn hexdump_c(bytes: &[u8]) -> String {
    let data = |row: &[u8]| {
        let halves = groups(row, 8, |half| format!(" {}", hex(half, " ")));
        format!("{halves:49}  |{}|", ascii(row))
    };
    squeezed(bytes, |at| format!("{at:08x}"), data)
}

pub fn xxd(bytes: &[u8]) -> String {
    rows(bytes, 16, |at, row| {
        let words = groups(row, 2, |word| hex(word, ""));
        format!("{at:08x}: {words:39}  {}", ascii(row))
    })
}

/// `xxd -a` squeezes only zeros, and always prints the last row.
fn xxd_squeezed(bytes: &[u8]) -> String {
    let text = xxd(bytes);
    let mut lines = Vec::from_iter(text.lines());
    for row in 1..lines.len() - 1 {
        if bytes[16 * (row - 1)..16 * (row + 1)] == [0; 32] {
            lines[row] = "*";
        }
    }
    lines.dedup();
    lines.join("\n")
}

pub fn i2cdump(bytes: &[u8]) -> String {
    let data = rows(bytes, 16, |at, row| {
        format!("{at:02x}: {}    {}", hex(row, " "), ascii(row))
    });
    format!("     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n{data}")
}

fn reg(bytes: &[u8]) -> String {
    let (first, rest) = bytes.split_at(bytes.len().min(22));
    let rest = rows(rest, 25, |_, row| format!("  {},\\", hex(row, ",")));
    format!(
        "Windows Registry Editor Version 5.00\n\n[HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\\
         Enum\\DISPLAY\\BOE0934\\4&1ff&0&UID0\\Device Parameters]\n\"EDID\"=hex:{},\\\n{}\n\
         \"Other\"=hex:01,02,03,04,05,06,07,08,09\n",
        hex(first, ","),
        rest.trim_end_matches([',', '\\', '\n'])
    )
}

fn inf(bytes: &[u8], width: usize) -> String {
    let blocks = rows(bytes, 128, |at, block| {
        let data = Vec::from_iter(block.chunks(width).map(|row| literals(row, ",")));
        let (index, data) = (at / 128, data.join(",\\\n    "));
        format!(";Block #{index}\nHKR,EDID_OVERRIDE,\"{index}\",0x01,{data}")
    });
    format!("[Version]\nClass=Monitor\n\n[EDID_OVERRIDE]\n{blocks}\n[Strings]\n")
}

fn c_array(body: String) -> String {
    format!("static const u8 edid[0x100] = {{\n{body}}};\n")
}

#[rustfmt::skip]
pub const PRINTERS: &[(&str, Printer)] = &[
    ("edid-decode", edid_decode),
    ("edid-decode in a mail", |b| quoted(&edid_decode(b), "> > ")),
    ("edid-decode in a C comment", |b| format!("/*\n{} */\n", quoted(&edid_decode(b), " * "))),
    ("one hex string", |b| hex(b, "")),
    ("a marked hex string", |b| format!("0x{}", hex(b, "").to_uppercase())),
    ("a hex string that a mailer wrapped", |b| wrapped(&hex(b, ""), 75, "> ")),
    ("a hex string in JSON", |b| format!("{{\"edid\": \"{}\", \"dpms\": 0}}", hex(b, ""))),
    ("hex with colons", |b| hex(b, ":")),
    ("xrandr --verbose", |b| xrandr("eDP-1", b)),
    ("Xorg log", |b| xorg("eDP-1", b)),
    ("modetest", |b| modetest("eDP-1", b)),
    ("dmesg", dmesg),
    ("dmesg -t", |b| kernel(b, |_| String::new())),
    ("journalctl", |b| kernel(b, |at| format!("Mar 10 11:54:{:02} laptop kernel: ", at / 100))),
    ("print_hex_dump", |b| rows(b, 16, |at, row| format!("[    1.234567] edid: {at:08x}: {}  {}", hex(row, " "), ascii(row)))),
    ("hexdump -C", hexdump_c),
    ("hexdump", |b| squeezed(b, |at| format!("{at:07x}"), |row| groups(row, 2, swapped))),
    ("od -x", |b| squeezed(b, |at| format!("{at:07o}"), |row| groups(row, 2, swapped))),
    ("od -Ad -tx1", |b| squeezed(b, |at| format!("{at:07}"), |row| hex(row, " "))),
    ("xxd", xxd),
    ("xxd -a", xxd_squeezed),
    ("xxd -e", |b| rows(b, 16, |at, row| format!("{at:08x}: {}  {}", groups(row, 4, swapped), ascii(row)))),
    ("xxd -p", |b| wrapped(&hex(b, ""), 60, "")),
    ("i2cdump", i2cdump),
    ("i2ctransfer", |b| rows(b, 128, |at, block| format!("# i2ctransfer -y 3 w1@0x50 {at:#04x} r128\n{}", literals(block, " ")))),
    ("a C array", |b| c_array(rows(b, 12, |_, row| format!("\t{},", literals(row, ", "))))),
    ("a C array with offsets in comments", |b| c_array(rows(b, 8, |at, row| format!("\t/* {at:#04x} */ {}, // 0x{at:02x}", literals(row, ", "))))),
    ("a C array with a byte a line", |b| c_array(rows(b, 1, |at, row| format!("\t{:#x}, // byte {at}", row[0])))),
    ("a C string", |b| rows(b, 16, |_, row| format!("\"\\x{}\"", hex(row, "\\x")))),
    ("decimal bytes", |b| format!("{b:?}")),
    ("a device tree byte string", |b| format!("panel {{\n\tedid = [{}\t];\n}};\n", rows(b, 16, |_, row| format!("\t\t{}", hex(row, " "))).trim_start())),
    ("device tree cells", |b| format!("edid = <{}>;", groups(b, 4, |cell| format!("0x{:0>2}", hex(cell, "").trim_start_matches('0'))))),
    (".reg", reg),
    (".inf", |b| inf(b, 128)),
    (".inf with continued lines", |b| inf(b, 16)),
    ("base64", |b| STANDARD.encode(b)),
    ("base64 in a mail", |b| format!("Here it is:\n{}Thanks\n", wrapped(&STANDARD.encode(b), 76, "> "))),
];
