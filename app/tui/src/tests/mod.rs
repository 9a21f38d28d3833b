//! Tests of the workbench as a whole.

mod frame;
mod keys;
mod losing_work;
mod monkey;
mod widgets;
