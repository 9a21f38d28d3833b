//! One code that a plugin has made, and the calls to its encoder and decoders.

use std::ffi::c_void;
use std::ptr;
use std::sync::Arc;

use gf_api::ffi;
use gflab_algebra::trace::Working;
use gflab_algebra::{Field, Order, Symbol, job};

use super::fields;
use super::services::{Call, CallError};
use super::steps::Recorder;
use crate::Family;
use crate::code::Description;

/// Follows the word that a plugin writes, to catch a write just past its end.
const FENCE: [u32; 8] = [0xFE9C_E5AA; 8];

/// The plugin's own state for one code, which is destroyed with this.
#[derive(Debug)]
struct State {
    family: Arc<Family>,
    pointer: *mut c_void,
}

// SAFETY: the interface lets the host use and destroy a state on any thread.
unsafe impl Send for State {}
// SAFETY: the interface lets the host encode and decode on several threads at once.
unsafe impl Sync for State {}

impl Drop for State {
    fn drop(&mut self) {
        let functions = &self.family.functions;
        if let Some(destroy) = functions.destroy {
            // SAFETY: the pointer came from this family's `create`, and nothing else is using it.
            functions.crash_log.watch(|| unsafe { destroy(self.pointer) });
        }
    }
}

/// A code inside a plugin. Its words have the coefficient of xⁱ at index i.
#[derive(Debug)]
pub(crate) struct Instance {
    state: State,
    field: Field,
    n: usize,
    /// How its traces write words.
    order: Order,
}

impl Instance {
    /// Makes the code for `arguments`, in the field that the user has `chosen` where that fits.
    pub(crate) fn create(
        family: &Arc<Family>,
        arguments: &[i64],
        chosen: Option<&Field>,
        order: Order,
    ) -> Result<(Self, Description), CallError> {
        if arguments.len() != family.parameters.len() {
            return Err(CallError::Refused(format!(
                "it takes {} arguments",
                family.parameters.len()
            )));
        }
        let functions = &family.functions;
        let mut state = None;
        let described = Call { chosen, ..Call::default() }.run(&functions.crash_log, |host| {
            let mut pointer = ptr::null_mut();
            // SAFETY: there is one argument for each parameter, and the rest is as `create` expects.
            let status = unsafe {
                (functions.create)(functions.table, host, arguments.as_ptr(), &mut pointer)
            };
            state = (status == ffi::OK).then(|| State { family: family.clone(), pointer });
            status
        });
        job::checkpoint();
        let undescribed = || CallError::Fault("it made a code but did not describe it".into());
        let (state, description) = state.zip(described?).ok_or_else(undescribed)?;
        if description.has_encoder && functions.encode.is_none() {
            return Err(CallError::Fault("it claims an encoder, but has no `encode`".into()));
        }
        Ok((Self { state, field: description.field.clone(), n: description.n, order }, description))
    }

    pub(crate) fn order(&self) -> Order {
        self.order
    }

    pub(crate) fn family(&self) -> &Family {
        &self.state.family
    }

    /// The codeword for a message of k symbols.
    pub(crate) fn encode(
        &self,
        message: &[Symbol],
        working: &mut Working,
    ) -> Result<Vec<Symbol>, CallError> {
        let encode =
            self.family().functions.encode.ok_or(CallError::Fault("it has no encoder".into()))?;
        let message: Vec<u32> = message.iter().map(|symbol| symbol.low() as u32).collect();
        self.write_word(&[], working, |host, word| {
            // SAFETY: the state is this family's, and the lengths are those of the buffers.
            unsafe {
                encode(self.state.pointer, host, message.as_ptr(), message.len(), word, self.n)
            }
        })
    }

    /// What the family's decoder number `method` makes of a word of n symbols.
    pub(crate) fn decode(
        &self,
        method: usize,
        received: &[Symbol],
        working: &mut Working,
    ) -> Result<Vec<Symbol>, CallError> {
        let decode =
            self.family().functions.decode.filter(|_| method < self.family().methods.len());
        let decode = decode.ok_or_else(|| CallError::Fault("it has no such decoder".into()))?;
        self.write_word(received, working, |host, word| {
            // SAFETY: the state is this family's, it has this decoder, and `word` has n symbols.
            unsafe { decode(self.state.pointer, host, method as u32, word, self.n) }
        })
    }

    /// Whether the family's soft decoder number `method` suits this code.
    pub(crate) fn suits_soft(&self, method: usize) -> Result<(), CallError> {
        let functions = &self.family().functions;
        let Some(suits) = functions.suits_soft else { return Ok(()) };
        // SAFETY: the state is this family's, and it has this decoder.
        let ask = |host| unsafe { suits(self.state.pointer, host, method as u32) };
        Call::default().run(&functions.crash_log, ask).map(drop)
    }

    /// What the family's soft decoder number `method` makes of n LLRs.
    pub(crate) fn decode_soft(
        &self,
        method: usize,
        llrs: &[f64],
        working: &mut Working,
    ) -> Result<Vec<Symbol>, CallError> {
        let decode = self.family().functions.decode_soft.filter(|_| llrs.len() == self.n);
        let decode = decode.ok_or_else(|| CallError::Fault("it has no such decoder".into()))?;
        let hard: Vec<Symbol> = llrs.iter().map(|&llr| u64::from(llr < 0.0).into()).collect();
        self.write_word(&hard, working, |host, word| {
            // SAFETY: the state is this family's, it has this decoder, and both lists have n items.
            unsafe { decode(self.state.pointer, host, method as u32, llrs.as_ptr(), word, self.n) }
        })
    }

    /// Lends `function` a word of n symbols that starts as `initial`, and checks what it leaves there.
    fn write_word(
        &self,
        initial: &[Symbol],
        working: &mut Working,
        function: impl FnOnce(*const ffi::Host, *mut u32) -> ffi::Status,
    ) -> Result<Vec<Symbol>, CallError> {
        let mut word = Vec::with_capacity(self.n + FENCE.len());
        word.extend(initial.iter().map(|symbol| symbol.low() as u32));
        word.resize(self.n, 0);
        word.extend(FENCE);
        let recorder = Recorder::new(working, &self.field, self.n, self.order);
        let crash_log = &self.family().functions.crash_log;
        let outcome = Call { recorder, ..Call::default() }
            .run(crash_log, |host| function(host, word.as_mut_ptr()));
        job::checkpoint();
        let (word, fence) = word.split_at(self.n);
        if fence != FENCE {
            return Err(CallError::Fault(format!("it wrote past the word's length of {}", self.n)));
        }
        outcome?;
        fields::elements(&self.field, word, "its result").map_err(CallError::Fault)
    }
}
