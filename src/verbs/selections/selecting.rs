//! Verbs that keep some of the entries, in their order.

use crate::collection::{
    AnyCollection, Collection, Entry, HashedSet, Input, Reader, ResultClass, Scratch, Stage,
};
use crate::engine::{Callable, Iterable, Method, Object, Result, Value, methods, traced};
use crate::verbs::selections::slicing::picked;
use crate::verbs::{new_set, transform};

traced! {
    /// Keeps the entries for which the callback's truth is `keeps`.
    #[derive(Clone)]
    pub struct Filter {
        pub callback: Option<Callable>,
        pub keeps: bool,
    }
}

impl Stage for Filter {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while let Some(entry) = input.next()? {
            if input.select(&self.callback, &entry)?.is_truthy() == self.keeps {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    /// What goes unused is given back, and costs less than growing would.
    fn expected_len(&self, input_len: usize) -> usize {
        input_len / 2
    }
}

traced! {
    #[derive(Clone)]
    struct While {
        /// Gone once it has said no.
        callback: Option<Callable>,
        takes: bool,
    }
}

impl Stage for While {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while let Some(callback) = &self.callback {
            let Some(entry) = input.next()? else { return Ok(None) };
            let holds = input.call(callback, &entry)?.is_truthy();
            if !holds {
                self.callback = None;
            }
            if holds == self.takes {
                return Ok(Some(entry));
            }
        }
        if self.takes { Ok(None) } else { input.next() }
    }
}

traced! {
    #[derive(Clone)]
    struct Unique {
        by: Option<Callable>,
        seen: Scratch<Collection<HashedSet>>,
    }
}

impl Stage for Unique {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let seen = self.seen.get_or_make(|| Ok(new_set()))?;
        while let Some(entry) = input.next()? {
            if seen.put_if_absent(&input.select(&self.by, &entry)?)? {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }
}

traced! {
    /// Keeps the entries that are among some values, or those that are not.
    #[derive(Clone)]
    pub struct Among {
        values: Value,
        by: Option<Callable>,
        keeps: bool,
        by_key: bool,
        /// It may have its own idea of a key or a value.
        receiver: AnyCollection,
        members: Scratch<Collection<HashedSet>>,
    }
}

impl Among {
    pub fn new(receiver: &AnyCollection, values: &Value, by: Option<Callable>, keeps: bool) -> Self {
        Self {
            values: values.read(),
            by,
            keeps,
            by_key: false,
            receiver: receiver.clone(),
            members: Scratch::default(),
        }
    }
}

impl Stage for Among {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let identify =
            |value: &Value| self.by.as_ref().map_or_else(|| Ok(value.read()), |by| by.call([value]));
        let members = self.members.get_or_make(|| {
            let (members, mut reader) = (new_set(), Reader::open(&self.values, false)?);
            while let Some(Entry { value, .. }) = reader.next()? {
                let value =
                    if self.by_key { self.receiver.own_key(value)? } else { self.receiver.own_value(&value) };
                members.put(identify(&value)?, Value::NULL)?;
            }
            Ok(members)
        })?;
        while let Some(entry) = input.next()? {
            if members.has(&identify(if self.by_key { &entry.key } else { &entry.value })?)? == self.keeps {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }
}

/// A map is asked for each key, so that a few cost little however large it is.
fn only_keys(receiver: &AnyCollection, keys: &Value, by: Option<Callable>) -> Result<Object> {
    match receiver.by_key().filter(|_| by.is_none()) {
        Some(map) => {
            let (entries, positions) = map.positions_of(&Reader::list_of(keys)?)?;
            receiver.deliver(picked(receiver, entries, positions)?, ResultClass::Same)
        }
        None => transform(
            receiver,
            ResultClass::Same,
            Among { by_key: true, ..Among::new(receiver, keys, by, true) },
        ),
    }
}

pub fn methods(keyed: bool) -> Vec<Method> {
    let mut all = methods! { this: AnyCollection;
        fn reject(callback: Callable) -> Object as Same {
            transform(&this, ResultClass::Same, Filter { callback: Some(callback), keeps: false })?
        }

        fn takeWhile(callback: Callable) -> Object as Same {
            transform(&this, ResultClass::Same, While { callback: Some(callback), takes: true })?
        }

        fn dropWhile(callback: Callable) -> Object as Same {
            transform(&this, ResultClass::Same, While { callback: Some(callback), takes: false })?
        }

        fn unique(by: Option<Callable> = null) -> Object as Same {
            transform(&this, ResultClass::Same, Unique { by, seen: Scratch::default() })?
        }

        fn only(values: Iterable, by: Option<Callable> = null) -> Object as Same {
            transform(&this, ResultClass::Same, Among::new(&this, &values, by, true))?
        }

        fn except(values: Iterable, by: Option<Callable> = null) -> Object as Same {
            transform(&this, ResultClass::Same, Among::new(&this, &values, by, false))?
        }
    };
    if keyed {
        all.extend(methods! { this: AnyCollection;
            fn onlyKeys(keys: Iterable, by: Option<Callable> = null) -> Object as Same {
                only_keys(&this, &keys, by)?
            }

            fn exceptKeys(keys: Iterable, by: Option<Callable> = null) -> Object as Same {
                transform(&this, ResultClass::Same, Among { by_key: true, ..Among::new(&this, &keys, by, false) })?
            }
        });
    }
    all
}
