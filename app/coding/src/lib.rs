//! Codes, decoders and shift registers. Internal to gflab.

#![forbid(unsafe_code)]

mod code;
mod decode;
mod error;
mod exercise;
mod family;
mod measure;
mod wording;

pub mod codec;
pub mod register;
pub mod simulate;
pub mod stream;

pub use code::{
    CheckForm, Checks, Code, Encoding, GeneratorForm, Outside, OutsideAnswer, OutsideDecoder,
    OutsideEncoder, Powers, Promise, Support, SymbolBasis, Systematic,
};
pub use decode::{
    AlgorithmTable, Correction, Decoder, Decoding, EuclidRow, Failure, Findings, MasseyRow,
    MeggittPattern, MeggittPatterns, Method, Problem, Received, StandardArray, Status, SymbolError,
    SyndromeTable,
};
pub use error::{Error, Result};
pub use exercise::{Exercise, ExerciseSet, Outcome};
pub use family::{
    Bch, BchRow, FieldChoice, Preset, PresetOptions, ReedSolomon, Run, Wanted, Zeros,
};
pub use measure::{Bound, BoundKind, Budget, DistanceInterval, Standing};
