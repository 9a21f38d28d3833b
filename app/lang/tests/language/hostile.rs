//! Input that is huge, deep or broken gets an answer or an error, never a panic.

use gflab_algebra::Rng;
use gflab_lang::limits::{NESTING, STACK_BYTES};
use gflab_lang::{Format, Session};

use crate::{assert_has, error_of, json};

#[test]
fn sizes_past_a_limit_are_refused() {
    let sources = [
        "GF(2^100000000)".into(),
        "GF(2^9000)".into(),
        "GF(2^89 - 1)".into(),
        "GF(GF(4), degree=10^9)".into(),
        "x^99999999999 + 1".into(),
        "(x^2000 + 1)^2000".into(),
        "9^9^9".into(),
        "identity(100000)".into(),
        "word(1, 10^12)".into(),
        "cosets(10^12 + 1)".into(),
        "GF(2^16); addition_table()".into(),
        "(".repeat(100_000),
        "[".repeat(100_000),
        "-".repeat(100_000) + "1",
        "x".to_owned() + &".degree".repeat(100_000),
        "2^".repeat(100_000) + "2",
        "L = [1];".to_owned() + &"L = [L];".repeat(300),
    ];
    with_full_stack(move || {
        sources.iter().for_each(|source| assert_has(&error_of(source).0, &["limit"]))
    });
}

#[test]
fn nesting_up_to_the_limit_is_fine() {
    let depth = NESTING.max - 1;
    with_full_stack(move || {
        assert_eq!(
            json(&format!("{}x{}", "monic(".repeat(depth), ")".repeat(depth))),
            serde_json::json!([0, 1])
        );
        assert_eq!(json(&format!("{}1{}", "(".repeat(depth), ")".repeat(depth))), 1);
    });
}

fn with_full_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_dense_polynomial_of_high_degree_is_fine() {
    let terms: Vec<_> = (0..=100_000).map(|power| format!("{}x^{power}", power % 6 + 1)).collect();
    assert_eq!(json(&format!("GF(7); f = {}; f.degree", terms.join(" + "))), 100_000);
}

/// Runs `source`, and shows whatever it gives in every format.
fn survive(source: &str) {
    let mut session = Session::default();
    let run = session.run(source);
    for output in &run.outputs {
        assert!(Format::ALL.into_iter().all(|format| !output.render(format).contains('\u{1b}')));
    }
    if let Some(error) = run.error {
        assert!(error.excerpt(source, &session.style()).is_some(), "{source:?}: {error:?}");
    }
}

#[test]
fn random_runs_of_tokens_never_panic() {
    let tokens: Vec<_> = "( ) [ ] { } < > , ; . = == + - * / % ^ ² ⁻¹ 0 1 2 7 010 0x1f x a w yx α \\frac \\ \" \"01\" \n \
        GF( det( factor( explain( word( check mod f= f gcd( over= order( \u{1b}"
        .split(' ')
        .chain([" "])
        .collect();
    let mut rng = Rng::new(1);
    for round in 0..10_000 {
        let field = ["", "GF(7); ", "GF(4, name=y); f = x + y; "][round % 3];
        let run: String = (0..=rng.index(8)).map(|_| tokens[rng.index(tokens.len())]).collect();
        survive(&format!("{field}{run}"));
    }
}

#[test]
fn every_function_takes_every_kind_of_argument_without_a_panic() {
    let arguments = [
        "0",
        "1",
        "3",
        "7",
        "-1",
        "10^30",
        "a",
        "x",
        "0x",
        "x^3 + x + 1",
        "[]",
        "[[]]",
        "[1 0 1]",
        "[1 0; 1 1]",
        "\"\"",
        "\"0110100\"",
        "GF(4)",
        "true",
        "C",
        "rs(3, 1)",
        "lfsr(x^2 + x + 1)",
    ];
    let mut rng = Rng::new(2);
    for function in Session::default().functions().iter().filter(|f| f.name() != "simulate") {
        for round in 0..60 {
            let mut given = Vec::new();
            for parameter in function.parameters() {
                if parameter.passing == gflab_lang::Passing::Required || rng.index(3) == 0 {
                    let pool: Vec<_> = parameter.choices.iter().map(|choice| &**choice).collect();
                    let pool = if pool.is_empty() { &arguments[..] } else { &pool };
                    let value = if parameter.name == "C" && round % 4 > 0 {
                        "C"
                    } else {
                        pool[rng.index(pool.len())]
                    };
                    given.push(format!("{}={value}", parameter.name));
                }
            }
            let field = ["", "GF(7); ", "GF(8); "][round % 3];
            let call = format!("{}({})", function.name(), given.join(", "));
            let call = if round % 2 == 0 { format!("explain({call})") } else { call };
            let source = format!("{field}C = bch(7, t=1, over=GF(2)); {call}");
            assert!(std::panic::catch_unwind(|| survive(&source)).is_ok(), "{source}");
        }
    }
}
