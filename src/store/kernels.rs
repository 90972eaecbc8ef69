//! Loops over unboxed numbers that give exactly PHP's answers.
//!
//! Each is written so that the compiler vectorises it, and is compiled once per
//! instruction set. NEON is part of every AArch64 processor, so needs no choice.
#![allow(unsafe_code)]

/// Defines a function that runs the widest build of its body that the processor has.
macro_rules! vectorised {
    ($(#[$meta:meta])* $vis:vis fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty $body:block) => {
        $(#[$meta])*
        $vis fn $name($($arg: $type),*) -> $result {
            #[inline(always)]
            fn portable($($arg: $type),*) -> $result $body

            #[cfg(target_arch = "x86_64")]
            {
                #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl")]
                fn avx512($($arg: $type),*) -> $result {
                    portable($($arg),*)
                }
                #[target_feature(enable = "avx2")]
                fn avx2($($arg: $type),*) -> $result {
                    portable($($arg),*)
                }
                if $crate::store::kernels::has_avx512() {
                    // SAFETY: the processor has these instructions.
                    return unsafe { avx512($($arg),*) };
                }
                if is_x86_feature_detected!("avx2") {
                    // SAFETY: the processor has these instructions.
                    return unsafe { avx2($($arg),*) };
                }
            }
            portable($($arg),*)
        }
    };
}

pub(super) use vectorised;

#[cfg(target_arch = "x86_64")]
#[inline]
pub(super) fn has_avx512() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Float(f64),
}

impl Number {
    pub fn as_float(self) -> f64 {
        match self {
            Number::Int(int) => int as f64,
            Number::Float(float) => float,
        }
    }

    /// The order of the exact values, where PHP would round an int to a float. `None` for NAN.
    pub fn compare_exactly(self, other: Number) -> Option<std::cmp::Ordering> {
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(&b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(&b),
            // Rounding keeps the order, and a float that ties with an int is whole.
            (Number::Int(a), Number::Float(b)) => {
                Some((a as f64).partial_cmp(&b)?.then_with(|| i128::from(a).cmp(&(b as i128))))
            }
            (Number::Float(_), Number::Int(_)) => {
                other.compare_exactly(self).map(std::cmp::Ordering::reverse)
            }
        }
    }

    /// PHP's `+`: ints that overflow become floats.
    #[inline]
    pub fn plus(self, other: Number) -> Number {
        if let (Number::Int(a), Number::Int(b)) = (self, other)
            && let Some(sum) = a.checked_add(b)
        {
            return Number::Int(sum);
        }
        Number::Float(self.as_float() + other.as_float())
    }
}

vectorised! {
    /// Adds left to right, turning float at the first overflow.
    pub fn sum_ints(values: &[i64]) -> Number {
        // 2^11 values within ±2^50 cannot carry a total within ±2^62 out of range.
        const BLOCK: usize = 1 << 11;
        const SMALL: i64 = 1 << 50;
        let mut total = Number::Int(0);
        for block in values.chunks(BLOCK) {
            let (sum, spread) = block.iter().fold((0_i64, 0_i64), |(sum, spread), &value| {
                (sum.wrapping_add(value), spread | value.wrapping_add(SMALL))
            });
            total = match total {
                Number::Int(int) if (0..2 * SMALL).contains(&spread) && int.unsigned_abs() < 1 << 62 => {
                    Number::Int(int + sum)
                }
                _ => block.iter().fold(total, |total, &value| total.plus(Number::Int(value))),
            };
        }
        total
    }
}

/// Adds left to right: any other order rounds differently.
pub fn sum_floats(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |sum, value| sum + value)
}

#[inline(always)]
fn position<T: Copy + PartialEq>(values: &[T], needle: T) -> Option<usize> {
    const BLOCK: usize = 64;
    let (blocks, _) = values.as_chunks::<BLOCK>();
    let mut start = 0;
    for block in blocks {
        if block.iter().fold(false, |found, &value| found | (value == needle)) {
            break;
        }
        start += BLOCK;
    }
    values[start..].iter().position(|&value| value == needle).map(|offset| start + offset)
}

vectorised! {
    pub fn find_int(values: &[i64], needle: i64) -> Option<usize> {
        position(values, needle)
    }
}

vectorised! {
    /// As `===`: NAN is never found, and the two zeros match.
    pub fn find_float(values: &[f64], needle: f64) -> Option<usize> {
        position(values, needle)
    }
}

