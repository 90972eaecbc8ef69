//! Parsing a field, and reading it with whatever calls that takes. `expression/field.rs` does the same without.

use crate::collection::{AnyCollection, Reader};
use crate::engine::{
    Array, Callable, Class, Error, Object, Result, Str, Type, Value, check_stack, vec_of, vec_with,
};
use crate::expression::{FIELD, Field, FieldStep};
use crate::verbs::nested::paths;

/// From a string or an array, which is the argument at `position`.
pub fn parse(path: &Value, position: u32) -> Result<Object> {
    let keys = match path.as_str() {
        Some(text) => paths::split(text, &Str::new(b".")),
        None => vec_of(path.as_array().into_iter().flat_map(Array::values)),
    };
    let is_empty = |key: &Value| key.as_str().is_some_and(|key| key.bytes().is_empty());
    if keys.is_empty() || path.is(Type::Str) && keys.iter().any(is_empty) {
        return Err(Error::argument(
            position,
            if keys.len() > 1 { "not have an empty step" } else { "not be empty" },
        ));
    }
    let mut steps = vec_with(keys.len());
    for key in keys {
        if !key.is_among(Type::Int.bit() | Type::Str.bit()) {
            return Err(Error::ArgumentType(
                position,
                format!("hold only ints and strings, {} found", key.debug_type()),
            )
            .into());
        }
        steps.push(FieldStep::new(key)?);
    }
    Ok(FIELD.create(Field { steps }))
}

/// As `parse`, for a verb to use as its callback.
pub fn callback(path: &Value, position: u32) -> Result<Callable> {
    Ok(Callable::of(&*parse(path, position)?)?.expect("a field can be invoked"))
}

pub fn read(steps: &[FieldStep], root: &Value) -> Result<Value> {
    let (value, rest) = follow(steps, root.read())?;
    let Some(rest) = rest else { return Ok(value) };
    let mut found = Array::empty();
    Ok(if gather(rest, &value, &mut found)? { found.into() } else { Value::NULL })
}

/// Goes as far as the first `*`, and also gives the steps after that.
fn follow(steps: &[FieldStep], mut value: Value) -> Result<(Value, Option<&[FieldStep]>)> {
    for (index, step) in steps.iter().enumerate() {
        if step.is_wildcard() {
            return Ok((value, Some(&steps[index + 1..])));
        }
        let is_refused = value.as_object().is_some_and(|object| refuses_offset(object.class(), step));
        let child = if is_refused { None } else { paths::child(&value, &step.key)? };
        value = match (child, value.as_object()) {
            (None, Some(object)) => member(object, step)?,
            (child, _) => child.unwrap_or_default(),
        };
    }
    Ok((value, None))
}

/// Some of PHP's own classes throw on an offset of the wrong type, even in `isset()`.
fn refuses_offset(class: Class, step: &FieldStep) -> bool {
    let is_any = |names: [&str; 2]| names.iter().any(|name| class.is_a(Class::builtin(name)));
    class.has_array_access()
        && !class.overrides("offsetexists")
        && (is_any(["SplObjectStorage", "WeakMap"])
            || step.name.as_index().is_none() && is_any(["SplFixedArray", "SplDoublyLinkedList"]))
}

fn member(object: &Object, step: &FieldStep) -> Result<Value> {
    // A name that starts with a NUL byte is how PHP spells a private property.
    let may_be_public = !step.name.bytes().starts_with(b"\0");
    if may_be_public && let Some(property) = object.field(&step.name)? {
        return Ok(property);
    }
    // A map that lacks the key `list` or `empty` must not answer with our `isList()` or `isEmpty()`.
    let is_map = AnyCollection::native(object).is_some_and(|ours| ours.is_keyed());
    let is_allowed = |name: &&Str| !is_map || object.class().overrides(&name.to_string());
    let getter = step
        .getters
        .iter()
        .flat_map(|(get, is)| [get, is])
        .filter(is_allowed)
        .find_map(|name| object.call_getter(name));
    getter.unwrap_or(Ok(Value::NULL))
}

/// Adds what the steps give for each entry of the container, and says whether it is one.
fn gather(steps: &[FieldStep], container: &Value, found: &mut Array) -> Result<bool> {
    check_stack()?;
    let mut entries = match container.as_object() {
        _ if container.is_iterable() => Reader::peek(container)?,
        Some(object) if object.class() == Class::standard() => object.public_properties()?.into(),
        _ => return Ok(false),
    };
    while let Some(entry) = entries.next()? {
        match follow(steps, entry.value)? {
            (inner, Some(rest)) => _ = gather(rest, &inner, found)?,
            (value, None) => found.push(value)?,
        }
    }
    Ok(true)
}
