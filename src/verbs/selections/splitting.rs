//! Verbs whose results share one pass over the source.

use crate::collection::contents::pair;
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{AnyCollection, Builder, Entry, Input, Mutability, Reader, ResultClass, Stage};
use crate::engine::code::Peeked;
use crate::engine::{
    Array, Callable, Error, Method, Object, Result, RunCell, Shared, Trace, Tracer, Vec, check_stack,
    methods, traced, vec_with,
};
use crate::verbs::with_input;

enum Splitter {
    Partition(Callable),
    Unzip,
    /// Everything goes to the first side.
    Remember,
}

impl Trace for Splitter {
    fn trace(&self, tracer: &mut Tracer) {
        if let Splitter::Partition(callback) = self {
            callback.trace(tracer);
        }
    }
}

impl Splitter {
    /// Passes what the entry adds to each side, 0 or 1, to `give`.
    #[inline]
    fn split(
        &self,
        input: &Input,
        entry: Entry,
        mut give: impl FnMut(usize, Entry) -> Result<()>,
    ) -> Result<()> {
        match self {
            Splitter::Partition(callback) => {
                return give(usize::from(!input.invoke(Some(callback), &entry)?.is_truthy()), entry);
            }
            Splitter::Remember => return give(0, entry),
            Splitter::Unzip => {}
        }
        let not_a_pair = || {
            Error::Type(format!("unzip() needs Pairs or lists of two, {} given", entry.value.debug_type()))
        };
        let (first, second) = pair::unpack(&entry.value).ok_or_else(not_a_pair)?;
        give(0, Entry::of(first))?;
        give(1, Entry::of(second))
    }
}

traced! {
    /// What two lazy halves share. It keeps what it has read, so the source is read once however
    /// the halves are, and no further than either has asked.
    struct Fork {
        receiver: AnyCollection,
        splitter: Splitter,
        reader: Option<Reader>,
        sides: (Vec<Entry>, Vec<Entry>),
    }
}

impl Fork {
    fn entry(&mut self, side: usize, position: usize) -> Result<Option<Entry>> {
        loop {
            if let Some(entry) = [&self.sides.0, &self.sides.1][side].get(position) {
                return Ok(Some(entry.clone()));
            }
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(thrown) => {
                    // An entry may have been lost, so the next read starts over.
                    (self.reader, self.sides) = (None, (vec_with(0), vec_with(0)));
                    return Err(thrown);
                }
            }
        }
    }

    fn advance(&mut self) -> Result<bool> {
        let reader = match &mut self.reader {
            Some(reader) => reader,
            closed => closed.insert(self.receiver.reader()?),
        };
        let mut input = Input::new(reader, self.receiver.is_keyed());
        let Some(entry) = input.next()? else { return Ok(false) };
        self.splitter.split(&input, entry, |side, entry| {
            [&mut self.sides.0, &mut self.sides.1][side].push(entry);
            Ok(())
        })?;
        Ok(true)
    }
}

traced! {
    #[derive(Clone)]
    struct Branch {
        fork: Shared<RunCell<Fork>>,
        side: usize,
        position: usize,
    }
}

impl Stage for Branch {
    fn next(&mut self, _: &mut Input) -> Result<Option<Entry>> {
        check_stack()?;
        let entry = self.fork.run(|fork| fork.entry(self.side, self.position))?;
        self.position += usize::from(entry.is_some());
        Ok(entry)
    }
}

impl Fork {
    fn shared(receiver: &AnyCollection, splitter: Splitter) -> Shared<RunCell<Fork>> {
        Shared::new(RunCell::new(Fork {
            receiver: receiver.clone(),
            splitter,
            reader: None,
            sides: (vec_with(0), vec_with(0)),
        }))
    }
}

fn branch(
    receiver: &AnyCollection,
    fork: &Shared<RunCell<Fork>>,
    side: usize,
    result_class: ResultClass,
) -> Result<Object> {
    let keyed = result_class == ResultClass::Same && receiver.is_keyed();
    let lazy = Lazy::through(Origin::Nothing, false, Branch { fork: fork.clone(), side, position: 0 }, keyed);
    if result_class == ResultClass::Same { receiver.adopt_lazy(lazy) } else { Ok(lazy.into_object()) }
}

/// `remember()`, on a lazy receiver.
pub fn remembered(receiver: &AnyCollection) -> Result<Object> {
    branch(receiver, &Fork::shared(receiver, Splitter::Remember), 0, ResultClass::Same)
}

fn split(receiver: &AnyCollection, splitter: Splitter, result_class: ResultClass) -> Result<Array> {
    if receiver.mutability() == Mutability::Lazy {
        let fork = Fork::shared(receiver, splitter);
        return Ok(Array::pair(
            branch(receiver, &fork, 0, result_class)?.into(),
            branch(receiver, &fork, 1, result_class)?.into(),
        ));
    }
    let mut sides = [(); 2]
        .map(|()| if result_class == ResultClass::Same { receiver.builder(0) } else { Builder::list(0) });
    with_input(receiver, |input| {
        if let Splitter::Partition(callback) = &splitter {
            let is_quiet = |result: Peeked| result.truth().is_some();
            return input.visit(Some(callback), is_quiet, |entry, result| {
                sides[usize::from(!result.is_truthy())].push(entry).map(|()| true)
            });
        }
        while let Some(entry) = input.next()? {
            splitter.split(input, entry, |side, entry| sides[side].push(entry))?;
        }
        Ok(())
    })?;
    let [first, second] = sides.map(Builder::finish);
    Ok(Array::pair(
        receiver.deliver(first, result_class)?.into(),
        receiver.deliver(second, result_class)?.into(),
    ))
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn partition(callback: Callable) -> Array {
            split(&this, Splitter::Partition(callback), ResultClass::Same)?
        }

        fn unzip() -> Array {
            split(&this, Splitter::Unzip, ResultClass::List)?
        }
    }
}
