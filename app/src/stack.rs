//! Room on the stack for deeply nested statements.

use std::process::ExitCode;

use gflab_lang::limits::STACK_BYTES;

/// Runs `program` on this thread if its stack is large enough, and otherwise on a new one.
pub fn with_room(program: fn() -> ExitCode) -> ExitCode {
    if main_thread_has_room() {
        return program();
    }
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(program) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => program(),
    }
}

/// Linux and macOS give about 8 MiB, unless the user has set a limit.
#[cfg(unix)]
fn main_thread_has_room() -> bool {
    use rustix::process::{Resource, getrlimit};
    const ENOUGH: u64 = 7 << 20;
    getrlimit(Resource::Stack).current.is_none_or(|bytes| bytes >= ENOUGH)
}

/// Windows gives 1 MiB.
#[cfg(not(unix))]
fn main_thread_has_room() -> bool {
    false
}
