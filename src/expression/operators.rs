//! What each operation gives for one entry. `None` leaves that entry to PHP.

use std::cmp::Ordering;

use crate::engine::code::{
    BOOLS, DeclaredType, ElementSite, Operator, Peeked, PropertySite, Reading, Temporaries,
};
use crate::engine::{Array, Str, Type};
use crate::expression::making;
use crate::expression::program::{Member, Operation};
use crate::store::kernels::Number;
use crate::store::lanewise::{Arithmetic, Relation};

pub const NUMBERS: u16 = Type::Int.bit() | Type::Float.bit();

/// For any operation that makes a value from its inputs alone.
#[inline(always)]
pub fn compute(
    operation: &Operation,
    input: impl Fn(usize) -> Peeked,
    count: usize,
    temporaries: &Temporaries,
) -> Option<Peeked> {
    match operation {
        Operation::Constant(value) => Some(*value),
        Operation::Late(value) => value.get(),
        Operation::Element { site, reading, has_array_key } => {
            element(site, *reading, *has_array_key, input(0), input(1))
        }
        Operation::Property { site, is_quiet } => site.read(input(0), *is_quiet),
        Operation::LacksProperty(site) => lacks_property(site, input(0)),
        Operation::Member(site) => member(site, input(0)),
        Operation::Check(declared) => check(declared, input(0)),
        Operation::InstanceOf(class) => Some(
            input(0).class().is_some_and(|own| class.loaded().is_some_and(|class| own.is_a(class))).into(),
        ),
        Operation::Pure(function) => function.call(input, temporaries),
        Operation::Array { keys } => making::array(*keys, &input, count, temporaries),
        &Operation::Apply(operator) if is_simple(operator, count) => {
            apply(operator, input(0), if count > 1 { input(1) } else { Peeked::NULL })
        }
        Operation::Apply(Operator::Concatenate) => making::concatenate(&input, count, temporaries),
        Operation::Apply(Operator::Extreme(is_max)) => extreme_of_many(*is_max, &input, count),
        Operation::Apply(Operator::InArray) => {
            in_array(input(0), input(1), if count == 3 { input(2) } else { false.into() })
        }
        _ => None,
    }
}

/// Whether, with that many operands, it has at most two and makes no string or array.
#[inline(always)]
pub fn is_simple(operator: Operator, count: usize) -> bool {
    match operator {
        Operator::Concatenate | Operator::InArray => false,
        Operator::Extreme(_) => count == 2,
        _ => true,
    }
}

/// For an operator that `is_simple`.
#[inline(always)]
pub fn apply(operator: Operator, a: Peeked, b: Peeked) -> Option<Peeked> {
    Some(match operator {
        Operator::Arithmetic(operator) => arithmetic(operator, a, b)?,
        Operator::Loosely(relation) => holds(relation, a, b)?.into(),
        Operator::Identical(expected) => (a.is_identical(b)? == expected).into(),
        Operator::Spaceship => (a.compare(b)? as i64).into(),
        Operator::Truth(expected) => (a.truth()? == expected).into(),
        Operator::HasType(mask) => a.is_among(mask).into(),
        Operator::Length => (a.bytes()?.len() as i64).into(),
        Operator::Count => (a.with_array(Array::len)? as i64).into(),
        Operator::FirstNonZero => {
            if a.as_int()? == 0 {
                b
            } else {
                a
            }
        }
        _ => apply_uncommon(operator, a, b)?,
    })
}

