//! The Golay codes: the perfect binary and ternary cyclic codes, and their self-dual extensions.

#![forbid(unsafe_code)]

mod decode;

use gf_api::{
    Decoder, Description, Equation, Family, Field, Host, Parameter, Result, Step, Symbol, Trace,
};

gf_api::export!(golay: Golay);

/// A Golay code, held as its extension. There a codeword has a message half m and a check half m·A.
///
/// The message half is the highest powers of the cyclic code. The check half is the lower powers
/// and then the overall parity symbol, which is last in the word.
struct Golay {
    field: Field,
    /// The number of errors that it corrects.
    t: usize,
    /// The rows of A.
    rows: Vec<Vec<Symbol>>,
    /// The columns of A. The extension is its own dual, so A·Aᵀ = −I.
    columns: Vec<Vec<Symbol>>,
}

impl Family for Golay {
    const NAME: &str = "golay";
    const SUMMARY: &str =
        "The binary Golay code of length 23 or 24, or the ternary one of 11 or 12.";
    const PARAMETERS: &[Parameter] = &[Parameter::one_of("n", "the length", &[23, 24, 11, 12])];
    const DECODERS: &[Decoder] = &[Decoder::new("weights", "syndrome weights")];

    fn build(host: &Host, arguments: &[i64]) -> Result<(Self, Description)> {
        let (q, n, degree, t) = if arguments[0] > 12 { (2, 23, 11, 3) } else { (3, 11, 5, 2) };
        let extended = arguments[0] % 2 == 0;
        let field = host.field(q)?;
        let roots = host.extend(field, degree)?;
        let beta = roots.pow(roots.primitive(), u64::from(roots.order() - 1) / n as u64);
        let generator = roots.minimal_polynomial(beta, field);

        let half = n - degree as usize;
        let rows: Vec<_> =
            (n - half..n).map(|power| check_half(field, &generator, power)).collect();
        let columns = (0..half).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
        let code = Self { field, t, rows, columns };
        let description = if extended {
            let basis: Vec<_> = (0..half).map(|i| join(&code.rows[i], &unit(half, i, 1))).collect();
            Description::generator_matrix("Extended Golay", field, &basis).own_encoder()
        } else {
            Description::cyclic("Golay", field, n, generator).roots_in(roots)
        };
        Ok((code, description.distance(2 * t + 1 + usize::from(extended))))
    }

    fn encode(&self, message: &[Symbol], trace: &Trace) -> Result<Vec<Symbol>> {
        let checks = self.times(&self.columns, message);
        trace.step(|| {
            let sentence = "The checks are those of the cyclic code, and one that makes the sum 0.";
            Step::new("Checks", sentence)
                .equation(Equation::new("p", self.field.vector(&checks)).rule("m·A"))
        });
        Ok(join(&checks, message))
    }

    fn decode(&self, _decoder: usize, word: &mut [Symbol], trace: &Trace) -> Result<()> {
        decode::decode(self, word, trace)
    }
}

impl Golay {
    /// The products of `vector` with each of `lines`.
    fn times(&self, lines: &[Vec<Symbol>], vector: &[Symbol]) -> Vec<Symbol> {
        lines.iter().map(|line| self.field.dot(line, vector)).collect()
    }
}

/// The check half of the codeword whose message half is x^power.
fn check_half(field: Field, generator: &[Symbol], power: usize) -> Vec<Symbol> {
    let mut checks = field.remainder(&unit(power + 1, power, field.neg(1)), generator);
    let sum = checks.iter().fold(1, |sum, &symbol| field.add(sum, symbol));
    checks.push(field.neg(sum));
    checks
}

/// The vector that is `value` at `index` and 0 elsewhere.
fn unit(length: usize, index: usize, value: Symbol) -> Vec<Symbol> {
    (0..length).map(|i| if i == index { value } else { 0 }).collect()
}

/// The extended word with these halves.
fn join(checks: &[Symbol], message: &[Symbol]) -> Vec<Symbol> {
    let (low, parity) = checks.split_at(checks.len() - 1);
    [low, message, parity].concat()
}
