//! A program on a pseudo-terminal of 80 by 24, and the screen that a user would see.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

/// A screen that has not come by now never will.
const TIMEOUT: Duration = Duration::from_secs(60);

const ROWS: NonZeroU16 = NonZeroU16::new(24).unwrap();
const COLUMNS: NonZeroU16 = NonZeroU16::new(80).unwrap();

/// What a terminal sends for some keys.
pub mod keys {
    pub const CTRL_S: &str = "\x13";
    pub const CTRL_U: &str = "\x15";
    /// In the form that cannot be mistaken for the start of another key.
    pub const ESC: &str = "\x1b[27u";
    pub const UP: &str = "\x1b[A";
    pub const DOWN: &str = "\x1b[B";
    pub const RIGHT: &str = "\x1b[C";
    pub const HOME: &str = "\x1b[H";
    pub const END: &str = "\x1b[F";
}

/// The binary under test: the one just built, or the installed one that `GFLAB_BINARY` names.
pub fn binary() -> PathBuf {
    std::env::var_os("GFLAB_BINARY")
        .map_or_else(|| env!("CARGO_BIN_EXE_gflab").into(), PathBuf::from)
}

/// `program`, run in `home` by a user who has nothing but that folder and a UTF-8 terminal.
pub fn command(program: &Path, home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.env_clear();
    command.cwd(home);
    command.env("HOME", home);
    command.env("LANG", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// Every byte that the program has written.
    pub written: Vec<u8>,
}

impl Terminal {
    pub fn open(home: &Path) -> Self {
        Self::run(command(&binary(), home))
    }

    pub fn run(command: CommandBuilder) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows: ROWS.get(), cols: COLUMNS.get(), ..PtySize::default() })
            .unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..length].to_vec());
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let parser = vt100::Parser::new(ROWS, COLUMNS, 0);
        Self { child, master: pair.master, keyboard, output, parser, written: Vec::new() }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(
            Pid::from_raw(self.child.process_id().unwrap().try_into().unwrap()).unwrap(),
            signal,
        )
        .unwrap();
        self
    }

    /// Signals the job that has the terminal, when the program is a shell.
    pub fn signal_foreground(&mut self, signal: Signal) -> &mut Self {
        let job = Pid::from_raw(self.master.process_group_leader().unwrap()).unwrap();
        kill_process(job, signal).unwrap();
        self
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// Waits until `text` is on the screen. Any run of spaces matches any other.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.until(text, |screen| squeezed(&screen.contents()).contains(&squeezed(text)))
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(self.screen()) {
            assert!(self.read(deadline), "never saw `{what}`:\n{}", self.screen().contents());
        }
        self
    }

    /// Waits for the program to end.
    pub fn finish(&mut self) -> ExitStatus {
        let deadline = Instant::now() + TIMEOUT;
        while self.read(deadline) {}
        assert!(Instant::now() < deadline, "it never ended:\n{}", self.screen().contents());
        self.child.wait().unwrap()
    }

    /// Whether every mode that the workbench changes is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let screen = self.screen();
        let is_plain =
            !screen.alternate_screen() && !screen.bracketed_paste() && !screen.hide_cursor();
        is_plain
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && self.reads_whole_lines()
    }

    /// Whether the terminal is out of raw mode.
    pub fn reads_whole_lines(&self) -> bool {
        format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON")
    }

    fn read(&mut self, deadline: Instant) -> bool {
        let Ok(chunk) =
            self.output.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        else {
            return false;
        };
        self.parser.process(&chunk);
        self.written.extend(chunk);
        true
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
        }
    }
}
