//! Codes, encoding and decoding.

mod alternant;
mod bounds;
mod code;
mod coding;
mod combined;
mod convolutional;
mod counting;
mod cyclic;
mod decoding;
mod derived;
mod families;
mod figure;
mod ldpc;
mod methods;
mod properties;
mod simple;
mod tables;

pub(super) use alternant::elements;
pub use code::CodeValue;
pub use convolutional::{ConvolutionalValue, SpectrumValue, code_or_sample, convolutional_of};
pub use decoding::DecodingValue;
pub use figure::FigureValue;
pub(crate) use ldpc::alist;
pub use methods::method_arguments;
pub use tables::weights_table;

use gflab_coding::convolutional::Convolutional;
use gflab_coding::{Code, Encoding};

use super::joined;
use crate::{Call, Function, Result};

pub(super) fn topics() -> Vec<(&'static str, Vec<Function>)> {
    vec![
        (
            "Making codes",
            joined([
                families::functions(),
                simple::functions(),
                alternant::functions(),
                derived::functions(),
                combined::functions(),
            ]),
        ),
        (
            "About a code",
            joined([properties::functions(), tables::functions(), cyclic::functions()]),
        ),
        ("Counting and bounds", joined([counting::functions(), bounds::functions()])),
        ("Encoding and decoding", coding::functions()),
        ("Convolutional codes", convolutional::functions()),
        ("LDPC codes", ldpc::functions()),
    ]
}

impl Call<'_, '_> {
    /// A code.
    pub fn code(&mut self, name: &str) -> Result<Code> {
        if self.value(name)?.downcast::<ConvolutionalValue>().is_some() {
            return Err(self.error_in(name, convolutional::needs_length()));
        }
        Ok(self.object::<CodeValue>(name, "a code, such as bch(15, t=2)")?.0.clone())
    }

    /// A word of `code`: n symbols of its alphabet, in its order.
    pub fn word_of(&mut self, name: &str, code: &Code) -> Result<gflab_algebra::Word> {
        self.symbols_of(name, code, code.n())
    }

    /// A message of `code`: k symbols, read as its words are.
    pub fn message_of(&mut self, name: &str, code: &Code) -> Result<gflab_algebra::Word> {
        self.symbols_of(name, code, code.k())
    }

    fn symbols_of(
        &mut self,
        name: &str,
        code: &Code,
        length: usize,
    ) -> Result<gflab_algebra::Word> {
        match Convolutional::of(code) {
            Some(_) => self.word_in_time(name, Some(length)),
            None => self.word_in(name, code.alphabet(), Some(length), code.order()),
        }
    }

    /// The encoding that `systematic=` asks for.
    fn encoding(&mut self) -> Result<Encoding> {
        let is_systematic = self.optional("systematic", Call::flag)?.unwrap_or(true);
        Ok(if is_systematic { Encoding::Systematic } else { Encoding::Product })
    }
}
