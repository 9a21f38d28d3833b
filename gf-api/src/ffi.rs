//! The C layout, member for member as in `gf_api.h`, whose comments are its specification.
//!
//! A plugin written in Rust needs none of this.

#![allow(missing_docs, reason = "the header documents every member")]

use std::ffi::c_void;

pub const API_VERSION: u32 = 1;

/// What every entry symbol starts with; the plugin's name follows.
pub const ENTRY_PREFIX: &str = "gf_plugin_";

pub type Entry = unsafe extern "C" fn(host_version: u32) -> *const Plugin;

pub type Status = i32;
pub const OK: Status = 0;
pub const REFUSED: Status = 1;
pub const FAULT: Status = 2;

pub const CELL_INTEGER: u32 = 0;
pub const CELL_TEXT: u32 = 1;
pub const CELL_ELEMENT: u32 = 2;
pub const CELL_POLYNOMIAL: u32 = 3;
pub const CELL_WORD: u32 = 4;
pub const CELL_VECTOR: u32 = 5;
pub const CELL_POSITION: u32 = 6;
pub const CELL_REAL: u32 = 7;

pub const GENERATOR_POLYNOMIAL: u32 = 0;
pub const GENERATOR_MATRIX: u32 = 1;
pub const CHECK_MATRIX: u32 = 2;

pub const OWN_ENCODER: u32 = 1;

pub const PARAMETER_INTEGER: u32 = 0;
pub const PARAMETER_BOOLEAN: u32 = 1;
pub const PARAMETER_CHOICE: u32 = 2;

/// The value of the `size` member of a `T`.
pub const fn size<T>() -> u32 {
    size_of::<T>() as u32
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Str {
    pub data: *const u8,
    pub length: usize,
}

impl Str {
    /// Points at `text`, which must outlive every use of the result.
    pub const fn new(text: &str) -> Self {
        Self { data: text.as_ptr(), length: text.len() }
    }
}

#[repr(C)]
pub struct Field {
    pub size: u32,
    pub order: u32,
    pub characteristic: u32,
    pub primitive: u32,
    pub add: unsafe extern "C" fn(*const Field, u32, u32) -> u32,
    pub sub: unsafe extern "C" fn(*const Field, u32, u32) -> u32,
    pub mul: unsafe extern "C" fn(*const Field, u32, u32) -> u32,
    pub div: unsafe extern "C" fn(*const Field, u32, u32) -> u32,
    pub pow: unsafe extern "C" fn(*const Field, u32, u64) -> u32,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Cell {
    pub kind: u32,
    pub integer: i64,
    pub field: *const Field,
    pub data: *const c_void,
    pub length: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Phrase {
    pub text: Str,
    pub cells: *const Cell,
    pub cell_count: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Equation {
    pub subject: Phrase,
    pub rule: Phrase,
    pub values: Phrase,
    pub result: Cell,
}

#[repr(C)]
pub struct Step {
    pub size: u32,
    pub phase: Str,
    pub sentence: Phrase,
    pub equations: *const Equation,
    pub equation_count: usize,
    pub headings: *const Str,
    pub row: *const Cell,
    pub column_count: usize,
    pub word_name: Str,
    pub word: *const u32,
    pub word_length: usize,
    pub marks: *const u32,
    pub mark_count: usize,
}

#[repr(C)]
pub struct Description {
    pub size: u32,
    pub length: u32,
    pub distance: u32,
    pub flags: u32,
    pub title: Str,
    pub field: *const Field,
    pub roots: *const Field,
    pub form: u32,
    pub symbols: *const u32,
    pub symbol_count: usize,
}

#[repr(C)]
pub struct Host {
    pub size: u32,
    pub tracing: u32,
    pub field: unsafe extern "C" fn(*const Host, u32) -> *const Field,
    pub extend: unsafe extern "C" fn(*const Host, *const Field, u32) -> *const Field,
    pub explain: unsafe extern "C" fn(*const Host, Str),
    pub describe: unsafe extern "C" fn(*const Host, *const Description),
    pub step: unsafe extern "C" fn(*const Host, *const Step),
    pub stopped: unsafe extern "C" fn(*const Host) -> u32,
    pub extension: unsafe extern "C" fn(*const Host, Str) -> *const c_void,
}

#[repr(C)]
pub struct Parameter {
    pub size: u32,
    pub kind: u32,
    pub name: Str,
    pub help: Str,
    pub min: i64,
    pub max: i64,
    pub choices: *const Str,
    pub choice_count: usize,
    pub initial: i64,
    pub required: u32,
}

#[repr(C)]
pub struct Decoder {
    pub size: u32,
    pub name: Str,
    pub title: Str,
}

pub type Create =
    unsafe extern "C" fn(*const Family, *const Host, *const i64, *mut *mut c_void) -> Status;
pub type Destroy = unsafe extern "C" fn(*mut c_void);
pub type Encode =
    unsafe extern "C" fn(*const c_void, *const Host, *const u32, usize, *mut u32, usize) -> Status;
pub type Decode = unsafe extern "C" fn(*const c_void, *const Host, u32, *mut u32, usize) -> Status;

#[repr(C)]
pub struct Family {
    pub size: u32,
    pub name: Str,
    pub summary: Str,
    pub parameters: *const *const Parameter,
    pub parameter_count: usize,
    pub decoders: *const *const Decoder,
    pub decoder_count: usize,
    pub create: Option<Create>,
    pub destroy: Option<Destroy>,
    pub encode: Option<Encode>,
    pub decode: Option<Decode>,
}

#[repr(C)]
pub struct Plugin {
    pub api_version: u32,
    pub size: u32,
    pub name: Str,
    pub version: Str,
    pub families: *const *const Family,
    pub family_count: usize,
    pub extension: Option<unsafe extern "C" fn(Str) -> *const c_void>,
}

pub const NOTES_EXTENSION: &str = "notes";

pub const MAX_NOTES: usize = 16;

#[repr(C)]
pub struct Notes {
    pub size: u32,
    pub note: unsafe extern "C" fn(*const Host, Str),
}

pub const SOFT_EXTENSION: &str = "soft_decoders";

pub const MAXIMUM_LIKELIHOOD: u32 = 1;

#[repr(C)]
pub struct SoftDecoder {
    pub size: u32,
    pub flags: u32,
    pub name: Str,
    pub title: Str,
}

pub type Suits = unsafe extern "C" fn(*const c_void, *const Host, u32) -> Status;
pub type DecodeSoft =
    unsafe extern "C" fn(*const c_void, *const Host, u32, *const f64, *mut u32, usize) -> Status;

#[repr(C)]
pub struct SoftFamily {
    pub size: u32,
    pub family: Str,
    pub decoders: *const *const SoftDecoder,
    pub decoder_count: usize,
    pub suits: Option<Suits>,
    pub decode: Option<DecodeSoft>,
}

#[repr(C)]
pub struct SoftExtension {
    pub size: u32,
    pub families: *const *const SoftFamily,
    pub family_count: usize,
}
