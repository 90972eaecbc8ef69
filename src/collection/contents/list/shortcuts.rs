//! The shortcuts of sequences: no coercion, growth, copying or PHP code.

use crate::collection::contents::list::data::{Element, with_buffer};
use crate::collection::{List, Rules, This};
use crate::engine::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Front,
    Back,
}

/// Evaluates the body with the value as an element, if the list holds its type.
macro_rules! with_fitting {
    ($list:expr, $value:expr, |$buffer:ident, $element:ident| $body:expr) => {
        match $list {
            List::Values($buffer) => {
                let $element = || $value.share();
                $body
            }
            List::Ints($buffer) => {
                let int = $value.as_int()?;
                let $element = || int;
                $body
            }
            List::Floats($buffer) => {
                let float = $value.as_float()?;
                let $element = || float;
                $body
            }
        }
    };
}

impl This<List> {
    #[inline(always)]
    pub fn get_at_once(&self, index: &Value) -> Option<Value> {
        let index = index.as_int()? as usize;
        self.contents.read_at_once(
            #[inline(always)]
            |list| list.get(index),
        )
    }

    #[inline(always)]
    fn change_at_once<R>(&self, value: &Value, change: impl FnOnce(&mut List) -> Option<R>) -> Option<R> {
        if Rules::wave_through(self, &Value::NULL, value) {
            self.contents.write_at_once(change)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn set_at_once(&self, index: &Value, value: &Value) -> Option<()> {
        let index = index.as_int()? as usize;
        let displaced = self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| Some(
                    std::mem::replace(buffer.get_mut(index)?, element()).into_value()
                ))
            },
        );
        displaced.map(drop)
    }

    #[inline(always)]
    pub fn push_at_once(&self, end: End, value: &Value) -> Option<()> {
        self.change_at_once(
            value,
            #[inline(always)]
            |list| {
                with_fitting!(list, value, |buffer, element| match end {
                    _ if buffer.len() >= self.capacity.get() => None,
                    End::Front => buffer.try_push_front(element),
                    End::Back => buffer.try_push_back(element),
                })
            },
        )
    }

    #[inline(always)]
    pub fn pop_at_once(&self, end: End) -> Option<Value> {
        self.contents.write_at_once(
            #[inline(always)]
            |list| {
                with_buffer!(list, |buffer| {
                    let next = if end == End::Front { buffer.first() } else { buffer.last() };
                    next.filter(|next| !next.is_reference() && !self.capacity.shrinks_at(buffer.len() - 1))?;
                    if end == End::Front { buffer.pop_front() } else { buffer.pop_back() }
                        .map(Element::into_value)
                })
            },
        )
    }
}
