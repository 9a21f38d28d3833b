//! The bundled families as ordinary codes, against published values and the syndrome table.

#![allow(clippy::unwrap_used)]

use gflab_algebra::trace::Working;
use gflab_algebra::{Field, Order, Poly, Rng, Word};
use gflab_coding::{Code, Decoder, Encoding, Method, Problem};
use gflab_config::Config;
use gflab_host::{BuiltIn, Helper, LoaderSetup, Plugins};

fn make(
    name: &str,
    arguments: &[i64],
    chosen: Option<&Field>,
    order: Order,
) -> gflab_coding::Result<Code> {
    const BUILT_IN: &[BuiltIn] =
        &[BuiltIn(gf_hamming::entry), BuiltIn(gf_golay::entry), BuiltIn(gf_reed_muller::entry)];
    // Cargo leaves the libraries beside this test. A vetter that fails keeps them out.
    let vetter = Helper::this_program(&["--list"]);
    let setup =
        LoaderSetup { built_in: BUILT_IN, vetter, is_reserved: |_| false, reloadable: false };
    Plugins::load(&Config::default(), setup).family(name).unwrap().make(arguments, chosen, order)
}

fn code(name: &str, arguments: &[i64]) -> Code {
    make(name, arguments, None, Order::Ascending).unwrap()
}

fn encode(code: &Code, message: &Word) -> Word {
    code.encode(message, Encoding::Systematic, &mut Working::silent()).unwrap()
}

/// The weights that occur, each with its number of codewords.
fn weights(code: &Code) -> Vec<(usize, usize)> {
    let mut counts = vec![0; code.n() + 1];
    for number in 0..u64::try_from(code.size()).unwrap() {
        let message = Poly::from_integer_form(code.alphabet(), &number.into());
        counts[encode(code, &Word::from_poly(&message, code.k(), code.order())).weight()] += 1;
    }
    counts.into_iter().enumerate().filter(|&(_, count)| count > 0).collect()
}

#[test]
fn weight_distributions_are_the_published_ones() {
    assert_eq!(weights(&code("golay", &[24])), [(0, 1), (8, 759), (12, 2576), (16, 759), (24, 1)]);
    assert_eq!(weights(&code("golay", &[12])), [(0, 1), (6, 264), (9, 440), (12, 24)]);
    assert_eq!(weights(&code("reed_muller", &[1, 4])), [(0, 1), (8, 30), (16, 1)]);
    assert_eq!(weights(&code("hamming", &[2, 3, 0, 0])), [(0, 1), (3, 8)]);
    for layout in [0, 1] {
        assert_eq!(weights(&code("hamming", &[3, 2, 1, layout])), [(0, 1), (4, 14), (8, 1)]);
    }
}

#[test]
fn each_own_decoder_agrees_with_the_syndrome_table_in_both_orders() {
    let golay = [23, 24, 11, 12].map(|n| ("golay", vec![n]));
    let shapes = [(4, 2, 0), (4, 2, 1), (3, 3, 0), (2, 3, 0), (2, 4, 0), (3, 4, 0), (2, 9, 0)];
    let hamming = [0, 1].into_iter().flat_map(|layout| {
        shapes.map(|(r, q, extended)| ("hamming", vec![r, q, extended, layout]))
    });
    let reed_muller =
        [[0, 3], [1, 4], [2, 5], [3, 3]].map(|arguments| ("reed_muller", arguments.to_vec()));
    let mut rng = Rng::new(1);
    for (name, arguments) in golay.into_iter().chain(hamming).chain(reed_muller) {
        for order in [Order::Ascending, Order::Descending] {
            let code = make(name, &arguments, None, order).unwrap();
            let decoders = [Decoder::default_for(&code), Decoder::new(&code, &Method::TABLE)]
                .map(Result::unwrap);
            for errors in (0..code.t() + 3).cycle().take(60) {
                let message = code.random_message(&mut rng);
                let mut word = encode(&code, &message);
                for i in rng.positions(code.n(), errors) {
                    word.symbols[i] = word.field.add(&word.symbols[i], &rng.nonzero(&word.field));
                }
                let [own, table] = decoders.each_ref().map(|decoder| {
                    let decoding =
                        decoder.decode(Problem::new(word.clone()), &mut Working::recording());
                    decoding.unwrap().outcome.ok().and_then(|found| found.message)
                });
                assert_eq!(own, table, "{name}{arguments:?} on {word:?}");
                assert!(errors > code.t() || own == Some(message));
            }
        }
    }
}

#[test]
fn a_cyclic_hamming_code_follows_the_chosen_field_where_that_fits() {
    let modulus = Poly::from_u64s(&Field::binary(), &[1, 0, 0, 1, 1]);
    let chosen = Field::with_modulus(&modulus).unwrap();
    let generator = |r| {
        make("hamming", &[r, 2, 0, 0], Some(&chosen), Order::Ascending)
            .unwrap()
            .generator()
            .cloned()
    };
    assert_eq!(generator(4), Some(modulus));
    assert_eq!(generator(3), Some(Poly::from_u64s(&Field::binary(), &[1, 1, 0, 1])));
}

#[test]
fn impossible_arguments_are_refused_with_the_reason() {
    let refusal = |name, arguments: &[i64]| {
        make(name, arguments, None, Order::Ascending).unwrap_err().to_string()
    };
    assert!(refusal("golay", &[13]).contains("23, 24, 11 or 12"));
    assert!(refusal("hamming", &[3, 6, 0, 0]).contains("6 is not a power of a prime"));
    assert!(refusal("hamming", &[16, 256, 0, 0]).contains("longer than"));
    assert!(refusal("reed_muller", &[4, 1]).contains("reed_muller(1, 4)"));
}
