//! PHP's operators and conversions.

use std::cmp::Ordering;
use std::ffi::CStr;

use crate::engine::error::{check_exception, check_stack};
use crate::engine::values::value::Borrowed;
use crate::engine::{Array, Result, Str, Type, Value, View, ffi};

/// The orders of text that are not by bytes.
#[derive(Clone, Copy)]
pub enum TextOrder {
    Locale,
    Natural { fold_case: bool },
}

impl TextOrder {
    pub fn compare(self, a: &Str, b: &Str) -> Ordering {
        let (natural, fold_case) = match self {
            TextOrder::Locale => (false, false),
            TextOrder::Natural { fold_case } => (true, fold_case),
        };
        // SAFETY: both strings are alive.
        unsafe { ffi::ds_compare_text(a.raw(), b.raw(), natural, fold_case) }.cmp(&0)
    }
}

impl Value {
    /// `===`, through references. No PHP code runs; it fails only on endless nesting.
    #[inline(always)]
    pub fn is_identical(&self, other: &Value) -> Result<bool> {
        let (a, b) = (self.peek(), other.peek());
        if a.type_code() != b.type_code() {
            return Ok(false);
        }
        Ok(match a.view() {
            View::Null | View::Bool(_) => true,
            View::Float(float) => Some(float) == b.as_float(),
            _ if a.bits == b.bits => true,
            View::Str(text) => b.as_str().is_some_and(|other| text.bytes() == other.bytes()),
            View::Array(array) => {
                b.as_array().map_or(Ok(false), |other| arrays_are_identical(array, other))?
            }
            _ => false,
        })
    }

    /// The first of `values` that is `===` this one. No PHP code runs.
    #[inline]
    pub fn position_among<'a>(&self, values: impl Iterator<Item = &'a Value>) -> Result<Option<usize>> {
        let (needle, mut values) = (self.peek(), values.map(Value::peek));
        Ok(match needle.view() {
            View::Str(text) => {
                let text = text.bytes();
                let may_match = |other: &[u8]| other.len() == text.len() && other.last() == text.last();
                values.position(|value| {
                    value.as_str().is_some_and(|other| may_match(other.bytes()) && other.bytes() == text)
                })
            }
            View::Int(_) | View::Object(_) => {
                values.position(|value| value.info == needle.info && value.bits == needle.bits)
            }
            _ => {
                for (position, value) in values.enumerate() {
                    if needle.is_identical(value)? {
                        return Ok(Some(position));
                    }
                }
                None
            }
        })
    }

    /// `<=>`, where what cannot be compared is greater, except that the cases of an enum are in their order.
    #[inline]
    pub fn compare(&self, other: &Value) -> Result<Ordering> {
        match (self.as_int(), other.as_int()) {
            (Some(a), Some(b)) => Ok(a.cmp(&b)),
            _ => self.compare_through_php(other),
        }
    }

    fn compare_through_php(&self, other: &Value) -> Result<Ordering> {
        if self.is(Type::Reference) || other.is(Type::Reference) {
            return self.read().compare(&other.read());
        }
        if let (Some(a), Some(b)) = (self.as_array(), other.as_array()) {
            return if a.payload() == b.payload() {
                Ok(Ordering::Equal)
            } else {
                a.compare_by(b, Value::compare)
            };
        }
        if let Some(order) = compare_cases(self, other) {
            return Ok(order);
        }
        // SAFETY: both values stay alive and in place.
        let order = unsafe { ffi::zend_compare(self, other) };
        check_exception().map(|()| order.cmp(&0))
    }

    #[inline]
    pub fn is_truthy(&self) -> bool {
        self.is(Type::True) || !self.is(Type::False) && ffi::ds_is_true(self)
    }

    pub fn is_iterable(&self) -> bool {
        self.is(Type::Array) || self.is(Type::Object) && ffi::ds_is_iterable(self)
    }

    /// `(string)`.
    pub fn to_str(&self) -> Result<Str> {
        let plain = self.read();
        if plain.is(Type::Str) {
            return Ok(Str(plain));
        }
        check_stack()?;
        // SAFETY: this always writes a string.
        let text = Str(Value::filled_by(|result| unsafe { ffi::ds_to_string(result, &plain) }));
        check_exception().map(|()| text)
    }

    /// `(float)`.
    pub fn to_float(&self) -> Result<f64> {
        let float = ffi::ds_to_float(&self.read());
        check_exception().map(|()| float)
    }

    /// The int that a parameter would take this for without `strict_types`, if any.
    pub fn coerce_to_int(&self) -> Result<Option<i64>> {
        let mut int = 0;
        let coerced = !self.is_null() && ffi::ds_coerce_to_int(self, &mut int);
        check_exception().map(|()| coerced.then_some(int))
    }

    /// The sign of a comparator's result.
    #[inline]
    pub fn sign(&self) -> Result<Ordering> {
        match self.as_int() {
            Some(int) => Ok(int.cmp(&0)),
            None => Ok(self.to_float()?.partial_cmp(&0.0).unwrap_or(Ordering::Equal)),
        }
    }

    /// `+`, after turning any scalar on the right into a number without complaint.
    #[inline]
    pub fn plus(&self, other: &Value) -> Result<Value> {
        if let (Some(a), Some(b)) = (self.as_number(), other.as_number()) {
            return Ok(a.plus(b).into());
        }
        let (left, right) = (self.read(), other.read());
        Value::try_filled_by(|result| {
            // SAFETY: both operands are ours.
            unsafe { ffi::ds_add(result, &left, &right) };
            true
        })
    }

    /// The name of the type, in which all objects are `object`.
    pub fn type_name(&self) -> &'static str {
        // SAFETY: PHP names the type of every value with a static string.
        unsafe { CStr::from_ptr(ffi::ds_type_name(self.peek())) }.to_str().unwrap_or_default()
    }

    /// `get_debug_type()`.
    pub fn debug_type(&self) -> String {
        self.as_object().map_or_else(|| self.type_name().into(), |object| object.class().to_string())
    }
}

