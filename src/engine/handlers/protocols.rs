//! What `count()`, `==`, casts, dumps and old payloads ask of a native object.

use std::cmp::Ordering;
use std::ffi::c_int;
use std::ptr;

use crate::engine::error::{check_exception, enter};
use crate::engine::ffi::{
    FAILURE, SUCCESS, zend_array, zend_class_entry, zend_object, zend_unserialize_data, zval,
};
use crate::engine::values::class::is_user_function;
use crate::engine::{
    Array, Class, Error, Instance, Native, Object, Result, Str, Type, Value, check_stack, ffi,
};

const UNCOMPARABLE: c_int = 1;
const VAR_EXPORT: u32 = 3;

pub trait Countable: Native {
    fn count(&self) -> usize;
}

pub trait Compared: Native {
    /// `==` on the contents of two objects of one class.
    fn loosely_equals(this: &Instance<Self>, other: &Instance<Self>) -> Result<bool>;

    /// `<=>` on them, where what cannot be ordered is greater.
    fn compare(this: &Instance<Self>, other: &Instance<Self>) -> Result<Ordering> {
        Ok(if Self::loosely_equals(this, other)? { Ordering::Equal } else { Ordering::Greater })
    }
}

pub trait Dumped: Native {
    /// What `var_dump()` and `print_r()` show after the properties.
    fn dump(this: &Instance<Self>) -> Result<Array>;

    /// The properties, then the contents.
    fn debug_info(this: &Instance<Self>) -> Result<Array> {
        let contents = Self::dump(this)?;
        if !this.has_own_properties() {
            return Ok(contents);
        }
        let mut all = this.object().properties();
        contents.entries().try_for_each(|(key, value)| all.set(&key, value)).map(|()| all)
    }

    /// What `var_export()` passes to `__set_state()`.
    fn export(this: &Instance<Self>) -> Result<Array>;
}

pub trait Restored: Native {
    /// Fills a new object from the values in the `C:` format of ext-ds 1.4 and earlier.
    fn restore_flat(this: &Instance<Self>, values: &Array) -> Result<()>;
}

pub(in crate::engine) unsafe extern "C" fn count<T: Countable, const SUBCLASS: bool>(
    object: *mut zend_object,
    count: *mut i64,
) -> c_int {
    // SAFETY: this handler is installed only for the state `T`.
    let this = unsafe { Instance::<T>::from_raw(object) };
    if SUBCLASS && this.class().overrides("count") {
        // PHP then calls the method.
        return FAILURE;
    }
    // SAFETY: PHP passes a place for the result.
    enter(|| Ok(this.count() as i64)).map_or(FAILURE, |len| unsafe {
        count.write(len);
        SUCCESS
    })
}

pub(in crate::engine) unsafe extern "C" fn compare<T: Compared>(a: *mut zval, b: *mut zval) -> c_int {
    // SAFETY: PHP passes two defined zvals. We take counts, as comparing can run any code.
    let (left, right) = unsafe { (Value::assume_borrowed(a).read(), Value::assume_borrowed(b).read()) };
    let (Some(ours), Some(theirs)) = (left.as_object(), right.as_object()) else {
        // SAFETY: the arguments are unchanged.
        return unsafe { compare_properties(a, b) };
    };
    let order = enter(|| match (Instance::<T>::of(ours), Instance::<T>::of(theirs)) {
        (Some(this), Some(other)) if ours.class() == theirs.class() => {
            check_stack()?;
            T::compare(this, other)
                .and_then(|order| if order.is_eq() { ours.compare_properties(theirs) } else { Ok(order) })
        }
        _ => Ok(Ordering::Greater),
    });
    order.map_or(UNCOMPARABLE, |order| order as c_int)
}

/// Orders by properties as for any object, but throws on endless nesting, where PHP would die.
pub(in crate::engine) unsafe extern "C" fn compare_properties(a: *mut zval, b: *mut zval) -> c_int {
    // SAFETY: PHP passes two defined zvals. We take counts, as comparing can run any code.
    let (left, right) = unsafe { (Value::assume_borrowed(a).read(), Value::assume_borrowed(b).read()) };
    match (left.as_object(), right.as_object()) {
        (Some(ours), Some(theirs)) if ours.class() == theirs.class() => {
            enter(|| ours.compare_properties(theirs)).map_or(UNCOMPARABLE, |order| order as c_int)
        }
        // SAFETY: the arguments are unchanged. PHP compares an object with a scalar by casting it.
        _ => unsafe { ffi::std_object_handlers.compare.map_or(UNCOMPARABLE, |compare| compare(a, b)) },
    }
}

