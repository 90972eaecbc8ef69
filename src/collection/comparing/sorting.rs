//! Sorting PHP values. Every sort is stable, and takes the fastest route that gives PHP's order.

use std::cmp::Ordering;

use crate::collection::List;
use crate::collection::contents::list::data::Element;
use crate::engine::code::Cells;
use crate::engine::{
    Array, Callable, Result, Str, TextOrder, Thrown, Type, Value, Vec, View, Zend, check_stack, traced,
    vec_of, vec_with,
};
use crate::expression::{Evaluate, KeyComparator};
use crate::store::lanes::BATCH;
use crate::store::sort;
use crate::store::sort::{Ranked, float_rank, int_rank};

#[derive(Clone, Copy)]
pub enum Order<'a> {
    /// `<=>`
    Natural,
    By(&'a Callable),
}

impl<'a> From<&'a Option<Callable>> for Order<'a> {
    fn from(comparator: &'a Option<Callable>) -> Self {
        comparator.as_ref().map_or(Order::Natural, Order::By)
    }
}

impl Order<'_> {
    #[inline(always)]
    pub fn compare(self, a: &Value, b: &Value) -> Result<Ordering> {
        match self {
            Order::Natural => a.compare(b),
            Order::By(comparator) => comparator.compare(a, b),
        }
    }

    /// Tells less from equal even for `fn ($a, $b) => $a > $b`, which says false to both.
    #[inline]
    pub fn compare_fully(self, a: &Value, b: &Value) -> Result<Ordering> {
        let Order::By(comparator) = self else { return a.compare(b) };
        if let Some(order) = comparator.order(a, b) {
            return Ok(order);
        }
        let verdict = comparator.call([a, b])?;
        if verdict.is(Type::False) { Ok(comparator.compare(b, a)?.reverse()) } else { verdict.sign() }
    }
}

/// Whether the order is descending, if equal elements are indistinguishable, so that positions need not be tracked.
pub fn direction_in_place(list: &List, order: Order) -> Option<bool> {
    match list {
        List::Ints(_) => true,
        List::Floats(floats) => floats.iter().fold(true, |exact, &float| exact & sort::has_exact_rank(float)),
        List::Values(_) => false,
    }
    .then_some(())?;
    let Order::By(comparator) = order else { return Some(false) };
    let by_keys = by_keys(comparator, list.len())
        .filter(|by_keys| by_keys.is_by_value() && !by_keys.has_unsettled_names())?;
    let is_total = by_keys.extract(list.len(), |start, cells| list.load(start, BATCH, cells), |_, _| ());
    is_total.then(|| by_keys.keys[0].is_descending)
}

pub fn sort_in_place(list: &mut List, is_descending: bool) {
    match list {
        List::Ints(ints) => sort::sort_ints::<Zend>(ints),
        List::Floats(floats) => sort::sort_floats::<Zend>(floats),
        List::Values(_) => unreachable!("boxed values are sorted by position"),
    }
    if is_descending {
        list.reverse();
    }
}

fn by_keys(comparator: &Callable, len: usize) -> Option<KeyComparator> {
    /// A shorter sort makes too few comparisons to pay for the analysis.
    const SHORTEST: usize = 32;
    (len >= SHORTEST).then(|| KeyComparator::of(comparator))?
}

/// What a merge sort would give, if the comparator has keys and they have a total order.
fn positions_by_keys(comparator: &Callable, values: &[impl Element]) -> Result<Option<Vec<u32>>> {
    let Some(by_keys) = by_keys(comparator, values.len()) else { return Ok(None) };
    let load = |start, cells: &mut Cells| cells.load(values[start..].iter().map(Element::peeked));
    let Some(positions) = sort_by_keys(&by_keys, values.len(), load) else { return Ok(None) };
    // Any sort compares these neighbours, so this settles the same names.
    for pair in positions.windows(2).take_while(|_| by_keys.has_unsettled_names()) {
        comparator.compare(&values[pair[0] as usize].read(), &values[pair[1] as usize].read())?;
    }
    Ok(Some(positions))
}

/// Sorts by each key in turn, from the last.
fn sort_by_keys(
    by_keys: &KeyComparator,
    len: usize,
    load: impl Fn(usize, &mut Cells) -> usize,
) -> Option<Vec<u32>> {
    let mut columns = vec_of(by_keys.keys.iter().map(|_| vec_with(len)));
    by_keys.extract(len, load, |key, value| columns[key].push(value.to_value())).then_some(())?;
    let mut positions: Option<Vec<u32>> = None;
    for (key, mut column) in by_keys.keys.iter().zip(columns).rev() {
        if let Some(positions) = &positions {
            column = vec_of(positions.iter().map(|&position| std::mem::take(&mut column[position as usize])));
        }
        let is_numeric = |key: &Value| key.as_str().is_some_and(Str::is_numeric);
        let mut sorted = match column[0].is(Type::Str) {
            true if key.is_compared_loosely
                && column.iter().filter(|key| is_numeric(key)).nth(1).is_some() =>
            {
                None
            }
            true => Some(by_bytes(len, key.is_descending, |position| bytes_of(&column[position]))),
            false => by_number(&column, key.is_descending),
        }?;
        if let Some(positions) = &positions {
            sorted.iter_mut().for_each(|position| *position = positions[*position as usize]);
        }
        positions = Some(sorted);
    }
    positions
}

