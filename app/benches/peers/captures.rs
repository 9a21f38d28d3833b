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

/// In no catalogue, so that it takes algebra.
const CRC: &str = "model(crc(width=32, poly=0x741B8CD7, init=0x13579BDF, xorout=0x0BADCAFE))";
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
    crc(dir, table)?;
    flash(dir, table)?;
    streams(table)
}

fn crc(dir: &BenchDir, table: &mut Table) -> Result<()> {
    let model = model(CRC)?;
    let mut rng = Rng::new(1);
    let names = ["a", "b", "c", "d", "e", "f", "g", "h"];
    for (name, size) in names.iter().zip([12, 12, 12, 12, 12, 13, 14, 17]) {
        dir.write(name, model.encode(&random_bytes(&mut rng, size))?)?;
    }
    let mut commands = vec![(dir.install(Path::new(GFLAB))?, vec!["identify"])];
    if let Some(delsum) = on_path("delsum") {
        commands.push((
            dir.install(&delsum)?,
            vec!["reverse", "--model", "crc width=32", "--trailing"],
        ));
    }
    // The two take turns, so that a change in the machine's load falls on both.
    let mut rounds: Vec<Vec<Timed<String>>> = commands.iter().map(|_| Vec::new()).collect();
    for _ in 0..ROUNDS {
        for ((program, arguments), rounds) in commands.iter().zip(&mut rounds) {
            rounds.push(run(dir.command(program, &[&arguments[..], &names].concat()))?);
        }
    }
    let mut typical = rounds.iter().map(|rounds| Timed {
        seconds: median(rounds.iter().map(|round| round.seconds).collect()),
        answer: rounds.iter().all(|round| round.answer.to_lowercase().contains("poly=0x741b8cd7")),
    });
    let ours = typical.next().ok_or("gflab was not run")?;
    let theirs = typical.next();
    let work = "An unlisted CRC from eight short frames";
    let race = Comparison { work, peer: "delsum, told the width", target: 1.0, bytes: None };
    table.compare(race, &ours, theirs.as_ref());
    Ok(())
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
