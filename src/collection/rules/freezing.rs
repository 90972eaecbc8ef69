//! Cutting arrays loose from the PHP references inside them, for keys and for immutable collections.

use crate::engine::{Array, Result, Type, Value, check_stack};

const MAY_BE_BOUND: u16 = Type::Array.bit() | Type::Reference.bit();

/// One pass over any number of values, which may share their arrays.
#[derive(Default)]
pub struct Freezer {
    /// By address, each costly array and what became of it, so that none is searched twice.
    known: Option<Array>,
    steps: usize,
}

impl Freezer {
    /// A copy that no variable is bound into, if one may be bound into this.
    #[inline(always)]
    pub fn frozen(&mut self, value: &Value) -> Result<Option<Value>> {
        if value.is_among(MAY_BE_BOUND) { self.frozen_inside(value) } else { Ok(None) }
    }

    fn frozen_inside(&mut self, value: &Value) -> Result<Option<Value>> {
        match value.as_array() {
            Some(array) if array.is_counted() => self.frozen_array(array),
            None if value.is(Type::Reference) => {
                let plain = value.read();
                Ok(Some(self.frozen(&plain)?.unwrap_or(plain)))
            }
            _ => Ok(None),
        }
    }

    fn frozen_array(&mut self, array: &Array) -> Result<Option<Value>> {
        const COSTLY: usize = 64;
        let address = Value::from(array.payload() as i64);
        if let Some(known) = self.known.as_ref().and_then(|known| known.get(&address)) {
            let outcome = known.as_array().and_then(Array::halves).map(|(_, outcome)| outcome.read());
            return Ok(outcome.filter(|outcome| !outcome.is_null()));
        }
        let (start, mut copy) = (self.steps, None);
        self.steps += array.len();
        for (key, element) in array.borrowed_entries() {
            if element.is_among(MAY_BE_BOUND)
                && let Some(plain) = check_stack().and_then(|()| self.frozen_inside(element))?
            {
                copy.get_or_insert_with(|| array.clone()).replace(&key, plain);
            }
        }
        let copy = copy.map(Value::from);
        if self.steps - start > COSTLY {
            let known = Array::pair(array.read(), copy.clone().into());
            self.known.get_or_insert_with(Array::empty).replace(&address, known.into());
        }
        Ok(copy)
    }
}

/// Whether a short search shows that `Freezer` would leave the array as it is.
#[inline(never)]
pub fn is_plainly_frozen(array: &Array) -> bool {
    fn search(array: &Array, levels: usize, steps: &mut usize) -> bool {
        if !array.is_counted() {
            return true;
        }
        let Some(left) = steps.checked_sub(array.len()).filter(|_| levels > 0) else { return false };
        *steps = left;
        array.borrowed_entries().all(|(_, element)| {
            element.as_array().map_or(!element.is(Type::Reference), |inner| search(inner, levels - 1, steps))
        })
    }
    search(array, 4, &mut 64)
}

/// A value that nothing outside can change once it is stored, objects aside.
#[inline(always)]
pub fn frozen_value(key: Value) -> Result<Value> {
    #[cold]
    fn stable_array(array: Value) -> Result<Value> {
        Ok(Freezer::default().frozen(&array)?.unwrap_or(array))
    }
    if key.is(Type::Array) { stable_array(key) } else { Ok(key) }
}
