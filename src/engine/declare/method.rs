//! Declaring a method once, for its signature, its argument parsing and its handler.

use std::marker::PhantomData;

pub use crate::engine::calls::params::{Literal, Param};
use crate::engine::error::enter;
use crate::engine::ffi::{FRAME_SLOTS, Handler, zend_execute_data, zval};
use crate::engine::{Array, Class, Instance, Native, Object, Result, Str, Thrown, Value, ffi};
use crate::store::kernels::Number;

pub(in crate::engine) const PUBLIC: u32 = 1;
const PROTECTED: u32 = 1 << 1;
const PRIVATE: u32 = 1 << 2;
pub(in crate::engine) const STATIC: u32 = 1 << 4;
const ABSTRACT: u32 = 1 << 6;

/// Types are written as in PHP. A leading `~` makes a return type tentative.
#[derive(Clone)]
pub struct Method {
    pub name: &'static str,
    pub params: std::vec::Vec<Parameter>,
    pub returns: &'static str,
    pub(in crate::engine) flags: u32,
    pub(in crate::engine) handler: Option<Handler>,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: &'static str,
    pub type_name: &'static str,
    pub default: Literal,
    pub variadic: bool,
    pub by_reference: bool,
}

impl Parameter {
    pub const fn of<'a, P: Param<'a>>(
        name: &'static str,
        type_name: Option<&'static str>,
        default: Literal,
    ) -> Self {
        let type_name = match type_name {
            Some(declared) => declared,
            None => P::TYPE,
        };
        Self { name, type_name, default, variadic: P::VARIADIC, by_reference: P::BY_REFERENCE }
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
    pub fn new<S, F>(
        name: &'static str,
        params: &[Parameter],
        returns: &'static str,
        is_static: bool,
        _shortcut: S,
        _body: F,
    ) -> Self
    where
        S: Fn(Frame) -> Option<Value> + Copy,
        F: Fn(Frame) -> Result<Value> + Copy,
    {
        let flags = if is_static { PUBLIC | STATIC } else { PUBLIC };
        Self { name, params: params.into(), returns, flags, handler: Some(handler::<S, F>) }
    }

    /// The same signature, for an interface.
    pub fn into_abstract(self) -> Self {
        Self { flags: self.flags | ABSTRACT, handler: None, ..self }
    }

    pub fn into_protected(self) -> Self {
        Self { flags: self.flags & !PUBLIC | PROTECTED, ..self }
    }

    pub fn into_private(self) -> Self {
        Self { flags: self.flags & !PUBLIC | PRIVATE, ..self }
    }
}

/// Leaves `mixed` undeclared, as ext-ds does.
pub fn untyped(mut methods: std::vec::Vec<Method>) -> std::vec::Vec<Method> {
    for method in &mut methods {
        let types = method.params.iter_mut().map(|param| &mut param.type_name).chain([&mut method.returns]);
        types.filter(|name| **name == "mixed").for_each(|name| *name = "");
    }
    methods
}

/// # Safety
/// `Method::new` was shown a value of this type, which is `Copy`.
#[inline(always)]
unsafe fn conjure<F>() -> F {
    const { assert!(size_of::<F>() == 0, "a method cannot capture anything") };
    // SAFETY: it has no bytes.
    unsafe { std::mem::zeroed() }
}

/// Kept apart from the general body, a shortcut needs no stack frame and saves no registers.
unsafe extern "C" fn handler<S, F>(call: *mut zend_execute_data, result: *mut zval)
where
    S: Fn(Frame) -> Option<Value> + Copy,
    F: Fn(Frame) -> Result<Value> + Copy,
{
    // SAFETY: only `Method::new` makes handlers. PHP passes a place for the result, which holds null.
    unsafe {
        match enter(
            #[inline(always)]
            || Ok(conjure::<S>()(Frame { call, lifetime: PhantomData })),
        ) {
            Ok(Some(value)) => value.move_to(result.cast()),
            Ok(None) => general_handler::<F>(call, result),
            Err(Thrown) => {}
        }
    }
}

#[inline(never)]
unsafe extern "C" fn general_handler<F: Fn(Frame) -> Result<Value> + Copy>(
    call: *mut zend_execute_data,
    result: *mut zval,
) {
    // SAFETY: PHP leaves this field of our frame undefined, yet 8.4 reads it if we release a
    // generator while an exception is pending.
    unsafe { (*call).opline = std::ptr::null() };
    let _ = enter(
        #[inline(always)]
        // SAFETY: as in `handler`.
        || unsafe {
            conjure::<F>()(Frame { call, lifetime: PhantomData }).map(|value| value.move_to(result.cast()))
        },
    );
}

/// A call in progress. It keeps its receiver and arguments alive.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    call: *mut zend_execute_data,
    lifetime: PhantomData<&'a Value>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub(in crate::engine) fn count(self) -> u32 {
        // SAFETY: the frame is alive.
        unsafe { (*self.call).This.u2.num_args }
    }

    /// The arguments follow the frame. `position` counts from 1.
    #[inline(always)]
    pub(in crate::engine) fn slot(self, position: u32) -> *mut Value {
        self.call.cast::<Value>().wrapping_add(FRAME_SLOTS + position as usize - 1)
    }

    #[inline(always)]
    fn call_info(self) -> u32 {
        // SAFETY: the frame is alive.
        unsafe { (*self.call).This.u1.type_info }
    }

    #[inline(always)]
    fn has_unknown_names(self) -> bool {
        const HAS_EXTRA_NAMED: u32 = 1 << 27;
        self.call_info() & HAS_EXTRA_NAMED != 0
    }

    /// The arguments as they were given, for a shortcut.
    #[inline(always)]
    pub fn arguments(self, (_, max): (u32, u32)) -> Option<&'a [Value]> {
        // SAFETY: the arguments lie in a row. Only parsing changes them, and that comes later.
        (max != u32::MAX || !self.has_unknown_names())
            .then(|| unsafe { std::slice::from_raw_parts(self.slot(1), self.count() as usize) })
    }

    #[inline(always)]
    pub fn check_count(self, (min, max): (u32, u32)) -> Result<()> {
        // SAFETY: both only throw, on behalf of the running function.
        unsafe {
            if !(min..=max).contains(&self.count()) {
                ffi::zend_wrong_parameters_count_error(min, max);
            } else if max == u32::MAX && self.has_unknown_names() {
                ffi::zend_unexpected_extra_named_error();
            } else {
                return Ok(());
            }
        }
        Err(Thrown)
    }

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

    /// # Safety
    /// The running function is a method that is not static.
    #[inline(always)]
    unsafe fn this(self) -> *mut ffi::zend_object {
        // SAFETY: as the caller promises.
        unsafe { (*self.call).This.value.obj }
    }
}

