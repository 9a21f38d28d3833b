//! What the pane's keys do.

use gflab_circuits::{CircuitKind, Form};
use gflab_lang::functions::registers::RunValue;
use gflab_lang::{Format, Session, invalid};

use super::edit::{Cursor, EditRow};
use super::making::CodeCircuit;
use super::{RegisterPane, registers};
use crate::action::Action;
use crate::context::Context;
use crate::overlays::Prompt;
use crate::pane::Pane;
use crate::scene::Scene;

type RegisterAction = Action<RegisterPane>;

pub(super) const ACTIONS: &[RegisterAction] = &[
    RegisterAction::new(
        "change",
        "Toggle the tap, cell or input, or take its next value",
        RegisterPane::change,
    )
    .hint("change")
    .when(is_editing),
    RegisterAction::new(
        "value",
        "Type a value for the tap, cell or input",
        RegisterPane::ask_value,
    )
    .hint("type")
    .when(is_editing),
    RegisterAction::new("play", "Clock the circuit by itself, or stop", RegisterPane::play)
        .hint("play")
        .when(|pane, _| pane.is_running()),
    RegisterAction::new("edit", "Edit the cells, taps and input in place", |pane, cx| {
        pane.edit_at(Cursor { row: EditRow::Cells, index: 0 }, cx)
    })
    .hint("edit")
    .when(|pane, _| pane.is_running()),
    RegisterAction::new("input", "Type what the circuit is fed", RegisterPane::ask_input)
        .hint("input")
        .when(|pane, _| {
            pane.has(|kind| {
                !matches!(
                    kind,
                    CircuitKind::Lfsr(..) | CircuitKind::Inverted(..) | CircuitKind::Gold(..)
                )
            })
        }),
    RegisterAction::new(
        "form",
        "Switch between the Fibonacci and Galois forms, with the same output",
        RegisterPane::switch_form,
    )
    .hint("form")
    .when(|pane, _| pane.has(|kind| matches!(kind, CircuitKind::Lfsr(..)))),
    RegisterAction::new("jump", "Jump to a clock, however far", RegisterPane::ask_clock)
        .hint("jump")
        .when(|pane, _| pane.is_running()),
    RegisterAction::new("add", "Add a circuit from a list", RegisterPane::add)
        .hint("add")
        .when(|pane, _| pane.cursor.is_none()),
    RegisterAction::new("previous", "Show the previous register", |pane, cx| pane.turn(false, cx))
        .hint("register")
        .when(has_others),
    RegisterAction::new("next", "Show the next register", |pane, cx| pane.turn(true, cx))
        .hint("register")
        .when(has_others),
    RegisterAction::new("encoder", "Open the current code's encoder", |pane, cx| {
        pane.open_code_circuit(CodeCircuit::Encoder, cx)
    })
    .hint("encoder of the code")
    .when(|pane, _| pane.cursor.is_none()),
    RegisterAction::new(
        "meggitt",
        "Open the current code's Meggitt decoder or burst trapper",
        |pane, cx| pane.open_code_circuit(CodeCircuit::Meggitt, cx),
    )
    .hint("its decoder")
    .when(|pane, _| pane.cursor.is_none()),
    RegisterAction::new(
        "polynomial",
        "Type another polynomial or constant",
        RegisterPane::ask_polynomial,
    )
    .hint("polynomial")
    .when(|pane, _| {
        pane.has(|kind| matches!(kind, CircuitKind::Constant(_)))
            || pane.shown.as_ref().is_some_and(|shown| shown.register().own_polynomial().is_some())
    }),
    RegisterAction::new(
        "details",
        "Read the register's polynomials and result in full",
        RegisterPane::details,
    )
    .hint("details")
    .when(|pane, _| pane.shown.is_some()),
];

fn is_editing(pane: &RegisterPane, _: &Scene<'_>) -> bool {
    pane.cursor.is_some()
}

fn has_others(pane: &RegisterPane, scene: &Scene<'_>) -> bool {
    pane.cursor.is_none() && registers(scene).nth(1).is_some()
}

impl RegisterPane {
    fn has(&self, suits: impl Fn(&CircuitKind) -> bool) -> bool {
        self.shown.as_ref().is_some_and(|shown| suits(shown.register().kind()))
    }

    fn play(&mut self, cx: &mut Context<'_>) {
        self.is_playing = !self.is_playing;
        if self.is_playing && self.is_at_end() {
            self.go_to(0, cx);
        }
    }

    fn ask_clock(&mut self, cx: &mut Context<'_>) {
        let last = self.shown.as_ref().and_then(|shown| shown.run.last_clock());
        let help = last.map_or("Any number up to 2^64 - 2, such as 10^9.".into(), |last| {
            format!("From 0 to {last}.")
        });
        let read = move |session: &Session, text: &str| {
            let max = last.unwrap_or(u64::MAX - 1);
            let clock = u64::try_from(session.evaluate(text)?.integer()?)
                .ok()
                .filter(|&clock| clock <= max);
            clock.ok_or_else(|| invalid!("the clocks here run from 0 to {}", max))
        };
        cx.ask(Prompt::new("Jump to clock").help(help), read, Self::go_to);
    }

    fn switch_form(&mut self, cx: &mut Context<'_>) {
        let Some(mut recipe) = self.shown.as_ref().map(|shown| shown.recipe.clone()) else {
            return;
        };
        let is_galois = matches!(recipe.register.kind(), CircuitKind::Lfsr(_, Form::Galois));
        if let Ok(other) =
            recipe.register.in_form(if is_galois { Form::Fibonacci } else { Form::Galois })
        {
            recipe.register = other;
            self.rewrite(recipe, cx);
        }
    }

    fn turn(&mut self, is_forward: bool, cx: &mut Context<'_>) {
        let all: Vec<_> = registers(cx).collect();
        let at =
            all.iter().position(|object| Some(&object.label) == self.label.as_ref()).unwrap_or(0);
        let step = if is_forward { 1 } else { all.len().saturating_sub(1) };
        if let Some(object) = all.iter().cycle().nth(at + step) {
            self.open(&object.label, cx);
        }
    }

    fn details(&mut self, cx: &mut Context<'_>) {
        let Some(shown) = &self.shown else { return };
        let run = shown.object.value().downcast::<RunValue>();
        let facts =
            shown.facts.iter().cloned().chain(run.into_iter().flat_map(|run| run.results()));
        let document = gflab_lang::Document::new().facts(facts);
        let text = cx.style_of(&shown.object.output).render(&document, Format::Text);
        cx.read(shown.object.source.clone(), text);
    }
}
