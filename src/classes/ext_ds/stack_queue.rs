//! `Ds\Stack` and `Ds\Queue`.

use crate::collection::{End, List, QUEUE, STACK, This};
use crate::engine::{Error, Method, Rest, Value, methods};
use crate::method_sets::common;
use crate::method_sets::common::CollectionDeclaration;

pub fn declare() {
    register(
        common::collection(|| &STACK),
        methods! { this: &This<List>;
            fn peek() -> Value {
                this.last().ok_or_else(|| Error::Empty)?
            }

            fn pop() -> Value
            where [] => this.pop_at_once(End::Back);
            {
                this.pop().ok_or_else(|| Error::Empty)?
            }
        },
    );
    register(
        common::collection(|| &QUEUE),
        methods! { this: &This<List>;
            fn peek() -> Value {
                this.read(|list| list.get(0)).ok_or_else(|| Error::Empty)?
            }

            fn pop() -> Value
            where [] => this.pop_at_once(End::Front);
            {
                this.shift().ok_or_else(|| Error::Empty)?
            }
        },
    );
}

fn register(declaration: CollectionDeclaration<List>, mut methods: Vec<Method>) {
    methods.extend(methods! { this: &This<List>;
        fn push(values: Rest)
        where [value] => this.push_at_once(End::Back, value);
        {
            this.push(values)?
        }
    });
    let declaration = declaration.implements(&["Ds\\Collection", "ArrayAccess"]).with_dimensions();
    common::register(
        declaration.methods(common::array_access::<List>()).methods(methods.into_iter().map(Method::untyped)),
    );
}
