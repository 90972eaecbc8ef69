//! A callback for `reduce()` of the form `$carry + f($value)`, of which `f` can be done a batch at a time.

use crate::engine::Type;
use crate::engine::code::{Cells, Operator, Peeked};
use crate::expression::operators::{self, NUMBERS};
use crate::expression::program::{Operation, Program, Step};
use crate::store::lanes::Lanes;
use crate::store::lanewise::Arithmetic;

pub struct Fold {
    operator: Operator,
    is_carry_first: bool,
    /// The types that the carry may have, on the way in and out.
    mask: u16,
}

impl Fold {
    /// Leaves in the program only what does not depend on the carry, which is the first argument.
    pub fn take_from(program: &mut Program) -> Option<Fold> {
        let last = program.unchecked(program.result);
        let step = &program.steps[last];
        let is_carry =
            |register| matches!(program.steps[program.unchecked(register)].operation, Operation::Argument(0));
        let Operation::Apply(operator @ (Operator::Arithmetic(_) | Operator::Extreme(_))) = step.operation
        else {
            return None;
        };
        (step.count() == 2 && is_carry(step.input(0)) != is_carry(step.input(1))).then_some(())?;
        let is_carry_first = is_carry(step.input(0));
        let mut fold = Fold { operator, is_carry_first, mask: NUMBERS };
        let is_taken = |register| is_carry(register) || program.unchecked(register) == last;
        for (register, step) in program.steps.iter().enumerate() {
            match &step.operation {
                Operation::Check(declared) if is_taken(register) => fold.mask &= declared.mask,
                _ if register != last && step.inputs().any(is_taken) => return None,
                _ => {}
            }
        }
        let taken = crate::engine::vec_of((0..program.steps.len()).filter(|&register| is_taken(register)));
        program.result = step.input(is_carry_first.into());
        taken.into_iter().for_each(|register| program.steps[register] = Step::nothing());
        Some(fold)
    }

    /// Folds the lanes into the carry, up to one that must be left to PHP. That lane is the error.
    pub fn run(&self, carry: &mut Peeked, values: &Cells, lanes: Lanes) -> Result<(), usize> {
        let (words, is_sum) = (values.words(), self.operator == Operator::Arithmetic(Arithmetic::Add));
        match (carry.as_int(), carry.as_float()) {
            _ if !carry.is_among(self.mask) => lanes.try_each(|_| None),
            (Some(mut sum), _) if is_sum && values.holds_only(Type::Int.bit()) => {
                let outcome = lanes.try_each(|lane| sum.checked_add(words[lane] as i64).map(|new| sum = new));
                *carry = sum.into();
                outcome
            }
            (_, Some(mut sum)) if is_sum && values.holds_only(Type::Float.bit()) => {
                lanes.each(|lane| sum += f64::from_bits(words[lane]));
                *carry = sum.into();
                Ok(())
            }
            _ => lanes.try_each(|lane| {
                let (a, b) =
                    if self.is_carry_first { (*carry, values.get(lane)) } else { (values.get(lane), *carry) };
                operators::apply(self.operator, a, b)
                    .filter(|new| new.is_among(self.mask))
                    .map(|new| *carry = new)
            }),
        }
    }
}

/// Adds the lanes to the sum, up to one that is not a number or overflows. That lane is the error.
pub fn add_up(sum: &mut Peeked, values: &Cells, lanes: Lanes) -> Result<(), usize> {
    let other = if values.holds_only(NUMBERS) {
        Ok(())
    } else {
        lanes.try_each(|lane| values.get(lane).is_among(NUMBERS).then_some(()))
    };
    let fold = Fold { operator: Operator::Arithmetic(Arithmetic::Add), is_carry_first: true, mask: NUMBERS };
    fold.run(sum, values, other.err().map_or(lanes, |other| lanes & Lanes::below(other))).and(other)
}
