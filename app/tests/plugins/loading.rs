//! Where plugins come from.

use std::fs;

use serde_json::json;

use crate::user::{User, library_name};

#[test]
fn the_c_example_conforms() {
    let user = User::new();
    let example = user.compile(
        "../plugins/rectangular/rectangular.c",
        "../gf-api/include",
        "-std=c99 -Wall -Wextra -Werror",
    );
    user.gflab(&["plugin", "check", example.to_str().unwrap()]).succeeded();
}

#[test]
fn a_plugin_built_against_version_1_still_works() {
    let user = User::new();
    let library =
        user.compile("tests/plugins/fixtures/v1/frozen.c", "tests/plugins/fixtures/v1", "-std=c99");
    user.gflab(&["plugin", "check", "built.so"]).succeeded();
    user.name_library("frozen", &library);
    assert_eq!(user.value("frozen(2, power=cube).generator"), json!([2, 3, 1]));
    assert_eq!(
        user.value("encode(frozen(2, cube, product=true), 1 + 0x)"),
        json!([2, 3, 1, 0, 0, 0, 0])
    );
    let working =
        user.eval("C = frozen(3, order=descending); explain(decode(C, a*x^2))").succeeded();
    assert!(working.contains("At 5 is α, says frozen 1"), "{working}");
    user.eval("frozen(2)").failed_with(&["too small"]);
}

#[test]
fn a_library_is_vetted_once_and_may_have_any_file_name() {
    let user = User::with_fault("NONE");
    let loads = || fs::read_to_string(user.path("loads")).unwrap().lines().count();
    assert_eq!((user.value("faulty().n"), loads()), (json!(3), 2));
    assert_eq!((user.value("faulty().n"), loads()), (json!(3), 3));
}

#[test]
fn neither_the_working_directory_nor_a_workspace_can_supply_a_library() {
    let user = User::new();
    let library = user.path(&library_name("faulty"));
    fs::rename(user.build_faulty("NONE"), &library).unwrap();
    user.write(
        "work.toml",
        format!("format = 1\nstatements = ['faulty()']\n[plugins.faulty]\npath = {library:?}\n"),
    );
    user.gflab(&["run", "work.toml"]).failed_with(&["faulty"]);
    user.write("config/config.toml", "[plugins.faulty]\n");
    user.eval("faulty()").failed_with(&["plugin faulty", "not found"]);
    assert!(!user.path("loads").exists());
}

#[test]
fn adding_and_removing_keep_the_rest_of_the_configuration() {
    let user = User::new();
    let mine = "# mine\ntheme = \"dark\" # at night\n\n# the end\n";
    let file = user.write("config/config.toml", mine);
    user.build_faulty("CRASH_LOADING");
    user.gflab(&["plugin", "add", "built.so"]).failed_with(&["crashed"]);
    assert_eq!(fs::read_to_string(&file).unwrap(), mine);

    let library = user.build_faulty("NONE");
    user.gflab(&["plugin", "add", "built.so"]).succeeded();
    fs::remove_file(library).unwrap();
    assert!(fs::read_to_string(&file).unwrap().starts_with(mine));
    assert_eq!(user.value("faulty().n"), 3);
    user.gflab(&["plugin", "remove", "faulty"]).succeeded();
    assert_eq!(fs::read_to_string(&file).unwrap(), mine);
    assert_eq!(fs::read_dir(user.path("config/plugins")).unwrap().count(), 0);

    user.gflab(&["plugin", "remove", "golay"]).succeeded();
    assert_eq!(user.listed("golay")["status"], "disabled");
    user.eval("golay(23)").failed_with(&["plugin golay", "disabled"]);
    user.gflab(&["plugin", "remove", "nothing"]).failed_with(&["nothing"]);
}
