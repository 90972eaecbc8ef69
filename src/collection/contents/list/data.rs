//! A sequence of values that keeps ints and floats unboxed while all its values are of that type.

use std::mem;
use std::ops::Range;

use crate::engine::code::{Cells, Peeked};
use crate::engine::{Array, Lender, Lent, Result, Trace, Tracer, Type, Value, Vec, Zend, vec_of, vec_with};
use crate::store::buffer::Buffer;
use crate::store::lanes::{BATCH, Lanes};
use crate::store::{kernels, lanewise};

#[derive(Clone)]
#[repr(u8)]
pub enum List {
    Ints(Buffer<i64, Zend>),
    Floats(Buffer<f64, Zend>),
    /// Elements may be PHP references.
    Values(Buffer<Value, Zend>),
}

/// What a list can be made of.
pub trait Element: Clone + Default + Into<Value> {
    fn list(buffer: Buffer<Self, Zend>) -> List;

    #[inline(always)]
    fn as_boxed(&self) -> Option<&Value> {
        None
    }

    #[inline(always)]
    fn read(&self) -> Value {
        self.as_boxed().map_or_else(|| self.clone().into(), Value::read)
    }

    #[inline(always)]
    fn peeked(&self) -> Peeked {
        self.as_boxed().map_or_else(|| Peeked::of(&self.clone().into()), Peeked::of)
    }

    #[inline(always)]
    fn is_reference(&self) -> bool {
        self.as_boxed().is_some_and(|value| value.is(Type::Reference))
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        self.into()
    }
}

impl Element for i64 {
    fn list(buffer: Buffer<Self, Zend>) -> List {
        List::Ints(buffer)
    }
}

impl Element for f64 {
    fn list(buffer: Buffer<Self, Zend>) -> List {
        List::Floats(buffer)
    }
}

impl Element for Value {
    fn list(buffer: Buffer<Self, Zend>) -> List {
        List::Values(buffer)
    }

    #[inline(always)]
    fn as_boxed(&self) -> Option<&Value> {
        Some(self)
    }
}

/// Evaluates the body for whichever buffer the list has.
macro_rules! with_buffer {
    ($list:expr, |$buffer:ident| $body:expr) => {
        match $list {
            List::Ints($buffer) => $body,
            List::Floats($buffer) => $body,
            List::Values($buffer) => $body,
        }
    };
}
pub(in crate::collection) use with_buffer;

/// Evaluates the body with the value as an element of the buffer, widening the list first if need be.
macro_rules! with_element {
    ($list:expr, $value:expr, |$buffer:ident, $element:ident| $body:expr) => {
        loop {
            match (&mut *$list, $value.as_int(), $value.as_float()) {
                (List::Ints($buffer), Some($element), _) => break $body,
                (List::Floats($buffer), _, Some($element)) => break $body,
                (List::Values($buffer), ..) => {
                    let $element = $value;
                    break $body;
                }
                _ => $list.widen($value.is(Type::Int), $value.is(Type::Float)),
            }
        }
    };
}

impl Default for List {
    #[inline]
    fn default() -> Self {
        List::Ints(Buffer::new())
    }
}

impl List {
    /// An empty list with room for `capacity` values like `sample`.
    #[inline]
    pub fn with_room_for(sample: &Value, capacity: usize) -> List {
        Self::with_room_like(1 << sample.type_code(), capacity)
    }

    /// As `with_room_for`, by the sample's `Type::bit`.
    #[inline]
    pub fn with_room_like(type_bit: u16, capacity: usize) -> List {
        if type_bit == Type::Int.bit() {
            List::Ints(Buffer::with_capacity(capacity))
        } else if type_bit == Type::Float.bit() {
            List::Floats(Buffer::with_capacity(capacity))
        } else {
            List::Values(Buffer::with_capacity(capacity))
        }
    }

    /// Reads through any references.
    #[inline]
    pub fn of_array(array: &Array) -> List {
        match array.as_slice() {
            Some(elements) => Self::of_elements(|| elements.iter()),
            None => Self::of_elements(|| {
                let mut entries = array.borrowed_entries();
                (0..array.len()).map(move |_| entries.next().map_or(Value::NULL_REF, |(_, element)| element))
            }),
        }
    }

