//! Values that are looked at without being counted.

use std::cmp::Ordering;
use std::num::NonZeroU8;

use crate::engine::ffi::{zend_object, zend_string, zval};
use crate::engine::values::value::{Borrowed, COLLECTABLE, REFCOUNTED};
use crate::engine::{Array, Class, Object, Str, Type, Value, ffi};
use crate::store::kernels::Number;

pub(super) const TYPE_BITS: u8 = 0b1111;
const COUNTED: u8 = 0b1_0000;

/// A value that something else keeps alive, and never a reference.
///
/// It is good only until PHP code next runs, which releasing an array or object can cause. Whoever
/// holds one must do neither. Literals, constants and what a closure captured by value last longer.
#[derive(Clone, Copy)]
pub struct Peeked {
    pub(super) bits: u64,
    /// Not zero, so that an `Option` of this is passed in registers.
    code: NonZeroU8,
}

impl Peeked {
    pub const NULL: Peeked = Peeked::new(0, Type::Null as u8);

    #[inline(always)]
    pub(super) const fn new(bits: u64, code: u8) -> Peeked {
        Peeked { bits, code: if let Some(code) = NonZeroU8::new(code) { code } else { NonZeroU8::MIN } }
    }

    #[inline(always)]
    pub(super) fn code(self) -> u8 {
        self.code.get()
    }

    #[inline(always)]
    pub fn of(value: &Value) -> Peeked {
        let value = value.peek();
        let info = value.info.get();
        // PHP leaves the first word of a null or a bool uninitialised.
        let bits = std::hint::select_unpredictable(info > Type::True as u32, value.bits, 0);
        Peeked::new(bits, Self::code_of(info))
    }

    #[inline(always)]
    pub(super) fn code_of(info: u32) -> u8 {
        (info | info >> 4) as u8 & (COUNTED | TYPE_BITS)
    }

    /// # Safety
    /// `zval` is null or initialised. It may be undefined, or of a type that only the engine uses.
    #[inline(always)]
    pub(super) unsafe fn at(zval: *const zval) -> Option<Peeked> {
        // SAFETY: as the caller promises.
        let value = unsafe { zval.cast::<Option<Value>>().as_ref()?.as_ref()? };
        (value.type_code() <= Type::Reference as u8).then(|| Peeked::of(value))
    }

    #[inline(always)]
    pub(super) fn borrowed<'a>(self) -> Borrowed<'a> {
        let flags = match self.code() {
            code if code & COUNTED == 0 => 0,
            _ if self.is(Type::Array) || self.is(Type::Object) => REFCOUNTED | COLLECTABLE,
            _ => REFCOUNTED,
        };
        // SAFETY: these are the words of a value that is still alive, as the type requires.
        unsafe { Borrowed::new(self.bits, u32::from(self.code() & TYPE_BITS) | flags) }
    }

    #[inline(always)]
    pub fn to_value(self) -> Value {
        self.borrowed().share()
    }

    #[inline(always)]
    pub fn is(self, kind: Type) -> bool {
        self.code() & TYPE_BITS == kind as u8
    }

    /// See [`Type::bit`].
    #[inline(always)]
    pub fn type_bit(self) -> u16 {
        1 << (self.code() & TYPE_BITS)
    }

