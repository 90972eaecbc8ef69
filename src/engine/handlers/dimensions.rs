//! The `[]` syntax on native objects.

use std::ffi::c_int;
use std::ptr;

use crate::engine::error::enter;
use crate::engine::ffi::{zend_object, zval};
use crate::engine::values::class::is_user_function;
use crate::engine::{Instance, Native, Object, Result, Type, Value, ffi};

pub(in crate::engine) const READ: c_int = 0;
const WRITE: c_int = 1;
pub(in crate::engine) const READ_IF_SET: c_int = 3;
const UNSET: c_int = 5;

/// An offset is `None` in `$c[]`.
pub trait Dimensions: Native {
    fn read(this: &Instance<Self>, offset: Option<&Value>) -> Result<Value>;

    /// A shortcut for `read`, which runs no PHP code. `offset` may be a reference.
    #[inline(always)]
    fn read_at_once(_this: &Instance<Self>, _offset: &Value) -> Option<Value> {
        None
    }

    /// A shortcut for `write`, which runs no PHP code until it has written.
    #[inline(always)]
    fn write_at_once(_this: &Instance<Self>, _offset: Option<&Value>, _value: &Value) -> Option<()> {
        None
    }

    /// A shortcut for `isset()`, which runs no PHP code. `offset` may be a reference.
    #[inline(always)]
    fn is_set_at_once(_this: &Instance<Self>, _offset: &Value) -> Option<bool> {
        None
    }

    /// The left side of `??`: null if there is nothing.
    fn read_if_set(this: &Instance<Self>, offset: &Value) -> Result<Value>;

    /// What `isset()` and `empty()` look at: null if there is nothing.
    fn test(this: &Instance<Self>, offset: &Value) -> Result<Value> {
        Self::read_if_set(this, offset)
    }

    /// Gives an element to a nested write or a reference. No PHP code may run after `Lender::lend`.
    fn lend(this: &Instance<Self>, offset: Option<&Value>, lender: Lender) -> Result<Lent>;

    fn write(this: &Instance<Self>, offset: Option<&Value>, value: &Value) -> Result<()>;

    fn unset(this: &Instance<Self>, offset: &Value) -> Result<()>;
}

/// What PHP is about to do with the element that it asks for.
#[derive(Clone, Copy, PartialEq)]
enum Intent {
    Unknown,
    /// `$c[0][1] = ...` or `$c[0]->name = ...`
    WriteInside,
    /// `$c[0]++`
    Step,
    /// `$c[0] = &$variable`
    Bind,
    /// Any of these: `ds.vm_shortcuts` is off, so the next opcode is not read.
    Unseen,
}

/// Lends PHP an element in the cheapest way that is safe.
///
/// A pointer into storage dangles if an error handler or destructor changes the collection
/// before PHP writes through it. So it is given only when PHP's very next step is a write that
/// runs no code first. Otherwise the element becomes a reference, which PHP holds for itself.
#[derive(Clone, Copy)]
pub struct Lender {
    intent: Intent,
    may_create: bool,
}

pub struct Lent(Loan);

enum Loan {
    Value(Value),
    InPlace(*mut Value),
}

impl Lent {
    /// A copy, about which PHP gives notice that writing to it has no effect, unless it is an object.
    pub fn copy(value: Value) -> Lent {
        Lent(Loan::Value(value))
    }

    /// Whether the element may be a reference from now on.
    pub fn leaves_reference(&self, lender: Lender) -> bool {
        !matches!(self.0, Loan::InPlace(_)) || lender.intent == Intent::Bind
    }

    /// # Safety
    /// `result` is the place that PHP passed to the handler.
    pub(in crate::engine) unsafe fn hand_over(self, result: *mut zval) -> *mut zval {
        match self.0 {
            Loan::InPlace(slot) => slot.cast(),
            Loan::Value(value) => {
                // SAFETY: as the caller promises.
                unsafe { value.move_to(result.cast()) };
                result
            }
        }
    }
}

impl Lender {
    /// # Safety
    /// `result` is the place that PHP passed to the handler.
    pub(in crate::engine) unsafe fn for_result(result: *mut zval, mode: c_int) -> Lender {
        // SAFETY: the pointer is only compared.
        let intent = match unsafe { ffi::ds_write_intent(result) } {
            1 => Intent::WriteInside,
            2 => Intent::Step,
            3 => Intent::Bind,
            4 if mode == UNSET => Intent::WriteInside,
            4 => Intent::Unseen,
            _ => Intent::Unknown,
        };
        Lender { intent, may_create: mode == WRITE }
    }

    /// For when PHP code could still run before the write.
    pub(in crate::engine) fn never_in_place(self) -> Lender {
        if self.may_write_inside() { self } else { Lender { intent: Intent::Unknown, ..self } }
    }

    /// Whether an array would create a missing element here.
    pub fn may_create(self) -> bool {
        self.may_create
    }

