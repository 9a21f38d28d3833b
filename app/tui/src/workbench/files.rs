//! Opening, saving and quitting. Nothing unsaved is left behind, and no file is replaced, without a question.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use gflab_config::{ReadError, ReadFault};
use gflab_lang::functions::needs;
use gflab_workspace::{OpenError, Origin, Recent, SaveError, Workspace, WorkspaceFile};

use super::consent::DataFiles;
use super::panes::Panes;
use super::tour::Tour;
use super::{Effect, Workbench};
use crate::context::Request;
use crate::overlays::{Confirm, Prompt};
use crate::scene::Diagnostic;
use crate::work::Work;

/// Reads a workspace from a file or from among the examples.
pub(super) fn load(origin: &Origin) -> Result<Work, OpenError> {
    match origin {
        Origin::File(path) => {
            WorkspaceFile::open(path).map(|(file, workspace)| Work::new(workspace, Some(file)))
        }
        Origin::Example(name) => {
            let example = gflab_config::example(name)
                .ok_or(ReadError { name: name.clone(), fault: ReadFault::Missing })?;
            let mut work = Work::new(Workspace::parse(example.text, name)?, None);
            work.example = Some(name.clone());
            Ok(work)
        }
    }
}

/// A path as a user types it: `~` is the home folder. Windows copies a path with quotes round it.
pub(super) fn typed_path(text: &str) -> PathBuf {
    let text = text.trim();
    let path =
        Path::new(text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text));
    path.strip_prefix("~")
        .ok()
        .zip(std::env::home_dir())
        .map_or_else(|| path.to_owned(), |(rest, home)| home.join(rest))
}

/// A path in its shortest form: from the working folder if it is inside that, or else from `~`.
pub(super) fn short_path(path: &Path) -> String {
    let inside = |folder: Option<PathBuf>| Some(path.strip_prefix(folder?).ok()?.to_owned());
    let near = inside(std::env::current_dir().ok()).filter(|rest| !rest.as_os_str().is_empty());
    let short = near.or_else(|| Some(Path::new("~").join(inside(std::env::home_dir())?)));
    short.as_deref().unwrap_or(path).display().to_string()
}

/// A request that several answers share, of which at most one runs.
fn shared(request: Request) -> impl Fn(&mut Workbench) + Clone {
    let request = Rc::new(std::cell::Cell::new(Some(request)));
    move |workbench| request.take().into_iter().for_each(|request| request(workbench))
}

impl Workbench {
    /// Makes `work` the open workspace, and lets go of the one before.
    pub(super) fn begin(&mut self, work: Work) {
        self.work.discard_copy();
        self.background.stop_all();
        self.waiting.clear();
        self.panes = Panes::restore(&work.workspace);
        self.tour = Tour::of(&work.workspace);
        self.data_files = DataFiles::of(&work);
        self.work = work;
        self.evaluate_opened();
        // One that kills the process as it runs must not be what the next start opens.
        self.when_evaluated(|workbench| workbench.remember());
    }

    fn remember(&self) {
        let file = self.work.file.as_ref().map(|file| Origin::File(file.path().to_owned()));
        if let (Some(paths), Some(origin)) =
            (&self.config.paths, file.or(self.work.example.clone().map(Origin::Example)))
        {
            Recent(paths).add(&origin);
        }
    }

    /// Puts in the workspace what is saved beside its statements.
    fn record_view_and_needs(&mut self) {
        let workspace = &mut self.work.workspace;
        self.panes.save_view(workspace);
        workspace.set_needs(&needs::of(workspace, &self.functions));
    }

    /// Brings the recovery copy up to date, with the view as it is now.
    pub(super) fn keep_copy(&mut self) {
        let Some(folder) = self.config.paths.as_ref().map(|paths| paths.recovery()) else { return };
        self.record_view_and_needs();
        if let Some(error) = self.work.keep_copy(&folder) {
            self.warn(format!("Unsaved work would not survive a crash, so save often: {error}"));
        }
    }

