//! A call from PHP into one of our methods: its handler, its arguments and its receiver.

use std::marker::PhantomData;

use crate::engine::error::enter;
use crate::engine::ffi::{FRAME_SLOTS, zend_execute_data, zval};
use crate::engine::{Class, Instance, Native, Object, Result, Thrown, Value, ffi};

/// # Safety
/// `Method::new` was shown a value of this type, which is `Copy`.
#[inline(always)]
unsafe fn conjure<F>() -> F {
    const { assert!(size_of::<F>() == 0, "a method cannot capture anything") };
    // SAFETY: it has no bytes.
    unsafe { std::mem::zeroed() }
}

/// Kept apart from the general body, a shortcut needs no stack frame and saves no registers.
pub(in crate::engine) unsafe extern "C" fn handler<S, F>(call: *mut zend_execute_data, result: *mut zval)
where
    S: Fn(Frame) -> Option<Value> + Copy,
    F: Fn(Frame) -> Result<Value> + Copy,
{
    // SAFETY: only `Method::new` makes handlers. PHP passes a place for the result, which holds null.
    unsafe {
        match enter(
            #[inline(always)]
            || Ok(conjure::<S>()(Frame { call, lifetime: PhantomData })),
        ) {
            Ok(Some(value)) => value.move_to(result.cast()),
            Ok(None) => general_handler::<F>(call, result),
            Err(Thrown) => {}
        }
    }
}

#[inline(never)]
unsafe extern "C" fn general_handler<F: Fn(Frame) -> Result<Value> + Copy>(
    call: *mut zend_execute_data,
    result: *mut zval,
) {
    // SAFETY: PHP leaves this field of our frame undefined, yet 8.4 reads it if we release a
    // generator while an exception is pending.
    unsafe { (*call).opline = std::ptr::null() };
    let _ = enter(
        #[inline(always)]
        // SAFETY: as in `handler`.
        || unsafe {
            conjure::<F>()(Frame { call, lifetime: PhantomData }).map(|value| value.move_to(result.cast()))
        },
    );
}

/// A call in progress. It keeps its receiver and arguments alive.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    call: *mut zend_execute_data,
    lifetime: PhantomData<&'a Value>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub(in crate::engine) fn count(self) -> u32 {
        // SAFETY: the frame is alive.
        unsafe { (*self.call).This.u2.num_args }
    }

    /// The arguments follow the frame. `position` counts from 1.
    #[inline(always)]
    pub(in crate::engine) fn slot(self, position: u32) -> *mut Value {
        self.call.cast::<Value>().wrapping_add(FRAME_SLOTS + position as usize - 1)
    }

    #[inline(always)]
    fn call_info(self) -> u32 {
        // SAFETY: the frame is alive.
        unsafe { (*self.call).This.u1.type_info }
    }

    #[inline(always)]
    fn has_unknown_names(self) -> bool {
        const HAS_EXTRA_NAMED: u32 = 1 << 27;
        self.call_info() & HAS_EXTRA_NAMED != 0
    }

    /// The arguments as they were given, for a shortcut.
    #[inline(always)]
    pub fn arguments(self, (_, max): (u32, u32)) -> Option<&'a [Value]> {
        // SAFETY: the arguments lie in a row. Only parsing changes them, and that comes later.
        (max != u32::MAX || !self.has_unknown_names())
            .then(|| unsafe { std::slice::from_raw_parts(self.slot(1), self.count() as usize) })
    }

    #[inline(always)]
    pub fn check_count(self, (min, max): (u32, u32)) -> Result<()> {
        // SAFETY: both only throw, on behalf of the running function.
        unsafe {
            if !(min..=max).contains(&self.count()) {
                ffi::zend_wrong_parameters_count_error(min, max);
            } else if max == u32::MAX && self.has_unknown_names() {
                ffi::zend_unexpected_extra_named_error();
            } else {
                return Ok(());
            }
        }
        Err(Thrown)
    }

    /// # Safety
    /// The running function is a method that is not static.
    #[inline(always)]
    unsafe fn this(self) -> *mut ffi::zend_object {
        // SAFETY: as the caller promises.
        unsafe { (*self.call).This.value.obj }
    }
}

/// What a method is called on.
pub trait Receiver<'a>: Sized {
    const IS_STATIC: bool = false;

    fn of(frame: Frame<'a>) -> Result<Self>;
}

/// The methods must be declared on a class with this state, which `Declaration` cannot check.
impl<'a, T: Native> Receiver<'a> for &'a Instance<T> {
    #[inline(always)]
    fn of(frame: Frame<'a>) -> Result<Self> {
        // SAFETY: PHP calls a method only on instances of its class, which all have its state.
        unsafe {
            debug_assert!(Instance::<T>::of(&Object::borrowed(frame.this())).is_some());
            Ok(Instance::from_raw(frame.this()))
        }
    }
}

impl Receiver<'_> for Object {
    #[inline]
    fn of(frame: Frame) -> Result<Self> {
        // SAFETY: this receiver is not static.
        Ok(unsafe { Object::shared(frame.this()) })
    }
}

/// The receiver of a static method: the class that `static` names.
#[derive(Clone, Copy)]
pub struct CalledClass(pub Class);

impl Receiver<'_> for CalledClass {
    const IS_STATIC: bool = true;

    fn of(frame: Frame) -> Result<Self> {
        // SAFETY: a frame holds the called class, or an object if the call came through one.
        unsafe {
            let has_object = frame.call_info() as u8 == crate::engine::Type::Object as u8;
            Ok(Self(Class::from_raw(if has_object {
                (*frame.this()).ce
            } else {
                (*frame.call).This.value.ce
            })))
        }
    }
}

/// Plain functions have no receiver.
impl Receiver<'_> for () {
    fn of(_: Frame) -> Result<()> {
        Ok(())
    }
}
