//! How each family of contents is made from what a `Builder` built, and the other way round.

use crate::collection::protocols::equality::Comparable;
use crate::collection::rules::freezing::Freezer;
use crate::collection::stream::builder::Slots;
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{
    Associative, Builder, Built, Classified, Collection, Contents, Dict, Entry, Kind, List, MapTable, Nature,
    Reader, Rules, SetTable, Sorted, Stored, This,
};
use crate::engine::{KeySlot, MapSlot, Object, Result, SetSlot, Shared, Value, Vec, vec_of, vec_with};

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

    /// For what finds entries by key: sets and maps.
    fn by_key(_this: &This<Self>) -> Option<&dyn ByKey> {
        None
    }
}

/// What verbs can ask of any set or map, without reading through it.
pub trait ByKey {
    fn lookup(&self, key: &Value) -> Result<Option<Value>>;
    /// See `Associative::find_member`.
    fn find_member(&self, member: &Value) -> Result<Option<Option<usize>>>;
    /// A snapshot, and the positions in it of the keys that are present.
    fn positions_of(&self, keys: &List) -> Result<(Stored, Vec<u32>)>;
    /// A copy of a map, in which each of the entries has updated its key with what `merge` makes of both values.
    fn merged(&self, entries: Reader, clears_first: bool, merge: &Merge) -> Result<Object>;
}

/// Takes the present value and the incoming one, and gives the new value if there is to be one.
pub type Merge<'a> = dyn Fn(Option<&Value>, &Value) -> Result<Option<Value>> + 'a;

impl<C: Associative> ByKey for This<C> {
    fn lookup(&self, key: &Value) -> Result<Option<Value>> {
        Collection::lookup(self, key)
    }

    fn find_member(&self, member: &Value) -> Result<Option<Option<usize>>> {
        C::find_member(self, member)
    }

    fn positions_of(&self, keys: &List) -> Result<(Stored, Vec<u32>)> {
        let (copy, mut positions) = (self.copy(), vec_with(keys.len()));
        let mut find =
            |key: Value| copy.position_of(&key).map(|found| positions.extend(found.map(|at| at as u32)));
        // A lookup may merge keys from a payload that turn out equal, which moves the others.
        C::settle(&copy)?;
        keys.iter().try_for_each(&mut find)?;
        Ok((copy.entries()?, positions))
    }

    fn merged(&self, mut entries: Reader, clears_first: bool, merge: &Merge) -> Result<Object> {
        self.changed_copy(|copy| {
            if clears_first {
                copy.clear();
            }
            while let Some(Entry { key, value, .. }) = entries.next()? {
                copy.update(&copy.incoming_key(&entries, key)?, |present| merge(present, &value))?;
            }
            Ok(())
        })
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

    fn by_key(this: &This<Self>) -> Option<&dyn ByKey> {
        Some(this)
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

    fn by_key(this: &This<Self>) -> Option<&dyn ByKey> {
        Some(this)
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
    /// As `into_object`, for values that have not come from a collection of that nature.
    pub fn into_new_object(self, nature: Nature) -> Result<Object> {
        Ok(if nature == Nature::Immutable { self.frozen()? } else { self }.into_object(nature))
    }

    pub(in crate::collection) fn frozen(self) -> Result<Built> {
        fn frozen<C: Contents>(contents: Shared<C>) -> Result<Shared<C>> {
            Ok(contents.frozen(&mut Freezer::default())?.map_or(contents, Shared::new))
        }
        Ok(match self {
            Built::List(list) => Built::List(frozen(list)?),
            Built::Map(map) => Built::Map(frozen(map)?),
            set => set,
        })
    }

    /// The plain class of that nature for these contents.
    pub fn into_object(self, nature: Nature) -> Object {
        self.into_twin_of(&Collection::<List>::empty(Kind::Vector), nature, Rules::none())
    }

    /// As `into_object`, for the contents of `original`, of which it keeps what is known.
    pub(in crate::collection) fn into_twin_of<D>(
        self,
        original: &Collection<D>,
        nature: Nature,
        rules: Rules,
    ) -> Object {
        fn wrap<C: Classified, D>(
            kind: Kind,
            contents: Shared<C>,
            rules: Rules,
            original: &Collection<D>,
        ) -> Object {
            let twin = Collection { rules, ..Collection::sharing(kind, contents) }.shaped_like(original);
            twin.value_gate.set(twin.value_gate.get() & original.value_gate.get());
            twin.into_object()
        }
        let kind = |mutable, immutable| if nature == Nature::Mutable { mutable } else { immutable };
        match self {
            _ if nature == Nature::Lazy => {
                let keyed = matches!(self, Built::Map(_));
                Lazy::over(Origin::Stored(Stored::from(self)), keyed).into_object()
            }
            Built::List(list) => wrap(kind(Kind::Vector, Kind::ImmutableVector), list, rules, original),
            Built::Set(set) => wrap(kind(Kind::Set, Kind::ImmutableSet), set, rules, original),
            Built::Map(map) => wrap(kind(Kind::Map, Kind::ImmutableMap), map, rules, original),
        }
    }
}
