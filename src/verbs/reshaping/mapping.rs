//! Verbs that make other entries from the ones they read.

use crate::collection::{AnyCollection, Batch, Entry, Input, Reader, ResultClass, Scratch, Sink, Stage};
use crate::engine::{ArrayKey, Callable, Class, Error, Method, Object, Result, Value, methods, traced};
use crate::verbs::nested::paths;
use crate::verbs::{map_if, transform};

traced! {
    /// Replaces values and keeps keys.
    #[derive(Clone)]
    pub struct MapValues {
        pub callback: Callable,
    }
}

impl Stage for MapValues {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(entry) = input.next()? else { return Ok(None) };
        let value = input.call(&self.callback, &entry)?;
        Ok(Some(if input.keyed { entry.with_value(value) } else { Entry::of(value) }))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let keyed = input.keyed;
        input.select_ahead(Some(&self.callback), most, &mut |batch, values| {
            sink(if keyed { Batch { values, ..batch } } else { batch.of_values(values) })
        })
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

traced! {
    #[derive(Clone)]
    struct FlatMap {
        callback: Callable,
        inner: Scratch<Reader>,
    }
}

impl Stage for FlatMap {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        loop {
            if let Some(inner) = &mut self.inner.state
                && let Some(entry) = inner.next()?
            {
                return Ok(Some(Entry::of(entry.value)));
            }
            let Some(entry) = input.next()? else { return Ok(None) };
            let values = input.invoke(Some(&self.callback), &entry)?;
            if !values.is_iterable() {
                return Err(Error::Type(format!(
                    "The callback of flatMap() must return an iterable, {} returned",
                    values.debug_type()
                ))
                .into());
            }
            self.inner.state = Some(Reader::peek(&values)?);
        }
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

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn flatMap(callback: Callable) -> Object as List {
            transform(&this, ResultClass::List, FlatMap { callback, inner: Scratch::default() })?
        }

        fn column(field: ArrayKey, keyField: Option<ArrayKey> = null) -> Object as ListOrMap {
            let column = Column::new(field, keyField);
            transform(&this, map_if(column.is_keyed()), column)?
        }

        fn mapInto(class: Class) -> Object as MapIfKeyed {
            transform(&this, map_if(this.is_keyed()), MapInto { class })?
        }
    }
}
