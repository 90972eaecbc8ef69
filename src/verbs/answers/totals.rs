//! Verbs that fold all the entries into one value.

use crate::collection::{AnyCollection, Entry, Input};
use crate::engine::{Callable, Method, Result, Str, Value, Vec, methods, vec_with};
use crate::verbs::with_input;

/// The sum and the count.
pub fn total(input: &mut Input) -> Result<(Value, usize)> {
    if let Some(list) = input.as_list()
        && let Some(sum) = list.unboxed_sum()
    {
        return Ok((sum, list.len()));
    }
    let (mut sum, mut count) = (Value::from(0_i64), 0);
    while let Some(entry) = input.next()? {
        (sum, count) = (sum.plus(&entry.value)?, count + 1);
    }
    Ok((sum, count))
}

/// Appends `(string) $value`.
#[inline]
pub fn append_text(text: &mut Vec<u8>, value: &Value) -> Result<()> {
    match (value.as_str(), value.as_int()) {
        (Some(piece), _) => text.extend_from_slice(piece.bytes()),
        (_, Some(int)) => text.extend_from_slice(itoa::Buffer::new().format(int).as_bytes()),
        _ => text.extend_from_slice(value.to_str()?.bytes()),
    }
    Ok(())
}

pub fn join(receiver: &AnyCollection, glue: &Str) -> Result<Str> {
    with_input(receiver, |input| {
        let (mut text, mut separator) = (vec_with(0), &[][..]);
        while let Some(entry) = input.next()? {
            text.extend_from_slice(std::mem::replace(&mut separator, glue.bytes()));
            append_text(&mut text, &entry.value)?;
        }
        Ok(Str::new(&text))
    })
}

/// For every class with the vocabulary.
pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        #[untyped]
        fn reduce(callback: Callable, initial: &Value = null) -> Value {
            with_input(&this, |input| {
                let mut carry = initial.read();
                while let Some(Entry { key, value, .. }) = input.next()? {
                    carry = match input.keyed {
                        true => callback.call([&carry, &key, &value])?,
                        false => callback.call([&carry, &value])?,
                    };
                }
                Ok(carry)
            })?
        }

        #[untyped]
        fn sum() -> Value {
            with_input(&this, total)?.0
        }

        fn join(glue: Str = "") -> Str {
            join(&this, &glue)?
        }
    }
}
