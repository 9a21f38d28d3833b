//! A folder to work in, and ways to run and time programs there.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

/// The binary that was built with the benchmark.
pub const GFLAB: &str = env!("CARGO_BIN_EXE_gflab");

/// GNU time, which reports a program's peak memory.
const TIME: &str = "/usr/bin/time";

/// Work is repeated until it has had this many seconds, or [`MAX_ROUNDS`].
const TIMEOUT: f64 = 3.0;
const MAX_ROUNDS: usize = 15;

/// A temporary folder, which is also the home of everything that is run.
pub struct BenchDir(tempfile::TempDir);

/// An answer, and how long it took.
pub struct Timed<T> {
    pub seconds: f64,
    pub answer: T,
}

impl BenchDir {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        Ok(fs::write(self.folder().join(name), contents)?)
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        Ok(fs::read(self.folder().join(name))?)
    }

    /// Removes a file if it is there, so that replacing it is no part of what is timed.
    pub fn remove(&self, name: &str) {
        let _ = fs::remove_file(self.folder().join(name));
    }

    pub fn command(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.folder()).stdin(Stdio::null());
        command
    }

    /// A copy of `program` in this folder. A file that the linker has just written is slower to start.
    pub fn install(&self, program: &Path) -> Result<PathBuf> {
        let copy = self.folder().join(program.file_name().unwrap_or_default());
        std::fs::copy(program, &copy)?;
        Ok(copy)
    }

    /// `program` with none of the user's configuration.
    pub fn without_config(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
        let mut command = self.command(program, arguments);
        command.env_clear().env("HOME", self.folder());
        command
    }

    /// Runs a program with `input` on its standard input.
    pub fn feed(&self, mut command: Command, input: &str) -> Result<Timed<String>> {
        self.write("input", input)?;
        command.stdin(File::open(self.folder().join("input"))?);
        run(command)
    }

    /// The value of the last statement, from a whole run of gflab.
    pub fn evaluate(&self, statements: &str) -> Result<Timed<serde_json::Value>> {
        self.evaluate_under(&[], statements)
    }

    /// The same, with gflab started by `launcher`, such as [`on_one_core`](Self::on_one_core).
    pub fn evaluate_under(
        &self,
        launcher: &[&str],
        statements: &str,
    ) -> Result<Timed<serde_json::Value>> {
        let line = [launcher, &[GFLAB, "--format", "json", "run", "-"]].concat();
        let run = self.feed(self.without_config(line[0], &line[1..]), statements)?;
        let mut line: serde_json::Value =
            serde_json::from_str(run.answer.lines().last().unwrap_or(""))?;
        Ok(run.with(line["value"].take()))
    }

    /// The launcher that keeps a program to one core, or none if there is no such thing here.
    pub fn on_one_core(&self) -> &'static [&'static str] {
        const TASKSET: &[&str] = &["/usr/bin/taskset", "-c", "0"];
        if self.has(TASKSET[0], &["-c", "0", "true"]) { TASKSET } else { &[] }
    }

    /// The launcher that notes a program's [`peak_memory`](Self::peak_memory), or none.
    pub fn metered(&self) -> &'static [&'static str] {
        if self.has(TIME, &["-f", "%M", "true"]) {
            &[TIME, "-f", "%M", "-o", "memory"]
        } else {
            &[]
        }
    }

    /// The peak resident size of the last program that was [`metered`](Self::metered).
    pub fn peak_memory(&self) -> String {
        let report = self.read("memory").unwrap_or_default();
        let kibibytes = numbers(&String::from_utf8_lossy(&report)).pop();
        kibibytes.map_or("unknown".into(), |size| format!("{:.1} MB", size as f64 * 1024e-6))
    }

    /// Compiles a peer's driver, unless the compiler or one of the peer's libraries is missing.
    pub fn compile(&self, compiler: &str, driver: &str, libraries: &str) -> Option<PathBuf> {
        let program = self.folder().join(driver).with_extension("");
        let mut command = self.command(compiler, &["-O2", &driver_path(driver)]);
        command.args(libraries.split(' ')).arg("-o").arg(&program);
        run(command).ok().map(|_| program)
    }

    /// Whether a program is there, and succeeds with these arguments.
    pub fn has(&self, program: &str, arguments: &[&str]) -> bool {
        run(self.command(program, arguments)).is_ok()
    }
}

impl<T> Timed<T> {
    pub fn with<U>(&self, answer: U) -> Timed<U> {
        Timed { seconds: self.seconds, answer }
    }
}

impl Timed<String> {
    /// For a peer that prints its own time on a first line, and so is not charged for starting.
    pub fn by_own_clock(self) -> Result<Self> {
        let (seconds, answer) = self.answer.split_once('\n').ok_or("the peer printed nothing")?;
        Ok(Self { seconds: seconds.trim().parse()?, answer: answer.into() })
    }
}

pub fn driver_path(name: &str) -> String {
    format!("{}/benches/peers/drivers/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// What a program prints, and the time from its launch to its end.
pub fn run(mut command: Command) -> Result<Timed<String>> {
    let Timed { seconds, answer } = time(|| command.output());
    let output = answer?;
    if !output.status.success() {
        let said = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} ended with {}: {said}", output.status).into());
    }
    Ok(Timed { seconds, answer: String::from_utf8(output.stdout)? })
}

pub fn time<T>(work: impl FnOnce() -> T) -> Timed<T> {
    let start = Instant::now();
    let answer = work();
    Timed { seconds: start.elapsed().as_secs_f64(), answer }
}

/// The fastest of several rounds. Whatever else the machine does can only slow a round down.
pub fn best<T>(mut round: impl FnMut() -> Result<Timed<T>>) -> Result<Timed<T>> {
    let start = Instant::now();
    let mut best = round()?;
    for _ in (1..MAX_ROUNDS).take_while(|_| start.elapsed().as_secs_f64() < TIMEOUT) {
        best = std::cmp::min_by(best, round()?, |a, b| a.seconds.total_cmp(&b.seconds));
    }
    Ok(best)
}

pub fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds.get(seconds.len() / 2).copied().unwrap_or(f64::NAN)
}

/// Every whole number in `text`.
pub fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}
