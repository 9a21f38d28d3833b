//! Counting codewords, cosets and errors.

use gflab_algebra::limits::Limit;
use gflab_algebra::trace::Cell;
use gflab_algebra::{Field, say};
use gflab_coding::{Encoded, Space, dual_weights};
use num_bigint::BigUint;
use num_traits::Zero;

use super::tables::listing;
use crate::{Call, Function, Grid, Result, Value, invalid};

/// The counts of all weights take about n times this many bits.
const SPACE_BITS: Limit = Limit { what: "the bits in a word, for counting", max: 1 << 17 };
const TRANSFORMED_BITS: Limit =
    Limit { what: "the bits in a word, for MacWilliams' identity", max: 1 << 12 };

pub(super) fn functions() -> Vec<Function> {
    vec![
        Function::new("codewords", codewords)
            .required("C")
            .named("systematic")
            .default("true")
            .help("false for m·g, or m·G")
            .summary("Every codeword of a small code, with its message and weight.")
            .example("codewords(linear(G=[1 0 1 1 0; 0 1 0 1 1]))"),
        Function::new("coset_weights", coset_weights)
            .required("C")
            .summary("How many coset leaders have each weight, from 0 to the covering radius.")
            .example("coset_weights(bch(15, t=2))"),
        Function::new("covering_radius", |call| {
            Ok((call.code("C")?.coset_weights(call.working())?.len() - 1).into())
        })
        .required("C")
        .summary("How far a word can be from the code: the largest weight of a coset leader.")
        .example("covering_radius(bch(15, t=2))"),
        Function::new("sphere", sphere)
            .required("n")
            .required("r")
            .with(alphabet_size)
            .summary("How many words of length n lie within distance r of a given one.")
            .example("sphere(23, 3)"),
        Function::new("macwilliams", macwilliams)
            .required("A")
            .help("the counts of each weight from 0 to n")
            .with(alphabet_size)
            .summary("The weights of the dual code, from those of the code.")
            .example("macwilliams([1, 0, 0, 7, 7, 0, 0, 1])"),
        Function::new("undetected", undetected)
            .required("C")
            .required("p")
            .help("the chance that a symbol is wrong")
            .summary("The chance that the errors of a symmetric channel make another codeword.")
            .example("undetected(bch(7, t=1), 0.01)"),
        Function::new("burst", |call| {
            Ok(call.code("C")?.find_burst_capability(call.working())?.into())
        })
        .required("C")
        .summary(
            "The longest burst that is always corrected. In a cyclic code it may go round the end.",
        )
        .example("burst(cyclic(15, 0x79))"),
    ]
}

pub(super) fn alphabet_size(function: Function) -> Function {
    function.optional("q").default("2").help("the size of the alphabet")
}

/// The words of `n` symbols, over an alphabet of the size in `q=`.
pub(super) fn space(call: &mut Call, n: usize) -> Result<Space> {
    let size = |value: &Value| match value {
        Value::Field(field) => Ok(field.order().clone()),
        _ => value
            .integer()?
            .to_biguint()
            .filter(|q| q.bits() > 1)
            .ok_or_else(|| invalid!("an alphabet has 2 or more symbols")),
    };
    let q = call.optional("q", |call, name| call.read(name, size))?;
    let other = call.session().field().filter(|_| q.is_none());
    // GF(2ᵐ) is more often the field of a binary code's roots than an alphabet.
    let other = other.filter(|field| field.characteristic() != 2).cloned();
    if let Some(field) = other {
        call.doubt(say!(
            "this counts binary words, whatever the field; add q={} for those over {}",
            field.order(),
            &field
        ));
    }
    let q = q.unwrap_or(2u8.into());
    SPACE_BITS.check((&q - 1u8).bits().saturating_mul(n as u64))?;
    Ok(Space { n, q })
}

fn codewords(call: &mut Call) -> Result<Value> {
    let code = call.code("C")?;
    let list = code.codewords(call.encoding()?, call.working())?;
    let row = |Encoded { message, codeword }: &Encoded| {
        vec![Cell::from(message), codeword.into(), codeword.weight().into()]
    };
    let grid = Grid::new([say!("message"), say!("codeword"), say!("weight")], list.iter().map(row));
    let words = Value::list(list.into_iter().map(|entry| entry.codeword));
    Ok(listing(say!("the codewords of {}", code.title()), code.field(), grid, words))
}

fn coset_weights(call: &mut Call) -> Result<Value> {
    let code = call.code("C")?;
    let counts = code.coset_weights(call.working())?;
    let rows = counts.iter().enumerate().map(|(weight, &count)| vec![weight.into(), count.into()]);
    let grid = Grid::new([say!("weight"), say!("coset leaders")], rows);
    Ok(listing(
        say!("the coset leaders of {}", code.title()),
        code.field(),
        grid,
        Value::list(counts),
    ))
}

fn sphere(call: &mut Call) -> Result<Value> {
    let n = call.size("n")?;
    let radius = call.size("r")?;
    Ok(space(call, n)?.sphere(radius, call.working()).into())
}

fn macwilliams(call: &mut Call) -> Result<Value> {
    let count = |item: &Value| {
        item.integer()?.to_biguint().ok_or_else(|| invalid!("a count cannot be negative"))
    };
    let weights: Vec<BigUint> = call.read("A", |value| {
        value.items().ok_or_else(|| value.mismatch("a list of counts"))?.iter().map(count).collect()
    })?;
    let Space { n, q } = space(call, weights.len().saturating_sub(1))?;
    TRANSFORMED_BITS.check((&q - 1u8).bits() * n as u64)?;
    let dual =
        dual_weights(&weights, &q, call.working()).map_err(|error| call.error_in("A", error))?;
    let occurring = dual.iter().enumerate().filter(|(_, count)| !count.is_zero());
    let grid = Grid::new(
        [say!("weight"), say!("dual codewords")],
        occurring.map(|(weight, count)| vec![weight.into(), count.into()]),
    );
    Ok(listing(say!("the weights of the dual code"), &Field::binary(), grid, Value::list(dual)))
}

fn undetected(call: &mut Call) -> Result<Value> {
    let code = call.code("C")?;
    let p = call.read("p", Value::real)?;
    Ok(code.undetected(p, call.working())?.into())
}
