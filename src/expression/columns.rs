//! Runs a program on a batch, one step for all its entries at a time.

use crate::engine::code::{BOOLS, Cells, FALSE_CODE, Operator, Peeked, Temporaries, Test};
use crate::engine::{Box, Type, Zend};
use crate::expression::program::{MOST_INPUTS, MethodCall, Operation, Program, Register, Step, StepState};
use crate::expression::work::{Declined, Work};
use crate::store::lanes::Lanes;

/// The values of the steps that have run.
#[derive(Clone, Copy)]
pub struct Columns<'a> {
    steps: &'a [Step],
    states: &'a [StepState],
    arguments: &'a [&'a Cells],
}

impl<'a> Columns<'a> {
    #[inline]
    pub fn get(self, register: Register) -> &'a Cells {
        let source = self.states[register].source;
        match self.steps[source].operation {
            Operation::Argument(index) => self.arguments[index],
            _ => self.states[source].cells.as_deref().unwrap_or(&Cells::NULLS),
        }
    }

    #[inline(always)]
    fn with_inputs<R>(self, step: &Step, then: impl FnOnce(&[&Cells]) -> R) -> R {
        let (mut few, mut many);
        let inputs: &mut [_] = if step.count() <= 2 {
            few = [&Cells::NULLS; 2];
            &mut few
        } else {
            many = [&Cells::NULLS; MOST_INPUTS];
            &mut many
        };
        inputs.iter_mut().zip(step.inputs()).for_each(|(input, register)| *input = self.get(register));
        then(&inputs[..step.count()])
    }

    /// The lanes that reached a constant.
    pub fn lanes_at(self, register: Register) -> Lanes {
        self.states[register].lanes
    }
}

impl Program {
    /// Evaluates the lanes, all of which are below `len`. `then` is told up to which lane that worked.
    pub fn run<R>(
        &self,
        arguments: &[&Cells],
        lanes: Lanes,
        mut len: usize,
        temporaries: &Temporaries,
        then: impl FnOnce(Columns, usize) -> R,
    ) -> Option<R> {
        let mut states = self.columns.try_borrow_mut().ok()?;
        states.resize_with(self.steps.len(), StepState::default);
        self.run_steps(&mut states, arguments, lanes, &mut len, temporaries);
        Some(then(Columns { steps: &self.steps, states: &states, arguments }, len))
    }

    fn run_steps(
        &self,
        states: &mut [StepState],
        arguments: &[&Cells],
        mut lanes: Lanes,
        len: &mut usize,
        temporaries: &Temporaries,
    ) {
        for (register, step) in self.steps.iter().enumerate() {
            let (earlier, [state, ..]) = states.split_at_mut(register) else { return };
            let columns = Columns { steps: &self.steps, states: earlier, arguments };
            (state.source, state.lanes) = (register, Lanes::NONE);
            let outcome = match step.operation {
                Operation::Nothing | Operation::Argument(_) => continue,
                Operation::Constant(value) => {
                    state.lanes = lanes;
                    set_all(state, value);
                    continue;
                }
                Operation::Join(leave) => {
                    lanes = lanes | earlier[leave].lanes & Lanes::below(*len);
                    continue;
                }
                _ if lanes.is_empty() => continue,
                Operation::Late(ref late) => match late.get() {
                    Some(value) => {
                        set_all(state, value);
                        continue;
                    }
                    None => lanes.try_each(|_| None),
                },
                Operation::Decline => lanes.try_each(|_| None),
                Operation::Fork => {
                    state.lanes = lanes;
                    continue;
                }
                Operation::Leave { test, .. } => {
                    let (passing, outcome) =
                        test.map_or((lanes, Ok(())), |test| passing(test, columns.get(step.input(0)), lanes));
                    (state.lanes, lanes) = (passing, lanes - passing);
                    outcome
                }
                Operation::Merge(leave) => {
                    let theirs = earlier[leave].lanes & lanes;
                    match theirs.is_empty() || theirs == lanes {
                        true => state.source = earlier[step.input(theirs.is_empty().into())].source,
                        false => merge(
                            columns.get(step.input(0)),
                            theirs,
                            columns.get(step.input(1)),
                            lanes - theirs,
                            cells_of(state),
                        ),
                    }
                    continue;
                }
                _ if passes_unchanged(step, columns, lanes) => {
                    state.source = earlier[step.input(0)].source;
                    continue;
                }
                _ => columns.with_inputs(step, |inputs| {
                    let work = Work { operation: &step.operation, inputs, lanes, len: *len, temporaries };
                    match &step.operation {
                        Operation::Method(call) => call_method(call, work, cells_of(state)),
                        _ => work.write(cells_of(state)),
                    }
                }),
            };
            if let Err(declined) = outcome {
                (*len, lanes) = (declined, lanes & Lanes::below(declined));
            }
        }
    }
}

