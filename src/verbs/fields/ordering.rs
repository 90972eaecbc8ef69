//! `orderedBy()`.

use crate::collection::comparing::sorting::Flags;
use crate::collection::{AnyCollection, Batch, Input, PlainContents, Reader, ResultClass, SnapshotReader};
use crate::engine::{
    Callable, Error, Method, Object, Rest, Result, Str, Value, Vec, methods, traced, vec_of, vec_with,
};
use crate::verbs::fields::reading;
use crate::verbs::selections::reordering::arranged;
use crate::verbs::{WholeInputVerb, transform_whole};

traced! {
    #[derive(Clone)]
    struct OrderBy {
        /// Each with whether it is descending.
        fields: Vec<(Callable, bool)>,
    }
}

fn measures(entries: SnapshotReader, keyed: bool, field: &Callable) -> Result<Vec<Value>> {
    let mut measures = vec_with(entries.len());
    let batched = |measures: &mut Vec<Value>, batch: Batch| {
        batch.select(Some(field), keyed, &mut |batch, results| {
            batch.lanes.each(|lane| measures.push(results.get(lane).to_value()));
            batch.len
        })
    };
    Input::new(&mut Reader::Snapshot(entries), keyed).drain(
        &mut measures,
        Some(field),
        batched,
        |measures, entry| entry.select(Some(field), keyed).map(|measure| measures.push(measure)),
    )?;
    Ok(measures)
}

impl WholeInputVerb for OrderBy {
    /// Sorts by each field in turn, from the last, since each sort is stable.
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents> {
        let entries = input.rest()?;
        let mut positions = vec_of(0..entries.len() as u32);
        for (field, is_descending) in self.fields.iter().rev() {
            let mut measures = measures(entries.clone(), input.keyed, field)?;
            let measures =
                vec_of(positions.iter().map(|&position| std::mem::take(&mut measures[position as usize])));
            let sorted = Flags::Regular.positions(&measures, *is_descending)?;
            positions = vec_of(sorted.iter().map(|&position| positions[position as usize]));
        }
        match entries.as_list() {
            Some(list) => Ok(list.at_positions(&positions).into()),
            None => arranged(vec_of(entries), &positions, receiver),
        }
    }
}

fn order_by(fields: &[Value]) -> Result<OrderBy> {
    let mut parsed = vec_with(fields.len());
    for (field, position) in fields.iter().zip(1..) {
        let name = field.as_int().map(Str::of_int).or_else(|| field.as_str().cloned());
        let name = name.ok_or_else(|| Error::argument_type(position, "string", field))?;
        let descending = name.bytes().strip_prefix(b"-").map(Str::new);
        parsed
            .push((reading::callback(descending.as_ref().unwrap_or(&name), position)?, descending.is_some()));
    }
    match parsed.is_empty() {
        true => {
            Err(Error::Value("orderedBy(): Argument #1 ($fields) must name at least one field".into()).into())
        }
        false => Ok(OrderBy { fields: parsed }),
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn orderedBy(fields: Rest as "string") -> Object as Reordered {
            transform_whole(&this, ResultClass::Reordered, order_by(fields)?)?
        }
    }
}
