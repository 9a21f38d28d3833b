//! A log with a frame on each line, perhaps among times, labels and remarks.

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;

use super::words::{Span, frame_in, is_mistyped, words};
use super::{Capture, Line};
use crate::reading::dump::{is_hex, read_dump};
use crate::{Error, Result, invalid};

/// The most characters of a line that a note quotes.
const MAX_QUOTED: usize = 30;
/// On a line with no frame, a shorter word is too likely to be a name or a number.
const MIN_MISTYPED_FRAME: usize = 6;

/// A line, and where its frame is.
struct Entry<'a> {
    line: Line<'a>,
    frame: Span,
}

impl<'a> Entry<'a> {
    fn before(&self) -> &'a str {
        &self.line.text[..self.frame.start]
    }

    fn after(&self) -> &'a str {
        &self.line.text[self.frame.end..]
    }

    fn word_before(&self) -> Option<&'a str> {
        words(self.before()).last().map(|span| &self.before()[span])
    }

    fn word_after(&self) -> Option<&'a str> {
        words(self.after()).next().map(|span| &self.after()[span])
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        read_dump(&self.line.text[self.frame.clone()])
            .map_err(|error| invalid!("line {}: {}", self.line.number, error.message))
    }
}

/// The frames, if at least half of the lines have one.
pub(super) fn read(lines: &[Line<'_>]) -> Option<Result<Capture>> {
    let has_counter = has_counter(lines);
    let mut entries = Vec::new();
    let mut others = Vec::new();
    for &line in lines {
        let start = counter(&line).filter(|_| has_counter).map_or(0, |digits| digits.len() + 1);
        match frame_in(&line.text[start..]) {
            Some(span) => entries.push(Entry { line, frame: start + span.start..start + span.end }),
            None => others.push(line),
        }
    }
    let mistakes: Vec<_> = others.iter().filter_map(mistyped_frame).collect();
    if lines.is_empty() || 2 * (entries.len() + mistakes.len()) < lines.len() {
        return None;
    }
    let mistake = mistakes.into_iter().next().or_else(|| mistyped_byte(&entries));
    Some(mistake.map_or_else(|| capture(&entries, &others), Err))
}

fn capture(entries: &[Entry<'_>], others: &[Line<'_>]) -> Result<Capture> {
    let mut frames: Vec<_> = entries.iter().map(Entry::bytes).collect::<Result<_>>()?;
    frames.retain(|frame| !frame.is_empty());
    let notes = [left_out(entries), passed_over(others)].into_iter().flatten().collect();
    Ok(Capture { frames, notes })
}

/// The decimal number that a line starts with, if more follows.
fn counter<'a>(line: &Line<'a>) -> Option<&'a str> {
    let (first, _) = line.text.split_once([' ', '\t', ',', ';'])?;
    first.parse::<u64>().is_ok().then_some(first)
}

/// Whether the lines start with a number that goes up, and that is not always whole bytes.
fn has_counter(lines: &[Line<'_>]) -> bool {
    let counters: Vec<_> = lines.iter().filter_map(counter).collect();
    4 * counters.len() >= 3 * lines.len()
        && counters.iter().any(|digits| digits.len() > 1 && digits.len() % 2 == 1)
        && counters.first() != counters.last()
        && counters.is_sorted_by_key(|digits| (digits.len(), *digits))
}

fn mistyped_frame(line: &Line<'_>) -> Option<Error> {
    let mut words = words(line.text).map(|span| &line.text[span]);
    let word = words.find(|word| word.len() >= MIN_MISTYPED_FRAME && is_mistyped(word))?;
    Some(mistake(line, word))
}

/// A word beside a frame that is nearly hex, unless most lines have one there: that is a column.
fn mistyped_byte<'a>(entries: &[Entry<'a>]) -> Option<Error> {
    let sides: [fn(&Entry<'a>) -> Option<&'a str>; 2] = [Entry::word_before, Entry::word_after];
    sides.into_iter().find_map(|side| {
        let doubted =
            |entry: &Entry<'a>| Some((entry.line, side(entry).filter(|w| is_mistyped(w))?));
        let all: Vec<_> = entries.iter().filter_map(doubted).collect();
        let is_column = all.len() > 1 && 2 * all.len() > entries.len();
        all.first().filter(|_| !is_column).map(|(line, word)| mistake(line, word))
    })
}

fn mistake(line: &Line<'_>, word: &str) -> Error {
    let fault = match is_hex(word) {
        true => "has an odd number of hex digits, and a byte takes two",
        false => "is not hex",
    };
    invalid!("line {}: {} {}", line.number, shortened(word), fault)
}

fn left_out(entries: &[Entry<'_>]) -> Option<Phrase> {
    entries.iter().find_map(|entry| {
        let parts = [entry.before(), entry.after()].map(str::trim);
        let parts = parts.into_iter().filter(|part| part.contains(char::is_alphanumeric));
        let quoted: Vec<_> = parts.map(|part| format!("\"{}\"", shortened(part))).collect();
        (!quoted.is_empty()).then(|| {
            say!(
                "Only the frame on each line is read. On line {} that is {}, without {}.",
                entry.line.number,
                shortened(&entry.line.text[entry.frame.clone()]),
                quoted.join(" or ")
            )
        })
    })
}

fn passed_over(others: &[Line<'_>]) -> Option<Phrase> {
    Some(match others {
        [] => return None,
        [one] => say!("Line {} has no frame, and is left out.", one.number),
        [first, rest @ ..] => {
            say!("Line {} and {} more have no frame, and are left out.", first.number, rest.len())
        }
    })
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
