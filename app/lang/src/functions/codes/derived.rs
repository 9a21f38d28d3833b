//! New codes from old.

use gflab_algebra::trace::{Cell, Phrase};
use gflab_algebra::{Order, say};
use gflab_coding::Code;

use crate::{Call, Function, ParameterType, Result, invalid};

pub(super) fn functions() -> Vec<Function> {
    vec![
        derived("dual", |_, code| Ok(code.dual()?))
            .summary("The words that are orthogonal to every codeword.")
            .example("dual(bch(15, t=1))"),
        derived("extend", |_, code| Ok(code.extend()?))
            .summary("Adds a last symbol that makes each codeword sum to zero.")
            .example("extend(bch(15, t=2))"),
        derived("shorten", shorten)
            .optional("s")
            .default("1")
            .named("at")
            .help("the positions, in place of the highest powers")
            .at_most(1, &["s", "at"])
            .summary("Keeps the codewords that are 0 in the s highest powers, and removes those.")
            .example("shorten(rs(15, 11), 5)"),
        derived("puncture", |call, code| {
            let positions = call.optional("positions", Call::sizes)?;
            Ok(code.puncture(&positions.unwrap_or_else(|| vec![code.n() - 1]))?)
        })
        .optional("positions")
        .help("from 0, as written; by default the last")
        .summary("Deletes some positions from every codeword.")
        .example("puncture(rs(7, 3), [0, 6])"),
        derived("even_subcode", |_, code| Ok(code.even_subcode()?))
            .summary("The codewords of even weight in a binary code.")
            .example("even_subcode(bch(15, t=1))"),
    ]
}

fn shorten(call: &mut Call, code: &Code) -> Result<Code> {
    let count = call.optional("s", Call::size)?;
    if let Some(positions) = call.optional("at", Call::sizes)? {
        if count.is_some_and(|count| count != positions.len()) {
            return Err(call.error_in("at", invalid!("give either s or at=")));
        }
        return code.shorten_at(&positions).map_err(|error| call.error_in("at", error));
    }
    let count = count.unwrap_or(1);
    let shortened = code.shorten(count)?;
    call.doubt(drops_checks(code, count));
    Ok(shortened)
}

/// A warning, if the `count` highest powers are not where a book would shorten the code.
fn drops_checks(code: &Code, count: usize) -> Option<Phrase> {
    let n = code.n();
    let is_extended =
        code.name().to_lowercase().contains("extended") && code.order() == Order::Ascending;
    let information = code.information_positions();
    let is_check = |power| !information.contains(&code.power_at(power));
    let (what, instead) = if is_extended && count > 0 {
        ("the added parity symbol", Cell::list(n - 1 - count..n - 1))
    } else if (n - count..n).any(is_check) {
        ("check symbols", Cell::list(information[code.k() - count..].iter().copied()))
    } else {
        return None;
    };
    Some(say!(
        "this drops {}, in the highest powers; shorten(C, at={}) drops only message symbols",
        what,
        instead
    ))
}

pub(super) fn derived(
    name: &'static str,
    derive: fn(&mut Call, &Code) -> Result<Code>,
) -> Function {
    let body = move |call: &mut Call| {
        let code = call.code("C")?;
        let derived = derive(call, &code)?;
        super::families::made(call, derived)
    };
    Function::new(name, body)
        .giving_code()
        .required("C")
        .of_type(ParameterType::Code)
        .help("the code to start from")
}
