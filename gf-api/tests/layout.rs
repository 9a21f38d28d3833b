//! Holds the C header to the Rust layout, by having a C compiler check what Rust reports.

use std::fmt::Write as _;
use std::io::Write as _;
use std::mem::offset_of;
use std::process::{Command, Stdio};

use gf_api::ffi;

/// Pairs of a C expression and the value that Rust gives it.
type Facts = Vec<(String, usize)>;

fn member_size<S, M>(_: fn(&S) -> &M) -> usize {
    size_of::<M>()
}

macro_rules! layout {
    ($facts:ident, $c:ident = $rust:ident: $($member:ident)*) => {
        let c = stringify!($c);
        // Leaving a member out of the list makes this pattern fail to compile.
        let _ = |ffi::$rust { $($member: _),* }: ffi::$rust| ();
        $facts.push((format!("sizeof({c})"), size_of::<ffi::$rust>()));
        $(
            let member = stringify!($member);
            let size = member_size(|all: &ffi::$rust| &all.$member);
            $facts.push((format!("offsetof({c}, {member})"), offset_of!(ffi::$rust, $member)));
            $facts.push((format!("sizeof((({c} *)0)->{member})"), size));
        )*
    };
}

macro_rules! constants {
    ($facts:ident: $($name:ident)*) => {
        $($facts.push((concat!("GF_", stringify!($name)).to_owned(), ffi::$name as usize));)*
    };
}

fn facts() -> Facts {
    let mut facts = Facts::new();
    layout!(facts, gf_str = Str: data length);
    layout!(facts, gf_field = Field: size order characteristic primitive add sub mul div pow);
    layout!(facts, gf_cell = Cell: kind integer field data length);
    layout!(facts, gf_phrase = Phrase: text cells cell_count);
    layout!(facts, gf_equation = Equation: subject rule values result);
    layout!(facts, gf_step = Step: size phase sentence equations equation_count headings row
        column_count word_name word word_length marks mark_count);
    layout!(facts, gf_description = Description: size length distance flags title field roots form
        symbols symbol_count);
    layout!(facts, gf_host = Host: size tracing field extend explain describe step stopped extension);
    layout!(facts, gf_parameter = Parameter: size kind name help min max choices choice_count
        initial required);
    layout!(facts, gf_decoder = Decoder: size name title);
    layout!(facts, gf_family = Family: size name summary parameters parameter_count decoders
        decoder_count create destroy encode decode);
    layout!(facts, gf_plugin = Plugin: api_version size name version families family_count extension);
    layout!(facts, gf_soft_decoder = SoftDecoder: size flags name title);
    layout!(facts, gf_soft_family = SoftFamily: size family decoders decoder_count suits decode);
    layout!(facts, gf_soft_extension = SoftExtension: size families family_count);
    layout!(facts, gf_notes = Notes: size note);
    constants!(facts: CELL_REAL MAXIMUM_LIKELIHOOD MAX_NOTES);
    constants!(facts: API_VERSION OK REFUSED FAULT CELL_INTEGER CELL_TEXT CELL_ELEMENT
        CELL_POLYNOMIAL CELL_WORD CELL_VECTOR CELL_POSITION GENERATOR_POLYNOMIAL GENERATOR_MATRIX
        CHECK_MATRIX OWN_ENCODER PARAMETER_INTEGER PARAMETER_BOOLEAN PARAMETER_CHOICE);
    facts
}

#[test]
#[cfg_attr(not(unix), ignore = "only on Unix is `cc` sure to be there, as Rust's linker")]
fn the_header_agrees_with_the_rust_layout() {
    let mut source = gf_api::HEADER.to_owned();
    for (expression, value) in facts() {
        writeln!(source, "_Static_assert({expression} == {value}, \"{expression}\");").unwrap();
    }
    let mut compiler = Command::new("cc")
        .args(["-std=c11", "-Wall", "-Werror", "-fsyntax-only", "-xc", "-"])
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    compiler.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    assert!(compiler.wait().unwrap().success());
}

#[test]
fn the_embedded_sources_are_all_of_the_crate() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = format!("src/{}", file.unwrap().file_name().display());
        assert!(gf_api::SOURCES.iter().any(|(name, _)| *name == path), "{path} is not embedded");
    }
}
