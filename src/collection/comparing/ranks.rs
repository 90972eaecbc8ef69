//! The ranks of a heap's values, by which it need not ask a comparator that only compares one number.

use crate::collection::List;
use crate::engine::code::{Peeked, may_skip_calls};
use crate::engine::{Callable, Shared, Value, Zend, traced};
use crate::expression::KeyPaths;
use crate::store::buffer::Buffer;
use crate::store::kernels::Number;
use crate::store::sort::{float_rank, int_rank};

#[derive(Clone)]
pub struct Ranks {
    /// It borrows from the comparator, which must be kept as long.
    by_key: Shared<KeyPaths>,
    are_floats: bool,
    /// In the order of the values.
    pub ranks: Buffer<u64, Zend>,
}

traced!(nothing in Ranks);

impl Ranks {
    pub fn of(comparator: &Callable, values: &List) -> Option<Ranks> {
        let by_key = KeyPaths::of(comparator)?;
        let are_floats = matches!(by_key.lasting_key(Peeked::of(&values.get(0)?))?, Number::Float(_));
        let mut ranks =
            Ranks { by_key: Shared::new(by_key), are_floats, ranks: Buffer::with_capacity(values.len()) };
        for value in values.iter() {
            ranks.ranks.push_back(ranks.rank_of(&value)?);
        }
        Some(ranks)
    }

    /// The greater rank is that of the value which the comparator calls greater.
    #[inline]
    pub fn rank_of(&self, value: &Value) -> Option<u64> {
        let rank = match self.by_key.lasting_key(Peeked::of(value)).filter(|_| may_skip_calls())? {
            Number::Int(int) if !self.are_floats => int_rank(int),
            Number::Float(float) if self.are_floats => float_rank(float),
            _ => return None,
        };
        Some(if self.by_key.is_descending() { !rank } else { rank })
    }
}
