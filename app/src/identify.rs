//! `identify`: the code behind frames in files.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use gflab_algebra::trace::Phrase;
use gflab_identify::{Hints, Place, Sampler, cell_bytes};
use gflab_lang::functions::captures::{FindingValue, Frames};
use gflab_lang::{Document, Format, Style, Value};

use crate::context::{Context, Failure, Outcome, Status};
use crate::stream::{Input, cannot};

/// The most bytes of a file that is read whole. A binary dump never is.
const MAX_WHOLE: u64 = 64 << 20;
/// So many bytes show whether a file is text.
const START: usize = 4096;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Each is one frame, or a log or listing of frames; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Cut each file into frames of this many bytes
    #[arg(long, value_name = "N")]
    frame: Option<NonZeroUsize>,
    /// Leave out this many bytes before the first whole frame
    #[arg(long, value_name = "N", requires = "frame")]
    skip: Option<usize>,
    /// The bits in the check
    #[arg(long, value_name = "BITS")]
    width: Option<usize>,
    /// The bits in a symbol, where each has a byte of its own, or two
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u8).range(1..=16))]
    symbol_bits: Option<u8>,
    /// Which side of the data the check is on
    #[arg(long, value_parser = ["end", "front"])]
    place: Option<String>,
    /// Show the reasoning too
    #[arg(long)]
    explain: bool,
}

/// A file of frames, which can be gone through more than once.
enum Source {
    Held(Frames),
    Dump { name: String, file: File, start: u64, length: usize },
}

pub fn run(arguments: &Arguments, context: &Context) -> Outcome {
    let style = Style { ascii: context.ascii, ..Style::default() };
    let refusal = |error: gflab_coding::Error| Failure::new(style.phrase(&error.describe()));
    let open = |path| Source::open(Input::open(Some(path))?, arguments, context);
    let mut sources =
        arguments.files.iter().map(|path| open(path)).collect::<Result<Vec<_>, _>>()?;
    let hints = Hints {
        width: arguments.width,
        symbol_bits: symbol_bits(&sources, arguments)?,
        place: arguments
            .place
            .as_ref()
            .map(|p| if p == "front" { Place::Front } else { Place::End }),
    };

    let mut sampler = Sampler::new(hints).map_err(refusal)?;
    for source in &mut sources {
        source.visit(|frame| sampler.add(frame).map_err(refusal))?;
    }
    let mut finding = sampler.search().map_err(refusal)?;
    finding.take_census(|count| {
        sources.iter_mut().try_for_each(|source| {
            source.visit(|frame| {
                count(frame);
                Ok(())
            })
        })
    })?;

    let status = if finding.best.is_some() { Status::Success } else { Status::Wrong };
    let value = Value::from(FindingValue::new(finding, Frames::default()));
    let style = value.style(&style);
    if context.format == Format::Json {
        context.print(&style.json_text(&value.json_line(&style)))?;
    } else {
        let working =
            arguments.explain.then(|| value.trace()).flatten().map(gflab_lang::Block::Steps);
        let document = working.into_iter().fold(value.document(), Document::block);
        context.print(&style.render(&document, context.format))?;
    }
    Ok(status)
}

/// The size of symbol that all of the files have.
fn symbol_bits(sources: &[Source], arguments: &Arguments) -> Result<Option<usize>, Failure> {
    let of = |source: &Source| match source {
        Source::Held(frames) => frames.symbol_bits,
        Source::Dump { .. } => arguments.symbol_bits.map(usize::from),
    };
    let first = sources.first().and_then(of);
    if sources.iter().all(|source| of(source) == first) {
        return Ok(first);
    }
    Err(Failure::new("some files hold bits and some bytes: --symbol-bits 1 reads them all as bits"))
}

impl Source {
    fn open(mut input: Input, arguments: &Arguments, context: &Context) -> Result<Self, Failure> {
        let name = input.name;
        let unreadable = |error| cannot("read", &name, &error);
        let symbol_bits = arguments.symbol_bits.map(usize::from);
        if arguments.frame.is_some_and(|length| length.get() > Sampler::MAX_FRAME) {
            return Err(Failure::new(format!("a frame has at most {} bytes", Sampler::MAX_FRAME)));
        }
        let mut contents = Vec::new();
        (&input.file).take(START as u64).read_to_end(&mut contents).map_err(unreadable)?;
        let style = Style::default();
        let warn = |note: &Phrase| context.warn(&format!("note: {name}: {}", style.phrase(note)));

        let skip = arguments.skip.unwrap_or(0);

        if let Some(frame) =
            arguments.frame.filter(|_| !Frames::is_text(&contents) && symbol_bits != Some(1))
        {
            let cell = cell_bytes(symbol_bits.unwrap_or(8));
            let length = frame.get() * cell;
            let mut file = match input.length {
                Some(_) => input.file,
                None => spool(&mut contents.chain(&mut input.file)).map_err(unreadable)?,
            };
            let total = file.seek(io::SeekFrom::End(0)).map_err(unreadable)?;
            let start = total.min(skip.saturating_mul(cell) as u64);
            Frames::left_over(((total - start) % length as u64) as usize).iter().for_each(warn);
            return Ok(Self::Dump { name, file, start, length });
        }

        let most =
            if arguments.frame.is_some() || contents.len() == START && Frames::is_text(&contents) {
                MAX_WHOLE
            } else {
                Sampler::MAX_FRAME as u64
            };
        input.file.take(most).read_to_end(&mut contents).map_err(unreadable)?;
        if contents.len() as u64 > most {
            return Err(Failure::new(format!(
                "{name} has more than {most} bytes. A binary dump may have any length, with \
                 --frame N to cut it into frames of N bytes"
            )));
        }
        let refusal = |error: gflab_lang::Error| {
            Failure::new(format!("{name}: {}", style.phrase(&error.message)))
        };
        let mut frames = Frames::of_file(&contents, symbol_bits).map_err(refusal)?;
        if let Some(length) = arguments.frame {
            frames.cut(length.get(), skip).map_err(refusal)?;
        }
        frames.notes.iter().for_each(warn);
        Ok(Self::Held(frames))
    }

    fn visit(&mut self, mut take: impl FnMut(&[u8]) -> Result<(), Failure>) -> Result<(), Failure> {
        let (name, file, start, length) = match self {
            Self::Held(frames) => return frames.frames.iter().try_for_each(|frame| take(frame)),
            Self::Dump { name, file, start, length } => (name, file, *start, *length),
        };
        file.seek(io::SeekFrom::Start(start)).map_err(|error| cannot("read", name, &error))?;
        let mut reader = BufReader::with_capacity(1 << 18, file);
        let mut frame = vec![0; length];
        loop {
            match reader.read_exact(&mut frame) {
                Ok(()) => take(&frame)?,
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(()),
                Err(error) => return Err(cannot("read", name, &error)),
            }
        }
    }
}

/// A pipe can be read only once, so it is kept in a file with no name.
fn spool(pipe: &mut impl Read) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(pipe, &mut file)?;
    Ok(file)
}
