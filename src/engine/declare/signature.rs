//! Turning declared methods into the tables that PHP registers. This runs for some 1,500 methods
//! in every process that starts, so it allocates little.

use std::any::Any;
use std::ffi::c_char;
use std::sync::Mutex;
use std::{mem, ptr};

use crate::engine::declare::method::arity;
use crate::engine::ffi::{zend_function_entry, zend_internal_arg_info};
use crate::engine::{Method, Type, ffi};

/// Keeps what PHP points to for as long as the process lives.
pub(in crate::engine) fn keep<T: 'static>(items: Vec<T>) -> *const T {
    struct Kept(#[expect(dead_code, reason = "only owned")] Box<dyn Any>);
    // SAFETY: nothing ever reads these through the list.
    unsafe impl Send for Kept {}
    static KEPT: Mutex<Vec<Kept>> = Mutex::new(Vec::new());

    let first = items.as_ptr();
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

fn builtin_mask(name: &[u8]) -> u32 {
    let bit = |kind: Type| u32::from(kind.bit());
    match name {
        b"null" => bit(Type::Null),
        b"bool" => bit(Type::False) | bit(Type::True),
        b"int" => bit(Type::Int),
        b"float" => bit(Type::Float),
        b"string" => bit(Type::Str),
        b"array" => bit(Type::Array),
        b"object" => bit(Type::Object),
        b"mixed" => bit(Type::Reference) - bit(Type::Null),
        b"callable" => 1 << 12,
        b"void" => 1 << 14,
        b"static" => 1 << 15,
        _ => 0,
    }
}

/// Splits a type, in which any classes come first, into those and PHP's mask of the rest.
pub(in crate::engine) fn parse_type(declared: &str) -> (&str, u32) {
    let (mut classes, mut mask) =
        declared.strip_prefix('?').map_or((declared, 0), |rest| (rest, Type::Null.bit().into()));
    loop {
        let start = classes.bytes().rposition(|byte| byte == b'|').map_or(0, |bar| bar + 1);
        match builtin_mask(&classes.as_bytes()[start..]) {
            0 => return (classes, mask),
            bits => (classes, mask) = (&classes[..start.saturating_sub(1)], mask | bits),
        }
    }
}

/// `flags` says whether it is by reference, and whether it is variadic.
fn describe(
    strings: &mut Strings,
    name: *const c_char,
    declared: &str,
    default: *const c_char,
    flags: (bool, bool),
) -> zend_internal_arg_info {
    let tentative = declared.strip_prefix('~');
    let (classes, mask) = parse_type(tentative.unwrap_or(declared));
    let classes = if classes.is_empty() { ptr::null() } else { strings.add(&[classes]) };
    let mut info = mem::MaybeUninit::uninit();
    // SAFETY: this fills the whole entry, with pointers that are kept.
    unsafe {
        ffi::ds_describe_argument(
            info.as_mut_ptr(),
            name,
            classes,
            mask,
            default,
            flags.0,
            flags.1,
            tentative.is_some(),
        );
        info.assume_init()
    }
}

/// A Rust keyword is written as a raw identifier.
fn php_name(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

/// A later method replaces an earlier one of the same name. Functions have a namespace.
pub(in crate::engine) fn function_table(namespace: &str, methods: &[Method]) -> *const zend_function_entry {
    let mut seen =
        hashbrown::HashSet::with_capacity_and_hasher(methods.len(), foldhash::fast::FixedState::default());
    let distinct: Vec<_> = methods.iter().rev().filter(|method| seen.insert(method.name)).collect();
    // SAFETY: an entry of zeros is valid, and ends the table.
    let mut entries: Vec<zend_function_entry> =
        (0..=distinct.len()).map(|_| unsafe { mem::zeroed() }).collect();
    // Sized in full, so that it never moves.
    let mut arguments = Vec::with_capacity(distinct.iter().map(|method| method.params.len() + 1).sum());
    let strings = &mut Strings::default();
    for (entry, method) in entries.iter_mut().zip(distinct.into_iter().rev()) {
        let (first, required) = (arguments.len(), ptr::without_provenance(arity(&method.params).0 as usize));
        arguments.push(describe(strings, required, method.returns, ptr::null(), (false, false)));
        for param in &method.params {
            let name = strings.add(&[php_name(param.name)]);
            let default = param.default.source().map_or(ptr::null(), |source| strings.add(&[&source]));
            arguments.push(describe(
                strings,
                name,
                param.type_name,
                default,
                (param.by_reference, param.variadic),
            ));
        }
        let name = strings.add(&[namespace, php_name(method.name)]);
        let flags = if namespace.is_empty() { method.flags } else { 0 };
        // SAFETY: this fills the entry, with pointers that are kept.
        unsafe {
            ffi::ds_describe_function(
                entry,
                name,
                method.handler,
                arguments.as_ptr().add(first),
                method.params.len() as u32,
                flags,
            )
        };
    }
    keep(arguments);
    keep(entries)
}
