//! `Ds\MultiMap`. Each key's values are a PHP list, which is copied on write like the map around it.

use crate::classes::structures::refuse_types;
use crate::collection::comparing::hashing::{as_hashable, keys_match};
use crate::collection::protocols::arrays::json_object;
use crate::collection::protocols::equality::loosely;
use crate::collection::protocols::{foreach, iterator, payload};
use crate::collection::{
    ArrayKeys, Collection, Contents, Entry, HashedMap, KeyedContents, List, Mutability, PlainContents,
    Reader, SnapshotReader, VerbContents,
};
use crate::engine::{
    Array, Compared, Countable, Declaration, Dumped, Edit, Error, Instance, Iterable, Iterated, KeySlot,
    Native, NativeClass, Object, Rest, Result, Traversal, Value, check_stack, malformed, methods, traced,
    vec_of, vec_with,
};
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::verbs::new_map;

static MULTI_MAP: NativeClass<MultiMap> = NativeClass::new("Ds\\MultiMap", ());

traced! {
    struct MultiMap {
        /// No list is empty.
        lists: Collection<HashedMap>,
    }
}

fn values_in(list: &Value) -> impl Iterator<Item = Value> {
    list.as_array().into_iter().flat_map(Array::values)
}

fn vector(list: Option<&Value>) -> Result<Object> {
    Ok(PlainContents::from(list.map_or_else(|| Ok(List::default()), Reader::list_of)?)
        .into_object(Mutability::Mutable))
}

impl MultiMap {
    fn put(&self, key: &Value, values: &[Value]) -> Result<()> {
        if values.is_empty() {
            return Ok(());
        }
        let new_list = || Array::list(values.len(), values.iter().map(Value::read)).into();
        let key = self.lists.storable_key(key)?;
        let Some(place) = self.lists.place_or_put(&key, new_list)? else { return Ok(()) };
        // Appending displaces nothing, so no PHP code runs that could move the place.
        values
            .iter()
            .try_for_each(|value| self.lists.edit(place, Edit::set(&[], None, value.read())).map(drop))
    }

    fn remove_value(&self, key: &Value, unwanted: &Value) -> Result<usize> {
        let Some(list) = self.lists.lookup(key)? else { return Ok(0) };
        let (mut kept, mut removed) = (vec_with(0), 0);
        for value in values_in(&list) {
            if keys_match(&value, unwanted)? { removed += 1 } else { kept.push(value) }
        }
        if removed > 0 {
            let is_ours = |place: &usize| {
                self.lists.read(|lists| lists.slot(*place).value().payload() == list.payload())
            };
            let place =
                self.lists.place_of(key)?.filter(is_ours).ok_or_else(|| Error::ModifiedWhileRemoving)?;
            if kept.is_empty() {
                drop(self.lists.take_at(place))
            } else {
                self.lists.overwrite(place, Array::list(kept.len(), kept).into())
            }
        }
        Ok(removed)
    }

