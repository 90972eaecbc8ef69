//! Gives a class the whole vocabulary.

use super::{cursor, page};
use crate::engine::Method;
use crate::verbs;

pub fn methods(keyed: bool) -> Vec<Method> {
    [verbs::basics::methods(), verbs::vocabulary(keyed), page::verb(), cursor::verb()].concat()
}
