//! A style, and the words that a theme file spells one with.

use std::str::FromStr;

use gflab_config::nearest;

/// The first eight colours of the terminal's palette. Their bright twins are the next eight.
const COLOURS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

const EFFECTS: [(&str, Effect); 5] = [
    ("bold", Effect::Bold),
    ("dim", Effect::Dim),
    ("italic", Effect::Italic),
    ("underlined", Effect::Underlined),
    ("reversed", Effect::Reversed),
];

/// A colour of text or of its background.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// An entry of the terminal's palette. The first sixteen are the user's own choice.
    Palette(u8),
    /// Red, green and blue.
    Rgb(u8, u8, u8),
}

/// A way to mark text that needs no colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the terminal attribute of that name")]
pub enum Effect {
    Bold,
    Dim,
    Italic,
    Underlined,
    Reversed,
}

/// How a piece of text looks. Where it has no colour, the one beneath shows through.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// The colour of the text.
    pub foreground: Option<Colour>,
    /// The colour behind it.
    pub background: Option<Colour>,
    /// Bold, underlined and so on.
    pub effects: Vec<Effect>,
}

impl FromStr for Style {
    type Err = String;

    /// Reads a style such as `bold white on #203050`.
    fn from_str(text: &str) -> Result<Self, String> {
        let mut style = Self::default();
        let text = text.to_lowercase();
        let mut words = text.split_whitespace();
        while let Some(word) = words.next() {
            if let Some(&(_, effect)) = EFFECTS.iter().find(|(name, _)| *name == word) {
                style.effects.push(effect);
            } else if word == "on" {
                style.background =
                    Some(colour(words.next().ok_or("`on` needs a colour after it")?)?);
            } else {
                style.foreground = Some(colour(word)?);
            }
        }
        Ok(style)
    }
}

fn colour(word: &str) -> Result<Colour, String> {
    if let Some(digits) = word.strip_prefix('#') {
        let rgb = u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 6 && !digits.starts_with('+'));
        let [_, r, g, b] = rgb
            .ok_or_else(|| format!("`{word}` needs six hex digits, as in #1b1f27"))?
            .to_be_bytes();
        return Ok(Colour::Rgb(r, g, b));
    }
    let (name, first) = word.strip_prefix("bright-").map_or((word, 0), |name| (name, 8));
    let named = (first..).zip(COLOURS).find(|(_, colour)| *colour == name).map(|(index, _)| index);
    named.or_else(|| word.parse().ok()).map(Colour::Palette).ok_or_else(|| {
        match nearest(name, COLOURS.into_iter().chain(EFFECTS.map(|(name, _)| name))) {
            Some(nearest) => format!("unknown word `{word}` in a style; did you mean `{nearest}`?"),
            None => format!("unknown colour `{word}`; write a name such as cyan, a number from 0 to 255, or #rrggbb"),
        }
    })
}
