//! The statement language, workspaces and output formats. Internal to gflab.
