//! A convolutional code with no length: the whole stream is one frame.

use std::io::{Read, Write};

use gflab_algebra::say;
use gflab_coding::convolutional::{Branch, Convolutional, Termination};
use gflab_coding::{Error, Result};

use super::values::{Soft, Values, bits_per_byte, read_bits, write_bits};
use super::windows::Windows;
use crate::stream::{Fault, Options, Packing, StreamOutcome, Summary};

/// The values that are read at a time. Floats are scaled by such pieces, so it is a fixed number.
const PIECE: usize = 1 << 16;

/// A convolutional code, made ready for streams.
pub struct EndlessStream {
    code: Convolutional,
    options: Options,
}

/// The encoder, part of the way through a stream.
struct Encoder<'a> {
    code: &'a Convolutional,
    state: usize,
    /// The clock's place in the puncturing pattern.
    phase: usize,
    /// A bit for each output that is inverted.
    inverted: u16,
}

/// The output of a stream, and the counts so far.
struct Sink<W, P> {
    writer: W,
    progress: P,
    packing: Packing,
    /// The bits that are not yet written.
    bits: Vec<u8>,
    bytes: Vec<u8>,
    summary: Summary,
}

impl EndlessStream {
    /// The stream of `code`, unless it tail-bites.
    pub fn new(code: &Convolutional, options: Options) -> Result<Self> {
        if code.design().termination == Termination::Tailbite {
            return Err(Error::Unsupported(say!(
                "a tail-biting frame must end before it can start, so a stream needs k="
            )));
        }
        Ok(Self { code: code.clone(), options })
    }

    /// From bytes to the bits of their frame.
    pub fn encode(
        &self,
        mut input: impl Read,
        output: impl Write,
        progress: impl FnMut(&Summary),
    ) -> StreamOutcome {
        let packing = self.options.packing;
        let inputs = self.code.trellis().inputs();
        let mut encoder = Encoder::new(&self.code);
        let mut bytes = Vec::new();
        let mut message = Vec::new();
        Sink::new(output, progress, packing).run(|sink| {
            let offset = sink.summary.bytes_read;
            let is_last = sink.read(&mut input, PIECE / bits_per_byte(packing), &mut bytes)?;
            read_bits(packing, &bytes, offset, &mut message).map_err(Fault::Code)?;
            if is_last {
                message.resize(message.len().next_multiple_of(inputs), 0);
            }
            let whole = message.len() - message.len() % inputs;
            encoder.encode(&message[..whole], &mut sink.bits);
            message.drain(..whole);
            if is_last && sink.summary.bytes_read > 0 {
                encoder.flush(&mut sink.bits);
            }
            Ok(is_last)
        })
    }

    /// From the values of a frame's bits to its bytes. With `counts_errors`, it also encodes
    /// them again to count the hard decisions that were wrong.
    pub fn decode(
        &self,
        soft: Option<Soft>,
        counts_errors: bool,
        mut input: impl Read,
        output: impl Write,
        progress: impl FnMut(&Summary),
    ) -> StreamOutcome {
        let values = Values::new(soft, self.options.packing);
        let inputs = self.code.trellis().inputs();
        let mut windows = Windows::new(&self.code, self.options.vectors);
        let mut encoder = Encoder::new(&self.code);
        let mut bytes = Vec::new();
        let mut reals = Vec::new();
        let mut llrs = Vec::new();
        let mut unchecked = Vec::new();
        let mut expected = Vec::new();
        Sink::new(output, progress, self.options.packing).run(|sink| {
            let offset = sink.summary.bytes_read;
            let is_last = sink.read(&mut input, PIECE * values.width() / 8, &mut bytes)?;
            if soft == Some(Soft::I8) && windows.viterbi.max_llr >= 128 {
                llrs.clear();
                llrs.extend(bytes.iter().map(|&byte| i16::from(byte as i8)));
            } else {
                values.read_llrs(&bytes, offset, &mut reals).map_err(Fault::Code)?;
                windows.viterbi.quantize(&reals, &mut llrs);
            }
            let start = sink.bits.len();
            windows.push(&llrs, &mut sink.bits);
            let ending =
                self.ending((sink.summary.bytes_read * 8 / values.width() as u64) as usize);
            if is_last {
                windows.finish(ending.clocks, ending.is_terminated, &mut sink.bits);
            }
            if counts_errors {
                unchecked.extend_from_slice(&llrs);
                expected.clear();
                encoder.encode(&sink.bits[start..], &mut expected);
                let checked = unchecked.drain(..expected.len());
                let wrong = checked
                    .zip(&expected)
                    .filter(|&(llr, &bit)| if bit == 0 { llr < 0 } else { llr > 0 });
                sink.summary.corrected_symbols += wrong.count() as u64;
                sink.summary.corrected_blocks = sink.summary.corrected_symbols.min(1);
            }
            if is_last {
                let surplus = ending.clocks * inputs - ending.message_bits;
                sink.bits.truncate(sink.bits.len().saturating_sub(surplus));
            }
            Ok(is_last)
        })
    }

