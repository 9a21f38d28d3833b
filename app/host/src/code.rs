//! Presents what a plugin describes as an ordinary code.

use std::sync::Arc;

use gflab_algebra::trace::{Phrase, Working};
use gflab_algebra::{Field, Matrix, Order, Poly, Symbol, Word, limits, say, template};
use gflab_coding::{
    Algorithm, Code, Error, External, ExternalEncoder, ExternalFamily, Failure, FieldChoice,
    Guarantee, Intermediates, Method, Parameter, Proposal, Result, SymbolError, Task,
};

use crate::Family;
use crate::native::{CallError, Instance};

/// What a description's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Polynomial,
    Generator,
    Check,
}

/// A code as a plugin describes it. Its symbols are in range, but nothing else is checked yet.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub(crate) title: String,
    pub(crate) notes: Vec<String>,
    pub(crate) field: Field,
    pub(crate) roots: Option<Field>,
    pub(crate) n: usize,
    pub(crate) distance: Option<usize>,
    pub(crate) has_encoder: bool,
    pub(crate) form: Form,
    pub(crate) symbols: Vec<Symbol>,
}

impl ExternalFamily for Family {
    fn name(&self) -> &str {
        &self.name
    }

    fn summary(&self) -> &str {
        &self.summary
    }

    fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    fn method_names(&self) -> Vec<&str> {
        let soft = self.soft_methods.iter().map(|method| method.name.as_str());
        self.methods.iter().map(|method| method.name.as_str()).chain(soft).collect()
    }

    fn code(
        self: Arc<Self>,
        arguments: &[i64],
        chosen: Option<&Field>,
        order: Order,
    ) -> Result<Code> {
        self.make(arguments, chosen, order)
    }
}

impl Family {
    /// The code for one argument to each parameter, built in the field that the user has `chosen`
    /// if that fits.
    pub fn make(
        self: &Arc<Self>,
        arguments: &[i64],
        chosen: Option<&Field>,
        order: Order,
    ) -> Result<Code> {
        for (parameter, &value) in self.parameters.iter().zip(arguments) {
            parameter.check(value).map_err(Error::NoSuchCode)?;
        }
        let (instance, description) =
            Instance::create(self, arguments, chosen, order).map_err(|error| match error {
                CallError::Refused(why) => {
                    Error::NoSuchCode(say!("{}: {}", self.call_text(arguments), why))
                }
                CallError::Fault(fault) => self.fault(fault),
            })?;
        if description.distance.is_none() && !self.methods.is_empty() {
            return Err(self.fault("it has a decoder, but gives no distance to decode to"));
        }
        let code = description.code(order).map_err(|error| match error {
            Error::Algebra(gflab_algebra::Error::Limit(_))
            | Error::NoSuchCode(_)
            | Error::InvalidInput(_) => self.fault(error.describe()),
            other => other,
        })?;
        let title = if description.title.is_empty() { &self.name } else { &description.title };
        let code = code.named(title);
        code.with_external(self.external(&code, Arc::new(instance), &description)?)
    }

    fn external(
        &self,
        code: &Code,
        instance: Arc<Instance>,
        description: &Description,
    ) -> Result<External> {
        let claims = External {
            source: self.source(),
            distance: description.distance,
            notes: description.notes.clone(),
            ..External::default()
        };
        let code = code.with_external(claims.clone())?;
        let decoder = |(index, method): (usize, &crate::Method)| {
            let algorithm = OwnDecoder { code: code.clone(), instance: instance.clone(), index };
            Method::external(&method.name, &method.title, algorithm)
        };
        let soft = crate::soft::methods(&code, &instance)?;
        Ok(External {
            decoders: self.methods.iter().enumerate().map(decoder).chain(soft).collect(),
            encoder: description.has_encoder.then_some(instance as _),
            ..claims
        })
    }

    fn source(&self) -> String {
        format!("the plugin {}", self.plugin)
    }

    pub(crate) fn fault(&self, fault: impl Into<gflab_algebra::trace::Cell>) -> Error {
        Error::External(say!("{} is at fault: {}", self.source(), fault.into()))
    }
}

impl Description {
    fn code(&self, order: Order) -> Result<Code> {
        let Self { n, field, .. } = self;
        if !(1..=limits::DEGREE.max).contains(n) {
            let why = template!("the length {} is out of range: it is from 1 to {}");
            return Err(Error::InvalidInput(say!(why, *n, limits::DEGREE.max)));
        }
        match self.form {
            Form::Polynomial => {
                let roots = FieldChoice::Preferred(self.roots.as_ref().unwrap_or(field).clone());
                Code::cyclic(*n, &Poly::new(field, self.symbols.clone()), &roots, order)
            }
            Form::Check => Code::from_check(&self.matrix(order)?, order),
            Form::Generator => {
                let matrix = self.matrix(order)?;
                let code = Code::from_generator(&matrix, order)?;
                let why =
                    template!("its generator matrix has {} rows, but only {} are independent");
                let dependent = || Error::InvalidInput(say!(why, matrix.height(), code.k()));
                if code.k() == matrix.height() { Ok(code) } else { Err(dependent()) }
            }
        }
    }

    /// The matrix as it is written in `order`. That turns its rows too, as they stand for a message.
    fn matrix(&self, order: Order) -> Result<Matrix> {
        if !self.symbols.len().is_multiple_of(self.n) {
            let why = template!("its matrix has {} symbols, which do not make rows of length {}");
            return Err(Error::InvalidInput(say!(why, self.symbols.len(), self.n)));
        }
        let entries = order.arrange(self.symbols.clone());
        let entry = |row: usize, column: usize| entries[row * self.n + column].clone();
        Ok(Matrix::from_fn(&self.field, entries.len() / self.n, self.n, entry))
    }
}

impl ExternalEncoder for Instance {
    fn encode(&self, message: &Word, working: &mut Working) -> Result<Word> {
        let ascending = self.order().arrange(message.symbols.clone());
        match Instance::encode(self, &ascending, working) {
            Ok(codeword) => Ok(Word::new(&message.field, self.order().arrange(codeword))),
            Err(CallError::Refused(why) | CallError::Fault(why)) => Err(self.family().fault(why)),
        }
    }
}

/// One of a family's decoders, for one code.
struct OwnDecoder {
    /// The code with the plugin's name and claimed distance, and none of its functions.
    code: Code,
    instance: Arc<Instance>,
    /// Which of the family's decoders it is.
    index: usize,
}

impl Algorithm for OwnDecoder {
    fn guarantee(&self) -> Guarantee {
        Guarantee::BoundedDistance { distance: self.code.working_distance() }
    }

    fn propose(
        &self,
        task: &Task,
        _: &mut Intermediates,
        working: &mut Working,
    ) -> Result<Proposal> {
        let order = self.instance.order();
        let received = order.arrange(task.word.symbols.clone());
        working.phase("Decoding");
        match self.instance.decode(self.index, &received, working) {
            Ok(symbols) => {
                let word = Word::new(&task.word.field, order.arrange(symbols));
                self.code.check_external_word(&word)?;
                Ok(Ok(SymbolError::between(&task.word, &word)))
            }
            Err(CallError::Refused(why)) => Ok(Err(Failure::External(Phrase::text(why)))),
            Err(CallError::Fault(fault)) => Err(self.instance.family().fault(fault)),
        }
    }
}
