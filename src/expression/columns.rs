//! Runs a program on a batch, one step for all its entries at a time.

use crate::engine::code::{BOOLS, Cells, FALSE_CODE, Operator, Peeked, PropertySite, Temporaries, Test};
use crate::engine::{Box, Type, Zend};
use crate::expression::operators::{self};
use crate::expression::program::{MOST_INPUTS, MethodCall, Operation, Program, Register, Step, StepState};
use crate::store::lanes::{BATCH, Lanes};
use crate::store::lanewise::{self, Arithmetic, Relation};

/// The first lane that had to be left to PHP. Nothing is evaluated for that one, or for those after it.
type Declined = Result<(), usize>;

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
                    cells_of(state).set_all(value);
                    continue;
                }
                Operation::Join(leave) => {
                    lanes = lanes | earlier[leave].lanes & Lanes::below(*len);
                    continue;
                }
                _ if lanes.is_empty() => continue,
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
                _ => Work { step, columns, lanes, len: *len, temporaries }.write(cells_of(state)),
            };
            if let Err(declined) = outcome {
                (*len, lanes) = (declined, lanes & Lanes::below(declined));
            }
        }
    }
}

#[inline]
fn cells_of(state: &mut StepState) -> &mut Cells {
    state.cells.get_or_insert_with(|| Box::new_in(Cells::NULLS, Zend))
}

