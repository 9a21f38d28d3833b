//! Reed-Muller codes for gflab.
