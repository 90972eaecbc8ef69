//! A column of peeked values, laid out so that a run of numbers is a plain slice.

use crate::engine::Type;
use crate::engine::code::peeked::Peeked;
use crate::store::kernels::prefetch;
use crate::store::lanes::{BATCH, Lanes};

pub const BOOLS: u16 = Type::False.bit() | Type::True.bit();
/// The code of true is one more.
pub const FALSE_CODE: u8 = Type::False as u8;

/// Only the lanes that were last written may be read: the others hold what an earlier batch left.
#[derive(Clone)]
pub struct Cells {
    words: [u64; BATCH],
    codes: [u8; BATCH],
    /// The [`Type::bit`] of every type among the written lanes.
    types: u16,
    is_constant: bool,
}

impl Cells {
    pub const NULLS: Cells = Cells {
        words: [0; BATCH],
        codes: [Type::Null as u8; BATCH],
        types: Type::Null.bit(),
        is_constant: true,
    };

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Peeked {
        Peeked::new(self.words[lane % BATCH], self.codes[lane % BATCH])
    }

    /// As `get`. The cost of rows and objects is cache misses, so this also starts fetching one further down.
    #[inline(always)]
    pub fn get_and_prefetch(&self, lane: usize) -> Peeked {
        const DISTANCE: usize = 24;
        const SECOND_LINE: usize = 79;
        let address = self.words[(lane + DISTANCE) % BATCH] as usize;
        prefetch::<u8>(&[], address.wrapping_add(15));
        prefetch::<u8>(&[], address.wrapping_add(SECOND_LINE));
        self.get(lane)
    }

    #[inline(always)]
    pub fn types(&self) -> u16 {
        self.types
    }

    #[inline(always)]
    pub fn holds_only(&self, mask: u16) -> bool {
        self.types & !mask == 0
    }

    #[inline(always)]
    pub fn holds_none_of(&self, mask: u16) -> bool {
        self.types & mask == 0
    }

    /// The value, if all lanes are known to have the same.
    #[inline(always)]
    pub fn constant(&self) -> Option<Peeked> {
        self.is_constant.then(|| self.get(0))
    }

    /// The bits of numbers, and the addresses of objects.
    #[inline(always)]
    pub fn words(&self) -> &[u64; BATCH] {
        &self.words
    }

    /// For a column of bools and nulls.
    #[inline]
    pub fn trues(&self) -> Lanes {
        Lanes::with_byte(&self.codes, Type::True as u8)
    }

    pub fn set_all(&mut self, value: Peeked) {
        if !(self.is_constant && self.words[0] == value.bits && self.codes[0] == value.code()) {
            self.words.fill(value.bits);
            self.codes.fill(value.code());
            (self.types, self.is_constant) = (value.type_bit(), true);
        }
    }

    /// Makes this a column of floats or ints, whose bits are to be written.
    #[inline(always)]
    pub fn write_numbers(&mut self, are_floats: bool) -> &mut [u64; BATCH] {
        let kind = if are_floats { Type::Float } else { Type::Int };
        self.codes.fill(kind as u8);
        (self.types, self.is_constant) = (kind.bit(), false);
        &mut self.words
    }

    /// Makes this a column of bools, whose codes are to be written. See [`FALSE_CODE`].
    #[inline(always)]
    pub fn write_bools(&mut self) -> &mut [u8; BATCH] {
        (self.types, self.is_constant) = (BOOLS, false);
        &mut self.codes
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.types, self.is_constant) = (0, false);
    }

    /// Follows `clear`.
    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: Peeked) {
        (self.words[lane % BATCH], self.codes[lane % BATCH]) = (value.bits, value.code());
        self.types |= value.type_bit();
    }

    /// Writes the lanes in order, up to one for which `value` declines. That lane is the error.
    #[inline(always)]
    pub fn fill(
        &mut self,
        lanes: Lanes,
        mut value: impl FnMut(usize) -> Option<Peeked>,
    ) -> Result<(), usize> {
        let mut types = 0;
        let outcome = lanes.try_each(
            #[inline(always)]
            |lane| {
                let value = value(lane)?;
                (self.words[lane], self.codes[lane]) = (value.bits, value.code());
                types |= value.type_bit();
                Some(())
            },
        );
        (self.types, self.is_constant) = (types, false);
        outcome
    }

    /// Writes the first lanes, and says how many.
    #[inline(always)]
    pub fn load(&mut self, values: impl Iterator<Item = Peeked>) -> usize {
        let (mut types, mut len) = (0, 0);
        for ((word, code), value) in self.words.iter_mut().zip(&mut self.codes).zip(values) {
            (*word, *code) = (value.bits, value.code());
            (types, len) = (types | value.type_bit(), len + 1);
        }
        (self.types, self.is_constant) = (types, false);
        len
    }
}