// PHP's own array comparisons overflow the stack on deep arrays and are fatal on recursive ones.

fn arrays_are_identical(a: &Array, b: &Array) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    check_stack()?;
    let (mut in_a, mut in_b) = (0, 0);
    while let (Some(left), Some(right)) = (a.raw_entry(&mut in_a), b.raw_entry(&mut in_b)) {
        let key = |(name, index, _): (*mut ffi::zend_string, i64, _)| {
            let (bits, kind) =
                if name.is_null() { (index as u64, Type::Int) } else { (name as u64, Type::Str) };
            // SAFETY: the arrays keep their keys alive.
            unsafe { Borrowed::new(bits, kind as u32) }
        };
        if !key(left).is_identical(&key(right))? || !left.2.is_identical(right.2)? {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Array {
    /// `<=>`, with the elements ordered by `compare`.
    pub fn compare_by(
        &self,
        other: &Array,
        compare: impl Fn(&Value, &Value) -> Result<Ordering>,
    ) -> Result<Ordering> {
        if self.len() != other.len() {
            return Ok(self.len().cmp(&other.len()));
        }
        check_stack()?;
        for (key, left) in self.entries() {
            let order = other.get(&key).map_or(Ok(Ordering::Greater), |right| compare(&left, &right))?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }
}

/// `<=>` calls a case greater than any other value, both ways round, so a sort would scatter equal ones.
#[inline]
fn compare_cases(a: &Value, b: &Value) -> Option<Ordering> {
    const BY_TRUTH: u16 = Type::Null.bit() | Type::False.bit() | Type::True.bit();
    let case =
        |value: &Value| value.as_object().and_then(|object| Some((object.class(), object.case_rank()?)));
    match (case(a), case(b)) {
        (Some(a), Some(b)) if a.0 == b.0 => Some(a.1.cmp(&b.1)),
        (Some(a), Some(b)) => Some(a.0.name().bytes().cmp(b.0.name().bytes())),
        (None, None) => None,
        _ if a.is_among(BY_TRUTH) || b.is_among(BY_TRUTH) => None,
        (a, _) => Some(if a.is_some() { Ordering::Greater } else { Ordering::Less }),
    }
}
