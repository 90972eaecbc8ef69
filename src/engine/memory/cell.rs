//! The two ways in which an object keeps changeable state while PHP code can re-enter it.

use std::cell::{Cell, UnsafeCell};
use std::mem::ManuallyDrop;

use crate::engine::{Current, Error, Result, Shared, Trace, Tracer, ffi};

/// Copy-on-write contents.
///
/// A method either borrows them for one short closure that runs no PHP code and returns whatever
/// it displaces, or takes a [`snapshot`](Self::snapshot), which nothing can change or free. No
/// borrow can leave its closure, and re-entry during one is refused rather than undefined.
pub struct CowCell<T> {
    shared: UnsafeCell<Option<Shared<T>>>,
    borrowed: Cell<bool>,
}

struct Unborrow<'a>(&'a Cell<bool>);

impl Drop for Unborrow<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.set(false);
    }
}

#[cold]
fn refuse_reentry() {
    // A fatal error jumps out of a borrow without ending it. Stores are valid at that point.
    assert!(ffi::ds_has_bailed_out(), "a collection was re-entered in the middle of a change");
}

impl<T> Default for CowCell<T> {
    #[inline]
    fn default() -> Self {
        Self::holding(None)
    }
}

impl<T> From<Shared<T>> for CowCell<T> {
    #[inline]
    fn from(shared: Shared<T>) -> Self {
        Self::holding(Some(shared))
    }
}

/// O(1).
impl<T> Clone for CowCell<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self::holding(self.existing())
    }
}

impl<T> CowCell<T> {
    #[inline]
    fn holding(shared: Option<Shared<T>>) -> Self {
        Self { shared: UnsafeCell::new(shared), borrowed: Cell::new(false) }
    }

    #[inline(always)]
    fn borrow<R>(&self, body: impl FnOnce(&mut Option<Shared<T>>) -> R) -> R {
        if self.borrowed.replace(true) {
            refuse_reentry();
        }
        let _end = Unborrow(&self.borrowed);
        // SAFETY: the flag makes this the only borrow.
        body(unsafe { &mut *self.shared.get() })
    }

    /// As `read`, but declines rather than do anything unusual.
    #[inline(always)]
    pub fn read_at_once<R>(&self, body: impl FnOnce(&T) -> Option<R>) -> Option<R> {
        self.peek_at_once(
            #[inline(always)]
            |contents| body(contents?),
        )
    }

    /// As `read_at_once`, but also runs on a cell that was never written.
    #[inline(always)]
    pub fn peek_at_once<R>(&self, body: impl FnOnce(Option<&T>) -> Option<R>) -> Option<R> {
        if self.borrowed.get() {
            None
        } else {
            self.borrow(
                #[inline(always)]
                |shared| body(shared.as_deref()),
            )
        }
    }

    /// As `write`, but declines rather than allocate or copy.
    #[inline(always)]
    pub fn write_at_once<R>(&self, body: impl FnOnce(&mut T) -> Option<R>) -> Option<R> {
        if self.borrowed.get() {
            None
        } else {
            self.borrow(
                #[inline(always)]
                |shared| body(shared.as_mut()?.get_mut()?),
            )
        }
    }

    /// An element for PHP to copy as its next step, before anything can change the contents.
    #[inline(always)]
    pub fn current<'a>(&'a self, pick: impl FnOnce(&T) -> Option<Current<'_>>) -> Option<Current<'a>> {
        self.read_at_once(
            #[inline(always)]
            |contents| pick(contents).map(Current::outliving_its_borrow),
        )
    }

    /// Takes the contents if nothing was ever stored, or all was cleared. Else gives them back.
    #[inline]
    pub fn set_if_unset(&self, contents: Shared<T>) -> std::result::Result<(), Shared<T>> {
        self.borrow(|shared| match shared {
            Some(_) => Err(contents),
            None => {
                *shared = Some(contents);
                Ok(())
            }
        })
    }

    /// A snapshot, unless nothing was ever stored.
    #[inline]
    pub fn existing(&self) -> Option<Shared<T>> {
        self.borrow(|shared| shared.clone())
    }

