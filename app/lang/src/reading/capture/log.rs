//! A log with a frame on each line, perhaps among times, labels and remarks.

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;

use super::entries::{self, Entry, Side};
use super::spelling::Spelling;
use super::words::{is_mistyped, words};
use super::{Capture, Line};
use crate::reading::dump::is_hex;
use crate::{Error, Result, invalid};

/// So many frames make a capture, however much else the text has.
const ENOUGH_FRAMES: usize = 3;
/// The most characters of a line that a note quotes.
const MAX_QUOTED: usize = 30;
/// On a line with no frame, a shorter word is too likely to be a name or a number.
const MIN_MISTYPED_FRAME: usize = 6;
/// So many bytes of hex all but surely have a letter among their digits.
const SURELY_LETTERED: usize = 24;
/// The bytes that most loggers put on a line before they start another.
const USUAL_ROW: usize = 16;

/// The frames, if there are a few, or half of the lines have one.
pub(super) fn read(lines: &[Line<'_>]) -> Option<Result<Capture>> {
    let spelling = Spelling::of(lines);
    let (entries, others) = entries::find(lines, spelling);
    let mistakes: Vec<_> = others.iter().filter_map(mistyped_frame).collect();
    let meant = entries.len() + mistakes.len();
    if meant == 0 || meant < others.len() - mistakes.len() && entries.len() < ENOUGH_FRAMES {
        return None;
    }
    if let Some(mistake) = mistakes.into_iter().next().or_else(|| mistyped_byte(&entries)) {
        return Some(Err(mistake));
    }
    let notes =
        [base(&entries, spelling), left_out(&entries), wrapped(&entries), passed_over(&others)];
    let notes = notes.into_iter().flatten().collect();
    Some(Ok(Capture { frames: entries.into_iter().map(|entry| entry.bytes).collect(), notes }))
}

fn mistyped_frame(line: &Line<'_>) -> Option<Error> {
    let mut words = words(line.text).map(|word| word.text);
    let word = words.find(|word| word.len() >= MIN_MISTYPED_FRAME && is_mistyped(word))?;
    Some(mistake(line, word))
}

/// A word beside a frame that is nearly hex, unless most lines have something there: a column.
fn mistyped_byte(entries: &[Entry<'_>]) -> Option<Error> {
    Side::BOTH.into_iter().find_map(|side| {
        let beside =
            entries.iter().filter_map(|entry| Some((entry.line, entry.outside(side).pop()?)));
        let numeric: Vec<_> =
            beside.filter(|(_, word)| is_mistyped(word.text) || word.is_decimal()).collect();
        let is_column = numeric.len() > 1 && 2 * numeric.len() > entries.len();
        let (line, word) = numeric.iter().find(|(_, word)| !is_column && is_mistyped(word.text))?;
        Some(mistake(line, word.text))
    })
}

fn mistake(line: &Line<'_>, word: &str) -> Error {
    let fault = match is_hex(word) {
        true => "has an odd number of hex digits, and a byte takes two",
        false => "is not hex",
    };
    invalid!("line {}: {} {}", line.number, shortened(word), fault)
}

fn base(entries: &[Entry<'_>], spelling: Spelling) -> Option<Phrase> {
    let bytes = || entries.iter().flat_map(|entry| &entry.bytes);
    let has_no_letter = || bytes().all(|byte| byte >> 4 < 10 && byte & 15 < 10);
    match spelling {
        Spelling::Decimal => Some(say!("The bytes are read as decimal.")),
        _ => (bytes().nth(SURELY_LETTERED).is_some() && has_no_letter()).then(|| {
            say!("The bytes are read as hex, though none has a letter. Are they decimal?")
        }),
    }
}

fn left_out(entries: &[Entry<'_>]) -> Option<Phrase> {
    entries.iter().find_map(|Entry { line, span, .. }| {
        let parts = [&line.text[..span.start], &line.text[span.end..]].map(str::trim);
        let parts = parts.into_iter().filter(|part| part.contains(char::is_alphanumeric));
        let quoted: Vec<_> = parts.map(|part| format!("\"{}\"", shortened(part))).collect();
        (!quoted.is_empty()).then(|| {
            say!(
                "Only the frame on each line is read. On line {} that is {}, without {}.",
                line.number,
                shortened(&line.text[span.clone()]),
                quoted.join(" or ")
            )
        })
    })
}

fn wrapped(entries: &[Entry<'_>]) -> Option<Phrase> {
    let lengths = || entries.iter().map(|entry| entry.bytes.len());
    (lengths().max() == Some(USUAL_ROW) && lengths().min() != Some(USUAL_ROW)).then(|| {
        say!(
            "No line has more than {} bytes. If a frame goes on to the next line, join the two.",
            USUAL_ROW
        )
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
