//! `export(…, width=)`: a CRC that takes many bits at a clock.

use gflab_algebra::say;
use gflab_algebra::trace::Phrase;
use gflab_circuits::export::{ExportSubject, wide_verilog};
use gflab_circuits::{CircuitKind, Register, RegisterRun};

use super::ModelValue;
use crate::functions::registers::{RegisterValue, RunValue, hardware_notes};
use crate::{Document, Object, Result, Value, invalid};

struct WideCrc {
    register: Register,
    run: Option<RegisterRun>,
    width: usize,
    /// What the module leaves to its user.
    layout: Vec<String>,
}

/// What is exported in place of a CRC, a run of one or a model of one.
pub(crate) fn at_width(value: &Value, width: usize) -> Result<Value> {
    let run = value.downcast::<RunValue>().map(|own| own.run.clone());
    let model = ModelValue::of(value).transpose()?;
    let layout = model.iter().flat_map(|model| {
        [
            "This is the CRC alone. The order, header and gap of a frame are the caller's:"
                .to_owned(),
            model.statement(),
        ]
    });
    let layout = layout.collect();
    let register = match model {
        Some(model) => Some(ModelValue(model).register()?.register),
        None => value.downcast::<RegisterValue>().map(|own| own.register.clone()),
    };
    let register = register.or(run.as_ref().map(|run| run.start().clone()));
    match register.filter(|register| matches!(register.kind(), CircuitKind::Crc(_))) {
        Some(register) => Ok(WideCrc { register, run, width, layout }.into()),
        None => Err(invalid!(
            "only a CRC takes width=, as in export(crc(\"CRC-32\"), \"crc.v\", width=32)"
        )),
    }
}

impl Object for WideCrc {
    fn type_name(&self) -> &'static str {
        "register"
    }

    fn summary(&self) -> Phrase {
        say!("{}, {} bits a clock", self.register.title(), self.width)
    }

    fn document(&self) -> Document {
        Document::new().paragraph(self.summary())
    }

    fn export(&self, ending: &str, name: &str) -> Option<Result<String>> {
        if ending != "v" {
            return Some(Err(invalid!("width= is for Verilog: end the file's name in .v")));
        }
        let notes = [hardware_notes(&self.register), self.layout.clone()].concat();
        let subject =
            ExportSubject { register: &self.register, run: self.run.as_ref(), name, notes: &notes };
        Some(wide_verilog(&subject, self.width).map_err(Into::into))
    }
}
