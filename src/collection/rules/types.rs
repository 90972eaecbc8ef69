//! Types written as in PHP, against which values and keys are checked.

use crate::engine::{
    Callable, Class, Error, Result, Str, Thrown, Type, Value, Vec, traced, vec_of, vec_with,
};

const BOOL: u16 = Type::False.bit() | Type::True.bit();
const SCALAR: u16 = BOOL | Type::Int.bit() | Type::Float.bit() | Type::Str.bit();
pub const ANY: u16 = Type::Reference.bit() - Type::Null.bit();

traced! {
    #[derive(Clone)]
    pub struct TypeRule {
        /// As it was written, less spaces and leading backslashes.
        name: Str,
        /// The types of which every value is accepted.
        mask: u16,
        callable: bool,
        /// An object must be an instance of every class in one of these.
        intersections: Vec<Vec<Class>>,
    }
}

impl TypeRule {
    /// Class names go through the autoloader.
    pub fn parse(source: &Str) -> Result<TypeRule> {
        let malformed = || Thrown::from(Error::Value(format!("Malformed type \"{source}\"")));
        let text = source.bytes().trim_ascii();
        let mut rule =
            TypeRule { name: source.clone(), mask: 0, callable: false, intersections: vec_with(0) };
        let mut name = vec_with(text.len());
        let nullable = text.strip_prefix(b"?");
        let is_union = text.contains(&b'|');
        if nullable.is_some() {
            rule.mask |= Type::Null.bit();
            name.push(b'?');
        }
        for (index, alternative) in nullable.unwrap_or(text).split(|&byte| byte == b'|').enumerate() {
            let alternative = alternative.trim_ascii();
            let bracketed = alternative.strip_prefix(b"(").and_then(|rest| rest.strip_suffix(b")"));
            let is_intersection = alternative.contains(&b'&');
            if bracketed.is_some() != (is_union && is_intersection)
                || nullable.is_some() && (is_union || is_intersection)
            {
                return Err(malformed());
            }
            name.extend_from_slice(&b"|"[..usize::from(index > 0)]);
            name.extend(bracketed.map(|_| b'('));
            let mut classes = vec_with(0);
            for (index, word) in bracketed.unwrap_or(alternative).split(|&byte| byte == b'&').enumerate() {
                let word = word.trim_ascii();
                let word = word.strip_prefix(b"\\").unwrap_or(word);
                name.extend_from_slice(&b"&"[..usize::from(index > 0)]);
                name.extend_from_slice(word);
                let stands_alone = !is_union && nullable.is_none();
                match rule.add_keyword(word) {
                    true if is_intersection || word.eq_ignore_ascii_case(b"mixed") && !stands_alone => {
                        return Err(malformed());
                    }
                    true => {}
                    false if !is_class_name(word) || word.starts_with(b"\\") => return Err(malformed()),
                    false => classes.push(load(word)?),
                }
            }
            name.extend(bracketed.map(|_| b')'));
            rule.intersections.extend((!classes.is_empty()).then_some(classes));
        }
        if name[..] != *source.bytes() {
            rule.name = Str::new(&name);
        }
        Ok(rule)
    }

    fn add_keyword(&mut self, word: &[u8]) -> bool {
        const KEYWORDS: [(&str, u16); 14] = [
            ("int", Type::Int.bit()),
            ("string", Type::Str.bit()),
            ("float", Type::Float.bit()),
            ("bool", BOOL),
            ("true", Type::True.bit()),
            ("false", Type::False.bit()),
            ("null", Type::Null.bit()),
            ("array", Type::Array.bit()),
            ("iterable", Type::Array.bit()),
            ("object", Type::Object.bit()),
            ("resource", Type::Resource.bit()),
            ("scalar", SCALAR),
            ("non-null", ANY & !Type::Null.bit()),
            ("mixed", ANY),
        ];
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
        if is("iterable") {
            self.intersections.push(vec_of([Class::builtin("Traversable")]));
        }
        self.callable |= is("callable");
        let keyword = KEYWORDS.iter().find(|(keyword, _)| is(keyword));
        self.mask |= keyword.map_or(0, |(_, mask)| *mask);
        keyword.is_some() || is("callable")
    }

    pub fn name(&self) -> &Str {
        &self.name
    }

    pub fn mask(&self) -> u16 {
        self.mask
    }

    /// Converts an int where only a float will do, as PHP does even under `strict_types`.
    pub fn accept(&self, value: &mut Value) -> Result<bool> {
        if value.is_among(self.mask) {
            return Ok(true);
        }
        if let Some(int) = value.as_int().filter(|_| self.mask & Type::Float.bit() != 0) {
            *value = (int as f64).into();
            return Ok(true);
        }
        let class = value.as_object().map(|object| object.class());
        let is_instance = class.is_some_and(|class| {
            self.intersections.iter().any(|all| all.iter().all(|&each| class.is_a(each)))
        });
        Ok(is_instance || self.callable && Callable::of(value)?.is_some())
    }
}

/// The name of an anonymous class goes on after a NUL byte, with any characters.
fn is_class_name(word: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\\' | 0x80..);
    word.contains(&0)
        || word.first().is_some_and(|first| !first.is_ascii_digit()) && word.iter().all(is_letter)
}

fn load(name: &[u8]) -> Result<Class> {
    let name = Str::new(name);
    Class::load(&name)?.ok_or_else(|| Error::Value(format!("Unknown type \"{name}\"")).into())
}
