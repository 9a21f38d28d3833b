//! The text of each statement's result. A large value takes long to write, so that is done off the drawing thread.

use std::cell::RefCell;
use std::collections::HashMap;

use gflab_algebra::trace::Notation;
use gflab_lang::{Line, Output, Style};

use super::Calculator;
use crate::background::Task;
use crate::context::Context;
use crate::evaluation::Evaluated;

/// The most lines of one result that are shown among the statements.
const PREVIEW_LINES: usize = 14;
/// The most rows or steps of one result that are formatted, to count its lines.
const MAX_FORMATTED: usize = 100;
/// The most results that are remembered.
const KEPT: usize = 2000;

/// The start of a result.
pub(super) struct Preview {
    pub lines: Vec<Line>,
    /// How many more lines there are.
    pub more: usize,
    /// Whether that is only the least that there can be.
    pub is_estimate: bool,
}

/// What a text depends on, besides its value.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Setting {
    notation: Notation,
    ascii: bool,
    width: usize,
}

#[derive(Default)]
pub(super) struct Results {
    setting: Option<Setting>,
    /// By the serial number of the entry.
    ready: HashMap<u64, Preview>,
    missing: RefCell<Vec<Evaluated>>,
    asked: Vec<u64>,
    task: Option<Task>,
}

impl Results {
    /// Forgets what was written in another notation or for another width.
    pub fn suit(&mut self, style: &Style, width: usize) {
        let setting = Some(Setting { notation: style.notation, ascii: style.ascii, width });
        if self.setting != setting || self.ready.len() > KEPT {
            *self = Self { setting, ..Self::default() };
        }
    }

    /// The result of `entry`. If it is not written yet, it soon will be.
    pub fn get(&self, entry: &Evaluated) -> Option<&Preview> {
        let preview = self.ready.get(&entry.serial);
        if preview.is_none()
            && self.missing.borrow().iter().all(|other| other.serial != entry.serial)
        {
            self.missing.borrow_mut().push(entry.clone());
        }
        preview
    }

    pub fn fetch(&mut self, cx: &mut Context<'_>) {
        let missing = self.missing.take();
        let is_new = missing.iter().any(|entry| !self.asked.contains(&entry.serial));
        let Some(setting) = self.setting.filter(|_| is_new) else { return };
        self.asked = missing.iter().map(|entry| entry.serial).collect();
        let work = move || {
            missing.iter().map(|entry| (entry.serial, preview(entry, setting))).collect::<Vec<_>>()
        };
        self.task =
            Some(cx.spawn("Writing the results", work, |pane: &mut Calculator, previews, _| {
                pane.results.ready.extend(previews);
            }));
    }
}

fn preview(entry: &Evaluated, Setting { notation, ascii, width }: Setting) -> Preview {
    let mut lines = Vec::new();
    let mut omitted = 0;
    for output in entry.outcome.outputs() {
        let style = Style { notation, ascii, ..output.style.clone() };
        let output = Output { style, ..output.clone() };
        let start = output.document().abridged(MAX_FORMATTED);
        lines.extend(output.style.lines(&start.document, Some(width)));
        omitted += start.omitted;
    }
    let more = lines.len().saturating_sub(PREVIEW_LINES) + omitted;
    lines.truncate(PREVIEW_LINES);
    Preview { lines, more, is_estimate: omitted > 0 }
}
