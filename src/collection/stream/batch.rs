//! Entries that are looked at together, ahead of their turn, so that callbacks can be evaluated natively.
//!
//! What is computed ahead would be void once any PHP code had run. So while a batch exists, nothing may call PHP
//! code or release an array or object, and a batch ends before the first entry that would need to.

use crate::collection::Entry;
use crate::collection::stream::entry::NO_HASH;
use crate::engine::code::{Cells, Peeked, Temporaries};
use crate::engine::{Callable, Result, Type, Value, Vec, check_interrupt};
use crate::expression::{Evaluate, Folding, truths};
use crate::store::lanes::{BATCH, Lanes};

/// With fewer entries than this, translating a callback costs more than it saves.
pub const WORTH_A_BATCH: usize = 64;

/// The types of values that can be released while a batch exists.
pub const QUIETLY_RELEASED: u16 = (Type::Str.bit() << 1) - 1;

/// Takes a batch, and says how many of its source's entries it has dealt with: `len`, or else a lane.
pub type Sink<'a> = &'a mut dyn FnMut(Batch) -> usize;

#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub keys: &'a Cells,
    pub values: &'a Cells,
    /// The entries that no stage has left out.
    pub lanes: Lanes,
    pub len: usize,
    /// See `Entry::hash`.
    pub hashes: Option<&'a [u32; BATCH]>,
    pub temporaries: &'a Temporaries,
}

impl<'a> Batch<'a> {
    #[inline]
    pub fn of(values: &'a Cells, len: usize, temporaries: &'a Temporaries) -> Self {
        Batch { keys: &Cells::NULLS, values, lanes: Lanes::below(len), len, hashes: None, temporaries }
    }

    /// The same lanes, as entries that have only these values.
    #[inline]
    pub fn of_values(self, values: &'a Cells) -> Self {
        Batch { keys: &Cells::NULLS, values, hashes: None, ..self }
    }

    /// Ends it before a lane.
    #[inline]
    pub fn before(self, lane: usize) -> Self {
        if lane >= self.len {
            self
        } else {
            Batch { lanes: self.lanes & Lanes::below(lane), len: lane, ..self }
        }
    }

    /// Ends it before the first lane of `cells` that is not as required.
    #[inline]
    pub fn as_long_as(self, cells: &Cells, holds: impl Fn(Peeked) -> bool) -> Self {
        self.before(self.each(|lane| holds(cells.get(lane)).then_some(())))
    }

    /// As `as_long_as`, by the mask of some types.
    #[inline]
    pub fn while_among(self, cells: &Cells, types: u16) -> Self {
        if cells.holds_only(types) { self } else { self.as_long_as(cells, |value| value.is_among(types)) }
    }

    /// Visits the lanes up to one for which `visit` declines, and answers as a sink does.
    #[inline(always)]
    pub fn each(&self, visit: impl FnMut(usize) -> Option<()>) -> usize {
        self.lanes.try_each(visit).err().unwrap_or(self.len)
    }

    #[inline(always)]
    pub fn entry(&self, lane: usize) -> Entry {
        let hash = self.hashes.map_or(NO_HASH, |hashes| hashes[lane % BATCH]);
        Entry::with_hash(self.keys.get(lane).to_value(), self.values.get(lane).to_value(), hash)
    }

    /// Answers as a sink does.
    pub fn copy_into(&self, entries: &mut Vec<Entry>) -> usize {
        entries.reserve(self.lanes.len());
        self.lanes.each(|lane| entries.push(self.entry(lane)));
        self.len
    }

    /// As `Input::select`. `then` gets as much of the batch as has results, and answers for a sink.
    pub fn select(
        self,
        callback: Option<&Callable>,
        keyed: bool,
        then: &mut dyn FnMut(Batch, &Cells) -> usize,
    ) -> usize {
        let Some(callback) = callback else { return then(self, self.values) };
        let arguments = &[self.keys, self.values][usize::from(!keyed)..];
        callback
            .evaluate(arguments, (self.lanes, self.len), self.temporaries, |results, len| {
                then(self.before(len), results)
            })
            .unwrap_or(0)
    }

    /// As `select`, for a callback that also takes a carry. `then` gets the terms to fold in, and their lanes.
    pub fn fold(
        self,
        callback: &Callable,
        keyed: bool,
        carry: Peeked,
        then: &mut dyn FnMut(Batch, Folding, &Cells, Lanes) -> usize,
    ) -> usize {
        let arguments: &[_] =
            if keyed { &[&Cells::NULLS, self.keys, self.values] } else { &[&Cells::NULLS, self.values] };
        callback
            .fold(carry, arguments, (self.lanes, self.len), self.temporaries, |folding, terms, lanes, len| {
                then(self.before(len), folding, terms, lanes)
            })
            .unwrap_or(0)
    }

