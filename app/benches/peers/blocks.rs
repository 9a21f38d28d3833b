//! Reed-Solomon and BCH blocks, beside libfec and Linux's BCH library.

use std::sync::Arc;

use gflab_algebra::Rng;
use gflab_algebra::kernel::bytes::Vectors;
use gflab_channel::stream::{Options, Stream};
use gflab_coding::{Code, SymbolError};
use gflab_config::Config;
use gflab_host::{BuiltIn, Helper, LoaderSetup, Plugins};
use gflab_lang::Session;
use gflab_lang::functions::codes::CodeValue;
use gflab_lang::functions::plugins;

use crate::Result;
use crate::bench_dir::{BenchDir, GFLAB, Timed, best, driver_path, run, time};
use crate::table::{Comparison, Table, speed};

pub const RS: &str = "rs(255,223)";
const BCH: &str = "shorten(bch(8191, t=8), 8191 - 4096 - 104)";

/// Random bytes, their blocks, and those blocks with t errors in each.
pub struct Sample {
    code: Code,
    pub message: Vec<u8>,
    clean: Vec<u8>,
    pub damaged: Vec<u8>,
}

/// One pass over a sample.
struct Pass<'a> {
    verb: &'static str,
    input: &'a [u8],
    output: &'a [u8],
}

/// A session that has the Reed-Muller plugin. The benchmark's `main` vets its library.
fn session() -> Session {
    let built_in = &[BuiltIn(gf_reed_muller::entry)];
    let vetter = Helper::this_program(&["vet"]);
    let setup =
        LoaderSetup { built_in, vetter, is_reserved: plugins::is_reserved, reloadable: false };
    Session::new(Arc::new(plugins::table(&Plugins::load(&Config::default(), setup))))
}

impl Sample {
    /// Whole blocks of `code`, with about `megabytes` of message.
    pub fn new(code: &str, megabytes: usize) -> Result<Self> {
        let code = CodeValue::of(&session().evaluate(code)?).ok_or("that is no code")?;
        let bits = code.alphabet().size().exponent;
        let mut rng = Rng::new(1);
        let blocks = (8_000_000 * megabytes / (code.k() * bits)).next_multiple_of(8);
        let message: Vec<u8> =
            (0..blocks * code.k() * bits / 8).map(|_| rng.bits() as u8).collect();
        let mut clean = Vec::new();
        Stream::encoding(&code, Options::default())?.run(&message[..], &mut clean, |_| {});

        let mut damaged = clean.clone();
        for block in 0..blocks {
            for error in SymbolError::random(code.alphabet(), code.n(), code.t(), &mut rng) {
                let start = (block * code.n() + error.position) * bits;
                for (place, bit) in (start..start + bits).zip(0..) {
                    damaged[place / 8] ^= ((error.value.low() >> bit & 1) as u8) << (7 - place % 8);
                }
            }
        }
        Ok(Self { code, message, clean, damaged })
    }

    /// Encoding, decoding clean blocks, and decoding damaged ones.
    fn passes(&self) -> [Pass<'_>; 3] {
        let decode = |input| Pass { verb: "decode", input, output: &self.message };
        let encode = Pass { verb: "encode", input: &self.message, output: &self.clean };
        [encode, decode(&self.clean), decode(&self.damaged)]
    }

    /// From memory to memory, on one thread.
    fn time(&self, pass: &Pass<'_>, vectors: Vectors) -> Result<Timed<Vec<u8>>> {
        let make = if pass.verb == "encode" { Stream::encoding } else { Stream::decoding };
        let stream = make(&self.code, Options { vectors, ..Options::default() })?;
        let mut output = vec![1; pass.output.len()];
        let timed = best(|| Ok(time(|| stream.run(pass.input, &mut output[..], |_| {}))))?;
        if timed.answer.fault.is_some() || output != pass.output {
            return Err(format!("{:?} did not {} to what was sent", self.code, pass.verb).into());
        }
        Ok(timed.with(output))
    }
}

