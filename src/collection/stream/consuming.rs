//! The ways to read an input that use batches where they can, and single entries elsewhere.

use crate::collection::stream::batch::suits_batches;
use crate::collection::{Batch, Entry, Input, Pace};
use crate::engine::code::{Cells, Peeked};
use crate::engine::{Callable, Result, Value, vec_with};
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

    /// Reads all that is left. `batched` is offered what can be had in batches, and `single` gets the rest.
    #[inline(always)]
    pub fn drain<S>(
        &mut self,
        state: &mut S,
        batched: impl Fn(&mut S, Batch) -> usize,
        mut single: impl FnMut(&mut S, Entry) -> Result<()>,
    ) -> Result<()> {
        let mut pace = Pace::new(self.remaining());
        loop {
            pace.run(|most| Ok(self.ahead(most, &mut |batch| batched(state, batch))))?;
            let Some(entry) = self.next()? else { return Ok(()) };
            single(state, entry)?;
        }
    }

    /// Passes `visit` each entry that is left, with what `select` gives for it. `visit` says whether it will
    /// run no PHP code for further results that are `quiet`, which may then be computed ahead.
    #[inline(always)]
    pub fn visit(
        &mut self,
        callback: Option<&Callable>,
        quiet: impl Fn(Peeked) -> bool,
        mut visit: impl FnMut(Entry, Value) -> Result<bool>,
    ) -> Result<()> {
        let is_worthwhile = callback.is_some() || self.remaining().is_none();
        let (mut pace, mut is_calm) =
            (Pace::new(if is_worthwhile { self.remaining() } else { Some(0) }), true);
        loop {
            pace.run(|most| {
                let mut visits = vec_with(0);
                let mut gather = |batch: Batch, results: &Cells| {
                    visits.reserve(batch.lanes.len());
                    batch.each(|lane| {
                        quiet(results.get(lane))
                            .then(|| visits.push((batch.entry(lane), results.get(lane).to_value())))
                    })
                };
                let taken = if is_calm { self.select_ahead(callback, most, &mut gather) } else { 0 };
                visits
                    .into_iter()
                    .try_for_each(|(entry, result)| visit(entry, result).map(|calm| is_calm = calm))?;
                Ok(taken)
            })?;
            let Some(entry) = self.next()? else { return Ok(()) };
            let result = self.select(callback, &entry)?;
            is_calm = visit(entry, result)?;
        }
    }
}
