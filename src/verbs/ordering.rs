//! Verbs that put entries in another order, or choose them at random.

use super::basics::arranged;
use super::{Whole, at_least, gather};
use crate::collection::ordering::Flags;
use crate::collection::pipeline::Input;
use crate::collection::{Built, Subject, Yields};
use crate::engine::{
    Callable, Class, Error, Method, Object, Result, Value, methods, random_up_to, traced, vec_of, vec_with,
};

traced! {
    #[derive(Clone)]
    struct SortBy {
        by: Option<Callable>,
        by_key: bool,
        descending: bool,
        flags: Flags,
    }
}

impl Whole for SortBy {
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let room = input.remaining().unwrap_or(0);
        let (mut entries, mut measures) = (vec_with(room), vec_with(room));
        while let Some(entry) = input.next()? {
            measures.push(match &self.by {
                Some(by) if self.by_key => by.call([&entry.key])?,
                None if self.by_key => entry.key.read(),
                by => input.select(by, &entry)?,
            });
            entries.push(entry);
        }
        let positions = self.flags.positions(&measures, self.descending)?;
        drop(measures);
        arranged(entries, &positions, subject)
    }
}

fn sorted_by(
    subject: &Subject,
    by: Option<Callable>,
    by_key: bool,
    descending: bool,
    flags: i64,
) -> Result<Object> {
    let flags =
        Flags::parse(flags).ok_or_else(|| Error::argument(3, "be one of the flags that sort() takes"))?;
    gather(subject, Yields::Reordered, SortBy { by, by_key, descending, flags })
}

traced! {
    /// A shuffle, or with a count a sample, which keeps its entries in their order.
    #[derive(Clone)]
    struct Draw {
        count: Option<usize>,
        randomizer: Option<Object>,
    }
}

impl Draw {
    fn new(count: Option<usize>, randomizer: &Value, position: u32) -> Result<Draw> {
        let object =
            randomizer.as_object().filter(|object| object.class().is_a(Class::builtin("Random\\Randomizer")));
        if object.is_none() && !randomizer.is_null() {
            return Err(Error::argument_type(position, "?Random\\Randomizer", randomizer));
        }
        Ok(Draw { count, randomizer: object.cloned() })
    }

    fn up_to(&self, max: usize) -> Result<usize> {
        let Some(randomizer) = &self.randomizer else { return Ok(random_up_to(max)) };
        Ok(randomizer.call("getint", [&0_i64.into(), &max.into()])?.as_int().unwrap_or_default() as usize)
    }
}

impl Whole for Draw {
    /// Draws from the end, so that a shuffle matches `shuffleArray()` for the same seed.
    fn run(&self, input: &mut Input, subject: &Subject) -> Result<Built> {
        let entries = input.gather()?;
        let (len, count) = (entries.len(), self.count.unwrap_or(entries.len()));
        let too_many = || {
            Error::Value(format!(
                "sample(): Argument #1 ($count) must be at most {len}, the number of entries"
            ))
        };
        let start = len.checked_sub(count).ok_or_else(too_many)?;
        let mut positions = vec_of(0..len as u32);
        for last in (start.max(1)..len).rev() {
            positions.swap(last, self.up_to(last)?);
        }
        if self.count.is_some() {
            positions[start..].sort_unstable();
        }
        arranged(entries, &positions[start..], subject)
    }
}

pub fn methods(keyed: bool) -> Vec<Method> {
    let mut all = methods! { this: Subject;
        fn sortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
            -> Object as "@reordered"
        {
            sorted_by(&this, by, false, descending, flags)?
        }

        fn shuffled(randomizer: &Value as "?Random\\Randomizer" = null) -> Object as "@reordered" {
            gather(&this, Yields::Reordered, Draw::new(None, randomizer, 1)?)?
        }

        fn sample(count: i64, randomizer: &Value as "?Random\\Randomizer" = null) -> Object as "@same" {
            gather(&this, Yields::Same, Draw::new(Some(at_least(0, count, 1)?), randomizer, 2)?)?
        }
    };
    if keyed {
        all.extend(methods! { this: Subject;
            fn ksortedBy(by: Option<Callable> = null, descending: bool = false, flags: i64 = SORT_REGULAR)
                -> Object as "@reordered"
            {
                sorted_by(&this, by, true, descending, flags)?
            }
        });
    }
    all
}