/// The positions of a snapshot's elements, in sorted order.
pub fn list_positions(list: &List, order: Order) -> Result<Vec<u32>> {
    match (list, order) {
        (List::Values(values), _) if !list.has_references() => positions(values, order),
        (List::Ints(ints), Order::By(comparator)) => unboxed_by(ints, comparator),
        (List::Floats(floats), Order::By(comparator)) => unboxed_by(floats, comparator),
        _ => positions(&vec_of(list.iter()), order),
    }
}

/// The positions of the keys, none of which is a reference, in sorted order.
pub fn positions(keys: &[Value], order: Order) -> Result<Vec<u32>> {
    if let Order::By(comparator) = order
        && let Some(positions) = positions_by_keys(comparator, keys)?
    {
        return Ok(positions);
    }
    match order {
        Order::Natural => natural(keys, false),
        Order::By(comparator) if keys.iter().all(|key| key.is(Type::Int)) => {
            numbers_by(keys.iter().map(|key| key.as_int().unwrap_or_default()), comparator)
        }
        Order::By(comparator) => merged(keys.len(), false, |a, b| comparator.compare(&keys[a], &keys[b])),
    }
}

fn unboxed_by<N: Element + Copy>(numbers: &[N], comparator: &Callable) -> Result<Vec<u32>> {
    positions_by_keys(comparator, numbers)?
        .map_or_else(|| numbers_by(numbers.iter().copied(), comparator), Ok)
}

/// Each number travels with its position, since looking it up would miss the cache in a long list.
fn numbers_by<N: Copy + Into<Value>>(
    numbers: impl ExactSizeIterator<Item = N>,
    comparator: &Callable,
) -> Result<Vec<u32>> {
    let mut items = vec_of(numbers.enumerate().map(|(position, number)| (number, position as u32)));
    sort::merge_sort::<_, Thrown, Zend>(&mut items, |(a, _), (b, _)| {
        Ok(comparator.compare(&a.into(), &b.into())?.is_gt())
    })?;
    Ok(vec_of(items.iter().map(|&(_, position)| position)))
}

/// The flags of PHP's `sort()`.
#[derive(Clone, Copy)]
pub enum Flags {
    Regular,
    Numeric,
    Bytes { fold_case: bool },
    Text(TextOrder),
}

traced!(nothing in Flags);

impl Flags {
    pub fn parse(flags: i64) -> Option<Flags> {
        const FOLD_CASE: i64 = 8;
        let fold_case = flags & FOLD_CASE != 0;
        Some(match flags & !FOLD_CASE {
            0 => Flags::Regular,
            1 => Flags::Numeric,
            2 => Flags::Bytes { fold_case },
            5 => Flags::Text(TextOrder::Locale),
            6 => Flags::Text(TextOrder::Natural { fold_case }),
            _ => return None,
        })
    }

    /// As `positions`. Each key is converted once, and ties keep their order in both directions.
    pub fn positions(self, keys: &[Value], descending: bool) -> Result<Vec<u32>> {
        if let Flags::Regular = self {
            return natural(keys, descending);
        }
        let mut converted = vec_with(keys.len());
        keys.iter().try_for_each(|key| self.convert(key).map(|key| converted.push(key)))?;
        let keys = &converted[..];
        match self {
            Flags::Numeric => natural(keys, descending),
            Flags::Bytes { .. } if keys.iter().all(|key| key.is(Type::Str)) => {
                Ok(by_bytes(keys.len(), descending, |position| bytes_of(&keys[position])))
            }
            _ => merged(keys.len(), descending, |a, b| self.compare(&keys[a], &keys[b])),
        }
    }

    /// An array is a list of fields, each of which is converted. An enum has an order of its own.
    fn convert(self, key: &Value) -> Result<Value> {
        Ok(match (key.view(), self) {
            (View::Array(fields), _) => {
                check_stack()?;
                let mut converted = Array::with_capacity(fields.len());
                for (name, field) in fields.entries() {
                    converted.replace(&name, self.convert(&field)?);
                }
                converted.into()
            }
            (View::Object(case), _) if case.class().is_enum() => key.read(),
            (_, Flags::Regular) => key.read(),
            (_, Flags::Numeric) => key.to_float()?.into(),
            (_, Flags::Bytes { fold_case: true }) => lower_case(&key.to_str()?).into(),
            _ => key.to_str()?.into(),
        })
    }

