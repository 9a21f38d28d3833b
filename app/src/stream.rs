//! `encode` and `decode`: files and pipes.

mod ends;
mod pipeline;
mod report;

use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use gflab_channel::stream::{Fault, Options, Packing};
use gflab_identify::{FrameStream, Task};
use gflab_lang::functions::captures::{Frames, ModelValue};

use gflab_lang::{Effect, Session, Value};

use crate::context::{Context, Failure, Outcome, Status};
use ends::Output;
pub use ends::{Input, cannot};
use pipeline::{Decoding, Pipeline, Subject};
use report::Meter;

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Turn bytes into blocks: message, then parity, highest power first
    Encode(Arguments),
    /// Correct blocks, and turn them back into bytes
    Decode {
        #[command(flatten)]
        arguments: Arguments,
        /// With a model, write the repaired frames, and not only their messages
        #[arg(long)]
        repair: bool,
        #[command(flatten)]
        decoding: Decoding,
    },
}

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The code, such as 'rs(255,223)', a model, or statements that end with one
    code: String,
    /// The file to read; by default, or as -, standard input
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    /// The file to write; by default, or as -, standard output
    #[arg(value_name = "OUT")]
    output: Option<PathBuf>,
    /// How many threads to use; by default one for each core
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Give each symbol a byte of its own, or two if it needs them
    #[arg(long)]
    unpacked: bool,
    /// Show no progress, and no summary unless a block fails
    #[arg(long, short)]
    quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Encode,
    Decode,
}

/// The blocks of a code, or the frames of a model.
enum Coder {
    Blocks(Box<Pipeline>),
    Frames(Box<FrameStream>),
}

pub fn run(command: Command, context: &Context) -> Outcome {
    let (task, arguments, decoding) = match command {
        Command::Encode(arguments) => (Task::Encode, arguments, Decoding::default()),
        Command::Decode { arguments, repair: false, decoding } => {
            (Task::Decode, arguments, decoding)
        }
        Command::Decode { arguments, repair: true, decoding } => {
            (Task::Repair, arguments, decoding)
        }
    };
    let direction = if task == Task::Encode { Direction::Encode } else { Direction::Decode };
    let mut session = context.session();
    let value = last_value(&arguments.code, &mut session)?;
    let style = session.style();
    let refusal = |error: gflab_coding::Error| Failure::new(style.phrase(&error.describe()));
    let options = arguments.options();
    let (title, coder) = match (ModelValue::of(&value), Subject::of(&value), task) {
        (Some(_), ..) if !decoding.is_plain() => {
            return Err(Failure::new(
                "--soft, --method and --with are for a code, and not for a model",
            ));
        }
        (Some(model), ..) => {
            let model = model.map_err(|error| Failure::new(style.phrase(&error.message)))?;
            let stream = FrameStream::new(&model, task, options.threads);
            (model.title(), stream.map(|stream| Coder::Frames(stream.into())))
        }
        (_, Some(subject), Task::Encode | Task::Decode) => {
            let pipeline = Pipeline::new(&subject, direction, &arguments, &decoding);
            (subject.title(), pipeline.map(|pipeline| Coder::Blocks(pipeline.into())))
        }
        (_, Some(_), Task::Repair) => {
            return Err(Failure::new(
                "--repair needs a model, such as 'model(rs(255,223), size=223)'",
            ));
        }
        (None, None, _) => {
            return Err(Failure::new(
                "the first argument must be a code, such as 'rs(255,223)', or a model, or end with one",
            ));
        }
    };
    let coder = coder.map_err(refusal)?;

    // The output is opened last, so that no earlier refusal costs the user a file.
    let mut input = Input::open(arguments.input.as_deref())?;
    let mut output = Output::open(arguments.output.as_deref(), &input, direction)?;
    let mut meter = Meter::new(&input, &output, arguments.quiet);
    let progress = |summary: &_| meter.show(summary);
    let run = match coder {
        Coder::Blocks(stream) => stream.run(&mut input.file, &mut output.file, progress),
        Coder::Frames(stream) => stream.run(&mut input.file, &mut output.file, progress),
    };
    drop(meter);

    let has_failures = run.summary.failed_blocks > 0;
    if has_failures || (run.fault.is_none() && !arguments.quiet) {
        context.warn(&report::summary(
            direction,
            &style.phrase(&title),
            &run.summary,
            context.format,
        ));
    }
    if has_failures && arguments.input.as_deref().is_some_and(is_text) {
        context.warn(&format!(
            "note: {} is text in hex, but a stream is raw bytes. xxd -r -p turns the one into the other",
            input.name
        ));
    }
    let status = if has_failures { Status::Wrong } else { Status::Success };
    match run.fault {
        None => Ok(status),
        Some(Fault::Write(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(status),
        Some(Fault::Write(error)) => Err(ends::cannot("write", &output.name, &error)),
        Some(Fault::Read(error)) => Err(ends::cannot("read", &input.name, &error)),
        Some(Fault::Code(error)) => Err(refusal(error)),
    }
}

/// Whether an ordinary file writes out its bytes as text.
fn is_text(path: &Path) -> bool {
    let mut start = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start)).is_ok()
        && Frames::is_text(&start)
}

impl Arguments {
    fn options(&self) -> Options {
        let cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Options {
            packing: if self.unpacked { Packing::Unpacked } else { Packing::Packed },
            threads: self.threads.unwrap_or_else(cores),
            ..Options::default()
        }
    }
}

/// The value of the last statement that has one.
fn last_value(source: &str, session: &mut Session) -> Result<Value, Failure> {
    let run = session.run(source);
    let style = session.style();
    let outputs = run.into_result().map_err(|error| {
        let excerpt = error.excerpt(source, &style).unwrap_or_default();
        let advice = match Path::new(source).is_file() {
            true => "\nThe code comes before the files, as in 'rs(255,223)' IN OUT",
            false => "",
        };
        Failure::new(format!("{}\n{excerpt}{advice}", style.phrase(&error.message)))
    })?;
    let last = outputs.iter().rfind(|output| output.effect != Effect::Set);
    Ok(last.map_or(Value::Nothing, |output| output.value.clone()))
}