pub fn reed_solomon(dir: &BenchDir, table: &mut Table) -> Result<()> {
    let sample = Sample::new(RS, 20)?;
    let libfec = dir.compile("cc", "libfec.c", "-lfec");
    let works = [
        ("encode", 30.0, 15.0),
        ("decode, clean", 30.0, 15.0),
        ("decode, 16 errors a block", 10.0, 10.0),
    ];
    for (pass, (work, in_memory, on_files)) in sample.passes().iter().zip(works) {
        dir.write("in", pass.input)?;
        let file_to_file = |program: &std::ffi::OsStr, arguments: &[&str]| -> Result<_> {
            let timed = best(|| {
                dir.remove("out");
                run(dir.without_config(program, &[arguments, &["in", "out"]].concat()))
            })?;
            Ok((timed.with(dir.read("out")?), timed))
        };
        let theirs = libfec.as_ref().map(|libfec| file_to_file(libfec.as_ref(), &[pass.verb]));
        let (their_process, printed) = theirs.transpose()?.unzip();
        let their_coding = printed.map(Timed::by_own_clock).transpose()?;
        let their_coding =
            their_coding.zip(their_process.as_ref()).map(|(own, all)| own.with(all.answer.clone()));

        let work = &format!("RS(255,223) {work}");
        let bytes = Some(sample.message.len());
        let race = Comparison { work, peer: "libfec", target: in_memory, bytes };
        table.compare(race, &sample.time(pass, Vectors::best())?, their_coding.as_ref());
        let ours = file_to_file(GFLAB.as_ref(), &[pass.verb, RS, "--threads", "1"])?.0;
        let race = Comparison { work: &format!("{work}; whole process"), target: on_files, ..race };
        table.compare(race, &ours, their_process.as_ref());
    }
    Ok(())
}

pub fn bch(dir: &BenchDir, table: &mut Table) -> Result<()> {
    let sample = Sample::new(BCH, 20)?;
    let [_, _, damaged] = sample.passes();
    dir.write("in", damaged.input)?;
    let peer = || -> Result<_> {
        let driver = driver_path("linux_bch.py");
        let timed = best(|| run(dir.command("python3", &[&driver, "in", "out"]))?.by_own_clock())?;
        Ok(timed.with(dir.read("out")?))
    };
    let theirs = dir.has("python3", &["-c", "import bchlib"]).then(peer).transpose()?;
    let work = "BCH over GF(2^13), t = 8, 512-byte blocks with 8 errors";
    let race =
        Comparison { work, peer: "Linux BCH", target: 1.5, bytes: Some(sample.message.len()) };
    table.compare(race, &sample.time(&damaged, Vectors::best())?, theirs.as_ref());
    Ok(())
}

/// Each set of vector instructions, and codes that take each other way through the codec.
pub fn paths(_: &BenchDir, table: &mut Table) -> Result<()> {
    let vector_paths = Vectors::available().map(|vectors| (RS, 10, Some(vectors)));
    let others = [
        ("preset(\"kp4\")", 10),
        ("rs(65535, t=16)", 10),
        ("preset(\"dvb-s2\", n=32400, t=12)", 10),
        ("bch(31, t=2)", 2),
        ("bch(63, t=3)", 2),
        ("extend(bch(63, t=3))", 2),
        ("bch(1023, t=8)", 5),
        ("extend(bch(1023, t=8))", 5),
        ("extend(rs(255,223))", 10),
        ("bch(127, t=7)", 2),
        ("reed_muller(3, 7)", 2),
    ];
    for (code, megabytes, vectors) in
        vector_paths.chain(others.map(|(code, size)| (code, size, None)))
    {
        let sample = Sample::new(code, megabytes)?;
        let name = vectors.map(|vectors| format!(", {}", vectors.name())).unwrap_or_default();
        let mut cells = vec![format!("`{code}`{name}")];
        for pass in sample.passes() {
            let timed = sample.time(&pass, vectors.unwrap_or_else(Vectors::best))?;
            cells.push(speed(sample.message.len(), timed.seconds));
        }
        table.row(&["Code", "Encode", "Decode, clean", "Decode, t errors a block"], &cells);
    }
    Ok(())
}
