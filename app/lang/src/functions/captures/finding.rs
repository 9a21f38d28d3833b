//! The result of `identify` as a value.

use std::sync::Arc;

use gflab_algebra::trace::wording::{counted, listed};
use gflab_algebra::trace::{Cell, Phrase, Trace, Working};
use gflab_algebra::{Field, say};
use gflab_identify::{Census, Finding, Fit};

use super::{Frames, ModelValue};
use crate::{Document, Object, Result, Style, Value};

/// The most bad samples, and the most other models, that printing names.
const MAX_BAD_NAMED: usize = 12;
const MAX_OTHERS_NAMED: usize = 3;

/// What a search found.
#[derive(Clone, Debug)]
pub struct FindingValue {
    /// The model, and how the samples stand against it.
    pub finding: Finding,
    /// The samples, unless there were too many to keep.
    pub frames: Frames,
}

impl FindingValue {
    /// The value of a finding whose census has been taken.
    pub fn new(finding: Finding, frames: Frames) -> Self {
        Self { finding, frames }
    }

    fn model(&self) -> Option<ModelValue> {
        self.finding.model().cloned().map(ModelValue)
    }

    fn found(&self, fit: &Fit) -> Document {
        let finding = &self.finding;
        let unique = match &finding.advice {
            None => say!("yes"),
            Some(advice) => say!("no; add {}", advice),
        };
        let mut facts = ModelValue(fit.model.clone()).facts();
        facts.push((say!("samples"), samples_in_words(&finding.census).into()));
        facts.extend(bad_in_words(&finding.census).map(|bad| (say!("bad"), bad.into())));
        facts.push((say!("by chance"), fit.evidence.describe().into()));
        facts.push((say!("unique"), unique.into()));
        facts.extend(finding.cautions().into_iter().map(|caution| (say!("but"), caution.into())));
        facts.push((say!("statement"), fit.model.statement().into()));
        let others = finding.others.iter().take(MAX_OTHERS_NAMED);
        facts.extend(others.map(|other| (say!("or"), Cell::from(other.statement()))));
        Document::new().heading(fit.model.title()).facts(facts)
    }

    fn not_found(&self) -> Document {
        let finding = &self.finding;
        let near_miss = finding.near_miss.as_ref().map(|fit| {
            say!(
                "{} fits, but so might something in noise: the chance is {}. More samples would \
                 settle it. It is {}",
                fit.model.title(),
                fit.evidence.describe(),
                fit.model.statement()
            )
        });
        let paragraphs = near_miss.into_iter().chain(finding.observations.iter().cloned());
        paragraphs
            .chain([finding.tried()])
            .fold(Document::new().heading(self.summary()), Document::paragraph)
    }
}

fn samples_in_words(census: &Census) -> Phrase {
    if census.fitting == census.count {
        return if census.count == 1 {
            say!("the one fits")
        } else {
            say!("all {} fit", census.count)
        };
    }
    let parts =
        [(census.repairable, "repairable"), (census.blank, "blank"), (census.failing(), "wrong")];
    let parts = parts.into_iter().filter(|&(count, _)| count > 0);
    let rest = listed(parts.map(|(count, what)| say!("{} {}", count, what)));
    say!("{} of {} fit; {}", census.fitting, census.count, rest)
}

fn bad_in_words(census: &Census) -> Option<Phrase> {
    let bad = census.count - census.fitting;
    let named = census.bad.iter().take(MAX_BAD_NAMED).map(|&index| say!("{}", index));
    let more = (bad > MAX_BAD_NAMED).then(|| say!("{} more", bad - MAX_BAD_NAMED));
    (bad > 0).then(|| say!("{}, counting from 0", listed(named.chain(more))))
}

impl Object for FindingValue {
    fn type_name(&self) -> &'static str {
        "finding"
    }

    fn summary(&self) -> Phrase {
        let samples = counted(self.finding.census.count, "sample");
        match self.finding.model() {
            Some(model) => say!("{}, from {}", model.title(), samples),
            None => say!("No check found in {}", samples),
        }
    }

    fn document(&self) -> Document {
        self.finding.best.as_ref().map_or_else(|| self.not_found(), |fit| self.found(fit))
    }

    fn keys(&self) -> Vec<&'static str> {
        [&["found", "unique"][..], &ModelValue::KEYS, &["bad", "others", "evidence", "advice"]]
            .concat()
    }

    fn extra_members(&self) -> Vec<&'static str> {
        [&["model"][..], &ModelValue::EXTRA].concat()
    }

    fn member(&self, name: &str) -> Option<Result<Value>> {
        let finding = &self.finding;
        Some(Ok(match name {
            "found" => finding.best.is_some().into(),
            "unique" => finding.is_unique().into(),
            "bad" => Value::list(finding.census.bad.iter().copied()),
            "others" => Value::list(finding.others.iter().cloned().map(ModelValue)),
            "evidence" => finding.best.as_ref().map(|fit| fit.evidence.bits() as u64).into(),
            "advice" => {
                finding.advice.as_ref().map(|advice| Style::default().phrase(advice)).into()
            }
            "model" => self.model().into(),
            _ if ModelValue::KEYS.contains(&name) || ModelValue::EXTRA.contains(&name) => {
                return self.model().map_or(Some(Ok(Value::Nothing)), |model| model.member(name));
            }
            _ => return None,
        }))
    }

    fn field(&self) -> Option<Field> {
        self.model()?.field()
    }

    fn equals(&self, other: &Value) -> Option<bool> {
        self.model()?.equals(other)
    }

    fn trace(&self) -> Option<Arc<Trace>> {
        let mut working = Working::recording();
        self.finding.explain(&mut working);
        Some(Arc::new(working.finish(self.summary())))
    }

    fn export(&self, ending: &str, stem: &str) -> Option<Result<String>> {
        self.model()?.export(ending, stem)
    }
}
