//! Verbs that fold all the entries into one value.

use crate::collection::{AnyCollection, Batch, Entry, Input};
use crate::engine::code::Peeked;
use crate::engine::{Callable, Error, Method, Result, Str, Type, Value, Vec, methods, vec_with};
use crate::expression::add_up;
use crate::store::buffer::append;
use crate::verbs::with_input;

/// The sum of the values, or of what the callback gives for them, and the count.
fn total(input: &mut Input, by: Option<&Callable>) -> Result<(Value, usize)> {
    if let Some(list) = input.as_list().filter(|_| by.is_none())
        && let Some(sum) = list.unboxed_sum()
    {
        return Ok((sum, list.len()));
    }
    let (mut total, keyed) = ((Value::from(0_i64), 0), input.keyed);
    let add_batch = |(sum, count): &mut (Value, usize), batch: Batch| {
        let Some(mut number) = sum.as_number().map(Peeked::from) else { return 0 };
        batch.select(by, keyed, &mut |batch, values| {
            let added = batch.before(add_up(&mut number, values, batch.lanes).err().unwrap_or(batch.len));
            (*sum, *count) = (number.to_value(), *count + added.lanes.len());
            added.len
        })
    };
    input.drain(
        &mut total,
        by,
        add_batch,
        #[inline(always)]
        |(sum, count), entry| {
            let value = if by.is_some() { entry.select(by, keyed)? } else { entry.value };
            (*sum, *count) = (sum.plus(&value)?, *count + 1);
            Ok(())
        },
    )?;
    Ok(total)
}

pub fn average(receiver: &AnyCollection, by: Option<&Callable>) -> Result<f64> {
    match with_input(receiver, |input| total(input, by))? {
        (_, 0) => Err(Error::Empty.into()),
        (sum, count) => Ok(sum.to_float()? / count as f64),
    }
}

fn reduce(input: &mut Input, callback: &Callable, mut carry: Value) -> Result<Value> {
    let keyed = input.keyed;
    let fold = |carry: &mut Value, batch: Batch| {
        let Some(mut number) = carry.as_number().map(Peeked::from) else { return 0 };
        let taken = batch.fold(callback, keyed, number, &mut |batch, folding, terms, lanes| {
            folding.run(&mut number, terms, lanes).err().unwrap_or(batch.len)
        });
        *carry = number.to_value();
        taken
    };
    input.drain(
        &mut carry,
        Some(callback),
        fold,
        #[inline(always)]
        |carry, Entry { key, value, .. }| {
            *carry =
                if keyed { callback.call([carry, &key, &value]) } else { callback.call([carry, &value]) }?;
            Ok(())
        },
    )?;
    Ok(carry)
}

/// Appends `(string) $value`.
#[inline]
pub fn append_text(text: &mut Vec<u8>, value: &Value) -> Result<()> {
    match (value.as_str(), value.as_int()) {
        (Some(piece), _) => append(text, piece.bytes()),
        (_, Some(int)) => append(text, itoa::Buffer::new().format(int).as_bytes()),
        _ => append(text, value.to_str()?.bytes()),
    }
    Ok(())
}

pub fn join(receiver: &AnyCollection, glue: &Str) -> Result<Str> {
    with_input(receiver, |input| {
        let add = |(text, has_begun): &mut (Vec<u8>, bool), value: &Value| {
            if std::mem::replace(has_begun, true) {
                append(text, glue.bytes());
            }
            append_text(text, value)
        };
        let add_batch = |joined: &mut _, batch: Batch| {
            let plain = batch.while_among(batch.values, Type::Int.bit() | Type::Str.bit());
            plain.each(|lane| plain.values.get(lane).with_value(|value| add(joined, value)).ok())
        };
        let mut joined = (vec_with(0), false);
        input.drain(&mut joined, None, add_batch, |joined, entry| add(joined, &entry.value))?;
        Ok(Str::new(&joined.0))
    })
}

/// For every class with the vocabulary.
pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        #[untyped]
        fn reduce(callback: Callable, initial: &Value = null) -> Value {
            with_input(&this, |input| reduce(input, &callback, initial.read()))?
        }

        #[untyped]
        fn sum() -> Value {
            with_input(&this, |input| total(input, None))?.0
        }

        fn sumBy(by: Callable) -> Value {
            with_input(&this, |input| total(input, Some(&by)))?.0
        }

        fn averageBy(by: Callable) -> f64 {
            average(&this, Some(&by))?
        }

        fn join(glue: Str = "") -> Str {
            join(&this, &glue)?
        }
    }
}
