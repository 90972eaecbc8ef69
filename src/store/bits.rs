//! A set of 32-bit numbers, with one bit for each up to the largest.

use std::cell::Cell;

use allocator_api2::vec::Vec;

use crate::store::Memory;
use crate::store::kernels::{Logic, combine_words, count_bits, first_nonzero, last_nonzero};

const MOST_WORDS: usize = 1 << 26;
/// Up to this step, masking every word with vector instructions is quicker than visiting the members.
const WIDEST_MASKED_STEP: usize = 128;
/// The words of a repeating mask. A range with fewer members than this does not pay for making one.
const MASK_WORDS: usize = 256;

/// The numbers `first`, `first + step` and so on, up to and including `last`.
#[derive(Clone, Copy)]
pub struct Stride {
    first: usize,
    last: usize,
    step: usize,
}

impl Stride {
    /// The part of a range that lies within 32 bits, if any does. `step` is positive.
    pub fn within_bounds(from: i64, to: i64, step: i64) -> Option<Stride> {
        let first = if from < 0 { from.rem_euclid(step) } else { from };
        let to = to.min(u32::MAX.into());
        (first <= to).then(|| Stride {
            first: first as usize,
            last: (to - (to - first) % step) as usize,
            step: step as usize,
        })
    }
}

pub struct Bits<A: Memory> {
    words: Vec<u64, A>,
    len: usize,
    /// The words before `start`, and from `end` on, are zero. Looking for an end tightens these, so that
    /// draining the set from either side is linear.
    start: Cell<usize>,
    end: Cell<usize>,
}

#[inline(always)]
fn split(member: u32) -> (usize, u64) {
    (member as usize / 64, 1 << (member % 64))
}

impl<A: Memory> Bits<A> {
    fn of_words(words: Vec<u64, A>, len: usize) -> Self {
        Self { len, start: 0.into(), end: words.len().into(), words }
    }

    /// Bit 0 is the highest bit of the first byte. Declines a member beyond 32 bits.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let used = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        (used <= MOST_WORDS * 8).then_some(())?;
        let (whole, rest) = bytes[..used].as_chunks::<8>();
        let mut padded = [0; 8];
        padded[..rest.len()].copy_from_slice(rest);
        let mut words = Vec::with_capacity_in(used.div_ceil(8), A::default());
        let chunks = whole.iter().chain((!rest.is_empty()).then_some(&padded));
        words.extend(chunks.map(|&chunk| u64::from_be_bytes(chunk).reverse_bits()));
        let len = count_bits(&words);
        Some(Self::of_words(words, len))
    }

    /// The inverse of `from_bytes`, ending with the byte of the largest member.
    pub fn to_bytes(&self) -> Vec<u8, A> {
        let words = self.used();
        let mut bytes = Vec::with_capacity_in(words.len() * 8, A::default());
        bytes.resize(words.len() * 8, 0);
        for (chunk, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            *chunk = word.reverse_bits().to_be_bytes();
        }
        bytes.truncate(self.last().map_or(0, |last| last as usize / 8 + 1));
        bytes
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The numbers below this can be added without allocating.
    pub fn capacity(&self) -> usize {
        self.words.len() * 64
    }

    /// The words up to that of the largest member.
    fn used(&self) -> &[u64] {
        self.end.set(last_nonzero(&self.words[..self.end.get()]).map_or(0, |last| last + 1));
        &self.words[..self.end.get()]
    }

    #[inline(always)]
    pub fn contains(&self, member: u32) -> bool {
        let (index, bit) = split(member);
        self.words.get(index).is_some_and(|word| word & bit != 0)
    }

    /// Makes room for the numbers up to `member`. It grows by an eighth, since memory is the point of this set.
    pub fn reserve(&mut self, member: u32) {
        let (needed, present) = (split(member).0 + 1, self.words.len());
        if needed > present {
            let size = needed.max(present + present / 8).min(MOST_WORDS);
            self.words.reserve_exact(size - present);
            self.words.resize(size, 0);
        }
    }

    #[inline(always)]
    fn widen(&mut self, start: usize, end: usize) {
        self.start.set(self.start.get().min(start));
        self.end.set(self.end.get().max(end));
    }

    /// As `insert`, but declines if that would allocate.
    #[inline(always)]
    pub fn try_insert(&mut self, member: u32) -> Option<()> {
        let (index, bit) = split(member);
        let word = self.words.get_mut(index)?;
        self.len += usize::from(*word & bit == 0);
        *word |= bit;
        self.widen(index, index + 1);
        Some(())
    }

    #[inline]
    pub fn insert(&mut self, member: u32) {
        self.reserve(member);
        self.try_insert(member).expect("room has been made");
    }

    #[inline(always)]
    pub fn remove(&mut self, member: u32) {
        let (index, bit) = split(member);
        if let Some(word) = self.words.get_mut(index) {
            self.len -= usize::from(*word & bit != 0);
            *word &= !bit;
        }
    }

    pub fn insert_all(&mut self, stride: Stride) {
        self.reserve(stride.last as u32);
        self.widen(stride.first / 64, stride.last / 64 + 1);
        self.len += paint::<true>(&mut self.words, stride);
    }

    pub fn remove_all(&mut self, stride: Stride) {
        if let Some(highest) = (self.end.get() * 64).checked_sub(1) {
            self.len -= paint::<false>(&mut self.words, Stride { last: stride.last.min(highest), ..stride });
        }
    }

    pub fn first(&self) -> Option<u32> {
        let first = self.ceiling(0)?;
        self.start.set(split(first).0);
        Some(first)
    }

    pub fn last(&self) -> Option<u32> {
        let words = self.used();
        Some(((words.len().checked_sub(1)? * 64) as u32) + words.last()?.ilog2())
    }

    /// The least member that is at least `bound`.
    #[inline]
    pub fn ceiling(&self, bound: u32) -> Option<u32> {
        let (index, bit) = split(bound);
        let (index, word) = match self.words.get(index)? & !(bit - 1) {
            0 => {
                let next = self.start.get().max(index + 1);
                let index = next + first_nonzero(self.words.get(next..self.end.get())?)?;
                (index, self.words[index])
            }
            word => (index, word),
        };
        Some(index as u32 * 64 + word.trailing_zeros())
    }

    /// The greatest member that is at most `bound`.
    pub fn floor(&self, bound: u32) -> Option<u32> {
        let (index, bit) = split(bound);
        let (index, word) = match self.words.get(index).map_or(0, |word| word & (bit | (bit - 1))) {
            0 => {
                let index = last_nonzero(&self.words[..index.min(self.used().len())])?;
                (index, self.words[index])
            }
            word => (index, word),
        };
        Some(index as u32 * 64 + word.ilog2())
    }

    /// How many members are less than `bound`.
    pub fn rank(&self, bound: u32) -> usize {
        let (index, bit) = split(bound);
        let Some(word) = self.words.get(index) else { return self.len };
        count_bits(&self.words[..index]) + (word & (bit - 1)).count_ones() as usize
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.first(), |member| self.ceiling(member.checked_add(1)?))
    }

    pub fn combined(&self, other: &Self, logic: Logic) -> Self {
        let (mut kept, mut applied) = ((self.used(), self.len), (other.used(), other.len));
        let is_shorter = kept.0.len() < applied.0.len();
        // The result is as long as the side that is copied.
        if logic != Logic::AndNot && is_shorter != (logic == Logic::And) {
            std::mem::swap(&mut kept, &mut applied);
        }
        let mut words = copy_of(kept.0);
        let flipped = combine_words(&mut words, applied.0, logic);
        let len = match logic {
            Logic::Or => kept.1 + flipped,
            Logic::And | Logic::AndNot => kept.1 - flipped,
            Logic::Xor => count_bits(&words),
        };
        Self::of_words(words, len)
    }
}

