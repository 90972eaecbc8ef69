//! `top()` and `bottom()`, which hold only a few more entries than they give.

use crate::collection::comparing::sorting::Flags;
use crate::collection::{AnyCollection, Batch, Entry, Input, PlainContents, ResultClass};
use crate::engine::code::Peeked;
use crate::engine::{Callable, Method, Object, Result, Type, Value, Vec, methods, traced, vec_of, vec_with};
use crate::verbs::{WholeInputVerb, at_least, transform_whole};

traced! {
    #[derive(Clone)]
    struct Best {
        count: usize,
        by: Option<Callable>,
        is_top: bool,
    }
}

/// The best entries so far in their order, and then later ones that may be better.
struct Candidates {
    entries: Vec<Entry>,
    measures: Vec<Value>,
    /// The measure of the last of the best, once there are enough.
    bar: Option<Value>,
}

impl Best {
    /// Whether the measure is known to come after the bar. An equal one does, as the sort is stable.
    #[inline(always)]
    fn misses(&self, bar: Peeked, measure: Peeked) -> bool {
        const SIMPLE: u16 = Type::Int.bit() | Type::Float.bit() | Type::Str.bit();
        let order =
            (bar.is_among(SIMPLE) && measure.is_among(SIMPLE)).then(|| measure.compare(bar)).flatten();
        order.is_some_and(|order| if self.is_top { order.is_le() } else { order.is_ge() })
    }

    fn prune(&self, candidates: &mut Candidates) -> Result<()> {
        let Candidates { entries, measures, bar } = candidates;
        let positions = Flags::Regular.positions(measures, self.is_top)?;
        let kept = || positions.iter().take(self.count).map(|&position| position as usize);
        *entries =
            vec_of(kept().map(|position| std::mem::replace(&mut entries[position], Entry::of(Value::NULL))));
        *measures = vec_of(kept().map(|position| std::mem::take(&mut measures[position])));
        *bar = measures.last().cloned();
        Ok(())
    }
}

impl WholeInputVerb for Best {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        const SPARE: usize = 128;
        let (by, keyed, room) =
            (self.by.as_ref(), input.keyed, self.count.saturating_mul(2).saturating_add(SPARE));
        let mut candidates = Candidates { entries: vec_with(0), measures: vec_with(0), bar: None };
        // Pruning can run PHP code, so a batch leaves the entry that fills the room to be taken singly.
        // It must be the same entry either way: where measures have no order, the result depends on it.
        let batched = |Candidates { entries, measures, bar }: &mut Candidates, batch: Batch| {
            let bar = bar.as_ref().map_or(Peeked::NULL, Peeked::of);
            batch.select(by, keyed, &mut |batch, results| {
                batch.each(
                    #[inline(always)]
                    |lane| {
                        if !self.misses(bar, results.get(lane)) {
                            (entries.len() + 1 < room).then(|| entries.push(batch.entry(lane)))?;
                            measures.push(results.get(lane).to_value());
                        }
                        Some(())
                    },
                )
            })
        };
        input.drain(&mut candidates, by, batched, |candidates, entry| {
            let measure = entry.select(by, keyed)?;
            if !candidates.bar.as_ref().is_some_and(|bar| self.misses(Peeked::of(bar), Peeked::of(&measure)))
            {
                candidates.entries.push(entry);
                candidates.measures.push(measure);
            }
            if candidates.entries.len() >= room { self.prune(candidates) } else { Ok(()) }
        })?;
        self.prune(&mut candidates)?;
        receiver.builder(candidates.entries.len()).with(candidates.entries)
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn top(count: i64, by: Option<Callable> = null) -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Best { count: at_least(0, count, 1)?, by, is_top: true })?
        }

        fn bottom(count: i64, by: Option<Callable> = null) -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, Best { count: at_least(0, count, 1)?, by, is_top: false })?
        }
    }
}
