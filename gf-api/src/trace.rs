//! Working as data: steps made of templates and typed values, which the host shows and exports.

use std::ptr;

use crate::{Field, Host, Symbol, ffi};

/// A typed value, which the host shows in the user's notation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Cell {
    /// An ordinary integer.
    Integer(i64),
    /// Plain text.
    Text(String),
    /// See [`Field::element`].
    Element(Field, Symbol),
    /// See [`Field::polynomial`].
    Polynomial(Field, Vec<Symbol>),
    /// See [`Field::word`].
    Word(Field, Vec<Symbol>),
    /// See [`Field::vector`].
    Vector(Field, Vec<Symbol>),
    /// A position in a codeword, which is shown as the user counts it.
    Position(usize),
    /// A real number. Only a soft decoder may use one, since an older gflab would refuse it.
    Real(f64),
}

macro_rules! integer_cells {
    ($($type:ty),*) => {$(
        impl From<$type> for Cell {
            fn from(value: $type) -> Self {
                Self::Integer(value as i64)
            }
        }
    )*};
}
integer_cells!(i32, i64, u32, usize);

impl From<f64> for Cell {
    fn from(real: f64) -> Self {
        Self::Real(real)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl Cell {
    fn raw(&self) -> ffi::Cell {
        let scalar =
            |kind, integer, field| ffi::Cell { kind, integer, field, data: ptr::null(), length: 0 };
        let list = |kind, field: &Field, symbols: &[Symbol]| ffi::Cell {
            data: symbols.as_ptr().cast(),
            length: symbols.len(),
            ..scalar(kind, 0, field.as_raw())
        };
        match self {
            Self::Integer(value) => scalar(ffi::CELL_INTEGER, *value, ptr::null()),
            Self::Position(index) => scalar(ffi::CELL_POSITION, *index as i64, ptr::null()),
            Self::Element(field, a) => scalar(ffi::CELL_ELEMENT, (*a).into(), field.as_raw()),
            Self::Polynomial(field, symbols) => list(ffi::CELL_POLYNOMIAL, field, symbols),
            Self::Word(field, symbols) => list(ffi::CELL_WORD, field, symbols),
            Self::Vector(field, symbols) => list(ffi::CELL_VECTOR, field, symbols),
            Self::Real(real) => ffi::Cell {
                data: ptr::from_ref(real).cast(),
                length: 1,
                ..scalar(ffi::CELL_REAL, 0, ptr::null())
            },
            Self::Text(text) => ffi::Cell {
                data: text.as_ptr().cast(),
                length: text.len(),
                ..scalar(ffi::CELL_TEXT, 0, ptr::null())
            },
        }
    }
}

/// A template and one cell for each of its holes. Make one with [`say!`](crate::say).
///
/// `{}` takes the next cell, and `{*}` takes it as a factor, in brackets if it is a sum. `_` and
/// `^` lower and raise one character, a hole or a `{…}` group. In a sentence, mathematics stands
/// between dollar signs; an equation is mathematics throughout.
#[derive(Clone, Debug, Default)]
pub struct Phrase {
    text: String,
    cells: Vec<Cell>,
}

impl Phrase {
    /// A phrase whose template or cells are known only at run time.
    pub fn new(template: impl Into<String>, cells: Vec<Cell>) -> Self {
        Self { text: template.into(), cells }
    }

    /// The raw phrase. Its cells go into `keep`, which must outlive it.
    fn raw(&self, keep: &mut Vec<Vec<ffi::Cell>>) -> ffi::Phrase {
        let cells: Vec<_> = self.cells.iter().map(Cell::raw).collect();
        let text = ffi::Str::new(&self.text);
        let raw = ffi::Phrase { text, cells: cells.as_ptr(), cell_count: cells.len() };
        keep.push(cells);
        raw
    }
}

impl From<&str> for Phrase {
    fn from(template: &str) -> Self {
        Self::new(template, Vec::new())
    }
}

/// Makes a [`Phrase`]: `say!("$S_{}$ is ${}$.", 1, field.element(s))`.
#[macro_export]
macro_rules! say {
    ($template:expr $(, $cell:expr)* $(,)?) => {
        $crate::Phrase::new($template, ::std::vec![$($crate::Cell::from($cell)),*])
    };
}

/// subject = rule = the rule with its values put in = result.
///
/// Practice mode asks for the result, and gives the middle two as hints.
#[derive(Clone, Debug)]
pub struct Equation {
    subject: Phrase,
    rule: Phrase,
    values: Phrase,
    result: Cell,
}

impl Equation {
    /// subject = result.
    pub fn new(subject: impl Into<Phrase>, result: impl Into<Cell>) -> Self {
        Self {
            subject: subject.into(),
            rule: Default::default(),
            values: Default::default(),
            result: result.into(),
        }
    }

    /// Adds the formula.
    pub fn rule(self, rule: impl Into<Phrase>) -> Self {
        Self { rule: rule.into(), ..self }
    }

    /// Adds the formula with its values put in.
    pub fn values(self, values: impl Into<Phrase>) -> Self {
        Self { values: values.into(), ..self }
    }
}

/// One step of working.
#[derive(Clone, Debug, Default)]
pub struct Step {
    phase: String,
    sentence: Phrase,
    equations: Vec<Equation>,
    row: Vec<(String, Cell)>,
    word_name: String,
    word: Vec<Symbol>,
    marks: Vec<u32>,
}

impl Step {
    /// A step that says `sentence`. Steps in a row with the same `phase` are a group.
    pub fn new(phase: &str, sentence: impl Into<Phrase>) -> Self {
        Self { phase: phase.to_owned(), sentence: sentence.into(), ..Self::default() }
    }

    /// Adds an equation.
    pub fn equation(mut self, equation: Equation) -> Self {
        self.equations.push(equation);
        self
    }

    /// Adds a cell to this step's row in the table of its phase.
    ///
    /// Every row of a phase has the same headings, which are templates of mathematics.
    pub fn column(mut self, heading: &str, cell: impl Into<Cell>) -> Self {
        self.row.push((heading.to_owned(), cell.into()));
        self
    }

    /// Shows a word of n symbols under the received one, or replaces the word of that name.
    pub fn word(self, name: &str, symbols: &[Symbol]) -> Self {
        Self { word_name: name.to_owned(), word: symbols.to_vec(), ..self }
    }

    /// Highlights the positions of the received word that this step reads.
    pub fn marks(mut self, positions: impl IntoIterator<Item = usize>) -> Self {
        self.marks.extend(positions.into_iter().map(|i| u32::try_from(i).unwrap_or(u32::MAX)));
        self
    }

    fn send(&self, host: &Host) {
        let mut keep = Vec::new();
        let raw_equation = |equation: &Equation| ffi::Equation {
            subject: equation.subject.raw(&mut keep),
            rule: equation.rule.raw(&mut keep),
            values: equation.values.raw(&mut keep),
            result: equation.result.raw(),
        };
        let equations: Vec<_> = self.equations.iter().map(raw_equation).collect();
        let (headings, row): (Vec<_>, Vec<_>) =
            self.row.iter().map(|(heading, cell)| (ffi::Str::new(heading), cell.raw())).unzip();
        let raw = ffi::Step {
            size: ffi::size::<ffi::Step>(),
            phase: ffi::Str::new(&self.phase),
            sentence: self.sentence.raw(&mut keep),
            equations: equations.as_ptr(),
            equation_count: equations.len(),
            headings: headings.as_ptr(),
            row: row.as_ptr(),
            column_count: row.len(),
            word_name: ffi::Str::new(&self.word_name),
            word: self.word.as_ptr(),
            word_length: self.word.len(),
            marks: self.marks.as_ptr(),
            mark_count: self.marks.len(),
        };
        // SAFETY: `raw` points into `self` and the locals above, and the host copies it all.
        host.call(|table, host| unsafe { (table.step)(host, &raw) });
    }
}

/// Where an encoder or decoder reports its working.
pub struct Trace(pub(crate) Host);

impl Trace {
    /// Reports a step. `make` runs only when someone is watching, so simulations pay nothing for it.
    pub fn step(&self, make: impl FnOnce() -> Step) {
        if self.0.call(|table, _| table.tracing != 0) == Some(true) {
            make().send(&self.0);
        }
    }

    /// See [`Host::stopped`].
    pub fn stopped(&self) -> bool {
        self.0.stopped()
    }
}
