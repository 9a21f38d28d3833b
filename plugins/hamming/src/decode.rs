//! One error of value e at position j has the syndrome e·h_j, a multiple of column j of H.

use gf_api::{Cell, Equation, Phrase, Result, Step, Symbol, Trace, say};

use crate::{Hamming, Layout, parity};

/// Past this many terms, a sum is no help to a reader.
const MAX_TERMS: usize = 32;

pub(crate) fn decode(code: &Hamming, word: &mut [Symbol], trace: &Trace) -> Result<()> {
    let syndrome = code.syndrome(word);
    explain_syndrome(code, word, syndrome, trace);
    let odd = code.extended.then(|| overall_parity(code, word, trace));
    let (position, value) = match (code.locate(syndrome), odd) {
        (None, None | Some(false)) => {
            trace.step(|| Step::new("Error", "Every check holds, so the word is a codeword."));
            return Ok(());
        }
        (Some(_), Some(false)) => {
            return Err("the syndrome is not 0 but the parity is even, so there are at least two \
                        errors"
                .into());
        }
        (None, Some(true)) => {
            trace.step(|| {
                Step::new("Error", "Only the overall parity fails, so the parity bit is wrong.")
                    .equation(Equation::new("j", Cell::Position(code.columns.len())))
            });
            (code.columns.len(), 1)
        }
        (Some((position, value)), _) => {
            trace.step(|| explain_error(code, syndrome, position, value));
            (position, value)
        }
    };
    word[position] = code.symbols.sub(word[position], value);
    Ok(())
}

fn explain_syndrome(code: &Hamming, word: &[Symbol], syndrome: Symbol, trace: &Trace) {
    let support = || (0..code.columns.len()).filter(|&j| word[j] != 0);
    if let Layout::Powers { beta, .. } = code.layout {
        return trace.step(|| {
            let field = code.vectors;
            let terms = support().map(|j| field.element(field.mul(word[j], code.columns[j])));
            let sentence = say!("Every codeword has the root $β = {}$.", field.element(beta));
            let equation = Equation::new("S", field.element(syndrome)).rule("r(β)");
            Step::new("Syndrome", sentence).equation(equation.values(sum(terms))).marks(support())
        });
    }
    for i in 0..code.r {
        trace.step(|| {
            let field = code.symbols;
            let term = |j: usize| field.element(field.mul(word[j], code.digit(code.columns[j], i)));
            let digit = field.element(code.digit(syndrome, i));
            let equation = Equation::new(say!("s_{}", i), digit.clone())
                .rule(say!("H_{}·r", i))
                .values(sum(code.checked_by(i).map(term)));
            let sentence =
                say!("Check {} adds up the positions whose column is not 0 in digit {}.", i, i);
            Step::new("Syndrome", sentence)
                .equation(equation)
                .column("i", i)
                .column("s_i", digit)
                .marks(code.checked_by(i))
        });
    }
}

fn overall_parity(code: &Hamming, word: &[Symbol], trace: &Trace) -> bool {
    let bit = parity(word);
    trace.step(|| {
        let count = if bit == 1 { "odd" } else { "even" };
        let sentence = say!("Codewords have even weight, so the number of errors is {}.", count);
        let equation = Equation::new("p", code.symbols.element(bit)).rule("wt(r) mod 2");
        let weight = word.iter().filter(|&&bit| bit == 1).count();
        Step::new("Parity", sentence)
            .equation(equation.values(say!("{} mod 2", weight)))
            .marks(0..word.len())
    });
    bit == 1
}

fn explain_error(code: &Hamming, syndrome: Symbol, position: usize, value: Symbol) -> Step {
    let (field, column) = (code.vectors, code.columns[position]);
    let binary = code.symbols.order() == 2;
    let place = Cell::Position(position);
    let size = Equation::new("e", code.symbols.element(value));
    let (sentence, size) = match code.layout {
        Layout::Powers { .. } => (
            say!("$S$ is $e·β^{}$, the syndrome of one error at $x^{}$.", position, position),
            size.rule(say!("S/β^{}", position)).values(say!(
                "{*}/{*}",
                field.element(syndrome),
                field.element(column)
            )),
        ),
        Layout::Positional if binary => (
            say!("In binary the checks spell {}, the number of the wrong column from 1.", syndrome),
            size,
        ),
        Layout::Positional => {
            let digits: Vec<_> = (0..code.r).map(|i| code.digit(column, i)).collect();
            (say!("The checks are $e$ times the column ${}$.", code.symbols.vector(&digits)), size)
        }
    };
    let step = Step::new("Error", sentence).equation(Equation::new("j", place)).marks([position]);
    if binary { step } else { step.equation(size) }
}

/// The terms with plus signs between them, or nothing if they are too few or too many to show.
fn sum(terms: impl Iterator<Item = Cell>) -> Phrase {
    let terms: Vec<Cell> = terms.take(MAX_TERMS + 1).collect();
    if (2..=MAX_TERMS).contains(&terms.len()) {
        Phrase::new(vec!["{*}"; terms.len()].join(" + "), terms)
    } else {
        Phrase::default()
    }
}
