use std::fs;
use std::io::Read;

use crate::{gflab_in, run, run_in};

#[test]
fn only_expressions_print() {
    let ended = run(&["eval", "GF(16); b = a^3; set notation = decimal; b + 1; log(b)"]);
    assert_eq!((ended.status, ended.out.as_str()), (0, "9  # in GF(16)\n3\n"));
    assert!(
        run(&["eval", "GF(16)"]).out.contains("1 + x + x⁴"),
        "a field that is chosen last is shown"
    );
}

#[test]
fn flags_go_before_or_after_the_command() {
    let line = r#"{"type":"integer","text":"-3","value":-3}"#.to_owned() + "\n";
    assert_eq!(run(&["--format", "json", "--ascii", "eval", "-3"]).out, line);
    assert_eq!(run(&["eval", "-3", "--ascii", "--format=json"]).out, line);
}

#[test]
fn the_status_tells_errors_from_bad_usage_and_wrong_checks() {
    let status = |arguments: &[&str]| run(arguments).status;
    assert_eq!(status(&["eval", "decode(bch(31, t=2), 1 + x^17 + x^28)"]), 0);
    assert_eq!(status(&["eval", "1/0"]), 1);
    assert_eq!(status(&["run", "absent.gf"]), 1);
    assert_eq!(
        [
            status(&["eval"]),
            status(&["eval", "--frmat"]),
            status(&["eval", "1", "--format", "pdf"])
        ],
        [2; 3]
    );
    let marked = run(&["eval", "check 1 == 1; check x == 1; check 2 == 2"]);
    assert_eq!((marked.status, marked.out.lines().last()), (3, Some("3 checks: 2 right, 1 wrong")));
}

#[test]
fn a_script_stops_at_its_first_error_and_points_at_it() {
    let folder = tempfile::tempdir().unwrap();
    let ended = run_in(folder.path(), &["run", "-"], "GF(8)\r\na^3 # fine\r\nx + 9\r\na^4");
    assert_eq!((ended.status, ended.out.as_str()), (1, "α³  # in GF(8)\n"));
    assert!(
        ended.err.starts_with("error: standard input: line 3: 9 is not an element"),
        "{}",
        ended.err
    );
    assert!(ended.err.ends_with("  x + 9\n      ^\n"), "{}", ended.err);
}

#[test]
fn a_script_writes_its_exports_and_a_workspace_never_does() {
    let folder = tempfile::tempdir().unwrap();
    let statements = r#"['export(x + 1, "p.csv")', "1/0", "2 + 2"]"#;
    fs::write(folder.path().join("w.toml"), format!("format = 1\nstatements = {statements}"))
        .unwrap();
    let ended = run_in(folder.path(), &["run", "w.toml"], "");
    assert_eq!((ended.status, ended.out.as_str()), (1, "4\n"), "it carries on past the error");
    assert_eq!(run_in(folder.path(), &["report", "w.toml", "w.md"], "").status, 1);
    assert!(!folder.path().join("p.csv").exists());

    assert_eq!(run_in(folder.path(), &["eval", r#"export(x + 1, "p.csv")"#], "").status, 0);
    assert_eq!(fs::read_to_string(folder.path().join("p.csv")).unwrap(), "1 + x\n");
}

#[test]
fn a_report_has_the_notes_and_never_replaces_its_source() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("hw.txt"), "# Problem 1\nD = decode(bch(7, t=1), x)\n").unwrap();
    assert_eq!(run_in(folder.path(), &["report", "hw.txt", "hw.md"], "").status, 0);
    let report = fs::read_to_string(folder.path().join("hw.md")).unwrap();
    assert!(report.starts_with("Problem 1\n") && report.contains("### Syndromes"), "{report}");
    assert_eq!(run_in(folder.path(), &["report", "hw.txt", "./hw.txt"], "").status, 1);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let mut child =
        gflab_in(folder.path()).args(["eval", "identity(600); identity(600)"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn completions_know_the_commands() {
    assert!(run(&["completions", "bash"]).out.contains("report"));
}

/// On Unix, the main thread is given less stack than Windows gives it.
#[test]
fn the_deepest_nesting_needs_no_large_main_stack() {
    let depth = gflab_lang::limits::NESTING.max - 1;
    let statement = format!("{}x{}", "monic(".repeat(depth), ")".repeat(depth));
    let gflab = env!("CARGO_BIN_EXE_gflab");
    let mut command = std::process::Command::new(if cfg!(unix) { "sh" } else { gflab });
    if cfg!(unix) {
        command.args(["-c", "ulimit -s 256; exec \"$0\" \"$@\"", gflab]);
    }
    let home = tempfile::tempdir().unwrap();
    let output =
        command.args(["eval", &statement]).env("GFLAB_HOME", home.path()).output().unwrap();
    assert_eq!(output.stdout, b"x  # over GF(2)\n", "{output:?}");
}
