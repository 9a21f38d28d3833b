//! Starting: with the file that was named, with unsaved work, with what was open last, or with the jobs to choose from.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use gflab_config::{Config, Keymap, TOUR};
use gflab_host::Plugins;
use gflab_lang::Session;
use gflab_workspace::{OpenError, Origin, Orphan, Recent, Recovery, WorkspaceFile};

use super::appearance::Appearance;
use super::consent::DataFiles;
use super::files::load;
use super::panes::Panes;
use super::{Workbench, draw};
use crate::background::{Background, Waker};
use crate::evaluation::Evaluation;
use crate::work::Work;

/// What the workbench starts from.
pub struct Setup {
    /// The settings.
    pub config: Config,
    /// A session in which nothing has been run, with the plugins' functions in it.
    pub session: Session,
    /// Those plugins.
    pub plugins: Plugins,
    /// The workspace to open. If there is no such file, a new workspace will be saved there.
    pub file: Option<PathBuf>,
    /// Whether `NO_COLOR` is set.
    pub no_colour: bool,
    /// What went wrong before the start, to be shown on the first screen.
    pub warnings: Vec<String>,
}

/// Why the workbench could not start or go on.
#[derive(Debug, thiserror::Error)]
pub enum StartError {
    /// The workspace that was named could not be opened.
    #[error(transparent)]
    Open(#[from] OpenError),
    /// The console shows escape sequences as text.
    #[error(
        "this console cannot draw the workbench; start gflab in Windows Terminal. \
         gflab eval and gflab run work here"
    )]
    PlainConsole,
    /// The terminal could not be used.
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] io::Error),
}

impl Workbench {
    pub fn start(setup: Setup, waker: Waker) -> Result<Self, StartError> {
        let Setup { config, session, plugins, file, no_colour, warnings } = setup;
        let (keymap, key_problems) = Keymap::new(&config.keys);
        let (appearance, theme_problems) = Appearance::new(&config, no_colour);
        let work = Work::blank(None);
        let mut workbench = Self {
            problems: [config.problems.clone(), key_problems, theme_problems].concat(),
            panes: Panes::restore(&work.workspace),
            functions: session.functions().clone(),
            evaluation: Evaluation::new(session),
            background: Background::new(waker),
            layout: draw::Layout::default(),
            last_tick: Instant::now(),
            waiting: Vec::new(),
            overlays: Vec::new(),
            effects: Vec::new(),
            tasks: Vec::new(),
            message: None,
            tour: None,
            data_files: DataFiles::default(),
            awaits_consent: false,
            config,
            plugins,
            keymap,
            appearance,
            work,
        };
        warnings.into_iter().for_each(|warning| workbench.warn(warning));
        workbench.open_first(file.as_deref())?;
        if !workbench.problems.is_empty() {
            workbench.list_problems();
        }
        Ok(workbench)
    }

    fn open_first(&mut self, named: Option<&Path>) -> Result<(), OpenError> {
        let mut orphans = self.orphans();
        let wanted = named.map(WorkspaceFile::at);
        let is_wanted =
            |orphan: &Orphan| wanted.as_ref().is_none_or(|file| orphan.is_of(file.path()));
        match (orphans.iter().position(is_wanted), named) {
            (Some(index), _) => self.recover(orphans.remove(index)),
            // A name without the ending is more likely a mistyped command than a new workspace.
            (None, Some(path))
                if !path.exists() && path.extension().is_some_and(|ending| ending == "toml") =>
            {
                self.begin(Work::blank(wanted));
                self.inform(format!("{} is new: saving will create it.", path.display()));
            }
            (None, Some(path)) => self.begin(load(&Origin::File(path.to_owned()))?),
            (None, None) => self.open_last(),
        }
        if !orphans.is_empty() {
            let key = self.scene().global_key("open");
            self.warn(format!("There is other unsaved work from an earlier run: {key} lists it."));
        }
        Ok(())
    }

    fn open_last(&mut self) {
        let last =
            self.config.paths.as_ref().and_then(|paths| Recent(paths).list().into_iter().next());
        let tour = Origin::Example(TOUR.into());
        let work = load(last.as_ref().unwrap_or(&tour)).or_else(|error| {
            self.warn(error.to_string());
            load(&tour)
        });
        self.begin(work.unwrap_or_else(|_| Work::blank(None)));
        if self.work.example.as_deref() == Some(TOUR) {
            self.welcome();
        }
    }

    pub(super) fn orphans(&self) -> Vec<Orphan> {
        self.config
            .paths
            .as_ref()
            .map(|paths| Recovery::orphans(&paths.recovery()))
            .unwrap_or_default()
    }

    pub(super) fn recover(&mut self, orphan: Orphan) {
        let work = Work::recovered(orphan);
        self.warn(format!("Recovered unsaved work in {}.", work.name()));
        self.begin(work);
    }
}
