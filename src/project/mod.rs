//! Many documents that refer to each other.
