//! Reading entries one at a time, from a snapshot of our own contents or from any iterable.

use crate::collection::contents::priority::queue::PriorityHeap;
use crate::collection::{
    Collection, Contents, Entry, HashedMap, HashedSet, Kind, List, Pace, Sink, SnapshotReader, This,
};
use crate::engine::{
    Box, Claim, Error, Result, Trace, Tracer, Traversal, Type, Value, boxed_as, traced, vec_with,
};

/// Entries that are produced as they are asked for.
pub trait LiveSource: Trace {
    fn next(&mut self) -> Result<Option<Entry>>;

    /// See `Stage::ahead`.
    fn ahead(&mut self, _most: usize, _sink: Sink) -> usize {
        0
    }
}

#[repr(u8)]
pub enum Reader {
    Snapshot(SnapshotReader),
    Live(Box<dyn LiveSource>),
}

impl<T: Into<SnapshotReader>> From<T> for Reader {
    #[inline]
    fn from(stored: T) -> Reader {
        Reader::Snapshot(stored.into())
    }
}

impl Reader {
    pub fn live(source: impl LiveSource + 'static) -> Reader {
        Reader::Live(boxed_as(source, |source| source as &mut dyn LiveSource))
    }

    /// Reads an iterable as `foreach` would. An iterator is asked for keys only if they are wanted.
    #[inline]
    pub fn open(iterable: &Value, wants_keys: bool) -> Result<Reader> {
        match iterable.as_array() {
            Some(array) => Ok(array.clone().into()),
            None => Self::open_object(iterable, wants_keys),
        }
    }

    fn open_object(iterable: &Value, wants_keys: bool) -> Result<Reader> {
        fn snapshot<C: Contents>(value: &Value) -> Option<Result<SnapshotReader>> {
            This::<C>::of(value)
                .filter(|this| !this.kind.is_drained_by_foreach())
                .map(|this| Collection::entries(this))
        }
        let object =
            iterable.as_object().filter(|_| iterable.is_iterable()).ok_or_else(|| Error::NotIterable)?;
        if !(object.class().is_user_defined() && object.class().overrides("getiterator")) {
            let ours = snapshot::<List>(iterable)
                .or_else(|| snapshot::<HashedSet>(iterable))
                .or_else(|| snapshot::<HashedMap>(iterable));
            if let Some(stored) = ours {
                return stored.map(Reader::Snapshot);
            }
        }
        Ok(Reader::live(Foreign {
            traversal: Traversal::over(object)?,
            wants_keys,
            started: false,
            finished: false,
            claim: None,
        }))
    }

    /// As `open` with keys, but leaves a stack or queue as it is. For looking into nested data.
    pub fn peek(iterable: &Value) -> Result<Reader> {
        let list = This::<List>::of(iterable).filter(|list| list.kind.is_drained_by_foreach());
        match list
            .map(|list| list.to_array())
            .or_else(|| This::<PriorityHeap>::of(iterable).map(|queue| queue.to_array()))
        {
            Some(values) => values.map(Reader::from),
            None => Self::open(iterable, true),
        }
    }

    pub fn list_of(iterable: &Value) -> Result<List> {
        match iterable.as_array() {
            Some(array) => Ok(List::of_array(array)),
            None => Self::open_object(iterable, false)?.into_list(),
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Entry>> {
        match self {
            Reader::Snapshot(stored) => Ok(stored.next()),
            Reader::Live(source) => Ok(source.next()?.map(Entry::reloaded)),
        }
    }

    /// The next value, if this reads an array that is a list, and the value has none of these types.
    #[inline(always)]
    pub fn next_element_unless(&mut self, types: u16) -> Option<Value> {
        let Reader::Snapshot(SnapshotReader::Array { array, cursor, position }) = self else { return None };
        let element = array.as_slice()?.get(*cursor)?;
        (!element.is_among(types | Type::Reference.bit())).then_some(())?;
        (*cursor, *position) = (*cursor + 1, *position + 1);
        Some(element.share())
    }

    /// See `Stage::ahead`.
    pub fn ahead(&mut self, most: usize, keyed: bool, sink: Sink) -> usize {
        match self {
            Reader::Snapshot(stored) => stored.ahead(most, keyed, sink),
            Reader::Live(source) => source.ahead(most, sink),
        }
    }

    /// Whether the keys are an array's, in which `'10'` has become 10.
    pub fn is_array(&self) -> bool {
        matches!(self, Reader::Snapshot(SnapshotReader::Array { .. }))
    }

    pub fn remaining(&self) -> Option<usize> {
        if let Reader::Snapshot(stored) = self { Some(stored.len()) } else { None }
    }

    pub fn into_list(mut self) -> Result<List> {
        if let Reader::Snapshot(stored) = self {
            return Ok(stored.into_list());
        }
        let (mut list, mut pace) = (List::default(), Pace::new(None));
        loop {
            pace.run(|most| {
                Ok(self.ahead(most, false, &mut |batch| {
                    list.extend_from(batch.values, batch.lanes);
                    batch.len
                }))
            })?;
            let Some(entry) = self.next()? else { return Ok(list) };
            list.push(entry.value);
        }
    }

    /// Reads everything into a map that has no object, and so no rules. The last of equal keys wins.
    pub fn collect_map(&mut self) -> Result<Collection<HashedMap>> {
        let map = Collection::empty(Kind::Map);
        while let Some(entry) = self.next()? {
            map.put(entry.key, entry.value)?;
        }
        Ok(map)
    }

    /// Reads everything, so that it can be counted and read again.
    pub fn into_snapshot(mut self) -> Result<SnapshotReader> {
        if let Reader::Snapshot(stored) = self {
            return Ok(stored);
        }
        let mut entries = vec_with(0);
        while let Some(entry) = self.next()? {
            entries.push(entry);
        }
        Ok(entries.into())
    }
}

impl Trace for Reader {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Reader::Snapshot(stored) => stored.trace(tracer),
            Reader::Live(source) => source.trace(tracer),
        }
    }
}

traced! {
    struct Foreign {
        traversal: Traversal,
        wants_keys: bool,
        started: bool,
        finished: bool,
        claim: Option<Claim>,
    }
}

impl LiveSource for Foreign {
    /// Advances only when asked for the next entry, so that a generator runs no further than needed.
    fn next(&mut self) -> Result<Option<Entry>> {
        if self.finished {
            return Ok(None);
        }
        if std::mem::replace(&mut self.started, true) {
            self.claim.as_mut().map_or(Ok(()), Claim::renew)?;
            self.traversal.advance()?
        } else {
            self.claim = self.traversal.shared_position().map(Claim::take).transpose()?;
            self.traversal.rewind()?
        }
        self.finished = !self.traversal.is_valid()?;
        if self.finished {
            self.claim = None;
            return Ok(None);
        }
        let value = self.traversal.current()?;
        Ok(Some(Entry::new(if self.wants_keys { self.traversal.key()? } else { Value::NULL }, value)))
    }
}
