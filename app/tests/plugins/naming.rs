//! A plugin's names and notes, as statements and workspaces meet them.

use crate::user::User;

#[test]
fn a_family_wins_over_a_newer_function_which_stays_within_reach() {
    let user = User::with_fault("TAKES_REPETITION");
    assert!(user.eval("repetition()").succeeded().contains("Faulty(3,1)"));
    assert_eq!(user.value("builtin_repetition(5).n"), 5);
    assert_eq!(User::new().value("builtin_repetition(5).n"), 5);
    user.eval("builtin_golay(23)").failed_with(&["builtin_golay"]);
    user.write("work.toml", "statements = ['repetition()']");
    assert!(user.gflab(&["run", "work.toml"]).err.contains("write builtin_repetition"));
    assert!(user.eval("help builtin_repetition").succeeded().contains("builtin_repetition("));
}

#[test]
fn a_note_is_shown_with_its_code_also_when_that_is_given_a_name() {
    let user = User::with_fault("NOTED");
    let note = "the odd {one} out costs $3";
    assert!(user.eval("faulty()").succeeded().contains(note));
    let outcome = user.eval("C = faulty(); C.n");
    assert_eq!((outcome.out.as_str(), outcome.err), ("3\n", format!("note: {note}\n")));
    User::with_fault("ENDLESS_NOTES").eval("faulty()").failed_with(&["plugin faulty", "16 notes"]);
}

#[test]
fn a_workspace_names_the_plugin_that_it_lacks_and_no_built_in_stands_in() {
    let workspace = "statements = ['repetition().n']\n[needs]\nrepetition = 'faulty'\n";
    let run = |user: User| {
        user.write("work.toml", workspace);
        user.gflab(&["run", "work.toml"])
    };
    run(User::new()).failed_with(&["needs the plugin faulty", "gflab plugin add"]);
    run(User::with_fault("NEWER")).failed_with(&["repetition is not available", "version 99"]);
    assert_eq!(run(User::with_fault("TAKES_REPETITION")).succeeded(), "3\n");
}
