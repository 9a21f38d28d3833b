//! Room on the stack for deeply nested statements.

use gflab_lang::limits::STACK_BYTES;

use crate::context::{Failure, Outcome};

/// Runs `work` on this thread if its stack is large enough, and otherwise on a new one.
pub fn with_room(work: impl FnOnce() -> Outcome + Send) -> Outcome {
    if main_thread_has_room() {
        return work();
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().name("main".into()).stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, work).map_err(Failure::new)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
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
