//! Verbs whose results share one pass over the source.

use crate::collection::contents::pair;
use crate::collection::stream::pipeline::{Input, Lazy, Origin, Stage};
use crate::collection::{Builder, Entry, Nature, Reader, Subject, Yields};
use crate::engine::{
    Array, Callable, Error, Method, Object, Result, RunCell, Shared, Trace, Tracer, Vec, check_stack,
    methods, traced, vec_with,
};
use crate::verbs::reading;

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
                return give(usize::from(!input.call(callback, &entry)?.is_truthy()), entry);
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
        subject: Subject,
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
            closed => closed.insert(self.subject.reader()?),
        };
        let mut input = Input::new(reader, self.subject.is_keyed());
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
    fn shared(subject: &Subject, splitter: Splitter) -> Shared<RunCell<Fork>> {
        Shared::new(RunCell::new(Fork {
            subject: subject.clone(),
            splitter,
            reader: None,
            sides: (vec_with(0), vec_with(0)),
        }))
    }
}

fn branch(subject: &Subject, fork: &Shared<RunCell<Fork>>, side: usize, yields: Yields) -> Result<Object> {
    let keyed = yields == Yields::Same && subject.is_keyed();
    let lazy = Lazy::through(Origin::Nothing, false, Branch { fork: fork.clone(), side, position: 0 }, keyed);
    if yields == Yields::Same { subject.adopt_lazy(lazy) } else { Ok(lazy.into_object()) }
}

/// `remember()`, on a lazy subject.
pub fn remembered(subject: &Subject) -> Result<Object> {
    branch(subject, &Fork::shared(subject, Splitter::Remember), 0, Yields::Same)
}

fn split(subject: &Subject, splitter: Splitter, yields: Yields) -> Result<Array> {
    if subject.nature() == Nature::Lazy {
        let fork = Fork::shared(subject, splitter);
        return Ok(Array::pair(
            branch(subject, &fork, 0, yields)?.into(),
            branch(subject, &fork, 1, yields)?.into(),
        ));
    }
    let mut sides =
        [(); 2].map(|()| if yields == Yields::Same { subject.builder(0) } else { Builder::list(0) });
    reading(subject, |input| {
        while let Some(entry) = input.next()? {
            splitter.split(input, entry, |side, entry| sides[side].push(entry))?;
        }
        Ok(())
    })?;
    let [first, second] = sides.map(Builder::finish);
    Ok(Array::pair(subject.deliver(first, yields)?.into(), subject.deliver(second, yields)?.into()))
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: Subject;
        fn partition(callback: Callable) -> Array {
            split(&this, Splitter::Partition(callback), Yields::Same)?
        }

        fn unzip() -> Array {
            split(&this, Splitter::Unzip, Yields::List)?
        }
    }
}
