//! Making iterators that `foreach` can drive.

use std::cell::{Cell, UnsafeCell};
use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr;

use crate::engine::error::enter;
use crate::engine::ffi::{
    FAILURE, SUCCESS, zend_array, zend_object_iterator, zend_object_iterator_funcs, zval,
};
use crate::engine::memory::tracing;
use crate::engine::values::value::unlikely;
use crate::engine::{Object, Result, Trace, Traversal, Type, Value, ffi};

/// One pass of `foreach`.
pub trait ForeachPass: Trace + 'static {
    /// Whether it has the two shortcuts, which spare `foreach` the stack frames of `step` and `key`.
    const HAS_SHORTCUTS: bool = false;

    /// False if keys are just 0, 1, 2 ...
    fn has_own_keys(&self) -> bool;
    /// Goes back to before the first entry.
    fn restart(&self) -> Result<()>;
    /// Moves to the next entry, and gives its value.
    fn step(&self) -> Result<Option<Current<'_>>>;
    /// The key of that entry. No PHP code may run.
    fn key(&self) -> Value;

    /// Gives a stored element that is not a reference.
    fn step_at_once(&self) -> Option<&Value> {
        None
    }

    fn key_at_once(&self) -> Option<Value> {
        None
    }
}

/// The value at a pass's position. It is copied before any PHP code runs.
pub struct Current<'a>(Holder, PhantomData<&'a Value>);

enum Holder {
    Stored(*const Value),
    Made(Value),
}

impl<'a> Current<'a> {
    /// Saves counting a reference, unless the element is one that PHP would bind to.
    #[inline(always)]
    pub fn stored(element: &'a Value) -> Self {
        if element.is(Type::Reference) {
            unlikely();
            Self::made(element.read())
        } else {
            Self(Holder::Stored(element), PhantomData)
        }
    }

    #[inline(always)]
    pub fn made(value: Value) -> Self {
        Self(Holder::Made(value), PhantomData)
    }

    #[inline(always)]
    pub(in crate::engine) fn outliving_its_borrow<'b>(self) -> Current<'b> {
        Current(self.0, PhantomData)
    }
}

impl Traversal {
    /// Whether one that is made now is driven by `foreach` alone, which starts it only once.
    pub fn is_for_foreach() -> bool {
        ffi::ds_is_starting_foreach()
    }

    pub fn of<W: ForeachPass>(pass: W) -> Traversal {
        const { assert!(align_of::<W>() <= 8) };
        let may_lend = ffi::ds_is_starting_foreach();
        let functions = if may_lend && !pass.has_own_keys() {
            &ForeachIterator::<W>::NUMBERED
        } else {
            &ForeachIterator::<W>::FUNCTIONS
        };
        // SAFETY: every field of the new block is written. PHP frees it after `ForeachIterator::release`.
        unsafe {
            let iterator = ffi::ds_allocate(size_of::<ForeachIterator<W>>()).cast::<ForeachIterator<W>>();
            (&raw mut (*iterator).state).write(State {
                pass,
                current: Cell::new(ptr::null()),
                made: UnsafeCell::new(Value::NULL),
                may_lend,
            });
            (&raw mut (*iterator).base.data).cast::<Option<Value>>().write(None);
            (*iterator).base.funcs = functions;
            (*iterator).base.index = 0;
            ffi::zend_iterator_init(iterator.cast());
            Traversal(Object::assume_owned(iterator.cast()))
        }
    }
}

#[repr(C)]
struct ForeachIterator<W> {
    base: zend_object_iterator,
    state: State<W>,
}

struct State<W> {
    pass: W,
    /// Null at either end.
    current: Cell<*const Value>,
    /// Holds a current value that is stored nowhere else, until the pass moves on.
    made: UnsafeCell<Value>,
    /// After a step, `foreach` copies the current value at once. Others, such as `yield from`, may run a
    /// destructor first, so they cannot be given a pointer into storage.
    may_lend: bool,
}

impl<W: ForeachPass> State<W> {
    #[inline(always)]
    fn holds_counted(&self) -> bool {
        // SAFETY: nothing borrows the value beyond a moment like this.
        unsafe { &*self.made.get() }.is_counted()
    }

    #[inline(always)]
    fn hold(&self, value: Value, current: *const Value) {
        self.current.set(current);
        // SAFETY: the old value is released after the write.
        drop(unsafe { value.swap_into(self.made.get()) });
    }

    /// Takes a count on the current value, if it is lent.
    fn stop_lending(&self) {
        // SAFETY: no PHP code has run since the pass gave the element.
        if let Some(element) = unsafe { self.current.get().as_ref() } {
            self.hold(element.share(), self.made.get());
        }
    }

    #[inline(always)]
    fn step(&self) -> Result<()> {
        match self.pass.step().inspect_err(|_| self.current.set(ptr::null()))?.map(|current| current.0) {
            Some(Holder::Stored(element)) if self.may_lend => self.current.set(element),
            Some(Holder::Stored(element)) => {
                unlikely();
                // SAFETY: no PHP code has run since the pass gave the element.
                self.hold(unsafe { &*element }.share(), self.made.get());
            }
            Some(Holder::Made(value)) => self.hold(value, self.made.get()),
            None => self.current.set(ptr::null()),
        }
        Ok(())
    }
}

