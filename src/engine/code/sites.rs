//! Places in code that look something up, each of which remembers what it found the last time.

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr;

use crate::engine::code::cells::Cells;
use crate::engine::code::function::{Function, class_at, entry_of};
use crate::engine::code::peeked::Peeked;
use crate::engine::ffi::{Bucket, zend_array, zend_class_entry, zend_string, zval};
use crate::engine::values::array::PACKED;
use crate::engine::{Array, Class, Str, Type, Value, ffi};
use crate::store::kernels::prefetch;
use crate::store::lanes::{BATCH, Lanes};

/// A class that code names. It may not be loaded yet.
#[derive(Clone)]
pub struct ClassSite {
    name: *mut zend_string,
    class: Cell<Option<Class>>,
}

impl ClassSite {
    pub(super) fn named(name: Peeked) -> Option<ClassSite> {
        Some(ClassSite { name: name.string()?, class: None.into() })
    }

    pub(super) fn of(class: Class) -> ClassSite {
        ClassSite { name: ptr::null_mut(), class: Some(class).into() }
    }

    #[inline]
    pub fn loaded(&self) -> Option<Class> {
        if self.class.get().is_none() {
            // SAFETY: a site without a class has a name, which is a literal.
            self.class.set(class_at(unsafe { ffi::ds_loaded_class(self.name) }));
        }
        self.class.get()
    }
}

#[derive(Clone)]
pub(super) enum Origin {
    /// A variable that was captured by reference.
    Variable(*const zval),
    /// A slot of the run-time cache. Until PHP has filled it, the name could still come to mean something else.
    Constant(*mut *mut c_void),
    /// Null, once PHP has settled a function's name as we expect.
    Settled(*mut *mut c_void, usize),
    ClassConstant {
        class: ClassSite,
        name: *mut zend_string,
        scope: *mut zend_class_entry,
    },
}

/// A value that is the same for all entries, but can only be read when they are evaluated.
#[derive(Clone)]
pub struct LateValue {
    origin: Origin,
    known: Cell<Option<Peeked>>,
}

impl LateValue {
    pub(super) fn new(origin: Origin) -> LateValue {
        LateValue { origin, known: None.into() }
    }

    #[inline]
    pub fn get(&self) -> Option<Peeked> {
        self.known.get().or_else(|| self.look_up())
    }

    /// Whether it only waits for PHP to settle the name of a function.
    pub fn is_guard(&self) -> bool {
        matches!(self.origin, Origin::Settled(..))
    }

    fn look_up(&self) -> Option<Peeked> {
        // SAFETY: the function keeps its variables, its cache and its literals alive.
        self.known.set(unsafe {
            match &self.origin {
                Origin::Variable(variable) => return Peeked::at(*variable),
                Origin::Constant(slot) => Peeked::at(ffi::ds_cached_constant(**slot)),
                Origin::Settled(slot, expected) => ((**slot).addr() == *expected).then_some(Peeked::NULL),
                Origin::ClassConstant { class, name, scope } => {
                    Peeked::at(ffi::ds_class_constant(class.loaded()?.raw(), *name, *scope))
                }
            }
        });
        self.known.get()
    }
}

/// The type of a parameter or a result.
#[derive(Clone)]
pub struct DeclaredType {
    /// The types that it admits whatever the value. See [`Type::bit`].
    pub mask: u16,
    declared: *const c_void,
    scope: Option<Class>,
    called: Option<Class>,
    admitted: Cell<Option<Class>>,
}

impl DeclaredType {
    /// `None` if anything goes. The index of the result is -1.
    pub(super) fn of(function: &Function, index: i32) -> Option<DeclaredType> {
        let mut mask = 0;
        // SAFETY: the opcode that checks this type shows that the function describes it.
        let declared = unsafe { ffi::ds_declared_type(function.raw.as_ptr(), index, &mut mask) };
        let mask = mask as u16 & (Type::Reference.bit() - 1);
        (!declared.is_null()).then(|| DeclaredType {
            mask,
            declared,
            scope: function.scope(),
            called: function.called,
            admitted: None.into(),
        })
    }

    /// The class that it names, if that is just one, and loaded.
    pub fn class(&self) -> Option<Class> {
        // SAFETY: the function keeps the type alive.
        class_at(unsafe { ffi::ds_class_of_type(self.declared, entry_of(self.scope)) })
    }

    /// Whether the value passes unchanged.
    #[inline(always)]
    pub fn admits(&self, value: Peeked) -> bool {
        value.is_among(self.mask)
            || value
                .class()
                .is_some_and(|class| self.admitted.get() == Some(class) || self.admits_class(class))
    }

