//! PHP arrays.

use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use crate::engine::ffi::{Bucket, zend_array};
use crate::engine::values::value::{Borrowed, typed_value};
use crate::engine::{Error, Object, Result, Str, Trace, Tracer, Type, Value, ffi};

pub(in crate::engine) const PACKED: u32 = 4;

typed_value! {
    /// An array. Others cannot change it while we hold it, and we copy it before writing if they hold it.
    Array
}

impl Array {
    pub fn empty() -> Array {
        // SAFETY: this only writes the result.
        Array(Value::filled_by(|result| unsafe { ffi::ds_array_empty(result) }))
    }

    pub fn with_capacity(capacity: usize) -> Array {
        Self::allocate(capacity, false)
    }

    #[inline]
    fn allocate(capacity: usize, list: bool) -> Array {
        let capacity = u32::try_from(capacity).unwrap_or(u32::MAX);
        // SAFETY: this only writes the result. PHP refuses too large a capacity.
        Array(Value::filled_by(|result| unsafe { ffi::ds_array_new(result, capacity, list) }))
    }

    /// A list of the first `len` values.
    #[inline]
    pub fn list(len: usize, values: impl IntoIterator<Item = Value>) -> Array {
        if len == 0 {
            return Self::empty();
        }
        let list = Self::allocate(len, true);
        let table = list.raw();
        // SAFETY: the table is new, packed and has room for `len`; it counts only what is written.
        unsafe {
            let (places, mut filled) = ((*table).__bindgen_anon_1.arPacked.cast::<Value>(), 0);
            values.into_iter().take(len).for_each(|value| {
                value.move_to(places.add(filled));
                filled += 1;
            });
            (*table).nNumUsed = filled as u32;
            (*table).nNumOfElements = filled as u32;
            (*table).nNextFreeElement = filled as i64;
        }
        list
    }

    #[inline]
    pub fn pair(first: Value, second: Value) -> Array {
        Self::list(2, [first, second])
    }

    /// A list of the first `len` pairs. Each is an allocation of its own, and together they may fill many pages.
    #[inline]
    pub fn list_of_pairs(len: usize, pairs: impl Iterator<Item = (Value, Value)>) -> Array {
        /// About how many fill 64 kB, and a huge page.
        const STRIDE: usize = 256;
        const MANY: usize = 32 * STRIDE;
        let pairs = pairs.enumerate().map(|(index, (first, second))| {
            let pair = Self::pair(first, second);
            if index % STRIDE == 0 && index + MANY <= len {
                // SAFETY: the table is on PHP's heap.
                unsafe { ffi::ds_expect_small_blocks_after(pair.table().__bindgen_anon_1.arPacked.cast()) };
            }
            pair.into()
        });
        Self::list(len, pairs)
    }

    /// An array of named fields.
    pub fn record<const N: usize>(fields: [(&str, Value); N]) -> Array {
        let mut array = Self::with_capacity(N);
        for (name, value) in fields {
            array.set_field(name, value);
        }
        array
    }

    #[inline]
    pub(in crate::engine) fn raw(&self) -> *mut zend_array {
        self.0.pointer()
    }

    /// Gives up our count on a table that is counted, as handlers that return one must.
    pub(in crate::engine) fn into_raw(mut self) -> *mut zend_array {
        if !self.is_counted() {
            self.writable();
        }
        ManuallyDrop::new(self).raw()
    }

    #[inline]
    pub(in crate::engine) fn table(&self) -> &zend_array {
        // SAFETY: the array is alive, and callers let go before anything could change its header.
        unsafe { &*self.raw() }
    }

