//! Verbs that make any number of entries from each one that they read.

use crate::collection::stream::batch::suits_batches;
use crate::collection::{
    AnyCollection, Batch, Entry, Input, Reader, ResultClass, Scratch, Sink, SnapshotReader, Stage,
};
use crate::engine::code::{Cells, Peeked};
use crate::engine::{Callable, Error, Method, Object, Result, Value, methods, traced};
use crate::verbs::transform;

traced! {
    #[derive(Clone)]
    struct FlatMap {
        callback: Callable,
        keeps_keys: bool,
        /// What is left of the callback's last result. An array goes with its last element.
        inner: Scratch<Reader>,
        /// How many elements a result had in the last batch, on average.
        spread: usize,
    }
}

impl FlatMap {
    fn new(callback: Callable, keeps_keys: bool) -> Self {
        Self { callback, keeps_keys, inner: Scratch::default(), spread: 1 }
    }
}

/// Lays the arrays of a batch end to end, while they fit whole. Gives the elements' count, and the lane that ended it.
fn lay_out(arrays: Batch, most: usize, mut keys: Option<&mut Cells>, values: &mut Cells) -> (usize, usize) {
    let mut len = 0;
    values.clear();
    keys.iter_mut().for_each(|keys| keys.clear());
    let end = arrays.each(|lane| {
        arrays.values.get(lane).with_array(|array| {
            (len + array.len() <= most).then_some(())?;
            for (key, value) in array.borrowed_entries() {
                values.set(len, Peeked::of(value));
                keys.iter_mut().for_each(|keys| keys.set(len, Peeked::of(&key)));
                len += 1;
            }
            Some(())
        })?
    });
    (len, end)
}

/// The first lane of which none of so many elements are, and the rest of an array that they end in.
fn lane_after(arrays: Batch, mut count: usize) -> (usize, Option<Reader>) {
    let mut rest = None;
    let lane = arrays.each(|lane| {
        (count > 0).then_some(())?;
        arrays.values.get(lane).with_array(|array| {
            if count < array.len() {
                rest = Some(SnapshotReader::from(array.clone()).skipping(count).into());
            }
            count = count.saturating_sub(array.len());
        })
    });
    (lane, rest)
}

impl Stage for FlatMap {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        loop {
            if let Some(inner) = &mut self.inner.state {
                let entry = inner.next()?;
                if entry.is_none() || inner.remaining() == Some(0) {
                    self.inner.state = None;
                }
                if let Some(Entry { key, value, .. }) = entry {
                    return Ok(Some(Entry::new(if self.keeps_keys { key } else { Value::NULL }, value)));
                }
            }
            let Some(entry) = input.next()? else { return Ok(None) };
            let values = input.invoke(Some(&self.callback), &entry)?;
            if !values.is_iterable() {
                return Err(Error::Type(format!(
                    "The callback of {}() must return an iterable, {} returned",
                    if self.keeps_keys { "mapWithKeys" } else { "flatMap" },
                    values.debug_type()
                ))
                .into());
            }
            self.inner.state = Some(Reader::peek(&values)?);
        }
    }

    /// To the sink, this is the source.
    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let FlatMap { ref callback, keeps_keys, ref mut inner, ref mut spread } = *self;
        match &mut inner.state {
            _ if !suits_batches(Some(callback)) => return 0,
            // The last element is left to `next`, since releasing the array may run a destructor.
            Some(Reader::Snapshot(rest @ SnapshotReader::Array { .. })) if rest.len() > 1 => {
                return rest.offer(most.min(rest.len() - 1), keeps_keys, &mut |batch| {
                    sink(if keeps_keys { batch } else { batch.of_values(batch.values) })
                });
            }
            Some(_) => return 0,
            None => {}
        }
        let (asked, mut progress) = (most.div_ceil(*spread), 0);
        input.select_ahead(Some(callback), asked, &mut |batch, results| {
            let (arrays, mut keys, mut values) = (batch.of_values(results), Cells::nulls(), Cells::nulls());
            let (len, end) = lay_out(arrays, most, keeps_keys.then_some(&mut keys), &mut values);
            *spread = len.div_ceil(end.max(1)).max(1);
            progress = sink(Batch { keys: &keys, ..Batch::of(&values, len, batch.temporaries) });
            if progress < len {
                let lane;
                (lane, inner.state) = lane_after(arrays, progress);
                return lane;
            }
            // A batch that was cut only to fit counts as full, so that another follows.
            if end == asked || end > 0 && end < batch.len {
                progress = most;
            }
            end
        });
        progress
    }
}

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn flatMap(callback: Callable) -> Object as List {
            transform(&this, ResultClass::List, FlatMap::new(callback, false))?
        }

        fn mapWithKeys(callback: Callable) -> Object as Map {
            transform(&this, ResultClass::Map, FlatMap::new(callback, true))?
        }
    }
}
