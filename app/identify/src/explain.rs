//! The reasoning behind a finding, step by step.
//!
//! The search tries thousands of layouts. The working follows only the one that won, and does its
//! algebra again on the frames that fit.

use gflab_algebra::trace::wording::counted;
use gflab_algebra::trace::{Cell, Equation, Phrase, Step, Working};
use gflab_algebra::{Embedding, Field, Poly, math, say};

use crate::Finding;
use crate::model::{Check, Checksum, RootCode, SerialCrc, hex, number};
use crate::search::{Evidence, Fit, Parts, THRESHOLD};

/// The most frames whose rows are shown, the most bytes of each, and the most terms of a
/// polynomial that are written out.
const MAX_ROWS: usize = 8;
const MAX_BYTES: usize = 16;
const MAX_TERMS: usize = 72;

impl Evidence {
    /// How unlikely a fit by chance is.
    pub fn describe(self) -> Phrase {
        let digits = self.bits() * std::f64::consts::LOG10_2;
        if digits < 6.0 {
            say!("at most 1 in {}", libm::exp2(self.bits()) as u64)
        } else {
            say!("under 1 in $10^{}$", digits as u64)
        }
    }
}

impl Finding {
    /// Reports the reasoning.
    pub fn explain(&self, working: &mut Working) {
        if !working.is_recording() {
            return;
        }
        working.phase("Samples");
        working.step(|| Step::new(self.samples_in_words()).given());
        if let Some(byte) = self.padding {
            let byte = hex(&[byte]);
            working.step(|| {
                Step::new(say!(
                    "They end in unequal runs of {}, which are taken off as padding.",
                    byte
                ))
            });
        }
        let Some(fit) = &self.best else {
            working.phase("Search");
            working.step(|| Step::new(self.tried()));
            self.near_miss.iter().for_each(|fit| weigh(fit, working));
            working.phase("What they show");
            return self.observations.iter().for_each(|o| working.step(|| Step::new(o.clone())));
        };
        let layout = fit.model.layout();
        let frames = self.samples.frames.iter().zip(&fit.good).filter(|(_, is_good)| **is_good);
        let mut parts: Vec<_> = frames.filter_map(|(frame, _)| Parts::of(layout, frame)).collect();
        let usual = layout.covered_bits(self.samples.usual_length() * layout.cell_bytes());
        parts.sort_by_key(|parts| parts.data.len() != usual);
        parts.truncate(MAX_ROWS);
        self.read_frames(fit, &parts, working);
        match fit.model.check() {
            Check::Sum(sum) => add_up(*sum, fit, &parts, working),
            Check::Crc(crc) => {
                divide(&Field::binary(), fit, &parts, working);
                find_constants(*crc, fit, &parts, working);
            }
            Check::Code(code) => {
                divide(&code.alphabet(), fit, &parts, working);
                find_roots(code, working);
            }
        }
        weigh(fit, working);
        working.conclude(|| {
            Step::new(match &self.advice {
                None => say!("No other model that was tried fits them and accepts other frames."),
                Some(advice) => say!("Other models fit too. To settle it, add {}.", advice),
            })
        });
    }

    fn samples_in_words(&self) -> Phrase {
        say!(
            "The search takes {} from the {}, in {}. Repeats and blank frames prove nothing, so \
             they are left out.",
            counted(
                self.samples.len(),
                if self.model().is_some_and(|m| m.page().is_some()) { "sector" } else { "frame" }
            ),
            counted(self.census.count, "sample"),
            counted(self.samples.groups.len(), "length")
        )
    }