    /// Follows `convert`.
    fn compare(self, a: &Value, b: &Value) -> Result<Ordering> {
        match (a.view(), b.view(), self) {
            (View::Array(a), View::Array(b), _) => a.compare_by(b, |a, b| self.compare(a, b)),
            (View::Str(a), View::Str(b), Flags::Bytes { .. }) => Ok(a.bytes().cmp(b.bytes())),
            (View::Str(a), View::Str(b), Flags::Text(order)) => Ok(order.compare(a, b)),
            _ => a.compare(b),
        }
    }
}

fn bytes_of(key: &Value) -> &[u8] {
    key.as_str().map_or(&[], Str::bytes)
}

fn lower_case(text: &Str) -> Str {
    Str::new(&vec_of(text.bytes().iter().map(u8::to_ascii_lowercase)))
}

fn by_number(keys: &[Value], descending: bool) -> Option<Vec<u32>> {
    /// Ints of this size compare with floats exactly.
    const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
    let exact_float = |key: &Value| match key.as_int() {
        Some(int) => (int.unsigned_abs() <= EXACT).then_some(int as f64),
        None => key.as_float().filter(|float| !float.is_nan()),
    };
    by_rank(keys, descending, |key| key.as_int().map(int_rank))
        .or_else(|| by_rank(keys, descending, |key| exact_float(key).map(float_rank)))
}

fn natural(keys: &[Value], descending: bool) -> Result<Vec<u32>> {
    let ranked = by_number(keys, descending)
        .or_else(|| by_rank(keys, descending, |key| key.as_str()?.as_index().map(int_rank)))
        .or_else(|| {
            let class = keys.first()?.as_object()?.class();
            by_rank(keys, descending, |key| key.as_object().filter(|case| case.class() == class)?.case_rank())
        });
    match ranked {
        Some(positions) => Ok(positions),
        None if keys.iter().all(|key| key.is(Type::Str)) => strings(keys, descending),
        None => merged(keys.len(), descending, |a, b| keys[a].compare(&keys[b])),
    }
}

/// Two strings compare by their bytes unless both are numeric.
fn strings(keys: &[Value], descending: bool) -> Result<Vec<u32>> {
    let bytes = |position: usize| bytes_of(&keys[position]);
    let is_numeric = |key: &Value| key.as_str().is_some_and(Str::is_numeric);
    if keys.iter().filter(|key| is_numeric(key)).nth(1).is_none() {
        return Ok(by_bytes(keys.len(), descending, bytes));
    }
    let summaries = vec_of(
        keys.iter().enumerate().map(|(position, key)| (sort::prefix(bytes(position)), is_numeric(key))),
    );
    merged(keys.len(), descending, |a, b| match (summaries[a], summaries[b]) {
        ((_, true), (_, true)) => keys[a].compare(&keys[b]),
        ((left, _), (right, _)) if left == right => Ok(bytes(a).cmp(bytes(b))),
        ((left, _), (right, _)) => Ok(left.cmp(&right)),
    })
}

fn by_rank(keys: &[Value], descending: bool, rank: impl Fn(&Value) -> Option<u64>) -> Option<Vec<u32>> {
    keys.first().map_or(Some(0), &rank)?;
    let flip = if descending { u64::MAX } else { 0 };
    let mut items = vec_with(keys.len());
    for (key, position) in keys.iter().zip(0..) {
        items.push(Ranked { rank: rank(key)? ^ flip, position });
    }
    sort::sort_ranked::<Zend>(&mut items);
    Some(vec_of(items.iter().map(|item| item.position)))
}

fn by_bytes<'a>(len: usize, descending: bool, bytes: impl Fn(usize) -> &'a [u8]) -> Vec<u32> {
    let mut items = vec_of((0..len as u32).map(|position| Ranked { rank: 0, position }));
    sort::sort_strings::<Zend>(&mut items, descending, |position| bytes(position as usize));
    vec_of(items.iter().map(|item| item.position))
}

/// `compare` is asked only whether its first argument is greater, so `fn ($a, $b) => $a > $b` works.
#[inline]
pub fn merged(
    len: usize,
    descending: bool,
    compare: impl Fn(usize, usize) -> Result<Ordering>,
) -> Result<Vec<u32>> {
    let mut positions = vec_of(0..len as u32);
    sort::merge_sort::<_, Thrown, Zend>(&mut positions, |a, b| {
        let (a, b) = if descending { (b, a) } else { (a, b) };
        Ok(compare(a as usize, b as usize)?.is_gt())
    })?;
    Ok(positions)
}
