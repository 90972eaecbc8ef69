//! `pluck()`.

use crate::collection::{AnyCollection, Batch, Entry, Input, Sink, Stage};
use crate::engine::{Callable, Method, Object, Result, StringOrArray, Value, methods, traced};
use crate::verbs::fields::reading;
use crate::verbs::{map_if, transform};

traced! {
    #[derive(Clone)]
    struct Pluck {
        value: Callable,
        key: Option<Callable>,
    }
}

impl Stage for Pluck {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let value = input.invoke(Some(&self.value), &entry)?;
        let key = self.key.as_ref().map_or(Ok(Value::NULL), |key| input.invoke(Some(key), &entry))?;
        Ok(Some(Entry::new(key, value)))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let keyed = input.keyed;
        input.select_ahead(Some(&self.value), most, &mut |batch, values| match &self.key {
            Some(key) => batch
                .select(Some(key), keyed, &mut |batch, keys| sink(Batch { keys, ..batch.of_values(values) })),
            None => sink(batch.of_values(values)),
        })
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn pluck(field: StringOrArray, keyField: Option<StringOrArray> = null) -> Object as ListOrMap {
            let value = reading::callback(field.0, 1)?;
            let key = keyField.map(|field| reading::callback(field.0, 2)).transpose()?;
            transform(&this, map_if(key.is_some()), Pluck { value, key })?
        }
    }
}