    /// Whether PHP will write inside the element, for which a copy of an object serves.
    pub fn writes_inside(self) -> bool {
        self.intent == Intent::WriteInside
    }

    /// As `writes_inside`, or else there is no telling.
    pub fn may_write_inside(self) -> bool {
        matches!(self.intent, Intent::WriteInside | Intent::Unseen)
    }

    pub fn lend(self, element: &mut Value) -> Lent {
        // SAFETY: the element is a defined zval that we may write.
        unsafe { self.lend_raw(element) }
    }

    /// # Safety
    /// `slot` is a defined zval that we may write.
    pub(in crate::engine) unsafe fn lend_raw(self, slot: *mut Value) -> Lent {
        // SAFETY: as the caller promises. PHP unwraps a reference that only the slot holds.
        unsafe {
            let in_place =
                self.intent == Intent::Bind || self.intent == Intent::Step && (*slot).as_number().is_some();
            // Before it writes, PHP roots the old value, which starts the collector if that fills its buffer.
            if self.intent == Intent::Bind && (*slot).peek().is_collectable() {
                ffi::ds_root_quietly((*slot).peek().pointer());
            }
            if !(*slot).is(Type::Reference) {
                ffi::ds_make_reference(slot);
            }
            Lent(if in_place { Loan::InPlace(slot) } else { Loan::Value((*slot).share()) })
        }
    }
}

/// A copy of an offset or value from the VM, whose variables can be changed by any PHP code
/// that runs while we work.
///
/// # Safety
/// `zval` is null or valid.
#[inline(always)]
unsafe fn operand(zval: *mut zval) -> Option<Value> {
    // SAFETY: as the caller promises.
    unsafe {
        zval.cast::<Option<Value>>().as_ref().map(|value| value.as_ref().map_or(Value::NULL, Value::read))
    }
}

/// The methods of ArrayAccess that stand for one form of `[]`.
#[derive(Clone, Copy)]
enum Access {
    Get,
    Exists,
    ExistsThenGet,
    Set,
    Unset,
}

impl Access {
    #[inline(always)]
    fn reading(mode: c_int) -> Access {
        if mode == READ_IF_SET { Access::ExistsThenGet } else { Access::Get }
    }

    /// Whether a subclass has its own, which PHP's standard handler then calls.
    ///
    /// # Safety
    /// The object is alive and implements ArrayAccess.
    #[inline(always)]
    unsafe fn is_overridden<const SUBCLASS: bool>(self, object: *mut zend_object) -> bool {
        // SAFETY: PHP fills this table for every class that implements ArrayAccess.
        SUBCLASS
            && unsafe {
                let methods = &*(*(*object).ce).arrayaccess_funcs_ptr;
                match self {
                    Access::Get => is_user_function(methods.zf_offsetget),
                    Access::Exists => is_user_function(methods.zf_offsetexists),
                    Access::ExistsThenGet => {
                        is_user_function(methods.zf_offsetexists) || is_user_function(methods.zf_offsetget)
                    }
                    Access::Set => is_user_function(methods.zf_offsetset),
                    Access::Unset => is_user_function(methods.zf_offsetunset),
                }
            }
    }
}

/// # Safety
/// `zval` is null or valid, and no PHP code runs while the result is in use.
#[inline(always)]
unsafe fn as_given<'a>(zval: *mut zval) -> Option<Option<&'a Value>> {
    // SAFETY: as the caller promises.
    unsafe { zval.cast::<Option<Value>>().as_ref().map(Option::as_ref) }
}

pub(in crate::engine) unsafe extern "C" fn read<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
    mode: c_int,
    result: *mut zval,
) -> *mut zval {
    // SAFETY: this handler is installed only for the state `T`, and PHP passes a place for the result.
    unsafe {
        let is_plain =
            matches!(mode, READ | READ_IF_SET) && !Access::reading(mode).is_overridden::<SUBCLASS>(object);
        match enter(
            #[inline(always)]
            || {
                Ok(as_given(offset).flatten().filter(|_| is_plain).and_then(
                    #[inline(always)]
                    |offset| T::read_at_once(Instance::from_raw(object), offset),
                ))
            },
        ) {
            Ok(Some(value)) => Lent::copy(value).hand_over(result),
            Ok(None) => read_generally::<T, SUBCLASS>(object, offset, mode, result),
            Err(_) => ptr::null_mut(),
        }
    }
}