    #[inline(always)]
    pub fn is_among(self, mask: u16) -> bool {
        self.type_bit() & mask != 0
    }

    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        (self.code() == Type::Int as u8).then_some(self.bits as i64)
    }

    #[inline(always)]
    pub fn as_float(self) -> Option<f64> {
        (self.code() == Type::Float as u8).then_some(f64::from_bits(self.bits))
    }

    #[inline(always)]
    pub fn as_number(self) -> Option<Number> {
        self.as_int().map(Number::Int).or_else(|| self.as_float().map(Number::Float))
    }

    #[inline(always)]
    pub fn is_nan(self) -> bool {
        self.as_float().is_some_and(f64::is_nan)
    }

    #[inline(always)]
    pub fn with_value<R>(self, look: impl FnOnce(&Value) -> R) -> R {
        look(&self.borrowed())
    }

    #[inline(always)]
    pub fn with_str<R>(self, look: impl FnOnce(&Str) -> R) -> Option<R> {
        self.uncounted(Type::Str)?.as_str().map(look)
    }

    #[inline(always)]
    pub fn with_array<R>(self, look: impl FnOnce(&Array) -> R) -> Option<R> {
        self.uncounted(Type::Array)?.as_array().map(look)
    }

    #[inline(always)]
    fn uncounted<'a>(self, kind: Type) -> Option<Borrowed<'a>> {
        self.is(kind).then(|| self.borrowed())
    }

    #[inline(always)]
    pub fn bytes(&self) -> Option<&[u8]> {
        // SAFETY: the string is alive.
        self.string()
            .map(|text| unsafe { std::slice::from_raw_parts((&raw const (*text).val).cast(), (*text).len) })
    }

    #[inline(always)]
    pub(super) fn string(self) -> Option<*mut zend_string> {
        self.is(Type::Str).then_some(self.bits as *mut zend_string)
    }

    #[inline(always)]
    pub(super) fn object(self) -> Option<*mut zend_object> {
        self.is(Type::Object).then_some(self.bits as *mut zend_object)
    }

    /// # Safety
    /// The object is alive.
    pub(super) unsafe fn of_object(object: *mut zend_object) -> Peeked {
        // SAFETY: as the caller promises.
        Peeked::of(&*unsafe { Object::borrowed(object) })
    }

    /// # Safety
    /// The string is alive.
    pub(super) unsafe fn of_string(string: *mut zend_string) -> Peeked {
        // SAFETY: as the caller promises.
        Peeked::of(&*unsafe { Str::borrowed(string) })
    }

    #[inline(always)]
    pub fn class(self) -> Option<Class> {
        // SAFETY: the object is alive, and its class linked.
        self.object().map(|object| unsafe { Class::from_raw((*object).ce) })
    }

    pub fn class_name(self) -> Option<Peeked> {
        // SAFETY: a class keeps its name alive.
        self.class().map(|class| unsafe { Peeked::of_string((*class.raw()).name) })
    }

    /// The microseconds by which a date compares.
    pub fn instant(self) -> Option<i64> {
        let mut instant = 0;
        // SAFETY: the object is alive.
        unsafe { ffi::ds_instant(self.object()?, &mut instant) }.then_some(instant)
    }

    /// `(bool)`. Newer PHPs warn about NAN.
    #[inline(always)]
    pub fn truth(self) -> Option<bool> {
        match self.code() {
            code if code <= Type::True as u8 => Some(code == Type::True as u8),
            code if code == Type::Int as u8 => Some(self.bits != 0),
            _ => self.uncommon_truth(),
        }
    }

    fn uncommon_truth(self) -> Option<bool> {
        match self.object() {
            // SAFETY: the object is alive.
            Some(object) => unsafe { ffi::ds_is_plainly_true(object) }.then_some(true),
            None => (!self.is_nan()).then(|| ffi::ds_is_true(&self.borrowed())),
        }
    }

    /// `===`.
    #[inline(always)]
    pub fn is_identical(self, other: Peeked) -> Option<bool> {
        Some(match self.code() & TYPE_BITS {
            code if code != other.code() & TYPE_BITS => false,
            code if code <= Type::True as u8 => true,
            code if code == Type::Float as u8 => f64::from_bits(self.bits) == f64::from_bits(other.bits),
            _ if self.bits == other.bits => true,
            code if code == Type::Str as u8 => self.bytes() == other.bytes(),
            code if code == Type::Array as u8 => {
                match (self.with_array(Array::len)?, other.with_array(Array::len)?) {
                    (0, 0) => true,
                    (ours, theirs) => (ours != theirs).then_some(false)?,
                }
            }
            _ => false,
        })
    }

    /// `<=>`.
    #[inline(always)]
    pub fn compare(self, other: Peeked) -> Option<Ordering> {
        match (self.as_int(), other.as_int()) {
            (Some(a), Some(b)) => Some(a.cmp(&b)),
            _ => self.compare_others(other),
        }
    }

    fn compare_others(self, other: Peeked) -> Option<Ordering> {
        const SCALARS: u16 = (Type::Str.bit() << 1) - Type::Null.bit();
        if let (Some(a), Some(b)) = (self.as_number(), other.as_number()) {
            return a.as_float().partial_cmp(&b.as_float());
        }
        if self.is(Type::Object) && other.is(Type::Object) {
            return if self.bits == other.bits {
                Some(Ordering::Equal)
            } else {
                Some(self.instant()?.cmp(&other.instant()?))
            };
        }
        let is_plain = |value: Peeked| value.is_among(SCALARS) && !value.is_nan();
        let is_quiet = is_plain(self) && is_plain(other)
            || self.type_bit() | other.type_bit() == Type::Null.bit() | Type::Array.bit()
            || self.type_bit() | other.type_bit() == Type::Null.bit() | Type::Object.bit();
        // SAFETY: both are alive, and for these types PHP only reads them.
        is_quiet.then(|| unsafe { ffi::zend_compare(&*self.borrowed(), &*other.borrowed()) }.cmp(&0))
    }

    /// `**`. Newer PHPs deprecate a negative power of zero.
    pub fn power(base: Number, exponent: Number) -> Option<Peeked> {
        (base.as_float() != 0.0 || exponent.as_float() >= 0.0).then(|| {
            let (base, exponent) = (Value::from(base), Value::from(exponent));
            // SAFETY: this only writes the result, which is a number.
            let power = |result| _ = unsafe { ffi::pow_function(result, &base, &exponent) };
            Peeked::of(&Value::filled_by(power))
        })
    }

    /// Whether an array has this key, which is taken as it is even if it is a numeric string.
    pub fn has_key(self, key: Peeked) -> Option<bool> {
        self.with_array(|array| array.find(&key.borrowed()).is_some())
    }
}

impl From<bool> for Peeked {
    #[inline(always)]
    fn from(truth: bool) -> Peeked {
        Peeked::new(0, Type::False as u8 + u8::from(truth))
    }
}

impl From<i64> for Peeked {
    #[inline(always)]
    fn from(int: i64) -> Peeked {
        Peeked::new(int as u64, Type::Int as u8)
    }
}

impl From<f64> for Peeked {
    #[inline(always)]
    fn from(float: f64) -> Peeked {
        Peeked::new(float.to_bits(), Type::Float as u8)
    }
}

impl From<Number> for Peeked {
    #[inline(always)]
    fn from(number: Number) -> Peeked {
        match number {
            Number::Int(int) => int.into(),
            Number::Float(float) => float.into(),
        }
    }
}
