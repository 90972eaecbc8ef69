//! Objects that carry Rust state, and the handlers through which PHP's syntax reaches them.

pub mod dimensions;
pub mod foreach;
pub mod instance;
pub mod properties;
pub mod protocols;
