//! Most methods have the same signature in many classes. PHP registers the first, and the others are
//! copies of it, which cost far less in every process that starts.

use std::ffi::c_char;
use std::hash::{Hash, Hasher};
use std::ptr;
use std::sync::{Mutex, MutexGuard, PoisonError};

use foldhash::fast::FixedState;
use hashbrown::HashMap;

use crate::engine::declare::method::ABSTRACT;
use crate::engine::declare::signature::{function_table, keep};
use crate::engine::ffi::{Handler, zend_class_entry, zend_function, zend_function_entry, zend_string};
use crate::engine::{Method, ffi};

type Class = *mut zend_class_entry;

pub(super) const TRAIT: u32 = 1 << 1;

unsafe extern "C" {
    safe static ds_method_size: usize;
    fn ds_begin_class(name: *const c_char, parent: Class, flags: u32, method_count: u32) -> Class;
    fn ds_register_method(
        class: Class,
        entry: *const zend_function_entry,
        key: &mut *mut zend_string,
    ) -> *const zend_function;
    fn ds_copy_method(
        class: Class,
        copy: *mut u64,
        original: *const zend_function,
        key: *mut zend_string,
        handler: Option<Handler>,
    );
    fn ds_finish_class(class: Class, parent: Class, flags: u32);
    fn ds_widen_methods(class: Class);
    /// Only while the module stops.
    pub(in crate::engine) fn ds_disown_copies();
}

/// All that PHP is told of a method but its body. Constants are known by their addresses, so
/// equal ones may be missed, but different ones are never confused.
#[derive(PartialEq, Eq)]
struct Signature {
    name: *const c_char,
    params: (usize, usize),
    result_classes: (usize, usize),
    result_mask: u32,
    flags: u32,
    is_tentative: bool,
    declares_mixed: bool,
}

impl Signature {
    #[inline(always)]
    fn of(method: &Method) -> Self {
        let (result, is_tentative) = method.result();
        Self {
            name: method.name.as_ptr(),
            params: (method.params.as_ptr().addr(), method.params.len()),
            result_classes: (result.classes.as_ptr().addr(), result.classes.len()),
            result_mask: result.mask,
            flags: method.flags & !ABSTRACT,
            is_tentative,
            declares_mixed: method.declares_mixed,
        }
    }
}

/// The name and the result nearly always tell signatures apart.
impl Hash for Signature {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.name.addr() ^ self.result_classes.0.rotate_left(usize::BITS / 2));
    }
}

#[derive(Clone, Copy)]
struct Original {
    method: *const zend_function,
    lowercase_name: *mut zend_string,
}

struct Originals(HashMap<Signature, Original, FixedState>);

// SAFETY: only the thread that starts the module follows the pointers.
unsafe impl Send for Originals {}

/// Not a thread local, whose destructor would keep the library from being unloaded.
fn originals() -> MutexGuard<'static, Originals> {
    static ORIGINALS: Mutex<Originals> =
        Mutex::new(Originals(HashMap::with_hasher(FixedState::with_seed(0))));
    ORIGINALS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For when every class has been registered.
pub(in crate::engine) fn forget_originals() {
    originals().0 = HashMap::default();
}

/// # Safety
/// The module is starting, `name` is a C string, and `parent` is a class or null.
pub(in crate::engine) unsafe fn register_class(
    name: *const c_char,
    methods: &[&Method],
    parent: Class,
    flags: u32,
) -> Class {
    let is_trait = flags & TRAIT != 0;
    // SAFETY: as the caller promises. A class that is begun gets its methods, and is then finished.
    unsafe {
        let mut class = ds_begin_class(name, parent, flags, methods.len() as u32);
        if class.is_null() {
            class = ffi::ds_register_class(name, function_table("", methods), parent, flags);
        } else {
            add_methods(class, methods, is_trait);
            ds_finish_class(class, parent, flags);
        }
        if is_trait {
            ds_widen_methods(class);
        }
        class
    }
}

/// # Safety
/// `class` is begun and not finished, and the methods have distinct names.
unsafe fn add_methods(class: Class, methods: &[&Method], is_trait: bool) {
    /// Room for them all, since growing costs more than filling.
    const EXPECTED: usize = 800;
    let originals = &mut originals().0;
    originals.reserve(EXPECTED.saturating_sub(originals.len()));
    let found: Vec<_> = methods.iter().map(|method| originals.get(&Signature::of(method)).copied()).collect();
    let mut unseen = Vec::with_capacity(methods.len());
    unseen
        .extend(methods.iter().zip(&found).filter_map(|(method, found)| found.is_none().then_some(*method)));
    let mut entry = function_table("", &unseen);
    let size = if is_trait { size_of::<zend_function>() } else { ds_method_size };
    let words = size.div_ceil(size_of::<u64>());
    let mut room = keep(Vec::<u64>::with_capacity((methods.len() - unseen.len()) * words)).cast_mut();
    for (method, original) in methods.iter().zip(found) {
        if let Some(original) = original {
            // SAFETY: the original is still registered, and there is room for each that was found.
            unsafe { ds_copy_method(class, room, original.method, original.lowercase_name, method.handler) };
            room = room.wrapping_add(words);
            continue;
        }
        let mut lowercase_name = ptr::null_mut();
        // SAFETY: the table has an entry for each that was not found, in this order.
        let registered = unsafe { ds_register_method(class, entry, &mut lowercase_name) };
        assert!(!registered.is_null(), "PHP refused {:?}", method.name);
        entry = entry.wrapping_add(1);
        // Registering a magic method also changes its class, and a trait's methods are about to move.
        if !is_trait && !method.name.to_bytes().starts_with(b"__") {
            originals.insert(Signature::of(method), Original { method: registered, lowercase_name });
        }
    }
}
