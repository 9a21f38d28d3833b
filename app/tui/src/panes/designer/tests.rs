use gflab_lang::{Function, Session};

use super::draft::families;
use crate::testing::Bench;

fn designing(statements: &[&str]) -> Bench {
    let mut bench = Bench::with(statements);
    bench.press("esc 3");
    bench
}

#[test]
fn the_form_is_previewed_as_it_is_typed_and_kept_on_enter() {
    let mut bench = designing(&[]);
    bench.shows("BCH(15,7)").shows("not kept yet").shows("1 + x⁴ + x⁶ + x⁷ + x⁸");
    bench.shows("GF(16), with α a root of 1 + x + x⁴").shows("(fcr = 1)").shows("ascending");
    bench.press("down down").type_text("8").shows("C = bch(15, k=8)").shows("k = 7").shows("11");
    bench.press("enter").shows("makes no code");
    assert!(bench.statements().is_empty());
    bench.press("right").type_text("5").shows("BCH(15,5)").shows("t (3)");
    bench.press("enter").hides("not kept yet");
    assert_eq!(bench.statements(), ["C = bch(15, k=5)"]);
    bench.press("u").shows("BCH(15,7)").shows("not kept yet").press("U").shows("BCH(15,5)");
}

#[test]
fn every_family_starts_from_a_code() {
    let mut bench = designing(&[]);
    for family in families(&Session::default()) {
        bench.shows(&format!("C = {}(", family.name())).hides("✗").press("right");
    }
    bench.shows("C = bch(15, t=2)");
}

#[test]
fn a_family_from_a_plugin_gets_its_form_from_its_entry() {
    let mut table = Session::default().functions().as_ref().clone();
    let body = |call: &mut gflab_lang::Call| {
        Session::default().evaluate(&format!("bch({}, t=1)", call.size("m")?))
    };
    let entry = Function::new("simple", body).required("m").help("its length").example("simple(7)");
    table.add("From plugins", entry).unwrap();
    let mut bench = Bench::with_session(Session::new(table.into()), &[]);
    bench
        .press("esc 3 f")
        .enter("simple")
        .press("down")
        .shows("its length")
        .enter("31")
        .shows("(31,26)");
    assert_eq!(bench.statements(), ["C = simple(31)"]);
}

#[test]
fn a_code_in_use_is_replaced_only_by_one_that_its_words_fit() {
    let mut bench = designing(&["GF(8); C = rs(7, 3)", "D = decode(C, x)"]);
    bench.press("down down down down down").enter("0");
    assert_eq!(bench.statements()[0], "GF(8); C = rs(7, k=3, fcr=0)");
    bench.press("up up up").enter("5").shows("added as C2");
    assert_eq!(bench.statements()[2], "C2 = rs(7, k=5, fcr=0)");
    bench.press("c").enter("RS(7,3)").shows("C · RS(7,3)");
}

#[test]
fn a_preset_fills_in_the_sizes_that_it_needs() {
    let mut bench = designing(&["C = preset(\"qr\", n=26, k=16)"]);
    bench.press("down right").shows("C = preset(\"qr-format\")").shows("0x5412");
    bench.press("right right").shows("n=7, k=2, bits=4").shows("RS(7,2)");
}

#[test]
fn a_message_is_encoded_and_sent_to_the_stepper() {
    let mut bench = designing(&["C = bch(7, t=1)"]);
    bench.press("e").enter("10").shows("needs 4").press("esc e").enter("1 0 1 1");
    bench.shows("codeword [1 0 0 1 0 1 1]").press("d").shows("[4 Decoder]");
    assert_eq!(bench.statements()[2], "D = decode(C, c, sent=c)");
}

#[test]
fn one_key_takes_a_new_design_to_the_stepper() {
    let mut bench = designing(&[]);
    bench.press("G right d").shows("[4 Decoder]");
    let statements = bench.statements();
    assert!(
        statements[1].starts_with("c = encode(C, ") && statements[1].ends_with("systematic=false)")
    );
    assert_eq!(statements[2], "D = decode(C, c, sent=c, systematic=false)");
    bench.press("3 w 3 w 3 t").enter("x + 1");
    assert_eq!(bench.statements()[3..], ["construction(C)", "explain(is_codeword(C, x + 1))"]);
}

#[test]
fn the_table_and_the_cosets_change_the_form() {
    let mut bench = designing(&["C = bch(31, t=2, fcr=1, order=descending)"]);
    bench
        .press("]")
        .shows("▸ 31 21 2 5")
        .press("down down enter")
        .shows("bch(31, k=11, order=descending)");
    bench.press("] ]").shows("[x] C₇").shows("d ≥ 11").press("space").shows("k 10").shows("d ≥ 12");
    bench.press("down space").shows("cosets=[0, 3, 5, 7], order=descending").shows("k 15");
    bench.press("space down down down down space down space").shows("only the zero word");
    bench.press("space enter").shows("cyclic(31,5)").hides("not kept");
}

#[test]
fn the_strip_of_roots_says_what_its_marks_mean() {
    designing(&["C = bch(15, t=2)"]).press("] ]").shows("-#### -#-## --#-- (from β⁰; # is a root)");
}

#[test]
fn cosets_keep_a_field_that_is_not_the_default() {
    let mut bench = designing(&["C = rs(15, 11, field=GF(16, 0x19))"]);
    bench
        .press("] ] space ]")
        .shows("cyclic(15,10) over GF(16)")
        .click("Design")
        .shows("root of 1 + x³");
}

#[test]
fn matrices_show_in_each_form_and_scroll() {
    let mut bench = designing(&["C = bch(255, t=2)"]);
    bench.click("G  H").shows("form=shifts, 239 × 255").press("end").shows("238");
    bench.press("] space space").shows("2 × 255 over GF(256)").shows("1 α³ α⁶");
    bench.press("space").shows("16 × 255 over GF(2)").press(&"right ".repeat(60)).shows("59 60");
    bench.reopen().shows("form=expanded");
}

#[test]
fn designed_and_true_distance_are_kept_apart() {
    let mut bench = designing(&["C = bch(23, d=5)"]);
    bench.shows("designed d = 5").shows("true d = 7").click("Distance");
    bench.shows("of weight 7").shows("perfect yes").shows("MDS no").shows("Griesmer d ≤ 8");
    bench.press("]").shows("11 1288 █");
}

#[test]
fn a_long_code_is_shown_without_its_matrices() {
    let mut bench = designing(&["C = bch(65535, t=12)"]);
    bench
        .shows("25 ≤ d ≤")
        .shows("(fcr = 1)")
        .press("pagedown pagedown")
        .shows("of degree 65343")
        .click("G  H")
        .shows("limit");
}

#[test]
fn a_draft_that_was_not_kept_comes_back_with_the_workspace() {
    let mut bench = designing(&["C = bch(15, t=2)", "B = rs(7, 3)"]);
    bench.shows("B · RS(7,3)").press("c").enter("BCH").press("down").type_text("63").press("esc");
    bench
        .reopen()
        .shows("C = bch(63, t=2)")
        .shows("not kept yet")
        .press("backspace")
        .shows("BCH(15,7)");
}
