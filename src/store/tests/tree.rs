use std::collections::BTreeMap;

use allocator_api2::alloc::Global;

use super::for_each_seed;
use crate::store::tree::Tree;

#[test]
fn behaves_like_a_btree_map() {
    for_each_seed(30, |rng| {
        let mut tree = Tree::<(u64, u64), Global>::default();
        let mut model = BTreeMap::new();
        let pattern = rng.u8(..3);
        for step in 0..4000 {
            let key = [rng.u64(..1500), step, 4000 - step][usize::from(pattern)];
            let by_item = tree.search(|_, found| Ok::<_, ()>(found.item().0.cmp(&key))).unwrap();
            let found = tree.search_hint(key);
            let position = |path| tree.position_of(path);
            assert_eq!(found.map(position).map_err(position), by_item.map(position).map_err(position));
            assert_eq!(position(found.unwrap_or_else(|path| path)), model.range(..key).count());
            assert_eq!(found.ok().map(|path| &tree.get(path).1), model.get(&key));

            if rng.u64(..4000) > step / 2 + step / 2500 * 2000 {
                match found {
                    Ok(path) => tree.get_mut(path).1 = step,
                    Err(path) => tree.insert(path, key, (key, step)),
                }
                model.insert(key, step);
            } else if !model.is_empty() {
                let position = [0, model.len() - 1, rng.usize(..model.len())][rng.usize(..3)];
                let key = *model.keys().nth(position).unwrap();
                assert_eq!(Some(tree.remove(tree.path_to(position))), model.remove_entry(&key));
            }
            assert_eq!(tree.len(), model.len());
            if step % 200 == 0 && !model.is_empty() {
                tree = tree.clone();
                let paths = std::iter::successors(Some(tree.path_to(0)), |&path| tree.next(path));
                assert!(paths.map(|path| *tree.get(path)).eq(model.clone()));
            }
        }
    });
}
