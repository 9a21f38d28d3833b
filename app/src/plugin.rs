//! `gflab plugin …`.

mod listing;

use std::path::{Path, PathBuf};

use clap::{Subcommand, ValueEnum};

use gflab_host::install::{self, Placement, Removed};
use gflab_host::{Helper, Plugins, conformance, scaffold};
use gflab_lang::functions::plugins::is_reserved;
use gflab_lang::{Format, Style};

use crate::context::{Context, Failure, Outcome, Status};
use crate::loading::{load, setup};
use listing::{json, listing};

/// What `gflab plugin` can do.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Show each plugin, where it came from, and why one failed
    List,
    /// Write a working plugin project in the folder NAME
    New {
        /// The folder, whose name is also the plugin's
        name: PathBuf,
        /// The language to write it in
        #[arg(long, value_enum, default_value_t)]
        lang: Language,
    },
    /// Run the conformance suite on a library, in a process of its own
    Check {
        /// The shared library
        library: PathBuf,
    },
    /// Install a library and name it in the configuration; it will run with your rights
    Add {
        /// The shared library
        library: PathBuf,
        /// Use the library where it is, so that each rebuild takes effect
        #[arg(long)]
        link: bool,
    },
    /// Take a plugin out of the configuration, or disable a bundled one
    Remove {
        /// The plugin, as `list` names it
        name: String,
    },
    /// Try every library afresh, also one that crashed or hung
    Reload,
    /// Load a library and exit, for a parent that wants to know whether that is safe
    #[command(hide = true)]
    Vet { library: PathBuf, symbol: String },
    /// Run the conformance suite in this process, for a parent that reports on it
    #[command(hide = true)]
    Examine { library: PathBuf, symbol: String },
}

/// The language of a new plugin.
#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum Language {
    #[default]
    Rust,
    C,
}

pub fn run(command: Command, context: &Context) -> Outcome {
    match command {
        Command::List => list(&load(&context.config), context),
        Command::Reload => {
            context.config.paths.iter().for_each(gflab_host::forget_verdicts);
            list(&load(&context.config), context)
        }
        Command::New { name, lang } => new(&name, lang, context),
        Command::Check { library } => check(&library, context),
        Command::Add { library, link } => add(&library, link, context),
        Command::Remove { name } => remove(&name, context),
        Command::Vet { library, symbol } => {
            std::process::exit(gflab_host::survive_loading(&library, &symbol).into())
        }
        Command::Examine { library, symbol } => {
            conformance::examine(&library, &symbol, |message| Style::default().phrase(message));
            Ok(Status::Success)
        }
    }
}

fn style(context: &Context) -> Style {
    Style { ascii: context.ascii, ..Style::default() }
}

/// Prints lines that may hold a plugin's or a user's text.
fn say(context: &Context, lines: impl IntoIterator<Item = String>) -> Outcome {
    let style = style(context);
    context.print(&lines.into_iter().map(|line| style.plain(&line) + "\n").collect::<String>())?;
    Ok(Status::Success)
}

fn list(plugins: &Plugins, context: &Context) -> Outcome {
    context.config.problems.iter().for_each(|problem| context.warn(&format!("warning: {problem}")));
    let style = style(context);
    context.print(&match context.format {
        Format::Json => {
            plugins.list().iter().map(|plugin| style.json_text(&json(plugin))).collect()
        }
        format => style.render(&listing(plugins), format),
    })?;
    Ok(Status::Success)
}

fn new(folder: &Path, language: Language, context: &Context) -> Outcome {
    let language = match language {
        Language::Rust => scaffold::Language::Rust,
        Language::C => scaffold::Language::C,
    };
    let plugins = load(&context.config);
    let is_taken = |name: &str| is_reserved(name) || plugins.family(name).is_some();
    let project = scaffold::create(folder, language, is_taken).map_err(Failure::new)?;
    let scaffold::Project { name, source, test, build, library } = project;
    let steps = [
        format!("cd {}", folder.display()),
        test.to_owned(),
        build.to_owned(),
        format!("gflab plugin check {library}"),
        format!("gflab plugin add --link {library}"),
        eval_command(&format!("{name}(5)")),
    ];
    let opening =
        format!("Wrote the plugin {name}. Its code is in {}. Next:", folder.join(source).display());
    say(context, [opening].into_iter().chain(steps.map(|step| format!("    {step}"))))
}

fn check(library: &Path, context: &Context) -> Outcome {
    let mut passed = 0;
    let mut failed = 0;
    let mut printing = Ok(());
    let report = |conformance::Finding { statement, detail, is_pass }| {
        if is_pass {
            passed += 1;
        } else {
            failed += 1;
        }
        let printed = match (context.format, is_pass) {
            (Format::Json, _) => {
                let line =
                    serde_json::json!({"ok": is_pass, "statement": statement, "detail": detail});
                context.print(&style(context).json_text(&line))
            }
            (_, true) => say(context, [format!("ok    {statement}: {detail}")]).map(drop),
            (_, false) => {
                say(context, [format!("FAIL  {statement}"), format!("      {detail}")]).map(drop)
            }
        };
        if printing.is_ok() {
            printing = printed;
        }
    };
    let examiner = Helper::this_program(&["plugin", "examine"]);
    conformance::check(&setup(false), &examiner, library, report)
        .map_err(|cause| Failure::new(format!("plugin {}: {cause}", library.display())))?;
    printing?;
    if context.format != Format::Json {
        say(context, [format!("{passed} passed, {failed} failed")])?;
    }
    Ok(if failed == 0 { Status::Success } else { Status::Error })
}

fn add(library: &Path, link: bool, context: &Context) -> Outcome {
    let placement = if link { Placement::Link } else { Placement::Copy };
    let added =
        install::add(&context.config, &setup(false), library, placement).map_err(Failure::new)?;
    let opening = format!(
        "Added the plugin {} from {}. It runs with your rights.",
        added.name,
        added.library.display()
    );
    let neighbours =
        added.neighbours.iter().map(|name| format!("It needs {name}, which was copied too."));
    let examples = added.examples.iter().map(|example| format!("    {}", eval_command(example)));
    say(context, [opening].into_iter().chain(neighbours).chain(examples))
}

/// The command that evaluates `statement`. Windows' cmd knows only double quotes.
fn eval_command(statement: &str) -> String {
    let quote = if cfg!(windows) { '"' } else { '\'' };
    format!("gflab eval {quote}{statement}{quote}")
}

fn remove(name: &str, context: &Context) -> Outcome {
    let line = match install::remove(&context.config, name).map_err(Failure::new)? {
        Removed::Entry(None) => format!("Removed the plugin {name} from the configuration."),
        Removed::Entry(Some(library)) => {
            format!("Removed the plugin {name}, and deleted {}.", library.display())
        }
        Removed::Disabled => {
            format!("The plugin {name} is part of gflab, so it now has `enabled = false`.")
        }
    };
    say(context, [line])
}
