//! A comparator whose keys are only fetched from its arguments, for heaps and trees, which compare two at a time.

use std::cmp::Ordering;

use crate::engine::code::{DeclaredType, ElementSite, Peeked, PropertySite};
use crate::engine::{Callable, Str, Type, Vec, vec_of, vec_with};
use crate::expression::comparators::sort_keys::{KeyComparator, SortKey, are_alike};
use crate::expression::program::{Operation, Program, Register};
use crate::store::kernels::Number;

enum Fetch {
    Check(DeclaredType),
    Element(ElementSite, Peeked),
    Property(PropertySite),
    /// A method that needs no argument.
    Method(Register),
}

pub struct KeyPaths {
    comparator: KeyComparator,
    /// For each key, from the first argument and from the second.
    paths: Vec<[Vec<Fetch>; 2]>,
}

fn path_to(program: &Program, register: Register, is_covered: &mut [bool]) -> Option<Vec<Fetch>> {
    let step = &program.steps[register];
    is_covered[register] = true;
    let fetch = match &step.operation {
        Operation::Argument(_) => return Some(vec_with(2)),
        Operation::Check(declared) => Fetch::Check(declared.clone()),
        Operation::Element { site, has_array_key: true, .. } => {
            Fetch::Element(site.clone(), program.constant(step.input(1))?)
        }
        Operation::Property { site, .. } => Fetch::Property(site.clone()),
        Operation::Method(_) if step.count() == 1 => Fetch::Method(register),
        _ => return None,
    };
    let mut path = path_to(program, step.input(0), is_covered)?;
    path.push(fetch);
    Some(path)
}

impl KeyPaths {
    pub fn of(comparator: &Callable) -> Option<KeyPaths> {
        let comparator = KeyComparator::of(comparator)?;
        let (program, mut paths) = (&comparator.program, vec_with(comparator.keys.len()));
        let mut is_covered = vec_of(program.steps.iter().map(|step| step.only_steers()));
        for comparison in &comparator.comparisons {
            let [first, second] = [comparison.first, comparison.second]
                .map(|register| path_to(program, register, &mut is_covered));
            let (pair, known) =
                ([first?, second?], comparator.comparisons.iter().find(|other| other.key == comparison.key)?);
            are_alike(program, known.second, comparison.second).then_some(())?;
            paths.extend((comparison.key == paths.len()).then_some(pair));
        }
        is_covered.iter().all(|&is_covered| is_covered).then_some(KeyPaths { comparator, paths })
    }

    #[inline(always)]
    fn follow(&self, path: &[Fetch], mut value: Peeked) -> Option<Peeked> {
        for fetch in path {
            value = match fetch {
                Fetch::Check(declared) => declared.admits(value).then_some(value)?,
                Fetch::Element(site, key) => site.read(value, *key)??,
                Fetch::Property(site) => site.read(value, false)?,
                Fetch::Method(register) => self.call(*register, value)?,
            };
        }
        Some(value)
    }

    /// Only a getter, since anything that the method made would be gone on return.
    #[inline(never)]
    fn call(&self, register: Register, object: Peeked) -> Option<Peeked> {
        let Operation::Method(call) = &self.comparator.program.steps[register].operation else { return None };
        call.program_for(object, 1)?.fetch(object)
    }

    /// Every key is fetched, since the comparator may do so even where an earlier one decides.
    #[inline]
    pub fn order(&self, a: Peeked, b: Peeked) -> Option<Ordering> {
        (self.comparator.is_three_way && !self.comparator.has_unsettled_names()).then_some(())?;
        let mut decided = Ordering::Equal;
        for (key, [first, second]) in self.comparator.keys.iter().zip(&self.paths) {
            let order = self.compare(key, self.follow(first, a)?, self.follow(second, b)?)?;
            decided = decided.then(if key.is_descending { order.reverse() } else { order });
        }
        Some(decided)
    }

    #[inline(always)]
    fn compare(&self, key: &SortKey, a: Peeked, b: Peeked) -> Option<Ordering> {
        (a.type_bit() == b.type_bit()).then_some(())?;
        let (a, b) = (self.comparator.admit(key, a)?, self.comparator.admit(key, b)?);
        match a.bytes().zip(b.bytes()) {
            Some((left, right)) if !key.is_compared_loosely || !a.with_str(Str::is_numeric)? => {
                Some(left.cmp(right))
            }
            Some(_) => None,
            None => a.compare(b),
        }
    }

    /// The only key, if it is a number that is the same on both sides and depends on nothing that can change.
    pub fn lasting_key(&self, value: Peeked) -> Option<Number> {
        let ([key], [paths]) = (&self.comparator.keys[..], &self.paths[..]) else { return None };
        let [first, second] = paths.each_ref().map(|path| {
            path.iter().try_fold(value, |value, fetch| match fetch {
                Fetch::Check(declared) => declared.admits(value).then_some(value),
                Fetch::Element(site, key) => site.read_for_good(value, *key),
                _ => None,
            })
        });
        let is_usable = first?.is_identical(second?)?
            && !first?.is(Type::Object)
            && !self.comparator.has_unsettled_names();
        is_usable.then(|| self.comparator.admit(key, first?).and(first)?.as_number())?
    }

    pub fn is_descending(&self) -> bool {
        self.comparator.keys[0].is_descending
    }
}

impl Program {
    /// The result of a method that only returns a property.
    fn fetch(&self, object: Peeked) -> Option<Peeked> {
        let mut value = object;
        for (register, step) in self
            .steps
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, step)| !matches!(step.operation, Operation::Nothing))
        {
            value = match &step.operation {
                Operation::Property { site, .. } if step.input(0) == 0 => site.read(object, false)?,
                Operation::Check(declared) if step.input(0) + 1 == register => {
                    declared.admits(value).then_some(value)?
                }
                _ => return None,
            };
            if register == self.result {
                return (register + 1 == self.steps.len()).then_some(value);
            }
        }
        None
    }
}
