//! The types that a method's parameters can have, each with PHP's rules for coercing it.

use std::ffi::CStr;
use std::ops::Deref;

use crate::engine::error::check_exception;
use crate::engine::{
    Array, Callable, Class, Edit, Error, Frame, Object, Result, Str, Thrown, Type, Value, ffi,
};
use crate::store::kernels::Number;

/// The default of a parameter.
#[derive(Clone, Copy)]
pub enum Literal {
    Required,
    /// Optional, but no value means the same as leaving it out.
    Absent,
    Null,
    False,
    EmptyArray,
    /// Each of these has its source, as Reflection shows it, and its value.
    Int(&'static CStr, i64),
    Text(&'static CStr, &'static str),
}

impl Literal {
    #[inline]
    fn value(self) -> Value {
        match self {
            Literal::Required | Literal::Absent | Literal::Null => Value::NULL,
            Literal::False => false.into(),
            Literal::EmptyArray => Array::empty().into(),
            Literal::Int(_, int) => int.into(),
            Literal::Text(_, text) => text.into(),
        }
    }

    /// As Reflection shows it.
    pub(in crate::engine) fn source(self) -> Option<&'static CStr> {
        Some(match self {
            Literal::Required | Literal::Absent => return None,
            Literal::Null => c"null",
            Literal::False => c"false",
            Literal::EmptyArray => c"[]",
            Literal::Int(source, _) | Literal::Text(source, _) => source,
        })
    }
}

pub trait Param<'a>: Sized {
    const TYPE: &'static str;
    const NULLABLE_TYPE: &'static str = Self::TYPE;
    const VARIADIC: bool = false;
    const BY_REFERENCE: bool = false;

    /// # Safety
    /// The frame has an argument at `position`, from 1, that nothing borrows yet.
    unsafe fn parse(frame: Frame<'a>, position: u32, nullable: bool) -> Result<Self>;

    fn from_literal(_: Literal) -> Self {
        unreachable!("a parameter of this type cannot have a default")
    }
}

impl<'a> Frame<'a> {
    /// Follows `check_count`.
    #[inline(always)]
    pub fn argument<P: Param<'a>>(self, position: u32, default: Literal) -> Result<P> {
        if P::VARIADIC || position <= self.count() {
            // SAFETY: the argument was passed, or the parameter takes however many there are.
            unsafe { P::parse(self, position, false) }
        } else {
            Ok(P::from_literal(default))
        }
    }
}

#[cold]
fn refuse<'a, P: Param<'a>>(argument: &Value, position: u32, nullable: bool) -> Thrown {
    let expected = if nullable { P::NULLABLE_TYPE } else { P::TYPE };
    // SAFETY: this only throws, on behalf of the running function.
    unsafe { ffi::ds_refuse_argument_type(argument, position, expected.as_ptr(), expected.len()) };
    Thrown
}

/// Implements `Param` for a type that is either recognised in a value or refused.
/// `coerce` may first convert the argument in place.
macro_rules! param {
    ($type:ty, $name:literal, $nullable:literal, |$value:ident| $recognise:expr
        $(, coerce $coerce:path)? $(, default $default:expr)?) => {
        impl<'a> Param<'a> for $type {
            const TYPE: &'static str = $name;
            const NULLABLE_TYPE: &'static str = $nullable;

            #[inline(always)]
            unsafe fn parse(frame: Frame<'a>, position: u32, nullable: bool) -> Result<Self> {
                let slot = frame.slot(position);
                let recognise = |$value: &'a Value| -> Option<Self> { $recognise };
                // SAFETY: the frame holds the argument, which changes only here, before it is lent.
                unsafe {
                    if let Some(parsed) = recognise(&*slot) {
                        return Ok(parsed);
                    }
                    $(if $coerce(slot, position) && let Some(parsed) = recognise(&*slot) {
                        return check_exception().map(|()| parsed);
                    })?
                    Err(refuse::<Self>(&*slot, position, nullable))
                }
            }

            $(#[inline]
            fn from_literal(literal: Literal) -> Self {
                let convert: fn(Value) -> Option<Self> = $default;
                convert(literal.value()).expect("the default has the parameter's type")
            })?
        }
    };
}

param!(i64, "int", "?int", |value| value.as_int(), coerce ffi::ds_parse_int, default |value| value.as_int());
param!(bool, "bool", "?bool",
    |value| value.is_among(Type::True.bit() | Type::False.bit()).then(|| value.is(Type::True)),
    coerce ffi::ds_parse_bool, default |value| Some(value.is_truthy()));
param!(Number, "int|float", "int|float|null", |value| value.as_number(),
    coerce ffi::ds_parse_number, default |value| value.as_number());
param!(f64, "float", "?float", |value| value.as_number().map(Number::as_float), coerce ffi::ds_parse_number);
param!(Str, "string", "?string", |value| value.as_str().cloned(),
    coerce ffi::ds_parse_string, default |value| value.as_str().cloned());
