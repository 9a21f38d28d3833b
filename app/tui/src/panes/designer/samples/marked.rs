//! What the dialog shows of a search, worked out off the drawing thread.

use gflab_algebra::trace::Phrase;
use gflab_identify::{Codec, Model, Role, Verdict, symbols_of};
use gflab_lang::functions::captures::{FindingValue, ModelValue};
use gflab_lang::{Document, Value};

/// The most frames that are listed.
const MAX_FRAMES: usize = 500;

pub(super) struct Report {
    pub document: Document,
    /// How a file was read.
    pub notes: Vec<Phrase>,
    pub model: Option<Model>,
    pub symbol_bits: usize,
    pub frames: Vec<MarkedFrame>,
    /// How many frames are not listed.
    pub omitted: usize,
}

pub(super) struct MarkedFrame {
    /// Each symbol, with what it is for.
    pub symbols: Vec<(u16, Role)>,
    /// There is none without a model.
    pub verdict: Option<Verdict>,
}

impl Report {
    pub fn of(value: Value) -> Self {
        let model = ModelValue::of(&value).and_then(Result::ok);
        let finding = value.downcast::<FindingValue>();
        let frames = finding.as_ref().map_or(&[][..], |finding| &finding.frames.frames);
        let given = finding.as_ref().and_then(|finding| finding.frames.symbol_bits);
        let symbol_bits = model.as_ref().map_or(given.unwrap_or(8), |own| own.layout().symbol_bits);
        let listed = &frames[..frames.len().min(MAX_FRAMES)];
        let mut lengths: Vec<_> = listed.iter().map(Vec::len).collect();
        lengths.sort_unstable();
        let codec =
            lengths.iter().rev().find_map(|&longest| Codec::new(model.as_ref()?, longest).ok());
        let mut worker = codec.as_ref().map(Codec::worker);
        let mark = |sample: &Vec<u8>| {
            let frame = match (&finding, &mut worker) {
                (Some(value), Some(worker)) => value.finding.frame_in(sample, worker),
                _ => sample,
            };
            let mut roles =
                model.as_ref().map_or(vec![Role::Data; frame.len()], |own| own.roles(frame.len()));
            roles.resize(sample.len(), Role::Uncovered);
            let roles = roles.into_iter().step_by(gflab_identify::cell_bytes(symbol_bits));
            let verdict = worker
                .as_mut()
                .map(|own| own.repair(&mut frame.to_vec()).unwrap_or(Verdict::Failed));
            MarkedFrame {
                symbols: symbols_of(sample, symbol_bits).into_iter().zip(roles).collect(),
                verdict,
            }
        };
        let omitted = frames.len() - listed.len();
        Self {
            frames: listed.iter().map(mark).collect(),
            document: value.document(),
            notes: finding.as_ref().map(|own| own.frames.notes.clone()).unwrap_or_default(),
            model,
            symbol_bits,
            omitted,
        }
    }
}
