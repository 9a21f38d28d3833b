//! Adding a register: from a list of circuits, or from the current code.

use gflab_coding::convolutional::Convolutional;
use gflab_coding::{Code, Received};
use gflab_lang::edit::{CallBuilder, binding, expression_of, member, quoted};
use gflab_lang::functions::codes::{DecodingValue, code_or_sample};

use super::{RegisterPane, registers};
use crate::context::Context;

use crate::overlays::{Choice, Picker, Prompt};
use crate::pane::{Pane, PaneId};
use crate::panes::damaged;
use crate::scene::Scene;
use crate::workbench::Workbench;

/// The action that asks for a circuit.
pub(crate) const ADD_CIRCUIT: &str = "add";

/// A circuit to start from.
pub(super) struct Starter {
    group: &'static str,
    label: &'static str,
    expression: &'static str,
    /// The expression for when a field other than GF(2) is current, if that differs.
    beside_a_field: Option<&'static str>,
}

const fn starter(group: &'static str, label: &'static str, expression: &'static str) -> Starter {
    Starter { group, label, expression, beside_a_field: None }
}

impl Starter {
    const fn or(self, beside_a_field: &'static str) -> Self {
        Self { beside_a_field: Some(beside_a_field), ..self }
    }
}

/// One for each kind of circuit. The standards are found by name, as in every picker.
pub(super) const STARTERS: &[Starter] = &[
    starter("Sequences", "Fibonacci LFSR", "lfsr(x^4 + x + 1)").or("lfsr(x^4 + x + 1, over=2)"),
    starter("Sequences", "Galois LFSR", "lfsr(x^4 + x + 1, form=galois)")
        .or("lfsr(x^4 + x + 1, form=galois, over=2)"),
    starter("Sequences", "LFSR with XNOR feedback", "lfsr(x^4 + x + 1, xnor=true)")
        .or("lfsr(x^4 + x + 1, xnor=true, over=2)"),
    starter("Sequences", "LFSR over GF(3)", "lfsr(x^3 + 2x + 1, over=3)"),
    starter("Sequences", "Shortest LFSR for a sequence", "synthesize(\"1011100101\").register")
        .or("synthesize(\"1011100101\", over=2).register"),
    starter("Arithmetic", "Divide by a polynomial", "feed(divider(x^3 + x + 1), x^6 + x^5 + x^2)")
        .or("feed(divider(x^3 + x + 1, over=2), x^6 + x^5 + x^2)"),
    starter(
        "Arithmetic",
        "Multiply by a polynomial",
        "feed(multiplier(x^3 + x + 1), x^3 + x^2 + 1)",
    )
    .or("feed(multiplier(x^3 + x + 1, over=2), x^3 + x^2 + 1)"),
    starter("Arithmetic", "Multiply by an element", "feed(multiplier(4, over=8), 7)"),
    starter("Codes", "Systematic encoder", "feed(encoder(bch(7, t=1)), \"1011\")")
        .or("feed(encoder(bch(7, t=1, over=2)), \"1011\")"),
    starter("Codes", "Syndrome register", "feed(syndrome_register(bch(7, t=1)), \"0010110\")")
        .or("feed(syndrome_register(bch(7, t=1, over=2)), \"0010110\")"),
    starter("Codes", "Meggitt decoder", "feed(meggitt(bch(15, t=2)), x^14 + x^13)")
        .or("feed(meggitt(bch(15, t=2, over=2)), x^14 + x^13)"),
    starter("Codes", "Burst-trapping decoder", "feed(burst_trapper(cyclic(15, 0x79)), x^4 + x^6)")
        .or("feed(burst_trapper(cyclic(15, 0x79, over=2)), x^4 + x^6)"),
    starter("Codes", "Convolutional encoder", "feed(encoder(convolutional([7, 5])), \"1011\")"),
    starter("Standards", "CRC-8", "feed(crc(\"CRC-8/SMBUS\"), \"123456789\")"),
    starter("Standards", "CRC-32", "feed(crc(\"CRC-32/ISO-HDLC\"), \"123456789\")"),
    starter("Standards", "PRBS7", "prbs(7)"),
    starter("Standards", "PRBS15, inverted", "prbs(15, inverted=true)"),
    starter("Standards", "PRBS31", "prbs(31)"),
    starter("Standards", "DVB scrambler", "clock(dvb_scrambler(), 32)"),
    starter("Standards", "GPS C/A code", "gps(1)"),
];

/// Opens the register that `expression` gives.
pub(crate) fn open_circuit(workbench: &mut Workbench, expression: &str) {
    workbench.show(PaneId::Register);
    workbench.with_pane_of(|pane: &mut RegisterPane, cx| pane.show_expression(expression, cx));
}

