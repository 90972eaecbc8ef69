use allocator_api2::alloc::Global;
use fastrand::Rng;

use super::for_each_seed;
use crate::store::kernels::Number;
use crate::store::sort::Ranked;
use crate::store::{kernels, sort};

/// Ints of one random magnitude, with a few of any.
fn ints(rng: &mut Rng) -> Vec<i64> {
    let (shift, outliers) = (rng.u32(..64), rng.bool());
    (0..rng.usize(..7000))
        .map(|_| rng.i64(..) >> if outliers && rng.u16(..500) == 0 { 0 } else { shift })
        .collect()
}

fn positions(len: usize) -> Vec<Ranked> {
    (0..len as u32).map(|position| Ranked { rank: 0, position }).collect()
}

#[test]
fn kernels_match_plain_loops() {
    for_each_seed(200, |rng| {
        let values = ints(rng);
        let sum = values.iter().fold(Number::Int(0), |sum, &value| sum.plus(Number::Int(value)));
        assert_eq!(kernels::sum_ints(&values), sum);
        assert_eq!(
            kernels::int_bounds(&values),
            values.iter().copied().min().zip(values.iter().copied().max())
        );
        let needle = values.get(rng.usize(..7000)).copied().unwrap_or(3);
        assert_eq!(kernels::find_int(&values, needle), values.iter().position(|&value| value == needle));
    });
}

#[test]
fn float_search_follows_identity() {
    let mut values = vec![f64::NAN; 200];
    values[130] = -0.0;
    assert_eq!(kernels::find_float(&values, f64::NAN), None);
    assert_eq!(kernels::find_float(&values, 0.0), Some(130));
}

#[test]
fn number_sorts_match_std() {
    for_each_seed(120, |rng| {
        let mut values = ints(rng);
        let mut floats: Vec<_> =
            values.iter().map(|&int| int as f64 / 7.0).chain([f64::INFINITY, f64::MIN]).collect();
        let (mut expected, mut expected_floats) = (values.clone(), floats.clone());
        expected.sort();
        expected_floats.sort_by(f64::total_cmp);
        sort::sort_ints::<Global>(&mut values);
        sort::sort_floats::<Global>(&mut floats);
        assert_eq!((values, floats), (expected, expected_floats));
    });
}

#[test]
fn string_sort_is_stable_in_both_directions() {
    for_each_seed(60, |rng| {
        let stem = rng.usize(..20);
        let texts: Vec<Vec<u8>> = (0..rng.usize(..2000))
            .map(|_| (0..rng.usize(..stem + 12)).map(|at| if at < stem { 0 } else { rng.u8(..3) }).collect())
            .collect();
        let descending = rng.bool();
        let (mut items, mut expected) = (positions(texts.len()), positions(texts.len()));
        let text = |position: u32| &texts[position as usize][..];
        sort::sort_strings::<Global>(&mut items, descending, text);
        expected.sort_by(|a, b| {
            if descending {
                text(b.position).cmp(text(a.position))
            } else {
                text(a.position).cmp(text(b.position))
            }
        });
        assert!(items.iter().map(|item| item.position).eq(expected.iter().map(|item| item.position)));
    });
}

#[test]
fn merge_sort_is_stable_and_survives_a_lying_comparison() {
    for_each_seed(40, |rng| {
        let mut items: Vec<_> = (0..rng.usize(..500)).map(|position| (rng.u8(..20), position)).collect();
        let mut expected = items.clone();
        expected.sort();
        sort::merge_sort::<_, (), Global>(&mut items, |a, b| Ok(a.0 > b.0)).unwrap();
        assert_eq!(items, expected);
        sort::merge_sort::<_, (), Global>(&mut items, |_, _| Ok(rng.bool())).unwrap();
        items.sort();
        assert_eq!(items, expected);
    });
}
