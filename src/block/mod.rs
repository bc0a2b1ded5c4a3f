//! What a block of trees is, and the kernels that widen one.

mod kernel;

pub(crate) use kernel::{Kernel, Packed};
