//! The only code that knows Zend. It offers the layers above a safe interface.
//!
//! PHP code can run inside any call that returns [`Result`], and inside the drop of any
//! [`Value`]. Collections therefore keep their contents in a [`CowCell`].
#![allow(unsafe_code)]

mod array;
mod callable;
mod cell;
mod claim;
mod class;
mod declare;
mod dimensions;
mod edit;
mod error;
mod ffi;
mod gc;
mod handlers;
mod instance;
mod iterator;
mod memory;
pub mod method;
mod module;
mod object;
mod operators;
mod params;
mod properties;
mod release;
mod shared;
mod signature;
mod slots;
mod string;
mod value;
mod walk;

pub use array::Array;
pub use callable::Callable;
pub use cell::{CowCell, RunCell};
pub use claim::Claim;
pub use class::{Class, Declared, EQUALS, HASH, KEY_INTERFACES};
pub use declare::{Declaration, Property, WithState};
pub use dimensions::{Dimensions, Lender, Lent};
pub use edit::Edit;
pub use error::{Error, Result, Thrown, check_interrupt, check_stack, is_stack_low};
pub(crate) use gc::traced;
pub use gc::{Trace, Tracer};
pub use handlers::{Compared, Counted, Dumped, Restored};
pub use instance::{Handle, Instance, Native, NativeClass};
pub use iterator::{Iterated, Traversal};
pub use memory::{Box, Vec, Zend, boxed_as, vec_of, vec_with};
pub(crate) use method::methods;
pub use method::{CalledClass, Method, Receiver, untyped};
pub use module::{IS_DEBUG_PHP, random_up_to};
pub use object::Object;
pub use operators::TextOrder;
pub use params::{ArrayKey, Closure, InOut, Iterable, Optional, Rest, StringOrArray};
pub use properties::Properties;
pub use shared::{Projection, Shared};
pub use slots::{KeySlot, MapSlot, SetSlot, Tag};
pub use string::Str;
pub use value::{Type, Value, View};
pub use walk::{Current, Walk};
