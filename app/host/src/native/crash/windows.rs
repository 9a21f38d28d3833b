//! A handler for the exceptions that nothing else has caught. `abort` and `exit` raise none.

use std::io::Write;
use std::ptr;

use windows_sys::Win32::Foundation::{
    EXCEPTION_ACCESS_VIOLATION, EXCEPTION_ILLEGAL_INSTRUCTION, EXCEPTION_INT_DIVIDE_BY_ZERO,
    EXCEPTION_STACK_OVERFLOW,
};
use windows_sys::Win32::System::Diagnostics::Debug::{
    EXCEPTION_CONTINUE_SEARCH, EXCEPTION_EXECUTE_HANDLER, EXCEPTION_POINTERS,
    SetUnhandledExceptionFilter,
};

use super::{BEFORE_CRASH, RUNNING};

pub(super) fn install() {
    // SAFETY: the handler has the type that is expected, and lives as long as the process.
    unsafe { SetUnhandledExceptionFilter(Some(on_exception)) };
}

/// Records and reports the plugin that this thread is in, and has the process end.
unsafe extern "system" fn on_exception(exception: *const EXCEPTION_POINTERS) -> i32 {
    // SAFETY: `watch` keeps the note alive for as long as the pointer is set.
    let Some(note) = (unsafe { RUNNING.replace(ptr::null()).as_ref() }) else {
        return EXCEPTION_CONTINUE_SEARCH;
    };
    // SAFETY: the system passes a valid record.
    let how = match unsafe { (*(*exception).ExceptionRecord).ExceptionCode } {
        EXCEPTION_ACCESS_VIOLATION => "access violation",
        EXCEPTION_STACK_OVERFLOW => "stack overflow",
        EXCEPTION_ILLEGAL_INSTRUCTION => "illegal instruction",
        EXCEPTION_INT_DIVIDE_BY_ZERO => "arithmetic fault",
        _ => "an exception",
    };
    if let Some(file) = note.record.file() {
        let _ = std::fs::write(file, note.record_text(how).concat());
    }
    if let Some(hook) = BEFORE_CRASH.get() {
        hook();
    }
    let _ = std::io::stderr().write_all(note.message(how).concat().as_bytes());
    EXCEPTION_EXECUTE_HANDLER
}
