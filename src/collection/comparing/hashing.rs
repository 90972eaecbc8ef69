//! Hashes that agree with key equality: `===`, or `hash()` and `equals()` for Hashable and Key.
//!
//! They are seeded per process, so that keys cannot be chosen in advance to collide.

use std::hash::BuildHasher;
use std::sync::LazyLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use foldhash::fast::RandomState;

use crate::engine::{Array, EQUALS, Error, HASH, Object, Result, Tag, Type, Value, View, check_stack};

static BYTES_HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);
static SEED: AtomicU64 = AtomicU64::new(0);

pub fn seed() {
    SEED.store(std::hash::RandomState::new().hash_one(0), Relaxed);
}

#[inline(always)]
pub fn mix(bits: u64) -> u64 {
    let product = u128::from(bits ^ SEED.load(Relaxed)) * 0x2d35_8dcc_aa6c_78a5;
    product as u64 ^ (product >> 64) as u64
}

#[inline]
pub fn of_bytes(bytes: &[u8]) -> u64 {
    mix(BYTES_HASHER.hash_one(bytes) ^ 1)
}

/// Each NAN is a key of its own, so each gets a hash of its own.
pub fn of_nan() -> u64 {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    mix(SERIAL.fetch_add(1, Relaxed))
}

/// The object, if it defines its own equality.
#[inline]
pub fn as_hashable(value: &Value) -> Option<&Object> {
    value.as_object().filter(|object| object.class().is_hashable())
}

/// A hash under `===`, the same as `PlainKey` gives for ints and objects. No PHP code runs unless the value is an array.
pub fn of_identity(value: &Value) -> Result<u64> {
    Ok(match value.view() {
        View::Array(array) => of_array(array)?,
        View::Str(text) => of_bytes(text.bytes()),
        // Adding zero turns -0.0 into 0.0.
        View::Float(float) => mix((float + 0.0).to_bits()),
        View::Null | View::Bool(_) => mix(value.type_code().into()),
        View::Object(object) => object.id().into(),
        _ => mix(value.payload()),
    })
}

fn of_array(array: &Array) -> Result<u64> {
    check_stack()?;
    // NAN is not even itself, so an array that holds one is identical only to the very same array.
    if array.borrowed_entries().any(|(_, element)| element.is_nan()) {
        return Ok(mix(array.payload()));
    }
    array.entries().try_fold(mix(array.len() as u64), |hash, (key, value)| {
        Ok(mix(mix(hash ^ of_identity(&key)?) ^ of_identity(&value)?))
    })
}

/// Calls `hash()`. As in ext-ds, only the low 32 bits of an int count, and `0`, `0.0`, `false`
/// and `null` are one hash.
#[inline(always)]
pub fn of_hashable(object: &Object) -> Result<u32> {
    let hash = object.call_known(&HASH, [])?;
    Ok(match hash.view() {
        View::Int(int) => folded(int as u32),
        View::Bool(truth) => folded(truth.into()),
        View::Null | View::Float(0.0) => folded(0),
        View::Float(_) | View::Str(_) => of_identity(&hash)? as u32,
        _ => return Err(Error::HashNotScalar(hash.type_name()).into()),
    })
}

/// Folds into the bits that a table keeps, such that small ints never collide: `equals()` is
/// then asked only about keys whose hashes really match.
#[inline]
fn folded(hash: u32) -> u32 {
    hash.wrapping_add(mix((hash >> Tag::HASH_BITS).into()) as u32)
}

/// Key equality.
#[inline]
pub fn keys_match(stored: &Value, given: &Value) -> Result<bool> {
    let (Some(ours), Some(theirs)) = (as_hashable(stored), given.as_object()) else {
        return stored.is_identical(given);
    };
    Ok(ours.class() == theirs.class()
        && Tag::new(ours, of_hashable(ours)?) == Tag::new(theirs, of_hashable(theirs)?)
        && hashables_match(ours, theirs)?)
}

/// For two objects whose hashes match.
#[inline]
pub fn hashables_match(stored: &Object, given: &Object) -> Result<bool> {
    Ok(stored.class() == given.class() && stored.call_known(&EQUALS, [given])?.is(Type::True))
}
