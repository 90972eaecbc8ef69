//! Verbs that hand the collection to other code, or turn it into its twin.

use crate::collection::stream::pipeline::Lazy;
use crate::collection::{AnyCollection, Mutability};
use crate::engine::{Array, Callable, Class, Method, Object, Rest, Result, Value, methods, vec_of};
use crate::verbs::nested::levels;
use crate::verbs::with_input;

/// What the callback gives for the receiver, or the receiver if that is null or there is no callback.
fn pass_to(receiver: AnyCollection, callback: Option<Callable>) -> Result<Value> {
    let result = callback.map(|callback| callback.call([&receiver.object])).transpose()?;
    Ok(result.filter(|result| !result.is_null()).unwrap_or_else(|| receiver.object.into()))
}

pub fn methods() -> Vec<Method> {
    methods! { this: AnyCollection;
        fn each(callback: Callable) -> Object {
            with_input(&this, |input| {
                while let Some(entry) = input.next()? {
                    input.call(&callback, &entry)?;
                }
                Ok(())
            })?;
            this.object
        }

        fn tap(callback: Callable) -> Object {
            callback.call([&this.object])?;
            this.object
        }

        fn pipe(callback: Callable, args: Rest) -> Value {
            callback.call_with(&vec_of([&*this.object].into_iter().chain(args).map(Value::read)))?
        }

        fn when(condition: bool, then: Callable, r#else: Option<Callable> = null) -> Value {
            pass_to(this, if condition { Some(then) } else { r#else })?
        }

        fn whenEmpty(then: Callable, r#else: Option<Callable> = null) -> Value {
            let is_empty = this.reader()?.next()?.is_none();
            pass_to(this, if is_empty { Some(then) } else { r#else })?
        }

        fn into(class: Class) -> Object as "object" {
            class.construct(&[this.object.into()])?
        }

        fn toArrayRecursive() -> Array {
            levels::to_array_recursive(&this)?
        }

        fn lazy() -> Object as LazyTwin {
            Lazy::over(this.origin()?, this.is_keyed()).into_object()
        }

        fn immutable() -> Object as ImmutableTwin {
            this.twin(Mutability::Immutable)?
        }

        fn mutable() -> Object as MutableTwin {
            this.twin(Mutability::Mutable)?
        }
    }
}
