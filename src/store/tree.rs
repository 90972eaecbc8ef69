//! A B+ tree that knows the position of each item.
//!
//! The tree never compares items. A search only reads and yields a `Route`, and changes take
//! that route, so a comparison that fails, lies or runs foreign code cannot damage it.
//!
//! Each item has a `hint`, a number that the owner may use to search without reading items.

use std::cmp::Ordering;

use allocator_api2::vec::Vec;

use crate::store::Memory;

const WIDTH: usize = if cfg!(test) { 8 } else { 64 };
/// A node with fewer children or items than this takes from a neighbour.
const MIN_WIDTH: usize = WIDTH / 4;

/// The index taken at each level, one byte each, with the root's lowest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Route(u64);

impl Route {
    #[inline]
    fn split(self) -> (usize, Route) {
        (self.0 as u8 as usize, Route(self.0 >> 8))
    }

    #[inline]
    fn join(index: usize, rest: Route) -> Route {
        Route(rest.0 << 8 | index as u64)
    }

    #[inline]
    fn with(self, depth: u32, index: usize) -> Route {
        Route(self.0 | (index as u64) << (8 * depth))
    }
}

#[derive(Clone)]
enum Body<T, A: Memory> {
    Items(Vec<T, A>),
    Children(Vec<CountedTree<T, A>, A>),
}

#[derive(Clone)]
pub struct CountedTree<T, A: Memory> {
    len: usize,
    /// The hint of each item, or of each child's first item.
    hints: Vec<u64, A>,
    body: Body<T, A>,
}

impl<T, A: Memory> Default for CountedTree<T, A> {
    fn default() -> Self {
        Self { len: 0, hints: Vec::new_in(A::default()), body: Body::Items(Vec::new_in(A::default())) }
    }
}

