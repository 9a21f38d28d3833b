//! The functions of a block-code course, as they are typed.

use serde_json::json;

use crate::{assert_has, doubts, error_of, json, text};

#[test]
fn words_and_counts() {
    assert_eq!(json("GF(3); distance([1, 1, 2, 0], [0, 1, 1, 0])"), 2);
    assert_eq!(
        json("distance(0x0F, word(\"00000111\"))"),
        json("distance(word(\"00000111\"), 0x0F)")
    );
    assert_eq!(json("support(\"0110100\")"), json!([1, 2, 4]));
    assert_eq!(json("shift(\"1101000\", -1)"), json!([1, 0, 1, 0, 0, 0, 1]));
    assert_eq!(json("set order=descending; shift(\"1101000\")"), json!([1, 0, 1, 0, 0, 0, 1]));
    assert_eq!(json("sphere(34, 4, q=3)"), 792_201);
    assert_eq!(json("coset_weights(quadratic_residue(23))"), json!([1, 23, 253, 1771]));
    assert_eq!(json("macwilliams(weights(bch(7, t=1)))"), json!([1, 0, 0, 0, 7, 0, 0, 0]));
    assert_eq!(json("rs(15, 9).rate"), 0.6);
    assert_has(&doubts("GF(3); sphere(4, 1)"), &["q=3"]);
}

#[test]
fn bounds_need_no_code() {
    assert_eq!(json("bounds(n=19, k=4).griesmer"), 9);
    assert_eq!(json("bounds(n=14, d=5, q=3).hamming"), 8);
    assert_has(&text("bounds(n=7, k=2, d=5)"), &["There is no linear [7, 2, 5] code", "Griesmer"]);
    assert_has(&text("explain(bounds(n=7, k=2, d=5))"), &["length = 5 + 3 = 8"]);
    assert_has(&error_of("bounds(7, 2)").0, &["bounds(n=7, k=2)"]);
}

#[test]
fn what_is_too_large_is_refused_with_its_size() {
    assert_has(&error_of("codewords(rs(255, 223))").0, &["256²²³"]);
    assert_has(&error_of("covering_radius(bch(255, t=5))").0, &["2⁴⁰"]);
    assert_has(&error_of("cyclic_codes(255)").0, &["34359738368"]);
    assert_has(
        &error_of("list_decode(rs(15, 3), word(0, 15), radius=10)").0,
        &["at most 9", "Johnson"],
    );
}

#[test]
fn transforms_agree_with_their_definitions() {
    assert_eq!(
        json("GF(16); f = 1 + a*x + x^7; dft(word(f, 15)) == [f(a^j) for j in 0..14]"),
        true
    );
    assert_eq!(json("GF(7); idft(dft([1, 2, 3], root=4), root=4)"), json!([1, 2, 3]));
    assert_eq!(json("C = bch(15, t=2); dft(random_codeword(C))[1..4]"), json!([0, 0, 0, 0]));
    assert_eq!(json("crt([2, 3, 2], [3, 5, 7])"), 23);
    assert_eq!(json("crt([3, 5], [4, 6])"), 11);
    assert_has(&error_of("crt([0, 1], [4, 6])").0, &["contradicts"]);
    assert_eq!(json("GF(7); crt([5x + 6, x + 3], [x^2 + 1, x^2 + 6])"), json!([1, 3, 2, 5]));
    assert_eq!(
        json(
            "GF(16); B = [1, a, a^2, a^3]; D = dual_basis(B); [[trace(u*v) for u in B] for v in D] == identity(4)"
        ),
        true
    );
    assert_has(&error_of("GF(16); dual_basis([1, a, a^4, a^3])").0, &["independent"]);
    assert_eq!(json("conway(5, 4)"), json!([2, 4, 4, 0, 1]));
    for matrix in [
        "[0 0 0; 0 2 4; 1 5 1]",
        "[1 2 3 4; 0 0 5 6; 0 1 0 2; 3 0 0 1]",
        "[0 0 0 1 2; 0 0 1 0 3; 0 1 0 0 4; 6 0 0 0 5; 1 1 2 3 0]",
    ] {
        let source = format!(
            "GF(7); M = {matrix}; f = charpoly(M); [f(c) == det(c*identity(len(M)) - M) for c in 0..6]"
        );
        assert_eq!(json(&source), json!(vec![true; 7]), "{matrix}");
    }
}

