//! Making iterators that `foreach` can drive.

use std::cell::UnsafeCell;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr;

use super::error::enter;
use super::ffi::{
    self, FAILURE, SUCCESS, zend_array, zend_object_iterator, zend_object_iterator_funcs, zval,
};
use super::{Object, Result, Trace, Traversal, Type, Value, gc};

/// One pass of `foreach`. Only `rewind` and `advance` may run PHP code.
pub trait Walk: Trace + 'static {
    fn rewind(&self) -> Result<()>;
    fn advance(&self) -> Result<()>;
    fn is_valid(&self) -> bool;
    fn current(&self) -> Option<Current<'_>>;
    fn key(&self) -> Value;
}

/// The value at a walk's position. It is copied before any PHP code runs.
pub struct Current<'a>(Place, PhantomData<&'a Value>);

enum Place {
    Stored(*const Value),
    Made(Value),
}

impl<'a> Current<'a> {
    /// Saves counting a reference, unless the element is one that PHP would bind to.
    #[inline(always)]
    pub fn stored(element: &'a Value) -> Self {
        if element.is(Type::Reference) {
            Self::made(element.read())
        } else {
            Self(Place::Stored(element), PhantomData)
        }
    }

    #[inline(always)]
    pub fn made(value: Value) -> Self {
        Self(Place::Made(value), PhantomData)
    }

    #[inline(always)]
    pub(super) fn outliving_its_borrow<'b>(self) -> Current<'b> {
        Current(self.0, PhantomData)
    }
}

impl Traversal {
    pub fn of<W: Walk>(walk: W) -> Traversal {
        const { assert!(align_of::<W>() <= 8) };
        // SAFETY: every field of the new block is written. PHP frees it after `Walker::release`.
        unsafe {
            let walker = ffi::ds_allocate(size_of::<Walker<W>>()).cast::<Walker<W>>();
            (&raw mut (*walker).state).write(State {
                walk,
                made: UnsafeCell::new(Value::NULL),
                may_lend: ffi::ds_is_starting_foreach(),
            });
            (&raw mut (*walker).base.data).cast::<Option<Value>>().write(None);
            (*walker).base.funcs = &Walker::<W>::FUNCTIONS;
            (*walker).base.index = 0;
            ffi::zend_iterator_init(walker.cast());
            Traversal(Object::assume_owned(walker.cast()))
        }
    }
}

#[repr(C)]
struct Walker<W> {
    base: zend_object_iterator,
    state: State<W>,
}

struct State<W> {
    walk: W,
    /// Holds a current value that is stored nowhere else, until the walk moves on.
    made: UnsafeCell<Value>,
    /// `foreach` copies the current value at once. Others, such as `yield from`, may run a
    /// destructor first, so they cannot be given a pointer into storage.
    may_lend: bool,
}

impl<W> State<W> {
    #[inline(always)]
    fn holds_counted(&self) -> bool {
        // SAFETY: nothing borrows the value beyond a moment like this.
        unsafe { &*self.made.get() }.is_counted()
    }

    #[cold]
    #[inline(never)]
    fn let_go(&self) {
        // SAFETY: the old value is released after the write.
        drop(unsafe { Value::NULL.swap_into(self.made.get()) });
    }
}

impl<W: Walk> Walker<W> {
    const FUNCTIONS: zend_object_iterator_funcs = zend_object_iterator_funcs {
        dtor: Some(Self::release),
        valid: Some(Self::valid),
        get_current_data: Some(Self::current),
        get_current_key: Some(Self::key),
        move_forward: Some(Self::advance),
        rewind: Some(Self::rewind),
        invalidate_current: None,
        get_gc: Some(Self::get_gc),
    };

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
        if let Ok(true) = unsafe { Self::with(iterator, |state| Ok(state.walk.is_valid())) } {
            SUCCESS
        } else {
            FAILURE
        }
    }

    unsafe extern "C" fn current(iterator: *mut zend_object_iterator) -> *mut zval {
        // SAFETY: see `with`. What `made` held is either uncounted or released first.
        let current = unsafe {
            Self::with(
                iterator,
                #[inline(always)]
                |state| {
                    if state.holds_counted() {
                        return Ok(Self::current_again(iterator).cast_const().cast());
                    }
                    Ok(match state.walk.current().map(|current| current.0) {
                        Some(Place::Stored(element)) if state.may_lend => element,
                        Some(Place::Stored(element)) => {
                            (*element).share().move_to(state.made.get());
                            state.made.get()
                        }
                        Some(Place::Made(value)) => {
                            value.move_to(state.made.get());
                            state.made.get()
                        }
                        None => ptr::null(),
                    })
                },
            )
        };
        current.map_or(ptr::null_mut(), |value| value.cast_mut().cast())
    }

    #[cold]
    #[inline(never)]
    unsafe extern "C" fn current_again(iterator: *mut zend_object_iterator) -> *mut zval {
        // SAFETY: see `with`.
        unsafe {
            (*iterator.cast::<Self>()).state.let_go();
            Self::current(iterator)
        }
    }

    unsafe extern "C" fn key(iterator: *mut zend_object_iterator, result: *mut zval) {
        // SAFETY: see `with`. PHP passes a place for the result.
        unsafe {
            Self::with(iterator, |state| Ok(state.walk.key())).unwrap_or_default().move_to(result.cast())
        };
    }

    unsafe extern "C" fn advance(iterator: *mut zend_object_iterator) {
        // SAFETY: see `with`.
        let _ = unsafe {
            Self::with(
                iterator,
                #[inline(always)]
                |state| {
                    let advanced = state.walk.advance();
                    if state.holds_counted() {
                        state.let_go();
                    }
                    advanced
                },
            )
        };
    }

    unsafe extern "C" fn rewind(iterator: *mut zend_object_iterator) {
        // SAFETY: see `with`.
        let _ = unsafe { Self::with(iterator, |state| state.walk.rewind()) };
    }

    unsafe extern "C" fn get_gc(
        iterator: *mut zend_object_iterator,
        table: *mut *mut zval,
        count: *mut c_int,
    ) -> *mut zend_array {
        // SAFETY: see `with`.
        unsafe {
            let state = &(*iterator.cast::<Self>()).state;
            gc::report(table, count, |tracer| {
                state.walk.trace(tracer);
                (*state.made.get()).trace(tracer);
            });
        }
        ptr::null_mut()
    }
}
