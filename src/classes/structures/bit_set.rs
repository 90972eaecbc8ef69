//! `Ds\BitSet`.

use std::cell::Cell;

use crate::classes::structures::refuse_types;
use crate::collection::Reader;
use crate::collection::protocols::{iterator, payload};
use crate::collection::stream::pipeline::{Lazy, Origin};
use crate::engine::{
    Array, CalledClass, Compared, Countable, CowCell, Current, Declaration, Dumped, Error, ForeachPass,
    Handle, Instance, Iterable, Iterated, Native, NativeClass, Object, Rest, Result, Shared, Str, Thrown,
    Traversal, Value, Zend, malformed, methods, traced,
};
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::store::bits::{Bits, Stride};
use crate::store::kernels::Logic;

static BIT_SET: NativeClass<BitSet> = NativeClass::new("Ds\\BitSet", ());

const BYTES_FIELD: &str = "bytes";
/// The most elements in a PHP array.
const LONGEST_ARRAY: usize = 1 << 30;

traced! {
    #[derive(Clone, Default)]
    struct BitSet {
        bits: CowCell<Bits<Zend>>,
    }
}

type This = Instance<BitSet>;

#[inline(always)]
fn as_member(value: &Value) -> Option<u32> {
    value.as_int()?.try_into().ok()
}

fn as_value(member: u32) -> Value {
    i64::from(member).into()
}

#[cold]
fn out_of_bounds(int: i64) -> Thrown {
    Error::Value(format!("A BitSet holds ints from 0 to {}, {int} given", u32::MAX)).into()
}

#[inline]
fn admit(value: &Value) -> Result<u32> {
    as_member(value).ok_or_else(|| match value.as_int() {
        Some(int) => out_of_bounds(int),
        None => Error::Type(format!("A BitSet holds only ints, {} given", value.debug_type())).into(),
    })
}

fn stride(from: i64, to: i64, step: i64) -> Result<Option<Stride>> {
    if step < 1 {
        Err(Error::argument(3, "be greater than 0"))
    } else {
        Ok(Stride::within_bounds(from, to, step))
    }
}

impl This {
    fn absorb(&self, more: Bits<Zend>) -> Result<()> {
        refuse_types(self.class(), "a BitSet")?;
        let all = self.bits.read(|bits| if bits.is_empty() { more } else { bits.combined(&more, Logic::Or) });
        drop(self.bits.replace(Some(Shared::new(all))));
        Ok(())
    }

    fn add(&self, values: &[Value]) -> Result<()> {
        let largest =
            values.iter().try_fold(None, |largest, value| admit(value).map(|new| largest.max(Some(new))))?;
        if let Some(largest) = largest {
            self.bits.write(|bits| {
                bits.reserve(largest);
                values.iter().filter_map(as_member).for_each(|member| bits.insert(member));
            });
        }
        Ok(())
    }

    fn add_range(&self, from: i64, to: i64, step: i64) -> Result<()> {
        let stride = stride(from, to, step)?;
        if from <= to {
            admit(&from.into())?;
            admit(&(to - (to - from) % step).into())?;
        }
        stride.into_iter().for_each(|stride| self.bits.write(|bits| bits.insert_all(stride)));
        Ok(())
    }

    fn combined(&self, other: &Value, logic: Logic) -> Result<Object> {
        let other = This::of(other).ok_or_else(|| Error::argument_type(1, "Ds\\BitSet", other))?;
        let bits = self.bits.snapshot().combined(&other.bits.snapshot(), logic);
        self.sibling(BitSet { bits: Shared::new(bits).into() })
    }

    fn to_array(&self) -> Result<Array> {
        let bits = self.bits.snapshot();
        if bits.len() >= LONGEST_ARRAY {
            let reason = format!("Cannot convert {} to an array: it has {} values", self.class(), bits.len());
            return Err(Error::Value(reason).into());
        }
        Ok(Array::list(bits.len(), bits.iter().map(as_value)))
    }

    fn to_bytes(&self) -> Str {
        Str::new(&self.bits.snapshot().to_bytes())
    }
}

impl Native for BitSet {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Saved for BitSet {
    fn to_payload(this: &This) -> Result<Array> {
        let mut payload = Array::record([(BYTES_FIELD, this.to_bytes().into())]);
        payload::add_properties(&mut payload, &this.object(), &[]);
        Ok(payload)
    }

    fn restore(this: &This, data: &Array) -> Result<()> {
        let bits = data.field(BYTES_FIELD).and_then(|bytes| Bits::from_bytes(bytes.as_str()?.bytes()));
        match bits {
            Some(bits) if payload::items(data, &this.object(), &[BYTES_FIELD])?.is_empty() => {
                this.absorb(bits)
            }
            _ => Err(malformed()),
        }
    }
}

impl Countable for BitSet {
    fn count(&self) -> usize {
        self.bits.read(Bits::len)
    }
}

impl Compared for BitSet {
    fn loosely_equals(this: &This, other: &This) -> Result<bool> {
        Ok(*this.bits.snapshot() == *other.bits.snapshot())
    }
}

impl Dumped for BitSet {
    fn dump(this: &This) -> Result<Array> {
        this.to_array()
    }

