//! A theme in the drawing library's terms.

use gflab_themes::{Colour, Effect, Theme};
use ratatui::style::{Color, Modifier, Style};

/// The style for each role. Panes choose a role and never a colour.
pub type Styles = Theme<Style>;

/// How many colours a terminal shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colours {
    Palette,
    Any,
}

impl Colours {
    /// What this process's terminal says of itself.
    pub(crate) fn detect() -> Self {
        let any =
            std::env::var("COLORTERM").is_ok_and(|value| value == "truecolor" || value == "24bit");
        if any || cfg!(windows) { Self::Any } else { Self::Palette }
    }

    fn convert(self, colour: Colour) -> Color {
        match (colour, self) {
            (Colour::Palette(index), _) => Color::Indexed(index),
            (Colour::Rgb(r, g, b), Self::Any) => Color::Rgb(r, g, b),
            (Colour::Rgb(r, g, b), Self::Palette) => Color::Indexed(nearest_in_palette([r, g, b])),
        }
    }
}

pub(crate) fn styles(theme: Theme, colours: Colours) -> Styles {
    theme.map(|style| Style {
        fg: style.foreground.map(|colour| colours.convert(colour)),
        bg: style.background.map(|colour| colours.convert(colour)),
        add_modifier: style.effects.iter().copied().map(modifier).collect(),
        // What stands out must not inherit the dimness of what it is drawn over.
        sub_modifier: if style.effects.contains(&Effect::Dim) {
            Modifier::empty()
        } else {
            Modifier::DIM
        },
        ..Style::new()
    })
}

fn modifier(effect: Effect) -> Modifier {
    match effect {
        Effect::Bold => Modifier::BOLD,
        Effect::Dim => Modifier::DIM,
        Effect::Italic => Modifier::ITALIC,
        Effect::Underlined => Modifier::UNDERLINED,
        Effect::Reversed => Modifier::REVERSED,
    }
}

/// The closest of the 240 fixed colours: a cube with six levels a side from 16, and then 24 greys.
fn nearest_in_palette(rgb: [u8; 3]) -> u8 {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let colour = |index: u8| match index - 16 {
        cube @ ..216 => [level(cube / 36), level(cube / 6 % 6), level(cube % 6)],
        grey => [8 + 10 * (grey - 216); 3],
    };
    let distance = |index: &u8| {
        colour(*index).iter().zip(rgb).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
    };
    (16..=255).min_by_key(distance).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_colour_falls_back_to_its_neighbour_in_the_palette() {
        let colours =
            [[0, 0, 0], [255, 255, 255], [250, 5, 0], [0x5f, 0x87, 0xaf], [0x1c, 0x1c, 0x1d]];
        assert_eq!(colours.map(super::nearest_in_palette), [16, 231, 196, 67, 234]);
    }
}
