//! Encoding, damaging and decoding words.

use gflab_algebra::{Field, Poly, Rng, Symbol, Word, say, template};
use gflab_coding::{Code, Guarantee, Method, Problem, Received, SymbolError};

use super::{DecodingValue, method_arguments};
use crate::functions::captures;
use crate::{Call, Function, Result, Value, invalid};

pub(super) fn functions() -> Vec<Function> {
    let systematic = |function: Function| {
        function.named("systematic").default("true").help("false for m·g, or m·G")
    };
    let seed = |function: Function| {
        function.named("seed").default("0").help("the same seed always gives the same result")
    };
    vec![
        Function::new("encode", encode)
            .required("C")
            .required("m")
            .with(systematic)
            .summary("The codeword of a message. Systematic encoding puts the message in the highest powers.")
            .example("encode(bch(15, t=2), \"1011001\")"),
        Function::new("decode", decode)
            .required("C")
            .optional("r")
            .help("the received word; a ? in it is an erasure")
            .named("method")
            .choices(Method::BUILT_IN.iter().map(Method::name))
            .named("erasures")
            .help("the positions that are not to be trusted")
            .named("syndrome")
            .help("in place of r")
            .named("sent")
            .help("the codeword that was sent, to tell a miscorrection")
            .named("complete")
            .help("true for a table that never fails")
            .with(systematic)
            .named("llr")
            .help("in place of r: log P(0)/P(1) for each bit, so positive means 0")
            .with(method_arguments)
            .summary("Corrects a word if a codeword lies within the radius, and otherwise says why not. explain(…) shows the steps.")
            .example("decode(bch(15, t=2), 1 + x^8, method=euclid)"),
        Function::new("list_decode", list_decode)
            .required("C")
            .required("r")
            .optional("radius")
            .help("the most errors; by default the largest radius that is reached quickly")
            .summary("Every codeword within the radius, in .codewords, by Guruswami and Sudan's method. It goes past half the distance.")
            .example("list_decode(rs(7, 2), [1, 1, 1, 0, 0, 0, 1], radius=4)"),
        Function::new("message_of", message_of)
            .required("C")
            .required("v")
            .with(systematic)
            .summary("The message that a codeword encodes.")
            .example("message_of(bch(7, t=1), \"1101000\")"),
        Function::new("random_message", |call| Ok(call.code("C")?.random_message(&mut rng(call)?).into()))
            .required("C")
            .with(seed)
            .summary("A random message for a code.")
            .example("random_message(rs(7, 3), seed=1)"),
        Function::new("random_codeword", |call| Ok(call.code("C")?.random_codeword(&mut rng(call)?)?.into()))
            .required("C")
            .with(seed)
            .summary("The codeword of random_message with the same seed.")
            .example("random_codeword(rs(7, 3), seed=1)"),
        Function::new("add_errors", add_errors)
            .required("w")
            .optional("count")
            .default("1")
            .named("at")
            .help("the positions, in place of random ones")
            .with(seed)
            .named("over")
            .named("burst")
            .help("the length of one burst, in place of a count")
            .summary("A word with some of its symbols changed at random.")
            .example("C = rs(7, 3); c = random_codeword(C); decode(C, add_errors(c, 2, seed=5), sent=c)"),
    ]
}

fn rng(call: &mut Call) -> Result<Rng> {
    Ok(Rng::new(call.seed()?))
}

fn encode(call: &mut Call) -> Result<Value> {
    if let Some(frame) = captures::encode(call) {
        return frame;
    }
    let code = call.code_for_message("C", "m")?;
    let encoding = call.encoding()?;
    let message = call.message_of("m", &code)?;
    Ok(code.encode(&message, encoding, call.working())?.into())
}

fn message_of(call: &mut Call) -> Result<Value> {
    let code = call.code_for_word("C", "v")?;
    let encoding = call.encoding()?;
    let word = call.word_of("v", &code)?;
    if !code.is_codeword(&word)? {
        let why = invalid!(
            "this is not a codeword of {}; decode(C, r).message corrects it first",
            code.title()
        );
        return Err(call.error_in("v", why));
    }
    Ok(code.message(&word, encoding)?.into())
}

/// How many bits were received, for a code that takes its length from them.
fn received_length(call: &mut Call) -> Result<usize> {
    if call.has("llr") {
        return Ok(call.reals("llr")?.len());
    }
    match call.value_over("r", Some(&Field::binary())) {
        Ok(Value::Text(text)) if text.contains('?') => {
            Ok(text.replace([' ', ','], "").chars().count())
        }
        Ok(Value::List(items)) if items.iter().any(is_gap) => Ok(items.len()),
        _ => Ok(call.word_in_time("r", None)?.len()),
    }
}

fn is_gap(symbol: &Value) -> bool {
    matches!(symbol, Value::Text(text) if text == "?")
}

