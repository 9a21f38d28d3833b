//! The statement language. Internal to gflab.
//!
//! A [`Session`] runs statements. Each gives an [`Output`] that holds a [`Value`], every value
//! becomes a [`Document`], and a [`Style`] writes documents in each [`Format`]. Functions are
//! entries in one [`FunctionTable`], which also feeds completion, help and the reference page.
//!
//! ```
//! use gflab_lang::{Format, Session};
//!
//! let outputs = Session::default().run("GF(16); α³ + α⁵").into_result()?;
//! assert_eq!(outputs[1].render(Format::Text), "α¹¹  # in GF(16)\n");
//! # Ok::<(), gflab_lang::Error>(())
//! ```
#![forbid(unsafe_code)]

mod check;
mod complete;
mod error;
mod eval;
mod help;
mod hints;
mod history;
mod output;
mod practice;

mod reading;
mod report;
mod script;
mod session;
mod statement;
mod syntax;
mod value;

pub mod edit;
pub mod field_table;
pub mod functions;
pub mod limits;

pub use check::{Check, Tally};
pub use complete::{Candidate, Completions};
pub use error::{Error, ErrorKind, Result, Span, suggestion};
pub use eval::Call;
pub use functions::output::{Export, WorkedValue};
pub use functions::{Function, FunctionTable, Parameter, ParameterType, Passing};
pub use gflab_render::{Block, Document, Format, Grid, Line, Role, Style, wrap};
pub use help::reference;
pub use output::{Effect, Output, ScriptOutcome};
pub use practice::{Judgement, Question};
pub use reading::{Reader, bytes_of_word, hex_of_word, read_dump};
pub use report::Report;
pub use script::Script;
pub use session::Session;
pub use value::{Difference, Listing, Literal, Object, Page, Record, Value, ValueRole};
