//! Bytes from hex as people have it: spaced or not, a C array, Python's `b'…'`, or a listing.

use super::listing::read_listing;
use crate::{Result, invalid};

/// The bytes that `text` spells.
pub fn read_dump(text: &str) -> Result<Vec<u8>> {
    let text = text.trim();
    if let Some(inside) = python_literal(text) {
        return unescape(inside);
    }
    if let Some(bytes) = read_listing(text) {
        return bytes;
    }
    match text.split_once('{').and_then(|(_, rest)| rest.rsplit_once('}')) {
        Some((inside, _)) => c_array(&without_comments(inside)),
        None => plain_hex(&without_comments(text)),
    }
}

/// Like [`read_dump`], but one run of an odd number of digits has a zero put in front.
pub(crate) fn read_hex(text: &str) -> Result<Vec<u8>> {
    let digits = without_prefix(text.trim()).unwrap_or(text.trim());
    if is_hex(digits) && digits.len() % 2 == 1 {
        return read_dump(&format!("0{digits}"));
    }
    read_dump(text)
}

/// The runs of hex digits in text that holds nothing else but spaces and commas.
pub(super) fn hex_groups(text: &str) -> Option<Vec<&str>> {
    let groups = text.split(|c: char| c.is_whitespace() || c == ',');
    let groups = groups.filter(|group| !group.is_empty());
    let groups: Vec<_> = groups.map(|group| without_prefix(group).unwrap_or(group)).collect();
    (!groups.is_empty() && groups.iter().all(|group| is_hex(group))).then_some(groups)
}

pub(super) fn is_hex(digits: &str) -> bool {
    !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// The digits of a number that is marked as hex: `0x1F`, `\x1F`, `$1F` or `1Fh`.
fn without_prefix(token: &str) -> Option<&str> {
    let prefixes = ["0x", "0X", "\\x", "$"];
    let digits = prefixes.into_iter().find_map(|prefix| token.strip_prefix(prefix));
    digits.or_else(|| token.strip_suffix(['h', 'H']).filter(|digits| is_hex(digits)))
}

pub(super) fn pairs(digits: &str) -> impl Iterator<Item = u8> {
    let value = |digit: &u8| char::from(*digit).to_digit(16).unwrap_or(0) as u8;
    digits
        .as_bytes()
        .chunks(2)
        .map(move |pair| pair.iter().fold(0, |high, low| high << 4 | value(low)))
}

pub(super) fn without_comments(text: &str) -> String {
    let mut parts = text.split("/*");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once("*/").map_or("", |(_, after)| after));
    let text = std::iter::once(first).chain(rest).collect::<Vec<_>>().join(" ");
    let lines = text.lines().filter_map(|line| line.split("//").next()?.split('#').next());
    lines.collect::<Vec<_>>().join("\n")
}

fn plain_hex(text: &str) -> Result<Vec<u8>> {
    let spaced = text.replace("\\x", " \\x").replace("0x", " 0x");
    let is_gap = |c: char| c.is_whitespace() || ",;:-_[]()\"'".contains(c);
    let tokens: Vec<_> = spaced.split(is_gap).filter(|token| !token.is_empty()).collect();
    let are_single_bytes = tokens.len() > 1 && tokens.iter().all(|token| token.len() <= 2);
    let mut bytes = Vec::new();
    for token in tokens {
        let marked = without_prefix(token);
        let digits = marked.unwrap_or(token);
        if !is_hex(digits) {
            return Err(invalid!(
                "{} is not hex; for the bytes of text, write bytes(text=\"…\")",
                token
            ));
        }
        let is_short_byte = digits.len() == 1 && (marked.is_some() || are_single_bytes);
        if digits.len() % 2 == 1 && !is_short_byte {
            return Err(invalid!(
                "{} has an odd number of hex digits, and a byte takes two",
                token
            ));
        }
        bytes.extend(pairs(digits));
    }
    Ok(bytes)
}

/// In C, a number without `0x` is decimal.
fn c_array(inside: &str) -> Result<Vec<u8>> {
    let items = inside.split(|c: char| c == ',' || c.is_whitespace());
    let items: Vec<_> = items.filter(|item| !item.is_empty()).collect();
    let is_bare_hex = |item: &&str| is_hex(item) && item.parse::<u64>().is_err();
    if items.iter().any(is_bare_hex) {
        return plain_hex(inside);
    }
    let byte = |item: &str| {
        let number = item.trim_end_matches(['u', 'U']);
        let byte = match without_prefix(number) {
            Some(digits) => u8::from_str_radix(digits, 16).ok(),
            None if number.len() > 1 && number.starts_with('0') => {
                return Err(invalid!(
                    "{} could be octal or hex; write 0x in front of each byte",
                    item
                ));
            }
            None => number.parse().ok(),
        };
        byte.ok_or_else(|| invalid!("{} is not a byte: they run from 0 to 0xFF", item))
    };
    items.into_iter().map(byte).collect()
}

fn python_literal(text: &str) -> Option<&str> {
    let wrapped = text.strip_prefix("bytearray(").and_then(|rest| rest.strip_suffix(')'));
    let quoted = wrapped.unwrap_or(text).strip_prefix('b')?;
    ['\'', '"'].into_iter().find_map(|quote| quoted.strip_prefix(quote)?.strip_suffix(quote))
}

fn unescape(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let octal =
            escape.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
        let (byte, length) = match escape.as_bytes().first() {
            Some(b'x') => (
                escape.get(1..3).filter(|pair| is_hex(pair)).and_then(|pair| pairs(pair).next()),
                3,
            ),
            Some(b'0'..=b'7') => (u8::from_str_radix(&escape[..octal], 8).ok(), octal),
            Some(&letter) => (simple_escape(letter), 1),
            None => (None, 0),
        };
        let shown = || format!("\\{}", escape.chars().take(3).collect::<String>());
        bytes.push(byte.ok_or_else(|| invalid!("{} is not an escape that Python has", shown()))?);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

fn simple_escape(letter: u8) -> Option<u8> {
    let index = b"abfnrtv\\'\"".iter().position(|&known| known == letter)?;
    Some(b"\x07\x08\x0c\n\r\t\x0b\\'\""[index])
}
