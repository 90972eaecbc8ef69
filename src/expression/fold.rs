//! A callback of the form `$carry + f($value)`, of which `f` can be done a batch at a time.
//! It may also give the carry back as it is, on a condition that does not depend on that.

use crate::engine::code::{Cells, Operator, Peeked};
use crate::engine::{Type, vec_with};
use crate::expression::columns::Columns;
use crate::expression::operators::{self, NUMBERS};
use crate::expression::program::{Operation, Program, Register, Step};
use crate::store::lanes::Lanes;
use crate::store::lanewise::Arithmetic;

/// How the carry and a term give the next carry.
#[derive(Clone, Copy)]
pub struct Folding {
    operator: Operator,
    is_carry_first: bool,
    /// The types that the carry may have, on the way in and out.
    mask: u16,
}

pub struct Fold {
    pub folding: Folding,
    term: Register,
    /// The step that had the operator.
    folded: Register,
}

/// What the value of a step has to do with the carry.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Free,
    Carry,
    /// The next carry, in some lanes at least.
    Next,
}

impl Fold {
    /// Takes the carry, which is the first argument, out of the program. That then says which entries change it.
    pub fn take_from(program: &mut Program) -> Option<Fold> {
        let (mut roles, mut mask, mut found) = (vec_with(program.steps.len()), NUMBERS, None);
        for (register, step) in program.steps.iter_mut().enumerate() {
            let role = |index| roles[step.input(index)];
            let (own, replacement) = match &step.operation {
                Operation::Argument(0) => (Role::Carry, Step::constant(false.into())),
                _ if step.inputs().all(|input| roles[input] == Role::Free) => {
                    roles.push(Role::Free);
                    continue;
                }
                Operation::Check(declared) => {
                    mask &= declared.mask;
                    (role(0), Step::new(Operation::Apply(Operator::Truth(true)), &[step.input(0)]))
                }
                &Operation::Merge(leave) if role(0) != Role::Free && role(1) != Role::Free => (
                    if role(0) == role(1) { role(0) } else { Role::Next },
                    Step::new(Operation::Merge(leave), &[step.input(0), step.input(1)]),
                ),
                &Operation::Apply(operator @ (Operator::Arithmetic(_) | Operator::Extreme(_)))
                    if step.count() == 2 && found.is_none() =>
                {
                    let is_carry_first = role(0) == Role::Carry;
                    let (carry, term) = (usize::from(!is_carry_first), usize::from(is_carry_first));
                    (role(carry) == Role::Carry && role(term) == Role::Free).then_some(())?;
                    found = Some((operator, is_carry_first, step.input(term), register));
                    (Role::Next, Step::constant(true.into()))
                }
                _ => return None,
            };
            roles.push(own);
            *step = replacement;
        }
        let (operator, is_carry_first, term, folded) =
            found.filter(|_| roles[program.result] == Role::Next)?;
        Some(Fold { folding: Folding { operator, is_carry_first, mask }, term, folded })
    }

    /// The terms, the lanes in which they count, and up to which lane that is known.
    pub fn terms<'a>(&self, columns: Columns<'a>, result: Register, len: usize) -> (&'a Cells, Lanes, usize) {
        let folded = columns.lanes_at(self.folded);
        // An operation whose result is dropped could still warn.
        let len = (folded - columns.get(result).trues()).first().unwrap_or(len).min(len);
        (columns.get(self.term), folded & Lanes::below(len), len)
    }
}

impl Folding {
    const SUM: Folding =
        Folding { operator: Operator::Arithmetic(Arithmetic::Add), is_carry_first: true, mask: NUMBERS };

    pub fn takes(&self, carry: Peeked) -> bool {
        carry.is_among(self.mask)
    }

    #[inline(always)]
    pub fn next(&self, carry: Peeked, term: Peeked) -> Option<Peeked> {
        let (a, b) = if self.is_carry_first { (carry, term) } else { (term, carry) };
        operators::apply(self.operator, a, b).filter(|&next| self.takes(next))
    }

    /// Folds the lanes into the carry, up to one that must be left to PHP. That lane is the error.
    pub fn run(&self, carry: &mut Peeked, values: &Cells, lanes: Lanes) -> Result<(), usize> {
        let (words, is_sum) = (values.words(), self.operator == Operator::Arithmetic(Arithmetic::Add));
        match (carry.as_int(), carry.as_float()) {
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
            _ => lanes.try_each(|lane| self.next(*carry, values.get(lane)).map(|next| *carry = next)),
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
    Folding::SUM.run(sum, values, other.err().map_or(lanes, |other| lanes & Lanes::below(other))).and(other)
}
