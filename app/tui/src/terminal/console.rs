//! Whether a Windows console acts on the escape sequences that the workbench draws with.

use std::io::{self, Write};

/// Wine's console accepts the mode for them, and then prints them. So the cursor is asked to move, to see if it does.
pub(super) fn obeys_escapes() -> bool {
    crossterm::ansi_support::supports_ansi()
        && column_after("\r\x1b[2C").is_ok_and(|column| column == 2)
}

fn column_after(text: &str) -> io::Result<u16> {
    let mut out = io::stdout();
    write!(out, "{text}")?;
    out.flush()?;
    let (column, _) = crossterm::cursor::position()?;
    write!(out, "\r{:width$}\r", "", width = text.len())?;
    out.flush()?;
    Ok(column)
}
