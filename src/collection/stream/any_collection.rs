//! The receiver of a verb, whatever its class: where entries come from, and what results become.

use crate::collection::comparing::hashing::keys_match;
use crate::collection::stream::builder::Slots;
use crate::collection::stream::pipeline::{Input, Lazy, Origin};
use crate::collection::{
    Buildable, Builder, Built, ByKey, Collection, Contents, Kind, List, MapTable, Reader, Rules, SetTable,
    Sorted, This, Waiting,
};
use crate::engine::{
    Array, Frame, Instance, MapSlot, Object, Receiver, Result, SetSlot, Value, check_stack, traced,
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

    /// The twin of another nature than lazy, or a copy if this has that nature.
    fn twin(&self, nature: Nature) -> Result<Object> {
        let mut reader = self.reader()?;
        let built: Built =
            if self.is_keyed() { reader.collect_map()?.into() } else { reader.into_list()?.into() };
        built.into_new_object(nature)
    }

    fn by_key(&self) -> Option<&dyn ByKey> {
        None
    }

    /// Has `waiting` resumed when this is restored, if that is still to come.
    fn when_restored(&self, _waiting: Waiting) {}

    /// Whether the values are in the default order of sorted keys.
    fn is_ascending(&self) -> bool {
        false
    }

    /// The value that this would store for the given one, hooks aside.
    fn own_value(&self, value: &Value) -> Value {
        value.read()
    }

    /// The key that this would store for the given one.
    fn key_as_stored(&self, key: Value) -> Result<Value> {
        Ok(key)
    }

    /// As `key_as_stored`, or else the stored key that a comparator takes it for.
    fn own_key(&self, key: Value) -> Result<Value> {
        Ok(key)
    }

    fn refuses_int_keys(&self) -> Result<bool> {
        Ok(false)
    }

    /// The value under a key or, where there are no keys, at a position. A LazyMap must be collected first.
    fn value_for(&self, key: &Value) -> Result<Option<Value>> {
        value_at_position(self.reader()?, key)
    }

    /// `equals()`.
    fn equals(&self, other: &Value) -> Result<bool>;
}

fn value_at_position(mut reader: Reader, key: &Value) -> Result<Option<Value>> {
    let Some(position) = key.as_int().and_then(|int| usize::try_from(int).ok()) else { return Ok(None) };
    let mut input = Input::new(&mut reader, false);
    input.skip(position)?;
    Ok(input.next()?.map(|entry| entry.value))
}

/// `equals()` for what can only be read in order. Two LazyMaps are compared as maps.
fn streams_are_equal(ours: Subject, other: &Value) -> Result<bool> {
    check_stack()?;
    let Some(theirs) = other.as_object().filter(|other| other.class() == ours.object.class()) else {
        return Ok(false);
    };
    if theirs.id() == ours.object.id() {
        return Ok(true);
    }
    let (mut left, mut right) = (ours.reader()?, Subject { object: theirs.clone() }.reader()?);
    if ours.is_keyed() {
        return left.collect_map()?.has_same_contents(&right.collect_map()?, keys_match);
    }
    loop {
        match (left.next()?, right.next()?) {
            (Some(a), Some(b)) if keys_match(&a.value, &b.value)? => {}
            (a, b) => return Ok(a.is_none() && b.is_none()),
        }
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
            Yields::Builtin => {
                let built = if self.kind.is_immutable() { built.frozen()? } else { built };
                Ok(Collection::sharing(self.kind, C::from_built(self, built)).shaped_like(self).into_object())
            }
            _ => self.sibling(self.derived(C::from_built(self, built))),
        }
    }

    fn twin(&self, nature: Nature) -> Result<Object> {
        if nature == self.nature() {
            let copy = self.copy();
            copy.detach_references();
            return self.sibling(copy);
        }
        let rules = Rules::types_only(self)?;
        let built = match nature {
            Nature::Immutable if C::HAS_OWN_ORDER => C::into_built(self.snapshot())?.frozen()?,
            Nature::Immutable => C::into_built(self.frozen_snapshot()?)?,
            _ => C::into_built(self.detached_snapshot())?,
        };
        Ok(built.into_twin_of(self, nature, rules))
    }

    fn by_key(&self) -> Option<&dyn ByKey> {
        C::by_key(self)
    }

    fn when_restored(&self, waiting: Waiting) {
        if !self.sealed.get() {
            drop(self.rules.set_waiting(Some(waiting)));
        }
    }

    fn is_ascending(&self) -> bool {
        self.kind == Kind::SortedSet && !self.read(C::has_comparator)
    }

    fn own_value(&self, value: &Value) -> Value {
        self.rules.widened_value(value)
    }

    fn key_as_stored(&self, key: Value) -> Result<Value> {
        if self.kind == Kind::Record { Array::key_for(&key) } else { Ok(self.rules.widened_key::<C>(&key)) }
    }

    fn own_key(&self, key: Value) -> Result<Value> {
        C::stored_key(self, self.key_as_stored(key)?)
    }

    fn refuses_int_keys(&self) -> Result<bool> {
        Rules::refuse_int_keys(self)
    }

    fn value_for(&self, key: &Value) -> Result<Option<Value>> {
        match C::by_key(self).filter(|_| C::KEYED) {
            Some(map) => map.lookup(key),
            None => value_at_position(self.reader()?, key),
        }
    }

    fn equals(&self, other: &Value) -> Result<bool> {
        self.has_equal_entries(other)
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

    fn equals(&self, other: &Value) -> Result<bool> {
        streams_are_equal(Subject { object: self.object() }, other)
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

    fn equals(&self, other: &Value) -> Result<bool> {
        streams_are_equal(Subject { object: self.clone() }, other)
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
            Yields::List | Yields::Map => built.into_new_object(self.nature()),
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