    /// How a stream of `count` values ends. If whole bytes encode to that many, give or take the
    /// zeros that fill a last byte, it has its tail. Otherwise it is a capture that was cut.
    fn ending(&self, count: usize) -> Ending {
        let puncturing = self.code.puncturing();
        let inputs = self.code.trellis().inputs();
        let unit = bits_per_byte(self.options.packing);
        let most_clocks = puncturing.clocks_within(count);
        let most_bits = most_clocks.saturating_sub(self.code.tail()) * inputs;
        let message_bits = most_bits - most_bits % unit;
        let clocks = message_bits.div_ceil(inputs) + self.code.tail();
        let sent = puncturing.sent_before(clocks);
        if message_bits > 0 && (count == sent || count == sent.next_multiple_of(unit)) {
            return Ending { clocks, message_bits, is_terminated: self.code.tail() > 0 };
        }
        Ending { clocks: most_clocks, message_bits: most_bits, is_terminated: false }
    }
}

struct Ending {
    clocks: usize,
    message_bits: usize,
    is_terminated: bool,
}

impl<'a> Encoder<'a> {
    fn new(code: &'a Convolutional) -> Self {
        let last = code.trellis().outputs() - 1;
        let inverted =
            code.design().inverted.iter().fold(0, |bits, output| bits | 1 << (last - output));
        Self { code, state: 0, phase: 0, inverted }
    }

    /// Takes the bits of whole clocks.
    fn encode(&mut self, message: &[u8], sent: &mut Vec<u8>) {
        let trellis = self.code.trellis();
        for bits in message.chunks_exact(trellis.inputs()) {
            let input = bits.iter().fold(0, |input, &bit| input << 1 | usize::from(bit));
            self.take(trellis.step(self.state, input), sent);
        }
    }

    fn flush(&mut self, sent: &mut Vec<u8>) {
        (0..self.code.tail()).for_each(|_| self.take(self.code.trellis().flush(self.state), sent));
    }

    #[inline]
    fn take(&mut self, branch: Branch, sent: &mut Vec<u8>) {
        let masks = self.code.puncturing().masks();
        let output = branch.output ^ self.inverted;
        for bit in (0..self.code.trellis().outputs()).rev() {
            if masks[self.phase] >> bit & 1 == 1 {
                sent.push((output >> bit & 1) as u8);
            }
        }
        self.phase = if self.phase + 1 == masks.len() { 0 } else { self.phase + 1 };
        self.state = branch.to.into();
    }
}

impl<W: Write, P: FnMut(&Summary)> Sink<W, P> {
    fn new(writer: W, progress: P, packing: Packing) -> Self {
        Self {
            writer,
            progress,
            packing,
            bits: Vec::new(),
            bytes: Vec::new(),
            summary: Summary::default(),
        }
    }

    /// Works on piece after piece, and writes the bits of each, until one says that it was the last.
    fn run(
        mut self,
        mut work: impl FnMut(&mut Self) -> std::result::Result<bool, Fault>,
    ) -> StreamOutcome {
        loop {
            match work(&mut self).and_then(|is_last| self.write(is_last).map(|()| is_last)) {
                Ok(false) => {}
                end => return StreamOutcome { summary: self.summary, fault: end.err() },
            }
        }
    }

    /// Reads `length` bytes, and says whether the input ended first.
    fn read(
        &mut self,
        input: &mut impl Read,
        length: usize,
        bytes: &mut Vec<u8>,
    ) -> std::result::Result<bool, Fault> {
        bytes.clear();
        bytes.reserve(length);
        input.take(length as u64).read_to_end(bytes).map_err(Fault::Read)?;
        self.summary.bytes_read += bytes.len() as u64;
        self.summary.blocks = self.summary.bytes_read.min(1);
        Ok(bytes.len() < length)
    }

    fn write(&mut self, is_last: bool) -> std::result::Result<(), Fault> {
        let count = self.bits.len()
            - if is_last { 0 } else { self.bits.len() % bits_per_byte(self.packing) };
        self.bytes.clear();
        write_bits(self.packing, &self.bits[..count], &mut self.bytes);
        self.bits.drain(..count);
        self.writer
            .write_all(&self.bytes)
            .and_then(|()| self.writer.flush())
            .map_err(Fault::Write)?;
        self.summary.bytes_written += self.bytes.len() as u64;
        (self.progress)(&self.summary);
        Ok(())
    }
}
