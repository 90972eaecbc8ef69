//! Storage that several copies of a collection own together.

use std::cell::Cell;
use std::ffi::c_int;
use std::mem::offset_of;
use std::ops::Deref;
use std::ptr;
use std::ptr::NonNull;
use std::sync::OnceLock;

use crate::engine::ffi::{zend_array, zend_object, zend_object_handlers, zval};
use crate::engine::memory::tracing;
use crate::engine::memory::tracing::Purpose;
use crate::engine::{Box, Class, Object, Trace, Tracer, Zend, ffi};

/// A counted pointer to contents that cannot change while they have more than one owner.
///
/// Holding one is how a method reads a collection while PHP code runs. Dropping one runs no PHP
/// code unless it is the last.
pub struct Shared<T>(NonNull<Block<T>>);

struct Block<T> {
    owners: Cell<usize>,
    node: Cell<*mut Node>,
    value: T,
}

/// Stands for a shared block in the collector's graph, which must see its values only once.
///
/// Each owner reports the node, and the node reports the values. Its reference count mirrors
/// `owners`. It is made when the collector first meets the block while shared, so ordinary
/// copies cost no object and do not disturb object ids.
#[repr(C)]
struct Node {
    contents: Option<NonNull<dyn Trace>>,
    object: zend_object,
}

impl<T> Shared<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self::made_by(|| value)
    }

    /// Makes the value in its place.
    #[inline(always)]
    pub fn made_by(make: impl FnOnce() -> T) -> Self {
        let place = Box::leak(Box::<Block<T>>::new_uninit_in(Zend)).as_mut_ptr();
        // SAFETY: the place is allocated, and every field is written.
        unsafe {
            (&raw mut (*place).value).write(make());
            (&raw mut (*place).owners).write(Cell::new(1));
            (&raw mut (*place).node).write(Cell::new(ptr::null_mut()));
            Self(NonNull::new_unchecked(place))
        }
    }

    /// A slice inside the contents, which can then be read without going through them.
    pub fn project<E>(self, pick: impl FnOnce(&T) -> &[E]) -> Projection<T, E> {
        Projection { items: NonNull::from(pick(&self)), owner: self }
    }

    #[inline]
    fn block(&self) -> &Block<T> {
        // SAFETY: the block lives while it has an owner.
        unsafe { self.0.as_ref() }
    }

    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        // SAFETY: we are the only owner, and are borrowed exclusively.
        (self.block().owners.get() == 1).then(|| unsafe { &mut (*self.0.as_ptr()).value })
    }

    /// Copies the contents first if they are shared.
    #[inline]
    pub fn make_mut(&mut self) -> &mut T
    where
        T: Clone,
    {
        if self.get_mut().is_none() {
            *self = Self::new(T::clone(self));
        }
        self.get_mut().expect("a new block has one owner")
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.block().value
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        let block = self.block();
        block.owners.set(block.owners.get() + 1);
        // SAFETY: a node lives as long as its block.
        if let Some(node) = unsafe { block.node.get().as_mut() } {
            node.object.gc.refcount += 1;
        }
        Self(self.0)
    }
}

impl<T> Drop for Shared<T> {
    #[inline(always)]
    fn drop(&mut self) {
        let block = self.block();
        block.owners.set(block.owners.get() - 1);
        if block.owners.get() == 0 || !block.node.get().is_null() {
            // SAFETY: we have just given up our count.
            unsafe { Block::release(self.0) };
        }
    }
}

impl<T> Block<T> {
    /// # Safety
    /// The caller has just ceased to be an owner, and still has its count on the node.
    #[inline(never)]
    unsafe fn release(block: NonNull<Self>) {
        // SAFETY: the block is freed only once it has no owner.
        unsafe {
            let (node, is_last) = (block.as_ref().node.get(), block.as_ref().owners.get() == 0);
            if !node.is_null() {
                Node::release(node, is_last);
            }
            if is_last {
                drop(Box::from_raw_in(block.as_ptr(), Zend));
            }
        }
    }
}

impl<T: Trace + 'static> Trace for Shared<T> {
    fn trace(&self, tracer: &mut Tracer) {
        let block = self.block();
        let alone = block.owners.get() == 1;
        match tracer.0 {
            Purpose::Retain(_) if alone => block.value.trace(tracer),
            Purpose::Retain(_) => {}
            Purpose::Collect(_) => {
                if block.node.get().is_null() {
                    if alone || block.value.is_leaf() {
                        return block.value.trace(tracer);
                    }
                    block.node.set(Node::new(NonNull::from(&block.value), block.owners.get()));
                }
                // SAFETY: we hold a count on the node.
                unsafe { Object::borrowed(&raw mut (*block.node.get()).object) }.trace(tracer);
            }
        }
    }
}

pub struct Projection<T, E> {
    items: NonNull<[E]>,
    owner: Shared<T>,
}

impl<T, E> Deref for Projection<T, E> {
    type Target = [E];

    #[inline(always)]
    fn deref(&self) -> &[E] {
        // SAFETY: contents can be changed only through their sole owner, and we never lend ours.
        unsafe { self.items.as_ref() }
    }
}

impl<T: Trace + 'static, E> Trace for Projection<T, E> {
    fn trace(&self, tracer: &mut Tracer) {
        self.owner.trace(tracer);
    }
}

struct NodeHandlers(zend_object_handlers);

impl Node {
    fn new(contents: NonNull<dyn Trace>, owners: usize) -> *mut Node {
        static HANDLERS: OnceLock<NodeHandlers> = OnceLock::new();
        // SAFETY: the block has room for a node of this class, and every field is written.
        unsafe {
            let handlers = HANDLERS.get_or_init(|| {
                NodeHandlers(zend_object_handlers {
                    offset: offset_of!(Node, object) as _,
                    get_gc: Some(Self::get_gc),
                    ..ffi::std_object_handlers
                })
            });
            let node = ffi::ds_allocate(size_of::<Node>()).cast::<Node>();
            (&raw mut (*node).contents).write(Some(contents));
            ffi::zend_object_std_init(&raw mut (*node).object, Class::standard().raw());
            (*node).object.handlers = &handlers.0;
            (*node).object.gc.refcount = owners as u32;
            node
        }
    }

    /// # Safety
    /// The caller gives up one count on the node.
    #[cold]
    unsafe fn release(node: *mut Node, is_last: bool) {
        // SAFETY: the node is alive until its last count goes.
        unsafe {
            if is_last {
                (*node).contents = None;
                drop(Object::assume_owned(&raw mut (*node).object));
            } else {
                (*node).object.gc.refcount -= 1;
                ffi::ds_root_quietly((&raw mut (*node).object).cast());
            }
        }
    }

    unsafe extern "C" fn get_gc(
        object: *mut zend_object,
        table: *mut *mut zval,
        count: *mut c_int,
    ) -> *mut zend_array {
        // SAFETY: only nodes have this handler, and `contents` is cleared before its block is freed.
        unsafe {
            let contents = (*object.byte_sub(offset_of!(Node, object)).cast::<Node>()).contents;
            tracing::report(table, count, |tracer| {
                contents.iter().for_each(|contents| contents.as_ref().trace(tracer))
            });
        }
        ptr::null_mut()
    }
}
