//! Verbs that answer a question about the entries, and stop as soon as they can.

use std::ops::Range;

use crate::collection::comparing::hashing::{as_hashable, keys_match};
use crate::collection::{AnyCollection, Entry, Input, List, Reader};
use crate::engine::code::Peeked;
use crate::engine::{Callable, Error, Method, PhpType, Result, Returns, Type, Value, methods};
use crate::store::kernels;
use crate::verbs::answers::totals;
use crate::verbs::{new_set, with_input};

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
    let (mut found, mut position) = (None, input.skip(among.start)?);
    while position < among.end {
        let mut limit = among.end - position;
        let entry = match sought {
            Sought::Where(callback) => input.find(Some(callback), true, &mut limit)?,
            Sought::Value(needle) => find_value(input, needle, &mut limit)?,
        };
        let Some(entry) = entry else { break };
        position = among.end - limit + 1;
        found = Some((position - 1, entry));
        if which == Which::First {
            break;
        }
    }
    Ok(found)
}

/// As `Input::find`.
fn find_value(input: &mut Input, needle: &Value, limit: &mut usize) -> Result<Option<Entry>> {
    while *limit > 0
        && let Some(entry) = input.next()?
    {
        if keys_match(&entry.value, needle)? {
            return Ok(Some(entry));
        }
        *limit -= 1;
    }
    Ok(None)
}

fn value_where(
    receiver: &AnyCollection,
    callback: &Callable,
    which: Which,
    default: &Value,
) -> Result<Value> {
    let found = with_input(receiver, |input| find(input, Sought::Where(callback), which, 0..usize::MAX))?;
    Ok(found.map_or_else(|| default.read(), |(_, entry)| entry.value))
}

/// The position or key of a match from `from` onwards, or up to it. A negative one counts from the end.
fn locate(receiver: &AnyCollection, sought: Sought, which: Which, from: Option<i64>) -> Result<Value> {
    let needle = if let Sought::Value(value) = sought { Some(receiver.own_value(value)) } else { None };
    let sought = needle.as_ref().map_or(sought, Sought::Value);
    let mut reader = receiver.reader()?;
    let mut bound = from.map(|from| from as i128);
    if let Some(from) = bound.as_mut().filter(|from| **from < 0) {
        let stored = reader.into_snapshot()?;
        *from += stored.len() as i128;
        reader = Reader::Snapshot(stored);
    }
    let among = match (which, bound) {
        (_, None) => 0..usize::MAX,
        (Which::First, Some(from)) => from.max(0) as usize..usize::MAX,
        (Which::Last, Some(from)) => 0..(from + 1).max(0) as usize,
    };
    let keyed = receiver.is_keyed();
    if let (Some(set), Some(needle), false) = (receiver.by_key(), &needle, keyed)
        && let Some(found) = set.find_member(needle)?
    {
        return Ok(found.filter(|position| among.contains(position)).into());
    }
    let found = find(&mut Input::new(&mut reader, keyed), sought, which, among)?;
    Ok(found.map(|(position, entry)| if keyed { entry.key } else { position.into() }).into())
}

/// Whether each of `sought` is `===` some value. It stops once all are found.
pub fn contains_all(receiver: &AnyCollection, sought: &[Value]) -> Result<bool> {
    /// Up to here, a pass of a vectorised search for each is quicker than hashing every value.
    const FEW: usize = 16;
    with_input(receiver, |input| {
        if let Some(list) = input.as_list().filter(|_| sought.len() <= FEW) {
            return sought
                .iter()
                .try_fold(true, |all, value| Ok(all && list.find(&receiver.own_value(value), 0)?.is_some()));
        }
        // Objects are kept by their ids, since `===` does not ask a Hashable.
        let missing = [new_set(), new_set()];
        let place = |value: Value| {
            value.as_object().map(|object| (1, i64::from(object.id()).into())).unwrap_or((0, value))
        };
        for (set, key) in sought.iter().map(|value| place(receiver.own_value(value))) {
            missing[set].put(key, Value::NULL)?;
        }
        let types = sought.iter().fold(0, |mask, value| mask | 1 << receiver.own_value(value).type_code());
        while missing.iter().any(|set| !set.is_empty()) {
            let Some(entry) = input.next()? else { return Ok(false) };
            if entry.value.is_among(types) {
                let (set, key) = place(entry.value);
                missing[set].take(&key)?;
            }
        }
        Ok(true)
    })
}

pub fn last(receiver: &AnyCollection) -> Result<Option<Entry>> {
    with_input(receiver, |input| {
        let before = input.remaining().unwrap_or(0).saturating_sub(1);
        input.skip(before)?;
        let mut last = None;
        while let Some(entry) = input.next()? {
            last = Some(entry);
        }
        Ok(last)
    })
}

/// Whether any entry's truth is `truth`.
fn has(receiver: &AnyCollection, callback: &Option<Callable>, truth: bool) -> Result<bool> {
    with_input(receiver, |input| Ok(input.find(callback.as_ref(), truth, &mut { usize::MAX })?.is_some()))
}

fn extreme(receiver: &AnyCollection, by: &Option<Callable>, greatest: bool) -> Result<Value> {
    let best = with_input(receiver, |input| {
        if by.is_none() && receiver.is_ascending() {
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
        let is_quiet = |measure: Peeked| {
            measure.is_among(Type::Int.bit() | Type::Float.bit() | Type::Str.bit()) && !measure.is_nan()
        };
        input.visit(by.as_ref(), is_quiet, |entry, measure| {
            let is_better = match &best {
                Some((best, _)) => {
                    if greatest { best.compare(&measure) } else { measure.compare(best) }?.is_lt()
                }
                None => true,
            };
            if is_better {
                best = Some((measure, entry.value));
            }
            // Releasing the best so far must not run a destructor.
            Ok(best
                .as_ref()
                .is_none_or(|(measure, value)| is_quiet(Peeked::of(measure)) && !value.is_last_owner()))
        })?;
        Ok(best.map(|(_, value)| value))
    })?;
    Ok(best.ok_or_else(|| Error::Empty)?)
}

pub fn methods(keyed: bool) -> Vec<Method> {
    let mut all = methods! { this: AnyCollection;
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
        for (method, name) in all.iter_mut().zip([c"keyOf", c"lastKeyOf", c"keyWhere", c"lastKeyWhere"]) {
            (method.name, method.returns) = (name, Returns::Declared(PhpType::MIXED));
        }
    }
    all.extend(methods! { this: AnyCollection;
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

        fn firstOr(default: &Value = null) -> Value {
            this.reader()?.next()?.map_or_else(|| default.read(), |entry| entry.value)
        }

        fn lastOr(default: &Value = null) -> Value {
            last(&this)?.map_or_else(|| default.read(), |entry| entry.value)
        }

        fn min(by: Option<Callable> = null) -> Value {
            extreme(&this, &by, false)?
        }

        fn max(by: Option<Callable> = null) -> Value {
            extreme(&this, &by, true)?
        }

        fn average() -> f64 {
            totals::average(&this, None)?
        }

        fn equals(other: &Value) -> bool {
            this.equals(other)?
        }
    });
    all
}
