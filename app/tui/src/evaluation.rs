//! The workspace as evaluated: an outcome for each statement, and a snapshot of the session after it.
//!
//! A change costs only the statements from the first changed one on, which start from the snapshot before it.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::Duration;

use gflab_algebra::job::{self, Job};
use gflab_lang::{Effect, Error, FunctionTable, Output, Session, Style, invalid};
use gflab_workspace::{Disk, note};

use crate::background::{Background, ResultSender, Task, catch_fault};
use crate::scene::{Diagnostic, Object};
use crate::workbench::Workbench;

/// How long a key waits for the evaluation that it started, before the screen shows that as running.
///
/// Most are done by then, so nothing flickers, and keys typed ahead act on their results.
pub(crate) const GRACE: Duration = Duration::from_millis(100);

/// Snapshots take memory, so only this many statements keep one each. Later ones keep ever fewer.
const DENSE_SNAPSHOTS: usize = 1024;

/// What came of a statement.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It has not run yet.
    Pending,
    /// It is only a comment, with this prose.
    Note(String),
    /// It ran. It has several outputs if it is several statements on one line.
    Done(Arc<[Output]>),
    /// It was refused.
    Failed(Error),
    /// The user stopped it.
    Stopped,
}

impl Outcome {
    /// Why it has no result, if it failed or was stopped.
    pub fn diagnostic(&self, style: &Style) -> Option<Diagnostic> {
        match self {
            Self::Failed(error) => Some(Diagnostic::of(error, style)),
            Self::Stopped => Some(Diagnostic::new("stopped before it finished")),
            Self::Pending | Self::Note(_) | Self::Done(_) => None,
        }
    }

    /// Its outputs, if it ran.
    pub fn outputs(&self) -> &[Output] {
        if let Self::Done(outputs) = self { outputs } else { &[] }
    }
}

/// A statement of the workspace.
#[derive(Clone)]
pub struct Evaluated {
    /// Its text.
    pub statement: String,
    /// What came of it.
    pub outcome: Outcome,
    /// A number that no other outcome has, to remember things by.
    pub serial: u64,
    /// The session after it, if it has an outcome and [`keeps_snapshot`] or is the last that has one.
    after: Option<Session>,
}

pub(crate) struct Evaluation {
    base: Session,
    entries: Vec<Evaluated>,
    /// How many entries, from the first, have their outcome.
    done: usize,
    /// The session and the objects as of the last time that every entry had.
    session: Session,
    objects: Vec<Object>,
    /// The first entry whose failure has not been reported.
    fresh: usize,
    serial: u64,
    task: Option<Task>,
}

impl Evaluation {
    pub fn new(base: Session) -> Self {
        Self {
            session: base.clone(),
            base,
            entries: Vec::new(),
            done: 0,
            objects: Vec::new(),
            fresh: 0,
            serial: 0,
            task: None,
        }
    }

