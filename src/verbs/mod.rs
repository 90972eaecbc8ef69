//! Each operation, written once for every class that offers it, eager or lazy.
//!
//! A verb that gives a collection is a [`Stage`], or a [`Whole`] if it must see everything first.
//! An eager receiver runs it at once; a lazy one adds it to its chain.
//!
//! Return types that depend on the class are written `@list`, `@same` and so on, and are filled
//! in by `classes::results`.

pub mod answers;
pub mod nested;
pub mod reshaping;
pub mod selections;

use crate::collection::stream::pipeline::{Input, Lazy, Scratch, Stage};
use crate::collection::{
    Builder, Built, Collection, Entry, Kind, MapTable, Nature, Reader, SetTable, Stored, Subject, Yields,
};
use crate::engine::{Error, Method, Object, Result, Trace, traced};

/// The verbs of every class in the vocabulary, other than those of ext-ds and `page()` and `cursor()`.
pub fn vocabulary(keyed: bool) -> Vec<Method> {
    let mut all = [
        crate::verbs::answers::searching::methods(keyed),
        crate::verbs::selections::selecting::methods(keyed),
        crate::verbs::selections::reordering::methods(keyed),
        crate::verbs::reshaping::grouping::methods(),
        crate::verbs::selections::splitting::methods(),
        crate::verbs::reshaping::mapping::methods(),
        crate::verbs::nested::flatten::methods(),
        crate::verbs::answers::flow::methods(),
    ]
    .concat();
    if keyed {
        all.extend(
            [
                crate::verbs::nested::levels::methods(),
                crate::verbs::nested::overlay::methods(),
                crate::verbs::nested::dotted::methods(),
                crate::verbs::nested::paths::reading(),
            ]
            .concat(),
        );
    }
    all
}

/// A size or step, which must be at least `least`.
pub fn at_least(least: usize, given: i64, position: u32) -> Result<usize> {
    let requirement = if least == 0 { "be greater than or equal to 0" } else { "be greater than 0" };
    usize::try_from(given)
        .ok()
        .filter(|&given| given >= least)
        .ok_or_else(|| Error::argument(position, requirement))
}

/// Applies a stage to the subject.
#[inline]
pub fn transform(subject: &Subject, yields: Yields, mut stage: impl Stage) -> Result<Object> {
    if subject.nature() == Nature::Lazy {
        return chain(subject, yields, stage);
    }
    let mut reader = subject.reader()?;
    let room = stage.expected_len(reader.remaining().unwrap_or(0));
    let mut input = Input::new(&mut reader, subject.is_keyed());
    let built = if yields == Yields::Map {
        let map = new_map();
        while let Some(entry) = stage.next(&mut input)? {
            map.put(entry.key, entry.value)?;
        }
        map.into()
    } else {
        let mut builder = if yields == Yields::List { Builder::list(room) } else { subject.builder(room) };
        while let Some(entry) = stage.next(&mut input)? {
            builder.push(entry)?;
        }
        builder.finish()
    };
    drop(reader);
    subject.deliver(built, yields)
}

fn chain(subject: &Subject, yields: Yields, stage: impl Stage) -> Result<Object> {
    let keyed = yields == Yields::Map || yields != Yields::List && subject.is_keyed();
    let lazy = Lazy::through(subject.origin()?, subject.is_keyed(), stage, keyed);
    if matches!(yields, Yields::Same | Yields::Reordered) {
        subject.adopt_lazy(lazy)
    } else {
        Ok(lazy.into_object())
    }
}

/// A verb that reads all its input before it gives anything.
pub trait Whole: Trace + Clone + 'static {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built>;
}

pub fn gather(subject: &Subject, yields: Yields, verb: impl Whole) -> Result<Object> {
    if subject.nature() == Nature::Lazy {
        return chain(
            subject,
            yields,
            Deferred { verb, subject: subject.clone(), output: Scratch::default() },
        );
    }
    let built = reading(subject, |input| verb.run(input, subject))?;
    subject.deliver(built, yields)
}

traced! {
    #[derive(Clone)]
    struct Deferred<W> {
        verb: W,
        subject: Subject,
        output: Scratch<Stored>,
    }
}

impl<W: Whole> Stage for Deferred<W> {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        Ok(self.output.get_or_make(|| self.verb.run(input, &self.subject).map(Stored::from))?.next())
    }
}

/// Reads the subject now, for a verb whose result is not a collection.
#[inline]
pub fn reading<R>(subject: &Subject, body: impl FnOnce(&mut Input) -> Result<R>) -> Result<R> {
    body(&mut Input::new(&mut subject.reader()?, subject.is_keyed()))
}

/// Reads all the input into a map, in which the last of equal keys wins.
pub fn collect_map(input: &mut Input) -> Result<Collection<MapTable>> {
    Reader::from(input.gather()?).collect_map()
}

/// A map with no object, and so no rules, for a verb to fill.
pub fn new_map() -> Collection<MapTable> {
    Collection::empty(Kind::Map)
}

pub fn new_set() -> Collection<SetTable> {
    Collection::empty(Kind::Set)
}
