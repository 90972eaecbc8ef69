//! A contiguous sequence with room at both ends.
#![allow(unsafe_code)]

use std::alloc::{Layout, handle_alloc_error};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};
use std::ptr::{self, NonNull};

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::lanes::Lanes;

const MIN_CAPACITY: usize = 8;

/// A double-ended queue that is always one slice, so kernels are plain loops.
///
/// The allocation holds `front` vacant places, `len` elements starting at
/// `first`, and then `room - len` vacant places.
pub struct Buffer<T, A: Memory> {
    first: NonNull<T>,
    len: usize,
    room: usize,
    front: usize,
    owns: PhantomData<(T, A)>,
}

impl<T, A: Memory> Buffer<T, A> {
    pub const fn new() -> Self {
        const { assert!(size_of::<T>() > 0) };
        Self { first: NonNull::dangling(), len: 0, room: 0, front: 0, owns: PhantomData }
    }

    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        if capacity == 0 {
            return Self::new();
        }
        let layout = Self::layout(capacity);
        let block = A::default().allocate(layout).unwrap_or_else(|_| handle_alloc_error(layout));
        Self { first: block.cast(), len: 0, room: capacity, front: 0, owns: PhantomData }
    }

    /// How many elements fit without another allocation.
    pub fn capacity(&self) -> usize {
        self.front + self.room
    }

    /// Declines if that would need room to be made.
    #[inline(always)]
    pub fn try_push_back(&mut self, make: impl FnOnce() -> T) -> Option<()> {
        let (first, len) = (self.first, self.len);
        (len < self.room).then(|| {
            // SAFETY: `len < room`, so the place is allocated and vacant.
            unsafe { first.add(len).write(make()) };
            self.len = len + 1;
        })
    }

    #[inline(always)]
    pub fn try_push_front(&mut self, make: impl FnOnce() -> T) -> Option<()> {
        // SAFETY: `front > 0`, so the place before `first` is allocated and vacant.
        (self.front > 0).then(|| unsafe {
            self.first.sub(1).write(make());
            self.take_in_front(1);
        })
    }

    #[inline(always)]
    pub fn push_back(&mut self, value: T) {
        self.reserve(1);
        // SAFETY: the place has just been reserved.
        unsafe { self.first.add(self.len).write(value) };
        self.len += 1;
    }

    #[inline(always)]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let count = items.len();
        self.reserve(count);
        let (first, mut len) = (self.first, self.len);
        for item in items.take(count) {
            // SAFETY: that many places have been reserved.
            unsafe { first.add(len).write(item) };
            len += 1;
        }
        self.len = len;
    }

    /// Pushes what `make` gives for each of the lanes.
    #[inline(always)]
    pub fn extend_from_lanes(&mut self, lanes: Lanes, make: impl Fn(usize) -> T) {
        self.reserve(lanes.len());
        let (first, mut len) = (self.first, self.len);
        lanes.each(|lane| {
            // SAFETY: a place has been reserved for each lane.
            unsafe { first.add(len).write(make(lane)) };
            len += 1;
        });
        self.len = len;
    }

    #[inline(always)]
    pub fn push_front(&mut self, value: T) {
        self.reserve_front(1);
        self.try_push_front(|| value);
    }

    #[inline]
    pub fn pop_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: this was the last element, and `len` no longer covers it.
        Some(unsafe { self.first.add(self.len).read() })
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        // SAFETY: there is a first element; it is read once and then given up.
        unsafe {
            let value = self.first.read();
            self.give_up_front(1);
            Some(value)
        }
    }

    /// Moves all of `other` in at `index`.
    pub fn insert_all(&mut self, index: usize, mut other: Self) {
        let count = other.len;
        // SAFETY: the gap is filled at once, from elements that `other` then forgets.
        unsafe { self.open_gap(index, count).copy_from_nonoverlapping(other.first, count) };
        other.len = 0;
    }

    pub fn remove(&mut self, index: usize) -> T {
        assert!(index < self.len);
        // SAFETY: the index is in range, and the gap that the read leaves is closed.
        unsafe {
            let value = self.first.add(index).read();
            self.close_gap(index..index + 1);
            value
        }
    }

    pub fn remove_range(&mut self, range: Range<usize>) -> Self {
        let count = self[range.clone()].len();
        let mut removed = Self::with_capacity(count);
        // SAFETY: indexing checked the range, `removed` has room for it, and the gap is closed.
        unsafe {
            removed.first.copy_from_nonoverlapping(self.first.add(range.start), count);
            removed.len = count;
            self.close_gap(range);
        }
        removed
    }

    /// Moves the first `count` elements to the back, in time proportional to the shorter part.
    pub fn rotate_left(&mut self, count: usize) {
        let rest = self.len - count;
        if count.min(rest) > self.len / 8 {
            self[..].rotate_left(count);
        } else if count <= rest {
            self.reserve(count);
            for _ in 0..count {
                let value = self.pop_front().expect("count is within the length");
                self.push_back(value);
            }
        } else {
            self.reserve_front(rest);
            for _ in 0..rest {
                let value = self.pop_back().expect("rest is within the length");
                self.push_front(value);
            }
        }
    }

    #[inline]
    pub fn reserve(&mut self, count: usize) {
        if self.room - self.len < count {
            self.make_room_behind(count);
        }
    }

    /// Makes room for one more, by doubling: fewer copies, for a buffer whose size matters less.
    #[inline(always)]
    pub fn reserve_one_generously(&mut self) {
        if self.len == self.room {
            self.make_room_behind(self.len.max(1));
        }
    }

    #[inline]
    fn reserve_front(&mut self, count: usize) {
        if self.front < count {
            self.make_room_in_front(count);
        }
    }

    /// Gives memory back once most of it is unused.
    pub fn trim(&mut self) {
        let wanted = (self.len * 2).max(MIN_CAPACITY);
        if self.capacity() > (wanted * 4).max(256) {
            self.slide_to(0);
            self.resize_allocation(wanted);
        }
    }

    /// Grows by half unless sliding frees half the length, which keeps both ends amortised O(1).
    #[inline]
    fn grow_for(&mut self, count: usize) {
        let needed = self.len.checked_add(count).expect("capacity overflow");
        let capacity = self.capacity();
        if capacity < needed.saturating_add(self.len / 2) {
            self.resize_allocation(needed.max(capacity + capacity / 2).max(MIN_CAPACITY));
        }
    }

    #[cold]
    fn make_room_behind(&mut self, count: usize) {
        self.grow_for(count);
        // Some room stays in front if there was any, for pushes that alternate ends.
        self.slide_to(self.front.min((self.capacity() - self.len - count) / 4));
    }

    #[cold]
    fn make_room_in_front(&mut self, count: usize) {
        let behind = self.room - self.len;
        self.grow_for(count);
        let spare = self.capacity() - self.len - count;
        self.slide_to(count + spare - behind.min(spare / 4));
    }

    fn slide_to(&mut self, front: usize) {
        let capacity = self.capacity();
        assert!(front + self.len <= capacity);
        if front != self.front {
            // SAFETY: the assertion keeps the target inside the allocation; `copy_to` may overlap.
            unsafe {
                let target = self.first.sub(self.front).add(front);
                self.first.copy_to(target, self.len);
                self.first = target;
            }
            (self.front, self.room) = (front, capacity - front);
        }
    }

    #[inline]
    fn resize_allocation(&mut self, capacity: usize) {
        assert!(capacity >= self.front + self.len && capacity > 0);
        let (old, new) = (Self::layout(self.capacity()), Self::layout(capacity));
        // SAFETY: a non-empty block starts `front` places before `first` and has layout `old`.
        // The new block keeps the elements at the same offset, as asserted.
        unsafe {
            let start = self.first.sub(self.front).cast();
            let block = match old.size() {
                0 => A::default().allocate(new),
                size if size < new.size() => A::default().grow(start, old, new),
                _ => A::default().shrink(start, old, new),
            };
            let block = block.unwrap_or_else(|_| handle_alloc_error(new));
            self.first = block.cast::<T>().add(self.front);
        }
        self.room = capacity - self.front;
    }

    fn layout(capacity: usize) -> Layout {
        Layout::array::<T>(capacity).expect("capacity overflow")
    }

    /// Shifts the shorter side to make `count` places at `index`.
    ///
    /// # Safety
    /// The caller initialises those places before anything else happens.
    unsafe fn open_gap(&mut self, index: usize, count: usize) -> NonNull<T> {
        assert!(index <= self.len);
        let after = self.len - index;
        // SAFETY: each branch reserves the room that it shifts into.
        unsafe {
            if index < after {
                self.reserve_front(count);
                self.take_in_front(count);
                self.first.copy_from(self.first.add(count), index);
            } else {
                self.reserve(count);
                self.first.add(index).copy_to(self.first.add(index + count), after);
                self.len += count;
            }
            self.first.add(index)
        }
    }

    /// # Safety
    /// `gap` is within the length, and its elements have been moved out.
    unsafe fn close_gap(&mut self, gap: Range<usize>) {
        let after = self.len - gap.end;
        // SAFETY: both copies stay among the first `len` places.
        unsafe {
            if gap.start < after {
                self.first.copy_to(self.first.add(gap.len()), gap.start);
                self.give_up_front(gap.len());
            } else {
                self.first.add(gap.end).copy_to(self.first.add(gap.start), after);
                self.len -= gap.len();
            }
        }
    }

    /// # Safety
    /// `count <= front`, and the caller initialises the new places.
    #[inline]
    unsafe fn take_in_front(&mut self, count: usize) {
        // SAFETY: the caller keeps this inside the allocation.
        self.first = unsafe { self.first.sub(count) };
        self.front -= count;
        self.room += count;
        self.len += count;
    }

    /// # Safety
    /// `count <= len`, and the first `count` elements have been moved out.
    #[inline]
    unsafe fn give_up_front(&mut self, count: usize) {
        // SAFETY: the caller keeps this inside the allocation.
        self.first = unsafe { self.first.add(count) };
        self.front += count;
        self.room -= count;
        self.len -= count;
    }

    /// Collects `items` into one allocation of exactly their number.
    #[inline(always)]
    pub fn from_exact(items: impl ExactSizeIterator<Item = T>) -> Self {
        Self::collect(items.len(), items)
    }

    /// Collects as many of `items` as fit.
    #[inline(always)]
    pub fn collect(capacity: usize, items: impl Iterator<Item = T>) -> Self {
        let mut buffer = Self::with_capacity(capacity);
        let (first, mut len) = (buffer.first, 0);
        for item in items.take(buffer.room) {
            // SAFETY: `take` keeps `len` below `room`.
            unsafe { first.add(len).write(item) };
            len += 1;
        }
        buffer.len = len;
        buffer
    }
}

