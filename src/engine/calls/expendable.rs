//! A receiver that the program is about to drop, as in `$c = $c->with($x)`, and that can therefore become the result.

use crate::engine::{Instance, Native, Object, ffi};

/// Nothing can see the object again as it is now, provided that the method runs no PHP code and then returns it.
pub struct Expendable<'a, T>(&'a Instance<T>);

impl<'a, T: Native> Expendable<'a, T> {
    /// A subclass is left out, since it could tell by its destructor or `__clone`.
    #[inline(always)]
    pub fn of(receiver: &'a Instance<T>) -> Option<Self> {
        // SAFETY: the object is alive, and a method is running.
        (!receiver.has_own_properties() && unsafe { ffi::ds_is_expendable(receiver.raw()) })
            .then_some(Self(receiver))
    }

    /// The object, with the id that a new one would have had.
    #[inline(always)]
    pub fn into_result(self) -> Object {
        // SAFETY: the object is alive, and has no owner that knows it by its id.
        unsafe { ffi::ds_renew_object_id(self.0.raw()) };
        self.0.object()
    }
}
