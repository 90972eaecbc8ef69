//! The methods and handlers that every collection class has.

use crate::classes::ext_ds::iterator;
use crate::collection::protocols::equality::Comparable;
use crate::collection::{Capacity, Classified, Collection, Contents, Kind, Rules, This};
use crate::engine::{
    Array, CalledClass, Class, Declaration, Dimensions, Dumped, Handle, IS_DEBUG_PHP, Instance, Iterated,
    Method, Native, NativeClass, Object, Optional, Result, Value, WithState, methods, untyped,
};
use crate::method_sets::results::Results;
use crate::method_sets::typing;

pub type Draft<C> = Declaration<WithState<Collection<C>>>;

/// What is true of every collection class. `class` is a closure that names its static.
pub fn collection<C, F>(class: F) -> Draft<C>
where
    C: Classified + Comparable,
    F: Fn() -> &'static NativeClass<Collection<C>> + Copy,
{
    let kind = class().kind();
    let draft = Declaration::native(class)
        .with_count()
        .with_iteration()
        .with_equality()
        .with_dumps()
        .with_string_cast()
        .with_flat_payloads()
        .methods(reading::<C>())
        .methods(typing::methods::<C>());
    if kind.is_immutable() {
        return draft.implements(&["IteratorAggregate", "Countable", "JsonSerializable", "Ds\\Hashable"]);
    }
    let draft = draft.methods(changing::<C>()).methods(typing::changing::<C>());
    // Stack never had the constant, and the others inherit it.
    if matches!(kind, Kind::Stack | Kind::Vector | Kind::Deque | Kind::Record) {
        draft
    } else {
        draft.constant("MIN_CAPACITY", Capacity::MIN as i64)
    }
}

pub fn register<C: Contents>(draft: Draft<C>) {
    let results = Results::of(draft.kind());
    draft.returning(|declared| results.resolve(declared)).register();
}

/// An object of the called class, whose constructor has not run.
pub fn instantiate<T: Native>(class: Class) -> Result<Handle<T>> {
    let object = class.instantiate()?;
    Ok(Instance::<T>::of(&object).expect("a subclass has its parent's state").into())
}

pub fn reading<C: Contents>() -> Vec<Method> {
    let mut all = untyped(methods! { this: &This<C>;
        fn __construct(values: Optional = []) {
            this.fill(|| values.0.map_or_else(|| Rules::load(this), |values| this.insert_all(values)))?
        }

        fn count() -> usize
        where [] => this.len_at_once();
        {
            this.len()
        }

        fn isEmpty() -> bool
        where [] => this.len_at_once().map(|len| len == 0);
        {
            this.is_empty()
        }

        fn capacity() -> usize {
            this.capacity.get()
        }

        fn copy() -> Object as "@copy" {
            this.sibling(this.copy())?
        }

        fn toArray() -> Array {
            this.to_array()?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(Collection::iterate(this)?)
        }

        fn jsonSerialize() -> Value as "~mixed" {
            this.to_json()?
        }

        fn __serialize() -> Array {
            this.to_payload()?
        }

        fn __unserialize(data: &Value) {
            this.restore(data)?
        }
    });
    all.extend(methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let this = instantiate::<Collection<C>>(called.0)?;
            this.restore(data)?;
            this.object()
        }
    });
    all
}

pub fn changing<C: Contents>() -> Vec<Method> {
    methods! { this: &This<C>;
        fn allocate(capacity: i64) {
            this.capacity.allocate(this.kind, capacity, this.len())?
        }

        fn clear() {
            this.clear()
        }
    }
}

/// A class that is not one of the collections, but is saved as an array too.
pub trait Saved: Native {
    fn to_payload(this: &Instance<Self>) -> Result<Array>;
    fn restore(this: &Instance<Self>, data: &Array) -> Result<()>;
}

pub fn saving<T: Saved>() -> Vec<Method> {
    let mut all = methods! { this: &Instance<T>;
        fn __serialize() -> Array {
            T::to_payload(this)?
        }

        fn __unserialize(data: &Array) as "void" {
            T::restore(this, data)?
        }
    };
    all.extend(methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let this = instantiate(called.0)?;
            T::restore(&this, data)?;
            this.object()
        }
    });
    all
}

/// Symfony's dumper sees inside a `Ds\Collection` by itself, and inside other classes through this.
pub fn debug_info<T: Dumped>() -> Vec<Method> {
    methods! { this: &Instance<T>;
        fn __debugInfo() -> Array {
            T::dump(this)?
        }
    }
}

/// ArrayAccess as plain forms of `[]`. A class replaces those that differ in ext-ds.
pub fn array_access<C: Contents>() -> Vec<Method>
where
    Collection<C>: Dimensions,
{
    methods! { this: &This<C>;
        fn offsetExists(offset: &Value as "") -> bool {
            !Collection::test(this, offset)?.is_null()
        }

        fn offsetGet(offset: &Value) -> Value as "~mixed" {
            Dimensions::read(this, Some(offset))?
        }

        fn offsetSet(offset: &Value, value: &Value) as "~void" {
            // A subclass's `offsetSet()` gets null for `$map[] = $value`, and passes that on.
            let appends = offset.is_null() && (!C::KEYED || this.appends_without_key()?);
            Dimensions::write(this, (!appends).then_some(offset), value)?
        }

        fn offsetUnset(offset: &Value) as "~void" {
            Dimensions::unset(this, offset)?
        }
    }
}

/// `offsetUnset()` returns the value although it is declared void, which a debug PHP does not allow.
pub fn unset_result(value: Value) -> Value {
    if IS_DEBUG_PHP { Value::NULL } else { value }
}

/// Gives a result the capacity that ext-ds would.
pub fn with_capacity<C: Contents>(result: Object, capacity: usize) -> Object {
    This::<C>::of(&result).inspect(|this| this.capacity.set(capacity.max(this.len())));
    result
}
