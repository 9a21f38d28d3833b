//! Fits a row of cells into a width: how tightly it is drawn, and where it folds.
//!
//! A row of n cells has n + 1 links. Link i comes before cell i, and may carry a tap.

use std::ops::Range;

use gflab_circuits::{Rail, Row, Tap, Wire};

/// How tightly a row is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Density {
    /// A box for each cell, with this many spaces inside it and this much wire before each arrow.
    Boxes { padding: usize, lead: usize },
    /// One box for all the cells between two taps, with this many spaces between their values.
    Strip { gap: usize },
}

/// From the roomiest.
const BOXES: [Density; 5] = [
    Density::Boxes { padding: 1, lead: 2 },
    Density::Boxes { padding: 1, lead: 1 },
    Density::Boxes { padding: 1, lead: 0 },
    Density::Boxes { padding: 0, lead: 1 },
    Density::Boxes { padding: 0, lead: 0 },
];

/// The columns that a band after the first gives to its marks of continuation.
pub(super) const INDENT: usize = 2;

/// The widths that a row must fit between.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    /// Before the first link.
    pub head: usize,
    /// After the last cell.
    pub tail: usize,
    /// The width of the last band, with its tail.
    pub max_width: usize,
    /// The width of the other bands.
    pub band: usize,
}

/// How one row is drawn.
pub(super) struct Plan<'a> {
    pub row: &'a Row,
    pub density: Density,
    /// The cells in each band.
    pub bands: Vec<Range<usize>>,
    /// The wire on the rail above each cell.
    pub rail: Vec<Option<Wire>>,
    value_width: usize,
}

impl<'a> Plan<'a> {
    /// The roomiest plan that needs no fold, or else a folded strip.
    pub fn fit(row: &'a Row, value_width: usize, margins: Margins, is_short: bool) -> Self {
        let plan = |&density: &Density| {
            let mut plan = Self { row, density, bands: Vec::new(), rail: Vec::new(), value_width };
            plan.bands = plan.fold(margins);
            plan
        };
        let mut boxes = BOXES.iter().map(plan);
        let spaced = plan(&Density::Strip { gap: 1 });
        // Values of one character can do without spaces, if that saves a band which is needed.
        let packed = Some(plan(&Density::Strip { gap: 0 }))
            .filter(|packed| value_width == 1 && packed.bands.len() < spaced.bands.len())
            .filter(|packed| is_short || packed.bands.len() == 1);
        let best = boxes.find(|plan| plan.bands.len() == 1).or(packed).unwrap_or(spaced);
        Self { rail: best.rail_wires(), ..best }
    }

    pub fn spreads(&self) -> bool {
        matches!(self.row.rail, Rail::Spread { .. })
    }

    /// The tap on a link.
    pub fn tap(&self, link: usize) -> Option<&'a Tap> {
        match &self.row.rail {
            Rail::Spread { .. } => self.row.stages.get(link)?.tap.as_ref(),
            Rail::Forward(first) if link == 0 => Some(first),
            _ => self.row.stages.get(link.checked_sub(1)?)?.tap.as_ref(),
        }
    }

    /// Whether some tap has a multiplier, which takes a line of its own.
    pub fn has_factors(&self) -> bool {
        (0..=self.row.stages.len())
            .filter_map(|link| self.tap(link))
            .any(|tap| !tap.factor.is_one())
    }

    fn rail_wires(&self) -> Vec<Option<Wire>> {
        let cells = 0..self.row.stages.len();
        let mut latest = None;
        let mut carry = |link: usize| {
            latest = self.tap(link).map(|tap| tap.sum).or(latest);
            latest
        };
        match self.row.rail {
            Rail::None => vec![None; cells.len()],
            Rail::Spread { wire, .. } => cells.map(|cell| carry(cell).map(|_| wire)).collect(),
            Rail::Forward(_) => cells.map(carry).collect(),
            Rail::Gather(_) => {
                let backwards: Vec<_> = cells.rev().map(|cell| carry(cell + 1)).collect();
                backwards.into_iter().rev().collect()
            }
        }
    }

    /// Whether a cell shares its box with the one before it, unless a band starts there.
    pub fn is_merged(&self, cell: usize) -> bool {
        matches!(self.density, Density::Strip { .. }) && cell > 0 && self.tap(cell).is_none()
    }

    /// The width of a link, and the offset of its tap in it.
    pub fn link(&self, link: usize) -> (usize, usize) {
        let is_tapped = link == 0 || self.tap(link).is_some();
        match self.density {
            Density::Strip { .. } if link == 0 => (3, 1),
            Density::Strip { .. } => (1, 0),
            Density::Boxes { lead, .. } if !is_tapped => (lead + 1, 0),
            Density::Boxes { lead, .. } if self.spreads() || link == 0 => (2 * lead + 3, lead + 1),
            Density::Boxes { lead, .. } => (2 * lead + 2, lead),
        }
    }

    /// The spaces between a wall and a value, and between two values in one box.
    pub fn spacing(&self) -> (usize, usize) {
        match self.density {
            Density::Boxes { padding, .. } => (padding, 0),
            Density::Strip { gap } => (0, gap),
        }
    }

    fn fold(&self, margins: Margins) -> Vec<Range<usize>> {
        let count = self.row.stages.len();
        let (padding, gap) = self.spacing();
        let boxed = |cell| self.link(cell).0 + self.value_width + 2 * padding + 2;
        let mut bands = Vec::new();
        let mut start = 0;
        let mut used = margins.head;
        for cell in 0..count {
            let needed = if self.is_merged(cell) { gap + self.value_width } else { boxed(cell) };
            let limit = if cell + 1 == count {
                margins.max_width.saturating_sub(margins.tail)
            } else {
                margins.band
            };
            if cell > start && used + needed > limit {
                bands.push(start..cell);
                start = cell;
                used = INDENT + boxed(cell);
            } else {
                used += needed;
            }
        }
        bands.push(start..count);
        bands
    }
}
