//! The functions of ext-ds 2.0, which are the constructors except that null means no values.

use crate::classes::ext_ds::heap;
use crate::collection::{Collection, Contents, HEAP, MAP, SEQ, SET};
use crate::engine::{Callable, Declaration, Handle, NativeClass, Object, Optional, Result, methods};

fn filled<C: Contents>(class: &NativeClass<Collection<C>>, values: Optional) -> Result<Object> {
    let this = Handle::<Collection<C>>::instantiate(class.class())?;
    values.0.filter(|values| !values.is_null()).map_or(Ok(()), |values| this.insert_all(values))?;
    Ok(this.object())
}

pub fn declare() {
    let functions = methods! { this: ();
        #[untyped]
        fn seq(values: Optional = []) -> Object as Undeclared {
            filled(&SEQ, values)?
        }

        #[untyped]
        fn map(values: Optional = []) -> Object as Undeclared {
            filled(&MAP, values)?
        }

        #[untyped]
        fn set(values: Optional = []) -> Object as Undeclared {
            filled(&SET, values)?
        }

        #[untyped]
        fn heap(values: Optional = [], comparator: Option<Callable> = null) -> Object as Undeclared {
            let heap = Handle::instantiate(HEAP.class())?;
            heap::construct(&heap, values, comparator)?;
            heap.object()
        }
    };
    Declaration::register_functions("Ds\\", &functions);
}