    fn read_frames(&self, fit: &Fit, parts: &[Parts], working: &mut Working) {
        working.phase("Layout");
        let table = working.table(|| vec![say!("frame"), say!("data as it enters"), say!("check")]);
        let facts = fit.model.facts().into_iter();
        let of_layout = facts.filter(|(label, _)| {
            ["page", "sector", "frame", "order", "mask", "gap"].contains(label)
        });
        let sentence = say!(
            "Of the {} that were tried, this one leads somewhere: {}.",
            counted(self.effort.layouts, "layout"),
            Phrase::list("; ", of_layout.map(|(_, fact)| fact))
        );
        let row = |step: Step, (row, parts): (usize, &Parts)| {
            let [data, field] = [&parts.data, &parts.field].map(|bits| shortened(bits.bytes()));
            step.row(table, row, [math!("F_{}", row + 1).into(), data.into(), field.into()])
        };
        working.step(|| parts.iter().enumerate().fold(Step::new(sentence), row));
    }
}

fn shortened(bytes: &[u8]) -> String {
    match bytes.len() {
        length if length <= MAX_BYTES => hex(bytes),
        length => {
            format!("{}…{}", hex(&bytes[..MAX_BYTES / 2]), hex(&bytes[length - MAX_BYTES / 2..]))
        }
    }
}

/// A polynomial, or only its degree if it is too long to read.
fn shown(poly: &Poly) -> Cell {
    let limit = if poly.field().is_binary() { MAX_TERMS } else { MAX_TERMS / 4 };
    if poly.len() <= limit {
        poly.into()
    } else {
        say!("a polynomial of degree {}", poly.len() - 1).into()
    }
}

fn divide(alphabet: &Field, fit: &Fit, parts: &[Parts], working: &mut Working) {
    let Some(generator) = fit.model.check().generator() else { return };
    let word = |parts: &Parts| parts.clone().into_codeword(fit.model.layout()).poly(alphabet);
    let alike = parts.iter().take_while(|own| own.data.len() == parts[0].data.len());
    let words: Vec<_> = alike.map(word).collect();
    working.phase("Generator");
    let mut common = Poly::zero(alphabet);
    if words.len() > 2 {
        let table = working
            .table(|| vec![say!("difference"), say!("degree"), say!("degree of the gcd so far")]);
        working.step(|| {
            Step::new(say!(
                "Read each frame as a polynomial over {}. In the difference of two of one length, \
                 any initial value and final XOR cancel, which leaves a multiple of $g(x)$.",
                alphabet
            ))
        });
        for (row, other) in words[1..].iter().enumerate() {
            let difference = &words[0] + other;
            common = common.gcd(&difference);
            let name = math!("F_1 − F_{}", row + 2);
            let cells = [(&name).into(), difference.degree().into(), common.degree().into()];
            working.step(|| {
                Step::new(say!("Take the gcd with {}.", name)).row(table, row, cells).routine()
            });
        }
    }
    let sentence = if common == generator {
        say!("What divides every difference is the generator.")
    } else if !common.is_zero() {
        say!(
            "The gcd has a further factor of degree {}, by chance. The rest is the generator.",
            common.len() - generator.len()
        )
    } else {
        say!(
            "Too few frames have one length for a gcd of differences. The generator comes from the \
             catalogue, or from frames combined so that the constants cancel."
        )
    };
    working.step(|| {
        Step::new(sentence).equation(Equation::new(math!("g(x)"), shown(&generator)).kept())
    });
}

fn find_constants(crc: SerialCrc, fit: &Fit, parts: &[Parts], working: &mut Working) {
    working.phase("Constants");
    let plain = SerialCrc { init: 0, xorout: 0, ..crc };
    let table = working.table(|| vec![say!("frame"), math!("L"), math!("F mod g")]);
    let sentence = say!(
        "A frame with $L$ bits of data leaves the remainder $I·x^L + X$, for an initial value $I$ \
         and a final XOR $X$. Each length gives one linear equation."
    );
    let row = |step: Step, (row, parts): (usize, &Parts)| {
        let remainder =
            number(plain.value(&parts.data) ^ parts.check(fit.model.layout()), crc.width);
        step.row(
            table,
            row,
            [math!("F_{}", row + 1).into(), parts.data.len().into(), remainder.into()],
        )
    };
    working.step(|| parts.iter().enumerate().fold(Step::new(sentence), row));
    working.step(|| {
        Step::new(say!("Solve them, and where there is a choice take the usual values. Both are as the register holds them."))
            .equation(Equation::new(math!("I"), number(crc.init, crc.width)).kept())
            .equation(Equation::new(math!("X"), number(crc.xorout, crc.width)).kept())
    });
}