    #[inline]
    pub(in crate::engine) fn is_packed(&self) -> bool {
        // SAFETY: the flags are always initialised.
        unsafe { self.table().u.flags & PACKED != 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.table().nNumOfElements as usize
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements, some of which may be references, if they lie in a row under the keys 0, 1, 2 ...
    #[inline]
    pub fn as_slice(&self) -> Option<&[Value]> {
        let table = self.table();
        if table.nNumOfElements == 0 {
            return Some(&[]);
        }
        // SAFETY: a packed table without holes is a row of defined zvals.
        (self.is_packed() && table.nNumUsed == table.nNumOfElements).then(|| unsafe {
            std::slice::from_raw_parts(table.__bindgen_anon_1.arPacked.cast(), self.len())
        })
    }

    /// The next element from `cursor`, which starts at zero, with its string key or else its int key.
    #[inline(always)]
    pub(in crate::engine) fn raw_entry(
        &self,
        cursor: &mut usize,
    ) -> Option<(*mut ffi::zend_string, i64, &Value)> {
        let table = self.table();
        while *cursor < table.nNumUsed as usize {
            let place = *cursor;
            *cursor += 1;
            // SAFETY: places below `nNumUsed` are initialised, as zvals or buckets by the flag.
            unsafe {
                if self.is_packed() {
                    if let Some(value) = &*table.__bindgen_anon_1.arPacked.add(place).cast::<Option<Value>>()
                    {
                        return Some((std::ptr::null_mut(), place as i64, value));
                    }
                } else {
                    let bucket: *const Bucket = table.__bindgen_anon_1.arData.add(place);
                    if let Some(value) = &*bucket.cast::<Option<Value>>() {
                        return Some(((*bucket).key, (*bucket).h as i64, value));
                    }
                }
            }
        }
        None
    }

    /// Reports the elements of a table of properties, which may be null.
    ///
    /// # Safety
    /// The table is alive.
    pub(in crate::engine) unsafe fn trace_table(table: *mut zend_array, tracer: &mut Tracer) {
        // SAFETY: as the caller promises. Entries that point at declared properties report nothing.
        let table = (!table.is_null()).then(|| unsafe { Borrowed::new(table as u64, Type::Array as u32) });
        let (table, mut cursor) = (table.as_deref().and_then(Value::as_array), 0);
        while let Some((.., value)) = table.and_then(|table| table.raw_entry(&mut cursor)) {
            value.trace(tracer);
        }
    }

    /// The next key and element from `cursor`, which starts at zero. The element may be a reference.
    #[inline(always)]
    pub fn next_entry(&self, cursor: &mut usize) -> Option<(Value, &Value)> {
        self.next_borrowed(cursor).map(|(key, value)| (key.share(), value))
    }

    #[inline(always)]
    fn next_borrowed(&self, cursor: &mut usize) -> Option<(Borrowed<'_>, &Value)> {
        let (name, index, value) = self.raw_entry(cursor)?;
        // SAFETY: the table keeps its keys alive.
        let key = unsafe {
            if name.is_null() { Borrowed::new(index as u64, Type::Int as u32) } else { Str::borrowed(name) }
        };
        Some((key, value))
    }

    /// The keys and elements as they lie. An element may be a reference.
    #[inline(always)]
    pub fn borrowed_entries(&self) -> impl Iterator<Item = (Borrowed<'_>, &Value)> {
        self.borrowed_entries_from(0)
    }

    /// Moves a cursor past that many entries.
    pub fn pass_entries(&self, cursor: &mut usize, count: usize) {
        match self.table().nNumUsed as usize == self.len() {
            true => *cursor += count,
            false => (0..count).for_each(|_| _ = self.raw_entry(cursor)),
        }
    }

    #[inline(always)]
    pub fn borrowed_entries_from(&self, mut cursor: usize) -> impl Iterator<Item = (Borrowed<'_>, &Value)> {
        std::iter::from_fn(
            #[inline(always)]
            move || self.next_borrowed(&mut cursor),
        )
    }

    #[inline]
    pub fn next_value(&self, cursor: &mut usize) -> Option<Value> {
        Some(self.raw_entry(cursor)?.2.read())
    }

    pub fn entries(&self) -> impl Iterator<Item = (Value, Value)> {
        let mut cursor = 0;
        std::iter::from_fn(move || self.next_entry(&mut cursor).map(|(key, value)| (key, value.read())))
    }

    pub fn values(&self) -> impl Iterator<Item = Value> {
        let mut cursor = 0;
        std::iter::from_fn(move || self.next_value(&mut cursor))
    }

    /// The elements, which may be references, if this is a list of two.
    #[inline(always)]
    pub fn halves(&self) -> Option<(&Value, &Value)> {
        let mut cursor = 0;
        let mut next = |wanted| match self.raw_entry(&mut cursor)? {
            (name, index, element) if name.is_null() && index == wanted => Some(element),
            _ => None,
        };
        next(0).zip(next(1)).filter(|_| self.len() == 2)
    }

    pub fn is_list(&self) -> bool {
        self.as_slice().is_some()
            || self.borrowed_entries().zip(0..).all(|((key, _), index)| key.as_int() == Some(index))
    }

    /// The int or string that `$array[$key]` stands for, with PHP's deprecations and errors.
    #[inline]
    pub fn key_for(key: &Value) -> Result<Value> {
        match key.as_str() {
            Some(name) => Ok(name.as_index().map_or_else(|| key.clone(), Value::from)),
            None if key.as_int().is_some() => Ok(key.clone()),
            // SAFETY: this writes the result if it succeeds.
            None => Value::try_filled_by(|result| unsafe { ffi::ds_array_key(result, key) }),
        }
    }

    /// Looks up a key as `key_for` gives it.
    #[inline]
    pub fn get(&self, key: &Value) -> Option<Value> {
        // SAFETY: the element is copied at once.
        Some(unsafe { self.find(key)?.as_ref() }.read())
    }

    #[inline]
    pub(in crate::engine) fn find(&self, key: &Value) -> Option<NonNull<Value>> {
        // SAFETY: a lookup only reads, and gives null or a defined element.
        let found = unsafe {
            match key.as_str() {
                Some(name) => ffi::zend_hash_find(self.raw(), name.raw()),
                None => ffi::zend_hash_index_find(self.raw(), key.as_int()?),
            }
        };
        NonNull::new(found.cast())
    }

    pub fn field(&self, name: &str) -> Option<Value> {
        // SAFETY: as in `get`.
        unsafe {
            Some(ffi::zend_hash_str_find(self.raw(), name.as_ptr(), name.len()).as_ref()?.as_ref()?.read())
        }
    }

    #[inline]
    fn writable(&mut self) -> *mut zend_array {
        if self.table().gc.refcount > 1 || self.table().nNumUsed == self.table().nTableSize {
            // SAFETY: this swaps a shared table for a copy of our own.
            unsafe { ffi::ds_array_prepare_write(&mut self.0) };
        }
        self.raw()
    }

    /// Stores under a key as `key_for` gives it, and returns what was there, or null.
    #[inline]
    pub fn replace(&mut self, key: &Value, value: Value) -> Value {
        let table = self.writable();
        // SAFETY: the table is ours alone, and a lookup adds a null element if there is none.
        unsafe {
            value.swap_into(match key.as_str() {
                Some(name) => ffi::zend_hash_lookup(table, name.raw()),
                None => {
                    ffi::zend_hash_index_lookup(table, key.as_int().expect("array keys are ints or strings"))
                }
            })
        }
    }

    /// `$array[$key] = $value`.
    #[inline]
    pub fn set(&mut self, key: &Value, value: Value) -> Result<()> {
        self.replace(&Self::key_for(key)?, value);
        Ok(())
    }

    /// As `set` for a key that is absent, without looking for it. Declines one that PHP would convert.
    #[inline]
    pub fn try_add_absent(&mut self, key: &Value, value: &Value) -> Option<()> {
        let name = key.as_str().filter(|name| name.as_index().is_none());
        let index = if name.is_some() { 0 } else { key.as_int()? };
        let (table, value) = (self.writable(), ManuallyDrop::new(value.read()));
        // SAFETY: the table is ours alone, and takes the value's count.
        unsafe {
            match name {
                Some(name) => ffi::zend_hash_add_new(table, name.raw(), &*value),
                None => ffi::zend_hash_index_add_new(table, index, &*value),
            }
        };
        Some(())
    }

    pub fn set_field(&mut self, name: &str, value: Value) {
        self.replace(&name.into(), value);
    }

    pub fn push(&mut self, value: Value) -> Result<()> {
        // SAFETY: the table is ours alone. It takes the value's count if it has a next index.
        if unsafe { ffi::zend_hash_next_index_insert(self.writable(), &value) }.is_null() {
            return Err(Error::NoNextIndex.into());
        }
        std::mem::forget(value);
        Ok(())
    }

    /// Removes a key as `key_for` gives it. The element may be a reference. No PHP code runs.
    pub fn take(&mut self, key: &Value) -> Option<Value> {
        self.find(key)?;
        let removed = self.replace(key, Value::NULL);
        // SAFETY: the table is ours alone by now.
        unsafe {
            match key.as_str() {
                Some(name) => ffi::zend_hash_del(self.raw(), name.raw()),
                None => ffi::zend_hash_index_del(self.raw(), key.as_int()?),
            };
        }
        Some(removed)
    }

    /// `(object) $array`.
    pub fn into_object(self) -> Object {
        let mut value = self.0;
        // SAFETY: this converts our own zval in place.
        unsafe { ffi::ds_array_into_object(&mut value) };
        Object(value)
    }
}
