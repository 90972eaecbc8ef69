//! `Ds\Cursor`, and the verb `cursor()`.

use std::cell::{Cell, OnceCell};

use crate::collection::protocols::equality::{in_order, loosely};
use crate::collection::{Entry, Nature, Reader, Stored, Subject};
use crate::engine::{
    Array, Compared, Declaration, Dumped, Error, Instance, Iterable, Method, Native, NativeClass, Object,
    Result, Value, methods, traced, vec_of,
};

static CURSOR: NativeClass<Cursor> = NativeClass::new("Ds\\Cursor", ());

traced! {
    #[derive(Clone, Default)]
    struct Cursor {
        entries: OnceCell<Stored>,
        /// Whether the entries' own keys count, rather than their positions.
        keyed: Cell<bool>,
        /// From -1, before the first entry, to the count, after the last.
        position: Cell<i64>,
    }
}

/// Entries that can be reached by position at once, which an array's cannot.
fn seekable(reader: Reader) -> Result<Stored> {
    Ok(match reader.into_stored()? {
        array @ Stored::Array { .. } => vec_of(array).into(),
        stored => stored,
    })
}

impl Cursor {
    fn len(&self) -> i64 {
        self.entries.get().map_or(0, |entries| entries.len() as i64)
    }

    fn entry(&self) -> Option<Entry> {
        self.entries.get()?.clone().skipping(usize::try_from(self.position.get()).ok()?).next()
    }

    fn value(&self) -> Option<Value> {
        self.entry().map(|entry| entry.value)
    }

    fn move_to(&self, position: i64) -> &Self {
        self.position.set(position.clamp(-1, self.len()));
        self
    }

    fn is_valid(&self) -> bool {
        (0..self.len()).contains(&self.position.get())
    }
}

impl Native for Cursor {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Compared for Cursor {
    fn loosely_equals(this: &Instance<Cursor>, other: &Instance<Cursor>) -> Result<bool> {
        let entries =
            |cursor: &Cursor| cursor.entries.get().cloned().unwrap_or_else(|| Array::empty().into());
        Ok(this.position == other.position
            && in_order(entries(this), entries(other), this.keyed.get() && other.keyed.get(), loosely)?)
    }
}

impl Dumped for Cursor {
    fn dump(this: &Instance<Cursor>) -> Result<Array> {
        let values = this.entries.get().cloned().map_or_else(Array::empty, Stored::into_values);
        Ok(Array::record([("position", this.position.get().into()), ("values", values.into())]))
    }

    fn export(this: &Instance<Cursor>) -> Result<Array> {
        Self::dump(this)
    }
}

pub fn verb() -> Vec<Method> {
    methods! { this: Subject;
        fn cursor() -> Object as "Ds\\Cursor" {
            let entries = seekable(this.origin()?.open(this.is_keyed())?)?;
            CURSOR.create(Cursor { entries: entries.into(), keyed: this.is_keyed().into(), position: 0.into() })
        }
    }
}

pub fn declare() {
    let methods = methods! { this: &Instance<Cursor>;
        fn __construct(values: Iterable) {
            let eager = Subject::native(&values).filter(|collection| collection.nature() != Nature::Lazy);
            let reader = eager.map_or_else(|| Reader::peek(&values), |collection| collection.origin()?.open(true))?;
            this.entries.set(seekable(reader)?).map_err(|_| Error::ConstructedTwice(this.class()))?;
            this.keyed.set(true)
        }

        fn current() -> Option<Value> {
            this.value()
        }

        fn key() -> Option<Value> {
            this.entry().map(|entry| if this.keyed.get() { entry.key } else { this.position.get().into() })
        }

        fn valid() -> bool {
            this.is_valid()
        }

        fn next() as "void" {
            this.move_to(this.position.get() + 1);
        }

        fn rewind() as "void" {
            this.move_to(0);
        }

        fn seek(offset: i64) as "void" {
            if !(0..this.len()).contains(&offset) {
                Err(Error::OutOfBounds(format!("Seek position {offset} is out of range")))?;
            }
            this.move_to(offset);
        }

        fn previous() -> Option<Value> {
            this.move_to(this.position.get() - 1).value()
        }

        fn first() -> Option<Value> {
            this.move_to(0).value()
        }

        fn last() -> Option<Value> {
            this.move_to((this.len() - 1).max(0)).value()
        }

        fn hasNext() -> bool {
            this.position.get() + 1 < this.len()
        }

        fn hasPrevious() -> bool {
            this.position.get() > 0
        }

        fn isFirst() -> bool {
            this.is_valid() && this.position.get() == 0
        }

        fn isLast() -> bool {
            this.is_valid() && this.position.get() + 1 == this.len()
        }

        fn position() -> i64 {
            this.position.get()
        }

        fn count() -> i64 {
            this.len()
        }
    };
    Declaration::native(|| &CURSOR)
        .implements(&["SeekableIterator", "Countable"])
        .unserializable()
        .with_dumps()
        .with_equality()
        .methods(methods)
        .methods(crate::method_sets::common::debug_info::<Cursor>())
        .register();
}
