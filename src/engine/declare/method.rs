//! What is known of a method: its signature and its handler. `methods!` makes these.

use std::ffi::CStr;

use crate::engine::calls::frame::handler;
use crate::engine::calls::params::{Literal, Param};
use crate::engine::ffi::Handler;
use crate::engine::{Array, Frame, Object, PhpType, Result, Returns, Str, Value};
use crate::store::kernels::Number;

pub(in crate::engine) const PUBLIC: u32 = 1;
const PROTECTED: u32 = 1 << 1;
const PRIVATE: u32 = 1 << 2;
pub(in crate::engine) const STATIC: u32 = 1 << 4;
pub(in crate::engine) const ABSTRACT: u32 = 1 << 6;

#[derive(Clone, Copy)]
pub struct Method {
    pub name: &'static CStr,
    pub params: &'static [Parameter],
    pub returns: Returns,
    pub(in crate::engine) flags: u32,
    pub(in crate::engine) declares_mixed: bool,
    pub(in crate::engine) handler: Option<Handler>,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: &'static CStr,
    pub declared: PhpType,
    pub default: Literal,
    pub variadic: bool,
    pub by_reference: bool,
}

/// From text that ends in a NUL byte. A Rust keyword is written as a raw identifier.
pub const fn c_name(text: &'static str) -> &'static CStr {
    let bytes = match text.as_bytes() {
        [b'r', b'#', rest @ ..] => rest,
        bytes => bytes,
    };
    match CStr::from_bytes_with_nul(bytes) {
        Ok(name) => name,
        Err(_) => panic!("a name ends in its only NUL byte"),
    }
}

impl Parameter {
    pub const fn of<'a, P: Param<'a>>(
        name: &'static CStr,
        declared: Option<PhpType>,
        default: Literal,
    ) -> Self {
        let declared = match declared {
            Some(declared) => declared,
            None => PhpType::parse(P::TYPE),
        };
        Self { name, declared, default, variadic: P::VARIADIC, by_reference: P::BY_REFERENCE }
    }

    pub const fn is_required(&self) -> bool {
        matches!(self.default, Literal::Required) && !self.variadic
    }
}

/// The fewest and the most arguments.
pub const fn arity(params: &[Parameter]) -> (u32, u32) {
    let mut required = 0;
    while required < params.len() && params[required].is_required() {
        required += 1;
    }
    (
        required as u32,
        if matches!(params.last(), Some(last) if last.variadic) { u32::MAX } else { params.len() as u32 },
    )
}

impl Method {
    #[inline(always)]
    pub const fn new<S, F>(
        name: &'static CStr,
        params: &'static [Parameter],
        returns: Returns,
        is_static: bool,
        _shortcut: S,
        _body: F,
    ) -> Self
    where
        S: Fn(Frame) -> Option<Value> + Copy,
        F: Fn(Frame) -> Result<Value> + Copy,
    {
        let flags = if is_static { PUBLIC | STATIC } else { PUBLIC };
        Self { name, params, returns, flags, declares_mixed: true, handler: Some(handler::<S, F>) }
    }

    /// The return type, and whether it is tentative.
    pub(in crate::engine) fn result(&self) -> (PhpType, bool) {
        match self.returns {
            Returns::Declared(declared) => (declared, false),
            Returns::Tentative(declared) => (declared, true),
            Returns::ByClass(_) => panic!("{:?} needs its class to say what it returns", self.name),
        }
    }

    /// The same signature, for an interface.
    pub const fn without_body(self) -> Self {
        Self { flags: self.flags | ABSTRACT, handler: None, ..self }
    }

    pub const fn protected(self) -> Self {
        Self { flags: self.flags & !PUBLIC | PROTECTED, ..self }
    }

    pub const fn private(self) -> Self {
        Self { flags: self.flags & !PUBLIC | PRIVATE, ..self }
    }

    /// Leaves `mixed` undeclared, as ext-ds does.
    pub const fn untyped(self) -> Self {
        Self { declares_mixed: false, ..self }
    }

    pub const fn tentative(self) -> Self {
        let Returns::Declared(declared) = self.returns else { panic!("only a fixed type can be tentative") };
        Self { returns: Returns::Tentative(declared), ..self }
    }
}

pub trait Return {
    const TYPE: PhpType;

    fn into_value(self) -> Value;
}

/// Undeclared: nothing that returned nothing in ext-ds said so.
impl Return for () {
    const TYPE: PhpType = PhpType::UNDECLARED;

    #[inline(always)]
    fn into_value(self) -> Value {
        Value::NULL
    }
}

macro_rules! returns {
    ($($type:ty => $name:literal),*) => {
        $(impl Return for $type {
            const TYPE: PhpType = PhpType::parse($name);

            #[inline(always)]
            fn into_value(self) -> Value {
                self.into()
            }
        })*
    };
}

returns! {
    Value => "mixed", Option<Value> => "mixed", bool => "bool", i64 => "int", usize => "int", Option<usize> => "?int",
    f64 => "float", Number => "int|float", Str => "string", Array => "array", Object => "static",
    Option<Object> => "?static"
}
