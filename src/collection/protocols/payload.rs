//! The stored forms of collections. `docs/serialization.md` describes each layout.

use crate::collection::contents::pair;
use crate::collection::protocols::polyfill::{is_from_polyfill, polyfill_items};
use crate::collection::{Collection, Contents, Entry, Kind, Rules, SnapshotReader, This};
use crate::engine::{
    Array, Dumped, Error, Object, Restored, Result, Type, Value, check_stack, malformed, vec_with,
};

const TYPE_FIELDS: [&str; 2] = ["valueType", "keyType"];
const LIST_FIELD: &str = "list";
const PROPERTIES_FIELD: &str = "properties";

/// Adds a subclass's properties to a payload, other than those that it has as fields already.
pub fn add_properties(payload: &mut Array, object: &Object, except: &[&str]) {
    if object.class().is_user_defined() {
        let mut properties = object.properties();
        except.iter().for_each(|&name| drop(properties.take(&name.into())));
        if !properties.is_empty() {
            payload.set_field(PROPERTIES_FIELD, properties.into());
        }
    }
}

/// Restores a subclass's properties, and returns the numbered items. Any field other than the
/// properties and those in `known` is refused.
pub fn items(payload: &Array, object: &Object, known: &[&str]) -> Result<Array> {
    if payload.is_list() {
        return Ok(payload.clone());
    }
    let mut items = vec_with(payload.len());
    for (key, value) in payload.entries() {
        let is = |field: &str| key.as_str().is_some_and(|name| name.bytes() == field.as_bytes());
        if key.as_int() == Some(items.len() as i64) {
            items.push(value);
        } else if is(PROPERTIES_FIELD) && object.class().is_user_defined() {
            object.restore_properties(value.as_array().ok_or_else(malformed)?)?;
        } else if !known.iter().any(|field| is(field)) {
            return Err(malformed());
        }
    }
    Ok(Array::list(items.len(), items))
}

pub fn halves(item: &Value) -> Result<(Value, Value)> {
    pair::unpack(item).ok_or_else(malformed)
}

impl<C: Contents> This<C> {
    /// `__serialize()`.
    pub fn to_payload(&self) -> Result<Array> {
        check_stack()?;
        let callables = [
            (self.rules.has_hooks(), "hooks"),
            (self.read(C::has_comparator), "a comparator"),
            (self.rules.has_identity(), "an identity callback"),
        ];
        if let Some((_, callable)) = callables.into_iter().find(|(has, _)| *has) {
            return Err(Error::HoldsCallable(self.class(), callable).into());
        }
        let entries = self.entries()?;
        let as_pair =
            |entry: Entry| if C::KEYED { (entry.key, entry.value) } else { (entry.value, entry.key) };
        let mut payload = if C::PAIRED {
            Array::list_of_pairs(entries.len(), entries.map(as_pair))
        } else {
            entries.into_values()
        };
        for (field, name) in TYPE_FIELDS.into_iter().zip(self.rules.instance_type_names()) {
            name.into_iter().for_each(|name| payload.set_field(field, name.into()));
        }
        if self.stands_for_list() {
            payload.set_field(LIST_FIELD, true.into());
        }
        add_properties(&mut payload, &self.object(), &[]);
        Ok(payload)
    }

    /// `__unserialize()`. As in ext-ds, a collection that has entries gains these too.
    pub fn restore(&self, payload: &Value) -> Result<()> {
        self.fill(|| self.restore_fields(payload.as_array().ok_or_else(malformed)?))?;
        self.rules
            .set_waiting(None)
            .map_or(Ok(()), |waiting| waiting.resume.get()(&waiting.object, &waiting.data))
    }

    fn restore_fields(&self, payload: &Array) -> Result<()> {
        if is_from_polyfill(payload) {
            return self.restore_items(&polyfill_items(payload, self.kind)?);
        }
        if payload.is_list() {
            return self.restore_items(payload);
        }
        let types = TYPE_FIELDS.map(|field| payload.field(field));
        let is_sound =
            types.iter().flatten().all(|name| name.is(Type::Str)) && (C::KEYED || types[1].is_none());
        if !is_sound || !Rules::narrow(self, types.each_ref().map(|name| name.as_ref()?.as_str()))? {
            return Err(malformed());
        }
        match payload.field(LIST_FIELD) {
            Some(flag)
                if flag.is(Type::True)
                    && matches!(self.kind, Kind::Map | Kind::Record | Kind::ImmutableMap) =>
            {
                self.stand_for_list()
            }
            Some(_) => return Err(malformed()),
            None => {}
        }
        self.restore_items(&items(payload, &self.object(), &[TYPE_FIELDS[0], TYPE_FIELDS[1], LIST_FIELD])?)
    }

    fn restore_items(&self, items: &Array) -> Result<()> {
        if self.kind.is_sequence() {
            return self.insert_all(items);
        }
        if C::restore_at_once(self, items)? {
            return Ok(());
        }
        let mut admitted = vec_with(items.len());
        for item in items.values() {
            let (key, value) = match (C::PAIRED, C::KEYED) {
                (false, _) => (Value::NULL, item),
                (true, true) => halves(&item)?,
                (true, false) => halves(&item).map(|(value, priority)| (priority, value))?,
            };
            // A Record would convert any other key, perhaps into one that it has.
            if self.kind == Kind::Record && !key.is_among(Type::Int.bit() | Type::Str.bit()) {
                return Err(malformed());
            }
            admitted.push(Rules::admit(self, key, value)?);
        }
        if self.is_empty() {
            self.store_on_copy(&admitted, C::restore)
        } else {
            self.store_together(admitted)
        }
    }
}

impl<C: Contents> Restored for Collection<C> {
    fn restore_flat(this: &This<C>, values: &Array) -> Result<()> {
        if !C::PAIRED {
            return this.fill(|| this.restore_items(values));
        }
        let (pairs, []) = values.as_slice().ok_or_else(malformed)?.as_chunks::<2>() else {
            return Err(malformed());
        };
        let items = Array::list_of_pairs(pairs.len(), pairs.iter().map(|[a, b]| (a.read(), b.read())));
        this.fill(|| this.restore_items(&items))
    }
}

/// A list of Pairs, which is how maps are shown.
pub fn as_pairs(entries: SnapshotReader) -> Array {
    Array::list(entries.len(), entries.map(|entry| pair::new(entry.key, entry.value).into()))
}

impl<C: Contents> Dumped for Collection<C> {
    fn dump(this: &This<C>) -> Result<Array> {
        if C::KEYED { this.entries().map(as_pairs) } else { this.to_array() }
    }

    fn export(this: &This<C>) -> Result<Array> {
        this.to_payload()
    }
}