/// Asks for a message, and shows the check value that the CRC `crc` gives it.
pub(crate) fn open_crc(workbench: &mut Workbench, crc: String) {
    workbench.show(PaneId::Register);
    let prompt =
        Prompt::new("Message").help(format!("{MESSAGE_HELP} Enter alone takes \"123456789\"."));
    let read = move |session: &gflab_lang::Session, typed: &str| {
        let message = if typed.trim().is_empty() { "\"123456789\"" } else { typed };
        let call =
            CallBuilder::new("feed").argument(&crc).argument(session.message_source(message)?);
        let source = call.to_string();
        session
            .evaluate(&source)
            .map(|_| source)
            .map_err(|error| gflab_lang::Error { span: None, ..error })
    };
    workbench.with_pane_of(|_: &mut RegisterPane, cx| {
        cx.ask(prompt, read, |pane: &mut RegisterPane, source: String, cx| {
            pane.show_expression(&source, cx);
            cx.when_evaluated(|pane: &mut RegisterPane, cx| pane.go_to_end(cx));
        })
    });
}

/// What a CRC's prompt takes.
pub(super) const MESSAGE_HELP: &str = "Bytes in hex, as in 01 03 00 0A, or text in quotes.";

/// Which of a code's circuits to open.
#[derive(Clone, Copy)]
pub(super) enum CodeCircuit {
    Encoder,
    Meggitt,
}

impl RegisterPane {
    pub(super) fn add(&mut self, cx: &mut Context<'_>) {
        let is_binary = cx.session().reader().field_or_binary().is_binary();
        let choice = |starter: &Starter| {
            let expression =
                starter.beside_a_field.filter(|_| !is_binary).unwrap_or(starter.expression);
            Choice::new(starter.label, expression, expression.to_owned()).under(starter.group)
        };
        let session = cx.session().clone();
        let typed = move |text: &str| {
            session.call_in(text).filter(|_| text.ends_with(')'))?;
            let expression = expression_of(text);
            Some(Choice::new(expression, "", expression.to_owned()).under("Typed"))
        };
        let picker = Picker::new("Add a circuit", STARTERS.iter().map(choice).collect())
            .offering("type to search, name a standard such as modbus, or write lfsr(…)")
            .or_typed(typed);
        cx.pick(picker, |pane: &mut Self, expression, cx| pane.show_expression(&expression, cx));
    }

    /// Opens the register that `expression` gives, and adds it first if it is new.
    fn show_expression(&mut self, expression: &str, cx: &mut Context<'_>) {
        if let Some(object) = registers(cx).rfind(|object| object.expression() == expression) {
            return self.open(&object.label, cx);
        }
        let name = cx.session().free_name("R");
        cx.submit(binding(&name, expression));
        cx.when_evaluated(move |_: &mut Self, cx| {
            if cx.object(&name).is_some_and(|object| !Self::accepts(object.value())) {
                cx.warn(format!("{name} is not a circuit. The calculator shows it."));
            }
        });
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
                CallBuilder::new("feed")
                    .argument(CallBuilder::new("encoder").argument(&name))
                    .argument(message)
            }
            CodeCircuit::Encoder if Convolutional::of(&code).is_some() => {
                let bits: String = "1011".chars().cycle().take(code.k()).collect();
                let circuit = CallBuilder::new("encoder").argument(&name);
                CallBuilder::new("feed").argument(circuit).argument(quoted(&bits))
            }
            CodeCircuit::Meggitt if code.generator().is_some() => {
                let decoder =
                    if code.designed_burst().is_some() { "burst_trapper" } else { "meggitt" };
                let circuit = CallBuilder::new(decoder).argument(&name);
                CallBuilder::new("feed").argument(circuit).argument(received(&code, &name, cx))
            }
            _ => {
                return cx.warn(format!(
                    "{} is not cyclic, so it has no such circuit.",
                    cx.text(code.title())
                ));
            }
        };
        self.show_expression(&expression.to_string(), cx);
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
            .filter_map(|object| Some((code_or_sample(object.value())?, written(object))));
        codes.find(|(code, _)| wanted.is_none_or(|wanted| code == wanted))
    };
    scene.objects().iter().rev().find_map(|object| {
        match object.value().downcast::<DecodingValue>() {
            Some(known) => {
                let code = &known.decoding.code;
                made(Some(code)).or_else(|| Some((code.clone(), member(written(object), "code"))))
            }
            None => Some((code_or_sample(object.value())?, written(object))),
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
    let random = || {
        let codeword = CallBuilder::new("random_codeword").argument(name).named("seed", 1);
        damaged(codeword, code).named("seed", 1).into()
    };
    decoded.map_or_else(random, |object| member(&object.label, "received"))
}
