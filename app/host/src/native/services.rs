//! The host's table, which is lent to a plugin for one call.

use std::cell::RefCell;
use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use gf_api::ffi;
use gflab_algebra::job::Job;
use gflab_algebra::{Field, limits};

use super::raw::{self, Checked};
use super::steps::Recorder;
use super::{CrashLog, fields};
use crate::code::{Description, Form};

/// Why a call into a plugin gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CallError {
    /// There is no such code, or the word cannot be decoded.
    Refused(String),
    /// The plugin is defective.
    Fault(String),
}

/// What one call may use, and what it leaves behind.
#[derive(Default)]
pub(super) struct Call<'a> {
    /// The field that the user chose.
    pub(super) chosen: Option<&'a Field>,
    pub(super) recorder: Option<Recorder<'a>>,
    pub(super) description: Option<Description>,
    pub(super) notes: Vec<String>,
    pub(super) reason: Option<String>,
    /// The first thing that the plugin did wrong.
    pub(super) fault: Option<String>,
}

/// The table is first, so a pointer to it is a pointer to the whole.
#[repr(C)]
struct Services<'a> {
    table: ffi::Host,
    /// The job that made the call. The call itself is part of none.
    job: Job,
    call: RefCell<Call<'a>>,
}

impl Call<'_> {
    /// Lends the table to `function`, and returns the code that it described, if any.
    pub(super) fn run(
        self,
        crash_log: &CrashLog,
        function: impl FnOnce(*const ffi::Host) -> ffi::Status,
    ) -> Result<Option<Description>, CallError> {
        let size = ffi::size::<ffi::Host>();
        let tracing = self.recorder.is_some().into();
        let table =
            ffi::Host { size, tracing, field, extend, explain, describe, step, stopped, extension };
        let services = Services { table, job: Job::current(), call: RefCell::new(self) };
        let status = crash_log.watch(|| function(ptr::from_ref(&services).cast()));
        let Call { description, notes, reason, fault, .. } = services.call.into_inner();
        let reason = || reason.unwrap_or_else(|| "it gave no reason".into());
        match (fault, status) {
            (Some(fault), _) => Err(CallError::Fault(fault)),
            (None, ffi::OK) => Ok(description.map(|code| Description { notes, ..code })),
            (None, ffi::REFUSED) => Err(CallError::Refused(reason())),
            (None, ffi::FAULT) => Err(CallError::Fault(reason())),
            (None, other) => {
                Err(CallError::Fault(format!("it returned the unknown status {other}")))
            }
        }
    }
}

/// Runs one service, and notes its complaint. Nothing may unwind into the plugin.
///
/// # Safety
/// `host` is the pointer that [`Call::run`] lent, on its thread.
unsafe fn serve<T>(
    host: *const ffi::Host,
    service: impl FnOnce(&mut Call) -> Checked<T>,
) -> Option<T> {
    // SAFETY: the caller's promise.
    let mut call = unsafe { &*host.cast::<Services>() }.call.try_borrow_mut().ok()?;
    let outcome = catch_unwind(AssertUnwindSafe(|| service(&mut call)));
    let outcome = outcome.unwrap_or_else(|_| Err("gflab could not finish serving it".into()));
    outcome.map_err(|fault| call.fault.get_or_insert(fault)).ok()
}

/// The user's field and those below it.
fn tower<'a>(call: &Call<'a>) -> impl Iterator<Item = &'a Field> {
    call.chosen.into_iter().flat_map(Field::tower)
}

fn lent(field: Option<Field>) -> Checked<*const ffi::Field> {
    Ok(field.as_ref().map_or(ptr::null(), fields::lend))
}

unsafe extern "C" fn field(host: *const ffi::Host, order: u32) -> *const ffi::Field {
    let service = |call: &mut Call| {
        let users = tower(call).find(|field| field.small_order() == Some(order.into()));
        lent(users.cloned().or_else(|| Field::new(order).ok()))
    };
    // SAFETY: the interface says that a table's functions are called with it, during the call.
    unsafe { serve(host, service) }.unwrap_or(ptr::null())
}

unsafe extern "C" fn extend(
    host: *const ffi::Host,
    base: *const ffi::Field,
    degree: u32,
) -> *const ffi::Field {
    let service = |call: &mut Call| {
        let base = fields::find(base)?;
        let order = base.small_order().and_then(|order| order.checked_pow(degree));
        if degree == 0 || order.is_none_or(|order| order > u32::MAX.into()) {
            return lent(None);
        }
        let users = tower(call).find(|field| field.small_order() == order && field.base() == base);
        lent(users.cloned().or_else(|| base.extend(degree as usize).ok()))
    };
    // SAFETY: as in `field`.
    unsafe { serve(host, service) }.unwrap_or(ptr::null())
}

