//! The Viterbi algorithm for K = 7 at rate 1/2, beside VOLK and libfec.

use std::ffi::OsStr;

use gflab_algebra::Rng;
use gflab_algebra::kernel::bytes::Vectors;
use gflab_channel::frame::stream::{EndlessStream, Soft};
use gflab_channel::simulate::fill_gaussian;
use gflab_channel::stream::Options;
use gflab_coding::convolutional::Convolutional;
use gflab_lang::Session;
use gflab_lang::functions::codes::convolutional_of;

use crate::Result;
use crate::bench_dir::{BenchDir, GFLAB, Timed, best, run, time};
use crate::table::{Table, times};

const CODE: &str = "convolutional([171, 133])";
const MESSAGE_BYTES: usize = 4_000_000;
/// The signed byte that a noiseless 0 is sent as.
const AMPLITUDE: f32 = 32.0;

/// A random message, and a signed byte for each bit of its frame.
struct Capture {
    code: Convolutional,
    message: Vec<u8>,
    soft: Vec<u8>,
}

impl Capture {
    fn new(code: &str, bytes: usize, ebn0: f32) -> Result<Self> {
        let code = convolutional_of(&Session::default().evaluate(code)?)
            .ok_or("that is no convolutional code")?;
        let mut rng = Rng::new(1);
        let message: Vec<u8> = (0..bytes).map(|_| rng.bits() as u8).collect();
        let mut sent = Vec::new();
        EndlessStream::new(&code, Options::default())?.encode(&message[..], &mut sent, |_| {});
        let [inputs, outputs] = code.rate();
        let deviation =
            (2.0 * inputs as f32 / outputs as f32 * libm::exp10f(ebn0 / 10.0)).sqrt().recip();
        let mut noise = vec![
            0.0;
            code.puncturing()
                .sent_before(8 * bytes / code.trellis().inputs() + code.tail())
        ];
        fill_gaussian(&mut noise, &mut rng);
        let sample = |(index, noise): (usize, f32)| {
            let sign = 1.0 - 2.0 * f32::from(sent[index / 8] >> (7 - index % 8) & 1);
            (AMPLITUDE * (sign + deviation * noise)).round().clamp(-127.0, 127.0) as i8 as u8
        };
        Ok(Self { soft: noise.into_iter().enumerate().map(sample).collect(), code, message })
    }

    fn wrong_bits(&self, decoded: &[u8]) -> Result<u32> {
        if decoded.len() != self.message.len() {
            return Err(format!(
                "{} bytes were decoded, and not {}",
                decoded.len(),
                self.message.len()
            )
            .into());
        }
        Ok(decoded.iter().zip(&self.message).map(|(a, b)| (a ^ b).count_ones()).sum())
    }

    fn speed(&self, seconds: f64) -> String {
        let megabits = 8e-6 * self.message.len() as f64 / seconds;
        format!("{megabits:.*} Mbit/s", if megabits < 20.0 { 1 } else { 0 })
    }

    /// A whole process, from file to file, and its wrong bits.
    fn time_process(
        &self,
        dir: &BenchDir,
        program: &OsStr,
        arguments: &[&str],
    ) -> Result<Timed<u32>> {
        let timed = best(|| {
            dir.remove("out");
            run(dir.without_config(program, &[arguments, &["in", "out"]].concat()))
        })?;
        Ok(timed.with(self.wrong_bits(&dir.read("out")?)?))
    }
}

pub fn run_peers(dir: &BenchDir, table: &mut Table) -> Result<()> {
    const HEADINGS: [&str; 4] =
        ["Viterbi, K = 7 at rate 1/2 and 3 dB", "Speed", "gflab's ratio", "Wrong bits"];
    let capture = Capture::new(CODE, MESSAGE_BYTES, 3.0)?;
    dir.write("in", &capture.soft)?;
    let ours =
        capture.time_process(dir, GFLAB.as_ref(), &["decode", CODE, "--soft", "i8", "--quiet"])?;
    table.row(&HEADINGS, &["gflab", &capture.speed(ours.seconds), "", &ours.answer.to_string()]);
    for (peer, driver, library, target) in
        [("VOLK", "volk_viterbi.c", "-lvolk", 1.0), ("libfec", "libfec_viterbi.c", "-lfec", 10.0)]
    {
        let Some(program) = dir.compile("cc", driver, library) else {
            table.row(&HEADINGS, &[peer, "not installed", "", ""]);
            continue;
        };
        let theirs = capture.time_process(dir, program.as_ref(), &[])?;
        let ratio = theirs.seconds / ours.seconds;
        table.row(
            &HEADINGS,
            &[peer, &capture.speed(theirs.seconds), &times(ratio), &theirs.answer.to_string()],
        );
        if ratio < target || ours.answer > theirs.answer {
            table
                .shortfalls
                .push(format!("Viterbi: under {target}× {peer}, or with more wrong bits"));
        }
    }
    paths(table)
}

/// Each set of instructions, and codes that take each other way through the kernel.
fn paths(table: &mut Table) -> Result<()> {
    let codes = [
        (CODE, 1_000_000),
        ("preset(\"dvb-s\", rate=3/4)", 1_000_000),
        ("convolutional([561, 753])", 250_000),
        ("convolutional([46321, 51271, 63667, 70535])", 4_000),
        ("convolutional([23 35 0; 0 5 13])", 250_000),
    ];
    for (code, bytes) in codes {
        let capture = Capture::new(code, bytes, 4.0)?;
        let mut cells = vec![format!("`{code}`")];
        for vectors in [Vectors::best(), Vectors::PORTABLE] {
            let stream =
                EndlessStream::new(&capture.code, Options { vectors, ..Options::default() })?;
            let decode =
                || stream.decode(Some(Soft::I8), false, &capture.soft[..], std::io::sink(), |_| {});
            cells.push(capture.speed(best(|| Ok(time(decode)))?.seconds));
        }
        table.row(&["Viterbi, in memory", "Best instructions", "Portable"], &cells);
    }
    Ok(())
}
