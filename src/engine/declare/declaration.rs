//! Registering classes, interfaces, traits and functions while the module starts.

use std::ffi::CStr;
use std::sync::atomic::Ordering::Relaxed;
use std::{mem, ptr};

use crate::engine::calls::traversal;
use crate::engine::declare::copying::{TRAIT, register_class};
use crate::engine::declare::method::{PUBLIC, STATIC};
use crate::engine::declare::signature::{Strings, distinct, function_table, keep};
use crate::engine::ffi::{zend_class_entry, zend_object};
use crate::engine::handlers::instance::Handlers;
use crate::engine::handlers::{dimensions, properties, protocols};
use crate::engine::{
    ByClass, Class, Compared, Countable, Dimensions, Dumped, Iterated, Method, Native, NativeClass, PhpType,
    Properties, Restored, Returns, ffi,
};

const INTERFACE: u32 = 1;
const FINAL: u32 = 1 << 5;
const READONLY: u32 = 1 << 7;
const NOT_SERIALIZABLE: u32 = 1 << 29;
const PRIVATE: u32 = 1 << 2;

pub enum Property {
    /// Public, untyped, and null at first.
    Plain(&'static str),
    /// Public and typed; null at first if it is `mixed`.
    Typed(&'static str, PhpType),
    Readonly(&'static str, PhpType),
    /// Uninitialised at first.
    Private(&'static str, PhpType),
    PrivateStatic(&'static str),
}

/// A class being described. `T` is its native state, or `()` if it has none.
pub struct Declaration<T = ()> {
    name: &'static str,
    flags: u32,
    parent: Option<Class>,
    interfaces: Vec<Class>,
    /// In the sets that they came in, since joining those would copy them all.
    methods: Vec<Vec<Method>>,
    constants: Vec<(&'static str, i64)>,
    properties: Vec<Property>,
    native: T,
}

pub struct WithState<T: Native> {
    class: &'static NativeClass<T>,
    create: unsafe extern "C" fn(*mut zend_class_entry) -> *mut zend_object,
    handlers: [Handlers; 2],
    /// What is set on the class itself, once it exists.
    finishers: Vec<unsafe fn(*mut zend_class_entry)>,
}

impl Declaration {
    pub fn class(name: &'static str) -> Self {
        Self::new(name, 0, ())
    }

    pub fn interface(name: &'static str) -> Self {
        Self::new(name, INTERFACE, ())
    }

    pub fn mixin(name: &'static str) -> Self {
        Self::new(name, TRAIT, ())
    }

    /// A class whose objects have native state. `class` is a closure that names its static.
    pub fn native<T: Native, F: Fn() -> &'static NativeClass<T> + Copy>(
        class: F,
    ) -> Declaration<WithState<T>> {
        unsafe extern "C" fn create<T: Native, F: Fn() -> &'static NativeClass<T>>(
            entry: *mut zend_class_entry,
        ) -> *mut zend_object {
            const { assert!(size_of::<F>() == 0, "the closure cannot capture anything") };
            // SAFETY: `F` is `Copy` and has no bytes. PHP passes this class or a subclass.
            unsafe { mem::zeroed::<F>()().create_default(entry) }
        }
        let handlers = [Handlers::new::<T>(); 2];
        Declaration::new(
            class().name,
            0,
            WithState { class: class(), create: create::<T, F>, handlers, finishers: Vec::new() },
        )
    }

    pub fn register(self) -> Class {
        self.register_with(|_| ())
    }

    /// Registers a class that can be written as `#[Name]` on classes.
    pub fn register_as_attribute(self) -> Class {
        // SAFETY: the class has just been registered.
        self.register_with(|entry| unsafe { ffi::ds_mark_class_attribute(entry) })
    }

    pub fn register_functions(namespace: &str, functions: &[Method]) {
        const PERSISTENT_MODULE: i32 = 1;
        // SAFETY: the table is kept, and the module is starting.
        unsafe {
            ffi::zend_register_functions(
                ptr::null_mut(),
                function_table(namespace, &distinct(&[functions])),
                ptr::null_mut(),
                PERSISTENT_MODULE,
            )
        };
    }
}

impl<T> Declaration<T> {
    fn new(name: &'static str, flags: u32, native: T) -> Self {
        Self {
            name,
            flags,
            parent: None,
            interfaces: vec![],
            methods: vec![],
            constants: vec![],
            properties: vec![],
            native,
        }
    }

    pub fn implements(mut self, interfaces: &[&str]) -> Self {
        self.interfaces.extend(interfaces.iter().map(|name| Class::builtin(name)));
        self
    }

    /// A later method replaces an earlier one of the same name.
    pub fn methods(mut self, methods: impl IntoIterator<Item = Method>) -> Self {
        self.methods.push(methods.into_iter().collect());
        self
    }

    /// Fills in the return types that depend on the class.
    pub fn returning(mut self, resolve: impl Fn(ByClass) -> PhpType) -> Self {
        for method in self.methods.iter_mut().flatten() {
            if let Returns::ByClass(result) = method.returns {
                method.returns = Returns::Declared(resolve(result));
            }
        }
        self
    }

    pub fn without(mut self, names: &[&CStr]) -> Self {
        self.methods.iter_mut().for_each(|set| set.retain(|method| !names.contains(&method.name)));
        self
    }

    pub fn constant(mut self, name: &'static str, value: i64) -> Self {
        self.constants.push((name, value));
        self
    }

    pub fn property(mut self, property: Property) -> Self {
        self.properties.push(property);
        self
    }

    pub fn without_subclasses(mut self) -> Self {
        self.flags |= FINAL;
        self
    }

    pub fn without_dynamic_properties(mut self) -> Self {
        self.flags |= ffi::ds_no_dynamic_properties;
        self
    }

    pub fn unserializable(mut self) -> Self {
        self.flags |= NOT_SERIALIZABLE;
        self
    }

    fn register_with(&self, finish: impl FnOnce(*mut zend_class_entry)) -> Class {
        let abstracted;
        let methods = if self.flags & INTERFACE == 0 {
            distinct(&self.methods)
        } else {
            abstracted = [Vec::from_iter(self.methods.iter().flatten().copied().map(Method::without_body))];
            distinct(&abstracted)
        };
        let parent = self.parent.map_or(ptr::null_mut(), Class::raw);
        // SAFETY: the module is starting, and every pointer is kept or copied.
        unsafe {
            let entry = register_class(Strings::default().add(&[self.name]), &methods, parent, self.flags);
            // Before the interfaces, which would otherwise install their own iterator.
            finish(entry);
            for interface in &self.interfaces {
                ffi::ds_implement(entry, interface.raw());
            }
            for (name, value) in &self.constants {
                ffi::zend_declare_class_constant_long(entry, name.as_ptr(), name.len(), *value);
            }
            for property in &self.properties {
                let (name, declared, flags) = match *property {
                    Property::Plain(name) => (name, PhpType::UNDECLARED, PUBLIC),
                    Property::Typed(name, declared) => (name, declared, PUBLIC),
                    Property::Readonly(name, declared) => (name, declared, PUBLIC | READONLY),
                    Property::Private(name, declared) => (name, declared, PRIVATE),
                    Property::PrivateStatic(name) => (name, PhpType::UNDECLARED, PRIVATE | STATIC),
                };
                let starts_null = flags & READONLY == 0 && flags != PRIVATE;
                ffi::ds_declare_property(entry, name.as_ptr(), name.len(), flags, declared.mask, starts_null);
            }
            Class::from_raw(entry)
        }
    }
}

/// Sets handlers to their plain form for the class, and to the form that honours overrides for subclasses.
macro_rules! install {
    ($self:ident, $($field:ident = $module:ident::$function:ident $(<$state:ident>)?),+) => {{
        $(
            $self.native.handlers[0].zend.$field = Some($module::$function::<$($state,)? false>);
            $self.native.handlers[1].zend.$field = Some($module::$function::<$($state,)? true>);
        )+
        $self
    }};
}

impl<T: Native> Declaration<WithState<T>> {
    pub fn kind(&self) -> T::Kind {
        self.native.class.kind()
    }

    pub fn extends(mut self, parent: &NativeClass<T>) -> Self {
        self.parent = Some(parent.class());
        self
    }

    fn with_handlers(mut self, change: impl Fn(&mut ffi::zend_object_handlers)) -> Self {
        self.native.handlers.iter_mut().for_each(|handlers| change(&mut handlers.zend));
        self
    }

    pub fn with_dimensions(mut self) -> Self
    where
        T: Dimensions,
    {
        install!(self, read_dimension = dimensions::read<T>, write_dimension = dimensions::write<T>,
            has_dimension = dimensions::has<T>, unset_dimension = dimensions::unset<T>)
    }

    pub fn with_entries_as_properties(mut self) -> Self
    where
        T: Properties,
    {
        install!(self, read_property = properties::read<T>, write_property = properties::write<T>,
            has_property = properties::has<T>, unset_property = properties::unset<T>,
            get_property_ptr_ptr = properties::pointer)
    }

    pub fn with_count(mut self) -> Self
    where
        T: Countable,
    {
        install!(self, count_elements = protocols::count<T>)
    }

    pub fn with_equality(self) -> Self
    where
        T: Compared,
    {
        self.with_handlers(|zend| zend.compare = Some(protocols::compare::<T>))
    }

    pub fn with_property_comparison(self) -> Self {
        self.with_handlers(|zend| zend.compare = Some(protocols::compare_properties))
    }

    pub fn with_dumps(self) -> Self
    where
        T: Dumped,
    {
        self.with_handlers(|zend| {
            zend.get_debug_info = Some(protocols::debug_info::<T>);
            zend.get_properties_for = Some(protocols::properties_for::<T>);
        })
    }

    pub fn unexportable(self) -> Self {
        self.with_handlers(|zend| zend.get_properties_for = Some(protocols::properties_unless_exported))
    }

    pub fn with_string_cast(self) -> Self {
        self.with_handlers(|zend| zend.cast_object = Some(protocols::cast))
    }

    pub fn with_unset_to_null(self) -> Self {
        self.with_handlers(|zend| zend.unset_property = Some(properties::reset_to_null))
    }

    pub fn uncloneable(self) -> Self {
        self.with_handlers(|zend| zend.clone_obj = None)
    }

    pub fn with_iteration(mut self) -> Self
    where
        T: Iterated,
    {
        // SAFETY: finishers are given the class that was just registered.
        self.native
            .finishers
            .push(|entry| unsafe { (*entry).get_iterator = Some(traversal::get_iterator::<T>) });
        self
    }

    pub fn with_flat_payloads(mut self) -> Self
    where
        T: Restored,
    {
        // SAFETY: finishers are given the class that was just registered.
        self.native
            .finishers
            .push(|entry| unsafe { (*entry).unserialize = Some(protocols::unserialize::<T>) });
        self
    }

    pub fn register(self) {
        let WithState { class, create, handlers, finishers } = &self.native;
        class.handlers.store(keep(vec![*handlers]).cast_mut(), Relaxed);
        // SAFETY: the class has just been registered, and its handlers are in place.
        class.declared.set(self.register_with(|entry| unsafe {
            ffi::ds_set_constructor(entry, *create);
            (*entry).unserialize = Some(protocols::refuse_flat_payload);
            finishers.iter().for_each(|finish| finish(entry));
        }));
    }
}
