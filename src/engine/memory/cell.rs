//! The two ways in which an object keeps changeable state while PHP code can re-enter it.

use std::cell::{Cell, UnsafeCell};
use std::mem::ManuallyDrop;

use crate::engine::{Current, Error, Result, Seldom, Shared, Trace, Tracer, ffi};

/// Copy-on-write contents.
///
/// A method either borrows them for one short closure that runs no PHP code and returns whatever
/// it displaces, or takes a [`snapshot`](Self::snapshot), which nothing can change or free. No
/// borrow can leave its closure, and re-entry during one is refused rather than undefined.
pub struct CowCell<T, V = NoVersions> {
    shared: UnsafeCell<Option<Shared<T>>>,
    /// Stands for the contents while there are none above. Otherwise it only waits to be released.
    version: UnsafeCell<Seldom<V>>,
    borrowed: Cell<bool>,
}

/// One of several versions of some contents. Only dropping one may run PHP code, and not if it is alone and
/// its contents have another owner.
pub trait OldVersion<T>: Clone + Trace {
    fn first(contents: Shared<T>) -> Self;
    /// Shared with the other versions. The error is a copy, for a version that is better off by itself.
    fn contents(&self) -> std::result::Result<Shared<T>, Shared<T>>;
    fn is_alone(&self) -> bool;
}

