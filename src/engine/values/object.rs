//! PHP objects of any class.

use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

use crate::engine::error::{check_exception, check_stack};
use crate::engine::ffi::zend_object;
use crate::engine::values::class::KnownName;
use crate::engine::values::value::{Borrowed, COLLECTABLE, REFCOUNTED, typed_value};
use crate::engine::{Array, Class, Error, Result, Str, Thrown, Type, Value, ffi};

const OBJECT: u32 = Type::Object as u32 | REFCOUNTED | COLLECTABLE;

typed_value! {
    /// An object.
    Object
}

impl Object {
    /// # Safety
    /// The caller gives up one count on a live object.
    #[inline]
    pub(in crate::engine) unsafe fn assume_owned(object: *mut zend_object) -> Object {
        // SAFETY: as the caller promises.
        Object(unsafe { Value::assume_owned(object as u64, OBJECT) })
    }

    /// # Safety
    /// The object is alive for `'a`.
    #[inline]
    pub(in crate::engine) unsafe fn borrowed<'a>(object: *mut zend_object) -> Borrowed<'a> {
        // SAFETY: as the caller promises.
        unsafe { Borrowed::new(object as u64, OBJECT) }
    }

    /// # Safety
    /// The object is alive.
    #[inline]
    pub(in crate::engine) unsafe fn shared(object: *mut zend_object) -> Object {
        // SAFETY: as the caller promises.
        Object(unsafe { Self::borrowed(object) }.share())
    }

    #[inline]
    pub(in crate::engine) fn raw(&self) -> *mut zend_object {
        self.0.pointer()
    }

    pub(in crate::engine) fn into_raw(self) -> *mut zend_object {
        std::mem::ManuallyDrop::new(self).raw()
    }

    #[inline]
    pub fn class(&self) -> Class {
        // SAFETY: an object's class is linked.
        unsafe { Class::from_raw((*self.raw()).ce) }
    }

    /// `spl_object_id()`.
    #[inline]
    pub fn id(&self) -> u32 {
        // SAFETY: the object is alive.
        unsafe { (*self.raw()).handle }
    }

    /// Calls a method whatever its visibility.
    #[inline]
    pub fn call<const N: usize>(&self, lower_case_name: &str, arguments: [&Value; N]) -> Result<Value> {
        self.call_found(self.class().method(lower_case_name), lower_case_name, arguments)
    }

    #[inline(always)]
    pub fn call_known<const N: usize>(&self, name: &KnownName, arguments: [&Value; N]) -> Result<Value> {
        self.call_found(self.class().known_method(name), name.text, arguments)
    }

    #[inline(always)]
    fn call_found<const N: usize>(
        &self,
        function: Option<NonNull<ffi::zend_function>>,
        name: &str,
        arguments: [&Value; N],
    ) -> Result<Value> {
        let class = self.class();
        let function = function.ok_or_else(|| Error::UndefinedMethod(class, name.into()))?;
        let mut target = MaybeUninit::uninit();
        // SAFETY: the function is a method of this object, which we keep alive.
        unsafe {
            if !ffi::ds_prepare_method_call(target.as_mut_ptr(), function.as_ptr(), self.raw()) {
                return Err(Thrown);
            }
            crate::engine::calls::callable::call(target.assume_init_ref(), ptr::null(), arguments)
        }
    }

    /// The declared property at `index`, if it is initialised. Only for a final class: see `stored_property`.
    #[inline]
    pub fn declared(&self, index: usize) -> Option<Value> {
        // SAFETY: the slot is a zval, which is copied at once.
        unsafe { Some((*self.slot(index)).as_ref()?.read()) }
    }

    /// Sets one of our own declared properties, unbinding any reference. The value must fit its type.
    #[inline]
    pub fn set_declared(&self, index: usize, value: Value) -> Result<()> {
        let slot = self.slot(index);
        // SAFETY: the slot is a zval of this object. The old value is released after the write.
        unsafe {
            match &*slot {
                None => value.move_to(slot.cast()),
                Some(old) if old.is(Type::Reference) => {
                    ffi::ds_assign_reference(&old.share(), &value);
                    return check_exception();
                }
                Some(_) => drop(value.swap_into(slot.cast())),
            }
        }
        Ok(())
    }

    #[inline]
    fn slot(&self, index: usize) -> *mut Option<Value> {
        // SAFETY: the object ends in one zval for each declared property.
        unsafe {
            assert!(index < (*self.class().raw()).default_properties_count as usize);
            (&raw mut (*self.raw()).properties_table).cast::<Option<Value>>().add(index)
        }
    }

    pub fn public_property(&self, name: &Str) -> Result<Option<Value>> {
        let found = Value::try_filled_by(|result| {
            // SAFETY: the object and the name are alive.
            unsafe { ffi::ds_read_public_property(result, self.raw(), name.raw()) };
            true
        });
        check_exception().map(|()| found.ok())
    }

    /// A public property, or what `__get()` gives unless that is null.
    pub fn field(&self, name: &Str) -> Result<Option<Value>> {
        check_stack()?;
        let found = Value::try_filled_by(|result| {
            // SAFETY: the object and the name are alive.
            unsafe { ffi::ds_read_field(result, self.raw(), name.raw()) };
            true
        });
        check_exception().map(|()| found.ok())
    }

    /// Calls the method with this name in lower case, if it is public, not static, and needs no argument.
    pub fn call_getter(&self, name: &Str) -> Option<Result<Value>> {
        // SAFETY: the class and the name are alive.
        let getter = NonNull::new(unsafe { ffi::ds_getter(self.class().raw(), name.raw()) })?;
        Some(self.call_found(Some(getter), "", []))
    }

