//! A position in a snapshot of any of our contents, or in an array.

use crate::collection::stream::entry::NO_HASH;
use crate::collection::{Contents, Dict, Entry, List, MapTable, SetTable, Sorted};
use crate::engine::{Array, KeySlot, MapSlot, Result, SetSlot, Shared, Trace, Tracer, Value, Vec};
use crate::store::tree::Path;

#[derive(Clone)]
pub struct InTable<S> {
    dict: Shared<Dict<S>>,
    place: usize,
    position: usize,
}

impl<S: KeySlot> InTable<S> {
    pub(in crate::collection) fn into_table(self) -> Shared<Dict<S>> {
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
            _ => Some(self.next_uncommon()?.reloaded()),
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

    /// The values, as a list.
    pub fn into_values(self) -> Array {
        self.as_list()
            .map(List::to_array)
            .unwrap_or_else(|| Array::list(self.len(), self.map(|entry| entry.value)))
    }

    /// The whole table, if this is the start of a map's.
    pub(in crate::collection) fn as_map(&self) -> Option<&MapTable> {
        if let Stored::Map(InTable { dict, position: 0, .. }) = self { Some(dict) } else { None }
    }

    /// Whether any value is `===` this one.
    pub fn has_identical(self, needle: &Value) -> Result<bool> {
        if let Some(dict) = self.as_map() {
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