/// What a method is called on.
pub trait Receiver<'a>: Sized {
    const IS_STATIC: bool = false;

    fn of(frame: Frame<'a>) -> Result<Self>;
}

/// The methods must be declared on a class with this state, which `Declaration` cannot check.
impl<'a, T: Native> Receiver<'a> for &'a Instance<T> {
    #[inline(always)]
    fn of(frame: Frame<'a>) -> Result<Self> {
        // SAFETY: PHP calls a method only on instances of its class, which all have its state.
        unsafe {
            debug_assert!(Instance::<T>::of(&Object::borrowed(frame.this())).is_some());
            Ok(Instance::from_raw(frame.this()))
        }
    }
}

impl Receiver<'_> for Object {
    #[inline]
    fn of(frame: Frame) -> Result<Self> {
        // SAFETY: this receiver is not static.
        Ok(unsafe { Object::shared(frame.this()) })
    }
}

/// The receiver of a static method: the class that `static` names.
#[derive(Clone, Copy)]
pub struct CalledClass(pub Class);

impl Receiver<'_> for CalledClass {
    const IS_STATIC: bool = true;

    fn of(frame: Frame) -> Result<Self> {
        // SAFETY: a frame holds the called class, or an object if the call came through one.
        unsafe {
            let has_object = frame.call_info() as u8 == crate::engine::Type::Object as u8;
            Ok(Self(Class::from_raw(if has_object {
                (*frame.this()).ce
            } else {
                (*frame.call).This.value.ce
            })))
        }
    }
}

