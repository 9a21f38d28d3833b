//! The frame: tabs, the statement line, undo, long work, the wide layout, copying and exporting.

use std::sync::Arc;
use std::time::{Duration, Instant};

use gflab_algebra::{job, say};
use gflab_config::{Ascii, Config, examples};
use gflab_lang::{Function, FunctionTable, Session};
use gflab_workspace::Workspace;

use crate::input::Input;
use crate::testing::Bench;
use crate::workbench::Effect;

/// A session in which `forever()` runs until it is stopped and `fault()` panics.
fn troublesome() -> Session {
    let mut functions = FunctionTable::built_in();
    let forever = Function::new("forever", |_| {
        loop {
            job::report(say!("counting sheep"), Some(0.5));
            std::thread::yield_now();
        }
    });
    functions.add("Trouble", forever).unwrap();
    functions.add("Trouble", Function::new("fault", |_| panic!("on purpose"))).unwrap();
    Session::new(Arc::new(functions))
}

#[test]
fn a_first_start_opens_the_tour_and_the_picker_reaches_every_example() {
    let home = tempfile::tempdir().unwrap();
    let mut bench = Bench::past_the_welcome(home.path());
    bench.shows("Tour, stop 1 of 5").shows("? help");
    for example in examples() {
        bench.press("ctrl-o").enter(example.name);
        assert_eq!(bench.statements(), Workspace::parse(example.text, "").unwrap().statements);
    }
}

#[test]
fn digits_tab_and_the_mouse_choose_a_pane() {
    let mut bench = Bench::with(&["GF(8)"]);
    bench
        .press("1")
        .shows("[1 Field]")
        .press("tab tab")
        .shows("[3 Code]")
        .press("shift-tab shift-tab")
        .shows("[1 Field]");
    bench.click("Register").shows("[5 Register]");
    assert!(bench.is_styled("[5 Register]", |styles| styles.accent));
}

#[test]
fn esc_and_a_key_that_arrive_together_are_still_two_keys() {
    Bench::with(&[])
        .press("enter")
        .type_text("1 + 2")
        .press("alt-b")
        .type_text("3")
        .shows("1 + 32")
        .press("alt-3")
        .shows("[3 Code]");
}

#[test]
fn the_statement_line_shows_a_result_and_keeps_a_mistake_for_mending() {
    let mut bench = Bench::with(&["GF(16)"]);
    bench.press("1 :").enter("a^3 + a^5").shows("✓ α¹¹");
    bench
        .press(":")
        .enter("1 + ordr(a)")
        .shows("› 1 + ordr(a)")
        .shows("^^^^")
        .shows("did you mean order");
    assert_eq!(bench.statements(), ["GF(16)", "a^3 + a^5"]);
    bench.press("ctrl-u").enter("GF(8)").shows("GF(8) over GF(2)");
}

#[test]
fn undo_and_redo_cover_statements_notation_and_the_title() {
    let mut bench = Bench::with(&["GF(16)", "a^4"]);
    bench.resize(120, 24).press("n").shows("1 + α").press("n n").shows("decimal");
    assert_eq!(bench.statements(), ["GF(16)", "a^4", "set notation = decimal"]);
    bench.press("ctrl-p").enter("title").enter("Week 3").shows("Week 3").shows("•");
    bench
        .press("u u u u")
        .shows("α⁴")
        .hides("Week 3")
        .hides("•")
        .press("u")
        .shows("nothing to undo");
    bench.press("U U U U").shows("decimal").shows("╭ Week 3");
}

#[test]
fn long_work_shows_progress_and_esc_stops_it_and_the_rest_runs() {
    let mut bench = Bench::with_session(troublesome(), &["GF(16)"]);
    bench.waits = false;
    bench.input(Input::Paste("forever()\na^3 + a^5".into())).press("enter");
    let deadline = Instant::now() + Duration::from_secs(60);
    while !bench.look().screen().contains("counting sheep") {
        assert!(Instant::now() < deadline, "no progress is shown:\n{}", bench.screen());
    }
    bench.shows("50%").shows("esc stops").press("tab").shows("[3 Code]");
    bench.waits = true;
    bench.press("esc 2").shows("stopped before it finished").shows("α¹¹");
}

#[test]
fn esc_keeps_the_counts_of_a_simulation_and_the_next_one_runs_in_full() {
    let mut bench = Bench::with(&["C = bch(15, t=2)"]);
    let script = "S = simulate(C, p=0.1, words=10^12, errors=10^12)\n\
                  T = simulate(C, p=0.1, words=500)\n\
                  [S.interrupted, T.interrupted]";
    bench.waits = false;
    bench.input(Input::Paste(script.into())).press("enter");
    let deadline = Instant::now() + Duration::from_secs(60);
    while !bench.look().screen().contains(" words") {
        assert!(Instant::now() < deadline, "no progress is shown:\n{}", bench.screen());
    }
    bench.waits = true;
    bench.press("esc").shows("[true, false]").hides("stopped before it finished");
}

