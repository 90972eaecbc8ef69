//! `Ds\Lazy`, `Ds\LazyMap`, and the trait `Ds\Enumerable`.

use crate::collection::comparing::hashing::keys_match;
use crate::collection::contents::pair;
use crate::collection::protocols::arrays::json_object;
use crate::collection::protocols::iterator;
use crate::collection::stream::pipeline::{LAZY, LAZY_MAP, Lazy, Origin};
use crate::collection::{AnyCollection, ArrayKeys, Entry, ResultClass, Stage};
use crate::engine::{
    Array, Callable, CalledClass, Class, Closure, Compared, Declaration, Error, Handle, Instance, Iterable,
    Iterated, Method, Object, Optional, Rest, Result, Value, WithState, check_stack, methods, php_type,
};
use crate::method_sets::maps::or_default;
use crate::method_sets::results::ClassTypes;
use crate::method_sets::vocabulary;
use crate::store::kernels::Number;
use crate::verbs::answers::searching::{self, contains_all};
use crate::verbs::reshaping::mapping::{Half, MapValues};
use crate::verbs::reshaping::ranges::{Iterate, NumberRange};
use crate::verbs::selections::reordering::{Reverse, Sort};
use crate::verbs::selections::selecting::Filter;
use crate::verbs::selections::{slicing, splitting};
use crate::verbs::{transform, transform_whole, with_input};

pub fn declare() {
    register(Declaration::native(|| &LAZY).methods(generators()), false);
    register(Declaration::native(|| &LAZY_MAP), true);
    let results = ClassTypes::lazy(false, php_type!("Ds\\Lazy"));
    Declaration::mixin("Ds\\Enumerable")
        .methods(verbs(false))
        .returning(|declared| results.resolve(declared))
        .register();
}

fn register(declaration: Declaration<WithState<Lazy>>, keyed: bool) {
    let own = methods! { this: &Instance<Lazy>;
        fn __construct(source: &Value as "Traversable|Closure|array") {
            let origin = match Closure::of(source).map(|_| Callable::of(source)).transpose()?.flatten() {
                Some(factory) => Origin::Factory(factory),
                None if source.is_iterable() => Origin::Iterable(source.read()),
                None => Err(Error::argument_type(1, "Traversable|Closure|array", source))?,
            };
            Lazy::adopt(this, Lazy::over(origin, this.keyed))?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(Lazy::iterate(this)?)
        }

        fn jsonSerialize() -> Value {
            check_stack()?;
            let (receiver, keys) = (AnyCollection { object: this.object() }, ArrayKeys::of(&this.object()).for_json());
            let array = to_array(&receiver, keys)?;
            if this.keyed { json_object(array) } else { array.into() }
        }
    };
    let results = ClassTypes::lazy(keyed, php_type!("static"));
    declaration
        .implements(&["IteratorAggregate", "Countable", "JsonSerializable"])
        .unserializable()
        .unexportable()
        .with_iteration()
        .with_equality()
        .methods(own)
        .methods(verbs(keyed))
        .returning(|declared| results.resolve(declared))
        .register();
}

/// `==` reads nothing, so a pipeline equals only itself.
impl Compared for Lazy {
    fn loosely_equals(this: &Instance<Lazy>, other: &Instance<Lazy>) -> Result<bool> {
        Ok(std::ptr::eq(this, other))
    }
}

pub fn generated(class: Class, stage: impl Stage) -> Result<Object> {
    let this = Handle::<Lazy>::instantiate(class)?;
    Lazy::adopt(&this, Lazy::through(Origin::Nothing, false, stage, false))?;
    Ok(this.object())
}

fn generators() -> Vec<Method> {
    methods! { called: CalledClass;
        fn range(start: Number, end: Option<Number> = null, step: Number = 1) -> Object {
            generated(called.0, NumberRange::new(start, end, step)?)?
        }

        fn iterate(first: &Value, next: Callable) -> Object {
            generated(called.0, Iterate { value: first.read(), next, has_started: false })?
        }
    }
}

fn to_array(receiver: &AnyCollection, keys: ArrayKeys) -> Result<Array> {
    if receiver.is_keyed() {
        keys.array(receiver.reader()?.collect_map()?.entries()?)
    } else {
        Ok(receiver.reader()?.into_list()?.to_array())
    }
}

fn item(receiver: &AnyCollection, entry: Option<Entry>) -> Result<Value> {
    let Entry { key, value, .. } = entry.ok_or_else(|| Error::Empty)?;
    Ok(if receiver.is_keyed() { pair::new(key, value).into() } else { value })
}

fn verbs(keyed: bool) -> Vec<Method> {
    let mut all = vocabulary::methods(keyed);
    all.extend(methods! { this: AnyCollection;
        fn map(callback: Callable) -> Object as Builtin {
            transform(&this, ResultClass::Builtin, MapValues::new(callback))?
        }

        fn filter(callback: Option<Callable> = null) -> Object as Same {
            transform(&this, ResultClass::Same, Filter { callback, keeps: true })?
        }

        fn merge(values: Iterable) -> Object as Same {
            let keyed = this.is_keyed();
            this.adopt_lazy(Lazy::over(this.origin()?.followed_by(&values, keyed), keyed))?
        }

        fn remember() -> Object as Same {
            splitting::remembered(&this)?
        }

        fn slice(index: i64, length: Option<i64> = null) -> Object as Same {
            slicing::slice(&this, index, length)?
        }

        fn sorted(comparator: Option<Callable> = null) -> Object as Same {
            transform_whole(&this, ResultClass::Same, Sort { comparator, by_key: false })?
        }

        fn reversed() -> Object as Same {
            transform_whole(&this, ResultClass::Same, Reverse {})?
        }

        fn first() -> Value {
            item(&this, this.reader()?.next()?)?
        }

        fn last() -> Value {
            item(&this, searching::last(&this)?)?
        }

        fn count() -> usize {
            with_input(&this, |input| input.skip(usize::MAX))?
        }

        fn isEmpty() -> bool {
            this.reader()?.next()?.is_none()
        }

        fn toArray() -> Array {
            to_array(&this, ArrayKeys::of(&this.object))?
        }
    });
    all.extend(if keyed { keyed_verbs() } else { value_verbs() });
    all
}

fn value_verbs() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn contains(values: Rest) -> bool {
            contains_all(&this, values)?
        }
    }
}

fn keyed_verbs() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn hasValue(value: &Value) -> bool {
            contains_all(&this, std::slice::from_ref(value))?
        }

        fn hasKey(key: &Value) -> bool {
            let mut reader = this.reader()?;
            while let Some(entry) = reader.next()? {
                if keys_match(&entry.key, key)? {
                    return Ok(true.into());
                }
            }
            false
        }

        fn get(key: &Value, default: Optional = absent) -> Value {
            // The last of equal keys wins, as it would in a Map.
            let (mut reader, mut found) = (this.reader()?, None);
            while let Some(entry) = reader.next()? {
                if keys_match(&entry.key, key)? {
                    found = Some(entry.value);
                }
            }
            or_default(found, default)?
        }

        fn ksorted(comparator: Option<Callable> = null) -> Object as Same {
            transform_whole(&this, ResultClass::Same, Sort { comparator, by_key: true })?
        }

        fn keys() -> Object as List {
            transform(&this, ResultClass::List, Half { keys: true })?
        }

        fn values() -> Object as List {
            transform(&this, ResultClass::List, Half { keys: false })?
        }
    }
}
