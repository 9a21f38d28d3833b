//! Values as JSON.

use gflab_algebra::trace::{Equation, Trace};
use gflab_algebra::{Elem, Field};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use super::{Block, Format, Style, steps};
use crate::Value;

/// Larger integers lose digits in JavaScript, so they are written as strings.
const LARGEST_NUMBER: u64 = 1 << 53;

fn integer(integer: &BigInt) -> Json {
    let number = integer.to_i64().filter(|number| number.unsigned_abs() <= LARGEST_NUMBER);
    number.map_or_else(|| integer.to_string().into(), Json::from)
}

fn element(element: &Elem) -> Json {
    let number = element.to_u64().filter(|&number| number <= LARGEST_NUMBER);
    number.map_or_else(|| element.to_biguint().to_string().into(), Json::from)
}

fn elements(elements: &[Elem]) -> Json {
    elements.iter().map(element).collect()
}

fn field(field: &Field) -> Json {
    json!({
        "size": integer(&field.order().clone().into()),
        "characteristic": integer(&field.characteristic().into()),
        "degree": field.degree(),
        "modulus": field.modulus().map(|modulus| elements(&modulus.coeffs())),
        "base": field.modulus().map(|modulus| self::field(modulus.field())),
    })
}

impl Value {
    /// The `value` of its JSON line.
    pub fn json(&self, style: &Style) -> Json {
        match self {
            Self::Nothing => Json::Null,
            Self::Bool(truth) => (*truth).into(),
            Self::Literal(literal) => literal.integer().map_or(Json::Null, |value| integer(&value)),
            Self::Integer(value) => integer(value),
            Self::Real(real) => (*real).into(),
            Self::Text(text) => text.as_str().into(),
            Self::Field(own) => field(own),
            Self::Element(own) => element(&own.value),
            Self::Poly(poly) => elements(&poly.coeffs()),
            Self::Word(word) => elements(&word.symbols),
            Self::Matrix(matrix) => matrix.rows().map(elements).collect(),
            Self::List(items) => items.iter().map(|item| item.json(style)).collect(),
            Self::Object(object) => object.json(&style.for_value(self)),
            Self::Factors(own) => {
                let factors =
                    own.factors.iter().map(|f| json!([elements(&f.poly.coeffs()), f.multiplicity]));
                json!({"unit": element(&own.unit.value), "factors": factors.collect::<Json>()})
            }
        }
    }

    /// `{"type", "text", "value"}`, and `"field"` for a value that is in or over one.
    pub fn json_line(&self, style: &Style) -> Json {
        let document = self.document();
        let text = match &document.blocks[..] {
            [Block::Value { name: None, cell, .. }] => style.cell(cell),
            _ => style.render(&document, Format::Text).trim_end().into(),
        };
        let mut line = json!({"type": self.type_name(), "text": text, "value": self.json(style)});
        if let Some(own) = self.field() {
            line["field"] = field(own);
        }
        line
    }
}

impl Style {
    /// JSON on one line. In ASCII mode every other character is an escape.
    pub fn json_text(&self, json: &Json) -> String {
        let mut line = String::new();
        for c in json.to_string().chars() {
            if c.is_control() || (self.ascii && !c.is_ascii()) {
                line.extend(
                    c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")),
                );
            } else {
                line.push(c);
            }
        }
        line + "\n"
    }

    /// A trace's steps: `{"phase", "text", "formulas"}` for each.
    pub fn steps_json(&self, trace: &Trace) -> Json {
        let formula = |equation: &Equation| self.phrase(&self.chain(equation));
        let steps = trace.steps.iter().map(|step| {
            let formulas: Json = step.equations.iter().map(formula).collect();
            json!({"phase": trace.phases[step.phase].name, "text": self.phrase(&step.sentence), "formulas": formulas})
        });
        steps.collect()
    }

    /// A trace's finished tables, as text: `{"headings", "rows"}` for each.
    pub fn tables_json(&self, trace: &Trace) -> Json {
        let board = trace.board(trace.steps.len());
        let filled = (0..trace.tables.len()).filter(|&table| !board.tables[table].is_empty());
        let written =
            filled.map(|table| steps::grid(trace, &board, table).written(|cell| self.cell(cell)));
        written.map(|rows| json!({"headings": rows[0], "rows": rows[1..]})).collect()
    }
}