impl<W: ForeachPass> ForeachIterator<W> {
    const FUNCTIONS: zend_object_iterator_funcs = zend_object_iterator_funcs {
        dtor: Some(Self::release),
        valid: Some(Self::valid),
        get_current_data: Some(Self::current),
        get_current_key: Some(if W::HAS_SHORTCUTS { Self::key_quickly } else { Self::key }),
        move_forward: Some(if W::HAS_SHORTCUTS { Self::advance_quickly } else { Self::advance }),
        rewind: Some(Self::rewind),
        invalidate_current: None,
        get_gc: Some(Self::get_gc),
    };

    /// `foreach` can count by itself, which saves a call. `yield from` would count from 1.
    const NUMBERED: zend_object_iterator_funcs =
        zend_object_iterator_funcs { get_current_key: None, ..Self::FUNCTIONS };

    /// # Safety
    /// The iterator was made by `Traversal::of::<W>`, and is alive. That holds in all the functions
    /// below, since only such iterators have them.
    #[inline(always)]
    unsafe fn with<R>(
        iterator: *mut zend_object_iterator,
        body: impl FnOnce(&State<W>) -> Result<R>,
    ) -> Result<R> {
        // SAFETY: as the caller promises.
        enter(
            #[inline(always)]
            || body(unsafe { &(*iterator.cast::<Self>()).state }),
        )
    }

    unsafe extern "C" fn release(iterator: *mut zend_object_iterator) {
        let _ = enter(|| {
            // SAFETY: PHP calls this once, when nothing else can reach the iterator.
            unsafe { (&raw mut (*iterator.cast::<Self>()).state).drop_in_place() };
            Ok(())
        });
    }

    unsafe extern "C" fn valid(iterator: *mut zend_object_iterator) -> c_int {
        // SAFETY: see `with`.
        if unsafe { Self::current(iterator) }.is_null() { FAILURE } else { SUCCESS }
    }

    unsafe extern "C" fn current(iterator: *mut zend_object_iterator) -> *mut zval {
        // SAFETY: see `with`.
        unsafe { (*iterator.cast::<Self>()).state.current.get().cast_mut().cast() }
    }

    unsafe extern "C" fn key_quickly(iterator: *mut zend_object_iterator, result: *mut zval) {
        // SAFETY: see `with`. PHP passes a place for the result.
        unsafe {
            let at_once = |state: &State<W>| {
                Ok((!state.current.get().is_null()).then(|| state.pass.key_at_once()).flatten())
            };
            match Self::with(iterator, at_once) {
                Ok(Some(key)) => key.move_to(result.cast()),
                _ => Self::key(iterator, result),
            }
        }
    }

    unsafe extern "C" fn advance_quickly(iterator: *mut zend_object_iterator) {
        let at_once = |state: &State<W>| {
            let element = (state.may_lend && !state.holds_counted()).then(|| state.pass.step_at_once());
            Ok(element.flatten().map(|element| state.current.set(element)))
        };
        // SAFETY: see `with`.
        unsafe {
            if let Ok(None) = Self::with(iterator, at_once) {
                Self::advance(iterator);
            }
        }
    }

    #[inline(never)]
    unsafe extern "C" fn key(iterator: *mut zend_object_iterator, result: *mut zval) {
        // SAFETY: see `with`. PHP passes a place for the result.
        unsafe {
            let key = Self::with(
                iterator,
                #[inline(always)]
                |state| Ok(if state.current.get().is_null() { Value::NULL } else { state.pass.key() }),
            );
            key.unwrap_or_default().move_to(result.cast());
        }
    }

    #[inline(never)]
    unsafe extern "C" fn advance(iterator: *mut zend_object_iterator) {
        // SAFETY: see `with`.
        unsafe {
            if (*iterator.cast::<Self>()).state.holds_counted() {
                unlikely();
                return Self::let_go_and_advance(iterator);
            }
            let _ = Self::with(iterator, State::step);
        }
    }

    /// Releasing the old value can run PHP code, which must come before a new one is lent.
    #[inline(never)]
    unsafe extern "C" fn let_go_and_advance(iterator: *mut zend_object_iterator) {
        // SAFETY: see `with`.
        unsafe {
            (*iterator.cast::<Self>()).state.hold(Value::NULL, ptr::null());
            if !ffi::ds_has_exception() {
                Self::advance(iterator);
            }
        }
    }

    unsafe extern "C" fn rewind(iterator: *mut zend_object_iterator) {
        // SAFETY: see `with`.
        unsafe {
            if Self::with(iterator, |state| state.pass.restart()).is_ok() {
                Self::advance(iterator);
                // `foreach` now releases its operand, which may run a destructor, and only then reads the value.
                (*iterator.cast::<Self>()).state.stop_lending();
            }
        }
    }

    unsafe extern "C" fn get_gc(
        iterator: *mut zend_object_iterator,
        table: *mut *mut zval,
        count: *mut c_int,
    ) -> *mut zend_array {
        // SAFETY: see `with`.
        unsafe {
            let state = &(*iterator.cast::<Self>()).state;
            tracing::report(table, count, |tracer| {
                state.pass.trace(tracer);
                (*state.made.get()).trace(tracer);
            });
        }
        ptr::null_mut()
    }
}
