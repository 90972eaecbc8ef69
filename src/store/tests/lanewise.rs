use crate::store::lanes::{BATCH, Lanes};
use crate::store::lanewise::{self, Arithmetic};

fn awkward_int(random: &mut fastrand::Rng) -> i64 {
    let near = (1_i64 << random.u32(..63)).wrapping_add(random.i64(-2..=2));
    let int = if random.bool() { near } else { random.i64(..) >> random.u32(..64) };
    if random.bool() { int } else { int.wrapping_neg() }
}

#[test]
fn int_operators_are_exact_unless_they_decline() {
    type Exact = fn(i64, i64) -> Option<i64>;
    let operators: [(Arithmetic, Exact); 4] = [
        (Arithmetic::Add, i64::checked_add),
        (Arithmetic::Subtract, i64::checked_sub),
        (Arithmetic::Multiply, i64::checked_mul),
        (Arithmetic::Modulo, i64::checked_rem),
    ];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..200_000 {
        let (a, b, mut out) = (awkward_int(&mut random), awkward_int(&mut random), [0; 16]);
        for (operator, exact) in operators {
            if lanewise::on_ints(operator, &[a as u64; 16], &[b as u64; 16], &mut out) {
                assert_eq!(Some(out[0] as i64), exact(a, b), "{a} {operator:?} {b}");
                accepted += 1;
            }
        }
        if lanewise::remainders_by(&[a as u64; 16], b, &mut out) {
            assert_eq!(Some(out[0] as i64), a.checked_rem(b), "{a} % {b}");
        }
    }
    assert!(accepted > 400_000);
}

#[test]
fn lanes_survive_spreading_and_choose_their_words() {
    let mut random = fastrand::Rng::with_seed(2);
    for density in (0..=100).cycle().take(2000) {
        let chosen: Vec<usize> = (0..BATCH).filter(|_| random.u32(..100) < density).collect();
        let (mut lanes, mut bytes, mut out) = (Lanes::NONE, [0; BATCH], [0; BATCH]);
        chosen.iter().for_each(|&lane| lanes.insert_if(lane, true));
        lanes.spread(2, &mut bytes);
        assert_eq!(Lanes::with_byte(&bytes, 3), lanes);
        let len = lanewise::compress(&std::array::from_fn(|lane| lane as u64), lanes, &mut out);
        assert!(out[..len].iter().map(|&word| word as usize).eq(chosen));
    }
}
