//! `plugin add` and `plugin remove`, with libraries that need others or are in use.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::user::{User, bundled, library_name, source};

const LIBRARIES: &str = "host/tests/libraries";

/// Puts the plugin `parity` in the folder `built`, and the library that it needs in `folder` below it.
#[cfg(unix)]
fn build_parity(user: &User, folder: &str) {
    let include = source("../gf-api/include");
    let sources = source(LIBRARIES);
    let cc = format!("cc -shared -fPIC -I '{}' '{}'", include.display(), sources.display());
    let (neighbour, search) = if cfg!(target_vendor = "apple") {
        ("libdistance.dylib -install_name @rpath/libdistance.dylib", "@loader_path")
    } else {
        ("libdistance.so", "$ORIGIN")
    };
    let plugin = library_name("parity");
    let script = format!(
        "mkdir -p built/{folder}; cd built
         {cc}/distance.c -o {folder}/{neighbour}
         {cc}/parity.c -o {plugin} -L{folder} -ldistance '-Wl,-rpath,{search}/{folder}'"
    );
    user.shell(&script).succeeded();
}

/// These two were made by lld-link.
#[cfg(windows)]
fn build_parity(user: &User, folder: &str) {
    let read = |name| fs::read(source(LIBRARIES).join(name)).unwrap();
    user.write("built/gf_parity.dll", read("gf_parity.dll"));
    user.write(&format!("built/{folder}/distance.dll"), read("distance.dll"));
}

/// The names of what is installed, but for the scratch folders.
fn installed(user: &User) -> Vec<String> {
    let entries = fs::read_dir(user.path("config/plugins")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().display().to_string());
    names.filter(|name| !name.starts_with('.')).collect()
}

#[test]
fn a_library_is_installed_and_removed_with_the_neighbour_that_it_needs() {
    let user = User::new();
    build_parity(&user, ".");
    let library = format!("built/{}", library_name("parity"));
    for _ in 0..2 {
        let said = user.gflab(&["plugin", "add", &library]).succeeded();
        assert!(said.contains("distance") && said.contains("copied too"), "{said}");
    }
    fs::remove_dir_all(user.path("built")).unwrap();
    assert_eq!(user.value("even().k"), 3);
    assert_eq!(installed(&user), ["parity"]);
    user.gflab(&["plugin", "remove", "parity"]).succeeded();
    assert_eq!(installed(&user), [""; 0]);
}

#[test]
fn linking_a_plugin_deletes_its_earlier_copy_unless_that_is_what_is_linked() {
    let user = User::new();
    build_parity(&user, ".");
    let built = format!("built/{}", library_name("parity"));
    let copy = format!("config/plugins/parity/{}", library_name("parity"));
    user.gflab(&["plugin", "add", &built]).succeeded();
    user.gflab(&["plugin", "add", "--link", &copy]).succeeded();
    assert_eq!(user.value("even().k"), 3);
    user.gflab(&["plugin", "add", "--link", &built]).succeeded();
    assert!(installed(&user).is_empty() && user.value("even().k") == 3);
}

#[cfg(unix)]
#[test]
fn a_library_that_cannot_be_moved_is_refused_with_the_way_to_add_it() {
    let user = User::new();
    build_parity(&user, "support");
    let library = format!("built/{}", library_name("parity"));
    user.gflab(&["plugin", "add", &library]).failed_with(&["libdistance", "--link"]);
    assert!(!user.path("config/config.toml").exists() && installed(&user).is_empty());
    user.gflab(&["plugin", "add", "--link", &library]).succeeded();
    assert_eq!(user.value("even().k"), 3);
}

#[test]
fn a_library_that_another_gflab_has_loaded_is_replaced_and_removed() {
    use std::io::Read;

    let user = User::new();
    let library = bundled("golay");
    let add = || user.gflab(&["plugin", "add", library.to_str().unwrap()]).succeeded();
    add();
    // It waits, with its plugins loaded, for the rest of its long output to be read.
    let mut command = Command::new(&user.program);
    command.args(["eval", "elements(GF(2^14)); golay(23).k"]).stdout(Stdio::piped());
    let mut other = user.at_home(&mut command).spawn().unwrap();
    other.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();

    add();
    let said = user.gflab(&["plugin", "remove", "golay"]).succeeded();
    assert!(said.contains("deleted") && installed(&user).is_empty(), "{said}");
    assert!(other.try_wait().unwrap().is_none());
    assert!(other.wait_with_output().unwrap().stdout.ends_with(b"\n12\n"));

    // What Windows would not delete then is swept away by a later change.
    add();
    user.gflab(&["plugin", "remove", "golay"]).succeeded();
    assert_eq!(fs::read_dir(user.path("config/plugins")).unwrap().count(), 0);
}

#[test]
fn a_library_for_another_system_is_called_that() {
    let (name, system) =
        if cfg!(windows) { ("parity.bundle", "macOS") } else { ("gf_parity.dll", "Windows") };
    let library = source(LIBRARIES).join(Path::new(name));
    let outcome = User::new().gflab(&["plugin", "add", library.to_str().unwrap()]);
    outcome.failed_with(&["is a library for", system]);
}

/// On Unix, `faults` tries this and more.
#[cfg(windows)]
#[test]
fn a_crash_in_a_call_is_blamed_on_the_plugin_which_then_stays_off() {
    let user = User::new();
    build_parity(&user, ".");
    user.write("built/distance.dll", fs::read(source(LIBRARIES).join("crashing.dll")).unwrap());
    user.gflab(&["plugin", "add", "built/gf_parity.dll"]).succeeded();
    let crash = user.gflab(&["eval", "even()"]);
    assert!(
        crash.code != Some(0) && crash.err.contains("parity crashed (access violation)"),
        "{crash:?}"
    );
    assert_eq!(user.listed("parity")["status"], "failed");
    assert_eq!(user.value("golay(23).k"), 12);
}
