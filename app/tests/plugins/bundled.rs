//! The plugins that come with gflab.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::user::{GFLAB, User, bundled, library_name};

const BUNDLED: [(&str, &str); 3] =
    [("hamming", "hamming"), ("golay", "golay"), ("reed-muller", "reed_muller")];

/// A user whose gflab has nothing beside it.
fn with_bare_binary() -> User {
    let mut user = User::new();
    user.program = user.path("bin").join(Path::new(GFLAB).file_name().unwrap());
    fs::create_dir(user.path("bin")).unwrap();
    // Another process copies it: a file that this one had open for writing could not be run at once.
    #[cfg(unix)]
    user.shell(&format!("cp '{GFLAB}' bin")).succeeded();
    #[cfg(windows)]
    fs::copy(GFLAB, &user.program).unwrap();
    user
}

#[test]
fn they_work_built_in_and_as_libraries_beside_the_binary() {
    let user = with_bare_binary();
    for source in ["built-in", "dynamic"] {
        for (name, _) in BUNDLED {
            let listed = user.listed(name);
            assert_eq!((&listed["source"], &listed["status"]), (&json!(source), &json!("ok")));
        }
        assert_eq!(user.value("decode(golay(23), x + x^5 + x^22).positions"), json!([1, 5, 22]));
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
fn they_conform() {
    let user = User::new();
    for (_, stem) in BUNDLED {
        user.gflab(&["plugin", "check", bundled(stem).to_str().unwrap()]).succeeded();
    }
}
