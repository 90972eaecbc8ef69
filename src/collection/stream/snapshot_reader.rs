//! A position in a snapshot of any of our contents, or in an array.

use crate::collection::stream::batch::WORTH_A_BATCH;
use crate::collection::stream::entry::NO_HASH;
use crate::collection::{Batch, Contents, Entry, Hashed, HashedMap, HashedSet, List, Sink, Sorted};
use crate::engine::code::{Cells, Peeked, Temporaries};
use crate::engine::{Array, KeySlot, MapSlot, Result, SetSlot, Shared, Trace, Tracer, Type, Value, Vec};
use crate::store::lanes::BATCH;
use crate::store::tree::Route;

#[derive(Clone)]
pub struct InTable<S> {
    hashed: Shared<Hashed<S>>,
    place: usize,
    position: usize,
}

impl<S: KeySlot> InTable<S> {
    pub(in crate::collection) fn into_table(self) -> Shared<Hashed<S>> {
        self.hashed
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Entry> {
        let (place, slot) = self.hashed.table.live_from(self.place)?;
        let entry = Entry::of_slot(
            slot,
            self.position,
            if self.hashed.unsettled { NO_HASH } else { slot.key_tag().hash() },
        );
        (self.place, self.position) = (place + 1, self.position + 1);
        Some(entry)
    }

    #[inline(never)]
    fn ahead(&mut self, most: usize, temporaries: &Temporaries, sink: Sink) -> usize {
        let (mut keys, mut values, mut hashes) = (Cells::nulls(), Cells::nulls(), [NO_HASH; BATCH]);
        let Some((start, first)) = self.hashed.table.live_from(self.place) else { return 0 };
        let slots = self.hashed.table.slots();
        let (mut live, mut len, mut end) = ([first; BATCH], 0, start);
        while let Some(slot) = slots.get(end).filter(|_| len < most) {
            (live[len % BATCH], len, end) = (slot, len + usize::from(!slot.is_hole()), end + 1);
        }
        let live = &live[..len];
        values.load_stored(live, |slot| slot.value());
        if S::HAS_VALUE {
            keys.load(live.iter().map(|slot| Peeked::of(&slot.key())));
        }
        // Only an object's hash is dear to work out again.
        let has_objects = !if S::HAS_VALUE { &keys } else { &values }.holds_none_of(Type::Object.bit());
        let hashes = (has_objects && !self.hashed.unsettled).then(|| {
            hashes.iter_mut().zip(live).for_each(|(hash, slot)| *hash = slot.key_tag().hash());
            &hashes
        });
        let taken = sink(Batch { keys: &keys, hashes, ..Batch::of(&values, len, temporaries) });
        self.place = match taken == len {
            true => end,
            false => (start..end).filter(|&place| !slots[place].is_hole()).nth(taken).unwrap_or(end),
        };
        self.position += taken;
        taken
    }

    fn skip(&mut self, count: usize) {
        self.position += count;
        self.place = self.hashed.table.place_of(self.position).unwrap_or(usize::MAX);
    }
}

#[derive(Clone)]
pub struct InTree<S> {
    sorted: Shared<Sorted<S>>,
    route: Option<Route>,
    position: usize,
}

impl<S: KeySlot> InTree<S> {
    fn next(&mut self) -> Option<Entry> {
        let route = self.route?;
        let entry = Entry::of_slot(self.sorted.tree.get(route), self.position, NO_HASH);
        (self.route, self.position) = (self.sorted.tree.next(route), self.position + 1);
        Some(entry)
    }

    fn slots(&self) -> impl Iterator<Item = &S> + Clone {
        let tree = &self.sorted.tree;
        std::iter::successors(self.route, |&route| tree.next(route)).map(|route| tree.get(route))
    }

    fn skip(&mut self, count: usize) {
        self.position += count;
        self.route =
            (self.position < self.sorted.tree.len()).then(|| self.sorted.tree.route_to(self.position));
    }
}

/// A position in contents that cannot change. Reading runs no PHP code.
#[derive(Clone)]
#[repr(u8)]
pub enum SnapshotReader {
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
        $(impl From<$contents> for SnapshotReader {
            #[inline]
            fn from($shared: $contents) -> SnapshotReader {
                $stored
            }
        })+
    };
}

