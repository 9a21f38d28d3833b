//! What stands on the board after some of a trace's steps.

use std::collections::BTreeMap;

use super::{Cell, Equation, Step, Trace, Write};
use crate::Word;

/// The words, results and table cells that a run of steps has written. It borrows them, so
/// building one is cheap.
#[derive(Clone, Debug, Default)]
pub struct Board<'a> {
    /// The named words, in the order that they first appeared.
    pub words: Vec<(&'a str, &'a Word)>,
    /// The kept equations, in the order that their subjects first appeared.
    pub values: Vec<&'a Equation>,
    /// For each of the trace's tables, the rows that have been written, by row number.
    pub tables: Vec<BTreeMap<usize, Vec<Option<&'a Cell>>>>,
}

impl Trace {
    /// The board after the first `steps` steps.
    pub fn board(&self, steps: usize) -> Board<'_> {
        let mut board =
            Board { tables: vec![BTreeMap::new(); self.tables.len()], ..Board::default() };
        self.steps.iter().take(steps).for_each(|step| board.apply(self, step));
        board
    }
}

impl<'a> Board<'a> {
    fn apply(&mut self, trace: &Trace, step: &'a Step) {
        for equation in step.equations.iter().filter(|equation| equation.is_kept) {
            put(&mut self.values, equation, |kept| kept.subject == equation.subject);
        }
        for write in &step.writes {
            match write {
                Write::Word { name, word } => put(&mut self.words, (name, word), |w| w.0 == name),
                Write::Cell { table, row, column, cell } => {
                    let width = trace.tables.get(table.0).map_or(0, |table| table.headings.len());
                    if *column < width {
                        let row =
                            self.tables[table.0].entry(*row).or_insert_with(|| vec![None; width]);
                        row[*column] = Some(cell);
                    }
                }
            }
        }
    }
}

/// Replaces the item that `is_same` picks, or else appends.
fn put<T>(items: &mut Vec<T>, item: T, is_same: impl Fn(&T) -> bool) {
    match items.iter().position(is_same) {
        Some(index) => items[index] = item,
        None => items.push(item),
    }
}
