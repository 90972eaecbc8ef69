//! The methods through which a collection gets its rules, and the attribute `Ds\Of`.

use crate::collection::{Builder, Built, Collection, Contents, Nature, OF, Reader, Rules, This};
use crate::engine::{
    Callable, CalledClass, Class, Declaration, Error, Iterable, Method, Object, Property, Result, Str, Value,
    methods, vec_with,
};
use crate::method_sets::common::instantiate;
use crate::verbs::new_map;

pub fn declare() {
    let constructor = methods! { this: Object;
        fn __construct(value: Str = "mixed", key: Option<Str> = null) {
            if this.declared(0).is_some() {
                Err(Error::ConstructedTwice(this.class()))?;
            }
            this.set_declared(0, value.into())?;
            this.set_declared(1, key.into())?
        }
    };
    OF.set(
        Declaration::class("Ds\\Of")
            .without_subclasses()
            .property(Property::Readonly("value", "string"))
            .property(Property::Readonly("key", "?string"))
            .methods(constructor)
            .register_as_attribute(),
    );
}

fn of<C: Contents>(class: Class, types: [Option<&Str>; 2], values: &Value) -> Result<Object> {
    let this = instantiate::<Collection<C>>(class)?;
    this.fill(|| Rules::narrow(&this, types).and_then(|_| this.insert_all(values)))?;
    Ok(this.object())
}

pub fn methods<C: Contents>() -> Vec<Method> {
    let mut all = if C::KEYED {
        methods! { called: CalledClass;
            fn of(keyType: Str, valueType: Str, values: Iterable = []) -> Object {
                of::<C>(called.0, [Some(&valueType), Some(&keyType)], &values)?
            }
        }
    } else {
        methods! { called: CalledClass;
            fn of(r#type: Str, values: Iterable = []) -> Object {
                of::<C>(called.0, [Some(&r#type), None], &values)?
            }
        }
    };
    all.extend(methods! { this: &This<C>;
        fn valueType() -> Str {
            let [values, _] = Rules::type_names(this)?;
            values
        }

        fn keyType() -> Str {
            let [_, keys] = Rules::type_names(this)?;
            if C::KEYED { keys } else { Str::new(b"int") }
        }
    });
    let overridable = methods! { this: &This<C>;
        fn accepts(value: &Value) -> bool {
            true
        }

        fn keyFor(value: &Value) -> Value {
            Err(Error::PushSyntax)?
        }
    };
    all.extend(overridable.into_iter().take(if C::KEYED { 2 } else { 1 }).map(Method::into_protected));
    all
}

pub fn changing<C: Contents>() -> Vec<Method> {
    methods! { this: &This<C>;
        fn onInsert(hook: Callable) -> Object {
            Rules::add_hook(this, hook)?;
            this.object()
        }

        fn tryAdd(values: Iterable) -> Object as "@map if keyed" {
            try_add(this, &values)?.into_object(Nature::Mutable)
        }
    }
}

/// Returns what was refused, as it was given.
fn try_add<C: Contents>(this: &This<C>, values: &Value) -> Result<Built> {
    let (mut admitted, mut refused_list, refused_map) = (vec_with(0), Builder::list(0), new_map());
    let mut reader = Reader::open(values, C::KEYED)?;
    while let Some(entry) = reader.next()? {
        match Rules::judge(this, Some(this.incoming_key(&reader, entry.key.read())?), entry.value.read())? {
            Ok(entry) => admitted.push(entry),
            Err(_) if C::KEYED => refused_map.put(entry.key, entry.value)?,
            Err(_) => refused_list.push(entry)?,
        }
    }
    this.store_together(admitted)?;
    Ok(if C::KEYED { refused_map.into() } else { refused_list.finish() })
}
