//! Opening the workbench, and the commands about its files.

use crate::context::{Context, Outcome};

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _context: &Context) -> Outcome {
    match command {}
}

pub fn open(_workspace: Option<std::path::PathBuf>, _context: Context) -> Outcome {
    Err(crate::context::Failure::new("the workbench needs a terminal; try gflab eval"))
}
