//! Setting and removing by path. A write first follows the path, which may run PHP code, and only
//! then changes anything.

use crate::collection::{
    AnyCollection, Collection, Contents, HashedMap, HashedSet, KeyedContents, List, Mutability, Rules,
    Sorted, This, index_of,
};
use crate::engine::{
    Array, Dimensions, Edit, Error, InOut, MapSlot, Method, Object, Result, SetSlot, Str, StringOrArray,
    Type, Value, Vec, methods, vec_with,
};
use crate::verbs::nested::levels::check_depth;
use crate::verbs::nested::paths::{Path, child, key_in, offset_for};

const APPEND: &[u8] = b"[]";

/// What writing to one of our maps needs, whichever its contents.
trait WritableMap {
    /// Without a key, as `$map[] = $value`.
    fn set(&self, key: Option<&Value>, value: &Value) -> Result<()>;
    fn remove(&self, key: &Value) -> Result<Option<Value>>;
    fn has_hooks(&self) -> bool;
    /// See `This::update`.
    fn update(&self, key: &Value, make: &dyn Fn(Option<&Value>) -> Result<Value>) -> Result<()>;
    /// Edits the array under a key: in place, or under rules on a copy that then has to pass them.
    fn edit(&self, key: &Value, edit: Edit) -> Result<Value>;
}

impl<C: KeyedContents<Slot = MapSlot>> WritableMap for This<C>
where
    Collection<C>: Dimensions,
{
    fn set(&self, key: Option<&Value>, value: &Value) -> Result<()> {
        key.map_or_else(|| Dimensions::write(self, None, value), |key| self.insert(key, value))
    }

    fn remove(&self, key: &Value) -> Result<Option<Value>> {
        self.take(key)
    }

    fn has_hooks(&self) -> bool {
        self.rules.has_hooks()
    }

    fn update(&self, key: &Value, make: &dyn Fn(Option<&Value>) -> Result<Value>) -> Result<()> {
        This::update(self, key, |present| make(present.filter(|present| !present.is_null())).map(Some))
            .map(drop)
    }

    fn edit(&self, key: &Value, edit: Edit) -> Result<Value> {
        let is_free = Rules::accept_any_array(self)?;
        let place = self.place_of(key)?.ok_or_else(|| Error::KeyNotFound)?;
        if is_free {
            return Collection::edit(self, place, edit);
        }
        let mut copy = self.value_at(place);
        let displaced = edit.apply(&mut copy)?;
        self.insert(key, &copy).map(|()| displaced)
    }
}

fn as_map(value: &Value) -> Option<&dyn WritableMap> {
    This::<HashedMap>::of(value)
        .map(|map| map as _)
        .or_else(|| This::<Sorted<MapSlot>>::of(value).map(|map| map as _))
}

/// Where the data is: in a variable, or in an object.
pub enum Root<'a> {
    Variable(&'a InOut<'a>),
    Object(&'a Object),
}

/// The result of following a path for writing. Nothing has been changed yet.
struct Trail {
    /// The last object on the way, and how many segments lead to it.
    holder: Option<(Object, usize)>,
    /// The keys from the holder, or the variable, down through arrays that exist.
    keys: Vec<Value>,
    /// How many segments lead to the last container that exists.
    depth: usize,
    is_in_array: bool,
}

impl Path {
    /// `depth` segments lead to the root. Gives the value that is in the way instead, if it is neither a container nor null.
    fn follow(&self, root: Value, depth: usize) -> Result<std::result::Result<Trail, (usize, Value)>> {
        check_depth(self.segments.len())?;
        let (mut container, mut trail) =
            (root, Trail { holder: None, keys: vec_with(0), depth, is_in_array: true });
        loop {
            trail.is_in_array = container.is(Type::Array);
            match container.as_object() {
                Some(object) if object.class().has_array_access() => {
                    (trail.holder, trail.keys) = (Some((object.clone(), trail.depth)), vec_with(0))
                }
                None if trail.is_in_array => {}
                _ => return Ok(Err((trail.depth, container))),
            }
            let segment = &self.segments[trail.depth];
            let is_last = trail.depth + 1 == self.segments.len();
            let Some(inner) =
                if is_last { None } else { child(&container, segment)? }.filter(|inner| !inner.is_null())
            else {
                return Ok(Ok(trail));
            };
            trail.keys.push(Self::key_for(&container, segment)?);
            (container, trail.depth) = (inner, trail.depth + 1);
        }
    }

    fn key_for(container: &Value, segment: &Value) -> Result<Value> {
        match AnyCollection::native(container) {
            Some(collection) => key_in(collection, segment),
            None if container.is(Type::Array) => Array::key_for(segment),
            None => Ok(offset_for(segment)),
        }
    }