    fn has_value(&self, sought: &Value) -> Result<bool> {
        for entry in self.lists.entries()? {
            for value in values_in(&entry.value) {
                if keys_match(&value, sought)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn with_vectors(&self) -> Result<SnapshotReader> {
        let mut entries = vec_with(self.lists.len());
        for entry in self.lists.entries()? {
            let values = vector(Some(&entry.value))?;
            entries.push(entry.with_value(values.into()));
        }
        Ok(entries.into())
    }
}

impl Saved for MultiMap {
    fn to_payload(this: &Instance<MultiMap>) -> Result<Array> {
        check_stack()?;
        let entries = this.lists.entries()?;
        let mut payload = Array::list_of_pairs(entries.len(), entries.map(|entry| (entry.key, entry.value)));
        payload::add_properties(&mut payload, &this.object(), &[]);
        Ok(payload)
    }

    fn restore(this: &Instance<MultiMap>, data: &Array) -> Result<()> {
        let mut entries = vec_with(data.len());
        for item in payload::items(data, &this.object(), &[])?.values() {
            let (key, list) = payload::halves(&item)?;
            let list =
                list.as_array().filter(|list| list.is_list() && !list.is_empty()).ok_or_else(malformed)?;
            entries.push((key, vec_of(list.values())));
        }
        let is_new = this.lists.is_empty();
        entries.into_iter().try_for_each(|(key, values)| match as_hashable(&key) {
            Some(_) if is_new => this.lists.put_unsettled(key, Array::list(values.len(), values).into()),
            _ => this.put(&key, &values),
        })
    }
}

impl Native for MultiMap {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self { lists: new_map() }
    }

    fn duplicate(&self) -> Option<Self> {
        Some(Self { lists: self.lists.copy() })
    }
}

impl Countable for MultiMap {
    fn count(&self) -> usize {
        self.lists.len()
    }
}

impl Compared for MultiMap {
    fn loosely_equals(this: &Instance<Self>, other: &Instance<Self>) -> Result<bool> {
        this.lists.has_same_contents(&other.lists, loosely)
    }
}

impl Dumped for MultiMap {
    fn dump(this: &Instance<Self>) -> Result<Array> {
        this.lists.entries().map(payload::as_pairs)
    }

    fn export(this: &Instance<Self>) -> Result<Array> {
        Self::to_payload(this)
    }
}

impl Iterated for MultiMap {
    fn iterate(this: &Instance<Self>) -> Result<Traversal> {
        Ok(foreach::over_changed_snapshot(this.lists.entries()?, true, |list| {
            vector(Some(&list)).map(Value::from)
        }))
    }
}

pub fn declare() {
    let own = methods! { this: &Instance<MultiMap>;
        fn __construct(values: Iterable = []) {
            refuse_types(this.class(), "a MultiMap")?;
            let mut reader = Reader::open(&values, true)?;
            while let Some(Entry { key, value, .. }) = reader.next()? {
                this.put(&key, &vec_of(Reader::list_of(&value)?.iter()))?;
            }
        }

        fn put(key: &Value, values: Rest) as "void" {
            refuse_types(this.class(), "a MultiMap")?;
            this.put(key, values)?
        }

        fn get(key: &Value) -> Object as "Ds\\Vector" {
            vector(this.lists.lookup(key)?.as_ref())?
        }

        fn hasKey(key: &Value) -> bool {
            this.lists.has(key)?
        }

        fn hasValue(value: &Value) -> bool {
            this.has_value(value)?
        }

        fn remove(key: &Value) -> Object as "Ds\\Vector" {
            vector(this.lists.take(key)?.as_ref())?
        }

        fn removeValue(key: &Value, value: &Value) -> usize {
            this.remove_value(key, value)?
        }

        fn keys() -> Object as "Ds\\Set" {
            this.lists.keys()?.into_object(Mutability::Mutable)
        }

        fn values() -> Object as "Ds\\Vector" {
            let mut all = List::default();
            this.lists.entries()?.for_each(|entry| values_in(&entry.value).for_each(|value| all.push(value)));
            PlainContents::from(all).into_object(Mutability::Mutable)
        }

        fn toMap() -> Object as "Ds\\Map" {
            this.lists.read(|lists| lists.builder(lists.len())).with(this.with_vectors()?)?.into_object(Mutability::Mutable)
        }
    };
    let as_collection = methods! { this: &Instance<MultiMap>;
        fn count() -> usize {
            this.lists.len()
        }

        fn isEmpty() -> bool {
            this.lists.is_empty()
        }

        fn capacity() -> usize {
            this.lists.capacity.get()
        }

        fn clear() {
            this.lists.clear()
        }

        fn copy() -> Object as "Ds\\Collection" {
            MultiMap::clone_object(this)?
        }

        fn toArray() -> Array {
            ArrayKeys::of(&this.object()).array(this.lists.entries()?)?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(MultiMap::iterate(this)?)
        }

        fn jsonSerialize() -> Value {
            check_stack()?;
            json_object(ArrayKeys::of(&this.object()).for_json().array(this.lists.entries()?)?)
        }
    };
    Declaration::native(|| &MULTI_MAP)
        .implements(&["Ds\\Collection"])
        .with_count()
        .with_iteration()
        .with_equality()
        .with_dumps()
        .with_string_cast()
        .methods([own, as_collection, saving::methods::<MultiMap>()].concat())
        .register();
}
