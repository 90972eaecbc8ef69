//! The methods through which a collection gets its rules.

use crate::collection::{Builder, Collection, Contents, Mutability, PlainContents, Reader, Rules, This};
use crate::engine::{
    Callable, CalledClass, Class, Error, Handle, Iterable, Method, Object, Result, Str, Value, methods,
    vec_with,
};
use crate::verbs::new_map;

fn of<C: Contents>(class: Class, types: [Option<&Str>; 2], values: &Value) -> Result<Object> {
    let this = Handle::<Collection<C>>::instantiate(class)?;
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
        #[protected]
        fn accepts(value: &Value) -> bool {
            true
        }

        #[protected]
        fn keyFor(value: &Value) -> Value {
            Err(Error::PushSyntax)?
        }
    };
    all.extend(overridable.into_iter().take(if C::KEYED { 2 } else { 1 }));
    all
}

pub fn changing<C: Contents>() -> Vec<Method> {
    methods! { this: &This<C>;
        fn onInsert(hook: Callable) -> Object {
            Rules::add_hook(this, hook)?;
            this.object()
        }

        fn tryAdd(values: Iterable) -> Object as MapIfKeyed {
            try_add(this, &values)?.into_object(Mutability::Mutable)
        }
    }
}

/// Returns what was refused, as it was given.
fn try_add<C: Contents>(this: &This<C>, values: &Value) -> Result<PlainContents> {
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
