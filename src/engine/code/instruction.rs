//! What an opcode does, in terms that are the same on every PHP, with or without the optimizer.

use crate::engine::code::function::Function;
use crate::engine::code::peeked::Peeked;
use crate::engine::code::sites::{ClassSite, DeclaredType, LateValue, MethodSite};
use crate::engine::{Type, Vec};
use crate::store::lanewise::{Arithmetic, Relation};

#[derive(Clone, Copy)]
pub enum Operand {
    None,
    Literal(Peeked),
    /// A variable or a temporary.
    Slot(usize),
}

/// What needs nothing but its operands.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Arithmetic(Arithmetic),
    /// `++` or `--`, which are not arithmetic on strings and null.
    Step(i64),
    Complement,
    Loosely(Relation),
    /// `===` or, if false, `!==`.
    Identical(bool),
    Spaceship,
    /// `(bool)` or, if false, `!`.
    Truth(bool),
    EitherButNotBoth,
    /// Whether the type's bit is in the mask.
    HasType(u16),
    ToInt,
    ToFloat,
    /// `.`, on any number of operands.
    Concatenate,
    Length,
    Count,
    ClassName,
    /// `array_key_exists()`.
    KeyExists,
    /// `in_array()`, on a literal whose values the compiler has made its keys. Whether it is strict.
    AmongKeys(bool),
    InArray,
    Abs,
    Floor,
    Ceil,
    SquareRoot,
    IntDivide,
    /// `max()` or, if false, `min()`.
    Extreme(bool),
    /// The first operand unless that is 0, else the second.
    FirstNonZero,
    /// Declines unless the operand is true.
    Require,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Plainly,
    /// As `??` does.
    Quietly,
    Isset,
    Empty,
    /// As `[$a, $b] = ...` does.
    Unpacking,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Test {
    Truthy,
    Falsy,
    Null,
    NotNull,
}

impl Test {
    #[inline(always)]
    pub fn passes(self, value: Peeked) -> Option<bool> {
        Some(match self {
            Test::Truthy => value.truth()?,
            Test::Falsy => !value.truth()?,
            Test::Null => value.is(Type::Null),
            Test::NotNull => !value.is(Type::Null),
        })
    }
}

/// `a` and `b` are the operands of the instruction.
pub enum Action {
    Nothing,
    /// Takes the argument for the result's slot, or else the default in `b`.
    Receive(Option<DeclaredType>),
    /// Gives `a`.
    Copy,
    Apply(Operator),
    /// Stores `b` in `a`, or what the operator makes of both, and gives that.
    Assign(Option<Operator>),
    /// Applies the operator to `a` in place, and gives the new value or, if false, the old one.
    Update(Operator, bool),
    /// Makes the slot `a` stand for a variable outside, which must not be written.
    Bind(LateValue),
    Late(LateValue),
    This,
    Variable(Reading),
    Element(Reading),
    /// Without `a`, of `$this`.
    Property(Reading),
    InstanceOf(ClassSite),
    /// Checks, and may convert, the result `a`.
    Check(DeclaredType),
    /// Adds `b` to the string in `a`, or starts one.
    AddText,
    /// Adds the value `a` under the key `b` to the array in the result's slot, or starts one.
    AddElement {
        is_first: bool,
    },
    /// Goes to `target`, provided that PHP has settled a name as the guard expects.
    Jump {
        target: usize,
        guard: Option<LateValue>,
    },
    /// Tests `a`. On the way to `target` the result is the given value, or else `a`.
    Branch {
        test: Test,
        target: usize,
        result: Option<Peeked>,
    },
    /// Goes to the target of the value that is `===` `a`.
    Match {
        cases: Vec<(Peeked, usize)>,
        default: usize,
    },
    /// Prepares a call of a function, provided that PHP has settled its name as the guard expects.
    Prepare {
        function: Function,
        guard: Option<LateValue>,
    },
    /// Prepares a call of a method of `a`, or else of `$this`.
    PrepareMethod(MethodSite),
    /// Prepares a call of the closure `b`.
    PrepareClosure,
    Send,
    Call,
    /// Calls a function with the operands, and a third.
    CallAtOnce(Function, Operand),
    Return,
    /// Always ends in an exception.
    Throw,
    /// Says what it is, for the user.
    Unsupported(String),
}

pub struct Instruction {
    pub action: Action,
    pub a: Operand,
    pub b: Operand,
    pub result: Option<usize>,
    pub line: u32,
}
