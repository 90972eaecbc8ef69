//! `Ds\LruCache`.

use std::cell::{Cell, OnceCell};

use crate::classes::structures::refuse_types;
use crate::collection::contents::hashed::recent::Recent;
use crate::collection::protocols::arrays::json_object;
use crate::collection::protocols::equality::loosely;
use crate::collection::protocols::{iterator, payload};
use crate::collection::rules::freezing::frozen_value;
use crate::collection::{ArrayKeys, SnapshotReader};
use crate::engine::{
    Array, Callable, Compared, Countable, CowCell, Declaration, Dimensions, Dumped, Error, Instance,
    Iterated, KeySlot, Lender, Lent, Native, NativeClass, Object, Optional, Result, Shared, Traversal, Value,
    check_stack, malformed, methods, traced,
};
use crate::method_sets::maps::or_default;
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::store::MAX_LEN;

static LRU_CACHE: NativeClass<LruCache> = NativeClass::new("Ds\\LruCache", ());

const CAPACITY_FIELD: &str = "capacity";

traced! {
    #[derive(Clone, Default)]
    struct LruCache {
        recent: CowCell<Recent>,
        /// 0 until it is constructed.
        limit: Cell<usize>,
        on_evict: OnceCell<Callable>,
    }
}

type This = Instance<LruCache>;

fn as_limit(capacity: i64) -> Option<usize> {
    usize::try_from(capacity).ok().filter(|limit| (1..=MAX_LEN).contains(limit))
}

impl This {
    fn construct(&self, limit: usize) -> Result<()> {
        refuse_types(self.class(), "an LruCache")?;
        if self.limit.get() != 0 {
            return Err(Error::ConstructedTwice(self.class()).into());
        }
        self.limit.set(limit);
        Ok(())
    }

    fn check_constructed(&self) -> Result<()> {
        if self.limit.get() == 0 { Err(Error::Unconstructed(self.class()).into()) } else { Ok(()) }
    }

    fn entries(&self) -> SnapshotReader {
        self.recent.snapshot().entries()
    }

    fn place_of(&self, key: &Value) -> Result<Option<usize>> {
        Ok(Recent::locate(&self.recent, key)?.ok())
    }

    fn peek(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.place_of(key)?.map(|place| self.recent.read(|recent| recent.slot(place).value().read())))
    }

    fn get(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.place_of(key)?.map(|place| self.recent.write(|recent| recent.touch(place).value().read())))
    }

    /// The change is complete before `$onEvict` runs, so whatever that does finds the new entry in place.
    fn put(&self, key: &Value, value: &Value) -> Result<()> {
        self.check_constructed()?;
        check_stack()?;
        let key = frozen_value(key.read())?;
        let search = Recent::locate(&self.recent, &key)?;
        let (_replaced, evicted) =
            self.recent.write(|recent| recent.put(search, &key, value.read(), self.limit.get()));
        if let Some((on_evict, evicted)) = self.on_evict.get().zip(evicted) {
            let (key, value) = evicted.into_parts();
            on_evict.call([&key, &value.into_plain()])?;
        }
        Ok(())
    }

    fn take(&self, key: &Value) -> Result<Option<Value>> {
        let slot = self.place_of(key)?.map(|place| self.recent.write(|recent| recent.remove(place)));
        Ok(slot.map(|slot| slot.into_parts().1.into_plain()))
    }

    /// Declines a missing key if there is no default.
    #[inline(always)]
    fn get_at_once(&self, key: &Value, default: Option<&Value>) -> Option<Value> {
        self.recent.write_at_once(
            #[inline(always)]
            |recent| match recent.place_at_once(key)? {
                Some(place) => Some(recent.touch(place).value().read()),
                None => default.map(Value::read),
            },
        )
    }

    #[inline(always)]
    fn put_at_once(&self, key: &Value, value: &Value) -> Option<()> {
        let displaced = self.recent.write_at_once(
            #[inline(always)]
            |recent| recent.put_at_once(key, value, self.limit.get(), self.on_evict.get().is_none()),
        );
        displaced.map(drop)
    }
}

impl Native for LruCache {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    fn duplicate(&self) -> Option<Self> {
        Some(self.clone())
    }
}

impl Saved for LruCache {
    fn to_payload(this: &This) -> Result<Array> {
        check_stack()?;
        this.check_constructed()?;
        if this.on_evict.get().is_some() {
            return Err(Error::HoldsCallable(this.class(), "an eviction callback").into());
        }
        let entries = this.entries();
        let mut payload = Array::list_of_pairs(entries.len(), entries.map(|entry| (entry.key, entry.value)));
        payload.set_field(CAPACITY_FIELD, this.limit.get().into());
        payload::add_properties(&mut payload, &this.object(), &[]);
        Ok(payload)
    }

    fn restore(this: &This, data: &Array) -> Result<()> {
        let limit =
            data.field(CAPACITY_FIELD).and_then(|field| as_limit(field.as_int()?)).ok_or_else(malformed)?;
        let items = payload::items(data, &this.object(), &[CAPACITY_FIELD])?;
        if items.len() > limit {
            return Err(malformed());
        }
        let entries = items.values().map(|item| {
            let (key, value) = payload::halves(&item)?;
            Ok((frozen_value(key)?, value))
        });
        let recent = Shared::new(Recent::restored(entries, limit)?);
        this.construct(limit)?;
        drop(this.recent.replace(Some(recent)));
        Ok(())
    }
}

