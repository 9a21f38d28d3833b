//! Shortening a supplier's code while keeping its encoder and decoders.

use std::sync::Arc;

use gflab_algebra::trace::wording::listed;
use gflab_algebra::trace::{Step, Working};
use gflab_algebra::{Symbol, Word, say};

use super::{
    Algorithm, Decoder, Failure, Guarantee, Input, Intermediates, Method, Proposal, SymbolError,
    Task,
};
use crate::code::{other_positions, symbols_at};
use crate::{Code, Encoding, External, ExternalEncoder, Result};

/// A longer code, and the positions of it that are sent. The others are always 0.
struct Padding {
    full: Code,
    kept: Vec<usize>,
    dropped: Vec<usize>,
}

impl Code {
    /// The codewords whose `count` highest message symbols are 0, without those.
    pub fn shorten_message(&self, count: usize) -> Result<Self> {
        let Some(external) = self.external().filter(|_| (1..self.k()).contains(&count)) else {
            return self.shorten(count);
        };
        let places = self.message_places()?;
        let highest = (self.k() - count..self.k())
            .map(|power| places[self.order().position(power, self.k())]);
        let Some(mut dropped) = highest.collect::<Option<Vec<usize>>>() else {
            return self.shorten(count);
        };
        dropped.sort_unstable();
        let short = if self.generator().is_some() {
            self.shorten(count)
        } else {
            self.shorten_at(&dropped)
        }?;
        let padding = Arc::new(Padding {
            full: self.clone(),
            kept: other_positions(&dropped, self.n()),
            dropped,
        });
        let mut decoders = Vec::new();
        for method in external.decoders.iter().filter(|method| !method.is_soft()) {
            let algorithm =
                PaddedDecoder { padding: Arc::clone(&padding), full: Decoder::new(self, method)? };
            decoders.push(Method::external(method.name(), method.title(), algorithm));
        }
        let encoder = external.encoder.is_some().then_some(padding as Arc<dyn ExternalEncoder>);
        short.with_external(External {
            source: external.source.clone(),
            distance: external.distance,
            notes: external.notes.clone(),
            encoder,
            decoders,
        })
    }
}

impl ExternalEncoder for Padding {
    fn encode(&self, message: &Word, working: &mut Working) -> Result<Word> {
        let order = self.full.order();
        let padded = Word::from_poly(&message.to_poly(order), self.full.k(), order);
        working.step(|| {
            Step::new(say!(
                "Fill the message up with zeros, for {}. They are left out again at the end.",
                self.full.title()
            ))
        });
        let codeword = match self.full.external().and_then(|external| external.encoder.as_ref()) {
            Some(encoder) => encoder.encode(&padded, working)?,
            None => self.full.encode(&padded, Encoding::Systematic, working)?,
        };
        self.full.check_external_word(&codeword)?;
        Ok(Word::new(&codeword.field, symbols_at(&codeword.symbols, &self.kept)))
    }
}

struct PaddedDecoder {
    padding: Arc<Padding>,
    full: Decoder,
}

impl Algorithm for PaddedDecoder {
    fn input(&self) -> Input {
        self.full.input()
    }

    fn guarantee(&self) -> Guarantee {
        self.full.guarantee()
    }

    fn propose(
        &self,
        task: &Task,
        intermediates: &mut Intermediates,
        working: &mut Working,
    ) -> Result<Proposal> {
        let Padding { full, kept, dropped } = &*self.padding;
        let mut symbols = vec![Symbol::ZERO; full.n()];
        kept.iter().zip(&task.word.symbols).for_each(|(&at, symbol)| symbols[at] = symbol.clone());
        let word = Word::new(full.alphabet(), symbols);
        working.step(|| {
            Step::new(say!(
                "The code is {} with zeros left out at {}. Put them back, and decode {}.",
                full.title(),
                listed(dropped.iter().copied()),
                &word
            ))
        });
        let erasures = task.erasures.iter().map(|&at| kept[at]).collect();
        let padded = Task { word, erasures, is_from_syndrome: task.is_from_syndrome, llrs: None };
        let in_short_word = |SymbolError { position, value }| match kept.binary_search(&position) {
            Ok(position) => Ok(SymbolError { position, value }),
            Err(_) => Err(Failure::External(say!(
                "the error would be at position {} of {}, which was never sent",
                position,
                full.title()
            ))),
        };
        let proposal = self.full.algorithm.propose(&padded, intermediates, working)?;
        Ok(proposal.and_then(|errors| errors.into_iter().map(in_short_word).collect()))
    }
}
