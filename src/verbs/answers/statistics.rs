//! `median()` and `percentile()`.

use crate::collection::{AnyCollection, Batch};
use crate::engine::{Error, Method, Result, Str, Value, Vec, methods, vec_with};
use crate::store::sort::{float_of_rank, float_rank};
use crate::verbs::with_input;

fn number(value: &Value, verb: &str) -> Result<f64> {
    let number = value.as_number().or_else(|| value.as_str().and_then(Str::as_numeric));
    let refusal = |found: &str| format!("{verb}() needs every value to be a number, {found} found");
    let float = number.ok_or_else(|| Error::Type(refusal(&value.debug_type())))?.as_float();
    if float.is_nan() { Err(Error::Value(refusal("NAN")).into()) } else { Ok(float) }
}

fn percentile(receiver: &AnyCollection, percent: f64, verb: &str) -> Result<f64> {
    let mut ranks = vec_with(0);
    with_input(receiver, |input| {
        ranks.reserve_exact(input.remaining().unwrap_or(0));
        let batched = |ranks: &mut Vec<u64>, batch: Batch| {
            let number = |lane| {
                batch
                    .values
                    .get(lane)
                    .as_number()
                    .map(|number| number.as_float())
                    .filter(|float| !float.is_nan())
            };
            batch.each(
                #[inline(always)]
                |lane| number(lane).map(|float| ranks.push(float_rank(float))),
            )
        };
        input.drain(&mut ranks, None, batched, |ranks, entry| {
            number(&entry.value, verb).map(|float| ranks.push(float_rank(float)))
        })
    })?;
    let last = ranks.len().checked_sub(1).ok_or_else(|| Error::Empty)?;
    let position = last as f64 * percent / 100.0;
    let (_, low, above) = ranks.select_nth_unstable((position as usize).min(last));
    let (low, fraction) = (float_of_rank(*low), position.fract());
    Ok(match above.iter().min().map(|&high| float_of_rank(high)) {
        Some(high) if fraction > 0.0 && (high - low).is_finite() => low + (high - low) * fraction,
        Some(high) if fraction > 0.0 => low * (1.0 - fraction) + high * fraction,
        _ => low,
    })
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn median() -> f64 {
            percentile(&this, 50.0, "median")?
        }

        fn percentile(percent: f64) -> f64 {
            if !(0.0..=100.0).contains(&percent) {
                Err(Error::argument(1, "be between 0 and 100"))?;
            }
            percentile(&this, percent, "percentile")?
        }
    }
}
