//! The cells in which one version of an array differs from another. `history.rs` links the versions.

use std::ops::Range;

use allocator_api2::boxed::Box;
use allocator_api2::vec::Vec;
use foldhash::fast::FixedState;
use hashbrown::HashMap;

use crate::store::Memory;

/// An array in which a place may be empty.
pub trait Flat {
    type Cell: Clone;

    /// Leaves something that costs nothing to drop, until `put` follows.
    fn take(&mut self, place: usize) -> Option<Self::Cell>;
    fn put(&mut self, place: usize, cell: Option<Self::Cell>);
    /// What stands in for a cell that no version can see any more.
    fn blank(cell: &Self::Cell) -> Option<Self::Cell>;
}

type Cells<T, A> = HashMap<usize, Option<T>, FixedState, A>;

pub(super) enum Difference<T, A: Memory> {
    Nothing,
    One(usize, Option<T>),
    /// Empty places in a row, which is how a version differs from one that has only been added to.
    Gap(Range<usize>),
    Many(Box<Cells<T, A>, A>),
}

impl<T, A: Memory> Difference<T, A> {
    pub fn len(&self) -> usize {
        match self {
            Difference::Nothing => 0,
            Difference::One(..) => 1,
            Difference::Gap(places) => places.len(),
            Difference::Many(cells) => cells.len(),
        }
    }

    #[inline]
    pub fn has(&self, place: usize) -> bool {
        match self {
            Difference::Nothing => false,
            Difference::One(own, _) => *own == place,
            Difference::Gap(places) => places.contains(&place),
            Difference::Many(cells) => cells.contains_key(&place),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, Option<&T>)> {
        let (places, cell, many) = match self {
            Difference::Nothing => (0..0, None, None),
            Difference::One(place, cell) => (*place..place + 1, cell.as_ref(), None),
            Difference::Gap(places) => (places.clone(), None, None),
            Difference::Many(cells) => (0..0, None, Some(cells.iter())),
        };
        let many = many.into_iter().flatten().map(|(place, cell)| (*place, cell.as_ref()));
        places.map(move |place| (place, cell)).chain(many)
    }

    pub fn get_mut(&mut self, place: usize) -> Option<&mut Option<T>> {
        match self {
            Difference::Nothing => None,
            Difference::One(own, cell) => (*own == place).then_some(cell),
            Difference::Gap(places) if !places.contains(&place) => None,
            Difference::Gap(_) | Difference::Many(_) => self.spelled_out().get_mut(&place),
        }
    }

    #[inline]
    pub fn drain(self, mut visit: impl FnMut(usize, Option<T>)) {
        match self {
            Difference::Nothing => {}
            Difference::One(place, cell) => visit(place, cell),
            Difference::Gap(places) => places.for_each(|place| visit(place, None)),
            Difference::Many(cells) => {
                Box::into_inner(cells).into_iter().for_each(|(place, cell)| visit(place, cell))
            }
        }
    }

    /// Takes the cell for a place that this does not have. Declines rather than allocate.
    #[inline(always)]
    pub fn take_unless_present(&mut self, place: usize, cell: &mut Option<T>) -> Option<()> {
        match self {
            Difference::Gap(places) if places.end == place && cell.is_none() => places.end += 1,
            Difference::Many(cells) if cells.len() < cells.capacity() => {
                cells.entry(place).or_insert_with(|| cell.take());
            }
            Difference::Nothing => *self = Difference::One(place, cell.take()),
            Difference::One(own, None) if *own + 1 == place && cell.is_none() => {
                *self = Difference::Gap(*own..place + 1);
            }
            _ => self.has(place).then_some(())?,
        }
        Some(())
    }

    /// The place must be new.
    pub fn add(&mut self, place: usize, mut cell: Option<T>) {
        if self.take_unless_present(place, &mut cell).is_none() {
            self.spelled_out().insert(place, cell);
        }
    }

    /// The form that has a cell of its own for each place.
    fn spelled_out(&mut self) -> &mut Cells<T, A> {
        if !matches!(self, Difference::Many(_)) {
            let room =
                Cells::with_capacity_and_hasher_in(self.len() + 1, FixedState::default(), A::default());
            let mut cells = Box::new_in(room, A::default());
            std::mem::replace(self, Difference::Nothing).drain(|place, cell| drop(cells.insert(place, cell)));
            *self = Difference::Many(cells);
        }
        let Difference::Many(cells) = self else { unreachable!("it was just made so") };
        cells
    }

    /// Exchanges each cell with that of the array. All leave before any arrives, so that no key is there twice.
    #[inline]
    pub fn swap_with(&mut self, flat: &mut impl Flat<Cell = T>) {
        match self {
            Difference::Nothing => {}
            Difference::One(place, cell) => {
                let old = flat.take(*place);
                flat.put(*place, std::mem::replace(cell, old));
            }
            Difference::Gap(_) | Difference::Many(_) => {
                let cells = self.spelled_out();
                let mut old = Vec::with_capacity_in(cells.len(), A::default());
                old.extend(cells.keys().map(|&place| flat.take(place)));
                cells
                    .iter_mut()
                    .zip(old)
                    .for_each(|((&place, cell), old)| flat.put(place, std::mem::replace(cell, old)));
            }
        }
    }
}
