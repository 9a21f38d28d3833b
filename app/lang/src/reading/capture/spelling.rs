//! How the bytes of a log are written.

use super::Line;
use super::words::{Word, is_label, words};
use crate::reading::dump::{is_hex, pairs, read_dump};

/// So many lines show the spelling of the rest.
const SAMPLED_LINES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Two hex digits for each byte, however they are grouped.
    Hex,
    /// A word of hex for each byte, with no zero in front, as Arduino prints it.
    ShortHex,
    /// A number for each byte, which may be signed.
    Decimal,
}

/// Neighbouring words that are all bytes.
#[derive(Clone, Debug, Default)]
pub(super) struct Run<'a> {
    pub words: Vec<Word<'a>>,
    pub bytes: Vec<u8>,
}

impl Spelling {
    /// Plain hex if some byte has a zero in front, and otherwise what makes the most of the lines.
    pub fn of(lines: &[Line<'_>]) -> Self {
        let longest_runs = |spelling: Self| {
            let lines = lines.iter().take(SAMPLED_LINES);
            lines.filter_map(move |line| {
                spelling.runs(line.text).into_iter().max_by_key(|run| run.bytes.len())
            })
        };
        let is_padded = |word: &Word<'_>| word.text.len() == 2 && word.text.starts_with('0');
        if longest_runs(Self::Hex).any(|run| run.words.len() > 3 && run.words.iter().any(is_padded))
        {
            return Self::Hex;
        }
        let bytes =
            |&spelling: &Self| longest_runs(spelling).map(|run| run.bytes.len()).sum::<usize>();
        // The last wins a tie.
        [Self::Decimal, Self::ShortHex, Self::Hex]
            .into_iter()
            .max_by_key(bytes)
            .unwrap_or(Self::Hex)
    }

    /// The bytes that a word spells, if it is any.
    pub fn bytes(self, word: &str) -> Option<Vec<u8>> {
        let bare = word.trim_matches(['[', ']', '(', ')']);
        let byte = match self {
            Self::Hex if is_hex(word) => {
                return word.len().is_multiple_of(2).then(|| pairs(word).collect());
            }
            Self::Hex if word.starts_with('-') => None,
            Self::Hex => return read_dump(word).ok().filter(|bytes| !bytes.is_empty()),
            _ if bare.len() > 1 && bare.starts_with('0') => None,
            Self::ShortHex => u8::from_str_radix(bare, 16).ok().filter(|_| is_hex(bare)),
            Self::Decimal => bare.parse().or_else(|_| bare.parse().map(i8::cast_unsigned)).ok(),
        };
        byte.map(|byte| vec![byte])
    }

    /// The runs in a line that are long enough to be frames.
    pub fn runs(self, line: &str) -> Vec<Run<'_>> {
        let mut runs = vec![Run::default()];
        for word in words(line) {
            let bytes = self.bytes(word.text).filter(|_| !is_label(line, word));
            if bytes.is_none() || word.text.starts_with('(') {
                runs.push(Run::default());
            }
            if let (Some(run), Some(bytes)) = (runs.last_mut(), bytes) {
                run.words.push(word);
                run.bytes.extend(bytes);
            }
        }
        runs.retain(|run| run.bytes.len() > 2 || run.words.len() > 1);
        runs
    }
}
