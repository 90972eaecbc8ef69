//! `Ds\Page`.

use std::cell::Cell;

use crate::collection::protocols::{foreach, iterator};
use crate::collection::stream::pipeline::Lazy;
use crate::collection::{AnyCollection, Mutability, Reader, Waiting};
use crate::engine::{
    Array, Declaration, Dumped, Error, Instance, Iterated, Object, PhpType, Property, Result, Traversal,
    Value, check_stack, malformed, methods, php_type,
};
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::verbs::reshaping::paging::{PAGE, Page, PageRequest, fill, request, request_for};

const PROPERTIES: [(&str, PhpType); 5] = [
    ("items", php_type!("object")),
    ("number", php_type!("int")),
    ("size", php_type!("int")),
    ("total", php_type!("int")),
    ("pageCount", php_type!("int")),
];

impl Saved for Page {
    fn to_payload(this: &Instance<Page>) -> Result<Array> {
        check_stack()?;
        let PageRequest { source, number, size, .. } = request(this)?;
        let is_lazy = source.mutability() == Mutability::Lazy;
        let source = source.twin(if is_lazy { Mutability::Mutable } else { source.mutability() })?;
        Ok(Array::record([
            ("source", source.into()),
            ("lazy", is_lazy.into()),
            ("number", number.into()),
            ("size", size.into()),
        ]))
    }

    fn restore(this: &Instance<Page>, data: &Array) -> Result<()> {
        if this.request.borrow().is_some() {
            return Err(Error::ConstructedTwice(this.class()).into());
        }
        // An empty payload is how Symfony's VarExporter gets a blank of a final class, to fill later.
        if data.is_empty() { Ok(()) } else { open(&this.object(), data) }
    }
}

/// The source may be restored only after the page. It then calls this again.
fn open(page: &Object, data: &Array) -> Result<()> {
    let count = |field| {
        data.field(field)?.as_int().and_then(|int| usize::try_from(int).ok()).filter(|&count| count > 0)
    };
    let source = data.field("source").filter(|source| AnyCollection::native(source).is_some());
    let (Some(object), Some(is_lazy), Some(number), Some(size), 4) = (
        source.as_ref().and_then(Value::as_object),
        data.field("lazy"),
        count("number"),
        count("size"),
        data.len(),
    ) else {
        return Err(malformed());
    };
    let stored = AnyCollection { object: object.clone() };
    let source = match is_lazy.is_truthy() {
        true => AnyCollection { object: Lazy::over(stored.origin()?, stored.is_keyed()).into_object() },
        false => stored.clone(),
    };
    fill(Instance::of(page).expect("it is a page"), request_for(&source, number, size)?)?;
    stored.when_restored(Waiting { object: page.clone(), data: data.clone(), resume: Cell::new(open) });
    Ok(())
}

/// The property as it is now: it is read-only, but a mutable collection in it can change.
fn items(this: &Instance<Page>) -> Result<(Reader, bool)> {
    let object = this.object().declared(0).and_then(|items| items.as_object().cloned());
    let items = AnyCollection { object: object.ok_or_else(|| Error::Unconstructed(this.class()))? };
    Ok((items.reader()?, items.is_keyed()))
}

impl Iterated for Page {
    fn iterate(this: &Instance<Page>) -> Result<Traversal> {
        let (reader, keyed) = items(this)?;
        Ok(foreach::over_snapshot(reader.into_snapshot()?, keyed))
    }
}

impl Dumped for Page {
    fn dump(_: &Instance<Page>) -> Result<Array> {
        Ok(Array::empty())
    }

    fn export(this: &Instance<Page>) -> Result<Array> {
        Self::to_payload(this)
    }
}

pub fn declare() {
    let methods = methods! { this: &Instance<Page>;
        #[private]
        fn __construct() {}

        fn isFirst() -> bool {
            request(this)?.number == 1
        }

        fn isLast() -> bool {
            request(this).map(|request| request.number >= request.page_count())?
        }

        fn hasNext() -> bool {
            request(this).map(|request| request.number < request.page_count())?
        }

        fn hasPrevious() -> bool {
            request(this)?.number > 1
        }

        fn next() -> Option<Object> as "?Ds\\Page" {
            let request = request(this)?;
            (request.number < request.page_count()).then(|| request.turned_to(request.number + 1)).transpose()?
        }

        fn previous() -> Option<Object> as "?Ds\\Page" {
            let request = request(this)?;
            (request.number > 1).then(|| request.turned_to(request.number - 1)).transpose()?
        }

        fn count() -> usize {
            items(this)?.0.into_snapshot()?.len()
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(Page::iterate(this)?)
        }

        fn jsonSerialize() -> Array {
            check_stack()?;
            this.object().properties()
        }
    };
    PROPERTIES
        .into_iter()
        .fold(Declaration::native(|| &PAGE), |declaration, (name, declared)| {
            declaration.property(Property::Readonly(name, declared))
        })
        .without_subclasses()
        .without_dynamic_properties()
        .implements(&["IteratorAggregate", "Countable", "JsonSerializable"])
        .with_iteration()
        .with_dumps()
        .with_property_comparison()
        .methods([methods, saving::methods::<Page>()].concat())
        .register();
}
