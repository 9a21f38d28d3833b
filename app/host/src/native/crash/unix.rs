//! Handlers for the signals of a crash, and for `exit`.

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
        write(descriptor, &note.record_text(how));
    }
    if let Some(hook) = BEFORE_CRASH.get() {
        // SAFETY: it takes no pointers. The alarm ends the process if the hook waits on a lock.
        unsafe { libc::alarm(HOOK_SECONDS) };
        hook();
    }
    write(libc::STDERR_FILENO, &note.message(how));
    true
}

fn write(descriptor: c_int, parts: &[&str]) {
    for part in parts {
        // SAFETY: the pointer and length are those of `part`. A bad descriptor is only an error.
        unsafe { libc::write(descriptor, part.as_ptr().cast::<c_void>(), part.len()) };
    }
}
