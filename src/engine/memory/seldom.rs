//! An `Option` that is nearly always `None`.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

/// Dropping an empty one costs a single test. The compiler's own code would first save registers for the other case.
pub struct Seldom<T>(ManuallyDrop<Option<T>>);

impl<T> Default for Seldom<T> {
    #[inline(always)]
    fn default() -> Self {
        None.into()
    }
}

impl<T> From<Option<T>> for Seldom<T> {
    #[inline(always)]
    fn from(value: Option<T>) -> Self {
        Self(ManuallyDrop::new(value))
    }
}

impl<T> Deref for Seldom<T> {
    type Target = Option<T>;

    #[inline(always)]
    fn deref(&self) -> &Option<T> {
        &self.0
    }
}

impl<T> DerefMut for Seldom<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Option<T> {
        &mut self.0
    }
}

impl<T> Drop for Seldom<T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn release<T>(value: &mut Option<T>) {
            *value = None;
        }
        if self.is_some() {
            release(self);
        }
    }
}
