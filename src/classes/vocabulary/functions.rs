//! The functions that are ours.

use crate::engine::{Callable, Declaration, Str, methods};

pub fn declare() {
    let functions = methods! { this: ();
        fn explain(callback: Callable) -> Str {
            Str::new(crate::expression::explain(&callback).as_bytes())
        }
    };
    Declaration::register_functions("Ds\\", &functions);
}
