//! Streams of soft decisions.

use std::fs;

use crate::run_in;

#[test]
fn weak_errors_are_corrected_from_bytes_and_from_floats() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let message: Vec<u8> = (0..=255).cycle().take(700).collect();
    fs::write(path("message"), &message).unwrap();
    let cases: [(&str, &[&str]); 5] = [
        ("preset(\"ccsds-ldpc\", n=128)", &[]),
        ("preset(\"ccsds-conv\")", &[]),
        ("preset(\"lte\", k=40)", &[]),
        ("convolutional([7, 5], k=80)", &["--method", "bcjr"]),
        ("bch(15, t=2)", &["--method", "chase", "--with", "flips=4"]),
    ];
    for (code, flags) in cases {
        assert_eq!(
            run_in(folder.path(), &["encode", code, "message", "sent"], "").status,
            0,
            "{code}"
        );
        let sent = fs::read(path("sent")).unwrap();
        // Every fifth value has the wrong sign, which is too many for hard decisions.
        let value = |bit: usize| {
            let sign = 1 - 2 * (sent[bit / 8] >> (7 - bit % 8) & 1) as i8;
            if bit % 5 == 2 { -2 * sign } else { 40 * sign }
        };
        let values = (0..8 * sent.len()).map(value);
        let bytes: Vec<u8> = values.clone().map(|value| value as u8).collect();
        let floats = values.flat_map(|value| f32::from(value).to_le_bytes()).collect();
        for (form, input) in [("i8", bytes), ("f32", floats)] {
            fs::write(path("soft"), input).unwrap();
            let ended = run_in(
                folder.path(),
                &[&["decode", code, "--soft", form, "soft", "out"], flags].concat(),
                "",
            );
            assert!(
                ended.status == 0 && fs::read(path("out")).unwrap() == message,
                "{code}, {form}: {ended:?}"
            );
        }
    }
}
