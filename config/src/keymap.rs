//! Which keys stand for which actions: the files of `keys/` with the user's `[keys.SCOPE]` tables laid over them.

use crate::{Key, Problem, Source, SourceEntry};

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/keys.rs"));

/// The text of each file of default keys, the global ones first.
pub(crate) fn default_files() -> impl Iterator<Item = &'static str> {
    let (global, panes): (Vec<_>, Vec<_>) =
        FILES.iter().partition(|(name, _)| *name == Keymap::GLOBAL);
    global.into_iter().chain(panes).map(|(_, text)| text)
}

/// One line of a `[keys.SCOPE]` table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// `global`, or the name of a pane.
    pub scope: String,
    /// The name of the action.
    pub action: String,
    /// The keys that run it.
    pub keys: Vec<Key>,
    place: String,
}

impl Binding {
    /// A warning for each key that an ordinary terminal never delivers. It stays bound, for one that does.
    fn undeliverable(&self) -> impl Iterator<Item = Problem> {
        self.keys.iter().filter_map(|key| {
            let message = format!("`{key}` will not arrive: {}; choose another", key.obstacle()?);
            Some(Problem { place: self.place.clone(), message })
        })
    }
}

/// The bindings in a `keys` table. A line with a key that cannot be read is reported and left out.
pub(crate) fn read_bindings(table: SourceEntry<'_>) -> Vec<Binding> {
    let read = |scope: &str, entry: SourceEntry<'_>| {
        let keys: Result<_, String> = entry.texts()?.into_iter().map(str::parse).collect();
        let keys = keys.map_err(|message| entry.report(message)).ok()?;
        Some(Binding {
            scope: scope.to_owned(),
            action: entry.key.to_owned(),
            keys,
            place: entry.place(),
        })
    };
    let scopes = table.entries().into_iter();
    scopes
        .flat_map(|scope| {
            scope.entries().into_iter().filter_map(move |entry| read(scope.key, entry))
        })
        .collect()
}

/// The keys of every action. The default files list every action, so they also say which names are valid.
#[derive(Clone, Debug)]
pub struct Keymap {
    bindings: Vec<Binding>,
}

impl Keymap {
    /// The scope of the keys that work in every pane.
    pub const GLOBAL: &str = "global";

    /// The defaults with the `user`'s bindings laid over them, and what was wrong with either.
    pub fn new(user: &[Binding]) -> (Self, Vec<Problem>) {
        let mut bindings = Vec::new();
        let mut problems = Vec::new();
        for (name, text) in FILES {
            let source = Source::parse(name, text);
            bindings.extend(source.entries().into_iter().flat_map(read_bindings));
            problems.extend(source.problems());
        }
        let mut keymap = Self { bindings };
        // A line copied from the defaults gives way like a default.
        let is_default = |user: &&Binding| {
            keymap.in_scope(&user.scope).any(|b| b.action == user.action && b.keys == user.keys)
        };
        let user: Vec<_> = user.iter().filter(|binding| !is_default(binding)).cloned().collect();
        for (index, binding) in user.iter().enumerate() {
            match keymap.check(binding).and_then(|()| check_clash(binding, &user[..index])) {
                Ok(()) => {
                    problems.extend(binding.undeliverable());
                    keymap.rebind(binding, &user);
                }
                Err(problem) => problems.push(problem),
            }
        }
        (keymap, problems)
    }

    /// The keys of `action` in `scope`.
    pub fn keys(&self, scope: &str, action: &str) -> &[Key] {
        self.in_scope(scope)
            .find(|binding| binding.action == action)
            .map_or(&[], |binding| &binding.keys)
    }

    /// The keys of `action` that can arrive. Hints show the first.
    pub fn offered_keys(&self, scope: &str, action: &str) -> impl Iterator<Item = Key> {
        self.keys(scope, action).iter().copied().filter(|key| key.obstacle().is_none())
    }

    /// Every binding of `scope`, in the order of its file.
    pub fn in_scope(&self, scope: &str) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().filter(move |binding| binding.scope == scope)
    }

    fn check(&self, user: &Binding) -> Result<(), Problem> {
        let actions: Vec<_> =
            self.in_scope(&user.scope).map(|binding| binding.action.as_str()).collect();
        if actions.is_empty() {
            let mut scopes: Vec<_> =
                self.bindings.iter().map(|binding| binding.scope.as_str()).collect();
            scopes.dedup();
            Err(Problem::unknown(user.place.clone(), "table of keys", &user.scope, &scopes))
        } else if actions.contains(&user.action.as_str()) {
            Ok(())
        } else {
            Err(Problem::unknown(user.place.clone(), "action", &user.action, &actions))
        }
    }

    /// Applies `new`, and takes its keys from each default that would otherwise get them first.
    fn rebind(&mut self, new: &Binding, user: &[Binding]) {
        for binding in &mut self.bindings {
            let shadows = binding.scope == new.scope || new.scope == Self::GLOBAL;
            if binding.scope == new.scope && binding.action == new.action {
                let defaults = std::mem::replace(binding, new.clone()).keys;
                // An action is never left with only keys that cannot arrive.
                if !new.keys.is_empty() && new.undeliverable().count() == new.keys.len() {
                    binding.keys.extend(defaults);
                }
            } else if shadows && !user.contains(binding) {
                binding.keys.retain(|key| !new.keys.contains(key));
            }
        }
    }
}

fn check_clash(new: &Binding, earlier: &[Binding]) -> Result<(), Problem> {
    for other in earlier.iter().filter(|other| other.scope == new.scope) {
        if let Some(key) = new.keys.iter().find(|key| other.keys.contains(key)) {
            let message =
                format!("`{key}` is already the key of `{}`; choose another", other.action);
            return Err(Problem { place: new.place.clone(), message });
        }
    }
    Ok(())
}
