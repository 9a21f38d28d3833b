//! Finding a code from samples, beside delsum and Linux's BCH library, and streams of models.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use gflab_algebra::Rng;
use gflab_identify::{FrameStream, Model, Task};
use gflab_lang::Session;
use gflab_lang::functions::captures::ModelValue;

use crate::Result;
use crate::bench_dir::{BenchDir, GFLAB, Timed, best, driver_path, median, run, time};
use crate::table::{Comparison, Table, speed};

/// The CRCs that are drawn for each width. They are in no catalogue, so it takes algebra.
const DRAWS: usize = 8;
const MESSAGE_SIZES: [usize; 8] = [12, 12, 12, 12, 12, 13, 14, 17];
const FRAME_FILES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const FLASH: &str = "preset(\"linux-bch\", m=13, t=8, size=512)";
const SECTOR: usize = 525;
const ROUNDS: usize = 101;

fn model(statement: &str) -> Result<Model> {
    Ok(ModelValue::of(&Session::default().evaluate(statement)?).ok_or("that is no model")??)
}

fn random_bytes(rng: &mut Rng, count: usize) -> Vec<u8> {
    (0..count).map(|_| rng.bits() as u8).collect()
}

fn pass(model: &Model, task: Task, input: &[u8]) -> Result<Vec<u8>> {
    let mut output = Vec::new();
    FrameStream::new(model, task, NonZeroUsize::MIN)?.run(input, &mut output, |_| {});
    Ok(output)
}

/// A dump of flash. A sixth of its sectors have from 1 to 8 wrong bits, and a sixth are blank.
pub fn dump(megabytes: usize) -> Result<Vec<u8>> {
    let mut rng = Rng::new(1);
    let data = random_bytes(&mut rng, megabytes * 1_000_000 / SECTOR * 512);
    let mut dump = pass(&model(FLASH)?, Task::Encode, &data)?;
    for sector in dump.chunks_mut(SECTOR) {
        let count = 1 + rng.index(8);
        match rng.index(6) {
            0 => rng
                .positions(8 * SECTOR, count)
                .iter()
                .for_each(|bit| sector[bit / 8] ^= 1 << (bit % 8)),
            1 => sector.fill(0xff),
            _ => {}
        }
    }
    Ok(dump)
}

pub fn run_all(dir: &BenchDir, table: &mut Table) -> Result<()> {
    crcs(dir, table, true)?;
    crcs(dir, table, false)?;
    flash(dir, table)?;
    streams(table)
}

/// delsum must always be told the width.
fn crcs(dir: &BenchDir, table: &mut Table, is_told_width: bool) -> Result<()> {
    let gflab = dir.install(Path::new(GFLAB))?;
    let delsum = on_path("delsum").map(|delsum| dir.install(&delsum)).transpose()?;
    let mut rng = Rng::new(1);
    for width in [8, 16, 32, 64] {
        let told = format!("crc width={width}");
        let hint = format!("--width={width}");
        let identify = ["identify"].into_iter().chain(is_told_width.then_some(hint.as_str()));
        let mut commands = vec![(&gflab, identify.collect())];
        let reverse = vec!["reverse", "--model", &told, "--trailing"];
        commands.extend(delsum.as_ref().map(|delsum| (delsum, reverse)));
        let mut means: Vec<_> =
            commands.iter().map(|_| Timed { seconds: 0.0, answer: 0 }).collect();
        for draw in 0..DRAWS {
            let poly = write_frames(dir, &mut rng, width, draw)?;
            for (mean, typical) in means.iter_mut().zip(in_turns(dir, &commands)?) {
                mean.seconds += typical.seconds / DRAWS as f64;
                mean.answer += usize::from(names_polynomial(&typical.answer, poly));
            }
        }
        let knowledge = if is_told_width { "told" } else { "not told" };
        let work = format!("An unlisted CRC of {width} bits, {knowledge} the width");
        let race =
            Comparison { work: &work, peer: "delsum, told the width", target: 1.0, bytes: None };
        table.compare(race, &means[0], means.get(1));
    }
    Ok(())
}

