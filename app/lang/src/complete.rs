//! Completion, and the signature of the call that the cursor is in.

use gflab_algebra::trace::Notation;

use crate::eval::member_names;
use crate::help::KEYWORDS;
use crate::session::ORDERS;
use crate::{Function, Passing, Session, Span};

/// What could be typed at the cursor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The bytes of the line that a candidate replaces.
    pub span: Span,
    /// The candidates, likeliest first.
    pub candidates: Vec<Candidate>,
}

/// One thing that could be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// What to put in the line: `factor(`.
    pub text: String,
    /// What to show: `factor(f, over=)`.
    pub label: String,
    /// One line about it.
    pub summary: String,
}

impl Candidate {
    fn word(word: &str) -> Self {
        Self::new(word, word, "")
    }

    fn new(text: impl Into<String>, label: impl Into<String>, summary: impl Into<String>) -> Self {
        Self { text: text.into(), label: label.into(), summary: summary.into() }
    }
}

impl Session {
    /// The ways to finish the word that ends at byte `cursor` of `line`.
    pub fn complete(&self, line: &str, cursor: usize) -> Completions {
        let before = line.get(..cursor).unwrap_or(line);
        let typed = last_word(before);
        let start = before.len() - typed.len();
        let mut candidates = self.candidates(&before[..start]);
        candidates
            .retain(|candidate| candidate.text.to_lowercase().starts_with(&typed.to_lowercase()));
        Completions { span: start..before.len(), candidates }
    }

    /// The function whose brackets are open at byte `cursor` of `line`.
    pub fn enclosing_call(&self, line: &str, cursor: usize) -> Option<&Function> {
        let before = line.get(..cursor)?;
        let mut open = Vec::new();
        for (at, c) in before.char_indices() {
            match c {
                '(' => open.push(at),
                ')' => drop(open.pop()),
                _ => {}
            }
        }
        open.into_iter().rev().find_map(|at| self.functions().get(last_word(&before[..at])))
    }

    /// Everything that can follow `context`.
    fn candidates(&self, context: &str) -> Vec<Candidate> {
        let statement = context.rsplit([';', '\n']).next().unwrap_or_default().trim();
        let call = self.enclosing_call(context, context.len());
        if let Some(owner) = context.strip_suffix('.') {
            let members = self.get(last_word(owner)).map(member_names).unwrap_or_default();
            return members.into_iter().map(Candidate::word).collect();
        }
        if let Some(name) = statement.strip_suffix('=').map(|rest| last_word(rest.trim_end())) {
            let parameter =
                call.and_then(|function| function.parameters().get(function.position(name)?));
            match (name, parameter) {
                ("notation", None) => {
                    return Notation::ALL.map(|n| Candidate::word(n.name())).into();
                }
                ("order", _) => return ORDERS.map(|(word, _)| Candidate::word(word)).into(),
                (_, Some(parameter)) if !parameter.choices.is_empty() => {
                    return parameter
                        .choices
                        .iter()
                        .map(|choice| Candidate::word(choice))
                        .collect();
                }
                _ => {}
            }
        }
        let functions = |suffix: &'static str| {
            let entry = move |f: &Function| {
                Candidate::new(format!("{}{suffix}", f.name()), f.signature(), &*f.summary)
            };
            self.functions().iter().map(entry)
        };
        match statement {
            "set" => return ["order = ", "notation = "].map(Candidate::word).into(),
            "help" => return functions("").collect(),
            _ => {}
        }
        let style = self.style();
        let starts_argument = statement.ends_with([',', '(']);
        let parameters = call.filter(|_| starts_argument).map_or(&[][..], Function::parameters);
        let arguments =
            parameters.iter().filter(|parameter| parameter.passing != Passing::Required);
        let keywords = KEYWORDS.iter().filter(|_| statement.is_empty());
        arguments
            .map(|p| Candidate::new(format!("{}=", p.name), p.to_string(), &*p.help))
            .chain(
                self.names()
                    .rev()
                    .map(|(name, value)| Candidate::new(name, name, value.brief(&style))),
            )
            .chain(self.root_names().map(Candidate::word))
            .chain(keywords.map(|k| Candidate::new(format!("{} ", k.word), k.form, k.summary)))
            .chain(functions("("))
            .collect()
    }
}

/// The name that `text` ends with. Digits before it are a coefficient.
fn last_word(text: &str) -> &str {
    let before =
        text.trim_end_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    text[before.len()..].trim_start_matches(|c: char| c.is_ascii_digit())
}
