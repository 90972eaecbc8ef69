//! What hashed and sorted collections have in common: finding a key, then acting at its place.
//!
//! A set is the same with keys alone.

use crate::collection::rules::freezing::frozen_value;
use crate::collection::stream::batch::{QUIETLY_RELEASED, simple_key};
use crate::collection::{Admitted, Batch, Collection, Contents, Entry, Input, Kind, Rules, This};
use crate::engine::{Array, Callable, Edit, Error, KeySlot, MapSlot, Result, Value, Vec, vec_with};
use crate::store::kernels::Number;

/// Where a key is, or what is needed to add it. It is good until PHP code next runs.
pub enum Spot<C: KeyedContents> {
    Taken(C::Place),
    Vacant(C::Vacancy),
}

/// The shortcuts of sets and maps. Sorted ones have none.
pub trait KeyedShortcuts: Contents {
    /// Passes `look` the value or member under the key, if there is one.
    #[inline(always)]
    fn find_at_once<R>(
        _this: &This<Self>,
        _key: &Value,
        _look: impl FnOnce(Option<&Value>) -> R,
    ) -> Option<R> {
        None
    }

    /// Releases the value that it displaces, last of all.
    #[inline(always)]
    fn put_at_once(_this: &This<Self>, _key: &Value, _value: &Value) -> Option<()> {
        None
    }

    /// As `put_at_once`, for an entry that has passed the rules, or a collection that has none.
    #[inline(always)]
    fn store_at_once(_this: &Collection<Self>, _key: &Value, _value: &Value) -> Option<()> {
        None
    }

    /// Gives the value, or null for a set. Declines if the key is absent.
    #[inline(always)]
    fn take_at_once(_this: &This<Self>, _key: &Value) -> Option<Value> {
        None
    }

    /// Adds to a number that is present.
    #[inline(always)]
    fn add_at_once(_this: &This<Self>, _key: &Value, _by: Number) -> Option<Value> {
        None
    }
}

pub trait KeyedContents: KeyedShortcuts {
    type Slot: KeySlot;
    type Place: Copy;
    type Vacancy;

    /// May run PHP code, but none after the answer is known.
    fn locate(this: &Collection<Self>, key: &Value) -> Result<Spot<Self>>;
    fn occupy(this: &Collection<Self>, vacancy: Self::Vacancy, key: Value, value: Value);
    fn vacate(this: &Collection<Self>, place: Self::Place) -> Self::Slot;
    fn place_at(&self, position: usize) -> Option<Self::Place>;
    fn position_of(&self, place: Self::Place) -> usize;
    fn slot(&self, place: Self::Place) -> &Self::Slot;
    fn slot_mut(&mut self, place: Self::Place) -> &mut Self::Slot;

    fn overwrite_version(_this: &Collection<Self>, _place: Self::Place, _value: Value) {
        unreachable!("these contents have no versions")
    }

    /// What `place_of` does, or with `adds` `place_or_put`, for a set from `Set::by()`.
    fn by_identity(_this: &Collection<Self>, _member: &Value, _adds: bool) -> Result<Option<Self::Place>> {
        unreachable!("only a hashed set has an identity")
    }

    /// The entries whose keys are, or are not, in `other`, if that can be told without PHP code.
    fn select_plainly(&self, _other: &Self, _present: bool) -> Option<Self> {
        None
    }

    /// Does now what a payload has left for the first lookup.
    fn settle(_this: &Collection<Self>) -> Result<()> {
        Ok(())
    }

    /// The position of the member of a set that matches by key equality, if that can be told without a scan.
    fn find_member(this: &Collection<Self>, member: &Value) -> Result<Option<Option<usize>>> {
        this.position_of(member).map(Some)
    }

    /// Finds the very entry that a reader gave, if it is still there.
    fn relocate(this: &Collection<Self>, entry: &Entry) -> Result<Option<Self::Place>> {
        this.place_of(if Self::KEYED { &entry.key } else { &entry.value })
    }
}

/// `Contents::store` for these families. An equal key keeps its place.
#[inline(always)]
pub fn store<C: KeyedContents>(this: &Collection<C>, entry: Admitted) -> Result<()> {
    let (key, value) = entry.into_key_and_value::<C>();
    this.put(key, value)
}

impl<C: KeyedContents> Collection<C> {
    #[inline(always)]
    pub fn has_identity(&self) -> bool {
        !C::KEYED && self.rules.has_identity()
    }

