//! Turning entries into PHP arrays and JSON, which have fewer kinds of key.

use crate::collection::{Contents, Kind, SnapshotReader, This};
use crate::engine::{Array, Class, Error, KeySlot, Result, Str, Thrown, Type, Value, View, check_stack};

/// How keys are converted, and whom an error names.
#[derive(Clone, Copy)]
pub struct ArrayKeys {
    owner: Option<Class>,
    for_json: bool,
    /// As in ext-ds: PHP's own errors, and keys that an array takes for one are merged.
    is_lenient: bool,
}

impl ArrayKeys {
    /// For the entries of this value.
    pub fn of(owner: &Value) -> Self {
        Self { owner: owner.as_object().map(|object| object.class()), for_json: false, is_lenient: false }
    }

    pub fn for_json(self) -> Self {
        Self { for_json: true, ..self }
    }

    #[cold]
    fn refusal(self, reason: String) -> String {
        let owner = self.owner.map_or_else(|| "the data".into(), |class| class.to_string());
        format!("Cannot convert {owner} to {}: {reason}", if self.for_json { "JSON" } else { "an array" })
    }

    /// What stands for the key, if it has a form of its own here.
    fn own_form(self, key: &Value) -> Option<Value> {
        match key.view() {
            View::Object(object) => object.backing_value(),
            View::Float(float) if self.for_json => Some(Str::of_float(float + 0.0).into()),
            _ => None,
        }
    }

    /// The key as an array has it. An error handler may run.
    pub fn convert(self, key: &Value) -> Result<Value> {
        match self.own_form(key) {
            Some(form) => Array::key_for(&form),
            None if !self.is_lenient && key.is_among(Type::Array.bit() | Type::Object.bit()) => {
                Err(Error::Type(self.refusal(format!("it has a key of type {}", key.debug_type()))).into())
            }
            None => Array::key_for(key),
        }
    }

    #[cold]
    fn clash(self, key: &Value) -> Thrown {
        key.to_str().map_or_else(
            |thrown| thrown,
            |text| Error::Value(self.refusal(format!("two of its keys would both become \"{text}\""))).into(),
        )
    }

    pub fn array(self, entries: SnapshotReader) -> Result<Array> {
        if let Some(hashed) = entries.as_map()
            && hashed.table.iter().zip(0..).all(|(slot, index)| slot.key().as_int() == Some(index))
        {
            return Ok(Array::list(hashed.len(), hashed.table.iter().map(|slot| slot.value().read())));
        }
        let mut array = Array::with_capacity(entries.len());
        // A table's keys are distinct, and so are the array's until one has to be converted.
        let copied = entries.as_map().map_or(0, |hashed| {
            hashed
                .table
                .iter()
                .take_while(|slot| array.try_add_absent(&slot.key(), slot.value()).is_some())
                .count()
        });
        let mut may_merge = self.is_lenient;
        for entry in entries.skipping(copied) {
            may_merge &= self.own_form(&entry.key).is_none();
            let (key, len) = (self.convert(&entry.key)?, array.len());
            array.replace(&key, entry.value);
            if array.len() == len && !may_merge {
                return Err(self.clash(&key));
            }
        }
        Ok(array)
    }
}

/// What `json_encode()` writes as an object with these members.
pub fn json_object(members: Array) -> Value {
    // It would skip such a property as private. An array with a string key is written as an object anyway.
    let is_hidden = |key: &Value| key.as_str().is_some_and(|name| name.bytes().starts_with(b"\0"));
    if members.borrowed_entries().any(|(key, _)| is_hidden(&key)) {
        members.into()
    } else {
        members.into_object().into()
    }
}

impl<C: Contents> This<C> {
    fn array_keys(&self) -> ArrayKeys {
        ArrayKeys { owner: Some(self.class()), for_json: false, is_lenient: self.kind == Kind::Map }
    }

    pub fn to_array(&self) -> Result<Array> {
        match self.entries()? {
            SnapshotReader::List { list, .. } if self.kind == Kind::Stack => Ok(list.to_reversed_array()),
            entries if C::KEYED => self.array_keys().array(entries),
            entries => Ok(entries.into_values()),
        }
    }

    /// `jsonSerialize()`.
    pub fn to_json(&self) -> Result<Value> {
        check_stack()?;
        if !C::KEYED {
            return self.to_array().map(Value::from);
        }
        let mut members = self.array_keys().for_json().array(self.entries()?)?;
        if self.kind == Kind::Record && self.class().is_user_defined() {
            members = with_properties(self.object().public_properties()?, members);
        }
        Ok(match self.kind {
            _ if self.stands_for_list() && members.is_list() => members.into(),
            Kind::Map => members.into_object().into(),
            _ => json_object(members),
        })
    }
}

/// A declared property hides the entry of its name, unless it has no value to show.
fn with_properties(mut properties: Array, entries: Array) -> Array {
    if properties.is_empty() {
        return entries;
    }
    for (key, value) in entries.entries() {
        if properties.get(&key).is_none_or(|property| property.is_null()) {
            properties.replace(&key, value);
        }
    }
    properties
}
