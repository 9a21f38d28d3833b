//! Encoding and correcting blocks in bulk, with no working shown.
//!
//! A [`Block`] is a word packed into bytes: its message, then its parity, each with the highest
//! power first. An [`Encoder`] works out the parity. A [`Corrector`] compares that with the parity
//! that came, and finds the errors from the difference alone, which is called the residue. Its
//! answers are those of the [`Decoder`](gflab_coding::Decoder) that it stands in for.

mod algebraic;
mod block;
mod bytes;
mod checks;
mod corrector;
mod encoder;
mod logs;
mod roots;
mod sums;
mod wide;

pub use block::{Block, BlockShape, Fix};
pub use corrector::{Corrector, Worker};
pub use encoder::Encoder;
