//! Each way of losing work, and that none is lost. Dropping a bench without closing it is a kill.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::testing::Bench;
use crate::workbench::Effect;

const SAVED: &str = "# mine\nformat = 1\nstatements = [\"GF(16)\"]\n";

fn home_with_file() -> (TempDir, PathBuf) {
    let home = tempfile::tempdir().unwrap();
    let file = gflab_workspace::real_path(home.path()).join("work.toml");
    fs::write(&file, SAVED).unwrap();
    (home, file)
}

fn edited(home: &TempDir, file: &Path, statement: &str) -> Bench {
    let mut bench = Bench::at_home(home.path(), Some(file));
    bench.press(":").enter(statement).shows("work.toml •");
    bench
}

fn text_of(file: &Path) -> String {
    fs::read_to_string(file).unwrap()
}

#[test]
fn saving_keeps_the_comment_and_the_next_start_opens_the_same_file_and_pane() {
    let (home, file) = home_with_file();
    let mut bench = edited(&home, &file, "b = a^3");
    bench.press("1 ctrl-s").shows("Saved").hides("•").press("q");
    assert_eq!(bench.effects, [Effect::Quit]);
    assert!(text_of(&file).starts_with("# mine\n"));
    let mut next = Bench::at_home(home.path(), None);
    next.shows("[1 Field]").shows("work.toml").hides("Recovered");
    assert_eq!(next.statements(), ["GF(16)", "b = a^3"]);
}

#[test]
fn work_outlives_any_number_of_kills() {
    let (home, file) = home_with_file();
    drop(edited(&home, &file, "b = a^3"));
    for named in [None, Some(file.as_path()), None] {
        let mut next = Bench::at_home(home.path(), named);
        next.shows("Recovered unsaved work").shows("work.toml •").shows("α³");
    }
    assert_eq!(text_of(&file), SAVED);
}

#[test]
fn recovered_work_still_notices_a_file_that_has_changed() {
    let (home, file) = home_with_file();
    drop(edited(&home, &file, "b = a^3"));
    fs::write(&file, SAVED.replace("16", "8")).unwrap();
    Bench::at_home(home.path(), None).press("ctrl-s").shows("has changed on disk");
}

#[test]
fn work_that_kills_each_start_is_opened_unrun() {
    let (home, file) = home_with_file();
    drop(edited(&home, &file, "b = a^3"));
    let config =
        gflab_config::Config::load_with(Some(gflab_config::Paths::under(home.path())), None)
            .unwrap();
    drop(crate::workbench::Workbench::start(
        Bench::setup(config, None),
        std::sync::Arc::new(|| {}),
    ));
    Bench::at_home(home.path(), None)
        .shows("has not been run")
        .hides("α³")
        .press("ctrl-r")
        .shows("α³");
}

#[test]
fn two_workbenches_keep_apart_and_both_are_recovered() {
    let (home, file) = home_with_file();
    let first = edited(&home, &file, "first = 1");
    let second = edited(&home, &file, "second = 2");
    assert_eq!(second.statements(), ["GF(16)", "second = 2"]);
    drop((first, second));
    let mut one = Bench::at_home(home.path(), None);
    one.shows("other unsaved work").press("o").shows("unsaved");
    let mut both = [one.statements(), Bench::at_home(home.path(), None).statements()].concat();
    both.sort();
    assert_eq!(both, ["GF(16)", "GF(16)", "first = 1", "second = 2"]);
}

#[test]
fn a_file_saved_by_another_workbench_is_overwritten_only_on_a_yes() {
    let (home, file) = home_with_file();
    let mut first = edited(&home, &file, "first = 1");
    let mut second = edited(&home, &file, "second = 2");
    first.press("ctrl-s");
    second.press("ctrl-s").shows("has changed on disk").press("enter esc").shows("•");
    assert!(text_of(&file).contains("first"));
    second.press("ctrl-s y").shows("Saved");
    assert!(text_of(&file).contains("second"));
}

#[test]
fn saving_as_an_existing_file_asks_first() {
    let (home, file) = home_with_file();
    let mut bench = Bench::at_home(home.path(), None);
    bench
        .enter("calculate")
        .enter("GF(8)")
        .press("ctrl-s")
        .enter(file.with_extension("").to_str().unwrap());
    bench
        .shows("Overwrite?")
        .press("n")
        .enter(file.with_file_name("other").to_str().unwrap())
        .shows("other.toml");
    assert_eq!(text_of(&file), SAVED);
    assert!(text_of(&file.with_file_name("other.toml")).contains("GF(8)"));
}

#[test]
fn a_save_that_fails_neither_quits_nor_loses_anything() {
    let (home, file) = home_with_file();
    let mut permissions = fs::metadata(&file).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&file, permissions).unwrap();
    let mut bench = edited(&home, &file, "b = a^3");
    bench.press("q y").shows("Not saved").shows("read-only").shows("•");
    assert_eq!((bench.effects.len(), text_of(&file).as_str()), (0, SAVED));
    drop(bench);
    Bench::at_home(home.path(), None).shows("b = a^3");
}

#[test]
fn leaving_unsaved_work_always_asks_and_a_discard_is_final() {
    let (home, file) = home_with_file();
    let mut bench = edited(&home, &file, "b = a^3");
    for leave in ["q", "ctrl-c", "ctrl-n enter", "o enter"] {
        bench.press(leave).shows("Save the changes to work.toml?").press("esc").shows("b = a^3");
    }
    bench.press("q n");
    assert_eq!(bench.effects, [Effect::Quit]);
    bench.workbench.close();
    assert_eq!(Bench::at_home(home.path(), None).statements(), ["GF(16)"]);
}

#[test]
fn a_statement_that_fails_on_opening_is_kept_and_the_rest_runs() {
    let (home, file) = home_with_file();
    fs::write(&file, "format = 1\nstatements = ['GF(16)', 'absent(3)', 'a^3 + a^5']").unwrap();
    Bench::at_home(home.path(), Some(&file)).shows("✗ absent is not").shows("α¹¹").press("ctrl-s");
    assert!(text_of(&file).contains("absent(3)"));
}

#[test]
fn a_newer_format_is_refused_and_the_open_work_stays() {
    let (home, file) = home_with_file();
    let newer = file.with_file_name("newer.toml");
    fs::write(&newer, "format = 2").unwrap();
    let mut bench = edited(&home, &file, "b = a^3");
    bench.press("o").enter(&format!("\"{}\"", newer.display())).press("n").shows("work.toml •");
    assert!(bench.workbench.message_text().contains("has format 2"));
    assert_eq!(text_of(&newer), "format = 2");
}

#[test]
fn a_state_folder_that_cannot_be_written_is_reported() {
    let (home, file) = home_with_file();
    fs::write(home.path().join("state"), "a file, not a folder").unwrap();
    edited(&home, &file, "b = a^3")
        .shows("would not survive a crash")
        .press("ctrl-s")
        .shows("Saved");
}
