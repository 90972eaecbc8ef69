//! Noticing that two readers are moving one Iterator, which has only one position.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use crate::engine::{Array, Class, Error, Object, Result, Trace, Tracer, Value};

thread_local! {
    /// By object id, the number of the claim that started last. It is negated once that reader has advanced.
    static LATEST: Cell<Option<ManuallyDrop<Array>>> = const { Cell::new(None) };
    static ISSUED: Cell<i64> = const { Cell::new(0) };
}

/// The table holds only ints, so no PHP code runs, and it exists only while there are claims.
fn with_latest<R>(body: impl FnOnce(&mut Array) -> R) -> R {
    let mut latest = LATEST.take().map_or_else(Array::empty, ManuallyDrop::into_inner);
    let result = body(&mut latest);
    LATEST.set((!latest.is_empty()).then(|| ManuallyDrop::new(latest)));
    result
}

/// Forgets what a fatal error in the previous request may have left.
pub(in crate::engine) fn start_request() {
    LATEST.set(None);
}

/// One reader's use of an Iterator. A later reader takes over, since the earlier may never come back.
pub struct Claim {
    iterator: Object,
    number: i64,
}

impl Claim {
    /// Precedes rewinding.
    pub fn take(iterator: Object) -> Result<Claim> {
        let (id, number) = (Value::from(i64::from(iterator.id())), ISSUED.get() + 1);
        let has_advanced = with_latest(|latest| latest.get(&id))
            .and_then(|other| other.as_int())
            .is_some_and(|other| other < 0);
        if has_advanced && iterator.class() == Class::builtin("Generator") {
            return Err(Error::OverlappingReaders(iterator.class()).into());
        }
        ISSUED.set(number);
        with_latest(|latest| latest.replace(&id, number.into()));
        Ok(Claim { iterator, number })
    }

    fn id(&self) -> Value {
        i64::from(self.iterator.id()).into()
    }

    fn is_latest(&self, latest: &Array) -> bool {
        latest.get(&self.id()).and_then(|number| number.as_int()) == Some(self.number)
    }

    /// Precedes each advance, and throws if another reader has moved the iterator.
    #[inline]
    pub fn renew(&mut self) -> Result<()> {
        let holds = with_latest(|latest| {
            let holds = self.is_latest(latest);
            if holds && self.number > 0 {
                self.number = -self.number;
                latest.replace(&self.id(), self.number.into());
            }
            holds
        });
        if holds { Ok(()) } else { Err(Error::OverlappingReaders(self.iterator.class()).into()) }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        with_latest(|latest| self.is_latest(latest).then(|| latest.take(&self.id())));
    }
}

impl Trace for Claim {
    fn trace(&self, tracer: &mut Tracer) {
        self.iterator.trace(tracer);
    }
}