/// Writes the frames of a random CRC, and gives its polynomial. The draws take turns at being
/// reflected, and at putting the low byte of the check first.
fn write_frames(dir: &BenchDir, rng: &mut Rng, width: usize, draw: usize) -> Result<u64> {
    let [poly, init, xorout] = [1, 0, 0].map(|odd| rng.bits() >> (64 - width) | odd);
    let reflects = draw % 2 == 1;
    let order = if draw % 4 < 2 { "plain" } else { "reverse" };
    let model = model(&format!(
        "model(crc(width={width}, poly={poly:#x}, init={init:#x}, xorout={xorout:#x}, \
         refin={reflects}, refout={reflects}), check_order={order})"
    ))?;
    for (name, size) in FRAME_FILES.into_iter().zip(MESSAGE_SIZES) {
        dir.write(name, model.encode(&random_bytes(rng, size))?)?;
    }
    Ok(poly)
}

/// The median run of each program on the frames. They take turns, so that a change in the
/// machine's load falls on all.
fn in_turns(dir: &BenchDir, commands: &[(&PathBuf, Vec<&str>)]) -> Result<Vec<Timed<String>>> {
    let mut rounds: Vec<Vec<Timed<String>>> = commands.iter().map(|_| Vec::new()).collect();
    for _ in 0..ROUNDS {
        for ((program, arguments), rounds) in commands.iter().zip(&mut rounds) {
            rounds.push(run(dir.command(program, &[&arguments[..], &FRAME_FILES].concat()))?);
        }
    }
    let typical = |rounds: &Vec<Timed<String>>| Timed {
        seconds: median(rounds.iter().map(|round| round.seconds).collect()),
        answer: rounds[0].answer.clone(),
    };
    Ok(rounds.iter().map(typical).collect())
}

fn names_polynomial(output: &str, poly: u64) -> bool {
    let values = output.split("poly=0x").skip(1);
    let mut digits = values.filter_map(|rest| rest.split(|c: char| !c.is_ascii_hexdigit()).next());
    digits.any(|digits| u64::from_str_radix(digits, 16) == Ok(poly))
}

fn on_path(program: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH")?;
    std::env::split_paths(&folders).map(|folder| folder.join(program)).find(|path| path.is_file())
}

fn flash(dir: &BenchDir, table: &mut Table) -> Result<()> {
    let dump = dump(1)?;
    dir.write("in", &dump)?;
    let arguments = ["--format", "json", "identify", "--frame", "525", "in"];
    let ours = best(|| run(dir.without_config(GFLAB, &arguments)))?;
    let line: serde_json::Value = serde_json::from_str(&ours.answer)?;
    let found = model(line["value"]["statement"].as_str().unwrap_or_default())?;
    let ours = ours.with(pass(&found, Task::Decode, &dump)?);
    let peer = || -> Result<_> {
        let driver = driver_path("linux_bch.py");
        let timed = best(|| run(dir.command("python3", &[&driver, "in", "out"]))?.by_own_clock())?;
        Ok(Timed { seconds: 100.0 * timed.seconds, answer: dir.read("out")? })
    };
    let theirs = dir.has("python3", &["-c", "import bchlib"]).then(peer).transpose()?;
    let work = "A BCH code and its layout from a damaged dump of 1 MB";
    let race =
        Comparison { work, peer: "Linux BCH, decoding it 100 times", target: 1.0, bytes: None };
    table.compare(race, &ours, theirs.as_ref());
    Ok(())
}

fn streams(table: &mut Table) -> Result<()> {
    let models = [
        FLASH,
        "preset(\"linux-bch\", m=13, t=4, size=512, swap_bits=true)",
        "model(rs(255, 223), size=223)",
        "model(crc(\"CRC-32\"), size=1500)",
    ];
    for statement in models {
        let model = model(statement)?;
        let size = model.size().unwrap_or(1);
        let message = random_bytes(&mut Rng::new(1), 10_000_000 / size * size);
        let frames = pass(&model, Task::Encode, &message)?;
        let mut cells = vec![format!("`{statement}`")];
        for (task, input, expected) in
            [(Task::Encode, &message, &frames), (Task::Decode, &frames, &message)]
        {
            let stream = FrameStream::new(&model, task, NonZeroUsize::MIN)?;
            let mut output = vec![1; expected.len()];
            let timed = best(|| Ok(time(|| stream.run(&input[..], &mut output[..], |_| {}))))?;
            if output != *expected {
                return Err(format!("{statement} did not give back what was sent").into());
            }
            cells.push(speed(message.len(), timed.seconds));
        }
        table.row(&["Model", "Encode", "Decode, clean"], &cells);
    }
    Ok(())
}
