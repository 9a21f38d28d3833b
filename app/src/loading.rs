//! Loading the configured plugins.

use gflab_config::Config;
use gflab_host::{BuiltIn, Helper, LoaderSetup, Plugins};
use gflab_lang::functions::plugins::is_reserved;

const BUILT_IN: &[BuiltIn] =
    &[BuiltIn(gf_hamming::entry), BuiltIn(gf_golay::entry), BuiltIn(gf_reed_muller::entry)];

pub fn setup(reloadable: bool) -> LoaderSetup {
    let vetter = Helper::this_program(&["plugin", "vet"]);
    LoaderSetup { built_in: BUILT_IN, vetter, is_reserved, reloadable }
}

/// Loads the configured plugins for a command that soon ends.
pub fn load(config: &Config) -> Plugins {
    Plugins::load(config, setup(false))
}

/// Loads them for the workbench, which outlives rebuilds.
pub fn load_reloadable(config: &Config) -> Plugins {
    Plugins::load(config, setup(true))
}
