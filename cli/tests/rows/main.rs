//! The reader and the writer of rows, through the command.

#[path = "../common/mod.rs"]
mod common;
mod forms;
mod grids;
mod meanings;
mod remarks;
