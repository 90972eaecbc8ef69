//! The versions of an immutable collection, which share one store. `store/history.rs` has the method.

use std::cell::RefCell;

use crate::engine::{
    NoVersions, OldVersion, Shared, Trace, Tracer, Vec, Zend, collector_run, drop_in_bounded_stack, vec_with,
    without_collector,
};
use crate::store::history::{self, Flat, History};

/// Contents that can have versions.
pub trait Versioned: Flat<Cell: Trace> + Clone + Trace + 'static {
    fn cell_count(&self) -> usize;
}

struct Store<C: Versioned> {
    /// A snapshot may share this, and the next swap then copies it.
    flat: Shared<C>,
    history: History<C::Cell, Zend>,
    /// The run of the collector that last looked inside.
    inspected_in: Option<u64>,
}

struct Family<C: Versioned>(RefCell<Store<C>>);

impl<C: Versioned> Family<C> {
    /// Each run of the collector must be told the same throughout, so only its first look may rearrange.
    fn inspect(&self, look: impl FnOnce(&Store<C>)) {
        let Ok(mut store) = self.0.try_borrow_mut() else { return };
        let Store { flat, history, inspected_in } = &mut *store;
        if inspected_in.replace(collector_run()) != Some(collector_run()) {
            history.inspect(flat.get_mut());
        }
        look(&store);
    }
}

impl<C: Versioned> Trace for Family<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.inspect(|store| {
            store.flat.trace(tracer);
            store.history.common_cells().for_each(|cell| cell.trace(tracer));
        });
    }
}

pub struct Version<C: Versioned> {
    family: Shared<Family<C>>,
    number: history::Version,
}

/// How generic code reaches `Version`, which it knows only as `Contents::Version`.
pub trait AsVersion<C>: OldVersion<C> {
    fn as_version(&mut self) -> &mut Version<C>
    where
        C: Versioned;
}

impl<C: Versioned> AsVersion<C> for Version<C> {
    #[inline(always)]
    fn as_version(&mut self) -> &mut Version<C> {
        self
    }
}

impl<C> AsVersion<C> for NoVersions {
    fn as_version(&mut self) -> &mut Version<C>
    where
        C: Versioned,
    {
        match *self {}
    }
}

impl<C: Versioned> Version<C> {
    /// Changes one cell, and gives the version that this was. It must be the flat one.
    #[inline]
    pub(in crate::collection) fn change(&mut self, place: usize, cell: Option<C::Cell>) -> Self {
        let Store { flat, history, .. } = &mut *self.family.0.borrow_mut();
        assert!(history.is_flat(self.number), "a version is read before it is changed");
        let number = history.change(place, cell, flat.make_mut());
        Version { family: self.family.clone(), number: std::mem::replace(&mut self.number, number) }
    }
}

impl<C: Versioned> OldVersion<C> for Version<C> {
    fn first(flat: Shared<C>) -> Self {
        let (history, number) = History::new();
        Version {
            family: Shared::new(Family(RefCell::new(Store { flat, history, inspected_in: None }))),
            number,
        }
    }

    #[inline]
    fn contents(&self) -> Result<Shared<C>, Shared<C>> {
        let Store { flat, history, .. } = &mut *self.family.0.borrow_mut();
        if history.is_flat(self.number) || history.flatten(self.number, flat.cell_count(), flat.make_mut()) {
            return Ok(flat.clone());
        }
        let mut copy = C::clone(flat);
        // The family has these cells too, so nothing is freed.
        without_collector(|| history.apply_to_copy(self.number, &mut copy, drop));
        Err(Shared::new(copy))
    }

    #[inline]
    fn is_alone(&self) -> bool {
        self.family.0.try_borrow().is_ok_and(|family| family.history.is_alone(self.number))
    }
}

impl<C: Versioned> Clone for Version<C> {
    #[inline]
    fn clone(&self) -> Self {
        self.family.0.borrow_mut().history.hold(self.number);
        Version { family: self.family.clone(), number: self.number }
    }
}

impl<C: Versioned> Drop for Version<C> {
    #[inline]
    fn drop(&mut self) {
        let (mut first, mut others): (_, Vec<_>) = (None, vec_with(0));
        // Only a fatal error leaves it borrowed. The cells are released after the borrow, since that runs PHP code.
        if let Ok(mut family) = self.family.0.try_borrow_mut() {
            let Store { flat, history, .. } = &mut *family;
            history.let_go(self.number, &mut |change| change(flat.make_mut()), &mut |cell| {
                others.extend(first.replace(cell))
            });
        }
        if first.is_some() {
            drop_in_bounded_stack((first, others));
        }
    }
}

/// What only this version has is reported as its own, so that a cycle through it can be collected while the others live.
/// That holds only at its first collection. Later, cells could become its own without anything telling the collector to look.
impl<C: Versioned> Trace for Version<C> {
    fn trace(&self, tracer: &mut Tracer) {
        self.family.trace(tracer);
        self.family.inspect(|store| store.history.own_cells(self.number).for_each(|cell| cell.trace(tracer)));
    }
}
