//! Plugins that crash, change or go missing under an open workbench.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::pty::keys::END;
use crate::pty::{Terminal, binary, command};

const DECODE: &str = "D = decode(faulty(), [0, 1, 1])";

/// Builds the faulty fixture, and copies it over the library in place, as a careless script would.
fn build(home: &Path, fault: &str) {
    let app = Path::new(env!("CARGO_MANIFEST_DIR"));
    let status = Command::new("cc")
        .args(["-shared", "-fPIC", "-o", "built.so"])
        .args(format!("-DFAULT={fault} -I").split(' '))
        .args([app.join("../gf-api/include"), app.join("tests/plugins/fixtures/faulty.c")])
        .current_dir(home)
        .status();
    assert!(status.unwrap().success());
    fs::copy(home.join("built.so"), home.join("faulty.so")).unwrap();
    fs::write(home.join("config.toml"), "[plugins.faulty]\npath = 'faulty.so'\n").unwrap();
}

fn open(home: &Path) -> Terminal {
    let mut command = command(&binary(), home);
    command.args(["--config", "config.toml", "work.toml"]);
    Terminal::run(command)
}

fn write_workspace(home: &Path, statements: &[&str]) {
    let text = format!("format = 1\nstatements = {statements:?}\n[view]\npane = 'decoder'\n");
    fs::write(home.join("work.toml"), text).unwrap();
}

#[test]
fn after_a_plugin_crashes_the_next_start_has_the_work_and_names_the_plugin() {
    let home = tempfile::tempdir().unwrap();
    build(home.path(), "CRASH_DECODING");
    write_workspace(home.path(), &[]);
    let mut first = open(home.path());
    first.expect("work.toml").send(&format!(":{DECODE}\r"));
    assert!(!first.finish().success());
    assert!(first.expect("plugin faulty crashed").is_restored());

    let mut second = open(home.path());
    second.expect("Recovered unsaved work").expect("plugin faulty: it crashed gflab earlier");
    second.expect(DECODE);
}

#[test]
fn a_rebuilt_plugin_is_reloaded_with_one_key() {
    let home = tempfile::tempdir().unwrap();
    build(home.path(), "NO_CODEWORD");
    write_workspace(home.path(), &[DECODE]);
    let mut terminal = open(home.path());
    terminal.expect("Faulty(3,1)").send(END).expect("the plugin faulty arrived at");
    build(home.path(), "NONE");
    terminal.send("R").expect("Reloaded the plugins").send(END).expect("Corrected 1 error");
    terminal.send("P").expect("faulty 0.0.1 ok dynamic");
}

#[test]
fn a_workspace_that_needs_an_absent_plugin_opens_and_saves_whole() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("config.toml"), "").unwrap();
    write_workspace(home.path(), &[DECODE, "C = golay(23)"]);
    let mut terminal = open(home.path());
    terminal.expect("faulty is not a built-in function").expect("plugin that supplies it");
    terminal.send(":k = C.k\r").expect("k = 12").send("\x13").expect("Saved");
    let saved = fs::read_to_string(home.path().join("work.toml")).unwrap();
    assert!(saved.contains(DECODE) && saved.contains("k = C.k"), "{saved}");
}

#[cfg(target_os = "linux")]
#[test]
fn reloading_renews_the_static_data_of_a_cpp_plugin() {
    let home = tempfile::tempdir().unwrap();
    build(home.path(), "NONE -DUNIQUE_TITLE=\"First\"");
    write_workspace(home.path(), &[DECODE]);
    let mut terminal = open(home.path());
    terminal.expect("First(3,1)");
    build(home.path(), "NONE -DUNIQUE_TITLE=\"Later\"");
    terminal.send("R").expect("Later(3,1)");
}

#[cfg(target_os = "linux")]
#[test]
fn a_plugin_with_a_neighbour_reloads_until_the_neighbour_changes() {
    let home = tempfile::tempdir().unwrap();
    let app = env!("CARGO_MANIFEST_DIR");
    let cc = |arguments: &str| {
        let script = format!("cc -shared -fPIC -I '{app}/../gf-api/include' {arguments}");
        let status = Command::new("sh").args(["-c", &script]).current_dir(home.path()).status();
        assert!(status.unwrap().success());
    };
    let neighbour = format!("'{app}/host/tests/libraries/distance.c' -o libdistance.so");
    let source = fs::read_to_string(format!("{app}/host/tests/libraries/parity.c")).unwrap();
    let build = |title: &str| {
        fs::write(home.path().join("parity.c"), source.replace("\"Even\"", title)).unwrap();
        cc("parity.c -o parity.so -L. -ldistance '-Wl,-rpath,$ORIGIN'");
    };
    cc(&neighbour);
    build("\"First\"");
    fs::write(home.path().join("config.toml"), "[plugins.parity]\npath = 'parity.so'\n").unwrap();
    write_workspace(home.path(), &["D = decode(even(), [0, 1, 1, 0])"]);
    let mut terminal = open(home.path());
    terminal.expect("First(4,3)");
    build("\"Later\"");
    terminal.send("R").expect("Later(4,3)");
    cc(&format!("-DDISTANCE=1 {neighbour}"));
    terminal.send("R").expect("libdistance.so has changed").expect("restart gflab");
}

#[test]
fn a_saved_workspace_names_its_plugin_to_a_user_who_lacks_it() {
    let home = tempfile::tempdir().unwrap();
    let saved = || fs::read_to_string(home.path().join("work.toml")).unwrap();
    build(home.path(), "NONE");
    write_workspace(home.path(), &["C = golay(23)", DECODE]);
    open(home.path()).expect("Faulty(3,1)").send("\x13").expect("Saved").send("q").finish();
    assert!(
        saved().contains("[needs]\nfaulty = \"faulty\"\n") && !saved().contains("golay ="),
        "{}",
        saved()
    );

    fs::write(home.path().join("config.toml"), "").unwrap();
    open(home.path()).expect("needs the plugin faulty").send("\x13").expect("Saved");
    assert!(saved().contains("faulty = \"faulty\""), "{}", saved());
}
