//! Frames from a capture as a tool wrote it: listings, C arrays, a log, or a table of bytes.
//!
//! Whatever reads as hex is kept, unless it is marked as something else. A note says what was
//! left out, so that a wrong guess shows.

mod analyser;
mod encoding;
mod entries;
mod log;
mod spelling;
mod words;

use gflab_algebra::trace::Phrase;

use super::dump::{read_dump, without_comments};
use super::listing::read_listings;
use crate::{Result, invalid};
pub(crate) use encoding::text_of;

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
        analyser::read(&lines).map(Ok).or_else(|| log::read(&lines))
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
