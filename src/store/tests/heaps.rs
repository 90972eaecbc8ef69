use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use allocator_api2::alloc::Global;

use super::for_each_seed;
use crate::store::heap;
use crate::store::tickets::Tickets;

#[test]
fn two_step_heap_behaves_like_a_binary_heap() {
    for_each_seed(20, |rng| {
        let (mut items, mut model) = (Vec::new(), BinaryHeap::new());
        for _ in 0..2000 {
            if rng.u8(..5) < 3 {
                let (item, from) = (rng.u8(..), items.len());
                let to = heap::rise::<2, ()>(from, |above| Ok(item > items[above])).unwrap();
                items.push(item);
                heap::settle::<2, _>(&mut items, from, to, |_, _| ());
                model.push(item);
            } else {
                heap::retire_top::<2, _, ()>(&mut items, |a, b| Ok(a > b)).unwrap();
                assert_eq!(items.pop(), model.pop());
            }
        }
    });
}

#[test]
fn ties_stay_in_order_of_arrival_when_the_counter_wraps() {
    for_each_seed(20, |rng| {
        let mut tickets = Tickets::<Global>::with_arrivals(u32::MAX - rng.u32(..1000));
        let mut model = BinaryHeap::new();
        for seat in 0..3000 {
            if rng.u8(..5) < 3 {
                tickets.reserve_one();
                let ticket = tickets.issue(rng.u64(..5), seat);
                tickets.push(ticket);
                model.push((ticket.rank, Reverse(seat)));
            } else if let Some((_, Reverse(seat))) = model.pop() {
                assert_eq!(tickets.remove(0).seat(), seat);
            }
        }
    });
}

#[test]
fn tickets_can_be_changed_and_removed_by_seat() {
    for_each_seed(20, |rng| {
        let mut tickets = Tickets::<Global>::with_positions();
        let (mut model, mut seats) = (BTreeSet::new(), 0);
        for arrival in 0..3000 {
            tickets.reserve_one();
            let rank = rng.u64(..50);
            let chosen = model.iter().nth(rng.usize(..=model.len() * 2)).copied();
            match chosen {
                Some(old @ (_, _, seat)) => {
                    model.remove(&old);
                    if rng.bool() {
                        assert_eq!(tickets.remove(tickets.position_of(seat)).seat(), seat);
                    } else {
                        let ticket = tickets.issue(rank, seat);
                        tickets.replace(tickets.position_of(seat), ticket);
                        model.insert((rank, Reverse(arrival), seat));
                    }
                }
                None => {
                    let ticket = tickets.issue(rank, seats);
                    tickets.push(ticket);
                    model.insert((rank, Reverse(arrival), seats));
                    seats += 1;
                }
            }
            assert_eq!(tickets.as_slice().first().map(|top| top.seat()), model.last().map(|top| top.2));
        }
    });
}
