//! `Ds\Set`.

use crate::collection::{Collection, HashedSet, Rules, SET};
use crate::engine::{Callable, CalledClass, Handle, Iterable, Object, SetSlot, methods};
use crate::method_sets::{common, keyed, sets};

pub fn declare() {
    let by = methods! { called: CalledClass;
        fn by(identity: Callable, values: Iterable = []) -> Object {
            let this = Handle::<Collection<HashedSet>>::instantiate(called.0)?;
            Rules::load(&this)?;
            this.rules.set_identity(identity);
            this.fill(|| this.insert_all(&values))?;
            this.object()
        }
    };
    common::register(
        sets::mutable(common::collection(|| &SET)).methods(keyed::reordering::<SetSlot>(true)).methods(by),
    );
}
