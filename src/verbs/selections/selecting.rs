//! Verbs that keep some of the entries, in their order.

use crate::collection::stream::batch::{simple_key, suits_batches};
use crate::collection::{
    AnyCollection, Batch, Collection, Entry, HashedSet, Input, Reader, ResultClass, Scratch, Sink, Stage,
};
use crate::engine::{Callable, Iterable, Method, Object, Result, Value, methods, traced};
use crate::expression::Evaluate;
use crate::store::lanes::Lanes;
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
            if input.select(self.callback.as_ref(), &entry)?.is_truthy() == self.keeps {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    #[inline]
    fn next_skipping(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        if !suits_batches(self.callback.as_ref()) {
            return self.next(input);
        }
        input.find(self.callback.as_ref(), self.keeps, &mut { usize::MAX })
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        input.test_ahead(self.callback.as_ref(), self.keeps, most, &mut |batch, lanes| {
            sink(Batch { lanes, ..batch })
        })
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
        let Some(callback) = &self.callback else { return if self.takes { Ok(None) } else { input.next() } };
        if !self.takes {
            let first = input.find(Some(callback), false, &mut { usize::MAX })?;
            self.callback.take_if(|_| first.is_some());
            return Ok(first);
        }
        let Some(entry) = input.next()? else { return Ok(None) };
        let holds = input.call(callback, &entry)?.is_truthy();
        self.callback.take_if(|_| !holds);
        Ok(holds.then_some(entry))
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        match (&self.callback, self.takes) {
            (Some(callback), true) => input.test_ahead(Some(callback), false, most, &mut |batch, failing| {
                sink(batch.before(failing.first().unwrap_or(batch.len)))
            }),
            (None, false) => input.ahead(most, sink),
            _ => 0,
        }
    }
}

traced! {
    #[derive(Clone)]
    struct Unique {
        by: Option<Callable>,
        /// If not, it keeps the others.
        keeps_first: bool,
        seen: Scratch<Collection<HashedSet>>,
    }
}

impl Stage for Unique {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let seen = self.seen.get_or_make(|| Ok(new_set()))?;
        while let Some(entry) = input.next()? {
            if seen.put_if_absent(&input.invoke(self.by.as_ref(), &entry)?)? == self.keeps_first {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let Some(seen) = &self.seen.state else { return 0 };
        input.select_ahead(self.by.as_ref(), most, &mut |batch, keys| {
            let mut lanes = Lanes::NONE;
            let len = batch.each(|lane| {
                seen.put_if_absent(&simple_key(keys.get(lane))?)
                    .ok()
                    .map(|is_new| lanes.insert_if(lane, is_new))
            });
            let batch = batch.before(len);
            let taken =
                sink(Batch { lanes: if self.keeps_first { lanes } else { batch.lanes - lanes }, ..batch });
            (lanes - Lanes::below(taken)).each(|lane| drop(seen.take(&keys.get(lane).to_value())));
            taken
        })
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
            |value: &Value| self.by.as_ref().map_or_else(|| Ok(value.read()), |by| by.invoke([value]));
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

    fn ahead(&mut self, input: &mut Input, most: usize, sink: Sink) -> usize {
        let Some(members) = self.members.state.as_ref().filter(|_| suits_batches(self.by.as_ref())) else {
            return 0;
        };
        input.ahead(most, &mut |batch| {
            let compared = batch.of_values(if self.by_key { batch.keys } else { batch.values });
            compared.select(self.by.as_ref(), false, &mut |evaluated, keys| {
                let mut lanes = Lanes::NONE;
                let len = evaluated.each(|lane| {
                    members
                        .has(&simple_key(keys.get(lane))?)
                        .ok()
                        .map(|has| lanes.insert_if(lane, has == self.keeps))
                });
                sink(Batch { lanes, ..batch.before(len) })
            })
        })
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
            transform(&this, ResultClass::Same, Unique { by, keeps_first: true, seen: Scratch::default() })?
        }

        fn duplicates(by: Option<Callable> = null) -> Object as Same {
            transform(&this, ResultClass::Same, Unique { by, keeps_first: false, seen: Scratch::default() })?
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