    /// As `select`, with the lanes for which the callback's truth is `truth`.
    pub fn test(
        self,
        callback: Option<&Callable>,
        keyed: bool,
        truth: bool,
        then: &mut dyn FnMut(Batch, Lanes) -> usize,
    ) -> usize {
        self.select(callback, keyed, &mut |batch, results| {
            let (truths, len) = truths(results, batch.lanes, batch.len);
            let batch = batch.before(len);
            then(batch, if truth { truths } else { batch.lanes - truths })
        })
    }
}

/// False once it is known that a batch would be wasted on it.
#[inline]
pub fn suits_batches(callback: Option<&Callable>) -> bool {
    callback.is_none_or(Callable::may_be_native)
}

/// Whether a table can take this key without running PHP code.
#[inline(always)]
pub fn is_quiet_key(key: Peeked) -> bool {
    key.class().is_none_or(|class| !class.is_hashable())
}

/// The key, if a table can look for it, take it and give it back without touching the collector.
#[inline(always)]
pub fn simple_key(key: Peeked) -> Option<Value> {
    key.is_among(Type::Int.bit() | Type::Str.bit()).then(|| key.to_value())
}

/// Takes batches and single entries in turn, for as long as batches are to be had. Says whether entries may be left.
///
/// `batch` is as the attempt of a `Pace`, but gives `None` if none was on offer. `single` says whether it found an entry.
#[inline(never)]
pub fn alternate<S: ?Sized>(
    state: &mut S,
    batch: impl Fn(&mut S, usize) -> Result<Option<usize>>,
    mut single: impl FnMut(&mut S) -> Result<bool>,
) -> Result<bool> {
    // A joined or skipping source has nothing to offer now and then.
    const MOST_REFUSALS: usize = 3;
    let (mut pace, mut refusals) = (Pace::new(None), 0);
    while refusals < MOST_REFUSALS {
        pace.run(|most| {
            let taken = batch(state, most)?;
            refusals = if taken.is_some() { 0 } else { refusals + 1 };
            Ok(taken.unwrap_or(0))
        })?;
        if !single(state)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Runs `offer` with the sink. `None` if the sink was offered nothing.
#[inline]
pub fn offered(offer: impl FnOnce(Sink) -> usize, mut sink: impl FnMut(Batch) -> usize) -> Option<usize> {
    let mut was_offered = false;
    let taken = offer(&mut |batch| {
        was_offered = true;
        sink(batch)
    });
    was_offered.then_some(taken)
}

/// Says when to try a batch, between entries that are taken singly. It backs off where that keeps failing.
pub struct Pace {
    wait: usize,
    penalty: usize,
    most: usize,
}

impl Pace {
    /// The first entry is always taken singly, so that its call loads the classes that the callback names.
    #[inline(always)]
    pub fn new(remaining: Option<usize>) -> Pace {
        Self::after(if remaining.is_some_and(|remaining| remaining < WORTH_A_BATCH) { usize::MAX } else { 1 })
    }

    /// For a search, which is often over at once.
    #[inline(always)]
    pub fn for_search() -> Pace {
        Self::after(WORTH_A_BATCH / 2)
    }

    #[inline(always)]
    fn after(wait: usize) -> Pace {
        Pace { wait, penalty: 0, most: WORTH_A_BATCH }
    }

    /// Precedes each single entry. `attempt` is told the most that it may take, and says how many it did.
    #[inline(always)]
    pub fn run(&mut self, mut attempt: impl FnMut(usize) -> Result<usize>) -> Result<()> {
        match self.wait.checked_sub(1) {
            Some(wait) => self.wait = wait,
            None => *self = Self::run_now(self.penalty, self.most, &mut attempt)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn run_now(
        mut penalty: usize,
        mut most: usize,
        attempt: &mut dyn FnMut(usize) -> Result<usize>,
    ) -> Result<Pace> {
        const TOO_FEW: usize = 8;
        const LONGEST_WAIT: usize = 1 << 14;
        loop {
            let taken = attempt(most)?;
            penalty = if taken < TOO_FEW { (penalty * 4 + 1).min(LONGEST_WAIT) } else { 0 };
            let next = (taken * 4).clamp(WORTH_A_BATCH / 2, BATCH);
            if taken < std::mem::replace(&mut most, next) {
                return Ok(Pace { wait: penalty / 2, penalty, most });
            }
            check_interrupt()?;
        }
    }
}
