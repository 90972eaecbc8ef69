//! Reading entries one at a time, from a snapshot of our own contents or from any iterable.

use super::ranking::Ranking;
use super::{Collection, Contents, Dict, Kind, List, MapTable, SetTable, Sorted, This};
use crate::engine::{
    Array, Box, Error, KeySlot, MapSlot, Result, SetSlot, Shared, Trace, Tracer, Traversal, Value, Vec,
    boxed_as, traced,
};
use crate::store::tree::Path;

const NO_HASH: u32 = u32::MAX;

traced! {
    /// Neither part is a reference. Where entries have no keys, the key is a position or null.
    #[derive(Clone)]
    pub struct Entry {
        pub key: Value,
        pub value: Value,
        hash: u32,
    }
}

impl Entry {
    #[inline(always)]
    pub fn new(key: Value, value: Value) -> Entry {
        Entry { key, value, hash: NO_HASH }
    }

    #[inline(always)]
    pub fn of(value: impl Into<Value>) -> Entry {
        Entry::new(Value::NULL, value.into())
    }

    /// The same entry of a map, with another value.
    #[inline(always)]
    pub fn with_value(self, value: Value) -> Entry {
        Entry { key: self.key, value, hash: self.hash }
    }

    /// The same key, as a member of a set.
    pub fn into_member(self) -> Entry {
        Entry { key: Value::NULL, value: self.key, hash: self.hash }
    }

    /// The hash under which a table held this, so that a selection need not call `hash()` again.
    #[inline]
    pub(super) fn hash(&self) -> Option<u32> {
        (self.hash != NO_HASH).then_some(self.hash)
    }

    #[inline(always)]
    fn of_slot<S: KeySlot>(slot: &S, position: usize, hash: u32) -> Entry {
        let key = if S::HAS_VALUE { slot.key().read() } else { position.into() };
        Entry { key, value: slot.value().read(), hash }
    }
}

#[derive(Clone)]
pub struct InTable<S> {
    dict: Shared<Dict<S>>,
    place: usize,
    position: usize,
}

impl<S: KeySlot> InTable<S> {
    pub(super) fn into_table(self) -> Shared<Dict<S>> {
        self.dict
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Entry> {
        let (place, slot) = self.dict.table.live_from(self.place)?;
        let entry = Entry::of_slot(
            slot,
            self.position,
            if self.dict.unsettled { NO_HASH } else { slot.key_tag().hash() },
        );
        (self.place, self.position) = (place + 1, self.position + 1);
        Some(entry)
    }

    fn skip(&mut self, count: usize) {
        self.position += count;
        self.place = self.dict.table.place_of(self.position).unwrap_or(usize::MAX);
    }
}

#[derive(Clone)]
pub struct InTree<S> {
    sorted: Shared<Sorted<S>>,
    path: Option<Path>,
    position: usize,
}

impl<S: KeySlot> InTree<S> {
    fn next(&mut self) -> Option<Entry> {
        let path = self.path?;
        let entry = Entry::of_slot(self.sorted.tree.get(path), self.position, NO_HASH);
        (self.path, self.position) = (self.sorted.tree.next(path), self.position + 1);
        Some(entry)
    }

    fn skip(&mut self, count: usize) {
        self.position += count;
        self.path = (self.position < self.sorted.tree.len()).then(|| self.sorted.tree.path_to(self.position));
    }
}

/// A position in contents that cannot change. Reading runs no PHP code.
#[derive(Clone)]
#[repr(u8)]
pub enum Stored {
    List { list: Shared<List>, position: usize },
    Set(InTable<SetSlot>),
    Map(InTable<MapSlot>),
    Array { array: Array, cursor: usize, position: usize },
    SortedSet(InTree<SetSlot>),
    SortedMap(InTree<MapSlot>),
    Entries { entries: Shared<Vec<Entry>>, position: usize },
}

macro_rules! stored_from {
    ($($contents:ty => |$shared:ident| $stored:expr),+) => {
        $(impl From<$contents> for Stored {
            #[inline]
            fn from($shared: $contents) -> Stored {
                $stored
            }
        })+
    };
}

stored_from! {
    Shared<List> => |list| Stored::List { list, position: 0 },
    Shared<SetTable> => |dict| Stored::Set(InTable { dict, place: 0, position: 0 }),
    Shared<MapTable> => |dict| Stored::Map(InTable { dict, place: 0, position: 0 }),
    Array => |array| Stored::Array { array, cursor: 0, position: 0 },
    Vec<Entry> => |entries| Stored::Entries { entries: Shared::new(entries), position: 0 },
    Shared<Sorted<SetSlot>> => |sorted| Stored::SortedSet(InTree { sorted, path: None, position: 0 }).skipping(0),
    Shared<Sorted<MapSlot>> => |sorted| Stored::SortedMap(InTree { sorted, path: None, position: 0 }).skipping(0)
}

impl Iterator for Stored {
    type Item = Entry;

