//! Loads plugins and presents their families as codes. Internal to gflab.
