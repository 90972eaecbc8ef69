//! PHP classes, as things to ask about.

use std::fmt;
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use crate::engine::error::check_exception;
use crate::engine::ffi::{zend_class_entry, zend_function, zend_string};
use crate::engine::{Object, Result, Str, Thrown, Value, ffi};

const USER_CODE: u8 = 2;

/// A class, interface or trait. It lives at least as long as the request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Class(NonNull<zend_class_entry>);

/// Where one of our classes is remembered once it has been declared.
pub struct Declared(AtomicPtr<zend_class_entry>);

/// `Ds\Hashable` and `Ds\Key`.
pub static KEY_INTERFACES: [Declared; 2] = [Declared::new(), Declared::new()];

/// The name of a method that is called often enough for hashing it each time to show.
pub struct KnownName {
    pub(in crate::engine) text: &'static str,
    interned: AtomicPtr<zend_string>,
}

pub static HASH: KnownName = KnownName { text: "hash", interned: AtomicPtr::new(ptr::null_mut()) };
pub static EQUALS: KnownName = KnownName { text: "equals", interned: AtomicPtr::new(ptr::null_mut()) };

/// # Safety
/// The module is starting.
pub(in crate::engine) unsafe fn intern_known_names() {
    for name in [&HASH, &EQUALS] {
        // SAFETY: what is interned at startup lasts as long as the process.
        name.interned.store(unsafe { ffi::ds_intern(name.text.as_ptr(), name.text.len()) }, Relaxed);
    }
}

impl Declared {
    pub const fn new() -> Self {
        Self(AtomicPtr::new(ptr::null_mut()))
    }

    pub fn set(&self, class: Class) {
        self.0.store(class.raw(), Relaxed);
    }

    #[inline]
    pub fn get(&self) -> Class {
        Class(NonNull::new(self.0.load(Relaxed)).expect("classes are declared at startup"))
    }
}

impl Class {
    /// # Safety
    /// `entry` is a linked class.
    #[inline]
    pub(in crate::engine) unsafe fn from_raw(entry: *mut zend_class_entry) -> Class {
        // SAFETY: as the caller promises.
        Class(unsafe { NonNull::new_unchecked(entry) })
    }

    #[inline]
    pub(in crate::engine) fn raw(self) -> *mut zend_class_entry {
        self.0.as_ptr()
    }

    /// A class that every PHP has, or one of ours that is already declared.
    pub fn builtin(name: &str) -> Class {
        // SAFETY: this only reads the class table.
        let entry = unsafe { ffi::ds_builtin_class(name.as_ptr(), name.len()) };
        Class(NonNull::new(entry).unwrap_or_else(|| panic!("{name} is not declared")))
    }

    pub fn standard() -> Class {
        // SAFETY: PHP declares stdClass before any extension starts.
        unsafe { Class::from_raw(ffi::zend_standard_class_def) }
    }

    pub fn closure() -> Class {
        // SAFETY: PHP declares Closure before any extension starts.
        unsafe { Class::from_raw(ffi::zend_ce_closure) }
    }

    pub fn iterator() -> Class {
        // SAFETY: PHP declares Iterator before any extension starts.
        unsafe { Class::from_raw(ffi::zend_ce_iterator) }
    }

    /// Finds a class by name, through the autoloader if need be.
    pub fn load(name: &Str) -> Result<Option<Class>> {
        // SAFETY: the name is alive, and the result is null or a linked class.
        let entry = unsafe { ffi::zend_lookup_class(name.raw()) };
        check_exception()?;
        Ok(NonNull::new(entry).map(Class))
    }

    pub fn name(self) -> Str {
        // SAFETY: a class keeps its name alive.
        unsafe { Str::shared((*self.raw()).name) }
    }

    pub fn parent(self) -> Option<Class> {
        // SAFETY: a linked class has a linked parent or none.
        NonNull::new(unsafe { ffi::ds_parent_class(self.raw()) }).map(Class)
    }

    /// This class, then its ancestors.
    pub fn lineage(self) -> impl Iterator<Item = Class> {
        std::iter::successors(Some(self), |class| class.parent())
    }

    #[inline]
    pub fn is_user_defined(self) -> bool {
        // SAFETY: the class is alive.
        unsafe { (*self.raw()).type_ as u8 == USER_CODE }
    }

    /// `instanceof`.
    #[inline]
    pub fn is_a(self, other: Class) -> bool {
        // SAFETY: both classes are linked.
        self == other || unsafe { ffi::instanceof_function_slow(self.raw(), other.raw()) }
    }

    /// Whether instances define their own equality as keys.
    #[inline]
    pub fn is_hashable(self) -> bool {
        // SAFETY: a linked class lists its interfaces, if it has any.
        let interfaces = unsafe {
            match (*self.raw()).num_interfaces {
                0 => return false,
                count => {
                    std::slice::from_raw_parts((*self.raw()).__bindgen_anon_3.interfaces, count as usize)
                }
            }
        };
        interfaces.iter().any(|&interface| KEY_INTERFACES.iter().any(|key| key.0.load(Relaxed) == interface))
    }

