//! Choosing the frames to search, in bounded memory.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use gflab_algebra::say;
use gflab_coding::{Error, Result};

use crate::model::{cell_bytes, symbols_of};
use crate::{Finding, Hints};

/// The most frames that are kept, and the most bytes that they may take.
const MAX_KEPT: usize = 512;
const MAX_KEPT_BYTES: usize = 8 << 20;
/// The most frames that the search works on.
const MAX_SEARCHED: usize = 32;
/// The most bytes in a buffer that frames are padded to. A longer one is likely to be a page of
/// flash whose end is erased.
const MAX_BUFFER: usize = 256;

/// How to say that a file is many frames.
pub(crate) const DUMP_ADVICE: &str = "If it is a dump, give the length of a frame: frame= in a \
    statement, --frame on the command line, or after the file's name in the designer.";

/// Takes frames one at a time, and keeps a fair share of those that differ and are not blank.
pub struct Sampler {
    hints: Hints,
    /// By their hashes, of which the least are kept. So repeats count once, and order not at all.
    kept: BTreeMap<u64, Vec<u8>>,
    kept_bytes: usize,
    count: usize,
    longest: usize,
}

/// The frames that a search works on: distinct, not blank, and in no meaningful order.
#[derive(Clone, Debug)]
pub(crate) struct Samples {
    pub frames: Vec<Vec<u8>>,
    pub symbol_bits: usize,
    /// The frames of each length, by their indices. The largest group is first.
    pub groups: Vec<Vec<usize>>,
}

impl Sampler {
    /// The most bytes in a frame.
    pub const MAX_FRAME: usize = 1 << 16;

    /// A sampler with no frames yet.
    pub fn new(hints: Hints) -> Result<Self> {
        if hints.symbol_bits.is_some_and(|bits| !(1..=16).contains(&bits)) {
            return Err(Error::InvalidInput(say!("symbol_bits is from 1 to 16")));
        }
        if hints.width.is_some_and(|width| !(1..8 * Self::MAX_FRAME).contains(&width)) {
            let why = say!("width is the bits in the check, such as 16: fewer than a frame has");
            return Err(Error::InvalidInput(why));
        }
        Ok(Self { hints, kept: BTreeMap::new(), kept_bytes: 0, count: 0, longest: 0 })
    }

    /// Takes the next frame.
    pub fn add(&mut self, frame: &[u8]) -> Result<()> {
        self.check(frame)?;
        self.count += 1;
        self.longest = self.longest.max(frame.len());
        if is_blank(frame) {
            return Ok(());
        }
        let mut hasher = DefaultHasher::new();
        frame.hash(&mut hasher);
        self.kept.entry(hasher.finish()).or_insert_with(|| {
            self.kept_bytes += frame.len();
            frame.to_vec()
        });
        while self.kept.len() > MAX_KEPT || self.kept_bytes > MAX_KEPT_BYTES {
            self.kept_bytes -= self.kept.pop_last().map_or(0, |(_, frame)| frame.len());
        }
        Ok(())
    }

    fn check(&self, frame: &[u8]) -> Result<()> {
        let width = self.hints.symbol_bits.unwrap_or(8);
        let is_too_large = |symbol: &u16| u32::from(*symbol) >> width != 0;
        let why = if frame.is_empty() {
            say!("sample {} is empty: each is a whole frame, with its data and check", self.count)
        } else if frame.len() > Self::MAX_FRAME {
            say!(
                "sample {} has {} bytes, but a frame has at most {}. {}",
                self.count,
                frame.len(),
                Self::MAX_FRAME,
                DUMP_ADVICE
            )
        } else if !frame.len().is_multiple_of(cell_bytes(width)) {
            say!(
                "a symbol of {} bits takes two bytes, but sample {} has an odd number",
                width,
                self.count
            )
        } else if width != 8
            && let Some(symbol) = symbols_of(frame, width).into_iter().find(is_too_large)
        {
            say!(
                "sample {} has {}, which does not fit in {} bits",
                self.count,
                u64::from(symbol),
                width
            )
        } else {
            return Ok(());
        };
        Err(Error::InvalidInput(why))
    }

    /// Searches for the model. The finding then needs its [census](Finding::take_census).
    pub fn search(self) -> Result<Finding> {
        if self.count == 0 {
            let why = say!("there are no samples: give some frames, each with its data and check");
            return Err(Error::InvalidInput(why));
        }
        let kept = Samples::new(self.kept.into_values(), self.hints.symbol_bits.unwrap_or(8));
        Ok(Finding::new(&kept, self.hints, self.longest))
    }
}

