//! The picker of workspaces: unsaved work, recent files, the examples, and the files of a folder.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use gflab_workspace::{Origin, Orphan, Recent, Workspace, real_path};

use super::Workbench;
use super::files::{load, short_path, typed_path};
use crate::overlays::{Choice, Picker};

#[derive(Clone)]
enum Target {
    /// Unsaved work, by when it was last written.
    Unsaved(SystemTime),
    Workspace(Origin),
    Folder(PathBuf),
}

impl Workbench {
    pub(super) fn pick_workspace(&mut self) {
        let mut choices: Vec<_> = self.orphans().iter().map(unsaved_choice).collect();
        let recent =
            self.config.paths.as_ref().map(|paths| Recent(paths).list()).unwrap_or_default();
        choices.extend(
            recent
                .into_iter()
                .filter_map(|origin| match origin {
                    Origin::File(path) => {
                        Some(file_choice(&path, &short_path(&path)).under("recent"))
                    }
                    Origin::Example(_) => None,
                })
                .take(6),
        );
        choices.extend(gflab_config::examples().into_iter().map(|example| {
            let title = Workspace::parse(example.text, example.name)
                .map(|workspace| workspace.title)
                .unwrap_or_default();
            Choice::new(
                example.name,
                title,
                Target::Workspace(Origin::Example(example.name.into())),
            )
            .under("examples")
        }));
        self.browse("Open".into(), std::env::current_dir().unwrap_or_default(), choices);
    }

    /// Offers `choices`, the contents of `folder`, and whatever path is typed.
    fn browse(&mut self, title: String, folder: PathBuf, mut choices: Vec<Choice<Target>>) {
        choices.extend(folder_choices(&folder));
        let typed = move |text: &str| {
            Some(folder.join(typed_path(text)))
                .filter(|path| path.exists())
                .map(|path| file_choice(&path, &short_path(&path)).under("path"))
        };
        let mut picker = Picker::new(title, choices).in_style(&self.scene().style).or_typed(typed);
        picker.asks_for_a_file = true;
        self.push(picker.then(|workbench, target| match target {
            Target::Folder(folder) => {
                workbench.browse(format!("Open from {}", short_path(&folder)), folder, Vec::new())
            }
            Target::Workspace(origin) => {
                workbench.leave_work(move |workbench| workbench.open(&origin))
            }
            Target::Unsaved(written) => workbench.leave_work(move |workbench| {
                match workbench.orphans().into_iter().find(|orphan| orphan.written == written) {
                    Some(orphan) => workbench.recover(orphan),
                    None => workbench.warn("Another workbench has taken that work up meanwhile."),
                }
            }),
        }));
    }

    pub(super) fn open(&mut self, origin: &Origin) {
        match load(origin) {
            Ok(work) => self.begin(work),
            Err(error) => self.fail(error),
        }
    }
}

fn unsaved_choice(orphan: &Orphan) -> Choice<Target> {
    let workspace = &orphan.unsaved.workspace;
    let file = &orphan.unsaved.file;
    let name = file.as_ref().map_or_else(|| "untitled".into(), |file| short_path(file.path()));
    let last = workspace.statements.last().map_or("nothing", String::as_str);
    Choice::new(name, format!("ends with {last}"), Target::Unsaved(orphan.written)).under("unsaved")
}

fn file_choice(path: &Path, detail: &str) -> Choice<Target> {
    let name = path.file_name().map_or("..".into(), |name| name.to_string_lossy());
    let detail = if detail == name { "" } else { detail };
    if path.is_dir() {
        Choice::new(format!("{name}/"), detail, Target::Folder(real_path(path)))
    } else {
        Choice::new(name, detail, Target::Workspace(Origin::File(path.to_owned())))
    }
}

/// The TOML files of `folder`, then its folders, then its parent.
fn folder_choices(folder: &Path) -> Vec<Choice<Target>> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries
        .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'))
        .map(|entry| entry.path());
    let mut paths: Vec<_> = visible
        .filter(|path| path.extension().is_some_and(|e| e == "toml") || path.is_dir())
        .collect();
    paths.sort_by_cached_key(|path| (path.is_dir(), path.clone()));
    paths.extend(folder.parent().map(|_| folder.join("..")));
    paths.iter().map(|path| file_choice(path, "").under("here")).collect()
}