    fn appends_at(&self, depth: usize) -> bool {
        depth + 1 == self.segments.len()
            && self.segments[depth].as_str().is_some_and(|segment| segment.bytes() == APPEND)
    }

    /// The value inside new arrays for the segments from `depth` on.
    fn wrapped(&self, depth: usize, value: Value, may_append: bool) -> Result<Value> {
        (depth..self.segments.len()).rev().try_fold(value, |inner, depth| {
            let mut array = Array::with_capacity(1);
            if may_append && self.appends_at(depth) {
                array.push(inner)
            } else {
                array.set(&self.segments[depth], inner)
            }?;
            Ok(array.into())
        })
    }

    fn check_writable(&self, (holder, depth): &(Object, usize)) -> Result<()> {
        if AnyCollection::native(holder)
            .is_some_and(|collection| collection.mutability() == Mutability::Immutable)
        {
            return Err(self.blocked(*depth, holder, "is immutable"));
        }
        let is_set = This::<HashedSet>::of(holder).is_some() || This::<Sorted<SetSlot>>::of(holder).is_some();
        let is_drained = This::<List>::of(holder).is_some_and(|list| list.kind.is_drained_by_foreach());
        if (is_set || is_drained) && !self.appends_at(*depth) {
            return Err(self.blocked(*depth, holder, "cannot be written to by key"));
        }
        if depth + 1 < self.segments.len() && as_map(holder).is_none() && !holder.class().lends_elements() {
            return Err(self.blocked(*depth, holder, "does not return its elements by reference"));
        }
        Ok(())
    }

    /// Makes an edit to the array at the end of a trail.
    fn edit<'a>(root: &Root, trail: &'a Trail, edit: impl FnOnce(&'a [Value]) -> Edit<'a>) -> Result<Value> {
        let holder = match (&trail.holder, root) {
            (None, Root::Variable(variable)) => return variable.edit(edit(&trail.keys)),
            (Some((holder, _)), _) => holder,
            (None, Root::Object(_)) => unreachable!("an object at the root is a holder"),
        };
        let (key, edit) = (&trail.keys[0], edit(&trail.keys[1..]));
        if let Some(map) = as_map(holder) {
            return map.edit(key, edit);
        }
        if let Some(list) = This::<List>::of(holder)
            && Rules::accept_any_array(list)?
        {
            return list.edit_at(index_of(key)?, edit);
        }
        let mut copy = holder.call("offsetget", [key])?;
        let displaced = edit.apply(&mut copy)?;
        holder.call("offsetset", [key, &copy]).map(|_| displaced)
    }

    pub fn set(&self, root: Root, value: &Value) -> Result<()> {
        self.set_from(root, 0, value)
    }

    /// The level, or a new array, with the value set below it. `depth` segments lead to the level.
    fn set_below(&self, level: Option<&Value>, depth: usize, value: &Value) -> Result<Value> {
        let Some(level) = level else { return self.wrapped(depth, value.read(), true) };
        let variable = level.read().into_reference();
        self.set_from(Root::Variable(&InOut::of(&variable).expect("it is a reference")), depth, value)?;
        Ok(variable.read())
    }

    fn set_from(&self, root: Root, depth: usize, value: &Value) -> Result<()> {
        let trail = self
            .follow(root.value(), depth)?
            .map_err(|(depth, found)| self.blocked(depth, &found, "has no keys"))?;
        trail.holder.as_ref().map_or(Ok(()), |holder| self.check_writable(holder))?;
        // A hook may turn the key of a missing level into that of one which exists.
        if let Some((holder, _)) =
            trail.holder.as_ref().filter(|_| !trail.is_in_array && trail.depth + 1 < self.segments.len())
            && let Some(map) = as_map(holder).filter(|map| map.has_hooks())
        {
            let key = Self::key_for(holder, &self.segments[trail.depth])?;
            return map.update(&key, &|level| self.set_below(level, trail.depth + 1, value));
        }
        let value = self.wrapped(trail.depth + 1, value.read(), true)?;
        let segment = (!self.appends_at(trail.depth)).then(|| &self.segments[trail.depth]);
        let Some((holder, _)) = trail.holder.as_ref().filter(|_| !trail.is_in_array) else {
            let key = segment.map(Array::key_for).transpose()?;
            return Self::edit(&root, &trail, |keys| Edit::set(keys, key.as_ref(), value)).map(drop);
        };
        let key = segment.map(|segment| Self::key_for(holder, segment)).transpose()?;
        match as_map(holder) {
            Some(map) => map.set(key.as_ref(), &value),
            None => holder.call("offsetset", [&key.into(), &value]).map(drop),
        }
    }

