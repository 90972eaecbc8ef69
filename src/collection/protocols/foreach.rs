//! What `foreach` sees, for each kind of collection.

use std::cell::{Cell, OnceCell, RefCell};

use crate::collection::contents::list::data::{Element, with_buffer};
use crate::collection::contents::priority::frontier::Frontier;
use crate::collection::protocols::front::Front;
use crate::collection::stream::pipeline::Lazy;
use crate::collection::{
    Collection, Contents, Entry, Hashed, KeyedPriorityHeap, Kind, List, Reader, SnapshotReader, This,
};
use crate::engine::{
    Current, ForeachPass, Handle, Instance, Iterated, KeySlot, MapSlot, Projection, Result, RunCell, SetSlot,
    Shared, Trace, Tracer, Traversal, Type, Value, traced,
};

impl<C: Contents> Iterated for Collection<C> {
    fn iterate(this: &This<C>) -> Result<Traversal> {
        if this.kind.is_drained_by_foreach() {
            return Ok(stepping(Draining(this.into()), false));
        }
        if let Some(map) = This::<KeyedPriorityHeap>::of(&this.object()) {
            return Ok(stepping(ByPriority { table: map.snapshot(), frontier: Frontier::new() }, true));
        }
        if let Some(traversal) = ByPlace::<SetSlot>::watched(&this.object())
            .or_else(|| ByPlace::<MapSlot>::watched(&this.object()))
        {
            return Ok(traversal);
        }
        match This::<List>::of(&this.object()).filter(|_| matches!(this.kind, Kind::Vector | Kind::Deque)) {
            Some(sequence) => Ok(Traversal::of(ByIndex { list: Handle::from(sequence), index: 0.into() })),
            None => Ok(over_snapshot(this.entries()?, C::KEYED)),
        }
    }
}

impl Iterated for Lazy {
    fn iterate(this: &Instance<Lazy>) -> Result<Traversal> {
        Ok(stepping(Streaming { lazy: this.into(), reader: None, finished: false }, this.keyed))
    }
}

/// The contents as they are now, from their start.
pub fn over_snapshot(start: SnapshotReader, keyed: bool) -> Traversal {
    match start {
        SnapshotReader::List { list, position: 0 } => Traversal::of(ByIndex { list, index: 0.into() }),
        SnapshotReader::Set(set) => ByPlace::over(set.into_table()),
        SnapshotReader::Map(map) if keyed => ByPlace::over(map.into_table()),
        start => over_changed_snapshot(start, keyed, Ok),
    }
}

/// As `over_snapshot`, with each value passed through `change`.
pub fn over_changed_snapshot(
    start: SnapshotReader,
    keyed: bool,
    change: fn(Value) -> Result<Value>,
) -> Traversal {
    stepping(MappedSnapshot { rest: start.clone(), start, change: change.into() }, keyed)
}

/// A list that is either a snapshot or live.
trait Indexed: Trace + 'static {
    fn at(&self, index: usize) -> Option<Current<'_>>;

    fn wake(&self) {}
}

#[inline(always)]
fn element_at(list: &List, index: usize) -> Option<Current<'_>> {
    with_buffer!(list, |buffer| buffer
        .get(index)
        .map(|element| element.as_boxed().map_or_else(|| Current::made(element.read()), Current::stored)))
}

impl Indexed for Shared<List> {
    #[inline(always)]
    fn at(&self, index: usize) -> Option<Current<'_>> {
        element_at(self, index)
    }
}

impl Indexed for Handle<Collection<List>> {
    /// An ordinary read ends a borrow that a fatal error cut short, which the quick ones would decline.
    fn wake(&self) {
        self.read(|_| ());
    }

    #[inline(always)]
    fn at(&self, index: usize) -> Option<Current<'_>> {
        self.contents.current(
            #[inline(always)]
            |list| element_at(list, index),
        )
    }
}

traced! {
    struct ByIndex<L> {
        list: L,
        index: Cell<usize>,
    }
}

