//! Where plugins come from.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::user::{GFLAB, User, library_name};

const BUNDLED: [(&str, &str); 3] =
    [("hamming", "hamming"), ("golay", "golay"), ("reed-muller", "reed_muller")];

/// A bundled plugin's library, which Cargo builds along with the copy that the binary links.
fn bundled(stem: &str) -> PathBuf {
    Path::new(GFLAB).with_file_name("deps").join(library_name(stem))
}

/// A user whose gflab has nothing beside it.
fn with_bare_binary() -> User {
    let mut user = User::new();
    user.program = user.path("bin/gflab");
    // Another process copies it: a file that this one had open for writing could not be run at once.
    user.shell(&format!("mkdir bin; cp '{GFLAB}' bin")).succeeded();
    user
}

#[test]
fn the_bundled_plugins_work_built_in_and_as_libraries_beside_the_binary() {
    let user = with_bare_binary();
    for source in ["built-in", "dynamic"] {
        for (name, _) in BUNDLED {
            let listed = user.listed(name);
            assert_eq!((&listed["source"], &listed["status"]), (&json!(source), &json!("ok")));
        }
        assert_eq!(user.value("decode(golay(24), x + x^5 + x^23).positions"), json!([1, 5, 23]));
        assert_eq!(
            user.value("encode(hamming(3, layout=positional), \"1011\")"),
            json!([0, 1, 1, 0, 0, 1, 1])
        );
        assert_eq!(user.value("distance(reed_muller(2, 5))"), 8);
        for (_, stem) in BUNDLED {
            fs::copy(bundled(stem), user.path("bin").join(library_name(stem))).unwrap();
        }
    }
    user.write(&format!("bin/{}", library_name("golay")), "damaged");
    let listed = user.listed("golay");
    assert!(listed["source"] == "built-in" && listed["error"].is_string(), "{listed}");
}

#[test]
fn the_bundled_plugins_and_the_c_example_conform() {
    let user = User::new();
    let example = user.compile(
        "../plugins/rectangular/rectangular.c",
        "../gf-api/include",
        "-std=c99 -Wall -Wextra -Werror",
    );
    for library in BUNDLED.map(|(_, stem)| bundled(stem)).into_iter().chain([example]) {
        user.gflab(&["plugin", "check", library.to_str().unwrap()]).succeeded();
    }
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
