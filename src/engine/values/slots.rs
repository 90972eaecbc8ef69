//! The entries of sets (16 bytes) and maps (24 bytes).
//!
//! Both begin with a zval, whose spare word holds a [`Tag`]. A map's zval is its value, so PHP
//! can write to it in place, and its key is just a payload whose type is in the tag.

use std::mem::ManuallyDrop;
use std::num::NonZeroU16;

use crate::engine::handlers::dimensions::{Lender, Lent};
use crate::engine::values::value::{Borrowed, COLLECTABLE, REFCOUNTED};
use crate::engine::{Edit, Result, Trace, Tracer, Type, Value};
use crate::store::table::slot::Slot;

const TYPE_MASK: u32 = 0b1111;
/// In a map slot, marks a key that is counted.
const COUNTED_KEY: u32 = 0b1_0000;

/// A zval's type word for each type and count bit of a map's key. A hole's key reads as null.
static KEY_INFO: [NonZeroU16; 32] = {
    let (mut infos, mut bits) = ([NonZeroU16::MIN; 32], 1);
    while bits < 32 {
        let kind = bits & TYPE_MASK;
        let is_collectable = kind == Type::Array as u32 || kind == Type::Object as u32;
        let flags = if bits & COUNTED_KEY == 0 {
            0
        } else if is_collectable {
            REFCOUNTED | COLLECTABLE
        } else {
            REFCOUNTED
        };
        infos[bits as usize] = NonZeroU16::new((kind | flags) as u16).unwrap();
        bits += 1;
    }
    infos
};

/// The type of a key, with 27 bits of its hash.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(u32);

impl Tag {
    pub const HASH_BITS: u32 = 27;

    /// Uses the low bits of `hash`.
    #[inline]
    pub fn new(key: &Value, hash: u32) -> Tag {
        Self::of_type(key.type_code(), hash)
    }

    #[inline]
    pub fn of_type(type_code: u8, hash: u32) -> Tag {
        Tag(hash << (u32::BITS - Self::HASH_BITS) | u32::from(type_code) & TYPE_MASK)
    }

    #[inline]
    pub fn bits(self) -> u32 {
        self.0
    }

    /// An int is its own ordinal. An object's is its hash, which is often its id or a small number.
    #[inline(always)]
    pub fn ordinal(self, key_payload: u64) -> Option<i64> {
        match (self.0 & TYPE_MASK) as u8 {
            code if code == Type::Int as u8 => Some(key_payload as i64),
            code if code == Type::Object as u8 => Some(self.hash().into()),
            _ => None,
        }
    }

    #[inline]
    pub fn hash(self) -> u32 {
        self.0 >> (u32::BITS - Self::HASH_BITS)
    }
}

pub trait KeySlot: Slot + Clone + Trace + 'static {
    const HAS_VALUE: bool;

    /// A set keeps only the key, so its `value` is null.
    fn new(key: Value, hash: u32, value: Value) -> Self;
    fn key(&self) -> Borrowed<'_>;
    /// A map's value, which may be a reference, or a set's member.
    fn value(&self) -> &Value;
    fn replace_value(&mut self, value: Value) -> Value;
    fn key_tag(&self) -> Tag;
    fn set_hash(&mut self, hash: u32);
    fn into_parts(self) -> (Value, Value);

    #[inline(always)]
    fn shared_key(&self) -> Value {
        self.key().share()
    }

    /// As `clone`, but a reference gives its value.
    #[inline(always)]
    fn unbound_copy(&self) -> Self {
        let value = if Self::HAS_VALUE { self.value().read() } else { Value::NULL };
        Self::new(self.shared_key(), self.key_tag().hash(), value)
    }
}

#[repr(C)]
pub struct SetSlot {
    bits: u64,
    info: u32,
    tag: u32,
}

#[repr(C)]
pub struct MapSlot {
    value: SetSlot,
    key_bits: u64,
}

impl SetSlot {
    #[inline]
    fn holding(value: Value, tag: u32) -> Self {
        let value = ManuallyDrop::new(value);
        Self { bits: value.bits, info: value.info.get(), tag }
    }
}

impl Slot for SetSlot {
    #[inline]
    fn hole() -> Self {
        Self::holding(Value::NULL, 0)
    }

    #[inline]
    fn is_hole(&self) -> bool {
        self.tag == 0
    }

    #[inline]
    fn tag(&self) -> u32 {
        self.tag
    }

    #[inline]
    fn ordinal(&self) -> Option<i64> {
        self.key_tag().ordinal(self.bits)
    }
}

impl KeySlot for SetSlot {
    const HAS_VALUE: bool = false;

    #[inline]
    fn new(key: Value, hash: u32, _: Value) -> Self {
        let tag = Tag::new(&key, hash);
        Self::holding(key, tag.0)
    }

