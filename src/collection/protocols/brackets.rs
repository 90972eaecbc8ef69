//! What `[]` does on each kind of collection, and `->` on a Record.

use crate::collection::{
    Collection, Contents, End, HashedMap, HashedSet, KeyedContents, KeyedShortcuts, Kind, List, Rules,
    Sorted, This,
};
use crate::engine::{
    Dimensions, Error, KeySlot, Lender, Lent, MapSlot, Properties, Result, SetSlot, Str, Thrown, Type, Value,
    View,
};

#[inline(always)]
pub fn index_of(offset: &Value) -> Result<i64> {
    offset.as_int().ok_or_else(|| Error::NotInteger("Index", offset.type_name()).into())
}

impl<C: Contents> This<C> {
    #[inline(always)]
    fn check_mutable(&self) -> Result<()> {
        if self.kind.is_immutable() { Err(Error::Immutable(self.class()).into()) } else { Ok(()) }
    }

    /// Whether no element may be changed where it lies.
    fn is_guarded(&self) -> Result<bool> {
        Ok(self.kind.is_immutable() || Rules::restrict_values(self)?)
    }

    /// Writing inside an object changes no element, so a copy serves even where writes are ruled out.
    fn lend_checked(
        &self,
        lender: Lender,
        object: impl FnOnce() -> Option<Value>,
        lend: impl FnOnce() -> Result<Lent>,
    ) -> Result<Lent> {
        let may_bind = !self.is_guarded()?;
        let copy_serves = if may_bind { lender.writes_inside() } else { lender.may_write_inside() };
        if let Some(object) = copy_serves.then(object).flatten() {
            return Ok(Lent::copy(object));
        }
        self.check_mutable()?;
        if !may_bind {
            return Err(Error::BypassesRules(self.class()).into());
        }
        let lent = lend()?;
        self.lent.set(self.lent.get() || lent.leaves_reference(lender));
        Ok(lent)
    }

    /// Whether `$map[] = $value` means something.
    pub fn appends_without_key(&self) -> Result<bool> {
        Ok(self.numbers_its_keys() || Rules::has_key_for(self)?)
    }

    fn refuse_nested_append(&self) -> Thrown {
        self.check_mutable().err().unwrap_or_else(|| Error::NestedAppend(self.class()).into())
    }
}

/// Copies nothing else, since releasing a copy could start the collector and move the element.
fn only_object(element: &Value) -> Option<Value> {
    element.holds_object().then(|| element.read())
}

impl Collection<List> {
    /// Stack and Queue allow only `$c[] = $value`.
    #[inline(always)]
    fn is_indexable(&self) -> bool {
        !matches!(self.kind, Kind::Stack | Kind::Queue)
    }

    #[inline(always)]
    fn check_indexable(&self) -> Result<()> {
        if self.is_indexable() { Ok(()) } else { Err(Error::AccessByKey.into()) }
    }
}

impl Dimensions for Collection<List> {
    #[inline(always)]
    fn read_at_once(this: &This<List>, offset: &Value) -> Option<Value> {
        if this.is_indexable() { this.get_at_once(offset) } else { None }
    }

    #[inline(always)]
    fn write_at_once(this: &This<List>, offset: Option<&Value>, value: &Value) -> Option<()> {
        match offset {
            _ if this.kind == Kind::ImmutableVector => None,
            None => this.push_at_once(End::Back, value),
            Some(offset) if this.is_indexable() => this.set_at_once(offset, value),
            Some(_) => None,
        }
    }

    #[inline(always)]
    fn read(this: &This<List>, offset: Option<&Value>) -> Result<Value> {
        this.check_indexable()?;
        this.get(index_of(offset.unwrap_or(&Value::NULL))?)
    }

    #[inline]
    fn read_if_set(this: &This<List>, offset: &Value) -> Result<Value> {
        this.check_indexable()?;
        Ok(offset.as_int().and_then(|index| this.read(|list| list.get(index as usize))).into())
    }

    fn lend(this: &This<List>, offset: Option<&Value>, lender: Lender) -> Result<Lent> {
        this.check_indexable()?;
        let index = index_of(offset.ok_or_else(|| this.refuse_nested_append())?)?;
        let object = || {
            this.read(|list| {
                if let List::Values(values) = list {
                    values.get(index as usize).and_then(only_object)
                } else {
                    None
                }
            })
        };
        this.lend_checked(lender, object, || this.lend(index, lender))
    }

    #[inline(always)]
    fn write(this: &This<List>, offset: Option<&Value>, value: &Value) -> Result<()> {
        this.check_mutable()?;
        let Some(offset) = offset else { return this.add(value) };
        this.check_indexable()?;
        this.set(index_of(offset)?, value)
    }

    fn unset(this: &This<List>, offset: &Value) -> Result<()> {
        this.check_mutable()?;
        this.check_indexable()?;
        let index = match offset.view() {
            View::Int(index) => Some(index),
            _ => offset.coerce_to_int()?,
        };
        index
            .filter(|&index| (index as usize) < this.len())
            .map_or(Ok(()), |index| this.remove(index).map(drop))
    }
}

