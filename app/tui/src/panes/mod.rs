//! The five panes.

mod calculator;
mod designer;
mod explorer;
mod register;
mod stepper;

pub(crate) use calculator::START_TYPING;

use crate::pane::{AnyPane, PaneId};

/// A pane as it is before anything has been done in it.
pub(crate) fn new(id: PaneId) -> Box<dyn AnyPane> {
    match id {
        PaneId::Field => Box::<explorer::Explorer>::default(),
        PaneId::Calculator => Box::<calculator::Calculator>::default(),
        PaneId::Code => Box::<designer::Designer>::default(),
        PaneId::Decoder => Box::<stepper::Stepper>::default(),
        PaneId::Register => Box::<register::RegisterPane>::default(),
    }
}
