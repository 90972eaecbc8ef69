//! The methods and handlers that every collection class has.

use crate::collection::protocols::equality::Comparable;
use crate::collection::protocols::iterator;
use crate::collection::{Capacity, Collection, Contents, HasClasses, Kind, Rules, This};
use crate::engine::{
    Array, CalledClass, Declaration, Dimensions, Handle, IS_DEBUG_PHP, Iterated, Method, NativeClass, Object,
    Optional, Value, WithState, methods,
};
use crate::method_sets::results::ClassTypes;
use crate::method_sets::typing;

pub type CollectionDeclaration<C> = Declaration<WithState<Collection<C>>>;

/// What is true of every collection class. `class` is a closure that names its static.
pub fn collection<C, F>(class: F) -> CollectionDeclaration<C>
where
    C: HasClasses + Comparable,
    F: Fn() -> &'static NativeClass<Collection<C>> + Copy,
{
    let kind = class().kind();
    let declaration = Declaration::native(class)
        .with_count()
        .with_iteration()
        .with_equality()
        .with_dumps()
        .with_string_cast()
        .with_flat_payloads()
        .methods(reading::<C>())
        .methods(typing::methods::<C>());
    if kind.is_immutable() {
        return declaration.implements(&[
            "IteratorAggregate",
            "Countable",
            "JsonSerializable",
            "Ds\\Hashable",
        ]);
    }
    let declaration = declaration.methods(changing::<C>()).methods(typing::changing::<C>());
    // Stack never had the constant, and the others inherit it.
    if matches!(kind, Kind::Stack | Kind::Vector | Kind::Deque | Kind::Record) {
        declaration
    } else {
        declaration.constant("MIN_CAPACITY", Capacity::MIN as i64)
    }
}

pub fn register<C: Contents>(declaration: CollectionDeclaration<C>) {
    let results = ClassTypes::of(declaration.kind());
    declaration.returning(|declared| results.resolve(declared)).register();
}

pub fn reading<C: Contents>() -> Vec<Method> {
    let mut all = methods! { this: &This<C>;
        #[untyped]
        fn __construct(values: Optional = [])
        where [] => this.leave_empty_at_once();
        {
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

        fn copy() -> Object as Duplicate {
            this.sibling(this.copy())?
        }

        fn toArray() -> Array {
            this.to_array()?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(Collection::iterate(this)?)
        }

        #[tentative]
        fn jsonSerialize() -> Value {
            this.to_json()?
        }

        fn __serialize() -> Array {
            this.to_payload()?
        }

        #[untyped]
        fn __unserialize(data: &Value) {
            this.restore(data)?
        }
    };
    all.extend(methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let this = Handle::<Collection<C>>::instantiate(called.0)?;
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

/// ArrayAccess as plain forms of `[]`. A class replaces those that differ in ext-ds.
pub fn array_access<C: Contents>() -> Vec<Method>
where
    Collection<C>: Dimensions,
{
    methods! { this: &This<C>;
        fn offsetExists(offset: &Value as Undeclared) -> bool {
            !Collection::test(this, offset)?.is_null()
        }

        #[tentative]
        fn offsetGet(offset: &Value) -> Value {
            Dimensions::read(this, Some(offset))?
        }

        #[tentative]
        fn offsetSet(offset: &Value, value: &Value) as "void" {
            // A subclass's `offsetSet()` gets null for `$map[] = $value`, and passes that on.
            let appends = offset.is_null() && (!C::KEYED || this.appends_without_key()?);
            Dimensions::write(this, (!appends).then_some(offset), value)?
        }

        #[tentative]
        fn offsetUnset(offset: &Value) as "void" {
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
