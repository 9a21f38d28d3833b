//! The words of a line in a log, and which of them are times, labels or typos.

use std::ops::Range;

use crate::reading::dump::{is_hex, read_dump};

/// A stretch of a line.
pub(super) type Span = Range<usize>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    /// Where it is in its line.
    pub start: usize,
}

impl Word<'_> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// Whether it is a number as one is printed in decimal, with no zero in front.
    pub fn is_decimal(self) -> bool {
        self.text.parse::<u64>().is_ok_and(|number| number.to_string() == self.text)
    }
}

/// The words of a line. A label that runs into its value, as in `RX:01` or `data=01`, is a word.
pub(super) fn words(line: &str) -> impl Iterator<Item = Word<'_>> {
    let is_gap = |c: char| c.is_ascii_whitespace() || ",;|=\"'{}<>".contains(c);
    let mut next = 0;
    let pieces = line.split(is_gap).flat_map(move |piece| {
        let start = next;
        next += piece.len() + 1;
        let label = piece.split_once(':').filter(|(label, _)| read_dump(label).is_err());
        let cut = label.filter(|_| !is_time(piece)).map_or(0, |(label, _)| label.len() + 1);
        [Word { text: &piece[..cut], start }, Word { text: &piece[cut..], start: start + cut }]
    });
    pieces.filter(|word| !word.text.is_empty())
}

/// Whether a line has nothing that would be misread if all of it were taken for hex.
pub(super) fn is_bare(line: &str) -> bool {
    let is_negative = |word: Word<'_>| word.text.len() > 1 && word.text.starts_with('-');
    let has_negative = line.contains('-') && words(line).any(is_negative);
    let has_label = words(line).take(4).any(|word| is_label(line, word));
    !(has_negative || has_label || line.starts_with("b'"))
}

/// Where `b'…'` is, unless it holds hex digits, as it does after `hexlify`.
pub(super) fn python_bytes(line: &str) -> Option<Span> {
    let starts = ["b'", "b\""].into_iter().filter_map(|opening| line.find(opening));
    let start = starts.min().filter(|&at| !line[..at].ends_with(char::is_alphanumeric))?;
    let end = line.rfind(&line[start + 1..start + 2])?;
    let inside = line.get(start + 2..end)?;
    (inside.len() < 6 || !is_hex(inside)).then_some(start..end + 1)
}

/// Where the data is in `123#0011`, which is how Linux writes a CAN frame. In CAN FD a second `#`
/// and a digit of flags come before it.
pub(super) fn can_data(line: &str) -> Option<Span> {
    let (before, after) = line.split_once('#')?;
    let identifier = before.rsplit(char::is_whitespace).next()?;
    let rest = after.strip_prefix('#').map_or(Some(after), |flagged| flagged.get(1..))?;
    let data = rest.split(char::is_whitespace).next()?;
    let start = line.len() - rest.len();
    let is_frame = matches!(identifier.len(), 3 | 8) && is_hex(identifier) && is_hex(data);
    is_frame.then_some(start..start + data.len())
}

/// Whether a word is a time, a date, `12:`, `12)`, `(12)` or a count such as `[8]`, though it reads as hex.
pub(super) fn is_label(line: &str, word: Word<'_>) -> bool {
    let text = word.text;
    let is_count = (has_shape(text, "[d]") || has_shape(text, "[dd]")) && !line.ends_with(']');
    let is_aside = text.ends_with(')') && (text.starts_with('(') || word.start == 0);
    let is_stamp = is_time(text) || has_shape(text, "dddd-dd-dd");
    let is_alone = text.len() == line.len();
    !is_alone
        && (is_count || is_aside || is_stamp || text.ends_with(':') && word.end() < line.len())
}

fn is_time(word: &str) -> bool {
    let whole_seconds = word.split('.').next().unwrap_or(word);
    let clock = whole_seconds.trim_matches(['[', ']', '(', ')', ':']);
    has_shape(clock, "dd:dd:dd") || has_shape(clock, "d:dd:dd")
}

/// Whether `word` is `shape` with a digit for each `d`.
fn has_shape(word: &str, shape: &str) -> bool {
    word.bytes().map(|c| if c.is_ascii_digit() { b'd' } else { c }).eq(shape.bytes())
        && !word.contains('d')
}

/// Whether a word that is not bytes in hex looks as if it was meant to be.
pub(super) fn is_mistyped(word: &str) -> bool {
    let digits = word.bytes().filter(u8::is_ascii_hexdigit).count();
    let is_near = word.bytes().all(|c| c.is_ascii_alphanumeric())
        && word.contains(|c: char| c.is_ascii_digit())
        && (word.len() <= 4 || 4 * digits >= 3 * word.len());
    let is_stand_in = ["??", "XX", "xx", "OO"].contains(&word);
    is_stand_in || is_near && read_dump(word).is_err()
}
