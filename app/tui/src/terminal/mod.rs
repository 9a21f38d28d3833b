//! The real terminal: taking it over, giving it back whatever happens, and the loop that runs the workbench on it.

mod burst;
#[cfg(windows)]
mod console;
mod events;
mod modes;
#[cfg(unix)]
mod unix;

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use events::Event;
use modes::Modes;
use ratatui::backend::CrosstermBackend;

use crate::workbench::{Effect, Setup, StartError, Workbench};

/// The longest that a stream of input may keep the screen from being drawn.
const MAX_BATCH: Duration = Duration::from_millis(50);

/// Whether there is a terminal to draw on and to read keys from.
pub fn is_available() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Runs the workbench until the user quits or a signal ends it.
pub fn run(setup: Setup) -> Result<(), StartError> {
    #[cfg(windows)]
    if !console::obeys_escapes() {
        return Err(StartError::PlainConsole);
    }
    let (sender, events) = mpsc::channel();
    let mouse = setup.config.mouse;
    // Signals are caught first, so that none can end the process between here and the restoring of the terminal.
    #[cfg(unix)]
    unix::watch(sender.clone())?;
    let waker = sender.clone();
    let mut workbench = Workbench::start(setup, Arc::new(move || drop(waker.send(Event::Wake))))?;
    let ending = show(&mut workbench, mouse, sender, &events);
    workbench.close();
    match ending? {
        #[cfg(unix)]
        Some(Event::Signal(signal)) => Ok(unix::die_of(signal)?),
        _ => Ok(()),
    }
}

/// Takes the terminal over for as long as the workbench runs, and returns the event that ended it, if any.
fn show(
    workbench: &mut Workbench,
    mouse: bool,
    sender: Sender<Event>,
    events: &Receiver<Event>,
) -> io::Result<Option<Event>> {
    #[cfg(unix)]
    if let Some(ending) = unix::wait_for_foreground(events)? {
        return Ok(Some(ending));
    }
    let mut screen = Screen::open(mouse)?;
    events::read_in_background(sender)?;
    screen.serve(workbench, events)
}

struct Screen {
    /// Never dropped, because ratatui then prints to a terminal that may be gone, and that panics.
    terminal: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    modes: Modes,
}

impl Screen {
    fn open(mouse: bool) -> io::Result<Self> {
        let terminal = ratatui::Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
            1 << 16,
            io::stdout(),
        )))?;
        let mut screen =
            Self { terminal: ManuallyDrop::new(terminal), modes: Modes::enter(mouse)? };
        // After a kill the terminal is still on its alternate screen, so entering that clears nothing.
        screen.repaint()?;
        Ok(screen)
    }

    /// The event loop. It sleeps unless something is playing or running, and returns the event that ended it, if any.
    fn serve(
        &mut self,
        workbench: &mut Workbench,
        events: &Receiver<Event>,
    ) -> io::Result<Option<Event>> {
        loop {
            workbench.settle();
            self.draw(workbench)?;
            let mut next = match workbench.next_tick() {
                Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => events.recv().map_err(RecvTimeoutError::from),
            };
            let batch_end = Instant::now() + MAX_BATCH;
            while let Ok(event) = next {
                match event {
                    Event::Input(input) => workbench.input(&input),
                    Event::Wake => {}
                    #[cfg(unix)]
                    Event::Suspend => self.suspend(workbench)?,
                    #[cfg(unix)]
                    Event::Continued => match unix::wait_for_foreground(events)? {
                        Some(ending) => return Ok(Some(ending)),
                        None => self.resume()?,
                    },
                    _ => return Ok(Some(event)),
                }
                workbench.settle();
                if !self.perform(workbench)? {
                    return Ok(None);
                }
                if Instant::now() >= batch_end {
                    break;
                }
                next = events.recv_timeout(Duration::ZERO);
                // Panes lay themselves out as they draw, and the next key may depend on that.
                if matches!(&next, Ok(Event::Input(input)) if !workbench.takes_as_text(input)) {
                    workbench.draw_offscreen();
                }
            }
            workbench.tick(Instant::now());
        }
    }

    fn draw(&mut self, workbench: &mut Workbench) -> io::Result<()> {
        if !self.modes.are_on() {
            return Ok(());
        }
        self.terminal.draw(|frame| {
            if let Some(cursor) = workbench.draw(frame.buffer_mut()) {
                frame.set_cursor_position(cursor);
            }
        })?;
        Ok(())
    }

    /// Does what the workbench has asked of the terminal, and says whether to go on.
    fn perform(&mut self, workbench: &mut Workbench) -> io::Result<bool> {
        for effect in workbench.take_effects() {
            match effect {
                Effect::Quit => return Ok(false),
                Effect::Copy(text) => modes::copy(&text)?,
                Effect::Redraw => self.repaint()?,
                Effect::Suspend => self.suspend(workbench)?,
            }
        }
        Ok(true)
    }

    fn suspend(&mut self, workbench: &mut Workbench) -> io::Result<()> {
        #[cfg(unix)]
        if unix::has_job_control() {
            self.modes.give_back();
            return unix::stop();
        }
        workbench.warn("There is no shell to go back to.");
        Ok(())
    }

    /// Takes the terminal again after a stop, whether that was asked for here or came from outside.
    #[cfg(unix)]
    fn resume(&mut self) -> io::Result<()> {
        self.modes.renew()?;
        self.repaint()
    }

    /// Forgets what is on the screen. `Terminal::clear` would ask where the cursor is, and race the input thread.
    fn repaint(&mut self) -> io::Result<()> {
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }
}
