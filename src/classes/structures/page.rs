//! `Ds\Page`.

use std::cell::Cell;

use crate::collection::protocols::{foreach, iterator};
use crate::collection::stream::pipeline::Lazy;
use crate::collection::{AnyCollection, Mutability, Reader, Waiting};
use crate::engine::{
    Array, CalledClass, Declaration, Dumped, Error, Instance, Iterable, Iterated, Object, PhpType, Property,
    Result, Traversal, Value, check_stack, malformed, methods, php_type,
};
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::verbs::at_least;
use crate::verbs::reshaping::paging::{
    PAGE, Page, PageRequest, fill, request, request_for, request_for_items,
};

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
        let PageRequest { source, is_alone, number, size, total } = request(this)?;
        if is_alone {
            let items = source.twin(source.mutability())?.into();
            return Ok(Array::record([
                ("items", items),
                ("number", number.into()),
                ("size", size.into()),
                ("total", total.into()),
            ]));
        }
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
    let count = |field, least| {
        data.field(field)?.as_int().and_then(|int| usize::try_from(int).ok()).filter(|&count| count >= least)
    };
    let (total, is_lazy) = (count("total", 0), data.field("lazy"));
    let source = data
        .field(if total.is_some() { "items" } else { "source" })
        .filter(|source| AnyCollection::native(source).is_some());
    let (Some(object), Some(number), Some(size), 4) =
        (source.as_ref().and_then(Value::as_object), count("number", 1), count("size", 1), data.len())
    else {
        return Err(malformed());
    };
    let stored = AnyCollection { object: object.clone() };
    let request = match (total, is_lazy) {
        (Some(total), _) => request_for_items(object, number, size, total)?.ok_or_else(malformed)?,
        (_, Some(is_lazy)) if is_lazy.is_truthy() => request_for(
            &AnyCollection { object: Lazy::over(stored.origin()?, stored.is_keyed()).into_object() },
            number,
            size,
        )?,
        (_, Some(_)) => request_for(&stored, number, size)?,
        _ => return Err(malformed()),
    };
    fill(Instance::of(page).expect("it is a page"), request)?;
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
    let of = methods! { called: CalledClass;
        fn of(items: Iterable, number: i64, size: i64, total: i64) -> Object as "Ds\\Page" {
            let (number, size, total) = (at_least(1, number, 2)?, at_least(1, size, 3)?, at_least(0, total, 4)?);
            let request = request_for_items(&items, number, size, total)?;
            request.ok_or_else(|| Error::argument(1, format!("not have more than {size} entries, the size of a page")))?.turned_to(number)?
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
        .methods([methods, of, saving::methods::<Page>()].concat())
        .register();
}
