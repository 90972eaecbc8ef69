//! `Ds\Page`, and the verb `page()`.

use std::cell::{Cell, RefCell};

use crate::classes::ext_ds::iterator;
use crate::collection::protocols::foreach as walks;
use crate::collection::protocols::payload::malformed;
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{Built, Nature, Reader, Subject, Waiting, Yields};
use crate::engine::{
    Array, Declaration, Dumped, Error, Instance, Iterated, Method, Native, NativeClass, Object, Property,
    Result, Traversal, Value, check_stack, methods, traced,
};
use crate::method_sets::common;
use crate::method_sets::common::Saved;
use crate::verbs::answers::totals as basics;
use crate::verbs::at_least;

static PAGE: NativeClass<Page> = NativeClass::new("Ds\\Page", ());

const PROPERTIES: [(&str, &str); 5] =
    [("items", "object"), ("number", "int"), ("size", "int"), ("total", "int"), ("pageCount", "int")];

traced! {
    #[derive(Clone)]
    struct Place {
        /// A private copy of the whole collection, from which the other pages come.
        source: Subject,
        number: usize,
        size: usize,
        total: usize,
    }
}

impl Place {
    fn page_count(&self) -> usize {
        self.total.div_ceil(self.size)
    }

    fn items(&self) -> Result<Built> {
        let start = (self.number - 1).saturating_mul(self.size).min(self.total);
        basics::slice(&self.source, start as i64, Some(self.size as i64))
    }

    fn turned_to(&self, number: usize) -> Result<Object> {
        let page = PAGE.create(Page::default());
        fill(Instance::of(&page).expect("it was made as a page"), Place { number, ..self.clone() })?;
        Ok(page)
    }
}

traced! {
    #[derive(Clone, Default)]
    struct Page {
        place: RefCell<Option<Place>>,
    }
}

fn place(this: &Instance<Page>) -> Result<Place> {
    let place = this.place.borrow().clone();
    Ok(place.ok_or_else(|| Error::Unconstructed(this.class()))?)
}

fn fill(this: &Instance<Page>, place: Place) -> Result<()> {
    let items = place.source.deliver(place.items()?, Yields::Same)?;
    let numbers = [place.number, place.size, place.total, place.page_count()].map(Value::from);
    let _provisional = this.place.replace(Some(place));
    let object = this.object();
    [items.into()]
        .into_iter()
        .chain(numbers)
        .enumerate()
        .try_for_each(|(index, value)| object.set_declared(index, value))
}

/// A lazy collection is read once, since its pages need the total.
fn first_place(subject: &Subject, number: usize, size: usize) -> Result<Place> {
    let object = match subject.nature() {
        Nature::Lazy => subject
            .adopt_lazy(Lazy::over(Origin::Stored(subject.reader()?.into_stored()?), subject.is_keyed()))?,
        nature => subject.twin(nature)?,
    };
    let source = Subject { object };
    Ok(Place { total: source.reader()?.into_stored()?.len(), source, number, size })
}

pub fn verb() -> Vec<Method> {
    methods! { this: Subject;
        fn page(number: i64, size: i64) -> Object as "Ds\\Page" {
            let number = at_least(1, number, 1)?;
            first_place(&this, number, at_least(1, size, 2)?)?.turned_to(number)?
        }
    }
}

impl Saved for Page {
    fn to_payload(this: &Instance<Page>) -> Result<Array> {
        check_stack()?;
        let Place { source, number, size, .. } = place(this)?;
        let is_lazy = source.nature() == Nature::Lazy;
        let source = source.twin(if is_lazy { Nature::Mutable } else { source.nature() })?;
        Ok(Array::record([
            ("source", source.into()),
            ("lazy", is_lazy.into()),
            ("number", number.into()),
            ("size", size.into()),
        ]))
    }

    fn restore(this: &Instance<Page>, data: &Array) -> Result<()> {
        if this.place.borrow().is_some() {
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
    let source = data.field("source").filter(|source| Subject::native(source).is_some());
    let (Some(object), Some(is_lazy), Some(number), Some(size), 4) = (
        source.as_ref().and_then(Value::as_object),
        data.field("lazy"),
        count("number"),
        count("size"),
        data.len(),
    ) else {
        return Err(malformed());
    };
    let stored = Subject { object: object.clone() };
    let source = match is_lazy.is_truthy() {
        true => Subject { object: Lazy::over(stored.origin()?, stored.is_keyed()).into_object() },
        false => stored.clone(),
    };
    fill(Instance::of(page).expect("it is a page"), first_place(&source, number, size)?)?;
    stored.when_restored(Waiting { object: page.clone(), data: data.clone(), resume: Cell::new(open) });
    Ok(())
}

/// The property as it is now: it is read-only, but a mutable collection in it can change.
fn items(this: &Instance<Page>) -> Result<(Reader, bool)> {
    let object = this.object().declared(0).and_then(|items| items.as_object().cloned());
    let items = Subject { object: object.ok_or_else(|| Error::Unconstructed(this.class()))? };
    Ok((items.reader()?, items.is_keyed()))
}

impl Native for Page {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Iterated for Page {
    fn iterate(this: &Instance<Page>) -> Result<Traversal> {
        let (reader, keyed) = items(this)?;
        Ok(walks::over_snapshot(reader.into_stored()?, keyed))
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
    let constructor = methods! { this: ();
        fn __construct() {}
    };
    let methods = methods! { this: &Instance<Page>;
        fn isFirst() -> bool {
            place(this)?.number == 1
        }

        fn isLast() -> bool {
            place(this).map(|place| place.number >= place.page_count())?
        }

        fn hasNext() -> bool {
            place(this).map(|place| place.number < place.page_count())?
        }

        fn hasPrevious() -> bool {
            place(this)?.number > 1
        }

        fn next() -> Option<Object> as "?Ds\\Page" {
            let place = place(this)?;
            (place.number < place.page_count()).then(|| place.turned_to(place.number + 1)).transpose()?
        }

        fn previous() -> Option<Object> as "?Ds\\Page" {
            let place = place(this)?;
            (place.number > 1).then(|| place.turned_to(place.number - 1)).transpose()?
        }

        fn count() -> usize {
            items(this)?.0.into_stored()?.len()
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
        .fold(Declaration::native(|| &PAGE), |draft, (name, declared)| {
            draft.property(Property::Readonly(name, declared))
        })
        .without_subclasses()
        .without_dynamic_properties()
        .implements(&["IteratorAggregate", "Countable", "JsonSerializable"])
        .with_iteration()
        .with_dumps()
        .with_property_comparison()
        .methods(constructor.into_iter().map(Method::into_private))
        .methods([methods, common::saving::<Page>()].concat())
        .register();
}
