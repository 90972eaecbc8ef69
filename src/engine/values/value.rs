//! A PHP value that counts its own references.

use std::marker::PhantomData;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::num::NonZeroU32;
use std::ops::Deref;

use crate::engine::ffi::RefcountHeader;
use crate::engine::{Array, Object, Result, Str, Thrown, ffi};
use crate::store::kernels::Number;

pub(in crate::engine) const REFCOUNTED: u32 = 1 << 8;
pub(in crate::engine) const COLLECTABLE: u32 = 1 << 9;

/// PHP's own type codes.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Type {
    Null = 1,
    False,
    True,
    Int,
    Float,
    Str,
    Array,
    Object,
    Resource,
    Reference,
}

impl Type {
    pub const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// An owned zval. Dropping one can run PHP code: a destructor, or the cycle collector.
///
/// Arguments and results are never PHP references. A stored element may be one, after
/// `$r = &$c[0]`, so elements are taken out with [`Value::read`].
#[repr(C)]
pub struct Value {
    pub(in crate::engine) bits: u64,
    pub(in crate::engine) info: NonZeroU32,
    one_thread: PhantomData<*const ()>,
}

pub enum View<'a> {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Str(&'a Str),
    Array(&'a Array),
    Object(&'a Object),
    Resource,
    Reference,
}

/// A value that is owned elsewhere but not laid out as a zval there.
#[repr(transparent)]
pub struct Borrowed<'a>(ManuallyDrop<Value>, PhantomData<&'a Value>);

impl Deref for Borrowed<'_> {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        &self.0
    }
}

impl Borrowed<'_> {
    /// # Safety
    /// As for `Value::assume_owned`, but the reference stays with its owner, who outlives this.
    #[inline]
    pub(in crate::engine) unsafe fn new(bits: u64, info: u32) -> Self {
        // SAFETY: the value is never dropped.
        Self(ManuallyDrop::new(unsafe { Value::assume_owned(bits, info) }), PhantomData)
    }
}

impl Value {
    pub const NULL: Value = Value::scalar(0, Type::Null);
    pub const NULL_REF: &'static Value = &Value::NULL;

    const fn scalar(bits: u64, kind: Type) -> Value {
        Value { bits, info: NonZeroU32::new(kind as u32).unwrap(), one_thread: PhantomData }
    }

    /// # Safety
    /// The two words are those of a defined zval, whose reference the caller gives up.
    #[inline]
    pub(in crate::engine) unsafe fn assume_owned(bits: u64, info: u32) -> Value {
        // SAFETY: only an undefined zval has a type of zero.
        Value { bits, info: unsafe { NonZeroU32::new_unchecked(info) }, one_thread: PhantomData }
    }

    /// # Safety
    /// `zval` is defined, and neither changes nor goes away during `'a`.
    #[inline]
    pub(in crate::engine) unsafe fn assume_borrowed<'a>(zval: *const ffi::zval) -> &'a Value {
        // SAFETY: the layouts agree.
        unsafe { &*zval.cast() }
    }

    /// The value that `fill` writes, if it returns true and writes one.
    #[inline(always)]
    pub(in crate::engine) fn try_filled_by(fill: impl FnOnce(*mut Option<Value>) -> bool) -> Result<Value> {
        let mut result = MaybeUninit::new(None);
        if !fill(result.as_mut_ptr()) {
            return Err(Thrown);
        }
        // SAFETY: it began initialised, and PHP writes only valid zvals. The fields are read
        // one by one, as they were written, because a wider load would stall.
        unsafe {
            let value = result.assume_init_ref().as_ref().ok_or(Thrown)?;
            Ok(Value::assume_owned(value.bits, value.info.get()))
        }
    }

    #[inline]
    pub(in crate::engine) fn filled_by(fill: impl FnOnce(*mut Option<Value>)) -> Value {
        let filled = Self::try_filled_by(|result| {
            fill(result);
            true
        });
        filled.unwrap_or(Value::NULL)
    }

    /// Gives the value to a zval, whose spare word belongs to its container and is kept.
    ///
    /// # Safety
    /// `target` is valid for writes. What it held is not released.
    #[inline]
    pub(in crate::engine) unsafe fn move_to(self, target: *mut Value) {
        let value = ManuallyDrop::new(self);
        // SAFETY: as the caller promises.
        unsafe {
            (&raw mut (*target).bits).write(value.bits);
            (&raw mut (*target).info).write(value.info);
        }
    }

