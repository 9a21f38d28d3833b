//! Finding the frame on each line of a log, in the light of the other lines.

use std::collections::HashSet;

use super::Line;
use super::spelling::{Run, Spelling};
use super::words::{Span, Word, can_data, is_bare, python_bytes, words};
use crate::reading::dump::{is_hex, read_dump};
use crate::reading::listing::is_ruler;

/// A row of a listing has at least this many bytes, unless it is the last.
const SHORTEST_ROW: usize = 8;

/// A line and its frame.
pub(super) struct Entry<'a> {
    pub line: Line<'a>,
    pub span: Span,
    pub bytes: Vec<u8>,
}

/// An end of a line.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Before,
    After,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Before, Self::After];
}

impl<'a> Entry<'a> {
    /// The frame on a line, if it has one. No run among `labels` is taken while there is another.
    fn of(line: Line<'a>, spelling: Spelling, labels: &HashSet<Vec<u8>>) -> Option<Self> {
        let read = |span: Span| {
            Some(Self { line, bytes: read_dump(&line.text[span.clone()]).ok()?, span })
        };
        let is_whole = spelling != Spelling::Decimal && is_bare(line.text);
        let marked = can_data(line.text).or_else(|| python_bytes(line.text));
        marked.or(is_whole.then_some(0..line.text.len())).and_then(read).or_else(|| {
            let rank = |run: &Run<'_>| {
                let is_number = matches!(run.words[..], [only] if only.is_decimal() || only.text.starts_with("0x"));
                (!labels.contains(&run.bytes), !is_number, run.bytes.len())
            };
            let run = spelling.runs(line.text).into_iter().max_by_key(rank)?;
            let span = run.words.first()?.start..run.words.last()?.end();
            Some(Self { line, span, bytes: run.bytes })
        })
    }

    /// A byte that stands alone after a colon. It is no frame, but may be the last row of one.
    fn lone_byte(line: Line<'a>) -> Option<Self> {
        let words: Vec<_> = line.text.contains(':').then(|| words(line.text).collect())?;
        let byte_at =
            |place: usize| Spelling::Hex.bytes(words.get(place)?.text).filter(|own| own.len() == 1);
        let is_lone =
            |&place: &usize| words[place - 1].text.ends_with(':') && byte_at(place + 1).is_none();
        (1..words.len()).filter(is_lone).find_map(|place| {
            Some(Self {
                line,
                span: words[place].start..words[place].end(),
                bytes: byte_at(place)?,
            })
        })
    }

    /// The words of the line, from one end inwards.
    fn words_from(&self, side: Side) -> Vec<Word<'a>> {
        let mut words: Vec<_> = words(self.line.text).collect();
        if matches!(side, Side::After) {
            words.reverse();
        }
        words
    }

    /// The words between one end of the line and the frame.
    pub fn outside(&self, side: Side) -> Vec<Word<'a>> {
        if self.span.len() == self.line.text.len() {
            return Vec::new();
        }
        let is_outside =
            |word: &Word<'_>| word.end() <= self.span.start || word.start >= self.span.end;
        self.words_from(side).into_iter().take_while(is_outside).collect()
    }

    /// Gives up `word`, and all of the frame that is on that side of it.
    fn leave_out(&mut self, word: Word<'_>, side: Side, spelling: Spelling) {
        let rest = match side {
            Side::Before => self.span.start.max(word.end())..self.span.end,
            Side::After => self.span.start..self.span.end.min(word.start),
        };
        let kept: Vec<_> =
            words(self.line.text).filter(|word| rest.contains(&word.start)).collect();
        if let (true, Some(first), Some(last)) = (rest != self.span, kept.first(), kept.last()) {
            self.span = first.start..last.end();
            self.bytes =
                kept.iter().filter_map(|word| spelling.bytes(word.text)).flatten().collect();
        }
    }

    /// The last wide word of hex before the frame's bytes, as the address that it may be.
    fn address(&self) -> Option<(Word<'a>, usize)> {
        let early = words(self.line.text).take_while(|word| word.start <= self.span.start);
        let addresses = early.filter_map(|word| {
            let digits = word.text.trim_end_matches(':').trim_start_matches("0x");
            // Times in milliseconds may go up by the length of a frame too.
            let is_time = Word { text: word.text.trim_end_matches(':'), ..word }.is_decimal();
            let is_wide = digits.len() == 8 || digits.len() >= 4 && !is_time;
            let is_address = is_wide && is_hex(digits) && word.end() < self.span.end;
            Some((word, usize::from_str_radix(digits, 16).ok().filter(|_| is_address)?))
        });
        addresses.last()
    }

    /// Whether `next` has the address that follows this row's bytes.
    fn is_continued_by(&self, next: &Self) -> bool {
        self.address().zip(next.address()).is_some_and(|((word, own), (_, following))| {
            let in_frame = if word.start < self.span.start {
                0
            } else {
                word.text.trim_start_matches("0x").len() / 2
            };
            let length = self.bytes.len().saturating_sub(in_frame);
            length >= SHORTEST_ROW
                && length.is_power_of_two()
                && own.checked_add(length) == Some(following)
        })
    }
}

