//! The return types that depend on the class that a shared method is declared on.

use crate::collection::{Kind, Mutability};
use crate::engine::{ByClass, PhpType, php_type};

#[derive(Clone, Copy)]
pub struct ClassTypes {
    mutability: Mutability,
    keyed: bool,
    is_set: bool,
    /// What `map()` gives.
    builtin: PhpType,
    /// What ext-ds declares for `filter()` and the like, where it has the class.
    legacy: Option<PhpType>,
    /// What a result in another order is, if not the same class.
    reordered: Option<PhpType>,
    /// `static`, except in a trait, whose user is no collection.
    same: PhpType,
}

impl ClassTypes {
    pub fn of(kind: Kind) -> ClassTypes {
        let (builtin, keyed) = match kind {
            Kind::ImmutableVector => (php_type!("Ds\\ImmutableVector"), false),
            Kind::ImmutableSet => (php_type!("Ds\\ImmutableSet"), false),
            Kind::ImmutableMap => (php_type!("Ds\\ImmutableMap"), true),
            Kind::SortedSet => (php_type!("Ds\\SortedSet"), false),
            Kind::SortedMap => (php_type!("Ds\\SortedMap"), true),
            Kind::Set => (php_type!("Ds\\Set"), false),
            Kind::Map | Kind::Record | Kind::PriorityMap => (php_type!("Ds\\Map"), true),
            _ => (php_type!("Ds\\Sequence"), false),
        };
        let reordered = matches!(kind, Kind::SortedSet | Kind::SortedMap).then_some(if keyed {
            php_type!("Ds\\Map")
        } else {
            php_type!("Ds\\Set")
        });
        let mutability = if kind.is_immutable() { Mutability::Immutable } else { Mutability::Mutable };
        let legacy = (mutability == Mutability::Mutable && reordered.is_none()).then_some(builtin);
        ClassTypes {
            mutability,
            keyed,
            is_set: matches!(kind, Kind::Set | Kind::ImmutableSet | Kind::SortedSet),
            builtin,
            legacy,
            reordered,
            same: php_type!("static"),
        }
    }

    pub fn lazy(keyed: bool, same: PhpType) -> ClassTypes {
        let builtin = if keyed { php_type!("Ds\\LazyMap") } else { php_type!("Ds\\Lazy") };
        ClassTypes {
            mutability: Mutability::Lazy,
            keyed,
            is_set: false,
            builtin,
            legacy: None,
            reordered: None,
            same,
        }
    }

    pub fn resolve(self, result: ByClass) -> PhpType {
        macro_rules! types {
            ($($text:literal),+) => { [$(php_type!($text)),+] };
        }
        // Mutable, immutable and lazy; and then a list, a set and a map.
        let by_mutability = |types: [PhpType; 3]| types[self.mutability as usize];
        let by_shape = |types: [PhpType; 3]| types[if self.keyed { 2 } else { usize::from(self.is_set) }];
        match result {
            ByClass::Same => self.same,
            ByClass::Reordered => self.reordered.unwrap_or(self.same),
            ByClass::Selection => self.legacy.unwrap_or(self.same),
            ByClass::Builtin => self.builtin,
            ByClass::Duplicate => by_mutability(types!("Ds\\Collection", "static", "static")),
            ByClass::Sequence => by_mutability(types!("Ds\\Sequence", "Ds\\ImmutableVector", "Ds\\Lazy")),
            ByClass::Set => by_mutability(types!("Ds\\Set", "Ds\\ImmutableSet", "Ds\\Lazy")),
            ByClass::List => by_mutability(types!("Ds\\Vector", "Ds\\ImmutableVector", "Ds\\Lazy")),
            ByClass::Map => by_mutability(types!("Ds\\Map", "Ds\\ImmutableMap", "Ds\\LazyMap")),
            ByClass::ListOrMap => by_mutability(types!(
                "Ds\\Vector|Ds\\Map",
                "Ds\\ImmutableVector|Ds\\ImmutableMap",
                "Ds\\Lazy|Ds\\LazyMap"
            )),
            ByClass::MapIfKeyed => self.resolve(if self.keyed { ByClass::Map } else { ByClass::List }),
            ByClass::Item => by_shape(types!("mixed", "mixed", "Ds\\Pair")),
            ByClass::ItemOrNull => by_shape(types!("mixed", "mixed", "?Ds\\Pair")),
            ByClass::LazyTwin => by_shape(types!("Ds\\Lazy", "Ds\\Lazy", "Ds\\LazyMap")),
            ByClass::ImmutableTwin => {
                by_shape(types!("Ds\\ImmutableVector", "Ds\\ImmutableSet", "Ds\\ImmutableMap"))
            }
            ByClass::MutableTwin if self.mutability == Mutability::Mutable => php_type!("static"),
            ByClass::MutableTwin => by_shape(types!("Ds\\Vector", "Ds\\Set", "Ds\\Map")),
        }
    }
}
