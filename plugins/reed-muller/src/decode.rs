//! Reed's majority-logic decoder.
//!
//! Summed over a subcube in which only the variables of S vary, the monomial x_S gives 1 and every
//! other of its degree or less gives 0. The subcubes are disjoint, so an error spoils one vote.

use gf_api::{Equation, Phrase, Result, Step, Symbol, Trace, say};

use crate::{ReedMuller, degree, polynomial, variables};

pub(crate) fn decode(code: &ReedMuller, word: &mut [Symbol], trace: &Trace) -> Result<()> {
    let mut rest = word.to_vec();
    for order in (0..=code.r).rev() {
        let mut terms = Vec::new();
        for &monomial in code.monomials.iter().filter(|&&s| degree(s) == order) {
            if vote(code, monomial, &rest, trace)? {
                terms.push(monomial);
            }
        }
        add(&mut rest, &code.evaluate(&terms));
        trace.step(|| {
            let left = if order == 0 { "the error" } else { "a word of the next lower order" };
            let template = format!("Taking away ${}$ leaves {left}.", polynomial(&terms));
            Step::new(&phase(order), Phrase::new(template, Vec::new())).word("rest", &rest)
        });
    }
    let weight = rest.iter().filter(|&&bit| bit == 1).count();
    let radius = ((1 << (code.m - code.r)) - 1) / 2;
    if weight > radius {
        let found = format!("the votes give a codeword at distance {weight}");
        return Err(format!("{found}, but they are sure only up to {radius}").into());
    }
    add(word, &rest);
    Ok(())
}

/// Whether most subcubes say that `monomial` is present.
fn vote(code: &ReedMuller, monomial: usize, word: &[Symbol], trace: &Trace) -> Result<bool> {
    let mut sums = vec![0; word.len()];
    for (point, bit) in word.iter().enumerate() {
        sums[point & !monomial] ^= bit;
    }
    let corners = (0..word.len()).filter(|point| point & monomial == 0);
    let votes: Vec<Symbol> = corners.map(|corner| sums[corner]).collect();
    let ones = votes.iter().filter(|&&vote| vote == 1).count();
    let winner = (2 * ones != votes.len()).then_some(2 * ones > votes.len());
    trace.step(|| explain(code, monomial, &votes, ones, winner));
    winner.ok_or_else(|| {
        format!("the votes for a coefficient of degree {} are tied", degree(monomial)).into()
    })
}

fn explain(
    code: &ReedMuller,
    monomial: usize,
    votes: &[Symbol],
    ones: usize,
    winner: Option<bool>,
) -> Step {
    let numbers: Vec<String> = variables(monomial).map(|j| j.to_string()).collect();
    let index = if monomial == 0 { "0".to_owned() } else { numbers.join(",") };
    let template = match monomial {
        0 => "Each of the {} bits is a vote on the constant term.".to_owned(),
        _ => format!(
            "Each sum over one of {{}} subcubes like the marked one is a vote on ${}$.",
            polynomial(&[monomial])
        ),
    };
    let decision = winner.map_or("tie".into(), |bit| code.field.element(bit.into()));
    let step = Step::new(&phase(degree(monomial)), say!(template, votes.len()))
        .column("i", index.as_str())
        .column("votes", code.field.vector(votes))
        .column("ones", ones)
        .column("a_i", decision.clone())
        .marks((0..=monomial).filter(|point| point & !monomial == 0));
    let equation = Equation::new(say!(format!("a_{{{index}}}")), decision)
        .values(say!("majority {}", code.field.vector(votes)));
    if winner.is_some() { step.equation(equation) } else { step }
}

fn phase(order: u32) -> String {
    format!("Degree {order}")
}

fn add(word: &mut [Symbol], other: &[Symbol]) {
    word.iter_mut().zip(other).for_each(|(bit, other)| *bit ^= other);
}
