//! The calls that need no kernel: a user's audit files, tensors, and the released signatures.

#[path = "../../../tests/common/mod.rs"]
mod common;

mod audit_files;
mod released;
mod tensors;
