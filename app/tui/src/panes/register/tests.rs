//! Keys in, screen out.

use gflab_algebra::Rng;

use crate::testing::Bench;

fn on(statements: &[&str]) -> Bench {
    let mut bench = Bench::with(statements);
    bench.press("5");
    bench
}

fn last_statement(bench: &Bench) -> String {
    bench.statements().pop().unwrap()
}

#[test]
fn an_inverter_stands_on_the_wire_that_it_inverts() {
    on(&["lfsr(x^4 + x + 1, xnor=true)"]).shows("NOT ┌───┐").shows("┗━━▶│ 0 │");
    on(&["prbs(15, inverted=true)"]).shows("━NOT──▶ out 0");
}

#[test]
fn a_code_for_bursts_opens_its_burst_trapper() {
    let mut bench = on(&["C = fire(x^3 + x + 1, 3)", "D = decode(C, x^10 + x^11 + x^12)"]);
    bench.press("m");
    assert_eq!(last_statement(&bench), "R = feed(burst_trapper(C), D.received)");
    let mut bench = on(&["C = fire(x^3 + x + 1, 3)"]);
    assert!(last_statement(bench.press("m")).contains("burst=3"));
}

#[test]
fn a_circuit_can_be_typed_in_the_picker_and_a_trapper_shows_its_output() {
    let mut bench = on(&[]);
    bench.press("a").enter("feed(burst_trapper(cyclic(15, 0x79)), x^4)").shows("▶⊕─▶ out 0");
}

#[test]
fn a_divider_is_drawn_with_its_live_wires_and_ends_in_its_quotient() {
    let mut bench = on(&["feed(divider(x^3 + x + 1), x^6 + x^5 + x^2)"]);
    bench
        .shows("╭───────────┬─────────────────╮")
        .shows("in 1 ━━━▶⊕━━▶│ 0 │──▶⊕──▶│ 0 │──▶│ 0 │─┴─▶ out 0");
    bench
        .press("right right right right")
        .shows("clock 4 of 7")
        .shows("input 1 1 0 0▸1 0 0")
        .shows("│ output 1 │");
    bench
        .shows("┏━━━━━━━━━━━┳━━━━━━━━━━━━━━━━━┓")
        .shows("in 1 ━━━▶⊕──▶│ 1 │━━▶⊕──▶│ 1 │━━▶│ 1 │━┻━▶ out 1");
    assert!(bench.is_styled("┏━", |styles| styles.lit));
    bench
        .press("end right")
        .shows("clock 7 of 7")
        .shows("quotient: x + x² + x³; remainder: x + x²")
        .press("home")
        .shows("clock 0 of 7");
}

#[test]
fn a_constant_multiplier_shows_its_equations_and_its_product() {
    let mut bench = on(&["GF(8)", "set notation = decimal", "feed(multiplier(4), 7)"]);
    bench
        .shows("b₀ = a₁")
        .shows("b₁ = a₁ + a₂")
        .shows("b₂ = a₀ + a₂")
        .press("right")
        .shows("product: 1");
    bench.press("i").enter("3").press("right").shows("product: 7");
}

#[test]
fn one_key_opens_the_meggitt_decoder_on_the_decoded_word() {
    let mut bench = on(&["C = bch(15, t=2)", "D = decode(C, x^14 + x^13)"]);
    bench.press("m").shows("15 patterns: off").press("pagedown left").shows("15 patterns: match");
    bench
        .shows("15 0 0 0 1 1 1 0 0 1 0")
        .press("right right")
        .shows("no match")
        .shows("The syndrome is 0");
    assert_eq!(last_statement(&bench), "R = feed(meggitt(C), D.received)");
    bench.press("c").shows("Encoder of a (15,7) code").press("m").shows("Meggitt decoder");
    assert_eq!(bench.statements().len(), 4);
    on(&["C = extend(bch(7, t=1))"]).press("m").shows("is not cyclic");
}

