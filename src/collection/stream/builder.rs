//! Gathering a selection of one collection's entries, whose keys are known to be distinct.

use crate::collection::comparing::hashing;
use crate::collection::comparing::hashing::{as_hashable, mix};
use crate::collection::contents::hashed::plain_key::PlainKey;
use crate::collection::stream::batch::offered;
use crate::collection::{Batch, Entry, Hashed, HashedMap, HashedSet, List, Sink, SnapshotReader};
use crate::engine::{KeySlot, MapSlot, Result, SetSlot, Shared, Trace, Tracer, Type, Value, Vec, vec_with};
use crate::store::lanes::Lanes;

pub struct SelectedSlots<S> {
    slots: Vec<S>,
    seeds_strings: bool,
    unsettled: bool,
}

impl<S: KeySlot> SelectedSlots<S> {
    /// `seeds_strings` is inherited, since keys that collided in the source would collide here.
    pub fn new(capacity: usize, seeds_strings: bool) -> Self {
        Self { slots: vec_with(capacity), seeds_strings, unsettled: false }
    }

    #[inline(always)]
    fn push(&mut self, known_hash: Option<u32>, key: Value, value: Value) -> Result<()> {
        let hash = match (key.as_str(), known_hash) {
            (Some(text), _) => text.hash(self.seeds_strings),
            (None, Some(hash)) => hash,
            (None, None) if key.is_nan() => hashing::of_nan() as u32,
            (None, None) => {
                self.unsettled |= as_hashable(&key).is_some();
                key.as_int().map_or_else(|| hashing::of_identity(&key), |int| Ok(mix(int as u64)))? as u32
            }
        };
        self.slots.push(S::new(key, hash, value));
        Ok(())
    }

    fn finish(self) -> Hashed<S> {
        Hashed::of_slots(self.slots, self.seeds_strings, self.unsettled)
    }
}

pub enum Builder {
    /// The room is allocated once the first value shows how it will be stored.
    List {
        list: List,
        room: usize,
    },
    Set(SelectedSlots<SetSlot>),
    Map(SelectedSlots<MapSlot>),
}

impl Builder {
    pub fn list(room: usize) -> Builder {
        Builder::List { list: List::default(), room }
    }

    /// Turns a map's builder into one for the set of its keys.
    pub fn for_keys(self, room: usize) -> Builder {
        Builder::Set(SelectedSlots::new(
            room,
            matches!(self, Builder::Map(SelectedSlots { seeds_strings: true, .. })),
        ))
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) -> Result<()> {
        let hash = entry.hash();
        match self {
            Builder::List { list, room } => {
                if *room > 0 {
                    *list = List::with_room_for(&entry.value, std::mem::take(room));
                }
                list.push(entry.value);
                Ok(())
            }
            Builder::Set(slots) => slots.push(hash, entry.value, Value::NULL),
            Builder::Map(slots) => slots.push(hash, entry.key, entry.value),
        }
    }

    /// Declines an array as a key, since hashing that releases its elements.
    #[inline(always)]
    pub fn push_lane(&mut self, batch: &Batch, lane: usize) -> Option<()> {
        let key = match self {
            Builder::List { list, room: 0 } => {
                list.reserve_one_generously();
                list.push(batch.values.get(lane).to_value());
                return Some(());
            }
            Builder::Map(_) => batch.keys,
            _ => batch.values,
        };
        (!key.get(lane).is(Type::Array)).then(|| self.push(batch.entry(lane)).ok())?
    }

    /// Pushes what `offer` gives to a sink. See `offered`.
    pub fn push_batch(&mut self, offer: impl FnOnce(Sink) -> usize) -> Result<Option<usize>> {
        if let Builder::List { list, room } = self {
            return Ok(offered(offer, |batch| {
                if let Some(first) = batch.lanes.first().filter(|_| *room > 0) {
                    *list = List::with_room_like(batch.values.get(first).type_bit(), std::mem::take(room));
                }
                list.extend_from(batch.values, batch.lanes);
                batch.len
            }));
        }
        // Hashing an array releases its elements, so from such a key on the entries wait for the batch to end.
        let mut waiting = vec_with(0);
        let taken = offered(offer, |batch| {
            let pushed = batch.each(
                #[inline(always)]
                |lane| self.push_lane(&batch, lane),
            );
            Batch { lanes: batch.lanes - Lanes::below(pushed), ..batch }.copy_into(&mut waiting)
        });
        waiting.into_iter().try_for_each(|entry| self.push(entry)).map(|()| taken)
    }

    pub fn with(mut self, entries: impl IntoIterator<Item = Entry>) -> Result<PlainContents> {
        for entry in entries {
            self.push(entry)?;
        }
        Ok(self.finish())
    }

    pub fn finish(self) -> PlainContents {
        match self {
            Builder::List { mut list, .. } => {
                list.trim();
                list.into()
            }
            Builder::Set(slots) => PlainContents::Set(Shared::new(slots.finish())),
            Builder::Map(slots) => PlainContents::Map(Shared::new(slots.finish())),
        }
    }
}

impl Trace for Builder {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Builder::List { list, .. } => list.trace(tracer),
            Builder::Set(set) => set.slots.trace(tracer),
            Builder::Map(map) => map.slots.trace(tracer),
        }
    }
}

/// Finished contents that have no class yet.
pub enum PlainContents {
    List(Shared<List>),
    Set(Shared<HashedSet>),
    Map(Shared<HashedMap>),
}

impl PlainContents {
    pub fn len(&self) -> usize {
        match self {
            PlainContents::List(list) => list.len(),
            PlainContents::Set(set) => set.table.len(),
            PlainContents::Map(map) => map.table.len(),
        }
    }
}

impl From<List> for PlainContents {
    #[inline]
    fn from(list: List) -> PlainContents {
        PlainContents::List(Shared::new(list))
    }
}

impl From<crate::collection::Collection<HashedMap>> for PlainContents {
    fn from(map: crate::collection::Collection<HashedMap>) -> PlainContents {
        PlainContents::Map(map.snapshot())
    }
}

impl From<PlainContents> for SnapshotReader {
    fn from(plain: PlainContents) -> SnapshotReader {
        match plain {
            PlainContents::List(list) => list.into(),
            PlainContents::Set(set) => set.into(),
            PlainContents::Map(map) => map.into(),
        }
    }
}
