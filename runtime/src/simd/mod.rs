//! One source for every vector width, with the instruction set chosen at run time.
//!
//! Write the work as a [`Job`], generic over a [`Width`], and run it with [`batch`] or [`single`].
//! Whatever it calls with [`Lanes`] must be `#[inline(always)]`, closures included: code that is
//! not inlined into the job is compiled without the wide instructions.
//!
//! The solvers of surfaces keep their numbers in memory instead, and are written as a [`Task`].
//!
//! Every operation acts on each lane alone and rounds the same at every width, so on one CPU a
//! row's answer has the same bits in a single call and at any place in any batch.

mod block;
mod dispatch;
mod elementary;
mod lanes;
pub mod polynomial;
mod width;

pub use block::{Lane, Mode, Task, with_room};
pub use dispatch::{Aligned, Job, batch, instruction_set, single};
pub use lanes::{Lanes, MAX_LANES, Mask, Operand, load, plain, store};
pub use width::{Plain, Width};
