//! The steps of a verb or a chain, each of which pulls entries from the one before.

use crate::collection::{Entry, List, Pace, Reader, Sink, SnapshotReader};
use crate::engine::{
    Box, Callable, Error, Result, Trace, Value, Vec, boxed_as, is_stack_low, traced, vec_with,
};
use crate::expression::Evaluate;

/// One step of a chain. Each reader runs its own clone, so a stage starts from its state as built.
pub trait Stage: Trace + Clone + 'static {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>>;

    /// As `next`, but entries that it passes over may be taken in batches.
    #[inline(always)]
    fn next_skipping(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        self.next(input)
    }

    /// Offers the sink what it would make of the next `most` entries of its source, as far as that needs no
    /// PHP code. It moves past those that the sink deals with, and says how many that was.
    fn ahead(&mut self, _input: &mut Input, _most: usize, _sink: Sink) -> usize {
        0
    }

    /// How many entries to make room for, given the size of the input.
    fn expected_len(&self, _input_len: usize) -> usize {
        0
    }
}

trait AnyStage: Trace {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>>;
    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize;
    fn fresh(&self) -> Box<dyn AnyStage>;
}

impl<S: Stage> AnyStage for S {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        Stage::next_skipping(self, input)
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        Stage::ahead(self, input, most, sink)
    }

    fn fresh(&self) -> Box<dyn AnyStage> {
        boxed_as(self.clone(), |stage| stage as &mut dyn AnyStage)
    }
}

traced! {
    /// State that a stage makes once it runs, and that a clone of it starts without.
    pub struct Scratch<T> {
        pub state: Option<T>,
    }
}

impl<T> Scratch<T> {
    #[inline]
    pub fn get_or_make(&mut self, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
        match &mut self.state {
            Some(state) => Ok(state),
            empty => Ok(empty.insert(make()?)),
        }
    }
}

impl<T> Default for Scratch<T> {
    fn default() -> Self {
        Self { state: None }
    }
}

impl<T> Clone for Scratch<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

traced! {
    pub struct StageLink {
        stage: Box<dyn AnyStage>,
        pub input_is_keyed: bool,
    }
}

impl StageLink {
    pub fn new(stage: impl Stage, input_is_keyed: bool) -> StageLink {
        StageLink { stage: boxed_as(stage, |stage| stage as &mut dyn AnyStage), input_is_keyed }
    }
}

impl Clone for StageLink {
    fn clone(&self) -> Self {
        Self { stage: self.stage.fresh(), input_is_keyed: self.input_is_keyed }
    }
}

/// What a stage pulls from.
pub struct Input<'a> {
    pub keyed: bool,
    source: &'a mut Reader,
    /// The nearest first.
    links: &'a mut [StageLink],
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub fn new(source: &'a mut Reader, keyed: bool) -> Self {
        Self { keyed, source, links: &mut [] }
    }

    /// The end of a chain of links, the nearest first.
    #[inline(always)]
    pub(super) fn through(source: &'a mut Reader, links: &'a mut [StageLink], keyed: bool) -> Self {
        Self { keyed, source, links }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Entry>> {
        const STAGES_PER_STACK_CHECK: usize = 16;
        let Some((link, links)) = self.links.split_first_mut() else { return self.source.next() };
        if (links.len() + 1).is_multiple_of(STAGES_PER_STACK_CHECK) && is_stack_low() {
            return Err(Error::ChainTooLong.into());
        }
        let mut input = Input { keyed: link.input_is_keyed, source: self.source, links };
        Ok(link.stage.next(&mut input)?.map(Entry::reloaded))
    }

    /// See `Stage::ahead`.
    pub fn ahead(&mut self, most: usize, sink: Sink) -> usize {
        /// A batch's way through a stage takes more of the stack than one check of it leaves room for.
        const MOST_STAGES: usize = 24;
        match self.links.split_first_mut() {
            None if is_stack_low() => 0,
            None => self.source.ahead(most, self.keyed, sink),
            Some((_, links)) if links.len() >= MOST_STAGES => 0,
            Some((link, links)) => link.stage.ahead(
                &mut Input { keyed: link.input_is_keyed, source: self.source, links },
                most,
                sink,
            ),
        }
    }

    /// What is left, if it is stored and so can be counted or skipped.
    #[inline]
    pub fn as_snapshot(&mut self) -> Option<&mut SnapshotReader> {
        if let (Reader::Snapshot(stored), []) = (&mut *self.source, &*self.links) {
            Some(stored)
        } else {
            None
        }
    }

    /// The input, if it is the whole of a list, whose numbers may be unboxed.
    #[inline]
    pub fn as_list(&mut self) -> Option<&List> {
        self.as_snapshot()?.as_list()
    }

    pub fn remaining(&mut self) -> Option<usize> {
        self.as_snapshot().map(|stored| stored.len())
    }

    /// Passes over `count` entries, and says how many there were.
    pub fn skip(&mut self, count: usize) -> Result<usize> {
        if let Some(stored) = self.as_snapshot() {
            return Ok(stored.advance(count));
        }
        let (mut skipped, mut pace) = (0, Pace::new(Some(count)));
        loop {
            pace.run(|most| {
                Ok(self.ahead(most.min(count - skipped), &mut |batch| {
                    skipped += batch.lanes.len();
                    batch.len
                }))
            })?;
            if skipped == count || self.next()?.is_none() {
                return Ok(skipped);
            }
            skipped += 1;
        }
    }

    /// All that is left, as something that can be read many times.
    pub fn rest(&mut self) -> Result<SnapshotReader> {
        match self.as_snapshot() {
            Some(stored) => Ok(stored.clone()),
            None => Ok(self.gather()?.into()),
        }
    }

    /// Reads all that is left.
    pub fn gather(&mut self) -> Result<Vec<Entry>> {
        let mut entries = vec_with(self.remaining().unwrap_or(0));
        let push = |entries: &mut Vec<Entry>, entry| {
            entries.push(entry);
            Ok(())
        };
        self.drain(&mut entries, None, |entries, batch| batch.copy_into(entries), push)?;
        Ok(entries)
    }

    #[inline(always)]
    pub fn call(&self, callback: &Callable, entry: &Entry) -> Result<Value> {
        entry.select(Some(callback), self.keyed)
    }

    /// As `select`, for a verb that cannot always use batches.
    #[inline(always)]
    pub fn invoke(&self, callback: Option<&Callable>, entry: &Entry) -> Result<Value> {
        match callback {
            Some(callback) if self.keyed => callback.invoke([&entry.key, &entry.value]),
            Some(callback) => callback.invoke([&entry.value]),
            None => Ok(entry.value.read()),
        }
    }

    #[inline(always)]
    pub fn select(&self, callback: Option<&Callable>, entry: &Entry) -> Result<Value> {
        entry.select(callback, self.keyed)
    }
}
