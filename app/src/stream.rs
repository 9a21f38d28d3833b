//! `encode` and `decode`: files and pipes.

use crate::context::{Context, Outcome};

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _context: &Context) -> Outcome {
    match command {}
}
