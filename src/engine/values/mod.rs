//! Zend's values, each as a Rust type that counts its own references.

pub mod array;
pub mod class;
pub mod edit;
pub mod object;
pub mod operators;
pub mod slots;
pub mod string;
pub mod value;
