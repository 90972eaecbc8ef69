//! The functions of PHP's own that are operators to us. Others that only compute are `PureFunction`s.

use crate::engine::Type;
use crate::engine::code::{BOOLS, Function, Operator, PureFunction};
use crate::expression::program::Operation;
use crate::store::lanewise::Arithmetic;

pub fn operation_for(function: &Function, arguments: usize) -> Option<Operation> {
    let has_type = |kind: Type| Operator::HasType(kind.bit());
    function.scope().is_none().then_some(())?;
    Some(Operation::Apply(match (function.name().bytes(), arguments) {
        (b"strlen", 1) => Operator::Length,
        (b"count" | b"sizeof", 1) => Operator::Count,
        (b"is_null", 1) => has_type(Type::Null),
        (b"is_bool", 1) => Operator::HasType(BOOLS),
        (b"is_int" | b"is_integer" | b"is_long", 1) => has_type(Type::Int),
        (b"is_float" | b"is_double", 1) => has_type(Type::Float),
        (b"is_string", 1) => has_type(Type::Str),
        (b"is_array", 1) => has_type(Type::Array),
        (b"is_object", 1) => has_type(Type::Object),
        (b"is_scalar", 1) => Operator::HasType(BOOLS | Type::Int.bit() | Type::Float.bit() | Type::Str.bit()),
        (b"intval", 1) => Operator::ToInt,
        (b"floatval" | b"doubleval", 1) => Operator::ToFloat,
        (b"strval", 1) => Operator::Concatenate,
        (b"boolval", 1) => Operator::Truth(true),
        (b"get_class", 1) => Operator::ClassName,
        (b"array_key_exists" | b"key_exists", 2) => Operator::KeyExists,
        (b"in_array", 2 | 3) => Operator::InArray,
        (b"abs", 1) => Operator::Abs,
        (b"floor", 1) => Operator::Floor,
        (b"ceil", 1) => Operator::Ceil,
        (b"sqrt", 1) => Operator::SquareRoot,
        (b"intdiv", 2) => Operator::IntDivide,
        (b"pow", 2) => Operator::Arithmetic(Arithmetic::Power),
        (b"max", 1..) => Operator::Extreme(true),
        (b"min", 1..) => Operator::Extreme(false),
        _ => return PureFunction::of(function, arguments).map(Operation::Pure),
    }))
}
