//! Gives a class the whole vocabulary.

use std::sync::OnceLock;

use crate::engine::Method;
use crate::verbs::answers::{flow, searching, statistics, totals};
use crate::verbs::fields::{ordering, plucking, testing};
use crate::verbs::nested::{dotted, flatten, levels, overlay, paths};
use crate::verbs::reshaping::{combining, expanding, grouping, joining, mapping, paging, windows};
use crate::verbs::selections::{ranking, reordering, selecting, slicing, splitting};

/// Gathered once for all the classes, since every process that starts pays for it.
pub fn methods(keyed: bool) -> Vec<Method> {
    static GATHERED: [OnceLock<Vec<Method>>; 2] = [const { OnceLock::new() }; 2];
    GATHERED[usize::from(keyed)].get_or_init(|| gather(keyed)).clone()
}

fn gather(keyed: bool) -> Vec<Method> {
    let mut all = [
        totals::methods(),
        searching::methods(keyed),
        selecting::methods(keyed),
        slicing::methods(),
        reordering::methods(keyed),
        grouping::methods(),
        splitting::methods(),
        expanding::methods(),
        mapping::methods(keyed),
        windows::methods(),
        joining::methods(),
        ranking::methods(),
        statistics::methods(),
        plucking::methods(),
        testing::methods(),
        ordering::methods(),
        combining::methods(),
        flatten::methods(),
        flow::methods(),
        paging::methods(),
    ]
    .concat();
    if keyed {
        all.extend([levels::methods(), overlay::methods(), dotted::methods(), paths::reading()].concat());
    }
    all
}
