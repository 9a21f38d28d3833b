//! The statement language, workspaces and output formats. Internal to gflab.

pub mod workspace;
