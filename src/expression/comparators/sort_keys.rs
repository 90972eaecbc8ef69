//! Recognises a comparator as sort keys in disguise, however it is written.
//!
//! Each step depends on the first argument, the second, both or neither. The two sides may meet only
//! in comparisons, whose operands are the keys. The rest is then a function of how each key compares,
//! and is tried on every combination of less, equal and greater.

use crate::engine::code::{BOOLS, Cells, Function, LateValue, Operator, Peeked, Temporaries, may_skip_calls};
use crate::engine::{Callable, Type, Vec, vec_with};
use crate::expression::program::{Operation, Program, Register, Step, Target};
use crate::expression::translate::translate;
use crate::store::lanes::{BATCH, Lanes};
use crate::store::lanewise::Arithmetic;

const MOST_KEYS: usize = 5;

/// Which arguments a step depends on, as bits.
type Side = u8;
const FIRST: Side = 1;
const SECOND: Side = 2;
const BOTH: Side = FIRST | SECOND;

fn is_one(side: Side) -> bool {
    side == FIRST || side == SECOND
}

/// One key, and what its values must be for all the comparisons made of it to agree on one order.
#[derive(Clone, Default)]
pub struct SortKey {
    pub is_descending: bool,
    /// If not, strings are compared by their bytes even where they are numeric.
    pub is_compared_loosely: bool,
    is_compared_strictly: bool,
    is_subtracted: bool,
    is_text: bool,
}

impl SortKey {
    /// The value to sort by, if it is of a kind that these comparisons order.
    #[inline(always)]
    fn admit(&self, value: Peeked, allows_float_difference: bool) -> Option<Peeked> {
        match (value.as_int(), value.as_float()) {
            _ if self.is_text => (value.is(Type::Str) && !self.is_subtracted).then_some(value),
            (Some(int), _) => (!self.is_subtracted || int.unsigned_abs() < 1 << 62).then_some(value),
            (_, Some(float)) if self.is_subtracted => {
                (allows_float_difference && float.is_finite()).then_some(value)
            }
            _ if self.is_subtracted => None,
            _ if value.is(Type::Object) => {
                value.instant().filter(|_| !self.is_compared_strictly).map(Peeked::from)
            }
            _ if value.is_among(BOOLS) => Some(i64::from(value.is(Type::True)).into()),
            _ => (value.is_among(Type::Float.bit() | Type::Str.bit()) && !value.is_nan()).then_some(value),
        }
    }

    /// Whether keys of these types, each of which was admitted, compare with one another as sorted.
    fn admits_together(&self, types: u16) -> bool {
        types.is_power_of_two()
            || types == BOOLS
            || types == Type::Int.bit() | Type::Float.bit() && !self.is_compared_strictly
    }
}

/// A step where the two sides meet.
pub(super) struct Comparison {
    step: Register,
    pub key: usize,
    pub first: Register,
    pub second: Register,
}

/// A comparator whose result is positive exactly when its first argument is greater by the keys, in their order.
pub struct KeyComparator {
    /// Only the steps that depend on one side or none.
    pub(super) program: Program,
    pub(super) comparisons: Vec<Comparison>,
    pub keys: Vec<SortKey>,
    allows_float_difference: bool,
    guards: Vec<LateValue>,
    /// Whether the result is also negative exactly when the first is less.
    pub(super) is_three_way: bool,
}

impl KeyComparator {
    pub fn of(comparator: &Callable) -> Option<KeyComparator> {
        may_skip_calls().then_some(())?;
        let function = Function::of(comparator)?;
        let mut program = translate(&function, 2, false).ok()?;
        let guards = take_guards(&mut program);
        let sides = sides_of(&program)?;
        let mut found = KeyComparator {
            program,
            comparisons: vec_with(2),
            keys: vec_with(2),
            allows_float_difference: true,
            is_three_way: true,
            guards,
        };
        found.find_comparisons(&sides)?;
        found.find_directions(translate(&function, 2, false).ok()?, &sides)?;
        for (step, &side) in found.program.steps.iter_mut().zip(&sides) {
            match step.operation {
                Operation::Join(_) => {}
                Operation::Leave { test: Some(_), .. } if side == BOTH => {
                    *step = Step::new(Operation::Fork, &[])
                }
                Operation::Leave { .. } | Operation::Decline => {}
                _ if side == BOTH => *step = Step::nothing(),
                _ => {}
            }
        }
        Some(found)
    }

