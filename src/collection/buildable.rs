//! How each family of contents is made from what a `Builder` built, and the other way round.

use super::Nature;
use super::builder::Slots;
use super::equality::Comparable;
use super::pipeline::{Lazy, Origin};
use super::{
    Builder, Built, Classified, Collection, Contents, Dict, Entry, Kind, List, MapTable, Rules, SetTable,
    Sorted, Stored,
};
use crate::engine::{KeySlot, MapSlot, Object, Result, SetSlot, Shared, Value, vec_of};

/// Contents that a `Builder` can make.
pub trait Buildable: Classified + Comparable {
    const HAS_OWN_ORDER: bool = false;

    fn builder(&self, room: usize) -> Builder;
    fn from_built(this: &Collection<Self>, built: Built) -> Shared<Self>;
    fn into_built(contents: Shared<Self>) -> Result<Built>;

    /// The stored key that this one stands for, where key equality could not tell.
    fn stored_key(_this: &Collection<Self>, key: Value) -> Result<Value> {
        Ok(key)
    }

    fn lookup(_this: &Collection<Self>, _key: &Value) -> Option<Result<Option<Value>>> {
        None
    }
}

impl Buildable for List {
    fn builder(&self, room: usize) -> Builder {
        Builder::list(room)
    }

    #[inline]
    fn from_built(_: &Collection<Self>, built: Built) -> Shared<Self> {
        let Built::List(list) = built else { unreachable!("a list builds lists") };
        list
    }

    fn into_built(list: Shared<Self>) -> Result<Built> {
        Ok(Built::List(list))
    }
}

/// Tells sets from maps where code is generic over their slots.
pub trait Family: KeySlot {
    fn builder(slots: Slots<Self>) -> Builder;
    fn table(built: Built) -> Shared<Dict<Self>>;
    fn built(table: Shared<Dict<Self>>) -> Built;
}

impl Family for SetSlot {
    fn builder(slots: Slots<Self>) -> Builder {
        Builder::Set(slots)
    }

    fn table(built: Built) -> Shared<SetTable> {
        let Built::Set(set) = built else { unreachable!("a set builds sets") };
        set
    }

    fn built(set: Shared<SetTable>) -> Built {
        Built::Set(set)
    }
}

impl Family for MapSlot {
    fn builder(slots: Slots<Self>) -> Builder {
        Builder::Map(slots)
    }

    fn table(built: Built) -> Shared<MapTable> {
        let Built::Map(map) = built else { unreachable!("a map builds maps") };
        map
    }

    fn built(map: Shared<MapTable>) -> Built {
        Built::Map(map)
    }
}

impl<S: Family> Buildable for Dict<S>
where
    Self: Classified,
{
    fn builder(&self, room: usize) -> Builder {
        S::builder(Slots::new(room, self.seeds_strings))
    }

    fn from_built(_: &Collection<Self>, built: Built) -> Shared<Self> {
        S::table(built)
    }

    fn into_built(table: Shared<Self>) -> Result<Built> {
        Ok(S::built(table))
    }

    fn lookup(this: &Collection<Self>, key: &Value) -> Option<Result<Option<Value>>> {
        S::HAS_VALUE.then(|| this.lookup(key))
    }
}

impl<S: Family> Buildable for Sorted<S>
where
    Self: Classified,
    Stored: From<Shared<Self>>,
{
    const HAS_OWN_ORDER: bool = true;

    fn stored_key(this: &Collection<Self>, key: Value) -> Result<Value> {
        Ok(this.place_of(&key)?.map_or(key, |place| this.key_at(place)))
    }

    /// Nothing has watched these strings for collisions.
    fn builder(&self, room: usize) -> Builder {
        S::builder(Slots::new(room, true))
    }

    fn from_built(this: &Collection<Self>, built: Built) -> Shared<Self> {
        Shared::new(this.snapshot().with_slots(vec_of(S::table(built).table.iter().cloned())))
    }

    fn into_built(sorted: Shared<Self>) -> Result<Built> {
        sorted.builder(sorted.len()).with(Stored::from(sorted))
    }

    fn lookup(this: &Collection<Self>, key: &Value) -> Option<Result<Option<Value>>> {
        S::HAS_VALUE.then(|| this.lookup(key))
    }
}

impl<C: Buildable> Collection<C> {
    /// The keys of a map, as a set.
    pub fn keys(&self) -> Result<Built> {
        let entries = self.entries()?;
        self.read(|contents| contents.builder(0))
            .for_keys(entries.len())
            .with(entries.map(Entry::into_member))
    }
}

impl Built {
    /// The plain class of that nature for these contents.
    pub fn into_object(self, nature: Nature) -> Object {
        self.into_object_under(nature, Rules::none())
    }

    pub(super) fn into_object_under(self, nature: Nature, rules: Rules) -> Object {
        fn wrap<C: Classified>(kind: Kind, contents: Shared<C>, rules: Rules) -> Object {
            Collection { rules, ..Collection::sharing(kind, contents) }.into_object()
        }
        let kind = |mutable, immutable| if nature == Nature::Mutable { mutable } else { immutable };
        match self {
            _ if nature == Nature::Lazy => {
                let keyed = matches!(self, Built::Map(_));
                Lazy::over(Origin::Stored(Stored::from(self)), keyed).into_object()
            }
            Built::List(list) => wrap(kind(Kind::Vector, Kind::ImmutableVector), list, rules),
            Built::Set(set) => wrap(kind(Kind::Set, Kind::ImmutableSet), set, rules),
            Built::Map(map) => wrap(kind(Kind::Map, Kind::ImmutableMap), map, rules),
        }
    }
}
