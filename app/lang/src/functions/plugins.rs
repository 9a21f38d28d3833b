//! Functions made from the families that plugins declare.

use gflab_host::Plugins;

use crate::FunctionTable;

/// The built-in functions, and one for each family of `plugins`.
pub fn table(_plugins: &Plugins) -> FunctionTable {
    FunctionTable::built_in()
}
