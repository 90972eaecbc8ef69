//! Verbs that keep some of the entries, in their order.

use crate::collection::stream::pipeline::{Input, Scratch, Stage};
use crate::collection::{Collection, Entry, Nature, Reader, SetTable, Subject, Yields};
use crate::engine::{Callable, Iterable, Method, Object, Result, Value, Zend, methods, traced};
use crate::store::buffer::Buffer;
use crate::verbs::answers::totals as basics;
use crate::verbs::answers::totals::Filter;
use crate::verbs::{at_least, new_set, transform};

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
    /// Skips `skip`, gives one, skips `gap`, gives one ... at most `count` times.
    #[derive(Clone)]
    struct Stride {
        skip: usize,
        gap: usize,
        count: usize,
    }
}

impl Stage for Stride {
    #[inline]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let Some(rest) = self.count.checked_sub(1) else { return Ok(None) };
        self.count = rest;
        let skip = std::mem::replace(&mut self.skip, self.gap);
        if skip > 0 && input.skip(skip)? < skip { Ok(None) } else { input.next() }
    }
}

traced! {
    /// Holds back the last `count` entries, and gives either those or the others.
    #[derive(Clone)]
    struct Tail {
        count: usize,
        gives_tail: bool,
        held: Buffer<Entry, Zend>,
        is_exhausted: bool,
    }
}

impl Stage for Tail {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        while !self.is_exhausted {
            match input.next()? {
                Some(entry) => self.held.push_back(entry),
                None => self.is_exhausted = true,
            }
            let passed = if self.held.len() > self.count { self.held.pop_front() } else { None };
            if passed.is_some() && !self.gives_tail {
                return Ok(passed);
            }
        }
        Ok(if self.gives_tail { self.held.pop_front() } else { None })
    }
}

/// As `array_slice()`. A lazy collection holds back only as many entries as a negative bound needs.
pub fn slice(subject: &Subject, index: i64, length: Option<i64>) -> Result<Object> {
    if subject.nature() != Nature::Lazy {
        return subject.deliver(basics::slice(subject, index, length)?, Yields::Same);
    }
    let tail = |count: i64, gives_tail| Tail {
        count: count.unsigned_abs() as usize,
        gives_tail,
        held: Buffer::new(),
        is_exhausted: false,
    };
    let stride = |skip: i64, count: i64| Stride { skip: skip as usize, gap: 0, count: count as usize };
    let from = |object| Subject { object };
    match (index, length.unwrap_or(i64::MAX)) {
        (0.., length @ 0..) => transform(subject, Yields::Same, stride(index, length)),
        (0, length) => transform(subject, Yields::Same, tail(length, false)),
        (_, i64::MAX) => transform(subject, Yields::Same, tail(index, true)),
        _ => slice(&from(slice(subject, index, None)?), 0, length),
    }
}

traced! {
    #[derive(Clone)]
    struct Unique {
        by: Option<Callable>,
        seen: Scratch<Collection<SetTable>>,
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
        subject: Subject,
        members: Scratch<Collection<SetTable>>,
    }
}

impl Among {
    pub fn new(subject: &Subject, values: &Value, by: Option<Callable>, keeps: bool) -> Self {
        Self {
            values: values.read(),
            by,
            keeps,
            by_key: false,
            subject: subject.clone(),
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
                    if self.by_key { self.subject.own_key(value)? } else { self.subject.own_value(&value) };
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
fn only_keys(subject: &Subject, keys: &Value, by: Option<Callable>) -> Result<Object> {
    match subject.by_key().filter(|_| by.is_none()) {
        Some(map) => {
            let (entries, positions) = map.positions_of(&Reader::list_of(keys)?)?;
            subject.deliver(basics::picked(subject, entries, positions)?, Yields::Same)
        }
        None => {
            transform(subject, Yields::Same, Among { by_key: true, ..Among::new(subject, keys, by, true) })
        }
    }
}

pub fn methods(keyed: bool) -> Vec<Method> {
    let mut all = methods! { this: Subject;
        fn reject(callback: Callable) -> Object as "@same" {
            transform(&this, Yields::Same, Filter { callback: Some(callback), keeps: false })?
        }

        fn takeWhile(callback: Callable) -> Object as "@same" {
            transform(&this, Yields::Same, While { callback: Some(callback), takes: true })?
        }

        fn dropWhile(callback: Callable) -> Object as "@same" {
            transform(&this, Yields::Same, While { callback: Some(callback), takes: false })?
        }

        fn take(count: i64) -> Object as "@same" {
            if count < 0 { slice(&this, count, None) } else { slice(&this, 0, Some(count)) }?
        }

        fn drop(count: i64) -> Object as "@same" {
            if count < 0 { slice(&this, 0, Some(count)) } else { slice(&this, count, None) }?
        }

        fn nth(step: i64, offset: i64 = 0) -> Object as "@same" {
            let stride = Stride { gap: at_least(1, step, 1)? - 1, skip: at_least(0, offset, 2)?, count: usize::MAX };
            transform(&this, Yields::Same, stride)?
        }

        fn unique(by: Option<Callable> = null) -> Object as "@same" {
            transform(&this, Yields::Same, Unique { by, seen: Scratch::default() })?
        }

        fn only(values: Iterable, by: Option<Callable> = null) -> Object as "@same" {
            transform(&this, Yields::Same, Among::new(&this, &values, by, true))?
        }

        fn except(values: Iterable, by: Option<Callable> = null) -> Object as "@same" {
            transform(&this, Yields::Same, Among::new(&this, &values, by, false))?
        }
    };
    if keyed {
        all.extend(methods! { this: Subject;
            fn onlyKeys(keys: Iterable, by: Option<Callable> = null) -> Object as "@same" {
                only_keys(&this, &keys, by)?
            }

            fn exceptKeys(keys: Iterable, by: Option<Callable> = null) -> Object as "@same" {
                transform(&this, Yields::Same, Among { by_key: true, ..Among::new(&this, &keys, by, false) })?
            }
        });
    }
    all
}