impl<L: Indexed> ForeachPass for ByIndex<L> {
    fn has_own_keys(&self) -> bool {
        false
    }

    fn restart(&self) -> Result<()> {
        self.list.wake();
        self.index.set(0);
        Ok(())
    }

    #[inline(always)]
    fn step(&self) -> Result<Option<Current<'_>>> {
        Ok(self.list.at(self.index.replace(self.index.get() + 1)))
    }

    #[inline(always)]
    fn key(&self) -> Value {
        self.index.get().saturating_sub(1).into()
    }
}

/// A snapshot of a set or map. The place and position are one past those of the current entry.
struct ByPlace<S> {
    /// Unset while the snapshot is in the `front`.
    slots: OnceCell<Projection<Hashed<S>, S>>,
    place: Cell<usize>,
    position: Cell<usize>,
    front: Option<Shared<Front<Hashed<S>>>>,
    key: RefCell<Value>,
}

impl<S: KeySlot> ByPlace<S> {
    fn over(hashed: Shared<Hashed<S>>) -> Traversal {
        let slots = hashed.project(|hashed| hashed.table.slots_from_first());
        Traversal::of(Self {
            slots: slots.into(),
            place: 0.into(),
            position: 0.into(),
            front: None,
            key: Value::NULL.into(),
        })
    }

    /// For a long table, whose loop may remove each entry that it is given.
    #[inline]
    fn watched(collection: &Value) -> Option<Traversal>
    where
        Hashed<S>: Contents,
    {
        const LONG: usize = 32;
        let this = This::<Hashed<S>>::of(collection)
            .filter(|this| this.len() >= LONG && Traversal::is_for_foreach())?;
        let front = Some(this.watch_front());
        Some(Traversal::of(Self {
            slots: OnceCell::new(),
            place: 0.into(),
            position: 0.into(),
            front,
            key: Value::NULL.into(),
        }))
    }

    /// Moves past any holes, and then past the next element if that suits.
    #[inline(always)]
    fn step_if(&self, suits: impl FnOnce(&Value) -> bool) -> Option<&Value> {
        let (slots, mut place) = (self.slots.get()?, self.place.get());
        while slots.get(place)?.is_hole() {
            place += 1;
        }
        let element = Some(slots.get(place)?.value()).filter(|element| suits(element))?;
        self.place.set(place + 1);
        self.position.set(self.position.get() + usize::from(!S::HAS_VALUE));
        Some(element)
    }

    #[cold]
    fn step_at_front(&self) -> Result<Option<Current<'_>>> {
        let Some(front) = &self.front else { return Ok(None) };
        if let Some(hashed) = front.take_if_passed() {
            self.slots.get_or_init(|| hashed.project(|hashed| hashed.table.slots_from_first()));
            self.place.set(1);
            return self.step();
        }
        let first = front
            .give(|hashed| hashed.table.iter().next().map(|slot| (slot.shared_key(), slot.value().read())));
        let Some((key, value)) = first.flatten() else { return Ok(None) };
        self.position.set(self.position.get() + 1);
        drop(self.key.replace(if S::HAS_VALUE { key } else { Value::NULL }));
        Ok(Some(Current::made(value)))
    }
}

impl<S> Drop for ByPlace<S> {
    fn drop(&mut self) {
        self.front.iter().for_each(|front| drop(front.end()));
    }
}

impl<S: KeySlot> Trace for ByPlace<S> {
    fn trace(&self, tracer: &mut Tracer) {
        self.slots.trace(tracer);
        self.key.trace(tracer);
        self.front.iter().for_each(|front| Front::trace(front, tracer));
    }
}

impl<S: KeySlot> ForeachPass for ByPlace<S> {
    const HAS_SHORTCUTS: bool = true;

    fn has_own_keys(&self) -> bool {
        S::HAS_VALUE
    }

    fn restart(&self) -> Result<()> {
        self.place.set(0);
        self.position.set(0);
        Ok(())
    }

