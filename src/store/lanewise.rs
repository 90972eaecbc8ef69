//! Operators over columns of numbers, each held as its 64 bits.
//!
//! One that returns false met an overflow, a zero divisor or the like, and its output is of no use.
#![allow(unsafe_code)]

use crate::store::kernels::vectorised;
use crate::store::lanes::{BATCH, Lanes};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
}

/// PHP compiles `>` and `>=` to these, with the operands swapped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
}

impl Relation {
    #[inline(always)]
    pub fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Relation::Equal => a == b,
            Relation::Unequal => a != b,
            Relation::Less => a < b,
            Relation::AtMost => a <= b,
        }
    }
}

/// `operator` gives the result, and a word that is not zero if the result is wrong.
#[inline(always)]
fn zip_ints(a: &[u64], b: &[u64], out: &mut [u64], operator: impl Fn(i64, i64) -> (i64, i64)) -> bool {
    let mut faults = 0;
    for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
        let (result, fault) = operator(a as i64, b as i64);
        (*out, faults) = (result as u64, faults | fault);
    }
    faults == 0
}

/// The remainder by way of floats, since no processor divides ints a vector at a time.
#[inline(always)]
fn remainder(a: i64, b: i64, divide: impl Fn(f64, f64) -> f64) -> (i64, i64) {
    /// Adding this to a smaller float leaves that, rounded to a whole number, in the low bits.
    const SHIFTER: f64 = (1_u64 << 52) as f64;
    let float = |magnitude: u64| f64::from_bits(magnitude | SHIFTER.to_bits()) - SHIFTER;
    let (dividend, divisor) = (float(a.unsigned_abs()), float(b.unsigned_abs()));
    let rest = dividend - (divide(dividend, divisor) + SHIFTER - SHIFTER) * divisor;
    let rest = if rest < 0.0 { rest + divisor } else { rest };
    let magnitude = ((rest + SHIFTER).to_bits() ^ SHIFTER.to_bits()) as i64;
    let fault = (a.unsigned_abs() | b.unsigned_abs().wrapping_sub(1)) >> 50;
    (if a < 0 { magnitude.wrapping_neg() } else { magnitude }, fault as i64)
}

vectorised! {
    pub fn on_ints(operator: Arithmetic, a: &[u64], b: &[u64], out: &mut [u64]) -> bool {
        let beyond = |int: i64, bits: u32| int.wrapping_add(1 << bits) >> (bits + 1);
        match operator {
            Arithmetic::Add => zip_ints(a, b, out, |a, b| (a.wrapping_add(b), beyond(a, 61) | beyond(b, 61))),
            Arithmetic::Subtract => zip_ints(a, b, out, |a, b| (a.wrapping_sub(b), beyond(a, 61) | beyond(b, 61))),
            Arithmetic::Multiply => {
                zip_ints(a, b, out, |a, b| (i64::from(a as i32) * i64::from(b as i32), beyond(a, 31) | beyond(b, 31)))
                    || zip_ints(a, b, out, |a, b| (a.wrapping_mul(b), a.checked_mul(b).is_none().into()))
            }
            Arithmetic::Modulo => zip_ints(a, b, out, |a, b| remainder(a, b, |a, b| a / b)),
            Arithmetic::And => zip_ints(a, b, out, |a, b| (a & b, 0)),
            Arithmetic::Or => zip_ints(a, b, out, |a, b| (a | b, 0)),
            Arithmetic::Xor => zip_ints(a, b, out, |a, b| (a ^ b, 0)),
            Arithmetic::ShiftLeft => zip_ints(a, b, out, |a, b| (a << (b & 63), b >> 6)),
            Arithmetic::ShiftRight => zip_ints(a, b, out, |a, b| (a >> (b & 63), b >> 6)),
            Arithmetic::Divide | Arithmetic::Power => false,
        }
    }
}

