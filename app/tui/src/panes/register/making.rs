//! Adding a register: from a list of circuits, or from the current code.

use gflab_coding::{Code, Received};
use gflab_lang::functions::codes::{CodeValue, DecodingValue};

use super::{RegisterPane, registers};
use crate::context::Context;
use crate::overlays::{Choice, Picker};
use crate::pane::Pane;
use crate::scene::Scene;

/// A starting point for each kind of circuit, under its heading. `@` stands where a binary circuit
/// must say so, because another field is current.
pub(super) const STARTERS: &[(&str, &str, &str)] = &[
    ("Sequences", "Fibonacci LFSR", "lfsr(x^4 + x + 1@)"),
    ("Sequences", "Galois LFSR", "lfsr(x^4 + x + 1, form=galois@)"),
    ("Sequences", "LFSR over GF(3)", "lfsr(x^3 + 2x + 1, over=3)"),
    ("Sequences", "Shortest LFSR for a sequence", "synthesize(\"1011100101\"@).register"),
    ("Arithmetic", "Divide by a polynomial", "feed(divider(x^3 + x + 1@), x^6 + x^5 + x^2)"),
    ("Arithmetic", "Multiply by a polynomial", "feed(multiplier(x^3 + x + 1@), x^3 + x^2 + 1)"),
    ("Arithmetic", "Multiply by an element", "feed(multiplier(4, over=8), 7)"),
    ("Codes", "Systematic encoder", "feed(encoder(bch(7, t=1@)), \"1011\")"),
    ("Codes", "Syndrome register", "feed(syndrome_register(bch(7, t=1@)), \"0010110\")"),
    ("Codes", "Meggitt decoder", "feed(meggitt(bch(15, t=2@)), x^14 + x^13)"),
    ("Standards", "CRC-8", "feed(crc(\"CRC-8/SMBUS\"), \"123456789\")"),
    ("Standards", "CRC-32", "feed(crc(\"CRC-32/ISO-HDLC\"), \"123456789\")"),
    ("Standards", "PRBS7", "prbs(7)"),
    ("Standards", "PRBS31", "prbs(31)"),
    ("Standards", "DVB scrambler", "clock(dvb_scrambler(), 32)"),
    ("Standards", "GPS C/A code", "gps(1)"),
];

/// Which of a code's circuits to open.
#[derive(Clone, Copy)]
pub(super) enum CodeCircuit {
    Encoder,
    Meggitt,
}

impl RegisterPane {
    pub(super) fn add(&mut self, cx: &mut Context<'_>) {
        let over =
            if cx.session().reader().field_or_binary().is_binary() { "" } else { ", over=2" };
        let choice = |&(group, label, expression): &(&'static str, &str, &str)| {
            let expression = expression.replace('@', over);
            Choice::new(label, expression.clone(), expression).under(group)
        };
        let picker = Picker::new("Add a circuit", STARTERS.iter().map(choice).collect());
        cx.pick(picker, |pane: &mut Self, expression, cx| pane.show_expression(&expression, cx));
    }

    /// Opens the register that `expression` gives, and adds it first if it is new.
    fn show_expression(&mut self, expression: &str, cx: &mut Context<'_>) {
        match registers(cx).rfind(|object| object.expression() == expression) {
            Some(object) => self.open(&object.label, cx),
            None => cx.submit(format!("{} = {expression}", cx.session().free_name("R"))),
        }
    }

    pub(super) fn open_code_circuit(&mut self, circuit: CodeCircuit, cx: &mut Context<'_>) {
        let Some((code, name)) = current_code(cx) else {
            return cx.warn(format!(
                "There is no code yet: {} opens the designer.",
                cx.global_key("code")
            ));
        };
        let expression = match circuit {
            CodeCircuit::Encoder if code.generator().is_some() => {
                let message = match code.k() {
                    k @ 4.. => format!("1 + x^{} + x^{}", k - 2, k - 1),
                    k => format!("x^{}", k - 1),
                };
                format!("feed(encoder({name}), {message})")
            }
            CodeCircuit::Meggitt if code.is_cyclic() => {
                format!("feed(meggitt({name}), {})", received(&code, &name, cx))
            }
            _ => {
                return cx.warn(format!(
                    "{} is not cyclic, so it has no such circuit.",
                    cx.text(code.title())
                ));
            }
        };
        self.show_expression(&expression, cx);
    }
}

/// The workspace's last code, made or decoded with, and an expression for it.
fn current_code(scene: &Scene<'_>) -> Option<(Code, String)> {
    let written = |object: &crate::scene::Object| {
        if object.is_named { object.label.clone() } else { object.expression().to_owned() }
    };
    let made = |wanted: Option<&Code>| {
        let mut codes = scene
            .objects()
            .iter()
            .rev()
            .filter_map(|object| Some((CodeValue::of(object.value())?, written(object))));
        codes.find(|(code, _)| wanted.is_none_or(|wanted| code == wanted))
    };
    scene.objects().iter().rev().find_map(|object| {
        match object.value().downcast::<DecodingValue>() {
            Some(known) => {
                let code = &known.decoding.code;
                made(Some(code))
                    .or_else(|| Some((code.clone(), format!("{}.code", written(object)))))
            }
            None => Some((CodeValue::of(object.value())?, written(object))),
        }
    })
}

/// The word that was last decoded with `code`, or else a codeword with as many errors as it corrects.
fn received(code: &Code, name: &str, scene: &Scene<'_>) -> String {
    let decoded = scene.objects().iter().rev().filter(|object| object.is_named).find(|object| {
        let known = object.value().downcast::<DecodingValue>();
        known.is_some_and(|known| {
            known.decoding.code == *code
                && matches!(known.decoding.problem.received, Received::Word(_))
        })
    });
    decoded.map_or_else(
        || format!("add_errors(random_codeword({name}, seed=1), {}, seed=1)", code.t()),
        |object| format!("{}.received", object.label),
    )
}
