//! Workspaces: a list of statements with a title and a view, kept in a TOML file. Internal to gflab.
//!
//! A [`Workspace`] is the content, and a [`WorkspaceFile`] its place on disk. [`Recovery`] keeps a copy of unsaved
//! work, and [`Recent`] remembers what was open. Nothing here evaluates a statement.

#![forbid(unsafe_code)]

mod file;
mod files;
mod format;
mod needs;
mod path;
mod recent;
mod recovery;
mod statements;
mod view;

pub use file::{SaveError, WorkspaceFile};
pub use files::{DataFile, Disk, Files, NoFiles, OutsideFiles};
pub use format::{FORMAT, OpenError, Workspace, note};
pub use needs::Need;
pub use path::real_path;
pub use recent::{Origin, Recent};
pub use recovery::{Orphan, Recovery, Unsaved};
pub use view::ViewState;

#[cfg(test)]
mod tests;