fn passes_unchanged(step: &Step, columns: Columns, lanes: Lanes) -> bool {
    let input = || columns.get(step.input(0));
    match &step.operation {
        Operation::Apply(Operator::Truth(true)) => input().holds_only(BOOLS),
        Operation::Check(declared) => {
            let input = input();
            input.holds_only(declared.mask) || {
                lanes
                    .try_each(
                        #[inline(always)]
                        |lane| declared.admits(input.get_and_prefetch(lane)).then_some(()),
                    )
                    .is_ok()
            }
        }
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

/// One step that computes, on the lanes that have reached it.
struct Work<'a> {
    step: &'a Step,
    columns: Columns<'a>,
    lanes: Lanes,
    len: usize,
    temporaries: &'a Temporaries,
}

impl Work<'_> {
    fn write(self, out: &mut Cells) -> Declined {
        let Work { step, lanes, temporaries, .. } = self;
        let (mut few, mut many);
        let inputs: &mut [_] = if step.count() <= 2 {
            few = [&Cells::NULLS; 2];
            &mut few
        } else {
            many = [&Cells::NULLS; MOST_INPUTS];
            &mut many
        };
        inputs
            .iter_mut()
            .zip(step.inputs())
            .for_each(|(input, register)| *input = self.columns.get(register));
        let (a, b, inputs) = (inputs[0], inputs[1], &inputs[..step.count()]);
        if let Operation::Method(call) = &step.operation {
            return self.call(call, inputs, out);
        }
        if inputs.iter().all(|input| input.constant().is_some()) {
            return match self.compute(inputs, 0) {
                Some(value) => {
                    out.set_all(value);
                    Ok(())
                }
                None => lanes.try_each(|_| None),
            };
        }
        // The commonest operations get loops of their own, with nothing left to choose inside.
        macro_rules! each {
            ($operator:expr) => {
                out.fill(
                    lanes,
                    #[inline(always)]
                    |lane| operators::apply($operator, a.get(lane), b.get(lane)),
                )
            };
        }
        match step.operation {
            Operation::Apply(operator) if self.vectorised(operator, a, b, out) => Ok(()),
            Operation::Apply(Operator::Identical(expected)) => each!(Operator::Identical(expected)),
            Operation::Apply(Operator::Loosely(relation)) => each!(Operator::Loosely(relation)),
            Operation::Apply(Operator::Arithmetic(operator)) => each!(Operator::Arithmetic(operator)),
            Operation::Apply(Operator::Length) => each!(Operator::Length),
            Operation::Element { ref site, reading, has_array_key } => {
                lanes.each(
                    #[inline(always)]
                    |lane| site.prefetch(a.get_and_prefetch(lane)),
                );
                out.fill(
                    lanes,
                    #[inline(always)]
                    |lane| operators::element(site, reading, has_array_key, a.get(lane), b.get(lane)),
                )
            }
            Operation::Property { ref site, .. } if read_slots(site, a, lanes, out).is_some() => Ok(()),
            Operation::Property { ref site, is_quiet } => out.fill(
                lanes,
                #[inline(always)]
                |lane| site.read(a.get_and_prefetch(lane), is_quiet),
            ),
            Operation::LacksProperty(_) if a.holds_none_of(Type::Object.bit()) => {
                out.set_all(false.into());
                Ok(())
            }
            Operation::LacksProperty(ref site) => out.fill(
                lanes,
                #[inline(always)]
                |lane| operators::lacks_property(site, a.get_and_prefetch(lane)),
            ),
            Operation::Member(ref site) if read_slots(&site.property, a, lanes, out).is_some() => Ok(()),
            Operation::Member(ref site) => {
                if !a.holds_none_of(Type::Array.bit()) {
                    lanes.each(
                        #[inline(always)]
                        |lane| site.element.prefetch(a.get_and_prefetch(lane)),
                    );
                }
                out.fill(
                    lanes,
                    #[inline(always)]
                    |lane| operators::member(site, a.get(lane)),
                )
            }
            Operation::Pure(ref function) => {
                out.fill(lanes, |lane| function.call(|index| inputs[index].get(lane), temporaries))
            }
            _ => out.fill(lanes, |lane| self.compute(inputs, lane)),
        }
    }

    #[inline(never)]
    fn compute(&self, inputs: &[&Cells], lane: usize) -> Option<Peeked> {
        operators::compute(
            &self.step.operation,
            |index| inputs[index].get(lane),
            inputs.len(),
            self.temporaries,
        )
    }

    /// Works on every lane, in use or not, and so declines if any of them is awkward.
    fn vectorised(&self, operator: Operator, a: &Cells, b: &Cells, out: &mut Cells) -> bool {
        let both = |mask: u16| a.holds_only(mask) && b.holds_only(mask);
        let (are_ints, len) = (both(Type::Int.bit()), self.len);
        let is_uniform =
            |cells: &Cells| cells.holds_only(Type::Int.bit()) || cells.holds_only(Type::Float.bit());
        let relation = match operator {
            Operator::Truth(false) if a.holds_only(BOOLS) => {
                (Lanes::below(BATCH) - a.trues()).spread(FALSE_CODE, out.write_bools());
                return true;
            }
            Operator::HasType(mask) if a.holds_only(mask) || a.holds_none_of(mask) => {
                out.set_all(a.holds_only(mask).into());
                return true;
            }
            Operator::Identical(expected)
                if are_ints || both(Type::Float.bit()) || both(Type::Object.bit()) =>
            {
                let relation = if expected { Relation::Equal } else { Relation::Unequal };
                lanewise::compare(
                    relation,
                    both(Type::Float.bit()),
                    &a.words()[..len],
                    b.words(),
                    FALSE_CODE,
                    out.write_bools(),
                );
                return true;
            }
            Operator::Arithmetic(Arithmetic::Power)
                if b.constant().and_then(Peeked::as_int) == Some(2) && a.holds_only(Type::Int.bit()) =>
            {
                return lanewise::on_ints(
                    Arithmetic::Multiply,
                    &a.words()[..len],
                    a.words(),
                    out.write_numbers(false),
                );
            }
            Operator::Arithmetic(Arithmetic::Modulo) if are_ints && b.constant().is_some() => {
                return lanewise::remainders_by(
                    &a.words()[..len],
                    b.words()[0] as i64,
                    out.write_numbers(false),
                );
            }
            _ if !is_uniform(a) || !is_uniform(b) => return false,
            Operator::Arithmetic(operator) if are_ints => {
                return lanewise::on_ints(operator, &a.words()[..len], b.words(), out.write_numbers(false));
            }
            Operator::Arithmetic(operator) => Err(operator),
            Operator::Loosely(relation) => Ok(relation),
            _ => return false,
        };
        let mut converted;
        let (mut left, mut right) = (&a.words()[..len], &b.words()[..len]);
        if !are_ints && !both(Type::Float.bit()) {
            converted = [0; BATCH];
            let ints = if a.holds_only(Type::Int.bit()) { &mut left } else { &mut right };
            lanewise::to_floats(ints, &mut converted);
            *ints = &converted[..len];
        }
        match relation {
            Ok(relation) => {
                lanewise::compare(relation, !are_ints, left, right, FALSE_CODE, out.write_bools())
            }
            Err(operator) => return lanewise::on_floats(operator, left, right, out.write_numbers(true)),
        }
        true
    }

    /// Runs each class's method on the objects of that class.
    fn call(&self, call: &MethodCall, inputs: &[&Cells], out: &mut Cells) -> Declined {
        let (objects, mut waiting, mut len) = (inputs[0], self.lanes, self.len);
        out.clear();
        while let Some(first) = waiting.first() {
            let (class, mut alike) = (objects.get(first).class(), Lanes::NONE);
            waiting.each(|lane| alike.insert_if(lane, objects.get_and_prefetch(lane).class() == class));
            let run = |program: &Program| {
                program.run(inputs, alike, len, self.temporaries, |columns, len| {
                    let results = columns.get(program.result);
                    match alike == self.lanes {
                        true => out.clone_from(results),
                        false => (alike & Lanes::below(len)).each(|lane| out.set(lane, results.get(lane))),
                    }
                    len
                })
            };
            len = call.program_for(objects.get(first), inputs.len()).and_then(run).unwrap_or(first);
            waiting = (waiting - alike) & Lanes::below(len);
        }
        if len < self.len { Err(len) } else { Ok(()) }
    }
}

/// Reads a declared property, if the objects are all of the class that was seen last.
#[inline(never)]
fn read_slots(site: &PropertySite, objects: &Cells, lanes: Lanes, out: &mut Cells) -> Option<()> {
    let read = site.last_slot()?;
    out.fill(
        lanes,
        #[inline(always)]
        |lane| read(objects.get_and_prefetch(lane)),
    )
    .ok()
}
