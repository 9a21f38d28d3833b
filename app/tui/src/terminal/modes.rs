//! The terminal's modes: on while the workbench runs, and off again after a quit, a signal or a panic.

use std::io::{self, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute, style};

/// Whether the modes are on. It is global because the panic hook must reach it.
static ENTERED: AtomicBool = AtomicBool::new(false);

/// The terminal in the workbench's modes, until this is dropped.
pub(super) struct Modes {
    mouse: bool,
}

impl Modes {
    pub(super) fn enter(mouse: bool) -> io::Result<Self> {
        // NO_COLOR chooses the theme. Left to crossterm, it would turn each colour into a reset of bold and reverse.
        style::force_color_output(true);
        set_panic_hook();
        gflab_host::before_crash(leave);
        let modes = Self { mouse };
        modes.switch_on()?;
        Ok(modes)
    }

    pub(super) fn are_on(&self) -> bool {
        ENTERED.load(Ordering::SeqCst)
    }

    /// Gives the terminal back, until [`renew`](Self::renew).
    #[cfg(unix)]
    pub(super) fn give_back(&self) {
        leave();
    }

    /// Sets every mode afresh, since a shell may have changed them while this process was stopped.
    #[cfg(unix)]
    pub(super) fn renew(&self) -> io::Result<()> {
        // crossterm does nothing while it believes that raw mode is on.
        disable_raw_mode()?;
        self.switch_on()
    }

    fn switch_on(&self) -> io::Result<()> {
        ENTERED.store(true, Ordering::SeqCst);
        enable_raw_mode()?;
        execute!(stdout(), EnterAlternateScreen)?;
        // On Windows, crossterm would report the brackets as keys.
        if cfg!(unix) {
            execute!(stdout(), EnableBracketedPaste)?;
        }
        if self.mouse { execute!(stdout(), EnableMouseCapture) } else { Ok(()) }
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        leave();
    }
}

/// Each step is tried whatever became of the one before, since the terminal may be gone.
fn leave() {
    if ENTERED.swap(false, Ordering::SeqCst) {
        let _ = execute!(stdout(), DisableMouseCapture);
        let _ = execute!(stdout(), DisableBracketedPaste);
        let _ = execute!(stdout(), style::ResetColor, LeaveAlternateScreen, cursor::Show);
        // The shell has set its own modes, and the system would stop a process that changed them.
        #[cfg(unix)]
        if super::unix::is_in_background() {
            return;
        }
        let _ = disable_raw_mode();
    }
}

/// A panic on the drawing thread gives the terminal back before it prints. One on another thread prints nothing:
/// it is caught there, and shown as the failure of that piece of work.
fn set_panic_hook() {
    let drawing = thread::current().id();
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if thread::current().id() == drawing {
            leave();
        }
        if !ENTERED.load(Ordering::SeqCst) {
            usual(panic);
        }
    }));
}

/// Asks the terminal to put `text` on the clipboard. It does not say whether it did.
pub(super) fn copy(text: &str) -> io::Result<()> {
    match execute!(stdout(), CopyToClipboard::to_clipboard_from(text)) {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(()),
        result => result,
    }
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    const LEAVE_SCREEN: &str = "\x1b[?1049l";

    /// The test runs itself again on a pseudo-terminal, and there it panics.
    #[test]
    fn only_a_panic_on_the_drawing_thread_gives_the_terminal_back() {
        if std::env::var_os("GFLAB_TEST_PANIC").is_some() {
            std::mem::forget(super::Modes::enter(true).unwrap());
            assert!(std::thread::spawn(|| panic!("in a worker")).join().is_err());
            println!("still drawing");
            panic!("while drawing");
        }
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "only_a_panic_on_the_drawing_thread"]);
        command.env("GFLAB_TEST_PANIC", "1");
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = String::new();
        pair.master.try_clone_reader().unwrap().read_to_string(&mut written).unwrap();
        assert!(!child.wait().unwrap().success());

        let (before, after) = written.split_once(LEAVE_SCREEN).unwrap();
        assert!(
            before.contains("still drawing")
                && !written.contains("in a worker")
                && after.contains("while drawing")
        );
        assert!(
            before.contains("\x1b[?2004l") && before.contains("\x1b[?1000l"),
            "paste and mouse modes are off"
        );
    }
}
