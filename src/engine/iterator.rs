//! Iteration in both directions: `foreach` over our objects, and our reading of any Traversable.

use std::cell::{Cell, UnsafeCell};
use std::ffi::c_int;
use std::ptr;

use super::error::{check_exception, enter};
use super::ffi::{
    self, FAILURE, SUCCESS, zend_array, zend_class_entry, zend_object_iterator, zend_object_iterator_funcs,
    zval,
};
use super::{Error, Instance, Native, Object, Result, RunCell, Trace, Tracer, Value, check_stack, gc};

/// One pass of `foreach`.
pub trait Walk: Trace + 'static {
    fn rewind(&mut self) -> Result<()>;

    /// The next key and value. Without a key, entries are numbered from zero.
    fn step(&mut self) -> Result<Option<(Option<Value>, Value)>>;
}

pub trait Iterated: Native {
    fn iterate(this: &Instance<Self>) -> Result<Traversal>;
}

/// An iterator of the engine, which is what `foreach` drives.
#[derive(Clone)]
pub struct Traversal(Object);

impl Traversal {
    /// Starts on a Traversable, without rewinding it yet.
    pub fn over(object: &Object) -> Result<Traversal> {
        check_exception().and_then(|()| check_stack())?;
        let class = object.class().raw();
        // SAFETY: the handler belongs to this object's class, and returns an iterator or null.
        let iterator = unsafe {
            let open = (*class).get_iterator.ok_or(Error::NotIterable)?;
            let iterator = open(class, (&raw const **object).cast_mut().cast(), 0);
            (!iterator.is_null()).then(|| Traversal(Object::assume_owned(iterator.cast())))
        };
        check_exception()?;
        Ok(iterator.ok_or(Error::NotIterable)?)
    }

    pub fn of<W: Walk>(walk: W) -> Traversal {
        const { assert!(align_of::<W>() <= 8) };
        // SAFETY: every field of the new block is written. PHP frees it after `Walker::release`.
        unsafe {
            let walker = ffi::ds_allocate(size_of::<Walker<W>>()).cast::<Walker<W>>();
            let progress =
                Progress { walk: RunCell::new(walk), current: UnsafeCell::new(None), steps: Cell::new(0) };
            (&raw mut (*walker).progress).write(progress);
            (&raw mut (*walker).base.data).cast::<Option<Value>>().write(None);
            (*walker).base.funcs = &Walker::<W>::FUNCTIONS;
            (*walker).base.index = 0;
            ffi::zend_iterator_init(walker.cast());
            Traversal(Object::assume_owned(walker.cast()))
        }
    }

    fn raw(&self) -> *mut zend_object_iterator {
        self.0.raw().cast()
    }

    fn functions(&self) -> &zend_object_iterator_funcs {
        // SAFETY: an iterator's functions are static.
        unsafe { &*(*self.raw()).funcs }
    }

    /// Calls one of the iterator's own functions, if it has it.
    #[inline]
    fn call<R>(
        &self,
        function: Option<unsafe extern "C" fn(*mut zend_object_iterator) -> R>,
    ) -> Result<Option<R>> {
        // A destructor may have thrown since the last call, and a generator would then never return.
        check_exception()?;
        // SAFETY: the function is this iterator's, which we keep alive.
        let result = function.map(|function| unsafe { function(self.raw()) });
        check_exception().map(|()| result)
    }

    pub fn rewind(&self) -> Result<()> {
        check_stack()?;
        // SAFETY: the index is for whoever drives the iterator.
        unsafe { (*self.raw()).index = 0 };
        self.call(self.functions().rewind).map(drop)
    }

    #[inline]
    pub fn advance(&self) -> Result<()> {
        check_stack()?;
        // SAFETY: as in `rewind`.
        unsafe { (*self.raw()).index += 1 };
        self.call(self.functions().move_forward).map(drop)
    }

    #[inline]
    pub fn is_valid(&self) -> Result<bool> {
        Ok(self.call(self.functions().valid)? == Some(SUCCESS))
    }

    #[inline]
    pub fn current(&self) -> Result<Value> {
        let current = self.call(self.functions().get_current_data)?.unwrap_or(ptr::null_mut());
        // SAFETY: the result is null or a zval, which is copied at once.
        Ok(unsafe { current.cast::<Option<Value>>().as_ref() }
            .and_then(Option::as_ref)
            .map_or(Value::NULL, Value::read))
    }

