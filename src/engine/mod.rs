//! The only code that knows Zend. It offers the layers above a safe interface.
//!
//! PHP code can run inside any call that returns [`Result`], and inside the drop of any
//! [`Value`]. Collections therefore keep their contents in a [`CowCell`].
#![allow(unsafe_code)]

mod calls;
pub mod code;
mod declare;
mod error;
mod ffi;
mod handlers;
mod memory;
mod module;
mod values;

pub use error::{Error, Result, Thrown, check_interrupt, check_stack, is_stack_low, malformed};
pub use module::{IS_DEBUG_PHP, random_up_to};

pub use crate::engine::calls::callable::Callable;
pub use crate::engine::calls::claim::Claim;
pub use crate::engine::calls::expendable::Expendable;
pub use crate::engine::calls::frame::{CalledClass, Frame, Receiver};
pub use crate::engine::calls::params::{ArrayKey, Closure, InOut, Iterable, Optional, Rest, StringOrArray};
pub use crate::engine::calls::traversal::{Iterated, Traversal};
pub use crate::engine::declare::declaration::{Declaration, Property, WithState};
pub use crate::engine::declare::method::Method;
pub(crate) use crate::engine::declare::php_type::php_type;
pub use crate::engine::declare::php_type::{ByClass, PhpType, Returns};
pub(crate) use crate::engine::declare::syntax::methods;
pub use crate::engine::handlers::dimensions::{Dimensions, Lender, Lent};
pub use crate::engine::handlers::foreach::{Current, ForeachPass};
pub use crate::engine::handlers::instance::{Handle, Instance, Native, NativeClass};
pub use crate::engine::handlers::properties::Properties;
pub use crate::engine::handlers::protocols::{Compared, Countable, Dumped, Restored, check_own_import};
pub use crate::engine::memory::allocator::{Box, Vec, Zend, boxed_as, vec_of, vec_with};
pub use crate::engine::memory::cell::{BriefCell, CowCell, Held, NoVersions, OldVersion, RunCell};
pub use crate::engine::memory::release::{collector_run, drop_in_bounded_stack, without_collector};
pub use crate::engine::memory::seldom::Seldom;
pub use crate::engine::memory::shared::{Projection, Shared};
pub(crate) use crate::engine::memory::tracing::traced;
pub use crate::engine::memory::tracing::{Trace, Tracer};
pub use crate::engine::values::array::Array;
pub use crate::engine::values::class::{Class, Declared, EQUALS, HASH, KEY_INTERFACES};
pub use crate::engine::values::edit::Edit;
pub use crate::engine::values::object::Object;
pub use crate::engine::values::operators::TextOrder;
pub use crate::engine::values::slots::{KeySlot, MapSlot, SetSlot, Tag};
pub use crate::engine::values::string::Str;
pub use crate::engine::values::value::{Type, Value, View};

/// What `methods!` expands to.
pub(crate) mod for_macros {
    pub use crate::engine::calls::frame::Receiver;
    pub use crate::engine::calls::params::Literal;
    pub use crate::engine::declare::method::{Method, Parameter, Return, arity, c_name};
}
