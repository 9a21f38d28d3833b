//! Golay codes for gflab.
