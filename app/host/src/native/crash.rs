//! Notes which plugin was running when the process died, so that the next start can leave it out.
//!
//! Each call into a plugin sets a thread-local pointer, which costs nothing to speak of. A handler
//! for fatal signals looks at it, so a kill from outside is never blamed on a plugin.

use std::cell::Cell;
use std::sync::{Arc, Once, OnceLock};

use gflab_algebra::job;

use crate::verdict::{Record, Verdict};

/// Stands by during calls into one plugin.
#[derive(Clone, Debug)]
pub(crate) struct CrashLog(Option<Arc<Note>>);

/// What to write after a crash. It is made beforehand, because a signal handler may not allocate.
#[derive(Debug)]
#[cfg_attr(not(unix), allow(dead_code, reason = "only Unix has the handler"))]
struct Note {
    plugin: String,
    record: Record,
    file: Option<std::ffi::CString>,
    /// The text of the record, up to its detail.
    verdict: String,
    prepared: Once,
}

thread_local! {
    static RUNNING: Cell<*const Note> = const { Cell::new(std::ptr::null()) };
}

static BEFORE_CRASH: OnceLock<fn()> = OnceLock::new();

/// Has `hook` run when a plugin crashes the process, after the crash is noted and before it is
/// reported. The workbench restores the terminal in it. A hook that blocks is cut short.
pub fn before_crash(hook: fn()) {
    let _ = BEFORE_CRASH.set(hook);
}

impl CrashLog {
    /// A log that blames `plugin`, and writes that in `record`.
    pub(crate) fn new(plugin: &str, record: Record) -> Self {
        let bytes = record.file().map(|file| file.as_os_str().as_encoded_bytes());
        Self(Some(Arc::new(Note {
            plugin: gflab_config::printable(plugin).into_owned(),
            file: bytes.and_then(|bytes| std::ffi::CString::new(bytes).ok()),
            verdict: record.text(&Verdict::CrashedLater(String::new())),
            record,
            prepared: Once::new(),
        })))
    }

    /// A log for a child process, whose parent sees how it ends.
    pub(crate) fn silent() -> Self {
        Self(None)
    }

    pub(super) fn plugin(&self) -> Option<&str> {
        self.0.as_ref().map(|note| note.plugin.as_str())
    }

    /// Runs `call`, which must not unwind, and blames the plugin if the process dies in it.
    ///
    /// The plugin may use the host's fields to the end of the call, also after the user has pressed Esc.
    pub(super) fn watch<T>(&self, call: impl FnOnce() -> T) -> T {
        let call = || job::shielded(call);
        let Some(note) = &self.0 else { return call() };
        note.prepared.call_once(|| {
            note.record.make_folder();
            #[cfg(unix)]
            handler::install();
        });
        let outer = RUNNING.replace(Arc::as_ptr(note));
        let result = call();
        RUNNING.set(outer);
        result
    }
}

#[cfg(unix)]
mod handler {
    use std::ffi::{c_int, c_void};
    use std::sync::OnceLock;
    use std::{mem, ptr};

    use super::{BEFORE_CRASH, Note, RUNNING};

    const SIGNALS: [(c_int, &str); 6] = [
        (libc::SIGSEGV, "segmentation fault"),
        (libc::SIGBUS, "bus error"),
        (libc::SIGABRT, "abort"),
        (libc::SIGILL, "illegal instruction"),
        (libc::SIGFPE, "arithmetic fault"),
        (libc::SIGTRAP, "trap"),
    ];

    /// How long the hook may take.
    const HOOK_SECONDS: u32 = 2;

    static PREVIOUS: OnceLock<[libc::sigaction; SIGNALS.len()]> = OnceLock::new();

    pub(super) fn install() {
        // SAFETY: a zeroed `sigaction` is valid, and both handlers have the types that are expected.
        PREVIOUS.get_or_init(|| unsafe {
            libc::atexit(on_exit);
            let mut action: libc::sigaction = mem::zeroed();
            action.sa_sigaction = on_signal as extern "C" fn(c_int) as usize;
            // The alternate stack lets the handler run after a stack overflow.
            action.sa_flags = libc::SA_ONSTACK;
            SIGNALS.map(|(signal, _)| {
                let mut previous = mem::zeroed();
                libc::sigaction(signal, &action, &mut previous);
                previous
            })
        });
    }

    extern "C" fn on_signal(signal: c_int) {
        let Some(index) = SIGNALS.iter().position(|&(known, _)| known == signal) else { return };
        let blamed = blame(SIGNALS[index].1);
        // SAFETY: these calls are safe in a signal handler, and the action came from the system.
        unsafe {
            // Rust's own handler reports a stack overflow, when the faulting instruction runs again.
            let previous = PREVIOUS.get().map(|all| &all[index]).filter(|_| !blamed);
            match previous.filter(|action| action.sa_sigaction != libc::SIG_DFL) {
                Some(action) => libc::sigaction(signal, action, ptr::null_mut()),
                None => {
                    libc::signal(signal, libc::SIG_DFL);
                    libc::raise(signal)
                }
            };
        }
    }

    extern "C" fn on_exit() {
        if blame("it called exit") {
            // SAFETY: it ends the process, which must not claim success.
            unsafe { libc::_exit(1) }
        }
    }

    /// Records and reports the plugin that this thread is in, if it is in one.
    fn blame(how: &str) -> bool {
        // SAFETY: `watch` keeps the note alive for as long as the pointer is set.
        let Some(note): Option<&Note> = (unsafe { RUNNING.replace(ptr::null()).as_ref() }) else {
            return false;
        };
        if let Some(file) = &note.file {
            let flags = libc::O_WRONLY | libc::O_CREAT | libc::O_TRUNC;
            // SAFETY: `file` is a C string.
            let descriptor = unsafe { libc::open(file.as_ptr(), flags, 0o644) };
            write(descriptor, &[&note.verdict, how, "\n"]);
        }
        if let Some(hook) = BEFORE_CRASH.get() {
            // SAFETY: it takes no pointers. The alarm ends the process if the hook waits on a lock.
            unsafe { libc::alarm(HOOK_SECONDS) };
            hook();
        }
        let next = "). It stays off until it is rebuilt, or until `gflab plugin reload`.\n";
        write(libc::STDERR_FILENO, &["gflab: plugin ", &note.plugin, " crashed (", how, next]);
        true
    }

    fn write(descriptor: c_int, parts: &[&str]) {
        for part in parts {
            // SAFETY: the pointer and length are those of `part`. A bad descriptor is only an error.
            unsafe { libc::write(descriptor, part.as_ptr().cast::<c_void>(), part.len()) };
        }
    }
}
