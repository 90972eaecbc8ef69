//! PHP callables.

use std::cmp::Ordering;
use std::mem::{ManuallyDrop, MaybeUninit};

use super::ffi::{self, CallTarget};
use super::{Object, Result, Thrown, Trace, Tracer, Value};

/// A callable that has been resolved once, for many calls.
#[derive(Clone)]
pub struct Callable {
    target: CallTarget,
    callable: Value,
    /// Held separately, since an array callable can hold its object by reference.
    receiver: Option<Object>,
}

impl Callable {
    /// With a `position`, a failure throws the error for that argument.
    pub(super) fn resolve(value: &Value, position: u32, nullable: bool) -> Result<Callable> {
        let mut target = MaybeUninit::uninit();
        // SAFETY: the target is filled on success, and its object is alive at that moment.
        unsafe {
            if !ffi::ds_resolve_callable(value, target.as_mut_ptr(), position, nullable) {
                return Err(Thrown);
            }
            let target = target.assume_init();
            let receiver = (!target.object.is_null()).then(|| Object::shared(target.object));
            Ok(Callable { target, callable: value.clone(), receiver })
        }
    }

    /// `is_callable()`.
    pub fn of(value: &Value) -> Result<Option<Callable>> {
        let callable = Self::resolve(value, 0, false).ok();
        super::error::check_exception().map(|()| callable)
    }

    /// No argument may be a reference.
    #[inline(always)]
    pub fn call<const N: usize>(&self, arguments: [&Value; N]) -> Result<Value> {
        // SAFETY: we keep the function and its object alive.
        unsafe { call(&self.target, &self.callable, arguments) }
    }

    /// For any number of arguments, and for references.
    pub fn call_with(&self, arguments: &[Value]) -> Result<Value> {
        // SAFETY: we keep the function and its object alive, and the arguments are copied.
        Value::try_filled_by(|result| unsafe {
            ffi::ds_call_generally(
                &self.target,
                &self.callable,
                arguments.len() as u32,
                arguments.as_ptr(),
                result,
            )
        })
    }

    #[inline(always)]
    pub fn compare(&self, a: &Value, b: &Value) -> Result<Ordering> {
        self.call([a, b])?.sign()
    }
}

/// # Safety
/// The target stays alive during the call. `callable` may be null if the target has a function.
#[inline(always)]
pub(super) unsafe fn call<const N: usize>(
    target: &CallTarget,
    callable: *const Value,
    arguments: [&Value; N],
) -> Result<Value> {
    // SAFETY: these copies are never dropped; the callee adds counts of its own.
    let arguments = arguments
        .map(|value| ManuallyDrop::new(unsafe { Value::assume_owned(value.bits, value.info.get()) }));
    // SAFETY: as the caller promises.
    Value::try_filled_by(|result| unsafe {
        ffi::ds_call(target, callable, N as u32, arguments.as_ptr().cast(), result)
    })
}

impl Trace for Callable {
    fn trace(&self, tracer: &mut Tracer) {
        self.callable.trace(tracer);
        self.receiver.trace(tracer);
    }
}
