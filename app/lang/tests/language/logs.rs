//! Frames as tools write them.

use gflab_algebra::Rng;
use gflab_lang::functions::captures::Frames;

use crate::assert_has;

type Writer = fn(usize, &[u8]) -> String;

fn hex(bytes: &[u8], gap: &str) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(gap)
}

fn characters(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| if byte.is_ascii_graphic() { byte.into() } else { '.' }).collect()
}

/// A listing with sixteen bytes in a row.
fn rows(frame: &[u8], row: Writer) -> String {
    frame.chunks(16).enumerate().map(|(index, bytes)| row(16 * index, bytes) + "\n").collect()
}

fn in_pairs(bytes: &[u8]) -> String {
    bytes.chunks(2).map(|pair| hex(pair, "")).collect::<Vec<_>>().join(" ")
}

/// Ways to write frame number `n`.
const WRITERS: [Writer; 40] = [
    |n, frame| format!("{}) {}", n + 8, hex(frame, " ")),
    |_, frame| {
        rows(frame, |at, row| {
            format!("{:#x} <buf+{at}>:\t0x{}", 0x2000_0100 + at, hex(row, "\t0x"))
        })
    },
    |_, frame| format!("<{}>", hex(frame, "><")),
    |_, frame| format!("<Buffer {}>", hex(frame, " ")),
    |_, frame| format!("b'{}'", hex(frame, "")),
    |_, frame| format!("RX: {}", format!("{frame:X?}").replace([',', '[', ']'], "")),
    |_, frame| {
        format!("D/BLE: {:?}", frame.iter().map(|byte| byte.cast_signed()).collect::<Vec<_>>())
    },
    |n, frame| format!("RX {} {}", 7 + n, hex(frame, " ")),
    |n, frame| format!("{} {} ms", hex(frame, " "), 97 + n),
    |n, frame| format!("+RCV=50,{},{},-{},29", 8 + n, hex(frame, ""), 97 + n),
    |_, frame| format!("[A4:C1:38:12:34:56] notify: {}", hex(frame, " ")),
    |n, frame| format!("\x1b[0;32mI ({n}234) UART: {} \x1b[0m", hex(frame, " ")),
    |n, frame| format!("model : probe {n}\ncodes : {{{}}}{}", 8 * frame.len(), hex(frame, "")),
    |_, frame| rows(frame, |at, row| format!("[  1.5] rx: {at:08x}: {}", hex(row, " "))),
    |_, frame| {
        rows(frame, |at, row| {
            format!("I (12) rx: {:#x}   {}  |..|", 0x3ffb_4280 + at, hex(row, " "))
        })
    },
    |_, frame| {
        let ruler = hex(&(0..16).collect::<Vec<_>>(), " ");
        format!("{ruler}\n{}", rows(frame, |at, row| format!("{at:08X}   {}", hex(row, " "))))
    },
    |_, frame| hex(frame, " "),
    |_, frame| hex(frame, ":"),
    |_, frame| format!("[{}]", hex(frame, "][")),
    |_, frame| format!("{}  ; seen twice", hex(frame, " ")),
    |n, frame| format!("{n}: {}", hex(frame, " ")),
    |n, frame| format!("{} {}", 9700 + 150 * n, hex(frame, " ")),
    |n, frame| format!("12:00:{n:02} {}", hex(frame, " ")),
    |n, frame| {
        format!("2026-12-21 12:00:{n:02}.125 -> {} ({} bytes)", hex(frame, " "), frame.len())
    },
    |n, frame| format!("[{n:4}.370] RX:{} ok", hex(frame, " ")),
    |n, frame| format!("U{} {}", n % 2, hex(frame, " ")),
    |n, frame| format!("0.{n:03},rx,\"{}\",ok", hex(frame, "")),
    |n, frame| format!("{{\"time\": {n}.5, \"data\": \"{}\"}}", hex(frame, "")),
    |_, frame| format!("  can0  18FEF100  [{:02}]  {}", frame.len(), hex(frame, " ")),
    |n, frame| format!("(1700000000.{n:06}) can0 123#{}", hex(frame, "")),
    |_, frame| format!("18FEF100##1{}", hex(frame, "")),
    |_, frame| format!("{frame:?}"),
    |_, frame| format!("b'{}'", frame.escape_ascii()),
    |n, frame| format!("got {n} b'{}'", frame.escape_ascii()),
    |n, frame| format!("static const char pkt{n}[] = {{\n0x{} /* {{}} */\n}};", hex(frame, ", 0x")),
    |_, frame| rows(frame, |at, row| format!("{at:04x}   {}", hex(row, " "))),
    |_, frame| {
        rows(frame, |at, row| format!("{at:04x}   {:47}   {}", hex(row, " "), characters(row)))
    },
    |_, frame| {
        rows(frame, |at, row| format!("{at:08x}: {:39}  {}", in_pairs(row), characters(row)))
    },
    |_, frame| {
        let row: Writer =
            |at, row| format!("{at:08x}  {:48}  |{}|", hex(row, " "), characters(row));
        format!("{}{:08x}", rows(frame, row), frame.len())
    },
    |n, frame| {
        let row: Writer = |at, row| format!("\t0x{at:04x}:  {}", in_pairs(row));
        format!("12:00:{n:02}.5 IP a > b: UDP, length 12\n{}", rows(frame, row))
    },
];