vectorised! {
    /// Multiplies instead of dividing. Below 2⁵⁰, that errs by less than the correction makes up for.
    pub fn remainders_by(a: &[u64], divisor: i64, out: &mut [u64]) -> bool {
        let inverse = 1.0 / divisor.unsigned_abs() as f64;
        zip_ints(a, a, out, |a, _| remainder(a, divisor, |a, _| a * inverse))
    }
}

/// Copies the words of these lanes to the start of `out`, and says how many they are.
pub fn compress(words: &[u64; BATCH], lanes: Lanes, out: &mut [u64; BATCH]) -> usize {
    #[cfg(target_arch = "x86_64")]
    if crate::store::kernels::has_avx512() {
        #[target_feature(enable = "avx512f,popcnt")]
        fn avx512(words: &[u64; BATCH], lanes: Lanes, out: &mut [u64; BATCH]) -> usize {
            use std::arch::x86_64::{_mm512_loadu_si512, _mm512_maskz_compress_epi64, _mm512_storeu_si512};
            let mut len = 0;
            for (index, eight) in words.as_chunks::<8>().0.iter().enumerate() {
                let chosen = lanes.eighth(index);
                // SAFETY: no more have been written than read, so both arrays have eight words here.
                unsafe {
                    let kept = _mm512_maskz_compress_epi64(chosen, _mm512_loadu_si512(eight.as_ptr().cast()));
                    _mm512_storeu_si512(out.as_mut_ptr().add(len).cast(), kept);
                }
                len += chosen.count_ones() as usize;
            }
            len
        }
        // SAFETY: the processor has these instructions.
        return unsafe { avx512(words, lanes, out) };
    }
    let mut len = 0;
    lanes.each(|lane| {
        out[len % BATCH] = words[lane];
        len += 1;
    });
    len
}

#[inline(always)]
fn zip_floats(a: &[u64], b: &[u64], out: &mut [u64], operator: impl Fn(f64, f64) -> f64) -> bool {
    zip_ints(a, b, out, |a, b| {
        (operator(f64::from_bits(a as u64), f64::from_bits(b as u64)).to_bits() as i64, 0)
    })
}

vectorised! {
    pub fn on_floats(operator: Arithmetic, a: &[u64], b: &[u64], out: &mut [u64]) -> bool {
        match operator {
            Arithmetic::Add => zip_floats(a, b, out, |a, b| a + b),
            Arithmetic::Subtract => zip_floats(a, b, out, |a, b| a - b),
            Arithmetic::Multiply => zip_floats(a, b, out, |a, b| a * b),
            Arithmetic::Divide => {
                b.iter().fold(true, |all, &b| all & (b << 1 != 0)) && zip_floats(a, b, out, |a, b| a / b)
            }
            _ => false,
        }
    }
}

vectorised! {
    pub fn to_floats(ints: &[u64], out: &mut [u64]) -> () {
        out.iter_mut().zip(ints).for_each(|(out, &int)| *out = (int as i64 as f64).to_bits());
    }
}

#[inline(always)]
fn relate<T: PartialOrd>(
    relation: Relation,
    a: &[u64],
    b: &[u64],
    base: u8,
    out: &mut [u8],
    number: impl Fn(u64) -> T,
) {
    let lanes = out.iter_mut().zip(a.iter().zip(b).map(|(&a, &b)| (number(a), number(b))));
    match relation {
        Relation::Equal => lanes.for_each(|(out, (a, b))| *out = base + u8::from(a == b)),
        Relation::Unequal => lanes.for_each(|(out, (a, b))| *out = base + u8::from(a != b)),
        Relation::Less => lanes.for_each(|(out, (a, b))| *out = base + u8::from(a < b)),
        Relation::AtMost => lanes.for_each(|(out, (a, b))| *out = base + u8::from(a <= b)),
    }
}

vectorised! {
    /// Writes `base + 1` where the relation holds, and `base` elsewhere.
    pub fn compare(relation: Relation, are_floats: bool, a: &[u64], b: &[u64], base: u8, out: &mut [u8]) -> () {
        match are_floats {
            true => relate(relation, a, b, base, out, f64::from_bits),
            false => relate(relation, a, b, base, out, |bits| bits as i64),
        }
    }
}
