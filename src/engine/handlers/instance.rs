//! PHP objects that carry Rust state.

use std::any::TypeId;
use std::cell::UnsafeCell;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::offset_of;
use std::ops::Deref;
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use crate::engine::error::{check_exception, enter};
use crate::engine::ffi::{zend_array, zend_class_entry, zend_object, zend_object_handlers, zval};
use crate::engine::memory::{release, tracing};
use crate::engine::{Array, Class, Declared, Error, Object, Result, Trace, Tracer, Value, ffi};

/// The state of a native object. Methods see it shared, so it changes only through cells.
pub trait Native: Trace + Sized + 'static {
    /// What tells apart the classes that have this state.
    type Kind: Copy + Sync;

    /// The state before any constructor has run, in which every method must be safe.
    fn new(kind: Self::Kind, is_subclass: bool) -> Self;

    /// The state of a clone, or `None` if there can be none.
    fn duplicate(&self) -> Option<Self> {
        None
    }

    /// What `clone` does.
    fn clone_object(this: &Instance<Self>) -> Result<Object> {
        this.sibling(this.duplicate().ok_or_else(|| Error::Uncloneable(this.class()))?)
    }
}

/// One of our classes, from which objects with the state `T` can be made.
pub struct NativeClass<T: Native> {
    pub(in crate::engine) name: &'static str,
    kind: T::Kind,
    pub(in crate::engine) declared: Declared,
    /// For the class itself, and for subclasses written in PHP, whose overrides must be honoured.
    pub(in crate::engine) handlers: AtomicPtr<[Handlers; 2]>,
    state: PhantomData<fn() -> T>,
}

/// PHP's handler table, followed by what lets us recognise our objects.
#[repr(C)]
#[derive(Clone, Copy)]
pub(in crate::engine) struct Handlers {
    pub zend: zend_object_handlers,
    state: TypeId,
    free: unsafe fn(*mut zend_object),
}

/// An object with the state `T`. PHP allocates it, with the declared properties after its end.
#[repr(C)]
pub struct Instance<T> {
    state: T,
    object: UnsafeCell<ObjectHeader>,
}

/// A `zend_object` without the first slot of its property table, which may not be allocated.
#[repr(C, align(8))]
struct ObjectHeader([u8; offset_of!(zend_object, properties_table)]);

impl<T> Deref for Instance<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.state
    }
}

impl<T: Native> NativeClass<T> {
    pub const fn new(name: &'static str, kind: T::Kind) -> Self {
        Self {
            name,
            kind,
            declared: Declared::new(),
            handlers: AtomicPtr::new(ptr::null_mut()),
            state: PhantomData,
        }
    }

    pub fn kind(&self) -> T::Kind {
        self.kind
    }

    #[inline]
    pub fn class(&self) -> Class {
        self.declared.get()
    }

    /// A new object of exactly this class. No PHP code runs.
    #[inline(always)]
    pub fn create(&self, state: T) -> Object {
        // SAFETY: the class is declared, so its handlers are set and are for `T`.
        unsafe { Instance::allocate(self.class(), self.handlers.load(Relaxed).cast(), || state) }
    }

    /// As `create`, with the first declared properties set. The values must fit their types.
    #[inline]
    pub fn create_with_properties<const N: usize>(&self, state: T, values: [Value; N]) -> Object {
        let object = self.create(state);
        for (index, value) in values.into_iter().enumerate() {
            // Only a reference could refuse a value, and a new object has none.
            let _ = object.set_declared(index, value);
        }
        object
    }

    /// # Safety
    /// `entry` is this class or one that extends it.
    #[inline]
    pub(in crate::engine) unsafe fn create_default(&self, entry: *mut zend_class_entry) -> *mut zend_object {
        // SAFETY: as the caller promises; the class is declared, so its handlers are set.
        unsafe {
            let class = Class::from_raw(entry);
            let is_subclass = class != self.class();
            let handlers = &(*self.handlers.load(Relaxed))[usize::from(is_subclass)];
            Instance::allocate(class, &handlers.zend, || T::new(self.kind, is_subclass)).into_raw()
        }
    }
}

