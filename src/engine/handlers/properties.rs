//! The `->` syntax, for native objects whose entries are also properties.

use std::ffi::{c_int, c_void};

use crate::engine::error::enter;
use crate::engine::ffi::{zend_object, zend_string, zval};
use crate::engine::handlers::dimensions::{READ, READ_IF_SET};
use crate::engine::{Dimensions, Instance, Lender, Lent, Object, Result, Str, Value, ffi};

const E_WARNING: c_int = 2;

type Cache = *mut *mut c_void;

pub trait Properties: Dimensions {
    fn property(this: &Instance<Self>, name: &Str) -> Result<Option<Value>>;
}

/// Declared properties, and a subclass's own magic method, are left to the standard handlers. Gives
/// the cache that those may fill.
///
/// The optimizer lets reads and writes of one name share a cache, and the VM bypasses all handlers
/// once that is filled. So only a declared property, which is standard in every way, may have one.
///
/// # Safety
/// The object and the name are alive.
#[inline]
unsafe fn standard_cache<const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    magic: *mut ffi::zend_function,
    cache: Cache,
) -> Option<Cache> {
    // SAFETY: as the caller promises.
    if SUBCLASS && unsafe { ffi::ds_declares_property((*object).ce, name) } {
        return Some(cache);
    }
    (SUBCLASS && !magic.is_null()).then(std::ptr::null_mut)
}

/// # Safety
/// The object is alive and has the state `T`, and the name is alive.
#[inline(always)]
unsafe fn with_name<T: Properties, R>(
    object: *mut zend_object,
    name: *mut zend_string,
    body: impl FnOnce(&Instance<T>, &Str) -> Result<R>,
) -> Result<R> {
    // SAFETY: as the caller promises; our counts last while PHP code may run.
    enter(|| unsafe {
        let _keep = Object::shared(object);
        body(Instance::from_raw(object), &Str::shared(name))
    })
}

/// After fetching for a write, the VM takes the property's type from the cache, whatever class filled it.
///
/// # Safety
/// `cache` is null or what PHP passed.
unsafe fn forget(cache: Cache) {
    if !cache.is_null() {
        // SAFETY: a property's cache has three words.
        unsafe { cache.write_bytes(0, 3) };
    }
}

pub(in crate::engine) unsafe extern "C" fn read<T: Properties, const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    mode: c_int,
    cache: Cache,
    result: *mut zval,
) -> *mut zval {
    // SAFETY: this handler is installed only for the state `T`, and PHP passes a place for the result.
    unsafe {
        if let Some(cache) = standard_cache::<SUBCLASS>(object, name, (*(*object).ce).__get, cache) {
            return ext_php_rs::ffi::zend_std_read_property(object, name, mode, cache, result);
        }
        let found = with_name(object, name, |this, name| {
            if mode != READ && mode != READ_IF_SET {
                return T::lend(this, Some(name), Lender::for_result(result, mode).never_in_place());
            }
            let value = T::property(this, name)?;
            if value.is_none() && mode == READ {
                let (class, name) = (this.class().name(), name.bytes().as_ptr());
                ffi::zend_error(
                    E_WARNING,
                    c"Undefined property: %s::$%s".as_ptr(),
                    class.bytes().as_ptr(),
                    name,
                );
            }
            Ok(Lent::copy(value.unwrap_or_default()))
        });
        found.unwrap_or_else(|_| Lent::copy(Value::NULL)).hand_over(result)
    }
}

/// With no pointer on offer, PHP reads and then writes, so that `++` and `.=` pass the rules.
pub(in crate::engine) unsafe extern "C" fn pointer<const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    mode: c_int,
    cache: Cache,
) -> *mut zval {
    // SAFETY: PHP passes a live object and name.
    unsafe {
        if let Some(cache) = standard_cache::<SUBCLASS>(object, name, std::ptr::null_mut(), cache) {
            return ext_php_rs::ffi::zend_std_get_property_ptr_ptr(object, name, mode, cache);
        }
        forget(cache);
    }
    std::ptr::null_mut()
}

pub(in crate::engine) unsafe extern "C" fn write<T: Properties, const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    value: *mut zval,
    cache: Cache,
) -> *mut zval {
    // SAFETY: this handler is installed only for the state `T`, and PHP passes a defined value.
    unsafe {
        if let Some(cache) = standard_cache::<SUBCLASS>(object, name, (*(*object).ce).__set, cache) {
            return ext_php_rs::ffi::zend_std_write_property(object, name, value, cache);
        }
        let _ = with_name(object, name, |this, name| {
            T::write(this, Some(name), &Value::assume_borrowed(value).read())
        });
    }
    value
}

pub(in crate::engine) unsafe extern "C" fn has<T: Properties, const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    test: c_int,
    cache: Cache,
) -> c_int {
    const IS_SET: c_int = 0;
    const IS_NOT_EMPTY: c_int = 1;
    // SAFETY: this handler is installed only for the state `T`.
    unsafe {
        if let Some(cache) = standard_cache::<SUBCLASS>(object, name, (*(*object).ce).__isset, cache) {
            return ext_php_rs::ffi::zend_std_has_property(object, name, test, cache);
        }
        let found = with_name(object, name, T::property).ok().flatten();
        let holds = found.is_some_and(|value| match test {
            IS_SET => !value.is_null(),
            IS_NOT_EMPTY => value.is_truthy(),
            _ => true,
        });
        holds.into()
    }
}

pub(in crate::engine) unsafe extern "C" fn unset<T: Properties, const SUBCLASS: bool>(
    object: *mut zend_object,
    name: *mut zend_string,
    cache: Cache,
) {
    // SAFETY: this handler is installed only for the state `T`.
    unsafe {
        if let Some(cache) = standard_cache::<SUBCLASS>(object, name, (*(*object).ce).__unset, cache) {
            return ext_php_rs::ffi::zend_std_unset_property(object, name, cache);
        }
        let _ = with_name(object, name, |this, name| T::unset(this, name));
    }
}

/// `unset()` leaves null in a declared property, and does nothing to any other.
pub(in crate::engine) unsafe extern "C" fn reset_to_null(
    object: *mut zend_object,
    name: *mut zend_string,
    _: Cache,
) {
    // SAFETY: PHP passes a live object and name, and copies the value.
    unsafe {
        if ffi::ds_declares_property((*object).ce, name) {
            let mut null = Value::NULL;
            ext_php_rs::ffi::zend_std_write_property(
                object,
                name,
                (&raw mut null).cast(),
                std::ptr::null_mut(),
            );
        }
    }
}