fn apply_uncommon(operator: Operator, a: Peeked, b: Peeked) -> Option<Peeked> {
    Some(match operator {
        Operator::Step(by) => {
            a.as_int().map_or(a.as_float().map(|float| (float + by as f64).into()), |int| {
                int.checked_add(by).map(Peeked::from)
            })?
        }
        Operator::Complement => (!a.as_int()?).into(),
        Operator::EitherButNotBoth => (a.truth()? != b.truth()?).into(),
        Operator::Require => a.truth()?.then_some(a)?,
        Operator::ToInt => match number(a)? {
            Number::Int(int) => int,
            Number::Float(float) => (float.abs() < i64::MAX as f64).then_some(float as i64)?,
        }
        .into(),
        // The string "-0" is the int 0, but the float -0.0.
        Operator::ToFloat => Some(number(a)?.as_float())
            .filter(|&float| float != 0.0 || a.bytes().is_none_or(|text| !text.contains(&b'-')))?
            .into(),
        Operator::ClassName => a.class_name()?,
        Operator::KeyExists => b.has_key(ElementSite::key_for(a)?)?.into(),
        Operator::AmongKeys(is_strict) => match a.is(Type::Str) || is_strict && a.is(Type::Int) {
            true => b.has_key(a)?.into(),
            false => is_strict.then_some(false)?.into(),
        },
        Operator::Abs => match a.as_number()? {
            Number::Int(int) => int.checked_abs()?.into(),
            Number::Float(float) => float.abs().into(),
        },
        Operator::Floor => a.as_number()?.as_float().floor().into(),
        Operator::Ceil => a.as_number()?.as_float().ceil().into(),
        Operator::SquareRoot => a.as_number()?.as_float().sqrt().into(),
        Operator::IntDivide => a.as_int()?.checked_div(b.as_int()?)?.into(),
        Operator::Extreme(is_max) => extreme(is_max, a, b)?,
        _ => return None,
    })
}

/// What arithmetic takes the value for, if it does so without a word.
#[inline(always)]
fn number(value: Peeked) -> Option<Number> {
    #[inline(never)]
    fn converted(value: Peeked) -> Option<Number> {
        match value.is_among(BOOLS | Type::Null.bit()) {
            true => Some(Number::Int(value.is(Type::True).into())),
            false => value.with_str(Str::as_numeric)?,
        }
    }
    value.as_number().or_else(|| converted(value))
}

#[inline(always)]
fn arithmetic(operator: Arithmetic, a: Peeked, b: Peeked) -> Option<Peeked> {
    let shift = || u32::try_from(b.as_int()?).ok();
    let on_numbers = |exact: fn(i64, i64) -> Option<i64>, rounded: fn(f64, f64) -> f64| {
        Some(match (number(a)?, number(b)?) {
            // PHP rounds an overflow differently from one processor to another.
            (Number::Int(a), Number::Int(b)) => exact(a, b)?.into(),
            (a, b) => rounded(a.as_float(), b.as_float()).into(),
        })
    };
    Some(match operator {
        Arithmetic::Add => on_numbers(i64::checked_add, |a, b| a + b)?,
        Arithmetic::Subtract => on_numbers(i64::checked_sub, |a, b| a - b)?,
        Arithmetic::Multiply => on_numbers(i64::checked_mul, |a, b| a * b)?,
        Arithmetic::Divide => match (number(a)?, number(b).filter(|divisor| divisor.as_float() != 0.0)?) {
            (Number::Int(a), Number::Int(b)) if a.checked_rem(b)? == 0 => (a / b).into(),
            (a, b) => (a.as_float() / b.as_float()).into(),
        },
        Arithmetic::Modulo => a.as_int()?.checked_rem(b.as_int()?)?.into(),
        Arithmetic::Power => Peeked::power(number(a)?, number(b)?)?,
        Arithmetic::And => (a.as_int()? & b.as_int()?).into(),
        Arithmetic::Or => (a.as_int()? | b.as_int()?).into(),
        Arithmetic::Xor => (a.as_int()? ^ b.as_int()?).into(),
        Arithmetic::ShiftLeft => a.as_int()?.checked_shl(shift()?)?.into(),
        Arithmetic::ShiftRight => a.as_int()?.checked_shr(shift()?)?.into(),
    })
}

#[inline(always)]
fn holds(relation: Relation, a: Peeked, b: Peeked) -> Option<bool> {
    let is_case = |value: Peeked| value.class().is_some_and(|class| class.is_enum());
    match a.compare(b) {
        Some(order) => Some(relation.holds(order, Ordering::Equal)),
        None => (is_case(a) && is_case(b)).then_some(relation == Relation::Unequal),
    }
}

