// SPDX-License-Identifier: GPL-2.0-only

//! Compiles those of the kernel's device trees that name one of our panels, and keeps them in the
//! cache.

use crate::host::{fetched, output_of};
use anyhow::{ensure, Context, Result};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ARCHITECTURES: [&str; 2] = ["arm", "arm64"];

/// The version in a kernel's top Makefile, such as `7.3.4`.
pub(super) fn kernel_version(kernel: &Path) -> Result<String> {
    let path = kernel.join("Makefile");
    let makefile = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let mut numbers = Vec::new();
    for name in ["VERSION = ", "PATCHLEVEL = ", "SUBLEVEL = "] {
        let number = makefile.lines().find_map(|line| line.strip_prefix(name));
        numbers.push(number.with_context(|| format!("{} has no {name}", path.display()))?);
    }
    Ok(numbers.join("."))
}

/// The device tree sources that hold one of `texts`.
fn sources_holding(kernel: &Path, texts: &[String]) -> Result<BTreeSet<PathBuf>> {
    let mut grep = Command::new("grep");
    grep.args(["-rlF", "--include=*.dts", "--include=*.dts[io]", "-e"])
        .arg(texts.join("\n"))
        .args(ARCHITECTURES.map(|it| kernel.join("arch").join(it).join("boot/dts")));
    let output = grep.output().context("cannot run grep")?;
    // A status of 1 means that nothing matched.
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(matches!(output.status.code(), Some(0 | 1)), "{complaint}");
    let paths = String::from_utf8(output.stdout)?;
    Ok(paths.lines().map(PathBuf::from).collect())
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

/// The sources that name one of `compatibles`, and those that mention such a source.
fn candidates(kernel: &Path, compatibles: &[String]) -> Result<BTreeSet<PathBuf>> {
    let mut found = BTreeSet::new();
    let mut texts: Vec<_> = compatibles.iter().map(|it| format!("\"{it}\"")).collect();
    while !texts.is_empty() {
        let new = &sources_holding(kernel, &texts)? - &found;
        texts = new.iter().map(|it| stem(it) + ".dts").collect();
        found.extend(new);
    }
    Ok(found)
}

/// Compiles a tree or an overlay as Kbuild does, with the symbols that overlays need.
fn compile(kernel: &Path, source: &Path, binary: &Path) -> Result<()> {
    let expanded = tempfile::NamedTempFile::new()?;
    let includes = kernel.join("scripts/dtc/include-prefixes");
    let mut cpp = Command::new("cpp");
    cpp.args(["-nostdinc", "-undef", "-D__DTS__", "-xassembler-with-cpp"]);
    output_of(cpp.arg("-I").args([&includes, source, expanded.path()]))?;
    let mut dtc = Command::new("dtc");
    dtc.args(["-q", "-@", "-Idts", "-Odtb", "-i"])
        .arg(source.with_file_name(""));
    output_of(dtc.arg("-o").args([binary, expanded.path()]))?;
    Ok(())
}

/// The trees that `makefile` builds with `overlay`: the name of each, and of its parts in order.
fn composites(makefile: &str, overlay: &str) -> Vec<(String, Vec<String>)> {
    let mut found = Vec::new();
    for line in makefile.replace("\\\n", " ").lines() {
        let (Some((name, _)), Some((_, parts))) = (line.split_once("-dtbs"), line.split_once(":="))
        else {
            continue;
        };
        let parts: Vec<_> = parts.split_whitespace().map(String::from).collect();
        if parts.contains(&format!("{overlay}.dtbo")) {
            found.push((name.trim().into(), parts));
        }
    }
    found
}

fn apply_overlay(kernel: &Path, overlay: &Path, folder: &Path) -> Result<()> {
    let makefile = fs::read_to_string(overlay.with_file_name("Makefile"))?;
    let scratch = tempfile::tempdir()?;
    for (name, parts) in composites(&makefile, &stem(overlay)) {
        for part in &parts {
            let source = overlay.with_file_name(part.replace(".dtb", ".dts"));
            compile(kernel, &source, &scratch.path().join(part))?;
        }
        let mut command = Command::new("fdtoverlay");
        command.current_dir(scratch.path()).arg("-o");
        command.arg(folder.join(name + ".dtb")).arg("-i");
        output_of(command.args(parts))?;
    }
    Ok(())
}

fn compile_all(kernel: &Path, compatibles: &[String], folder: &Path) -> Result<()> {
    for source in candidates(kernel, compatibles)? {
        let compiled = match source.extension().and_then(|it| it.to_str()) {
            Some("dts") => compile(kernel, &source, &folder.join(stem(&source) + ".dtb")),
            Some("dtso") => apply_overlay(kernel, &source, folder),
            _ => Ok(()),
        };
        compiled.with_context(|| format!("cannot compile {}", source.display()))?;
    }
    Ok(())
}

/// The name and the file of each compiled tree that may have a panel with one of `compatibles`.
pub(super) fn trees(compatibles: &[String]) -> Result<Vec<(String, PathBuf)>> {
    let (kernel, cache) = (&fetched("EDP_KERNEL_SOURCE")?, fetched("EDP_CACHE")?);
    let folder = cache.join(format!("board-trees-{}", kernel_version(kernel)?));
    if !folder.exists() {
        eprintln!("==> Compiling the boards' trees into {}", folder.display());
        // The folder gets its name last, so that an interrupted run leaves no half of it.
        let partial = tempfile::tempdir_in(&cache)?;
        compile_all(kernel, compatibles, partial.path())?;
        if let Err(error) = fs::rename(partial.path(), &folder) {
            // Another run may have got there first.
            ensure!(folder.exists(), "cannot make {}: {error}", folder.display());
        }
    }
    let mut trees = Vec::new();
    for entry in fs::read_dir(&folder)? {
        let path = entry?.path();
        trees.push((stem(&path), path));
    }
    trees.sort();
    Ok(trees)
}

#[cfg(test)]
mod tests {
    use super::composites;

    #[test]
    fn an_overlay_is_found_in_each_tree_that_lists_it() {
        let makefile = "dtb-y += lcd.dtbo\n\
            a-lcd-dtbs := a.dtb \\\n\tlcd.dtbo\n\
            b-dtbs\t:= b.dtb big-lcd.dtbo\n";
        let parts = vec!["a.dtb".to_owned(), "lcd.dtbo".to_owned()];
        assert_eq!(composites(makefile, "lcd"), [("a-lcd".to_owned(), parts)]);
    }
}
