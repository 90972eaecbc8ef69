//! Gives a class the whole vocabulary.

use crate::classes::structures::{cursor, page};
use crate::engine::Method;
use crate::verbs;

pub fn methods(keyed: bool) -> Vec<Method> {
    [verbs::answers::totals::methods(), verbs::vocabulary(keyed), page::verb(), cursor::verb()].concat()
}