/// A set is read by position and added to with `[]`.
macro_rules! set_syntax {
    ($($contents:ty),+) => {$(
        impl Dimensions for Collection<$contents> {
            #[inline(always)]
            fn write_at_once(this: &This<$contents>, offset: Option<&Value>, value: &Value) -> Option<()> {
                (offset.is_none() && !this.kind.is_immutable()).then_some(())?;
                <$contents>::put_at_once(this, value, &Value::NULL)
            }

            #[inline]
            fn read(this: &This<$contents>, offset: Option<&Value>) -> Result<Value> {
                Ok(this.value_at(this.place_at(index_of(offset.ok_or_else(|| Error::AccessByKey)?)?)?))
            }

            fn read_if_set(this: &This<$contents>, offset: &Value) -> Result<Value> {
                <Self as Dimensions>::read(this, Some(offset))
            }

            fn test(_: &This<$contents>, _: &Value) -> Result<Value> {
                Err(Error::AccessByKey.into())
            }

            /// Members cannot change in place. PHP gives notice of that for anything but an object.
            fn lend(this: &This<$contents>, offset: Option<&Value>, lender: Lender) -> Result<Lent> {
                let offset = offset.ok_or_else(|| this.refuse_nested_append())?;
                let member = <Self as Dimensions>::read(this, Some(offset))?;
                if !(lender.may_write_inside() && member.is(Type::Object)) {
                    this.check_mutable()?;
                }
                Ok(Lent::copy(member))
            }

            #[inline]
            fn write(this: &This<$contents>, offset: Option<&Value>, value: &Value) -> Result<()> {
                this.check_mutable()?;
                if offset.is_some() { Err(Error::AccessByKey.into()) } else { this.add(value) }
            }

            fn unset(this: &This<$contents>, _: &Value) -> Result<()> {
                this.check_mutable()?;
                Err(Error::AccessByKey.into())
            }
        }
    )+};
}

set_syntax!(HashedSet, Sorted<SetSlot>);

impl<C: KeyedContents<Slot = MapSlot>> This<C> {
    /// `$map[] = $value`.
    #[inline(never)]
    fn push_keyed(&self, value: &Value) -> Result<()> {
        if Rules::has_key_for(self)? {
            return C::store(self, Rules::admit_slowly(self, None, value.read())?);
        }
        let object = self.object();
        let map = This::<HashedMap>::of(&object)
            .filter(|map| map.numbers_its_keys())
            .ok_or_else(|| Error::PushSyntax)?;
        self.insert(&map.next_index()?.into(), value)
    }

    fn lend_entry(&self, key: Option<&Value>, lender: Lender) -> Result<Lent> {
        let key = key.ok_or_else(|| {
            if self.kind == Kind::Map { Error::PushSyntax.into() } else { self.refuse_nested_append() }
        })?;
        // Reading the rules can run PHP code, so it comes before the place is found.
        let is_restricted = self.is_guarded()?;
        if self.kind == Kind::Record && !self.has(key)? {
            match (lender.may_create(), is_restricted) {
                (true, false) => self.insert(key, &Value::NULL)?,
                (true, true) => return Err(Error::BypassesRules(self.class()).into()),
                // There is nothing to unset inside it.
                (false, _) if lender.writes_inside() => return Ok(Lent::copy(Value::NULL.into_reference())),
                (false, _) => {}
            }
        }
        let place = self
            .place_of(key)?
            .ok_or_else(|| self.check_mutable().err().unwrap_or_else(|| Error::KeyNotFound.into()))?;
        let object = || self.read(|contents| only_object(contents.slot(place).value()));
        self.lend_checked(lender, object, || {
            Ok(self.contents.write(|contents| contents.slot_mut(place).lend(lender)))
        })
    }
}

macro_rules! map_syntax {
    ($($contents:ty),+) => {$(
        impl Dimensions for Collection<$contents> {
            #[inline(always)]
            fn read_at_once(this: &This<$contents>, key: &Value) -> Option<Value> {
                <$contents>::find_at_once(this, key, #[inline(always)] |found| found.map(Value::read))?
            }

            #[inline(always)]
            fn is_set_at_once(this: &This<$contents>, key: &Value) -> Option<bool> {
                <$contents>::find_at_once(this, key, |found| match found {
                    Some(value) if value.is(Type::Reference) => None,
                    _ => Some(found.is_some_and(|value| !value.is_null())),
                })?
            }

            #[inline(always)]
            fn write_at_once(this: &This<$contents>, key: Option<&Value>, value: &Value) -> Option<()> {
                <$contents>::put_at_once(this, key.filter(|_| this.kind != Kind::ImmutableMap)?, value)
            }

            #[inline(always)]
            fn read(this: &This<$contents>, key: Option<&Value>) -> Result<Value> {
                Ok(this.lookup(key.ok_or_else(|| Error::PushSyntax)?)?.ok_or_else(|| Error::KeyNotFound)?)
            }

            #[inline]
            fn read_if_set(this: &This<$contents>, key: &Value) -> Result<Value> {
                Ok(this.lookup(key)?.into())
            }

            fn lend(this: &This<$contents>, key: Option<&Value>, lender: Lender) -> Result<Lent> {
                this.lend_entry(key, lender)
            }

            #[inline(always)]
            fn write(this: &This<$contents>, key: Option<&Value>, value: &Value) -> Result<()> {
                this.check_mutable()?;
                match key {
                    Some(key) => this.insert(key, value),
                    None => this.push_keyed(value),
                }
            }

            #[inline]
            fn unset(this: &This<$contents>, key: &Value) -> Result<()> {
                this.check_mutable()?;
                this.take(key).map(drop)
            }
        }
    )+};
}

map_syntax!(HashedMap, Sorted<MapSlot>);

impl Properties for Collection<HashedMap> {
    #[inline(always)]
    fn property(this: &This<HashedMap>, name: &Str) -> Result<Option<Value>> {
        this.lookup(name)
    }
}
