//! `gflab encode` and `gflab decode`, run on real files and pipes.

#![cfg(test)]

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

const CODE: &str = "rs(255,223)";

/// A folder that holds `in`, and stands in for the user's home.
struct Folder(tempfile::TempDir);

fn text() -> Vec<u8> {
    (0..1000u32).map(|i| (i * i % 251) as u8).collect()
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("in"), text()).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn gflab(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gflab"));
        command.args(arguments).current_dir(self.0.path()).env_clear().env("HOME", self.0.path());
        command
    }

    fn run(&self, arguments: &[&str]) -> (i32, String) {
        finish(&mut self.gflab(arguments))
    }
}

/// The exit status, and standard error.
fn finish(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn files_come_back_through_codes_of_every_kind() {
    let folder = Folder::new();
    let codes = [
        CODE,
        "golay(24)",
        "reed_muller(1, 5)",
        "hamming(3, layout=positional)",
        "golay(11)",
        "GF(2^12); C = rs(100, 80)",
    ];
    for code in codes {
        assert_eq!(folder.run(&["encode", "-q", code, "in", "blocks"]), (0, String::new()));
        let mut blocks = folder.read("blocks");
        blocks[0] ^= 0x80;
        fs::write(folder.path("blocks"), blocks).unwrap();
        let (status, said) = folder.run(&["decode", code, "blocks", "out", "--threads", "3"]);
        assert!(status == 0 && said.contains("corrected 1 symbol in 1 block"), "{code}: {said}");
        assert_eq!(folder.read("out"), text());
    }
}

#[test]
fn a_pipe_gives_each_block_as_it_comes() {
    let folder = Folder::new();
    let mut command = folder.gflab(&["encode", "-q", CODE, "-"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(&text()[..230]).unwrap();
    let mut block = [0; 255];
    child.stdout.as_mut().unwrap().read_exact(&mut block).unwrap();
    assert_eq!(block[..223], text()[..223]);
    let rest = child.wait_with_output().unwrap();
    assert!(rest.status.success() && rest.stdout.len() == 7 + 32);
}

#[test]
fn failed_blocks_give_status_3_and_are_named() {
    let folder = Folder::new();
    folder.run(&["encode", CODE, "in", "blocks"]);
    let mut blocks = folder.read("blocks");
    blocks[255..3 * 255 + 40].iter_mut().step_by(2).for_each(|byte| *byte = !*byte);
    fs::write(folder.path("blocks"), &blocks).unwrap();

    let (status, said) = folder.run(&["decode", "-q", CODE, "blocks", "out"]);
    assert!(
        status == 3 && said.contains("3 blocks failed") && said.ends_with("1 to 3\n"),
        "{said}"
    );
    assert_eq!(folder.read("out")[223..446], blocks[255..478]);
    let said = folder.run(&["decode", "--format", "json", CODE, "blocks", "out"]).1;
    let line: serde_json::Value = serde_json::from_str(&said).unwrap();
    assert_eq!(line["value"]["failed_runs"], serde_json::json!([[1, 3]]));
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::new();
    fs::hard_link(folder.path("in"), folder.path("hard")).unwrap();
    let commands = ["in", "./in", "hard"].map(|out| folder.gflab(&["encode", CODE, "in", out]));
    #[cfg(unix)]
    let commands = {
        std::os::unix::fs::symlink("in", folder.path("soft")).unwrap();
        let linked = [["soft", "in"], ["in", "soft"]]
            .map(|[from, to]| folder.gflab(&["decode", CODE, from, to]));
        commands.into_iter().chain(linked)
    };
    let mut reading = folder.gflab(&["encode", CODE, "-", "in"]);
    let mut appending = folder.gflab(&["encode", CODE, "in"]);
    reading.stdin(File::open(folder.path("in")).unwrap());
    appending.stdout(File::options().append(true).open(folder.path("in")).unwrap());
    for mut command in commands.into_iter().chain([reading, appending]) {
        let (status, said) = finish(&mut command);
        assert!(status == 1 && said.contains("never overwritten"), "{command:?}: {said}");
        assert_eq!(folder.read("in"), text());
    }
}

#[test]
fn a_refusal_names_its_cause_and_leaves_the_output_alone() {
    let folder = Folder::new();
    let refusals = [
        ([CODE, "absent"], "cannot read absent: there is no such file"),
        ([CODE, "."], "cannot read ."),
        (["GF(16)", "-"], "must be a code"),
        (["in", "-"], "The code comes before the files"),
        (["rs(9, 5, field=GF(2^20))", "-"], "up to 16 bits"),
    ];
    for ([code, input], cause) in refusals {
        let (status, said) = folder.run(&["encode", code, input, "in"]);
        assert!(status == 1 && said.contains(cause), "{said}");
        assert_eq!(folder.read("in"), text());
    }
    assert_eq!(folder.run(&["decode", CODE, "--threads", "0"]).0, 2);
}
