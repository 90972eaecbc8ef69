use allocator_api2::alloc::Global;

use super::for_each_seed;
use crate::store::kernels::lanes_matching;
use crate::store::table::buckets::Buckets;

#[test]
fn finds_each_place_once_until_it_is_taken() {
    for_each_seed(60, |rng| {
        let capacity = rng.usize(1..600);
        // Few distinct tags overflow their buckets, around the end too.
        let distinct = [1, 5, u32::MAX][rng.usize(..3)];
        let offset = rng.u32(..);
        let mut buckets = Buckets::<Global>::with_capacity(capacity);
        // The tag at each place, which may start beyond holes.
        let mut model: Vec<Option<u32>> = vec![None; [0, 70_000][rng.usize(..2)]];
        let first = model.len();
        for _ in 0..3 {
            let live = model.iter().zip(0..).filter_map(|(tag, place)| Some(((*tag)?, place)));
            buckets.refill(live, model.len());
            let mut room = capacity.saturating_sub(model.iter().flatten().count());
            while buckets.has_room() {
                let tag = rng.u32(..distinct).wrapping_add(offset);
                buckets.insert(tag, model.len());
                model.push(Some(tag));
                room = room.saturating_sub(1);
                let place = rng.usize(first..model.len());
                if let Some(tag) = model[place].take_if(|_| rng.bool()) {
                    assert_eq!(buckets.take(tag, |other| other == place), Some(place));
                    assert_eq!(buckets.find(tag, |other| other == place), None);
                }
            }
            assert_eq!(room, 0, "the capacity was promised");
            for (tag, place) in model.iter().zip(0..).filter_map(|(tag, place)| Some(((*tag)?, place))) {
                let mut offers = 0;
                let refuse = |other: usize| {
                    offers += usize::from(other == place);
                    assert!(model[other].is_some());
                    false
                };
                assert_eq!((buckets.find(tag, refuse), offers), (None, 1));
            }
        }
    });
}

#[test]
fn lanes_match_under_the_mask() {
    for_each_seed(200, |rng| {
        let mask = u32::MAX.checked_shl(rng.u32(..=32)).unwrap_or(0);
        let wanted = rng.u32(..) & mask;
        let words = [(); 16].map(|()| if rng.bool() { wanted | rng.u32(..) & !mask } else { rng.u32(..) });
        let lanes = lanes_matching(&words, mask, wanted);
        assert_eq!(lanes >> 16, 0);
        assert!(
            words.iter().zip(0..).all(|(word, lane)| (lanes >> lane & 1 == 1) == (word & mask == wanted))
        );
    });
}
