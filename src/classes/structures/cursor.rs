//! `Ds\Cursor`.

use crate::collection::contents::cursor::{CURSOR, Cursor, seekable};
use crate::collection::{AnyCollection, Mutability, Reader};
use crate::engine::{Declaration, Error, Instance, Iterable, Value, methods};
use crate::method_sets::saving;

pub fn declare() {
    let methods = methods! { this: &Instance<Cursor>;
        fn __construct(values: Iterable) {
            let eager = AnyCollection::native(&values).filter(|collection| collection.mutability() != Mutability::Lazy);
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
        .methods(saving::debug_info::<Cursor>())
        .register();
}