    #[inline(always)]
    fn of_elements<'a, I: ExactSizeIterator<Item = &'a Value>>(elements: impl Fn() -> I) -> List {
        #[inline(always)]
        fn unboxed<'a, T: Element>(
            elements: impl ExactSizeIterator<Item = &'a Value>,
            kind: Type,
            convert: impl Fn(u64) -> T,
        ) -> Option<List> {
            let mut others = 0;
            let buffer = Buffer::from_exact(elements.map(|element| {
                others |= element.type_code() ^ kind as u8;
                convert(element.payload())
            }));
            (others == 0).then(|| T::list(buffer))
        }
        let numbers = match elements().next() {
            None => return List::default(),
            Some(first) if first.is(Type::Int) => unboxed(elements(), Type::Int, |bits| bits as i64),
            Some(first) if first.is(Type::Float) => unboxed(elements(), Type::Float, f64::from_bits),
            Some(_) => None,
        };
        numbers.unwrap_or_else(|| List::Values(Buffer::from_exact(elements().map(Value::read))))
    }

    pub fn filled(count: usize, value: &Value) -> List {
        fn repeated<T: Element>(element: T, count: usize) -> List {
            T::list(Buffer::from_exact(std::iter::repeat_n(element, count)))
        }
        match (value.as_int(), value.as_float()) {
            (Some(int), _) => repeated(int, count),
            (_, Some(float)) => repeated(float, count),
            _ => repeated(value.read(), count),
        }
    }

    pub fn from_values(len: usize, values: impl IntoIterator<Item = Value>) -> List {
        let mut values = values.into_iter().peekable();
        let mut list = values.peek().map(|first| List::with_room_for(first, len)).unwrap_or_default();
        values.for_each(|value| list.push(value));
        list
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        with_buffer!(self, |buffer| buffer.len())
    }

    fn allocated(&self) -> usize {
        with_buffer!(self, |buffer| buffer.capacity())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        with_buffer!(self, |buffer| buffer.get(index).map(Element::read))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index).unwrap_or_default())
    }

    /// Writes at most that many values from a position into the cells, and says how many.
    pub fn load(&self, from: usize, most: usize, cells: &mut Cells) -> usize {
        let range = from..self.len().min(from + most);
        match self {
            List::Ints(ints) => cells
                .write_numbers(false)
                .iter_mut()
                .zip(&ints[range.clone()])
                .for_each(|(word, &int)| *word = int as u64),
            List::Floats(floats) => cells
                .write_numbers(true)
                .iter_mut()
                .zip(&floats[range.clone()])
                .for_each(|(word, float)| *word = float.to_bits()),
            List::Values(values) => _ = cells.load_values(&values[range.clone()]),
        }
        range.len()
    }

    pub fn extend_from(&mut self, cells: &Cells, lanes: Lanes) {
        fn extend<T>(numbers: &mut Buffer<T, Zend>, cells: &Cells, lanes: Lanes, number: impl Fn(u64) -> T) {
            if lanes == Lanes::below(BATCH) {
                return numbers.extend(cells.words().iter().map(|&word| number(word)));
            }
            let mut words = [0; BATCH];
            let len = lanewise::compress(cells.words(), lanes, &mut words);
            numbers.extend(words[..len].iter().map(|&word| number(word)));
        }
        match self {
            List::Ints(ints) if cells.holds_only(Type::Int.bit()) => {
                extend(ints, cells, lanes, |word| word as i64)
            }
            List::Floats(floats) if cells.holds_only(Type::Float.bit()) => {
                extend(floats, cells, lanes, f64::from_bits)
            }
            List::Values(values) => values.extend_from_lanes(lanes, |lane| cells.get(lane).to_value()),
            _ => lanes.each(|lane| self.push(cells.get(lane).to_value())),
        }
    }

    /// Writes the first `len` cells from a position on. Gives what that displaces, since cells may point into it.
    #[must_use]
    pub fn overwrite_from(&mut self, start: usize, cells: &Cells, len: usize) -> Vec<Value> {
        let words = &cells.words()[..len];
        match self {
            List::Ints(ints) if cells.holds_only(Type::Int.bit()) => {
                ints[start..].iter_mut().zip(words).for_each(|(int, &word)| *int = word as i64)
            }
            List::Floats(floats) if cells.holds_only(Type::Float.bit()) => {
                floats[start..].iter_mut().zip(words).for_each(|(float, &word)| *float = f64::from_bits(word))
            }
            _ => return vec_of((0..len).map(|lane| self.replace(start + lane, cells.get(lane).to_value()))),
        }
        vec_with(0)
    }

    /// Makes room for another type. Once boxed a list stays so, or alternating types would thrash.
    #[cold]
    fn widen(&mut self, for_int: bool, for_float: bool) {
        match self.allocated() {
            0 if for_int => *self = List::Ints(Buffer::new()),
            0 if for_float => *self = List::Floats(Buffer::new()),
            _ => _ = self.boxed(),
        }
    }

    pub(in crate::collection) fn boxed(&mut self) -> &mut Buffer<Value, Zend> {
        if !matches!(self, List::Values(_)) {
            *self = List::Values(with_buffer!(self, |buffer| {
                let capacity = buffer.capacity().max(buffer.len() + buffer.len() / 16 + 1);
                Buffer::collect(capacity, buffer.iter().map(Element::read))
            }));
        }
        let List::Values(buffer) = self else { unreachable!() };
        buffer
    }

    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        with_element!(self, value, |buffer, element| buffer.push_back(element));
    }

    /// See `Buffer::reserve_one_generously`. A list that has nothing yet can still change its type for free.
    #[inline(always)]
    pub fn reserve_one_generously(&mut self) {
        with_buffer!(self, |buffer| if !buffer.is_empty() {
            buffer.reserve_one_generously();
        });
    }

    #[inline(always)]
    pub fn push_front(&mut self, value: Value) {
        with_element!(self, value, |buffer, element| buffer.push_front(element));
    }

    /// Returns the old element, which may be a reference.
    #[inline(always)]
    #[must_use]
    pub fn replace(&mut self, index: usize, value: Value) -> Value {
        with_element!(self, value, |buffer, element| mem::replace(&mut buffer[index], element).into_value())
    }

    /// The element may be a reference, as in the other removals.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Value> {
        with_buffer!(self, |buffer| buffer.pop_back().map(Element::into_value))
    }

    #[inline(always)]
    pub fn pop_front(&mut self) -> Option<Value> {
        with_buffer!(self, |buffer| buffer.pop_front().map(Element::into_value))
    }

    pub fn remove(&mut self, index: usize) -> Value {
        with_buffer!(self, |buffer| buffer.remove(index).into_value())
    }

    pub fn remove_range(&mut self, range: Range<usize>) -> List {
        with_buffer!(self, |buffer| Element::list(buffer.remove_range(range)))
    }

    pub fn insert_all(&mut self, index: usize, other: List) {
        match (&mut *self, other) {
            (_, other) if other.is_empty() => {}
            (ours, other) if ours.allocated() == 0 => *ours = other,
            (List::Ints(ours), List::Ints(theirs)) => ours.insert_all(index, theirs),
            (List::Floats(ours), List::Floats(theirs)) => ours.insert_all(index, theirs),
            (ours, mut other) => ours.boxed().insert_all(index, mem::take(other.boxed())),
        }
    }

    /// Reads through any references.
    pub fn slice(&self, range: Range<usize>) -> List {
        match self {
            List::Values(buffer) => List::Values(Buffer::from_exact(buffer[range].iter().map(Value::read))),
            other => {
                with_buffer!(other, |buffer| Element::list(Buffer::from_exact(buffer[range].iter().cloned())))
            }
        }
    }

    /// Reads through any references.
    pub fn at_positions(&self, positions: &[u32]) -> List {
        match self {
            List::Values(values) => {
                List::Values(Buffer::from_exact(positions.iter().map(|&at| values[at as usize].read())))
            }
            other => with_buffer!(other, |buffer| Element::list(Buffer::collect(
                positions.len(),
                positions.iter().flat_map(|&at| buffer.get(at as usize)).cloned()
            ))),
        }
    }

    /// Moves the elements into the given order of their present positions.
    pub fn permute(&mut self, order: &[u32]) {
        with_buffer!(self, |buffer| {
            *buffer =
                Buffer::from_exact(order.iter().map(|&position| mem::take(&mut buffer[position as usize])));
        });
    }

    pub fn reverse(&mut self) {
        with_buffer!(self, |buffer| buffer.reverse());
    }

    pub fn rotate_left(&mut self, count: usize) {
        with_buffer!(self, |buffer| buffer.rotate_left(count));
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        with_buffer!(self, |buffer| buffer.swap(a, b));
    }

    pub fn trim(&mut self) {
        with_buffer!(self, |buffer| buffer.trim());
    }

    pub fn lend(&mut self, index: usize, lender: Lender) -> Lent {
        lender.lend(&mut self.boxed()[index])
    }

    pub fn has_references(&self) -> bool {
        matches!(self, List::Values(buffer) if buffer.iter().any(|value| value.is(Type::Reference)))
    }

    pub fn to_array(&self) -> Array {
        with_buffer!(self, |buffer| Array::list(buffer.len(), buffer.iter().map(Element::read)))
    }

    pub fn to_reversed_array(&self) -> Array {
        with_buffer!(self, |buffer| Array::list(buffer.len(), buffer.iter().rev().map(Element::read)))
    }

    /// The first position from `from` whose value is `===` the needle. No PHP code runs.
    pub fn find(&self, needle: &Value, from: usize) -> Result<Option<usize>> {
        let from = from.min(self.len());
        let found = match self {
            List::Ints(ints) => needle.as_int().and_then(|int| kernels::find_int(&ints[from..], int)),
            List::Floats(floats) => {
                needle.as_float().and_then(|float| kernels::find_float(&floats[from..], float))
            }
            List::Values(values) => needle.position_among(values[from..].iter())?,
        };
        Ok(found.map(|offset| from + offset))
    }

    /// The sum, if the values are unboxed.
    pub fn unboxed_sum(&self) -> Option<Value> {
        match self {
            List::Ints(ints) => Some(kernels::sum_ints(ints).into()),
            List::Floats(floats) if !floats.is_empty() => Some(kernels::sum_floats(floats).into()),
            _ => None,
        }
    }
}

impl Trace for List {
    fn trace(&self, tracer: &mut Tracer) {
        if let List::Values(values) = self {
            values.trace(tracer);
        }
    }

    fn is_leaf(&self) -> bool {
        !matches!(self, List::Values(_))
    }
}
