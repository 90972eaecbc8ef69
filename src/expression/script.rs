//! A program in the compact form that `single.rs` runs.

use std::cell::Cell;

use crate::engine::Vec;
use crate::engine::code::{Peeked, Test};
use crate::store::lanewise::Relation;

/// The commonest operations, told apart by one jump. The others are read from their steps.
#[derive(Clone, Copy)]
pub enum Kind {
    /// A type check, with the types that are sure to pass.
    Check(u16),
    Element,
    Property,
    Spaceship,
    Loosely(Relation),
    Identical(bool),
    Add,
    Subtract,
    /// With the position in the script to go on at.
    Leave(Option<Test>, u16),
    Merge(u16),
    Other,
}

#[derive(Clone, Copy)]
pub struct Line {
    pub kind: Kind,
    pub register: u16,
    pub inputs: [u16; 2],
}

/// The steps that do something, and the values of all.
pub struct Script {
    pub lines: Vec<Line>,
    pub registers: Vec<Cell<Peeked>>,
    /// Each register that is an argument, and which.
    pub arguments: Vec<(usize, usize)>,
}
