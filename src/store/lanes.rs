//! Sets of positions within one batch.

use std::ops::{BitAnd, BitOr, Sub};

use crate::store::kernels::bytes_matching;

/// How many entries are evaluated together. A few columns of this length fit the first-level cache.
pub const BATCH: usize = 256;

const WORDS: usize = BATCH / 64;

#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub struct Lanes([u64; WORDS]);

impl Lanes {
    pub const NONE: Lanes = Lanes([0; WORDS]);

    #[inline]
    pub fn below(end: usize) -> Lanes {
        Lanes(std::array::from_fn(|word| {
            1_u64.checked_shl(end.saturating_sub(word * 64).min(64) as u32).unwrap_or(0).wrapping_sub(1)
        }))
    }

    /// The lanes that have this byte.
    #[inline]
    pub fn with_byte(bytes: &[u8; BATCH], byte: u8) -> Lanes {
        let (sixteens, mut words) = (bytes.as_chunks::<16>().0, [0; WORDS]);
        for (index, sixteen) in sixteens.iter().enumerate() {
            words[index / 4] |= u64::from(bytes_matching(sixteen, byte)) << (index % 4 * 16);
        }
        Lanes(words)
    }

    /// The bits of eight lanes, from eight times the index.
    #[inline(always)]
    pub fn eighth(self, index: usize) -> u8 {
        (self.0[index / 8 % WORDS] >> (index % 8 * 8)) as u8
    }

    /// Writes `base + 1` for these lanes, and `base` for the others.
    #[inline]
    pub fn spread(self, base: u8, bytes: &mut [u8; BATCH]) {
        const ONES: u64 = 0x0101_0101_0101_0101;
        for (index, eight) in bytes.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let flags = u64::from(self.eighth(index));
            let ones = (((flags * ONES) & 0x8040_2010_0804_0201) + 0x7f * ONES) >> 7 & ONES;
            *eight = (ones + u64::from(base) * ONES).to_le_bytes();
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub fn first(self) -> Option<usize> {
        self.try_each(|_| None).err()
    }

    pub fn last(self) -> Option<usize> {
        let index = self.0.iter().rposition(|&word| word != 0)?;
        Some(index * 64 + self.0[index].ilog2() as usize)
    }

    #[inline(always)]
    pub fn contains(self, lane: usize) -> bool {
        self.0[lane / 64 % WORDS] >> (lane % 64) & 1 == 1
    }

    /// The lane that has `count` of these before it.
    pub fn nth(self, mut count: usize) -> Option<usize> {
        self.try_each(|_| count.checked_sub(1).map(|rest| count = rest)).err()
    }

    #[inline(always)]
    pub fn insert_if(&mut self, lane: usize, condition: bool) {
        self.0[lane / 64 % WORDS] |= u64::from(condition) << (lane % 64);
    }

    #[inline(always)]
    pub fn each(self, mut visit: impl FnMut(usize)) {
        _ = self.try_each(
            #[inline(always)]
            |lane| {
                visit(lane);
                Some(())
            },
        );
    }

    /// Visits the lanes in order, up to one for which `visit` declines. That lane is the error.
    #[inline(always)]
    pub fn try_each(self, mut visit: impl FnMut(usize) -> Option<()>) -> Result<(), usize> {
        for (index, mut word) in self.0.into_iter().enumerate() {
            // A plain count is quicker than finding each bit, and can be vectorised.
            if word == u64::MAX {
                for lane in index * 64..index * 64 + 64 {
                    visit(lane % BATCH).ok_or(lane)?;
                }
                continue;
            }
            while word != 0 {
                let lane = (index * 64 + word.trailing_zeros() as usize) % BATCH;
                visit(lane).ok_or(lane)?;
                word &= word - 1;
            }
        }
        Ok(())
    }
}

macro_rules! set_operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $word:expr) => {
        impl $name for Lanes {
            type Output = Lanes;

            #[inline(always)]
            fn $method(self, other: Lanes) -> Lanes {
                let combine = |$a: u64, $b: u64| $word;
                Lanes(std::array::from_fn(|index| combine(self.0[index], other.0[index])))
            }
        }
    };
}

set_operator!(BitAnd, bitand, |a, b| a & b);
set_operator!(BitOr, bitor, |a, b| a | b);
set_operator!(Sub, sub, |a, b| a & !b);
