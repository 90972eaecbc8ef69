//! Verbs that look at each entry together with those before it.

use crate::collection::{AnyCollection, Entry, Input, ResultClass, Stage};
use crate::engine::{Callable, Method, Object, Result, Value, Zend, methods, traced};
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

impl Stage for ChunkWhile {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(mut last) = self.next.take().map_or_else(|| input.next(), |next| Ok(Some(next)))? else {
            return Ok(None);
        };
        let mut chunk = self.receiver.builder(0);
        while let Some(entry) = input.next()? {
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
