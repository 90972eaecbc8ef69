//! How each family of contents is made from what a `Builder` built, and the other way round.

use crate::collection::protocols::equality::Comparable;
use crate::collection::rules::freezing::Freezer;
use crate::collection::stream::builder::SelectedSlots;
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{
    Builder, ByKey, Collection, Contents, Entry, HasClasses, Hashed, HashedMap, HashedSet, Kind, List,
    Mutability, PlainContents, Rules, SnapshotReader, Sorted, This,
};
use crate::engine::{KeySlot, MapSlot, Object, Result, SetSlot, Shared, Value, vec_of};

/// Contents that a `Builder` can make.
pub trait VerbContents: HasClasses + Comparable {
    const HAS_OWN_ORDER: bool = false;

    fn builder(&self, room: usize) -> Builder;
    fn from_plain(this: &Collection<Self>, plain: PlainContents) -> Shared<Self>;
    fn into_plain(contents: Shared<Self>) -> Result<PlainContents>;

    /// The stored key that this one stands for, where key equality could not tell.
    fn stored_key(_this: &Collection<Self>, key: Value) -> Result<Value> {
        Ok(key)
    }

    /// For what finds entries by key: sets and maps.
    fn by_key(_this: &This<Self>) -> Option<&dyn ByKey> {
        None
    }
}

impl VerbContents for List {
    fn builder(&self, room: usize) -> Builder {
        Builder::list(room)
    }

    #[inline]
    fn from_plain(_: &Collection<Self>, plain: PlainContents) -> Shared<Self> {
        let PlainContents::List(list) = plain else { unreachable!("a list builds lists") };
        list
    }

    fn into_plain(list: Shared<Self>) -> Result<PlainContents> {
        Ok(PlainContents::List(list))
    }
}

/// Tells sets from maps where code is generic over their slots.
pub trait SetOrMapSlot: KeySlot {
    fn builder(slots: SelectedSlots<Self>) -> Builder;
    fn table(plain: PlainContents) -> Shared<Hashed<Self>>;
    fn plain(table: Shared<Hashed<Self>>) -> PlainContents;
}

impl SetOrMapSlot for SetSlot {
    fn builder(slots: SelectedSlots<Self>) -> Builder {
        Builder::Set(slots)
    }

    fn table(plain: PlainContents) -> Shared<HashedSet> {
        let PlainContents::Set(set) = plain else { unreachable!("a set builds sets") };
        set
    }

    fn plain(set: Shared<HashedSet>) -> PlainContents {
        PlainContents::Set(set)
    }
}

impl SetOrMapSlot for MapSlot {
    fn builder(slots: SelectedSlots<Self>) -> Builder {
        Builder::Map(slots)
    }

    fn table(plain: PlainContents) -> Shared<HashedMap> {
        let PlainContents::Map(map) = plain else { unreachable!("a map builds maps") };
        map
    }

    fn plain(map: Shared<HashedMap>) -> PlainContents {
        PlainContents::Map(map)
    }
}

impl<S: SetOrMapSlot> VerbContents for Hashed<S>
where
    Self: HasClasses,
{
    fn builder(&self, room: usize) -> Builder {
        S::builder(SelectedSlots::new(room, self.seeds_strings))
    }

    fn from_plain(_: &Collection<Self>, plain: PlainContents) -> Shared<Self> {
        S::table(plain)
    }

    fn into_plain(table: Shared<Self>) -> Result<PlainContents> {
        Ok(S::plain(table))
    }

    fn by_key(this: &This<Self>) -> Option<&dyn ByKey> {
        Some(this)
    }
}

impl<S: SetOrMapSlot> VerbContents for Sorted<S>
where
    Self: HasClasses,
    SnapshotReader: From<Shared<Self>>,
{
    const HAS_OWN_ORDER: bool = true;

    fn stored_key(this: &Collection<Self>, key: Value) -> Result<Value> {
        Ok(this.place_of(&key)?.map_or(key, |place| this.key_at(place)))
    }

    /// Nothing has watched these strings for collisions.
    fn builder(&self, room: usize) -> Builder {
        S::builder(SelectedSlots::new(room, true))
    }

    fn from_plain(this: &Collection<Self>, plain: PlainContents) -> Shared<Self> {
        Shared::new(this.snapshot().with_slots(vec_of(S::table(plain).table.iter().cloned())))
    }

    fn into_plain(sorted: Shared<Self>) -> Result<PlainContents> {
        sorted.builder(sorted.len()).with(SnapshotReader::from(sorted))
    }

    fn by_key(this: &This<Self>) -> Option<&dyn ByKey> {
        Some(this)
    }
}

impl<C: VerbContents> Collection<C> {
    /// The keys of a map, as a set.
    pub fn keys(&self) -> Result<PlainContents> {
        let entries = self.entries()?;
        self.read(|contents| contents.builder(0))
            .for_keys(entries.len())
            .with(entries.map(Entry::into_member))
    }
}

impl PlainContents {
    /// As `into_object`, for values that have not come from a collection of that mutability.
    pub fn into_new_object(self, mutability: Mutability) -> Result<Object> {
        Ok(if mutability == Mutability::Immutable { self.frozen()? } else { self }.into_object(mutability))
    }

    pub(in crate::collection) fn frozen(self) -> Result<PlainContents> {
        fn frozen<C: Contents>(contents: Shared<C>) -> Result<Shared<C>> {
            Ok(contents.frozen(&mut Freezer::default())?.map_or(contents, Shared::new))
        }
        Ok(match self {
            PlainContents::List(list) => PlainContents::List(frozen(list)?),
            PlainContents::Map(map) => PlainContents::Map(frozen(map)?),
            set => set,
        })
    }

    /// The plain class of that mutability for these contents.
    pub fn into_object(self, mutability: Mutability) -> Object {
        self.into_twin_of(&Collection::<List>::empty(Kind::Vector), mutability, Rules::none())
    }

    /// As `into_object`, for the contents of `original`, of which it keeps what is known.
    pub(in crate::collection) fn into_twin_of<D: Contents>(
        self,
        original: &Collection<D>,
        mutability: Mutability,
        rules: Rules,
    ) -> Object {
        fn wrap<C: HasClasses, D: Contents>(
            kind: Kind,
            contents: Shared<C>,
            rules: Rules,
            original: &Collection<D>,
        ) -> Object {
            let twin = Collection { rules, ..Collection::sharing(kind, contents) }.shaped_like(original);
            twin.value_gate.set(twin.value_gate.get() & original.value_gate.get());
            twin.into_object()
        }
        let kind = |mutable, immutable| if mutability == Mutability::Mutable { mutable } else { immutable };
        match self {
            _ if mutability == Mutability::Lazy => {
                let keyed = matches!(self, PlainContents::Map(_));
                Lazy::over(Origin::Snapshot(SnapshotReader::from(self)), keyed).into_object()
            }
            PlainContents::List(list) => {
                wrap(kind(Kind::Vector, Kind::ImmutableVector), list, rules, original)
            }
            PlainContents::Set(set) => wrap(kind(Kind::Set, Kind::ImmutableSet), set, rules, original),
            PlainContents::Map(map) => wrap(kind(Kind::Map, Kind::ImmutableMap), map, rules, original),
        }
    }
}