    fn find_comparisons(&mut self, sides: &[Side]) -> Option<()> {
        let (program, mut uses_magnitudes) = (&self.program, false);
        for (register, step) in
            program.steps.iter().enumerate().filter(|&(register, _)| sides[register] == BOTH)
        {
            if !step.inputs().any(|input| is_one(sides[input])) {
                self.allows_float_difference &= matches!(
                    step.operation,
                    Operation::Leave { .. } | Operation::Join(_) | Operation::Merge(_)
                );
                uses_magnitudes |= !needs_only_signs(program, step);
                continue;
            }
            let (a, b) = (step.input(0), step.input(1));
            (step.count() == 2 && sides[a] ^ sides[b] == BOTH && is_one(sides[a])).then_some(())?;
            let (first, second) = if sides[a] == FIRST { (a, b) } else { (b, a) };
            let known = self.comparisons.iter().find(|other| are_alike(program, other.first, first));
            let key = known.map_or(self.keys.len(), |other| other.key);
            self.keys.resize(self.keys.len().max(key + 1), SortKey::default());
            match step.operation {
                Operation::Apply(Operator::Spaceship | Operator::Loosely(_)) => {
                    self.keys[key].is_compared_loosely = true
                }
                Operation::Apply(Operator::Identical(_)) => self.keys[key].is_compared_strictly = true,
                Operation::Apply(Operator::Arithmetic(Arithmetic::Subtract)) => {
                    self.keys[key].is_subtracted = true
                }
                Operation::Pure(function) if function.orders_bytes => self.keys[key].is_text = true,
                _ => return None,
            }
            self.comparisons.push(Comparison { step: register, key, first, second });
        }
        let has_magnitudes = self.keys.iter().any(|key| key.is_subtracted || key.is_text);
        ((1..=MOST_KEYS).contains(&self.keys.len()) && !(has_magnitudes && uses_magnitudes)).then_some(())
    }

    /// `trial` is another translation of the same function.
    fn find_directions(&mut self, mut trial: Program, sides: &[Side]) -> Option<()> {
        take_guards(&mut trial);
        for (step, _) in trial.steps.iter_mut().zip(sides).filter(|(_, side)| is_one(**side)) {
            *step = Step::nothing();
        }
        for comparison in &self.comparisons {
            trial.steps[comparison.first] = Step::new(Operation::Argument(comparison.key), &[]);
            trial.steps[comparison.second] = Step::new(Operation::Constant(0_i64.into()), &[]);
            if let operation @ Operation::Pure(_) = &mut trial.steps[comparison.step].operation {
                *operation = Operation::Apply(Operator::Spaceship);
            }
        }
        (!is_one(sides[trial.result])).then_some(())?;
        let temporaries = Temporaries::default();
        let sign = |orders: [i64; MOST_KEYS]| {
            let result = trial.run_once(&orders.map(Peeked::from), &temporaries)?;
            result
                .as_number()
                .map(|number| number.as_float())
                .or(result.is_among(BOOLS).then(|| result.is(Type::True).into()))?
                .partial_cmp(&0.0)
        };
        for (index, key) in self.keys.iter_mut().enumerate() {
            key.is_descending = sign(std::array::from_fn(|other| (other == index).into()))?.is_le();
        }
        (0..3_i64.pow(self.keys.len() as u32)).try_for_each(|combination| {
            let orders: [i64; MOST_KEYS] =
                std::array::from_fn(|index| combination / 3_i64.pow(index as u32) % 3 - 1);
            let deciding = self.keys.iter().zip(orders).find(|&(_, order)| order != 0);
            let expected =
                deciding.map_or(0, |(key, order)| if key.is_descending { -order } else { order }).cmp(&0);
            self.is_three_way &= sign(orders)? == expected;
            (sign(orders)?.is_gt() == expected.is_gt()).then_some(())
        })
    }

    /// PHP settles what a function's name means at the first call through it, which sorting by keys does not make.
    pub fn has_unsettled_names(&self) -> bool {
        self.guards.iter().any(|guard| guard.get().is_none())
    }

    /// Whether the only key is the argument itself.
    pub fn is_by_value(&self) -> bool {
        let is_argument = |register| {
            matches!(self.program.steps[self.program.unchecked(register)].operation, Operation::Argument(_))
        };
        self.comparisons.iter().all(|comparison| is_argument(comparison.first))
    }

    #[inline(always)]
    pub(super) fn admit(&self, key: &SortKey, value: Peeked) -> Option<Peeked> {
        key.admit(value, self.allows_float_difference)
    }

