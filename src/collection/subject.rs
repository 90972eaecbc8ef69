//! The receiver of a verb, whatever its class: where entries come from, and what results become.

use super::builder::Slots;
use super::pipeline::{Lazy, Origin};
use super::{
    Builder, Built, Classified, Collection, Contents, Dict, Kind, List, MapTable, Reader, SetTable, Sorted,
    Stored, This,
};
use crate::engine::method::Frame;
use crate::engine::{
    Instance, KeySlot, MapSlot, Object, Receiver, Result, SetSlot, Shared, Value, traced, vec_of,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Nature {
    Mutable,
    Immutable,
    Lazy,
}

/// The class of a verb's result.
#[derive(Clone, Copy, PartialEq)]
pub enum Yields {
    /// The receiver's, with its rules.
    Same,
    /// The receiver's, unless that has an order of its own.
    Reordered,
    /// The receiver's built-in class, without rules.
    Builtin,
    List,
    Map,
}

/// What a class provides to get the whole vocabulary.
pub trait Enumerable {
    fn is_keyed(&self) -> bool;
    fn nature(&self) -> Nature;
    fn reader(&self) -> Result<Reader>;

    /// Where a lazy chain on this starts.
    fn origin(&self) -> Result<Origin>;

    /// For a selection of the entries.
    fn builder(&self, room: usize) -> Builder {
        if self.is_keyed() { Builder::Map(Slots::new(room, false)) } else { Builder::list(room) }
    }

    /// Gives what `builder` built the class that `yields` asks for, other than a list or a map.
    fn adopt(&self, built: Built, _yields: Yields) -> Result<Object> {
        self.adopt_lazy(Lazy::over(Origin::Stored(built.into()), self.is_keyed()))
    }

    fn adopt_lazy(&self, lazy: Lazy) -> Result<Object> {
        Ok(lazy.into_object())
    }

    fn has_own_order(&self) -> bool {
        false
    }

    /// Only a keyed collection that is not lazy can answer.
    fn value_for(&self, _key: &Value) -> Option<Result<Option<Value>>> {
        None
    }
}

/// Contents that a `Builder` can make.
pub trait Buildable: Classified {
    const HAS_OWN_ORDER: bool = false;

    fn builder(&self, room: usize) -> Builder;
    fn from_built(this: &Collection<Self>, built: Built) -> Shared<Self>;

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
}

/// Tells sets from maps where code is generic over their slots.
pub trait Family: KeySlot {
    fn builder(slots: Slots<Self>) -> Builder;
    fn table(built: Built) -> Shared<Dict<Self>>;
}

impl Family for SetSlot {
    fn builder(slots: Slots<Self>) -> Builder {
        Builder::Set(slots)
    }

    fn table(built: Built) -> Shared<SetTable> {
        let Built::Set(set) = built else { unreachable!("a set builds sets") };
        set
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

    fn lookup(this: &Collection<Self>, key: &Value) -> Option<Result<Option<Value>>> {
        S::HAS_VALUE.then(|| this.lookup(key))
    }
}

impl<S: Family> Buildable for Sorted<S>
where
    Self: Classified,
{
    const HAS_OWN_ORDER: bool = true;

    /// Nothing has watched these strings for collisions.
    fn builder(&self, room: usize) -> Builder {
        S::builder(Slots::new(room, true))
    }

    fn from_built(this: &Collection<Self>, built: Built) -> Shared<Self> {
        Shared::new(this.snapshot().with_slots(vec_of(S::table(built).table.iter().cloned())))
    }

    fn lookup(this: &Collection<Self>, key: &Value) -> Option<Result<Option<Value>>> {
        S::HAS_VALUE.then(|| this.lookup(key))
    }
}

impl<C: Buildable> Enumerable for This<C> {
    fn is_keyed(&self) -> bool {
        C::KEYED
    }

    fn nature(&self) -> Nature {
        if self.kind.is_immutable() { Nature::Immutable } else { Nature::Mutable }
    }

    fn reader(&self) -> Result<Reader> {
        self.entries().map(Reader::Stored)
    }

    fn origin(&self) -> Result<Origin> {
        Collection::sharing(self.kind, self.detached_snapshot()).entries().map(Origin::Stored)
    }

    fn builder(&self, room: usize) -> Builder {
        self.read(|contents| contents.builder(room))
    }

    fn adopt(&self, built: Built, yields: Yields) -> Result<Object> {
        match yields {
            Yields::Reordered if C::HAS_OWN_ORDER => Ok(built.into_object(Nature::Mutable)),
            Yields::Builtin => Ok(Collection::sharing(self.kind, C::from_built(self, built)).into_object()),
            _ => self.sibling(self.derived(C::from_built(self, built))),
        }
    }

    fn has_own_order(&self) -> bool {
        C::HAS_OWN_ORDER
    }

    fn value_for(&self, key: &Value) -> Option<Result<Option<Value>>> {
        C::lookup(self, key)
    }
}

impl Enumerable for Instance<Lazy> {
    fn is_keyed(&self) -> bool {
        self.keyed
    }

    fn nature(&self) -> Nature {
        Nature::Lazy
    }

    fn reader(&self) -> Result<Reader> {
        self.open()
    }

    fn origin(&self) -> Result<Origin> {
        Ok(Origin::Upstream(self.into()))
    }

    fn adopt_lazy(&self, lazy: Lazy) -> Result<Object> {
        self.sibling(lazy)
    }
}

/// An object that uses the trait `Ds\Enumerable`.
impl Enumerable for Object {
    fn is_keyed(&self) -> bool {
        false
    }

    fn nature(&self) -> Nature {
        Nature::Lazy
    }

    fn reader(&self) -> Result<Reader> {
        self.origin()?.open(false)
    }

    fn origin(&self) -> Result<Origin> {
        Ok(Origin::Aggregate(self.clone()))
    }
}

impl Built {
    /// The plain class of that nature for these contents.
    pub fn into_object(self, nature: Nature) -> Object {
        let kind = |mutable, immutable| if nature == Nature::Mutable { mutable } else { immutable };
        match self {
            _ if nature == Nature::Lazy => {
                let keyed = matches!(self, Built::Map(_));
                Lazy::over(Origin::Stored(Stored::from(self)), keyed).into_object()
            }
            Built::List(list) => {
                Collection::sharing(kind(Kind::Vector, Kind::ImmutableVector), list).into_object()
            }
            Built::Set(set) => Collection::sharing(kind(Kind::Set, Kind::ImmutableSet), set).into_object(),
            Built::Map(map) => Collection::sharing(kind(Kind::Map, Kind::ImmutableMap), map).into_object(),
        }
    }
}

traced! {
    #[derive(Clone)]
    pub struct Subject {
        pub object: Object,
    }
}

impl Subject {
    /// The value as one of the classes that have the vocabulary.
    pub fn native(value: &Value) -> Option<&(dyn Enumerable + 'static)> {
        fn holding<C: Buildable + Contents>(value: &Value) -> Option<&(dyn Enumerable + 'static)> {
            This::<C>::of(value).filter(|this| !this.kind.is_drained_by_foreach()).map(|this| this as _)
        }
        value.as_object()?;
        holding::<List>(value)
            .or_else(|| holding::<MapTable>(value))
            .or_else(|| holding::<SetTable>(value))
            .or_else(|| Instance::<Lazy>::of(value).map(|lazy| lazy as _))
            .or_else(|| holding::<Sorted<MapSlot>>(value))
            .or_else(|| holding::<Sorted<SetSlot>>(value))
    }

    pub fn deliver(&self, built: Built, yields: Yields) -> Result<Object> {
        match yields {
            Yields::List | Yields::Map => Ok(built.into_object(self.nature())),
            _ => self.adopt(built, yields),
        }
    }
}

impl std::ops::Deref for Subject {
    type Target = dyn Enumerable;

    #[inline]
    fn deref(&self) -> &(dyn Enumerable + 'static) {
        Self::native(&self.object).unwrap_or(&self.object)
    }
}

impl<C: Contents> From<&This<C>> for Subject {
    fn from(this: &This<C>) -> Subject {
        Subject { object: this.object() }
    }
}

impl Receiver<'_> for Subject {
    fn of(frame: Frame) -> Result<Self> {
        Object::of(frame).map(|object| Subject { object })
    }
}
