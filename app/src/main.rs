//! The gflab binary: arguments and wiring.
#![forbid(unsafe_code)]

mod args;
mod context;
mod eval;
mod identify;
mod loading;
mod plugin;
mod stack;
mod stream;
mod watch;
mod workbench;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Args, Command};
use context::{Context, Failure, Outcome, Status};
use watch::Watch;

fn main() -> ExitCode {
    stack::with_room(|| {
        let args = Args::parse();
        let ascii = args.ascii;
        let status = run(args).unwrap_or_else(|failure| failure.report(ascii));
        ExitCode::from(status as u8)
    })
}

fn run(args: Args) -> Outcome {
    let context = Context::new(args.config.as_deref(), args.format, args.ascii)?;
    let Some(command) = args.command else {
        return workbench::open(args.workspace, context);
    };
    if let Some(workspace) = args.workspace {
        let message = format!(
            "{} is not a command, and a command takes no workspace before it",
            workspace.display()
        );
        Args::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit();
    }
    let style = || gflab_lang::Style { ascii: args.ascii, ..Default::default() };
    match command {
        Command::Eval { statements } => {
            Watch::over(style(), |watch| eval::statements(&statements, &context, watch))
        }
        Command::Run { file } => Watch::over(style(), |watch| eval::file(&file, &context, watch)),
        Command::Report { workspace, file } => {
            Watch::over(style(), |watch| eval::report(&workspace, &file, &context, watch))
        }
        Command::Stream(command) => stream::run(command, &context),
        Command::Identify(arguments) => identify::run(&arguments, &context),
        Command::Plugin(command) => plugin::run(command, &context),
        Command::Workbench(command) => workbench::run(command, Args::command(), &context),
        Command::Completions { shell } => completions(shell, &context),
    }
}

fn completions(shell: clap_complete::Shell, context: &Context) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "gflab", &mut script);
    context.print(&String::from_utf8(script).map_err(Failure::new)?)?;
    Ok(Status::Success)
}
