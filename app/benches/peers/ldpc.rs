//! LDPC decoding on one thread, by processor time, and what the fast arithmetic costs.

use std::num::NonZeroUsize;
use std::time::Instant;

use gflab_algebra::kernel::bytes::Vectors;
use gflab_algebra::trace::Working;
use gflab_algebra::{Field, Matrix, Rng, Symbol};
use gflab_channel::frame::{FrameOutcome, codec_for};
use gflab_channel::simulate::{Channel, Experiment, SimulationPlan};
use gflab_coding::ldpc::{BaseMatrix, Ldpc};
use gflab_coding::{Code, Decoder, Llrs, Method, Problem, Received, Setting};

use crate::Result;
use crate::bench_dir::{BenchDir, Timed, best, driver_path, numbers, run};
use crate::table::{Table, times};

const TOOLBOX: &str = "ldpc-toolbox";
/// Its fastest layered decoder.
const TOOLBOX_DECODER: &str = "HLMinstarapproxi8";
const WIMAX_SCALE: f64 = 0.825;

/// IEEE 802.16e at rate 1/2 and length 576: the shift of each block that is not zero, by its column.
const WIMAX: [&[(usize, usize)]; 12] = [
    &[(1, 23), (2, 18), (8, 13), (9, 20), (12, 1), (13, 0)],
    &[(1, 6), (5, 5), (6, 19), (7, 2), (11, 3), (13, 0), (14, 0)],
    &[(3, 6), (4, 5), (5, 20), (7, 8), (11, 0), (14, 0), (15, 0)],
    &[(0, 15), (2, 11), (8, 16), (9, 6), (15, 0), (16, 0)],
    &[(2, 9), (6, 21), (9, 10), (10, 18), (16, 0), (17, 0)],
    &[(4, 11), (5, 10), (7, 20), (11, 19), (12, 0), (17, 0), (18, 0)],
    &[(2, 23), (3, 13), (9, 3), (10, 4), (18, 0), (19, 0)],
    &[(1, 2), (2, 18), (6, 0), (9, 11), (19, 0), (20, 0)],
    &[(0, 3), (4, 20), (5, 6), (7, 10), (11, 12), (20, 0), (21, 0)],
    &[(5, 23), (7, 14), (10, 17), (11, 18), (21, 0), (22, 0)],
    &[(2, 1), (3, 16), (8, 9), (9, 12), (22, 0), (23, 0)],
    &[(0, 10), (5, 16), (7, 10), (11, 6), (12, 1), (23, 0)],
];

/// What one side measured.
struct Figure {
    /// Of message.
    megabits_per_second: f64,
    word_error_rate: f64,
}

pub fn speeds(dir: &BenchDir, table: &mut Table) -> Result<()> {
    let code = wimax()?;
    dir.write("code.alist", code.tanner_graph()?.alist())?;
    let work = "WiMAX (576,288) at 2 dB, with the noise";
    let ours = simulated(&layered(&code, Method::MIN_SUM, WIMAX_SCALE, 100)?, 2.0, 100_000)?;
    for schedule in ["serial", "parallel"] {
        let theirs = python(dir, schedule, &code)?;
        if theirs
            .as_ref()
            .is_some_and(|theirs| ours.megabits_per_second < 15.0 * theirs.megabits_per_second)
        {
            table.shortfalls.push(format!("{work}: under 15× PyPI's ldpc"));
        }
        compare(table, work, &ours, &format!("PyPI's ldpc, {schedule}"), theirs);
    }
    compare(table, work, &ours, TOOLBOX, toolbox(dir, &code, 2.0, 100)?);

    let Ok(alist) = run(dir.command(TOOLBOX, &["dvbs2", "--rate", "1/2"])) else {
        println!("\nThe DVB-S2 rows take their matrix from {TOOLBOX}, which is not installed.");
        return Ok(());
    };
    dir.write("code.alist", &alist.answer)?;
    let code = from_alist(&alist.answer)?;
    let decoder = layered(&code, Method::MIN_SUM, 0.875, 10)?;
    // At this level no frame is done early.
    let ours = simulated(&decoder, 0.5, 128)?;
    compare(
        table,
        "DVB-S2 (64800,32400), ten iterations, with the noise",
        &ours,
        TOOLBOX,
        toolbox(dir, &code, 0.5, 10)?,
    );
    compare(
        table,
        "DVB-S2 (64800,32400), ten iterations, decoding alone",
        &decoded(&decoder, 0.5, 64)?,
        "",
        None,
    );
    Ok(())
}

