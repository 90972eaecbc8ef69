//! Many versions of one array, of which one is flat and the others say how they differ.
//!
//! The versions form a tree. The root is the flat one, and every other holds the cells in which it
//! differs from its parent. To read a version, the differences on its way to the root are swapped in,
//! which makes it the root. A version that is let go stays only where three or more others meet.

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::difference::{Difference, Flat};

pub type Version = u32;
const NONE: Version = Version::MAX;

/// Up to here, swapping is as good as constant time.
const NEAR: usize = 32;

struct Node<T, A: Memory> {
    difference: Difference<T, A>,
    parent: Version,
    first_child: Version,
    /// Also links the nodes that are free.
    next_sibling: Version,
    previous_sibling: Version,
    holders: u32,
    /// How many cells have been swapped in order to read this version.
    debt: usize,
    /// How many versions were made before it.
    age_order: u64,
}

impl<T, A: Memory> Node<T, A> {
    /// Makes it free. Its difference must own nothing.
    #[inline(always)]
    fn vacate(&mut self, next_free: Version) {
        std::mem::forget(std::mem::replace(&mut self.difference, Difference::Nothing));
        (self.holders, self.parent, self.first_child, self.next_sibling) = (0, NONE, NONE, next_free);
    }
}

pub struct History<T, A: Memory> {
    nodes: Vec<Node<T, A>, A>,
    root: Version,
    free: Version,
    made: u64,
    /// How many had been made at the last two inspections.
    inspected: [u64; 2],
}

impl<T: Clone, A: Memory> History<T, A> {
    /// With the version that the array is now, held once.
    pub fn new() -> (Self, Version) {
        let mut history = Self {
            nodes: Vec::with_capacity_in(2, A::default()),
            root: 0,
            free: NONE,
            made: 0,
            inspected: [0; 2],
        };
        let first = history.add_node();
        (history, first)
    }

    #[inline(always)]
    fn node(&self, version: Version) -> &Node<T, A> {
        &self.nodes[version as usize]
    }

    #[inline(always)]
    fn node_mut(&mut self, version: Version) -> &mut Node<T, A> {
        &mut self.nodes[version as usize]
    }

    /// A free node has neither a difference nor a parent. It is written field by field, since copying one stalls.
    #[inline(always)]
    fn add_node(&mut self) -> Version {
        if self.free == NONE {
            self.add_free_node();
        }
        let (version, age_order) = (self.free, self.made);
        self.made += 1;
        let node = self.node_mut(version);
        (node.first_child, node.previous_sibling) = (NONE, NONE);
        (node.holders, node.debt, node.age_order) = (1, 0, age_order);
        self.free = std::mem::replace(&mut node.next_sibling, NONE);
        version
    }

    #[inline(never)]
    fn add_free_node(&mut self) {
        self.nodes.push(Node {
            difference: Difference::Nothing,
            parent: NONE,
            first_child: NONE,
            next_sibling: NONE,
            previous_sibling: NONE,
            holders: 0,
            debt: 0,
            age_order: 0,
        });
        self.free = (self.nodes.len() - 1) as Version;
    }

    #[inline]
    fn remove_node(&mut self, version: Version) -> Difference<T, A> {
        self.unlink(version);
        self.node_mut(version).next_sibling = std::mem::replace(&mut self.free, version);
        std::mem::replace(&mut self.node_mut(version).difference, Difference::Nothing)
    }

    #[inline]
    fn link(&mut self, child: Version, parent: Version) {
        let next = std::mem::replace(&mut self.node_mut(parent).first_child, child);
        let node = self.node_mut(child);
        (node.parent, node.next_sibling, node.previous_sibling) = (parent, next, NONE);
        if next != NONE {
            self.node_mut(next).previous_sibling = child;
        }
    }

    #[inline]
    fn unlink(&mut self, child: Version) {
        let parent = std::mem::replace(&mut self.node_mut(child).parent, NONE);
        let Node { next_sibling: next, previous_sibling: previous, .. } = *self.node(child);
        if parent == NONE {
            return;
        }
        if next != NONE {
            self.node_mut(next).previous_sibling = previous;
        }
        *if previous == NONE {
            &mut self.node_mut(parent).first_child
        } else {
            &mut self.node_mut(previous).next_sibling
        } = next;
    }

