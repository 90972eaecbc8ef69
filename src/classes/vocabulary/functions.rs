//! The functions that are ours.

use crate::engine::{Callable, Declaration, Object, Str, StringOrArray, methods};
use crate::verbs::fields::reading;

pub fn declare() {
    let functions = methods! { this: ();
        fn field(path: StringOrArray) -> Object as "Ds\\Field" {
            reading::parse(path.0, 1)?
        }

        fn explain(callback: Callable) -> Str {
            Str::new(crate::expression::explain(&callback).as_bytes())
        }
    };
    Declaration::register_functions("Ds\\", &functions);
}
