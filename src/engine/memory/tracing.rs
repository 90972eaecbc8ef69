//! Telling the cycle collector which values we hold.

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::{c_int, c_void};

use crate::engine::ffi::zval;
use crate::engine::{Box, Value, Vec, Zend, ffi};
use crate::store::bits::Bits;
use crate::store::buffer::Buffer;
use crate::store::table::ordered::Table;
use crate::store::table::slot::Slot;
use crate::store::tree::CountedTree;

/// Reports each owned value exactly once. One too few leaks a cycle; one too many frees a live object.
pub trait Trace {
    fn trace(&self, tracer: &mut Tracer);

    /// True if there is certainly nothing to report.
    fn is_leaf(&self) -> bool {
        false
    }
}

pub struct Tracer<'a>(pub(in crate::engine) Purpose<'a>);

pub(in crate::engine) enum Purpose<'a> {
    /// Filling the collector's buffer.
    Collect(*mut c_void),
    /// Keeping the values alive a little longer than their holder.
    Retain(&'a mut Vec<Value>),
}

/// Answers a `get_gc` handler with what `trace` reports.
///
/// # Safety
/// `table` and `count` are the handler's own arguments.
pub(in crate::engine) unsafe fn report(
    table: *mut *mut zval,
    count: *mut c_int,
    trace: impl FnOnce(&mut Tracer),
) {
    // SAFETY: the buffer is PHP's, and is ours until the handler returns.
    unsafe {
        let buffer = ffi::zend_get_gc_buffer_create();
        trace(&mut Tracer(Purpose::Collect(buffer)));
        ffi::ds_gc_buffer_use(buffer, table, count);
    }
}

impl Trace for Value {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        if self.is_collectable() {
            match &mut tracer.0 {
                // SAFETY: the buffer is open, and copies the zval without counting it.
                Purpose::Collect(buffer) => unsafe { ffi::ds_gc_buffer_add(*buffer, self) },
                Purpose::Retain(values) => values.push(self.share()),
            }
        }
    }
}

/// Declares a struct that reports all its fields, so that none can be forgotten.
macro_rules! traced {
    ($(#[$meta:meta])* $vis:vis struct $name:ident $(<$param:ident>)? {
        $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty),* $(,)?
    }) => {
        $(#[$meta])*
        $vis struct $name $(<$param>)? {
            $($(#[$field_meta])* $field_vis $field: $type),*
        }

        impl $(<$param: $crate::engine::Trace>)? $crate::engine::Trace for $name $(<$param>)? {
            fn trace(&self, _tracer: &mut $crate::engine::Tracer) {
                $($crate::engine::Trace::trace(&self.$field, _tracer);)*
            }
        }
    };
    (nothing in $($type:ty),+) => {
        $(impl $crate::engine::Trace for $type {
            fn trace(&self, _: &mut $crate::engine::Tracer) {}
        })+
    };
}
pub(crate) use traced;

/// What is borrowed is in use, so the collector need not look inside.
impl<T: Trace> Trace for RefCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.try_borrow().iter().for_each(|value| value.trace(tracer));
    }
}

impl<T: Trace> Trace for OnceCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.get().iter().for_each(|value| value.trace(tracer));
    }
}

traced!(nothing in (), bool, u8, u16, u32, u64, usize, i64, crate::engine::Class, crate::store::kernels::Number);
traced!(nothing in crate::store::tickets::Tickets<Zend>);

/// What is `Copy` owns nothing.
impl<T: Copy> Trace for Cell<T> {
    fn trace(&self, _: &mut Tracer) {}
}

impl<T: Trace> Trace for Option<T> {
    fn trace(&self, tracer: &mut Tracer) {
        if let Some(value) = self {
            value.trace(tracer);
        }
    }
}

impl<A: Trace, B: Trace> Trace for (A, B) {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
        self.1.trace(tracer);
    }
}

impl<T: Trace + ?Sized> Trace for Box<T> {
    fn trace(&self, tracer: &mut Tracer) {
        (**self).trace(tracer);
    }
}

impl<T: Trace> Trace for Vec<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.iter().for_each(|item| item.trace(tracer));
    }
}

impl<T: Trace> Trace for Buffer<T, Zend> {
    fn trace(&self, tracer: &mut Tracer) {
        self.iter().for_each(|item| item.trace(tracer));
    }
}

impl<S: Trace + Slot> Trace for Table<S, Zend> {
    fn trace(&self, tracer: &mut Tracer) {
        self.iter().for_each(|slot| slot.trace(tracer));
    }
}

impl<T: Trace> Trace for CountedTree<T, Zend> {
    fn trace(&self, tracer: &mut Tracer) {
        self.for_each(&mut |item| item.trace(tracer));
    }
}

impl Trace for Bits<Zend> {
    fn trace(&self, _: &mut Tracer) {}

    fn is_leaf(&self) -> bool {
        true
    }
}
