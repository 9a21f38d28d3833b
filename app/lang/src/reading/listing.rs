//! Listings by xxd, hexdump, od, tcpdump and Wireshark: rows of bytes, each after its address.

use super::dump::{is_hex, pairs, read_dump};
use crate::{Result, invalid};

/// The bases that addresses are written in. od counts in octal unless it is told otherwise.
const RADIXES: [u32; 3] = [16, 8, 10];

/// One line of a listing.
struct ListingLine<'a> {
    address: &'a str,
    /// The groups of hex digits, without the column of characters.
    groups: Vec<&'a str>,
    /// Whether it has a colon after its address, or a fence round its characters.
    is_marked: bool,
    /// Whether several spaces follow its address.
    is_set_apart: bool,
    /// Whether a `*` stood before it, for lines that repeat the one above.
    follows_repeats: bool,
}

impl<'a> ListingLine<'a> {
    fn parse(line: &'a str, follows_repeats: bool) -> Option<Self> {
        let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let address = first.trim_end_matches(':').trim_start_matches("0x");
        (is_hex(address) && address.len() >= 4).then(|| Self {
            address,
            groups: data_groups(rest),
            is_marked: first.ends_with(':') || rest.ends_with(['|', '<']),
            is_set_apart: rest.starts_with(' '),
            follows_repeats,
        })
    }

    fn is_at_zero(&self) -> bool {
        self.address.bytes().all(|digit| digit == b'0')
    }
}

/// Each line that holds something, or its text if it is no line of a listing.
fn parsed(text: &str) -> impl Iterator<Item = std::result::Result<ListingLine<'_>, &str>> {
    let mut after_star = false;
    text.lines().map(str::trim).filter(|line| !line.is_empty()).filter_map(move |line| {
        let follows_repeats = std::mem::replace(&mut after_star, line == "*");
        (!after_star).then(|| ListingLine::parse(line, follows_repeats).ok_or(line))
    })
}

/// The bytes of `text`, if it is one listing.
pub(super) fn read_listing(text: &str) -> Option<Result<Vec<u8>>> {
    let lines: Vec<_> = parsed(text).map(|line| line.ok()).collect::<Option<_>>()?;
    is_listing(&lines).then(|| bytes_of(&lines))
}

/// The bytes of each listing in `text`, if it has nothing else but their titles.
pub(super) fn read_listings(text: &str) -> Option<Result<Vec<Vec<u8>>>> {
    let mut lines = Vec::new();
    let mut follows_title = false;
    for line in parsed(text) {
        match line {
            Ok(line) if follows_title && !line.is_at_zero() => return None,
            Ok(line) => {
                lines.push(line);
                follows_title = false;
            }
            Err(other) => match read_dump(other) {
                Ok(bytes) if bytes.is_empty() || is_ruler(&bytes) => {}
                Ok(_) => return None,
                Err(_) => follows_title = true,
            },
        }
    }
    let first = lines.first()?;
    let is_short_packet = first.is_at_zero() && first.is_set_apart && group_width(&lines) == 2;
    if !is_listing(&lines) && !is_short_packet {
        return None;
    }
    let listings = lines.chunk_by(|_, next| next.address != first.address);
    let packets: Result<Vec<_>> = listings.map(bytes_of).collect();
    // Numbers that never count the bytes before them are times, or the numbers of lines.
    (packets.is_ok() || lines.windows(2).any(|pair| assemble(pair).is_some())).then_some(packets)
}

/// Whether these only number the columns, as `00 01 02 …` and `D1, D2, D3 …` do.
pub(super) fn is_ruler(bytes: &[u8]) -> bool {
    bytes.len() >= 7 && bytes.windows(2).all(|pair| pair[1] == pair[0].wrapping_add(1))
}

/// The digits in the first group, or 0 if there is none.
fn group_width(lines: &[ListingLine<'_>]) -> usize {
    lines.first().and_then(|line| line.groups.first()).map_or(0, |group| group.len())
}

/// Whether the first column is surely addresses, and not data.
fn is_listing(lines: &[ListingLine<'_>]) -> bool {
    let (Some(first), width @ 1..) = (lines.first(), group_width(lines)) else { return false };
    let has_address_column =
        first.address.len() > width && first.is_at_zero() && first.groups.len() > 1;
    let is_byte_wide =
        width == 2 && (lines.len() > 1 || first.address.len() >= 6 || first.groups.len() > 7);
    let is_of_words = lines.len() > 1 && first.address.len() == 7;
    lines.iter().any(|line| line.is_marked) || has_address_column && (is_byte_wide || is_of_words)
}

fn bytes_of(lines: &[ListingLine<'_>]) -> Result<Vec<u8>> {
    if group_width(lines) != 2 && !lines.iter().any(|line| line.is_marked) {
        return Err(invalid!(
            "this listing shows words and not bytes, so the order of its bytes depends on the \
             machine; make it again with xxd, hexdump -C or od -t x1"
        ));
    }
    assemble(lines).ok_or_else(|| {
        invalid!("the addresses of this listing do not match its bytes: is a line missing or cut?")
    })
}

/// The groups of hex digits that a line starts with. The column of characters may look like hex
/// too, but it follows a wider gap, and has one character for each byte.
fn data_groups(line: &str) -> Vec<&str> {
    let mut groups: Vec<&str> = Vec::new();
    let mut rest = line;
    while let Some(group) = rest.split_whitespace().next() {
        let count: usize = groups.iter().map(|group| group.len() / 2).sum();
        let is_characters = count > 0 && rest.starts_with("  ") && rest.trim_start().len() <= count;
        let is_second_half =
            count == 8 && !rest.starts_with("   ") && group.len() == 2 && groups[0].len() == 2;
        if !is_hex(group) || group.len() % 2 == 1 || is_characters && !is_second_half {
            break;
        }
        groups.push(group);
        rest = &rest.trim_start()[group.len()..];
    }
    groups
}

/// The bytes of the lines, if each stands at its address.
fn assemble(lines: &[ListingLine<'_>]) -> Option<Vec<u8>> {
    RADIXES.into_iter().find_map(|radix| assemble_in(lines, radix))
}

fn assemble_in(lines: &[ListingLine<'_>], radix: u32) -> Option<Vec<u8>> {
    /// A `*` stands for at most this many bytes.
    const MAX_BYTES: usize = 1 << 26;
    let start = usize::from_str_radix(lines.first()?.address, radix).ok()?;
    let mut bytes: Vec<u8> = Vec::new();
    let mut last_line = 0..0;
    for line in lines {
        let offset = usize::from_str_radix(line.address, radix).ok()?.checked_sub(start)?;
        while line.follows_repeats && bytes.len() < offset.min(MAX_BYTES) && !last_line.is_empty() {
            bytes.extend_from_within(last_line.clone());
        }
        if bytes.len() != offset {
            return None;
        }
        bytes.extend(line.groups.iter().flat_map(|group| pairs(group)));
        last_line = offset..bytes.len();
    }
    Some(bytes)
}
