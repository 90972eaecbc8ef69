//! Changing the collections that hold a list: Seq, Vector, Deque, Stack, Queue and ImmutableVector.

use std::ops::Range;

use crate::collection::comparing::sorting;
use crate::collection::comparing::sorting::Order;
use crate::collection::contents::versions::Version;
use crate::collection::rules::freezing::Freezer;
use crate::collection::stream::batch::{QUIETLY_RELEASED, suits_batches};
use crate::collection::{
    Admitted, Batch, Collection, Contents, Kind, List, Pace, Reader, Rules, SnapshotReader, This,
};
use crate::engine::code::{Cells, Temporaries};
use crate::engine::{Callable, Edit, Error, Lender, Lent, Result, Shared, Thrown, Value};

impl Contents for List {
    type Version = Version<Self>;

    #[inline(always)]
    fn len(&self) -> usize {
        self.len()
    }

    fn trim(&mut self) {
        self.trim();
    }

    fn without_references(&self) -> Option<Self> {
        matches!(self, List::Values(values) if values.iter().any(Value::is_bound))
            .then(|| self.slice(0..self.len()))
    }

    fn frozen(&self, freezer: &mut Freezer) -> Result<Option<Self>> {
        let List::Values(values) = self else { return Ok(None) };
        let mut copy = None;
        for (index, value) in values.iter().enumerate() {
            if let Some(plain) = freezer.frozen(value)? {
                drop(copy.get_or_insert_with(|| self.clone()).replace(index, plain));
            }
        }
        Ok(copy)
    }

    #[inline]
    fn entries(this: &Collection<Self>) -> Result<SnapshotReader> {
        Ok(this.snapshot().into())
    }

    #[inline(always)]
    fn store(this: &Collection<Self>, entry: Admitted) -> Result<()> {
        match this.contents.is_version() {
            true => this.change_version(this.len(), entry.into_value()),
            false => this.grow(|list| list.push(entry.into_value())),
        }
        Ok(())
    }

    fn store_all(this: &This<Self>, values: &Value) -> Result<()> {
        // There are no rules, but reading an iterator runs code that may add some.
        let incoming = match values.as_array() {
            Some(array) => Shared::made_by(|| List::of_array(array)),
            None => {
                let AdmittedList(incoming) = this.admit_list(values)?;
                this.capacity.grow_stepwise(this.kind, this.len() + incoming.len());
                Shared::new(incoming)
            }
        };
        let len = incoming.len();
        match this.contents.set_if_unset(incoming) {
            Ok(()) => this.capacity.grow(this.kind, len),
            Err(mut incoming) => {
                let incoming = std::mem::take(incoming.make_mut());
                this.grow(|list| list.insert_all(list.len(), incoming));
            }
        }
        Ok(())
    }

    fn may_fail_to_store(&self, _: &Admitted) -> bool {
        false
    }

    #[inline]
    fn take_next(this: &Collection<Self>) -> Result<Option<Value>> {
        Ok(if this.kind == Kind::Stack { this.pop() } else { this.shift() })
    }
}

/// Values that have all passed the rules.
pub struct AdmittedList(List);

#[cold]
pub fn out_of_range(index: i64, len: usize) -> Thrown {
    Error::Index { index, len }.into()
}

impl Collection<List> {
    #[inline(always)]
    pub fn get(&self, index: i64) -> Result<Value> {
        self.read(|list| list.get(index as usize)).ok_or_else(|| out_of_range(index, self.len()))
    }

    /// The index, if there is an element at it.
    #[inline(always)]
    pub fn position(&self, index: i64) -> Result<usize> {
        let len = self.len();
        if (index as usize) < len { Ok(index as usize) } else { Err(out_of_range(index, len)) }
    }

    #[inline(always)]
    pub fn last(&self) -> Option<Value> {
        self.read(|list| list.get(list.len().wrapping_sub(1)))
    }

    #[inline(always)]
    fn grow(&self, change: impl FnOnce(&mut List)) {
        self.contents.write(
            #[inline(always)]
            |list| {
                change(list);
                self.capacity.grow(self.kind, list.len());
            },
        );
    }

    #[inline(always)]
    fn take(&self, remove: impl FnOnce(&mut List) -> Option<Value>) -> Option<Value> {
        let removed = self.contents.write(
            #[inline(always)]
            |list| {
                let removed = remove(list)?;
                self.removed_one(list);
                Some(removed)
            },
        );
        removed.map(Value::into_plain)
    }

    #[inline(always)]
    pub fn pop(&self) -> Option<Value> {
        self.take(List::pop)
    }

    #[inline(always)]
    pub fn shift(&self) -> Option<Value> {
        self.take(List::pop_front)
    }

    pub fn remove(&self, index: i64) -> Result<Value> {
        let position = self.position(index)?;
        Ok(self.take(|list| Some(list.remove(position))).unwrap_or_default())
    }

    /// Replaces a range, and returns what was in it.
    pub fn splice(&self, range: Range<usize>, replacement: Option<AdmittedList>) -> List {
        let removed = self.contents.write(|list| {
            // Inserting first loses nothing if the memory limit is hit in between.
            list.insert_all(range.end, replacement.map(|admitted| admitted.0).unwrap_or_default());
            let removed = list.remove_range(range);
            self.capacity.shrink_to_suit(self.kind, list.len());
            list.trim();
            removed
        });
        removed.without_references().unwrap_or(removed)
    }

    pub fn insert_admitted(&self, position: usize, AdmittedList(values): AdmittedList) {
        self.grow(|list| list.insert_all(position, values));
    }

