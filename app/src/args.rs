//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use gflab_lang::Format;

use crate::{identify, plugin, stream, workbench};

const AFTER_HELP: &str = "\
Exit status: 0 for success, 1 for an error, 2 for bad usage, and 3 when a check was wrong, a
block could not be corrected or no code was identified.

Try: gflab eval 'GF(16); a^3 + a^5'   or   gflab eval help";

/// A terminal workbench for finite fields and algebraic error-correcting codes.
#[derive(Debug, Parser)]
#[command(name = "gflab", version, after_help = AFTER_HELP)]
pub struct Args {
    /// The workspace to open; by default what was open last, or the tour
    #[arg(value_name = "WORKSPACE.toml")]
    pub workspace: Option<PathBuf>,

    /// How to print results
    #[arg(long, global = true, default_value = "text", value_parser = format_parser())]
    pub format: Format,

    /// Read this configuration in place of the user's own
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,

    /// Write nothing but ASCII
    #[arg(long, global = true)]
    pub ascii: bool,

    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Evaluate statements and print their values
    Eval {
        /// Statements, separated by semicolons or new lines
        #[arg(allow_hyphen_values = true, value_parser = not_a_flag)]
        statements: String,
    },
    /// Run a script or a workspace
    Run {
        /// A script, a workspace (.toml), or - for standard input
        file: PathBuf,
    },
    /// Write a workspace or script as one report, with its notes and working
    Report {
        /// A workspace (.toml) or a script
        workspace: PathBuf,
        /// The file to write: .txt, .md, .tex, .csv or .json
        file: PathBuf,
    },
    #[command(flatten)]
    Stream(stream::Command),
    /// Find the CRC, sum or code that captured frames carry
    Identify(identify::Arguments),
    /// List, write, check, install and remove plugins
    #[command(subcommand)]
    Plugin(plugin::Command),
    #[command(flatten)]
    Workbench(workbench::Command),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let named = |name: String| Format::ALL.into_iter().find(|format| format.name() == name);
    PossibleValuesParser::new(Format::ALL.map(Format::name))
        .map(move |name| named(name).unwrap_or_default())
}

/// Statements may start with a minus sign, but a mistyped flag is bad usage.
fn not_a_flag(text: &str) -> Result<String, &'static str> {
    match text.strip_prefix("--") {
        Some(rest) if rest.starts_with(char::is_alphabetic) => Err("there is no such flag"),
        _ => Ok(text.into()),
    }
}