/// Pushes onto a vector that has room. Unlike `Vec::push`, this makes the item in its place.
#[inline(always)]
pub fn push_within_capacity<T, A: Memory>(vec: &mut Vec<T, A>, make: impl FnOnce() -> T) -> Option<()> {
    let len = vec.len();
    // SAFETY: the place is allocated and vacant, and is counted once written.
    (len < vec.capacity()).then(|| unsafe {
        vec.as_mut_ptr().add(len).write(make());
        vec.set_len(len + 1);
    })
}

/// As `extend_from_slice`, which on these vectors pushes the items one by one.
#[inline(always)]
pub fn append<T: Copy, A: Memory>(vec: &mut Vec<T, A>, items: &[T]) {
    vec.reserve(items.len());
    // SAFETY: the places have been reserved, and are counted once written.
    unsafe {
        vec.as_mut_ptr().add(vec.len()).copy_from_nonoverlapping(items.as_ptr(), items.len());
        vec.set_len(vec.len() + items.len());
    }
}

/// As `truncate`, for items that need no dropping, which then need not be read either.
pub(super) fn forget_from<T, A: Memory>(vec: &mut Vec<T, A>, len: usize) {
    // SAFETY: the vector only gets shorter.
    unsafe { vec.set_len(len.min(vec.len())) };
}

impl<T, A: Memory> Default for Buffer<T, A> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone, A: Memory> Clone for Buffer<T, A> {
    /// Leaves a little room, since a shared buffer is cloned in order to be written to.
    fn clone(&self) -> Self {
        Self::collect(self.room.min(self.len + self.len / 16 + 4), self.iter().cloned())
    }
}

impl<T, A: Memory> Deref for Buffer<T, A> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: `len` elements are initialised from `first`.
        unsafe { std::slice::from_raw_parts(self.first.as_ptr(), self.len) }
    }
}

impl<T, A: Memory> DerefMut for Buffer<T, A> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and `self` is borrowed exclusively.
        unsafe { std::slice::from_raw_parts_mut(self.first.as_ptr(), self.len) }
    }
}

impl<T, A: Memory> Drop for Buffer<T, A> {
    #[inline]
    fn drop(&mut self) {
        if self.capacity() > 0 {
            // SAFETY: the elements and the block are ours, and neither is used again.
            unsafe {
                ptr::drop_in_place(&raw mut **self);
                let start = self.first.sub(self.front).cast();
                A::default().deallocate(start, Self::layout(self.capacity()));
            }
        }
    }
}