stored_from! {
    Shared<List> => |list| SnapshotReader::List { list, position: 0 },
    Shared<HashedSet> => |hashed| SnapshotReader::Set(InTable { hashed, place: 0, position: 0 }),
    Shared<HashedMap> => |hashed| SnapshotReader::Map(InTable { hashed, place: 0, position: 0 }),
    Array => |array| SnapshotReader::Array { array, cursor: 0, position: 0 },
    Vec<Entry> => |entries| SnapshotReader::Entries { entries: Shared::new(entries), position: 0 },
    Shared<Sorted<SetSlot>> => |sorted| SnapshotReader::SortedSet(InTree { sorted, route: None, position: 0 }).skipping(0),
    Shared<Sorted<MapSlot>> => |sorted| SnapshotReader::SortedMap(InTree { sorted, route: None, position: 0 }).skipping(0)
}

impl Iterator for SnapshotReader {
    type Item = Entry;

    #[inline(always)]
    fn next(&mut self) -> Option<Entry> {
        match self {
            SnapshotReader::List { list, position } => {
                let entry = Entry::new((*position).into(), list.get(*position)?);
                *position += 1;
                Some(entry)
            }
            SnapshotReader::Set(set) => set.next(),
            SnapshotReader::Map(map) => map.next(),
            SnapshotReader::Array { array, cursor, position } => {
                let (key, value) = array.next_entry(cursor)?;
                *position += 1;
                Some(Entry::new(key, value.read()))
            }
            _ => Some(self.next_uncommon()?.reloaded()),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = match self {
            SnapshotReader::List { list, position } => list.len() - position,
            SnapshotReader::Set(set) => set.hashed.len() - set.position,
            SnapshotReader::Map(map) => map.hashed.len() - map.position,
            SnapshotReader::Array { array, position, .. } => array.len() - position,
            SnapshotReader::SortedSet(set) => set.sorted.len() - set.position,
            SnapshotReader::SortedMap(map) => map.sorted.len() - map.position,
            SnapshotReader::Entries { entries, position } => entries.len() - position,
        };
        (remaining, Some(remaining))
    }
}

impl ExactSizeIterator for SnapshotReader {}

impl SnapshotReader {
    #[inline(never)]
    fn next_uncommon(&mut self) -> Option<Entry> {
        match self {
            SnapshotReader::SortedSet(set) => set.next(),
            SnapshotReader::SortedMap(map) => map.next(),
            SnapshotReader::Entries { entries, position } => {
                entries.get(*position).cloned().inspect(|_| *position += 1)
            }
            _ => unreachable!("the others are read inline"),
        }
    }

    /// See `Stage::ahead`.
    #[inline]
    pub fn ahead(&mut self, most: usize, keyed: bool, sink: Sink) -> usize {
        let is_worthwhile = self.len() > 0 && self.passed() + self.len() >= WORTH_A_BATCH;
        if is_worthwhile { self.offer(most, keyed, sink) } else { 0 }
    }

    /// As `ahead`, however few the entries are.
    pub fn offer(&mut self, most: usize, keyed: bool, sink: Sink) -> usize {
        fn parts<S: KeySlot>(slot: &S) -> (Peeked, Peeked) {
            (Peeked::of(&slot.key()), Peeked::of(slot.value()))
        }
        let temporaries = &Temporaries::default();
        let taken = match self {
            // Positions stand in for the keys of what has none.
            SnapshotReader::List { .. } | SnapshotReader::Set(_) | SnapshotReader::SortedSet(_) if keyed => 0,
            SnapshotReader::List { list, position } => {
                let mut values = Cells::nulls();
                let len = list.load(*position, most, &mut values);
                sink(Batch::of(&values, len, temporaries))
            }
            SnapshotReader::Set(set) => return set.ahead(most, temporaries, sink),
            SnapshotReader::Map(map) => {
                return map.ahead(most, temporaries, &mut |batch| {
                    sink(if keyed { batch } else { batch.of_values(batch.values) })
                });
            }
            SnapshotReader::SortedSet(set) => {
                offer_each(&mut set.slots().take(most).map(parts), temporaries, sink)
            }
            SnapshotReader::SortedMap(map) => {
                offer_each(&mut map.slots().take(most).map(parts), temporaries, sink)
            }
            SnapshotReader::Entries { entries, position } => {
                let entries =
                    entries[*position..].iter().take(most).take_while(|entry| entry.hash().is_none());
                offer_each(
                    &mut entries.map(|entry| (Peeked::of(&entry.key), Peeked::of(&entry.value))),
                    temporaries,
                    sink,
                )
            }
            SnapshotReader::Array { array, cursor, position } => {
                let taken = match array.as_slice().filter(|_| !keyed) {
                    Some(elements) => {
                        let mut values = Cells::nulls();
                        let len =
                            values.load_values(&elements[*position..elements.len().min(*position + most)]);
                        sink(Batch::of(&values, len, temporaries))
                    }
                    None => {
                        let entries = array.borrowed_entries_from(*cursor).take(most);
                        offer_each(
                            &mut entries.map(|(key, value)| (Peeked::of(&key), Peeked::of(value))),
                            temporaries,
                            sink,
                        )
                    }
                };
                array.pass_entries(cursor, taken);
                *position += taken;
                return taken;
            }
        };
        self.advance(taken)
    }