/// The lines that have a frame, and those that have none.
pub(super) fn find<'a>(lines: &[Line<'a>], spelling: Spelling) -> (Vec<Entry<'a>>, Vec<Line<'a>>) {
    let labels = in_every_line(lines, spelling);
    let mut entries: Vec<Entry<'_>> = Vec::new();
    let mut others = Vec::new();
    for &line in lines {
        let ends_row =
            |byte: &Entry<'_>| entries.last().is_some_and(|row| row.is_continued_by(byte));
        match Entry::lone_byte(line).filter(ends_row).or_else(|| Entry::of(line, spelling, &labels))
        {
            Some(entry) if entry.bytes.is_empty() => {}
            Some(entry) if !is_ruler(&entry.bytes) => entries.push(entry),
            _ => others.push(line),
        }
    }
    Side::BOTH.into_iter().for_each(|side| leave_out_numbers(&mut entries, side, spelling));
    (join_rows(entries, spelling), others)
}

/// The runs that every line with a run has, such as a device's address.
fn in_every_line(lines: &[Line<'_>], spelling: Spelling) -> HashSet<Vec<u8>> {
    let runs = lines.iter().map(|line| spelling.runs(line.text).into_iter().map(|run| run.bytes));
    let mut sets = runs.map(HashSet::from_iter).filter(|set: &HashSet<_>| !set.is_empty());
    let first = sets.next().unwrap_or_default();
    let common = |common: HashSet<_>, own| Some(&common & &own).filter(|set| !set.is_empty());
    sets.try_fold(first, common).unwrap_or_default()
}

/// A column of numbers reads as hex on the lines where it has two or four digits. If it stands
/// beside the frame on some line, it is left out of all.
fn leave_out_numbers(entries: &mut [Entry<'_>], side: Side, spelling: Spelling) {
    let beside = |entry: &Entry<'_>| {
        let outside = entry.outside(side);
        outside.last().filter(|word| word.is_decimal()).map(|_| outside.len() - 1)
    };
    let Some(place) = entries.iter().find_map(beside) else { return };
    let number =
        |entry: &Entry<'_>| entry.words_from(side).get(place).is_some_and(|w| w.is_decimal());
    if entries.iter().all(number) {
        for entry in entries {
            entry.leave_out(entry.words_from(side)[place], side, spelling);
        }
    }
}

/// Joins the rows of a listing that is part of a log, if there are any.
fn join_rows(mut entries: Vec<Entry<'_>>, spelling: Spelling) -> Vec<Entry<'_>> {
    let goes_on: Vec<_> =
        entries.windows(2).map(|pair| pair[0].is_continued_by(&pair[1])).collect();
    if !goes_on.contains(&true) {
        return entries;
    }
    for entry in &mut entries {
        if let Some((word, _)) = entry.address() {
            entry.leave_out(word, Side::Before, spelling);
        }
    }
    let mut joined: Vec<Entry<'_>> = Vec::new();
    for (entry, goes_on) in entries.into_iter().zip([false].into_iter().chain(goes_on)) {
        match joined.last_mut() {
            Some(last) if goes_on => last.bytes.extend(entry.bytes),
            _ => joined.push(entry),
        }
    }
    joined
}
