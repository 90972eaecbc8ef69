//! The order of a priority queue: a four-way heap of small tickets, whose values lie elsewhere.

use std::hint::select_unpredictable;

use allocator_api2::vec::Vec;

use crate::store::buffer::Buffer;
use crate::store::kernels::prefetch;
use crate::store::{Memory, heap};

/// Four tickets fill a cache line.
pub const ARITY: usize = 4;

/// Greater ranks are served first, then earlier arrivals.
#[derive(Clone, Copy, Debug)]
pub struct Ticket {
    pub rank: u64,
    /// The arrival number, inverted, above the seat.
    turn: u64,
}

impl Ticket {
    /// Where the holder keeps the value that this ticket stands for.
    #[inline]
    pub fn seat(self) -> usize {
        self.turn as u32 as usize
    }

    /// The same arrival and seat.
    pub fn with_rank(self, rank: u64) -> Ticket {
        Ticket { rank, ..self }
    }

    #[inline]
    pub fn arrived_before(self, other: Ticket) -> bool {
        self.turn > other.turn
    }

    /// Greater is served earlier.
    #[inline]
    pub fn precedence(self) -> u128 {
        u128::from(self.rank) << 64 | u128::from(self.turn)
    }
}

#[derive(Clone, Default)]
pub struct Tickets<A: Memory> {
    heap: Buffer<Ticket, A>,
    arrivals: u32,
    /// The heap position of each seat's ticket, if changes of priority are to be possible.
    positions: Option<Buffer<u32, A>>,
}

impl<A: Memory> Tickets<A> {
    pub fn with_positions() -> Self {
        Self { positions: Some(Buffer::new()), ..Self::default() }
    }

    #[cfg(test)]
    pub fn with_arrivals(arrivals: u32) -> Self {
        Self { arrivals, ..Self::default() }
    }

    #[inline]
    pub fn as_slice(&self) -> &[Ticket] {
        &self.heap
    }

    pub fn position_of(&self, seat: usize) -> usize {
        self.positions.as_ref().expect("positions are kept")[seat] as usize
    }

    /// Makes sure that one more ticket, for a seat up to one past the highest, needs no allocation.
    #[inline(always)]
    pub fn reserve_one(&mut self) {
        self.heap.reserve_one_generously();
        if let Some(positions) = &mut self.positions {
            positions.reserve(1);
        }
        if self.arrivals == u32::MAX {
            self.renumber_arrivals();
        }
    }

    /// Follows `reserve_one`.
    #[inline(always)]
    pub fn issue(&mut self, rank: u64, seat: usize) -> Ticket {
        self.arrivals += 1;
        if let Some(positions) = self.positions.as_mut().filter(|positions| positions.len() == seat) {
            positions.push_back(0);
        }
        Ticket { rank, turn: u64::from(!self.arrivals) << 32 | seat as u64 }
    }

    #[cold]
    fn renumber_arrivals(&mut self) {
        let mut order = Vec::with_capacity_in(self.heap.len(), A::default());
        order.extend(0..self.heap.len());
        order.sort_unstable_by_key(|&position| !self.heap[position].turn);
        self.arrivals = 0;
        for position in order {
            let old = self.heap[position];
            self.heap[position] = self.issue(old.rank, old.seat());
        }
    }

    /// Adds a ticket in the order of ranks.
    #[inline]
    pub fn push(&mut self, ticket: Ticket) {
        self.heap.push_back(ticket);
        self.rise_by_rank(self.heap.len() - 1, ticket);
    }

    /// Puts `ticket` in place of the one at `position`, in the order of ranks.
    #[inline]
    pub fn replace(&mut self, position: usize, ticket: Ticket) {
        let sinks = ticket.precedence() < self.heap[position].precedence();
        let vacancy = if sinks { self.sink_vacancy(position) } else { position };
        self.rise_by_rank(vacancy, ticket);
    }

