use crate::{assert_has, json, text};

#[test]
fn any_notation_of_the_right_answer_is_right() {
    let claims = [
        "a^8 == 1 + a^2",
        "a^8 == 5",
        "a^8 == ⟨1010⟩",
        "vector(a^8) == \"1010\"",
        "vector(a^8) == 1010",
        "factor(x^2 + 1) == (x + 1)^2",
        "cosets(3) == [[0], [1, 2]]",
        "order(a) == 2^4 - 1",
        "conjugates(a^5) == [a^5, a^10]",
        "is_primitive(a^5) == false",
    ];
    for claim in claims {
        assert_eq!(json(&format!("GF(16); check {claim}"))["correct"], true, "{claim}");
    }
}

#[test]
fn a_wrong_answer_is_located() {
    assert_has(
        &text("check (x + 1)^2 == x^2 + x + 1"),
        &["wrong", "coefficient of x¹: 0 on the left, 1 on the right"],
    );
    assert_has(
        &text("GF(5); check [1 2 3] == [1 4 3]"),
        &["position 1: 2 on the left, 4 on the right"],
    );
    assert_has(&text("GF(5); check inverse([1 2; 3 4]) == [3 1; 4 1]"), &["row 2, column 2"]);
    assert_has(
        &text("GF(16); check vector(a) == \"010\""),
        &["the length: 4 on the left, 3 on the right"],
    );
}

#[test]
fn an_answer_in_another_convention_is_recognised() {
    let cases = [
        ("GF(16); check vector(a^4) == \"0011\"", "reversed order"),
        ("GF(16); check minpoly(a) == x^4 + x^3 + 1", "reciprocal"),
        ("D = decode(bch(15, t=2), 1 + x^8); check D.locator == x^2 + a^9 x + a^7", "monic"),
        ("D = decode(bch(15, t=2), 1 + x^8); check D.positions == [1, 9]", "counted from 1"),
        ("GF(8); C = rs(7, 5); check C.generator == (x + 1)(x + a)", "fcr=0"),
        ("C = bch(7, t=1); check encode(C, \"1000\") == \"1000101\"", "reversed order"),
    ];
    for (source, hint) in cases {
        assert_has(&text(source), &["wrong", hint]);
    }
    let plain_slips = [
        "GF(16); check a^3 == a^4",
        "check distance(bch(31, t=2)) == 7",
        "check crc(\"CRC-32\", text=\"123456789\") == 0xCBF43927",
    ];
    for source in plain_slips {
        assert_eq!(json(source)["hints"], serde_json::json!([]), "{source}");
    }
}
