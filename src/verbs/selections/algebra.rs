//! Union, intersection and difference, of sets by their members and of maps by their keys.

use crate::collection::{
    Collection, Entry, HasVocabulary, KeyedContents, Kind, MAP, Reader, ResultClass, SET, This, VerbContents,
};
use crate::engine::{Class, Error, Method, Object, Result, Shared, Value, methods, vec_with};

/// Map, Record and Set take only their own class, as in ext-ds. The others take any iterable.
fn check_operand<C: VerbContents>(this: &This<C>, other: &Value) -> Result<()> {
    let expected = match this.kind {
        Kind::Map | Kind::Record => Some(MAP.class()),
        Kind::Set => Some(SET.class()),
        _ => None,
    };
    let is_instance = |class: Class| other.as_object().is_some_and(|object| object.class().is_a(class));
    if expected.map_or(other.is_iterable(), is_instance) {
        return Ok(());
    }
    let expected = expected.map_or_else(|| "Traversable|array".into(), |class| class.to_string());
    Err(Error::argument_type(1, &expected, other))
}

/// The operand, as something that compares keys as the receiver does.
fn comparable<C: KeyedContents + VerbContents>(this: &This<C>, other: &Value) -> Result<Collection<C>> {
    check_operand(this, other)?;
    let is_plain = |collection: &Collection<C>| {
        collection.kind != Kind::Record && !collection.has_identity() && !collection.read(C::has_comparator)
    };
    if let Some(other) = This::<C>::of(other)
        .filter(|other| is_plain(other) && is_plain(this) && !this.rules.widen_keys::<C>())
    {
        return Ok(other.copy());
    }
    let alike = Collection::holding(this.kind, this.read(C::emptied).unwrap_or_default());
    this.rules.with_identity(|identity| alike.rules.set_identity(identity.clone()));
    let mut reader = Reader::open(other, C::KEYED)?;
    while let Some(Entry { key, value, .. }) = reader.next()? {
        let (key, value) =
            if C::KEYED { (this.incoming_key(&reader, key)?, value) } else { (value, Value::NULL) };
        alike.put(this.converted_key(&key)?.unwrap_or(key), value)?;
    }
    Ok(alike)
}

#[inline(always)]
fn key_of<C: KeyedContents>(entry: &Entry) -> &Value {
    if C::KEYED { &entry.key } else { &entry.value }
}

/// The receiver's entries that are, or are not, in the other.
#[inline(never)]
fn select<C: KeyedContents + VerbContents>(
    this: &This<C>,
    other: &Collection<C>,
    present: bool,
) -> Result<Object> {
    if !this.has_identity()
        && let Some(selection) = this.snapshot().select_plainly(&other.snapshot(), present)
    {
        return this.adopt(C::into_plain(Shared::new(selection))?, ResultClass::Same);
    }
    let mut builder = this.builder(if present { this.len().min(other.len()) } else { this.len() });
    for entry in this.entries()? {
        if other.has(key_of::<C>(&entry))? == present {
            builder.push(entry)?;
        }
    }
    this.adopt(builder.finish(), ResultClass::Same)
}

/// ext-ds leaves room for one more entry in these results.
fn with_spare_room<C: VerbContents>(result: Object) -> Object {
    This::<C>::of(&result).inspect(|result| result.capacity.grow(result.kind, result.len() + 1));
    result
}

fn xor<C: KeyedContents + VerbContents>(this: &This<C>, other: &Value) -> Result<Object> {
    let other = comparable(this, other)?;
    let mut theirs_only = vec_with(0);
    for entry in other.entries()? {
        if !this.has(key_of::<C>(&entry))? {
            theirs_only.push(entry);
        }
    }
    let result = select(this, &other, false)?;
    let collection = This::<C>::of(&result).expect("a selection has the same contents");
    collection.store_together(collection.admit_all(theirs_only.into())?)?;
    Ok(result)
}

fn union<C: KeyedContents + VerbContents>(this: &This<C>, other: &Value) -> Result<Object> {
    check_operand(this, other)?;
    this.changed_copy(|copy| match other.as_array().filter(|_| C::KEYED) {
        Some(array) => copy.store_together(copy.admit_all(array.clone().into())?),
        None => copy.insert_all(other),
    })
}

pub fn methods<C: KeyedContents + VerbContents>(kind: Kind) -> Vec<Method> {
    macro_rules! taking {
        ($other:ident: $declared:tt, in union $in_union:tt) => {
            methods! { this: &This<C>;
                fn diff($other: &Value as $declared) -> Object as Selection {
                    with_spare_room::<C>(select(this, &comparable(this, $other)?, false)?)
                }

                fn intersect($other: &Value as $declared) -> Object as Selection {
                    with_spare_room::<C>(select(this, &comparable(this, $other)?, true)?)
                }

                fn xor($other: &Value as $declared) -> Object as Selection {
                    with_spare_room::<C>(xor(this, $other)?)
                }

                fn union($other: &Value as $in_union) -> Object as Selection {
                    union(this, $other)?
                }
            }
        };
    }
    match kind {
        // ext-ds declares no type for `Map::union`, although it checks one.
        Kind::Map | Kind::Record => taking!(map: "Ds\\Map", in union Undeclared),
        Kind::Set => taking!(set: "Ds\\Set", in union "Ds\\Set"),
        _ if C::KEYED => taking!(map: "Traversable|array", in union "Traversable|array"),
        _ => taking!(set: "Traversable|array", in union "Traversable|array"),
    }
}
