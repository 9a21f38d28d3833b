//! A logic analyser's table, with a row for each byte. A pause ends a frame.

use gflab_algebra::say;
use gflab_algebra::trace::wording::counted;

use super::words::words;
use super::{Capture, Line};

/// A pause is this many times as long as the usual step from one byte to the next. Modbus allows
/// 2.5 within a frame, and asks for 4.5 between two.
const PAUSE: f64 = 3.0;

#[derive(Clone, Copy)]
struct Row {
    time: f64,
    byte: u8,
}

impl Row {
    fn of(line: &Line<'_>) -> Option<Self> {
        let cells = || words(line.text).map(|word| word.text);
        let time = cells().filter(|cell| cell.contains('.')).find_map(|cell| cell.parse().ok())?;
        let mut numbers = cells().filter_map(|cell| cell.strip_prefix("0x"));
        let digits = numbers.next().filter(|digits| digits.len() <= 2)?;
        let byte = u8::from_str_radix(digits, 16).ok()?;
        numbers.next().is_none().then_some(Self { time, byte })
    }
}

pub(super) fn read(lines: &[Line<'_>]) -> Option<Capture> {
    let headings = usize::from(Row::of(lines.first()?).is_none());
    let rows: Vec<_> = lines[headings..].iter().map(Row::of).collect::<Option<_>>()?;
    let mut steps: Vec<_> = rows.windows(2).map(|pair| pair[1].time - pair[0].time).collect();
    steps.sort_by(f64::total_cmp);
    let usual = *steps.get(steps.len() / 2)?;
    let bursts = rows.chunk_by(|row, next| next.time - row.time <= PAUSE * usual);
    let frames: Vec<Vec<_>> =
        bursts.map(|rows| rows.iter().map(|row| row.byte).collect()).collect();
    let note = say!(
        "Each row is read as a time and a byte. The pauses between them make {}.",
        counted(frames.len(), "frame")
    );
    Some(Capture { frames, notes: vec![note] })
}
