//! Telling a file of text from a frame of bytes.

use gflab_config::decode_text;

/// A file as text, if it is that. Only a byte-order mark makes it UTF-16, as frames have zeros too.
pub(crate) fn text_of(contents: &[u8]) -> Option<String> {
    let is_wide = matches!(contents, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    let is_control = |&byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    if is_wide {
        return decode_text(contents, "").ok();
    }
    let plain = without_colours(str::from_utf8(contents).ok()?);
    decode_text(plain.as_bytes(), "").ok().filter(|_| !plain.as_bytes().iter().any(is_control))
}

/// A log without the escapes that colour it in a terminal.
fn without_colours(text: &str) -> String {
    let mut parts = text.split('\u{1b}');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |plain, part| {
        let is_setting = |c: char| c.is_ascii_digit() || c == ';';
        match part
            .strip_prefix('[')
            .and_then(|rest| rest.trim_start_matches(is_setting).strip_prefix('m'))
        {
            Some(rest) => plain + rest,
            None => plain + "\u{1b}" + part,
        }
    })
}
