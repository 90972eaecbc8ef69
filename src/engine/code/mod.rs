//! Reading a PHP function's code, and the values that it would read, without running any of it.
//!
//! Nothing here runs PHP code, raises anything or releases a value that the collector could care
//! about. What cannot be told under those terms is `None`.

mod cells;
mod function;
mod instruction;
mod opcodes;
mod peeked;
mod pure;
mod sites;
mod temporaries;

pub use cells::{BOOLS, Cells, FALSE_CODE};
pub use function::{Function, may_skip_calls, why_calls_are_needed};
pub use instruction::{Action, Instruction, Operand, Operator, Reading, Test};
pub use peeked::Peeked;
pub use pure::PureFunction;
pub use sites::{ClassSite, DeclaredType, ElementSite, LateValue, MethodSite, PropertySite};
pub use temporaries::{Shape, Temporaries};
