//! What maps that can change have beyond ext-ds and the shared vocabulary.

use crate::collection::contents::pair;
use crate::collection::{Collection, Entry, HashedMap, KeyedContents, Reader, Rules, SnapshotReader, This};
use crate::engine::{
    Array, Callable, CalledClass, Class, Error, Handle, Iterable, Method, Object, Result, Value, methods,
    vec_with,
};
use crate::store::kernels::Number;
use crate::verbs::nested::levels::{Rebuild, distinct, open_level, was_list};

#[inline(always)]
fn increment<C: KeyedContents>(this: &This<C>, key: &Value, by: Number) -> Result<Value> {
    let mut sum = None;
    if !Rules::restrict(this)? {
        this.put_with(key, |present| {
            sum = present.map_or(Some(by), |present| Some(present.as_number()?.plus(by)));
            sum.map(Value::from)
        })?;
    }
    sum.map_or_else(|| increment_slowly(this, key, by), |sum| Ok(sum.into()))
}

/// For rules, references, and values that are not numbers.
#[cold]
fn increment_slowly<C: KeyedContents>(this: &This<C>, key: &Value, by: Number) -> Result<Value> {
    let not_a_number =
        |value: &Value| Error::Type(format!("Cannot increment a value of type {}", value.debug_type()));
    this.update(key, |present| {
        let present =
            present.map(|value| value.as_number().ok_or_else(|| not_a_number(value))).transpose()?;
        Ok(Some(present.map_or(by, |present| present.plus(by)).into()))
    })
}

pub fn changing<C: KeyedContents>() -> Vec<Method> {
    methods! { this: &This<C>;
        fn getOrPut(key: &Value, make: Callable) -> Value {
            this.update(key, |present| present.is_none().then(|| make.call([key])).transpose())?
        }

        fn update(key: &Value, callback: Callable, default: &Value = null) -> Value {
            this.update(key, |present| callback.call([present.unwrap_or(default)]).map(Some))?
        }

        fn increment(key: &Value, by: Number = 1) -> Value
        where given @ ([key] | [key, _]) =>
            C::add_at_once(this, key, given.get(1).map_or(Some(Number::Int(1)), Value::as_number)?);
        {
            increment(this, key, by)?
        }
    }
}

/// `level` is what the entries came from, if that may be an array or a list.
fn holding(class: Class, level: &Value, entries: SnapshotReader) -> Result<Object> {
    let this = Handle::<Collection<HashedMap>>::instantiate(class)?;
    if was_list(level, &entries) {
        this.stand_for_list();
    }
    // The properties of a stdClass come as an array too.
    let has_array_keys = level.as_array().is_some() || !level.is_iterable() && !level.is_null();
    this.fill(|| {
        let mut admitted = vec_with(entries.len());
        for Entry { key, value, .. } in distinct(level, entries)? {
            admitted.push(Rules::admit(
                &this,
                if has_array_keys { this.key_from_array(key)? } else { key },
                value,
            )?);
        }
        let count = admitted.len();
        this.store_together(admitted)?;
        if this.len() < count && !level.is_null() {
            let message =
                format!("Cannot convert {} to {class}: two of its keys would become one", level.debug_type());
            return Err(Error::Value(message).into());
        }
        Ok(())
    })?;
    Ok(this.object())
}

pub fn from_pairs() -> Vec<Method> {
    methods! { called: CalledClass;
        fn fromPairs(pairs: Iterable) -> Object {
            let (mut reader, mut entries) = (Reader::open(&pairs, false)?, vec_with(0));
            while let Some(Entry { value: item, .. }) = reader.next()? {
                let requirement = || format!("hold only Pairs or lists of two, {} found", item.debug_type());
                let (key, value) = pair::unpack(&item).ok_or_else(|| Error::ArgumentType(1, requirement()))?;
                entries.push(Entry::new(key, value));
            }
            holding(called.0, &Value::NULL, entries.into())?
        }
    }
}

/// Opens the first argument of `from()` or `fromRecursive()`.
pub fn open_data(data: &Value) -> Result<Reader> {
    if data.is_null() {
        return Ok(Array::empty().into());
    }
    if data.is_iterable() {
        return Reader::peek(data);
    }
    open_level(data, true)?.ok_or_else(|| Error::argument_type(1, "Traversable|stdClass|array|null", data))
}

/// For Map and Record, whose order is that of insertion.
pub fn in_insertion_order() -> Vec<Method> {
    let mut all = methods! { this: &This<HashedMap>;
        fn append(key: &Value, value: &Value) -> Object {
            this.put_at_end(key, value, false)?;
            this.object()
        }

        fn prepend(key: &Value, value: &Value) -> Object {
            this.put_at_end(key, value, true)?;
            this.object()
        }
    };
    all.extend(from_pairs());
    all.extend(methods! { called: CalledClass;
        fn fromRecursive(data: &Value as "Traversable|stdClass|array|null") -> Object {
            let level = |level: &Value, entries| holding(called.0, level, entries).map(Value::from);
            let rebuild = Rebuild { opens_objects: true, level: &level, ..Rebuild::ARRAYS };
            holding(called.0, data, rebuild.entries(open_data(data)?, 1)?)?
        }
    });
    all
}
