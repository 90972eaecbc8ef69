//! The contents of Heap: a textbook binary heap, whose order among equal values is that of ext-ds 2.0.

use std::convert::Infallible;

use crate::collection::comparing::ranks::Ranks;
use crate::collection::comparing::sorting::Order;
use crate::collection::contents::list::data::with_buffer;
use crate::collection::{Admitted, Collection, Contents, List, SnapshotReader};
use crate::engine::{
    Array, Box, Callable, NoVersions, Result, Shared, Value, Vec, Zend, check_stack, traced, vec_with,
};
use crate::store::heap;

const ARITY: usize = 2;

traced! {
    #[derive(Clone, Default)]
    pub struct Heap {
        values: List,
        comparator: Option<Callable>,
        ranks: Option<Box<Ranks>>,
        /// How long it was when ranks were last tried.
        tried_at: usize,
    }
}

impl Heap {
    /// Where a new value belongs. PHP code may run, here and in `sink`, so `self` must be a snapshot.
    fn rise(&self, value: &Value) -> Result<usize> {
        heap::rise::<ARITY, _>(self.values.len(), |above| self.outranks(value, &self.at(above)))
    }

    /// Where each belongs, once those before it are in.
    fn rise_in_turn(&self, entries: &[Admitted]) -> Result<Vec<usize>> {
        // By position, the values that would have moved by then.
        let (mut moved, mut places) = (Array::empty(), vec_with(entries.len()));
        let at =
            |moved: &Array, position: usize| moved.get(&position.into()).unwrap_or_else(|| self.at(position));
        for (entry, mut position) in entries.iter().zip(self.values.len()..) {
            let to =
                heap::rise::<ARITY, _>(position, |above| self.outranks(entry.value(), &at(&moved, above)))?;
            while position != to {
                let above = heap::parent::<ARITY>(position);
                moved.replace(&position.into(), at(&moved, above));
                position = above;
            }
            moved.replace(&to.into(), entry.value().read());
            places.push(to);
        }
        Ok(places)
    }

    /// Where the last value belongs once the top is gone.
    fn sink(&self) -> Result<usize> {
        let last = self.values.len().saturating_sub(1);
        if let Some(ranks) = &self.ranks {
            let ranks = &ranks.ranks[..];
            let Ok(to) =
                heap::sink::<ARITY, Infallible>(0, last, |a, b| Ok(ranks[a] > ranks[b.unwrap_or(last)]));
            return Ok(to);
        }
        match (&self.values, &self.comparator) {
            (List::Ints(ints), None) => {
                let Ok(to) =
                    heap::sink::<ARITY, Infallible>(0, last, |a, b| Ok(ints[a] > ints[b.unwrap_or(last)]));
                Ok(to)
            }
            (List::Values(values), _) => {
                heap::sink::<ARITY, _>(0, last, |a, b| self.outranks(&values[a], &values[b.unwrap_or(last)]))
            }
            _ => heap::sink::<ARITY, _>(0, last, |a, b| {
                self.outranks(&self.at(a), &self.at(b.unwrap_or(last)))
            }),
        }
    }

    #[inline]
    fn outranks(&self, a: &Value, b: &Value) -> Result<bool> {
        Ok(Order::from(&self.comparator).compare(a, b)?.is_gt())
    }

    #[inline]
    fn at(&self, position: usize) -> Value {
        self.values.get(position).unwrap_or_default()
    }

    /// Gives the value back unless it has a rank.
    fn push_by_rank(&mut self, value: Value) -> Option<Value> {
        let Some(rank) = self.ranks.as_ref().and_then(|ranks| ranks.rank_of(&value)) else {
            return Some(value);
        };
        // Taken out meanwhile, so that a fatal error in an allocation leaves none that are out of step.
        let mut ranks = self.ranks.take()?;
        let from = ranks.ranks.len();
        let Ok(to) = heap::rise::<ARITY, Infallible>(from, |above| Ok(rank > ranks.ranks[above]));
        ranks.ranks.push_back(rank);
        heap::settle::<ARITY, _>(&mut ranks.ranks, from, to, |_, _| ());
        self.push_to(value, to);
        self.ranks = Some(ranks);
        None
    }

    fn push_to(&mut self, value: Value, to: usize) {
        self.ranks = None;
        self.values.push(value);
        with_buffer!(&mut self.values, |values| {
            let from = values.len() - 1;
            heap::settle::<ARITY, _>(values, from, to, |_, _| ());
        });
    }

