//! Data structures for PHP.
