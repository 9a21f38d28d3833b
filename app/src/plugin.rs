//! `gflab plugin …`, and loading the configured plugins.

use crate::context::{Context, Outcome};

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _context: &Context) -> Outcome {
    match command {}
}

pub fn load(_config: &gflab_config::Config) -> gflab_host::Plugins {
    gflab_host::Plugins::default()
}
