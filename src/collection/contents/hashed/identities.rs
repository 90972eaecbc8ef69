//! Sets from `Set::by()`, whose members are equal if a callback's results for them are.
//!
//! Those results are a second set, in the same order as the members. It is rebuilt when it is missing.

use crate::collection::contents::hashed::data::{Hashed, HashedSet, Search};
use crate::collection::rules::freezing::frozen_value;
use crate::collection::{Collection, Contents, KeyedContents};
use crate::engine::{Error, KeySlot, Result, SetSlot, Shared, Type, Value, without_collector};
use crate::expression::Evaluate;

impl<S: KeySlot> Collection<Hashed<S>>
where
    Hashed<S>: Contents,
{
    fn identity_of(&self, member: &Value) -> Result<Value> {
        frozen_value(
            self.rules
                .with_identity(|identity| identity.invoke([member]))
                .unwrap_or_else(|| Ok(member.read()))?,
        )
    }

    fn index_identities(&self) -> Result<()> {
        if self.read(|hashed| hashed.identities.is_some()) {
            return Ok(());
        }
        let identities = self.contents.decide("members", |hashed| {
            let mut identities = HashedSet::default();
            for slot in hashed.table.iter() {
                let identity = self.identity_of(slot.value())?;
                // Members that have become equal since they were added each keep a position.
                identities.append(identities.search(&identity)?, identity);
            }
            Ok(Shared::new(identities))
        })?;
        drop(self.contents.write(|hashed| hashed.identities.replace(identities)));
        Ok(())
    }

    /// The place of the member with this identity, or else what `then` makes of where the identity belongs.
    fn find_identity<R>(
        &self,
        identity: &Value,
        then: impl Fn(&Hashed<S>, Search) -> Result<R>,
    ) -> Result<std::result::Result<usize, R>> {
        self.index_identities()?;
        self.contents.decide("members", |hashed| {
            let identities =
                hashed.identities.as_ref().ok_or_else(|| Error::ModifiedWhileComparing("members"))?;
            let search = identities.search(identity)?;
            match search.ok().and_then(|place| hashed.place_at(identities.position_of(place))) {
                Some(place) => Ok(Ok(place)),
                None => then(hashed, search).map(Err),
            }
        })
    }

    #[inline(never)]
    pub(super) fn find_by_identity(&self, member: &Value) -> Result<Option<usize>> {
        let identity = self.identity_of(member)?;
        let found = self.find_identity(&identity, |_, _| Ok(()))?;
        Ok(found.ok().and_then(|place| self.place_after_dropping(identity, place)))
    }

    /// Where the member at a place is once the identity's destructor has run, if it is still there.
    fn place_after_dropping(&self, identity: Value, place: usize) -> Option<usize> {
        if !identity.is_among(Type::Array.bit() | Type::Object.bit()) {
            return Some(place);
        }
        let slot = self.read(|hashed| hashed.table.slots()[place].clone());
        drop(identity);
        let place = self.read(|hashed| hashed.search_stored(slot.value(), slot.key_tag().hash()))?;
        without_collector(|| drop(slot));
        Some(place)
    }

    /// As `place_or_put`, but the place only says that the member was present.
    #[inline(never)]
    pub(super) fn add_by_identity(&self, member: &Value) -> Result<Option<usize>> {
        let identity = self.identity_of(member)?;
        let (of_identity, of_member) =
            match self.find_identity(&identity, |hashed, search| Ok((search, hashed.search(member)?)))? {
                Ok(place) => return Ok(Some(place)),
                Err(searches) => searches,
            };
        // The very same object may have had another identity when it was added.
        if let Ok(place) = of_member
            && self.read(|hashed| hashed.slot(place).value().is_identical(member))?
        {
            return Ok(Some(place));
        }
        self.contents.write(|hashed| {
            // Taken out meanwhile, so that a fatal error in an allocation leaves none that are out of step.
            let mut identities = hashed.identities.take();
            self.capacity.take_bucket(hashed.table.len());
            hashed.append(of_member, member.read());
            identities
                .iter_mut()
                .for_each(|identities| identities.make_mut().append(of_identity, identity.read()));
            hashed.identities = identities;
        });
        Ok(None)
    }
}

impl<S: KeySlot> Hashed<S> {
    /// Adds a member even if the search found an equal one.
    fn append(&mut self, search: Search, member: Value) {
        let slot = match search {
            Ok(equal) => S::new(member, self.table.slots()[equal].key_tag().hash(), Value::NULL),
            Err(vacancy) => self.new_slot(vacancy, member, Value::NULL),
        };
        self.table.push(slot);
    }

    /// Precedes the removal of the member at a place, and gives its identity.
    #[cold]
    pub(super) fn forget_identity(&mut self, place: usize) -> Option<SetSlot> {
        let position = self.table.position_of(place);
        let identities = &mut self.identities.as_mut()?.make_mut().table;
        let identity = identities.remove(identities.place_of(position)?);
        identities.trim();
        Some(identity)
    }
}
