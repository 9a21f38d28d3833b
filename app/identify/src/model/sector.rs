//! Encoding, checking and repairing the frame of one check.

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::say;
use gflab_channel::codec::{self, Block, BlockShape, Corrector, Fix};
use gflab_coding::{Decoder, Error, Result};

use super::crc::CrcTable;
use super::layout::Spans;
use super::{Check, Checksum, Model, Verdict, symbols_of};
use crate::bits::{self, Bits};

/// A model, made ready for many frames. Each thread uses it through a [`SectorWorker`].
pub(super) struct SectorCodec {
    model: Model,
    /// The bytes in the longest frame.
    longest: usize,
    width: usize,
    engine: Engine,
}

enum Engine {
    Crc(CrcTable),
    Sum(Checksum),
    Code(Box<Corrector>),
}

/// A [`SectorCodec`], with one thread's room to work in.
pub(super) struct SectorWorker<'a> {
    codec: &'a SectorCodec,
    data: Bits,
    field: Bits,
    /// The field as it should be.
    due: Bits,
    code: Option<CodeWorker<'a>>,
}

struct CodeWorker<'a> {
    corrector: &'a Corrector,
    worker: codec::Worker<'a>,
    shape: BlockShape,
    block: Block,
}

impl SectorCodec {
    /// The codec for frames of up to `longest` bytes.
    pub fn new(model: &Model, longest: usize) -> Result<Self> {
        model.check_length(longest)?;
        let engine = match &model.check {
            Check::Crc(crc) => Engine::Crc(CrcTable::new(*crc, longest)),
            Check::Sum(sum) => Engine::Sum(*sum),
            Check::Code(code) => {
                let code = code.code(model.layout.covered_bits(longest))?;
                Engine::Code(Corrector::new(&Decoder::default_for(&code)?, Vectors::best())?.into())
            }
        };
        Ok(Self { model: model.clone(), longest, width: model.check.width(), engine })
    }

    /// Room for one thread to work in.
    pub fn worker(&self) -> SectorWorker<'_> {
        let code = match &self.engine {
            Engine::Code(corrector) => {
                let shape = corrector.encoder().shape();
                let block = Block::new(shape);
                Some(CodeWorker { corrector, worker: corrector.worker(), shape, block })
            }
            _ => None,
        };
        SectorWorker {
            codec: self,
            data: Bits::default(),
            field: Bits::default(),
            due: Bits::default(),
            code,
        }
    }

    fn spans(&self, length: usize) -> Result<Spans> {
        if length > self.longest {
            let why = say!("this frame has {} bytes, but the most is {}", length, self.longest);
            return Err(Error::InvalidInput(why));
        }
        self.model.layout.spans(length).ok_or_else(|| self.model.too_short(length))
    }

    fn check_symbols(&self, cells: &[u8]) -> Result<()> {
        let width = self.model.layout.symbol_bits;
        if width.is_multiple_of(8) {
            return Ok(());
        }
        match symbols_of(cells, width).into_iter().find(|symbol| symbol >> width != 0) {
            Some(symbol) => Err(Error::InvalidInput(say!(
                "{} does not fit in this model's symbols of {} bits",
                u64::from(symbol),
                width
            ))),
            None => Ok(()),
        }
    }
}

