//! Stable sorts whose scratch space comes from the given allocator.

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::buffer::append;

const SIGN: u64 = 1 << 63;

/// Maps ints to unsigned numbers in the same order.
#[inline]
pub fn int_rank(int: i64) -> u64 {
    int as u64 ^ SIGN
}

#[inline]
pub fn int_of_rank(rank: u64) -> i64 {
    (rank ^ SIGN) as i64
}

/// Maps floats other than NAN to unsigned numbers in the same order. The two zeros tie.
#[inline]
pub fn float_rank(float: f64) -> u64 {
    let bits = (float + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | SIGN)
}

#[inline]
pub fn float_of_rank(rank: u64) -> f64 {
    f64::from_bits(rank ^ ((!rank as i64 >> 63) as u64 | SIGN))
}

/// Whether a float survives `float_rank` and `float_of_rank`.
#[inline]
pub fn has_exact_rank(float: f64) -> bool {
    !float.is_nan() && float.to_bits() != SIGN
}

/// A sort key with the position of its element, which breaks ties.
#[derive(Clone, Copy, Debug)]
pub struct Ranked {
    pub rank: u64,
    pub position: u32,
}

pub fn sort_ints<A: Memory>(values: &mut [i64]) {
    radix_sort::<_, A>(values, &|&value| int_rank(value), &|run| run.sort_unstable());
}

/// Every value must have an exact rank.
pub fn sort_floats<A: Memory>(values: &mut [f64]) {
    // Ranks are kept in the floats' own bits while they are sorted.
    values.iter_mut().for_each(|value| *value = f64::from_bits(float_rank(*value)));
    radix_sort::<_, A>(values, &|value| value.to_bits(), &|run| {
        run.sort_unstable_by_key(|value| value.to_bits())
    });
    values.iter_mut().for_each(|value| *value = float_of_rank(value.to_bits()));
}

/// Items must arrive in order of position.
pub fn sort_ranked<A: Memory>(items: &mut [Ranked]) {
    radix_sort::<_, A>(items, &|item| item.rank, &|run| {
        run.sort_unstable_by_key(|item| u128::from(item.rank) << 32 | u128::from(item.position));
    });
}

/// Orders positions by their byte strings, eight bytes at a time.
pub fn sort_strings<'a, A: Memory>(items: &mut [Ranked], descending: bool, text: impl Fn(u32) -> &'a [u8]) {
    let flip = if descending { u64::MAX } else { 0 };
    let mut pending = Vec::new_in(A::default());
    pending.push((0..items.len(), 0));
    while let Some((range, depth)) = pending.pop() {
        let mut start = range.start;
        let group = &mut items[range];
        let mut longest = 0;
        for item in group.iter_mut() {
            let bytes = text(item.position);
            longest = longest.max(bytes.len());
            item.rank = prefix(bytes.get(depth..).unwrap_or_default()) ^ flip;
        }
        if longest <= depth {
            // Padding hides trailing NUL bytes, so only the length is left to differ.
            group.iter_mut().for_each(|item| item.rank = text(item.position).len() as u64 ^ flip);
            sort_ranked::<A>(group);
            continue;
        }
        sort_ranked::<A>(group);
        for run in group.chunk_by(|a, b| a.rank == b.rank) {
            if run.len() > 1 {
                pending.push((start..start + run.len(), depth + 8));
            }
            start += run.len();
        }
    }
}

/// The first eight bytes as a number that orders as they do, padded with zeros.
#[inline]
pub fn prefix(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(chunk) => u64::from_be_bytes(*chunk),
        None => bytes
            .iter()
            .enumerate()
            .fold(0, |rank, (index, &byte)| rank | u64::from(byte) << (56 - 8 * index)),
    }
}