    /// Passes `keep` each key of each of the values that `load` writes, a batch at a time from a position.
    /// False if any has to be left to PHP, or if the keys have no total order.
    pub fn extract(
        &self,
        len: usize,
        mut load: impl FnMut(usize, &mut Cells) -> usize,
        mut keep: impl FnMut(usize, Peeked),
    ) -> bool {
        let (mut values, mut types) = (Cells::nulls(), [0; MOST_KEYS]);
        let mut extract_batch = |start: usize| {
            let (temporaries, len) = (Temporaries::default(), load(start, &mut values));
            let lanes = Lanes::below(len);
            self.program.run(&[&values, &values], lanes, len, &temporaries, |columns, done| {
                (done == len && may_skip_calls()).then_some(())?;
                let mut kept = 0;
                for comparison in &self.comparisons {
                    // The two sides need not look alike, so long as they give the same.
                    let (first, second) = (columns.get(comparison.first), columns.get(comparison.second));
                    if !std::ptr::eq(first, second) {
                        lanes
                            .try_each(|lane| first.get(lane).is_identical(second.get(lane))?.then_some(()))
                            .ok()?;
                    }
                    if comparison.key == kept {
                        let key = &self.keys[kept];
                        types[kept] |= first.types();
                        lanes
                            .try_each(|lane| {
                                key.admit(first.get(lane), self.allows_float_difference)
                                    .map(|value| keep(kept, value))
                            })
                            .ok()?;
                        kept += 1;
                    }
                }
                Some(())
            })?
        };
        (0..len).step_by(BATCH).all(|start| extract_batch(start).is_some())
            && self.keys.iter().zip(types).all(|(key, types)| key.admits_together(types))
    }
}

fn take_guards(program: &mut Program) -> Vec<LateValue> {
    let mut guards = vec_with(0);
    for step in &mut program.steps {
        if let Operation::Late(guard) = &step.operation
            && guard.is_guard()
        {
            guards.push(guard.clone());
            *step = Step::nothing();
        }
    }
    guards
}

/// `None` if a branch on one side holds anything but that side's own steps.
fn sides_of(program: &Program) -> Option<Vec<Side>> {
    let (mut sides, mut open): (Vec<Side>, Vec<Register>) = (vec_with(program.steps.len()), vec_with(0));
    for (register, step) in program.steps.iter().enumerate() {
        let branch = open.iter().map(|&leave| sides[leave]).find(|&side| is_one(side)).unwrap_or(0);
        let own = step.inputs().fold(branch, |side, input| side | sides[input]);
        sides.push(match step.operation {
            Operation::Nothing | Operation::Constant(_) => 0,
            Operation::Argument(index) => 1 << index,
            Operation::Merge(leave) => own | sides[leave],
            Operation::Join(leave) => {
                open.retain(|&other| other != leave);
                sides[leave] | branch
            }
            // A branch that is the same for all is treated as one on both, so that no key is left unread.
            Operation::Leave { .. } => {
                open.push(register);
                if own == 0 { BOTH } else { own }
            }
            _ => own,
        });
        (branch == 0 || sides[register] != BOTH).then_some(())?;
    }
    Some(sides)
}

/// Whether a step does the same for any two results of a comparison that have the same sign.
fn needs_only_signs(program: &Program, step: &Step) -> bool {
    let has_constant = |allowed: &[i64]| {
        step.inputs().any(|input| {
            program.constant(input).and_then(Peeked::as_int).is_some_and(|int| allowed.contains(&int))
        })
    };
    match step.operation {
        Operation::Leave { .. } | Operation::Join(_) | Operation::Merge(_) | Operation::Check(_) => true,
        Operation::Apply(Operator::Truth(_) | Operator::FirstNonZero) => true,
        Operation::Apply(Operator::Loosely(_) | Operator::Identical(_) | Operator::Spaceship) => {
            has_constant(&[0])
        }
        Operation::Apply(Operator::Arithmetic(Arithmetic::Multiply)) => has_constant(&[-1, 1]),
        _ => false,
    }
}

/// Whether two steps are sure to give the same.
pub(super) fn are_alike(program: &Program, a: Register, b: Register) -> bool {
    let (first, second) = (&program.steps[a], &program.steps[b]);
    let are_same = |a: Peeked, b: Peeked| !a.is(Type::Float) && a.is_identical(b) == Some(true);
    a == b
        || first.count() == second.count()
            && match (&first.operation, &second.operation) {
                (Operation::Constant(a), Operation::Constant(b)) => are_same(*a, *b),
                (Operation::Apply(a), Operation::Apply(b)) => a == b,
                (Operation::Pure(a), Operation::Pure(b)) => a.is(b),
                (Operation::Element { .. }, Operation::Element { .. }) => true,
                (Operation::Property { site: a, .. }, Operation::Property { site: b, .. }) => a.is(b),
                (Operation::Method(a), Operation::Method(b)) => {
                    matches!((&a.target, &b.target), (Target::Named(a), Target::Named(b)) if a.is(b))
                }
                _ => false,
            }
            && first.inputs().zip(second.inputs()).all(|(a, b)| are_alike(program, a, b))
}
