//! The ways to read an input that use batches where they can, and single entries elsewhere.

use crate::collection::stream::batch::{WORTH_A_BATCH, alternate, offered, suits_batches};
use crate::collection::{Batch, Entry, Input, Pace};
use crate::engine::code::{Cells, Peeked};
use crate::engine::{Callable, Result, Value, vec_with};
use crate::store::buffer::push_within_capacity;
use crate::store::lanes::Lanes;

impl Input<'_> {
    /// As `ahead`, with what `select` would give for each entry.
    pub fn select_ahead(
        &mut self,
        callback: Option<&Callable>,
        most: usize,
        then: &mut dyn FnMut(Batch, &Cells) -> usize,
    ) -> usize {
        let keyed = self.keyed;
        if suits_batches(callback) {
            self.ahead(most, &mut |batch| batch.select(callback, keyed, then))
        } else {
            0
        }
    }

    /// As `ahead`, with the lanes for which the callback's truth is `truth`.
    pub fn test_ahead(
        &mut self,
        callback: Option<&Callable>,
        truth: bool,
        most: usize,
        then: &mut dyn FnMut(Batch, Lanes) -> usize,
    ) -> usize {
        let keyed = self.keyed;
        if suits_batches(callback) {
            self.ahead(most, &mut |batch| batch.test(callback, keyed, truth, then))
        } else {
            0
        }
    }

    /// The next entry for which the callback's truth is `truth`, among at most `limit`. Each entry that it
    /// passes over counts down the limit. Those may be passed in batches, whatever runs afterwards.
    #[inline(always)]
    pub fn find(
        &mut self,
        callback: Option<&Callable>,
        truth: bool,
        limit: &mut usize,
    ) -> Result<Option<Entry>> {
        let mut pace = Pace::for_search();
        loop {
            pace.run(|most| Ok(self.pass_over(callback, truth, limit, most)))?;
            let Some(entry) = (if *limit > 0 { self.next()? } else { None }) else { return Ok(None) };
            if self.select(callback, &entry)?.is_truthy() == truth {
                return Ok(Some(entry));
            }
            *limit -= 1;
        }
    }

    fn pass_over(
        &mut self,
        callback: Option<&Callable>,
        truth: bool,
        limit: &mut usize,
        most: usize,
    ) -> usize {
        self.test_ahead(callback, truth, most.min(*limit), &mut |batch, found| {
            let passed = batch.before(found.first().unwrap_or(batch.len));
            *limit -= passed.lanes.len();
            passed.len
        })
    }

    /// Reads all that is left. `batched` is offered what can be had in batches, for as long as the callback
    /// suits them, and `single` gets the rest.
    #[inline(always)]
    pub fn drain<S>(
        &mut self,
        state: &mut S,
        callback: Option<&Callable>,
        batched: impl Fn(&mut S, Batch) -> usize,
        mut single: impl FnMut(&mut S, Entry) -> Result<()>,
    ) -> Result<()> {
        let batch = |(input, state): &mut (&mut Self, &mut S), most| {
            Ok(suits_batches(callback)
                .then(|| offered(|sink| input.ahead(most, sink), |batch| batched(state, batch)))
                .flatten())
        };
        let mut pull = |(input, state): &mut (&mut Self, &mut S)| {
            input.next()?.map_or(Ok(false), |entry| single(state, entry).map(|()| true))
        };
        let has_more = self.is_short() || alternate(&mut (&mut *self, &mut *state), batch, &mut pull)?;
        while has_more && let Some(entry) = self.next()? {
            single(state, entry)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn is_short(&mut self) -> bool {
        self.remaining().is_some_and(|remaining| remaining < WORTH_A_BATCH)
    }

    /// Passes `visit` each entry that is left, with what `select` gives for it. `visit` says whether it will
    /// run no PHP code for further results that are `quiet`, which may then be computed ahead.
    #[inline(always)]
    pub fn visit<V: FnMut(Entry, Value) -> Result<bool>>(
        &mut self,
        callback: Option<&Callable>,
        quiet: impl Fn(Peeked) -> bool,
        mut visit: V,
    ) -> Result<()> {
        let batch = |(input, visit, is_calm): &mut (&mut Self, &mut V, bool), most| {
            if !*is_calm {
                return Ok(Some(0));
            }
            let mut visits = None;
            let taken = input.select_ahead(callback, most, &mut |batch, results| {
                let visits = visits.insert(vec_with(batch.lanes.len()));
                batch.each(
                    #[inline(always)]
                    |lane| {
                        quiet(results.get(lane)).then_some(())?;
                        push_within_capacity(
                            visits,
                            #[inline(always)]
                            || (batch.entry(lane), results.get(lane).to_value()),
                        )
                    },
                )
            });
            let Some(mut visits) = visits else { return Ok(None) };
            // An iterator that owned them would copy each as a block, which stalls.
            for (entry, result) in &mut visits {
                *is_calm = visit(entry.take(), std::mem::take(result).reloaded())?;
            }
            Ok(Some(taken))
        };
        let single = |(input, visit, is_calm): &mut (&mut Self, &mut V, bool)| {
            let Some(entry) = input.next()? else { return Ok(false) };
            let result = input.select(callback, &entry)?;
            *is_calm = visit(entry, result)?;
            Ok(true)
        };
        let is_plain = self.is_short() || callback.is_none() && self.remaining().is_some();
        let has_more = is_plain || alternate(&mut (&mut *self, &mut visit, true), batch, single)?;
        while has_more && let Some(entry) = self.next()? {
            let result = self.select(callback, &entry)?;
            visit(entry, result)?;
        }
        Ok(())
    }
}
