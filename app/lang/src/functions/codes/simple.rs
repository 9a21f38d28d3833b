//! The families that need no field of roots.

use gflab_algebra::{Field, Order};
use gflab_coding::Code;

use super::families::{field_choice, made, narrowest_poly, prime_alphabet, symbols, with_order};
use crate::{Call, Function, Result, Value};

pub(super) fn functions() -> Vec<Function> {
    let families = [
        of_size("repetition", "n", Code::repetition)
            .summary("The code whose n symbols are all the same.")
            .example("repetition(5)"),
        of_size("parity", "n", Code::parity)
            .summary("The single parity check code: n symbols that add up to 0.")
            .example("parity(5)"),
        of_size("simplex", "r", Code::simplex)
            .summary("The dual of the Hamming code with r checks. Its nonzero words all have one weight.")
            .example("simplex(3)"),
        Function::new("secded", secded)
            .required("k")
            .help("the data bits")
            .summary("Hsiao's code for memories, which corrects one error and detects two. The data bits come first.")
            .example("secded(8)"),
        Function::new("polynomial_code", polynomial_code)
            .required("n")
            .required("g")
            .help("the generator, of any period")
            .with(symbols("the smallest field that holds the coefficients"))
            .summary("The multiples of g below degree n: a cyclic code or a shortened one, as a CRC makes.")
            .example("polynomial_code(18, 0x1F25)"),
        Function::new("fire", fire)
            .required("p")
            .help("irreducible, of degree b or more")
            .required("b")
            .help("the length of burst")
            .with(symbols("the smallest field that holds the coefficients"))
            .summary("Fire's code for bursts of b symbols: the multiples of (x^(2b−1) − 1)·p(x).")
            .example("fire(x^3 + x + 1, 3)"),
    ];
    families.map(with_order).into()
}

fn of_size(
    name: &'static str,
    size: &'static str,
    make: fn(usize, &Field, Order) -> gflab_coding::Result<Code>,
) -> Function {
    let body = move |call: &mut Call| {
        Ok(make(call.size(size)?, &prime_alphabet(call)?, call.order("order")?)?.into())
    };
    Function::new(name, body).required(size).with(symbols("the prime field"))
}

fn secded(call: &mut Call) -> Result<Value> {
    Ok(Code::hsiao(call.size("k")?, call.order("order")?)?.into())
}

fn polynomial_code(call: &mut Call) -> Result<Value> {
    let n = call.size("n")?;
    let code = Code::polynomial(
        n,
        &narrowest_poly(call, "g")?,
        &field_choice(call)?,
        call.order("order")?,
    )?;
    made(call, code)
}

fn fire(call: &mut Call) -> Result<Value> {
    let code = Code::fire(&narrowest_poly(call, "p")?, call.size("b")?, call.order("order")?)?;
    made(call, code)
}
