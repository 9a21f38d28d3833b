//! Loads plugins and presents their families as codes. Internal to gflab.
//!
//! [`Plugins::load`] finds each configured library, has a child process try it first, and reads its
//! [`Family`] declarations. All contact with a plugin's memory is in the `native` module, which
//! checks and copies what it is given, so the rest of the crate is safe code.

mod binary;
mod code;
mod config_file;
pub mod conformance;
mod error;

mod family;
pub mod install;
mod library;
#[allow(unsafe_code)]
mod native;
mod package;
mod registry;
mod reloading;
pub mod scaffold;
mod scratch;
mod soft;
mod store;
mod verdict;
mod vet;

pub use error::LoadError;
pub use family::{Family, Method, SoftMethod};
pub use gflab_coding::{ExternalFamily, Parameter, ParameterKind};
pub use library::forget_verdicts;
pub use native::{BuiltIn, before_crash};
pub use registry::{LoaderSetup, Plugin, PluginSource, Plugins, Status};
pub use vet::{Helper, survive_loading};