impl<T, A: Memory> CountedTree<T, A> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Finds the item with this hint, or where it would go, if hints are in the items' order.
    #[inline]
    pub fn search_hint(&self, hint: u64) -> Result<Route, Route> {
        let Ok(found) = self.descend(|node| {
            let after = count_at_most(&node.hints, hint);
            Ok::<_, std::convert::Infallible>((after, after > 0 && node.hints[after - 1] == hint))
        });
        found
    }

    /// Finds the item that `order` calls equal, or where it would go. `order` says how an item
    /// and its hint stand to what is sought; the item is found only if it asks.
    #[inline]
    pub fn search<E>(
        &self,
        mut order: impl FnMut(u64, Lookup<T, A>) -> Result<Ordering, E>,
    ) -> Result<Result<Route, Route>, E> {
        self.descend(|node| {
            let (mut low, mut high) = (0, node.hints.len());
            while low < high {
                let middle = (low + high) / 2;
                match order(node.hints[middle], Lookup { node, index: middle })? {
                    Ordering::Less => low = middle + 1,
                    Ordering::Equal => return Ok((middle + 1, true)),
                    Ordering::Greater => high = middle,
                }
            }
            Ok((low, false))
        })
    }

    /// `bisect` counts a node's entries that are not greater, and says whether the last is equal.
    #[inline]
    fn descend<E>(
        &self,
        mut bisect: impl FnMut(&Self) -> Result<(usize, bool), E>,
    ) -> Result<Result<Route, Route>, E> {
        let (mut node, mut route, mut depth) = (self, Route::default(), 0);
        loop {
            let (after, equal) = bisect(node)?;
            match &node.body {
                // The rest of a route is zeros, which lead to the first item below.
                _ if equal => return Ok(Ok(route.with(depth, after - 1))),
                Body::Items(_) => return Ok(Err(route.with(depth, after))),
                Body::Children(children) => {
                    let index = after.saturating_sub(1);
                    (node, route, depth) = (&children[index], route.with(depth, index), depth + 1);
                }
            }
        }
    }

    /// The route to `position`, which may be the length.
    pub fn route_to(&self, mut position: usize) -> Route {
        match &self.body {
            Body::Items(_) => Route(position as u64),
            Body::Children(children) => {
                let mut index = 0;
                if position + 1 >= self.len {
                    index = children.len() - 1;
                    position -= self.len - children[index].len;
                }
                while index + 1 < children.len() && position >= children[index].len {
                    position -= children[index].len;
                    index += 1;
                }
                Route::join(index, children[index].route_to(position))
            }
        }
    }

    /// How many items come before the route's end.
    pub fn position_of(&self, route: Route) -> usize {
        let (index, rest) = route.split();
        match &self.body {
            Body::Items(_) => index,
            Body::Children(children) => total_len(&children[..index]) + children[index].position_of(rest),
        }
    }

    #[inline]
    pub fn get(&self, mut route: Route) -> &T {
        let mut node = self;
        loop {
            let index;
            (index, route) = route.split();
            match &node.body {
                Body::Items(items) => return &items[index],
                Body::Children(children) => node = &children[index],
            }
        }
    }

    pub fn get_mut(&mut self, route: Route) -> &mut T {
        let (index, rest) = route.split();
        match &mut self.body {
            Body::Items(items) => &mut items[index],
            Body::Children(children) => children[index].get_mut(rest),
        }
    }

    /// The route to the item after the one at `route`.
    pub fn next(&self, route: Route) -> Option<Route> {
        let (index, rest) = route.split();
        if let Body::Children(children) = &self.body
            && let Some(rest) = children[index].next(rest)
        {
            return Some(Route::join(index, rest));
        }
        (index + 1 < self.hints.len()).then(|| Route(index as u64 + 1))
    }

    pub fn for_each(&self, visit: &mut impl FnMut(&T)) {
        match &self.body {
            Body::Items(items) => items.iter().for_each(visit),
            Body::Children(children) => children.iter().for_each(|child| child.for_each(visit)),
        }
    }

    pub fn insert(&mut self, mut route: Route, hint: u64, item: T) {
        if self.hints.len() == WIDTH {
            let (mut hints, mut children) =
                (Vec::with_capacity_in(4, A::default()), Vec::with_capacity_in(4, A::default()));
            hints.push(self.hints[0]);
            let len = self.len;
            children.push(std::mem::take(self));
            *self = Self { len, hints, body: Body::Children(children) };
            route = Route::join(0, route);
        }
        self.insert_below(route, hint, item);
    }

    /// Splits full nodes on the way down and counts on the way up, so that the tree is valid
    /// at every allocation.
    fn insert_below(&mut self, route: Route, hint: u64, item: T) {
        let (mut index, mut rest) = route.split();
        match &mut self.body {
            Body::Items(items) => {
                items.reserve(1);
                self.hints.insert(index, hint);
                items.insert(index, item);
            }
            Body::Children(children) => {
                if children[index].hints.len() == WIDTH {
                    children.reserve(1);
                    self.hints.reserve(1);
                    let (inner, below) = rest.split();
                    // An uneven split keeps the nodes full when items arrive in order.
                    let kept = inner.clamp(MIN_WIDTH, WIDTH - MIN_WIDTH);
                    let kept = if kept == inner { WIDTH / 2 } else { kept };
                    let right = children[index].split_off(kept);
                    self.hints.insert(index + 1, right.hints[0]);
                    children.insert(index + 1, right);
                    if inner >= kept {
                        (index, rest) = (index + 1, Route::join(inner - kept, below));
                    }
                }
                children[index].insert_below(rest, hint, item);
                self.hints[index] = children[index].hints[0];
            }
        }
        self.len += 1;
    }

    fn split_off(&mut self, kept: usize) -> Self {
        let body = match self.body {
            Body::Items(_) => Body::Items(Vec::with_capacity_in(WIDTH, A::default())),
            Body::Children(_) => Body::Children(Vec::with_capacity_in(WIDTH, A::default())),
        };
        let mut right = Self { len: 0, hints: Vec::with_capacity_in(WIDTH, A::default()), body };
        self.share_with(&mut right, kept);
        right
    }

    /// Moves entries across the boundary with the next node until this one has `kept`.
    fn share_with(&mut self, right: &mut Self, kept: usize) {
        let total = self.len + right.len;
        let right_width = self.hints.len() + right.hints.len() - kept;
        self.hints.reserve_exact(kept.saturating_sub(self.hints.len()));
        right.hints.reserve_exact(right_width.saturating_sub(right.hints.len()));
        self.len = match (&mut self.body, &mut right.body) {
            (Body::Items(left), Body::Items(right)) => move_boundary(left, right, kept).len(),
            (Body::Children(left), Body::Children(right)) => total_len(move_boundary(left, right, kept)),
            _ => unreachable!("neighbours are on one level"),
        };
        move_boundary(&mut self.hints, &mut right.hints, kept);
        right.len = total - self.len;
    }

    pub fn remove(&mut self, route: Route) -> T {
        let item = self.remove_below(route);
        while let Body::Children(children) = &mut self.body
            && children.len() == 1
        {
            *self = children.remove(0);
        }
        item
    }

    /// Refills thin nodes on the way down, for the same reason as `insert_below` splits.
    fn remove_below(&mut self, route: Route) -> T {
        let (mut index, mut rest) = route.split();
        let item = match &mut self.body {
            Body::Items(items) => {
                self.hints.remove(index);
                items.remove(index)
            }
            Body::Children(children) => {
                if children[index].hints.len() <= MIN_WIDTH && children.len() > 1 {
                    let first = index.min(children.len() - 2);
                    let [left, right] = &mut children[first..first + 2] else { unreachable!() };
                    let (inner, below) = rest.split();
                    let offset = inner + if index > first { left.hints.len() } else { 0 };
                    let width = left.hints.len() + right.hints.len();
                    let kept = if width <= WIDTH - MIN_WIDTH { width } else { width / 2 };
                    left.share_with(right, kept);
                    if kept == width {
                        children.remove(first + 1);
                        self.hints.remove(first + 1);
                    } else {
                        self.hints[first + 1] = right.hints[0];
                    }
                    (index, rest) = match offset.checked_sub(kept) {
                        Some(inner) => (first + 1, Route::join(inner, below)),
                        None => (first, Route::join(offset, below)),
                    };
                }
                let item = children[index].remove_below(rest);
                self.hints[index] = children[index].hints.first().copied().unwrap_or_default();
                item
            }
        };
        self.len -= 1;
        item
    }
}

