//! One suite of laws for every family and every method, and the published values that pin them.

#![allow(clippy::unwrap_used, reason = "the helpers of tests may panic")]

mod codec;
mod decoders;
mod exercises;
mod gallery;
mod measures;
mod outside;
mod published;
mod simulation;
mod streams;
mod structure;

use gflab_algebra::trace::Working;
use gflab_algebra::{Elem, Field, Poly, Word};
use gflab_coding::{Code, Decoder, Decoding, Encoding, Method, Problem};

fn gf(q: u32) -> Field {
    Field::new(q).unwrap()
}

fn elems(forms: &[u64]) -> Vec<Elem> {
    forms.iter().copied().map(Elem::from).collect()
}

fn forms(symbols: &[Elem]) -> Vec<u64> {
    symbols.iter().map(Elem::low).collect()
}

fn binary(form: u64) -> Poly {
    Poly::from_integer_form(&Field::binary(), &form.into())
}

fn word(code: &Code, symbols: &[u64]) -> Word {
    Word::new(code.alphabet(), elems(symbols))
}

fn encode(code: &Code, message: &Word) -> Word {
    code.encode(message, Encoding::Systematic, &mut Working::silent()).unwrap()
}

fn decode(code: &Code, method: Method, received: Word) -> Decoding {
    let decoder = Decoder::new(code, &method).unwrap();
    decoder.decode(Problem::new(received), &mut Working::silent()).unwrap()
}

/// Every word of `length` symbols.
fn all_words(field: &Field, length: usize) -> impl Iterator<Item = Word> {
    (0..field.small_order().unwrap().pow(length as u32)).map(move |form| {
        Word::new(field, Poly::from_integer_form(field, &form.into()).padded(length))
    })
}

fn all_codewords(code: &Code) -> Vec<Word> {
    all_words(code.alphabet(), code.k()).map(|message| encode(code, &message)).collect()
}
