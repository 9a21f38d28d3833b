//! The jobs that a first start offers, each counted in keys. A paste is one key.

use tempfile::TempDir;

use crate::testing::Bench;
use crate::workbench::Effect;

fn first_start() -> (TempDir, Bench) {
    let home = tempfile::tempdir().unwrap();
    let mut bench = Bench::at_home(home.path(), None);
    bench.shows("Welcome to gflab").shows("Decode a word");
    (home, bench)
}

/// The word of Lin and Costello's example of Reed-Solomon decoding.
#[test]
fn a_given_reed_solomon_word_is_decoded_in_at_most_20_keys() {
    let (_home, mut bench) = first_start();
    bench.press("enter").enter("RS(15,9)").shows("Received word");
    bench.paste("0 0 0 α^7 0 0 α^3 0 0 0 0 0 α^4 0 0").press("enter end");
    bench
        .shows("Corrected 3 errors")
        .shows("positions = [3, 6, 12]")
        .shows("σ(x) = 1 + α⁷x + α⁴x² + α⁶x³");
    assert_eq!(bench.inputs, 13);
}

#[test]
fn the_standard_array_of_a_given_generator_matrix_takes_at_most_12_keys() {
    let (_home, mut bench) = first_start();
    bench.press("down enter").paste("1 0 1 1 0\n0 1 0 1 1\n").press("enter ] ] ] ] ]");
    bench
        .shows("[Array]")
        .shows("8 rows")
        .shows("00000 10110 01011 11101")
        .shows("00001 10111 01010 11100");
    assert_eq!(bench.inputs, 9);
    assert_eq!(bench.statements(), ["C = linear(G=[1 0 1 1 0; 0 1 0 1 1])"]);
}

/// HELLO WORLD in a version 1-M symbol.
#[test]
fn the_parity_of_a_pasted_qr_message_takes_at_most_15_keys() {
    let (_home, mut bench) = first_start();
    bench.press("down enter").enter("qr").press("e");
    bench.paste("20 5B 0B 78 D1 72 DC 4D 43 40 EC 11 EC 11 EC 11").press("enter");
    bench.shows("parity C4 23 27 77 EB D7 E7 E2 5D 17");
    assert_eq!(bench.inputs, 8);
}

/// The request to read ten holding registers, which goes out with C5 CD.
#[test]
fn the_modbus_crc_of_a_pasted_frame_takes_at_most_15_keys() {
    for (keys, count) in [("", 9), ("down down down enter", 13)] {
        let (_home, mut bench) = first_start();
        bench.press(keys).enter("modbus").paste("01 03 00 00 00 0A").press("enter");
        bench.shows("CRC-16/MODBUS").shows("0xCDC5");
        assert_eq!(bench.inputs, count);
    }
}

#[test]
fn the_other_jobs_ask_only_for_what_they_need() {
    let (_home, mut bench) = first_start();
    bench.enter("field").enter("27").shows("[1 Field]").shows("GF(27) over GF(3)");
    bench.press("ctrl-n").enter("register").press("n").enter("galois").shows("Galois LFSR");
    bench.press("ctrl-n").enter("exercises").press("n").enter("rs 7 3");
    bench.shows("Set exercises").shows("E = exercises(C)").shows("exercises-key.tex");
}

#[test]
fn a_message_of_another_size_says_where_to_change_the_code() {
    let (_home, mut bench) = first_start();
    let message = "40 D2 75 47 76 17 32 06 27 26 96 C6 C6 96 70 EC 11 EC 11";
    bench
        .enter("qr")
        .press("e")
        .paste(message)
        .press("enter")
        .shows("has 19 symbols")
        .shows("another size");
    bench.press("esc down down down").enter("19").press("e").paste(message).press("enter");
    bench.shows("RS(26,19)").shows("message 40 D2 75").shows("parity");
}

#[test]
fn quitting_and_suspending_work_over_the_jobs() {
    let (_home, mut bench) = first_start();
    bench.press("ctrl-z ctrl-q");
    assert_eq!(bench.effects, [Effect::Suspend, Effect::Quit]);
}

#[test]
fn closing_the_jobs_leaves_the_workspace_as_it_was() {
    let mut bench = Bench::with(&["GF(16)"]);
    bench.press("ctrl-n").shows("What would you like to do?").press("esc");
    assert_eq!(bench.statements(), ["GF(16)"]);
}

#[test]
fn every_picker_finds_the_standards_by_name() {
    for keys in ["1 f", "3 f", "4 enter", "5 a", "?", "ctrl-p", "o", "O", "ctrl-n"] {
        for (name, found) in
            [("qr", "qr-format"), ("modbus", "CRC-16/MODBUS"), ("crc32c", "CRC-32/ISCSI")]
        {
            Bench::with(&["GF(16)"]).press(keys).type_text(name).shows(found);
        }
    }
    Bench::with(&["GF(16)"]).press("?").enter("pocsag").shows("[3 Code]").shows("BCH(31,21)");
}

#[test]
fn the_tour_has_a_stop_in_each_pane_and_esc_ends_it() {
    let (_home, mut bench) = first_start();
    bench.enter("tour");
    assert!(bench.is_styled("┏━", |styles| styles.lit));
    for (stop, tab) in
        ["5 Register", "1 Field", "2 Calculator", "3 Code", "4 Decoder"].iter().enumerate()
    {
        bench.shows(&format!("[{tab}]")).shows(&format!("Tour, stop {} of 5", stop + 1));
        // An action that the note names and that does not exist would show in brackets.
        let note: String =
            bench.screen().lines().skip(usize::from(bench.find("Tour,").y)).collect();
        assert!(!note.contains(['{', '}']) && !note.contains(" ("), "{note}");
        bench.press("tab");
    }
    bench.press("esc").hides("Tour, stop");
}

#[test]
fn a_click_on_a_hint_presses_its_key() {
    let mut bench = Bench::with(&["D = decode(bch(15, t=2), x)"]);
    bench.press("4").click("→").shows("step 2 of").click("←").shows("step 1 of");
    bench.click("edit").shows("EDITING").click("done").click("help").shows("╭ Help");
    bench.click("close").hides("╭ Help");
}

#[test]
fn a_code_or_a_family_can_be_typed_at_the_start() {
    let (_home, mut bench) = first_start();
    bench.enter("rs 15 9").shows("[3 Code]").shows("RS(15,9)");
    let (_home, mut bench) = first_start();
    bench.enter("fire").shows("‹ fire ›");
}
