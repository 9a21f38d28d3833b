//! Systematic encoding for the Hamming codes that are not cyclic.

use gf_api::{Equation, Step, Symbol, Trace, say};

use crate::{Hamming, Layout, parity};

pub(crate) fn encode(code: &Hamming, message: &[Symbol], trace: &Trace) -> Vec<Symbol> {
    let mut word = match &code.layout {
        Layout::Powers { generator, .. } => by_division(code, generator, message, trace),
        Layout::Positional => by_position(code, message, trace),
    };
    if code.extended {
        word.push(parity(&word));
        trace.step(|| {
            let bit = code.symbols.element(parity(&word[..code.columns.len()]));
            Step::new("Checks", "One more bit makes the weight even.")
                .equation(Equation::new("p", bit))
        });
    }
    word
}

fn by_division(
    code: &Hamming,
    generator: &[Symbol],
    message: &[Symbol],
    trace: &Trace,
) -> Vec<Symbol> {
    let field = code.symbols;
    let mut word = [&vec![0; code.r], message].concat();
    let remainder = field.remainder(&word, generator);
    trace.step(|| {
        let equation = Equation::new("b(x)", field.polynomial(&remainder))
            .rule(say!("x^{}m(x) mod g(x)", code.r))
            .values(say!("{*} mod {*}", field.polynomial(&word), field.polynomial(generator)));
        Step::new(
            "Checks",
            "Taking the remainder from the shifted message leaves a multiple of $g$.",
        )
        .equation(equation)
    });
    for (check, symbol) in word.iter_mut().zip(remainder) {
        *check = field.neg(symbol);
    }
    word
}

fn by_position(code: &Hamming, message: &[Symbol], trace: &Trace) -> Vec<Symbol> {
    let field = code.symbols;
    let unit_position = |i| code.positions[&field.order().pow(i as u32)];
    let checks: Vec<usize> = (0..code.r).map(unit_position).collect();
    let mut word = vec![0; code.columns.len()];
    for (position, &symbol) in (0..word.len()).filter(|j| !checks.contains(j)).zip(message) {
        word[position] = symbol;
    }
    trace.step(|| {
        Step::new("Message", "The message fills the positions whose columns are not unit vectors.")
            .equation(Equation::new("c", field.word(&word)))
    });
    let syndrome = code.syndrome(&word);
    for (i, &position) in checks.iter().enumerate() {
        word[position] = field.neg(code.digit(syndrome, i));
        trace.step(|| {
            let position_cell = gf_api::Cell::Position(position);
            let sentence =
                say!("Position {} is in check {} alone, and makes it 0.", position_cell.clone(), i);
            Step::new("Checks", sentence)
                .equation(Equation::new(say!("c_{}", position_cell), field.element(word[position])))
        });
    }
    word
}
