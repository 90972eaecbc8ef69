//! The default order of sorted keys.
//!
//! `<=>` is not transitive (`'5' < '10' < '3A' < '5'`), and a tree in such an order loses keys. This order is total:
//! null, false, true, numbers and numeric strings, other strings, arrays, objects.

use std::cmp::Ordering;

use crate::collection::contents::pair;
use crate::collection::{List, This};
use crate::engine::{Array, Error, Instance, Object, Result, Str, Thrown, Value, View, check_stack};
use crate::store::kernels::Number;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Band {
    Null,
    False,
    True,
    Number,
    Nan,
    Text,
    Resource,
    Array,
    Object,
}

#[inline]
fn classify(key: &Value) -> (Band, Option<Number>) {
    match key.view() {
        View::Null => (Band::Null, None),
        View::Bool(truth) => (if truth { Band::True } else { Band::False }, None),
        View::Float(float) if float.is_nan() => (Band::Nan, None),
        View::Int(_) | View::Float(_) => (Band::Number, key.as_number()),
        View::Str(text) => {
            text.as_numeric().map_or((Band::Text, None), |number| (Band::Number, Some(number)))
        }
        View::Array(_) => (Band::Array, None),
        View::Object(_) => (Band::Object, None),
        View::Resource | View::Reference => (Band::Resource, None),
    }
}

/// The bytes that tell a numeric string from its number. Of all the spellings of a value, one has none.
fn unusual_spelling(key: &Value, number: Number) -> Option<&[u8]> {
    let text = key.as_str()?;
    let is_usual = match number {
        Number::Int(_) => text.as_index().is_some(),
        Number::Float(float) => {
            let is_int = number.compare_exactly(Number::Int(float as i64)) == Some(Ordering::Equal);
            !is_int && Str::of_float(float).bytes() == text.bytes()
        }
    };
    (!is_usual).then(|| text.bytes())
}

/// Keys that have no order of their own still get one, so that any stored collection opens. A caller refuses a new
/// key that needed it.
#[derive(Default)]
pub struct KeyOrder {
    obstacle: Option<String>,
}

impl KeyOrder {
    /// Throws if any comparison so far was arbitrary.
    pub fn check(self) -> Result<()> {
        self.obstacle.map_or(Ok(()), |message| Err(Error::Value(message).into()))
    }

    pub fn refuse_nan() -> Thrown {
        Error::Value(Self::NAN.into()).into()
    }

    const NAN: &str = "NAN has no place in a sorted collection";

    #[cold]
    fn arbitrary(&mut self, a: &Value, b: &Value, order: Ordering) -> Ordering {
        self.obstacle =
            Some(format!("Cannot order {} and {} without a comparator", a.debug_type(), b.debug_type()));
        order
    }

    /// PHP code may run only for objects.
    pub fn compare(&mut self, a: &Value, b: &Value) -> Result<Ordering> {
        let ((ours, left), (theirs, right)) = (classify(a), classify(b));
        if ours == Band::Nan || theirs == Band::Nan {
            self.obstacle = Some(Self::NAN.into());
            return Ok(ours.cmp(&theirs));
        }
        if ours != theirs {
            let is_natural = ours.max(theirs) < Band::Object || ours.min(theirs) < Band::Number;
            return Ok(if is_natural { ours.cmp(&theirs) } else { self.arbitrary(a, b, ours.cmp(&theirs)) });
        }
        Ok(match (left.zip(right), a.view(), b.view()) {
            (Some((left, right)), ..) => left
                .compare_exactly(right)
                .unwrap_or(Ordering::Equal)
                .then_with(|| unusual_spelling(a, left).cmp(&unusual_spelling(b, right))),
            (_, View::Str(a), View::Str(b)) => a.bytes().cmp(b.bytes()),
            (_, View::Array(a), View::Array(b)) => self.compare_arrays(a, b)?,
            (_, View::Object(a), View::Object(b)) => self.compare_objects(a, b)?,
            _ => a.compare(b)?,
        })
    }

    fn compare_each(&mut self, pairs: impl Iterator<Item = (Value, Value)>) -> Result<Ordering> {
        check_stack()?;
        for (a, b) in pairs {
            let order = self.compare(&a, &b)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    /// The shorter is less, as for `<=>`. Arrays of one length need the same keys in the same order.
    fn compare_arrays(&mut self, a: &Array, b: &Array) -> Result<Ordering> {
        if a.len() != b.len() {
            return Ok(a.len().cmp(&b.len()));
        }
        for ((left, _), (right, _)) in a.borrowed_entries().zip(b.borrowed_entries()) {
            if !left.is_identical(&right)? {
                return self.compare(&left, &right).map(|order| self.arbitrary(a, b, order));
            }
        }
        self.compare_each(a.values().zip(b.values()))
    }

    fn compare_objects(&mut self, a: &Object, b: &Object) -> Result<Ordering> {
        if a.class() == b.class() {
            if let (Some(ours), Some(theirs)) = (This::<List>::of(a), This::<List>::of(b)) {
                let (ours, theirs) = (ours.snapshot(), theirs.snapshot());
                return match ours.len().cmp(&theirs.len()) {
                    Ordering::Equal => match self.compare_each(ours.iter().zip(theirs.iter()))? {
                        Ordering::Equal => self.compare_properties(a, b),
                        order => Ok(order),
                    },
                    order => Ok(order),
                };
            }
            if a.id() == b.id() {
                return Ok(Ordering::Equal);
            }
            let is_plain = a.is_compared_by_properties() && b.is_compared_by_properties();
            if is_plain || Instance::<pair::Pair>::of(a).is_some() {
                return self.compare_properties(a, b);
            }
        }
        // Dates and the like have an order of their own. What has none is greater both ways round.
        let (order, is_case) = (a.compare(b)?, a.class().is_enum() || b.class().is_enum());
        if is_case || order.is_gt() && b.compare(a)?.is_gt() {
            let by_class = a.class().name().bytes().cmp(b.class().name().bytes());
            return Ok(self.arbitrary(a, b, by_class.then(a.id().cmp(&b.id()))));
        }
        Ok(order)
    }

    fn compare_properties(&mut self, a: &Object, b: &Object) -> Result<Ordering> {
        check_stack()?;
        for pair in a.declared_values().zip(b.declared_values()) {
            let order = match pair {
                (Some(ours), Some(theirs)) => self.compare(&ours, &theirs)?,
                (None, None) => Ordering::Equal,
                (ours, theirs) => self.arbitrary(a, b, ours.is_some().cmp(&theirs.is_some())),
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        self.compare_arrays(&a.dynamic_properties(), &b.dynamic_properties())
    }
}
