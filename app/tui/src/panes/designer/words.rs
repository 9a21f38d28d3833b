//! Encoding, testing and decoding words of the form's code.

use gflab_algebra::{Rng, Word};
use gflab_channel::simulate::{Decisions, shannon_limit};
use gflab_coding::ldpc::Ldpc;
use gflab_coding::{Code, Encoding};
use gflab_lang::edit::{CallBuilder, binding, word_source};
use gflab_lang::{Session, Value};

use super::Designer;
use super::preview::code_of;
use crate::context::Context;
use crate::overlays::Prompt;
use crate::pane::PaneId;
use crate::panes::damaged;
use crate::panes::word_prompt::{TypedWord, WordReader};
use crate::scene::{Object, Scene};

/// The longest random message that is written out symbol by symbol.
const MAX_WRITTEN_OUT: usize = 32;

/// A codeword that a statement of the workspace has made and named.
pub(super) struct Encoded<'a> {
    pub object: &'a Object,
    pub word: &'a Word,
    pub encoding: Encoding,
}

/// The last word that the workspace has encoded for the code called `name`.
pub(super) fn encoded<'a>(name: &str, scene: &Scene<'a>) -> Option<Encoded<'a>> {
    scene.objects().iter().rev().filter(|object| object.is_named).find_map(|object| {
        let Value::Word(word) = object.value() else { return None };
        let call = scene.session().call_of("encode", &object.source)?;
        let encoding = match call.get("systematic") {
            Some("false") => Encoding::Product,
            _ => Encoding::Systematic,
        };
        (call.get("C") == Some(name)).then_some(Encoded { object, word, encoding })
    })
}

fn code_called(name: &str, scene: &Scene<'_>) -> Option<Code> {
    code_of(scene.object(name)?.value())
}

/// A seed that changes as the workspace grows.
fn fresh_seed(scene: &Scene<'_>) -> u64 {
    scene.entries().len() as u64
}

/// A round Eb/N0 at which belief propagation has errors to correct, and usually does.
fn workable_ebn0(code: &Code) -> f64 {
    let limit = shannon_limit(code.k() as f64 / code.n() as f64, Decisions::Soft);
    (2.0 * limit.unwrap_or(0.0)).round() / 2.0 + 2.0
}

/// The source of a random message.
fn random_message(name: &str, code: &Code, scene: &Scene<'_>) -> String {
    let seed = fresh_seed(scene);
    if code.k() > MAX_WRITTEN_OUT {
        return CallBuilder::new("random_message").argument(name).named("seed", seed).into();
    }
    let message = code.random_message(&mut Rng::new(seed));
    // Powers of α read back only while α is this code's.
    let reads_back =
        !code.alphabet().is_binary() && scene.style.alpha.as_ref() == Some(code.field());
    if reads_back { scene.text(&message) } else { word_source(&message) }
}

/// Opens the stepper on a statement, which is added unless the workspace has it already.
pub(super) fn step_through(statement: CallBuilder, cx: &mut Context<'_>) {
    let statement = statement.to_string();
    if cx.object(&statement).is_none() {
        cx.append(&statement);
    }
    cx.open(PaneId::Decoder, statement);
}

/// Asks for a word of `length` symbols. An empty line gives `None`.
fn ask_word(
    title: &str,
    remark: &str,
    reader: WordReader,
    cx: &mut Context<'_>,
    then: impl Fn(&mut Designer, Option<TypedWord>, &mut Context<'_>) + Clone + Send + 'static,
) {
    let prompt = Prompt::new(title).help(format!("{} {remark}", reader.help(cx)));
    let read = move |session: &Session, text: &str| {
        (!text.trim().is_empty()).then(|| reader.read(session, text)).transpose()
    };
    cx.ask(prompt, read, then);
}

impl Designer {
    /// `systematic=`, unless it goes without saying.
    fn systematic_argument(&self) -> Option<bool> {
        (!self.draft.is_systematic).then_some(false)
    }

    fn encode_call(&self, code: &str, message: &str) -> CallBuilder {
        let call = CallBuilder::new("encode").argument(code).argument(message);
        call.optional("systematic", self.systematic_argument())
    }

    pub(super) fn ask_message(&mut self, name: &str, cx: &mut Context<'_>) {
        let Some(code) = code_called(name, cx) else { return };
        let name = name.to_owned();
        let reader = WordReader::new(&code, code.k(), cx);
        ask_word(
            "Message",
            "Enter alone takes a random one.",
            reader,
            cx,
            move |pane, typed, cx| {
                let notation = typed.as_ref().and_then(|typed| typed.notation_statement(cx));
                let message =
                    typed.map_or_else(|| random_message(&name, &code, cx), |typed| typed.source);
                let encoding =
                    binding(&cx.session().free_name("c"), pane.encode_call(&name, &message));
                cx.append_all(notation.into_iter().chain([encoding]).collect());
                pane.views.turn_to_design();
            },
        );
    }

    pub(super) fn ask_word_to_test(&mut self, name: &str, cx: &mut Context<'_>) {
        let Some(code) = code_called(name, cx) else { return };
        let name = name.to_owned();
        let reader = WordReader::new(&code, code.n(), cx);
        ask_word("Is this a codeword?", "", reader, cx, move |_, typed, cx| {
            let Some(typed) = typed else { return };
            let test = CallBuilder::new("is_codeword").argument(&name).argument(typed.source);
            step_through(CallBuilder::new("explain").argument(test), cx);
        });
    }

    pub(super) fn ask_received_word(&mut self, name: &str, cx: &mut Context<'_>) {
        let Some(code) = code_called(name, cx) else { return };
        if self.preview.shown.as_ref().is_some_and(|shown| shown.methods.is_empty()) {
            return cx.warn("No decoder here can reach this code's radius.");
        }
        let remark = match encoded(name, cx) {
            Some(last) => format!("Enter alone takes {} with random errors.", last.object.label),
            None => "Enter alone takes a random word with errors.".into(),
        };
        let name = name.to_owned();
        let reader = WordReader::of_received(&code, cx);
        ask_word("Received word", &remark, reader, cx, move |pane, typed, cx| {
            pane.decode(&name, &code, typed, cx)
        });
    }

    /// Decodes the word that was typed, or else a codeword with as many errors as are corrected.
    fn decode(&self, name: &str, code: &Code, typed: Option<TypedWord>, cx: &mut Context<'_>) {
        let mut statements =
            Vec::from_iter(typed.as_ref().and_then(|typed| typed.notation_statement(cx)));
        let call = CallBuilder::new("decode").argument(name);
        let call = match typed {
            Some(typed) => call.argument(typed.source),
            None => {
                let sent = encoded(name, cx).map(|last| last.object.label.clone());
                let sent = sent.unwrap_or_else(|| {
                    let sent = cx.session().free_name("c");
                    let message = random_message(name, code, cx);
                    statements.push(binding(&sent, self.encode_call(name, &message)));
                    sent
                });
                let call = if code.structure::<Ldpc>().is_some() {
                    let llrs = CallBuilder::new("transmit").argument(name).argument(&sent);
                    call.named(
                        "llr",
                        llrs.named("ebn0", workable_ebn0(code)).named("seed", fresh_seed(cx)),
                    )
                } else {
                    call.argument(damaged(&sent, code).named("seed", fresh_seed(cx)))
                };
                call.named("sent", sent)
            }
        };
        let decoding = cx.session().free_name("D");
        statements
            .push(binding(&decoding, call.optional("systematic", self.systematic_argument())));
        cx.append_all(statements);
        cx.open(PaneId::Decoder, decoding);
    }
}