fn copy_of<A: Memory>(words: &[u64]) -> Vec<u64, A> {
    let mut copy = Vec::with_capacity_in(words.len(), A::default());
    copy.resize(words.len(), 0);
    copy.copy_from_slice(words);
    copy
}

/// Sets or clears the bits of a stride, and says how many changed.
fn paint<const SET: bool>(words: &mut [u64], Stride { first, last, step }: Stride) -> usize {
    if step > WIDEST_MASKED_STEP || last.saturating_sub(first) / step < MASK_WORDS {
        return paint_each::<SET>(words, first, last + 1, step);
    }
    // Whole words take the mask, and the members on either side of them go one by one.
    let (start, end) = (first.div_ceil(64), (last + 1) / 64);
    let next_from = |word: usize| first + (word * 64 - first).next_multiple_of(step);
    let mut mask = [0; MASK_WORDS];
    let mask = &mut mask[..MASK_WORDS / step * step];
    // The pattern repeats every `step` words.
    paint_each::<true>(mask, next_from(start) - start * 64, step * 64, step);
    (step..mask.len()).for_each(|index| mask[index] = mask[index - step]);
    let logic = if SET { Logic::Or } else { Logic::AndNot };
    let masked: usize =
        words[start..end].chunks_mut(mask.len()).map(|chunk| combine_words(chunk, mask, logic)).sum();
    masked
        + paint_each::<SET>(words, first, start * 64, step)
        + paint_each::<SET>(words, next_from(end), last + 1, step)
}

fn paint_each<const SET: bool>(words: &mut [u64], mut member: usize, end: usize, step: usize) -> usize {
    let mut changed = 0;
    while member < end {
        let (word, bit) = (&mut words[member / 64], 1 << (member % 64));
        changed += usize::from((*word & bit == 0) == SET);
        *word = if SET { *word | bit } else { *word & !bit };
        member += step;
    }
    changed
}

impl<A: Memory> Default for Bits<A> {
    #[inline]
    fn default() -> Self {
        Self::of_words(Vec::new_in(A::default()), 0)
    }
}

impl<A: Memory> Clone for Bits<A> {
    fn clone(&self) -> Self {
        Self { start: self.start.clone(), ..Self::of_words(copy_of(self.used()), self.len) }
    }
}

impl<A: Memory> PartialEq for Bits<A> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.used() == other.used()
    }
}