    fn passed(&self) -> usize {
        match self {
            SnapshotReader::List { position, .. }
            | SnapshotReader::Array { position, .. }
            | SnapshotReader::Entries { position, .. }
            | SnapshotReader::Set(InTable { position, .. })
            | SnapshotReader::Map(InTable { position, .. })
            | SnapshotReader::SortedSet(InTree { position, .. })
            | SnapshotReader::SortedMap(InTree { position, .. }) => *position,
        }
    }

    /// Jumps ahead, in O(log n) at worst unless this is an array, and says how far that was.
    pub fn advance(&mut self, count: usize) -> usize {
        let count = count.min(self.len());
        match self {
            SnapshotReader::List { position, .. } | SnapshotReader::Entries { position, .. } => {
                *position += count
            }
            SnapshotReader::Set(set) => set.skip(count),
            SnapshotReader::Map(map) => map.skip(count),
            SnapshotReader::SortedSet(set) => set.skip(count),
            SnapshotReader::SortedMap(map) => map.skip(count),
            SnapshotReader::Array { array, cursor, position } => {
                array.pass_entries(cursor, count);
                *position += count;
            }
        }
        count
    }

    pub fn skipping(mut self, count: usize) -> SnapshotReader {
        self.advance(count);
        self
    }

    /// Up to `count` more values in one piece, if this is a list.
    pub fn take_list(&mut self, count: usize) -> Option<List> {
        let SnapshotReader::List { list, position } = self else { return None };
        let start = std::mem::replace(position, list.len().min(position.saturating_add(count)));
        Some(list.slice(start..*position))
    }

    /// The whole list, if this is the start of one.
    pub fn as_list(&self) -> Option<&List> {
        if let SnapshotReader::List { list, position: 0 } = self { Some(list) } else { None }
    }

    /// The values, as a list.
    pub fn into_values(self) -> Array {
        self.as_list()
            .map(List::to_array)
            .unwrap_or_else(|| Array::list(self.len(), self.map(|entry| entry.value)))
    }

    /// The whole table, if this is the start of a map's.
    pub(in crate::collection) fn as_map(&self) -> Option<&HashedMap> {
        if let SnapshotReader::Map(InTable { hashed, position: 0, .. }) = self { Some(hashed) } else { None }
    }

    /// Whether any value is `===` this one.
    pub fn has_identical(self, needle: &Value) -> Result<bool> {
        if let Some(hashed) = self.as_map() {
            return Ok(needle.position_among(hashed.table.iter().map(MapSlot::value))?.is_some());
        }
        self.into_iter().try_fold(false, |found, entry| Ok(found || entry.value.is_identical(needle)?))
    }

    pub fn into_list(self) -> List {
        self.as_list()
            .map(|list| list.slice(0..list.len()))
            .unwrap_or_else(|| List::from_values(self.len(), self.map(|entry| entry.value)))
    }
}

#[inline(never)]
fn offer_each(
    entries: &mut dyn Iterator<Item = (Peeked, Peeked)>,
    temporaries: &Temporaries,
    sink: Sink,
) -> usize {
    let (mut keys, mut values) = (Cells::nulls(), Cells::nulls());
    keys.clear();
    let len = values.load(entries.enumerate().map(|(lane, (key, value))| {
        keys.set(lane, key);
        value
    }));
    sink(Batch { keys: &keys, ..Batch::of(&values, len, temporaries) })
}

impl Trace for SnapshotReader {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            SnapshotReader::List { list, .. } => list.trace(tracer),
            SnapshotReader::Set(set) => set.hashed.trace(tracer),
            SnapshotReader::Map(map) => map.hashed.trace(tracer),
            SnapshotReader::Array { array, .. } => array.trace(tracer),
            SnapshotReader::SortedSet(set) => set.sorted.trace(tracer),
            SnapshotReader::SortedMap(map) => map.sorted.trace(tracer),
            SnapshotReader::Entries { entries, .. } => entries.trace(tracer),
        }
    }
}
