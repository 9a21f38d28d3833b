//! The last pass over a frame. Whatever was drawn, no control character gets past it, and in ASCII mode only ASCII.

use ratatui::buffer::Buffer;

/// Signs and their ASCII stand-ins. Each takes one cell, so that the layout holds.
const STAND_INS: &[(&str, char)] = &[
    ("─━╌┄╴╶−–—‾", '-'),
    ("═≡", '='),
    ("│┃║╎┆╵╷", '|'),
    ("▸▶►▷→›»⇒≥", '>'),
    ("◂◀◄◁←‹«≤", '<'),
    ("▴▲△↑", '^'),
    ("▾▼▽↓✓✔", 'v'),
    ("•●◆■★⊗", '*'),
    ("○◇□◦", 'o'),
    ("·…⋯⋮░", '.'),
    ("✗✘×", 'x'),
    ("⊕", '+'),
    ("▁", '_'),
    ("↵", '$'),
    ("≈", '~'),
    ("‘’′", '\''),
    ("“”", '"'),
    ("\u{a0}\u{2009}\u{202f}\u{2800}", ' '),
    ("α", 'a'),
    ("β", 'b'),
    ("ω", 'w'),
];

pub(crate) fn finish(buffer: &mut Buffer, ascii: bool) {
    for cell in &mut buffer.content {
        let symbol = cell.symbol();
        if symbol.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            continue;
        }
        if ascii {
            cell.set_char(symbol.chars().next().map_or(' ', stand_in));
        } else if symbol.contains('\n') || gflab_config::printable(symbol) != symbol {
            cell.set_char(char::REPLACEMENT_CHARACTER);
        }
    }
}

fn stand_in(c: char) -> char {
    let digit =
        |digits: &str| digits.chars().zip("0123456789-+()".chars()).find(|(from, _)| *from == c);
    let listed = STAND_INS.iter().find(|(signs, _)| signs.contains(c)).map(|(_, to)| *to);
    listed
        .or_else(|| Some(digit("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾").or_else(|| digit("₀₁₂₃₄₅₆₇₈₉₋₊₍₎"))?.1))
        .unwrap_or(match c {
            ' '..='~' => c,
            // The corners and junctions of boxes, the blocks, and Braille's dots.
            '\u{2500}'..='\u{257f}' => '+',
            '\u{2580}'..='\u{259f}' => '#',
            '\u{2801}'..='\u{28ff}' => '.',
            _ => '?',
        })
}
