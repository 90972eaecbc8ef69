//! The ways into a collection of any family, all of which pass its rules.

use super::{Admitted, Contents, Reader, Rules, This};
use crate::engine::{Array, Error, Object, Result, Value, Vec, vec_with};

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
        self.store_together(admitted, C::store)
    }

    pub fn admit_all(&self, mut reader: Reader) -> Result<Vec<Admitted>> {
        let mut admitted = vec_with(reader.remaining().unwrap_or(0));
        while let Some(entry) = reader.next()? {
            admitted.push(Rules::admit(self, C::bulk_key(entry.key), entry.value)?);
        }
        Ok(admitted)
    }

    /// Runs the body of `__construct` or `__unserialize`, which an immutable collection allows once.
    #[inline]
    pub fn fill(&self, body: impl FnOnce() -> Result<()>) -> Result<()> {
        if !self.kind.is_immutable() {
            return body();
        }
        if self.sealed.replace(true) {
            return Err(Error::Immutable(self.class()).into());
        }
        // PHP code that runs meanwhile may hash what is there so far.
        let filled = body();
        self.memo.set(0);
        filled
    }

    /// A copy with `change` applied, made as `clone` makes it.
    pub fn changed_copy(&self, change: impl FnOnce(&Self) -> Result<()>) -> Result<Object> {
        let copy = self.sibling(self.copy())?;
        let instance = Self::of(&copy).expect("a sibling has the same state");
        change(instance)?;
        if self.kind.is_immutable() {
            instance.memo.set(0);
        }
        Ok(copy)
    }
}
