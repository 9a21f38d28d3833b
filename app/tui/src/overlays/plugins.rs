//! The list of plugins.

use super::Reader;
use crate::workbench::Workbench;

/// Opens the list.
pub(crate) fn open(workbench: &mut Workbench) {
    let names: String =
        workbench.config.plugins.iter().map(|plugin| format!("{}\n", plugin.name)).collect();
    workbench.push(Reader::new("Plugins", names));
}
