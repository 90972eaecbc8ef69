//! Runs a program on one entry. That is slower than PHP runs its own code, and pays only for what is dear to call.

use std::cell::Cell;

use crate::engine::code::{Peeked, Temporaries};
use crate::engine::vec_of;
use crate::expression::operators;
use crate::expression::program::{MOST_INPUTS, MethodCall, Operation, Program, Step};

impl Program {
    pub fn run_once(&self, arguments: &[Peeked], temporaries: &Temporaries) -> Option<Peeked> {
        let registers =
            self.registers.get_or_init(|| vec_of(self.steps.iter().map(|_| Cell::new(Peeked::NULL))));
        let (mut register, mut last_leave) = (0, None);
        while let Some(step) = self.steps.get(register) {
            let input = |index| registers[step.input(index)].get();
            let value = match step.operation {
                Operation::Nothing | Operation::Join(_) => Peeked::NULL,
                Operation::Argument(index) => arguments[index],
                Operation::Leave { test, to } => {
                    if test.map_or(Some(true), |test| test.passes(input(0)))? {
                        (last_leave, register) = (Some(register), to);
                    }
                    Peeked::NULL
                }
                Operation::Merge(leave) => input((last_leave != Some(leave)).into()),
                Operation::Method(ref call) => call_method(call, step, registers, temporaries)?,
                ref operation => operators::compute(operation, input, step.count(), temporaries)?,
            };
            registers[register].set(value);
            register += 1;
        }
        Some(registers[self.result].get())
    }
}

#[inline(never)]
fn call_method(
    call: &MethodCall,
    step: &Step,
    registers: &[Cell<Peeked>],
    temporaries: &Temporaries,
) -> Option<Peeked> {
    let object = registers[step.input(0)].get();
    let program = call.program_for(object, step.count())?;
    if step.count() == 1 {
        return program.run_once(&[object], temporaries);
    }
    let arguments: [Peeked; MOST_INPUTS] = std::array::from_fn(|index| registers[step.input(index)].get());
    program.run_once(&arguments, temporaries)
}
