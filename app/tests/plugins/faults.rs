//! Each fault gives a message that names the plugin and the cause, and everything else goes on working.

use std::fs;

use crate::user::{User, source};

const DECODE: &str = "decode(faulty(), \"011\")";

#[track_caller]
fn assert_does_not_load(user: &User, cause: &str) {
    let listed = user.listed("faulty");
    assert_eq!(listed["status"], "failed");
    assert!(listed["error"].as_str().unwrap().contains(cause), "{listed}");
    user.eval("faulty()").failed_with(&["plugin faulty", cause]);
    assert_eq!(user.value("golay(23).k + bch(15, t=2).k"), 19);
}

#[test]
fn without_a_fault_the_fixture_works() {
    let user = User::with_fault("NONE");
    assert_eq!(user.value(DECODE)["codeword"], serde_json::json!([1, 1, 1]));
    let soft = user.value("decode(faulty(), llr=[2.5, -1, -0.25])");
    assert_eq!(soft["codeword"], serde_json::json!([0, 0, 0]));
    assert_eq!(soft["steps"][1]["text"], "The LLRs add up to 1.25.");
    user.gflab(&["plugin", "check", "built.so"]).succeeded();
}

#[test]
fn a_file_that_is_missing_foreign_or_truncated_is_refused() {
    let user = User::new();
    let whole = fs::read(user.build_faulty("NONE")).unwrap();
    user.name_library("faulty", &user.path("library.so"));
    assert_does_not_load(&user, "does not exist");
    for text in ["", "int main;"] {
        user.write("library.so", text);
        assert_does_not_load(&user, "not a shared library");
    }
    for length in [20, 1000, whole.len() / 2, whole.len() - 1] {
        user.write("library.so", &whole[..length]);
        assert_does_not_load(&user, "truncated");
    }
}

#[test]
fn a_library_that_cannot_start_is_refused() {
    let faults = [
        ("NONE -DHIDE_ENTRY", "no entry symbol"),
        ("NO_TABLE", "returned no table"),
        ("NEWER", "version 99"),
        ("SMALL_TABLE", "size"),
        ("CRASH_LOADING", "crashed while loading"),
        ("EXIT_LOADING", "crashed while loading"),
        ("TAKES_BCH", "`bch` is already"),
        ("TAKES_GOLAY", "the plugin golay"),
        ("SOFT_ORPHAN", "`other` has soft decoders"),
        ("SOFT_TAKES_VOTE", "two decoders are called `vote`"),
    ];
    // Apple's linker refuses an undefined symbol itself.
    let unresolved = cfg!(target_os = "linux").then_some(("UNDEFINED_SYMBOL", "nowhere"));
    for (fault, cause) in faults.into_iter().chain(unresolved) {
        assert_does_not_load(&User::with_fault(fault), cause);
    }
}

#[test]
fn a_library_that_hangs_is_waited_for_only_once() {
    let user = User::with_fault("HANG_LOADING");
    assert_does_not_load(&user, "hung while loading");
    assert_eq!(fs::read_to_string(user.path("loads")).unwrap(), "loaded\n");
}

#[test]
fn what_a_plugin_returns_is_checked() {
    let faults = [
        ("BIG_SYMBOL", "symbol 7"),
        ("BAD_LENGTH", "length"),
        ("NOT_CYCLIC", "divide"),
        ("UNDESCRIBED", "did not describe"),
        ("BIG_RESULT", "symbol 2"),
        ("OVERRUN", "wrote past"),
        ("BAD_MARK", "position 3"),
        ("BAD_TEMPLATE", "takes 1 cells"),
    ];
    for (fault, cause) in faults {
        let user = User::with_fault(fault);
        user.eval(DECODE).failed_with(&["plugin faulty", cause]);
        assert_eq!(user.value("hamming(3).k"), 4);
    }
}

#[test]
fn a_correction_that_is_no_codeword_or_too_far_is_a_failure() {
    for (fault, cause) in [("NO_CODEWORD", "not a codeword"), ("TOO_FAR", "radius")] {
        let decoding = User::with_fault(fault).value(DECODE);
        let reason = decoding["reason"].as_str().unwrap();
        assert_eq!(decoding["status"], "failed");
        assert!(reason.contains("plugin faulty") && reason.contains(cause), "{reason}");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let out = User::with_fault("ESCAPES").eval("faulty()").succeeded();
    assert!(out.contains("Faulty") && !out.contains(['\x1b', '\x07']), "{out:?}");
}

#[test]
fn a_crash_in_a_call_keeps_the_plugin_off_until_it_is_rebuilt_or_reloaded() {
    for fault in ["CRASH_DECODING", "EXIT_DECODING", "OVERFLOW_DECODING"] {
        let user = User::with_fault(fault);
        let crash = user.eval(DECODE);
        assert!(crash.code != Some(0) && crash.err.contains("plugin faulty crashed"), "{crash:?}");
        assert_does_not_load(&user, "crashed gflab earlier");
        user.gflab(&["plugin", "reload"]).succeeded();
        assert_eq!(user.value("faulty().n"), 3);

        user.eval(DECODE);
        user.build_faulty("NONE");
        assert_eq!(user.value(DECODE)["status"], "corrected");
    }
}

#[test]
fn a_panic_in_any_call_is_an_error_and_prints_nothing_else() {
    let user = User::new();
    user.gflab(&["plugin", "new", "panicking"]).succeeded();
    fs::copy(source("tests/plugins/fixtures/panicking.rs.in"), user.path("panicking/src/lib.rs"))
        .unwrap();
    let library = format!("target/debug/{}", crate::user::library_name("panicking"));
    user.shell(&format!("cd panicking; cargo build; gflab plugin add {library}")).succeeded();
    for (call, statement) in [
        ("build", "panicking(build)"),
        ("encode", "encode(panicking(encode), [1])"),
        ("decode", "decode(panicking(decode), \"011\")"),
    ] {
        let outcome = user.eval(statement);
        outcome.failed_with(&[
            "plugin panicking",
            "panicked at src/lib.rs",
            &format!("lost in {call}"),
        ]);
        assert!(!outcome.err.contains("thread"), "{outcome:?}");
    }
    assert!(user.eval("panicking(drop)").succeeded().contains("It will panic later."));
    assert_eq!(user.value("C = panicking(drop); C = golay(23); C.k"), 12);
}

#[test]
fn the_conformance_suite_prints_an_input_that_fails() {
    let faults: [(&str, &[&str]); 8] = [
        ("SOFT_NO_CODEWORD", &["decode(faulty(), llr=[", "not a codeword"]),
        ("SOFT_UNLIKELY", &["method=sum", "is likelier"]),
        ("FALSE_DISTANCE", &["distance", "weight 2"]),
        ("NOT_LINEAR", &["encode(faulty(), "]),
        ("GIVES_UP", &["decode(faulty(), ", "method=vote"]),
        ("BAD_MARK", &["decode(faulty(), ", "malformed"]),
        ("CRASH_DECODING", &["decode(faulty(), ", "crashed"]),
        ("CRASH_LOADING", &["crashed while loading"]),
    ];
    for (fault, words) in faults {
        User::with_fault(fault).gflab(&["plugin", "check", "built.so"]).failed_with(words);
    }
}