/// The same noise goes to the fast decoder and to the one that shows its working. The slope of the
/// curve turns the ratio of their errors into decibels.
pub fn precision(_: &BenchDir, table: &mut Table) -> Result<()> {
    const EBN0: f64 = 1.5;
    const FRAMES: usize = 5000;
    let code = wimax()?;
    let rules = [
        ("min-sum, 16-bit integers", Method::MIN_SUM, WIMAX_SCALE),
        ("sum-product, 32-bit floats", Method::SUM_PRODUCT, 1.0),
    ];
    for (name, method, scale) in rules {
        let decoder = layered(&code, method, scale, 20)?;
        let llrs = noisy_zeros(&code, EBN0, FRAMES)?;
        let mut outcomes = vec![FrameOutcome::default(); FRAMES];
        codec_for(&decoder, Vectors::best())?.decode(
            &llrs,
            &mut vec![0; FRAMES * code.k()],
            &mut outcomes,
        )?;
        let mut exact = 0u32;
        let mut differing = 0;
        for (llrs, outcome) in llrs.chunks(code.n()).zip(&outcomes) {
            let llrs = Llrs::new(&code, llrs.iter().map(|&llr| llr.into()).collect())?;
            let is_decoded = decoder
                .decode(Problem::of(Received::Llrs(llrs)), &mut Working::silent())?
                .outcome
                .is_ok();
            exact += u32::from(!is_decoded);
            differing += usize::from(is_decoded != outcome.is_decoded);
        }
        let fast = outcomes.iter().filter(|outcome| !outcome.is_decoded).count();
        let rate_at = |ebn0| -> Result<f64> { Ok(measured(&decoder, ebn0, FRAMES as u64)?.answer) };
        let slope = libm::log(rate_at(EBN0 - 0.25)? / rate_at(EBN0 + 0.25)?) / 0.5;
        let loss = libm::log(fast as f64 / f64::from(exact)) / slope;
        table.row(
            &[
                "WiMAX (576,288) at 1.5 dB",
                "Frames",
                "Failures",
                "With 64-bit floats",
                "Frames that differ",
                "Loss",
            ],
            &[
                name.into(),
                FRAMES.to_string(),
                fast.to_string(),
                exact.to_string(),
                differing.to_string(),
                format!("{loss:.3} dB"),
            ],
        );
    }
    Ok(())
}

fn wimax() -> Result<Code> {
    let row = |row: &&[(usize, usize)]| {
        let mut blocks = vec![Vec::new(); 24];
        row.iter().for_each(|&(column, shift)| blocks[column].push(shift));
        blocks
    };
    Ok(Ldpc::lifted(&BaseMatrix { blocks: WIMAX.iter().map(row).collect(), lift: 24 })?)
}

fn from_alist(text: &str) -> Result<Code> {
    let sizes = numbers(text.lines().next().unwrap_or_default());
    let &[width, height] = sizes.as_slice() else { return Err("the alist has no sizes".into()) };
    let ones = |(column, line)| {
        numbers(line)
            .into_iter()
            .filter(|&row| row > 0)
            .map(move |row| (row as usize - 1, column, Symbol::ONE))
    };
    let entries = text.lines().skip(4).take(width as usize).enumerate().flat_map(ones);
    Ok(Ldpc::from_matrix(&Matrix::from_entries(
        &Field::binary(),
        height as usize,
        width as usize,
        entries,
    )?)?)
}

fn layered(code: &Code, method: Method, scale: f64, iterations: usize) -> Result<Decoder> {
    let method =
        method.with("schedule", Setting::Choice("layered"))?.with("scale", Setting::Real(scale))?;
    Ok(Decoder::new(code, &method.with("iterations", Setting::Count(iterations))?)?)
}

/// The processor time of this thread where Linux tells it, and otherwise the time on the clock.
fn busy<T>(work: impl FnOnce() -> Result<T>) -> Result<Timed<T>> {
    let nanoseconds =
        || numbers(&std::fs::read_to_string("/proc/thread-self/schedstat").ok()?).first().copied();
    let clock = Instant::now();
    let before = nanoseconds();
    let answer = work()?;
    let spent = nanoseconds().zip(before).map(|(after, before)| (after - before) as f64 * 1e-9);
    Ok(Timed { seconds: spent.unwrap_or(clock.elapsed().as_secs_f64()), answer })
}

/// The word error rate of a simulation on one thread.
fn measured(decoder: &Decoder, ebn0: f64, words: u64) -> Result<Timed<f64>> {
    let experiment = Experiment::new(decoder, Channel::Bpsk)?;
    let plan = SimulationPlan { threads: NonZeroUsize::MIN, ..SimulationPlan::exactly(words) };
    busy(|| Ok(experiment.measure(ebn0, &plan, |_| {})?.word_error_rate().value))
}

