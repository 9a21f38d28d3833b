//! How the workbench treats the terminal, and what it leaves behind however it ends.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Stdio;

use portable_pty::{PtySize, native_pty_system};
use rustix::process::Signal;

use crate::pty::keys::ESC;
use crate::pty::{Terminal, binary, command};

/// A workbench with unsaved work in it.
fn working(home: &Path) -> Terminal {
    let mut terminal = Terminal::open(home);
    terminal
        .expect("Welcome")
        .send("calculate\r")
        .expect("untitled")
        .send("GF(16)\rmine = a^3 + a^5\r")
        .expect("α¹¹");
    terminal
}

#[test]
fn quitting_gives_the_terminal_back() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path());
    assert!(!terminal.expect("Calculator").is_restored());
    assert!(terminal.send("quit\r").finish().success() && terminal.is_restored());
}

#[test]
fn every_signal_leaves_the_work_for_the_next_start_and_all_but_kill_the_terminal_restored() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP, Signal::KILL] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = working(home.path());
        assert!(terminal.signal(signal).finish().signal().is_some());
        assert_eq!(terminal.is_restored(), signal != Signal::KILL, "{signal:?}");
        Terminal::open(home.path()).expect("Recovered unsaved work").expect("mine = a^3 + a^5");
    }
}

#[test]
fn what_a_killed_workbench_left_on_the_screen_is_wiped() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path());
    let written = String::from_utf8_lossy(&terminal.expect("Calculator").written).into_owned();
    // Entering the alternate screen clears nothing in a terminal that was left on it.
    assert!(written.split_once("\x1b[?1049h").unwrap().1.contains("\x1b[2J"));
}

#[test]
fn ctrl_z_goes_to_the_shell_and_fg_comes_back() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = under_shell(home.path(), "\"$0\"; echo at the shell; read -r line; fg");
    assert!(terminal.expect("Calculator").send("\x1a").expect("at the shell").is_restored());
    assert!(terminal.send("\r").expect("Calculator").send("quit\r").finish().success());
}

/// The workbench as a job of a shell that runs `script`, in which it is `$0`.
fn under_shell(home: &Path, script: &str) -> Terminal {
    let mut shell = command(Path::new("/bin/sh"), home);
    shell.args(["-m", "-c", script]);
    shell.arg(binary());
    Terminal::run(shell)
}

/// What bash's `kill %1` does to a stopped job. The job holds the pipe open for as long as it lives.
const KILL_THE_JOB: &str = "mkfifo pipe; cat pipe & \"$0\" 9>pipe; kill -TERM %2; kill -CONT %2; \
                            wait %1; echo it ended; read -r line";

#[test]
fn after_ctrl_z_a_kill_ends_the_process_and_keeps_the_work() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = under_shell(home.path(), KILL_THE_JOB);
    terminal.expect("Welcome").send("calculate\rmine = 1234 * 1000\r").expect("1234000");
    assert!(terminal.send("\x1a").expect("it ended").is_restored());
    Terminal::open(home.path()).expect("Recovered unsaved work").expect("mine = 1234 * 1000");
}

#[test]
fn a_stop_from_outside_is_recovered_from_and_does_not_hinder_a_kill() {
    let home = tempfile::tempdir().unwrap();
    let script = "\"$0\"; stty sane; printf '\\033[2Jat the shell'; read -r line; fg";
    let mut terminal = under_shell(home.path(), script);
    terminal.expect("Calculator").signal_foreground(Signal::STOP).expect("at the shell");
    terminal.send("\r").expect("Calculator").send("calculate\r1234 * 1000\r").expect("1234000");
    assert!(!terminal.reads_whole_lines());

    let home = tempfile::tempdir().unwrap();
    let mut terminal = under_shell(home.path(), KILL_THE_JOB);
    terminal.expect("Calculator").signal_foreground(Signal::STOP).expect("it ended");
}

#[test]
fn input_that_is_longer_than_one_read_needs_no_further_key() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path());
    terminal.expect("Welcome").send("calculate\r").expect("untitled");
    let sum = "1000+".repeat(600);
    // While it is stopped, all of the input comes to wait at once.
    terminal.signal(Signal::STOP).send(&format!("k\x15\x1b[200~{sum}7\x1b[201~\r"));
    terminal.signal(Signal::CONT).expect("600007");
}