#[test]
fn a_jump_lands_where_the_period_says_and_is_saved() {
    let mut bench = on(&["R = lfsr(x^4 + x + 1)"]);
    bench
        .shows("connection 1 + x³ + x⁴")
        .shows("taps 4, 3")
        .shows("reflected 0xC")
        .shows("period 15, maximal");
    // 10^9 is 10 modulo 15.
    bench
        .press("/")
        .enter("10")
        .shows("▸ 10 1 1 1 0 0")
        .press("/")
        .enter("10^9")
        .shows("1000000000 1 1 1 0 0");
    bench
        .reopen()
        .shows("clock 1000000000")
        .press("/")
        .enter("-1")
        .shows("the clocks here run from 0");
}

#[test]
fn playing_stops_at_the_end_of_a_run() {
    let mut bench = on(&["feed(divider(x + 1), \"11\")"]);
    bench
        .press("space")
        .shows("playing")
        .tick()
        .shows("clock 1 of 2")
        .tick()
        .shows("clock 2 of 2")
        .hides("playing");
}

#[test]
fn edits_rewrite_the_statement_and_can_be_undone() {
    let mut bench = on(&["R = lfsr(x^4 + x + 1)"]);
    bench.press("e right space");
    assert_eq!(last_statement(&bench), "R = lfsr(1 + x + x^4, state=\"0011\")");
    bench.press("up space").shows("characteristic 1 + x + x² + x⁴").shows("not maximal");
    bench
        .press("esc u f")
        .shows("Galois LFSR")
        .press("p")
        .enter("x^5 + x^2 + 1")
        .shows("period 31, maximal");

    let mut bench = on(&["GF(5)", "feed(divider(x^2 + 2), [1, 2, 3])"]);
    bench.press("e 4 down 7").shows("7 is not an element").press("enter").enter("1/2");
    assert_eq!(last_statement(&bench), "feed(load(divider(2 + x^2), \"40\"), \"133\")");
    bench.press("esc i").enter("1 +").shows("Input").press("esc");
}

/// Whatever a key changes must read back as a register, in any order and beside any field.
#[test]
fn every_circuit_survives_editing_at_any_size() {
    let keys =
        ["right", "down", "up", "e", "space", "1", "esc", "end", "pagedown", "f", "n", "left"];
    let mut rng = Rng::new(3);
    for starter in 0..super::making::STARTERS.len() {
        let mut bench = on(&[["GF(9)", "set order = descending", "GF(16)"][starter % 3]]);
        bench.press("a").press(&"down ".repeat(starter)).press("enter");
        for _ in 0..30 {
            // Outside editing, a digit would choose another pane.
            bench.press(keys[rng.index(keys.len())]).press("esc 5 e");
            bench.resize(rng.index(100) as u16, rng.index(30) as u16);
        }
        assert_eq!(
            super::registers(&bench.workbench.scene()).count(),
            1,
            "{:?}",
            bench.statements()
        );
        bench.resize(80, 24).shows("editing");
    }
}

#[test]
fn long_registers_show_every_cell_at_80_columns_also_in_ascii() {
    for (statement, cells) in
        [("crc(\"CRC-32\")", 32), ("crc(\"CRC-64/XZ\")", 64), ("prbs(31)", 31)]
    {
        let mut bench = on(&[statement]);
        bench.press("ctrl-p").enter("ascii alone");
        let screen = bench.screen();
        let values = screen.lines().filter(|line| line.contains("|1"));
        assert_eq!(
            values
                .map(|line| line.split(" out").next().unwrap().matches('1').count())
                .sum::<usize>(),
            cells,
            "{screen}"
        );
        assert!(screen.is_ascii());
    }
}

#[test]
fn a_typed_call_that_makes_no_circuit_says_so() {
    on(&[]).press("a").enter("factor(x^7 + 1)").shows("R is not a circuit");
}
