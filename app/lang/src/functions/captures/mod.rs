//! Finding the code behind a capture, and using the model that is found.

mod finding;
mod frames;
mod making;
mod model;
mod using;
mod wide;

use gflab_identify::{Hints, Place};

pub use finding::FindingValue;
pub use frames::Frames;
pub(super) use making::{LINUX_BCH, is_linux_bch, linux_bch, with_linux_parameters};
pub use model::ModelValue;
pub(super) use using::{decode, encode};
pub(super) use wide::at_width;

use super::joined;
use crate::{Call, Error, Function, Result, Value, invalid};

const PLACES: [(&str, Place); 2] = [("end", Place::End), ("front", Place::Front)];

pub(super) fn functions() -> Vec<Function> {
    let identify = Function::new("identify", identify)
        .optional("samples")
        .help("a list of whole frames, each with its data and its check")
        .named("file")
        .help("in place of samples: one frame, or a log or listing of frames")
        .named("frame")
        .help("the bytes in a frame, to cut a dump into frames")
        .named("skip")
        .help("the bytes in a dump before its first whole frame")
        .named("width")
        .help("the bits in the check")
        .named("symbol_bits")
        .help("the bits in a symbol, if the samples are lists of symbols")
        .named("place")
        .choices(PLACES.map(|(name, _)| name))
        .help("which side of the data the check is on")
        .summary("Finds the CRC, sum, BCH code or Reed-Solomon code that frames carry, with its layout. encode and decode take the result.")
        .example("identify([bytes(\"01 03 00 00 00 0A C5 CD\"), bytes(\"11 03 00 6B 00 03 76 87\"), bytes(\"01 83 02 C0 F1\")])");
    joined([vec![identify], making::functions()])
}

fn place(call: &mut Call, name: &str) -> Result<Place> {
    call.choice(name, &PLACES)
}

fn identify(call: &mut Call) -> Result<Value> {
    let symbol_bits = call.optional("symbol_bits", Call::size)?;
    if symbol_bits.is_some_and(|bits| !(1..=16).contains(&bits)) {
        return Err(call.error_in("symbol_bits", invalid!("a symbol has from 1 to 16 bits")));
    }
    let length = call.optional("frame", Call::size)?;
    let mut frames = match (call.has("samples"), call.has("file")) {
        (true, false) => call.read("samples", |value| Frames::of_value(value, symbol_bits))?,
        (false, true) => {
            let name = call.text("file")?;
            let contents = call.session().files().read(&name).map_err(Error::file)?;
            Frames::of_file(&contents.bytes, symbol_bits)
                .map_err(|error| call.error_in("file", error))?
        }
        _ => {
            return Err(invalid!(
                "identify takes a list of frames or file=, as in identify([bytes(\"01 02 03\"), …])"
            ));
        }
    };
    match (length, call.optional("skip", Call::size)?) {
        (Some(length), skip) => {
            frames.cut(length, skip.unwrap_or(0)).map_err(|error| call.error_in("frame", error))?;
        }
        (None, Some(_)) => {
            return Err(call.error_in("skip", invalid!("skip= is for a dump: give frame= too")));
        }
        (None, None) => {}
    }
    frames.notes.iter().for_each(|note| call.note(note.clone()));
    let hints = Hints {
        width: call.optional("width", Call::size)?,
        symbol_bits: frames.symbol_bits,
        place: call.optional("place", place)?,
    };
    let finding = gflab_identify::identify(&frames.frames, hints)?;
    Ok(FindingValue::new(finding, frames).into())
}
