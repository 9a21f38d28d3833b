//! Presents what a plugin describes as an ordinary code.

use gflab_algebra::{Elem, Field};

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
    pub(crate) field: Field,
    pub(crate) roots: Option<Field>,
    pub(crate) n: usize,
    pub(crate) distance: Option<usize>,
    pub(crate) has_encoder: bool,
    pub(crate) form: Form,
    pub(crate) symbols: Vec<Elem>,
}