vectorised! {
    /// The least and the greatest value.
    pub fn int_bounds(values: &[i64]) -> Option<(i64, i64)> {
        let first = *values.first()?;
        Some(values.iter().fold((first, first), |(low, high), &value| (low.min(value), high.max(value))))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Logic {
    Or,
    And,
    AndNot,
    Xor,
}

#[inline(always)]
fn combine_with(words: &mut [u64], others: &[u64], combine: impl Fn(u64, u64) -> u64) -> usize {
    let mut flipped = 0;
    for (word, &other) in words.iter_mut().zip(others) {
        let combined = combine(*word, other);
        flipped += (*word ^ combined).count_ones() as usize;
        *word = combined;
    }
    flipped
}

vectorised! {
    /// Combines each word with its counterpart, if it has one, and says how many bits changed.
    pub fn combine_words(words: &mut [u64], others: &[u64], logic: Logic) -> usize {
        match logic {
            Logic::Or => combine_with(words, others, |a, b| a | b),
            Logic::And => combine_with(words, others, |a, b| a & b),
            Logic::AndNot => combine_with(words, others, |a, b| a & !b),
            Logic::Xor => combine_with(words, others, |a, b| a ^ b),
        }
    }
}

vectorised! {
    pub fn count_bits(words: &[u64]) -> usize {
        words.iter().map(|word| word.count_ones() as usize).sum()
    }
}

const ZERO_BLOCK: usize = 32;

#[inline(always)]
fn is_zero(block: &[u64; ZERO_BLOCK]) -> bool {
    block.iter().fold(0, |any, word| any | word) == 0
}

pub fn first_nonzero(words: &[u64]) -> Option<usize> {
    let is_near = words.first().is_some_and(|&word| word != 0);
    let blocks = words.as_chunks().0.iter().take_while(|block| !is_near && is_zero(block));
    let start = blocks.count() * ZERO_BLOCK;
    words[start..].iter().position(|&word| word != 0).map(|offset| start + offset)
}

pub fn last_nonzero(words: &[u64]) -> Option<usize> {
    let is_near = words.last().is_some_and(|&word| word != 0);
    let blocks = words.as_rchunks().1.iter().rev().take_while(|block| !is_near && is_zero(block));
    words[..words.len() - blocks.count() * ZERO_BLOCK].iter().rposition(|&word| word != 0)
}

/// A bit for each word that is `wanted` under the mask.
#[inline(always)]
pub fn lanes_matching(words: &[u32; 16], mask: u32, wanted: u32) -> u32 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2, and each load reads four of the words.
    unsafe {
        use std::arch::x86_64::*;
        let (mask, wanted) = (_mm_set1_epi32(mask as i32), _mm_set1_epi32(wanted as i32));
        let quads = words.as_ptr().cast::<__m128i>();
        let a = _mm_cmpeq_epi32(_mm_and_si128(_mm_loadu_si128(quads), mask), wanted);
        let b = _mm_cmpeq_epi32(_mm_and_si128(_mm_loadu_si128(quads.add(1)), mask), wanted);
        let c = _mm_cmpeq_epi32(_mm_and_si128(_mm_loadu_si128(quads.add(2)), mask), wanted);
        let d = _mm_cmpeq_epi32(_mm_and_si128(_mm_loadu_si128(quads.add(3)), mask), wanted);
        _mm_movemask_epi8(_mm_packs_epi16(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d))) as u32
    }
    #[cfg(not(target_arch = "x86_64"))]
    words.iter().zip(0..).fold(0, |lanes, (word, lane)| lanes | u32::from(word & mask == wanted) << lane)
}

/// A bit for each byte that is `wanted`.
#[inline(always)]
pub fn bytes_matching(bytes: &[u8; 16], wanted: u8) -> u16 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2, and the load reads the sixteen bytes.
    unsafe {
        use std::arch::x86_64::*;
        _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128(bytes.as_ptr().cast()), _mm_set1_epi8(wanted as i8)))
            as u16
    }
    #[cfg(not(target_arch = "x86_64"))]
    bytes.iter().zip(0..).fold(0, |bits, (&byte, index)| bits | u16::from(byte == wanted) << index)
}

/// Starts fetching an item that will be read soon. The index need not be in range.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch of any address is harmless.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
}