    fn step(&self) -> Result<Option<Current<'_>>> {
        if self.slots.get().is_none() {
            return self.step_at_front();
        }
        Ok(self.step_if(|_| true).map(Current::stored))
    }

    fn key(&self) -> Value {
        match self.slots.get() {
            None if S::HAS_VALUE => self.key.borrow().read(),
            _ => self.key_at_once().unwrap_or_default(),
        }
    }

    #[inline(always)]
    fn step_at_once(&self) -> Option<&Value> {
        self.step_if(|element| !element.is(Type::Reference))
    }

    #[inline(always)]
    fn key_at_once(&self) -> Option<Value> {
        match S::HAS_VALUE {
            true => Some(self.slots.get()?.get(self.place.get().wrapping_sub(1))?.shared_key()),
            false => Some(self.position.get().saturating_sub(1).into()),
        }
    }
}

/// Entries that can only be taken one after another.
trait Steps: Trace + 'static {
    fn restart(&mut self) {}
    fn step(&mut self) -> Result<Option<Entry>>;
}

traced! {
    struct Stepping<S> {
        steps: RunCell<S>,
        key: RefCell<Value>,
        taken: Cell<usize>,
        keyed: bool,
    }
}

fn stepping(steps: impl Steps, keyed: bool) -> Traversal {
    Traversal::of(Stepping { steps: RunCell::new(steps), key: Value::NULL.into(), taken: 0.into(), keyed })
}

impl<S: Steps> ForeachPass for Stepping<S> {
    fn has_own_keys(&self) -> bool {
        self.keyed
    }

    fn restart(&self) -> Result<()> {
        self.steps.run(|steps| {
            steps.restart();
            self.taken.set(0);
            Ok(())
        })
    }

    #[inline]
    fn step(&self) -> Result<Option<Current<'_>>> {
        let (key, value) = self.steps.run(S::step)?.map(|entry| (entry.key, entry.value)).unzip();
        let position = self.taken.replace(self.taken.get() + 1);
        drop(self.key.replace(if self.keyed { key.into() } else { position.into() }));
        Ok(value.map(Current::made))
    }

    fn key(&self) -> Value {
        self.key.borrow().read()
    }
}

traced! {
    struct MappedSnapshot {
        start: SnapshotReader,
        rest: SnapshotReader,
        change: Cell<fn(Value) -> Result<Value>>,
    }
}

impl Steps for MappedSnapshot {
    fn restart(&mut self) {
        self.rest = self.start.clone();
    }

    fn step(&mut self) -> Result<Option<Entry>> {
        self.rest.next().map(|entry| Ok(Entry::new(entry.key, self.change.get()(entry.value)?))).transpose()
    }
}

traced! {
    struct ByPriority {
        table: Shared<KeyedPriorityHeap>,
        frontier: Frontier,
    }
}

impl Steps for ByPriority {
    fn restart(&mut self) {
        self.frontier = Frontier::new();
    }

    fn step(&mut self) -> Result<Option<Entry>> {
        let queue = &self.table.queue;
        let ticket = self.frontier.next(queue)?;
        Ok(ticket.map(|ticket| Entry::new(queue.value(ticket).read(), queue.priority(ticket))))
    }
}

/// Removes each value before the body sees it.
struct Draining<C: Contents>(Handle<Collection<C>>);

impl<C: Contents> Trace for Draining<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

impl<C: Contents> Steps for Draining<C> {
    #[inline]
    fn step(&mut self) -> Result<Option<Entry>> {
        Ok(C::take_next(&self.0)?.map(Entry::of))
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

impl Steps for Streaming {
    fn restart(&mut self) {
        (self.reader, self.finished) = (None, false);
    }

    #[inline]
    fn step(&mut self) -> Result<Option<Entry>> {
        let entry = match &mut self.reader {
            Some(reader) => reader.next(),
            None if self.finished => Ok(None),
            closed => closed.insert(self.lazy.open()?).next(),
        };
        if !matches!(entry, Ok(Some(_))) {
            (self.reader, self.finished) = (None, true);
        }
        entry
    }
}
