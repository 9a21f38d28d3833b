//! Decoding problems to set. A seed gives the same ones on every machine and in every release, so
//! the order of the random draws here must never change.

use std::collections::HashSet;

use gflab_algebra::trace::Working;
use gflab_algebra::{Rng, Symbol, Word, job, say, template};

use crate::{Code, Decoder, Encoding, Error, Guarantee, Problem, Result, Status, SymbolError};
use gflab_algebra::trace::wording::counted;

/// The most problems in one set.
const MAX_PROBLEMS: usize = 1000;
/// How many draws in a row may be unfit before the request is taken to be impossible.
const MAX_DRAWS: usize = 2000;

/// What should happen when a problem is decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The sent word comes back.
    Corrected,
    /// The decoder gives up.
    Failed,
    /// The decoder lands on another codeword.
    Miscorrected,
}

/// A request for a set of problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExerciseSet {
    /// How many problems.
    pub count: usize,
    /// How many symbols of each are wrong. Without it, the most that are corrected, or the fewest
    /// that can fail or miscorrect.
    pub errors: Option<usize>,
    /// How many more are erased.
    pub erasures: usize,
    /// What should come of each. Without it, whatever comes.
    pub outcome: Option<Outcome>,
    /// Chooses the set.
    pub seed: u64,
}

/// One problem, with its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// The message that was encoded.
    pub message: Word,
    /// Its codeword.
    pub sent: Word,
    /// The codeword with errors, and with 0 in each erased position.
    pub received: Word,
    /// The erased positions, rising.
    pub erasures: Vec<usize>,
    /// What comes of decoding it.
    pub outcome: Outcome,
}

impl Exercise {
    /// The problem to hand to a decoder.
    pub fn problem(&self) -> Problem {
        let erasures = self.erasures.clone();
        let sent = Some(self.sent.clone());
        Problem { erasures, sent, ..Problem::new(self.received.clone()) }
    }
}

impl ExerciseSet {
    /// Problems for `decoder`, no two with the same received word. While there are patterns to
    /// spare, no two have the same errors either. A longer set starts with the shorter one.
    pub fn generate(&self, decoder: &Decoder) -> Result<Vec<Exercise>> {
        let code = decoder.code();
        let errors = self.error_count(decoder)?;
        let burst = self.burst_length(decoder);
        let mut rng = Rng::new(self.seed);
        let mut words = HashSet::new();
        let mut patterns = HashSet::new();
        let mut exercises = Vec::new();
        let mut misses = 0;
        while exercises.len() < self.count {
            job::checkpoint();
            let (error, erasures) = match burst {
                Some(length) => {
                    let errors =
                        SymbolError::random_burst(code.alphabet(), code.n(), length, &mut rng);
                    (SymbolError::word(code, &errors), Vec::new())
                }
                None => self.draw_damage(code, errors, misses, &mut rng)?,
            };
            let exercise = make(decoder, &error, erasures, &mut rng)?;
            let pattern = (error.symbols, exercise.erasures.clone());
            let is_fit = self.outcome.is_none_or(|outcome| outcome == exercise.outcome)
                && (patterns.insert(pattern) || misses >= MAX_DRAWS / 20)
                && words.insert(exercise.received.symbols.clone());
            misses = if is_fit { 0 } else { misses + 1 };
            exercises.extend(is_fit.then_some(exercise));
            if misses == MAX_DRAWS {
                let why = template!(
                    "only {} with {} could be found for {}; ask for fewer, or change errors="
                );
                let found = counted(exercises.len(), "such problem");
                return Err(Error::InvalidInput(say!(
                    why,
                    found,
                    counted(errors, "error"),
                    code.title()
                )));
            }
        }
        Ok(exercises)
    }

    /// A decoder for bursts is given the longest that it corrects, unless other damage is asked for.
    fn burst_length(&self, decoder: &Decoder) -> Option<usize> {
        let Guarantee::Burst { length } = decoder.guarantee() else { return None };
        let is_open = self.errors.is_none() && self.erasures == 0;
        (is_open && matches!(self.outcome, None | Some(Outcome::Corrected))).then_some(length)
    }

    fn error_count(&self, decoder: &Decoder) -> Result<usize> {
        let code = decoder.code();
        let spare = decoder.distance().saturating_sub(self.erasures);
        let radius = spare.saturating_sub(1) / 2;
        let (min, max) = match self.outcome {
            None => (0, code.n()),
            Some(Outcome::Corrected) => (0, radius),
            Some(Outcome::Failed) => (radius + 1, code.n()),
            Some(Outcome::Miscorrected) => (spare - radius, code.n()),
        };
        let errors = self.errors.unwrap_or(radius.max(min));
        let why = if !(1..=MAX_PROBLEMS).contains(&self.count) {
            say!("a set has from 1 to {} problems", MAX_PROBLEMS)
        } else if errors.saturating_add(self.erasures) > code.n() {
            say!("a word of {} has only {} symbols to damage", code.title(), code.n())
        } else if errors < min {
            say!("in {} that takes at least {}", code.title(), counted(min, "error"))
        } else if errors > max {
            say!("{} corrects at most {} here", code.title(), counted(max, "error"))
        } else {
            return Ok(errors);
        };
        Err(Error::InvalidInput(why))
    }

    /// An error word, and the erased positions. Chance alone seldom miscorrects a strong code, so
    /// every other try for that copies part of a light codeword.
    fn draw_damage(
        &self,
        code: &Code,
        errors: usize,
        misses: usize,
        rng: &mut Rng,
    ) -> Result<(Word, Vec<usize>)> {
        let field = code.alphabet();
        let source = if self.outcome == Some(Outcome::Miscorrected) && misses % 2 == 1 {
            let mut message = Word::new(field, vec![Symbol::ZERO; code.k()]);
            (0..=rng.index(2))
                .for_each(|_| message.symbols[rng.index(code.k())] = rng.nonzero(field));
            Some(code.encode(&message, Encoding::Systematic, &mut Working::silent())?)
        } else {
            None
        };
        let needed = errors + self.erasures;
        let mut damage: Vec<SymbolError> = match source.filter(|word| word.weight() >= needed) {
            Some(codeword) => {
                let terms = SymbolError::between(&codeword, &SymbolError::word(code, &[]));
                rng.positions(terms.len(), needed).into_iter().map(|i| terms[i].clone()).collect()
            }
            None => SymbolError::random(code.alphabet(), code.n(), needed, rng),
        };
        let erased = rng.positions(needed, self.erasures);
        let mut erasures: Vec<_> =
            erased.iter().rev().map(|&i| damage.remove(i).position).collect();
        erasures.reverse();
        Ok((SymbolError::word(code, &damage), erasures))
    }
}

fn make(decoder: &Decoder, error: &Word, erasures: Vec<usize>, rng: &mut Rng) -> Result<Exercise> {
    let code = decoder.code();
    let message = code.random_message(rng);
    let sent = code.encode(&message, Encoding::Systematic, &mut Working::silent())?;
    let mut received = sent.clone();
    code.alphabet().add_scaled(&mut received.symbols, &error.symbols, &Symbol::ONE);
    erasures.iter().for_each(|&position| received.symbols[position] = Symbol::ZERO);
    let mut exercise = Exercise { message, sent, received, erasures, outcome: Outcome::Corrected };
    let decoding = decoder.decode(exercise.problem(), &mut Working::silent())?;
    if decoding.status() == Status::Failed {
        exercise.outcome = Outcome::Failed;
    } else if decoding.is_miscorrection() {
        exercise.outcome = Outcome::Miscorrected;
    }
    Ok(exercise)
}
