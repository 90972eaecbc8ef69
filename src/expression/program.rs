//! A translated callback: a list of steps, each of which gives one value or moves entries between branches.

use std::cell::{Cell, OnceCell, RefCell};

use crate::engine::code::{
    Cells, ClassSite, DeclaredType, ElementSite, LateValue, MethodSite, Operator, Peeked, PropertySite,
    PureFunction, Reading, Test,
};
use crate::engine::{Box, Class, Vec, vec_with};
use crate::store::lanes::Lanes;

/// A step's position, which also names its value.
pub type Register = usize;

pub const MOST_INPUTS: usize = 32;

pub enum Operation {
    Nothing,
    Argument(usize),
    Constant(Peeked),
    Late(LateValue),
    Apply(Operator),
    Pure(PureFunction),
    /// If it `has_array_key`, the key needs no conversion.
    Element {
        site: ElementSite,
        reading: Reading,
        has_array_key: bool,
    },
    Property {
        site: PropertySite,
        is_quiet: bool,
    },
    /// For a field: whether the value is an object whose getter must be asked, and what it has otherwise.
    LacksProperty(PropertySite),
    Member(Member),
    InstanceOf(ClassSite),
    Check(DeclaredType),
    /// An array literal. The inputs whose bits are set are keys, each followed by its value.
    Array {
        keys: u32,
    },
    /// The first input is the object.
    Method(Box<MethodCall>),
    /// Entries that pass the test, or all, go on at the `Join` that `to` names.
    Leave {
        test: Option<Test>,
        to: Register,
    },
    /// All entries go both ways.
    Fork,
    /// Takes back the entries that left at that step.
    Join(Register),
    /// The first input for the entries that left at that step, and the second for the others.
    Merge(Register),
    Decline,
}

pub struct Step {
    pub operation: Operation,
    inputs: [u16; MOST_INPUTS],
    count: u8,
    /// Whether a later step declines whatever this one would.
    pub is_checked_again: bool,
}

impl Step {
    pub fn new(operation: Operation, inputs: &[Register]) -> Step {
        let mut step =
            Step { operation, inputs: [0; MOST_INPUTS], count: inputs.len() as u8, is_checked_again: false };
        inputs.iter().enumerate().for_each(|(index, &input)| step.inputs[index] = input as u16);
        step
    }

    pub fn constant(value: Peeked) -> Step {
        Step::new(Operation::Constant(value), &[])
    }

    pub fn nothing() -> Step {
        Step::new(Operation::Nothing, &[])
    }

    #[inline(always)]
    pub fn input(&self, index: usize) -> Register {
        self.inputs[index % MOST_INPUTS].into()
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count.into()
    }

    pub fn inputs(&self) -> impl Iterator<Item = Register> {
        (0..self.count()).map(|index| self.input(index))
    }

    /// Whether it reads nothing, and cannot decline.
    pub fn only_steers(&self) -> bool {
        use Operation::{Argument, Constant, Fork, Join, Leave, Nothing};
        matches!(
            self.operation,
            Nothing | Argument(_) | Constant(_) | Fork | Join(_) | Leave { test: None, .. }
        )
    }

    /// Whether it can be left out if its value is not used. Most steps also stand for a check.
    fn is_optional(&self) -> bool {
        self.is_checked_again
            || matches!(
                self.operation,
                Operation::Argument(_)
                    | Operation::Constant(_)
                    | Operation::Merge(_)
                    | Operation::Array { keys: 0 }
            )
    }
}

pub struct Member {
    pub element: ElementSite,
    pub key: Peeked,
    pub property: PropertySite,
}

pub enum Target {
    Named(MethodSite),
    /// The first of these that a field may call. Without either, the result is null.
    Getter([Peeked; 2]),
}

const MOST_CLASSES: usize = 8;

/// A call whose method depends on the class of each object.
pub struct MethodCall {
    pub target: Target,
    /// How many calls enclose it.
    pub depth: usize,
    pub programs: [OnceCell<(Class, Option<Box<Program>>)>; MOST_CLASSES],
}

/// What a step holds during a batch.
#[derive(Default)]
pub struct StepState {
    pub cells: Option<Box<Cells>>,
    /// The step that really has the value, if this one passed it on unchanged.
    pub source: Register,
    /// For `Leave`, the lanes that did. For a constant, those that reached it.
    pub lanes: Lanes,
}

/// It borrows from the function's code, and owns no PHP value.
pub struct Program {
    pub steps: Vec<Step>,
    pub result: Register,
    pub columns: RefCell<Vec<StepState>>,
    pub registers: OnceCell<Vec<Cell<Peeked>>>,
}

impl Program {
    pub fn new(steps: Vec<Step>, result: Register) -> Program {
        let mut program = Program { steps, result, columns: vec_with(0).into(), registers: OnceCell::new() };
        program.drop_unused();
        program
    }

    fn drop_unused(&mut self) {
        let mut is_used = vec_with(self.steps.len());
        is_used.extend((0..self.steps.len()).map(|register| register == self.result));
        for (register, step) in self.steps.iter_mut().enumerate().rev() {
            if step.is_optional() && !is_used[register] {
                *step = Step::nothing();
            }
            step.inputs().for_each(|input| is_used[input] = true);
        }
    }

    pub fn constant(&self, register: Register) -> Option<Peeked> {
        if let Operation::Constant(value) = self.steps[register].operation { Some(value) } else { None }
    }

    /// The step whose value this one has, type checks aside.
    pub fn unchecked(&self, register: Register) -> Register {
        match &self.steps[register] {
            step @ Step { operation: Operation::Check(_), .. } => self.unchecked(step.input(0)),
            _ => register,
        }
    }
}
