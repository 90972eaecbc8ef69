//! Verbs that make other entries from the ones they read.

use crate::collection::stream::batch::suits_batches;
use crate::collection::{AnyCollection, Batch, Entry, Input, ResultClass, Sink, Stage};
use crate::engine::{ArrayKey, Callable, Class, Method, Object, Result, Value, methods, traced};
use crate::verbs::nested::paths;
use crate::verbs::{map_if, transform};

traced! {
    /// Replaces values and keeps keys.
    #[derive(Clone)]
    pub struct MapValues {
        callback: Callable,
        passes_keys: bool,
    }
}

impl MapValues {
    #[inline(always)]
    pub fn new(callback: Callable) -> Self {
        Self { callback, passes_keys: true }
    }

    pub fn without_keys(callback: Callable) -> Self {
        Self { callback, passes_keys: false }
    }
}

impl Stage for MapValues {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let value = entry.select(Some(&self.callback), input.keyed && self.passes_keys)?;
        Ok(Some(if input.keyed { entry.with_value(value) } else { Entry::of(value) }))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let keyed = input.keyed;
        if !suits_batches(Some(&self.callback)) {
            return 0;
        }
        input.ahead(most, &mut |batch| {
            batch.select(Some(&self.callback), keyed && self.passes_keys, &mut |batch, values| {
                sink(if keyed { Batch { values, ..batch } } else { batch.of_values(values) })
            })
        })
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    #[derive(Clone)]
    pub struct Column {
        field: Value,
        key_field: Option<Value>,
    }
}

impl Column {
    pub fn new(field: ArrayKey, key_field: Option<ArrayKey>) -> Self {
        Self { field: field.0.read(), key_field: key_field.map(|field| field.0.read()) }
    }

    pub fn is_keyed(&self) -> bool {
        self.key_field.is_some()
    }
}

#[inline]
fn cell(row: &Value, field: &Value) -> Result<Option<Value>> {
    match (paths::child(row, field)?, row.as_object()) {
        (None, Some(object)) => object.public_property(&field.to_str()?),
        (found, _) => Ok(found),
    }
}

impl Stage for Column {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while let Some(Entry { value: row, .. }) = input.next()? {
            let Some(value) = cell(&row, &self.field)? else { continue };
            if let Some(key) =
                self.key_field.as_ref().map_or(Ok(Some(Value::NULL)), |field| cell(&row, field))?
            {
                return Ok(Some(Entry::new(key, value)));
            }
        }
        Ok(None)
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    #[derive(Clone)]
    struct MapInto {
        class: Class,
    }
}

impl Stage for MapInto {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let object = self.class.construct(std::slice::from_ref(&entry.value))?;
        Ok(Some(entry.with_value(object.into())))
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    /// The keys, or the values, of keyed entries.
    #[derive(Clone)]
    pub struct Half {
        pub keys: bool,
    }
}

impl Stage for Half {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        Ok(input.next()?.map(|entry| Entry::of(if self.keys { entry.key } else { entry.value })))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        input.ahead(most, &mut |batch| {
            sink(batch.of_values(if self.keys { batch.keys } else { batch.values }))
        })
    }
}

traced! {
    #[derive(Clone)]
    struct Index {
        position: usize,
    }
}

impl Stage for Index {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        self.position += 1;
        Ok(Some(Entry::new((self.position - 1).into(), entry.value)))
    }
}

pub fn methods(keyed: bool) -> std::vec::Vec<Method> {
    let mut all = methods! { this: AnyCollection;
        fn column(field: ArrayKey, keyField: Option<ArrayKey> = null) -> Object as ListOrMap {
            let column = Column::new(field, keyField);
            transform(&this, map_if(column.is_keyed()), column)?
        }

        fn mapInto(class: Class) -> Object as MapIfKeyed {
            transform(&this, map_if(this.is_keyed()), MapInto { class })?
        }
    };
    all.extend(match keyed {
        true => methods! { this: AnyCollection;
            fn mapValues(callback: Callable) -> Object as Builtin {
                transform(&this, ResultClass::Builtin, MapValues::without_keys(callback))?
            }
        },
        false => methods! { this: AnyCollection;
            fn indexed() -> Object as Map {
                transform(&this, ResultClass::Map, Index { position: 0 })?
            }
        },
    });
    all
}