#[test]
fn hand_calculations_have_working() {
    let code = "C = linear(G=[1 1 0 1 0; 1 0 1 1 1], order=descending); ";
    let shows = |expression: &str, parts: &[&str]| {
        assert_has(&text(&format!("{code}explain({expression})")), parts)
    };
    shows(
        "check_matrix(linear(G=[1 1 1 0; 1 0 1 0], order=descending))",
        &["add R", "P = ", "H = "],
    );
    shows("syndrome(C, \"11111\")", &["s₀ = r", "not 0"]);
    shows("distance(C)", &["No two columns are equal", "d = 3"]);
    shows("macwilliams(weights(C))", &["|C| = 1 + 2 + 1 = 4", "B₂ = "]);
    shows("idempotent(cyclic(7, 1 + x + x^3))", &["h(x) = ", "x + x² + x⁴"]);
    shows("covering_radius(C)", &["coset leader", "ρ = 2"]);
}

#[test]
fn a_lower_bound_is_never_shown_as_the_truth() {
    assert_has(&text("quadratic_residue(103)"), &["at least", "t ≥ 7"]);
    assert_has(&text("quadratic_residue(103).t"), &["7", "may allow more"]);
    assert_has(&text("quadratic_residue(23)"), &["7, so t = 3"]);
}

#[test]
fn a_code_that_may_not_be_the_one_meant_says_so() {
    assert_has(&doubts("GF(256); bch(k=16, t=2)"), &["field=GF(256)"]);
    assert_has(&doubts("GF(4); linear(G=[1 0 1; 0 1 1])"), &["over=GF(4)"]);
    assert_has(&doubts("shorten(extend(bch(15, t=1)), 3)"), &["parity", "at=[12, 13, 14]"]);
    assert_eq!(json("distance(shorten(extend(bch(15, t=1)), at=[12, 13, 14]))"), 4);
    assert_eq!(doubts("GF(16); cyclic(15, 1 + x + x^4)"), "");
    assert_has(&error_of("cyclic(18, 0x1F25)").0, &["polynomial_code(18, g)"]);
}

#[test]
fn standards_match_their_published_words() {
    // Version 7 in the QR standard's table, and an ADS-B frame from Sun's "The 1090 Megahertz Riddle".
    assert_eq!(json("encode(preset(\"qr-version\"), 0x07) == 0x07C94"), true);
    assert_eq!(json("is_codeword(preset(\"mode-s\"), \"8D4840D6202CC371C32CE0576098\")"), true);
    assert_eq!(
        json("[preset(\"mode-s\", n=56).k, burst(preset(\"rds\")), preset(\"ccsds\", t=8).fcr]"),
        json!([32, 5, 120])
    );
    assert_eq!(json("decode(preset(\"rds\"), 0b11011000).positions"), json!([18, 19, 21, 22]));
}

#[test]
fn the_circuits_correct_shortened_codes() {
    for (circuit, error) in [
        ("burst_trapper", "x^7 + x^9 + x^11"),
        ("burst_trapper", "x^21 + x^25"),
        ("burst_trapper", "1 + x"),
        ("meggitt", "x^13"),
    ] {
        let source = format!(
            "C = polynomial_code(26, 0x5B9); c = random_codeword(C); feed({circuit}(C), c + word({error}, 26)).output == c"
        );
        assert_eq!(json(&source), true, "{circuit}: {error}");
    }
}

#[test]
fn random_bursts_have_their_full_length_and_are_corrected() {
    let span = |positions: &serde_json::Value| {
        let positions = positions.as_array().unwrap();
        positions.last().unwrap().as_u64().unwrap() - positions[0].as_u64().unwrap() + 1
    };
    let code = "C = fire(x^3 + x + 1, 3)";
    let added =
        "[decode(C, add_errors(random_codeword(C), burst=3, seed=i)).positions for i in 1..20]";
    let set = "E = exercises(C, 10); [decode(C, r).positions for r in E.received]";
    for statements in [added, set] {
        let found = json(&format!("{code}; {statements}"));
        assert!(found.as_array().unwrap().iter().all(|positions| span(positions) == 3), "{found}");
    }
}
