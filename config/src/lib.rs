//! The default configuration, keys and example workspaces. Internal to gflab.