/// Plain functions have no receiver.
impl Receiver<'_> for () {
    fn of(_: Frame) -> Result<()> {
        Ok(())
    }
}

pub trait Return {
    const TYPE: &'static str;

    fn into_value(self) -> Value;
}

/// Undeclared: nothing that returned nothing in ext-ds said so.
impl Return for () {
    const TYPE: &'static str = "";

    #[inline(always)]
    fn into_value(self) -> Value {
        Value::NULL
    }
}

macro_rules! returns {
    ($($type:ty => $name:literal),*) => {
        $(impl Return for $type {
            const TYPE: &'static str = $name;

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

/// Declares methods with a common receiver:
///
/// ```text
/// methods! { this: &Instance<State>;
///     fn slice(index: i64, length: Option<i64> = null) -> Object as "Ds\\Sequence" { ... }
/// }
/// ```
///
/// The PHP types follow from the Rust types unless `as` gives them. A default is a literal,
/// `null`, `[]`, `SORT_REGULAR`, or `absent` where leaving the argument out has a meaning of its
/// own. A body is an expression in which `?` throws.
///
/// A hot method can have a shortcut before its body: `where [index] => this.get_at_once(index);`
/// matches the arguments as they were given, and declines with `None`, having changed nothing.
macro_rules! methods {
    ($this:tt: $receiver:ty; $(
        fn $name:ident($($param:ident: $type:ty $(as $declared:literal)? $(= $default:tt)?),* $(,)?)
            $(-> $result:ty)? $(as $returns:literal)? $(where $given:pat => $shortcut:expr;)? $body:block
    )*) => {{
        use $crate::engine::for_macros::{Method, Receiver, Return, arity};
        std::vec![$(Method::new(
            stringify!($name),
            &methods!(@params $($param: $type $(as $declared)? $(= $default)?),*),
            [$($returns,)? <methods!(@result $($result)?) as Return>::TYPE][0],
            <$receiver as Receiver>::IS_STATIC,
            #[inline(always)]
            #[allow(unused_variables, clippy::let_unit_value)]
            |frame| {
                let limits = const { arity(&methods!(@params $($param: $type $(as $declared)? $(= $default)?),*)) };
                $(if let Some($given) = frame.arguments(limits) {
                    let $this = <$receiver as Receiver>::of(frame).ok()?;
                    return $shortcut.map(Return::into_value);
                })?
                None
            },
            #[inline(always)]
            #[allow(non_snake_case, unused_variables, unreachable_code)]
            #[allow(clippy::let_unit_value, clippy::diverging_sub_expression)]
            |frame| {
                let limits = const { arity(&methods!(@params $($param: $type $(as $declared)? $(= $default)?),*)) };
                frame.check_count(limits)?;
                let position = 0;
                $(
                    let position = position + 1;
                    let $param: $type = frame.argument(position, methods!(@default $($default)?))?;
                )*
                let $this = <$receiver as Receiver>::of(frame)?;
                let result: methods!(@result $($result)?) = $body;
                Ok(result.into_value())
            },
        )),*]
    }};
    (@params $($param:ident: $type:ty $(as $declared:literal)? $(= $default:tt)?),*) => {
        [$($crate::engine::for_macros::Parameter::of::<$type>(
            stringify!($param),
            [$(Some($declared),)? None][0],
            methods!(@default $($default)?),
        )),*]
    };
    (@result) => { () };
    (@result $result:ty) => { $result };
    (@default) => { $crate::engine::for_macros::Literal::Required };
    (@default absent) => { $crate::engine::for_macros::Literal::Absent };
    (@default null) => { $crate::engine::for_macros::Literal::Null };
    (@default []) => { $crate::engine::for_macros::Literal::EmptyArray };
    (@default false) => { $crate::engine::for_macros::Literal::False };
    (@default SORT_REGULAR) => { $crate::engine::for_macros::Literal::Constant("SORT_REGULAR", 0) };
    (@default 0) => { $crate::engine::for_macros::Literal::Constant("0", 0) };
    (@default 1) => { $crate::engine::for_macros::Literal::Constant("1", 1) };
    (@default $text:literal) => { $crate::engine::for_macros::Literal::Text($text) };
}
pub(crate) use methods;
