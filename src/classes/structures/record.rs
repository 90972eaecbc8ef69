//! `Ds\Record`: a Map with the keys of an array, whose entries are also properties and accessors.

use crate::collection::{HashedMap, MAP, RECORD, This};
use crate::engine::{Array, Error, Result, Str, Value, methods, vec_with};
use crate::method_sets::{common, maps};

/// `MyField` and `MyHTMLField` become `my_field` and `my_html_field`.
fn snake_case(name: &[u8]) -> Str {
    let mut field = vec_with(name.len() + 4);
    for (index, letter) in name.iter().enumerate() {
        let follows_word = index > 0 && name[index - 1] != b'_';
        let starts_word = || {
            !name[index - 1].is_ascii_uppercase() || name.get(index + 1).is_some_and(u8::is_ascii_lowercase)
        };
        if letter.is_ascii_uppercase() && follows_word && starts_word() {
            field.push(b'_');
        }
        field.push(letter.to_ascii_lowercase());
    }
    Str::new(&field)
}

pub fn call_accessor(this: &This<HashedMap>, name: &Str, arguments: &Array) -> Result<Value> {
    let accessor = ["get", "set", "has", "unset"].into_iter().find_map(|verb| {
        let field = name.bytes().strip_prefix(verb.as_bytes())?;
        field.first().is_some_and(|first| !first.is_ascii_lowercase()).then(|| (verb, snake_case(field)))
    });
    let (verb, field) = accessor.ok_or_else(|| Error::UndefinedMethod(this.class(), name.to_string()))?;
    let field: Value = match this.has(&field)? {
        true => field.into(),
        false => this.read(|hashed| hashed.key_spelled_like(&field)).unwrap_or_else(|| field.into()),
    };
    let expected = usize::from(verb == "set");
    if arguments.len() != expected {
        let (class, given, plural) = (this.class(), arguments.len(), if expected == 1 { "" } else { "s" });
        return Err(Error::ArgumentCount(format!(
            "{class}::{name}() expects exactly {expected} argument{plural}, {given} given"
        ))
        .into());
    }
    match verb {
        "get" => {
            let key = field.to_str()?;
            let missing =
                || Error::OutOfBounds(format!("{}::{name}(): Key \"{key}\" not found", this.class()));
            Ok(this.lookup(&field)?.ok_or_else(missing)?)
        }
        "has" => this.has(&field).map(Value::from),
        "set" => {
            this.insert(&field, &arguments.values().next().unwrap_or_default()).map(|()| this.object().into())
        }
        _ => this.take(&field).map(|_| this.object().into()),
    }
}

pub fn declare() {
    let accessors = methods! { this: &This<HashedMap>;
        fn __call(name: Str, arguments: &Array) -> Value {
            call_accessor(this, &name, arguments)?
        }
    };
    common::register(
        maps::hashed(common::collection(|| &RECORD))
            .extends(&MAP)
            .with_entries_as_properties()
            .methods(accessors),
    );
}
