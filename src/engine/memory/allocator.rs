//! PHP's request allocator, so that `memory_limit` counts our buffers and a fatal error leaks none.

use std::alloc::Layout;
use std::ptr::NonNull;

use allocator_api2::alloc::{AllocError, Allocator};

use crate::engine::ffi;

/// What PHP's allocator guarantees.
const ALIGNMENT: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Zend;

pub type Vec<T> = allocator_api2::vec::Vec<T, Zend>;
pub type Box<T> = allocator_api2::boxed::Box<T, Zend>;

pub fn vec_with<T>(capacity: usize) -> Vec<T> {
    Vec::with_capacity_in(capacity, Zend)
}

pub fn vec_of<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = items.into_iter();
    let mut vec = vec_with(items.size_hint().0);
    vec.extend(items);
    vec
}

/// Boxes a value as a trait object. `unsize` is always `|value| value`.
pub fn boxed_as<T, U: ?Sized>(value: T, unsize: fn(&mut T) -> &mut U) -> Box<U> {
    let whole = Box::leak(Box::new_in(value, Zend));
    let address = (&raw mut *whole).cast::<()>();
    let wide = unsize(whole);
    assert!((&raw mut *wide).cast() == address && size_of_val(wide) == size_of::<T>());
    // SAFETY: as asserted, `wide` is the whole of the block that was just leaked.
    unsafe { Box::from_raw_in(wide, Zend) }
}

// SAFETY: blocks stay valid until freed or the request ends, and no value outlives its request.
// A block with a stricter alignment is padded, and the byte before it says by how much.
unsafe impl Allocator for Zend {
    #[inline]
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the padding is at least one byte and at most the alignment, which was added.
        let block = unsafe {
            if layout.size() == 0 {
                std::ptr::without_provenance_mut(layout.align())
            } else if layout.align() <= ALIGNMENT {
                ffi::ds_allocate(layout.size())
            } else {
                let start = ffi::ds_allocate(layout.size() + layout.align());
                let padding = layout.align() - start.addr() % layout.align();
                start.add(padding - 1).write(u8::try_from(padding).map_err(|_| AllocError)?);
                start.add(padding)
            }
        };
        with_size(block, layout)
    }

    #[inline]
    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        if layout.size() == 0 {
            return;
        }
        // SAFETY: `allocate` made this block for this layout.
        unsafe {
            let padding = if layout.align() <= ALIGNMENT { 0 } else { block.sub(1).read() };
            ffi::ds_free(block.as_ptr().sub(padding.into()));
        }
    }

    unsafe fn grow(&self, block: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        if old.align().max(new.align()) > ALIGNMENT {
            return Err(AllocError);
        }
        // SAFETY: an empty block holds nothing to keep. Any other has no padding, so it is what
        // PHP handed out.
        unsafe {
            if old.size() == 0 || new.size() == 0 {
                self.deallocate(block, old);
                return self.allocate(new);
            }
            with_size(ffi::ds_reallocate(block.as_ptr(), old.size(), new.size()), new)
        }
    }

    unsafe fn shrink(
        &self,
        block: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: `grow` works in either direction.
        unsafe { self.grow(block, old, new) }
    }
}

#[inline]
fn with_size(block: *mut u8, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
    Ok(NonNull::slice_from_raw_parts(NonNull::new(block).ok_or(AllocError)?, layout.size()))
}
