// SPDX-License-Identifier: GPL-2.0-only

//! Edits the table's files in a checkout of this project.

use crate::{
    render::{self, DatasheetRow},
    stricter::{differences, narrowest_pwm, Shortening},
    table_source::{self, SourceEntry},
    upstream::Upstream,
};
use anyhow::{ensure, Context, Result};
use std::{
    collections::HashSet,
    fs::{self, Permissions},
    io::Write,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
};

const TABLE: &str = "drivers/edp/table";

/// A checkout of this project.
#[derive(Debug)]
pub struct Checkout {
    table: PathBuf,
}

/// What an edit did.
#[derive(Debug, Default)]
pub struct Written {
    /// The files that changed.
    pub files: Vec<PathBuf>,
    /// One line for each row that was added, changed, removed or kept against upstream.
    pub notes: Vec<String>,
}

/// One of the table's files.
struct TableFile {
    path: PathBuf,
    text: String,
    entries: Vec<SourceEntry>,
}

impl TableFile {
    fn read(path: PathBuf) -> Result<Self> {
        let context = || format!("cannot read {}", path.display());
        let text = fs::read_to_string(&path).with_context(context)?;
        let entries = table_source::entries(&text).with_context(context)?;
        Ok(Self {
            path,
            text,
            entries,
        })
    }
}

/// Replaces the file in one step, so that an interruption leaves the old one.
fn replace(path: &Path, text: &str) -> std::io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(text.as_bytes())?;
    let old = fs::metadata(path).map(|old| old.permissions());
    let permissions = old.unwrap_or(Permissions::from_mode(0o644));
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

impl Written {
    /// Writes `text` unless the file has it already.
    fn write(&mut self, path: PathBuf, text: &str) -> Result<()> {
        if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
            replace(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
            self.files.push(path);
        }
        Ok(())
    }
}

impl Checkout {
    /// The checkout that holds `folder`.
    pub fn find(folder: &Path) -> Result<Self> {
        let shown = folder.display();
        let folder = folder.canonicalize();
        let folder = folder.with_context(|| format!("cannot open {shown}"))?;
        let mut tables = folder.ancestors().map(|root| root.join(TABLE));
        let table = tables.find(|table| table.join("upstream.rs").is_file());
        let table = table.with_context(|| format!("{shown} is not in a panel-edp-rs checkout"))?;
        Ok(Self { table })
    }

    /// The files in datasheets/, in order.
    fn datasheets(&self) -> Result<Vec<TableFile>> {
        let folder = self.table.join("datasheets");
        let context = || format!("cannot read {}", folder.display());
        let mut files = Vec::new();
        for file in fs::read_dir(&folder).with_context(context)? {
            let path = file.with_context(context)?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if name.ends_with(".rs") && !name.starts_with('.') {
                let file = TableFile::read(path)?;
                let shown = file.path.display();
                ensure!(file.entries.len() == 1, "{shown} must have one entry");
                files.push(file);
            }
        }
        files.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(files)
    }

    fn write_index(&self, written: &mut Written) -> Result<()> {
        let module = |file: &TableFile| Some(file.path.file_stem()?.to_str()?.to_owned());
        let modules = Vec::from_iter(self.datasheets()?.iter().filter_map(module));
        let index = render::datasheets_index(&modules);
        written.write(self.table.join("datasheets.rs"), &index)
    }

