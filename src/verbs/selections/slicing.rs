//! Verbs that keep entries by their positions.

use std::ops::Range;

use crate::collection::stream::batch::WORTH_A_BATCH;
use crate::collection::{
    AnyCollection, Entry, Input, Mutability, PlainContents, ResultClass, Sink, SnapshotReader, Stage,
};
use crate::engine::{Error, Method, Object, Result, Value, Vec, Zend, methods, traced};
use crate::store::buffer::Buffer;
use crate::verbs::{at_least, transform};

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
pub fn stored_slice(receiver: &AnyCollection, index: i64, length: Option<i64>) -> Result<PlainContents> {
    let entries = receiver.reader()?.into_snapshot()?;
    let range = slice_range(entries.len(), index, length);
    match entries.as_list() {
        Some(list) => Ok(list.slice(range).into()),
        None => receiver.builder(range.len()).with(entries.skipping(range.start).take(range.len())),
    }
}

/// ext-ds 1.8 coerces the index of a slice but not its length.
pub fn slice_length(length: &Value) -> Result<Option<i64>> {
    match length.as_int() {
        None if !length.is_null() => Err(Error::NotInteger("Length", length.type_name()).into()),
        length => Ok(length),
    }
}

/// The entries at these positions of a snapshot, in their order, each in O(log n).
pub fn picked(
    receiver: &AnyCollection,
    mut entries: SnapshotReader,
    mut positions: Vec<u32>,
) -> Result<PlainContents> {
    positions.sort_unstable();
    positions.dedup();
    let mut next = 0;
    receiver.builder(positions.len()).with(positions.iter().filter_map(|&position| {
        entries.advance((position - std::mem::replace(&mut next, position + 1)) as usize);
        entries.next()
    }))
}

traced! {
    /// Skips `skip`, gives one, skips `gap`, gives one ... at most `count` times.
    #[derive(Clone)]
    struct Stride {
        skip: usize,
        gap: usize,
        count: usize,
    }
}

impl Stage for Stride {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(rest) = self.count.checked_sub(1) else { return Ok(None) };
        self.count = rest;
        let skip = std::mem::replace(&mut self.skip, self.gap);
        if skip > 0 && input.skip(skip)? < skip { Ok(None) } else { input.next() }
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        if self.skip > 0 || self.gap > 0 || self.count < WORTH_A_BATCH / 2 {
            return 0;
        }
        input.ahead(most, &mut |batch| {
            let last = if self.count <= batch.len { batch.lanes.nth(self.count - 1) } else { None };
            let taken = sink(last.map_or(batch, |last| batch.before(last + 1)));
            self.count -= batch.before(taken).lanes.len();
            taken
        })
    }
}

traced! {
    /// Holds back the last `count` entries, and gives either those or the others.
    #[derive(Clone)]
    struct Tail {
        count: usize,
        gives_tail: bool,
        held: Buffer<Entry, Zend>,
        is_exhausted: bool,
    }
}

impl Stage for Tail {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while !self.is_exhausted {
            match input.next()? {
                Some(entry) => self.held.push_back(entry),
                None => self.is_exhausted = true,
            }
            let passed = if self.held.len() > self.count { self.held.pop_front() } else { None };
            if passed.is_some() && !self.gives_tail {
                return Ok(passed);
            }
        }
        Ok(if self.gives_tail { self.held.pop_front() } else { None })
    }
}

/// As `array_slice()`. A lazy collection holds back only as many entries as a negative bound needs.
pub fn slice(receiver: &AnyCollection, index: i64, length: Option<i64>) -> Result<Object> {
    if receiver.mutability() != Mutability::Lazy {
        return receiver.deliver(stored_slice(receiver, index, length)?, ResultClass::Same);
    }
    let tail = |count: i64, gives_tail| Tail {
        count: count.unsigned_abs() as usize,
        gives_tail,
        held: Buffer::new(),
        is_exhausted: false,
    };
    let stride = |skip: i64, count: i64| Stride { skip: skip as usize, gap: 0, count: count as usize };
    let from = |object| AnyCollection { object };
    match (index, length.unwrap_or(i64::MAX)) {
        (0.., length @ 0..) => transform(receiver, ResultClass::Same, stride(index, length)),
        (0, length) => transform(receiver, ResultClass::Same, tail(length, false)),
        (_, i64::MAX) => transform(receiver, ResultClass::Same, tail(index, true)),
        _ => slice(&from(slice(receiver, index, None)?), 0, length),
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn take(count: i64) -> Object as Same {
            if count < 0 { slice(&this, count, None) } else { slice(&this, 0, Some(count)) }?
        }

        fn drop(count: i64) -> Object as Same {
            if count < 0 { slice(&this, 0, Some(count)) } else { slice(&this, count, None) }?
        }

        fn nth(step: i64, offset: i64 = 0) -> Object as Same {
            let stride = Stride { gap: at_least(1, step, 1)? - 1, skip: at_least(0, offset, 2)?, count: usize::MAX };
            transform(&this, ResultClass::Same, stride)?
        }
    }
}
