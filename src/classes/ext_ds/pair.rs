//! `Ds\Pair`.

use crate::collection::contents::pair;
use crate::collection::contents::pair::{KEY, PAIR, Pair, VALUE};
use crate::engine::{
    Array, CalledClass, Countable, Declaration, Dimensions, Dumped, Error, Instance, Lender, Lent, Object,
    Optional, Property, Restored, Result, Value, check_stack, malformed, methods,
};

fn to_array(this: &Instance<Pair>) -> Result<Array> {
    check_stack()?;
    let (key, value) = pair::parts(&this.object());
    Ok(Array::record([("key", key), ("value", value)]))
}

fn fill(this: &Object, key: Option<&Value>, value: Option<&Value>) -> Result<()> {
    key.map_or(Ok(()), |key| this.set_declared(KEY, key.read()))?;
    value.map_or(Ok(()), |value| this.set_declared(VALUE, value.read()))
}

/// As in ext-ds a missing field stays null, but one with another name would be lost.
fn restore(this: &Object, data: &Value) -> Result<()> {
    let data = data.as_array().ok_or_else(malformed)?;
    let (key, value) = (data.field("key"), data.field("value"));
    if data.len() != key.iter().chain(&value).count() {
        return Err(malformed());
    }
    fill(this, key.as_ref(), value.as_ref())
}

impl Countable for Pair {
    fn count(&self) -> usize {
        2
    }
}

/// For `[$key, $value] = $pair`.
impl Dimensions for Pair {
    fn read(this: &Instance<Pair>, offset: Option<&Value>) -> Result<Value> {
        let half = offset.and_then(Value::as_int).filter(|half| matches!(half, 0 | 1));
        let half = half.ok_or_else(|| Error::OutOfBounds("A Pair has only the offsets 0 and 1".into()))?;
        Ok(this.object().declared(half as usize).unwrap_or_default())
    }

    fn read_if_set(this: &Instance<Pair>, offset: &Value) -> Result<Value> {
        if matches!(offset.as_int(), Some(0 | 1)) { Self::read(this, Some(offset)) } else { Ok(Value::NULL) }
    }

    fn lend(this: &Instance<Pair>, offset: Option<&Value>, lender: Lender) -> Result<Lent> {
        let half = Self::read(this, offset)?;
        if lender.may_write_inside() && half.as_object().is_some() {
            Ok(Lent::copy(half))
        } else {
            Err(Error::PairOffsetWrite.into())
        }
    }

    fn write(_: &Instance<Pair>, _: Option<&Value>, _: &Value) -> Result<()> {
        Err(Error::PairOffsetWrite.into())
    }

    fn unset(_: &Instance<Pair>, _: &Value) -> Result<()> {
        Err(Error::PairOffsetWrite.into())
    }
}

impl Dumped for Pair {
    fn dump(_: &Instance<Pair>) -> Result<Array> {
        Ok(Array::empty())
    }

    fn export(this: &Instance<Pair>) -> Result<Array> {
        to_array(this)
    }
}

impl Restored for Pair {
    fn restore_flat(this: &Instance<Pair>, values: &Array) -> Result<()> {
        let (key, value) = pair::unpack(values).ok_or_else(malformed)?;
        fill(&this.object(), Some(&key), Some(&value))
    }
}

pub fn declare() {
    let methods = methods! { this: &Instance<Pair>;
        #[untyped]
        fn __construct(key: Optional = null, value: Optional = null) {
            fill(&this.object(), key.0, value.0)?
        }

        fn copy() -> Object as "Ds\\Pair" {
            let (key, value) = pair::parts(&this.object());
            pair::new(key, value)
        }

        #[tentative]
        fn jsonSerialize() -> Array as "mixed" {
            to_array(this)?
        }

        fn toArray() -> Array {
            to_array(this)?
        }

        fn __serialize() -> Array {
            to_array(this)?
        }

        #[untyped]
        fn __unserialize(data: &Value) {
            restore(&this.object(), data)?
        }
    };
    let set_state = methods! { called: CalledClass;
        fn __set_state(data: &Array) -> Object {
            let this = pair::new(Value::NULL, Value::NULL);
            restore(&this, data)?;
            this
        }
    };
    Declaration::native(|| &PAIR)
        .without_subclasses()
        .implements(&["JsonSerializable"])
        .property(Property::Plain("key"))
        .property(Property::Plain("value"))
        .with_count()
        .with_dimensions()
        .with_dumps()
        .with_string_cast()
        .with_unset_to_null()
        .with_property_comparison()
        .with_flat_payloads()
        .methods(methods)
        .methods(set_state)
        .register();
}
