//! The markup that several extensions make.

pub mod diagram;
pub mod tab;
