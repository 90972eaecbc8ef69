//! What `foreach` sees, for each kind of collection.

use super::pipeline::Lazy;
use super::{Collection, Contents, Entry, Kind, List, Reader, Stored, This};
use crate::engine::{Handle, Instance, Iterated, Result, Trace, Tracer, Traversal, Value, Walk, traced};

type Step = Result<Option<(Option<Value>, Value)>>;

#[inline(always)]
fn step_of(entry: Option<Entry>, keyed: bool) -> Step {
    Ok(entry.map(|entry| (keyed.then_some(entry.key), entry.value)))
}

traced! {
    /// The contents as they were when the loop began.
    struct Snapshot {
        start: Stored,
        rest: Stored,
        keyed: bool,
    }
}

pub fn over_snapshot(start: Stored, keyed: bool) -> Traversal {
    Traversal::of(Snapshot { rest: start.clone(), start, keyed })
}

impl Walk for Snapshot {
    fn rewind(&mut self) -> Result<()> {
        self.rest = self.start.clone();
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        step_of(self.rest.next(), self.keyed)
    }
}

traced! {
    /// Whatever is at the next index.
    struct Live {
        sequence: Handle<Collection<List>>,
        index: usize,
    }
}

impl Walk for Live {
    fn rewind(&mut self) -> Result<()> {
        self.index = 0;
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let value = self.sequence.read(|list| list.get(self.index));
        self.index += 1;
        Ok(value.map(|value| (None, value)))
    }
}

/// Removes each value before the body sees it.
struct Draining<C>(Handle<Collection<C>>);

impl<C> Trace for Draining<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

impl<C: Contents> Walk for Draining<C> {
    fn rewind(&mut self) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn step(&mut self) -> Step {
        Ok(C::take_next(&self.0)?.map(|value| (None, value)))
    }
}

impl<C: Contents> Iterated for Collection<C> {
    fn iterate(this: &This<C>) -> Result<Traversal> {
        if this.kind.is_drained_by_foreach() {
            return Ok(Traversal::of(Draining(this.into())));
        }
        match This::<List>::of(&this.object()).filter(|_| matches!(this.kind, Kind::Vector | Kind::Deque)) {
            Some(sequence) => Ok(Traversal::of(Live { sequence: sequence.into(), index: 0 })),
            None => Ok(over_snapshot(this.entries()?, C::KEYED)),
        }
    }
}

traced! {
    /// Opens the pipeline at the first step, and lets go of its source at the last.
    struct Streaming {
        lazy: Handle<Lazy>,
        reader: Option<Reader>,
        finished: bool,
    }
}

impl Walk for Streaming {
    fn rewind(&mut self) -> Result<()> {
        (self.reader, self.finished) = (None, false);
        Ok(())
    }

    #[inline]
    fn step(&mut self) -> Step {
        let entry = match &mut self.reader {
            Some(reader) => reader.next(),
            None if self.finished => Ok(None),
            closed => closed.insert(self.lazy.open()?).next(),
        };
        if !matches!(entry, Ok(Some(_))) {
            (self.reader, self.finished) = (None, true);
        }
        step_of(entry?, self.lazy.keyed)
    }
}

impl Iterated for Lazy {
    fn iterate(this: &Instance<Lazy>) -> Result<Traversal> {
        Ok(Traversal::of(Streaming { lazy: this.into(), reader: None, finished: false }))
    }
}
