//! What samples show when no model fits them.

use std::ops::Range;

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;
use gflab_algebra::trace::wording::{counted, listed};

use crate::model::{cell_bytes, symbols_of};
use crate::samples::{DUMP_ADVICE, Samples};
use crate::search::rank;

/// The most runs of constant symbols that are named, and the most symbols shown of each.
const MAX_RUNS: usize = 8;
const MAX_SHOWN: usize = 8;
/// With fewer frames than this, only the catalogue and the usual constants can be proved.
const FEW_FRAMES: usize = 5;
/// A lone sample of so many symbols may be many frames.
const SHORTEST_DUMP: usize = 32;

pub(crate) fn all(samples: &Samples) -> Vec<Phrase> {
    if samples.len() == 0 {
        return vec![say!("Every sample is blank: all ones or all zeros.")];
    }
    let frames: Vec<_> = samples.commonest().collect();
    let unit = if samples.symbol_bits == 8 { "byte" } else { "symbol" };
    let mut observations = Vec::new();
    if samples.len() == 1 && samples.usual_length() >= SHORTEST_DUMP {
        let length = counted(samples.usual_length(), unit);
        observations.push(say!("The sample has {}. {}", length, DUMP_ADVICE));
    }
    if frames.len() > 1 {
        observations.push(constants(&frames, samples.symbol_bits, unit));
    }
    if samples.usual_length() > 1 {
        observations.push(linearity(&frames, cell_bytes(samples.symbol_bits), unit));
    }
    if samples.len() < FEW_FRAMES {
        observations.push(say!(
            "Little can be proved from {}. Five or more of one length, and one of another, are \
             usually enough.",
            counted(samples.len(), "distinct frame")
        ));
    }
    observations
}

fn constants(frames: &[&[u8]], symbol_bits: usize, unit: &str) -> Phrase {
    let frames: Vec<_> = frames.iter().map(|frame| symbols_of(frame, symbol_bits)).collect();
    let first = &frames[0];
    let mut runs: Vec<Range<usize>> = Vec::new();
    for place in (0..first.len()).filter(|&place| frames.iter().all(|f| f[place] == first[place])) {
        match runs.last_mut() {
            Some(run) if run.end == place => run.end += 1,
            _ => runs.push(place..place + 1),
        }
    }
    let among = say!("the {} frames of {}", frames.len(), counted(first.len(), unit));
    if runs.is_empty() {
        return say!("No {} is constant in {}.", unit, among);
    }
    let describe = |run: &Range<usize>| {
        let digits = symbol_bits.div_ceil(4);
        let shown = first[run.clone()].iter().take(MAX_SHOWN).map(|s| format!("{s:0digits$X}"));
        let more = if run.len() > MAX_SHOWN { " …" } else { "" };
        let value = shown.collect::<Vec<_>>().join(" ") + more;
        match run.len() {
            1 => say!("{} {} ({})", unit, run.start, value),
            _ => say!("{}s {} to {} ({})", unit, run.start, run.end - 1, value),
        }
    };
    let rest = (runs.len() > MAX_RUNS).then(|| say!("{} more", runs.len() - MAX_RUNS));
    let named = runs.iter().take(MAX_RUNS).map(describe).chain(rest);
    say!("Constant in {}, counting from 0: {}.", among, listed(named))
}

/// Whether the last symbol that varies is an XOR of bits before it. That can be tested only where
/// the rest of some frames cancel out.
fn linearity(frames: &[&[u8]], cell: usize, unit: &str) -> Phrase {
    let varies = |byte: &usize| frames.iter().any(|frame| frame[*byte] != frames[0][*byte]);
    let Some(place) = (0..frames[0].len()).rfind(varies).map(|byte| byte / cell) else {
        return say!("Whether the check is linear cannot be told without frames of equal length.");
    };
    let rank_before =
        |end: usize| rank(&frames.iter().map(|f| &f[..end * cell]).collect::<Vec<_>>());
    let data_rank = rank_before(place);
    let tests = frames.len() - 1 - data_rank;
    if tests == 0 {
        say!(
            "Whether the check is linear cannot be told, since no frames cancel out. Four frames \
             whose data XOR to zero would show it."
        )
    } else if rank_before(place + 1) == data_rank {
        say!(
            "The check is linear: in {}, {} {} is an XOR of bits before it and a constant. So it \
             may be a CRC of reordered bits, or a hash made with a shift register.",
            counted(tests, "independent test"),
            unit,
            place
        )
    } else {
        say!(
            "The check is not linear, unless a frame is bad or is cut in the wrong place: {} {} is \
             no XOR of bits before it, as it would be in a CRC, a BCH code or a Reed-Solomon code.",
            unit,
            place
        )
    }
}