    #[inline]
    fn key(&self) -> Borrowed<'_> {
        // SAFETY: the slot owns this value.
        unsafe { Borrowed::new(self.bits, self.info) }
    }

    #[inline]
    fn value(&self) -> &Value {
        // SAFETY: the slot is laid out as a defined zval.
        unsafe { &*(&raw const *self).cast() }
    }

    /// The first of two equal members stays.
    #[inline]
    fn replace_value(&mut self, value: Value) -> Value {
        value
    }

    #[inline]
    fn key_tag(&self) -> Tag {
        Tag(self.tag)
    }

    fn set_hash(&mut self, hash: u32) {
        self.tag = Tag::new(self.value(), hash).0;
    }

    #[inline]
    fn into_parts(self) -> (Value, Value) {
        let slot = ManuallyDrop::new(self);
        // SAFETY: the slot's count moves to the result.
        (unsafe { Value::assume_owned(slot.bits, slot.info) }, Value::NULL)
    }
}

impl Clone for SetSlot {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::holding(self.value().clone(), self.tag)
    }
}

impl Drop for SetSlot {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the slot owns this value.
        drop(unsafe { Value::assume_owned(self.bits, self.info) });
    }
}

impl Trace for SetSlot {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.value().trace(tracer);
    }
}

impl MapSlot {
    #[inline]
    fn key_info(&self) -> u32 {
        KEY_INFO[(self.value.tag & (TYPE_MASK | COUNTED_KEY)) as usize].get().into()
    }

    /// Edits the array that is the value. See [`Edit::apply`].
    pub fn edit(&mut self, edit: Edit) -> Result<Value> {
        // SAFETY: the slot starts with a defined zval, and PHP leaves the spare word alone.
        unsafe { edit.apply_at((&raw mut self.value).cast()) }
    }

    pub fn lend(&mut self, lender: Lender) -> Lent {
        // SAFETY: the slot starts with a defined zval, and PHP leaves the spare word alone.
        unsafe { lender.lend_raw((&raw mut self.value).cast()) }
    }
}

impl Slot for MapSlot {
    #[inline]
    fn hole() -> Self {
        Self { value: SetSlot::hole(), key_bits: 0 }
    }

    #[inline]
    fn is_hole(&self) -> bool {
        self.value.is_hole()
    }

    #[inline]
    fn tag(&self) -> u32 {
        self.value.tag & !COUNTED_KEY
    }

    #[inline]
    fn ordinal(&self) -> Option<i64> {
        self.key_tag().ordinal(self.key_bits)
    }
}

impl KeySlot for MapSlot {
    const HAS_VALUE: bool = true;

    #[inline]
    fn new(key: Value, hash: u32, value: Value) -> Self {
        let key = ManuallyDrop::new(key);
        let counted = if key.is_counted() { COUNTED_KEY } else { 0 };
        Self { value: SetSlot::holding(value, Tag::new(&key, hash).0 | counted), key_bits: key.bits }
    }

    #[inline]
    fn key(&self) -> Borrowed<'_> {
        // SAFETY: the slot owns the key, and the tag records its type.
        unsafe { Borrowed::new(self.key_bits, self.key_info()) }
    }

    /// Branches for the usual keys, since whatever comes next would wait for the lookup in `KEY_INFO`.
    #[inline(always)]
    fn shared_key(&self) -> Value {
        const INT: u32 = Type::Int as u32;
        const STR: u32 = Type::Str as u32;
        match self.value.tag & (TYPE_MASK | COUNTED_KEY) {
            INT => (self.key_bits as i64).into(),
            bits if bits == STR | COUNTED_KEY => {
                // SAFETY: the slot owns the key, and the tag says that it is a counted string.
                unsafe { Borrowed::new(self.key_bits, STR | REFCOUNTED) }.share()
            }
            _ => self.key().share(),
        }
    }

    #[inline]
    fn value(&self) -> &Value {
        self.value.value()
    }

    #[inline]
    fn replace_value(&mut self, value: Value) -> Value {
        // SAFETY: the slot starts with a defined zval, and the tag is left alone.
        unsafe { value.swap_into((&raw mut self.value).cast()) }
    }

    #[inline]
    fn key_tag(&self) -> Tag {
        Tag(self.tag())
    }

    fn set_hash(&mut self, hash: u32) {
        self.value.tag = Tag::new(&self.key(), hash).0 | self.value.tag & COUNTED_KEY;
    }

    #[inline]
    fn into_parts(self) -> (Value, Value) {
        let slot = ManuallyDrop::new(self);
        // SAFETY: the slot's two counts move to the results.
        unsafe {
            (
                Value::assume_owned(slot.key_bits, slot.key_info()),
                Value::assume_owned(slot.value.bits, slot.value.info),
            )
        }
    }
}

impl Clone for MapSlot {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.value.tag & COUNTED_KEY != 0 {
            std::mem::forget(self.key().share());
        }
        Self { value: self.value.clone(), key_bits: self.key_bits }
    }
}

impl Drop for MapSlot {
    #[inline]
    fn drop(&mut self) {
        if self.value.tag & COUNTED_KEY != 0 {
            // SAFETY: the slot owns the key.
            drop(unsafe { Value::assume_owned(self.key_bits, self.key_info()) });
        }
    }
}

impl Trace for MapSlot {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.key().trace(tracer);
        self.value.trace(tracer);
    }
}