    /// # Safety
    /// `target` is a defined zval that is valid for writes.
    #[inline]
    pub(in crate::engine) unsafe fn swap_into(self, target: *mut Value) -> Value {
        // SAFETY: the old value's reference moves to the result.
        unsafe {
            let old = Value::assume_owned((*target).bits, (*target).info.get());
            self.move_to(target);
            old
        }
    }

    #[inline]
    pub fn is(&self, kind: Type) -> bool {
        self.type_code() == kind as u8
    }

    #[inline]
    pub fn type_code(&self) -> u8 {
        self.info.get() as u8
    }

    /// Whether the type's [`Type::bit`] is in `mask`.
    #[inline]
    pub fn is_among(&self, mask: u16) -> bool {
        u32::from(mask).wrapping_shr(self.info.get()) & 1 != 0
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        // SAFETY: each arm casts to the wrapper for the type that it has matched.
        unsafe {
            match self.type_code() {
                1 => View::Null,
                2 => View::Bool(false),
                3 => View::Bool(true),
                4 => View::Int(self.bits as i64),
                5 => View::Float(f64::from_bits(self.bits)),
                6 => View::Str(self.cast()),
                7 => View::Array(self.cast()),
                8 => View::Object(self.cast()),
                10 => View::Reference,
                _ => View::Resource,
            }
        }
    }

    /// # Safety
    /// `T` is the transparent wrapper for this value's type.
    #[inline]
    unsafe fn cast<T>(&self) -> &T {
        // SAFETY: as the caller promises.
        unsafe { &*(&raw const *self).cast() }
    }

    #[inline]
    pub fn is_null(&self) -> bool {
        self.is(Type::Null)
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        (self.info.get() == Type::Int as u32).then_some(self.bits as i64)
    }

    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        (self.info.get() == Type::Float as u32).then_some(f64::from_bits(self.bits))
    }

    #[inline]
    pub fn is_nan(&self) -> bool {
        self.as_float().is_some_and(f64::is_nan)
    }

    #[inline]
    pub fn as_number(&self) -> Option<Number> {
        self.as_int().map(Number::Int).or_else(|| self.as_float().map(Number::Float))
    }

    #[inline]
    pub fn as_str(&self) -> Option<&Str> {
        // SAFETY: the type has been checked.
        self.is(Type::Str).then(|| unsafe { self.cast() })
    }

    #[inline]
    pub fn as_array(&self) -> Option<&Array> {
        // SAFETY: the type has been checked.
        self.is(Type::Array).then(|| unsafe { self.cast() })
    }

    #[inline]
    pub fn as_object(&self) -> Option<&Object> {
        // SAFETY: the type has been checked.
        self.is(Type::Object).then(|| unsafe { self.cast() })
    }

    #[inline]
    pub fn into_array(self) -> std::result::Result<Array, Value> {
        if self.is(Type::Array) { Ok(Array(self)) } else { Err(self) }
    }

    /// The bits of a number, or the address that identifies an object or resource while it lives.
    #[inline]
    pub fn payload(&self) -> u64 {
        self.bits
    }

    #[inline]
    pub(in crate::engine) fn pointer<T>(&self) -> *mut T {
        self.bits as *mut T
    }

    /// If not, dropping this does nothing at all.
    #[inline]
    pub fn is_counted(&self) -> bool {
        self.info.get() & REFCOUNTED != 0
    }

    /// Whether a cycle can pass through this value.
    #[inline]
    pub(in crate::engine) fn is_collectable(&self) -> bool {
        self.info.get() & COLLECTABLE != 0 || self.is(Type::Reference)
    }

    /// The value behind a reference. PHP code can replace it, so none may run while it is in use.
    #[inline]
    pub(in crate::engine) fn peek(&self) -> &Value {
        if self.is(Type::Reference) {
            // SAFETY: a reference is a header followed by a defined zval, and we keep it alive.
            unsafe { &*self.pointer::<RefcountHeader>().add(1).cast() }
        } else {
            self
        }
    }

    /// A copy that is not a reference.
    #[inline(always)]
    pub fn read(&self) -> Value {
        if self.is_counted() && self.is(Type::Reference) {
            unlikely();
            return self.peek().share();
        }
        self.share()
    }

    #[inline]
    pub fn into_plain(self) -> Value {
        if self.is(Type::Reference) { self.into_referent() } else { self }
    }

    #[cold]
    fn into_referent(self) -> Value {
        self.read()
    }

    /// Another owner of the very same thing, even if that is a reference.
    #[inline(always)]
    pub fn share(&self) -> Value {
        let copy = Value { ..*self };
        if copy.is_counted() {
            // SAFETY: a counted value points at a header, which we keep alive.
            unsafe { (*copy.pointer::<RefcountHeader>()).count += 1 };
        }
        copy
    }

    /// Drops a count that was taken since PHP code last ran. That cannot make garbage, so the collector is not told.
    #[inline(always)]
    pub(in crate::engine) fn hand_over(self) {
        // SAFETY: a counted value points at a header, which we keep alive.
        if self.is_counted() && unsafe { (*self.pointer::<RefcountHeader>()).count } > 1 {
            // SAFETY: we own one count, and it is not the last.
            unsafe { (*ManuallyDrop::new(self).pointer::<RefcountHeader>()).count -= 1 };
        }
    }

    /// The same value, moved field by field rather than as a block.
    #[inline(always)]
    pub fn reloaded(self) -> Value {
        Value { ..*ManuallyDrop::new(self) }
    }

    /// Whether this is an object, or a reference to one.
    pub fn holds_object(&self) -> bool {
        self.peek().is(Type::Object)
    }

    /// Whether this is a reference that a variable is still bound to.
    #[inline]
    pub fn is_bound(&self) -> bool {
        // SAFETY: a reference is counted.
        self.is(Type::Reference) && unsafe { (*self.pointer::<RefcountHeader>()).count > 1 }
    }

    /// Whether dropping this would free an array or object, and so could run a destructor.
    #[inline]
    pub fn is_last_owner(&self) -> bool {
        // SAFETY: what is collectable is counted.
        self.is_collectable() && unsafe { (*self.pointer::<RefcountHeader>()).count == 1 }
    }

    /// A new reference to this value, to pass to a parameter declared with `&`.
    pub fn into_reference(mut self) -> Value {
        // SAFETY: this wraps the zval in place, moving its count to the reference.
        unsafe { ffi::ds_make_reference(&mut self) };
        self
    }
}

