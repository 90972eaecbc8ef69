//! Values in order of priority, highest first and ties first in, first out.
//!
//! While all priorities are ints, or all are floats, they live in the tickets as plain numbers.

use std::cmp::Ordering;

use crate::collection::comparing::sorting;
use crate::collection::comparing::sorting::Order;
use crate::collection::{Admitted, Collection, Contents, Entry, SnapshotReader};
use crate::engine::{Callable, NoVersions, Result, Type, Value, Vec, Zend, check_stack, traced, vec_of};
use crate::store::buffer::Buffer;
use crate::store::heap;
use crate::store::kernels::prefetch;
use crate::store::sort::{float_of_rank, float_rank, has_exact_rank, int_of_rank, int_rank};
use crate::store::tickets::{ARITY, Ticket, Tickets};

#[derive(Clone, Copy, Default, PartialEq)]
enum Scale {
    #[default]
    Ints,
    Floats,
    /// The ranks mean nothing, and the priorities are kept by seat.
    Boxed,
}

traced!(nothing in Scale);

#[inline(always)]
fn rank_of(priority: &Value) -> (Scale, u64) {
    match (priority.as_int(), priority.as_float()) {
        (Some(int), _) => (Scale::Ints, int_rank(int)),
        (_, Some(float)) if has_exact_rank(float) => (Scale::Floats, float_rank(float)),
        _ => (Scale::Boxed, 0),
    }
}

fn is_composite(priority: &Value) -> bool {
    priority.is_among(Type::Array.bit() | Type::Object.bit())
}

traced! {
    #[derive(Clone, Default)]
    pub struct PriorityHeap {
        tickets: Tickets<Zend>,
        /// By seat. A vacant seat holds the number of the next vacant one, or null.
        values: Buffer<Value, Zend>,
        vacant: Option<usize>,
        priorities: Buffer<Value, Zend>,
        scale: Scale,
        /// Whether any priority has been an array or an object.
        has_composites: bool,
        comparator: Option<Callable>,
    }
}

/// Where a ticket belongs: at a position that comparisons chose, or else by its rank.
#[derive(Clone, Copy)]
pub struct Plan(Option<usize>);

const BY_RANK: Plan = Plan(None);

impl PriorityHeap {
    /// One in which tickets can be found by their seats.
    pub fn changeable(comparator: Option<Callable>) -> Self {
        Self { tickets: Tickets::with_positions(), comparator, ..Self::default() }
    }

    pub fn comparator(&self) -> Option<&Callable> {
        self.comparator.as_ref()
    }

    #[inline]
    pub fn top(&self) -> Option<Ticket> {
        self.tickets.as_slice().first().copied()
    }

    #[inline]
    pub fn position_of(&self, seat: usize) -> usize {
        self.tickets.position_of(seat)
    }

    #[inline]
    pub fn ticket_at(&self, position: usize) -> Ticket {
        self.tickets.as_slice()[position]
    }

    #[inline]
    pub fn value(&self, ticket: Ticket) -> &Value {
        &self.values[ticket.seat()]
    }

    #[inline]
    pub fn priority(&self, ticket: Ticket) -> Value {
        match self.scale {
            Scale::Ints => int_of_rank(ticket.rank).into(),
            Scale::Floats => float_of_rank(ticket.rank).into(),
            Scale::Boxed => self.priorities[ticket.seat()].read(),
        }
    }

    /// Whether this priority can be placed without comparing values.
    #[inline(always)]
    fn ranks(&self, priority: &Value) -> bool {
        let scale = rank_of(priority).0;
        scale != Scale::Boxed && self.comparator.is_none() && (scale == self.scale || self.len() == 0)
    }

    #[inline(always)]
    pub fn plan_by_rank(&self, priority: &Value) -> Option<Plan> {
        self.ranks(priority).then_some(BY_RANK)
    }

    /// For `plan_remove`, if that needs no comparison of values.
    #[inline(always)]
    pub fn plan_remove_by_rank(&self) -> Option<Plan> {
        (self.scale != Scale::Boxed).then_some(BY_RANK)
    }

    fn compare(&self, a: &Value, b: &Value) -> Result<Ordering> {
        Order::from(&self.comparator).compare_fully(a, b)
    }

    fn precedes(&self, (a, a_priority): (Ticket, &Value), b: Ticket) -> Result<bool> {
        let order = self.compare(a_priority, &self.priority(b))?;
        Ok(order.is_gt() || order.is_eq() && a.arrived_before(b))
    }