fn find_roots(code: &RootCode, working: &mut Working) {
    working.phase("Roots");
    let field = &code.field;
    let exponents = code.first..code.first + code.count;
    let root = |j: usize| field.exp((j * code.step) as i64);
    if code.is_binary {
        let bits = Embedding::of_base(field);
        let table = working.table(|| vec![say!("factor of $g(x)$"), say!("root")]);
        let sentence = say!(
            "Factor $g(x)$. Let $α$ be a root of ${}$, which makes {}.",
            field.modulus(),
            field
        );
        let mut factors = Vec::new();
        let mut step = Step::new(sentence);
        for j in exponents {
            let factor = bits.minimal_polynomial(&root(j));
            if !factors.contains(&factor) {
                step = step.row(table, factors.len(), [(&factor).into(), math!("α^{}", j).into()]);
                factors.push(factor);
            }
        }
        working.step(|| step);
    } else {
        let logs = exponents.map(|j| j * code.step % ((1 << field.degree()) - 1));
        let sentence = say!(
            "The gcd is this large only modulo ${}$. The logarithms of its roots go up in steps of {}.",
            field.modulus(),
            code.step
        );
        working.step(|| {
            Step::new(sentence).equation(Equation::new(say!("logarithms"), Cell::list(logs)))
        });
    }
    working.step(|| {
        let family = if code.is_binary { "BCH" } else { "Reed-Solomon" };
        Step::new(say!("{} roots in a row make a {} code.", code.count, family))
            .equation(Equation::new(math!("t"), code.t()).by(math!("{} div 2", code.count)).kept())
    });
}

fn add_up(sum: Checksum, fit: &Fit, parts: &[Parts], working: &mut Working) {
    working.phase("Totals");
    let bare = Checksum { init: 0, is_inverted: false, ..sum };
    let table =
        working.table(|| vec![say!("frame"), say!("total"), say!("check"), say!("constant")]);
    let sentence = say!(
        "Work out {}. The check{} differs from it by one constant in every frame.",
        bare.describe(),
        if sum.is_inverted { ", with its bits inverted," } else { "" }
    );
    let row = |step: Step, (row, parts): (usize, &Parts)| {
        let total = bare.value(&parts.data);
        let check = parts.check(fit.model.layout());
        let values =
            [total, check, sum.init_for(total, check)].map(|v| number(v, sum.width).into());
        step.row(table, row, [math!("F_{}", row + 1).into()].into_iter().chain(values))
    };
    working.step(|| parts.iter().enumerate().fold(Step::new(sentence), row));
}

fn weigh(fit: &Fit, working: &mut Working) {
    let evidence = fit.evidence;
    let cost = evidence.cost.ceil() as i64;
    let surplus = (evidence.frames * evidence.bits_each) as i64 - cost;
    let bad = fit.good.iter().filter(|&&is_good| !is_good).count();
    working.phase("Chance");
    working.step(|| {
        Step::new(say!(
            "{} predicts {} check bits in each of {}. It takes {} bits to pick it out from every \
             check and layout that might have been tried{}.",
            fit.model.title(),
            evidence.bits_each,
            counted(evidence.frames, "independent frame"),
            cost,
            if bad > 0 {
                say!(", and to excuse {}", counted(bad, "frame"))
            } else {
                Phrase::default()
            }
        ))
        .equation(Equation::new(say!("bits to spare"), surplus).with(math!(
            "{}·{} − {}",
            evidence.frames,
            evidence.bits_each,
            cost
        )))
    });
    let verdict =
        if evidence.bits() >= THRESHOLD { "That is a find" } else { "A find needs 1 in 10,000" };
    working.step(|| {
        Step::new(say!(
            "The chance that random frames fit any model so well is {}. {}.",
            evidence.describe(),
            verdict
        ))
    });
}
