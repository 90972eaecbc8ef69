//! A column of peeked values, laid out so that a run of numbers is a plain slice.

use crate::engine::code::peeked::{Peeked, TYPE_BITS};
use crate::engine::ffi::{zend_object, zval};
use crate::engine::{Class, Type, Value};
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
    pub const NULLS: Cells = Cells::nulls();

    /// A code of zero is read as null, so this takes no copying.
    #[inline(always)]
    pub const fn nulls() -> Cells {
        Cells { words: [0; BATCH], codes: [0; BATCH], types: Type::Null.bit(), is_constant: true }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Peeked {
        Peeked::new(self.words[lane % BATCH], self.codes[lane % BATCH])
    }

    /// As `get`. The cost of rows and objects is cache misses, so this also starts fetching one further down.
    #[inline(always)]
    pub fn get_and_prefetch(&self, lane: usize) -> Peeked {
        self.prefetch_beyond(lane);
        self.get(lane)
    }

    #[inline(always)]
    pub(super) fn prefetch_beyond(&self, lane: usize) {
        const DISTANCE: usize = 24;
        const SECOND_LINE: usize = 79;
        let address = self.words[(lane + DISTANCE) % BATCH] as usize;
        prefetch::<u8>(&[], address.wrapping_add(15));
        prefetch::<u8>(&[], address.wrapping_add(SECOND_LINE));
    }

    /// The address of a lane's value, if that is of this type.
    #[inline(always)]
    pub(super) fn pointer<T>(&self, lane: usize, kind: Type) -> Option<*const T> {
        (self.codes[lane % BATCH] & TYPE_BITS == kind as u8).then_some(self.words[lane % BATCH] as *const T)
    }

    /// A lane's object, if it is of exactly this class.
    #[inline(always)]
    pub(super) fn object_of(&self, class: Class, lane: usize) -> Option<*const zend_object> {
        // SAFETY: the object is alive.
        self.pointer::<zend_object>(lane, Type::Object)
            .filter(|&object| unsafe { (*object).ce } == class.raw())
    }

    #[inline(never)]
    pub fn are_all_of(&self, class: Class, lanes: Lanes) -> bool {
        let outcome = lanes.try_each(
            #[inline(always)]
            |lane| {
                self.prefetch_beyond(lane);
                self.object_of(class, lane).map(drop)
            },
        );
        outcome.is_ok()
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

    /// As `fill`, but copies zvals without looking at each. Unless all are there and plain, the column is of no use.
    ///
    /// # Safety
    /// `at` gives pointers to initialised zvals.
    #[inline(always)]
    pub(super) unsafe fn gather(
        &mut self,
        lanes: Lanes,
        mut at: impl FnMut(usize) -> Option<*const zval>,
    ) -> Option<()> {
        const PLAIN: u32 = Type::Reference.bit() as u32 - Type::Null.bit() as u32;
        const WITHOUT_BITS: u32 = Type::Int.bit() as u32 - 1;
        let mut types = 0_u32;
        let outcome = lanes.try_each(
            #[inline(always)]
            |lane| {
                let zval = at(lane)?;
                // SAFETY: as the caller promises.
                let info = unsafe {
                    (&raw mut self.words[lane]).copy_from_nonoverlapping(zval.cast(), 1);
                    (*zval).u1.type_info
                };
                self.codes[lane] = Peeked::code_of(info);
                types |= 1_u32.wrapping_shl(info);
                Some(())
            },
        );
        // PHP leaves the first word of a null or a bool uninitialised.
        if types & WITHOUT_BITS != 0 {
            for (word, &code) in self.words.iter_mut().zip(&self.codes) {
                *word = std::hint::select_unpredictable(code >= Type::Int as u8, *word, 0);
            }
        }
        (self.types, self.is_constant) = (types as u16, false);
        (outcome.is_ok() && types & !PLAIN == 0).then_some(())
    }

    /// As `load`, for values that lie in memory.
    #[inline(always)]
    pub fn load_stored<'a, T>(&mut self, items: &'a [T], value: impl Fn(&'a T) -> &'a Value) -> usize {
        let len = items.len().min(BATCH);
        // SAFETY: a value is a zval.
        let gathered = unsafe {
            self.gather(
                Lanes::below(len),
                #[inline(always)]
                |lane| Some(std::ptr::from_ref(value(items.get(lane)?)).cast()),
            )
        };
        gathered.map_or_else(|| self.load(items.iter().map(&value).map(Peeked::of)), |()| len)
    }

    #[inline(never)]
    pub fn load_values(&mut self, values: &[Value]) -> usize {
        self.load_stored(values, |value| value)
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
