//! What may enter a collection: hooks, types, `accepts()` and `keyFor()`.
//!
//! Contents store only an [`Admitted`] entry, and only this module makes one. The shortcuts
//! store only what `Rules::wave_through` lets by, which is the first step of admission.

use std::cell::Cell;

use crate::collection::rules::freezing::{frozen_value, is_plainly_frozen};
use crate::collection::rules::types::{ANY, TypeRule};
use crate::collection::state::FROZEN;
use crate::collection::{Contents, Kind, This};
use crate::engine::{
    Array, Callable, Class, CowCell, Declared, Error, Object, Result, Shared, Str, Thrown, Type, Value, Vec,
    traced, vec_with,
};

/// The attribute `Ds\Of`, whose two properties are the value type and the key type.
pub static OF: Declared = Declared::new();

#[derive(Clone)]
pub struct Admitted {
    key: Value,
    value: Value,
}

impl Admitted {
    #[inline(always)]
    pub fn key(&self) -> &Value {
        &self.key
    }

    #[inline(always)]
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// For a value that replaces another, whose key stays whatever a hook made of it.
    pub(in crate::collection) fn under_present_key(self, key: Value) -> Admitted {
        Admitted { key, value: self.value }
    }

    #[inline(always)]
    pub fn into_value(self) -> Value {
        self.value
    }

    #[inline(always)]
    pub fn into_parts(self) -> (Value, Value) {
        (self.key, self.value)
    }

    /// As a table keeps it: a set's member is its key.
    #[inline(always)]
    pub fn into_key_and_value<C: Contents>(self) -> (Value, Value) {
        if C::KEYED { (self.key, self.value) } else { (self.value, Value::NULL) }
    }
}

traced! {
    /// A value must fit both types, so `of()` or a payload can narrow a class's but not escape it.
    #[derive(Clone, Default)]
    struct Types {
        of_class: Option<TypeRule>,
        of_instance: Option<TypeRule>,
    }
}

impl Types {
    fn iter(&self) -> impl Iterator<Item = &TypeRule> {
        self.of_class.iter().chain(&self.of_instance)
    }

    fn mask(&self) -> u16 {
        self.iter().fold(ANY, |mask, rule| mask & rule.mask())
    }

    /// The type that refuses the value, if one does. An int may become a float on the way, which
    /// the class's type must then accept too.
    fn refusing(&self, value: &mut Value) -> Result<Option<&TypeRule>> {
        for rule in self.of_instance.iter().chain(&self.of_class) {
            if !rule.accept(value)? {
                return Ok(Some(rule));
            }
        }
        Ok(None)
    }

    fn narrowest(&self) -> Option<&TypeRule> {
        self.of_instance.as_ref().or(self.of_class.as_ref())
    }
}

traced! {
    /// What is to happen once a collection has been given its payload.
    #[derive(Clone)]
    pub struct Waiting {
        pub object: Object,
        pub data: Array,
        pub resume: Cell<fn(&Object, &Array) -> Result<()>>,
    }
}

traced! {
    #[derive(Clone, Default)]
    struct RuleSet {
        values: Types,
        keys: Types,
        hooks: Option<Vec<Callable>>,
        /// What tells apart the members of a set from `Set::by()`.
        identity: Option<Callable>,
        has_accepts: bool,
        has_key_for: bool,
        waiting: Option<Waiting>,
    }
}

impl RuleSet {
    fn runs_code(&self) -> bool {
        self.hooks.is_some() || self.has_accepts || self.identity.is_some()
    }
}

traced! {
    pub struct Rules {
        /// The types of values, and of keys, that enter with no further check.
        value_mask: Cell<u16>,
        key_mask: Cell<u16>,
        /// Whether the class's own rules are still to be read. That can autoload and throw, so it
        /// waits for the first method that needs them.
        unread: Cell<bool>,
        /// Whether an int value becomes a float. `value_mask` cannot tell while code runs for every value.
        widens_values: Cell<bool>,
        has_identity: Cell<bool>,
        /// The class of the last object that passed, if that alone decided it.
        passed_class: Cell<Option<Class>>,
        set: CowCell<RuleSet>,
    }
}

/// Not derived, since the result of a call would pass through memory and stall whoever copies it.
impl Clone for Rules {
    #[inline(always)]
    fn clone(&self) -> Rules {
        Rules {
            set: self.set.existing().map_or_else(CowCell::default, CowCell::from),
            value_mask: self.value_mask.clone(),
            key_mask: self.key_mask.clone(),
            unread: self.unread.clone(),
            widens_values: self.widens_values.clone(),
            has_identity: self.has_identity.clone(),
            passed_class: self.passed_class.clone(),
        }
    }
}