fn read(text: impl AsRef<[u8]>) -> Result<Frames, String> {
    Frames::of_file(text.as_ref(), None).map_err(|error| error.message.to_string())
}

fn notes(text: &str) -> String {
    read(text).unwrap().notes.iter().map(|note| format!("{note}\n")).collect()
}

#[test]
fn every_way_of_writing_frames_reads_back() {
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        let frame = |_| (0..4 + rng.index(36)).map(|_| rng.bits() as u8).collect();
        let frames: Vec<Vec<u8>> = (0..6).map(frame).collect();
        for write in WRITERS {
            let text: String = (0..).zip(&frames).map(|(n, own)| write(n, own) + "\n").collect();
            assert_eq!(read(&text).map(|read| read.frames), Ok(frames.clone()), "\n{text}");
        }
    }
}

#[test]
fn a_table_of_bytes_is_cut_at_its_pauses() {
    let table =
        "Time [s],Value,Error\n0.000,0x01,\n0.001,0x83,\n0.002,0x02,\n0.050,0xC0,\n0.051,0xF1,\n";
    assert_eq!(read(table).unwrap().frames, [vec![1, 0x83, 2], vec![0xc0, 0xf1]]);
    assert_has(&notes(table), &["make 2 frames"]);
}

#[test]
fn what_is_left_out_is_said() {
    assert_eq!(notes("# Modbus\n01 83 02\n0183 03\n"), "");
    assert_has(
        &notes("time,data\n0.5,018302\n0.7,018303\n"),
        &["without \"0.5,\"", "Line 1 has no"],
    );
    assert_has(&notes("1 2 200\n3 4 5\n"), &["read as decimal"]);
    assert_has(&notes(&"22,20,13,15,70\n".repeat(6)), &["Are they decimal?"]);
    assert_has(&notes(&format!("{}\nA1 B2\n", "C3 ".repeat(16))), &["join the two"]);
    assert_has(&notes("D1,D2,D3,D4,D5,D6,D7\n01,83,02,C0,F1,00,00\n"), &["Line 1 has no"]);
    assert_has(&notes("Dear reader,\nthis is no capture.\n"), &["its characters"]);
}

#[test]
fn whatever_reads_as_hex_is_kept() {
    let grouped = read("0001 05 06 C5CD\n0002 07 08 A1B2\n").unwrap();
    assert_eq!(grouped.frames[1], [0, 2, 7, 8, 0xa1, 0xb2]);
    let timed = format!("1000 {0}\n1008 {0}\n", "01 03 04 F5 B1 65 22 32");
    assert_eq!(read(timed).unwrap().frames.len(), 2);
    let labelled = read("RX AA55 01 C5CD\nRX AA55 02 A1B2\n").unwrap();
    assert_eq!(labelled.frames[1], [0xaa, 0x55, 2, 0xa1, 0xb2]);
}

#[test]
fn a_printable_frame_is_still_one_frame_and_utf_16_is_text() {
    assert_eq!(read("SN 123456 x9").unwrap().frames, [b"SN 123456 x9"]);
    let wide: Vec<_> =
        "\u{feff}01 83\r\n02 C0\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(wide).unwrap().frames, [[1, 0x83], [2, 0xc0]]);
}

#[test]
fn a_typo_is_an_error_and_not_a_shorter_frame() {
    let refusals = [
        ("0O 03 04 05", "line 3: 0O is not hex"),
        ("01 03 0G 05 06", "line 3: 0G is not hex"),
        ("RX 01 03 04 ?? 06", "line 3: ?? is not hex"),
        ("01 03 04 056", "line 3: 056 has an odd number"),
        ("RX 0103040", "line 3: 0103040 has an odd number"),
    ];
    for (line, said) in refusals {
        assert_has(&read(format!("RX 0A 0B 0C\nRX 0D 0E 0F\n{line}\n")).unwrap_err(), &[said]);
    }
    let cut = "0000  01 02 03\n0003  04 05 06\n0009  07 08 09\n";
    assert_has(&read(cut).unwrap_err(), &["is a line missing"]);
    assert_has(&read("0000000 0301 4e04\n0000004\n").unwrap_err(), &["words and not bytes"]);
}

#[test]
fn no_text_makes_the_reader_panic() {
    let pieces = [
        "0",
        "00",
        "0000",
        "123",
        "1f",
        " ",
        "  ",
        "\n",
        "#",
        "##",
        ":",
        "b'",
        "'",
        "\\",
        "{",
        "}",
        "=",
        "[8]",
        "*",
        "0x",
        "0.5",
        ",",
        "é",
        "\u{a0}",
        "|",
        "(",
        "12:00:00",
        "-",
        "<",
        "00000008: ",
        "01 02 03 04 05 06 07 18 ",
        "{8}",
    ];
    let mut rng = Rng::new(1);
    let frames = (0..20_000).filter_map(|_| {
        let text: String = (0..rng.index(14)).map(|_| pieces[rng.index(pieces.len())]).collect();
        Frames::of_text(&text, None)?.ok()
    });
    assert!(frames.count() > 1000);
}
