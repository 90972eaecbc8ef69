//! Changing an array that is nested in others, without copying those that are not shared.

use std::mem::ManuallyDrop;

use crate::engine::{Array, Error, Result, Type, Value, ffi};

/// One change to the array that `keys` lead to. All keys are as `Array::key_for` gives them.
pub struct Edit<'a> {
    keys: &'a [Value],
    action: Action<'a>,
}

enum Action<'a> {
    Set(&'a Value, Value),
    Push(Value),
    Remove(&'a Value),
}

impl<'a> Edit<'a> {
    /// Without a key, the value is appended.
    pub fn set(keys: &'a [Value], key: Option<&'a Value>, value: Value) -> Self {
        let action = match key {
            Some(key) => Action::Set(key, value),
            None => Action::Push(value),
        };
        Self { keys, action }
    }

    pub fn remove(keys: &'a [Value], key: &'a Value) -> Self {
        Self { keys, action: Action::Remove(key) }
    }

    /// Returns what was displaced, or null. No PHP code runs unless it fails.
    pub fn apply(self, array: &mut Value) -> Result<Value> {
        // SAFETY: we may write the value.
        unsafe { self.apply_at(array) }
    }

    /// # Safety
    /// `slot` is a defined zval. Unless it is a reference, we may write it.
    pub(in crate::engine) unsafe fn apply_at(self, mut slot: *mut Value) -> Result<Value> {
        let not_an_array = || Error::Type("An array was replaced while it was being written to".into());
        let mut keys = self.keys.iter();
        // SAFETY: each array is made unshared in its slot before we go inside it, so the alias
        // never needs to copy it. An array stays an array, which suits any typed reference.
        let mut array = unsafe {
            loop {
                if (*slot).is(Type::Reference) {
                    slot = (*slot).pointer::<ffi::RefcountHeader>().add(1).cast();
                }
                (*slot).as_array().ok_or_else(not_an_array)?;
                ffi::ds_array_prepare_write(slot);
                let array = ManuallyDrop::new(Array(Value::assume_owned((*slot).bits, (*slot).info.get())));
                match keys.next() {
                    Some(key) => slot = array.find(key).ok_or_else(not_an_array)?.as_ptr(),
                    None => break array,
                }
            }
        };
        match self.action {
            Action::Set(key, value) => Ok(array.replace(key, value)),
            Action::Push(value) => array.push(value).map(|()| Value::NULL),
            Action::Remove(key) => Ok(array.take(key).unwrap_or_default()),
        }
    }
}
