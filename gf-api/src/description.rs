//! What a plugin tells the host about a code.

use crate::{Field, Host, Symbol, ffi};

/// A linear code, from which the host derives everything else.
///
/// Its title is a name such as "Golay", to which the host adds n and k.
#[derive(Clone, Debug)]
pub struct Description {
    title: String,
    field: Field,
    roots: Option<Field>,
    length: usize,
    form: u32,
    symbols: Vec<Symbol>,
    distance: usize,
    flags: u32,
    notes: Vec<String>,
}

impl Description {
    /// The cyclic code of length `n` with this generator polynomial, which divides x^n − 1.
    pub fn cyclic(title: &str, field: Field, n: usize, generator: Vec<Symbol>) -> Self {
        Self {
            title: title.to_owned(),
            field,
            roots: None,
            length: n,
            form: ffi::GENERATOR_POLYNOMIAL,
            symbols: generator,
            distance: 0,
            flags: 0,
            notes: Vec::new(),
        }
    }

    /// The code spanned by these independent rows.
    ///
    /// # Panics
    /// If the rows differ in length.
    pub fn generator_matrix(title: &str, field: Field, rows: &[Vec<Symbol>]) -> Self {
        let n = rows.first().map_or(0, Vec::len);
        assert!(rows.iter().all(|row| row.len() == n), "the rows of the matrix differ in length");
        Self { form: ffi::GENERATOR_MATRIX, ..Self::cyclic(title, field, n, rows.concat()) }
    }

    /// The words that are orthogonal to these rows.
    ///
    /// # Panics
    /// If the rows differ in length.
    pub fn check_matrix(title: &str, field: Field, rows: &[Vec<Symbol>]) -> Self {
        Self { form: ffi::CHECK_MATRIX, ..Self::generator_matrix(title, field, rows) }
    }

    /// Claims that the minimum distance is at least `distance`. A family with decoders must.
    pub fn distance(self, distance: usize) -> Self {
        Self { distance, ..self }
    }

    /// Names the extension field in which the code was built, to be shown with it.
    pub fn roots_in(self, field: Field) -> Self {
        Self { roots: Some(field), ..self }
    }

    /// Has the host encode with [`Family::encode`](crate::Family::encode).
    pub fn own_encoder(self) -> Self {
        Self { flags: self.flags | ffi::OWN_ENCODER, ..self }
    }

    /// Adds a sentence that the user sees on making the code, such as how an argument was read.
    ///
    /// A code may have up to 16. An older gflab leaves them out.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(crate) fn send(&self, host: &Host) {
        self.notes.iter().for_each(|note| host.note(note));
        let narrow = |value: usize| u32::try_from(value).unwrap_or(u32::MAX);
        let raw = ffi::Description {
            size: ffi::size::<ffi::Description>(),
            length: narrow(self.length),
            distance: narrow(self.distance),
            flags: self.flags,
            title: ffi::Str::new(&self.title),
            field: self.field.as_raw(),
            roots: self.roots.map_or(std::ptr::null(), Field::as_raw),
            form: self.form,
            symbols: self.symbols.as_ptr(),
            symbol_count: self.symbols.len(),
        };
        // SAFETY: `raw` points into `self`, and the host copies it before it returns.
        host.call(|table, host| unsafe { (table.describe)(host, &raw) });
    }
}