    /// A Record's keys are those of an array, and a type may turn ints into floats.
    #[inline(always)]
    pub fn converted_key(&self, key: &Value) -> Result<Option<Value>> {
        if C::KEYED && self.kind == Kind::Record {
            return Array::key_for(key).map(Some);
        }
        Ok(self.rules.widen_keys::<C>().then(|| self.rules.widened_key::<C>(key)))
    }

    pub fn position_of(&self, key: &Value) -> Result<Option<usize>> {
        Ok(self.place_of(key)?.map(|place| self.read(|contents| contents.position_of(place))))
    }

    #[inline(always)]
    pub fn place_of(&self, key: &Value) -> Result<Option<C::Place>> {
        let converted = self.converted_key(key)?;
        if self.has_identity() {
            return C::by_identity(self, converted.as_ref().unwrap_or(key), false);
        }
        Ok(match C::locate(self, converted.as_ref().unwrap_or(key))? {
            Spot::Taken(place) => Some(place),
            Spot::Vacant(_) => None,
        })
    }

    #[inline(always)]
    pub fn has(&self, key: &Value) -> Result<bool> {
        Ok(self.place_of(key)?.is_some())
    }

    #[inline(always)]
    pub fn value_at(&self, place: C::Place) -> Value {
        self.read(|contents| contents.slot(place).value().read())
    }

    pub fn key_at(&self, place: C::Place) -> Value {
        self.read(|contents| contents.slot(place).key().read())
    }

    #[inline(always)]
    pub fn lookup(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.place_of(key)?.map(|place| self.value_at(place)))
    }

    /// Stores without asking the rules, so it is for entries that have passed them, and for
    /// collections that have none.
    #[inline(always)]
    pub fn put(&self, key: Value, value: Value) -> Result<()> {
        let key = frozen_value(key)?;
        if self.has_identity() {
            return C::by_identity(self, &key, true).map(drop);
        }
        match C::locate(self, &key)? {
            Spot::Taken(place) if C::KEYED => self.overwrite(place, value),
            Spot::Taken(_) => {}
            Spot::Vacant(vacancy) => C::occupy(self, vacancy, key, value),
        }
        Ok(())
    }

    /// The key's place, or else `None` after putting the value that `make` gives, as `put` would.
    /// The key must be as `storable_key` gives it, and `make` must run no PHP code.
    #[inline(always)]
    pub fn place_or_put(&self, key: &Value, make: impl FnOnce() -> Value) -> Result<Option<C::Place>> {
        if self.has_identity() {
            return C::by_identity(self, key, true);
        }
        match C::locate(self, key)? {
            Spot::Taken(place) => Ok(Some(place)),
            Spot::Vacant(vacancy) => {
                C::occupy(self, vacancy, key.read(), make());
                Ok(None)
            }
        }
    }

    #[inline(always)]
    pub fn storable_key(&self, key: &Value) -> Result<Value> {
        frozen_value(self.converted_key(key)?.unwrap_or_else(|| key.read()))
    }

    /// Adds a member to a set, and says whether it was new.
    #[inline]
    pub fn put_if_absent(&self, member: &Value) -> Result<bool> {
        Ok(self.place_or_put(&self.storable_key(member)?, || Value::NULL)?.is_none())
    }

    /// As `put`, with a value worked out from the present one in the same search. `make` must run
    /// no PHP code, and may decline.
    #[inline(always)]
    pub fn put_with(&self, key: &Value, make: impl FnOnce(Option<&Value>) -> Option<Value>) -> Result<()> {
        let key = self.storable_key(key)?;
        match C::locate(self, &key)? {
            Spot::Taken(place) => {
                if let Some(value) = self.read(|contents| make(Some(contents.slot(place).value()))) {
                    self.overwrite(place, value);
                }
            }
            Spot::Vacant(vacancy) => {
                if let Some(value) = make(None) {
                    C::occupy(self, vacancy, key, value);
                }
            }
        }
        Ok(())
    }

    /// As `put`, at a place.
    #[inline(always)]
    pub fn overwrite(&self, place: C::Place, value: Value) {
        match self.contents.is_version() {
            true => C::overwrite_version(self, place, value),
            false => drop(self.exchange(place, value)),
        }
    }

    #[inline(always)]
    pub fn exchange(&self, place: C::Place, value: Value) -> Value {
        self.contents.write(|contents| contents.slot_mut(place).replace_value(value))
    }

    /// Removes an entry, and returns its key and value.
    #[inline(always)]
    pub fn take_at(&self, place: C::Place) -> (Value, Value) {
        let (key, value) = C::vacate(self, place).into_parts();
        (key, value.into_plain())
    }

    #[inline(always)]
    pub fn take(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.place_of(key)?.map(|place| self.take_at(place).1))
    }

    #[inline]
    pub fn place_at(&self, position: i64) -> Result<C::Place> {
        self.read(|contents| contents.place_at(position as usize))
            .ok_or_else(|| crate::collection::contents::list::changes::out_of_range(position, self.len()))
    }

    #[inline]
    pub fn first_place(&self) -> Result<C::Place> {
        Ok(self.read(|contents| contents.place_at(0)).ok_or_else(|| Error::Empty)?)
    }

    #[inline]
    pub fn last_place(&self) -> Result<C::Place> {
        Ok(self
            .read(|contents| contents.place_at(contents.len().wrapping_sub(1)))
            .ok_or_else(|| Error::Empty)?)
    }

    /// What the methods that give one entry return: a Pair, or a set's member.
    pub fn item_at(&self, place: C::Place) -> Value {
        Self::item((self.key_at(place), if C::KEYED { self.value_at(place) } else { Value::NULL }))
    }

    pub fn item((key, value): (Value, Value)) -> Value {
        if C::KEYED { crate::collection::contents::pair::new(key, value).into() } else { key }
    }
}

