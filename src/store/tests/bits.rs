use std::collections::BTreeSet;

use allocator_api2::alloc::Global;
use fastrand::Rng;

use super::for_each_seed;
use crate::store::bits::{Bits, Stride};
use crate::store::kernels::Logic;

type Model = BTreeSet<u32>;

fn check(bits: &Bits<Global>, model: &Model) {
    assert_eq!(bits.len(), model.len());
    assert!(bits.iter().eq(model.iter().copied()));
}

fn change(rng: &mut Rng, reach: u32, bits: &mut Bits<Global>, model: &mut Model) {
    let (member, adds) = (rng.u32(..reach), rng.bool());
    if rng.bool() {
        let member =
            if adds { member } else { [model.first(), model.last()][rng.usize(..2)].map_or(0, |end| *end) };
        if adds {
            bits.insert(member)
        } else {
            bits.remove(member)
        }
        _ = if adds { model.insert(member) } else { model.remove(&member) };
        return;
    }
    let step = [1, rng.i64(1..70), rng.i64(1..300)][rng.usize(..3)];
    let (from, to) = (i64::from(member / 2) - 70, rng.i64(0..reach.into()));
    if let Some(stride) = Stride::within_bounds(from, to, step) {
        if adds { bits.insert_all(stride) } else { bits.remove_all(stride) }
    }
    for member in (from..=to).step_by(step as usize).filter_map(|int| u32::try_from(int).ok()) {
        _ = if adds { model.insert(member) } else { model.remove(&member) };
    }
}

fn random(rng: &mut Rng) -> (Bits<Global>, Model) {
    let (mut bits, mut model, reach) = (Bits::default(), Model::new(), [70, 700, 70_000][rng.usize(..3)]);
    for _ in 0..rng.u32(..16) {
        change(rng, reach, &mut bits, &mut model);
        let bound = rng.u32(..reach + 200);
        assert_eq!(bits.contains(bound), model.contains(&bound));
        assert_eq!(bits.floor(bound), model.range(..=bound).next_back().copied());
        assert_eq!(bits.ceiling(bound), model.range(bound..).next().copied());
        assert_eq!(bits.rank(bound), model.range(..bound).count());
        // These tighten the bounds, so not always.
        if rng.bool() {
            assert_eq!((bits.first(), bits.last()), (model.first().copied(), model.last().copied()));
        }
    }
    (bits, model)
}

#[test]
fn behaves_like_a_tree_set() {
    for_each_seed(150, |rng| {
        let ((a, ours), (b, theirs)) = (random(rng), random(rng));
        check(&a, &ours);
        check(&a.clone(), &ours);
        check(&a.combined(&b, Logic::Or), &(&ours | &theirs));
        check(&a.combined(&b, Logic::And), &(&ours & &theirs));
        check(&a.combined(&b, Logic::AndNot), &(&ours - &theirs));
        check(&a.combined(&b, Logic::Xor), &(&ours ^ &theirs));
        assert_eq!(a == b, ours == theirs);
        assert!(Bits::from_bytes(&a.to_bytes()) == Some(a));
    });
}

#[test]
fn a_mask_changes_what_single_steps_do() {
    for step in 1..=130 {
        let (from, to) = (step * 7 % 131, step * 700 + step % 64);
        let (mut masked, mut single) = (Bits::<Global>::default(), Bits::default());
        masked.insert_all(Stride::within_bounds(from, to, step).unwrap());
        (from..=to).step_by(step as usize).for_each(|member| single.insert(member as u32));
        assert!(masked == single, "step {step}");
    }
}

#[test]
fn extreme_ranges_do_not_overflow() {
    let extremes = [i64::MIN, i64::MIN + 1, -1, 0, 1, 99, u32::MAX.into(), 1 << 32, i64::MAX - 1, i64::MAX];
    for (from, to) in extremes.into_iter().flat_map(|from| extremes.map(|to| (from, to))) {
        for step in extremes.into_iter().filter(|&step| step > 0) {
            let mut bits = Bits::<Global>::default();
            (0..100).for_each(|member| bits.insert(member));
            Stride::within_bounds(from, to, step).into_iter().for_each(|stride| bits.remove_all(stride));
            let is_hit =
                |int: i64| (from..=to).contains(&int) && int.abs_diff(from).is_multiple_of(step as u64);
            check(&bits, &(0..100).filter(|&member| !is_hit(member.into())).collect());
        }
    }
}
