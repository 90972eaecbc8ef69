//! Running a verb on any receiver.
//!
//! A verb that gives a collection is a [`Stage`], or a [`WholeInputVerb`] if it must see everything first.
//! An eager receiver runs it at once; a lazy one adds it to its chain.

use crate::collection::stream::batch::is_quiet_key;
use crate::collection::stream::pipeline::Lazy;
use crate::collection::{
    AnyCollection, Builder, Collection, Entry, HashedMap, HashedSet, Input, Kind, Mutability, Pace,
    PlainContents, Reader, ResultClass, Scratch, SnapshotReader, Stage,
};
use crate::engine::{Error, Object, Result, Trace, traced, vec_with};

/// A size or step, which must be at least `least`.
pub fn at_least(least: usize, given: i64, position: u32) -> Result<usize> {
    let requirement = if least == 0 { "be greater than or equal to 0" } else { "be greater than 0" };
    usize::try_from(given)
        .ok()
        .filter(|&given| given >= least)
        .ok_or_else(|| Error::argument(position, requirement))
}

pub fn map_if(keyed: bool) -> ResultClass {
    if keyed { ResultClass::Map } else { ResultClass::List }
}

/// Applies a stage to the receiver.
#[inline]
pub fn transform(
    receiver: &AnyCollection,
    result_class: ResultClass,
    mut stage: impl Stage,
) -> Result<Object> {
    if receiver.mutability() == Mutability::Lazy {
        return chain(receiver, result_class, stage);
    }
    let mut reader = receiver.reader()?;
    let room = stage.expected_len(reader.remaining().unwrap_or(0));
    let mut input = Input::new(&mut reader, receiver.is_keyed());
    let plain = if result_class == ResultClass::Map {
        build_map(&mut stage, &mut input)?
    } else {
        let builder =
            if result_class == ResultClass::List { Builder::list(room) } else { receiver.builder(room) };
        build(&mut stage, &mut input, builder)?
    };
    drop(reader);
    receiver.deliver(plain, result_class)
}

/// Gathers all that a stage gives.
#[inline(always)]
pub fn build(stage: &mut impl Stage, input: &mut Input, mut builder: Builder) -> Result<PlainContents> {
    let mut pace = Pace::new(input.remaining());
    loop {
        pace.run(|most| builder.push_batch(|sink| stage.ahead(input, most, sink)))?;
        let Some(entry) = stage.next(input)? else { return Ok(builder.finish()) };
        builder.push(entry)?;
    }
}

/// Gathers all that a stage gives into a map, in which the last of equal keys wins.
#[inline(always)]
fn build_map(stage: &mut impl Stage, input: &mut Input) -> Result<PlainContents> {
    let (map, mut pace) = (new_map(), Pace::new(input.remaining()));
    loop {
        pace.run(|most| {
            let mut entries = vec_with(0);
            let taken = stage.ahead(input, most, &mut |batch| {
                batch.as_long_as(batch.keys, is_quiet_key).copy_into(&mut entries)
            });
            entries.into_iter().try_for_each(|entry| map.put(entry.key, entry.value)).map(|()| taken)
        })?;
        let Some(entry) = stage.next(input)? else { return Ok(map.into()) };
        map.put(entry.key, entry.value)?;
    }
}

fn chain(receiver: &AnyCollection, result_class: ResultClass, stage: impl Stage) -> Result<Object> {
    let keyed = result_class == ResultClass::Map || result_class != ResultClass::List && receiver.is_keyed();
    let lazy = Lazy::through(receiver.origin()?, receiver.is_keyed(), stage, keyed);
    if matches!(result_class, ResultClass::Same | ResultClass::Reordered) {
        receiver.adopt_lazy(lazy)
    } else {
        Ok(lazy.into_object())
    }
}

/// A verb that reads all its input before it gives anything.
pub trait WholeInputVerb: Trace + Clone + 'static {
    fn run(&self, input: &mut Input, receiver: &AnyCollection) -> Result<PlainContents>;
}

pub fn transform_whole(
    receiver: &AnyCollection,
    result_class: ResultClass,
    verb: impl WholeInputVerb,
) -> Result<Object> {
    if receiver.mutability() == Mutability::Lazy {
        return chain(
            receiver,
            result_class,
            Deferred { verb, receiver: receiver.clone(), output: Scratch::default() },
        );
    }
    let plain = with_input(receiver, |input| verb.run(input, receiver))?;
    receiver.deliver(plain, result_class)
}

traced! {
    #[derive(Clone)]
    struct Deferred<W> {
        verb: W,
        receiver: AnyCollection,
        output: Scratch<SnapshotReader>,
    }
}

impl<W: WholeInputVerb> Stage for Deferred<W> {
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        Ok(self.output.get_or_make(|| self.verb.run(input, &self.receiver).map(SnapshotReader::from))?.next())
    }
}

/// Reads the receiver now, for a verb whose result is not a collection.
#[inline]
pub fn with_input<R>(receiver: &AnyCollection, body: impl FnOnce(&mut Input) -> Result<R>) -> Result<R> {
    body(&mut Input::new(&mut receiver.reader()?, receiver.is_keyed()))
}

/// Reads all the input into a map, in which the last of equal keys wins.
pub fn collect_map(input: &mut Input) -> Result<Collection<HashedMap>> {
    Reader::from(input.gather()?).collect_map()
}

/// A map with no object, and so no rules, for a verb to fill.
pub fn new_map() -> Collection<HashedMap> {
    Collection::empty(Kind::Map)
}

pub fn new_set() -> Collection<HashedSet> {
    Collection::empty(Kind::Set)
}
