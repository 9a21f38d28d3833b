//! The rows or the columns of a table that may have more of them than a `usize` counts.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The most rows that the table widget is told of at once.
const WINDOW: usize = 1 << 24;
/// The window moves when the cursor comes this near to an edge of it. It is more than any screen holds.
const MARGIN: usize = 1 << 17;

/// A window on the numbers below a count. The table works in offsets from its start.
#[derive(Clone, Debug, Default)]
pub(super) struct Axis {
    count: BigUint,
    start: BigUint,
}

impl Axis {
    pub fn new(count: BigUint) -> Self {
        Self { count, start: BigUint::ZERO }
    }

    /// The number of offsets.
    pub fn size(&self) -> usize {
        self.count.to_usize().map_or(WINDOW, |count| count.min(WINDOW))
    }

    pub fn at(&self, offset: usize) -> BigUint {
        &self.start + offset.min(self.size().saturating_sub(1))
    }

    pub fn last(&self) -> BigUint {
        self.count.clone().max(1u32.into()) - 1u32
    }

    /// Moves the window, if it must, to hold `index` well inside it. Returns the offset of `index`.
    pub fn seek(&mut self, index: &BigUint) -> usize {
        let index = index.clone().min(self.last());
        if index < &self.start + MARGIN || &index + MARGIN > &self.start + WINDOW {
            self.start = (index.clone().max((WINDOW / 2).into()) - WINDOW / 2)
                .min(&self.count - self.size());
        }
        (index - &self.start).to_usize().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_index_can_be_sought_and_has_its_neighbours_in_the_window() {
        let count = BigUint::from(1u32) << 100u32;
        let mut axis = Axis::new(count.clone());
        for index in [&count / 3u32, &count - 1u32, 5u32.into(), (WINDOW - 1).into()] {
            let offset = axis.seek(&index);
            assert_eq!((axis.at(offset), axis.at(offset - 1) + 1u32), (index.clone(), index));
        }
        assert_eq!(Axis::new(16u32.into()).seek(&count), 15);
    }
}
