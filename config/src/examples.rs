//! The example workspaces, embedded from `examples/`.

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// The name of the example that a new user sees first.
pub const TOUR: &str = "tour";

/// A workspace that ships inside the binary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// Its file's name, without `.toml`.
    pub name: &'static str,
    /// The file's text.
    pub text: &'static str,
}

/// Every example: the tour, and then the others by name.
pub fn examples() -> Vec<Example> {
    let mut all: Vec<_> = FILES.iter().map(|&(name, text)| Example { name, text }).collect();
    all.sort_by_key(|example| example.name != TOUR);
    all
}

/// The example called `name`.
pub fn example(name: &str) -> Option<Example> {
    examples().into_iter().find(|example| example.name == name)
}