    /// Puts the same elements in another order.
    pub fn rearrange(&self, change: impl FnOnce(&mut List)) {
        self.contents.write(change);
    }

    /// As with `usort()`, what a comparator does to the collection meanwhile is overwritten.
    pub fn sort(&self, order: Order) -> Result<()> {
        let direction = sorting::direction_in_place(&self.snapshot(), order);
        if let Some(is_descending) = direction {
            self.rearrange(|list| sorting::sort_in_place(list, is_descending));
            return Ok(());
        }
        let snapshot = self.snapshot();
        let positions = sorting::list_positions(&snapshot, order)?;
        let displaced = self.contents.restore(snapshot);
        self.grow(|list| list.permute(&positions));
        drop(displaced);
        Ok(())
    }

    /// Edits the array at an index. The rules are not asked.
    pub fn edit_at(&self, index: i64, edit: Edit) -> Result<Value> {
        let position = self.position(index)?;
        self.contents.write(|list| edit.apply(&mut list.boxed()[position]))
    }

    pub(in crate::collection) fn lend(&self, index: i64, lender: Lender) -> Result<Lent> {
        let position = self.position(index)?;
        Ok(self.contents.write(|list| list.lend(position, lender)))
    }
}

impl This<List> {
    pub fn admit_list(&self, values: &Value) -> Result<AdmittedList> {
        self.admit_values(Reader::list_of(values)?)
    }

    pub fn admit_values(&self, incoming: List) -> Result<AdmittedList> {
        if !Rules::restrict(self)? {
            return Ok(AdmittedList(incoming));
        }
        let mut admitted = List::default();
        for value in incoming.iter() {
            admitted.push(Rules::admit(self, Value::NULL, value)?.into_value());
        }
        Ok(AdmittedList(admitted))
    }

    fn admit_slice(&self, values: &[Value]) -> Result<AdmittedList> {
        let mut admitted =
            values.first().map(|first| List::with_room_for(first, values.len())).unwrap_or_default();
        for value in values {
            admitted.push(Rules::admit(self, Value::NULL, value.read())?.into_value());
        }
        Ok(AdmittedList(admitted))
    }

    #[inline(always)]
    pub fn set(&self, index: i64, value: &Value) -> Result<()> {
        let value = Rules::admit(self, Value::NULL, value.read())?.into_value();
        let position = self.position(index)?;
        match self.contents.is_version() {
            true => self.change_version(position, value),
            false => drop(self.contents.write(|list| list.replace(position, value))),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn push(&self, values: &[Value]) -> Result<()> {
        match values {
            [value] => self.add(value),
            _ => self.insert_slice(None, values),
        }
    }

    #[inline(always)]
    pub fn unshift(&self, values: &[Value]) -> Result<()> {
        let [value] = values else { return self.insert_slice(Some(0), values) };
        let value = Rules::admit(self, Value::NULL, value.read())?.into_value();
        self.grow(|list| list.push_front(value));
        Ok(())
    }

    /// Inserts before `index`, or else at the end.
    #[inline(never)]
    pub fn insert_slice(&self, index: Option<i64>, values: &[Value]) -> Result<()> {
        let AdmittedList(admitted) = self.admit_slice(values)?;
        let len = self.len();
        let position = index.map_or(len, |index| index as usize);
        if position > len {
            // ext-ds names the count as the bound for a Vector, and one less for the others.
            return Err(out_of_range(position as i64, len + usize::from(self.kind == Kind::Vector)));
        }
        self.grow(|list| list.insert_all(position, admitted));
        Ok(())
    }

    /// Replaces each value with the callback's result, by index. Under rules it is all or nothing.
    pub fn apply(&self, callback: &Callable) -> Result<()> {
        if Rules::restrict(self)? {
            let mut results = List::default();
            for value in self.snapshot().iter() {
                results.push(Rules::admit(self, Value::NULL, callback.call([&value])?)?.into_value());
            }
            let len = results.len().min(self.len());
            drop(self.splice(0..len, Some(AdmittedList(results.slice(0..len)))));
            return Ok(());
        }
        let (mut index, end) = (0, self.len());
        let mut pace = Pace::new(Some(end));
        loop {
            pace.run(|most| {
                let taken = self.apply_ahead(callback, index..end.min(index + most));
                index += taken;
                Ok(taken)
            })?;
            let Some(value) = self.read(|list| list.get(index)).filter(|_| index < end) else {
                return Ok(());
            };
            let result = callback.call([&value])?;
            if index < self.len() {
                self.set(index as i64, &result)?;
            }
            index += 1;
        }
    }

    /// One batch of `apply`, up to a value whose release could run PHP code. Says how many that was.
    fn apply_ahead(&self, callback: &Callable, range: Range<usize>) -> usize {
        if range.end > self.len() || !suits_batches(Some(callback)) {
            return 0;
        }
        let (mut values, temporaries) = (Cells::nulls(), Temporaries::default());
        let len = self.read(|list| list.load(range.start, range.len(), &mut values));
        let batch = Batch::of(&values, len, &temporaries).while_among(&values, QUIETLY_RELEASED);
        batch.select(Some(callback), false, &mut |mut batch, results| {
            // A call may have added rules.
            let passes = |result: &Value| Rules::wave_through(self, Value::NULL_REF, result);
            let is_uniform = results.types().is_power_of_two() && results.holds_only(QUIETLY_RELEASED);
            if !(is_uniform && batch.len > 0 && results.get(0).with_value(passes)) {
                batch = batch.as_long_as(results, |result| result.with_value(passes));
            }
            drop(self.contents.write(|list| list.overwrite_from(range.start, results, batch.len)));
            batch.len
        })
    }
}
