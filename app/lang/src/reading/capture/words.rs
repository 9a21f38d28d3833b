//! Finding the frame in one line of a log, among its times, labels and remarks.

use std::ops::Range;

use crate::reading::dump::{is_hex, read_dump};

/// A stretch of a line.
pub(super) type Span = Range<usize>;

/// The words of a line. A label that runs into its value, as in `RX:01` or `data=01`, is a word.
pub(super) fn words(line: &str) -> impl Iterator<Item = Span> {
    let is_gap = |c: char| c.is_ascii_whitespace() || ",;|=\"'{}".contains(c);
    let mut next = 0;
    let pieces = line.split(is_gap).flat_map(move |piece| {
        let whole = next..next + piece.len();
        next = whole.end + 1;
        let label = piece.split_once([':', '>']).filter(|(label, _)| read_dump(label).is_err());
        let end = label.filter(|_| !is_time(piece)).map(|(label, _)| label.len() + 1);
        let cut = whole.start + end.unwrap_or(0);
        [whole.start..cut, cut..whole.end]
    });
    pieces.filter(|span| !span.is_empty())
}

/// Where the frame is, if the line has one.
pub(super) fn frame_in(line: &str) -> Option<Span> {
    let is_bare = || !words(line).take(4).any(|span| is_label(line, span));
    let whole = || (is_bare() && read_dump(line).is_ok()).then_some(0..line.len());
    can_data(line).or_else(whole).or_else(|| python_bytes(line)).or_else(|| longest_run(line))
}

/// Where `b'…'` is.
pub(super) fn python_bytes(line: &str) -> Option<Span> {
    let starts = ["b'", "b\""].into_iter().filter_map(|opening| line.find(opening));
    let start = starts.min().filter(|&at| !line[..at].ends_with(char::is_alphanumeric))?;
    let end = line.rfind(&line[start + 1..start + 2])?;
    (end > start + 1).then_some(start..end + 1)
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

/// The longest run of words in hex. A lone number in decimal is the last resort.
fn longest_run(line: &str) -> Option<Span> {
    let counted: Vec<_> = words(line).map(|span| (bytes_in(line, span.clone()), span)).collect();
    let goes_on = |(before, _): &(usize, Span), (own, span): &(usize, Span)| {
        *before > 0 && *own > 0 && !line[span.clone()].starts_with('(')
    };
    let runs = counted.chunk_by(goes_on).filter_map(|run| {
        let span = run.first()?.1.start..run.last()?.1.end;
        let bytes: usize = run.iter().map(|(bytes, _)| bytes).sum();
        let is_number = line[span.clone()].bytes().all(|c| c.is_ascii_digit());
        (bytes > 2 || run.len() > 1).then_some(((!is_number, bytes), span))
    });
    runs.max_by_key(|&(rank, _)| rank).map(|(_, span)| span)
}

/// How many bytes a word spells. It is 0 for one that is no part of a frame.
fn bytes_in(line: &str, span: Span) -> usize {
    let word = &line[span.clone()];
    let is_apart = is_label(line, span) || word.starts_with('(') && word.ends_with(')');
    if is_apart { 0 } else { read_dump(word).map_or(0, |bytes| bytes.len()) }
}

/// Whether a word is a time, a date, `12:` or a count such as `[8]`, though it reads as hex.
fn is_label(line: &str, span: Span) -> bool {
    let word = &line[span.clone()];
    let rest = line[span.end..].trim_start();
    let is_count = has_shape(word, "[d]") || has_shape(word, "[dd]");
    let is_date = has_shape(word, "dddd-dd-dd");
    let is_marked = word.ends_with(':') || is_time(word) || is_count && !line.ends_with(']');
    is_date || is_marked && !rest.is_empty()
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