/// Tells the compiler that a branch is rare.
#[cold]
#[inline(always)]
pub(in crate::engine) fn unlikely() {}

/// As when PHP copies an array, a reference is kept only if something else is bound to it.
impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        if self.is_counted() && self.is(Type::Reference) && !self.is_bound() {
            unlikely();
            return self.peek().share();
        }
        self.share()
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_counted() {
            // SAFETY: we own one count.
            unsafe { release(self.bits, self.info.get()) };
        }
    }
}

/// # Safety
/// The two words are a counted zval, and the caller gives up one count.
#[inline]
unsafe fn release(bits: u64, info: u32) {
    /// Set if the collector already watches the value, or never needs to.
    const NEEDS_NO_ROOT: u32 = 0xffff_fc10;

    #[inline(never)]
    unsafe fn through_php(bits: u64, info: u32) {
        // SAFETY: as for `release`.
        unsafe { ffi::zval_ptr_dtor(&*Borrowed::new(bits, info)) };
    }

    let header = bits as *mut RefcountHeader;
    // SAFETY: the header lives until its last count goes, which is left to PHP.
    unsafe {
        if (*header).count > 1 && (*header).flags & NEEDS_NO_ROOT != 0 && info as u8 != Type::Reference as u8
        {
            (*header).count -= 1;
        } else {
            through_php(bits, info);
        }
    }
}

impl Default for Value {
    #[inline]
    fn default() -> Value {
        Value::NULL
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(value: bool) -> Value {
        Value::scalar(0, if value { Type::True } else { Type::False })
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(value: i64) -> Value {
        Value::scalar(value as u64, Type::Int)
    }
}

impl From<usize> for Value {
    #[inline]
    fn from(value: usize) -> Value {
        Value::from(value as i64)
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(value: f64) -> Value {
        Value::scalar(value.to_bits(), Type::Float)
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(value: Number) -> Value {
        match value {
            Number::Int(int) => int.into(),
            Number::Float(float) => float.into(),
        }
    }
}

impl From<&str> for Value {
    fn from(value: &str) -> Value {
        Str::new(value.as_bytes()).into()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::NULL, T::into)
    }
}

/// Declares a `Value` known to be of one type.
macro_rules! typed_value {
    ($(#[$meta:meta])* $name:ident) => {
        $(#[$meta])*
        #[derive(Clone)]
        #[repr(transparent)]
        pub struct $name(pub(in crate::engine) Value);

        impl std::ops::Deref for $name {
            type Target = Value;

            #[inline]
            fn deref(&self) -> &Value {
                &self.0
            }
        }

        impl From<$name> for Value {
            #[inline]
            fn from(value: $name) -> Value {
                value.0
            }
        }

        impl crate::engine::Trace for $name {
            fn trace(&self, tracer: &mut crate::engine::Tracer) {
                self.0.trace(tracer);
            }
        }
    };
}
pub(in crate::engine) use typed_value;
