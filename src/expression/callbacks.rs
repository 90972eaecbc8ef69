//! What verbs ask of a callback. Each way declines where it must, and the verb then calls.

use std::cell::Cell;
use std::cmp::Ordering;

use crate::engine::code::{Cells, Function, Peeked, Temporaries, Test, may_skip_calls, why_calls_are_needed};
use crate::engine::{Callable, Instance, Result, Value};
use crate::expression::columns::{Columns, passing};
use crate::expression::comparators::key_paths::KeyPaths;
use crate::expression::field::Field;
use crate::expression::fold::{Fold, Folding};
use crate::expression::program::Program;
use crate::expression::translate::{Refusal, translate};
use crate::store::lanes::Lanes;

/// The patience of a callback that is not worth trying again.
const NEVER: u32 = u32::MAX;
/// That of one that is worth it only in batches.
const NEVER_SINGLY: u32 = NEVER - 1;

struct Translation {
    program: Program,
    arguments: usize,
    fold: Option<Fold>,
    /// Rises with each evaluation that declines, and falls with the work that others save.
    debt: Cell<usize>,
}

impl Translation {
    /// `None` from the time that declining has cost more than evaluating has saved.
    #[inline]
    fn of(callback: &Callable, arguments: usize, is_fold: bool) -> Option<&Translation> {
        const MOST_DEBT: usize = 256;
        if callback.patience.get() == NEVER || !may_skip_calls() {
            return None;
        }
        let translation = callback.translation(|| Self::new(callback, arguments, is_fold))?.as_ref();
        let translation = translation.filter(|translation| translation.debt.get() < MOST_DEBT);
        if translation.is_none() {
            callback.patience.set(NEVER);
        }
        translation
            .filter(|translation| translation.arguments == arguments && translation.fold.is_some() == is_fold)
    }

    #[inline(never)]
    fn new(callback: &Callable, arguments: usize, is_fold: bool) -> Option<Translation> {
        let mut program = match field_of(callback) {
            Some(field) => field.program(arguments)?,
            None => translate(&Function::of(callback)?, arguments, false).ok()?,
        };
        let fold = if is_fold { Some(Fold::take_from(&mut program)?) } else { None };
        Some(Translation { program, arguments, fold, debt: 0.into() })
    }

    #[inline]
    fn account(&self, evaluated: usize, has_declined: bool) {
        const COST_OF_DECLINING: usize = 8;
        self.debt.set(
            (self.debt.get() + if has_declined { COST_OF_DECLINING } else { 0 }).saturating_sub(evaluated),
        );
    }

    fn run<R>(
        &self,
        arguments: &[&Cells],
        (lanes, len): (Lanes, usize),
        temporaries: &Temporaries,
        then: impl FnOnce(Columns, usize) -> R,
    ) -> Option<R> {
        self.program.run(arguments, lanes, len, temporaries, |columns, done| {
            self.account(done, done < len);
            then(columns, done)
        })
    }
}

fn field_of(callback: &Callable) -> Option<&Instance<Field>> {
    Instance::of(callback.receiver()?)
}

pub trait Evaluate {
    /// False once it is known that evaluation will decline.
    fn may_be_native(&self) -> bool;

    /// Evaluates the lanes, all of which are below the length. `then` is told up to which lane that worked.
    fn evaluate<R>(
        &self,
        arguments: &[&Cells],
        lanes: (Lanes, usize),
        temporaries: &Temporaries,
        then: impl FnOnce(&Cells, usize) -> R,
    ) -> Option<R>;

    /// As `evaluate`, for a callback of `reduce()` that takes this carry. Its first argument is not read.
    /// `then` gets the terms to fold into the carry, and their lanes.
    fn fold<R>(
        &self,
        carry: Peeked,
        arguments: &[&Cells],
        lanes: (Lanes, usize),
        temporaries: &Temporaries,
        then: impl FnOnce(Folding, &Cells, Lanes, usize) -> R,
    ) -> Option<R>;

    /// As `call`, but natively for a field or a function of PHP's own that is called often.
    fn invoke<const N: usize>(&self, arguments: [&Value; N]) -> Result<Value>;

    /// The sign of a comparator's result, if it is called often and only compares keys.
    fn order(&self, a: &Value, b: &Value) -> Option<Ordering>;

    fn compare(&self, a: &Value, b: &Value) -> Result<Ordering>;
}

impl Evaluate for Callable {
    #[inline]
    fn may_be_native(&self) -> bool {
        self.patience.get() != NEVER
    }

