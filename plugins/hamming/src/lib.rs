//! Hamming codes for gflab.
