//! `help`, and the reference page. Both come from the function table.

use std::fmt::Write;

use gflab_algebra::say;
use gflab_algebra::trace::{Cell, Phrase};

use crate::error::suggestion;
use crate::syntax::Label;
use crate::{Block, Document, Effect, Function, FunctionTable, Page, Result, Session, invalid};

/// A kind of statement, for help and completion.
pub(crate) struct Keyword {
    pub word: &'static str,
    pub form: &'static str,
    pub summary: &'static str,
    example: &'static str,
}

pub(crate) const KEYWORDS: [Keyword; 4] = [
    Keyword {
        word: "check",
        form: "check LEFT == RIGHT",
        summary: "Says right or wrong, and where the two differ.",
        example: "GF(16); check a^8 == a + 1",
    },
    Keyword {
        word: "set",
        form: "set order = … | notation = …",
        summary: "order is ascending or descending; notation is power, polynomial, vector, decimal or hex.",
        example: "GF(16); set notation = polynomial; a^7",
    },
    Keyword {
        word: "use",
        form: "use F",
        summary: "Makes a field the current one.",
        example: "F = GF(8); GF(16); use F; a^7",
    },
    Keyword {
        word: "help",
        form: "help NAME",
        summary: "Shows a function, with a working example.",
        example: "help gcd",
    },
];

pub(crate) fn page(session: &Session, topic: Option<&Label>) -> Result<Page> {
    Ok(Page { type_name: "help", title: say!("help"), document: document(session, topic)? })
}

fn document(session: &Session, topic: Option<&Label>) -> Result<Document> {
    let functions = session.functions();
    let Some(Label { text: name, span }) = topic else { return Ok(overview(functions)) };
    if let Some(function) = functions.get(name) {
        let documented =
            function.parameters().iter().filter(|parameter| !parameter.help.is_empty());
        let page =
            Document::new()
                .heading(Phrase::text(function.signature()))
                .paragraph(Phrase::text(&*function.summary))
                .facts(documented.map(|parameter| {
                    (Phrase::text(&*parameter.name), Cell::from(&*parameter.help))
                }));
        return Ok(with_example(page, session, &function.example));
    }
    if let Some(keyword) = KEYWORDS.iter().find(|keyword| keyword.word.eq_ignore_ascii_case(name)) {
        let page = Document::new()
            .heading(Phrase::text(keyword.form))
            .paragraph(Phrase::text(keyword.summary));
        return Ok(with_example(page, session, keyword.example));
    }
    let nearest = suggestion(name, functions.iter().map(Function::name));
    let advice = if nearest.is_empty() { "; help alone lists them".into() } else { nearest };
    Err(invalid!("there is no function {}{}", name, advice).at(span))
}

fn overview(functions: &FunctionTable) -> Document {
    let topics =
        functions.topics().iter().filter(|topic| !topic.functions.is_empty()).map(|topic| {
            let names: Vec<_> = topic.functions.iter().map(Function::name).collect();
            (Phrase::text(&topic.title), Cell::from(names.join(", ")))
        });
    let forms =
        ["EXPR", "name = EXPR"].into_iter().chain(KEYWORDS.iter().map(|keyword| keyword.form));
    let statements = (say!("Statements"), Cell::from(forms.collect::<Vec<_>>().join(";  ")));
    Document::new()
        .facts(std::iter::once(statements).chain(topics))
        .paragraph(say!("help NAME shows a function with a working example."))
}

/// Runs the example, so that what help shows is what the function does.
fn with_example(page: Document, session: &Session, example: &str) -> Document {
    if example.is_empty() {
        return page;
    }
    let mut page = page.block(Block::Statement(example.into()));
    let run = session.fresh().run(example);
    if let Some(output) = run.outputs.iter().rfind(|output| output.effect != Effect::Set) {
        page.blocks.push(Block::Styled(output.style.clone(), output.document()));
    }
    page
}

/// The reference page, in Markdown.
pub fn reference(functions: &FunctionTable) -> String {
    let mut page = String::from(
        "# Functions\n\n\
         Generated from the function table; `help NAME` shows the same entry and runs its example.\n\
         `name=` must be given by name, and `[name]` may be left out. [The language](language.md)\n\
         says how arguments are read.\n",
    );
    let in_table = |text: &str| text.replace('|', "\\|");
    for topic in functions.topics().iter().filter(|topic| !topic.functions.is_empty()) {
        let _ = write!(
            page,
            "\n## {}\n\n| Function | What it gives | Example |\n|---|---|---|\n",
            topic.title
        );
        for function in &topic.functions {
            let [signature, summary, example] =
                [&*function.signature(), &*function.summary, &*function.example].map(in_table);
            let _ = writeln!(page, "| `{signature}` | {summary} | `{example}` |");
        }
    }
    page
}