    pub fn admits_all(&self, values: &Cells, lanes: Lanes) -> bool {
        let Some(first) = lanes.first().filter(|_| !values.holds_only(self.mask)) else { return true };
        let first = values.get(first);
        self.admits(first)
            && (first.class().is_some_and(|class| values.are_all_of(class, lanes))
                || lanes.try_each(|lane| self.admits(values.get_and_prefetch(lane)).then_some(())).is_ok())
    }

    fn admits_class(&self, class: Class) -> bool {
        // SAFETY: the function keeps the type alive.
        let admits = unsafe {
            ffi::ds_type_admits(self.declared, class.raw(), entry_of(self.scope), entry_of(self.called))
        };
        self.admitted.set(admits.then_some(class));
        admits
    }
}

/// Reads elements of arrays. Rows tend to be alike, so it first tries where the last one had the key.
#[derive(Clone, Default)]
pub struct ElementSite {
    place: Cell<u32>,
}

impl ElementSite {
    /// The key as an array holds it, if PHP converts it without a word.
    #[inline(always)]
    pub fn key_for(key: Peeked) -> Option<Peeked> {
        match key.with_str(Str::as_index) {
            Some(index) => Some(index.map_or(key, Peeked::from)),
            None => key.is(Type::Int).then_some(key),
        }
    }

    /// As `read` for all the lanes, if that needs no call. A missing element is null if `is_quiet`.
    #[inline(never)]
    pub fn read_lanes(
        &self,
        arrays: &Cells,
        key: Peeked,
        is_quiet: bool,
        lanes: Lanes,
        out: &mut Cells,
    ) -> Option<()> {
        let table_at = |lane| arrays.pointer::<zend_array>(lane, Type::Array);
        self.search(table_at(lanes.first()?)?.cast_mut(), key);
        let mut name = key.string();
        let (place, size) = match name {
            Some(_) => (self.place.get() as usize, size_of::<Bucket>()),
            None => (key.bits as usize, size_of::<zval>()),
        };
        // Finding where each element is likely to be comes first, so that the cache misses overlap.
        let (mut guesses, packing) =
            ([ptr::null::<Bucket>(); BATCH], if name.is_some() { 0 } else { PACKED });
        let guessed = lanes.try_each(
            #[inline(always)]
            |lane| {
                arrays.prefetch_beyond(lane);
                // SAFETY: the array is alive, and its flags and data pointer are always initialised.
                unsafe {
                    let table = &*table_at(lane)?;
                    if table.u.flags & PACKED == packing && place < table.nNumUsed as usize {
                        guesses[lane] = table.__bindgen_anon_1.arData.byte_add(place * size);
                        prefetch::<u8>(&[], guesses[lane].addr() + 8);
                    }
                }
                Some(())
            },
        );
        guessed.ok()?;
        // SAFETY: places below `nNumUsed` are initialised, and what is found under a string is a bucket.
        unsafe {
            out.gather(
                lanes,
                #[inline(always)]
                |lane| {
                    let guess = guesses[lane];
                    if !guess.is_null() && name.is_none_or(|name| (*guess).key == name) {
                        return Some(guess.cast());
                    }
                    let found = self.search(table_at(lane)?.cast_mut(), key);
                    if found.is_null() {
                        return is_quiet.then_some(ptr::from_ref(Value::NULL_REF).cast());
                    }
                    // Rows from a database share their keys with one another, though not with the code.
                    name = name.map(|_| (*found.cast::<Bucket>()).key);
                    Some(found)
                },
            )
        }
    }

    /// The key must be as `key_for` gives it. The inner `None` is a missing element.
    #[inline(always)]
    pub fn read(&self, array: Peeked, key: Peeked) -> Option<Option<Peeked>> {
        let element = array.with_array(
            #[inline(always)]
            |array| self.find(array, key),
        )?;
        // SAFETY: this is null or an element of a live array.
        if element.is_null() { Some(None) } else { unsafe { Peeked::at(element) }.map(Some) }
    }

    /// As `read`, but declines a missing element, and a reference, since that may change later.
    pub fn read_for_good(&self, array: Peeked, key: Peeked) -> Option<Peeked> {
        let element = array.with_array(|array| self.find(array, key))?;
        // SAFETY: this is null or an element of a live array.
        unsafe { Peeked::at(element).filter(|_| (*element).u1.v.type_ != Type::Reference as u8) }
    }

    #[inline(always)]
    fn find(&self, array: &Array, key: Peeked) -> *const zval {
        let table = array.table();
        // SAFETY: places below `nNumUsed` are initialised, and a bucket that is in use keeps its key alive.
        unsafe {
            if let Some(name) = key.string() {
                if !array.is_packed() && self.place.get() < table.nNumUsed {
                    let bucket = table.__bindgen_anon_1.arData.add(self.place.get() as usize);
                    if (*bucket).key == name && (*bucket).val.u1.v.type_ != 0 {
                        return bucket.cast();
                    }
                }
            } else if let Some(element) =
                array.as_slice().and_then(|elements| elements.get(key.bits as usize))
            {
                return ptr::from_ref(element).cast();
            }
        }
        self.search(array.raw(), key)
    }