    fn export(this: &This) -> Result<Array> {
        Self::to_payload(this)
    }
}

impl Iterated for BitSet {
    fn iterate(this: &This) -> Result<Traversal> {
        Ok(Traversal::of(Ascending { bits: this.bits.snapshot(), bound: 0.into(), taken: 0.into() }))
    }
}

traced! {
    struct Ascending {
        bits: Shared<Bits<Zend>>,
        /// One more than the current member.
        bound: Cell<u32>,
        taken: Cell<usize>,
    }
}

impl ForeachPass for Ascending {
    fn has_own_keys(&self) -> bool {
        false
    }

    fn restart(&self) -> Result<()> {
        self.taken.set(0);
        Ok(())
    }

    #[inline(always)]
    fn step(&self) -> Result<Option<Current<'_>>> {
        let next = match self.taken.get() {
            0 => self.bits.first(),
            taken if taken < self.bits.len() => self.bits.ceiling(self.bound.get()),
            _ => None,
        };
        Ok(next.map(|member| {
            self.bound.set(member.wrapping_add(1));
            self.taken.set(self.taken.get() + 1);
            Current::made(as_value(member))
        }))
    }

    fn key(&self) -> Value {
        self.taken.get().saturating_sub(1).into()
    }
}

pub fn declare() {
    let own = methods! { this: &This;
        fn __construct(values: Iterable = []) {
            let (mut reader, mut bits) = (Reader::open(&values, false)?, Bits::default());
            while let Some(entry) = reader.next()? {
                bits.insert(admit(&entry.value)?);
            }
            this.absorb(bits)?
        }

        fn add(values: Rest as "int") as "void"
        where [value] => this.bits.write_at_once(|bits| bits.try_insert(as_member(value)?));
        {
            this.add(values)?
        }

        fn remove(values: Rest) as "void"
        where [value] => this.bits.write_at_once(|bits| as_member(value).map(|member| bits.remove(member)));
        {
            values.iter().filter_map(as_member).for_each(|member| this.bits.write(|bits| bits.remove(member)))
        }

        fn contains(values: Rest) -> bool
        where [value] => this.bits.read_at_once(|bits| Some(bits.contains(as_member(value)?)));
        {
            this.bits.read(|bits| values.iter().all(|value| as_member(value).is_some_and(|member| bits.contains(member))))
        }

        fn addRange(from: i64, to: i64, step: i64 = 1) -> Object as "static" {
            this.add_range(from, to, step)?;
            this.object()
        }

        fn removeRange(from: i64, to: i64, step: i64 = 1) -> Object as "static" {
            stride(from, to, step)?.into_iter().for_each(|stride| this.bits.write(|bits| bits.remove_all(stride)));
            this.object()
        }

        fn first() -> i64 {
            this.bits.read(Bits::first).ok_or_else(|| Error::Empty)?.into()
        }

        fn last() -> i64 {
            this.bits.read(Bits::last).ok_or_else(|| Error::Empty)?.into()
        }

        fn floor(key: i64) -> Option<Value> as "?int" {
            let bound = u32::try_from(key.min(u32::MAX.into())).ok();
            this.bits.read(|bits| bits.floor(bound?)).map(as_value)
        }

        fn ceiling(key: i64) -> Option<Value> as "?int" {
            let bound = u32::try_from(key.max(0)).ok();
            this.bits.read(|bits| bits.ceiling(bound?)).map(as_value)
        }

        fn rank(key: i64) -> usize {
            this.bits.read(|bits| u32::try_from(key.max(0)).map_or(bits.len(), |bound| bits.rank(bound)))
        }

        fn union(set: &Value as "Ds\\BitSet") -> Object as "static" {
            this.combined(set, Logic::Or)?
        }

        fn intersect(set: &Value as "Ds\\BitSet") -> Object as "static" {
            this.combined(set, Logic::And)?
        }

        fn diff(set: &Value as "Ds\\BitSet") -> Object as "static" {
            this.combined(set, Logic::AndNot)?
        }

        fn xor(set: &Value as "Ds\\BitSet") -> Object as "static" {
            this.combined(set, Logic::Xor)?
        }

        fn lazy() -> Object as "Ds\\Lazy" {
            Lazy::over(Origin::Iterable(BIT_SET.create(BitSet::clone(this)).into()), false).into_object()
        }

        fn toBytes() -> Str {
            this.to_bytes()
        }
    };
    let creating = methods! { called: CalledClass;
        fn fromBytes(bytes: Str) -> Object as "static" {
            let bits = Bits::from_bytes(bytes.bytes())
                .ok_or_else(|| Error::argument(1, format!("have no bit set beyond {}", u32::MAX)))?;
            let this = Handle::<BitSet>::instantiate(called.0)?;
            this.absorb(bits)?;
            this.object()
        }
    };
    let as_collection = methods! { this: &This;
        fn count() -> usize {
            this.count()
        }

        fn isEmpty() -> bool {
            this.count() == 0
        }

        fn capacity() -> usize {
            this.bits.read(Bits::capacity)
        }

        fn clear() {
            drop(this.bits.replace(None))
        }

        fn copy() -> Object as "Ds\\Collection" {
            BitSet::clone_object(this)?
        }

        fn toArray() -> Array {
            this.to_array()?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(BitSet::iterate(this)?)
        }

        fn jsonSerialize() -> Value {
            this.to_array()?.into()
        }
    };
    Declaration::native(|| &BIT_SET)
        .implements(&["Ds\\Collection"])
        .with_count()
        .with_iteration()
        .with_equality()
        .with_dumps()
        .with_string_cast()
        .methods([own, creating, as_collection, saving::methods::<BitSet>()].concat())
        .register();
}
