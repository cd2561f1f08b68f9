// SPDX-License-Identifier: GPL-2.0-only

//! Has git make the mail, in a scratch repository, so that the user's tree is not touched.

use crate::{
    status::{OrFail, Result, Status},
    terminal::safe,
};
use edp_table::DRIVER_PATH;
use std::{env, fs, path::Path, process::Command};

/// What git prints. If it fails, the failure has `status` and says `context`.
fn output(git: &mut Command, status: Status, context: &str) -> Result<String> {
    let output = git.output().or_fail(Status::Unreadable, "cannot run git")?;
    if !output.status.success() {
        let complaints = String::from_utf8_lossy(&output.stderr);
        let last = safe(complaints.lines().last().unwrap_or("it gave no reason"));
        return Err(status.because(format_args!("{context} ({last})")));
    }
    String::from_utf8(output.stdout).or_fail(status, context)
}

pub struct Author {
    name: String,
    address: String,
    /// In git's own form: seconds and a time zone.
    date: String,
}

impl Author {
    /// The author that a commit in `tree` would have, short of one that git makes up.
    pub fn from_git(tree: &Path) -> Result<Self> {
        const ADVICE: &str = "git names no author; set user.name and user.email with `git config`";
        let mut git = Command::new("git");
        git.args(["-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT"]);
        let identity = output(git.current_dir(tree), Status::Incomplete, ADVICE)?;
        Self::parse(identity.trim_end()).ok_or_else(|| Status::Incomplete.because(ADVICE))
    }

    fn parse(identity: &str) -> Option<Self> {
        let (name, rest) = identity.split_once(" <")?;
        let (address, date) = rest.split_once("> ")?;
        (safe(identity) == identity && !address.is_empty()).then(|| Self {
            name: name.into(),
            address: address.into(),
            date: format!("@{date}"),
        })
    }

    /// Runs git in `folder` as this author, with none of the user's settings, hooks or repositories.
    fn git(&self, folder: &Path, args: &[&str]) -> Result<String> {
        let mut git = Command::new("git");
        git.current_dir(folder).args(args).env_clear();
        git.envs(env::var_os("PATH").map(|path| ("PATH", path)));
        git.env("GIT_CONFIG_NOSYSTEM", "1");
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), &self.name)
                .env(format!("GIT_{role}_EMAIL"), &self.address)
                .env(format!("GIT_{role}_DATE"), &self.date);
        }
        output(&mut git, Status::Unwritable, "git cannot make the patch")
    }

    /// The mail that changes panel-edp.c from `old` to `new`.
    pub fn mail(&self, old: &str, new: &str, message: &str, signs_off: bool) -> Result<String> {
        const NO_SCRATCH: &str = "cannot write to a temporary folder";
        let scratch = tempfile::tempdir().or_fail(Status::Unwritable, NO_SCRATCH)?;
        let (folder, driver) = (scratch.path(), scratch.path().join(DRIVER_PATH));
        let created = fs::create_dir_all(driver.parent().unwrap_or(folder));
        created.or_fail(Status::Unwritable, NO_SCRATCH)?;
        let git = |args: &[&str]| self.git(folder, args);
        let sign_off = match signs_off {
            true => "--signoff",
            false => "--no-signoff",
        };
        git(&["init", "--quiet", "--template="])?;
        for (source, message) in [(old, "Start"), (new, message)] {
            fs::write(&driver, source).or_fail(Status::Unwritable, NO_SCRATCH)?;
            git(&["add", DRIVER_PATH])?;
            git(&["commit", "--quiet", sign_off, "--message", message])?;
        }
        let format = "format-patch -1 --stdout --zero-commit --no-signature";
        git(&Vec::from_iter(format.split(' ')))
    }
}
