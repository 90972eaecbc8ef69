use std::rc::Rc;

use allocator_api2::alloc::Global;

use crate::store::difference::Flat;
use crate::store::history::{History, Version};

type Cell = Option<Rc<u32>>;

#[derive(Clone)]
struct Array(Vec<Cell>);

impl Flat for Array {
    type Cell = Rc<u32>;

    fn take(&mut self, place: usize) -> Cell {
        self.0[place].take()
    }

    fn put(&mut self, place: usize, cell: Cell) {
        self.0[place] = cell;
    }

    fn blank(_: &Rc<u32>) -> Cell {
        None
    }
}

impl Array {
    fn numbers(&self) -> Vec<Option<u32>> {
        self.0.iter().map(|cell| cell.as_deref().copied()).collect()
    }
}

#[test]
fn versions_match_copies_and_release_each_cell_with_its_last_holder() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let len = random.usize(1..12);
        let (mut flat, (mut history, first)) = (Array(vec![None; len]), History::<_, Global>::new());
        let mut held: Vec<(Version, Vec<Option<u32>>)> = vec![(first, flat.numbers())];
        let mut made = Vec::new();
        for number in 0..200 {
            let chosen = random.usize(..held.len());
            let (version, mut model) = held[chosen].clone();
            match random.u8(..10) {
                0..4 if held.len() > 1 => {
                    held.swap_remove(chosen);
                    if history.let_go_at_once(version).is_none() {
                        history.let_go(version, &mut |change| change(&mut flat), &mut drop);
                    }
                }
                4 => {
                    history.hold(version);
                    held.push((version, model));
                }
                5 => {
                    let mut copy = flat.clone();
                    history.apply_to_copy(version, &mut copy, drop);
                    assert_eq!(copy.numbers(), model, "seed {seed}");
                }
                _ => {
                    assert!(history.flatten(version, usize::MAX, &mut flat));
                    assert_eq!(flat.numbers(), model, "seed {seed}");
                    // Filling the places in order leaves the older versions with gaps.
                    let first_empty = model.iter().position(Option::is_none).filter(|_| seed % 2 == 0);
                    let place = first_empty.unwrap_or_else(|| random.usize(..len));
                    let cell = (random.u8(..5) > 0).then(|| Rc::new(number));
                    model[place] = cell.as_deref().copied();
                    made.extend(cell.as_ref().map(|cell| (number, Rc::downgrade(cell))));
                    held.push((history.change(place, cell, &mut flat), model));
                }
            }
            for (number, cell) in &made {
                let is_seen = held.iter().any(|(_, model)| model.contains(&Some(*number)));
                assert_eq!(cell.strong_count(), usize::from(is_seen), "seed {seed}, cell {number}");
            }
        }
    }
}