fn decode(call: &mut Call) -> Result<Value> {
    if let Some(decoding) = captures::decode(call) {
        return decoding;
    }
    let code =
        call.code_of_length("C", if call.has("llr") { "llr" } else { "r" }, received_length)?;
    let mut erasures = call.optional("erasures", Call::sizes)?.unwrap_or_default();
    let received = match ["r", "syndrome", "llr"].map(|name| call.has(name)) {
        [true, false, false] => {
            let (word, gaps) = call.erased_word("r", code.alphabet(), code.n(), code.order())?;
            erasures.extend(gaps);
            Received::Word(word.written_in(code.order()))
        }
        [false, true, false] => Received::Syndrome(syndrome(call, &code)?),
        [false, false, true] => Received::Llrs(call.llrs("llr", &code)?),
        _ => {
            return Err(invalid!(
                "decode needs either a received word or syndrome= or llr=, as in decode(C, 1 + x^8)"
            ));
        }
    };
    code.check_positions(&erasures).map_err(|error| call.error_in("erasures", error))?;
    let sent = call.optional("sent", |call, name| call.word_of(name, &code))?;
    let problem = Problem { received, erasures, sent, encoding: call.encoding()? };
    let is_soft = problem.llrs().is_some();
    let decoder = call
        .decoder_or(&code, if is_soft { Method::default_for_llrs } else { Method::default_for })?;
    if is_soft && !decoder.method().is_soft() {
        call.note(say!("method={} uses only the signs of the LLRs", decoder.method().name()));
    }
    Ok(DecodingValue::new(&decoder, problem)?.into())
}

fn list_decode(call: &mut Call) -> Result<Value> {
    let code = call.code("C")?;
    let word = call.word_of("r", &code)?;
    let decoder = call.decoder_or(&code, |_| Method::LIST)?;
    if let (false, Guarantee::List { radius }) = (call.has("radius"), decoder.guarantee()) {
        call.note(say!("the radius is {}; radius= sets another", radius));
    }
    Ok(DecodingValue::new(&decoder, Problem::new(word))?.into())
}

/// `syndrome=`, as elements of the roots' field or as their coordinates, or else as symbols.
fn syndrome(call: &mut Call, code: &Code) -> Result<Word> {
    const NAME: &str = "syndrome";
    let rows = code.syndrome_length();
    let order = code.order();
    let field = code.field();
    let Some(checks) = code.syndrome_checks() else {
        return call.word_in(NAME, code.alphabet(), Some(rows), order);
    };
    match call.value_over(NAME, Some(field))? {
        Value::Element(_) => return call.word_in(NAME, field, None, order),
        Value::Poly(_) => {
            let why = template!(
                "this code's syndrome is a list of elements. A remainder s(x) has the same \
                       errors as the word that it came from, so decode(C, s) finds them"
            );
            return Err(call.error_in(NAME, invalid!(why)));
        }
        _ => {}
    }
    let readings = [(code.alphabet(), rows * checks.embedding.degree()), (field, rows)];
    if let Some(word) = readings
        .iter()
        .find_map(|&(over, length)| call.word_in(NAME, over, Some(length), order).ok())
    {
        return Ok(word);
    }
    match call.word_in(NAME, field.base(), Some(rows * field.degree()), order) {
        Ok(digits) => {
            let element = |digits: &[Symbol]| {
                Poly::new(field.base(), order.arrange(digits.to_vec())).integer_form()
            };
            Ok(Word::new(field, digits.symbols.chunks(field.degree()).map(element).collect()))
        }
        Err(_) => call.word_in(NAME, field, None, order),
    }
}

fn add_errors(call: &mut Call) -> Result<Value> {
    let mut word = call.word("w")?;
    let mut rng = rng(call)?;
    let count = call.optional("count", Call::size)?;
    let length = word.len();
    let errors = match call.optional("at", Call::sizes)? {
        _ if call.has("burst") => random_burst(call, &word, &mut rng)?,
        None if count.unwrap_or(1) > length => {
            return Err(
                call.error_in("count", invalid!("the word has only {} symbols to change", length))
            );
        }
        None => SymbolError::random(&word.field, length, count.unwrap_or(1), &mut rng),
        Some(mut positions) => {
            positions.sort_unstable();
            positions.dedup();
            if positions.last() >= Some(&length)
                || count.is_some_and(|count| count != positions.len())
            {
                return Err(call.error_in(
                    "at",
                    invalid!("this needs one position below {} for each error", length),
                ));
            }
            positions
                .into_iter()
                .map(|position| SymbolError { position, value: rng.nonzero(&word.field) })
                .collect()
        }
    };
    for SymbolError { position, value } in errors {
        word.symbols[position] = word.field.add(&word.symbols[position], &value);
    }
    Ok(word.into())
}

fn random_burst(call: &mut Call, word: &Word, rng: &mut Rng) -> Result<Vec<SymbolError>> {
    let span = call.size("burst")?;
    let refusal = if call.has("count") || call.has("at") {
        invalid!("a burst chooses its own errors; leave out the count and at=")
    } else if span > word.len() {
        invalid!("the word has only {} symbols", word.len())
    } else {
        return Ok(SymbolError::random_burst(&word.field, word.len(), span, rng));
    };
    Err(call.error_in("burst", refusal))
}
