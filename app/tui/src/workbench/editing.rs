//! Changing the workspace, and evaluating what follows from a change.

use std::ops::Range;

use gflab_algebra::Order;
use gflab_algebra::trace::Notation;
use gflab_lang::functions::needs;
use gflab_lang::{Output, edit};

use super::Workbench;
use crate::evaluation::Outcome;
use crate::overlays::Prompt;
use crate::pane::PaneId;
use crate::scene::Diagnostic;
use crate::work::Change;

impl Workbench {
    pub fn change(&mut self, change: Change) {
        self.work.change(change);
        self.changed();
    }

    /// Puts in statements that the user has just typed. Only these ever write their exports.
    pub fn enter(&mut self, range: Range<usize>, statements: Vec<String>) {
        let start = range.start.min(self.work.workspace.statements.len());
        self.change(Change::Splice(range, statements.clone()));
        self.when_evaluated(move |workbench| workbench.write_exports(start, &statements));
    }

    /// The copy is written before anything runs, so that a statement which kills the process costs nothing.
    fn changed(&mut self) {
        self.keep_copy();
        self.evaluation.update(&self.work.workspace.statements);
        self.evaluate();
    }

    pub(super) fn undo(&mut self) {
        let summary = self.work.undo();
        self.stepped(summary, "Undone", "redo", "There is nothing to undo.");
    }

    pub(super) fn redo(&mut self) {
        let summary = self.work.redo();
        self.stepped(summary, "Redone", "undo", "There is nothing to redo.");
    }

    fn stepped(&mut self, summary: Option<String>, done: &str, inverse: &str, otherwise: &str) {
        let Some(summary) = summary else { return self.warn(otherwise) };
        let summary = crate::screen::clip(summary.replace('\n', " "), 44);
        self.inform(format!(
            "{done}: {summary}  ({} reverses that)",
            self.scene().global_key(inverse)
        ));
        self.changed();
    }

    /// If the statement at `index` was the last change and did not run, undoes that change and gives the mistake.
    pub fn take_back(&mut self, index: usize, statement: &str) -> Option<Diagnostic> {
        if self.awaits_consent {
            return None;
        }
        let diagnostic =
            self.evaluation.entries().get(index)?.outcome.diagnostic(&self.scene().style)?;
        self.work.retract(index, statement).then(|| self.changed()).map(|()| diagnostic)
    }

    /// Evaluates a workspace that has just been opened. Recovered work that crashed as it ran is left unrun.
    pub(super) fn evaluate_opened(&mut self) {
        for warning in needs::warnings(&self.work.workspace, &self.functions) {
            self.warn(warning);
        }
        let workspace = &self.work.workspace;
        let functions = needs::table_for(workspace, &self.functions);
        self.evaluation.reset(&workspace.statements, self.data_files.disk.clone(), functions);
        if self.work.suspect {
            while self.evaluation.skip() {}
            self.evaluation.take_fresh();
            let key = self.scene().global_key("run_again");
            self.warn(format!("The last start ended while running this work, so it has not been run. {key} runs it."));
            return self.refresh_panes();
        }
        self.work.suspect = self.work.is_unsaved();
        self.keep_copy();
        self.evaluate();
    }

    /// Evaluates every statement afresh, those that were stopped too.
    ///
    /// With a `session`, such as one whose plugins have been loaded anew, they start from that from now on.
    pub fn run_again(&mut self) {
        let functions = needs::table_for(&self.work.workspace, &self.functions);
        let session = self.evaluation.session().fresh().with_functions(functions);
        self.data_files.asked.clear();
        self.evaluation.forget(Some(session));
        self.evaluate();
    }

    /// Gives up on the statement that is running, and goes on with the rest.
    ///
    /// A simulation keeps its counts, unless it is stopped again before it has given them.
    pub(super) fn stop_statement(&mut self) {
        if !self.evaluation.interrupt() {
            self.evaluation.skip();
            self.evaluate();
        }
    }

    /// Starts on whatever has no outcome yet, or if nothing is left, lets the panes know.
    pub fn evaluate(&mut self) {
        self.evaluation.start(&mut self.background);
        if !self.evaluation.is_running() {
            self.evaluated();
        }
    }

    fn evaluated(&mut self) {
        self.evaluation.finish();
        if std::mem::take(&mut self.work.suspect) {
            self.keep_copy();
        }
        self.awaits_consent = self.ask_for_consent();
        self.refresh_panes();
        for request in std::mem::take(&mut self.waiting) {
            self.when_evaluated(request);
        }
        if !self.evaluation.is_running() {
            self.report_failures();
        }
    }

    pub fn when_evaluated(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        if self.evaluation.is_running() { self.waiting.push(Box::new(then)) } else { then(self) }
    }

    /// The calculator shows a statement's doubts under it, and so does the designer. Any other pane
    /// needs a message for those of the newest statement.
    fn report_doubts(&mut self, fresh: usize) {
        let newest = self.evaluation.entries().iter().skip(fresh).next_back();
        let outputs = newest.into_iter().flat_map(|entry| entry.outcome.outputs());
        let front = self.panes.front;
        let is_hidden = |output: &&Output| {
            front != PaneId::Calculator
                && (front != PaneId::Code || self.home_of(&output.value) != front)
        };
        let doubts = outputs.filter(is_hidden).flat_map(|output| &output.doubts);
        let texts: Vec<_> = doubts.map(|doubt| self.scene().text(doubt)).collect();
        texts.into_iter().for_each(|text| self.warn(text));
    }

    fn report_failures(&mut self) {
        let fresh = self.evaluation.take_fresh();
        if self.awaits_consent {
            return;
        }
        self.report_doubts(fresh);
        let entries = self.evaluation.entries().iter().skip(fresh);
        let style = self.scene().style;
        let failed: Vec<_> =
            entries.filter_map(|entry| Some((entry, entry.outcome.diagnostic(&style)?))).collect();
        let Some((first, diagnostic)) = failed.first() else { return };
        let statement = crate::screen::clip(first.statement.replace('\n', " "), 40);
        let text = match (&first.outcome, failed.len()) {
            (Outcome::Stopped, 1) => format!("Stopped {statement}"),
            (_, 1) => format!("{statement}: {}", diagnostic.message),
            (_, count) => format!(
                "{count} statements failed, and the calculator marks them. {statement}: {}",
                diagnostic.message
            ),
        };
        self.fail(text);
    }

    pub(super) fn next_notation(&mut self) {
        let current = self.scene().style.notation;
        let mut cycle =
            Notation::ALL.into_iter().cycle().skip_while(|notation| *notation != current);
        self.set("notation", cycle.nth(1).unwrap_or_default().name());
    }

    pub(super) fn flip_order(&mut self) {
        self.set(
            "order",
            if self.scene().style.order == Order::Ascending { "descending" } else { "ascending" },
        );
    }

    /// Adds a `set` statement, or changes the last statement if it is one, so that pressing a key again adds no more.
    fn set(&mut self, setting: &str, value: &str) {
        let statement = edit::setting(setting, value);
        let statements = &self.work.workspace.statements;
        let last_setting = statements.last().and_then(|last| edit::setting_of(last));
        let start = statements.len() - usize::from(last_setting.as_deref() == Some(setting));
        let range = start..statements.len();
        self.inform(&statement);
        self.change(Change::Splice(range, vec![statement]));
    }

    pub(super) fn ask_title(&mut self) {
        self.push(Prompt::new("Title").offering(&self.work.workspace.title).then(
            |workbench, title| {
                workbench.change(Change::Title(title.trim().to_owned()));
                Ok(())
            },
        ));
    }
}