    fn pop_to(&mut self, to: usize) -> Option<Value> {
        self.values.swap(0, self.values.len().checked_sub(1)?);
        with_buffer!(&mut self.values, |values| heap::settle::<ARITY, _>(values, 0, to, |_, _| ()));
        if let Some(ranks) = self.ranks.as_mut().map(|ranks| &mut ranks.ranks) {
            ranks.swap(0, self.values.len() - 1);
            heap::settle::<ARITY, _>(ranks, 0, to, |_, _| ());
            ranks.pop_back();
        }
        self.values.pop()
    }
}

impl Collection<Heap> {
    /// Tries again each time that the length has doubled.
    #[inline]
    fn try_ranking(&self) {
        const SHORTEST: usize = 32;
        let is_due = |heap: &Heap| {
            heap.comparator.is_some() && heap.ranks.is_none() && heap.len() >= SHORTEST.max(2 * heap.tried_at)
        };
        if self.read(is_due) {
            let heap = self.snapshot();
            let ranks = heap.comparator.as_ref().and_then(|comparator| Ranks::of(comparator, &heap.values));
            let ranks = ranks.map(|ranks| Box::new_in(ranks, Zend));
            if self.contents.is_unchanged_since(heap) {
                self.contents.write(|heap| (heap.ranks, heap.tried_at) = (ranks, heap.len()));
            }
        }
    }

    pub fn peek(&self) -> Option<Value> {
        self.read(|heap| heap.values.get(0))
    }

    pub fn pop(&self) -> Result<Option<Value>> {
        let to = self.contents.decide("values", Heap::sink)?;
        Ok(self.contents.write(|heap| heap.pop_to(to).inspect(|_| self.removed_one(heap))))
    }

    /// The values that are already there are put in the new order.
    pub fn set_comparator(&self, comparator: &Callable) -> Result<()> {
        let reordered = self.contents.decide("values", |heap| {
            let mut reordered = Heap { comparator: Some(comparator.clone()), ..Heap::default() };
            for value in heap.values.iter() {
                let to = reordered.rise(&value)?;
                reordered.push_to(value, to);
            }
            Ok(reordered)
        })?;
        drop(self.contents.replace(Some(Shared::new(reordered))));
        self.try_ranking();
        Ok(())
    }
}

impl Contents for Heap {
    type Version = NoVersions;

    #[inline]
    fn len(&self) -> usize {
        self.values.len()
    }

    fn trim(&mut self) {
        self.values.trim();
        self.ranks.iter_mut().for_each(|ranks| ranks.ranks.trim());
    }

    fn emptied(&self) -> Option<Self> {
        self.comparator.is_some().then(|| Self { comparator: self.comparator.clone(), ..Self::default() })
    }

    fn has_comparator(&self) -> bool {
        self.comparator.is_some()
    }

    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        check_stack()?;
        let (mut heap, mut popped) = (Heap::clone(&this.snapshot()), List::default());
        while let Some(value) = heap.pop_to(heap.sink()?) {
            popped.push(value);
        }
        Ok(Shared::new(popped).into())
    }

    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let mut value = entry.into_value();
        if this.read(|heap| heap.ranks.is_some()) {
            match this.contents.write(|heap| heap.push_by_rank(value)) {
                Some(unranked) => value = unranked,
                None => {
                    this.capacity.grow(this.kind, this.len());
                    return Ok(());
                }
            }
        }
        let to = this.contents.decide("values", |heap| heap.rise(&value))?;
        this.contents.write(|heap| {
            heap.push_to(value, to);
            this.capacity.grow(this.kind, heap.len());
        });
        this.try_ranking();
        Ok(())
    }

    fn store_all_or_none(this: &Collection<Self>, entries: Vec<Admitted>) -> Result<()> {
        let have_ranks = |ranks: &Ranks| entries.iter().all(|entry| ranks.rank_of(entry.value()).is_some());
        if this.read(|heap| heap.ranks.as_deref().is_some_and(have_ranks)) {
            return entries.into_iter().try_for_each(|entry| Self::store(this, entry));
        }
        let places = this.contents.decide("values", |heap| heap.rise_in_turn(&entries))?;
        this.contents.write(|heap| {
            entries.into_iter().zip(places).for_each(|(entry, to)| heap.push_to(entry.into_value(), to));
            this.capacity.grow(this.kind, heap.len());
        });
        this.try_ranking();
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        self.comparator.is_some()
            || matches!(self.values, List::Values(_))
            || entry.value().as_number().is_none()
    }
}
