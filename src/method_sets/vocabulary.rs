//! Gives a class the whole vocabulary.

use crate::engine::Method;
use crate::verbs::answers::{flow, searching, statistics, totals};
use crate::verbs::fields::{ordering, plucking, testing};
use crate::verbs::nested::{dotted, flatten, levels, overlay, paths};
use crate::verbs::reshaping::{combining, expanding, grouping, joining, mapping, paging, windows};
use crate::verbs::selections::{ranking, reordering, selecting, slicing, splitting};

pub fn methods(keyed: bool) -> Vec<Method> {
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
