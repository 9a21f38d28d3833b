//! From a damaged dump to the repaired file.

use std::fs;

use gflab_algebra::Rng;

use crate::run_in;

const FLASH: &str = r#"preset("linux-bch", m=13, t=4, size=512, swap_bits=true)"#;
const SECTOR: usize = 519;

#[test]
fn a_damaged_dump_is_identified_and_repaired() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let run = |arguments: &[&str]| run_in(folder.path(), arguments, "");
    let mut rng = Rng::new(1);
    let mut data: Vec<_> = (0..30 * 512).map(|_| rng.bits() as u8).collect();
    fs::write(path("data"), &data).unwrap();
    assert_eq!(run(&["encode", FLASH, "data", "dump"]).status, 0);

    let mut sound = fs::read(path("dump")).unwrap();
    sound[28 * SECTOR..].fill(0xff);
    data[28 * 512..].fill(0xff);
    let mut dump = sound.clone();
    (0..30).step_by(4).for_each(|sector| dump[sector * SECTOR + 9] ^= 0x21);
    fs::write(path("dump"), &dump).unwrap();

    let ended = run(&["identify", "--frame", "519", "--format", "json", "dump"]);
    let line: serde_json::Value = serde_json::from_str(&ended.out).unwrap();
    assert_eq!(line["value"]["bad"], serde_json::json!([0, 4, 8, 12, 16, 20, 24, 28, 29]));
    let statement = line["value"]["statement"].as_str().unwrap();

    let ended = run(&["decode", statement, "dump", "out"]);
    assert!(
        ended.err.contains("14 symbols in 7 blocks") && ended.err.contains("2 blocks were blank"),
        "{ended:?}"
    );
    assert_eq!(fs::read(path("out")).unwrap(), data);
    assert_eq!(run(&["decode", "--repair", statement, "dump", "out"]).status, 0);
    assert_eq!(fs::read(path("out")).unwrap(), sound);
}

#[test]
fn lines_of_hex_are_frames_and_no_find_is_status_3() {
    let folder = tempfile::tempdir().unwrap();
    let identify = |lines| run_in(folder.path(), &["identify", "-"], lines);
    let ended =
        identify("# Modbus\n01 03 00 00 00 0A C5 CD\n\n1103006b00037687\r\n01 83 02 C0 F1\n");
    assert!(ended.status == 0 && ended.out.starts_with("CRC-16/MODBUS"), "{ended:?}");

    let ended = identify("01 03 00 C5\n11 03 76 87\n");
    assert!(ended.status == 3 && ended.out.contains("byte 1 (03)"), "{ended:?}");

    let ended = identify("01 03 00 C5\n11 03 7G 87\n01 02 03 04\n");
    assert!(ended.status == 1 && ended.err.contains("line 2"), "{ended:?}");
}

#[test]
fn a_stream_needs_a_size() {
    let ended = crate::run(&["decode", r#"model(crc("CRC-32"))"#]);
    assert!(ended.status == 1 && ended.err.contains("add size="), "{ended:?}");
}

#[test]
fn a_dump_may_start_in_the_middle_of_a_frame_and_hex_is_no_stream() {
    const MODEL: &str = r#"model(crc("CRC-32/ISO-HDLC"), size=8)"#;
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let run = |arguments: &[&str]| run_in(folder.path(), arguments, "");
    let mut rng = Rng::new(1);
    fs::write(path("data"), [0; 80].map(|_| rng.bits() as u8)).unwrap();
    assert_eq!(run(&["encode", MODEL, "data", "dump"]).status, 0);
    let dump = fs::read(path("dump")).unwrap().split_off(5);
    fs::write(path("hex"), dump.iter().map(|byte| format!("{byte:02x}\n")).collect::<String>())
        .unwrap();
    fs::write(path("dump"), dump).unwrap();

    for file in ["dump", "hex"] {
        let ended = run(&["identify", "--frame", "12", "--skip", "7", file]);
        assert!(ended.out.contains(MODEL) && ended.out.contains("all 9 fit"), "{ended:?}");
        let ended = run(&["eval", &format!("identify(file={file:?}, frame=12, skip=7).statement")]);
        assert!(ended.out.contains("CRC-32/ISO-HDLC"), "{ended:?}");
    }
    let ended = run(&["decode", MODEL, "hex", "out"]);
    assert!(ended.status == 3 && ended.err.contains("hex is text in hex"), "{ended:?}");
}
