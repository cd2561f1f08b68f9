// SPDX-License-Identifier: GPL-2.0-only

//! One of the findings that doctor prints: what it found, the evidence, and what to do.

use serde::Serialize;

/// Problems sort before notes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Problem,
    Note,
}

#[derive(Serialize)]
pub struct DoctorFinding {
    /// The name by which scripts know it. docs/tool.md lists them.
    pub code: &'static str,
    pub severity: Severity,
    /// The connector that it is about, unless it is about the whole machine.
    pub connector: Option<String>,
    /// What was found.
    pub text: String,
    /// The lines that show it.
    pub evidence: Vec<String>,
    /// What to do.
    pub advice: Option<String>,
    /// The shell commands that do it.
    pub commands: Vec<String>,
}

impl DoctorFinding {
    pub fn problem(code: &'static str, text: impl Into<String>) -> Self {
        Self {
            code,
            severity: Severity::Problem,
            connector: None,
            text: text.into(),
            evidence: Vec::new(),
            advice: None,
            commands: Vec::new(),
        }
    }

    pub fn note(code: &'static str, text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Note,
            ..Self::problem(code, text)
        }
    }

    pub fn evidence(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        self.evidence.extend(lines);
        self
    }

    pub fn advice(mut self, advice: impl Into<String>) -> Self {
        self.advice = Some(advice.into());
        self
    }
}
