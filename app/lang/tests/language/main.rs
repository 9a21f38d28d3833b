//! The language, from statements in to text out.
#![allow(clippy::unwrap_used, clippy::panic, reason = "a failed set-up should fail the test")]

mod bytes;
mod captures;
mod checks;
mod completion;
mod convolutional;
mod course;
mod equations;
mod explanations;
mod formats;
mod hostile;
mod importing;
mod lists;
mod logs;
mod misreading;
mod reading;
mod round_trip;
mod teaching;

use gflab_lang::{Format, Output, Session};

/// The output of the last statement.
fn last(source: &str) -> Output {
    match Session::default().run(source).into_result() {
        Ok(mut outputs) => outputs.pop().unwrap(),
        Err(error) => panic!("{source}: {error}"),
    }
}

fn json(source: &str) -> serde_json::Value {
    let output = last(source);
    output.value.json(&output.style)
}

fn text(source: &str) -> String {
    last(source).render(Format::Text)
}

/// The doubts about the last statement, on one line.
fn doubts(source: &str) -> String {
    let output = last(source);
    output.doubts.iter().map(|doubt| output.style.phrase(doubt)).collect::<Vec<_>>().join(" / ")
}

/// The error's message, and the text that it underlines.
fn error_of(source: &str) -> (String, &str) {
    match Session::default().run(source).error {
        Some(error) => (error.to_string(), &source[error.span.unwrap()]),
        None => panic!("{source} was accepted"),
    }
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is missing from:\n{text}");
    }
}