/// Sorts by the highest bits that differ, then sorts each run that still ties.
fn radix_sort<T: Copy, A: Memory>(
    items: &mut [T],
    rank: &impl Fn(&T) -> u64,
    sort_short: &impl Fn(&mut [T]),
) {
    const SHORT: usize = 192;
    const MAX_DIGIT_BITS: u32 = 11;
    /// Bits sorted beyond the logarithm of the length, which make ties rare.
    const EXTRA_BITS: u32 = 5;

    if items.len() <= SHORT {
        return sort_short(items);
    }
    if items.is_sorted_by_key(rank) {
        return;
    }
    if items.is_sorted_by(|a, b| rank(a) > rank(b)) {
        return items.reverse();
    }
    let (low, high) =
        items.iter().map(rank).fold((u64::MAX, 0), |(low, high), rank| (low.min(rank), high.max(rank)));
    let width = u64::BITS - (high - low).leading_zeros();
    let digit_limit = MAX_DIGIT_BITS.min(items.len().ilog2());
    let passes = width.min(items.len().ilog2() + EXTRA_BITS).div_ceil(digit_limit);
    let digit_bits = width.div_ceil(passes).min(digit_limit);
    let unsorted_bits = width.saturating_sub(passes * digit_bits);

    let mut scratch = Vec::with_capacity_in(items.len(), A::default());
    append(&mut scratch, items);
    let mut starts = Vec::with_capacity_in(1 << digit_bits, A::default());
    starts.resize(1 << digit_bits, 0_u32);
    // Both copies are alike, so begin with the one that leaves the result in `items`.
    let (mut from, mut to) =
        if passes % 2 == 1 { (&mut scratch[..], &mut *items) } else { (&mut *items, &mut scratch[..]) };
    for pass in 0..passes {
        let shift = unsorted_bits + pass * digit_bits;
        distribute(from, to, &mut starts, |item| ((rank(item) - low) >> shift) as usize);
        (from, to) = (to, from);
    }
    drop(scratch);

    if unsorted_bits > 0 {
        let sorted_part = |item: &T| (rank(item) - low) >> unsorted_bits;
        for run in items.chunk_by_mut(|a, b| sorted_part(a) == sorted_part(b)).filter(|run| run.len() > 1) {
            radix_sort::<T, A>(run, rank, sort_short);
        }
    }
}

/// One stable counting pass. `starts` has a power-of-two length, to which digits are masked.
#[inline]
fn distribute<T: Copy>(from: &[T], to: &mut [T], starts: &mut [u32], digit: impl Fn(&T) -> usize) {
    let Some(mask) = starts.len().checked_sub(1) else { return };
    starts.fill(0);
    for item in from {
        starts[digit(item) & mask] += 1;
    }
    let mut total = 0;
    for start in starts.iter_mut() {
        total += std::mem::replace(start, total);
    }
    for item in from {
        let start = &mut starts[digit(item) & mask];
        to[*start as usize] = *item;
        *start += 1;
    }
}

/// Merge sort for comparisons that may fail or contradict themselves.
///
/// It splits and merges top-down, so comparators are called in the order that ext-ds calls
/// them. After an error the items are in no useful state.
pub fn merge_sort<T: Copy, E, A: Memory>(
    items: &mut [T],
    mut is_greater: impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
    let mut scratch = Vec::with_capacity_in(items.len(), A::default());
    append(&mut scratch, items);
    merge_into(&mut scratch, items, &mut is_greater)
}

/// Both slices hold the same items on entry; `to` is sorted on return.
fn merge_into<T: Copy, E>(
    from: &mut [T],
    to: &mut [T],
    is_greater: &mut impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
    let middle = to.len() / 2;
    let (left, right) = from.split_at_mut(middle);
    if left.len() > 1 {
        merge_into(&mut to[..middle], left, is_greater)?;
    }
    if right.len() > 1 {
        merge_into(&mut to[middle..], right, is_greater)?;
    }
    let (mut l, mut r) = (0, 0);
    while l < left.len() && r < right.len() {
        let take_right = is_greater(left[l], right[r])?;
        to[l + r] = std::hint::select_unpredictable(take_right, right[r], left[l]);
        r += usize::from(take_right);
        l += usize::from(!take_right);
    }
    for (place, item) in to[l + r..].iter_mut().zip(left[l..].iter().chain(&right[r..])) {
        *place = *item;
    }
    Ok(())
}