    #[inline(always)]
    fn next(&mut self) -> Option<Entry> {
        match self {
            Stored::List { list, position } => {
                let entry = Entry::new((*position).into(), list.get(*position)?);
                *position += 1;
                Some(entry)
            }
            Stored::Set(set) => set.next(),
            Stored::Map(map) => map.next(),
            Stored::Array { array, cursor, position } => {
                let (key, value) = array.next_entry(cursor)?;
                *position += 1;
                Some(Entry::new(key, value.read()))
            }
            _ => self.next_uncommon(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = match self {
            Stored::List { list, position } => list.len() - position,
            Stored::Set(set) => set.dict.len() - set.position,
            Stored::Map(map) => map.dict.len() - map.position,
            Stored::Array { array, position, .. } => array.len() - position,
            Stored::SortedSet(set) => set.sorted.len() - set.position,
            Stored::SortedMap(map) => map.sorted.len() - map.position,
            Stored::Entries { entries, position } => entries.len() - position,
        };
        (remaining, Some(remaining))
    }
}

impl ExactSizeIterator for Stored {}

impl Stored {
    #[inline(never)]
    fn next_uncommon(&mut self) -> Option<Entry> {
        match self {
            Stored::SortedSet(set) => set.next(),
            Stored::SortedMap(map) => map.next(),
            Stored::Entries { entries, position } => {
                entries.get(*position).cloned().inspect(|_| *position += 1)
            }
            _ => unreachable!("the others are read inline"),
        }
    }

    /// Jumps ahead, in O(log n) at worst unless this is an array, and says how far that was.
    pub fn advance(&mut self, count: usize) -> usize {
        let count = count.min(self.len());
        match self {
            Stored::List { position, .. } | Stored::Entries { position, .. } => *position += count,
            Stored::Set(set) => set.skip(count),
            Stored::Map(map) => map.skip(count),
            Stored::SortedSet(set) => set.skip(count),
            Stored::SortedMap(map) => map.skip(count),
            Stored::Array { .. } => self.by_ref().take(count).for_each(drop),
        }
        count
    }

    pub fn skipping(mut self, count: usize) -> Stored {
        self.advance(count);
        self
    }

    /// Up to `count` more values in one piece, if this is a list.
    pub fn take_list(&mut self, count: usize) -> Option<List> {
        let Stored::List { list, position } = self else { return None };
        let start = std::mem::replace(position, list.len().min(position.saturating_add(count)));
        Some(list.slice(start..*position))
    }

    /// The whole list, if this is the start of one.
    pub fn as_list(&self) -> Option<&List> {
        if let Stored::List { list, position: 0 } = self { Some(list) } else { None }
    }

    /// Keys are converted as by `$array[$key] = $value`, which may run an error handler.
    pub fn into_array(self, keyed: bool) -> Result<Array> {
        if !keyed {
            return Ok(self
                .as_list()
                .map(List::to_array)
                .unwrap_or_else(|| Array::list(self.len(), self.map(|entry| entry.value))));
        }
        let Stored::Map(InTable { dict, position: 0, .. }) = &self else {
            let mut array = Array::with_capacity(self.len());
            return self.into_iter().try_for_each(|entry| array.set(&entry.key, entry.value)).map(|()| array);
        };
        let slots = dict.table.iter();
        if slots.clone().zip(0..).all(|(slot, index)| slot.key().as_int() == Some(index)) {
            return Ok(Array::list(dict.len(), slots.map(|slot| slot.value().read())));
        }
        let mut array = Array::with_capacity(dict.len());
        for slot in slots {
            array.set(&slot.key(), slot.value().read())?;
        }
        Ok(array)
    }

    /// Whether any value is `===` this one.
    pub fn has_identical(self, needle: &Value) -> Result<bool> {
        if let Stored::Map(InTable { dict, position: 0, .. }) = &self {
            return Ok(needle.position_among(dict.table.iter().map(MapSlot::value))?.is_some());
        }
        self.into_iter().try_fold(false, |found, entry| Ok(found || entry.value.is_identical(needle)?))
    }

    pub fn into_list(self) -> List {
        self.as_list()
            .map(|list| list.slice(0..list.len()))
            .unwrap_or_else(|| List::from_values(self.len(), self.map(|entry| entry.value)))
    }
}

impl Trace for Stored {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Stored::List { list, .. } => list.trace(tracer),
            Stored::Set(set) => set.dict.trace(tracer),
            Stored::Map(map) => map.dict.trace(tracer),
            Stored::Array { array, .. } => array.trace(tracer),
            Stored::SortedSet(set) => set.sorted.trace(tracer),
            Stored::SortedMap(map) => map.sorted.trace(tracer),
            Stored::Entries { entries, .. } => entries.trace(tracer),
        }
    }
}

/// Entries that are produced as they are asked for.
pub trait Source: Trace {
    fn next(&mut self) -> Result<Option<Entry>>;
}

#[repr(u8)]
pub enum Reader {
    Stored(Stored),
    Live(Box<dyn Source>),
}

impl<T: Into<Stored>> From<T> for Reader {
    #[inline]
    fn from(stored: T) -> Reader {
        Reader::Stored(stored.into())
    }
}

impl Reader {
    pub fn live(source: impl Source + 'static) -> Reader {
        Reader::Live(boxed_as(source, |source| source as &mut dyn Source))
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
        fn snapshot<C: Contents>(value: &Value) -> Option<Result<Stored>> {
            This::<C>::of(value)
                .filter(|this| !this.kind.is_drained_by_foreach())
                .map(|this| Collection::entries(this))
        }
        let object =
            iterable.as_object().filter(|_| iterable.is_iterable()).ok_or_else(|| Error::NotIterable)?;
        if !(object.class().is_user_defined() && object.class().overrides("getiterator")) {
            let ours = snapshot::<List>(iterable)
                .or_else(|| snapshot::<SetTable>(iterable))
                .or_else(|| snapshot::<MapTable>(iterable));
            if let Some(stored) = ours {
                return stored.map(Reader::Stored);
            }
        }
        Ok(Reader::live(Foreign {
            traversal: Traversal::over(object)?,
            wants_keys,
            started: false,
            finished: false,
        }))
    }

