//! Running a verb on any receiver.
//!
//! A verb that gives a collection is a [`Stage`], or a [`WholeInputVerb`] if it must see everything first.
//! An eager receiver runs it at once; a lazy one adds it to its chain.

use crate::collection::stream::batch::{WORTH_A_BATCH, alternate, is_quiet_key, offered};
use crate::collection::stream::pipeline::Lazy;
use crate::collection::{
    AnyCollection, Builder, Collection, Entry, HashedMap, HashedSet, Input, Kind, Mutability, PlainContents,
    Reader, ResultClass, Scratch, Sink, SnapshotReader, Stage,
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
    let (reader, keyed) = (receiver.reader()?, receiver.is_keyed());
    let room = stage.expected_len(reader.remaining().unwrap_or(0));
    let plain = if result_class == ResultClass::Map {
        run(&mut stage, reader, keyed, new_map())?.into()
    } else {
        let builder =
            if result_class == ResultClass::List { Builder::list(room) } else { receiver.builder(room) };
        build(&mut stage, reader, keyed, builder)?
    };
    receiver.deliver(plain, result_class)
}

/// Gathers all that a stage gives.
#[inline(always)]
pub fn build(stage: &mut impl Stage, reader: Reader, keyed: bool, builder: Builder) -> Result<PlainContents> {
    Ok(run(stage, reader, keyed, builder)?.finish())
}

/// Where an eager verb puts what its stage gives.
trait Output {
    fn push(&mut self, entry: Entry) -> Result<()>;
    /// See `offered`.
    fn push_batch(&mut self, offer: impl FnOnce(Sink) -> usize) -> Result<Option<usize>>;
}

impl Output for Builder {
    #[inline(always)]
    fn push(&mut self, entry: Entry) -> Result<()> {
        self.push(entry)
    }

    fn push_batch(&mut self, offer: impl FnOnce(Sink) -> usize) -> Result<Option<usize>> {
        self.push_batch(offer)
    }
}

/// The last of equal keys wins.
impl Output for Collection<HashedMap> {
    #[inline(always)]
    fn push(&mut self, entry: Entry) -> Result<()> {
        self.put(entry.key, entry.value)
    }

    fn push_batch(&mut self, offer: impl FnOnce(Sink) -> usize) -> Result<Option<usize>> {
        let mut entries = vec_with(0);
        let taken =
            offered(offer, |batch| batch.as_long_as(batch.keys, is_quiet_key).copy_into(&mut entries));
        entries.into_iter().try_for_each(|entry| self.push(entry)).map(|()| taken)
    }
}

/// Gives the output with all that the stage gives in it.
#[inline(always)]
fn run<O: Output>(stage: &mut impl Stage, mut reader: Reader, keyed: bool, mut output: O) -> Result<O> {
    if reader.remaining().is_none_or(|remaining| remaining >= WORTH_A_BATCH) {
        // Passed by value, so that the loop below can keep them in registers.
        let has_more;
        (reader, output, has_more) = run_in_batches(stage, reader, keyed, output)?;
        if !has_more {
            return Ok(output);
        }
    }
    let mut input = Input::new(&mut reader, keyed);
    while let Some(entry) = stage.next(&mut input)? {
        output.push(entry)?;
    }
    Ok(output)
}

#[inline(never)]
fn run_in_batches<S: Stage, O: Output>(
    stage: &mut S,
    mut reader: Reader,
    keyed: bool,
    mut output: O,
) -> Result<(Reader, O, bool)> {
    let has_more = alternate(
        &mut (stage, Input::new(&mut reader, keyed), &mut output),
        |(stage, input, output), most| output.push_batch(|sink| stage.ahead(input, most, sink)),
        |(stage, input, output)| {
            stage.next_skipping(input)?.map_or(Ok(false), |entry| output.push(entry).map(|()| true))
        },
    )?;
    Ok((reader, output, has_more))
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
