//! A function, with the class and object that it is called on.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

use crate::engine::code::peeked::Peeked;
use crate::engine::ffi::{FunctionFacts, zend_class_entry, zend_function, zend_object};
use crate::engine::{Callable, Class, Str, ffi};

/// What keeps every callback from being evaluated natively at the moment, if anything does.
#[inline]
pub fn why_calls_are_needed() -> Option<&'static str> {
    static_text(ffi::ds_why_calls_are_needed())
}

#[inline]
pub fn may_skip_calls() -> bool {
    ffi::ds_may_skip_calls()
}

#[inline]
pub(super) fn static_text(text: *const c_char) -> Option<&'static str> {
    // SAFETY: callers pass null or a string literal of the shim's or of PHP's.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str().unwrap_or_default())
}

pub(super) fn class_at(entry: *mut zend_class_entry) -> Option<Class> {
    // SAFETY: callers pass null or a linked class.
    (!entry.is_null()).then(|| unsafe { Class::from_raw(entry) })
}

pub(super) fn entry_of(class: Option<Class>) -> *mut zend_class_entry {
    class.map_or(ptr::null_mut(), Class::raw)
}

/// Good for as long as the callable that it was reached from.
#[derive(Clone, Copy)]
pub struct Function {
    pub(super) raw: NonNull<zend_function>,
    pub(super) facts: FunctionFacts,
    /// What `static` means.
    pub called: Option<Class>,
    /// `$this`, if it is always the same.
    pub receiver: Option<Peeked>,
}

impl Function {
    /// # Safety
    /// Each pointer is null or alive.
    pub(super) unsafe fn new(
        raw: *mut zend_function,
        called: *mut zend_class_entry,
        receiver: *mut zend_object,
    ) -> Option<Function> {
        let (raw, mut facts) = (NonNull::new(raw)?, MaybeUninit::uninit());
        // SAFETY: as the caller promises. The shim writes every field.
        unsafe {
            ffi::ds_describe_code(facts.as_mut_ptr(), raw.as_ptr());
            let facts: FunctionFacts = facts.assume_init();
            let receiver = (!receiver.is_null() && !facts.is_static).then(|| Peeked::of_object(receiver));
            Some(Function {
                raw,
                facts,
                called: receiver.and_then(Peeked::class).or(class_at(called)),
                receiver,
            })
        }
    }

    /// `None` if the call goes through `__call()` or the like.
    pub fn of(callable: &Callable) -> Option<Function> {
        let target = Some(&callable.target).filter(|target| !target.is_magic)?;
        // SAFETY: the callable keeps all three alive.
        unsafe { Function::new(target.function, target.scope, target.object) }
    }

    pub fn of_closure(closure: Peeked) -> Option<Function> {
        let (mut called, mut receiver) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: a closure keeps all three alive.
        unsafe {
            Function::new(
                ffi::ds_closure_function(closure.object()?, &mut called, &mut receiver),
                called,
                receiver,
            )
        }
    }

    /// The method with this name in lower case, if it is one that a field may call.
    pub fn getter(class: Class, name: Peeked) -> Option<Function> {
        // SAFETY: the name is alive, and a class keeps its methods alive.
        unsafe { Function::new(ffi::ds_getter(class.raw(), name.string()?), class.raw(), ptr::null_mut()) }
    }

    pub fn is_written_in_php(&self) -> bool {
        !self.facts.code.is_null()
    }

    pub fn is_static(&self) -> bool {
        self.facts.is_static
    }

    pub fn is_abstract(&self) -> bool {
        self.facts.is_abstract
    }

    /// What in its signature rules it out.
    pub fn obstacle(&self) -> Option<&'static str> {
        static_text(self.facts.obstacle)
    }

    pub fn name(&self) -> Str {
        // SAFETY: every function that can be called has a name.
        unsafe { Str::shared(self.facts.name) }
    }

    pub fn scope(&self) -> Option<Class> {
        class_at(self.facts.scope)
    }

    pub fn line(&self) -> u32 {
        self.facts.line
    }

    pub fn parameters(&self) -> usize {
        self.facts.parameters as usize
    }

    pub fn required_parameters(&self) -> usize {
        self.facts.required as usize
    }

    /// How many variables and temporaries it has. The parameters are the first.
    pub fn slots(&self) -> usize {
        self.facts.slots as usize
    }

    pub fn variable_name(&self, slot: usize) -> Option<Str> {
        // SAFETY: the function has that many named variables.
        (slot < self.facts.variables as usize)
            .then(|| unsafe { Str::shared(ffi::ds_variable_name(self.raw.as_ptr(), slot as u32)) })
    }
}
