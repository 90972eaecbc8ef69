//! Runs a program on one entry, for comparators and whatever else cannot be done a batch at a time.

use std::cell::Cell;

use crate::engine::code::{Operator, Peeked, Temporaries};
use crate::engine::vec_of;
use crate::expression::operators;
use crate::expression::program::{MOST_INPUTS, Operation, Program, Register, Step};
use crate::expression::script::{Kind, Line, Script};
use crate::store::lanewise::Arithmetic;

impl Script {
    fn of(steps: &[Step]) -> Script {
        let is_line = |step: &Step| {
            !matches!(
                step.operation,
                Operation::Nothing | Operation::Argument(_) | Operation::Constant(_) | Operation::Join(_)
            )
        };
        let line = |(register, step): (Register, &Step)| {
            let kind = match step.operation {
                Operation::Check(ref declared) => Kind::Check(declared.mask),
                Operation::Element { .. } => Kind::Element,
                Operation::Property { .. } => Kind::Property,
                Operation::Apply(Operator::Spaceship) => Kind::Spaceship,
                Operation::Apply(Operator::Loosely(relation)) => Kind::Loosely(relation),
                Operation::Apply(Operator::Identical(expected)) => Kind::Identical(expected),
                Operation::Apply(Operator::Arithmetic(Arithmetic::Add)) => Kind::Add,
                Operation::Apply(Operator::Arithmetic(Arithmetic::Subtract)) => Kind::Subtract,
                Operation::Leave { test, to } => {
                    Kind::Leave(test, steps[..to].iter().filter(|step| is_line(step)).count() as u16)
                }
                Operation::Merge(leave) => Kind::Merge(leave as u16),
                _ => Kind::Other,
            };
            Line { kind, register: register as u16, inputs: [0, 1].map(|index| step.input(index) as u16) }
        };
        let constant =
            |step: &Step| if let Operation::Constant(value) = step.operation { value } else { Peeked::NULL };
        let argument = |(register, step): (Register, &Step)| {
            if let Operation::Argument(index) = step.operation { Some((register, index)) } else { None }
        };
        Script {
            lines: vec_of(steps.iter().enumerate().filter(|(_, step)| is_line(step)).map(line)),
            registers: vec_of(steps.iter().map(constant).map(Cell::new)),
            arguments: vec_of(steps.iter().enumerate().filter_map(argument)),
        }
    }
}

impl Program {
    /// Whether `run_once` beats PHP's own code. It saves the call but loses a little on each step, so only short programs do.
    pub fn is_quick_singly(&self) -> bool {
        const MOST_LINES: usize = 16;
        let lines = &self.script().lines;
        lines.len() <= MOST_LINES
            && lines.iter().filter(|line| matches!(line.kind, Kind::Other)).count() <= 1
            && !self.steps.iter().any(|step| {
                matches!(step.operation, Operation::Array { .. } | Operation::Apply(Operator::Concatenate))
            })
    }

    #[inline(always)]
    fn script(&self) -> &Script {
        self.script.get_or_init(|| Script::of(&self.steps))
    }

    #[inline]
    pub fn run_once(&self, given: &[Peeked], temporaries: &Temporaries) -> Option<Peeked> {
        let Script { lines, registers, arguments } = self.script();
        for &(register, index) in arguments {
            registers.get(register)?.set(*given.get(index)?);
        }
        let (mut position, mut last_leave) = (0, u16::MAX);
        while let Some(&Line { kind, register, inputs }) = lines.get(position) {
            let (a, b) =
                (registers.get(usize::from(inputs[0]))?.get(), registers.get(usize::from(inputs[1]))?.get());
            let step = || self.steps.get(usize::from(register));
            position += 1;
            let value = match kind {
                Kind::Check(mask) if a.is_among(mask) => a,
                Kind::Spaceship => operators::apply(Operator::Spaceship, a, b)?,
                Kind::Loosely(relation) => operators::apply(Operator::Loosely(relation), a, b)?,
                Kind::Identical(expected) => operators::apply(Operator::Identical(expected), a, b)?,
                Kind::Add => operators::apply(Operator::Arithmetic(Arithmetic::Add), a, b)?,
                Kind::Subtract => operators::apply(Operator::Arithmetic(Arithmetic::Subtract), a, b)?,
                Kind::Leave(test, to) => {
                    if test.map_or(Some(true), |test| test.passes(a))? {
                        (last_leave, position) = (register, to.into());
                    }
                    continue;
                }
                Kind::Merge(leave) => {
                    if last_leave == leave {
                        a
                    } else {
                        b
                    }
                }
                Kind::Check(_) | Kind::Element | Kind::Property => match &step()?.operation {
                    Operation::Element { site, reading, has_array_key } => {
                        operators::element(site, *reading, *has_array_key, a, b)?
                    }
                    Operation::Property { site, is_quiet } => site.read(a, *is_quiet)?,
                    Operation::Check(declared) => operators::check(declared, a)?,
                    _ => return None,
                },
                Kind::Other => compute(step()?, registers, temporaries)?,
            };
            registers.get(usize::from(register))?.set(value);
        }
        registers.get(self.result).map(Cell::get)
    }
}

#[inline(never)]
fn compute(step: &Step, registers: &[Cell<Peeked>], temporaries: &Temporaries) -> Option<Peeked> {
    let input = |index| registers[step.input(index)].get();
    let Operation::Method(call) = &step.operation else {
        return operators::compute(&step.operation, input, step.count(), temporaries);
    };
    let program = call.program_for(input(0), step.count())?;
    match step.count() {
        1 => program.run_once(&[input(0)], temporaries),
        _ => program.run_once(&std::array::from_fn::<_, MOST_INPUTS, _>(input), temporaries),
    }
}