fn simulated(decoder: &Decoder, ebn0: f64, words: u64) -> Result<Figure> {
    let Timed { seconds, answer } = best(|| measured(decoder, ebn0, words))?;
    Ok(Figure::new(decoder.code(), words as f64, seconds, answer))
}

fn noisy_zeros(code: &Code, ebn0: f64, frames: usize) -> Result<Vec<f32>> {
    Ok(Channel::Bpsk.transmit(code, &vec![0; frames * code.n()], ebn0, &mut Rng::new(1))?)
}

/// From LLRs in memory to the messages' bits.
fn decoded(decoder: &Decoder, ebn0: f64, frames: usize) -> Result<Figure> {
    let llrs = noisy_zeros(decoder.code(), ebn0, frames)?;
    let mut codec = codec_for(decoder, Vectors::best())?;
    let mut messages = vec![0; frames * decoder.code().k()];
    let mut outcomes = vec![FrameOutcome::default(); frames];
    let seconds = best(|| busy(|| Ok(codec.decode(&llrs, &mut messages, &mut outcomes)?)))?.seconds;
    let failures = outcomes.iter().filter(|outcome| !outcome.is_decoded).count();
    Ok(Figure::new(decoder.code(), frames as f64, seconds, failures as f64 / frames as f64))
}

fn python(dir: &BenchDir, schedule: &str, code: &Code) -> Result<Option<Figure>> {
    const FRAMES: u32 = 5000;
    if !dir.has("python3", &["-c", "from ldpc import BpDecoder"]) {
        return Ok(None);
    }
    let arguments = [&driver_path("ldpc_peer.py"), "code.alist", schedule, &FRAMES.to_string()];
    let Timed { seconds, answer } = run(dir.command("python3", &arguments))?.by_own_clock()?;
    Ok(Some(Figure::new(
        code,
        FRAMES.into(),
        seconds,
        answer.trim().parse::<f64>()? / f64::from(FRAMES),
    )))
}

/// Its own simulation of the last alist that was written. The time of a run with next to no frames is taken off.
fn toolbox(dir: &BenchDir, code: &Code, ebn0: f64, iterations: usize) -> Result<Option<Figure>> {
    const TIME: &str = "/usr/bin/time";
    if !dir.has(TIME, &[TOOLBOX, "--version"]) {
        return Ok(None);
    }
    let counts = |errors: u32| -> Result<[f64; 3]> {
        let line = format!(
            "-f %U -o seconds {TOOLBOX} ber code.alist --decoder {TOOLBOX_DECODER} --num-threads 1 --output-file rates \
             --min-ebn0 {ebn0} --max-ebn0 {ebn0} --step-ebn0 1 --max-iter {iterations} --frame-errors {errors}"
        );
        run(dir.command(TIME, &line.split(' ').collect::<Vec<_>>()))?;
        let rates = String::from_utf8(dir.read("rates")?)?;
        let row = rates.lines().rfind(|line| line.contains('|')).unwrap_or_default();
        let column =
            |index: usize| row.split('|').nth(index).unwrap_or_default().trim().parse::<f64>();
        Ok([String::from_utf8(dir.read("seconds")?)?.trim().parse()?, column(1)?, column(3)?])
    };
    let [start_up, few_frames, _] = counts(1)?;
    let [seconds, frames, errors] = counts(60)?;
    Ok(Some(Figure::new(code, frames - few_frames, seconds - start_up, errors / frames)))
}

impl Figure {
    fn new(code: &Code, words: f64, seconds: f64, word_error_rate: f64) -> Self {
        Self { megabits_per_second: words * code.k() as f64 / seconds / 1e6, word_error_rate }
    }

    fn cells(&self) -> [String; 2] {
        [format!("{:.2} Mbit/s", self.megabits_per_second), format!("{:.4}", self.word_error_rate)]
    }
}

fn compare(table: &mut Table, work: &str, ours: &Figure, peer: &str, theirs: Option<Figure>) {
    let absent = if peer.is_empty() { "" } else { "not installed" };
    let [speed, rate] = ours.cells();
    let [their_speed, their_rate] =
        theirs.as_ref().map_or([absent.into(), String::new()], Figure::cells);
    let ratio = theirs.map(|theirs| times(ours.megabits_per_second / theirs.megabits_per_second));
    table.row(
        &[
            "Layered min-sum",
            "gflab",
            "Word errors",
            "Peer",
            "Peer's figure",
            "Word errors",
            "Ratio",
        ],
        &[
            work.into(),
            speed,
            rate,
            peer.into(),
            their_speed,
            their_rate,
            ratio.unwrap_or_default(),
        ],
    );
}
