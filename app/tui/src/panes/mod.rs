//! The five panes.

pub(crate) mod calculator;
pub(crate) mod designer;
pub(crate) mod explorer;
pub(crate) mod register;
mod stepper;
mod word_prompt;
mod word_text;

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

/// A call that adds to `word` as many errors as `code` corrects, or the burst that it is designed for.
fn damaged(
    word: impl std::fmt::Display,
    code: &gflab_coding::Code,
) -> gflab_lang::edit::CallBuilder {
    let call = gflab_lang::edit::CallBuilder::new("add_errors").argument(word);
    match code.designed_burst() {
        Some(length) => call.named("burst", length),
        None => call.argument(code.t().max(1)),
    }
}