    /// Removes the ticket at `position`, in the order of ranks.
    #[inline]
    pub fn remove(&mut self, position: usize) -> Ticket {
        let removed = self.heap[position];
        let last = self.heap.pop_back().expect("the position was in range");
        if position < self.heap.len() {
            let vacancy = self.sink_vacancy(position);
            self.rise_by_rank(vacancy, last);
        }
        removed
    }

    /// Promotes best children all the way down. What fills the vacancy nearly always belongs at
    /// the bottom, so not comparing it on the way saves an unpredictable branch at each level.
    #[inline]
    fn sink_vacancy(&mut self, mut vacancy: usize) -> usize {
        let (heap, mut positions) = (&mut self.heap[..], self.positions.as_deref_mut());
        loop {
            let first = vacancy * ARITY + 1;
            let children = heap.get(first..).unwrap_or_default();
            let (best, ticket) = match children.first_chunk::<ARITY>() {
                Some(&[a, b, c, d]) => {
                    // One of these groups is read next, but which is known only after the comparisons.
                    (0..ARITY).for_each(|child| prefetch(heap, (first + child) * ARITY + ARITY));
                    earlier(earlier((0, a), (1, b)), earlier((2, c), (3, d)))
                }
                None => match children.iter().copied().enumerate().reduce(earlier) {
                    Some(best) => best,
                    None => return vacancy,
                },
            };
            heap[vacancy] = ticket;
            note_position(&mut positions, ticket, vacancy);
            vacancy = first + best;
        }
    }

    #[inline(always)]
    fn rise_by_rank(&mut self, mut vacancy: usize, ticket: Ticket) {
        let (heap, mut positions) = (&mut self.heap[..], self.positions.as_deref_mut());
        while vacancy > 0 {
            let above = heap::parent::<ARITY>(vacancy);
            if ticket.precedence() < heap[above].precedence() {
                break;
            }
            heap[vacancy] = heap[above];
            note_position(&mut positions, heap[vacancy], vacancy);
            vacancy = above;
        }
        heap[vacancy] = ticket;
        note_position(&mut positions, ticket, vacancy);
    }

    /// For an order decided by the caller: puts `ticket` at `from`, which may be one past the
    /// end, and moves it to `to`.
    pub fn settle(&mut self, ticket: Ticket, from: usize, to: usize) {
        if from == self.heap.len() {
            self.heap.push_back(ticket);
        }
        self.heap[from] = ticket;
        let mut positions = self.positions.as_deref_mut();
        heap::settle::<ARITY, _>(&mut self.heap, from, to, |&moved, at| {
            note_position(&mut positions, moved, at)
        });
    }

    pub fn pop_last(&mut self) -> Option<Ticket> {
        self.heap.pop_back()
    }

    /// Gives the tickets the seats 0, 1, 2 ... in the order of `as_slice`.
    pub fn reseat(&mut self) {
        assert!(self.positions.is_none(), "the holder finds tickets by their seats");
        for (ticket, seat) in self.heap.iter_mut().zip(0..) {
            ticket.turn = ticket.turn >> 32 << 32 | seat;
        }
    }

    pub fn trim(&mut self) {
        self.heap.trim();
    }
}

/// The one of two numbered tickets that is served first, chosen without a branch.
#[inline(always)]
fn earlier(a: (usize, Ticket), b: (usize, Ticket)) -> (usize, Ticket) {
    let is_b = b.1.precedence() > a.1.precedence();
    let (rank, turn) =
        (select_unpredictable(is_b, b.1.rank, a.1.rank), select_unpredictable(is_b, b.1.turn, a.1.turn));
    (select_unpredictable(is_b, b.0, a.0), Ticket { rank, turn })
}

#[inline]
fn note_position(positions: &mut Option<&mut [u32]>, ticket: Ticket, position: usize) {
    if let Some(positions) = positions {
        positions[ticket.seat()] = position as u32;
    }
}
