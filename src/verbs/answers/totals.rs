//! The verbs that ext-ds 1.x has on several classes.

use std::ops::Range;

use crate::collection::comparing::sorting as ordering;
use crate::collection::comparing::sorting::Order;
use crate::collection::stream::pipeline::{Input, Stage};
use crate::collection::{Built, Entry, Stored, Subject};
use crate::engine::{
    Callable, Error, Method, Result, Str, Value, Vec, methods, traced, untyped, vec_of, vec_with,
};
use crate::verbs::{Whole, new_set, reading};

traced! {
    /// Keeps the entries for which the callback's truth is `keeps`.
    #[derive(Clone)]
    pub struct Filter {
        pub callback: Option<Callable>,
        pub keeps: bool,
    }
}

impl Stage for Filter {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while let Some(entry) = input.next()? {
            if input.select(&self.callback, &entry)?.is_truthy() == self.keeps {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    /// What goes unused is given back, and costs less than growing would.
    fn expected_len(&self, input_len: usize) -> usize {
        input_len / 2
    }
}

traced! {
    /// Replaces values and keeps keys.
    #[derive(Clone)]
    pub struct Map {
        pub callback: Callable,
    }
}

impl Stage for Map {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let value = input.call(&self.callback, &entry)?;
        Ok(Some(if input.keyed { entry.with_value(value) } else { Entry::of(value) }))
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    #[derive(Clone)]
    pub struct Sort {
        pub comparator: Option<Callable>,
        pub by_key: bool,
    }
}

impl Whole for Sort {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let entries = input.gather()?;
        let positions = ordering::positions(
            &vec_of(entries.iter().map(|entry| if self.by_key { &entry.key } else { &entry.value }.read())),
            Order::from(&self.comparator),
        )?;
        arranged(entries, &positions, subject)
    }
}

/// The entries at these positions, each of which is named at most once.
pub fn arranged(mut entries: Vec<Entry>, positions: &[u32], subject: &Subject) -> Result<Built> {
    let take = |&position: &u32| std::mem::replace(&mut entries[position as usize], Entry::of(Value::NULL));
    subject.builder(positions.len()).with(positions.iter().map(take))
}

traced! {
    #[derive(Clone)]
    pub struct Reverse {}
}

impl Whole for Reverse {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let entries = input.gather()?;
        subject.builder(entries.len()).with(entries.into_iter().rev())
    }
}

/// The positions that `array_slice()` would take.
pub fn slice_range(len: usize, index: i64, length: Option<i64>) -> Range<usize> {
    let from_either_end = |offset: i64, start: usize| match usize::try_from(offset) {
        Ok(forward) => start.saturating_add(forward).min(len),
        Err(_) => len.saturating_sub(offset.unsigned_abs() as usize),
    };
    let start = from_either_end(index, 0);
    start..length.map_or(len, |length| from_either_end(length, start)).max(start)
}

/// A slice of a collection that is not lazy, in time proportional to its own length.
pub fn slice(subject: &Subject, index: i64, length: Option<i64>) -> Result<Built> {
    let entries = subject.reader()?.into_stored()?;
    let range = slice_range(entries.len(), index, length);
    match entries.as_list() {
        Some(list) => Ok(list.slice(range).into()),
        None => subject.builder(range.len()).with(entries.skipping(range.start).take(range.len())),
    }
}

/// ext-ds 1.8 coerces the index of a slice but not its length.
pub fn slice_length(length: &Value) -> Result<Option<i64>> {
    match length.as_int() {
        None if !length.is_null() => Err(Error::NotInteger("Length", length.type_name()).into()),
        length => Ok(length),
    }
}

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

pub fn join(subject: &Subject, glue: &Str) -> Result<Str> {
    reading(subject, |input| {
        let (mut text, mut separator) = (vec_with(0), &[][..]);
        while let Some(entry) = input.next()? {
            text.extend_from_slice(std::mem::replace(&mut separator, glue.bytes()));
            append_text(&mut text, &entry.value)?;
        }
        Ok(Str::new(&text))
    })
}

/// Whether each of `sought` is `===` some value. It stops once all are found.
pub fn contains_all(subject: &Subject, sought: &[Value]) -> Result<bool> {
    /// Up to here, a pass of a vectorised search for each is quicker than hashing every value.
    const FEW: usize = 16;
    reading(subject, |input| {
        if let Some(list) = input.as_list().filter(|_| sought.len() <= FEW) {
            return sought
                .iter()
                .try_fold(true, |all, value| Ok(all && list.find(&subject.own_value(value), 0)?.is_some()));
        }
        // Objects are kept by their ids, since `===` does not ask a Hashable.
        let missing = [new_set(), new_set()];
        let place = |value: Value| {
            value.as_object().map(|object| (1, i64::from(object.id()).into())).unwrap_or((0, value))
        };
        for (set, key) in sought.iter().map(|value| place(subject.own_value(value))) {
            missing[set].put(key, Value::NULL)?;
        }
        let types = sought.iter().fold(0, |mask, value| mask | 1 << subject.own_value(value).type_code());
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

/// The entries at these positions of a snapshot, in their order, each in O(log n).
pub fn picked(subject: &Subject, mut entries: Stored, mut positions: Vec<u32>) -> Result<Built> {
    positions.sort_unstable();
    positions.dedup();
    let mut next = 0;
    subject.builder(positions.len()).with(positions.iter().filter_map(|&position| {
        entries.advance((position - std::mem::replace(&mut next, position + 1)) as usize);
        entries.next()
    }))
}

/// For every class with the vocabulary.
pub fn methods() -> std::vec::Vec<Method> {
    untyped(methods! { this: Subject;
        fn reduce(callback: Callable, initial: &Value = null) -> Value {
            reading(&this, |input| {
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

        fn sum() -> Value {
            reading(&this, total)?.0
        }

        fn join(glue: Str = "") -> Str {
            join(&this, &glue)?
        }
    })
}
