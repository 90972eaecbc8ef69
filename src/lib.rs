//! Data structures for PHP. See `docs/architecture.md` for how the layers fit together.
//!
//! Only the stores are built for `cargo test`: everything else needs a running PHP to link
//! against, and is tested from PHP.

#[cfg(not(test))]
mod classes;
#[cfg(not(test))]
mod collection;
#[cfg(not(test))]
mod engine;
#[cfg(not(test))]
mod expression;
#[cfg(not(test))]
mod method_sets;
pub mod store;
#[cfg(not(test))]
mod verbs;

/// What the engine calls while the module starts.
#[cfg(not(test))]
fn start() {
    collection::comparing::hashing::seed();
    classes::declare();
}
