//! The workbench: the open workspace, the five panes and whatever is over them. It knows nothing of terminals.

mod appearance;
mod browse;
mod chrome;
mod commands;
mod consent;
mod draw;
mod editing;
mod export;
mod files;
mod help;
mod hints;
mod jobs;
mod keys;
mod panes;
mod side;
mod start;
mod statement;
mod tour;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub(crate) use commands::COMMANDS;
use gflab_config::{Config, Keymap, Problem};
use gflab_lang::FunctionTable;
pub use start::{Setup, StartError};

use crate::background::{Background, Task};
use crate::context::Request;
use crate::evaluation::{Evaluation, GRACE};
use crate::overlays::Overlay;
use crate::pane::KeyMode;
use crate::work::Work;

/// How often the screen is drawn while work is running.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// Something that only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Quit,
    Suspend,
    Redraw,
    Copy(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Severity {
    Info,
    Warning,
    Error,
}

/// What the user is being told. The next key clears it.
struct Message {
    severity: Severity,
    text: String,
}

pub(crate) struct Workbench {
    pub config: Config,
    pub(crate) plugins: gflab_host::Plugins,
    /// The built-in functions, and those of the plugins.
    pub(crate) functions: Arc<FunctionTable>,
    keymap: Keymap,
    /// What was wrong in the configuration and the theme.
    problems: Vec<Problem>,
    appearance: appearance::Appearance,
    work: Work,
    data_files: consent::DataFiles,
    /// Whether the evaluation that has just ended has led to a question about a file.
    awaits_consent: bool,
    pub evaluation: Evaluation,
    /// What waits for the evaluation to end.
    waiting: Vec<Request>,
    background: Background,
    /// The workbench's own tasks, such as exports.
    tasks: Vec<Task>,
    panes: panes::Panes,
    overlays: Vec<Box<dyn Overlay>>,
    message: Option<Message>,
    tour: Option<tour::Tour>,
    layout: draw::Layout,
    last_tick: Instant,
    effects: Vec<Effect>,
}

impl Workbench {
    pub fn push(&mut self, overlay: impl Overlay + 'static) {
        self.overlays.push(Box::new(overlay));
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.tell(Severity::Info, text.into());
    }

    /// Adds to the information that is showing, as when one key has written several files.
    pub fn inform_too(&mut self, text: String) {
        match self.message.as_mut().filter(|message| message.severity == Severity::Info) {
            Some(message) => message.text += &format!(". {text}"),
            None => self.inform(text),
        }
    }

    /// What a character key does now.
    pub fn key_mode(&self) -> KeyMode {
        match self.overlays.last() {
            Some(overlay) if overlay.is_typing() => KeyMode::Typing,
            Some(_) => KeyMode::Commands,
            None => self.panes.front().key_mode(),
        }
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.tell(Severity::Warning, text.into());
    }

    pub fn fail(&mut self, text: impl ToString) {
        self.tell(Severity::Error, text.to_string());
    }

    /// Information is replaced by the next message. A warning or a failure stays, and is added to.
    fn tell(&mut self, severity: Severity, text: String) {
        match self.message.as_mut().filter(|message| message.severity != Severity::Info) {
            Some(message) if message.text.contains(&text) => {}
            Some(message) => message.text += &format!("\n{text}"),
            None => self.message = Some(Message { severity, text }),
        }
    }

    /// Runs `work` on another thread, and then what it returns on this one.
    pub fn in_background<D>(&mut self, label: &str, work: impl FnOnce() -> D + Send + 'static)
    where
        D: FnOnce(&mut Self) + Send + 'static,
    {
        self.tasks.retain(Task::is_running);
        self.tasks.push(self.background.spawn(label, GRACE, |_| work()));
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Takes the results that have come in, and gives work that has only just started a moment to finish.
    pub fn settle(&mut self) {
        while let Some(delivery) = self.background.receive(self.background.grace_end()) {
            delivery(self);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.background.running().next().is_some()
    }

    /// When the screen next changes with no input. While this is `None`, the process can sleep.
    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.is_busy().then(|| Instant::now() + PROGRESS_INTERVAL);
        progress.into_iter().chain(self.next_play()).min()
    }

    fn next_play(&self) -> Option<Instant> {
        let plays = self.overlays.is_empty() && self.panes.front().is_playing();
        plays.then(|| self.last_tick + self.config.play_interval)
    }

    /// Plays one step, if one is due at `now`.
    pub fn tick(&mut self, now: Instant) {
        if self.next_play().is_some_and(|due| due <= now) {
            self.last_tick = now;
            self.with_front(|pane, cx| pane.tick(cx));
        }
    }

    /// Stops all work. If something is unsaved, its copy gets the latest view for the next start.
    pub fn close(mut self) {
        self.background.stop_all();
        self.keep_copy();
    }
}

#[cfg(test)]
impl Workbench {
    /// Takes results until nothing is running or `deadline` has passed, and says whether nothing is.
    pub fn settle_by(&mut self, deadline: Instant) -> bool {
        while let Some(delivery) = self.background.receive(self.is_busy().then_some(deadline)) {
            delivery(self);
        }
        !self.is_busy()
    }

    pub fn begin_with(&mut self, workspace: gflab_workspace::Workspace) {
        self.overlays.clear();
        self.begin(Work::new(workspace, None));
    }

    pub fn workspace_with_view(&mut self) -> &gflab_workspace::Workspace {
        self.panes.save_view(&mut self.work.workspace);
        &self.work.workspace
    }

    /// Whether the dialog on top would read or write the file that is named in it.
    pub fn asks_for_a_file(&self) -> bool {
        self.overlays.last().is_some_and(|overlay| overlay.asks_for_a_file())
    }

    pub fn message_text(&self) -> &str {
        self.message.as_ref().map_or("", |message| &message.text)
    }

    pub fn styles(&self) -> &crate::screen::Styles {
        &self.appearance.styles
    }
}