param!(&'a Array, "array", "?array", |value| value.as_array());
param!(ArrayKey<'a>, "string|int", "string|int|null",
    |value| value.is_among(Type::Int.bit() | Type::Str.bit()).then_some(ArrayKey(value)),
    coerce ffi::ds_parse_int_or_string);
param!(StringOrArray<'a>, "array|string", "array|string|null",
    |value| value.is_among(Type::Array.bit() | Type::Str.bit()).then_some(StringOrArray(value)),
    coerce ffi::ds_parse_string);
param!(
    Iterable,
    "Traversable|array",
    "Traversable|array|null",
    |value| value.is_iterable().then(|| Iterable(value.clone())),
    default | value | Some(Iterable(value))
);
param!(Closure<'a>, "Closure", "?Closure", |value| Closure::of(value));

pub struct ArrayKey<'a>(pub &'a Value);

pub struct StringOrArray<'a>(pub &'a Value);

pub struct Iterable(Value);

impl Deref for Iterable {
    type Target = Value;

    fn deref(&self) -> &Value {
        &self.0
    }
}

pub struct Closure<'a>(&'a Object);

impl<'a> Closure<'a> {
    pub fn of(value: &'a Value) -> Option<Self> {
        value.as_object().filter(|object| object.class() == Class::closure()).map(Closure)
    }

    pub fn object(&self) -> &Object {
        self.0
    }
}

impl<'a> Param<'a> for &'a Value {
    const TYPE: &'static str = "mixed";

    #[inline(always)]
    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        // SAFETY: the frame holds the argument until the call ends.
        Ok(unsafe { &*frame.slot(position) })
    }

    /// A borrowed default is always null; `Optional` can tell that it was left out.
    #[inline(always)]
    fn from_literal(_: Literal) -> Self {
        const NULL: &std::mem::ManuallyDrop<Value> = &std::mem::ManuallyDrop::new(Value::NULL);
        NULL
    }
}

/// Any value, or `None` if the argument was left out. Null is a value like any other.
pub struct Optional<'a>(pub Option<&'a Value>);

impl<'a> Param<'a> for Optional<'a> {
    const TYPE: &'static str = "mixed";

    #[inline(always)]
    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        // SAFETY: as the caller promises.
        unsafe { <&Value>::parse(frame, position, false) }.map(|value| Optional(Some(value)))
    }

    #[inline(always)]
    fn from_literal(_: Literal) -> Self {
        Optional(None)
    }
}

impl<'a> Param<'a> for Callable {
    const TYPE: &'static str = "callable";
    const NULLABLE_TYPE: &'static str = "?callable";

    unsafe fn parse(frame: Frame<'a>, position: u32, nullable: bool) -> Result<Self> {
        // SAFETY: the frame holds the argument until the call ends.
        Callable::resolve(unsafe { &*frame.slot(position) }, position, nullable)
    }
}

/// The name of a class, which is loaded.
impl<'a> Param<'a> for Class {
    const TYPE: &'static str = "string";

    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        // SAFETY: as the caller promises.
        let name = unsafe { Str::parse(frame, position, false) }?;
        Class::load(&name)?
            .ok_or_else(|| Error::argument(position, format!("be a valid class name, \"{name}\" given")))
    }
}

impl<'a, P: Param<'a>> Param<'a> for Option<P> {
    const TYPE: &'static str = P::NULLABLE_TYPE;

    #[inline(always)]
    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        // SAFETY: as the caller promises.
        unsafe {
            if (*frame.slot(position)).is_null() {
                Ok(None)
            } else {
                P::parse(frame, position, true).map(Some)
            }
        }
    }

    #[inline(always)]
    fn from_literal(_: Literal) -> Self {
        None
    }
}

/// `...$values`.
pub type Rest<'a> = &'a [Value];

impl<'a> Param<'a> for Rest<'a> {
    const TYPE: &'static str = "mixed";
    const VARIADIC: bool = true;

    #[inline(always)]
    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        let count = (frame.count() + 1).saturating_sub(position);
        // SAFETY: the arguments lie in a row, and the frame holds them until the call ends.
        Ok(unsafe { std::slice::from_raw_parts(frame.slot(position), count as usize) })
    }
}

/// A variable passed by reference.
pub struct InOut<'a>(&'a Value);

impl<'a> InOut<'a> {
    /// `None` unless the value is a reference.
    pub fn of(reference: &'a Value) -> Option<Self> {
        reference.is(Type::Reference).then_some(InOut(reference))
    }

    pub fn get(&self) -> Value {
        self.0.read()
    }

    /// Edits the array in the variable. See [`Edit::apply`].
    pub fn edit(&self, edit: Edit) -> Result<Value> {
        // SAFETY: a reference holds a zval that may be written.
        unsafe { edit.apply_at((&raw const *self.0).cast_mut()) }
    }

    pub fn set(&self, value: &Value) -> Result<()> {
        // SAFETY: this is a reference, and the value is copied.
        if unsafe { ffi::ds_assign_reference(self.0, value) } { Ok(()) } else { Err(Thrown) }
    }
}

impl<'a> Param<'a> for InOut<'a> {
    const TYPE: &'static str = "mixed";
    const BY_REFERENCE: bool = true;

    unsafe fn parse(frame: Frame<'a>, position: u32, _: bool) -> Result<Self> {
        // SAFETY: the frame holds the argument until the call ends.
        let argument = unsafe { &*frame.slot(position) };
        Ok(InOut::of(argument).expect("PHP passes a reference to such a parameter"))
    }
}