/// Why an entry was turned away.
pub struct Refusal(Error);

pub type Verdict = std::result::Result<Admitted, Refusal>;

#[inline(always)]
fn has_floats_but_no_ints(mask: u16) -> bool {
    mask & (Type::Int.bit() | Type::Float.bit()) == Type::Float.bit()
}

impl Rules {
    #[inline]
    pub fn none() -> Rules {
        Rules {
            value_mask: ANY.into(),
            key_mask: ANY.into(),
            unread: false.into(),
            widens_values: false.into(),
            has_identity: false.into(),
            passed_class: None.into(),
            set: CowCell::default(),
        }
    }

    pub fn of_subclass() -> Rules {
        Rules { value_mask: 0.into(), unread: true.into(), ..Rules::none() }
    }

    /// Whether an entry can go in as it is, which the masks alone decide. A reference never can.
    /// For contents without keys, the key passes unchecked.
    #[inline(always)]
    pub fn wave_through<C: Contents>(this: &This<C>, key: &Value, value: &Value) -> bool {
        Self::pass_gates(this, key, value, this.value_gate.get())
    }

    /// The same for an immutable collection, which also takes an array that is soon seen to need no freezing.
    #[inline(always)]
    pub fn wave_through_frozen<C: Contents>(this: &This<C>, key: &Value, value: &Value) -> bool {
        this.value_gate.get() == FROZEN
            && Self::pass_gates(this, key, value, ANY)
            && value.as_array().is_none_or(is_plainly_frozen)
    }

    #[inline(always)]
    fn pass_gates<C: Contents>(this: &This<C>, key: &Value, value: &Value, value_gate: u16) -> bool {
        let rules = &this.rules;
        let value_passes = value.is_among(rules.value_mask.get() & value_gate)
            || value.as_object().is_some_and(|object| Some(object.class()) == rules.passed_class.get());
        value_passes && (!C::KEYED || key.is_among(rules.key_mask.get() & this.key_gate.get()))
    }

    /// The one door.
    #[inline(always)]
    pub fn admit<C: Contents>(this: &This<C>, key: Value, value: Value) -> Result<Admitted> {
        if Self::wave_through(this, &key, &value) {
            Ok(Admitted { key, value })
        } else {
            Self::admit_slowly(this, Some(key), value)
        }
    }

    /// Without a key, the class's `keyFor()` supplies one.
    #[inline(never)]
    pub fn admit_slowly<C: Contents>(this: &This<C>, key: Option<Value>, value: Value) -> Result<Admitted> {
        Self::judge(this, key, value)?.map_err(|Refusal(error)| error.into())
    }

    /// Returns a refusal instead of throwing it. What hooks and overrides throw still passes.
    pub fn judge<C: Contents>(this: &This<C>, key: Option<Value>, value: Value) -> Result<Verdict> {
        let mut verdict = Self::apply(this, key, value)?;
        if let Ok(Admitted { value, .. }) = &mut verdict
            && value.is(Type::Array)
        {
            if this.kind.is_immutable() { *value = frozen_value(std::mem::take(value))? } else { this.thaw() }
        }
        Ok(verdict)
    }

    fn apply<C: Contents>(this: &This<C>, key: Option<Value>, value: Value) -> Result<Verdict> {
        let as_key = |key: Value| if this.kind == Kind::Record { Array::key_for(&key) } else { Ok(key) };
        let needs_key = key.is_none();
        let mut entry = Admitted { key: key.map_or(Ok(Value::NULL), as_key)?, value };
        let Some(set) = Self::read(this)? else { return Ok(Ok(entry)) };
        let object = this.object();
        for hook in set.hooks.iter().flatten() {
            entry = run_hook(hook, entry, C::KEYED)?;
        }
        if let Some(rule) = set.values.refusing(&mut entry.value)? {
            return Ok(Err(wrong_type(&object, rule, "values", &entry.value)));
        }
        if set.has_accepts && !object.call("accepts", [&entry.value])?.is_truthy() {
            let message =
                format!("{} does not accept the {} value given", object.class(), entry.value.debug_type());
            return Ok(Err(Refusal(Error::Refused(message))));
        }
        if C::KEYED {
            entry.key = as_key(if needs_key { object.call("keyfor", [&entry.value])? } else { entry.key })?;
            if let Some(rule) = set.keys.refusing(&mut entry.key)? {
                return Ok(Err(wrong_type(&object, rule, "keys", &entry.key)));
            }
        }
        if !set.runs_code() && this.rules.set.is_unchanged_since(set) {
            this.rules
                .passed_class
                .set(entry.value.as_object().map(Object::class).or(this.rules.passed_class.get()));
        }
        Ok(Ok(entry))
    }

