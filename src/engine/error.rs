//! Every error that the extension reports, and the door through which PHP enters Rust.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::engine::{Class, ffi};
use crate::store::MAX_LEN;

/// A PHP exception is pending. `exit`, and the end of an abandoned Fiber, also look like this.
#[derive(Clone, Copy)]
pub struct Thrown;

pub type Result<T> = std::result::Result<T, Thrown>;

/// Converting one into [`Thrown`], as `?` does, throws it.
#[derive(thiserror::Error, Debug)]
pub enum Error {
    // The messages of ext-ds.
    #[error("Unexpected empty state")]
    Empty,
    #[error("Index out of range: {}{}", *index as i32, expected_range(*len))]
    Index { index: i64, len: usize },
    #[error("Key not found")]
    KeyNotFound,
    #[error("Array access push syntax is not supported")]
    PushSyntax,
    #[error("Array access by key is not supported")]
    AccessByKey,
    #[error("Value must be an array or traversable object")]
    NotIterable,
    #[error("{0} must be of type integer, {1} given")]
    NotInteger(&'static str, &'static str),
    #[error("Iterating by reference is not supported")]
    IterateByReference,
    #[error("Object hash must be scalar, {0} given")]
    HashNotScalar(&'static str),
    #[error("Capacity must be non-negative, {0} given")]
    NegativeCapacity(i64),
    #[error("Failed to unserialize data")]
    Unserialize,

    #[error("Capacity must be at most {MAX_LEN}, {0} given")]
    ExcessiveCapacity(i64),
    #[error("must {1}")]
    Argument(u32, String),
    #[error("must {1}")]
    ArgumentType(u32, String),
    #[error("{0}")]
    Type(String),
    #[error("{0}")]
    Value(String),
    #[error("{0}")]
    Refused(String),
    #[error("{0}")]
    OutOfBounds(String),
    #[error("Cannot combine collections of different lengths")]
    UnevenLengths,
    #[error("Cannot add element to the array as the next element is already occupied")]
    NoNextIndex,
    #[error("Cannot append to an element of {0} that does not exist yet")]
    NestedAppend(Class),
    #[error("Cannot modify {0}: it is immutable")]
    Immutable(Class),
    #[error("Cannot change a Pair through []: assign to its key or value")]
    PairOffsetWrite,
    #[error("Cannot turn a page that was made by Page::of(): fetch the other one")]
    UnfetchedPage,
    #[error("Cannot modify an element of {0} in place or by reference, as that would bypass its rules")]
    BypassesRules(Class),
    #[error("Cannot write the path \"{path}\": {reason}")]
    Path { path: String, reason: String },
    #[error("The collection was modified while its {0} were being compared")]
    ModifiedWhileComparing(&'static str),
    #[error("Cannot use an iterator while it is already running")]
    AlreadyRunning,
    #[error(
        "Cannot read one {0} in two places at once: call remember() on the pipeline, or pass a Closure that makes the iterator"
    )]
    OverlappingReaders(Class),
    #[error("The lazy chain is too deep: it has more stages than the stack has room for")]
    ChainTooLong,
    #[error("The data is recursive, or nested more than {0} levels deep")]
    TooDeep(usize),
    #[error("The collection was modified while entries were being chosen for removal")]
    ModifiedWhileRemoving,
    #[error("Serialization of '{0}' is not allowed when it has {1}")]
    HoldsCallable(Class, &'static str),
    #[error("Exporting '{0}' with var_export() is not allowed: it cannot be rebuilt from code")]
    NotExportable(Class),
    #[error("The object of class {0} has not been constructed")]
    Unconstructed(Class),
    #[error("Cannot construct an object of class {0} twice")]
    ConstructedTwice(Class),
    #[error("Trying to clone an uncloneable object of class {0}")]
    Uncloneable(Class),
    #[error("Call to undefined method {0}::{1}()")]
    UndefinedMethod(Class, String),
    #[error("{0}")]
    ArgumentCount(String),
    #[error("Internal error in the ds extension: {0}")]
    Panic(String),
}

fn expected_range(len: usize) -> String {
    len.checked_sub(1).map(|last| format!(", expected 0 <= x <= {last}")).unwrap_or_default()
}

impl Error {
    /// A ValueError naming the argument at `position`, from 1, which "must" meet the requirement.
    pub fn argument(position: u32, requirement: impl Into<String>) -> Thrown {
        Error::Argument(position, requirement.into()).into()
    }

    /// A TypeError naming the argument at `position`, from 1.
    pub fn argument_type(position: u32, expected: &str, given: &crate::engine::Value) -> Thrown {
        Error::ArgumentType(position, format!("be of type {expected}, {} given", given.debug_type())).into()
    }

    fn class_name(&self) -> &'static str {
        use Error::*;
        match self {
            Empty => "UnderflowException",
            Index { .. } | NegativeCapacity(_) | ExcessiveCapacity(_) => "OutOfRangeException",
            KeyNotFound | PushSyntax | OutOfBounds(_) => "OutOfBoundsException",
            NotIterable | Refused(_) => "InvalidArgumentException",
            HashNotScalar(_) => "UnexpectedValueException",
            UnfetchedPage => "LogicException",
            UnevenLengths => "LengthException",
            UndefinedMethod(..) => "BadMethodCallException",
            NotInteger(..) | ArgumentType(..) | Type(_) => "TypeError",
            Argument(..) | Value(_) | TooDeep(_) => "ValueError",
            ArgumentCount(_) => "ArgumentCountError",
            HoldsCallable(..) | NotExportable(_) => "Exception",
            _ => "Error",
        }
    }
}

impl From<Error> for Thrown {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Thrown {
        let class = Class::builtin(error.class_name());
        let position = match error {
            Error::Argument(position, _) | Error::ArgumentType(position, _) => position,
            _ => 0,
        };
        let message = error.to_string();
        // SAFETY: the class is a Throwable, and the message is copied.
        unsafe { ffi::ds_throw(class.raw(), position, message.as_ptr(), message.len()) };
        Thrown
    }
}

#[inline]
pub(super) fn check_exception() -> Result<()> {
    if ffi::ds_has_exception() { Err(Thrown) } else { Ok(()) }
}

/// Throws instead of letting recursion overflow the stack.
#[inline]
pub fn check_stack() -> Result<()> {
    if ffi::ds_check_stack() { Ok(()) } else { Err(Thrown) }
}

pub fn is_stack_low() -> bool {
    ffi::ds_stack_is_low()
}

/// Lets a time limit or a signal handler into a loop that may never end.
pub fn check_interrupt() -> Result<()> {
    if ffi::ds_check_interrupt() { Ok(()) } else { Err(Thrown) }
}

/// Runs the Rust side of a call from PHP, turning a panic into an exception.
#[inline(always)]
pub(super) fn enter<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(throw_panic(panic)))
}

#[cold]
fn throw_panic(panic: std::boxed::Box<dyn std::any::Any + Send>) -> Thrown {
    let message =
        panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    Error::Panic(message.unwrap_or("unknown cause").into()).into()
}

impl std::fmt::Debug for Class {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

/// Throws the error for a damaged payload.
pub fn malformed() -> Thrown {
    Error::Unserialize.into()
}
