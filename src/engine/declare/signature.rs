//! Turning declared methods into the tables that PHP registers. This runs in every process that
//! starts, so it allocates little.

use std::any::Any;
use std::ffi::{CStr, c_char};
use std::sync::Mutex;
use std::{mem, ptr};

use crate::engine::declare::method::arity;
use crate::engine::ffi::{zend_function_entry, zend_internal_arg_info};
use crate::engine::{Method, PhpType, ffi};

/// Keeps what PHP points to for as long as the process lives.
pub(in crate::engine) fn keep<T: 'static>(mut items: Vec<T>) -> *const T {
    struct Kept(#[expect(dead_code, reason = "only owned")] Box<dyn Any>);
    // SAFETY: nothing ever reads these through the list.
    unsafe impl Send for Kept {}
    static KEPT: Mutex<Vec<Kept>> = Mutex::new(Vec::new());

    let first = items.as_mut_ptr();
    KEPT.lock().expect("nothing panics under this lock").push(Kept(Box::new(items)));
    first
}

/// C strings that are kept, packed into blocks that never move.
#[derive(Default)]
pub(in crate::engine) struct Strings(Vec<u8>);

impl Strings {
    pub fn add(&mut self, parts: &[&str]) -> *const c_char {
        const BLOCK: usize = 1024;
        let size = parts.iter().map(|part| part.len()).sum::<usize>() + 1;
        if self.0.capacity() - self.0.len() < size {
            keep(mem::replace(&mut self.0, Vec::with_capacity(size.max(BLOCK))));
        }
        let start = self.0.len();
        parts.iter().for_each(|part| self.0.extend_from_slice(part.as_bytes()));
        self.0.push(0);
        self.0.as_ptr().wrapping_add(start).cast()
    }
}

impl Drop for Strings {
    fn drop(&mut self) {
        keep(mem::take(&mut self.0));
    }
}

/// `flags` says whether it is by reference, variadic and tentative.
fn describe(
    strings: &mut Strings,
    name: *const c_char,
    declared: PhpType,
    default: Option<&'static CStr>,
    flags: [bool; 3],
) -> zend_internal_arg_info {
    let classes = if declared.classes.is_empty() { ptr::null() } else { strings.add(&[declared.classes]) };
    let default = default.map_or(ptr::null(), CStr::as_ptr);
    let mut info = mem::MaybeUninit::uninit();
    // SAFETY: this fills the whole entry, with pointers that are kept.
    unsafe {
        ffi::ds_describe_argument(
            info.as_mut_ptr(),
            name,
            classes,
            declared.mask,
            default,
            flags[0],
            flags[1],
            flags[2],
        );
        info.assume_init()
    }
}

/// A later method replaces an earlier one of the same name.
pub(in crate::engine) fn distinct(sets: &[impl AsRef<[Method]>]) -> Vec<&Method> {
    const GROUPS: usize = 4096;
    let mut is_seen = [0u64; GROUPS / 64];
    let mut distinct: Vec<&Method> = Vec::with_capacity(sets.iter().map(|set| set.as_ref().len()).sum());
    for set in sets.iter().rev() {
        for method in set.as_ref().iter().rev() {
            // Few names share a group, so few need the search. A hash set costs several times as much.
            let name = method.name.to_bytes();
            let sample = [name[0], name[name.len() / 2], name[name.len() - 1], name.len() as u8];
            let group =
                (u32::from_le_bytes(sample).wrapping_mul(0x9E37_79B1) >> (32 - GROUPS.ilog2())) as usize;
            let (word, bit) = (&mut is_seen[group / 64], 1 << (group % 64));
            if *word & bit == 0 || distinct.iter().all(|later| later.name != method.name) {
                *word |= bit;
                distinct.push(method);
            }
        }
    }
    distinct.reverse();
    distinct
}

/// Functions have a namespace.
pub(in crate::engine) fn function_table(namespace: &str, methods: &[&Method]) -> *const zend_function_entry {
    // SAFETY: an entry of zeros is valid, and ends the table.
    let mut entries: Vec<zend_function_entry> =
        (0..=methods.len()).map(|_| unsafe { mem::zeroed() }).collect();
    // Sized in full, so that it never moves.
    let mut arguments = Vec::with_capacity(methods.iter().map(|method| method.params.len() + 1).sum());
    let strings = &mut Strings::default();
    for (entry, method) in entries.iter_mut().zip(methods) {
        let shown = |declared| {
            if declared == PhpType::MIXED && !method.declares_mixed { PhpType::UNDECLARED } else { declared }
        };
        let (result, is_tentative) = method.result();
        let result = if is_tentative { result } else { shown(result) };
        let (first, required) = (arguments.len(), ptr::without_provenance(arity(method.params).0 as usize));
        arguments.push(describe(strings, required, result, None, [false, false, is_tentative]));
        for param in method.params {
            let flags = [param.by_reference, param.variadic, false];
            arguments.push(describe(
                strings,
                param.name.as_ptr(),
                shown(param.declared),
                param.default.source(),
                flags,
            ));
        }
        let (name, flags) = match namespace {
            "" => (method.name.as_ptr(), method.flags),
            _ => (strings.add(&[namespace, &method.name.to_string_lossy()]), 0),
        };
        // SAFETY: this fills the entry, with pointers that are kept.
        unsafe {
            let arguments = arguments.as_ptr().add(first);
            ffi::ds_describe_function(
                entry,
                name,
                method.handler,
                arguments,
                method.params.len() as u32,
                flags,
            );
        }
    }
    keep(arguments);
    keep(entries)
}
