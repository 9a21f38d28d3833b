//! Opening the workbench, and the commands about gflab's own files.

use std::path::PathBuf;

use clap_mangen::Man;
use gflab_config::{Ascii, Paths};
use gflab_lang::{Format, Style};
use gflab_tui::Setup;

use crate::context::{Context, Failure, Outcome, Status};

const NO_TERMINAL: &str = "the workbench needs a terminal. Without one, try gflab eval \"GF(16); a^3 + a^5\", \
                           or gflab run FILE";

const MANUAL_ENDING: &str = r#".SH ENVIRONMENT
.TP
.B GFLAB_HOME
A folder to hold the configuration, state and cache, in place of the system's usual ones.
.TP
.B NO_COLOR
If set and not empty, the workbench starts in the monochrome theme.
.TP
.BR LC_ALL ", " LC_CTYPE ", " LANG
In a locale that is not UTF\-8, only ASCII is written.
.SH FILES
.B gflab paths
shows where they are, and
.B gflab defaults
prints a configuration to start from.
"#;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Show where the configuration, themes, plugins and unsaved work are kept
    Paths,
    /// Print the default configuration and keys, as a commented config.toml to start from
    Defaults,
    /// Print the manual page, in roff
    Man,
}

/// `arguments` is the whole command line's description, for the manual page.
pub fn run(command: Command, arguments: clap::Command, context: &Context) -> Outcome {
    context.print(&match command {
        Command::Paths => paths(context),
        Command::Defaults => gflab_config::default_text(),
        Command::Man => manual(arguments)?,
    })?;
    Ok(Status::Success)
}

pub fn open(file: Option<PathBuf>, context: Context) -> Outcome {
    if !gflab_tui::is_available() {
        return Err(Failure::new(NO_TERMINAL));
    }
    let mut config = context.config.clone();
    config.ascii = if context.ascii { Ascii::Always } else { Ascii::Never };
    let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let plugins = crate::loading::load_reloadable(&config);
    let session = context.session_with(&plugins);
    let warnings = plugins.complaints().collect();
    let setup = Setup { config, session, plugins, file, no_colour, warnings };
    gflab_tui::run(setup).map_err(Failure::new)?;
    Ok(Status::Success)
}

fn paths(context: &Context) -> String {
    let folder = |path: fn(&Paths) -> PathBuf| context.config.paths.as_ref().map(path);
    let places = [
        ("config", context.config.file.clone()),
        ("themes", folder(Paths::themes)),
        ("plugins", folder(Paths::plugins)),
        ("recovery", folder(Paths::recovery)),
        ("recent", folder(Paths::recent_file)),
        ("copied", folder(Paths::copied_file)),
        ("cache", folder(|paths| paths.cache.clone())),
    ];
    if context.format == Format::Json {
        let entries =
            places.map(|(name, path)| (name, path.map(|path| path.display().to_string())));
        return format!("{}\n", serde_json::Value::from_iter(entries));
    }
    let style = Style { ascii: context.ascii, ..Style::default() };
    let describe = |path: Option<PathBuf>| match path {
        Some(path) if path.exists() => path.display().to_string(),
        Some(path) => format!("{}  (not there yet)", path.display()),
        None => "nowhere: there is no home folder, so set GFLAB_HOME".into(),
    };
    places.map(|(name, path)| format!("{name:9} {}\n", style.plain(&describe(path)))).concat()
}

/// One page for every command, since the archive installs only one.
fn manual(arguments: clap::Command) -> Result<String, Failure> {
    let mut arguments = arguments.disable_help_subcommand(true);
    arguments.build();
    let man = Man::new(arguments.clone());
    let mut page = Vec::new();
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        section(&man, &mut page)?;
    }
    let mut page = String::from_utf8(page).map_err(Failure::new)? + ".SH COMMANDS\n";
    describe_commands(&mut arguments, &mut page);
    let notes =
        arguments.get_after_help().map(|notes| roff(&notes.to_string())).unwrap_or_default();
    Ok(format!("{page}.SH NOTES\n{notes}\n{MANUAL_ENDING}"))
}

fn describe_commands(parent: &mut clap::Command, page: &mut String) {
    for command in parent.get_subcommands_mut() {
        if command.has_subcommands() {
            describe_commands(command, page);
        } else if !command.is_hide_set() {
            let usage = command.render_usage().to_string().replace("Usage: ", "");
            let about = command.get_about().map(ToString::to_string).unwrap_or_default();
            *page += &format!(".TP\n.B {}\n{}\n", roff(&usage), roff(&about));
            for argument in command
                .get_arguments()
                .filter(|argument| !argument.is_global_set() && argument.get_id() != "help")
            {
                let help = argument.get_help().map(ToString::to_string).unwrap_or_default();
                *page += &format!(".br\n{}\n", roff(&format!("{argument}: {help}")));
            }
        }
    }
}

fn roff(text: &str) -> String {
    format!("\\&{}", text.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq"))
}