    /// Whether anything could be refused or rewritten.
    #[inline]
    pub fn restrict<C: Contents>(this: &This<C>) -> Result<bool> {
        Ok(Self::restrict_values(this)? || this.rules.key_mask.get() != ANY)
    }

    /// Whether it is known that `restrict` would say no.
    pub fn are_absent(&self) -> bool {
        self.value_mask.get() == ANY && self.key_mask.get() == ANY
    }

    /// Whoever asks may go on to store values unseen.
    #[inline]
    pub fn restrict_values<C: Contents>(this: &This<C>) -> Result<bool> {
        Self::load(this)?;
        this.thaw();
        Ok(this.rules.value_mask.get() != ANY)
    }

    /// Reads the class's own rules, if that is still to do.
    #[inline]
    pub fn load<C: Contents>(this: &This<C>) -> Result<()> {
        if this.rules.unread.get() { this.rules.read_class(this.class(), C::KEYED) } else { Ok(()) }
    }

    fn read<C: Contents>(this: &This<C>) -> Result<Option<Shared<RuleSet>>> {
        Self::load(this).map(|()| this.rules.set.existing())
    }

    #[cold]
    fn read_class(&self, class: Class, keyed: bool) -> Result<()> {
        let (mut values, mut keys) = (None, None);
        for ancestor in class.lineage() {
            if let Some(attribute) = ancestor.attribute(OF.get())? {
                let parse = |index| {
                    attribute
                        .declared(index)
                        .as_ref()
                        .and_then(Value::as_str)
                        .map(TypeRule::parse)
                        .transpose()
                };
                (values, keys) = (parse(0)?, parse(1)?);
                break;
            }
        }
        if keys.is_some() && !keyed {
            return Err(Error::Value(format!("{class} has no keys, so it cannot have a key type")).into());
        }
        let (has_accepts, has_key_for) = (class.overrides("accepts"), keyed && class.overrides("keyfor"));
        if self.unread.replace(false) {
            self.value_mask.set(ANY);
            if values.is_some() || has_accepts || has_key_for {
                self.change(|set| {
                    (set.values.of_class, set.keys.of_class, set.has_accepts, set.has_key_for) =
                        (values, keys, has_accepts, has_key_for)
                });
            }
        }
        Ok(())
    }

    /// Follows `read_class`.
    fn change(&self, change: impl FnOnce(&mut RuleSet)) {
        self.passed_class.set(None);
        self.set.write(|set| {
            change(set);
            self.value_mask.set(if set.runs_code() { 0 } else { set.values.mask() });
            self.key_mask.set(set.keys.mask());
            self.has_identity.set(set.identity.is_some());
            self.widens_values.set(has_floats_but_no_ints(set.values.mask()));
        });
    }

    /// Whether an int key, or an int member of a set, stands for a float.
    #[inline(always)]
    pub fn widen_keys<C: Contents>(&self) -> bool {
        if C::KEYED { has_floats_but_no_ints(self.key_mask.get()) } else { self.widens_values.get() }
    }

    /// The key as it would be stored, so that a lookup finds it.
    pub fn widened_key<C: Contents>(&self, key: &Value) -> Value {
        widened(key, self.widen_keys::<C>())
    }

    pub fn widened_value(&self, value: &Value) -> Value {
        widened(value, self.widens_values.get())
    }

    pub fn refuse_int_keys<C: Contents>(this: &This<C>) -> Result<bool> {
        Self::load(this).map(|()| this.rules.key_mask.get() & (Type::Int.bit() | Type::Float.bit()) == 0)
    }

    pub fn take_only_string_keys<C: Contents>(this: &This<C>) -> Result<bool> {
        Ok(Self::refuse_int_keys(this)? && this.rules.key_mask.get() & Type::Str.bit() != 0)
    }

    /// Whether every array passes, so that one can be edited where it lies.
    pub fn accept_any_array<C: Contents>(this: &This<C>) -> Result<bool> {
        Self::restrict_values(this).map(|_| this.rules.value_mask.get() & Type::Array.bit() != 0)
    }