/// An item that a search can read if its hint does not settle the order.
pub struct Lookup<'a, T, A: Memory> {
    node: &'a CountedTree<T, A>,
    index: usize,
}

impl<'a, T, A: Memory> Lookup<'a, T, A> {
    #[inline]
    pub fn item(self) -> &'a T {
        self.node.get(Route(self.index as u64))
    }
}

/// Counts in two rounds of independent comparisons, which beats bisecting a node: their cache
/// misses overlap, and nothing is mispredicted.
#[inline]
fn count_at_most(hints: &[u64], hint: u64) -> usize {
    const GROUP: usize = 8;
    let (groups, _) = hints.as_chunks::<GROUP>();
    let start = GROUP * groups.iter().filter(|group| group[GROUP - 1] <= hint).count();
    start + hints[start..].iter().take(GROUP - 1).filter(|&&other| other <= hint).count()
}

fn total_len<T, A: Memory>(nodes: &[CountedTree<T, A>]) -> usize {
    nodes.iter().map(|node| node.len).sum()
}

fn move_boundary<'a, T, A: Memory>(left: &'a mut Vec<T, A>, right: &mut Vec<T, A>, kept: usize) -> &'a [T] {
    if let Some(count) = kept.checked_sub(left.len()) {
        left.reserve_exact(count);
        left.extend(right.drain(..count));
    } else {
        let count = left.len() - kept;
        right.reserve_exact(count);
        right.extend(left.drain(kept..));
        right.rotate_right(count);
    }
    left
}