    /// Whether placing this priority could run PHP code.
    pub fn may_fail_to_place(&self, priority: &Value) -> bool {
        self.comparator.is_some() || self.has_composites || is_composite(priority)
    }

    /// Whether the ticket at one position is served before that at another. PHP code may run.
    pub(super) fn is_ahead(&self, a: usize, b: usize) -> Result<bool> {
        let (a, b) = (self.ticket_at(a), self.ticket_at(b));
        match self.scale {
            Scale::Boxed => self.precedes((a, &self.priority(a)), b),
            _ => Ok(a.precedence() > b.precedence()),
        }
    }

    // The plans may run PHP code, so `self` must be a snapshot.

    #[inline]
    pub fn plan_push(&self, priority: &Value) -> Result<Plan> {
        if self.ranks(priority) {
            return Ok(BY_RANK);
        }
        let outranks = |above| Ok(self.compare(priority, &self.priority(self.ticket_at(above)))?.is_gt());
        heap::rise::<ARITY, _>(self.len(), outranks).map(|to| Plan(Some(to)))
    }

    #[inline]
    pub fn plan_change(&self, position: usize, priority: &Value) -> Result<Plan> {
        if self.ranks(priority) {
            Ok(BY_RANK)
        } else {
            self.plan_move((self.ticket_at(position), priority), position, self.len())
        }
    }

    #[inline]
    pub fn plan_remove(&self, position: usize) -> Result<Plan> {
        let last = self.len() - 1;
        if self.scale != Scale::Boxed || position == last {
            return Ok(BY_RANK);
        }
        let ticket = self.ticket_at(last);
        self.plan_move((ticket, &self.priority(ticket)), position, last)
    }

    fn plan_move(&self, moving: (Ticket, &Value), from: usize, len: usize) -> Result<Plan> {
        let mut to = heap::rise::<ARITY, _>(from, |above| self.precedes(moving, self.ticket_at(above)))?;
        if to == from {
            to = heap::sink::<ARITY, _>(from, len, |child, other| {
                let child = self.ticket_at(child);
                match other {
                    Some(other) => self.precedes((child, &self.priority(child)), self.ticket_at(other)),
                    None => self.precedes(moving, child).map(|stays| !stays),
                }
            })?;
        }
        Ok(Plan(Some(to)))
    }

    #[cold]
    fn box_priorities(&mut self) {
        let mut priorities = Buffer::from_exact((0..self.values.len()).map(|_| Value::NULL));
        for &ticket in self.tickets.as_slice() {
            priorities[ticket.seat()] = self.priority(ticket);
        }
        (self.priorities, self.scale) = (priorities, Scale::Boxed);
    }

    /// Returns the value's seat.
    #[inline(always)]
    pub fn push(&mut self, plan: Plan, value: Value, priority: &Value) -> usize {
        let Some(to) = plan.0 else {
            let (scale, rank) = rank_of(priority);
            let ticket = self.seat(value, rank);
            self.scale = scale;
            self.tickets.push(ticket);
            return ticket.seat();
        };
        if self.scale != Scale::Boxed {
            self.box_priorities();
        }
        self.has_composites |= is_composite(priority);
        self.priorities.reserve(1);
        let ticket = self.seat(value, 0);
        if ticket.seat() == self.priorities.len() {
            self.priorities.push_back(Value::NULL);
        }
        self.priorities[ticket.seat()] = priority.read();
        self.tickets.settle(ticket, self.len(), to);
        ticket.seat()
    }

    /// Stores the value, and gives a ticket for it that the heap has room for.
    #[inline(always)]
    fn seat(&mut self, value: Value, rank: u64) -> Ticket {
        self.tickets.reserve_one();
        let seat = match self.vacant {
            Some(seat) => {
                self.vacant =
                    std::mem::replace(&mut self.values[seat], value).as_int().map(|next| next as usize);
                seat
            }
            None => {
                self.values.reserve_one_generously();
                self.values.push_back(value);
                self.values.len() - 1
            }
        };
        self.tickets.issue(rank, seat)
    }

    /// The ticket keeps its turn among equals. Returns the priority that was displaced, if boxed.
    #[inline]
    pub fn change(&mut self, plan: Plan, position: usize, priority: Value) -> Value {
        let ticket = self.ticket_at(position);
        let Some(to) = plan.0 else {
            self.tickets.replace(position, ticket.with_rank(rank_of(&priority).1));
            return Value::NULL;
        };
        if self.scale != Scale::Boxed {
            self.box_priorities();
        }
        self.has_composites |= is_composite(&priority);
        self.tickets.settle(ticket, position, to);
        std::mem::replace(&mut self.priorities[ticket.seat()], priority)
    }

