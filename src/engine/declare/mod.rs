//! Registering classes and methods while the module starts.

pub mod copying;
pub mod declaration;
pub mod method;
pub mod php_type;
pub mod signature;
pub mod syntax;