impl Handlers {
    pub(in crate::engine) fn new<T: Native>() -> Self {
        let zend = zend_object_handlers {
            offset: offset_of!(Instance<T>, object) as _,
            free_obj: Some(free_object),
            clone_obj: Some(clone_object::<T>),
            get_gc: Some(get_gc::<T>),
            // SAFETY: PHP never changes its standard handlers.
            ..unsafe { ffi::std_object_handlers }
        };
        Self { zend, state: TypeId::of::<T>(), free: free::<T> }
    }
}

impl<T: Native> Instance<T> {
    /// # Safety
    /// `handlers` are those for `T` and this class.
    #[inline(always)]
    unsafe fn allocate(
        class: Class,
        handlers: *const zend_object_handlers,
        state: impl FnOnce() -> T,
    ) -> Object {
        const { assert!(align_of::<T>() <= 8) };
        // SAFETY: the block has room for the state, the object and its properties.
        unsafe {
            let size = offset_of!(Self, object) + size_of::<zend_object>();
            let instance = ffi::ds_allocate_object(size, class.raw()).cast::<Self>();
            (&raw mut (*instance).state).write(state());
            let object = (&raw mut (*instance).object).cast::<zend_object>();
            ffi::zend_object_std_init(object, class.raw());
            (*object).handlers = handlers;
            if (*class.raw()).default_properties_count > 0 {
                ffi::object_properties_init(object, class.raw());
            }
            Object::assume_owned(object)
        }
    }

    /// # Safety
    /// The object has the state `T`, and is alive for `'a`.
    #[inline(always)]
    pub(in crate::engine) unsafe fn from_raw<'a>(object: *mut zend_object) -> &'a Self {
        // SAFETY: as the caller promises.
        unsafe { &*object.byte_sub(offset_of!(Self, object)).cast() }
    }

    /// The instance behind a value, if it is an object with this state.
    #[inline]
    pub fn of(value: &Value) -> Option<&Self> {
        let object = value.as_object()?.raw();
        // SAFETY: only our tables have our `free_obj`, and they record their state's type.
        unsafe {
            let handlers = (*object).handlers;
            let is_ours = (*handlers)
                .free_obj
                .is_some_and(|free| ptr::fn_addr_eq(free, free_object as unsafe extern "C" fn(_)));
            (is_ours && (*handlers.cast::<Handlers>()).state == TypeId::of::<T>())
                .then(|| Self::from_raw(object))
        }
    }

    #[inline]
    pub(in crate::engine) fn raw(&self) -> *mut zend_object {
        self.object.get().cast()
    }

    #[inline]
    pub fn object(&self) -> Object {
        // SAFETY: whoever lent us `self` keeps the object alive.
        unsafe { Object::shared(self.raw()) }
    }

    #[inline]
    pub fn class(&self) -> Class {
        // SAFETY: an object's class is linked.
        unsafe { Class::from_raw((*self.raw()).ce) }
    }

    /// What `clone` makes, but with the given state.
    #[inline(always)]
    pub fn sibling(&self, state: T) -> Result<Object> {
        let copy = self.bare_sibling(state);
        self.copy_members_to(&copy).map(|()| copy.0)
    }

    /// An object of the same class, before the properties are copied and `__clone` runs.
    #[inline(always)]
    pub fn bare_sibling(&self, state: T) -> Handle<T> {
        // SAFETY: the copy has the same class and state type, hence the same handlers.
        Handle(unsafe { Self::allocate(self.class(), (*self.raw()).handlers, || state) }, PhantomData)
    }

    /// Copies the properties to a `bare_sibling`, and runs `__clone` on it. As in ext-ds, a built-in
    /// collection leaves dynamic properties behind.
    #[inline]
    pub fn copy_members_to(&self, copy: &Self) -> Result<()> {
        if !self.has_own_properties() {
            return Ok(());
        }
        assert!(copy.class() == self.class());
        crate::engine::check_stack()?;
        // SAFETY: the objects have one class.
        unsafe { ffi::zend_objects_clone_members(copy.raw(), self.raw()) };
        check_exception()
    }

