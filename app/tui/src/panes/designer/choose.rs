//! Choosing a code from a list, or by typing or pasting it, and going on to a job with it.

use gflab_lang::Session;

use super::draft::{families, is_derived};
use super::keep::Then;
use super::{Designer, codes, exercises};
use crate::context::Context;
use crate::overlays::{Choice, Picker};
use crate::pane::{Pane, PaneId};
use crate::scene::Scene;
use crate::standards;
use crate::workbench::Workbench;

/// Codes that courses use: a label, a remark and an expression.
const COMMON: &[(&str, &str, &str)] = &[
    ("BCH(15,7)", "binary; corrects 2 errors", "bch(15, t=2)"),
    ("BCH(15,5)", "binary; corrects 3 errors", "bch(15, t=3)"),
    ("BCH(31,16)", "binary; corrects 3 errors", "bch(31, t=3)"),
    ("RS(7,3)", "Reed-Solomon over GF(8); corrects 2 errors", "rs(7, 3)"),
    ("RS(15,9)", "Reed-Solomon over GF(16); corrects 3 errors", "rs(15, 9)"),
    ("RS(15,11)", "Reed-Solomon over GF(16); corrects 2 errors", "rs(15, 11)"),
    ("Hamming(7,4)", "binary; corrects 1 error", "hamming(3)"),
    ("Golay(23,12)", "binary; corrects 3 errors", "golay(23)"),
    (
        "Cyclic (15,9)",
        "binary; a view lists every cyclic code of its length",
        "cyclic(15, 0x79, over=2)",
    ),
    ("Convolutional [7, 5]", "rate 1/2, with 4 states", "convolutional([7, 5], k=4)"),
];

/// What a code is being chosen for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Design,
    Decode,
    Exercises,
}

/// A code, or a family, that was chosen from a list.
#[derive(Clone)]
pub(crate) enum CodeChoice {
    /// The workspace's code with this label.
    Object(String),
    Expression(String),
    /// A family, whose form is still to be filled in.
    Family(String),
}

impl Purpose {
    fn title(self) -> &'static str {
        match self {
            Self::Design => "Which code?",
            Self::Decode => "Which code is the word from?",
            Self::Exercises => "Which code are the exercises on?",
        }
    }

    /// The designer's action that goes on with the job, and what that does.
    fn next_action(self) -> (&'static str, &'static str) {
        match self {
            Self::Design => ("encode", "encode a message"),
            Self::Decode => ("decode", "give the word"),
            Self::Exercises => ("exercises", "set the exercises"),
        }
    }

    fn then(self) -> Then {
        match self {
            Self::Design => |_, _, _| (),
            Self::Decode => Designer::ask_received_word,
            Self::Exercises => exercises::ask,
        }
    }
}

/// Asks for a code, opens it in the designer, and goes on with the job.
pub(crate) fn choose_code(workbench: &mut Workbench, purpose: Purpose) {
    let scene = workbench.scene();
    let own = codes(&scene).rev().map(|object| {
        let choice = CodeChoice::Object(object.label.clone());
        Choice::new(&object.label, scene.summary(object), choice).under("Yours")
    });
    let common = COMMON.iter().filter(|(.., source)| scene.session().call_in(source).is_some());
    let common = common.map(|&(label, remark, source)| {
        Choice::new(label, remark, CodeChoice::Expression(source.into())).under("Common")
    });
    let families = [false, true].map(|derived| family_choices(scene.session(), derived));
    let others = families.into_iter().flatten().chain(standards::codes(CodeChoice::Expression));
    let picker = picker(purpose.title(), own.chain(common).chain(others).collect(), &scene);
    workbench.push(picker.then(move |workbench, choice| open_choice(workbench, choice, purpose)));
}

/// Adds the code that `expression` gives, opens it in the designer, and goes on with the job.
pub(crate) fn open_code(workbench: &mut Workbench, expression: String, purpose: Purpose) {
    open_choice(workbench, CodeChoice::Expression(expression), purpose);
}

pub(crate) fn open_choice(workbench: &mut Workbench, choice: CodeChoice, purpose: Purpose) {
    workbench.show(PaneId::Code);
    workbench.with_pane_of(|pane: &mut Designer, cx| {
        let is_ready = !matches!(choice, CodeChoice::Family(_));
        pane.kept = None;
        pane.take_choice(choice, cx);
        if is_ready {
            return pane.keep(cx, purpose.then());
        }
        let (action, what) = purpose.next_action();
        let down = cx.global_key("down");
        cx.inform(format!(
            "Fill in the form with {down}, then press enter, and {} to {what}.",
            cx.key(action)
        ));
    });
}

/// Asks for another family or standard for the code in the form.
pub(super) fn pick_family(_: &mut Designer, cx: &mut Context<'_>) {
    let choices = family_choices(cx.session(), false)
        .chain(family_choices(cx.session(), true))
        .chain(standards::codes(CodeChoice::Expression));
    cx.pick(picker("Family", choices.collect(), cx), Designer::take_choice);
}

/// Asks for another of the workspace's codes.
pub(super) fn pick_object(_: &mut Designer, cx: &mut Context<'_>) {
    let choices = codes(cx).map(|object| {
        Choice::new(&object.label, cx.summary(object), CodeChoice::Object(object.label.clone()))
    });
    cx.pick(Picker::new("Code", choices.collect()), Designer::take_choice);
}

/// The families that make a code from nothing, or with `derived` from other codes.
pub(crate) fn family_choices(
    session: &Session,
    derived: bool,
) -> impl Iterator<Item = Choice<CodeChoice>> {
    let group = if derived { "From other codes" } else { "Families" };
    let functions = families(session).into_iter().filter(move |own| is_derived(own) == derived);
    functions.map(move |function| {
        let choice = CodeChoice::Family(function.name().to_owned());
        Choice::new(function.name(), &*function.summary, choice).under(group)
    })
}

fn picker(title: &str, choices: Vec<Choice<CodeChoice>>, scene: &Scene<'_>) -> Picker<CodeChoice> {
    let session = scene.session().clone();
    let lists_common = choices.iter().any(|choice| choice.label == COMMON[0].0);
    let typed = move |text: &str| {
        typed_choice(&session, text).filter(|_| !(lists_common && is_common(text)))
    };
    Picker::new(title, choices)
        .offering("type to search, give a size as in rs 15 9, or paste a matrix")
        .in_style(&scene.style)
        .or_typed(typed)
}

/// The code that `text` gives by its size, as a call or as a matrix.
pub(crate) fn typed_choice(session: &Session, text: &str) -> Option<Choice<CodeChoice>> {
    let expression = session.code_shorthand(text)?;
    Some(Choice::new(expression.clone(), "", CodeChoice::Expression(expression)).under("Typed"))
}

/// Whether `text` is the label of a common code, which then means just that code.
fn is_common(text: &str) -> bool {
    let words = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.map(str::to_lowercase).collect::<Vec<_>>()
    };
    COMMON.iter().any(|(label, ..)| words(label) == words(text))
}

impl Designer {
    fn take_choice(&mut self, choice: CodeChoice, cx: &mut Context<'_>) {
        self.draft.form.at = 0;
        self.views.turn_to_design();
        match choice {
            CodeChoice::Object(label) => self.open(&label, cx),
            CodeChoice::Expression(expression) => self.propose(&expression, cx),
            CodeChoice::Family(family) => {
                let base = self.preview.shown.as_ref().map(|shown| shown.expression.clone());
                self.draft.turn_to(&family, &base.unwrap_or_default(), self.session(cx));
                self.start_preview(cx);
            }
        }
    }
}
