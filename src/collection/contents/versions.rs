//! The versions of an immutable collection, which share one store. `store/history.rs` has the method.

use crate::engine::{
    BriefCell, NoVersions, OldVersion, Shared, Trace, Tracer, Zend, collector_run, drop_in_bounded_stack,
    vec_with, without_collector,
};
use crate::store::difference::Flat;
use crate::store::history::{self, History};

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

struct Family<C: Versioned>(BriefCell<Store<C>>);

impl<C: Versioned> Family<C> {
    /// Each run of the collector must be told the same throughout, so only its first look may rearrange.
    fn inspect(&self, look: impl FnOnce(&Store<C>)) {
        if self.0.is_borrowed() {
            return;
        }
        self.0.with(|store| {
            if store.inspected_in.replace(collector_run()) != Some(collector_run()) {
                store.history.inspect(store.flat.get_mut());
            }
            look(store);
        });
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

/// What a shortcut has done to the flat contents.
pub enum Change<C: Versioned> {
    Nothing,
    /// A place, and what was there.
    At(usize, Option<C::Cell>),
}

impl<C: Versioned> Change<C> {
    #[inline(always)]
    pub fn into_displaced(self) -> Option<C::Cell> {
        if let Change::At(_, cell) = self { cell } else { None }
    }
}

/// Where the next version is.
pub enum Step<C: Versioned> {
    /// Where the last was, with the cell that only that one had.
    InPlace(Option<C::Cell>),
    Beside(Version<C>),
}

/// How generic code reaches `Version`, which it knows only as `Contents::Version`.
pub trait AsVersion<C>: OldVersion<C> {
    /// Gives the other version that `make` makes with this one.
    fn derive(&mut self, make: impl FnOnce(&mut Version<C>) -> Version<C>) -> Self
    where
        C: Versioned;
}

impl<C: Versioned> AsVersion<C> for Version<C> {
    #[inline(always)]
    fn derive(&mut self, make: impl FnOnce(&mut Self) -> Self) -> Self {
        make(self)
    }
}

impl<C> AsVersion<C> for NoVersions {
    fn derive(&mut self, _: impl FnOnce(&mut Version<C>) -> Version<C>) -> Self
    where
        C: Versioned,
    {
        match *self {}
    }
}

impl<C: Versioned> Version<C> {
    #[inline(always)]
    fn with<R>(&self, body: impl FnOnce(&mut Shared<C>, &mut History<C::Cell, Zend>) -> R) -> R {
        self.family.0.with(
            #[inline(always)]
            |store| body(&mut store.flat, &mut store.history),
        )
    }

    #[inline(always)]
    fn numbered(&self, number: history::Version) -> Self {
        Version { family: self.family.clone(), number }
    }

    /// Changes one cell, and gives the version that this was. It must be the flat one.
    #[inline]
    pub(in crate::collection) fn change(&mut self, place: usize, cell: Option<C::Cell>) -> Self {
        let number = self.with(|flat, history| {
            assert!(history.is_flat(self.number), "a version is read before it is changed");
            history.change(place, cell, flat.make_mut())
        });
        let former = std::mem::replace(&mut self.number, number);
        self.numbered(former)
    }

    /// The next version, if this is the flat one. With `may_replace`, this becomes it where that is quick.
    #[inline(always)]
    pub(in crate::collection) fn step_at_once(
        &mut self,
        may_replace: bool,
        change: impl FnOnce(&mut C) -> Option<Change<C>>,
    ) -> Option<Step<C>> {
        let (number, released) = self.with(
            #[inline(always)]
            |flat, history| {
                (history.is_flat(self.number) && history.has_room()).then_some(())?;
                Some(match change(flat.get_mut()?)? {
                    Change::Nothing if may_replace => (self.number, Some(None)),
                    Change::Nothing => {
                        history.hold(self.number);
                        (self.number, None)
                    }
                    Change::At(place, old) => {
                        let next = history.follow_change(place, old);
                        (next, if may_replace { history.let_go_at_once(self.number) } else { None })
                    }
                })
            },
        )?;
        let Some(displaced) = released else { return Some(Step::Beside(self.numbered(number))) };
        self.number = number;
        Some(Step::InPlace(displaced))
    }

    #[inline(never)]
    fn let_go(&self) {
        let mut released = vec_with(0);
        self.with(|flat, history| {
            history
                .let_go(self.number, &mut |change| change(flat.make_mut()), &mut |cell| released.push(cell))
        });
        if !released.is_empty() {
            drop_in_bounded_stack(released);
        }
    }
}

impl<C: Versioned> OldVersion<C> for Version<C> {
    fn first(flat: Shared<C>) -> Self {
        let (history, number) = History::new();
        Version {
            family: Shared::new(Family(BriefCell::new(Store { flat, history, inspected_in: None }))),
            number,
        }
    }

    #[inline]
    fn contents(&self) -> Result<Shared<C>, Shared<C>> {
        self.with(|flat, history| {
            if history.is_flat(self.number) { Ok(flat.clone()) } else { restore(self.number, flat, history) }
        })
    }

    #[inline]
    fn is_alone(&self) -> bool {
        self.with(|_, history| history.is_alone(self.number))
    }
}

/// As `OldVersion::contents`, for one that is not flat.
#[inline(never)]
fn restore<C: Versioned>(
    number: history::Version,
    flat: &mut Shared<C>,
    history: &mut History<C::Cell, Zend>,
) -> Result<Shared<C>, Shared<C>> {
    if history.flatten(number, flat.cell_count(), flat.make_mut()) {
        return Ok(flat.clone());
    }
    let mut copy = C::clone(flat);
    // The family has these cells too, so nothing is freed.
    without_collector(|| history.apply_to_copy(number, &mut copy, drop));
    Err(Shared::new(copy))
}

impl<C: Versioned> Clone for Version<C> {
    #[inline]
    fn clone(&self) -> Self {
        self.with(|_, history| history.hold(self.number));
        self.numbered(self.number)
    }
}

/// Cells are released after the borrow, since that runs PHP code.
impl<C: Versioned> Drop for Version<C> {
    #[inline]
    fn drop(&mut self) {
        match self.with(
            #[inline(always)]
            |_, history| history.let_go_at_once(self.number),
        ) {
            Some(Some(cell)) => drop_in_bounded_stack(cell),
            Some(None) => {}
            None => self.let_go(),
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
