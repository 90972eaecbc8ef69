use allocator_api2::alloc::Global;
use indexmap::IndexSet;

use super::for_each_seed;
use crate::store::table::ordered::{Put, Table};
use crate::store::table::recency::Recency;
use crate::store::table::slot::Slot;

#[derive(Clone, Debug, PartialEq)]
struct Key(Option<i64>);

impl Slot for Key {
    fn hole() -> Self {
        Key(None)
    }

    fn is_hole(&self) -> bool {
        self.0.is_none()
    }

    /// Poor on purpose, so that tags collide.
    fn tag(&self) -> u32 {
        self.0.map_or(u32::MAX, |key| key.rem_euclid(97) as u32)
    }

    fn ordinal(&self) -> Option<i64> {
        self.0
    }
}

fn find(table: &Table<Key, Global>, key: i64) -> Option<usize> {
    let key = Key(Some(key));
    table.find(key.tag(), key.ordinal(), |slot| *slot == key)
}

#[test]
fn behaves_like_an_index_set() {
    for_each_seed(120, |rng| {
        let mut table = Table::<Key, Global>::default();
        let mut model = IndexSet::new();
        // Some runs keep their keys consecutive for a long time.
        let disorder = rng.u32(..3) * rng.u32(..30);
        // Some keep them close together, and some do not.
        let reach = [20, 400, 1 << 40][rng.usize(..3)];
        let mut next = [0, -5, i64::MAX - 100][rng.usize(..3)];
        for step in 0..1500 {
            let draining = step / 500 == 1;
            let key = if rng.u32(..100) < disorder { next.wrapping_sub(rng.i64(0..reach)) } else { next };
            assert_eq!(find(&table, key).is_some(), model.contains(&key));
            let position = [0, model.len().saturating_sub(1), rng.usize(..=model.len())][rng.usize(..3)];
            match rng.u8(..20) {
                0..12 if !draining && model.insert(key) => {
                    let slot = Key(Some(key));
                    match table.find_or_push(
                        slot.tag(),
                        slot.ordinal(),
                        |other| *other == slot,
                        || true,
                        || slot.clone(),
                    ) {
                        Some(put) => assert!(matches!(put, Put::Pushed)),
                        None => _ = table.push(slot),
                    }
                    next = next.wrapping_add(1);
                }
                12 if disorder > 0 && !model.contains(&key) => {
                    model.shift_insert(0, key);
                    table.push_front(Key(Some(key)));
                }
                16 if disorder > 0 && position < model.len() => {
                    let front = rng.bool();
                    let place = table.move_to_end(table.place_of(position).unwrap(), front);
                    assert_eq!(table.slots()[place].0, Some(model[position]));
                    model.move_index(position, if front { 0 } else { model.len() - 1 });
                }
                17 => {
                    let slot = Key(model.get_index(position).copied().or(Some(key)));
                    find(&table, key);
                    let taken = table.take(slot.tag(), slot.ordinal(), |other| *other == slot);
                    assert_eq!(taken.and_then(|slot| slot.0), model.shift_take(&slot.0.unwrap()));
                }
                13 => table = table.clone(),
                14 => table.trim(),
                15 if disorder > 40 => (table.reorder(<[Key]>::reverse), model.reverse()).0,
                _ => {
                    let removed = table.place_of(position).and_then(|place| table.remove(place).0);
                    assert_eq!(removed, model.shift_remove_index(position));
                }
            }
            assert_eq!(table.len(), model.len());
            if let Some(&key) = model.get_index(position) {
                assert_eq!(find(&table, key), table.place_of(position));
                assert_eq!(table.position_of(table.place_of(position).unwrap()), position);
            }
        }
        assert!(table.iter().map(|slot| slot.0.unwrap()).eq(model.iter().copied()));
        assert!(model.iter().all(|&key| find(&table, key).is_some()));
    });
}

#[test]
fn a_steady_cache_stops_growing() {
    let mut table = Table::<Key, Global>::default();
    for key in 0..50_000 {
        table.push(Key(Some(key * 3)));
        if table.len() > 100 {
            table.remove(table.place_of(key as usize % 100).unwrap());
        }
        assert!(table.slots().len() <= 400);
    }
}

#[test]
fn finds_keys_that_drift_with_gaps() {
    for_each_seed(40, |rng| {
        let mut table = Table::<Key, Global>::default();
        let (direction, widest_gap) = ([1, -1][rng.usize(..2)], rng.i64(1..5));
        let mut keys = vec![[0, i64::MAX - 900, i64::MIN + 900][rng.usize(..3)]];
        for _ in 0..2000 {
            let key = keys[keys.len() - 1].wrapping_add(direction * rng.i64(1..=widest_gap));
            assert_eq!(find(&table, key), None);
            table.push(Key(Some(key)));
            keys.push(key);
        }
        assert!(keys[1..].iter().zip(0..).all(|(&key, place)| find(&table, key) == Some(place)));
    });
}

#[test]
fn keeps_the_order_of_use_while_places_are_reused() {
    for_each_seed(120, |rng| {
        let (mut table, mut order) = (Table::<Key, Global>::default(), Recency::<Global>::default());
        let mut model = IndexSet::new();
        let (limit, spread) = ([1, 2, 9, 300][rng.usize(..4)], [1, 1 << 40][rng.usize(..2)]);
        let disorder = rng.i64(0..3) * limit as i64;
        for step in 0..3000 {
            let key = (step - rng.i64(0..=disorder)) * spread;
            let place = find(&table, key);
            assert_eq!(place.is_some(), model.shift_remove(&key));
            model.insert(key);
            match place {
                Some(place) => order.touch(place),
                None if table.len() < limit => {
                    table.push(Key(Some(key)));
                    order.push();
                }
                None => {
                    assert_eq!(table.replace(order.oldest(), Key(Some(key))).0, model.shift_remove_index(0));
                    order.touch(order.oldest());
                }
            }
            while !model.is_empty() && rng.u8(..10) < if step / 500 == 3 { 6 } else { 1 } {
                let key = model.shift_remove_index(rng.usize(..model.len())).unwrap();
                let place = find(&table, key).unwrap();
                table.trim();
                order.trim();
                assert_eq!(table.swap_remove(place).0, Some(key));
                order.swap_remove(place);
            }
            assert!(order.iter().map(|place| table.slots()[place].0.unwrap()).eq(model.iter().copied()));
        }
    });
}