    /// Returns the value and its priority.
    #[inline(always)]
    pub fn remove(&mut self, plan: Plan, position: usize) -> (Value, Value) {
        let ticket = self.ticket_at(position);
        prefetch(&self.values, ticket.seat());
        let priority = match self.scale {
            Scale::Boxed => std::mem::take(&mut self.priorities[ticket.seat()]),
            _ => self.priority(ticket),
        };
        match plan.0 {
            None => _ = self.tickets.remove(position),
            Some(to) => {
                let last = self.tickets.pop_last().expect("the position was in range");
                self.tickets.settle(last, position, to);
            }
        }
        let link = self.vacant.replace(ticket.seat());
        (std::mem::replace(&mut self.values[ticket.seat()], link.into()), priority)
    }

    /// The tickets in the order of service. PHP code may run, so `self` must be a snapshot.
    pub fn in_order(&self) -> Result<Vec<Ticket>> {
        check_stack()?;
        let mut tickets = vec_of(self.tickets.as_slice().iter().copied());
        if self.scale != Scale::Boxed {
            tickets.sort_unstable_by_key(|ticket| !ticket.precedence());
            return Ok(tickets);
        }
        tickets.sort_unstable_by_key(|ticket| !ticket.with_rank(0).precedence());
        let priorities = vec_of(tickets.iter().map(|&ticket| self.priority(ticket)));
        let order = Order::from(&self.comparator);
        let positions =
            sorting::merged(tickets.len(), true, |a, b| order.compare(&priorities[a], &priorities[b]))?;
        Ok(vec_of(positions.iter().map(|&position| tickets[position as usize])))
    }
}

impl Collection<PriorityHeap> {
    #[inline]
    pub fn peek(&self) -> Option<Value> {
        self.read(|queue| queue.top().map(|top| queue.value(top).read()))
    }

    #[inline(always)]
    pub fn pop(&self) -> Result<Option<Value>> {
        let plan = match self.read(PriorityHeap::plan_remove_by_rank) {
            Some(plan) => plan,
            None => self
                .contents
                .decide("priorities", |queue| queue.top().map_or(Ok(BY_RANK), |_| queue.plan_remove(0)))?,
        };
        let removed = self.contents.write(|queue| {
            queue.top()?;
            let removed = queue.remove(plan, 0);
            self.removed_one(queue);
            Some(removed)
        });
        Ok(removed.map(|(value, _)| value))
    }
}

/// As an entry, a priority is the key.
impl Contents for PriorityHeap {
    type Version = NoVersions;

    const PAIRED: bool = true;

    #[inline(always)]
    fn len(&self) -> usize {
        self.tickets.as_slice().len()
    }

    #[cold]
    fn trim(&mut self) {
        if self.values.len() > (self.len() * 16).max(256) {
            let boxed = if self.scale == Scale::Boxed { self.len() } else { 0 };
            let (mut values, mut priorities) =
                (Buffer::with_capacity(self.len()), Buffer::with_capacity(boxed));
            for ticket in self.tickets.as_slice() {
                values.push_back(std::mem::take(&mut self.values[ticket.seat()]));
                if boxed > 0 {
                    priorities.push_back(std::mem::take(&mut self.priorities[ticket.seat()]));
                }
            }
            (self.values, self.priorities, self.vacant) = (values, priorities, None);
            self.tickets.reseat();
            self.tickets.trim();
        }
    }

    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        let queue = this.snapshot();
        let entries = queue
            .in_order()?
            .into_iter()
            .map(|ticket| Entry::new(queue.priority(ticket), queue.value(ticket).read()));
        Ok(vec_of(entries).into())
    }

    #[inline(always)]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        let (priority, value) = entry.into_parts();
        let plan = this.contents.decide("priorities", |queue| queue.plan_push(&priority))?;
        this.contents.write(|queue| {
            queue.push(plan, value, &priority);
            this.capacity.grow(this.kind, queue.len());
        });
        Ok(())
    }

    fn may_fail_to_store(&self, entry: &Admitted) -> bool {
        self.may_fail_to_place(entry.key())
    }

    fn take_next(this: &Collection<Self>) -> Result<Option<Value>> {
        this.pop()
    }
}
