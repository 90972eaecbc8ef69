//! Driving any of PHP's iterators, ours or foreign, as `foreach` does.

use std::ffi::c_int;
use std::ptr;

use crate::engine::error::{check_exception, enter};
use crate::engine::ffi::{SUCCESS, zend_class_entry, zend_object_iterator, zend_object_iterator_funcs, zval};
use crate::engine::{Class, Error, Instance, Native, Object, Result, Trace, Tracer, Value, check_stack};

pub trait Iterated: Native {
    fn iterate(this: &Instance<Self>) -> Result<Traversal>;
}

/// An iterator of the engine, which is what `foreach` drives.
#[derive(Clone)]
pub struct Traversal(pub(in crate::engine) Object);

impl Traversal {
    /// Starts on a Traversable, without rewinding it yet.
    pub fn over(object: &Object) -> Result<Traversal> {
        check_exception().and_then(|()| check_stack())?;
        let class = object.class().raw();
        // SAFETY: the handler belongs to this object's class, and returns an iterator or null.
        let iterator = unsafe {
            let open = (*class).get_iterator.ok_or_else(|| Error::NotIterable)?;
            let iterator = open(class, (&raw const **object).cast_mut().cast(), 0);
            (!iterator.is_null()).then(|| Traversal(Object::assume_owned(iterator.cast())))
        };
        check_exception()?;
        Ok(iterator.ok_or_else(|| Error::NotIterable)?)
    }

    /// The Iterator that this moves, if the position is that object's own.
    pub fn shared_position(&self) -> Option<Object> {
        // SAFETY: an iterator's data is a zval, which is copied at once.
        let data =
            unsafe { (*(&raw const (*self.raw()).data).cast::<Option<Value>>()).as_ref()?.as_object()? };
        let class = data.class();
        let walks_apart = || class.is_a(Class::builtin("SplDoublyLinkedList")) && !class.overrides("rewind");
        (class.is_a(Class::iterator()) && !walks_apart()).then(|| data.clone())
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

pub(in crate::engine) unsafe extern "C" fn get_iterator<T: Iterated>(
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
        T::iterate(Instance::of(&object).ok_or_else(|| Error::NotIterable)?)
    });
    traversal.map_or(ptr::null_mut(), |traversal| traversal.0.into_raw().cast())
}
