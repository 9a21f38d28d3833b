//! Frames from a capture as a tool wrote it: listings, C arrays, a log, or a table of bytes.
//!
//! Whatever reads as hex is kept, unless it is marked as something else. A note says what was
//! left out, so that a wrong guess shows.

mod analyser;
mod log;
mod words;

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;

use super::dump::{read_dump, without_comments};
use super::listing::read_listings;
use crate::{Result, invalid};

/// The frames in some text.
#[derive(Debug, Default)]
pub(crate) struct Capture {
    pub frames: Vec<Vec<u8>>,
    /// How it was read, where that took a guess.
    pub notes: Vec<Phrase>,
}

/// A line that holds something, without its comment.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

impl Capture {
    /// Reads `text`, unless it is no capture at all. One with a mistake in it is an error.
    pub fn read(text: &str) -> Option<Result<Self>> {
        if let Some(frames) = read_listings(text).or_else(|| arrays(text)) {
            return Some(frames.map(|frames| Self { frames, notes: Vec::new() }));
        }
        let lines: Vec<_> = lines(text).collect();
        decimal(&lines).or_else(|| analyser::read(&lines)).map(Ok).or_else(|| log::read(&lines))
    }
}

/// The lines of `text` that hold something.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let numbered = (1..).zip(text.lines());
    let bare = numbered.map(|(number, line)| Line { number, text: without_comment(line).trim() });
    bare.filter(|line| !line.text.is_empty())
}

/// A `#` starts a comment, but not inside Python's bytes or a CAN frame.
fn without_comment(line: &str) -> &str {
    let Some((before, _)) = line.split_once('#') else { return line };
    let quoted = words::python_bytes(line).filter(|bytes| bytes.start < before.len());
    match quoted.or_else(|| words::can_data(line)) {
        Some(kept) => {
            let comment = line[kept.end..].find('#');
            &line[..comment.map_or(line.len(), |at| kept.end + at)]
        }
        None => before,
    }
}

/// Each innermost pair of braces in C is a frame.
fn arrays(text: &str) -> Option<Result<Vec<Vec<u8>>>> {
    let code = text.contains('{').then(|| without_comments(text))?;
    let (before, rest) = code.split_once('{')?;
    let is_declared = before.trim_end().ends_with('=');
    if !is_declared && !before.trim().is_empty() {
        return None;
    }
    let insides = rest.split('{').filter_map(|part| Some(part.split_once('}')?.0));
    let read = |(number, inside): (usize, &str)| {
        read_dump(&format!("{{{inside}}}"))
            .map_err(|error| invalid!("array {}: {}", number, error.message))
    };
    let frames: Result<Vec<_>> = (1..).zip(insides).map(read).collect();
    (is_declared || frames.is_ok()).then_some(frames)
}

/// Lines of numbers up to 255. One of three digits shows that they are not hex.
fn decimal(lines: &[Line<'_>]) -> Option<Capture> {
    let byte = |word: &str| word.parse().ok().filter(|byte: &u8| byte.to_string() == word);
    let frame = |line: &Line<'_>| {
        let words = line.text.split(|c: char| c.is_whitespace() || ",;[]()".contains(c));
        words.filter(|word| !word.is_empty()).map(byte).collect::<Option<Vec<u8>>>()
    };
    let mut frames: Vec<_> = lines.iter().map(frame).collect::<Option<_>>()?;
    frames.retain(|frame| !frame.is_empty());
    let is_decimal = frames.iter().flatten().any(|&byte| byte >= 100);
    is_decimal.then(|| Capture { frames, notes: vec![say!("The bytes are read as decimal.")] })
}