#[test]
fn ctrl_with_a_bracket_arrives_and_a_key_that_cannot_is_not_offered() {
    let home = tempfile::tempdir().unwrap();
    let keys = "[keys.global]\nplugins = 'ctrl-]'\nhelp = 'ctrl-1'\n";
    std::fs::write(home.path().join("config.toml"), keys).unwrap();
    std::fs::write(home.path().join("work.toml"), "statements = ['GF(4)']\n[view]\npane = 'field'")
        .unwrap();
    let mut gflab = command(&binary(), home.path());
    gflab.args(["--config", "config.toml", "work.toml"]);
    let mut terminal = Terminal::run(gflab);
    terminal.expect("`ctrl-1` will not arrive").send(ESC).expect("? help");
    terminal.send("\x1d").expect("reed-muller");
}

#[test]
fn a_paste_of_several_lines_waits_for_enter() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = working(home.path());
    terminal.send("\x1b[200~q = a^2\r\nq^2\x1b[201~").expect("q = a^2↵q^2").send("\r").expect("α⁴");
}

#[test]
fn a_plain_locale_gets_only_ascii_and_no_color_gets_no_colour() {
    let home = tempfile::tempdir().unwrap();
    let mut plain = command(&binary(), home.path());
    plain.env("LANG", "C");
    plain.env("NO_COLOR", "1");
    let mut terminal = Terminal::run(plain);
    terminal.expect("Welcome").send("tour\r");
    for (key, tab) in [
        ("1", "[1 Field]"),
        ("3", "[3 Code]"),
        ("4", "[4 Decoder]"),
        ("5", "[5 Register]"),
        ("?", "Help"),
    ] {
        terminal.expect("Calculator").send(key).expect(tab);
    }
    assert!(terminal.written.is_ascii());
    let written = String::from_utf8_lossy(&terminal.written);
    assert!(!written.contains("38;") && !written.contains("48;") && written.contains("\x1b[1m"));
}

#[test]
fn with_no_terminal_it_points_to_eval() {
    let home = tempfile::tempdir().unwrap();
    let output = std::process::Command::new(binary())
        .env("GFLAB_HOME", home.path())
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(
        !output.status.success() && String::from_utf8_lossy(&output.stderr).contains("gflab eval")
    );
}

#[test]
fn closing_the_terminal_ends_the_process_and_keeps_the_work() {
    // With no controlling terminal there is no SIGHUP, as under a shell that does not pass it on.
    for is_controlling in [true, false] {
        let home = tempfile::tempdir().unwrap();
        let mut gflab = command(&binary(), home.path());
        gflab.set_controlling_tty(is_controlling);
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pair.slave.spawn_command(gflab).unwrap();
        let mut screen = pair.master.try_clone_reader().unwrap();
        let mut keyboard = pair.master.take_writer().unwrap();
        drop(pair);
        read_until(&mut screen, "Calculator");
        write!(keyboard, "calculate\rmine = 1234 * 1000\r").unwrap();
        read_until(&mut screen, "1234000");
        drop((screen, keyboard));
        child.wait().unwrap();
        Terminal::open(home.path()).expect("Recovered unsaved work").expect("mine = 1234 * 1000");
    }
}

fn read_until(screen: &mut impl Read, text: &str) {
    let mut parser = vt100::Parser::default();
    let mut chunk = [0; 4096];
    while !parser.screen().contents().contains(text) {
        let length = screen.read(&mut chunk).unwrap();
        assert!(length > 0, "it ended before showing `{text}`");
        parser.process(&chunk[..length]);
    }
}

#[test]
fn paths_defaults_and_man_print_and_a_closed_pipe_ends_them_quietly() {
    let home = tempfile::tempdir().unwrap();
    for (subcommand, text) in
        [("paths", "config.toml"), ("defaults", "[keys.global]"), ("man", "gflab eval")]
    {
        let mut gflab = std::process::Command::new(binary());
        gflab.arg(subcommand).env("GFLAB_HOME", home.path());
        assert!(String::from_utf8(gflab.output().unwrap().stdout).unwrap().contains(text));
        let output = gflab.stdout(std::io::pipe().unwrap().1).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
}
