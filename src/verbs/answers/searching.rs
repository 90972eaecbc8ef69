//! Verbs that answer a question about the entries, and stop as soon as they can.

use std::ops::Range;

use crate::collection::comparing::hashing::{as_hashable, keys_match};
use crate::collection::stream::pipeline::Input;
use crate::collection::{Entry, List, Reader, Subject};
use crate::engine::{Callable, Error, Method, Result, Value, methods};
use crate::store::kernels;
use crate::verbs::answers::totals as basics;
use crate::verbs::reading;

#[derive(Clone, Copy, PartialEq)]
enum Which {
    First,
    Last,
}

#[derive(Clone, Copy)]
enum Sought<'a> {
    Value(&'a Value),
    Where(&'a Callable),
}

/// The first or last match among those positions, and its position. Entries are tried in order.
fn find(
    input: &mut Input,
    sought: Sought,
    which: Which,
    among: Range<usize>,
) -> Result<Option<(usize, Entry)>> {
    if let (Sought::Value(needle), Which::First, Some(list)) = (&sought, which, input.as_list())
        && as_hashable(needle).is_none()
    {
        return Ok(list.find(needle, among.start)?.map(|position| (position, Entry::of(needle.read()))));
    }
    let mut found = None;
    for position in input.skip(among.start)?..among.end {
        let Some(entry) = input.next()? else { break };
        let matches = match sought {
            Sought::Value(needle) => keys_match(&entry.value, needle)?,
            Sought::Where(callback) => input.call(callback, &entry)?.is_truthy(),
        };
        if matches {
            found = Some((position, entry));
            if which == Which::First {
                break;
            }
        }
    }
    Ok(found)
}

fn value_where(subject: &Subject, callback: &Callable, which: Which, default: &Value) -> Result<Value> {
    let found = reading(subject, |input| find(input, Sought::Where(callback), which, 0..usize::MAX))?;
    Ok(found.map_or_else(|| default.read(), |(_, entry)| entry.value))
}

/// The position or key of a match from `from` onwards, or up to it. A negative one counts from the end.
fn locate(subject: &Subject, sought: Sought, which: Which, from: Option<i64>) -> Result<Value> {
    let needle = if let Sought::Value(value) = sought { Some(subject.own_value(value)) } else { None };
    let sought = needle.as_ref().map_or(sought, Sought::Value);
    let mut reader = subject.reader()?;
    let mut bound = from.map(|from| from as i128);
    if let Some(from) = bound.as_mut().filter(|from| **from < 0) {
        let stored = reader.into_stored()?;
        *from += stored.len() as i128;
        reader = Reader::Stored(stored);
    }
    let among = match (which, bound) {
        (_, None) => 0..usize::MAX,
        (Which::First, Some(from)) => from.max(0) as usize..usize::MAX,
        (Which::Last, Some(from)) => 0..(from + 1).max(0) as usize,
    };
    let keyed = subject.is_keyed();
    if let (Some(set), Some(needle), false) = (subject.by_key(), &needle, keyed)
        && let Some(found) = set.find_member(needle)?
    {
        return Ok(found.filter(|position| among.contains(position)).into());
    }
    let found = find(&mut Input::new(&mut reader, keyed), sought, which, among)?;
    Ok(found.map(|(position, entry)| if keyed { entry.key } else { position.into() }).into())
}

/// Whether any entry's truth is `truth`.
fn has(subject: &Subject, callback: &Option<Callable>, truth: bool) -> Result<bool> {
    reading(subject, |input| {
        while let Some(entry) = input.next()? {
            if input.select(callback, &entry)?.is_truthy() == truth {
                return Ok(true);
            }
        }
        Ok(false)
    })
}

fn extreme(subject: &Subject, by: &Option<Callable>, greatest: bool) -> Result<Value> {
    let best = reading(subject, |input| {
        if by.is_none() && subject.is_ascending() {
            let before = if greatest { input.remaining().unwrap_or(0).saturating_sub(1) } else { 0 };
            input.skip(before)?;
            return Ok(input.next()?.map(|entry| entry.value));
        }
        match input.as_list().filter(|_| by.is_none()) {
            Some(List::Ints(ints)) => {
                return Ok(
                    kernels::int_bounds(ints).map(|(low, high)| if greatest { high } else { low }.into())
                );
            }
            Some(List::Floats(floats)) => {
                let beats = |best: f64, other: f64| if greatest { other > best } else { other < best };
                return Ok(floats
                    .iter()
                    .copied()
                    .reduce(|best, other| if beats(best, other) { other } else { best })
                    .map(Value::from));
            }
            _ => {}
        }
        let mut best: Option<(Value, Value)> = None;
        while let Some(entry) = input.next()? {
            let measure = input.select(by, &entry)?;
            let is_better = match &best {
                Some((best, _)) => {
                    if greatest { best.compare(&measure) } else { measure.compare(best) }?.is_lt()
                }
                None => true,
            };
            if is_better {
                best = Some((measure, entry.value));
            }
        }
        Ok(best.map(|(_, value)| value))
    })?;
    Ok(best.ok_or_else(|| Error::Empty)?)
}

pub fn methods(keyed: bool) -> Vec<Method> {
    let mut all = methods! { this: Subject;
        fn indexOf(value: &Value, from: i64 = 0) -> Value as "?int" {
            locate(&this, Sought::Value(value), Which::First, Some(from))?
        }

        fn lastIndexOf(value: &Value, from: Option<i64> = null) -> Value as "?int" {
            locate(&this, Sought::Value(value), Which::Last, from)?
        }

        fn indexWhere(callback: Callable, from: i64 = 0) -> Value as "?int" {
            locate(&this, Sought::Where(&callback), Which::First, Some(from))?
        }

        fn lastIndexWhere(callback: Callable, from: Option<i64> = null) -> Value as "?int" {
            locate(&this, Sought::Where(&callback), Which::Last, from)?
        }
    };
    if keyed {
        for (method, name) in all.iter_mut().zip(["keyOf", "lastKeyOf", "keyWhere", "lastKeyWhere"]) {
            (method.name, method.returns) = (name, "mixed");
        }
    }
    all.extend(methods! { this: Subject;
        fn isNotEmpty() -> bool {
            this.reader()?.next()?.is_some()
        }

        fn any(callback: Option<Callable> = null) -> bool {
            has(&this, &callback, true)?
        }

        fn all(callback: Option<Callable> = null) -> bool {
            !has(&this, &callback, false)?
        }

        fn firstWhere(callback: Callable, default: &Value = null) -> Value {
            value_where(&this, &callback, Which::First, default)?
        }

        fn lastWhere(callback: Callable, default: &Value = null) -> Value {
            value_where(&this, &callback, Which::Last, default)?
        }

        fn min(by: Option<Callable> = null) -> Value {
            extreme(&this, &by, false)?
        }

        fn max(by: Option<Callable> = null) -> Value {
            extreme(&this, &by, true)?
        }

        fn average() -> f64 {
            match reading(&this, basics::total)? {
                (_, 0) => Err(Error::Empty)?,
                (sum, count) => sum.to_float()? / count as f64,
            }
        }

        fn equals(other: &Value) -> bool {
            this.equals(other)?
        }
    });
    all
}
