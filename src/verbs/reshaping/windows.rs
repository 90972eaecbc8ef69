//! Verbs that look at each entry together with those before it.

use crate::collection::stream::batch::suits_batches;
use crate::collection::{AnyCollection, Batch, Builder, Entry, Input, Pace, ResultClass, Sink, Stage};
use crate::engine::code::{Cells, Peeked};
use crate::engine::{Callable, Method, Object, Result, Value, Zend, methods, traced, vec_with};
use crate::store::buffer::Buffer;
use crate::verbs::{at_least, transform};

traced! {
    #[derive(Clone)]
    struct Sliding {
        size: usize,
        step: usize,
        receiver: AnyCollection,
        window: Buffer<Entry, Zend>,
    }
}

impl Stage for Sliding {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        if self.window.len() == self.size {
            drop(self.window.remove_range(0..self.step.min(self.size)));
            input.skip(self.step.saturating_sub(self.size))?;
        }
        while self.window.len() < self.size {
            let Some(entry) = input.next()? else { return Ok(None) };
            self.window.push_back(entry);
        }
        let window = self.receiver.builder(self.size).with(self.window.iter().cloned())?;
        Ok(Some(Entry::of(self.receiver.adopt(window, ResultClass::Same)?)))
    }
}

traced! {
    #[derive(Clone)]
    struct ChunkWhile {
        callback: Callable,
        receiver: AnyCollection,
        /// The entry that ended the last chunk.
        next: Option<Entry>,
    }
}

impl ChunkWhile {
    /// Moves one batch of a long chunk into it, of which the last entry is held back.
    fn extend_ahead(
        &self,
        input: &mut Input,
        most: usize,
        chunk: &mut Builder,
        last: &mut Entry,
    ) -> Result<usize> {
        if !suits_batches(Some(&self.callback)) {
            return Ok(0);
        }
        let mut entries = vec_with(0);
        let taken = input.ahead(most, &mut |batch| {
            let (mut earlier, mut previous) = (Cells::nulls(), Peeked::of(&last.value));
            _ = earlier
                .fill(batch.lanes, |lane| Some(std::mem::replace(&mut previous, batch.values.get(lane))));
            Batch { keys: &earlier, ..batch }.test(Some(&self.callback), true, false, &mut |tested, ends| {
                batch.before(ends.first().unwrap_or(tested.len)).copy_into(&mut entries)
            })
        });
        entries.into_iter().try_for_each(|entry| chunk.push(std::mem::replace(last, entry))).map(|()| taken)
    }
}

impl Stage for ChunkWhile {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(mut last) = self.next.take().map_or_else(|| input.next(), |next| Ok(Some(next)))? else {
            return Ok(None);
        };
        let (mut chunk, mut pace) = (self.receiver.builder(0), Pace::for_search());
        loop {
            pace.run(|most| self.extend_ahead(input, most, &mut chunk, &mut last))?;
            let Some(entry) = input.next()? else { break };
            if !self.callback.call([&last.value, &entry.value])?.is_truthy() {
                self.next = Some(entry);
                break;
            }
            chunk.push(std::mem::replace(&mut last, entry))?;
        }
        Ok(Some(Entry::of(self.receiver.adopt(chunk.with([last])?, ResultClass::Same)?)))
    }
}

traced! {
    #[derive(Clone)]
    struct Scan {
        callback: Callable,
        carry: Value,
    }
}

impl Stage for Scan {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(Entry { key, value, .. }) = input.next()? else { return Ok(None) };
        self.carry = match input.keyed {
            true => self.callback.call([&self.carry, &key, &value])?,
            false => self.callback.call([&self.carry, &value])?,
        };
        Ok(Some(Entry::of(self.carry.read())))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let (Scan { callback, carry: kept }, keyed) = (self, input.keyed);
        let Some(mut carry) = kept.as_number().map(Peeked::from).filter(|_| suits_batches(Some(callback)))
        else {
            return 0;
        };
        input.ahead(most, &mut |batch| {
            batch.fold(callback, keyed, carry, &mut |batch, folding, terms, changing| {
                let mut carries = Cells::nulls();
                let outcome = carries.fill(batch.lanes, |lane| {
                    if changing.contains(lane) {
                        carry = folding.next(carry, terms.get(lane))?;
                    }
                    Some(carry)
                });
                let taken = sink(batch.before(outcome.err().unwrap_or(batch.len)).of_values(&carries));
                if let Some(last) = batch.before(taken).lanes.last() {
                    *kept = carries.get(last).to_value();
                }
                taken
            })
        })
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn sliding(size: i64, step: i64 = 1) -> Object as List {
            let (size, step) = (at_least(1, size, 1)?, at_least(1, step, 2)?);
            transform(&this, ResultClass::List, Sliding { size, step, receiver: this.clone(), window: Buffer::new() })?
        }

        fn chunkWhile(callback: Callable) -> Object as List {
            transform(&this, ResultClass::List, ChunkWhile { callback, receiver: this.clone(), next: None })?
        }

        fn scan(callback: Callable, initial: &Value = null) -> Object as List {
            transform(&this, ResultClass::List, Scan { callback, carry: initial.read() })?
        }
    }
}
