//! A user's file over the defaults.

#![cfg(test)]

use gflab_config::{Ascii, Config, Keymap, Paths, default_text};

fn load(text: &str) -> (Config, tempfile::TempDir) {
    let home = tempfile::tempdir().unwrap();
    let paths = Paths::under(home.path());
    std::fs::create_dir(&paths.config).unwrap();
    std::fs::write(paths.config_file(), text).unwrap();
    (Config::load_with(Some(paths), None).unwrap(), home)
}

/// Each problem of the settings and of the keys, from its line number on.
fn problems(config: &Config) -> Vec<String> {
    let all = config.problems.iter().cloned().chain(Keymap::new(&config.keys).1);
    all.map(|problem| problem.to_string().split_once("config.toml:").unwrap().1.to_owned())
        .collect()
}

#[test]
fn the_printed_defaults_are_a_valid_file_that_changes_nothing() {
    let (config, _home) = load(&default_text());
    assert_eq!(problems(&config), [""; 0]);
    assert_eq!(config.plugins, Config::default().plugins);
    let enabled: Vec<_> =
        config.plugins.iter().filter(|p| p.enabled).map(|p| p.name.as_str()).collect();
    assert_eq!(enabled, ["hamming", "golay", "reed-muller"]);
}

#[test]
fn a_file_changes_only_what_it_names() {
    let (config, home) =
        load("ascii = true\n[plugins.golay]\nenabled = false\n[plugins.mine]\npath = 'lib/m.so'\n");
    assert_eq!(
        (config.ascii, config.mouse, config.theme.as_str()),
        (Ascii::Always, true, "default")
    );
    assert_eq!(
        config.plugins.iter().map(|p| p.enabled).collect::<Vec<_>>(),
        [true, false, true, true]
    );
    assert_eq!(config.plugins[3].path, Some(home.path().join("config/lib/m.so")));
}

#[test]
fn each_wrong_line_is_reported_and_the_rest_is_used() {
    let lines = [
        "theem = 'dark'",
        "mouse = 'no'",
        "ascii = true",
        "play_interval_ms = 0",
        "[plugins.golay]",
        "enable = false",
        "[keys.global]",
        "qiut = 'x'",
        "quit = 'escape'",
        "[keys.globl]",
        "quit = 'x'",
    ];
    let (config, _home) = load(&lines.join("\r\n"));
    assert_eq!(config.ascii, Ascii::Always);
    assert_eq!(
        problems(&config),
        [
            "1: unknown setting `theem`; did you mean `theme`?",
            "2: `mouse` must be true or false, without quotes",
            "4: `play_interval_ms` must be a whole number from 20 to 10000",
            "6: unknown plugin setting `enable`; did you mean `enabled`?",
            "9: unknown key `escape`; did you mean `esc`?",
            "8: unknown action `qiut`; did you mean `quit`?",
            "11: unknown table of keys `globl`; did you mean `global`?",
        ]
    );
}

#[test]
fn a_syntax_error_costs_its_line_alone() {
    let (config, _home) = load("mouse = false\ntheme = dark\nascii = true\n");
    assert_eq!((config.mouse, config.ascii), (false, Ascii::Always));
    assert!(matches!(&problems(&config)[..], [problem] if problem.starts_with("2: ")));
}

#[test]
fn a_missing_file_is_an_error_only_when_it_was_named() {
    let home = tempfile::tempdir().unwrap();
    let paths = Paths::under(home.path());
    assert!(Config::load_with(Some(paths.clone()), None).unwrap().problems.is_empty());
    assert!(Config::load_with(None, Some(&paths.config_file())).unwrap_err().is_missing());
}

#[test]
fn keeping_a_theme_changes_only_its_line_and_never_a_broken_file() {
    let kept = |text: &str| {
        let (config, _home) = load(text);
        (config.keep_theme("dark").is_ok(), std::fs::read_to_string(config.file.unwrap()).unwrap())
    };
    let commented = "# mine\ntheme = \"light\"  # by day\n[plugins.golay]\n";
    assert_eq!(kept(commented), (true, commented.replace("light", "dark")));
    assert_eq!(kept("[plugins.golay]\n"), (true, "theme = \"dark\"\n[plugins.golay]\n".into()));
    assert_eq!(kept("mouse = nope"), (false, "mouse = nope".into()));
}

#[test]
fn a_key_that_cannot_arrive_is_reported_and_never_offered() {
    let (config, _home) =
        load("[keys.global]\nsave = ['ctrl-enter', 'f2']\nquit = 'ctrl-i'\nundo = 'ctrl-5'\n");
    assert_eq!(
        problems(&config),
        [
            "2: `ctrl-enter` will not arrive: terminals send it as enter; choose another",
            "3: `ctrl-i` will not arrive: terminals send it as tab; choose another",
        ]
    );
    let (keymap, _) = Keymap::new(&config.keys);
    let offered = |action| keymap.offered_keys(Keymap::GLOBAL, action).next().unwrap().to_string();
    assert_eq!(["save", "quit", "undo"].map(offered), ["f2", "q", "ctrl-]"]);
    assert!(keymap.keys(Keymap::GLOBAL, "save").contains(&"ctrl-enter".parse().unwrap()));
}
