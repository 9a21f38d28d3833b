//! Codes, their families, their decoders and their measures. Internal to gflab.

#![forbid(unsafe_code)]

pub mod convolutional;
pub mod ldpc;

mod code;
mod combine;
mod decode;
mod error;
mod exercise;
mod family;
mod measure;

pub use code::{
    AlternantChecks, CheckForm, Code, DistanceBound, Encoding, External, ExternalEncoder,
    GeneratorForm, OwnStructure, Powers, Support, SymbolBasis, Systematic,
};
pub use decode::{
    Algorithm, AlgorithmTable, Argument, ArgumentKind, Correction, Decoder, Decoding, EuclidRow,
    Failure, Guarantee, Input, Intermediates, Llrs, MeggittPattern, MeggittPatterns, Method,
    Problem, Proposal, Received, Setting, Settings, StandardArray, Status, SymbolError,
    SyndromeTable, Task, bits_of_word, word_of_bits,
};
pub use error::{Error, Result};
pub use exercise::{Exercise, ExerciseSet, Outcome};
pub use family::{
    AbsentFamily, Bch, BchRow, CodeParams, CyclicCodes, Divisor, ExternalFamily, FieldChoice,
    Parameter, ParameterKind, Preset, PresetOptions, ReedSolomon, RootRun, SizeMatch, Suppliers,
    Zeros,
};
pub use measure::{
    Bound, BoundKind, Budget, ClassicalBounds, DistanceInterval, Encoded, Space, dual_weights,
};
