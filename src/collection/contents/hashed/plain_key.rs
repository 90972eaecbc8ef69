//! The common keys that need no PHP code to compare. Code that is generic over them is compiled
//! once for each, with the type of the key known throughout.

use crate::collection::comparing::hashing;
use crate::collection::comparing::hashing::mix;
use crate::engine::{KeySlot, Object, Str, Tag, Type, Value};

pub trait PlainKey: Copy {
    const TYPE: Type;

    fn hash(self, seeds_strings: bool) -> u32;
    fn ordinal(self) -> Option<i64>;
    /// Asked only about slots with this key's tag, and so its type.
    fn is_in(self, slot: &impl KeySlot) -> bool;
    fn to_value(self) -> Value;

    #[inline(always)]
    fn tag(hash: u32) -> u32 {
        Tag::of_type(Self::TYPE as u8, hash).bits()
    }
}

impl PlainKey for i64 {
    const TYPE: Type = Type::Int;

    #[inline(always)]
    fn hash(self, _: bool) -> u32 {
        mix(self as u64) as u32
    }

    #[inline(always)]
    fn ordinal(self) -> Option<i64> {
        Some(self)
    }

    #[inline(always)]
    fn is_in(self, slot: &impl KeySlot) -> bool {
        slot.key().payload() == self as u64
    }

    #[inline(always)]
    fn to_value(self) -> Value {
        self.into()
    }
}

impl PlainKey for &Str {
    const TYPE: Type = Type::Str;

    #[inline(always)]
    fn hash(self, seeds_strings: bool) -> u32 {
        #[cold]
        #[inline(never)]
        fn seeded(text: &Str) -> u64 {
            hashing::of_bytes(text.bytes())
        }
        (if seeds_strings { seeded(self) } else { mix(self.cached_hash()) }) as u32
    }

    #[inline(always)]
    fn ordinal(self) -> Option<i64> {
        None
    }

    #[inline(always)]
    fn is_in(self, slot: &impl KeySlot) -> bool {
        slot.key().payload() == self.payload()
            || slot.key().as_str().is_some_and(|key| key.bytes() == self.bytes())
    }

    #[inline(always)]
    fn to_value(self) -> Value {
        self.share()
    }
}

/// One that is not Hashable.
impl PlainKey for &Object {
    const TYPE: Type = Type::Object;

    #[inline(always)]
    fn hash(self, _: bool) -> u32 {
        self.id()
    }

    #[inline(always)]
    fn ordinal(self) -> Option<i64> {
        Tag::of_type(Self::TYPE as u8, self.id()).ordinal(0)
    }

    #[inline(always)]
    fn is_in(self, slot: &impl KeySlot) -> bool {
        slot.key().payload() == self.payload()
    }

    #[inline(always)]
    fn to_value(self) -> Value {
        self.share()
    }
}

/// Evaluates the body, an `Option`, with the value as a `PlainKey`. Gives `None` for other keys.
macro_rules! with_plain_key {
    ($value:expr, |$key:ident| $body:expr) => {
        if let Some($key) = $value.as_int() {
            $body
        } else if let Some($key) = $value.as_str() {
            $body
        } else if let Some($key) = $value.as_object().filter(|object| !object.class().is_hashable()) {
            $body
        } else {
            None
        }
    };
}
pub(in crate::collection) use with_plain_key;