    /// As `open` with keys, but leaves a stack or queue as it is. For looking into nested data.
    pub fn peek(iterable: &Value) -> Result<Reader> {
        let list = This::<List>::of(iterable).filter(|list| list.kind.is_drained_by_foreach());
        match list
            .map(|list| list.to_array())
            .or_else(|| This::<Ranking>::of(iterable).map(|queue| queue.to_array()))
        {
            Some(values) => values.map(Reader::from),
            None => Self::open(iterable, true),
        }
    }

    pub fn list_of(iterable: &Value) -> Result<List> {
        match iterable.as_array().and_then(Array::as_slice) {
            Some(values) => Ok(List::from_slice(values)),
            None => Self::open(iterable, false)?.into_list(),
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Entry>> {
        match self {
            Reader::Stored(stored) => Ok(stored.next()),
            Reader::Live(source) => source.next(),
        }
    }

    pub fn remaining(&self) -> Option<usize> {
        if let Reader::Stored(stored) = self { Some(stored.len()) } else { None }
    }

    pub fn into_list(mut self) -> Result<List> {
        if let Reader::Stored(stored) = self {
            return Ok(stored.into_list());
        }
        let mut list = List::default();
        while let Some(entry) = self.next()? {
            list.push(entry.value);
        }
        Ok(list)
    }

    /// Reads everything into a map that has no object, and so no rules. The last of equal keys wins.
    pub fn collect_map(&mut self) -> Result<Collection<MapTable>> {
        let map = Collection::empty(Kind::Map);
        while let Some(entry) = self.next()? {
            map.put(entry.key, entry.value)?;
        }
        Ok(map)
    }

    /// Reads everything, so that it can be counted and read again.
    pub fn into_stored(mut self) -> Result<Stored> {
        if let Reader::Stored(stored) = self {
            return Ok(stored);
        }
        let mut entries = crate::engine::vec_with(0);
        while let Some(entry) = self.next()? {
            entries.push(entry);
        }
        Ok(entries.into())
    }
}

impl Trace for Reader {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Reader::Stored(stored) => stored.trace(tracer),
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
    }
}

impl Source for Foreign {
    /// Advances only when asked for the next entry, so that a generator runs no further than needed.
    fn next(&mut self) -> Result<Option<Entry>> {
        if self.finished {
            return Ok(None);
        }
        if std::mem::replace(&mut self.started, true) {
            self.traversal.advance()?
        } else {
            self.traversal.rewind()?
        }
        self.finished = !self.traversal.is_valid()?;
        if self.finished {
            return Ok(None);
        }
        let value = self.traversal.current()?;
        Ok(Some(Entry::new(if self.wants_keys { self.traversal.key()? } else { Value::NULL }, value)))
    }
}
