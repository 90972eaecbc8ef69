//! Finding a Record's key by a name that differs from it in case and underscores.

use crate::collection::Hashed;
use crate::engine::{Array, Box, Edit, KeySlot, Str, Value, Zend, vec_of};

/// Up to this many keys are compared one by one.
const SCAN_LIMIT: usize = 32;

fn letters(name: &Str) -> impl Iterator<Item = u8> {
    name.bytes().iter().filter(|&&byte| byte != b'_').map(u8::to_ascii_lowercase)
}

fn normal_form(name: &Str) -> Value {
    Str::new(&vec_of(letters(name))).into()
}

/// By normal form, the keys that have had it, oldest first. A removal leaves its key here.
#[derive(Clone)]
pub struct Spellings {
    keys: Array,
    count: usize,
}

impl Spellings {
    fn add(&mut self, key: &Str) {
        let form = normal_form(key);
        let mut alike = self.keys.take(&form).unwrap_or_else(|| Array::empty().into());
        // Appending to a list of ours cannot fail.
        let _ = Edit::set(&[], None, key.read()).apply(&mut alike);
        self.keys.replace(&form, alike);
        self.count += 1;
    }
}

impl<S: KeySlot> Hashed<S> {
    /// The first key that matches apart from case and underscores.
    pub fn key_spelled_like(&self, name: &Str) -> Option<Value> {
        let names = self.table.iter().filter_map(|slot| slot.key().as_str().cloned());
        if self.table.len() <= SCAN_LIMIT {
            return names.into_iter().find(|key| letters(key).eq(letters(name))).map(Value::from);
        }
        let spellings = self.spellings.get_or_init(|| {
            let mut spellings = Spellings { keys: Array::empty(), count: 0 };
            names.for_each(|key| spellings.add(&key));
            Box::new_in(spellings, Zend)
        });
        let alike = spellings.keys.get(&normal_form(name))?.into_array().ok()?;
        let first = alike.values().filter_map(|key| self.search_plain(&key)?.ok()).min()?;
        Some(self.table.slots()[first].shared_key())
    }

    /// Precedes the addition of a key.
    pub(in crate::collection) fn note_spelling(&mut self, key: &Str) {
        match self.spellings.get_mut() {
            Some(spellings) if spellings.count <= 2 * self.table.len() + SCAN_LIMIT => spellings.add(key),
            _ => drop(self.spellings.take()),
        }
    }
}