/// As in ext-ds, `(string)` gives `object(Class)`, unless a subclass has `__toString`.
pub(in crate::engine) unsafe extern "C" fn cast(
    object: *mut zend_object,
    result: *mut zval,
    target: c_int,
) -> c_int {
    // SAFETY: the object is alive, and PHP passes a place for the result.
    unsafe {
        let class = Class::from_raw((*object).ce);
        if target != Type::Str as c_int || !(*class.raw()).__tostring.is_null() {
            return ffi::std_object_handlers.cast_object.map_or(FAILURE, |cast| cast(object, result, target));
        }
        let name = class.name();
        let text = crate::engine::vec_of([b"object(", name.bytes(), b")"].into_iter().flatten().copied());
        Value::from(Str::new(&text)).move_to(result.cast());
    }
    SUCCESS
}

pub(in crate::engine) unsafe extern "C" fn debug_info<T: Dumped>(
    object: *mut zend_object,
    is_temporary: *mut c_int,
) -> *mut zend_array {
    // SAFETY: this handler is installed only for the state `T`, and PHP passes a place for the flag.
    unsafe {
        let method = (*(*object).ce).__debugInfo;
        if !method.is_null() && is_user_function(method) {
            return ffi::std_object_handlers
                .get_debug_info
                .map_or(ptr::null_mut(), |info| info(object, is_temporary));
        }
        is_temporary.write(1);
        table_of(object, T::debug_info)
    }
}

pub(in crate::engine) unsafe extern "C" fn properties_for<T: Dumped>(
    object: *mut zend_object,
    purpose: u32,
) -> *mut zend_array {
    // SAFETY: this handler is installed only for the state `T`.
    unsafe {
        if purpose == VAR_EXPORT {
            table_of(object, T::export)
        } else {
            ffi::zend_std_get_properties_for(object, purpose)
        }
    }
}

/// `var_export()` always writes a call of `__set_state()`, which only a subclass can supply here.
pub fn check_own_import(class: Class) -> Result<()> {
    if class.overrides("__set_state") { Ok(()) } else { Err(Error::NotExportable(class).into()) }
}

pub(in crate::engine) unsafe extern "C" fn properties_unless_exported(
    object: *mut zend_object,
    purpose: u32,
) -> *mut zend_array {
    // SAFETY: the object is alive.
    let class = unsafe { Class::from_raw((*object).ce) };
    // PHP goes on exporting after an exception, and the first is the one to report.
    if purpose == VAR_EXPORT && enter(|| check_exception().and_then(|()| check_own_import(class))).is_err() {
        return Array::empty().into_raw();
    }
    // SAFETY: the arguments are unchanged.
    unsafe { ffi::zend_std_get_properties_for(object, purpose) }
}

/// # Safety
/// The object is alive and has the state `T`.
unsafe fn table_of<T: Native>(
    object: *mut zend_object,
    describe: impl FnOnce(&Instance<T>) -> Result<Array>,
) -> *mut zend_array {
    let table = enter(|| {
        // PHP goes on dumping after an exception, so it is given nothing more to descend into.
        check_exception()?;
        check_stack()?;
        // SAFETY: as the caller promises; our count lasts while PHP code may run.
        let (this, _keep) = unsafe { (Instance::from_raw(object), Object::shared(object)) };
        describe(this)
    });
    table.unwrap_or_else(|_| Array::empty()).into_raw()
}

/// Without a handler, PHP would open a `C:` payload as an empty object.
pub(in crate::engine) extern "C" fn refuse_flat_payload(
    _: *mut zval,
    _: *mut zend_class_entry,
    _: *const u8,
    _: usize,
    _: *mut zend_unserialize_data,
) -> c_int {
    let _: Result<()> = enter(|| Err(Error::Unserialize.into()));
    FAILURE
}

pub(in crate::engine) unsafe extern "C" fn unserialize<T: Restored>(
    result: *mut zval,
    entry: *mut zend_class_entry,
    body: *const u8,
    length: usize,
    _: *mut zend_unserialize_data,
) -> c_int {
    let restored = enter(|| {
        check_stack()?;
        // SAFETY: PHP passes a class, a place for the object, and a body of that length. The
        // object is in place before the body is read, which may refer to it.
        let (object, values, valid) = unsafe {
            let object = Class::from_raw(entry).instantiate()?;
            Value::from(object.clone()).move_to(result.cast());
            let mut valid = false;
            let values = Value::filled_by(|list| valid = ffi::ds_unserialize_values(list, body, length));
            (object, Array(values), valid)
        };
        check_exception()?;
        T::restore_flat(Instance::of(&object).filter(|_| valid).ok_or_else(|| Error::Unserialize)?, &values)
    });
    restored.map_or(FAILURE, |()| SUCCESS)
}
