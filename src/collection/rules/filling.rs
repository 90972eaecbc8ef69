//! The ways into a collection of any family, all of which pass its rules.

use crate::collection::{Admitted, Contents, Kind, Reader, Rules, This};
use crate::engine::{Array, Error, Object, Result, Str, Value, Vec, vec_with};

impl<C: Contents> This<C> {
    /// Adds one value to a collection without keys.
    #[inline(always)]
    pub fn add(&self, value: &Value) -> Result<()> {
        self.insert(&Value::NULL, value)
    }

    #[inline(never)]
    pub fn insert(&self, key: &Value, value: &Value) -> Result<()> {
        C::store(self, Rules::admit(self, key.read(), value.read())?)
    }

    #[inline(always)]
    pub fn add_each(&self, values: &[Value]) -> Result<()> {
        match values {
            [value] => self.add(value),
            _ => self.insert_all(&Array::list(values.len(), values.iter().map(Value::read))),
        }
    }

    /// Adds everything in an iterable. Under rules it is all or nothing.
    pub fn insert_all(&self, values: &Value) -> Result<()> {
        if !Rules::restrict(self)? {
            let is_nothing = values.as_array().is_some_and(Array::is_empty);
            return if is_nothing { Ok(()) } else { C::store_all(self, values) };
        }
        let admitted = self.admit_all(Reader::open(values, C::KEYED)?)?;
        self.store_together(admitted)
    }

    pub fn admit_all(&self, mut reader: Reader) -> Result<Vec<Admitted>> {
        let mut admitted = vec_with(reader.remaining().unwrap_or(0));
        while let Some(entry) = reader.next()? {
            admitted.push(Rules::admit(self, self.incoming_key(&reader, entry.key)?, entry.value)?);
        }
        Ok(admitted)
    }

    /// What the key of an entry from `reader` means here.
    #[inline]
    pub fn incoming_key(&self, reader: &Reader, key: Value) -> Result<Value> {
        if C::KEYED && reader.is_array() { self.key_from_array(key) } else { Ok(C::bulk_key(key)) }
    }

    /// An array cannot have the key `'10'`, so its 10 means that string if we hold it, or take only strings.
    pub fn key_from_array(&self, key: Value) -> Result<Value> {
        let Some(int) = key.as_int().filter(|_| self.kind != Kind::Record) else { return Ok(key) };
        let text = Str::of_int(int);
        let is_meant =
            Rules::take_only_string_keys(self)? || self.read(|contents| contents.has_string_key(&text));
        Ok(if is_meant { text.into() } else { key })
    }

    /// Runs the body of `__construct` or `__unserialize`, which an immutable collection allows once.
    #[inline]
    pub fn fill(&self, body: impl FnOnce() -> Result<()>) -> Result<()> {
        let was_sealed = self.sealed.replace(true);
        if !self.kind.is_immutable() {
            return body();
        }
        if was_sealed {
            return Err(Error::Immutable(self.class()).into());
        }
        // PHP code that runs meanwhile may hash what is there so far.
        let filled = body().and_then(|()| self.freeze());
        self.memo.set(0);
        filled
    }

    /// What a constructor does without values, for a mutable collection whose class has no rules to read.
    #[inline(always)]
    pub fn leave_empty_at_once(&self) -> Option<()> {
        (!self.kind.is_immutable() && self.rules.are_absent()).then(|| self.sealed.set(true))
    }

    /// A copy with `change` applied, made as `clone` makes it, but with no variable bound into it.
    pub fn changed_copy(&self, change: impl FnOnce(&Self) -> Result<()>) -> Result<Object> {
        if self.kind.is_immutable() {
            self.start_versions();
        }
        let state = self.copy();
        state.detach_references();
        let copy = self.sibling(state)?;
        let instance = Self::of(&copy).expect("a sibling has the same state");
        change(instance)?;
        if self.kind.is_immutable() {
            instance.freeze()?;
            instance.memo.set(0);
            drop(instance.contents.take_former_version());
        }
        Ok(copy)
    }
}
