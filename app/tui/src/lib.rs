//! The five panes of the workbench. Internal to gflab.