    /// Generates upstream.rs anew. The files from datasheets stay as they are.
    pub fn refresh(&self, upstream: &Upstream) -> Result<Written> {
        ensure!(!upstream.rows.is_empty(), "upstream's table is empty");
        let (mut rows, mut seen) = (Vec::from_iter(&upstream.rows), HashSet::new());
        // A second row of the same ID and name can never match.
        rows.retain(|row| seen.insert((row.id, row.name.clone())));
        // A stable sort: among rows with one ID, the first is the default.
        rows.sort_by_key(|row| row.id);
        let text = render::upstream_file(&rows, &upstream.compatibles);
        let old = TableFile::read(self.table.join("upstream.rs"))?;
        let new = table_source::entries(&text)?;

        let mut written = Written::default();
        for entry in &new {
            match old.entries.iter().find(|it| it.is(entry.id, &entry.name)) {
                None => written.notes.push(format!("added {entry}")),
                Some(it) if (it.limits, &it.modes) != (entry.limits, &entry.modes) => {
                    written.notes.push(format!("changed {entry}"));
                }
                Some(_) => {}
            }
        }
        for entry in &old.entries {
            if !new.iter().any(|it| it.is(entry.id, &entry.name)) {
                written.notes.push(format!("removed {entry}"));
            }
        }
        for file in self.datasheets()? {
            let ours = &file.entries[0];
            let theirs = table_source::find(&new, ours.id, &ours.name);
            let strictest = theirs.map_or(ours.limits, |it| ours.limits.strictest(&it.limits));
            for (_, difference) in differences(&strictest, "upstream", &ours.limits, "here") {
                let path = file.path.display();
                let note = format!("stricter upstream: {ours}: {difference}; edit {path}");
                written.notes.push(note);
            }
        }
        written.write(old.path, &text)?;
        self.write_index(&mut written)?;
        Ok(written)
    }

    /// Adds a datasheet's row, or updates the one that the table has. No limit gets laxer.
    pub fn add(&self, new: &DatasheetRow) -> Result<Written> {
        self.add_with(new, Shortening::Refused)
    }

    /// As [`Self::add`], with a choice of what happens where the table is stricter than `new`.
    pub fn add_with(&self, new: &DatasheetRow, shortening: Shortening) -> Result<Written> {
        let has_letters = new.id.vendor().iter().all(char::is_ascii_uppercase);
        ensure!(has_letters, "the vendor in {} is not three letters", new.id);
        let upstream = TableFile::read(self.table.join("upstream.rs"))?;
        let theirs = table_source::find(&upstream.entries, new.id, &new.name);
        let files = self.datasheets()?;
        let same_id = || files.iter().filter(|file| file.entries[0].id == new.id);
        let own_file = same_id().find(|file| file.entries[0].name == new.name);
        let ours = own_file.or(same_id().next()).map(|file| &file.entries[0]);

        let mut written = Written::default();
        let entries = [("in panel-edp", theirs), ("in our entry", ours)];
        let entries = entries.map(|(place, entry)| (place, entry.map(|it| it.limits)));
        let (limits, notes) = shortening.reconcile(&new.limits, entries);
        written.notes.extend(notes.into_iter().map(|(_, it)| it));
        let mut merged = new.clone();
        if let (Some(old), Shortening::Refused) = (ours.and_then(|it| it.pwm), shortening) {
            merged.pwm = Some(new.pwm.map_or(old, |new| narrowest_pwm(&old, &new)));
        }
        if merged.pwm != new.pwm {
            let note = "our entry's PWM limits are narrower: kept";
            written.notes.push(note.into());
        }
        let limits_text = render::datasheet_limits(&limits, &new.limits);

        if let Some(file) = own_file {
            let old = &file.entries[0];
            if (old.limits, old.pwm) != (limits, merged.pwm) {
                written.notes.push(format!("updated {old}"));
                let text = old.updated(&file.text, &limits_text, &merged);
                let text = text.with_context(|| file.path.display().to_string())?;
                written.write(file.path.clone(), &text)?;
            }
        } else {
            let same_id = upstream.entries.iter().filter(|it| it.id == new.id).count();
            let is_alone = same_id == 1 && ours.is_none();
            written.notes.push(match theirs {
                Some(old) if old.name == new.name || is_alone => format!("replaced {old}"),
                _ => format!("added {} {:?}", new.id, new.name),
            });
            let module = render::identifier(&format!("{:#} {}", new.id, new.name)).to_lowercase();
            let path = self.table.join(format!("datasheets/{module}.rs"));
            ensure!(
                !path.exists(),
                "{} has the entry under another spelling of its name",
                path.display()
            );
            let fixed_modes = theirs.and_then(|it| it.modes.as_deref());
            let text = render::datasheet_file(&merged, &limits_text, fixed_modes);
            written.write(path, &text)?;
        }
        self.write_index(&mut written)?;
        Ok(written)
    }
}
