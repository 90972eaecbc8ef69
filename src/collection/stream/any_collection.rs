//! The receiver of a verb, whatever its class: where entries come from, and what results become.

use crate::collection::comparing::hashing::keys_match;
use crate::collection::stream::builder::SelectedSlots;
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{
    Builder, ByKey, Collection, Contents, HashedMap, HashedSet, Input, Kind, List, PlainContents, Reader,
    Rules, Sorted, This, VerbContents, Waiting,
};
use crate::engine::{
    Array, Frame, Instance, MapSlot, Object, Receiver, Result, SetSlot, Value, check_stack, traced,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Mutability {
    Mutable,
    Immutable,
    Lazy,
}

/// The class of a verb's result.
#[derive(Clone, Copy, PartialEq)]
pub enum ResultClass {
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
pub trait HasVocabulary {
    fn is_keyed(&self) -> bool;
    fn mutability(&self) -> Mutability;
    fn reader(&self) -> Result<Reader>;

    /// Where a lazy chain on this starts.
    fn origin(&self) -> Result<Origin>;

    /// For a selection of the entries.
    fn builder(&self, room: usize) -> Builder {
        if self.is_keyed() { Builder::Map(SelectedSlots::new(room, false)) } else { Builder::list(room) }
    }

    /// Gives what `builder` built the class that `result_class` asks for, other than a list or a map.
    fn adopt(&self, plain: PlainContents, _yields: ResultClass) -> Result<Object> {
        self.adopt_lazy(Lazy::over(Origin::Snapshot(plain.into()), self.is_keyed()))
    }

    fn adopt_lazy(&self, lazy: Lazy) -> Result<Object> {
        Ok(lazy.into_object())
    }

    /// The twin of another mutability than lazy, or a copy if this has that mutability.
    fn twin(&self, mutability: Mutability) -> Result<Object> {
        let mut reader = self.reader()?;
        let plain: PlainContents =
            if self.is_keyed() { reader.collect_map()?.into() } else { reader.into_list()?.into() };
        plain.into_new_object(mutability)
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
fn streams_are_equal(ours: AnyCollection, other: &Value) -> Result<bool> {
    check_stack()?;
    let Some(theirs) = other.as_object().filter(|other| other.class() == ours.object.class()) else {
        return Ok(false);
    };
    if theirs.id() == ours.object.id() {
        return Ok(true);
    }
    let (mut left, mut right) = (ours.reader()?, AnyCollection { object: theirs.clone() }.reader()?);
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

impl<C: VerbContents> HasVocabulary for This<C> {
    fn is_keyed(&self) -> bool {
        C::KEYED
    }

    fn mutability(&self) -> Mutability {
        if self.kind.is_immutable() { Mutability::Immutable } else { Mutability::Mutable }
    }

    fn reader(&self) -> Result<Reader> {
        self.entries().map(Reader::Snapshot)
    }

    fn origin(&self) -> Result<Origin> {
        Collection::sharing(self.kind, self.detached_snapshot()).entries().map(Origin::Snapshot)
    }

    fn builder(&self, room: usize) -> Builder {
        self.read(|contents| contents.builder(room))
    }

    fn adopt(&self, plain: PlainContents, result_class: ResultClass) -> Result<Object> {
        match result_class {
            ResultClass::Reordered if C::HAS_OWN_ORDER => Ok(plain.into_object(Mutability::Mutable)),
            ResultClass::Builtin => {
                let plain = if self.kind.is_immutable() { plain.frozen()? } else { plain };
                Ok(Collection::sharing(self.kind, C::from_plain(self, plain)).shaped_like(self).into_object())
            }
            _ => self.sibling(self.derived(C::from_plain(self, plain))),
        }
    }

    fn twin(&self, mutability: Mutability) -> Result<Object> {
        if mutability == self.mutability() {
            let copy = self.copy();
            copy.detach_references();
            return self.sibling(copy);
        }
        let rules = Rules::types_only(self)?;
        let plain = match mutability {
            Mutability::Immutable if C::HAS_OWN_ORDER => C::into_plain(self.snapshot())?.frozen()?,
            Mutability::Immutable => C::into_plain(self.frozen_snapshot()?)?,
            _ => C::into_plain(self.detached_snapshot())?,
        };
        Ok(plain.into_twin_of(self, mutability, rules))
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

impl HasVocabulary for Instance<Lazy> {
    fn is_keyed(&self) -> bool {
        self.keyed
    }

    fn mutability(&self) -> Mutability {
        Mutability::Lazy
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
        streams_are_equal(AnyCollection { object: self.object() }, other)
    }
}

/// An object that uses the trait `Ds\Enumerable`.
impl HasVocabulary for Object {
    fn is_keyed(&self) -> bool {
        false
    }

    fn mutability(&self) -> Mutability {
        Mutability::Lazy
    }

    fn reader(&self) -> Result<Reader> {
        self.origin()?.open(false)
    }

    fn origin(&self) -> Result<Origin> {
        Ok(Origin::Aggregate(self.clone()))
    }

    fn equals(&self, other: &Value) -> Result<bool> {
        streams_are_equal(AnyCollection { object: self.clone() }, other)
    }
}

traced! {
    #[derive(Clone)]
    pub struct AnyCollection {
        pub object: Object,
    }
}

impl AnyCollection {
    /// The value as one of the classes that have the vocabulary.
    pub fn native(value: &Value) -> Option<&(dyn HasVocabulary + 'static)> {
        fn holding<C: VerbContents + Contents>(value: &Value) -> Option<&(dyn HasVocabulary + 'static)> {
            This::<C>::of(value).filter(|this| !this.kind.is_drained_by_foreach()).map(|this| this as _)
        }
        value.as_object()?;
        holding::<List>(value)
            .or_else(|| holding::<HashedMap>(value))
            .or_else(|| holding::<HashedSet>(value))
            .or_else(|| Instance::<Lazy>::of(value).map(|lazy| lazy as _))
            .or_else(|| holding::<Sorted<MapSlot>>(value))
            .or_else(|| holding::<Sorted<SetSlot>>(value))
    }

    pub fn deliver(&self, plain: PlainContents, result_class: ResultClass) -> Result<Object> {
        match result_class {
            ResultClass::List | ResultClass::Map => plain.into_new_object(self.mutability()),
            _ => self.adopt(plain, result_class),
        }
    }
}

impl std::ops::Deref for AnyCollection {
    type Target = dyn HasVocabulary;

    #[inline]
    fn deref(&self) -> &(dyn HasVocabulary + 'static) {
        Self::native(&self.object).unwrap_or(&self.object)
    }
}

impl<C: Contents> From<&This<C>> for AnyCollection {
    fn from(this: &This<C>) -> AnyCollection {
        AnyCollection { object: this.object() }
    }
}

impl Receiver<'_> for AnyCollection {
    fn of(frame: Frame) -> Result<Self> {
        Object::of(frame).map(|object| AnyCollection { object })
    }
}