impl SectorWorker<'_> {
    /// Appends the frame of `message` to `output`.
    pub fn encode(&mut self, message: &[u8], output: &mut Vec<u8>) -> Result<()> {
        let layout = &self.codec.model.layout;
        let spans = self.codec.spans(message.len() + layout.added_bytes())?;
        self.codec.check_symbols(message)?;
        let start = output.len();
        layout.spread(message, &spans, output);
        let frame = &mut output[start..];
        if layout.lead_is_data {
            // The mask is added to the whole field, and must not change the data in it.
            let shared = frame[spans.field.clone()].iter_mut().zip(&layout.mask);
            shared.for_each(|(byte, mask)| *byte ^= mask);
        }
        self.work_out(frame, &spans);
        layout.store(&self.due, &mut frame[spans.field]);
        Ok(())
    }

    /// Whether a frame's check is right. Padding and fillers do not count.
    pub fn fits(&mut self, frame: &[u8]) -> bool {
        let Ok(spans) = self.codec.spans(frame.len()) else { return false };
        self.work_out(frame, &spans);
        self.is_as_due() && self.codec.check_symbols(frame).is_ok()
    }

    /// Checks a frame, and repairs it if the code can.
    pub fn repair(&mut self, frame: &mut [u8]) -> Result<Verdict> {
        let layout = &self.codec.model.layout;
        let spans = self.codec.spans(frame.len())?;
        self.codec.check_symbols(frame)?;
        let verdict = if self.code.is_some() {
            self.correct(frame, &spans)?
        } else {
            self.work_out(frame, &spans);
            if self.is_as_due() { Verdict::Clean } else { Verdict::Failed }
        };
        if matches!(verdict, Verdict::Clean | Verdict::Corrected { .. }) {
            layout.restore_fillers(frame, &spans);
        }
        Ok(verdict)
    }

    /// Appends the message of a frame to `output`.
    pub fn message(&self, frame: &[u8], output: &mut Vec<u8>) -> Result<()> {
        self.codec.model.layout.gather(frame, &self.codec.spans(frame.len())?, output);
        Ok(())
    }

    /// Reads a frame, and works out the field that its data should have.
    fn work_out(&mut self, frame: &[u8], spans: &Spans) {
        let SectorCodec { model, width, engine, .. } = self.codec;
        let layout = &model.layout;
        layout.read(frame, spans, &mut self.data, &mut self.field);
        self.due.clear();
        self.due.extend(self.field.bytes(), 0, layout.shared_bits());
        self.due.resize(layout.lead);
        match (engine, &mut self.code) {
            (Engine::Crc(table), _) => self.due.push(table.value(&self.data), *width),
            (Engine::Sum(sum), _) => self.due.push(sum.value(&self.data), *width),
            (_, Some(code)) => code.append_parity(&self.data, &mut self.due),
            (_, None) => {}
        }
        self.due.resize(layout.field_bits());
    }

    fn is_as_due(&self) -> bool {
        let lead = self.codec.model.layout.lead;
        let end = lead + self.codec.width;
        (lead..end).step_by(64).all(|at| {
            let count = (end - at).min(64);
            self.due.get(at, count) == self.field.get(at, count)
        })
    }

    fn correct(&mut self, frame: &mut [u8], spans: &Spans) -> Result<Verdict> {
        let layout = &self.codec.model.layout;
        if let Some(byte) = self.blank_byte(frame) {
            frame.fill(byte);
            return Ok(Verdict::Blank);
        }
        layout.read(frame, spans, &mut self.data, &mut self.field);
        let Some(code) = &mut self.code else { return Ok(Verdict::Failed) };
        code.load_message(&self.data);
        code.load_parity(&self.field, layout.lead);
        let m = code.shape.symbol_bits();
        let unused = code.shape.message * m - self.data.len();
        let fixes = match code.worker.locate(&code.block, &[])? {
            None => return Ok(Verdict::Failed),
            Some([]) => return Ok(Verdict::Clean),
            Some(fixes) => fixes,
        };
        // An error in a bit that the frame leaves out shows that this is the wrong codeword.
        let gap = self.data.len() - layout.gap..self.data.len();
        let in_frame = |bit: usize| bit.checked_sub(unused).filter(|bit| !gap.contains(bit));
        let wrong = fixes.iter().flat_map(|&fix| wrong_bits(fix, m)).map(in_frame);
        let Some(wrong) = wrong.collect::<Option<Vec<_>>>() else { return Ok(Verdict::Failed) };
        let own = gap.start - layout.shared_bits();
        let flip = |bit: usize| {
            let (span, order, bit) = match bit {
                _ if bit < own => (&spans.data, layout.data_order, bit),
                _ if bit < gap.start => (&spans.field, layout.check_order, bit - own),
                _ => (&spans.field, layout.check_order, bit - gap.end + layout.lead),
            };
            span.start / layout.cell_bytes() + layout.flip(&mut frame[span.clone()], order, bit)
        };
        let mut positions: Vec<_> = wrong.into_iter().map(flip).collect();
        positions.sort_unstable();
        positions.dedup();
        Ok(Verdict::Corrected { errors: fixes.len(), positions })
    }

    /// The byte that fills a frame but for t bits at most, unless either is a codeword.
    fn blank_byte(&mut self, frame: &[u8]) -> Option<u8> {
        let model = &self.codec.model;
        if model.layout.symbol_bits != 8 || frame.len() < MIN_BLANK_BYTES {
            return None;
        }
        let byte = crate::samples::filling(frame, model.check.t())?;
        (!self.fits(frame) && !self.fits(&vec![byte; frame.len()])).then_some(byte)
    }
}

/// A shorter frame may be near to all ones or all zeros by chance.
const MIN_BLANK_BYTES: usize = 32;

/// The bits of a block that a fix changes.
fn wrong_bits(fix: Fix, m: usize) -> impl Iterator<Item = usize> {
    let is_set = move |bit: &usize| fix.error >> (m - 1 - bit) & 1 == 1;
    (0..m).filter(is_set).map(move |bit| fix.index * m + bit)
}

impl CodeWorker<'_> {
    /// Whether a block's bytes are just its symbols' bits, end to end.
    fn is_packed(&self) -> bool {
        self.shape.symbol_bits() == self.shape.cell_bits()
    }

    fn load_message(&mut self, data: &Bits) {
        self.block.clear();
        if self.is_packed() {
            let (message, _) = self.block.parts_mut();
            let start = 8 * message.len() - data.len();
            return bits::copy(data.bytes(), 0, message, start, data.len());
        }
        let symbols = data.symbols(self.shape.symbol_bits());
        for (index, symbol) in (self.shape.message - symbols.len()..).zip(symbols) {
            self.block.set(index, symbol);
        }
    }

    fn load_parity(&mut self, field: &Bits, lead: usize) {
        let m = self.shape.symbol_bits();
        if self.is_packed() {
            let (_, parity) = self.block.parts_mut();
            return bits::copy(field.bytes(), lead, parity, 0, self.shape.parity * m);
        }
        for index in 0..self.shape.parity {
            self.block.set(self.shape.message + index, field.get(lead + index * m, m) as u16);
        }
    }

    fn append_parity(&mut self, data: &Bits, field: &mut Bits) {
        let m = self.shape.symbol_bits();
        self.load_message(data);
        self.corrector.encoder().encode(&mut self.block);
        if self.is_packed() {
            return field.extend(self.block.parts().1, 0, self.shape.parity * m);
        }
        for index in self.shape.message..self.shape.length() {
            field.push(self.block.get(index).into(), m);
        }
    }
}