    fn children(&self, version: Version) -> impl Iterator<Item = Version> {
        let known = |version: Version| (version != NONE).then_some(version);
        std::iter::successors(known(self.node(version).first_child), move |&child| {
            known(self.node(child).next_sibling)
        })
    }

    /// Each with how it differs.
    fn neighbours(&self, version: Version) -> impl Iterator<Item = (Version, &Difference<T, A>)> {
        let Node { parent, difference, .. } = self.node(version);
        (*parent != NONE)
            .then_some((*parent, difference))
            .into_iter()
            .chain(self.children(version).map(|child| (child, &self.node(child).difference)))
    }

    /// The versions from this one to the root, which is left out.
    fn way_to_root(&self, version: Version) -> Vec<Version, A> {
        let mut way = Vec::new_in(A::default());
        way.extend(
            std::iter::successors(Some(version), |&version| Some(self.node(version).parent))
                .take_while(|&version| version != self.root),
        );
        way
    }

    #[inline]
    pub fn is_flat(&self, version: Version) -> bool {
        version == self.root
    }

    /// Whether another version can be made without allocating.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.free != NONE || self.nodes.len() < self.nodes.capacity()
    }

    /// Whether there is no other version, and no other holder of this one.
    #[inline]
    pub fn is_alone(&self, version: Version) -> bool {
        self.is_flat(version) && self.node(version).first_child == NONE && self.node(version).holders == 1
    }

    #[inline]
    pub fn hold(&mut self, version: Version) {
        self.node_mut(version).holders += 1;
    }

    /// Makes the array that version, unless swapping for it has by now cost as much as a copy of `len` cells would.
    #[inline]
    pub fn flatten(&mut self, version: Version, len: usize, flat: &mut impl Flat<Cell = T>) -> bool {
        if self.node(version).parent == self.root && self.node(version).difference.len() <= NEAR {
            self.make_child_root(version, flat);
            return true;
        }
        let way = self.way_to_root(version);
        let cost: usize = way.iter().map(|&version| self.node(version).difference.len()).sum();
        self.node_mut(version).debt += if cost > NEAR { cost } else { 0 };
        let is_worthwhile = self.node(version).debt <= len / 2;
        if is_worthwhile {
            way.into_iter().rev().for_each(|version| self.make_child_root(version, flat));
        }
        is_worthwhile
    }

    /// Makes a copy of the array that version, and gives `displace` the cells that this takes out of it.
    pub fn apply_to_copy(
        &self,
        version: Version,
        copy: &mut impl Flat<Cell = T>,
        mut displace: impl FnMut(T),
    ) {
        for version in self.way_to_root(version).into_iter().rev() {
            let difference = &self.node(version).difference;
            difference.iter().filter_map(|(place, _)| copy.take(place)).for_each(&mut displace);
            difference.iter().for_each(|(place, cell)| copy.put(place, cell.cloned()));
        }
    }

    #[inline]
    fn make_child_root(&mut self, child: Version, flat: &mut impl Flat<Cell = T>) {
        let old = self.root;
        self.node_mut(child).difference.swap_with(flat);
        self.node_mut(old).difference =
            std::mem::replace(&mut self.node_mut(child).difference, Difference::Nothing);
        self.unlink(child);
        self.link(old, child);
        self.root = child;
    }

    /// Makes a version, held once, that is the flat one with one cell changed.
    #[inline]
    pub fn change(&mut self, place: usize, cell: Option<T>, flat: &mut impl Flat<Cell = T>) -> Version {
        self.nodes.reserve(usize::from(!self.has_room()));
        let old = flat.take(place);
        let version = self.follow_change(place, old);
        flat.put(place, cell);
        version
    }

    /// Makes a version, held once, of the array, in which one cell is changed from `old`.
    #[inline(always)]
    pub fn follow_change(&mut self, place: usize, old: Option<T>) -> Version {
        let (version, former) = (self.add_node(), self.root);
        self.node_mut(version).first_child = former;
        let node = self.node_mut(former);
        // A root has no difference to drop.
        std::mem::forget(std::mem::replace(&mut node.difference, Difference::One(place, old)));
        (node.parent, node.next_sibling, node.previous_sibling) = (version, NONE, NONE);
        self.root = version;
        version
    }

    /// As `let_go`, for the usual cases: a version one change from its held parent, whose only child it is, and with
    /// no child of its own but one that is held. Gives the cell that no other has.
    #[inline(always)]
    pub fn let_go_at_once(&mut self, version: Version) -> Option<Option<T>> {
        let Node {
            holders: 1, next_sibling: NONE, previous_sibling: NONE, first_child: child, parent, ..
        } = *self.nodes.get(version as usize)?
        else {
            return None;
        };
        let (free, [node, parent_node]) =
            (&mut self.free, self.nodes.get_disjoint_mut([version as usize, parent as usize]).ok()?);
        let (Difference::One(_, cell), 1..) = (&mut node.difference, parent_node.holders) else {
            return None;
        };
        if child != NONE {
            return self.merge_at_once(version, child);
        }
        let cell = cell.take();
        parent_node.first_child = NONE;
        node.vacate(std::mem::replace(free, version));
        Some(cell)
    }

    /// As `merge_into_child`, for a version that `let_go_at_once` has checked.
    #[inline(never)]
    fn merge_at_once(&mut self, version: Version, child: Version) -> Option<Option<T>> {
        let [node, child_node] = self.nodes.get_disjoint_mut([version as usize, child as usize]).ok()?;
        let (Difference::One(place, cell), 1.., NONE) =
            (&mut node.difference, child_node.holders, child_node.next_sibling)
        else {
            return None;
        };
        child_node.difference.take_unless_present(*place, cell)?;
        let (unseen, parent) = (cell.take(), node.parent);
        child_node.parent = parent;
        node.vacate(std::mem::replace(&mut self.free, version));
        self.node_mut(parent).first_child = child;
        Some(unseen)
    }

    /// Lets go of a version. `release` gets the cells that no other has. `flat` is asked only if the array must change.
    #[inline]
    pub fn let_go<F: Flat<Cell = T>>(
        &mut self,
        version: Version,
        flat: &mut impl FnMut(&mut dyn FnMut(&mut F)),
        release: &mut impl FnMut(T),
    ) {
        self.node_mut(version).holders -= 1;
        if self.node(version).holders > 0 {
            return;
        }
        let is_simple = self
            .neighbours(version)
            .take(3)
            .enumerate()
            .all(|(index, (other, _))| index < 2 && self.node(other).holders > 0);
        if !is_simple {
            self.blank_unseen(version, flat, release);
        }
        self.tidy(version, flat, release);
    }

    /// Removes a version that is not held, and so on upwards, unless it is where three others meet.
    fn tidy<F: Flat<Cell = T>>(
        &mut self,
        mut version: Version,
        flat: &mut impl FnMut(&mut dyn FnMut(&mut F)),
        release: &mut impl FnMut(T),
    ) {
        while version != NONE && self.node(version).holders == 0 {
            let parent = self.node(version).parent;
            let children = [0, 1, 2].map(|index| self.children(version).nth(index));
            match (parent, children) {
                (NONE, [Some(first), second, None]) => {
                    let size = |version| self.node(version).difference.len();
                    let nearest = second.filter(|&second| size(second) < size(first)).unwrap_or(first);
                    flat(&mut |flat| self.make_child_root(nearest, flat));
                }
                (NONE, _) | (_, [_, Some(_), _]) => return,
                (_, [None, ..]) => {
                    self.remove_node(version).drain(|_, cell| cell.into_iter().for_each(&mut *release));
                    version = parent;
                }
                (_, [Some(child), None, _]) => return self.merge_into_child(version, child, release),
            }
        }
    }

    /// The smaller difference moves into the larger, so that each cell moves O(log n) times.
    fn merge_into_child(&mut self, version: Version, child: Version, release: &mut impl FnMut(T)) {
        let parent = self.node(version).parent;
        self.unlink(child);
        let older = self.remove_node(version);
        let newer = std::mem::replace(&mut self.node_mut(child).difference, Difference::Nothing);
        let keeps_newer = newer.len() >= older.len();
        let (mut kept, moved) = if keeps_newer { (newer, older) } else { (older, newer) };
        moved.drain(|place, cell| match kept.get_mut(place) {
            Some(present) => if keeps_newer { cell } else { std::mem::replace(present, cell) }
                .into_iter()
                .for_each(&mut *release),
            None => kept.add(place, cell),
        });
        self.node_mut(child).difference = kept;
        self.link(child, parent);
    }

    /// Releases the cells that only this version and others that are not held can see. Each differs on the way to
    /// any held version. The search is bounded, and what it misses goes when those versions are tidied away.
    #[cold]
    fn blank_unseen<F: Flat<Cell = T>>(
        &mut self,
        version: Version,
        flat: &mut impl FnMut(&mut dyn FnMut(&mut F)),
        release: &mut impl FnMut(T),
    ) {
        const MOST_STEPS: usize = 4096;
        let (mut steps, mut places) = (MOST_STEPS, Vec::new_in(A::default()));
        let (mut from, mut at) = (NONE, version);
        while self.node(at).holders == 0 && places.len() < MOST_STEPS {
            let onward = self.neighbours(at).filter(|&(other, _)| other != from).take(4);
            let Some((next, difference)) =
                onward.min_by_key(|&(other, difference)| (self.node(other).holders == 0, difference.len()))
            else {
                return;
            };
            places.extend(difference.iter().map(|(place, _)| place).take(MOST_STEPS));
            (from, at) = (at, next);
        }
        for place in places {
            let Some(owner) = self.unseen_owner(version, place, &mut steps) else { continue };
            let mut cell = None;
            match self.node_mut(owner).difference.get_mut(place) {
                Some(own) => cell = std::mem::replace(own, own.as_ref().and_then(F::blank)),
                None => flat(&mut |flat| {
                    cell = flat.take(place);
                    flat.put(place, cell.as_ref().and_then(F::blank));
                }),
            }
            cell.into_iter().for_each(&mut *release);
        }
    }

    /// The version that stores what this one has at a place, if no held version has the same.
    fn unseen_owner(&self, version: Version, place: usize, steps: &mut usize) -> Option<Version> {
        let (mut owner, mut pending) = (version, Vec::new_in(A::default()));
        let (mut from, mut at) = (NONE, version);
        loop {
            for (other, difference) in self.neighbours(at) {
                *steps = steps.checked_sub(1)?;
                if other != from && !difference.has(place) {
                    (self.node(other).holders == 0).then(|| pending.push((at, other)))?;
                    owner = if other == self.node(owner).parent { other } else { owner };
                }
            }
            let Some(next) = pending.pop() else { return Some(owner) };
            (from, at) = next;
        }
    }

    /// Starts an inspection. The newest version steps back from being flat if that is quick, so that it can have own cells.
    pub fn inspect(&mut self, flat: Option<&mut impl Flat<Cell = T>>) {
        self.inspected = [self.inspected[1], self.made];
        let child = self.node(self.root).first_child;
        let is_older = |child: &Node<T, A>| {
            child.next_sibling == NONE
                && child.difference.len() <= NEAR
                && child.age_order < self.node(self.root).age_order
        };
        if let Some(flat) = flat.filter(|_| child != NONE && is_older(self.node(child))) {
            self.make_child_root(child, flat);
        }
    }

    /// The cells that none but this version's one holder can see, if it was made since the inspection before this one.
    pub fn own_cells(&self, version: Version) -> impl Iterator<Item = &T> {
        self.cells_if(self.node(version), true)
    }

    /// The cells outside the array that are no version's own.
    pub fn common_cells(&self) -> impl Iterator<Item = &T> {
        self.nodes.iter().flat_map(|node| self.cells_if(node, false))
    }

    fn cells_if<'a>(
        &self,
        node: &'a Node<T, A>,
        are_own: bool,
    ) -> impl Iterator<Item = &'a T> + use<'a, T, A> {
        let is_chosen =
            (node.holders == 1 && node.first_child == NONE && node.age_order >= self.inspected[0]) == are_own;
        is_chosen.then(|| node.difference.iter().filter_map(|(_, cell)| cell)).into_iter().flatten()
    }
}