impl Samples {
    pub fn new(frames: impl IntoIterator<Item = Vec<u8>>, symbol_bits: usize) -> Self {
        let frames: Vec<_> = frames.into_iter().collect();
        let mut by_length: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, frame) in frames.iter().enumerate() {
            by_length.entry(frame.len()).or_default().push(index);
        }
        let mut groups: Vec<_> = by_length.into_values().rev().collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        Self { frames, symbol_bits, groups }
    }

    /// As many as a search needs, with some of each length if they can be.
    pub fn few(&self) -> Self {
        let of_rare_lengths = self.groups.iter().skip(1).map(|group| group[0]);
        let mut chosen: Vec<_> = of_rare_lengths.take(MAX_SEARCHED / 8).collect();
        let rest: Vec<_> = (0..self.len()).filter(|index| !chosen.contains(index)).collect();
        chosen.extend(rest.into_iter().take(MAX_SEARCHED - chosen.len()));
        chosen.sort_unstable();
        Self::new(chosen.into_iter().map(|index| self.frames[index].clone()), self.symbol_bits)
    }

    pub fn len(&self) -> usize {
        self.frames.len()
    }

    /// The frames of the commonest length.
    pub fn commonest(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.groups.first().into_iter().flatten().map(|&index| self.frames[index].as_slice())
    }

    /// The symbols in a frame of the commonest length.
    pub fn usual_length(&self) -> usize {
        self.commonest().next().map_or(0, |frame| frame.len() / cell_bytes(self.symbol_bits))
    }

    /// Whether nearly all frames agree in what `part` takes from each. A few may be damaged.
    pub fn agree_in<'a, T: Ord>(&'a self, part: impl Fn(&'a [u8]) -> Option<T>) -> bool {
        self.agree(self.frames.iter().filter_map(|frame| part(frame)))
    }

    /// Whether frames of one length agree in `part`, as they do in a field that gives the length.
    pub fn agree_by_length<'a, T: Ord>(&'a self, part: impl Fn(&'a [u8]) -> Option<T>) -> bool {
        let repeats = |group: &Vec<usize>| {
            let parts = group.iter().filter_map(|&index| part(&self.frames[index]));
            majority(parts).map_or(0, |(_, votes)| votes - 1)
        };
        let possible = self.len() - self.groups.len();
        possible > 1 && self.groups.iter().map(repeats).sum::<usize>() >= possible - possible / 4
    }

    /// The same as [`agree_in`](Self::agree_in), given that part of each frame that has it.
    pub fn agree<T: Ord>(&self, parts: impl IntoIterator<Item = T>) -> bool {
        let votes = majority(parts);
        self.len() > 1 && votes.is_some_and(|(_, votes)| votes >= self.len() - self.len() / 4)
    }

    /// The byte that fills each frame to one length, if frames of several lengths seem to be padded.
    pub fn padding(&self) -> Option<u8> {
        let is_buffer =
            self.symbol_bits == 8 && self.groups.len() == 1 && self.usual_length() <= MAX_BUFFER;
        let is_ragged = |&byte: &u8| {
            let tails = self.frames.iter().map(|frame| frame.len() - trimmed(frame, byte).len());
            let usual = majority(tails.clone()).map_or(0, |(tail, _)| tail);
            // One check in 256 ends in this byte by chance.
            let unevenness: usize = tails.clone().map(|tail| tail.abs_diff(usual)).sum();
            2 * tails.filter(|&tail| tail > 0).count() >= self.len() && unevenness > 1
        };
        [0, 0xff].into_iter().find(|byte| is_buffer && is_ragged(byte))
    }

    /// The fewest bits that hold every symbol, if bytes or pairs of them all leave some unused.
    pub fn narrower_symbols(&self) -> Option<usize> {
        let bits = |width: usize| {
            let symbols = self.frames.iter().flat_map(|frame| symbols_of(frame, width));
            16 - symbols.fold(0, |all, symbol| all | symbol).leading_zeros() as usize
        };
        let has_pairs = self.frames.iter().all(|frame| frame.len() % 2 == 0);
        let in_bytes = Some(bits(8)).filter(|bits| (1..8).contains(bits));
        in_bytes.or(has_pairs.then(|| bits(16)).filter(|bits| (9..16).contains(bits)))
    }
}

/// The commonest item, and how often it comes. The least wins a tie.
pub(crate) fn majority<T: Ord>(items: impl IntoIterator<Item = T>) -> Option<(T, usize)> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    let mut end = 0;
    let runs = items.chunk_by(|a, b| a == b).map(|run| {
        end += run.len();
        end - run.len()..end
    });
    let longest = runs.min_by_key(|run| std::cmp::Reverse(run.len()))?;
    Some((items.swap_remove(longest.start), longest.len()))
}

/// A frame without the run of `byte` that it ends in.
pub(crate) fn trimmed(frame: &[u8], byte: u8) -> &[u8] {
    &frame[..frame.iter().rposition(|&own| own != byte).map_or(0, |last| last + 1)]
}

/// Whether a frame was never written. A long one may have a few stray bits.
pub(crate) fn is_blank(frame: &[u8]) -> bool {
    filling(frame, (frame.len() / 64).min(8)).is_some()
}

/// 0xFF or 0, if a frame is nothing else but for `strays` bits at most.
pub(crate) fn filling(frame: &[u8], strays: usize) -> Option<u8> {
    [0xff, 0].into_iter().find(|filling| {
        let mut wrong = frame.iter().map(|byte| (byte ^ filling).count_ones() as usize);
        wrong.try_fold(strays, usize::checked_sub).is_some()
    })
}
