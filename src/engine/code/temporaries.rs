//! The strings and arrays that an evaluation makes.

use std::cell::{Cell, RefCell};

use crate::engine::code::peeked::Peeked;
use crate::engine::{Value, Vec, ffi, vec_with};
use crate::store::lanes::BATCH;

/// Owns what an evaluation makes. Dropping it ends the life of every [`Peeked`].
pub struct Temporaries {
    values: RefCell<Vec<Value>>,
    bytes: Cell<usize>,
    /// Room in which a string is put together.
    pub text: RefCell<Vec<u8>>,
}

impl Default for Temporaries {
    #[inline]
    fn default() -> Self {
        Self { values: vec_with(0).into(), bytes: 0.into(), text: vec_with(0).into() }
    }
}

/// A result that is still held elsewhere has only changed hands, as that of a call would have.
impl Drop for Temporaries {
    #[inline]
    fn drop(&mut self) {
        if !self.values.get_mut().is_empty() {
            self.values.get_mut().drain(..).for_each(Value::hand_over);
        }
    }
}

impl Temporaries {
    /// No string is made from a longer one, since a real call might never have been made.
    pub const LONGEST_TEXT: usize = 1 << 12;
    const BUDGET: usize = 1 << 18;

    /// Precedes a step that makes a value for each lane.
    pub fn expect_batch(&self) {
        self.values.borrow_mut().reserve(BATCH);
    }

    /// Declines once a batch has made enough, so that it needs little more memory than single calls.
    #[inline(always)]
    pub fn keep(&self, value: Value) -> Option<Peeked> {
        const PER_ELEMENT: usize = 40;
        let peeked = Peeked::of(&value);
        if !value.is_counted() {
            return Some(peeked);
        }
        let size = peeked.bytes().map(<[u8]>::len).or(peeked.with_array(|array| array.len() * PER_ELEMENT));
        self.bytes.set(self.bytes.get() + size.unwrap_or(0));
        self.values.borrow_mut().push(value);
        (self.bytes.get() <= Self::BUDGET).then_some(peeked)
    }
}

/// An array with string keys, from which others with the same keys are made without hashing them.
#[derive(Clone, Copy)]
pub struct Shape(Peeked);

impl Shape {
    pub fn of(array: Peeked) -> Option<Shape> {
        // SAFETY: the array is alive.
        array.with_array(|table| unsafe { ffi::ds_is_shape(table.raw()) })?.then_some(Shape(array))
    }

    /// `value` gives the element at each position.
    #[inline(always)]
    pub fn filled(self, mut value: impl FnMut(usize) -> Peeked) -> Value {
        let model = self.0.bits as *const ffi::zend_array;
        // SAFETY: the copy has a bucket for each position, whose value it does not own until it is written here.
        unsafe {
            let array = Value::filled_by(|result| ffi::ds_array_like(result, model));
            let buckets = (*array.pointer::<ffi::zend_array>()).__bindgen_anon_1.arData;
            for position in 0..(*model).nNumUsed as usize {
                value(position).to_value().move_to(buckets.add(position).cast());
            }
            array
        }
    }
}
