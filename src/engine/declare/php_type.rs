//! Declared types. They are written as in PHP, and checked while the crate compiles.

use crate::engine::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct PhpType {
    /// The names of the classes, with bars between.
    pub(in crate::engine) classes: &'static str,
    /// PHP's mask of the rest.
    pub(in crate::engine) mask: u32,
}

/// A `PhpType`, or a compile error.
macro_rules! php_type {
    ($text:expr) => {
        const { $crate::engine::PhpType::parse($text) }
    };
}
pub(crate) use php_type;

const fn builtin_mask(name: &[u8]) -> u32 {
    const fn bit(kind: Type) -> u32 {
        kind.bit() as u32
    }
    match name {
        b"null" => bit(Type::Null),
        b"bool" => bit(Type::False) | bit(Type::True),
        b"int" => bit(Type::Int),
        b"float" => bit(Type::Float),
        b"string" => bit(Type::Str),
        b"array" => bit(Type::Array),
        b"object" => bit(Type::Object),
        b"mixed" => bit(Type::Reference) - bit(Type::Null),
        b"callable" => 1 << 12,
        b"void" => 1 << 14,
        b"static" => 1 << 15,
        b"stdClass" | [b'A'..=b'Z', ..] => 0,
        _ => panic!("this is neither one of PHP's types nor the name of a class"),
    }
}

impl PhpType {
    pub const UNDECLARED: PhpType = PhpType { classes: "", mask: 0 };
    pub const MIXED: PhpType = PhpType::parse("mixed");

    /// Any classes come first. Call it in a constant, as `php_type!` does.
    pub const fn parse(text: &'static str) -> PhpType {
        let (text, mut mask) = match text.as_bytes() {
            [b'?', ..] => (text.split_at(1).1, Type::Null.bit() as u32),
            _ => (text, 0),
        };
        let (bytes, mut start, mut end, mut classes_end) = (text.as_bytes(), 0, 0, 0);
        while end <= bytes.len() {
            if end == bytes.len() || bytes[end] == b'|' {
                match builtin_mask(bytes.split_at(end).0.split_at(start).1) {
                    0 if start > classes_end + 1 => panic!("classes come first"),
                    0 => classes_end = end,
                    bits => mask |= bits,
                }
                start = end + 1;
            }
            end += 1;
        }
        PhpType { classes: text.split_at(classes_end).0, mask }
    }
}

/// What a method declares that it returns.
#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    Declared(PhpType),
    /// An override may still declare another type, or none.
    Tentative(PhpType),
    ByClass(ByClass),
}

/// The results of shared methods, which each class turns into a type of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum ByClass {
    /// The receiver's class.
    Same,
    /// As `Same`, unless that class has an order of its own.
    Reordered,
    /// As `Same`, unless ext-ds declares a wider type.
    Selection,
    /// The built-in class that the receiver is, or extends.
    Builtin,
    /// What `copy()` gives.
    Duplicate,
    /// Each of these is mutable, immutable or lazy, as the receiver is.
    Sequence,
    Set,
    List,
    Map,
    ListOrMap,
    MapIfKeyed,
    /// A Pair from a map, and a value from the others.
    Item,
    ItemOrNull,
    LazyTwin,
    ImmutableTwin,
    MutableTwin,
}
