//! `page()` and `cursor()`, and how a page is cut from its collection.

use std::cell::RefCell;

use crate::collection::contents::cursor::{CURSOR, Cursor, seekable};
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::collection::{AnyCollection, Mutability, PlainContents, Reader, ResultClass};
use crate::engine::{
    Error, Instance, Method, Native, NativeClass, Object, Result, Value, methods, traced, vec_with,
};
use crate::verbs::at_least;
use crate::verbs::selections::slicing::stored_slice;

pub static PAGE: NativeClass<Page> = NativeClass::new("Ds\\Page", ());

traced! {
    #[derive(Clone)]
    pub struct PageRequest {
        /// A private copy of the whole collection, from which the other pages come.
        pub source: AnyCollection,
        /// Whether the source is only this page's items, as from `Page::of()`.
        pub is_alone: bool,
        pub number: usize,
        pub size: usize,
        pub total: usize,
    }
}

impl PageRequest {
    pub fn page_count(&self) -> usize {
        self.total.div_ceil(self.size)
    }

    fn items(&self) -> Result<PlainContents> {
        let start =
            if self.is_alone { 0 } else { (self.number - 1).saturating_mul(self.size).min(self.total) };
        stored_slice(&self.source, start as i64, Some(self.size as i64))
    }

    pub fn turned_to(&self, number: usize) -> Result<Object> {
        if self.is_alone && number != self.number {
            return Err(Error::UnfetchedPage.into());
        }
        let page = PAGE.create(Page::default());
        fill(Instance::of(&page).expect("it was made as a page"), PageRequest { number, ..self.clone() })?;
        Ok(page)
    }
}

traced! {
    #[derive(Clone, Default)]
    pub struct Page {
        pub request: RefCell<Option<PageRequest>>,
    }
}

pub fn request(this: &Instance<Page>) -> Result<PageRequest> {
    let request = this.request.borrow().clone();
    Ok(request.ok_or_else(|| Error::Unconstructed(this.class()))?)
}

pub fn fill(this: &Instance<Page>, request: PageRequest) -> Result<()> {
    let items = request.source.deliver(request.items()?, ResultClass::Same)?;
    let numbers = [request.number, request.size, request.total, request.page_count()].map(Value::from);
    let _provisional = this.request.replace(Some(request));
    let object = this.object();
    [items.into()]
        .into_iter()
        .chain(numbers)
        .enumerate()
        .try_for_each(|(index, value)| object.set_declared(index, value))
}

/// A lazy collection is read once, since its pages need the total.
pub fn request_for(receiver: &AnyCollection, number: usize, size: usize) -> Result<PageRequest> {
    let object = match receiver.mutability() {
        Mutability::Lazy => receiver.adopt_lazy(Lazy::over(
            Origin::Snapshot(receiver.reader()?.into_snapshot()?),
            receiver.is_keyed(),
        ))?,
        mutability => receiver.twin(mutability)?,
    };
    let source = AnyCollection { object };
    Ok(PageRequest { total: source.reader()?.into_snapshot()?.len(), source, is_alone: false, number, size })
}

/// For one page that was cut elsewhere. `None` if there are more items than fit.
pub fn request_for_items(
    items: &Value,
    number: usize,
    size: usize,
    total: usize,
) -> Result<Option<PageRequest>> {
    let object = match AnyCollection::native(items) {
        Some(ours) if ours.mutability() != Mutability::Lazy => ours.twin(ours.mutability())?,
        lazy => {
            let keyed =
                lazy.map_or(items.as_array().is_some_and(|array| !array.is_list()), |lazy| lazy.is_keyed());
            let (mut reader, mut entries) = (Reader::open(items, keyed)?, vec_with(0));
            while entries.len() <= size
                && let Some(entry) = reader.next()?
            {
                entries.push(entry);
            }
            if entries.len() > size {
                return Ok(None);
            }
            let mut entries = Reader::from(entries);
            let plain: PlainContents =
                if keyed { entries.collect_map()?.into() } else { entries.into_list()?.into() };
            plain.into_object(Mutability::Mutable)
        }
    };
    let source = AnyCollection { object };
    Ok((source.reader()?.into_snapshot()?.len() <= size).then_some(PageRequest {
        source,
        is_alone: true,
        number,
        size,
        total,
    }))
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

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn page(number: i64, size: i64) -> Object as "Ds\\Page" {
            let number = at_least(1, number, 1)?;
            request_for(&this, number, at_least(1, size, 2)?)?.turned_to(number)?
        }

        fn cursor() -> Object as "Ds\\Cursor" {
            let entries = seekable(this.origin()?.open(this.is_keyed())?)?;
            CURSOR.create(Cursor { entries: entries.into(), keyed: this.is_keyed().into(), position: 0.into() })
        }
    }
}