impl Countable for LruCache {
    fn count(&self) -> usize {
        self.recent.read(Recent::len)
    }
}

impl Compared for LruCache {
    fn loosely_equals(this: &This, other: &This) -> Result<bool> {
        if this.count() != other.count() {
            return Ok(false);
        }
        for entry in this.entries() {
            match other.peek(&entry.key)? {
                Some(theirs) if loosely(&entry.value, &theirs)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}

impl Dumped for LruCache {
    fn dump(this: &This) -> Result<Array> {
        Ok(payload::as_pairs(this.entries()))
    }

    fn export(this: &This) -> Result<Array> {
        Self::to_payload(this)
    }
}

impl Iterated for LruCache {
    fn iterate(this: &This) -> Result<Traversal> {
        Ok(Recent::traversal(this.recent.snapshot()))
    }
}

impl Dimensions for LruCache {
    #[inline(always)]
    fn read_at_once(this: &This, key: &Value) -> Option<Value> {
        this.get_at_once(key, None)
    }

    #[inline(always)]
    fn write_at_once(this: &This, key: Option<&Value>, value: &Value) -> Option<()> {
        this.put_at_once(key?, value)
    }

    fn read(this: &This, key: Option<&Value>) -> Result<Value> {
        or_default(this.get(key.ok_or_else(|| Error::PushSyntax)?)?, Optional(None))
    }

    fn read_if_set(this: &This, key: &Value) -> Result<Value> {
        Ok(this.get(key)?.into())
    }

    fn test(this: &This, key: &Value) -> Result<Value> {
        Ok(this.peek(key)?.into())
    }

    fn lend(this: &This, key: Option<&Value>, lender: Lender) -> Result<Lent> {
        let place =
            this.place_of(key.ok_or_else(|| Error::PushSyntax)?)?.ok_or_else(|| Error::KeyNotFound)?;
        Ok(this.recent.write(|recent| match recent.touch(place) {
            slot if lender.writes_inside() && slot.value().holds_object() => Lent::copy(slot.value().read()),
            slot => slot.lend(lender),
        }))
    }

    fn write(this: &This, key: Option<&Value>, value: &Value) -> Result<()> {
        this.put(key.ok_or_else(|| Error::PushSyntax)?, value)
    }

    fn unset(this: &This, key: &Value) -> Result<()> {
        this.take(key).map(drop)
    }
}

pub fn declare() {
    let own = methods! { this: &This;
        fn __construct(capacity: i64, onEvict: Option<Callable> = null) {
            let limit = as_limit(capacity).ok_or_else(|| Error::argument(1, format!("be between 1 and {MAX_LEN}")))?;
            this.construct(limit)?;
            if let Some(callback) = onEvict {
                this.on_evict.get_or_init(|| callback);
            }
        }

        fn get(key: &Value, default: Optional = absent) -> Value
        where given @ ([key] | [key, _]) => this.get_at_once(key, given.get(1));
        {
            or_default(this.get(key)?, default)?
        }

        fn put(key: &Value, value: &Value) as "void"
        where [key, value] => this.put_at_once(key, value);
        {
            this.put(key, value)?
        }

        fn getOrPut(key: &Value, make: Callable) -> Value {
            this.check_constructed()?;
            match this.get(key)? {
                Some(present) => present,
                None => {
                    let made = make.call([key])?;
                    this.put(key, &made)?;
                    made
                }
            }
        }

        fn peek(key: &Value, default: Optional = absent) -> Value {
            or_default(this.peek(key)?, default)?
        }

        fn hasKey(key: &Value) -> bool
        where [key] => this.recent.read_at_once(|recent| Some(recent.place_at_once(key)?.is_some()));
        {
            this.place_of(key)?.is_some()
        }

        fn remove(key: &Value, default: Optional = absent) -> Value {
            or_default(this.take(key)?, default)?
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
            this.limit.get()
        }

        fn clear() {
            drop(this.recent.replace(None))
        }

        fn copy() -> Object as "Ds\\Collection" {
            LruCache::clone_object(this)?
        }

        fn toArray() -> Array {
            ArrayKeys::of(&this.object()).array(this.entries())?
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(LruCache::iterate(this)?)
        }

        fn jsonSerialize() -> Value {
            check_stack()?;
            json_object(ArrayKeys::of(&this.object()).for_json().array(this.entries())?)
        }

        fn offsetExists(offset: &Value) -> bool {
            !LruCache::test(this, offset)?.is_null()
        }

        #[tentative]
        fn offsetGet(offset: &Value) -> Value {
            <LruCache as Dimensions>::read(this, Some(offset))?
        }

        #[tentative]
        fn offsetSet(offset: &Value, value: &Value) as "void" {
            this.put(offset, value)?
        }

        #[tentative]
        fn offsetUnset(offset: &Value) as "void" {
            LruCache::unset(this, offset)?
        }
    };
    Declaration::native(|| &LRU_CACHE)
        .implements(&["Ds\\Collection", "ArrayAccess"])
        .with_count()
        .with_dimensions()
        .with_iteration()
        .with_equality()
        .with_dumps()
        .with_string_cast()
        .methods([own, as_collection, saving::methods::<LruCache>()].concat())
        .register();
}