    #[inline(never)]
    fn search(&self, table: *mut zend_array, key: Peeked) -> *const zval {
        // SAFETY: a lookup only reads. What it finds under a string is the start of a bucket.
        unsafe {
            let Some(name) = key.string() else {
                return ffi::zend_hash_index_find(table, key.bits as i64).cast();
            };
            let found = ffi::zend_hash_find(table, name);
            if !found.is_null() {
                self.place.set(found.cast::<Bucket>().offset_from((*table).__bindgen_anon_1.arData) as u32);
            }
            found.cast()
        }
    }
}

/// Reads one property of objects, as code in some class would.
#[derive(Clone)]
pub struct PropertySite {
    pub name: Peeked,
    scope: Option<Class>,
    /// The last class, and where its objects have the property.
    last: Cell<(*mut zend_class_entry, u32)>,
}

impl PropertySite {
    const NEEDS_CALL: u32 = 0;
    const DYNAMIC: u32 = 1;
    const HIDDEN: u32 = 2;

    pub fn new(name: Peeked, scope: Option<Class>) -> Option<PropertySite> {
        name.string().map(|_| PropertySite { name, scope, last: (ptr::null_mut(), Self::NEEDS_CALL).into() })
    }

    pub fn is(&self, other: &PropertySite) -> bool {
        self.name.bytes() == other.name.bytes() && self.scope == other.scope
    }

    /// With `is_quiet`, as `??` would.
    #[inline(always)]
    pub fn read(&self, object: Peeked, is_quiet: bool) -> Option<Peeked> {
        self.look(object)?.or(is_quiet.then_some(Peeked::NULL))
    }

    /// As `read` for all the lanes, if they are objects of one class that declares the property.
    #[inline(never)]
    pub fn read_lanes(&self, objects: &Cells, lanes: Lanes, out: &mut Cells) -> Option<()> {
        let first = objects.get(lanes.first()?);
        let class = self.look(first).and(first.class())?;
        let offset = Some(self.last.get().1).filter(|&offset| offset > Self::HIDDEN)? as usize;
        // SAFETY: the objects are alive, and the offset is that of a slot in objects of this class.
        unsafe {
            out.gather(
                lanes,
                #[inline(always)]
                |lane| {
                    objects.prefetch_beyond(lane);
                    Some(objects.object_of(class, lane)?.byte_add(offset).cast())
                },
            )
        }
    }

    /// The inner `None` is a property that is not there, or not to be seen.
    #[inline(always)]
    pub fn look(&self, object: Peeked) -> Option<Option<Peeked>> {
        let Some(object) = object.object() else { return Some(None) };
        let name = self.name.bits as *mut zend_string;
        // SAFETY: the object and the name are alive, and the place is that of a slot in objects of this class.
        unsafe {
            if self.last.get().0 != (*object).ce {
                self.last.set(((*object).ce, ffi::ds_property_place(object, name, entry_of(self.scope))));
            }
            match self.last.get().1 {
                Self::NEEDS_CALL => None,
                Self::HIDDEN => (!ffi::ds_is_lazy(object)).then_some(None),
                Self::DYNAMIC => {
                    let mut is_absent = false;
                    Peeked::at(ffi::ds_dynamic_property(object, name, &mut is_absent))
                        .map(Some)
                        .or(is_absent.then_some(None))
                }
                offset => Peeked::at(object.byte_add(offset as usize).cast()).map(Some),
            }
        }
    }
}

/// Finds a method, as code in some class would.
#[derive(Clone, Copy)]
pub struct MethodSite {
    pub name: Peeked,
    pub(super) lower_case_name: *mut zend_string,
    pub(super) scope: Option<Class>,
}

impl MethodSite {
    pub fn is(&self, other: &MethodSite) -> bool {
        self.name.bytes() == other.name.bytes() && self.scope == other.scope
    }

    /// For `$object->name()`, on objects of exactly this class.
    pub fn in_class(&self, class: Class) -> Option<Function> {
        self.find(class, class, true)
    }

    pub fn of_object(&self, object: Peeked) -> Option<Function> {
        // SAFETY: the object is alive.
        unsafe { ffi::ds_has_standard_methods(object.object()?) }.then(|| self.in_class(object.class()?))?
    }

    pub(super) fn find(&self, class: Class, called: Class, on_object: bool) -> Option<Function> {
        // SAFETY: the name is a literal, and a class keeps its methods alive.
        unsafe {
            let method =
                ffi::ds_visible_method(class.raw(), self.lower_case_name, entry_of(self.scope), on_object);
            Function::new(method, called.raw(), ptr::null_mut())
        }
    }
}
