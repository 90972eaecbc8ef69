//! The functions of ext-ds 2.0, which are the constructors except that null means no values.

use crate::classes::ext_ds::heap;
use crate::collection::{Collection, Contents, HEAP, MAP, SEQ, SET};
use crate::engine::{Callable, Declaration, NativeClass, Object, Optional, Result, methods, untyped};
use crate::method_sets::common::instantiate;

fn filled<C: Contents>(class: &NativeClass<Collection<C>>, values: Optional) -> Result<Object> {
    let this = instantiate::<Collection<C>>(class.class())?;
    values.0.filter(|values| !values.is_null()).map_or(Ok(()), |values| this.insert_all(values))?;
    Ok(this.object())
}

pub fn declare() {
    let functions = untyped(methods! { this: ();
        fn seq(values: Optional = []) -> Object as "" {
            filled(&SEQ, values)?
        }

        fn map(values: Optional = []) -> Object as "" {
            filled(&MAP, values)?
        }

        fn set(values: Optional = []) -> Object as "" {
            filled(&SET, values)?
        }

        fn heap(values: Optional = [], comparator: Option<Callable> = null) -> Object as "" {
            let heap = instantiate(HEAP.class())?;
            heap::construct(&heap, values, comparator)?;
            heap.object()
        }
    });
    Declaration::register_functions("Ds\\", &functions);
}
