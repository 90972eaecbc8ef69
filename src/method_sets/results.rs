//! The return types that depend on the class that a shared method is declared on.

use crate::collection::{Kind, Nature};

#[derive(Clone, Copy)]
pub struct Results {
    nature: Nature,
    keyed: bool,
    /// What `map()` gives.
    builtin: &'static str,
    /// What ext-ds declares for `filter()` and the like, where it has the class.
    legacy: Option<&'static str>,
    /// What a result in another order is, if not the same class.
    reordered: Option<&'static str>,
    /// `static`, except in a trait, whose user is no collection.
    same: &'static str,
}

impl Results {
    pub fn of(kind: Kind) -> Results {
        let (builtin, keyed) = match kind {
            Kind::ImmutableVector => ("Ds\\ImmutableVector", false),
            Kind::ImmutableSet => ("Ds\\ImmutableSet", false),
            Kind::ImmutableMap => ("Ds\\ImmutableMap", true),
            Kind::SortedSet => ("Ds\\SortedSet", false),
            Kind::SortedMap => ("Ds\\SortedMap", true),
            Kind::Set => ("Ds\\Set", false),
            Kind::Map | Kind::Record | Kind::PriorityMap => ("Ds\\Map", true),
            _ => ("Ds\\Sequence", false),
        };
        let reordered = matches!(kind, Kind::SortedSet | Kind::SortedMap).then_some(if keyed {
            "Ds\\Map"
        } else {
            "Ds\\Set"
        });
        let nature = if kind.is_immutable() { Nature::Immutable } else { Nature::Mutable };
        let legacy = (nature == Nature::Mutable && reordered.is_none()).then_some(builtin);
        Results { nature, keyed, builtin, legacy, reordered, same: "static" }
    }

    pub fn lazy(keyed: bool, same: &'static str) -> Results {
        let builtin = if keyed { "Ds\\LazyMap" } else { "Ds\\Lazy" };
        Results { nature: Nature::Lazy, keyed, builtin, legacy: None, reordered: None, same }
    }

    pub fn resolve(self, declared: &'static str) -> &'static str {
        let by_nature = |names: [&'static str; 3]| names[self.nature as usize];
        let is_set = self.builtin.ends_with("Set");
        let twin = |list, set, map| {
            if self.keyed {
                map
            } else if is_set {
                set
            } else {
                list
            }
        };
        match declared {
            "@same" => self.same,
            "@reordered" => self.reordered.unwrap_or(self.same),
            "@selection" => self.legacy.unwrap_or(self.same),
            "@builtin" => self.builtin,
            "@copy" => by_nature(["Ds\\Collection", "static", "static"]),
            "@sequence" => by_nature(["Ds\\Sequence", "Ds\\ImmutableVector", "Ds\\Lazy"]),
            "@set" => by_nature(["Ds\\Set", "Ds\\ImmutableSet", "Ds\\Lazy"]),
            "@list" => by_nature(["Ds\\Vector", "Ds\\ImmutableVector", "Ds\\Lazy"]),
            "@map" => by_nature(["Ds\\Map", "Ds\\ImmutableMap", "Ds\\LazyMap"]),
            "@list or map" => by_nature([
                "Ds\\Vector|Ds\\Map",
                "Ds\\ImmutableVector|Ds\\ImmutableMap",
                "Ds\\Lazy|Ds\\LazyMap",
            ]),
            "@map if keyed" => self.resolve(if self.keyed { "@map" } else { "@list" }),
            "@entry" => twin("mixed", "mixed", "Ds\\Pair"),
            "@entry or null" => twin("mixed", "mixed", "?Ds\\Pair"),
            "@lazy" => twin("Ds\\Lazy", "Ds\\Lazy", "Ds\\LazyMap"),
            "@immutable" => twin("Ds\\ImmutableVector", "Ds\\ImmutableSet", "Ds\\ImmutableMap"),
            "@mutable" if self.nature == Nature::Mutable => "static",
            "@mutable" => twin("Ds\\Vector", "Ds\\Set", "Ds\\Map"),
            other => {
                assert!(!other.starts_with('@'), "{other} is not a known result");
                other
            }
        }
    }
}