impl<C: KeyedContents<Slot = MapSlot>> Collection<C> {
    /// Edits the array that is stored at a place. As with `put`, the rules are not asked.
    pub fn edit(&self, place: C::Place, edit: Edit) -> Result<Value> {
        self.contents.write(|contents| contents.slot_mut(place).edit(edit))
    }
}

impl<C: KeyedContents> This<C> {
    /// Stores what `make` gives for the present value, under the rules, and returns the value that
    /// the key then has. If `make` gives nothing, the present value stays.
    ///
    /// A hook may rewrite the key to one that has a value. That must not be overwritten unseen, so
    /// `make` is then asked again about it.
    pub fn update(
        &self,
        key: &Value,
        make: impl Fn(Option<&Value>) -> Result<Option<Value>>,
    ) -> Result<Value> {
        Rules::load(self)?;
        let key = self.rules.widened_key::<C>(key);
        let mut present = self.lookup(&key)?;
        let mut is_first_try = true;
        loop {
            let Some(value) = make(present.as_ref())? else { return Ok(present.unwrap_or_default()) };
            let admitted = Rules::admit(self, key.read(), value)?;
            if std::mem::take(&mut is_first_try)
                && self.rules.has_hooks()
                && !admitted.key().is_identical(&key)?
            {
                let under_new_key = self.lookup(admitted.key())?;
                if under_new_key.is_some() && present.is_none() {
                    present = under_new_key;
                    continue;
                }
            }
            let stored = admitted.value().read();
            return C::store(self, admitted).map(|()| stored);
        }
    }

    /// Replaces each value with the callback's result. Under rules it is all or nothing.
    pub fn apply(&self, callback: &Callable) -> Result<()> {
        let mut admitted = vec_with(0);
        // Under rules, nothing is stored before the end.
        let batched = |admitted: &mut Vec<Admitted>, batch: Batch| match self.rules.are_absent()
            && admitted.is_empty()
        {
            true => self.apply_ahead(callback, batch),
            false => 0,
        };
        let single = |admitted: &mut Vec<Admitted>, entry: Entry| {
            let result = callback.call([&entry.key, &entry.value])?;
            if Rules::restrict(self)? {
                admitted.push(Rules::admit(self, entry.key.read(), result)?.under_present_key(entry.key));
            } else if let Some(place) = C::relocate(self, &entry)? {
                self.overwrite(place, result);
            }
            Ok(())
        };
        Input::new(&mut self.entries()?.into(), true).drain(
            &mut admitted,
            Some(callback),
            batched,
            single,
        )?;
        self.store_together(admitted)
    }

    /// One batch of `apply`, up to a key or a displaced value that could run PHP code.
    fn apply_ahead(&self, callback: &Callable, batch: Batch) -> usize {
        let is_quiet =
            |present: Option<&Value>| present.is_some_and(|value| value.is_among(QUIETLY_RELEASED));
        batch.while_among(batch.values, QUIETLY_RELEASED).select(
            Some(callback),
            true,
            &mut |batch, results| {
                batch.each(|lane| {
                    let key = simple_key(batch.keys.get(lane))?;
                    C::find_at_once(self, &key, is_quiet)?.then_some(())?;
                    results.get(lane).with_value(|result| C::put_at_once(self, &key, result))
                })
            },
        )
    }
}