    /// What a declared property holds, wherever a subclass keeps it, and without running its hooks.
    pub fn stored_property(&self, name: &Str) -> Option<Value> {
        self.stored_in(self.class(), name)
    }

    /// The class must be this object's, or an ancestor.
    fn stored_in(&self, class: Class, name: &Str) -> Option<Value> {
        let found = Value::try_filled_by(|result| {
            // SAFETY: the object and the name are alive.
            unsafe { ffi::ds_read_stored_property(result, self.raw(), class.raw(), name.raw()) };
            true
        });
        found.ok()
    }

    /// What a private property of that class holds.
    pub fn private_property(&self, owner: Class, name: &Str) -> Option<Value> {
        self.class().is_a(owner).then(|| self.stored_in(owner, name))?
    }

    /// `$this->name = $value`, in code of that class.
    pub fn assign_property_as(&self, scope: Class, name: &str, value: &Value) -> Result<()> {
        // SAFETY: all four are alive, and the value is copied.
        let is_done =
            unsafe { ffi::ds_assign_property(self.raw(), scope.raw(), name.as_ptr(), name.len(), value) };
        if is_done { Ok(()) } else { Err(Thrown) }
    }

    /// `$this->name = $value`, with any hook.
    pub fn assign_property(&self, name: &str, value: &Value) -> Result<()> {
        self.assign_property_as(self.class(), name, value)
    }

    /// What each declared property holds, in the order of their slots.
    pub fn declared_values(&self) -> impl Iterator<Item = Option<Value>> {
        // SAFETY: the class is alive.
        (0..unsafe { (*self.class().raw()).default_properties_count } as usize)
            .map(|index| self.declared(index))
    }

    pub fn dynamic_properties(&self) -> Array {
        // SAFETY: the object is alive, and the shim is given only one that has a table.
        unsafe {
            if (*self.raw()).properties.is_null() {
                return Array::empty();
            }
            Array(Value::filled_by(|result| ffi::ds_dynamic_properties(result, self.raw())))
        }
    }

    /// What `json_encode()` would show of a plain object. Get hooks run.
    pub fn public_properties(&self) -> Result<Array> {
        // SAFETY: the class is alive, and this writes an array.
        let computed = Array(Value::filled_by(|result| unsafe {
            ffi::ds_computed_property_names(result, self.class().raw())
        }));
        let (stored, mut public) = (self.properties(), Array::empty());
        for (key, stored) in stored.entries().chain(computed.values().map(|name| (name, Value::NULL))) {
            let name = key.to_str()?;
            if !name.bytes().starts_with(b"\0") {
                public.replace(&key, self.public_property(&name)?.unwrap_or(stored));
            }
        }
        Ok(public)
    }

    /// Whether `==` and `<=>` look at the properties and nothing else.
    pub fn is_compared_by_properties(&self) -> bool {
        // SAFETY: the object is alive.
        unsafe { ffi::ds_has_standard_comparison(self.raw()) }
    }

    /// For a case of an enum, a number that grows in the order of declaration.
    #[inline]
    pub fn case_rank(&self) -> Option<u64> {
        let name = self.class().is_enum().then(|| self.declared(0))??;
        // SAFETY: a lookup only reads. The table keeps its entries in order, so their addresses are too.
        let entry = unsafe {
            ffi::zend_hash_find(&raw const (*self.class().raw()).constants_table, name.as_str()?.raw())
        };
        Some(entry.addr() as u64)
    }

    /// The value of a case of a backed enum.
    pub fn backing_value(&self) -> Option<Value> {
        self.class().is_enum().then(|| self.declared_values().nth(1))??
    }

    /// All properties, under the mangled names that `serialize()` uses.
    pub fn properties(&self) -> Array {
        // SAFETY: this writes an array.
        Array(Value::filled_by(|result| unsafe { ffi::ds_object_properties(result, self.raw()) }))
    }

    /// As `unserialize()` does it: no hook or `__set()` runs, and references between them stay.
    pub fn restore_properties(&self, properties: &Array) -> Result<()> {
        for (name, value) in properties.borrowed_entries() {
            let (name, value) = (name.to_str()?, value.clone());
            // SAFETY: all three are alive, and the value is copied.
            if !unsafe { ffi::ds_restore_property(self.raw(), name.raw(), &value) } {
                check_exception()?;
                return Err(Error::Unserialize.into());
            }
        }
        Ok(())
    }

    /// `<=>` on the properties of two objects of one class.
    pub(in crate::engine) fn compare_properties(&self, other: &Object) -> Result<Ordering> {
        check_stack()?;
        // SAFETY: the objects and their class are alive.
        let (has_table, declared) = unsafe {
            (
                !(*self.raw()).properties.is_null() || !(*other.raw()).properties.is_null(),
                (*self.class().raw()).default_properties_count,
            )
        };
        if has_table {
            return self.properties().compare(&other.properties());
        }
        for index in 0..declared as usize {
            let order = match (self.declared(index), other.declared(index)) {
                (Some(ours), Some(theirs)) => ours.compare(&theirs)?,
                (None, None) => Ordering::Equal,
                _ => Ordering::Greater,
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    pub fn has_equal_properties(&self, other: &Object) -> Result<bool> {
        self.compare_properties(other).map(Ordering::is_eq)
    }
}

/// A closure that can be bound to another object or class.
impl crate::engine::Closure<'_> {
    pub fn call_bound(
        &self,
        receiver: Option<&Object>,
        scope: Class,
        class: Class,
        arguments: &Array,
    ) -> Result<Value> {
        let object = receiver.map_or(ptr::null_mut(), Object::raw);
        // SAFETY: this is a Closure, and everything passed outlives the call.
        Value::try_filled_by(|result| unsafe {
            ffi::ds_call_bound(&**self.object(), object, scope.raw(), class.raw(), arguments.raw(), result)
        })
    }
}
