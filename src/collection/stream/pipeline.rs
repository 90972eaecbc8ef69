//! Lazy collections: a source, and a chain of stages that each pull from the one before.

use std::cell::OnceCell;

use crate::collection::stream::stage::StageLink;
use crate::collection::{Entry, Input, LiveSource, Reader, Sink, SnapshotReader, Stage};
use crate::engine::{
    Array, Box, Callable, Error, Handle, Instance, Native, NativeClass, Object, Result, Trace, Tracer, Value,
    Vec, Zend, check_stack, is_stack_low, traced, vec_of, vec_with,
};

pub static LAZY: NativeClass<Lazy> = NativeClass::new("Ds\\Lazy", false);
pub static LAZY_MAP: NativeClass<Lazy> = NativeClass::new("Ds\\LazyMap", true);

#[derive(Clone)]
pub enum Origin {
    /// For a stage that makes its own entries.
    Nothing,
    Snapshot(SnapshotReader),
    Iterable(Value),
    /// A closure that returns an iterable.
    Factory(Callable),
    /// An object with a `getIterator()` method.
    Aggregate(Object),
    Upstream(Handle<Lazy>),
    /// One and then the other.
    Joined(Box<(Origin, Origin)>),
}

impl Trace for Origin {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Origin::Nothing => {}
            Origin::Snapshot(stored) => stored.trace(tracer),
            Origin::Iterable(iterable) => iterable.trace(tracer),
            Origin::Factory(factory) => factory.trace(tracer),
            Origin::Aggregate(object) => object.trace(tracer),
            Origin::Upstream(lazy) => lazy.trace(tracer),
            Origin::Joined(halves) => halves.trace(tracer),
        }
    }
}

impl Origin {
    pub fn open(&self, keyed: bool) -> Result<Reader> {
        let open_result = |iterable: Value, from: &str| match iterable.is_iterable() {
            true => Reader::open(&iterable, keyed),
            false => Err(Error::Type(format!(
                "{from} must return an iterable, {} returned",
                iterable.debug_type()
            ))
            .into()),
        };
        match self {
            Origin::Nothing => Ok(Array::empty().into()),
            Origin::Snapshot(stored) => Ok(stored.clone().into()),
            Origin::Iterable(iterable) => Reader::open(iterable, keyed),
            Origin::Factory(factory) => open_result(factory.call([])?, "The source of a lazy collection"),
            Origin::Aggregate(object) => open_result(object.call("getiterator", [])?, "getIterator()"),
            Origin::Upstream(lazy) => lazy.open(),
            Origin::Joined(_) => {
                Ok(Reader::live(Succession { current: None, waiting: vec_of([self.clone()]), keyed }))
            }
        }
    }

    /// This, and then an iterable.
    pub fn followed_by(self, iterable: &Value, keyed: bool) -> Origin {
        let is_alike = |lazy: &&Instance<Lazy>| lazy.keyed == keyed && !lazy.class().overrides("getiterator");
        let next = match Instance::<Lazy>::of(iterable).filter(is_alike) {
            Some(lazy) => Origin::Upstream(lazy.into()),
            None => Origin::Iterable(iterable.read()),
        };
        Origin::Joined(Box::new_in((self, next), Zend))
    }
}

traced! {
    /// Reads joined origins flat, so that an entry's way is short however many were merged, and in whichever order.
    struct Succession {
        current: Option<Reader>,
        /// The last is the next.
        waiting: Vec<Origin>,
        keyed: bool,
    }
}

impl LiveSource for Succession {
    fn next(&mut self) -> Result<Option<Entry>> {
        if is_stack_low() {
            return Err(Error::ChainTooLong.into());
        }
        loop {
            if let Some(entry) = self.current.as_mut().map(Reader::next).transpose()?.flatten() {
                return Ok(Some(entry));
            }
            self.current = None;
            match self.waiting.pop() {
                None => return Ok(None),
                Some(Origin::Joined(halves)) => {
                    let (first, second) = Box::into_inner(halves);
                    self.waiting.extend([second, first]);
                }
                Some(Origin::Upstream(lazy)) => match lazy.recipe.get() {
                    Some(Recipe { origin, link: None }) => self.waiting.push(origin.clone()),
                    _ => self.current = Some(lazy.open()?),
                },
                Some(origin) => self.current = Some(origin.open(self.keyed)?),
            }
        }
    }

    fn ahead(&mut self, most: usize, sink: Sink) -> usize {
        self.current
            .as_mut()
            .filter(|_| !is_stack_low())
            .map_or(0, |current| current.ahead(most, self.keyed, sink))
    }
}

traced! {
    #[derive(Clone)]
    struct Recipe {
        origin: Origin,
        link: Option<StageLink>,
    }
}

/// The state of Lazy and LazyMap: how to produce entries, but never a position in them.
#[derive(Clone)]
pub struct Lazy {
    pub keyed: bool,
    recipe: OnceCell<Recipe>,
}

impl Lazy {
    pub fn over(origin: Origin, keyed: bool) -> Lazy {
        Lazy { keyed, recipe: Recipe { origin, link: None }.into() }
    }

    pub fn through(origin: Origin, input_is_keyed: bool, stage: impl Stage, keyed: bool) -> Lazy {
        let link = StageLink::new(stage, input_is_keyed);
        Lazy { keyed, recipe: Recipe { origin, link: Some(link) }.into() }
    }

    /// Wraps this in Lazy or LazyMap.
    pub fn into_object(self) -> Object {
        if self.keyed { &LAZY_MAP } else { &LAZY }.create(self)
    }

    /// Gives a new object the recipe of another. Fails if it has one.
    pub fn adopt(this: &Instance<Lazy>, other: Lazy) -> Result<()> {
        let recipe = other.recipe.into_inner().expect("the other was built with a recipe");
        this.recipe.set(recipe).map_err(|_| Error::ConstructedTwice(this.class()).into())
    }

    /// Lays the whole chain out flat, so that no length of it needs recursion to open, trace or free.
    pub fn open(&self) -> Result<Reader> {
        check_stack()?;
        let (mut lazy, mut keyed, mut links) = (self, self.keyed, vec_with(0));
        let source = loop {
            let Some(recipe) = lazy.recipe.get() else { break Origin::Nothing.open(keyed)? };
            if let Some(link) = &recipe.link {
                keyed = link.input_is_keyed;
                links.push(link.clone());
            }
            match &recipe.origin {
                Origin::Upstream(upstream) => lazy = upstream,
                origin => break origin.open(keyed)?,
            }
        };
        Ok(if links.is_empty() { source } else { Reader::live(Pipeline { source, links }) })
    }
}

impl Trace for Lazy {
    fn trace(&self, tracer: &mut Tracer) {
        self.recipe.trace(tracer);
    }
}

impl Native for Lazy {
    /// Whether entries are keyed.
    type Kind = bool;

    fn new(keyed: bool, _: bool) -> Self {
        Lazy { keyed, recipe: OnceCell::new() }
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

traced! {
    struct Pipeline {
        source: Reader,
        links: Vec<StageLink>,
    }
}

impl LiveSource for Pipeline {
    #[inline]
    fn next(&mut self) -> Result<Option<Entry>> {
        Input::through(&mut self.source, &mut self.links, false).next()
    }

    fn ahead(&mut self, most: usize, sink: Sink) -> usize {
        Input::through(&mut self.source, &mut self.links, false).ahead(most, sink)
    }
}
