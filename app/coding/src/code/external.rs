//! Encoders and decoders that come from outside this crate, such as a plugin's.
//!
//! Nothing that they return is trusted: each answer is checked against the code.

use std::sync::Arc;

use gflab_algebra::trace::{Phrase, Working};
use gflab_algebra::{Matrix, Symbol, Word, job, say, template};

use super::{Code, DistanceBound, Encoding, Parts};
use crate::{Error, Method, Result};

/// A linear, one-to-one map from messages to codewords, both as the code writes them.
pub trait ExternalEncoder: Send + Sync {
    /// The codeword of a message of k symbols.
    fn encode(&self, message: &Word, working: &mut Working) -> Result<Word>;
}

/// What a supplier adds to a code that it has described by a polynomial or a matrix.
#[derive(Clone, Default)]
pub struct External {
    /// Who to name when something is wrong, such as "the plugin golay".
    pub source: String,
    /// The minimum distance, as claimed.
    pub distance: Option<usize>,
    /// What the user should be told on making the code.
    pub notes: Vec<String>,
    /// Stands in for the systematic encoder.
    pub encoder: Option<Arc<dyn ExternalEncoder>>,
    /// The first is the code's default method.
    pub decoders: Vec<Method>,
}

impl Code {
    /// The same code, with a supplier's encoder, decoders and claimed distance.
    pub fn with_external(&self, external: External) -> Result<Self> {
        let max = self.redundancy() + 1;
        if let Some(claim) = external.distance.filter(|claim| !(1..=max).contains(claim)) {
            let why = template!("{} claims distance {} for {}, but it must be from 1 to {}");
            return Err(Error::External(say!(why, &external.source, claim, self.title(), max)));
        }
        let distance_bound =
            external.distance.map_or(self.distance_bound(), DistanceBound::Claimed);
        Parts { distance_bound, external: Some(external), ..self.parts().clone() }.finish()
    }

    /// What a supplier added to the code.
    pub fn external(&self) -> Option<&External> {
        self.parts().external.as_ref()
    }

    /// The decoders that came with the code, its default first.
    pub(crate) fn own_methods(&self) -> &[Method] {
        self.external().map_or(&[], |external| &external.decoders)
    }

    pub(super) fn external_encoder(&self, encoding: Encoding) -> Option<&dyn ExternalEncoder> {
        self.external()?.encoder.as_deref().filter(|_| encoding == Encoding::Systematic)
    }

    pub(super) fn encode_external(
        &self,
        encoder: &dyn ExternalEncoder,
        message: &Word,
        working: &mut Working,
    ) -> Result<Word> {
        let word = encoder.encode(message, working)?;
        self.check_external_word(&word)?;
        if !self.has_zero_syndrome(&word) {
            return Err(
                self.external_fault(say!("its encoder gave {}, which is no codeword", word))
            );
        }
        Ok(word)
    }

    /// Refuses a word from outside that has the wrong length or symbols.
    pub fn check_external_word(&self, word: &Word) -> Result<()> {
        self.check_word(word).map_err(|error| self.external_fault(error.describe()))?;
        let size = Symbol::from(self.alphabet().order());
        match word.symbols.iter().find(|&symbol| *symbol >= size) {
            Some(symbol) => {
                let why = template!("it gave the symbol {}, which is not in {}");
                Err(self.external_fault(say!(why, symbol.to_biguint(), self.alphabet())))
            }
            None => Ok(()),
        }
    }

    /// An error that names the supplier.
    pub(crate) fn external_fault(&self, fault: Phrase) -> Error {
        let source = self.external().map_or("an external supplier", |external| &external.source);
        Error::External(say!("{} is at fault: {}", source, fault))
    }

    /// The matrix whose rows are the external encoder's codewords for the unit messages.
    pub(super) fn external_generator(&self, encoder: &dyn ExternalEncoder) -> Result<&Matrix> {
        if let Some(matrix) = self.0.external_generator.get() {
            return Ok(matrix);
        }
        Matrix::check_shape(self.k(), self.n())?;
        let rows = Matrix::identity(self.alphabet(), self.k());
        let rows = rows.rows().map(|unit| {
            job::checkpoint();
            let message = Word::new(self.alphabet(), unit.to_vec());
            Ok(self.encode_external(encoder, &message, &mut Working::silent())?.symbols)
        });
        let matrix = Matrix::from_rows(self.alphabet(), rows.collect::<Result<_>>()?)?;
        if matrix.rank() < self.k() {
            return Err(
                self.external_fault(say!("its encoder gives two messages the same codeword"))
            );
        }
        Ok(self.0.external_generator.get_or_init(|| matrix))
    }
}
