//! Tests of the workbench as a whole.

mod fixtures;
mod frame;
mod keys;
mod losing_work;
mod monkey;
mod widgets;
