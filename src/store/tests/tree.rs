use std::collections::BTreeMap;

use allocator_api2::alloc::Global;

use super::for_each_seed;
use crate::store::tree::CountedTree;

#[test]
fn behaves_like_a_btree_map() {
    for_each_seed(30, |rng| {
        let mut tree = CountedTree::<(u64, u64), Global>::default();
        let mut model = BTreeMap::new();
        let pattern = rng.u8(..3);
        for step in 0..4000 {
            let key = [rng.u64(..1500), step, 4000 - step][usize::from(pattern)];
            let by_item = tree.search(|_, found| Ok::<_, ()>(found.item().0.cmp(&key))).unwrap();
            let found = tree.search_hint(key);
            let position = |route| tree.position_of(route);
            assert_eq!(found.map(position).map_err(position), by_item.map(position).map_err(position));
            assert_eq!(position(found.unwrap_or_else(|route| route)), model.range(..key).count());
            assert_eq!(found.ok().map(|route| &tree.get(route).1), model.get(&key));

            if rng.u64(..4000) > step / 2 + step / 2500 * 2000 {
                match found {
                    Ok(route) => tree.get_mut(route).1 = step,
                    Err(route) => tree.insert(route, key, (key, step)),
                }
                model.insert(key, step);
            } else if !model.is_empty() {
                let position = [0, model.len() - 1, rng.usize(..model.len())][rng.usize(..3)];
                let key = *model.keys().nth(position).unwrap();
                assert_eq!(Some(tree.remove(tree.route_to(position))), model.remove_entry(&key));
            }
            assert_eq!(tree.len(), model.len());
            if step % 200 == 0 && !model.is_empty() {
                tree = tree.clone();
                let routes = std::iter::successors(Some(tree.route_to(0)), |&route| tree.next(route));
                assert!(routes.map(|route| *tree.get(route)).eq(model.clone()));
            }
        }
    });
}