    /// Does `then`, after asking what to do with any unsaved changes.
    pub(super) fn leave_work(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        if !self.work.is_unsaved() {
            return then(self);
        }
        let then = shared(Box::new(then));
        let after_saving = then.clone();
        let confirm =
            Confirm::new("Unsaved changes", format!("Save the changes to {}?", self.work.name()));
        let confirm =
            confirm.answer("y", "save", |workbench| workbench.save(Box::new(after_saving)));
        self.push(confirm.answer("n", "discard them", then));
    }

    pub fn quit(&mut self) {
        self.leave_work(|workbench| {
            workbench.work.mark_clean();
            workbench.effects.push(Effect::Quit);
        });
    }

    /// Starts a new workspace, and does `then` in it.
    pub(super) fn new_workspace(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        self.leave_work(|workbench| {
            workbench.begin(Work::blank(None));
            then(workbench);
        });
    }

    /// Saves, and does `then` only if that succeeds.
    pub(super) fn save(&mut self, then: Request) {
        let Some(file) = self.work.file.clone() else { return self.save_as(then) };
        let question =
            format!("{} has changed on disk since it was opened here.", self.work.name());
        if let Err(error) = self.save_to(file, question, shared(then)) {
            self.fail(format!(
                "Not saved: {error}. Your work is still here; {} saves it elsewhere.",
                self.scene().global_key("save_as")
            ));
        }
    }

    pub(super) fn save_as(&mut self, then: Request) {
        let then = shared(then);
        let name = self
            .work
            .file
            .as_ref()
            .map_or_else(|| format!("{}.toml", self.work.name()), |file| short_path(file.path()));
        let folder = std::env::current_dir().unwrap_or_default();
        let prompt = Prompt::new("Save as")
            .for_a_file()
            .offering(name)
            .help(format!("A file in {}, or a path.", short_path(&folder)));
        self.push(prompt.then(move |workbench, text| {
            let file = WorkspaceFile::at(&workspace_path(text)?);
            let file =
                workbench.work.file.clone().filter(|own| own.path() == file.path()).unwrap_or(file);
            let question = format!("{} already exists.", short_path(file.path()));
            workbench.save_to(file, question, then.clone()).map_err(Diagnostic::new)
        }));
    }

    /// Saves to `file`. If that would replace something else, it asks, starting with `question`.
    fn save_to(
        &mut self,
        mut file: WorkspaceFile,
        question: String,
        then: impl Fn(&mut Self) + Clone + 'static,
    ) -> Result<(), SaveError> {
        self.record_view_and_needs();
        match file.save(&self.work.workspace) {
            Ok(()) => self.saved(file, then),
            Err(SaveError::Conflict) => {
                let after_renaming = then.clone();
                let overwrite =
                    move |workbench: &mut Self| match file.overwrite(&workbench.work.workspace) {
                        Ok(()) => workbench.saved(file, then),
                        Err(error) => workbench.fail(format!("Not saved: {error}.")),
                    };
                let confirm = Confirm::new("Overwrite?", question + " Overwrite it?").answer(
                    "y",
                    "overwrite",
                    overwrite,
                );
                self.push(confirm.answer("n", "save under another name", |workbench| {
                    workbench.save_as(Box::new(after_renaming))
                }));
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn saved(&mut self, file: WorkspaceFile, then: impl FnOnce(&mut Self)) {
        self.inform(format!("Saved {}", short_path(file.path())));
        self.work.mark_saved(file);
        self.remember();
        then(self);
    }
}

/// The path for a typed name. It gets the ending `.toml`, by which `gflab run` knows a workspace.
fn workspace_path(text: &str) -> Result<PathBuf, Diagnostic> {
    let path = typed_path(text);
    if path.file_name().is_none() || text.trim().ends_with(std::path::is_separator) {
        return Err(Diagnostic::new("Give the file a name, such as homework.toml."));
    }
    if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return Ok(path);
    }
    let mut path = path.into_os_string();
    path.push(".toml");
    Ok(path.into())
}