    #[inline]
    pub fn is_enum(self) -> bool {
        const ENUM: u32 = 1 << 28;
        // SAFETY: the class is alive.
        unsafe { (*self.raw()).ce_flags & ENUM != 0 }
    }

    #[inline]
    pub fn is_traversable(self) -> bool {
        // SAFETY: the class is alive.
        unsafe { (*self.raw()).get_iterator.is_some() }
    }

    #[inline]
    pub fn has_array_access(self) -> bool {
        // SAFETY: the class is alive.
        unsafe { !(*self.raw()).arrayaccess_funcs_ptr.is_null() }
    }

    /// Whether `$object[$a][$b] = ...` has an effect, for a class that has array access.
    pub fn lends_elements(self) -> bool {
        const RETURNS_REFERENCE: u32 = 1 << 12;
        // SAFETY: the function belongs to this class.
        self.method("offsetget").is_some_and(|function| unsafe {
            !is_user_function(function.as_ptr()) || function.as_ref().common.fn_flags & RETURNS_REFERENCE != 0
        })
    }

    #[inline]
    pub(in crate::engine) fn known_method(self, name: &KnownName) -> Option<NonNull<zend_function>> {
        // SAFETY: the name was interned at startup, and the table holds pointers to functions.
        unsafe {
            let found = ffi::zend_hash_find_known_hash(
                &raw const (*self.raw()).function_table,
                name.interned.load(Relaxed),
            );
            NonNull::new(found.as_ref()?.as_ref()?.pointer())
        }
    }

    #[inline]
    pub(in crate::engine) fn method(self, lower_case_name: &str) -> Option<NonNull<zend_function>> {
        // SAFETY: the function table holds pointers to functions that live as long as the class.
        unsafe {
            let table = &raw const (*self.raw()).function_table;
            let found = ffi::zend_hash_str_find(table, lower_case_name.as_ptr(), lower_case_name.len());
            NonNull::new(found.as_ref()?.as_ref()?.pointer())
        }
    }

    pub fn declares_property(self, name: &Str) -> bool {
        // SAFETY: the class and the name are alive.
        unsafe { ffi::ds_declares_property(self.raw(), name.raw()) }
    }

    /// Whether the method is written in PHP.
    pub fn overrides(self, lower_case_name: &str) -> bool {
        // SAFETY: the function belongs to this class.
        self.method(lower_case_name).is_some_and(|function| unsafe { is_user_function(function.as_ptr()) })
    }

    /// An instance whose constructor has not run.
    #[inline]
    pub fn instantiate(self) -> Result<Object> {
        // SAFETY: this writes an object if it succeeds.
        Value::try_filled_by(|result| unsafe { ffi::ds_instantiate(result, self.raw()) }).map(Object)
    }

    /// `new $class(...$arguments)`.
    pub fn construct(self, arguments: &[Value]) -> Result<Object> {
        crate::engine::check_stack()?;
        let object = self.instantiate()?;
        // SAFETY: the object and the arguments outlive the call.
        let built = unsafe { ffi::ds_construct(object.raw(), arguments.len() as u32, arguments.as_ptr()) };
        if built { Ok(object) } else { Err(Thrown) }
    }

    /// The attribute of that class on this one, not counting ancestors.
    pub fn attribute(self, attribute: Class) -> Result<Option<Object>> {
        // SAFETY: the class is alive.
        if unsafe { (*self.raw()).attributes.is_null() } {
            return Ok(None);
        }
        // SAFETY: this always writes the result, and our attribute classes have constructors.
        let found = Value::filled_by(|result| unsafe {
            ffi::ds_class_attribute(result, self.raw(), attribute.raw());
        });
        check_exception()?;
        Ok(found.as_object().cloned())
    }

    pub fn static_property(self, name: &str) -> Option<Value> {
        // SAFETY: the result is null or a zval, which is copied at once.
        unsafe { Some(self.static_slot(name).cast::<Option<Value>>().as_ref()?.as_ref()?.read()) }
    }

    /// Sets a static property that has no type, if the class has it.
    pub fn set_static_property(self, name: &str, value: Value) {
        if self.static_property(name).is_some() {
            // SAFETY: the slot was just seen to be defined.
            drop(unsafe { value.swap_into(self.static_slot(name)) });
        }
    }

    fn static_slot(self, name: &str) -> *mut Value {
        // SAFETY: the class is alive.
        unsafe { ffi::ds_static_property(self.raw(), name.as_ptr(), name.len()) }
    }
}

/// # Safety
/// `function` is alive.
#[inline]
pub(in crate::engine) unsafe fn is_user_function(function: *const zend_function) -> bool {
    // SAFETY: every kind of function starts with its type.
    unsafe { (*function).type_ == USER_CODE }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.name().fmt(formatter)
    }
}
