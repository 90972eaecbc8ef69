//! Registering classes and methods while the module starts.

pub mod declaration;
pub mod method;
pub mod signature;
