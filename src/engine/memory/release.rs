//! Freeing chains of nested objects of any length in bounded stack.
//!
//! Past a small depth, an object's values are kept alive on a list while it is freed, and the
//! enclosing object releases them afterwards.

use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use crate::engine::memory::tracing::Purpose;
use crate::engine::{Box, Trace, Tracer, Value, Vec, Zend, ffi, vec_with};

const MAX_DEPTH: u32 = 64;

struct Nesting {
    /// How many releases are in progress on `fiber`. Destructors can switch to another, which
    /// has a stack of its own and counts from zero.
    depth: Cell<u32>,
    fiber: Cell<*mut c_void>,
    /// On the heap, since a fatal error abandons the stack.
    postponed: Cell<*mut Vec<Value>>,
    is_collector_held: Cell<bool>,
    collector_run: Cell<u64>,
    is_collecting: Cell<bool>,
}

thread_local! {
    static NESTING: Nesting = const {
        Nesting { depth: Cell::new(0), fiber: Cell::new(ptr::null_mut()), postponed: Cell::new(ptr::null_mut()), is_collector_held: Cell::new(false), collector_run: Cell::new(0), is_collecting: Cell::new(false) }
    };
}

/// Calls `free`, after retaining what `trace` reports if releases are already deeply nested.
#[inline]
pub(in crate::engine) fn free_in_bounded_stack(trace: impl FnOnce(&mut Tracer), free: impl FnOnce()) {
    NESTING.with(|nesting| {
        let fiber = ffi::ds_current_fiber();
        let depth = if nesting.fiber.replace(fiber) == fiber { nesting.depth.get() } else { 0 };
        nesting.depth.set(depth + 1);
        if depth >= MAX_DEPTH {
            nesting.postpone(trace);
            free();
        } else {
            free();
            while let Some(value) = nesting.next_postponed() {
                drop(value);
            }
        }
        nesting.fiber.set(fiber);
        nesting.depth.set(depth);
    });
}

/// Drops values that an object's own tracing does not report, and that may hold more such objects.
pub fn drop_in_bounded_stack(values: impl Trace) {
    let values = RefCell::new(Some(values));
    free_in_bounded_stack(|tracer| values.trace(tracer), || drop(values.take()));
}

impl Nesting {
    #[cold]
    fn postpone(&self, trace: impl FnOnce(&mut Tracer)) {
        if self.postponed.get().is_null() {
            self.postponed.set(Box::leak(Box::new_in(vec_with(8), Zend)));
        }
        // SAFETY: the list is alive, and tracing runs no code that could reach it.
        trace(&mut Tracer(Purpose::Retain(unsafe { &mut *self.postponed.get() })));
    }

    #[inline]
    fn next_postponed(&self) -> Option<Value> {
        // SAFETY: the pointer is null or the list that `postpone` made, which is freed once empty.
        unsafe {
            let value = self.postponed.get().as_mut()?.pop();
            if value.is_none() {
                drop(Box::from_raw_in(self.postponed.replace(ptr::null_mut()), Zend));
            }
            value
        }
    }
}

/// Forgets what a fatal error in the previous request may have left.
pub(in crate::engine) fn start_request() {
    NESTING.with(|nesting| {
        nesting.depth.set(0);
        nesting.is_collecting.set(false);
        nesting.is_collector_held.set(false);
        nesting.postponed.set(ptr::null_mut());
    });
}

/// For releasing values that have another owner, where no PHP code may run.
pub fn without_collector(body: impl FnOnce()) {
    NESTING.with(|nesting| {
        let was_held = nesting.is_collector_held.replace(true);
        body();
        nesting.is_collector_held.set(was_held);
    });
}

/// The number of the collection that is running, or else of the next.
pub fn collector_run() -> u64 {
    NESTING.with(|nesting| nesting.collector_run.get())
}

type Collector = unsafe extern "C" fn() -> c_int;

static NEXT_COLLECTOR: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());

fn next_collector() -> Collector {
    // SAFETY: `wrap_collector` stored a function of this type.
    unsafe { std::mem::transmute::<*mut (), Collector>(NEXT_COLLECTOR.load(Relaxed)) }
}

/// The collector frees garbage whatever its count, so nothing that it releases may be postponed
/// past its end. It therefore starts from depth zero, with a list of its own.
unsafe extern "C" fn collect_cycles() -> c_int {
    NESTING.with(|nesting| {
        if nesting.is_collector_held.get() {
            return 0;
        }
        let (depth, postponed) = (nesting.depth.replace(0), nesting.postponed.replace(ptr::null_mut()));
        let is_nested = nesting.is_collecting.replace(true);
        // SAFETY: this is the function that PHP would have called.
        let collected = unsafe { next_collector()() };
        nesting.is_collecting.set(is_nested);
        nesting.collector_run.set(nesting.collector_run.get() + u64::from(!is_nested));
        while let Some(value) = nesting.next_postponed() {
            drop(value);
        }
        nesting.postponed.set(postponed);
        nesting.fiber.set(ffi::ds_current_fiber());
        nesting.depth.set(depth);
        collected
    })
}

/// # Safety
/// Called once, while the module starts.
pub(in crate::engine) unsafe fn wrap_collector() {
    // SAFETY: PHP offers this pointer for extensions to wrap, and no request is running.
    unsafe {
        NEXT_COLLECTOR.store((&raw mut ffi::gc_collect_cycles).replace(collect_cycles) as *mut (), Relaxed)
    };
}

/// # Safety
/// Called once after `wrap_collector`, while the module shuts down.
pub(in crate::engine) unsafe fn unwrap_collector() {
    // SAFETY: as in `wrap_collector`.
    unsafe { ffi::gc_collect_cycles = next_collector() };
}
