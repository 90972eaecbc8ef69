//! The operations that make a string or an array. `None` leaves that entry to PHP.

use crate::engine::code::{BOOLS, Cells, ElementSite, Peeked, Shape, Temporaries};
use crate::engine::{Array, Str, Type, Value, vec_of};
use crate::store::buffer::append;
use crate::store::lanes::Lanes;

const PRINTED_PLAINLY: u16 = Type::Null.bit() | BOOLS | Type::Float.bit();

#[inline(always)]
pub fn concatenate(
    input: impl Fn(usize) -> Peeked,
    count: usize,
    temporaries: &Temporaries,
) -> Option<Peeked> {
    if count == 1 && input(0).is(Type::Str) {
        return Some(input(0));
    }
    let mut text = temporaries.text.borrow_mut();
    text.clear();
    for part in (0..count).map(input) {
        match (part.bytes(), part.as_int()) {
            (Some(bytes), _) if bytes.len() <= Temporaries::LONGEST_TEXT => append(&mut text, bytes),
            (_, Some(int)) => append(&mut text, itoa::Buffer::new().format(int).as_bytes()),
            _ if part.is_among(PRINTED_PLAINLY) && !part.is_nan() => {
                append(&mut text, part.to_value().to_str().ok()?.bytes())
            }
            _ => return None,
        }
    }
    temporaries.keep(Str::new(&text).into())
}

#[inline(always)]
pub fn array(
    keys: u32,
    input: impl Fn(usize) -> Peeked,
    count: usize,
    temporaries: &Temporaries,
) -> Option<Peeked> {
    if keys == 0 {
        return temporaries.keep(Array::list(count, (0..count).map(|index| input(index).to_value())).into());
    }
    keyed_array(keys, &input, count, temporaries)
}

fn keyed_array(
    keys: u32,
    input: &dyn Fn(usize) -> Peeked,
    count: usize,
    temporaries: &Temporaries,
) -> Option<Peeked> {
    let mut array = Array::with_capacity(count - keys.count_ones() as usize);
    // The next index after a negative one depends on the PHP, and releasing a displaced value could start the collector.
    let (mut index, mut next) = (0, Some(0));
    let mut add = || {
        let key = if keys >> index & 1 == 1 { ElementSite::key_for(input(index))? } else { next?.into() };
        index += 1 + (keys >> index & 1) as usize;
        if let Some(int) = key.as_int() {
            next = next
                .zip(int.checked_add(1).filter(|&after| after > 0))
                .map(|(next, after): (i64, i64)| next.max(after));
        }
        (array.is_empty() || !Peeked::of(&array).has_key(key)?)
            .then(|| array.replace(&key.to_value(), input(index - 1).to_value()))?;
        Some(index < count)
    };
    let outcome = std::iter::repeat_with(&mut add).find(|more| *more != Some(true)).flatten();
    let kept = temporaries.keep(Value::from(array));
    outcome.and(kept)
}

/// As `array` for each lane. Where the keys are the same for all, only the first array has to hash them.
pub fn arrays(
    keys: u32,
    inputs: &[&Cells],
    lanes: Lanes,
    temporaries: &Temporaries,
    out: &mut Cells,
) -> Result<(), usize> {
    let is_key = |index: usize| keys >> index & 1 == 1;
    let has_fixed_keys = keys != 0
        && inputs.iter().enumerate().all(|(index, input)| !is_key(index) || input.constant().is_some());
    if !has_fixed_keys {
        return out.fill(
            lanes,
            #[inline(always)]
            |lane| array(keys, |index| inputs[index].get(lane), inputs.len(), temporaries),
        );
    }
    let values = vec_of((0..inputs.len()).filter(|&index| !is_key(index)).map(|index| inputs[index]));
    let mut shape: Option<Shape> = None;
    out.fill(
        lanes,
        #[inline(always)]
        |lane| match shape {
            Some(shape) => temporaries.keep(shape.filled(|position| values[position].get(lane))),
            None => keyed_array(keys, &|index| inputs[index].get(lane), inputs.len(), temporaries)
                .inspect(|&first| shape = Shape::of(first)),
        },
    )
}