    pub fn has_key_for<C: Contents>(this: &This<C>) -> Result<bool> {
        Ok(Self::read(this)?.is_some_and(|set| set.has_key_for))
    }

    pub fn set_waiting(&self, waiting: Option<Waiting>) -> Option<Waiting> {
        let changes = waiting.is_some() || self.set.read(|set| set.waiting.is_some());
        changes.then(|| self.set.write(|set| std::mem::replace(&mut set.waiting, waiting)))?
    }

    pub fn has_hooks(&self) -> bool {
        self.set.read(|set| set.hooks.is_some())
    }

    #[inline(always)]
    pub fn has_identity(&self) -> bool {
        self.has_identity.get()
    }

    /// Passes `body` the callback of `Set::by()`, where its translation is kept from one use to the next.
    pub fn with_identity<R>(&self, body: impl FnOnce(&Callable) -> R) -> Option<R> {
        self.set.existing()?.identity.as_ref().map(body)
    }

    /// For a set that is still empty.
    pub fn set_identity(&self, identity: Callable) {
        self.change(|set| set.identity = Some(identity));
    }

    pub fn add_hook<C: Contents>(this: &This<C>, hook: Callable) -> Result<()> {
        Self::read(this)?;
        this.rules.change(|set| set.hooks.get_or_insert_with(|| vec_with(1)).push(hook));
        this.detach_references();
        Ok(())
    }

    /// The value type and the key type.
    pub fn type_names<C: Contents>(this: &This<C>) -> Result<[Str; 2]> {
        let set = Self::read(this)?;
        let name = |types: Option<&Types>| {
            types.and_then(Types::narrowest).map_or_else(|| Str::new(b"mixed"), |rule| rule.name().clone())
        };
        Ok([name(set.as_ref().map(|set| &set.values)), name(set.as_ref().map(|set| &set.keys))])
    }

    /// The value type and the key type that the class does not imply.
    pub fn instance_type_names(&self) -> [Option<Str>; 2] {
        self.set.read(|set| {
            [&set.values, &set.keys].map(|types| types.of_instance.as_ref().map(|rule| rule.name().clone()))
        })
    }

    /// Gives an empty collection a value type and a key type, and says whether it now has them.
    pub fn narrow<C: Contents>(this: &This<C>, names: [Option<&Str>; 2]) -> Result<bool> {
        Self::read(this)?;
        let parse = |name: Option<&Str>| {
            Ok::<_, Thrown>(name.map(TypeRule::parse).transpose()?.filter(|rule| rule.mask() != ANY))
        };
        let (values, keys) = (parse(names[0])?, parse(names[1])?);
        let present = this.rules.instance_type_names();
        let is_settled = |new: &Option<TypeRule>, old: &Option<Str>| {
            new.as_ref().is_none_or(|new| old.as_ref().is_some_and(|old| old.bytes() == new.name().bytes()))
        };
        if is_settled(&values, &present[0]) && is_settled(&keys, &present[1]) {
            return Ok(true);
        }
        let is_free = this.is_empty() && present.iter().all(Option::is_none);
        if is_free {
            this.rules.change(|set| (set.values.of_instance, set.keys.of_instance) = (values, keys));
        }
        Ok(is_free)
    }

    /// The types alone, for a twin of a built-in class.
    pub fn types_only<C: Contents>(this: &This<C>) -> Result<Rules> {
        let rules = Rules::none();
        if let Some(set) = Self::read(this)? {
            let kept = |types: &Types| Types {
                of_class: types.of_class.clone(),
                of_instance: types.narrowest().filter(|rule| rule.mask() != ANY).cloned(),
            };
            rules.change(|twin| (twin.values, twin.keys) = (kept(&set.values), kept(&set.keys)));
        }
        Ok(rules)
    }
}

fn widened(value: &Value, widens: bool) -> Value {
    value.as_int().filter(|_| widens).map_or_else(|| value.read(), |int| (int as f64).into())
}

fn run_hook(hook: &Callable, Admitted { key, value }: Admitted, keyed: bool) -> Result<Admitted> {
    let references = [key.into_reference(), value.into_reference()];
    hook.call_with(&references[usize::from(!keyed)..])?;
    Ok(Admitted { key: references[0].read(), value: references[1].read() })
}

#[cold]
fn wrong_type(collection: &Object, rule: &TypeRule, what: &str, given: &Value) -> Refusal {
    Refusal(Error::Type(format!(
        "{} accepts only {} {what}, {} given",
        collection.class(),
        rule.name(),
        given.debug_type()
    )))
}