    pub fn remove(&self, root: Root) -> Result<Option<Value>> {
        let Some(found) = self.get(&root.value())? else { return Ok(None) };
        let trail = self
            .follow(root.value(), 0)?
            .map_err(|(depth, found)| self.blocked(depth, &found, "cannot be written to"))?;
        trail.holder.as_ref().map_or(Ok(()), |holder| self.check_writable(holder))?;
        let segment = &self.segments[trail.depth];
        match trail.holder.as_ref().filter(|_| !trail.is_in_array) {
            // PHP code that ran on the way has already removed a level.
            _ if trail.depth + 1 < self.segments.len() => return Ok(None),
            Some((holder, _)) => {
                let key = Self::key_for(holder, segment)?;
                as_map(holder)
                    .map_or_else(|| holder.call("offsetunset", [&key]).map(Some), |map| map.remove(&key))?;
            }
            None => {
                let key = Array::key_for(segment)?;
                Self::edit(&root, &trail, |keys| Edit::remove(keys, &key))?;
            }
        }
        Ok(Some(found))
    }

    /// A copy of the container with the value set, in which every level on the way is a copy too.
    pub fn with(&self, depth: usize, container: &Value, value: &Value) -> Result<Value> {
        check_depth(depth)?;
        let Some(segment) = self.segments.get(depth) else { return Ok(value.read()) };
        let is_ours = as_map(container).is_some()
            || This::<List>::of(container).is_some_and(|list| !list.kind.is_drained_by_foreach());
        if !is_ours && !container.is(Type::Array) {
            return Err(self.blocked(depth, container, "cannot be copied with a change"));
        }
        let below = |level: Option<&Value>| match level {
            Some(level) => self.with(depth + 1, level, value),
            None => self.wrapped(depth + 1, value.read(), true),
        };
        let inner = || below(child(container, segment)?.filter(|inner| !inner.is_null()).as_ref());
        let key = (!self.appends_at(depth)).then(|| Self::key_for(container, segment)).transpose()?;
        fn changed<C: Contents>(
            container: &Value,
            change: impl FnOnce(&This<C>) -> Result<()>,
        ) -> Option<Result<Object>> {
            This::<C>::of(container).map(|this| this.changed_copy(change))
        }
        let set_in_map = |map: &dyn WritableMap| match &key {
            Some(key) => map.update(key, &below),
            None => map.set(None, value),
        };
        let copy = changed::<HashedMap>(container, |map| set_in_map(map))
            .or_else(|| changed::<Sorted<MapSlot>>(container, |map| set_in_map(map)))
            .or_else(|| {
                changed::<List>(container, |list| {
                    let inner = inner()?;
                    key.as_ref().map_or_else(|| list.add(&inner), |key| list.set(index_of(key)?, &inner))
                })
            });
        copy.map(|copy| copy.map(Value::from)).unwrap_or_else(|| {
            let mut array = container.read();
            Edit::set(&[], key.as_ref(), inner()?).apply(&mut array).map(|_| array)
        })
    }

    /// For `undot()`: sets a value in a new map, through arrays alone, and overwrites nothing.
    pub fn set_in_arrays(&self, map: &Collection<HashedMap>, value: Value) -> Result<()> {
        let len = self.segments.len();
        check_depth(len)?;
        let first = if len > 1 { offset_for(&self.segments[0]) } else { self.segments[0].read() };
        let Some(mut found) = map.lookup(&first)? else {
            return map.put(first, self.wrapped(1, value, false)?);
        };
        let mut keys = vec_with(0);
        for depth in 1..len {
            let array = found.as_array().ok_or_else(|| self.blocked(depth, &found, "is not an array"))?;
            let key = Array::key_for(&self.segments[depth])?;
            let Some(inner) = array.get(&key) else {
                // An array that we still held would be copied.
                drop(found);
                let edit = Edit::set(&keys, Some(&key), self.wrapped(depth + 1, value, false)?);
                return map.edit(map.place_of(&first)?.ok_or_else(|| Error::KeyNotFound)?, edit).map(drop);
            };
            keys.push(key);
            found = inner;
        }
        let entries = value.as_array().filter(|_| found.is(Type::Array));
        let entries = entries.ok_or_else(|| self.blocked(len, &found, "would be overwritten"))?;
        drop(found);
        entries.entries().try_for_each(|(key, value)| self.followed_by(key).set_in_arrays(map, value))
    }
}

impl Root<'_> {
    fn value(&self) -> Value {
        match self {
            Root::Variable(variable) => variable.get(),
            Root::Object(object) => object.read(),
        }
    }
}

pub fn changing() -> std::vec::Vec<Method> {
    methods! { this: Object;
        fn setPath(path: StringOrArray, value: &Value, separator: Str = ".") -> Object {
            Path::parse(path, separator, (1, 3))?.set(Root::Object(&this), value)?;
            this
        }

        fn removePath(path: StringOrArray, default: &Value = null, separator: Str = ".") -> Value {
            Path::parse(path, separator, (1, 3))?.remove(Root::Object(&this))?.unwrap_or_else(|| default.read())
        }
    }
}
