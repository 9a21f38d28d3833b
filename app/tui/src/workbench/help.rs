//! Help and the palette. Both are the tables of actions, searchable, and help has the functions too.

use gflab_config::Keymap;

use super::{COMMANDS, Workbench};
use crate::overlays::{Choice, Picker};
use crate::scene::key_label;

/// What choosing an entry does.
#[derive(Clone)]
enum HelpEntry {
    PaneAction(&'static str),
    Command(fn(&mut Workbench)),
    /// Shows the result of this `help` statement.
    Topic(String),
    /// Starts a call of this function in the line that is being typed, or in a new one.
    Function(String),
    Nothing,
}

const LINE_KEYS: [(&str, &str); 6] = [
    ("tab", "Complete a name, or go to the next candidate"),
    ("up down", "Recall an earlier or a later statement"),
    ("ctrl-a ctrl-e", "Go to the start or the end of the line"),
    ("alt-b alt-f", "Go back or on by a word"),
    ("ctrl-w", "Delete the word before the cursor"),
    ("ctrl-k ctrl-u", "Delete the rest of the line, or all of it"),
];

impl Workbench {
    pub fn open_help(&mut self) {
        let mut choices = self.action_choices(true);
        choices.extend(
            LINE_KEYS
                .map(|(keys, help)| Choice::new(keys, help, HelpEntry::Nothing).under("Typing")),
        );
        choices.push(
            Choice::new(
                "help",
                "The kinds of statement, and the topics",
                HelpEntry::Topic("help".into()),
            )
            .under("Language"),
        );
        choices.extend(self.evaluation.session().functions().iter().map(|function| {
            let detail = format!("{} Example: {}", function.summary, function.example);
            let entry = HelpEntry::Function(function.name().to_owned());
            Choice::new(function.name(), detail, entry).under("Functions")
        }));
        self.push(
            Picker::new("Help", choices).in_style(&self.scene().style).then(Self::choose_entry),
        );
    }

    pub(super) fn open_palette(&mut self) {
        let mut choices = self.action_choices(false);
        choices.iter_mut().for_each(|choice| choice.group = "");
        self.push(Picker::new("Actions", choices).then(Self::choose_entry));
    }

    /// The front pane's actions and then the global ones. With `all`, those that do not apply now are there too.
    fn action_choices(&self, all: bool) -> Vec<Choice<HelpEntry>> {
        let keys = |scope, name| {
            let keys: Vec<_> = self
                .keymap
                .offered_keys(scope, name)
                .map(|key| key_label(key, self.appearance.ascii))
                .collect();
            keys.join(" ")
        };
        let front = self.panes.front;
        let actions = self.panes.front().actions(&self.scene());
        let own = actions.into_iter().filter(|action| all || action.applies).map(|action| {
            Choice::new(
                keys(front.name(), action.name),
                action.help,
                HelpEntry::PaneAction(action.name),
            )
            .under(front.label())
        });
        let global = COMMANDS.iter().map(|command| {
            Choice::new(
                keys(Keymap::GLOBAL, command.name),
                command.help,
                HelpEntry::Command(command.run),
            )
            .under("Anywhere")
        });
        own.chain(global).collect()
    }

    fn choose_entry(&mut self, entry: HelpEntry) {
        match entry {
            HelpEntry::PaneAction(name) if self.with_front(|pane, cx| pane.run(name, cx)) => {}
            HelpEntry::PaneAction(_) => self.warn("That does not apply to what is showing now."),
            HelpEntry::Command(run) => run(self),
            HelpEntry::Topic(statement) => {
                match self.evaluation.session().clone().run(&statement).into_result() {
                    Ok(outputs) => outputs
                        .into_iter()
                        .for_each(|output| self.read_output(statement.clone(), output)),
                    Err(error) => self.fail(error),
                }
            }
            HelpEntry::Function(name) => {
                let start = format!("{name}(");
                if !self.with_front(|pane, cx| pane.insert(&start, cx)) {
                    self.open_statement_line(&start, None);
                }
            }
            HelpEntry::Nothing => {}
        }
    }
}
