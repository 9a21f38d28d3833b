use super::*;

/// The contrast ratio of two colours, as the Web Content Accessibility Guidelines define it.
fn contrast(a: Colour, b: Colour) -> f64 {
    let luminance = |colour| {
        let Colour::Rgb(r, g, b) = colour else { panic!("{colour:?} depends on the terminal") };
        let linear = |c: u8| match f64::from(c) / 255.0 {
            c if c <= 0.04045 => c / 12.92,
            c => libm::pow((c + 0.055) / 1.055, 2.4),
        };
        0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05
    };
    (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
}

#[test]
fn the_bundled_themes_have_no_problems() {
    for (name, text) in BUNDLED {
        assert_eq!(Theme::default().overlay(name, text), []);
    }
}

#[test]
fn text_is_legible_in_every_theme_that_chooses_its_background() {
    for (name, min) in
        [("dark", 4.5), ("light", 4.5), ("colour-blind", 4.5), ("high-contrast", 7.0)]
    {
        let mut theme = Theme::bundled(name).unwrap();
        let text = theme.text.clone();
        for (role, style) in theme.roles().into_iter().filter(|(role, _)| *role != "border") {
            let front = style.foreground.or(text.foreground);
            let back = style.background.or(text.background);
            assert!(contrast(front.unwrap(), back.unwrap()) >= min, "{role} in {name}");
        }
    }
}

#[test]
fn monochrome_sets_no_colour() {
    for (role, style) in Theme::bundled(MONOCHROME).unwrap().roles() {
        assert_eq!((style.foreground, style.background), (None, None), "{role}");
    }
}

#[test]
fn a_users_theme_is_laid_over_its_base_and_its_slips_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let text = "\u{feff}base = 'dark'\r\n[styles]\r\nkey = 'bold bright-red on 17'\r\neror = 'red'\r\ngood = 'gren'";
    fs::write(folder.path().join("mine.toml"), text).unwrap();
    let (theme, problems) = Theme::load("mine", Some(folder.path())).unwrap();
    let foreground = Some(Colour::Palette(9));
    let background = Some(Colour::Palette(17));
    let key = Style { foreground, background, effects: vec![Effect::Bold] };
    assert_eq!(theme, Theme { key, ..Theme::bundled("dark").unwrap() });
    assert!(
        problems[0]
            .to_string()
            .ends_with("mine.toml:4: unknown style `eror`; did you mean `error`?")
    );
    assert!(
        problems[1]
            .to_string()
            .ends_with("mine.toml:5: unknown word `gren` in a style; did you mean `green`?")
    );
    assert_eq!(names(Some(folder.path())).last().unwrap(), "mine");
    assert!(Theme::load("other", Some(folder.path())).is_none());
}
