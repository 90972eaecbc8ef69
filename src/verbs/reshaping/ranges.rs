//! Stages that make their own entries.

use crate::collection::stream::batch::WORTH_A_BATCH;
use crate::collection::{Batch, Entry, Input, List, Sink, Stage};
use crate::engine::code::{Cells, Temporaries};
use crate::engine::{Callable, Error, Result, Value, check_interrupt, traced};
use crate::store::MAX_LEN;
use crate::store::buffer::Buffer;
use crate::store::kernels::Number;

/// Lets a time limit in now and then, since no PHP code need run in an endless chain.
#[inline]
fn pause_at(position: u64) -> Result<()> {
    if position.is_multiple_of(1 << 14) { check_interrupt() } else { Ok(()) }
}

traced! {
    /// As PHP's `range()`: inclusive, and towards the end whatever the sign of the step.
    #[derive(Clone)]
    pub struct NumberRange {
        start: Number,
        step: Number,
        /// `u64::MAX` stands for endless.
        len: u64,
        position: u64,
    }
}

impl NumberRange {
    pub fn new(start: Number, end: Option<Number>, step: Number) -> Result<NumberRange> {
        let end = end.filter(|end| {
            !(end.as_float().is_infinite() && (end.as_float() > 0.0) == (step.as_float() > 0.0))
        });
        for (number, position) in [Some(start), end, Some(step)].into_iter().zip(1..) {
            if number.is_some_and(|number| !number.as_float().is_finite()) {
                return Err(Error::argument(position, "be a finite number"));
            }
        }
        if step.as_float() == 0.0 {
            return Err(Error::argument(3, "not be 0"));
        }
        if step.as_float() < 0.0 && end.is_some_and(|end| start.as_float() < end.as_float()) {
            return Err(Error::argument(3, "be greater than 0 for increasing ranges"));
        }
        let (start, step, len) = match (start, end, step) {
            (Number::Int(_), None, Number::Int(_)) => (start, step, u64::MAX),
            (Number::Int(first), Some(Number::Int(last)), Number::Int(step)) => {
                let towards = if last < first && step > 0 { -step } else { step };
                (start, Number::Int(towards), (first.abs_diff(last) / step.unsigned_abs()).saturating_add(1))
            }
            (_, None, _) => (Number::Float(start.as_float()), Number::Float(step.as_float()), u64::MAX),
            (_, Some(end), _) => {
                let (first, last) = (start.as_float(), end.as_float());
                let step = step.as_float().copysign(last - first);
                let steps = ((last - first) / step).round();
                let overshoots = (first + steps * step - last) * step.signum() > 0.0;
                (
                    Number::Float(first),
                    Number::Float(step),
                    (steps as u64).saturating_add(u64::from(!overshoots)),
                )
            }
        };
        Ok(NumberRange { start, step, len, position: 0 })
    }

    /// Past the largest int, an endless range goes on in floats.
    #[inline]
    fn at(&self, position: u64) -> Number {
        if let (Number::Int(start), Number::Int(step)) = (self.start, self.step)
            && let Ok(int) = i64::try_from(i128::from(start) + i128::from(step) * i128::from(position))
        {
            return Number::Int(int);
        }
        Number::Float(self.start.as_float() + self.step.as_float() * position as f64)
    }

    pub fn to_list(&self) -> Result<List> {
        let len = usize::try_from(self.len).ok().filter(|&len| len <= MAX_LEN);
        let positions = 0..len
            .ok_or_else(|| Error::argument(2, format!("not make a range of more than {MAX_LEN} values")))?;
        Ok(match (self.start, self.step) {
            (Number::Int(start), Number::Int(step)) => List::Ints(Buffer::from_exact(
                positions.map(|position| start.wrapping_add(step.wrapping_mul(position as i64))),
            )),
            _ => List::Floats(Buffer::from_exact(
                positions.map(|position| self.at(position as u64).as_float()),
            )),
        })
    }
}

impl Stage for NumberRange {
    #[inline]
    fn next(&mut self, _: &mut Input) -> Result<Option<Entry>> {
        if self.position == self.len {
            return Ok(None);
        }
        self.position += 1;
        pause_at(self.position)?;
        Ok(Some(Entry::of(self.at(self.position - 1))))
    }

    fn ahead(&mut self, _: &mut Input, most: usize, sink: Sink) -> usize {
        let len = most.min((self.len - self.position).try_into().unwrap_or(most));
        if self.len < WORTH_A_BATCH as u64 || len == 0 {
            return 0;
        }
        let mut values = Cells::nulls();
        match (self.at(self.position), self.step, self.at(self.position + len as u64 - 1)) {
            (Number::Int(first), Number::Int(step), Number::Int(_)) => {
                let words = values.write_numbers(false).iter_mut().zip(0_i64..);
                words.for_each(|(word, lane)| *word = first.wrapping_add(step.wrapping_mul(lane)) as u64);
            }
            _ => _ = values.load((self.position..).take(len).map(|position| self.at(position).into())),
        }
        let taken = sink(Batch::of(&values, len, &Temporaries::default()));
        self.position += taken as u64;
        taken
    }
}

traced! {
    /// A first value, then what the callback makes of each, as late as possible.
    #[derive(Clone)]
    pub struct Iterate {
        pub value: Value,
        pub next: Callable,
        pub has_started: bool,
    }
}

impl Stage for Iterate {
    fn next(&mut self, _: &mut Input) -> Result<Option<Entry>> {
        if std::mem::replace(&mut self.has_started, true) {
            self.value = self.next.call([&self.value])?;
        }
        Ok(Some(Entry::of(self.value.read())))
    }
}
