//! `where()` and `whereIn()`.

use std::cmp::Ordering;

use crate::collection::comparing::hashing::keys_match;
use crate::collection::stream::batch::is_quiet_key;
use crate::collection::{
    AnyCollection, Batch, Collection, Entry, HashedSet, Input, Pace, Reader, ResultClass, Scratch, Sink,
    Stage,
};
use crate::engine::code::Peeked;
use crate::engine::{
    Callable, Class, Error, Iterable, Method, Object, Optional, Result, StringOrArray, Trace, Type, Value,
    methods, traced,
};
use crate::store::kernels::Number;
use crate::store::lanes::Lanes;
use crate::verbs::fields::reading;
use crate::verbs::{new_set, transform};

trait Condition: Trace + Clone + 'static {
    /// Runs before the first entry is tested.
    fn prepare(&mut self) -> Result<()> {
        Ok(())
    }

    /// Under the rules of a batch.
    fn holds_quietly(&self, value: Peeked) -> Option<bool>;

    /// For what `holds_quietly` declines.
    fn holds(&self, value: &Value) -> Result<bool>;
}

traced! {
    #[derive(Clone)]
    struct Where<C> {
        field: Callable,
        condition: C,
    }
}

impl<C: Condition> Stage for Where<C> {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        self.condition.prepare()?;
        while let Some(entry) = input.next()? {
            if self.admits(input, &entry)? {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    fn next_skipping(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        self.condition.prepare()?;
        let mut pace = Pace::for_search();
        loop {
            pace.run(|most| {
                Ok(self.ahead(input, most, &mut |batch| batch.lanes.first().unwrap_or(batch.len)))
            })?;
            let Some(entry) = input.next()? else { return Ok(None) };
            if self.admits(input, &entry)? {
                return Ok(Some(entry));
            }
        }
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        input.select_ahead(Some(&self.field), most, &mut |batch, values| {
            let mut lanes = Lanes::NONE;
            let len = batch.each(
                #[inline(always)]
                |lane| {
                    self.condition.holds_quietly(values.get(lane)).map(|holds| lanes.insert_if(lane, holds))
                },
            );
            sink(Batch { lanes, ..batch.before(len) })
        })
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len / 2
    }
}

impl<C: Condition> Where<C> {
    #[inline]
    fn admits(&self, input: &Input, entry: &Entry) -> Result<bool> {
        let value = input.invoke(Some(&self.field), entry)?;
        self.condition.holds_quietly(Peeked::of(&value)).map_or_else(|| self.condition.holds(&value), Ok)
    }
}

traced! {
    #[derive(Clone)]
    struct Comparison {
        operand: Value,
        /// Whether it holds for a value that is less, equal, greater, or none of these.
        outcomes: u8,
    }
}

const LESS: u8 = 1;
const EQUAL: u8 = 2;
const GREATER: u8 = 4;
const UNORDERED: u8 = 8;

impl Comparison {
    fn new(operator: &Value, operand: &Value) -> Result<Comparison> {
        let outcomes =
            match operator.as_str().ok_or_else(|| Error::argument_type(2, "string", operator))?.bytes() {
                b"=" => EQUAL,
                b"!=" => !EQUAL,
                b"<" => LESS,
                b"<=" => LESS | EQUAL,
                b">" => GREATER,
                b">=" => GREATER | EQUAL,
                _ => return Err(Error::argument(2, r#"be one of "=", "!=", "<", "<=", ">" and ">=""#)),
            };
        Ok(Comparison { operand: operand.read(), outcomes })
    }

    #[inline(always)]
    fn is_equality(&self) -> bool {
        self.outcomes == EQUAL || self.outcomes == !EQUAL
    }

    #[inline(always)]
    fn admits(&self, order: Option<Ordering>) -> bool {
        self.outcomes & order.map_or(UNORDERED, |order| 1 << (order as i8 + 1)) != 0
    }
}

impl Condition for Comparison {
    #[inline(always)]
    fn holds_quietly(&self, value: Peeked) -> Option<bool> {
        let operand = Peeked::of(&self.operand);
        let order = match (value.as_number(), operand.as_number()) {
            (Some(a), Some(b)) => a.compare_exactly(b),
            _ if value.is(Type::Object) && operand.is(Type::Object) => {
                if let Some((a, b)) = value.instant().zip(operand.instant()) {
                    return Some(self.admits(Some(a.cmp(&b))));
                }
                let are_cases = value.class()?.is_enum() && operand.class()?.is_enum();
                (are_cases && self.is_equality())
                    .then(|| value.is_identical(operand))??
                    .then_some(Ordering::Equal)
            }
            _ if self.is_equality() || value.is(Type::Null) || operand.is(Type::Null) => {
                value.is_identical(operand)?.then_some(Ordering::Equal)
            }
            _ if value.is_nan() || operand.is_nan() => None,
            _ => Some(value.compare(operand)?),
        };
        Some(self.admits(order))
    }

    fn holds(&self, value: &Value) -> Result<bool> {
        let operand = &self.operand;
        Ok(self.admits(match self.is_equality() && !(is_date(value) && is_date(operand)) {
            true => keys_match(value, operand)?.then_some(Ordering::Equal),
            // PHP would call any array or object greater than a string.
            false if value.type_code() != operand.type_code() => None,
            // What cannot be compared is greater both ways round.
            false => match value.compare(operand)? {
                Ordering::Greater => operand.compare(value)?.is_lt().then_some(Ordering::Greater),
                order => Some(order),
            },
        }))
    }
}

fn is_date(value: &Value) -> bool {
    value.as_object().is_some_and(|object| object.class().is_a(Class::builtin("DateTimeInterface")))
}

traced! {
    #[derive(Clone)]
    struct Membership {
        values: Value,
        /// The dates are apart, as instants.
        sets: Scratch<(Collection<HashedSet>, Collection<HashedSet>)>,
    }
}

/// Whether it is a date, and the key under which it matches by value.
#[inline]
fn by_value(value: Peeked) -> (bool, Peeked) {
    let as_int = |float: f64| {
        Some(float as i64)
            .filter(|&int| Number::Int(int).compare_exactly(Number::Float(float)) == Some(Ordering::Equal))
    };
    match value.instant() {
        Some(instant) => (true, instant.into()),
        None => (false, value.as_float().and_then(as_int).map_or(value, Peeked::from)),
    }
}

impl Condition for Membership {
    fn prepare(&mut self) -> Result<()> {
        let make = || {
            let (sets, mut reader) = ((new_set(), new_set()), Reader::open(&self.values, false)?);
            while let Some(entry) = reader.next()? {
                let (is_date, key) = by_value(Peeked::of(&entry.value));
                if is_date { &sets.1 } else { &sets.0 }.put(key.to_value(), Value::NULL)?;
            }
            Ok(sets)
        };
        self.sets.get_or_make(make).map(drop)
    }

    #[inline]
    fn holds_quietly(&self, value: Peeked) -> Option<bool> {
        let ((others, dates), (is_date, key)) = (self.sets.state.as_ref()?, by_value(value));
        (!key.is(Type::Array) && is_quiet_key(key))
            .then(|| key.with_value(|key| if is_date { dates } else { others }.has(key).ok()))?
    }

    fn holds(&self, value: &Value) -> Result<bool> {
        self.sets.state.as_ref().map_or(Ok(false), |(others, _)| others.has(value))
    }
}

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn r#where(field: StringOrArray, operator: Optional = "=", value: Optional = absent) -> Object as Same {
            let field = reading::callback(field.0, 1)?;
            let condition = match (operator.0, value.0) {
                (Some(operator), Some(value)) => Comparison::new(operator, value)?,
                (Some(value), None) => Comparison { operand: value.read(), outcomes: EQUAL },
                _ => Err(Error::ArgumentCount("where() expects at least 2 arguments, 1 given".into()))?,
            };
            transform(&this, ResultClass::Same, Where { field, condition })?
        }

        fn whereIn(field: StringOrArray, values: Iterable) -> Object as Same {
            let condition = Membership { values: values.read(), sets: Scratch::default() };
            transform(&this, ResultClass::Same, Where { field: reading::callback(field.0, 1)?, condition })?
        }
    }
}