    #[inline]
    fn evaluate<R>(
        &self,
        arguments: &[&Cells],
        lanes: (Lanes, usize),
        temporaries: &Temporaries,
        then: impl FnOnce(&Cells, usize) -> R,
    ) -> Option<R> {
        let translation = Translation::of(self, arguments.len(), false)?;
        let result = translation.program.result;
        translation.run(arguments, lanes, temporaries, |columns, len| then(columns.get(result), len))
    }

    fn fold<R>(
        &self,
        carry: Peeked,
        arguments: &[&Cells],
        lanes: (Lanes, usize),
        temporaries: &Temporaries,
        then: impl FnOnce(Folding, &Cells, Lanes, usize) -> R,
    ) -> Option<R> {
        let translation = Translation::of(self, arguments.len(), true)?;
        let fold = translation.fold.as_ref().filter(|fold| fold.folding.takes(carry))?;
        translation.run(arguments, lanes, temporaries, |columns, len| {
            let (terms, lanes, len) = fold.terms(columns, translation.program.result, len);
            then(fold.folding, terms, lanes, len)
        })
    }

    #[inline(always)]
    fn invoke<const N: usize>(&self, arguments: [&Value; N]) -> Result<Value> {
        if is_due(self)
            && let Some(result) = evaluate_once(self, &arguments.map(Peeked::of))
        {
            return Ok(result);
        }
        self.call(arguments)
    }

    #[inline(always)]
    fn order(&self, a: &Value, b: &Value) -> Option<Ordering> {
        is_due(self).then(|| order_by_keys(self, a, b))?
    }

    #[inline(always)]
    fn compare(&self, a: &Value, b: &Value) -> Result<Ordering> {
        // A closure for the call would not be inlined, and a sort would run a tenth more instructions.
        match self.order(a, b) {
            Some(order) => Ok(order),
            None => self.call([a, b])?.sign(),
        }
    }
}

/// Counts a single call, and says whether it is to be tried natively.
#[inline(always)]
fn is_due(callback: &Callable) -> bool {
    match callback.patience.get() {
        NEVER | NEVER_SINGLY => false,
        0 => true,
        patience => {
            callback.patience.set(patience - 1);
            false
        }
    }
}

#[inline(never)]
fn order_by_keys(comparator: &Callable, a: &Value, b: &Value) -> Option<Ordering> {
    /// How many calls follow a comparison that had to be left to PHP.
    const PAUSE: u32 = 4;
    may_skip_calls().then_some(())?;
    let Some(Some(paths)) = comparator.translation(|| KeyPaths::of(comparator)) else {
        comparator.patience.set(NEVER);
        return None;
    };
    let order = paths.order(Peeked::of(a), Peeked::of(b));
    if order.is_none() {
        comparator.patience.set(PAUSE);
    }
    order
}

#[inline(never)]
fn evaluate_once(callback: &Callable, arguments: &[Peeked]) -> Option<Value> {
    if callback.is_written_in_php() {
        callback.patience.set(NEVER_SINGLY);
        return None;
    }
    let translation = Translation::of(callback, arguments.len(), false)?;
    let temporaries = Temporaries::default();
    let result = translation.program.run_once(arguments, &temporaries).map(Peeked::to_value);
    translation.account(1, result.is_none());
    result
}

/// The lanes whose values are true, and up to which lane that could be told.
pub fn truths(values: &Cells, lanes: Lanes, len: usize) -> (Lanes, usize) {
    let (truths, outcome) = passing(Test::Truthy, values, lanes);
    (truths, outcome.err().unwrap_or(len))
}

/// `Ds\explain()`.
pub fn explain(callback: &Callable) -> String {
    let translated = || {
        let refusal = |reason: &str| Refusal { reason: reason.into(), line: 0 };
        why_calls_are_needed().map_or(Ok(()), |reason| Err(refusal(reason)))?;
        if let Some(field) = field_of(callback) {
            return field.program(1).ok_or_else(|| refusal("a field with *, an empty step or too many"));
        }
        let function = Function::of(callback).ok_or_else(|| refusal("a call to a magic method"))?;
        let arguments =
            if function.is_written_in_php() { function.parameters() } else { function.required_parameters() };
        translate(&function, arguments, true)
    };
    match translated() {
        Ok(_) => "native".into(),
        Err(Refusal { reason, line: 0 }) => reason,
        Err(Refusal { reason, line }) => format!("{reason} on line {line}"),
    }
}