    #[inline]
    pub fn key(&self) -> Result<Value> {
        // SAFETY: the function is this iterator's, and writes an owned zval.
        let key = unsafe {
            match self.functions().get_current_key {
                Some(key) => Value::filled_by(|result| key(self.raw(), result.cast())).into_plain(),
                None => Value::from((*self.raw()).index as i64),
            }
        };
        check_exception().map(|()| key)
    }
}

impl Trace for Traversal {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

#[repr(C)]
struct Walker<W> {
    base: zend_object_iterator,
    progress: Progress<W>,
}

struct Progress<W> {
    walk: RunCell<W>,
    /// Borrowed only for moments in which no PHP code runs.
    current: UnsafeCell<Option<(Option<Value>, Value)>>,
    steps: Cell<usize>,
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
    /// The iterator was made by `Traversal::of::<W>`, and is alive for `'a`. That holds in all the
    /// functions below, since only such iterators have them.
    #[inline]
    unsafe fn progress<'a>(iterator: *mut zend_object_iterator) -> &'a Progress<W> {
        // SAFETY: as the caller promises.
        unsafe { &(*iterator.cast::<Self>()).progress }
    }

    unsafe extern "C" fn release(iterator: *mut zend_object_iterator) {
        let _ = enter(|| {
            // SAFETY: PHP calls this once, when nothing else can reach the iterator.
            unsafe { (&raw mut (*iterator.cast::<Self>()).progress).drop_in_place() };
            Ok(())
        });
    }

    unsafe extern "C" fn valid(iterator: *mut zend_object_iterator) -> c_int {
        // SAFETY: see `progress`.
        if unsafe { (*Self::progress(iterator).current.get()).is_some() } { SUCCESS } else { FAILURE }
    }

    unsafe extern "C" fn current(iterator: *mut zend_object_iterator) -> *mut zval {
        // SAFETY: see `progress`. PHP copies the value before it moves on.
        unsafe {
            (*Self::progress(iterator).current.get())
                .as_mut()
                .map_or(ptr::null_mut(), |entry| (&raw mut entry.1).cast())
        }
    }

    unsafe extern "C" fn key(iterator: *mut zend_object_iterator, result: *mut zval) {
        // SAFETY: see `progress`. PHP passes a place for the result.
        unsafe {
            let progress = Self::progress(iterator);
            let key = match &*progress.current.get() {
                Some((Some(key), _)) => key.share(),
                Some((None, _)) => Value::from(progress.steps.get() - 1),
                None => Value::NULL,
            };
            key.move_to(result.cast());
        }
    }

    unsafe extern "C" fn advance(iterator: *mut zend_object_iterator) {
        // SAFETY: see `progress`.
        let progress = unsafe { Self::progress(iterator) };
        let _ = enter(
            #[inline(always)]
            || {
                let next = progress.walk.run(W::step).unwrap_or(None);
                progress.steps.set(progress.steps.get() + 1);
                // SAFETY: the previous entry is released after the borrow has ended.
                drop(unsafe { progress.current.get().replace(next) });
                Ok(())
            },
        );
    }

    unsafe extern "C" fn rewind(iterator: *mut zend_object_iterator) {
        // SAFETY: see `progress`.
        unsafe {
            let progress = Self::progress(iterator);
            if enter(|| progress.walk.run(W::rewind)).is_ok() {
                progress.steps.set(0);
                Self::advance(iterator);
            }
        }
    }

    unsafe extern "C" fn get_gc(
        iterator: *mut zend_object_iterator,
        table: *mut *mut zval,
        count: *mut c_int,
    ) -> *mut zend_array {
        // SAFETY: see `progress`.
        unsafe {
            let progress = Self::progress(iterator);
            gc::report(table, count, |tracer| {
                progress.walk.trace(tracer);
                (*progress.current.get()).trace(tracer);
            });
        }
        ptr::null_mut()
    }
}

pub(super) unsafe extern "C" fn get_iterator<T: Iterated>(
    _: *mut zend_class_entry,
    object: *mut zval,
    by_reference: c_int,
) -> *mut zend_object_iterator {
    let traversal = enter(|| {
        if by_reference != 0 {
            return Err(Error::IterateByReference.into());
        }
        // SAFETY: PHP passes a defined zval.
        let object = unsafe { Value::assume_borrowed(object) }.read();
        T::iterate(Instance::of(&object).ok_or(Error::NotIterable)?)
    });
    traversal.map_or(ptr::null_mut(), |traversal| traversal.0.into_raw().cast())
}