    /// Whether the class is one whose properties are part of its value.
    #[inline]
    pub(in crate::engine) fn has_own_properties(&self) -> bool {
        // SAFETY: the class is alive.
        self.class().is_user_defined() || unsafe { (*self.class().raw()).default_properties_count > 0 }
    }

    fn trace_all(&self, tracer: &mut Tracer, with_declared: bool) {
        self.state.trace(tracer);
        // SAFETY: the object ends in one zval for each declared property.
        unsafe {
            let count = if with_declared { (*self.class().raw()).default_properties_count } else { 0 };
            let table = (&raw const (*self.raw()).properties_table).cast::<Option<Value>>();
            std::slice::from_raw_parts(table, count as usize).iter().for_each(|slot| slot.trace(tracer));
        }
    }
}

/// An owned object that is known to have the state `T`.
pub struct Handle<T>(Object, PhantomData<T>);

impl<T: Native> Handle<T> {
    #[inline]
    pub fn into_object(self) -> Object {
        self.0
    }

    /// An object of a class with this state, or of a subclass, whose constructor has not run.
    pub fn instantiate(class: Class) -> Result<Self> {
        let object = class.instantiate()?;
        Ok(Instance::<T>::of(&object).expect("a subclass has its parent's state").into())
    }
}

impl<T: Native> From<&Instance<T>> for Handle<T> {
    #[inline]
    fn from(instance: &Instance<T>) -> Self {
        Self(instance.object(), PhantomData)
    }
}

impl<T: Native> Deref for Handle<T> {
    type Target = Instance<T>;

    #[inline]
    fn deref(&self) -> &Instance<T> {
        // SAFETY: the handle was made from such an instance, and keeps it alive.
        unsafe { Instance::from_raw(self.0.raw()) }
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T> Trace for Handle<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

/// One function for all our classes, so that its address tells them from others.
unsafe extern "C" fn free_object(object: *mut zend_object) {
    // SAFETY: only our tables have this handler.
    let _ = enter(|| unsafe {
        ((*(*object).handlers.cast::<Handlers>()).free)(object);
        Ok(())
    });
}

unsafe fn free<T: Native>(object: *mut zend_object) {
    const WEAKLY_REFERENCED: u32 = 1 << 7;
    // SAFETY: PHP frees an object once, and nothing can reach it once weak references are cut.
    unsafe {
        release::free_in_bounded_stack(
            |tracer| {
                Instance::<T>::from_raw(object).trace_all(tracer, true);
                Array::trace_table((*object).properties, tracer);
            },
            || {
                let flags = &raw mut (*object.cast::<ffi::RefcountHeader>()).flags;
                if *flags & WEAKLY_REFERENCED != 0 {
                    ffi::zend_weakrefs_notify(object);
                    *flags &= !WEAKLY_REFERENCED;
                }
                object.byte_sub(offset_of!(Instance<T>, object)).cast::<T>().drop_in_place();
                ffi::zend_object_std_dtor(object);
            },
        );
    }
}

unsafe extern "C" fn clone_object<T: Native>(object: *mut zend_object) -> *mut zend_object {
    // SAFETY: this handler is installed only for the state `T`. The extra count is for `__clone`,
    // which could otherwise drop the last one.
    let (this, _keep) = unsafe { (Instance::<T>::from_raw(object), Object::shared(object)) };
    // PHP wants an object even with an exception pending.
    enter(|| T::clone_object(this)).unwrap_or_else(|_| Array::empty().into_object()).into_raw()
}

unsafe extern "C" fn get_gc<T: Native>(
    object: *mut zend_object,
    table: *mut *mut zval,
    count: *mut c_int,
) -> *mut zend_array {
    // SAFETY: this handler is installed only for the state `T`. A property table, once built,
    // also leads to the declared properties.
    unsafe {
        let properties = (*object).properties;
        tracing::report(table, count, |tracer| {
            Instance::<T>::from_raw(object).trace_all(tracer, properties.is_null())
        });
        properties
    }
}