/// Which of two values that are equal but not the same wins depends on the PHP, and on how the call was compiled.
fn extreme(is_max: bool, a: Peeked, b: Peeked) -> Option<Peeked> {
    const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
    let is_rounded = |int: Peeked, float: Peeked| {
        float.is(Type::Float) && int.as_int().is_some_and(|int| int.unsigned_abs() > EXACT)
    };
    match a.compare(b).filter(|_| !is_rounded(a, b) && !is_rounded(b, a))? {
        Ordering::Equal => (a.is_identical(b)?
            && a.as_float().map(f64::to_bits) == b.as_float().map(f64::to_bits))
        .then_some(a),
        order => Some(if order.is_gt() == is_max { a } else { b }),
    }
}

fn extreme_of_many(is_max: bool, input: &dyn Fn(usize) -> Peeked, count: usize) -> Option<Peeked> {
    let best = |values: &mut dyn Iterator<Item = Peeked>| {
        let first = values.next()?;
        Iterator::try_fold(&mut &mut *values, first, |best, value| extreme(is_max, best, value))
    };
    match count {
        1 => input(0)
            .with_array(|array| best(&mut array.borrowed_entries().map(|(_, value)| Peeked::of(value))))?,
        _ => best(&mut (0..count).map(input)),
    }
}

fn in_array(needle: Peeked, haystack: Peeked, strict: Peeked) -> Option<Peeked> {
    let is_strict = strict.is_among(BOOLS).then(|| strict.is(Type::True))?;
    haystack.with_array(|array| {
        for (_, value) in array.borrowed_entries() {
            let value = Peeked::of(value);
            if if is_strict { needle.is_identical(value)? } else { holds(Relation::Equal, needle, value)? } {
                return Some(true.into());
            }
        }
        Some(false.into())
    })?
}

/// Only an int for a float is converted, which happens with or without `strict_types`.
#[inline(always)]
pub fn check(declared: &DeclaredType, value: Peeked) -> Option<Peeked> {
    match declared.admits(value) {
        true => Some(value),
        false => {
            value.as_int().filter(|_| declared.mask & Type::Float.bit() != 0).map(|int| (int as f64).into())
        }
    }
}

#[inline(always)]
pub fn element(
    site: &ElementSite,
    reading: Reading,
    has_array_key: bool,
    array: Peeked,
    key: Peeked,
) -> Option<Peeked> {
    match site.read(array, if has_array_key { key } else { ElementSite::key_for(key)? }) {
        Some(Some(element)) => Some(element),
        Some(None) => (reading == Reading::Quietly).then_some(Peeked::NULL),
        None => element_of_scalar(reading, array, key),
    }
}

/// Declines an object that a path could step into, since that comes first.
#[inline(always)]
pub fn lacks_property(site: &PropertySite, value: Peeked) -> Option<Peeked> {
    let Some(class) = value.class() else { return Some(false.into()) };
    (!class.has_array_access() && !class.is_traversable())
        .then(|| Some(site.look(value)?.is_none().into()))?
}

#[inline(always)]
pub fn member(site: &Member, value: Peeked) -> Option<Peeked> {
    let found =
        if value.is(Type::Array) { site.element.read(value, site.key) } else { site.property.look(value) };
    Some(found?.unwrap_or(Peeked::NULL))
}

#[cold]
fn element_of_scalar(reading: Reading, value: Peeked, key: Peeked) -> Option<Peeked> {
    let Some(text) = value.bytes() else {
        return (reading == Reading::Quietly && value.is_among(Type::Null.bit() | BOOLS | NUMBERS))
            .then_some(Peeked::NULL);
    };
    let offset = key.as_int().filter(|_| reading != Reading::Unpacking)?;
    let offset = if offset < 0 { offset + text.len() as i64 } else { offset };
    match usize::try_from(offset).ok().and_then(|offset| text.get(offset..=offset)) {
        // PHP has every string of one byte ready, so this is not a temporary.
        Some(byte) => Some(Peeked::of(&Str::new(byte))),
        None => (reading == Reading::Quietly).then_some(Peeked::NULL),
    }
}