#[inline(never)]
unsafe extern "C" fn read_generally<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
    mode: c_int,
    result: *mut zval,
) -> *mut zval {
    // SAFETY: this handler is installed only for the state `T`, and the VM holds the object.
    unsafe {
        if Access::reading(mode).is_overridden::<SUBCLASS>(object)
            && let Some(through_methods) = ffi::std_object_handlers.read_dimension
        {
            return through_methods(object, offset, mode, result);
        }
        let this = Instance::<T>::from_raw(object);
        let found = enter(
            #[inline(always)]
            || {
                let offset = operand(offset);
                match (mode, &offset) {
                    (READ, _) | (READ_IF_SET, None) => T::read(this, offset.as_ref()).map(Lent::copy),
                    (READ_IF_SET, Some(offset)) => T::read_if_set(this, offset).map(Lent::copy),
                    _ => lend(this, offset, mode, result),
                }
            },
        );
        found.map_or(ptr::null_mut(), |found| found.hand_over(result))
    }
}

/// # Safety
/// `result` is the place that PHP passed to the handler.
#[inline(never)]
unsafe fn lend<T: Dimensions>(
    this: &Instance<T>,
    offset: Option<Value>,
    mode: c_int,
    result: *mut zval,
) -> Result<Lent> {
    // SAFETY: as the caller promises.
    let lender = unsafe { Lender::for_result(result, mode) };
    // Dropping our copy of an array or object can start the collector.
    let is_inert = offset.as_ref().is_none_or(|offset| !offset.is_collectable());
    let lent = T::lend(this, offset.as_ref(), if is_inert { lender } else { lender.never_in_place() })?;
    // SAFETY: the object is alive, and an element that is lent in place is a reference for now.
    unsafe {
        Ok(match lent.0 {
            // PHP code in the lookup has let go of the collection, so PHP frees it before it writes.
            Loan::InPlace(slot) if (*this.raw()).gc.refcount == 1 => Lent::copy((*slot).share()),
            _ => lent,
        })
    }
}

pub(in crate::engine) unsafe extern "C" fn write<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
    value: *mut zval,
) {
    // SAFETY: this handler is installed only for the state `T`, and the VM holds the object.
    unsafe {
        let written = enter(
            #[inline(always)]
            || {
                Ok(match (as_given(offset), as_given(value)) {
                    _ if Access::Set.is_overridden::<SUBCLASS>(object) => None,
                    (offset @ (None | Some(Some(_))), Some(Some(value))) => {
                        T::write_at_once(Instance::from_raw(object), offset.flatten(), value)
                    }
                    _ => None,
                })
            },
        );
        if let Ok(None) = written {
            write_generally::<T, SUBCLASS>(object, offset, value);
        }
    }
}

#[inline(never)]
unsafe extern "C" fn write_generally<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
    value: *mut zval,
) {
    // SAFETY: this handler is installed only for the state `T`, and the VM holds the object.
    unsafe {
        if Access::Set.is_overridden::<SUBCLASS>(object)
            && let Some(through_method) = ffi::std_object_handlers.write_dimension
        {
            return through_method(object, offset, value);
        }
        let _ = enter(
            #[inline(always)]
            || {
                T::write(
                    Instance::from_raw(object),
                    operand(offset).as_ref(),
                    &operand(value).unwrap_or_default(),
                )
            },
        );
    }
}

pub(in crate::engine) unsafe extern "C" fn has<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
    check_empty: c_int,
) -> c_int {
    // SAFETY: this handler is installed only for the state `T`, and we hold the object.
    unsafe {
        let access = if check_empty == 0 { Access::Exists } else { Access::ExistsThenGet };
        if access.is_overridden::<SUBCLASS>(object)
            && let Some(through_methods) = ffi::std_object_handlers.has_dimension
        {
            return through_methods(object, offset, check_empty);
        }
        let is_set = || T::is_set_at_once(Instance::from_raw(object), as_given(offset)??);
        if check_empty == 0
            && let Ok(Some(is_set)) = enter(|| Ok(is_set()))
        {
            return is_set.into();
        }
        let found = with_offset(object, offset, T::test);
        found.is_ok_and(|value| if check_empty == 0 { !value.is_null() } else { value.is_truthy() }).into()
    }
}

pub(in crate::engine) unsafe extern "C" fn unset<T: Dimensions, const SUBCLASS: bool>(
    object: *mut zend_object,
    offset: *mut zval,
) {
    // SAFETY: this handler is installed only for the state `T`.
    unsafe {
        if Access::Unset.is_overridden::<SUBCLASS>(object)
            && let Some(through_method) = ffi::std_object_handlers.unset_dimension
        {
            return through_method(object, offset);
        }
        let _ = with_offset(object, offset, T::unset);
    }
}

/// For `isset` and `unset`, during which the VM does not hold the object.
///
/// # Safety
/// The object is alive and has the state `T`, and `offset` is valid.
#[inline(always)]
unsafe fn with_offset<T: Native, R>(
    object: *mut zend_object,
    offset: *mut zval,
    body: impl FnOnce(&Instance<T>, &Value) -> Result<R>,
) -> Result<R> {
    // SAFETY: as the caller promises.
    enter(|| unsafe {
        let _keep = Object::shared(object);
        body(Instance::from_raw(object), &operand(offset).unwrap_or_default())
    })
}
