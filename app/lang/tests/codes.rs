//! The functions for codes: how their arguments are read, and what their results say.
#![allow(clippy::unwrap_used, reason = "a failed set-up should fail the test")]

use gflab_lang::{Format, Output, Session};
use serde_json::{Value as Json, json};

fn last(source: &str) -> Output {
    Session::default().run(source).into_result().unwrap().pop().unwrap()
}

#[track_caller]
fn gives(source: &str, expected: Json) {
    let output = last(source);
    assert_eq!(output.value.json(&output.style), expected, "{source}");
}

#[track_caller]
fn prints(source: &str, parts: &[&str]) {
    let text = last(source).render(Format::Text);
    parts.iter().for_each(|part| assert!(text.contains(part), "{part:?} is not in:\n{text}"));
}

#[test]
fn roots_lie_in_the_named_field_or_the_chosen_one_or_the_smallest() {
    gives("bch(15, t=2).field.size", json!(16));
    gives("GF(256); [bch(15, t=2).field.size, bch(31, t=2).field.size]", json!([256, 32]));
    gives("GF(256); rs(7, 3, field=GF(11)).alphabet.size", json!(11));
    gives("GF(3); C = bch(8, t=1); [C.alphabet.size, C.field.size]", json!([3, 9]));
}

#[test]
fn alpha_follows_a_designed_code_but_not_one_from_a_polynomial() {
    gives("GF(8); C = bch(15, t=2); order(a)", json!(15));
    gives("GF(4); C = cyclic(5, x^2 + a x + 1); [order(a), C.field.size]", json!([3, 16]));
}

#[test]
fn one_code_can_be_made_in_many_ways() {
    let ways = [
        "cyclic(15, 0x1d1)",
        "cyclic(15, h=C.check)",
        "cyclic(15, roots=[a, a^3])",
        "cyclic(15, cosets=[2, 12])",
        "linear(G=generator_matrix(C))",
        "linear(H=check_matrix(C, form=roots), over=GF(2))",
        "alternant(check_matrix(C, form=roots)[0], 4, multipliers=check_matrix(C, form=roots)[0])",
        "puncture(extend(C))",
        "dual(dual(C))",
    ];
    ways.iter().for_each(|way| gives(&format!("C = bch(15, t=2); C == {way}"), json!(true)));
    gives("bch(15, t=2) == bch(15, t=2, order=descending)", json!(false));
}

#[test]
fn a_syndrome_is_read_as_elements_or_coordinates() {
    for syndrome in
        ["\"0111 0110\"", "[a^11, a^5]", "[a^11, a^7, a^5, a^14]", "syndrome(C, x^7 + x^8)"]
    {
        gives(
            &format!("C = bch(15, t=2); decode(C, syndrome={syndrome}).positions"),
            json!([7, 8]),
        );
    }
    for syndrome in ["[2, 4, 3, 6]", "\"010 001 110 011\"", "\"010001110011\""] {
        gives(&format!("decode(rs(7, 3), syndrome={syndrome}).positions"), json!([1]));
    }
    gives("decode(cyclic(7, x^3 + x + 1), syndrome=x + 1).positions", json!([3]));
}

#[test]
fn positions_and_messages_follow_the_codes_order_and_encoding() {
    gives("decode(bch(15, t=2, order=descending), x^2).positions", json!([12]));
    let product = "C = rs(7, 3); c = encode(C, [1, 2, 3], systematic=false)";
    gives(
        &format!("{product}; decode(C, add_errors(c, 2), systematic=false).message"),
        json!([1, 2, 3]),
    );
    gives(&format!("{product}; decode(C, add_errors(c, at=[6, 0])).positions"), json!([0, 6]));
}

#[test]
fn a_verdict_gives_its_reason() {
    prints("decode(bch(31, t=2), 1 + x^17 + x^28)", &["failed: too few roots"]);
    prints("GF(256); decode(rs(8, 4), x^20 % rs(8, 4).generator)", &["shortened part"]);
    let miscorrection = "C = bch(15, t=2); D = decode(C, 1 + x^4 + x^6, sent=0)";
    gives(&format!("{miscorrection}; [D.miscorrected, D.positions]"), json!([true, [7, 8]]));
    prints(
        &format!("{miscorrection}; explain(D)"),
        &["miscorrection", "3 errors", "would do the same"],
    );
}

#[test]
fn the_working_has_what_the_textbooks_draw() {
    let decoding = |method| format!("explain(decode(bch(15, t=2), 1 + x^8, method={method}))");
    prints(&decoding("euclid"), &["α⁷ + α⁹x + x²", "1 + α²x + α⁸x²"]);
    prints(&decoding("pgz"), &["det M"]);
    prints("explain(decode(bch(15, t=3), 1 + x^5 + x^10, method=trapping))", &["guess"]);
    prints("explain(decode(linear(G=[1 0 1 1 0; 0 1 0 1 1]), x))", &["standard array"]);
    prints("construction(bch(15, t=2))", &["(x − α³)(x − α⁶)", "15 − 8 = 7"]);
    prints("distance(bch(23, d=5))", &["7", "the designed distance is 5"]);
}

#[test]
fn a_refusal_names_the_mend() {
    let refusals = [
        ("bch(16, t=2)", "15 and 17"),
        ("rs(7, t=4)", "at most 3"),
        ("rs(2^21, 2^20)", "limit"),
        ("cyclic(8, x^3 + x + 1)", "multiple of 7"),
        ("quadratic_residue(13)", "7 and 17"),
        ("preset(qr)", "n=26"),
        ("decode(rs(255, 223), x, method=table)", "bm, euclid, pgz"),
        ("decode(rs(7, 3), x, erasures=[7])", "0 to 6"),
        ("decode(rs(7, 3), x, sent=x)", "not a codeword"),
        ("decode(bch(15, t=3), syndrome=[1, 1, a])", "no word"),
        ("generator_matrix(bch(65535, t=2))", "limit"),
    ];
    for (source, mend) in refusals {
        let message = Session::default().run(source).error.unwrap().to_string();
        assert!(message.contains(mend), "{source}: {message}");
    }
}
