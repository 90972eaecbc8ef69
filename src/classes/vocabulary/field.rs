//! `Ds\Field`.

use crate::engine::{Compared, Declaration, Error, Instance, Rest, Result, Value, methods};
use crate::expression::{FIELD, Field};
use crate::verbs::fields::reading;

pub fn declare() {
    let methods = methods! { this: &Instance<Field>;
        #[private]
        fn __construct() {}

        fn __invoke(arguments: Rest) -> Value {
            let missing = || Error::ArgumentCount("Ds\\Field::__invoke() expects at least 1 argument, 0 given".into());
            reading::read(&this.steps, arguments.last().ok_or_else(missing)?)?
        }
    };
    Declaration::native(|| &FIELD)
        .without_subclasses()
        .without_dynamic_properties()
        .unserializable()
        .unexportable()
        .with_equality()
        .methods(methods)
        .register();
}

impl Compared for Field {
    fn loosely_equals(this: &Instance<Field>, other: &Instance<Field>) -> Result<bool> {
        Ok(this
            .steps
            .iter()
            .map(|step| step.name.bytes())
            .eq(other.steps.iter().map(|step| step.name.bytes())))
    }
}
