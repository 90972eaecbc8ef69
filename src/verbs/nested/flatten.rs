//! `flatten()`, which on keyed data keeps the inner keys and numbers what has none.

use std::ops::Range;

use crate::collection::{AnyCollection, Entry, Input, Reader, Scratch, Stage};
use crate::engine::{Error, Method, Object, Result, Type, Value, Vec, methods, traced, vec_with};
use crate::verbs::nested::levels::{check_depth, is_level, is_listed};
use crate::verbs::{at_least, map_if, transform};

const CONTAINERS: u16 = Type::Array.bit() | Type::Object.bit();

traced! {
    struct Level {
        reader: Reader,
        /// Whether the keys are mere positions. If that shows only while reading, they are for as long as they count up.
        is_listed: Option<bool>,
        position: i64,
    }
}

/// Gives keys as `$array[] = $value` does.
#[derive(Clone)]
struct Numbering {
    next: Option<i64>,
    /// The keys given so far, in ascending runs.
    given: Vec<Range<i64>>,
}

traced!(nothing in Numbering);

impl Numbering {
    fn append(&mut self) -> Result<Value> {
        let index = self.next.filter(|&index| index < i64::MAX).ok_or_else(|| Error::NoNextIndex)?;
        match self.given.last_mut() {
            Some(run) if run.end == index => run.end += 1,
            _ => self.given.push(index..index + 1),
        }
        self.next = Some(index + 1);
        Ok(index.into())
    }

    /// An entry keeps its key, unless that has been given to an entry of a list, which it would overwrite.
    fn keep(&mut self, key: Value) -> Result<Value> {
        let Some(index) = key.as_int().or_else(|| key.as_str()?.as_index()) else { return Ok(key) };
        if self
            .given
            .get(self.given.partition_point(|run| run.end <= index))
            .is_some_and(|run| run.contains(&index))
        {
            return self.append();
        }
        self.next = self.next.and_then(|next| Some(next.max(index.checked_add(1)?)));
        Ok(key)
    }
}

traced! {
    #[derive(Clone)]
    pub struct Flatten {
        depth: usize,
        /// Absent if the result is a list.
        numbering: Option<Numbering>,
        open: Scratch<Vec<Level>>,
    }
}

impl Flatten {
    /// `position` is that of the argument.
    pub fn new(depth: i64, position: u32, keyed: bool) -> Result<Self> {
        let numbering = keyed.then(|| Numbering { next: Some(0), given: vec_with(0) });
        Ok(Self { depth: at_least(0, depth, position)?, numbering, open: Scratch::default() })
    }
}

impl Stage for Flatten {
    #[inline(always)]
    fn next(&mut self, input: &mut Input) -> Result<Option<Entry>> {
        let open = self.open.get_or_make(|| Ok(vec_with(1)))?;
        if self.numbering.is_none()
            && let Some(leaf) = open.last_mut().and_then(|inner| inner.reader.next_element_unless(CONTAINERS))
        {
            return Ok(Some(Entry::of(leaf)));
        }
        let is_endless = self.depth == i64::MAX as usize;
        loop {
            let next = match open.last_mut() {
                Some(inner) => inner.reader.next()?,
                None => input.next()?,
            };
            let Some(Entry { key, value, .. }) = next else {
                if open.pop().is_none() {
                    return Ok(None);
                }
                continue;
            };
            if self.numbering.is_none() && !value.is_among(CONTAINERS) {
                return Ok(Some(Entry::of(value)));
            }
            let is_position =
                self.numbering.is_some() && open.last_mut().is_some_and(|level| level.passes(&key));
            if open.len() < self.depth && if is_endless { is_level(&value) } else { value.is_iterable() } {
                check_depth(open.len() + 2)?;
                let is_listed = self.numbering.as_ref().and_then(|_| is_listed(&value));
                open.push(Level { reader: Reader::peek(&value)?, is_listed, position: 0 });
                continue;
            }
            return Ok(Some(match &mut self.numbering {
                Some(numbering) if is_position => Entry::new(numbering.append()?, value),
                Some(numbering) => Entry::new(numbering.keep(key)?, value),
                None => Entry::of(value),
            }));
        }
    }

    fn expected_len(&self, input_len: usize) -> usize {
        input_len
    }
}

impl Level {
    /// Moves past an entry, and says whether its key was a mere position.
    fn passes(&mut self, key: &Value) -> bool {
        let counts_up = key.as_int() == Some(self.position);
        self.position += i64::from(counts_up);
        self.is_listed.unwrap_or(counts_up)
    }
}

pub fn methods() -> std::vec::Vec<Method> {
    methods! { this: AnyCollection;
        fn flatten(depth: i64 = 1) -> Object as MapIfKeyed {
            transform(&this, map_if(this.is_keyed()), Flatten::new(depth, 1, this.is_keyed())?)?
        }
    }
}
