//! `simulate`, from statements in to JSON out.

#![cfg(test)]

use gflab_lang::{Format, Session, Style};
use serde_json::{Value, json};

fn points(arguments: &str) -> Vec<Value> {
    let value = Session::default().evaluate(&format!("simulate({arguments})")).unwrap();
    value.json(&Style::default())["points"].as_array().unwrap().clone()
}

#[test]
fn the_json_has_raw_counts_that_give_the_rates() {
    let point = &points("bch(15, t=2), 0.1, words=1e4, seed=3")[0];
    let number = |key: &str| point[key].as_f64().unwrap();
    assert_eq!((&point["words"], &point["bits"]), (&json!(10_000), &json!(70_000)));
    assert_eq!(number("failures") + number("miscorrections"), number("word_errors"));
    assert_eq!(number("wer"), number("word_errors") / 1e4);
    assert_eq!(number("ber"), number("bit_errors") / 7e4);
    assert!((number("wer_low")..number("wer_high")).contains(&number("closed_form")));
}

#[test]
fn a_point_does_not_depend_on_its_company_or_on_the_threads() {
    let alone = points("rs(15, 11), ebn0=5, words=5000, threads=1");
    let all = points("[bch(7, t=1), rs(15, 11)], channel=awgn, ebn0=[-1.5, 5], words=5000");
    assert_eq!((all.len(), &all[3]), (4, &alone[0]));
}

#[test]
fn a_complete_decoder_never_fails_and_beats_the_closed_form() {
    let point = &points("bch(15, t=2), 1/10, words=20000, complete=true")[0];
    assert_eq!(point["failures"], 0);
    assert!(point["wer_high"].as_f64() < point["closed_form"].as_f64());
}

#[test]
fn with_no_levels_it_chooses_them_and_fits_in_80_columns() {
    let outputs = Session::default().run("simulate(bch(15, t=2))").into_result().unwrap();
    let text = outputs[0].render(Format::Text);
    assert!(
        text.lines().count() > 15 && text.lines().all(|line| line.chars().count() <= 80),
        "{text}"
    );
}

#[test]
fn a_refusal_underlines_its_cause() {
    let refusals = [
        ("C, p=[0.1, 2]", "[0.1, 2]", "from 0 to 1"),
        ("C, 0.1, ebn0=3", "0.1", "given by ebn0="),
        ("C, 0.1, words=0", "0", "from 1 to"),
        ("C, channel=fading", "fading", "symmetric, bsc, erasure, bpsk"),
        ("bch(8, t=1, over=GF(3)), channel=bpsk", "bpsk", "channel=symmetric"),
        ("[C, 3]", "[C, 3]", "a code"),
    ];
    for (arguments, marked, cause) in refusals {
        let source = format!("C = bch(15, t=2); simulate({arguments})");
        let error = Session::default().run(&source).error.unwrap();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(&source[error.span.unwrap()], marked);
    }
}