    pub fn entries(&self) -> &[Evaluated] {
        &self.entries
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn objects(&self) -> &[Object] {
        &self.objects
    }

    /// The session in which the statement at `index` runs, as far as that is known.
    pub fn session_before(&self, index: usize) -> &Session {
        let mut earlier = self.entries[..index.min(self.done)].iter().rev();
        earlier.find_map(|entry| entry.after.as_ref()).unwrap_or(&self.base)
    }

    pub fn is_running(&self) -> bool {
        self.done < self.entries.len()
    }

    /// Starts on another workspace.
    pub fn reset(&mut self, statements: &[String], files: Disk, functions: Arc<FunctionTable>) {
        let base = self.base.clone().with_files(files).with_functions(functions);
        *self = Self { serial: self.serial, ..Self::new(base) };
        self.update(statements);
    }

    /// Forgets every outcome. From now on statements run in `base`, if one is given.
    pub fn forget(&mut self, base: Option<Session>) {
        self.base = base.unwrap_or_else(|| self.base.clone());
        self.forget_from(0);
    }

    /// Takes the workspace's statements, and forgets the outcomes from the first that has changed.
    pub fn update(&mut self, statements: &[String]) {
        let same = self
            .entries
            .iter()
            .zip(statements)
            .take_while(|(entry, new)| entry.statement == **new)
            .count();
        let is_appended = same == self.entries.len();
        if statements.len() != self.entries.len() {
            // Their indices may now be those of other statements.
            self.objects.retain(|object| object.index < same);
        }
        let pending = |text: &String| Evaluated {
            statement: text.clone(),
            outcome: Outcome::Pending,
            serial: 0,
            after: None,
        };
        self.entries.splice(same.., statements[same..].iter().map(pending));
        if !is_appended {
            self.forget_from(same.min(self.done));
        }
    }

    /// Forgets the outcomes from `index` on, and those before it that lead up to no snapshot.
    fn forget_from(&mut self, index: usize) {
        let index = self.entries[..index]
            .iter()
            .rposition(|entry| entry.after.is_some())
            .map_or(0, |last| last + 1);
        self.task = None;
        self.done = index;
        self.fresh = self.fresh.min(index);
        for entry in &mut self.entries[index..] {
            entry.outcome = Outcome::Pending;
            entry.after = None;
        }
    }

    /// Starts on the statements that have no outcome, unless some are being run already.
    pub fn start(&mut self, background: &mut Background) {
        if self.is_running() && !self.task.as_ref().is_some_and(Task::is_running) {
            let statements: Vec<_> =
                self.entries[self.done..].iter().map(|entry| entry.statement.clone()).collect();
            let session = self.session_before(self.done).clone();
            self.task = Some(background.spawn("Evaluating", GRACE, move |sender| {
                run_all(session, &statements, sender);
                Workbench::evaluate
            }));
        }
    }

    /// Has a simulation that is running give its counts so far, and says whether there was one.
    pub fn interrupt(&self) -> bool {
        self.task.as_ref().is_some_and(Task::interrupt)
    }

    /// Marks the statement that is running as stopped, and says whether there was one.
    pub fn skip(&mut self) -> bool {
        self.task = None;
        let Some(entry) = self.entries.get(self.done) else { return false };
        let outcome = note(&entry.statement).map_or(Outcome::Stopped, Outcome::Note);
        self.record(outcome, self.session_before(self.done).clone());
        true
    }

    fn record(&mut self, outcome: Outcome, after: Session) {
        if let Some(previous) =
            self.done.checked_sub(1).filter(|&index| self.is_running() && !keeps_snapshot(index))
        {
            self.entries[previous].after = None;
        }
        if let Some(entry) = self.entries.get_mut(self.done) {
            self.done += 1;
            self.serial += 1;
            entry.outcome = outcome;
            entry.after = Some(after);
            entry.serial = self.serial;
        }
    }

    /// Publishes the session and the objects, once every entry has its outcome.
    pub fn finish(&mut self) {
        self.task = None;
        self.session = self.session_before(self.done).clone();
        self.objects = objects(&self.entries);
    }

    /// The index of the first entry that has been evaluated since this was last called.
    pub fn take_fresh(&mut self) -> usize {
        std::mem::replace(&mut self.fresh, self.done)
    }
}

fn keeps_snapshot(index: usize) -> bool {
    index < DENSE_SNAPSHOTS || index.is_multiple_of(index.next_power_of_two() / 32)
}

/// An interrupt lasts for the rest of its job, so the statements after one are left for another.
fn run_all(mut session: Session, statements: &[String], sender: &ResultSender) {
    for statement in statements.iter().take_while(|_| !Job::current().is_interrupted()) {
        job::checkpoint();
        let outcome = note(statement).map_or_else(|| run(&mut session, statement), Outcome::Note);
        let after = session.clone();
        sender.send(|workbench| {
            workbench.evaluation.record(outcome, after);
            // No key may come between the last outcome and the publishing of the objects.
            if !workbench.evaluation.is_running() {
                workbench.evaluate();
            }
        });
    }
}

fn run(session: &mut Session, statement: &str) -> Outcome {
    match catch_fault(|| session.run(statement).into_result()) {
        Ok(Ok(outputs)) => Outcome::Done(outputs.into()),
        Ok(Err(error)) => Outcome::Failed(error),
        Err(fault) => Outcome::Failed(invalid!("{}", fault)),
    }
}

/// Every value in the workspace, each under a label that no other has.
fn objects(entries: &[Evaluated]) -> Vec<Object> {
    let outputs = entries.iter().enumerate().flat_map(|(index, entry)| {
        entry.outcome.outputs().iter().map(move |output| (index, entry, output))
    });
    let outputs: Vec<_> = outputs.filter(|(.., output)| output.effect != Effect::Set).collect();
    let mut bound = HashSet::new();
    let latest: Vec<_> = outputs
        .iter()
        .rev()
        .map(|(.., output)| output.name().filter(|name| bound.insert(*name)))
        .collect();
    let mut uses: HashMap<&str, usize> = bound.into_iter().map(|name| (name, 1)).collect();
    let mut objects = Vec::new();
    for (&(index, entry, output), name) in outputs.iter().zip(latest.into_iter().rev()) {
        let source = entry.statement.get(output.span.clone()).unwrap_or(&entry.statement);
        let label = name.map(str::to_owned).unwrap_or_else(|| {
            match uses.entry(source).and_modify(|count| *count += 1).or_insert(1) {
                1 => source.to_owned(),
                count => format!("{source} ({count})"),
            }
        });
        objects.push(Object {
            label,
            is_named: name.is_some(),
            index,
            source: source.to_owned(),
            output: output.clone(),
        });
    }
    objects
}