#[inline]
fn cells_of(state: &mut StepState) -> &mut Cells {
    state.cells.get_or_insert_with(|| Box::write(Box::new_uninit_in(Zend), Cells::nulls()))
}

/// A step without cells counts as null.
fn set_all(state: &mut StepState, value: Peeked) {
    if state.cells.is_some() || !value.is(Type::Null) {
        cells_of(state).set_all(value);
    }
}

fn passes_unchanged(step: &Step, columns: Columns, lanes: Lanes) -> bool {
    let input = || columns.get(step.input(0));
    match &step.operation {
        Operation::Apply(Operator::Truth(true)) => input().holds_only(BOOLS),
        Operation::Check(declared) => declared.admits_all(input(), lanes),
        _ => false,
    }
}

/// The lanes that pass the test.
pub fn passing(test: Test, cells: &Cells, lanes: Lanes) -> (Lanes, Declined) {
    match test {
        Test::Truthy if cells.holds_only(BOOLS | Type::Null.bit()) => (lanes & cells.trues(), Ok(())),
        Test::Falsy if cells.holds_only(BOOLS | Type::Null.bit()) => (lanes - cells.trues(), Ok(())),
        Test::Null if cells.holds_none_of(Type::Null.bit()) => (Lanes::NONE, Ok(())),
        Test::NotNull if cells.holds_none_of(Type::Null.bit()) => (lanes, Ok(())),
        _ => {
            let mut passing = Lanes::NONE;
            let outcome = lanes
                .try_each(|lane| test.passes(cells.get(lane)).map(|passes| passing.insert_if(lane, passes)));
            (passing, outcome)
        }
    }
}

fn merge(a: &Cells, from_a: Lanes, b: &Cells, from_b: Lanes, out: &mut Cells) {
    if a.holds_only(BOOLS) && b.holds_only(BOOLS) {
        return (a.trues() & from_a | b.trues() & from_b).spread(FALSE_CODE, out.write_bools());
    }
    _ = out.fill(from_a, |lane| Some(a.get(lane)));
    from_b.each(|lane| out.set(lane, b.get(lane)));
}

/// Runs each class's method on the objects of that class.
fn call_method(call: &MethodCall, work: Work, out: &mut Cells) -> Declined {
    let Work { inputs, lanes, temporaries, .. } = work;
    let (objects, mut waiting, mut len) = (inputs[0], lanes, work.len);
    out.clear();
    while let Some(first) = waiting.first() {
        let (class, mut alike) = (objects.get(first).class(), Lanes::NONE);
        match class.is_some_and(|class| objects.are_all_of(class, waiting)) {
            true => alike = waiting,
            false => {
                waiting.each(|lane| alike.insert_if(lane, objects.get_and_prefetch(lane).class() == class))
            }
        }
        let run = |program: &Program| {
            program.run(inputs, alike, len, temporaries, |columns, len| {
                let results = columns.get(program.result);
                match alike == lanes {
                    true => out.clone_from(results),
                    false => (alike & Lanes::below(len)).each(|lane| out.set(lane, results.get(lane))),
                }
                len
            })
        };
        len = call.program_for(objects.get(first), inputs.len()).and_then(run).unwrap_or(first);
        waiting = (waiting - alike) & Lanes::below(len);
    }
    if len < work.len { Err(len) } else { Ok(()) }
}
