//! The host's services during one call.

use crate::{Field, Result, ffi, testing};

/// Lends fields while a code is being built.
pub struct Host {
    /// Null in a plugin's own tests, where there is no gflab.
    table: *const ffi::Host,
}

impl Host {
    /// # Safety
    /// `table` is null or outlives the result.
    pub(crate) unsafe fn from_raw(table: *const ffi::Host) -> Self {
        Self { table }
    }

    /// Runs `service` with the table and the pointer that its functions expect.
    pub(crate) fn call<T>(
        &self,
        service: impl FnOnce(&ffi::Host, *const ffi::Host) -> T,
    ) -> Option<T> {
        // SAFETY: the promise of `from_raw`.
        unsafe { self.table.as_ref() }.map(|table| service(table, self.table))
    }

    /// GF(`order`): the user's field or one that it is built on, if that has this order, and
    /// otherwise the default one.
    pub fn field(&self, order: u32) -> Result<Field> {
        // SAFETY: the host returns null or a field that lives as long as the process.
        let lent = self.call(|table, host| unsafe { Field::from_raw((table.field)(host, order)) });
        match lent {
            Some(field) => field.ok_or_else(|| format!("{order} is not a power of a prime").into()),
            None => testing::prime_field(order),
        }
    }

    /// The field of this degree built directly on `base`: the user's, if it is one.
    ///
    /// An element's digits in base `base.order()` are its coordinates, so the symbols of `base`
    /// keep their values in it.
    pub fn extend(&self, base: Field, degree: u32) -> Result<Field> {
        // SAFETY: as in `field`, and `base` came from the same host.
        let lent = self.call(|table, host| unsafe {
            Field::from_raw((table.extend)(host, base.as_raw(), degree))
        });
        lent.ok_or(testing::PRIME_FIELDS_ONLY)?.ok_or_else(|| {
            format!("GF({}^{degree}) is too large for a plugin", base.order()).into()
        })
    }

    /// Whether the user has asked to stop. A long loop should ask, and return any refusal.
    pub fn stopped(&self) -> bool {
        // SAFETY: the function belongs to this table.
        self.call(|table, host| unsafe { (table.stopped)(host) } != 0).unwrap_or(false)
    }

    pub(crate) fn note(&self, text: &str) {
        // SAFETY: the table of that name is null or a `Notes`, and the host copies the text.
        self.call(|table, host| unsafe {
            let notes = (table.extension)(host, ffi::Str::new(ffi::NOTES_EXTENSION));
            if let Some(notes) = notes.cast::<ffi::Notes>().as_ref() {
                (notes.note)(host, ffi::Str::new(text));
            }
        });
    }

    pub(crate) fn explain(&self, reason: &str) {
        // SAFETY: the host copies the text before it returns.
        self.call(|table, host| unsafe { (table.explain)(host, ffi::Str::new(reason)) });
    }
}