pub enum Held<'a, T, V> {
    /// Contents that nothing shares.
    Own(&'a mut T),
    Version(&'a mut V),
}

#[derive(Clone)]
pub enum NoVersions {}

impl Trace for NoVersions {
    fn trace(&self, _: &mut Tracer) {}
}

impl<T> OldVersion<T> for NoVersions {
    fn first(_: Shared<T>) -> Self {
        unreachable!("these contents have no versions")
    }

    fn contents(&self) -> std::result::Result<Shared<T>, Shared<T>> {
        match *self {}
    }

    fn is_alone(&self) -> bool {
        match *self {}
    }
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

impl<T, V: OldVersion<T>> Default for CowCell<T, V> {
    #[inline]
    fn default() -> Self {
        Self::holding(None)
    }
}

impl<T, V: OldVersion<T>> From<Shared<T>> for CowCell<T, V> {
    #[inline]
    fn from(shared: Shared<T>) -> Self {
        Self::holding(Some(shared))
    }
}

/// O(1).
impl<T, V: OldVersion<T>> Clone for CowCell<T, V> {
    #[inline]
    fn clone(&self) -> Self {
        self.borrow_both(|shared, version| {
            let version = version.as_ref().filter(|_| shared.is_none()).cloned();
            Self { version: UnsafeCell::new(version.into()), ..Self::holding(shared.clone()) }
        })
    }
}

impl<T, V: OldVersion<T>> CowCell<T, V> {
    #[inline]
    fn holding(shared: Option<Shared<T>>) -> Self {
        Self { shared: UnsafeCell::new(shared), version: UnsafeCell::default(), borrowed: Cell::new(false) }
    }

    #[inline(always)]
    fn borrow<R>(&self, body: impl FnOnce(&mut Option<Shared<T>>) -> R) -> R {
        self.borrow_both(
            #[inline(always)]
            |shared, _| body(shared),
        )
    }

    #[inline(always)]
    fn borrow_both<R>(&self, body: impl FnOnce(&mut Option<Shared<T>>, &mut Option<V>) -> R) -> R {
        if self.borrowed.replace(true) {
            refuse_reentry();
        }
        let _end = Unborrow(&self.borrowed);
        // SAFETY: the flag makes this the only borrow.
        unsafe { body(&mut *self.shared.get(), &mut *self.version.get()) }
    }

    /// Makes the contents the first of their versions, so that a clone can change without copying them.
    /// Gives what must then be dropped.
    #[inline]
    #[must_use]
    pub fn start_versions(&self) -> Option<V> {
        self.borrow_both(|shared, version| {
            let first = V::first(shared.clone()?);
            *shared = None;
            version.replace(first)
        })
    }

    #[inline(always)]
    pub fn is_version(&self) -> bool {
        self.borrow_both(|shared, version| shared.is_none() && version.is_some())
    }

    /// Passes `change` the version, whose contents have just been read. `None` if this is not one, or no longer.
    #[inline]
    pub fn change_version<R>(&self, change: impl FnOnce(&mut V) -> R) -> Option<R> {
        self.borrow_both(|shared, version| {
            let version = version.as_mut().filter(|_| shared.is_none())?;
            version.contents().map_err(|copy| *shared = Some(copy)).ok()?;
            Some(change(version))
        })
    }

    #[inline(always)]
    pub fn of_version(version: V) -> Self {
        Self { version: UnsafeCell::new(Some(version).into()), ..Self::holding(None) }
    }

    /// As `write_at_once`, but also runs on a version. Declines while one waits to be released.
    #[inline(always)]
    pub fn held_at_once<R>(&self, body: impl FnOnce(Held<T, V>) -> Option<R>) -> Option<R> {
        (!self.borrowed.get()).then_some(())?;
        self.borrow_both(
            #[inline(always)]
            |shared, version| {
                body(match (shared, version) {
                    (Some(shared), None) => Held::Own(shared.get_mut()?),
                    (None, Some(version)) => Held::Version(version),
                    _ => return None,
                })
            },
        )
    }

    /// Gives the version that this has ceased to be, for the caller to drop.
    #[inline]
    #[must_use]
    pub fn take_former_version(&self) -> Option<V> {
        self.borrow_both(|shared, version| version.take_if(|_| shared.is_some()))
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
            self.borrow_both(
                #[inline(always)]
                |shared, version| {
                    if shared.is_none() && version.is_some() { None } else { body(shared.as_deref()) }
                },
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
        self.borrow_both(|shared, version| match (&shared, version) {
            (Some(_), _) | (_, Some(_)) => Err(contents),
            (None, None) => {
                *shared = Some(contents);
                Ok(())
            }
        })
    }

    /// A snapshot, unless nothing was ever stored.
    #[inline]
    pub fn existing(&self) -> Option<Shared<T>> {
        self.borrow_both(|shared, version| {
            shared.clone().or_else(|| version.is_some().then(|| resolve(shared, version))?)
        })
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
        // A version is written only by the method that made it.
        self.borrow_both(|shared, version| {
            shared.as_ref().map_or(version.is_some(), |shared| shared.is(&snapshot))
        })
    }

    /// Undoes any write since the snapshot, and returns what that displaces.
    #[must_use]
    pub fn restore(&self, snapshot: Shared<T>) -> Option<Shared<T>> {
        let same = self.borrow(|shared| shared.as_ref().is_some_and(|shared| shared.is(&snapshot)));
        if same { None } else { self.replace(Some(snapshot)) }
    }
}

/// `T::default()` must not allocate.
impl<T: Clone + Default, V: OldVersion<T>> CowCell<T, V> {
    #[inline]
    pub fn snapshot(&self) -> Shared<T> {
        #[inline(never)]
        fn supply<T: Default>(
            shared: &mut Option<Shared<T>>,
            version: &mut Option<impl OldVersion<T>>,
        ) -> Shared<T> {
            resolve(shared, version).unwrap_or_else(|| shared.insert(Shared::new(T::default())).clone())
        }
        self.borrow_both(
            #[inline(always)]
            |shared, version| shared.clone().unwrap_or_else(|| supply(shared, version)),
        )
    }

    #[inline(always)]
    pub fn read<R>(&self, body: impl FnOnce(&T) -> R) -> R {
        self.borrow_both(
            #[inline(always)]
            |shared, version| {
                let (empty, resolved);
                body(match shared {
                    Some(shared) => shared,
                    None if version.is_none() => {
                        empty = ManuallyDrop::new(T::default());
                        &*empty
                    }
                    None => {
                        resolved = resolve(shared, version).expect("there is a version");
                        &*resolved
                    }
                })
            },
        )
    }

    /// As `read`, which would end a version that is alone.
    #[inline]
    pub fn read_keeping_version<R>(&self, body: impl FnOnce(&T) -> R) -> R {
        let contents = self.borrow_both(|shared, version| {
            let version = version.as_ref().filter(|_| shared.is_none())?;
            Some(version.contents().unwrap_or_else(|copy| shared.insert(copy).clone()))
        });
        match contents {
            Some(contents) => body(&contents),
            None => self.read(body),
        }
    }

    /// Makes a decision that may run PHP code, such as where a key belongs, and returns it only if
    /// the contents stood still meanwhile. `subject` names what is compared, for the error.
    #[inline]
    pub fn decide<R>(&self, subject: &'static str, decide: impl FnMut(&T) -> Result<R>) -> Result<R> {
        crate::engine::check_stack()?;
        self.decide_shallowly(subject, decide)
    }

    /// As `decide`, where whatever could recurse checks the stack itself.
    #[inline(always)]
    pub fn decide_shallowly<R>(
        &self,
        subject: &'static str,
        mut decide: impl FnMut(&T) -> Result<R>,
    ) -> Result<R> {
        const ATTEMPTS: usize = 3;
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
        self.borrow_both(
            #[inline(always)]
            |shared, version| {
                body(if shared.as_mut().and_then(Shared::get_mut).is_some() {
                    shared.as_mut().and_then(Shared::get_mut).expect("it was just seen to be unshared")
                } else {
                    unshare(shared, version)
                })
            },
        )
    }
}

#[cold]
#[inline(never)]
fn unshare<'a, T: Clone + Default>(
    shared: &'a mut Option<Shared<T>>,
    version: &mut Option<impl OldVersion<T>>,
) -> &'a mut T {
    if shared.is_none() {
        *shared = resolve(shared, version);
    }
    shared.get_or_insert_with(|| Shared::new(T::default())).make_mut()
}

/// The contents of the version, if there is one. Where it can do without the others, they become the cell's own.
#[inline(never)]
fn resolve<T>(shared: &mut Option<Shared<T>>, version: &mut Option<impl OldVersion<T>>) -> Option<Shared<T>> {
    let contents = version.as_ref()?.contents().unwrap_or_else(|copy| shared.insert(copy).clone());
    if version.take_if(|version| version.is_alone()).is_some() {
        *shared = Some(contents.clone());
    }
    Some(contents)
}

impl<T: Trace + 'static, V: OldVersion<T>> Trace for CowCell<T, V> {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.borrowed.get() {
            self.borrow_both(|shared, version| {
                shared.trace(tracer);
                version.trace(tracer);
            });
        }
    }
}

/// State that is borrowed only for closures which run no PHP code. Unlike a `RefCell`, it outlasts a fatal error in one.
pub struct BriefCell<T> {
    state: UnsafeCell<T>,
    borrowed: Cell<bool>,
}

impl<T> BriefCell<T> {
    pub fn new(state: T) -> Self {
        Self { state: UnsafeCell::new(state), borrowed: Cell::new(false) }
    }

    #[inline(always)]
    pub fn with<R>(&self, body: impl FnOnce(&mut T) -> R) -> R {
        if self.borrowed.replace(true) {
            refuse_reentry();
        }
        let _end = Unborrow(&self.borrowed);
        // SAFETY: the flag makes this the only borrow.
        body(unsafe { &mut *self.state.get() })
    }

    pub fn is_borrowed(&self) -> bool {
        self.borrowed.get()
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