unsafe extern "C" fn explain(host: *const ffi::Host, reason: ffi::Str) {
    // SAFETY: as in `field`, and the plugin lends the text.
    unsafe {
        serve(host, |call| raw::text(reason, "its reason").map(|text| call.reason = Some(text)))
    };
}

unsafe extern "C" fn describe(host: *const ffi::Host, code: *const ffi::Description) {
    // SAFETY: as in `field`, and the plugin lends the description.
    unsafe { serve(host, |call| description(code).map(|code| call.description = Some(code))) };
}

unsafe extern "C" fn step(host: *const ffi::Host, step: *const ffi::Step) {
    // SAFETY: as in `field`, and the plugin lends the step.
    unsafe {
        serve(host, |call| {
            let recorded = call.recorder.as_mut().map_or(Ok(()), |recorder| recorder.record(step));
            recorded.map_err(|fault| format!("its trace is malformed: {fault}"))
        })
    };
}

unsafe extern "C" fn stopped(host: *const ffi::Host) -> u32 {
    // SAFETY: as in `field`.
    let services = unsafe { host.cast::<Services>().as_ref() };
    services.is_some_and(|services| services.job.must_leave()).into()
}

unsafe extern "C" fn extension(_host: *const ffi::Host, name: ffi::Str) -> *const c_void {
    static NOTES: ffi::Notes = ffi::Notes { size: ffi::size::<ffi::Notes>(), note };
    // SAFETY: the plugin lends the name.
    match unsafe { raw::text(name, "a table's name") }.as_deref() {
        Ok(ffi::NOTES_EXTENSION) => ptr::from_ref(&NOTES).cast(),
        _ => ptr::null(),
    }
}

unsafe extern "C" fn note(host: *const ffi::Host, text: ffi::Str) {
    let service = |call: &mut Call| {
        if call.notes.len() == ffi::MAX_NOTES {
            return Err(format!("it gave more than {} notes", ffi::MAX_NOTES));
        }
        // SAFETY: the plugin lends the text.
        call.notes.push(unsafe { raw::text(text, "a note") }?);
        Ok(())
    };
    // SAFETY: as in `field`.
    unsafe { serve(host, service) };
}

/// # Safety
/// The pointers in `code` are valid.
unsafe fn description(code: *const ffi::Description) -> Checked<Description> {
    // SAFETY: the caller's promise.
    let (code, title, symbols) = unsafe {
        let code = raw::sized(code, "the description")?;
        let max = limits::MATRIX_ENTRIES.max;
        let symbols = raw::slice(code.symbols, code.symbol_count, max, "the description")?;
        (code, raw::text(code.title, "the title")?, symbols)
    };
    let field = fields::find(code.field)?;
    Ok(Description {
        title,
        notes: Vec::new(),
        field: field.clone(),
        roots: (!code.roots.is_null()).then(|| fields::find(code.roots)).transpose()?.cloned(),
        n: code.length as usize,
        distance: (code.distance > 0).then_some(code.distance as usize),
        has_encoder: code.flags & ffi::OWN_ENCODER != 0,
        form: match code.form {
            ffi::GENERATOR_POLYNOMIAL => Form::Polynomial,
            ffi::GENERATOR_MATRIX => Form::Generator,
            ffi::CHECK_MATRIX => Form::Check,
            unknown => return Err(format!("the description has the unknown form {unknown}")),
        },
        symbols: fields::elements(field, symbols, "the description")?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// GF(3¹³) has no tables, so both making it and working in it pass checkpoints.
    #[test]
    fn the_services_keep_their_contract_after_the_user_has_stopped_the_job() {
        let job = Job::new();
        let plugin = |host: *const ffi::Host| {
            // SAFETY: the table is used as the header says, during the call.
            unsafe {
                let services = &*host;
                assert_eq!((services.stopped)(host), 0);
                job.stop();
                assert_eq!((services.stopped)(host), 1);
                let base = (services.field)(host, 3);
                let lent = (services.extend)(host, base, 13);
                let field = lent.as_ref().unwrap();
                let alpha = field.primitive;
                let inverse = (field.div)(lent, 1, alpha);
                assert_eq!((field.mul)(lent, alpha, inverse), 1);
                assert_eq!((field.pow)(lent, alpha, u64::from(field.order) - 2), inverse);
            }
            ffi::OK
        };
        let outcome = job.run(|| Call::default().run(&CrashLog::silent(), plugin));
        assert!(matches!(outcome, Ok(Ok(None))), "{outcome:?}");
    }
}
