//! Codes, decoders and shift registers. Internal to gflab.

pub mod register;
