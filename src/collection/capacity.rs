//! The number that `capacity()` reports. It follows the rules of ext-ds 1.8, whatever is allocated.

use std::cell::Cell;

use crate::collection::Kind;
use crate::engine::{Error, Result};
use crate::store::MAX_LEN;

#[derive(Clone)]
pub struct Capacity {
    reported: Cell<u32>,
    /// How many buckets of ext-ds's hash table would be taken, counting removed entries.
    buckets: Cell<u32>,
}

impl Capacity {
    pub const MIN: usize = 8;

    #[inline]
    pub fn fitting(kind: Kind, len: usize) -> Self {
        let reported = Self::rounded(kind, len.max(Self::MIN)).min(MAX_LEN);
        Self { reported: Cell::new(reported as u32), buckets: Cell::new(len as u32) }
    }

    #[inline]
    fn rounded(kind: Kind, capacity: usize) -> usize {
        if kind.grows_by_half() { capacity } else { capacity.next_power_of_two() }
    }

    #[inline]
    pub fn get(&self) -> usize {
        self.reported.get() as usize
    }

    pub fn set(&self, capacity: usize) {
        self.reported.set(capacity.min(MAX_LEN) as u32);
    }

    pub fn set_like(&self, other: &Capacity) {
        self.reported.set(other.reported.get());
        self.buckets.set(other.buckets.get());
    }

    /// Follows `clear()`. A slice of a table can have less than the minimum, and keeps that.
    pub fn reset(&self) {
        self.set(self.get().min(Self::MIN));
        self.pack(0);
    }

    /// Forgets removed entries, as ext-ds does whenever it rebuilds its table.
    pub fn pack(&self, len: usize) {
        self.buckets.set(len as u32);
    }

    /// `allocate()`.
    pub fn allocate(&self, kind: Kind, requested: i64, len: usize) -> Result<()> {
        let capacity = usize::try_from(requested).map_err(|_| Error::NegativeCapacity(requested))?;
        if capacity > MAX_LEN {
            return Err(Error::ExcessiveCapacity(requested).into());
        }
        let capacity = Self::fitting(kind, capacity).get();
        if capacity > self.get() {
            self.set(capacity);
            self.pack(len);
        }
        Ok(())
    }

    /// Follows an addition of any size to a sequence or heap.
    #[inline(always)]
    pub fn grow(&self, kind: Kind, len: usize) {
        if len > self.get() {
            self.grow_past(kind, len);
        }
    }

    #[cold]
    fn grow_past(&self, kind: Kind, len: usize) {
        self.set(if kind.grows_by_half() {
            len.max(self.get() + self.get() / 2)
        } else {
            len.next_power_of_two()
        });
    }

    /// Follows additions of one value each.
    pub fn grow_stepwise(&self, kind: Kind, len: usize) {
        while self.get() < len.min(MAX_LEN) {
            self.grow_past(kind, self.get() + 1);
        }
    }

    #[inline(always)]
    pub fn has_free_bucket(&self) -> bool {
        self.buckets.get() < self.reported.get()
    }

    /// Precedes the addition of one entry to a table of `len`.
    #[inline(always)]
    pub fn take_bucket(&self, len: usize) {
        if !self.has_free_bucket() {
            self.free_buckets(len);
        }
        self.take_free_bucket();
    }

    #[inline(always)]
    pub fn take_free_bucket(&self) {
        self.buckets.set(self.buckets.get() + 1);
    }

    /// Follows the addition of `len` entries to an empty table.
    #[inline]
    pub fn fill_buckets(&self, len: usize) {
        while self.get() < len.min(MAX_LEN) {
            self.set(self.get() * 2);
        }
        self.pack(len);
    }

    #[cold]
    fn free_buckets(&self, len: usize) {
        if self.buckets.get() as usize <= len + len / 32 {
            self.set(self.get() * 2);
        }
        self.pack(len);
    }

    /// Follows a removal from the end of a table, which gives its buckets back.
    #[inline(always)]
    pub fn return_buckets(&self, count: usize, len: usize) {
        self.buckets.set(if len == 0 {
            0
        } else {
            self.buckets.get().saturating_sub(count as u32).max(len as u32)
        });
    }

    #[inline(always)]
    pub fn shrinks_at(&self, len: usize) -> bool {
        len <= self.get() / 4 && self.get() / 2 >= Self::MIN
    }

    /// Follows the removal of one entry, and says whether the capacity was halved.
    #[inline(always)]
    pub fn shrink(&self, len: usize) -> bool {
        let shrinks = self.shrinks_at(len);
        if shrinks {
            self.reported.set(self.reported.get() / 2);
            self.pack(len);
        }
        shrinks
    }

    /// Follows a change of any size.
    pub fn shrink_to_suit(&self, kind: Kind, len: usize) {
        self.grow(kind, len);
        while self.shrink(len) {}
        self.pack(len);
    }
}