    /// Swaps the contents, and returns the old ones for the caller to drop last.
    #[inline]
    #[must_use]
    pub fn replace(&self, contents: Option<Shared<T>>) -> Option<Shared<T>> {
        self.borrow(|shared| std::mem::replace(shared, contents))
    }

    /// Whether nothing was written since the snapshot. If so, no PHP code runs in this call.
    #[inline]
    pub fn is_unchanged_since(&self, snapshot: Shared<T>) -> bool {
        self.borrow(|shared| shared.as_ref().is_some_and(|shared| shared.is(&snapshot)))
    }

    /// Undoes any write since the snapshot, and returns what that displaces.
    #[must_use]
    pub fn restore(&self, snapshot: Shared<T>) -> Option<Shared<T>> {
        let same = self.borrow(|shared| shared.as_ref().is_some_and(|shared| shared.is(&snapshot)));
        if same { None } else { self.replace(Some(snapshot)) }
    }
}

/// `T::default()` must not allocate.
impl<T: Clone + Default> CowCell<T> {
    #[inline]
    pub fn snapshot(&self) -> Shared<T> {
        self.borrow(|shared| shared.get_or_insert_with(|| Shared::new(T::default())).clone())
    }

    #[inline(always)]
    pub fn read<R>(&self, body: impl FnOnce(&T) -> R) -> R {
        self.borrow(
            #[inline(always)]
            |shared| {
                let empty;
                body(match shared {
                    Some(shared) => shared,
                    None => {
                        empty = ManuallyDrop::new(T::default());
                        &*empty
                    }
                })
            },
        )
    }

    /// Makes a decision that may run PHP code, such as where a key belongs, and returns it only if
    /// the contents stood still meanwhile. `subject` names what is compared, for the error.
    #[inline]
    pub fn decide<R>(&self, subject: &'static str, mut decide: impl FnMut(&T) -> Result<R>) -> Result<R> {
        const ATTEMPTS: usize = 3;
        crate::engine::check_stack()?;
        for _ in 0..ATTEMPTS {
            let snapshot = self.snapshot();
            let decision = decide(&snapshot)?;
            if self.is_unchanged_since(snapshot) {
                return Ok(decision);
            }
        }
        Err(Error::ModifiedWhileComparing(subject).into())
    }

    /// Copies the contents first if they are shared.
    #[inline(always)]
    pub fn write<R>(&self, body: impl FnOnce(&mut T) -> R) -> R {
        self.borrow(
            #[inline(always)]
            |shared| {
                body(if shared.as_mut().and_then(Shared::get_mut).is_some() {
                    shared.as_mut().and_then(Shared::get_mut).expect("it was just seen to be unshared")
                } else {
                    unshare(shared)
                })
            },
        )
    }
}

#[cold]
#[inline(never)]
fn unshare<T: Clone + Default>(shared: &mut Option<Shared<T>>) -> &mut T {
    shared.get_or_insert_with(|| Shared::new(T::default())).make_mut()
}

impl<T: Trace + 'static> Trace for CowCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.borrowed.get() {
            self.borrow(|shared| shared.trace(tracer));
        }
    }
}

/// The state of something that runs PHP code as it changes, like an iterator over a pipeline.
/// Entering it a second time is the user's error, as with a running Generator.
#[derive(Default)]
pub struct RunCell<T> {
    state: UnsafeCell<T>,
    running: Cell<bool>,
}

impl<T> RunCell<T> {
    pub fn new(state: T) -> Self {
        Self { state: UnsafeCell::new(state), running: Cell::new(false) }
    }

    #[inline(always)]
    pub fn run<R>(&self, body: impl FnOnce(&mut T) -> Result<R>) -> Result<R> {
        if self.running.replace(true) {
            return Err(Error::AlreadyRunning.into());
        }
        let _end = Unborrow(&self.running);
        // SAFETY: the flag makes this the only borrow.
        body(unsafe { &mut *self.state.get() })
    }
}

/// What is running is in use, so the collector need not look inside.
impl<T: Trace> Trace for RunCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.running.get() {
            // SAFETY: nothing borrows the state, and tracing runs no PHP code.
            unsafe { &*self.state.get() }.trace(tracer);
        }
    }
}
