use crate::testing::Bench;

const MODBUS: &str = "01 03 00 00 00 0A C5 CD\n11 03 00 6B 00 03 76 87\n01 83 02 C0 F1\n";

#[test]
fn pasted_frames_are_marked_and_their_crc_opens_as_a_register() {
    let mut bench = Bench::with(&[]);
    bench.press("3 m").shows("Paste some frames").paste(MODBUS);
    bench.shows("CRC-16/MODBUS").shows("01 83 02 [C0 F1]").shows("all 3 fit");
    bench.enter("01 03 00 00 00 01 84 0B").shows("✗ bad").shows("3 of 4 fit");
    bench.press("backspace").hides("✗ bad").press("enter").hides("From samples");
    let search = r#"M = identify(["01030000000AC5CD", "1103006B00037687", "018302C0F1"])"#;
    assert_eq!(bench.statements(), [search, "R = M.register"]);
    bench.shows("CRC-16/MODBUS");
}

#[test]
fn frames_pasted_into_the_designer_open_the_dialog() {
    Bench::with(&[]).press("3").paste(MODBUS).shows("From samples").shows("CRC-16/MODBUS");
}

#[test]
fn a_finding_shows_what_it_would_repair_and_its_code_opens_in_the_designer() {
    let frames = r#""7E01020304050607084553EBF5", "7E01FF0304050607084553EBF5""#;
    let more = r#"encode(F, "1122334455667788AB"), encode(F, "5A0F1E2D3C4B5A6978"), encode(F, "C3A1B7D9E2F4061827")"#;
    let search = format!("M = identify([{frames}, {more}])");
    let mut bench = Bench::with(&["F = model(rs(12, 8, fcr=0, field=GF(256)), header=1)", &search]);
    bench.press("3 O").enter("M").shows("! 1 to repair").shows("(7E) 01 FF 03");
    assert!(bench.is_styled("FF", |styles| styles.error));
    bench.press("enter").shows("RS(12,8)");
    assert_eq!(bench.statements()[2], "C = M.code");
}

#[test]
fn a_missing_file_and_a_search_in_vain_say_so() {
    let mut bench = Bench::with(&[]);
    bench.press("3 m").enter("no-such-dump.bin 528").shows("✗");
    bench.paste("01 03 00 C5\n11 03 76 87").shows("No check found").press("enter");
    assert!(bench.statements().is_empty());
}

#[test]
fn neither_a_typo_nor_a_missing_file_nor_esc_loses_the_frames() {
    let mut bench = Bench::with(&[]);
    bench.press("3 m").paste(MODBUS);
    bench.enter("01 03 00 0O 00 01 84 0A").shows("0O is not hex").shows("all 3 fit");
    bench.press("ctrl-u").enter("01030000000184A").shows("odd number").shows("all 3 fit");
    bench
        .press("ctrl-u")
        .enter("no-such-dump.bin 2112")
        .shows("no-such-dump.bin")
        .hides("all 3 fit");
    bench.shows("back to the frames").press("backspace").shows("all 3 fit");
    bench.press("esc").hides("all 3 fit").press("m").shows("all 3 fit");
}

#[test]
fn a_pasted_log_says_what_is_left_out_and_padding_is_marked() {
    let log = "9:15:01 TX 01 03 00 00 00 0A C5 CD 00\r\n\
               9:15:02 TX 11 03 00 6B 00 03 76 87 00\r\n\
               9:15:03 RX 01 83 02 C0 F1 00 00 00 00\r\n";
    let mut bench = Bench::with(&[]);
    bench.press("3 m").paste(log).shows("9:15:01 TX").shows("CRC-16/MODBUS");
    bench.shows("padded with 00").shows("01 83 02 [C0 F1] (00 00 00 00)");
}

#[test]
fn a_sum_is_kept_and_shown_in_the_calculator() {
    let frames = "11 22 33 66\n91 A2 0F 42\nF0 0E 55 53\n7B 3C D1 88\n08 E9 64 55\nC7 5A 9E BF";
    let mut bench = Bench::with(&[]);
    bench.press("3 m").paste(frames).shows("all 6 fit").press("enter");
    bench.shows("M = identify(").shows("sum of 8 bits");
}
