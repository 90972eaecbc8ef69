//! The state of `Ds\Field`, and the program that reads a field where that needs no call.

use crate::engine::code::{ElementSite, Peeked, PropertySite, Test};
use crate::engine::{
    Array, Box, Native, NativeClass, Result, Str, Value, Vec, Zend, traced, vec_of, vec_with,
};
use crate::expression::program::{Member, MethodCall, Operation, Program, Step, Target};

pub static FIELD: NativeClass<Field> = NativeClass::new("Ds\\Field", ());

traced! {
    #[derive(Clone)]
    pub struct FieldStep {
        /// An int or a string, as it was given, and as an array would hold it.
        pub key: Value,
        array_key: Value,
        pub name: Str,
        /// In lower case. An empty name has none, since `get()` is no getter.
        pub getters: Option<(Str, Str)>,
    }
}

impl FieldStep {
    pub fn new(key: Value) -> Result<FieldStep> {
        let name = key.to_str()?;
        let getter =
            |prefix: &[u8]| Str::new(&vec_of(prefix.iter().chain(name.bytes()).map(u8::to_ascii_lowercase)));
        let getters = (!name.bytes().is_empty()).then(|| (getter(b"get"), getter(b"is")));
        Ok(FieldStep { array_key: Array::key_for(&key)?, key, name, getters })
    }

    pub fn is_wildcard(&self) -> bool {
        self.name.bytes() == b"*"
    }
}

traced! {
    #[derive(Clone)]
    pub struct Field {
        pub steps: Vec<FieldStep>,
    }
}

impl Native for Field {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Field { steps: vec_with(0) }
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Field {
    /// For a callback with that many arguments. `None` if it has a `*`.
    pub(super) fn program(&self, arguments: usize) -> Option<Program> {
        const MOST_STEPS: usize = 32;
        (1..=MOST_STEPS).contains(&self.steps.len()).then_some(())?;
        let mut steps = vec_of([Step::new(Operation::Argument(arguments.checked_sub(1)?), &[])]);
        for step in self.steps.iter().map(|step| (!step.is_wildcard()).then_some(step)) {
            let (step, value, at) = (step?, steps.len() - 1, steps.len());
            let property = PropertySite::new(Peeked::of(&step.name), None)?;
            let (get, is) = step.getters.as_ref()?;
            let getter = MethodCall {
                target: Target::Getter([Peeked::of(get), Peeked::of(is)]),
                depth: 0,
                programs: Default::default(),
            };
            let member = Member {
                element: ElementSite::default(),
                key: Peeked::of(&step.array_key),
                property: property.clone(),
            };
            // lacks_property ? getter : member
            steps.extend([
                Step::new(Operation::LacksProperty(property), &[value]),
                Step::new(Operation::Leave { test: Some(Test::Truthy), to: at + 4 }, &[at]),
                Step::new(Operation::Member(member), &[value]),
                Step::new(Operation::Leave { test: None, to: at + 6 }, &[]),
                Step::new(Operation::Join(at + 1), &[]),
                Step::new(Operation::Method(Box::new_in(getter, Zend)), &[value]),
                Step::new(Operation::Join(at + 3), &[]),
                Step::new(Operation::Merge(at + 3), &[at + 2, at + 5]),
            ]);
        }
        let result = steps.len() - 1;
        Some(Program::new(steps, result))
    }
}
