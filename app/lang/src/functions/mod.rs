//! The function table. Each entry feeds evaluation, completion, help and the reference page, and
//! lives in its topic's file.

mod bytes;
mod elements;
mod entry;
mod field_tables;
mod integers;
mod lists;
mod matrices;
mod polynomials;
mod reserved;
mod transforms;
mod words;

pub mod captures;
pub mod codes;
pub mod fields;
pub mod import;
pub mod needs;
pub mod output;
pub mod plugins;
pub mod registers;
pub mod simulation;
pub mod teaching;

use std::collections::HashMap;

pub use entry::{Function, Parameter, ParameterType, Passing};

use crate::{Result, invalid};

/// With this before its name, a built-in function is reached whatever plugins there are.
const BUILT_IN_PREFIX: &str = "builtin_";
/// The topic of the families that plugins supply.
const PLUGIN_TOPIC: &str = "From plugins";

/// The functions of several files, as one topic.
fn joined<const N: usize>(parts: [Vec<Function>; N]) -> Vec<Function> {
    let mut all = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    parts.into_iter().for_each(|part| all.extend(part));
    all
}

/// Functions that belong together.
#[derive(Clone, Debug)]
pub struct Topic {
    /// Its heading in help and in the reference.
    pub title: String,
    /// Its entries.
    pub functions: Vec<Function>,
}

/// Every function that a session can call. Names ignore letter case.
#[derive(Clone, Debug, Default)]
pub struct FunctionTable {
    topics: Vec<Topic>,
    /// From a lower-case name to its topic and its place there.
    index: HashMap<String, [usize; 2]>,
    /// From the name of a function that is missing to the reason.
    absent: HashMap<String, String>,
    /// From the name of a family to the plugin that the user added for it.
    plugins: HashMap<String, String>,
}

impl FunctionTable {
    /// The functions that need no plugin.
    pub fn built_in() -> Self {
        let topics = [
            ("Fields", joined([fields::functions(), field_tables::functions()])),
            ("Elements", elements::functions()),
            ("Polynomials", polynomials::functions()),
            ("Words and matrices", joined([matrices::functions(), words::functions()])),
            ("Transforms and bases", transforms::functions()),
            ("Bytes", bytes::functions()),
            ("Lists and integers", joined([lists::functions(), integers::functions()])),
        ];
        let more = [
            ("Registers", registers::functions()),
            ("Captures", captures::functions()),
            ("Simulation", simulation::functions()),
            ("Teaching", teaching::functions()),
            ("Working and files", joined([output::functions(), import::functions()])),
        ];
        let topics = topics.into_iter().chain(codes::topics()).chain(more);
        let topics: Vec<_> =
            topics.map(|(title, functions)| Topic { title: title.into(), functions }).collect();
        let count = topics.iter().map(|topic| topic.functions.len()).sum();
        let mut index = HashMap::with_capacity(count);
        for (topic, Topic { functions, .. }) in topics.iter().enumerate() {
            let names = functions.iter().map(|function| function.name().to_ascii_lowercase());
            index.extend(names.zip(0..).map(|(name, place)| (name, [topic, place])));
        }
        debug_assert_eq!(index.len(), count, "two functions have one name");
        Self { topics, index, ..Self::default() }
    }

    /// Adds a function under a topic, unless its name is taken.
    pub fn add(&mut self, title: &str, function: Function) -> Result<()> {
        let key = function.name().to_lowercase();
        if self.is_taken(&key) {
            return Err(invalid!("the name {} is already taken", function.name()));
        }
        let topic =
            self.topics.iter().position(|topic| topic.title == title).unwrap_or_else(|| {
                self.topics.push(Topic { title: title.into(), functions: Vec::new() });
                self.topics.len() - 1
            });
        self.index.insert(key, [topic, self.topics[topic].functions.len()]);
        self.topics[topic].functions.push(function);
        Ok(())
    }

    /// Frees `name`. A function that has it stays within reach, with `builtin_` in front.
    fn give_way(&mut self, name: &str) {
        let name = name.to_lowercase();
        if let Some([topic, place]) = self.index.remove(&name) {
            self.topics[topic].functions[place].add_prefix(BUILT_IN_PREFIX);
            self.index.insert(format!("{BUILT_IN_PREFIX}{name}"), [topic, place]);
        }
    }

    /// Whether a function or a keyword has this name, which is in lower case.
    fn is_taken(&self, name: &str) -> bool {
        self.index.contains_key(name) || crate::help::KEYWORDS.iter().any(|k| k.word == name)
    }

    /// Records why a function is missing, such as a plugin that failed, for the error to give.
    pub fn add_absent(&mut self, name: &str, reason: String) {
        self.absent.insert(name.to_lowercase(), reason);
    }

    /// Why `name` is missing, if that is known.
    pub fn why_absent(&self, name: &str) -> Option<&str> {
        self.absent.get(&name.to_lowercase()).map(String::as_str)
    }

    /// The function of this name.
    pub fn get(&self, name: &str) -> Option<&Function> {
        let name = name.to_lowercase();
        let built_in = || {
            let place = self.index.get(name.strip_prefix(BUILT_IN_PREFIX)?)?;
            (self.topics[place[0]].title != PLUGIN_TOPIC).then_some(place)
        };
        let &[topic, place] = self.index.get(&name).or_else(built_in)?;
        Some(&self.topics[topic].functions[place])
    }

    /// The topics, in order.
    pub fn topics(&self) -> &[Topic] {
        &self.topics
    }

    /// Every function, topic by topic.
    pub fn iter(&self) -> impl Iterator<Item = &Function> {
        self.topics.iter().flat_map(|topic| &topic.functions)
    }
}