#[test]
fn an_edit_late_in_a_long_workspace_starts_from_an_earlier_snapshot() {
    let counting: Vec<_> = ["n = 0"].into_iter().chain(["n = degree(x^n * x)"; 1100]).collect();
    Bench::with(&counting)
        .press("end")
        .shows("1100")
        .press("up up delete end")
        .shows("1099")
        .hides("1100");
}

#[test]
fn a_panic_in_a_statement_is_that_statements_failure() {
    Bench::with_session(troublesome(), &["fault()", "6*7"])
        .shows("on purpose")
        .press("down")
        .shows("42");
}

#[test]
fn a_wide_screen_adds_the_objects_and_then_a_second_pane() {
    let mut bench = Bench::with(&["K = GF(4)", "F = GF(16)", "b = a^3"]);
    bench.hides("Workspace").resize(120, 30).shows("Workspace").shows("b α³").hides("[Elements]");
    bench
        .resize(160, 40)
        .shows("[Elements]")
        .click("K  GF(4)")
        .shows("[1 Field]")
        .shows("GF(4) over GF(2)");
    bench.press("|").hides("Workspace").reopen().hides("Workspace").shows("[1 Field]");
}

#[test]
fn choosing_a_function_in_help_starts_a_call_of_it() {
    let mut bench = Bench::with(&["GF(16)"]);
    bench.press("?").shows("Edit the selected").type_text("minpoly").shows("minpoly(a^3)");
    bench.press("enter").shows("› minpoly(").enter("a^5)").shows("1 + x + x²");
    bench.press("esc 1 ?").enter("order").shows("╭ Statement").enter("a^3)").shows("✓ 5");
}

#[test]
fn a_theme_is_previewed_and_esc_puts_the_old_one_back() {
    let mut bench = Bench::with(&["1"]);
    assert!(bench.press("T down").workbench.styles().text.bg.is_some());
    assert!(bench.press("esc").workbench.styles().text.bg.is_none());
}

#[test]
fn a_chosen_theme_is_there_at_the_next_start() {
    let home = tempfile::tempdir().unwrap();
    Bench::past_the_welcome(home.path()).press("T").enter("light").shows("Kept in");
    assert!(Bench::at_home(home.path(), None).workbench.styles().text.bg.is_some());
}

#[test]
fn copying_gives_text_that_reads_back_and_a_file_too() {
    let home = tempfile::tempdir().unwrap();
    let mut bench = Bench::at_home(home.path(), None);
    bench.enter("calculate").enter("GF(16); x + a^4").press("esc y").shows("Copied");
    assert_eq!(bench.effects, [Effect::Copy("α⁴ + x".into())]);
    assert_eq!(std::fs::read_to_string(home.path().join("state/copied.txt")).unwrap(), "α⁴ + x");
}

#[test]
fn the_export_key_asks_before_it_overwrites_and_keeps_a_wrong_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.txt");
    let mut bench = Bench::with(&["GF(16); a^4"]);
    std::fs::write(&file, "precious").unwrap();
    bench.press("E").enter(file.to_str().unwrap()).shows("Overwrite").press("esc");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "precious");
    bench.press("E").enter(file.to_str().unwrap()).press("y").shows("Wrote");
    assert!(std::fs::read_to_string(&file).unwrap().starts_with("α⁴"));
    bench.press("E").enter("out.doc").shows("› out.doc").shows("cannot be written");
}

#[test]
fn an_export_statement_writes_when_it_is_entered_and_never_again() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.md");
    let statement = format!("export(42, \"{}\")", file.display());
    let mut bench = Bench::with(&["1"]);
    bench.press(":").enter(&statement).shows("Wrote");
    std::fs::remove_file(&file).unwrap();
    bench.press(":").enter(&format!("saved = {statement}")).shows("Wrote");
    std::fs::remove_file(&file).unwrap();
    bench.press(":").enter("saved").hides("Wrote");
    bench.press("u U ctrl-r home e").enter("+1").reopen();
    assert!(!file.exists());
    bench.press("ctrl-p").enter("report").enter(file.to_str().unwrap());
    assert!(std::fs::read_to_string(&file).unwrap().contains("1+1"));
}

#[test]
fn ascii_mode_shows_only_ascii_and_no_mode_shows_a_control_character() {
    for ascii in [Ascii::Always, Ascii::Never] {
        let mut bench = Bench::start(Bench::setup(Config { ascii, ..Config::default() }, None));
        let statements =
            ["# 有限体 \u{1b}[2J\u{9b} α¹²", "GF(16)", "α¹² \u{7}"].map(String::from).into();
        bench.workbench.begin_with(Workspace::new("\u{1b}]0;title\u{7}", statements));
        for keys in ["", "1", "3", "4", "5", "?"] {
            let screen = bench.resize(160, 40).press(keys).screen();
            assert!(screen.chars().all(|c| c == '\n' || !c.is_control()), "{screen}");
            assert_eq!(screen.is_ascii(), ascii == Ascii::Always, "{screen}");
        }
    }
}
