//! PHP callables.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::mem::MaybeUninit;

use crate::engine::ffi::{CallTarget, FRAME_SLOTS, zend_execute_data};
use crate::engine::values::class::is_user_function;
use crate::engine::values::value::Borrowed;
use crate::engine::{Box, Object, Result, Thrown, Trace, Tracer, Value, boxed_as, ffi};

/// A callable that has been resolved once, for many calls.
pub struct Callable {
    pub(in crate::engine) target: CallTarget,
    callable: Value,
    /// Held separately, since an array callable can hold its object by reference.
    receiver: Option<Object>,
    /// How many calls are to be made before evaluating it natively is considered.
    pub patience: Cell<u32>,
    translation: OnceCell<Box<dyn Any>>,
}

/// About as many calls as take the time of one translation.
const FIRST_PATIENCE: u32 = 32;

impl Clone for Callable {
    fn clone(&self) -> Self {
        Self::new(self.target, self.callable.clone(), self.receiver.clone())
    }
}

impl Callable {
    #[inline(always)]
    fn new(target: CallTarget, callable: Value, receiver: Option<Object>) -> Callable {
        Callable { target, callable, receiver, patience: FIRST_PATIENCE.into(), translation: OnceCell::new() }
    }

    pub fn is_written_in_php(&self) -> bool {
        // SAFETY: we keep the function alive.
        !self.target.function.is_null() && unsafe { is_user_function(self.target.function) }
    }

    /// The object that it is a method of.
    pub fn receiver(&self) -> Option<&Object> {
        self.receiver.as_ref()
    }

    /// Keeps what `make` gives for as long as the code that it was made from. It must own no value.
    #[inline]
    pub fn translation<T: 'static>(&self, make: impl FnOnce() -> T) -> Option<&T> {
        self.translation.get_or_init(|| boxed_as(make(), |made| made as &mut dyn Any)).downcast_ref()
    }

    /// With a `position`, a failure throws the error for that argument.
    pub(in crate::engine) fn resolve(value: &Value, position: u32, nullable: bool) -> Result<Callable> {
        crate::engine::check_stack()?;
        let mut target = MaybeUninit::uninit();
        // SAFETY: the target is filled on success, and its object is alive at that moment.
        unsafe {
            let callable = Value::try_filled_by(|kept| {
                ffi::ds_resolve_callable(value, target.as_mut_ptr(), kept, position, nullable)
            })?;
            let target = target.assume_init();
            let receiver = (!target.object.is_null()).then(|| Object::shared(target.object));
            Ok(Callable::new(target, callable, receiver))
        }
    }

    /// `is_callable()`.
    pub fn of(value: &Value) -> Result<Option<Callable>> {
        let callable = Self::resolve(value, 0, false).ok();
        crate::engine::error::check_exception().map(|()| callable)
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
}

/// Calls a PHP function. A plain one is entered as the VM would enter it, which skips the dozen
/// cases that `zend_call_function` tests for on every call.
///
/// # Safety
/// The target stays alive during the call. `callable` may be null if the target has a function.
#[inline(always)]
pub(in crate::engine) unsafe fn call<const N: usize>(
    target: &CallTarget,
    callable: *const Value,
    arguments: [&Value; N],
) -> Result<Value> {
    let globals = target.globals;
    // SAFETY: the frame is laid out as PHP's own `i_init_func_execute_data` does it, in room that
    // the VM's stack has. The function releases its arguments, and leaves the stack as it found it.
    unsafe {
        if N as i32 > target.most_arguments
            || !(*globals).exception.is_null()
            || (*globals).vm_stack_end.byte_offset_from((*globals).vm_stack_top) < target.frame_size as isize
        {
            return call_generally(
                target,
                callable,
                arguments.map(|value| Borrowed::new(value.bits, value.info.get())),
            );
        }
        let frame = (*globals).vm_stack_top.cast::<zend_execute_data>();
        let variables = frame.cast::<Value>().add(FRAME_SLOTS);
        let mut result = MaybeUninit::<Option<Value>>::new(None);
        (*globals).vm_stack_top = frame.byte_add(target.frame_size as usize).cast();
        (*frame).opline = target.code.add(if target.checks_types { 0 } else { N });
        (*frame).call = std::ptr::null_mut();
        (*frame).return_value = result.as_mut_ptr().cast();
        (*frame).func = target.function;
        (*frame).This.value.obj = target.receiver;
        (*frame).This.u1.type_info = target.frame_info;
        (*frame).This.u2.num_args = N as u32;
        (*frame).prev_execute_data = (&raw mut (*globals).current_execute_data).replace(frame);
        (*frame).run_time_cache = target.run_time_cache;
        for (index, argument) in arguments.into_iter().enumerate() {
            argument.share().move_to(variables.add(index));
        }
        // There are too few to be worth vectorising, hence volatile, or unrolling, hence the first two apart.
        let undefine = |index: usize| (&raw mut (*variables.add(index)).info).cast::<u32>().write_volatile(0);
        let count = target.variables as usize;
        if count > N {
            undefine(N);
            if count > N + 1 {
                undefine(N + 1);
                (N + 2..count).for_each(undefine);
            }
        }

        let trace = (*globals).jit_trace_num;
        ffi::zend_execute_ex(frame);
        (*globals).jit_trace_num = trace;
        (*globals).vm_stack_top = frame.cast();

        let result =
            result.assume_init_ref().as_ref().map(|value| Value::assume_owned(value.bits, value.info.get()));
        match result {
            Some(value) if (*globals).exception.is_null() => Ok(value.into_plain()),
            _ => {
                ffi::ds_rethrow();
                Err(Thrown)
            }
        }
    }
}

/// # Safety
/// As for `call`.
#[inline(never)]
unsafe fn call_generally<const N: usize>(
    target: &CallTarget,
    callable: *const Value,
    arguments: [Borrowed; N],
) -> Result<Value> {
    // SAFETY: as the caller promises; the callee adds counts of its own.
    Value::try_filled_by(|result| unsafe {
        ffi::ds_call_generally(target, callable, N as u32, arguments.as_ptr().cast(), result)
    })
}

impl Trace for Callable {
    fn trace(&self, tracer: &mut Tracer) {
        self.callable.trace(tracer);
        self.receiver.trace(tracer);
    }
}
