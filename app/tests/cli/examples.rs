//! The example workspaces. Their checks hold the course sheets' answers.

use std::fs;

use gflab_lang::Format;

use crate::run_in;

#[test]
fn every_example_runs_and_only_the_slips_are_wrong() {
    let folder = tempfile::tempdir().unwrap();
    for example in gflab_config::examples() {
        fs::write(folder.path().join("example.toml"), example.text).unwrap();
        let ended = run_in(folder.path(), &["run", "example.toml"], "");
        let checks = example
            .text
            .lines()
            .filter(|line| line.trim_start().get(1..7) == Some("check "))
            .count();
        let marks = ["✓ right", "✗ wrong"].map(|mark| ended.out.matches(mark).count());
        let expected = if example.name == "slips" { (3, [0, checks]) } else { (0, [checks, 0]) };
        assert_eq!((ended.status, marks), expected, "{}: {ended:#?}", example.name);
        assert!(checks > 0 || example.name == gflab_config::TOUR);
    }
}

#[test]
fn ascii_mode_writes_nothing_else_and_loses_no_sign() {
    let folder = tempfile::tempdir().unwrap();
    for example in gflab_config::examples() {
        fs::write(folder.path().join("example.toml"), example.text).unwrap();
        for format in Format::ALL {
            let arguments = ["run", "example.toml", "--format", format.name()];
            let unicode = run_in(folder.path(), &arguments, "").out;
            let ascii = run_in(folder.path(), &[&arguments[..], &["--ascii"]].concat(), "").out;
            assert!(ascii.is_ascii(), "{} as {format:?}", example.name);
            // A character with no stand-in would become a question mark.
            assert_eq!(
                ascii.matches('?').count(),
                unicode.matches('?').count(),
                "{}",
                example.name
            );
        }
    }
}
